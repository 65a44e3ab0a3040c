"""The results of `load-variation`, each against its definition or a second route to it."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import curve_fit
from support import columns_of, example, inline

from propcli import load_variation

DENSITY = 1000
DISC = np.pi * 0.1854**2 / 4


def slipstream(loading, inflow):
    return np.sqrt(loading + inflow**2) - inflow


@pytest.fixture(scope="module")
def body():
    return load_variation(example("model-0262", f"water.density={DENSITY}"))


def first_speed(report):
    runs = columns_of(report, "runs")
    fits = report.tables["speeds"][0]
    return {name: values[runs["V_nominal"] == fits["V"]] for name, values in runs.items()}, fits


def test_the_fits_and_their_errors_are_scipys(body):
    runs, fits = first_speed(body)
    assert (fits["R0"], set(runs["eta_H_from"]), runs["excluded"].any()) == (approx(16, rel=0.01), {"towed"}, False)
    found, covariance = curve_fit(lambda ct, u, c: u + c * slipstream(ct, u), runs["CT"], 1 - runs["w"], (0.5, 0.1))
    assert [fits[name] for name in ("U", "C0", "U_se", "C0_se")] == approx(
        [*found, *np.sqrt(covariance.diagonal())], rel=1e-3
    )
    added = slipstream(runs["CT"], fits["U"])
    assert runs["residual_1_w"] == approx(1 - runs["w"] - fits["U"] - fits["C0"] * added, abs=1e-9)
    assert fits["w_rms"] == approx(np.sqrt(np.mean(runs["residual_1_w"] ** 2)))
    force = DENSITY * runs["V"] ** 2 * DISC / 2
    unit = DENSITY * fits["V"] ** 2 * DISC / 2
    assert runs["CG"] == approx(runs["R"] / force - fits["Rc"] / unit)
    assert runs["residual_CG"] == approx(runs["CG"] - fits["B0"] * added, abs=1e-9)
    assert fits["R_rms"] == approx(unit * np.sqrt(np.mean(runs["residual_CG"] ** 2)))
    # These two also hold the error of U, and so exceed the line's own.
    own = np.sqrt(np.polyfit(added, runs["R"] / force, 1, cov=True)[1].diagonal())
    assert own[0] <= fits["B0_se"] < 3 * own[0]
    assert own[1] <= fits["Rc_se"] / unit < 3 * own[1]
    assert runs["J_torque"] == approx((1 - runs["w_torque"]) * runs["V"] / (runs["n"] * 0.1854))


def test_the_fits_at_the_nominal_wake_are_straight_lines(body):
    runs, fits = first_speed(body)
    assert fits["U_nominal"] == approx(1 - 0.429, abs=1e-3)
    added = slipstream(runs["CT"], fits["U_nominal"])
    unit = DENSITY * fits["V"] ** 2 * DISC / 2
    resistance = runs["R"] * (fits["V"] / runs["V"]) ** 2
    line, covariance = np.polyfit(added, resistance, 1, cov=True)
    errors = np.sqrt(covariance.diagonal())
    names = ("B0_nominal", "Rc_nominal", "B0_se_nominal", "Rc_se_nominal")
    assert [fits[name] for name in names] == approx([line[0] / unit, line[1], errors[0] / unit, errors[1]])
    assert fits["R_rms_nominal"] == approx(np.std(resistance - np.polyval(line, added)))
    _, variance = curve_fit(lambda u, slope: slope * u, added, 1 - runs["w"] - fits["U_nominal"])
    assert fits["C0_se_nominal"] == approx(np.sqrt(variance.item()), rel=1e-4)
    hull = body.tables["hull_deduction"][0]
    assert hull["t_T_measured"] == approx(fits["B0"] * slipstream(hull["CT"], fits["U"]) / hull["CT"])


def test_a_comparison_is_the_ratio_of_its_two_points():
    report = load_variation(example("tanker"))
    row = report.tables["comparison"][-1]
    points = [each for each in report.tables["self_propulsion"] if each["point"] == row["point"]]
    base, own = (
        [each for each in points if each["configuration"] == row[name]][-1] for name in ("over", "configuration")
    )
    # The two were run at speeds 0.1% apart.
    for name in ("eta_R", "eta_H", "eta_D", "n", "T"):
        assert row[f"{name}_ratio"] == approx(own[name] / base[name], rel=0.005)
    assert row["one_minus_t_ratio"] == approx((1 - own["t"]) / (1 - base["t"]), rel=0.002)
    assert row["inverse_one_minus_w_ratio"] == approx((1 - base["w"]) / (1 - own["w"]), rel=0.002)
    shares = [each["power_se"] / each["power"] for each in (base, own)]
    assert row["power_ratio_se"] == approx(row["power_ratio"] * np.hypot(*shares), rel=0.3)
    summary = report.summary
    assert (summary["saved_by"], summary["saving_significant"]) == ("with fin", row["significant"])
    assert summary["power_saved_pct_se"] == approx(100 * row["ship_power_ratio_se"])
    # The power goes as the cube of the revolutions, so their error is the smaller share.
    assert summary["rpm_se"] / summary["rpm"] < summary["delivered_power_se"] / summary["delivered_power"]


def test_a_hulls_pressure_is_compared_with_what_was_measured():
    case = example("suboff")
    report = load_variation(case)
    table = columns_of(report, "hull_against_measured")
    assert table["Cp_measured"] == approx(case.hull.measured_pressure["Cp"])
    assert report.summary["Cp_rms_from_measured"] == approx(np.sqrt(np.mean((table["Cp"] - table["Cp_measured"]) ** 2)))


def test_each_tap_has_its_share_of_the_thrust_deduction():
    taps = inline(
        x=[1.0, 2.0], area=[0.01, 0.03], CT=[[1.0], [2.0]], Cp=[[0.1 - 0.02, 0.2 - 0.05], [0.1 - 0.04, 0.2 - 0.1]]
    )
    table = columns_of(
        load_variation(example("model-0262", "hull=null", f"load_variation={{taps: {taps}}}", "expect=null")), "taps"
    )
    assert table["Cp_change"] == approx([-0.02, -0.05, -0.04, -0.1])
    shares = np.array([0.02 * 0.01, 0.05 * 0.03]) / DISC
    assert table["t_P_share"][:2] == approx(shares)
    assert table["t_P_ahead"][:2] == approx(shares.cumsum())


def test_prohaskas_line_passes_through_runs_that_follow_it():
    froude = np.linspace(0.1, 0.2, 6)
    speed = froude * np.sqrt(9.80665 * 7)
    friction = 0.075 / (np.log10(speed * 7 / 1e-6) - 2) ** 2
    resistance = inline(V=speed, R=(1.25 * friction + 0.1 * froude**4) * DENSITY * speed**2 * 11469 / 32**2 / 2)
    changes = (f"load_variation.resistance={resistance}", "load_variation.ship.form_factor=prohaska")
    table = columns_of(
        load_variation(example("tanker", "water={density: 1000, viscosity: 1e-6}", *changes)), "prohaska"
    )
    assert table["Fn"] == approx(froude)
    assert table["line"] == approx(1.25 + 0.1 * froude**4 / friction)
