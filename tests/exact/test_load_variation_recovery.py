"""Synthetic readings from known coefficients must return them."""

import numpy as np
import pytest
from scipy import stats
from support import inline
from tank import CURVE, DENSITY, DIAMETER, KQ, KT, RIG, TRUTH, joined, readings

from propcli import CaseError, load_variation
from propcli.solver.tank.interaction import fit_resistance, fit_wake

LOADING = np.array([0.05, 0.2, 0.4, 0.6, 0.9, 1.2, 1.6, 2.0])
AREA = np.pi * DIAMETER**2 / 4


@pytest.fixture
def analyse(make_case):
    return lambda runs, **keys: load_variation(make_case(**RIG, load_variation={"runs": inline(**runs), **keys}))


def test_coefficients_come_back_although_the_speed_wanders(analyse):
    wander = 1 + 0.006 * np.sin(np.arange(8) * 2.0)
    runs = joined(readings(LOADING, 1.6 * wander), readings(LOADING, 2.0 * wander, U=0.5, C0=0.23))
    report = analyse(runs, resistance={"V": [1.6, 1.7, 2.0], "R": [28, 32, 44], "w_nominal": [0.45, 0.45, 0.4]})
    for row, truth in zip(report.tables["speeds"], (TRUTH, TRUTH | {"U": 0.5, "C0": 0.23}), strict=True):
        expected = truth["U"], truth["C0"], truth["B0"], truth["Rc"] * (row["V"] / 1.6) ** 2
        assert (row["U"], row["C0"], row["B0"], row["Rc"]) == pytest.approx(expected, rel=1e-5)
    on_nominal, off_nominal = report.tables["speeds"]
    assert on_nominal["C0_nominal"] == pytest.approx(0.15)
    assert off_nominal["w_rms_nominal"] > 0.01
    assert report.column("runs", "eta_R") == pytest.approx(1.02)
    resistance = runs["F"] + runs["T"]
    assert report.column("runs", "t_T") == pytest.approx(
        (resistance - 30 * (runs["V"] / 1.6) ** 2) / runs["T"], rel=1e-5
    )
    assert report.column("runs", "t")[0] == pytest.approx((resistance[0] - 28) / runs["T"][0])
    assert not report.warnings


def test_torque_identity_agrees_when_the_rotative_efficiency_is_one(analyse):
    report = analyse(readings(LOADING, eta_R=1.0))
    assert report.column("runs", "w_torque") == pytest.approx(report.column("runs", "w"))


def test_standard_errors_cover_the_truth_as_often_as_they_should():
    rng = np.random.default_rng(10)
    trials = 400
    u = -0.55 + np.sqrt(LOADING + 0.55**2)
    covered = np.zeros(4)
    for _ in range(trials):
        wake = fit_wake(LOADING, 0.55 + 0.15 * u + 0.005 * rng.normal(size=8))
        force = fit_resistance(LOADING, 0.75 + 0.4 * u + 0.004 * rng.normal(size=8), wake.inflow)
        pairs = zip((wake.inflow, wake.slope, force.unloaded, force.slope), (0.55, 0.15, 0.75, 0.4), strict=True)
        covered += [abs(found.value - truth) < stats.t.ppf(0.9, 6) * found.error for found, truth in pairs]
    assert covered / trials == pytest.approx(0.8, abs=0.06)  # three standard deviations of the count


def test_units_and_missing_tow_force(analyse):
    runs = readings(LOADING)
    typed = {
        "V": runs["V"],
        "n [rpm]": 60 * runs["n"],
        "T [kgf]": runs["T"] / 9.80665,
        "Q [kgf cm]": runs["Q"] / 0.0980665,
    }
    report = analyse(typed, thrust_deduction=0.2)
    (row,) = report.tables["speeds"]
    assert (row["U"], row["Rc"]) == (pytest.approx(0.55), None)
    assert report.column("runs", "eta_H") == pytest.approx(0.8 / (1 - report.column("runs", "w")))
    with pytest.raises(CaseError, match=r"n \[rpm\]"):
        analyse(runs | {"n": 60 * runs["n"]})
    assert "carriage pulls" in " ".join(analyse(runs | {"F": -runs["F"]}).warnings)


def test_points_and_comparison_by_interpolation(analyse):
    both = joined(readings(LOADING), readings(LOADING, U=0.52, B0=0.36)) | {"configuration": ["bare"] * 8 + ["fin"] * 8}
    report = analyse(both, resistance={"V": [1.6], "R": [30], "FD": [12]}, target_thrust=20)
    points = {(row["configuration"], row["point"]): row for row in report.tables["self_propulsion"]}
    for name, reading, value in (("model", "F", 0), ("ship", "F", 12), ("thrust 20 N", "T", 20)):
        exact = readings(points["bare", name]["CT"])
        assert exact[reading] == pytest.approx(value, abs=0.01)
        assert (exact["n"], exact["Q"]) == pytest.approx(
            (points["bare", name]["n"], points["bare", name]["Q"]), rel=1e-3
        )
    ship = report.tables["comparison"][1]
    assert ship["power_ratio"] == pytest.approx(points["fin", "ship"]["power"] / points["bare", "ship"]["power"])
    factors = [ship[f"{name}_ratio"] for name in ("eta_R", "eta0", "one_minus_t", "inverse_one_minus_w")]
    assert np.prod(factors) == pytest.approx(1 / ship["power_ratio"])
    assert "runs cover" in analyse(both, target_thrust=500).failures[0]


def test_an_outlier_is_named_and_kept_until_excluded(analyse):
    runs = readings(LOADING)
    runs["F"] += 0.03 * np.random.default_rng(11).normal(size=8) + 2 * (np.arange(8) == 3)
    report = analyse(runs)
    assert [row["run"] for row in report.tables["runs"] if row["outlier"]] == ["4"]
    assert report.tables["speeds"][0]["Rc"] > 30.1
    assert analyse(runs, exclude=4).tables["speeds"][0]["Rc"] == pytest.approx(30, abs=0.05)


def test_odd_runs_are_explained_and_spoil_no_others(analyse):
    odd = {
        "V": [1.6, 1.6, 0, 3],
        "n": [0, 5, 8, 20],
        "T": [-3, 90, 30, 60],
        "Q": [0, 1, 0.7, 2],
        "F": [33, np.nan, 0, 9],
    }
    report = analyse(
        joined(readings(LOADING), readings([0, -0.02]), odd)
        | {"F": np.append(readings([*LOADING, 0, -0.02])["F"], [33, None, 0, 9])}
    )
    notes = [row["note"] for row in report.tables["runs"][8:]]
    for note, expected in zip(
        notes, ("zero or negative", "zero or negative", "stopped", "beyond", "not moving", ""), strict=True
    ):
        assert expected in note
    assert report.tables["runs"][8]["t_T"] is None
    assert report.tables["speeds"][0]["B0"] == pytest.approx(0.4)
    assert report.tables["speeds"][1]["U"] is None
    assert len(report.failures) == 1
    assert "run 12" in report.failures[0]


def test_taps_integrate_a_known_pressure_field(analyse):
    radius = np.linspace(0.15, 0, 31)
    loading = np.array([[0.5], [1.0], [2.0]])
    pressure = 0.3 - 2 * radius - 0.1 * loading * (1 - (radius / 0.15) ** 2)
    report = analyse(readings(LOADING), taps=inline(x=3 - radius, r=radius, CT=loading, Cp=pressure))
    exact = 0.1 * np.pi * 0.15**2 / 2 / AREA
    assert report.column("pressure_deduction", "t_P") == pytest.approx(exact)
    total = 0.4 * (np.sqrt(loading + 0.55**2) - 0.55) / loading
    assert report.column("pressure_deduction", "remainder") == pytest.approx(total.ravel() - exact, abs=1e-6)


def test_ittc_prediction_step_by_step(make_case):
    scale = 30
    length = 180
    surface = 7200
    k = 0.2
    speed = 1.6
    towed = 40.0
    sea = {"density": 1026, "viscosity": 1.19e-6}
    ship = {
        "scale": scale,
        "length": length,
        "wetted_surface": surface,
        "form_factor": k,
        "frontal_area": 500,
        "water": sea,
    }
    section = {"blades": 4, "reference_section": {"c_D": 0.3, "P_D": 0.8, "t_c": 0.05}, "measured_rps": 15}
    keys = {
        "runs": inline(**readings(LOADING, Rc=40, U=0.55)),
        "resistance": {"V": [speed], "R": [towed]},
        "ship": ship,
    }
    propeller = {"diameter": DIAMETER, "measured": CURVE} | section
    (row,) = load_variation(make_case(water=RIG["water"], propeller=propeller, load_variation=keys)).tables["ship"]

    ship_speed = speed * np.sqrt(scale)
    reynolds = ship_speed * length / 1.19e-6
    cfm, cfs = (0.075 / (np.log10(re) - 2) ** 2 for re in (speed * 6 / 1.14e-6, reynolds))
    rough = 0.044 * ((150e-6 / length) ** (1 / 3) - 10 / reynolds ** (1 / 3)) + 0.000125
    allowance = (5.68 - 0.6 * np.log10(reynolds)) / 1000
    model_force = 0.5 * DENSITY * 8 * speed**2
    total = towed / model_force + 1.2 * (cfs - cfm) + rough + allowance + 0.8 * 1.225 * 500 / (1026 * surface)
    resistance = total * 0.5 * 1026 * surface * ship_speed**2
    correction = model_force * (1.2 * (cfm - cfs) - rough - allowance)
    dense = np.linspace(2, 0.05, 20000)
    loading = np.interp(correction, readings(dense, Rc=40)["F"], dense)
    thrust = loading * 0.5 * DENSITY * speed**2 * AREA
    t = 1 - (towed - correction) / thrust
    w = 0.45 - 0.15 * (np.sqrt(loading + 0.55**2) - 0.55)
    ship_wake = t + 0.04 + (w - t - 0.04) * (1.2 * cfs + rough) / (1.2 * cfm)
    assert ship_wake < w
    j = np.linspace(0.7, 0.2, 20000)
    chord_reynolds = 0.06 * 3 * np.hypot(j, 0.75 * np.pi) / 1.14e-6
    excess = 2.2 * (
        0.044 / chord_reynolds ** (1 / 6)
        - 5 / chord_reynolds ** (2 / 3)
        - (1.89 + 1.62 * np.log10(1.8 / 30e-6)) ** -2.5
    )
    kt = KT(j) + 0.3 * excess * 0.8 * 1.2
    kq = KQ(j) - 0.25 * excess * 1.2
    load = resistance / (1026 * 36 * ship_speed**2 * (1 - t) * (1 - ship_wake) ** 2)
    advance, torque = (np.interp(load, kt / j**2, values) for values in (j, kq))
    rps = ship_speed * (1 - ship_wake) / (advance * 6)
    expected = {
        "FD": correction,
        "effective_power": resistance * ship_speed,
        "w": ship_wake,
        "rpm": 60 * rps,
        "delivered_power": 2 * np.pi * 1026 * rps**3 * 6**5 * torque / 1.02,
    }
    assert {name: row[name] for name in expected} == pytest.approx(expected, rel=1e-3)
    assert -0.4 < row["xi_P"] < 0.1
    assert 0.15 < row["xi_n"] < 1 / 3  # a third is the limit at bollard pull
    assert row["xi_V"] is None
