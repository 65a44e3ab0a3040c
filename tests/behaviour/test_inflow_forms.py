"""One synthetic wake, in every form that tanks deliver, gives the same flow on the solver's cells."""

import json

import numpy as np
import pytest
from support import B4_70, case_path, example, inline

from propcli import in_wake
from propcli.model.model import model_of

X = np.linspace(0.1, 1.1, 6)[:, None]
THETA = np.arange(0, 360, 5.0)
EDGES = np.linspace(0.2, 1, 5)
SECTORS = np.radians(np.arange(-11.25, 350, 22.5))


def flow(x, degrees):
    angle = np.radians(degrees)
    return {"vx": 0.6 + 0.2 * x - 0.1 * np.cos(angle) - 0.05 * np.cos(2 * angle), "vt": -0.1 * np.sin(angle) + 0 * x}


def long_table(theta=THETA):
    return inline(r_R=X, theta_deg=theta, **flow(X, theta))


def scattered():
    y, z = np.random.default_rng(9).uniform(-1.1, 1.1, (2, 4000))
    return inline(y=0.125 * y, z=0.125 * z, vx=flow(np.hypot(y, z), np.degrees(np.arctan2(y, z)))["vx"], vz=0.1)


VX, VT = flow(X, THETA).values()
FORMS = {
    "wake fraction": inline(r_R=X, theta_deg=THETA, w=1 - VX, vt=VT),
    "swirl": inline(r_R=X, theta_deg=THETA, vx=VX, swirl=-VT),
    "360 repeats 0": long_table(np.append(THETA, 360)),
    "from -180": long_table(THETA - 180),
    "uneven steps": long_table(np.concatenate([np.arange(0, 40, 1.0), np.arange(40, 360, 8.0)])),
    "half disc": long_table(THETA[:37]) | {"symmetric": True},
    "other origin and sense": inline(r_R=X, theta_deg=90 - THETA, vx=VX, vt=-VT)
    | {"angle_origin": "starboard", "angle_sense": "anticlockwise"},
    "metres a second": inline(r=X * 0.125, theta_deg=THETA, vx=2 * VX, vt=2 * VT) | {"reference_speed": 2},
    "percent": inline(r_R=X, theta_deg=THETA, **{"vx [%]": 100 * VX, "vt [%]": 100 * VT}),
    "harmonics": inline(
        r_R=X,
        harmonic=np.arange(3),
        vx_cos=[0.6, -0.1, -0.05] + X * [0.2, 0, 0],
        vt_amplitude=[0, 0.1, 0],
        vt_phase_deg=-90,
    ),
    "scattered": scattered(),
}


@pytest.fixture
def cells(make_case):
    return lambda inflow: model_of(make_case(propeller=B4_70, inflow=inflow)).inflow.cell_means(EDGES, SECTORS)[:2]


@pytest.mark.parametrize("form", FORMS)
def test_forms_agree(cells, form):
    assert cells(FORMS[form]) == pytest.approx(cells(long_table()), abs=1e-3)


@pytest.mark.parametrize(
    ("transposed", "corner", "separator"), [(False, "r/R", ","), (True, "", ";"), (False, "", " ")]
)
def test_matrices_either_way_round(cells, tmp_path, transposed, corner, separator):
    for name, values in flow(X, THETA).items():
        matrix = np.block([[np.zeros((1, 1)), THETA], [X, values]]).astype(str)
        matrix[0, 0] = corner
        rows = matrix.T if transposed else matrix
        (tmp_path / f"{name}.csv").write_text("Survey 3\n" + "\n".join(map(separator.join, rows)))
    assert cells({"vx": "vx.csv", "vt": "vt.csv"}) == pytest.approx(cells(long_table()))


def test_harmonics_are_reported_in_the_ships_frame_for_either_hand(make_case):
    for rotation in ("right", "left"):
        keys = {"propeller": B4_70 | {"rotation": rotation}, "solver": {"method": "disc"}}
        report = in_wake(make_case(**keys, inflow=FORMS["uneven steps"], in_wake={"speed": 2, "rps": 10}))
        assert report.column("wake_harmonics", "vx_cos")[:4] == pytest.approx([0.62, -0.1, -0.05, 0])
        assert report.column("wake_harmonics", "vt_sin")[:3] == pytest.approx([0, -0.1, 0])
        hub = 1 / 6
        assert report.summary["w_nominal"] == pytest.approx(0.4 - 0.2 * 2 / 3 * (1 - hub**3) / (1 - hub**2), abs=1e-4)


def test_a_narrow_peak_counts_the_same_wherever_it_falls(cells):
    for centre in (0, 7, 11):
        theta = np.arange(360.0)
        vx = 0.9 - 0.6 * (np.abs((theta - centre + 180) % 360 - 180) <= 1)
        assert cells(inline(r_R=X, theta_deg=theta, vx=vx))[0].mean() == pytest.approx(0.9 - 0.6 * 3 / 360)


@pytest.mark.parametrize(
    ("inflow", "expected"),
    [
        (inline(r_R=X, vx=0.45 - 0.3 * X), "vx looks like w"),
        (inline(r_R=X, w=0.5 + 0.3 * X), "w looks like vx"),
        (inline(r_R=X, w=45 - 30 * X), "looks like percentages"),
        (inline(r_R=X, vx=1.5), "m/s"),
        (inline(r_R=[0.4, 0.9], vx=0.8), "extended"),
    ],
)
def test_doubtful_wakes_get_a_warning(make_case, inflow, expected):
    assert expected in " ".join(make_case(propeller=B4_70, inflow=inflow).reading.warnings)


@pytest.mark.parametrize(
    ("inflow", "expected"),
    [
        (long_table(THETA[:37]), "symmetric: true"),
        (long_table() | {"symmetric": True}, "both sides"),
        (inline(r_R=X, theta_deg=np.radians(THETA), vx=VX), "theta [rad]"),
        (inline(r_R=X, angel=THETA, vx=VX), "a survey needs theta_deg"),
        (inline(r_R=X, **{"vx [m/s]": 1.2}), "reference_speed"),
        (inline(r_R=X, vx=0.8, w=0.05), "head it vz"),
        (inline(r_R=X, vx=-0.8), "does not run aft"),
        (inline(r_R=125 * X, vx=0.8), "far off the disc"),
        (inline(r_R=X, vt=0.1), "vx or w"),
        ({"file": "wake.csv", "symetric": True}, 'did you mean "symmetric"'),
        (long_table() | {"angle_sense": "up"}, "inflow.angle_sense"),
    ],
)
def test_bad_wakes_are_refused(problems, inflow, expected):
    assert expected in problems(propeller=B4_70, inflow=inflow)


def test_a_radial_velocity_is_noted_as_unused(make_case):
    assert (
        "enters only unsteady loads and the fins"
        in make_case(propeller=B4_70, inflow=inline(r_R=X, vx=0.8, vr=0.02)).reading.notes[0]
    )


def test_a_survey_defaults_to_the_disc_calibrated_to_the_best_curve():
    computed = in_wake(example("ship-wake"))
    assert (computed.summary["method"], computed.summary["calibrated_to"]) == ("disc", "panel")
    assert computed.column("operating_points", "thrust") == pytest.approx([70, 90])
    fit = computed.tables["calibration"][0]
    assert (fit["J_from"] + fit["J_to"]) / 2 == pytest.approx(computed.summary["J"], abs=0.01)
    measured = "propeller.measured={J: [0.4, 0.6, 0.8], KT: [0.31, 0.225, 0.13], 10KQ: [0.48, 0.37, 0.24]}"
    assert in_wake(example("ship-wake", measured)).summary["calibrated_to"] == "measured"
    mean = in_wake(example("ship-wake", "solver.method=panel", "in_wake.induced_at=null"))
    assert "circumferential mean" in " ".join(mean.warnings)
    assert mean.summary["force_y"] is None
    assert mean.summary["rps"] == pytest.approx(computed.summary["rps"], rel=0.02)


def test_one_impossible_point_spoils_no_other(cli):
    points = "in_wake=[{speed: 1, rps: 10}, {speed: 1, rps: 0.01}, {speed: 1, power: 0.1 kW}]"
    result = cli("in-wake", case_path("pre-swirl"), "--json", "--set", points)
    rows = json.loads(result.stdout)["tables"]["operating_points"]
    assert result.exit_code == 1
    assert [row["KT"] is None for row in rows] == [False, True, False]
    assert rows[2]["power"] == pytest.approx(100)


def test_reported_harmonics_can_be_read_back(cli, cells, write_case):
    keys = {"propeller": B4_70, "solver": {"method": "disc"}, "in_wake": {"speed": 2, "rps": 10}}
    cli("in-wake", write_case(**keys, inflow=long_table()), "--no-plots", "--out", "out")
    assert cells("out/wake_harmonics.csv") == pytest.approx(cells(long_table()), abs=1e-3)
