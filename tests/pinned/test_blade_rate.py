"""`blade-rate` against two prototypes that share none of its code: one of this method, and one of Morino's."""

import numpy as np
import pytest
from gusts import DIAMETER, FORCE, RPS, UNITS, complex_loads, dtmb4119, survey


def first_harmonic(values):
    found = 2 * np.fft.ifft(values)[1]
    return abs(found), np.degrees(np.angle(found))


def test_dtmb_4119_in_its_third_harmonic():
    thrust, torque, *_ = complex_loads(dtmb4119(survey(3))) / UNITS
    assert (abs(thrust), abs(torque)) == pytest.approx((35.7, 5.31), rel=0.02)  # by Morino's method, on 120 × 12 panels
    assert np.degrees(np.angle(thrust)) == pytest.approx(110, abs=2)


def test_dtmb_4119_in_four_harmonics():
    """These values are from before the potential common to back and face was added, which hardly moves them."""
    report = dtmb4119(survey(1, 2, 3, 4), points={"x": [0], "y": [0], "z": [0.7 * DIAMETER]})
    summary = report.summary
    assert [summary["thrust"], summary["torque"]] / UNITS[:2] == pytest.approx([157.0, 26.13], rel=0.02)
    pulse = report.tables["pressures"][0]
    assert (pulse["amplitude"] * DIAMETER**2 / FORCE, abs(pulse["phase_deg"])) == pytest.approx((29.7, 179), rel=0.02)
    names = ("added_mass", "added_inertia", "axial_damping", "torsional_damping")
    units = DIAMETER ** np.array([3, 5, 3, 5]) * [1, 1, RPS, RPS]
    # The squared tip and the common potential each move these by up to 2%.
    assert [summary[name] for name in names] / units == pytest.approx([62.6, 1.84, 539, 19.6], rel=0.04)
    assert first_harmonic(report.column("strips", "incidence_deg")[4::10]) == pytest.approx((0.465, 166), rel=0.02)
    assert "usually dominates" in " ".join(report.warnings)


def test_an_inclined_shaft():
    summary = dtmb4119(shaft_angle=10).summary
    assert summary["force_y"] / FORCE == pytest.approx(3.49, rel=0.02)
    # The other three are from before the common potential was added, which moves side loads by up to 9%.
    assert [summary[name] for name in ("force_z", "moment_y", "moment_z")] / UNITS[3:] == pytest.approx(
        [15.25, 2.93, 8.22], rel=0.09
    )
