import numpy as np
import pytest
from support import example, inline, released

from propcli import CaseError, blade_rate, cavitation, in_wake
from propcli.analyses.blade_rate.figures import LOADS

DIAMETER = 0.3048
RPS = 10
FORCE = 1000 * RPS**2 * DIAMETER**4 / 1000  # for coefficients times 1000
UNITS = FORCE * DIAMETER ** np.array([0, 1, 0, 0, 1, 1])


def survey(*harmonics, step=10, **more):
    theta = np.arange(0, 360, step)
    columns = {name: value(np.radians(theta)) for name, value in more.items()}
    vx = 1 + sum(0.1 * np.cos(m * np.radians(theta)) for m in harmonics)
    return inline(**{"r_R": [[0.1], [1.0]], "theta_deg": theta, "vx": vx} | columns)


@pytest.fixture
def run(make_case):
    table = inline(**example("dtmb4119").propeller.radial.columns)

    def solved(inflow=None, rotation="right", model="inviscid", radial=(), scale=1, **keys):
        return blade_rate(
            make_case(
                water={"density": 1000, "viscosity": 1.14e-6},
                propeller={
                    "blades": 3,
                    "diameter": DIAMETER * scale,
                    "radial": table | dict(radial),
                    "rotation": rotation,
                },
                solver={"model": model},
                inflow=inflow,
                blade_rate={"speed": 0.833 * RPS * DIAMETER, "rps": RPS / scale} | keys,
            )
        )

    return solved


def complex_loads(report, order=1):
    row = report.tables["shaft"][order - 1]
    return np.array([row[name] * np.exp(1j * np.radians(row[f"{name}_phase_deg"])) for name in LOADS])


def first_harmonic(values):
    found = 2 * np.fft.ifft(values)[1]
    return abs(found), np.degrees(np.angle(found))


def test_dtmb_4119_in_four_harmonics(run):
    """Against an independent implementation of the same method, before its tip was squared."""
    report = run(survey(1, 2, 3, 4), points={"x": [0], "y": [0], "z": [0.7 * DIAMETER]})
    summary = report.summary
    found = complex_loads(report) / UNITS
    assert [summary[name] for name in LOADS] / UNITS == pytest.approx(
        [157.0, 26.13, 8.29, -2.48, 5.69, -1.87], rel=0.02, abs=0.05
    )
    assert np.abs(found) == pytest.approx([33.74, 5.245, 18.53, 3.30, 10.49, 0.908], rel=0.02)
    assert np.degrees(np.angle(found)) == pytest.approx([112, 110, -71, -97, -61, -96], abs=2)
    assert first_harmonic(report.column("blade", "thrust") / FORCE) == pytest.approx((13.07, 171), rel=0.015)
    pulse = report.tables["pressures"][0]
    assert (pulse["amplitude"] * DIAMETER**2 / FORCE, abs(pulse["phase_deg"])) == pytest.approx((29.7, 179), rel=0.02)
    names = ("added_mass", "added_inertia", "axial_damping", "torsional_damping")
    units = DIAMETER ** np.array([3, 5, 3, 5]) * [1, 1, RPS, RPS]
    assert [summary[name] for name in names] / units == pytest.approx([62.6, 1.84, 539, 19.6], rel=0.02)
    assert first_harmonic(report.column("strips", "CL")[4::10]) == pytest.approx((0.037, 169), rel=0.02)
    assert first_harmonic(report.column("strips", "incidence_deg")[4::10]) == pytest.approx((0.465, 166), rel=0.02)
    assert "usually dominates" in " ".join(report.warnings)


def test_an_inclined_shaft(run, true_tip):
    report = run(shaft_angle=10)
    assert [report.summary[name] for name in LOADS[2:]] / UNITS[2:] == pytest.approx(
        [5.26, 15.25, 2.93, 8.22], rel=0.025
    )
    assert first_harmonic(report.column("blade", "thrust") / FORCE) == pytest.approx((20.4, 87), rel=0.02)


def test_skew_calms_the_shaft(run):
    x = example("dtmb4119").propeller.radial["r_R"]
    skews = [{"skew_deg": (tip * (x - 0.2) / 0.8).tolist()} for tip in (0, 30, 60)]
    found = [run(survey(3), model="real-section", radial=skew).summary["thrust_amplitude"] / FORCE for skew in skews]
    assert found == pytest.approx([34.0, 26.0, 15.0], rel=0.03)


@pytest.mark.parametrize("harmonic", range(1, 8))
def test_which_harmonics_reach_the_shaft(run, harmonic):
    report = run(survey(vx=lambda theta: 1 + 1e-4 * np.cos(harmonic * theta)))
    for order in (1, 2):
        felt = np.abs(complex_loads(report, order) / UNITS) > 2e-5  # what is left is quadratic in the gust
        assert felt.tolist() == [harmonic == 3 * order] * 2 + [abs(harmonic - 3 * order) == 1] * 4
    assert (abs(report.summary["force_y"]) > 2e-5 * FORCE) == (harmonic == 1)


@pytest.mark.parametrize("seed", range(2))
def test_a_left_handed_propeller_in_the_mirrored_wake_is_the_mirror_image(run, seed):
    terms = np.random.default_rng(seed).normal(0, 0.03, (3, 2, 5))

    def solved(side, rotation):
        def wave(part):
            return lambda theta: sum(
                a * np.cos(m * theta) + b * np.sin(side * m * theta) for m, (a, b) in enumerate(terms[part].T)
            )

        inflow = survey(vx=lambda theta: 1 + wave(0)(theta), vt=lambda theta: side * wave(1)(theta), vr=wave(2))
        return run(inflow, rotation, shaft_angle=5, points={"x": [0.02], "y": [side * 0.1], "z": [0.2]})

    right = solved(1, "right")
    left = solved(-1, "left")
    assert complex_loads(left) == pytest.approx(complex_loads(right).conj() * [1, 1, -1, 1, 1, -1], rel=1e-5)
    ours, theirs = (report.tables["pressures"][0] for report in (left, right))
    assert (ours["amplitude"], ours["phase_deg"]) == pytest.approx(
        (theirs["amplitude"], -theirs["phase_deg"]), rel=1e-5
    )


def test_loads_scale_with_the_propeller(run):
    model, ship = (run(survey(2, 3), scale=scale).summary for scale in (1, 20))
    powers = {
        "thrust_amplitude": 2,
        "moment_y_amplitude": 3,
        "added_mass": 3,
        "added_inertia": 5,
        "torsional_damping": 4,
    }
    assert [ship[name] / model[name] for name in powers] == pytest.approx([20.0**power for power in powers.values()])


def test_a_coarse_survey_gives_blanks_and_no_alias(run):
    report = run(survey(3, step=30), points={"x": [0], "y": [0], "z": [0.25]})
    first, second = report.tables["shaft"]
    assert first["thrust"] == pytest.approx(run(survey(3)).summary["thrust_amplitude"], rel=1e-6)
    assert [second[name] for name in LOADS] == [None] * 6
    assert report.tables["pressures"][1]["amplitude"] is None
    assert "order 2 needs 7" in " ".join(report.warnings)
    assert not report.failures


def test_a_few_scattered_points_do_not_pass_for_a_fine_survey(run):
    y, z = np.meshgrid(*[np.linspace(-1, 1, 5) * DIAMETER / 2] * 2)
    assert run(inline(y=y, z=z, vx=1 - z)).tables["shaft"][1]["thrust"] is None


def test_points_in_or_near_the_blades(run):
    with pytest.raises(CaseError, match="volume that the propeller sweeps"):
        run(points={"x": [0], "y": [0], "z": [0.1]})
    assert "from the blades" in " ".join(run(points={"x": [0], "y": [0], "z": [0.17]}).warnings)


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
