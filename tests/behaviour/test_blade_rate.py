import numpy as np
import pytest
from gusts import DIAMETER, FORCE, UNITS, complex_loads, dtmb4119, survey
from support import example, inline, released

from propcli import CaseError, blade_rate, cavitation, in_wake
from propcli.analyses.blade_rate.figures import LOADS


def test_skew_calms_the_shaft():
    x = example("dtmb4119").propeller.radial["r_R"]
    skews = [{"skew_deg": (tip * (x - 0.2) / 0.8).tolist()} for tip in (0, 30, 60)]
    found = [
        dtmb4119(survey(3), model="real-section", radial=skew).summary["thrust_amplitude"] / FORCE for skew in skews
    ]
    # Skew spreads the sections over the wave of the gust, whose length is 120° here.
    assert found[2] < 0.5 * found[0] < found[1] < 0.85 * found[0]


@pytest.mark.parametrize("harmonic", range(1, 8))
def test_which_harmonics_reach_the_shaft(harmonic):
    report = dtmb4119(survey(vx=lambda theta: 1 + 1e-4 * np.cos(harmonic * theta)))
    for order in (1, 2):
        felt = np.abs(complex_loads(report, order) / UNITS) > 2e-5  # what is left is quadratic in the gust
        assert felt.tolist() == [harmonic == 3 * order] * 2 + [abs(harmonic - 3 * order) == 1] * 4
    assert (abs(report.summary["force_y"]) > 2e-5 * FORCE) == (harmonic == 1)


@pytest.mark.parametrize("seed", range(2))
def test_a_left_handed_propeller_in_the_mirrored_wake_is_the_mirror_image(seed):
    terms = np.random.default_rng(seed).normal(0, 0.03, (3, 2, 5))

    def solved(side, rotation):
        def wave(part):
            return lambda theta: sum(
                a * np.cos(m * theta) + b * np.sin(side * m * theta) for m, (a, b) in enumerate(terms[part].T)
            )

        inflow = survey(vx=lambda theta: 1 + wave(0)(theta), vt=lambda theta: side * wave(1)(theta), vr=wave(2))
        return dtmb4119(inflow, rotation, shaft_angle=5, points={"x": [0.02], "y": [side * 0.1], "z": [0.2]})

    right = solved(1, "right")
    left = solved(-1, "left")
    assert complex_loads(left) == pytest.approx(complex_loads(right).conj() * [1, 1, -1, 1, 1, -1], rel=1e-5)
    ours, theirs = (report.tables["pressures"][0] for report in (left, right))
    assert (ours["amplitude"], ours["phase_deg"]) == pytest.approx(
        (theirs["amplitude"], -theirs["phase_deg"]), rel=1e-5
    )


def test_loads_scale_with_the_propeller():
    model, ship = (dtmb4119(survey(2, 3), scale=scale).summary for scale in (1, 20))
    powers = {
        "thrust_amplitude": 2,
        "moment_y_amplitude": 3,
        "added_mass": 3,
        "added_inertia": 5,
        "torsional_damping": 4,
    }
    assert [ship[name] / model[name] for name in powers] == pytest.approx([20.0**power for power in powers.values()])


def test_a_coarse_survey_gives_blanks_and_no_alias():
    report = dtmb4119(survey(3, step=30), points={"x": [0], "y": [0], "z": [0.25]})
    first, second = report.tables["shaft"]
    assert first["thrust"] == pytest.approx(dtmb4119(survey(3)).summary["thrust_amplitude"], rel=1e-6)
    assert [second[name] for name in LOADS] == [None] * 6
    assert report.tables["pressures"][1]["amplitude"] is None
    assert "order 2 needs 7" in " ".join(report.warnings)
    assert not report.failures


def test_a_few_scattered_points_do_not_pass_for_a_fine_survey():
    y, z = np.meshgrid(*[np.linspace(-1, 1, 5) * DIAMETER / 2] * 2)
    assert dtmb4119(inline(y=y, z=z, vx=1 - z)).tables["shaft"][1]["thrust"] is None


def test_points_in_or_near_the_blades():
    with pytest.raises(CaseError, match="volume that the propeller sweeps"):
        dtmb4119(points={"x": [0], "y": [0], "z": [0.1]})
    assert "from the blades" in " ".join(dtmb4119(points={"x": [0], "y": [0], "z": [0.17]}).warnings)


def test_a_sound_ship_has_no_warnings_and_in_wake_points_here():
    case = released("tanker-blade-rate", "blade_rate.points=null", "in_wake={speed: 7.5, rps: 1.7}")
    assert blade_rate(case).warnings == []
    assert "propcli blade-rate" in " ".join(in_wake(case).provenance["notes"])


def test_unsteady_cavitation_is_near_the_quasi_steady():
    duty = "cavitation={speed: 14.5 kn, power: 7500 kW, immersion: 8, edge_thickness: 15 mm, J: 0.5}"
    steady, unsteady = (
        cavitation(released("tanker-blade-rate", duty, f"cavitation.unsteady={flag}")).summary for flag in (False, True)
    )
    assert unsteady["cavitation_margin"] != steady["cavitation_margin"]
    assert unsteady["cavitation_margin"] == pytest.approx(steady["cavitation_margin"], rel=0.15)
    assert abs((unsteady["worst_theta_deg"] - steady["worst_theta_deg"] + 180) % 360 - 180) <= 15
