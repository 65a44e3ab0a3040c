"""Single runs, twin screws, temperatures and scatter: synthetic tests must return what they were made from."""

import numpy as np
import pytest
from scipy import stats
from support import FAULTS, inline
from tank import CURVE, DENSITY, KQ, KT, RIG, joined, readings

from propcli import CaseError, fin_angle, in_wake, load_case, load_variation, open_water
from propcli.basics.water import water_at
from propcli.solver.propeller.measured import MeasuredCurve
from propcli.solver.tank.runs import speed_groups

SECTION = {"blades": 4, "reference_section": {"c_D": 0.3, "P_D": 0.8, "t_c": 0.05}, "measured_rps": 15}
SHIP = {"scale": 30, "length": 180, "wetted_surface": 7200, "form_factor": 0.2}
LOADING = np.array([0.4, 0.6, 0.8, 1.0, 1.25, 1.5])
TOWED = {"V": [1.3, 1.9], "R": [40 * (1.3 / 1.6) ** 2, 40 * (1.9 / 1.6) ** 2]}


def ship_case(name, *overrides):
    return load_case(FAULTS / "ships" / name / "case.yaml", overrides)


def at_knots(report, knots):
    speeds, power = (report.column("ship", name) for name in ("knots", "delivered_power"))
    return np.exp(np.interp(np.log(knots), np.log(speeds), np.log(power / speeds**3))) * np.array(knots) ** 3 / 1e3


@pytest.fixture
def analyse(make_case):
    def run(runs=None, water=RIG["water"], ship=None, **keys):
        keys = {"runs": inline(**runs or readings(LOADING, Rc=40)), "resistance": TOWED} | keys
        keys |= {} if ship is False else {"ship": SHIP | (ship or {})}
        return load_variation(make_case(water=water, propeller=RIG["propeller"] | SECTION, load_variation=keys))

    return run


def test_one_run_at_each_speed_gives_the_ship():
    report = load_variation(ship_case("continental"))
    assert at_knots(report, [13, 14.5, 15.5]) == pytest.approx([4240, 5914, 7306], rel=0.01)
    assert report.warnings == []
    assert 0 < np.abs(report.column("self_propulsion", "thrust_moved_pct")).max() < 2
    assert report.column("self_propulsion", "F") == pytest.approx(report.column("ship", "FD"))


@pytest.mark.parametrize(("share", "outcome"), [(1.05, "sound"), (0.85, "warned"), (0.6, "refused")])
def test_a_run_is_moved_along_the_curve_at_constant_factors(analyse, share, outcome):
    (exact,) = analyse(readings(LOADING, Rc=40, C0=0, B0=0)).tables["self_propulsion"][-1:]
    report = analyse(readings([share * exact["CT"]], Rc=40, C0=0, B0=0))
    assert (bool(report.warnings), bool(report.failures)) == (outcome != "sound", outcome == "refused")
    for point in report.tables.get("self_propulsion", [])[: outcome != "refused"]:
        assert [point[name] for name in "nTQ"] == pytest.approx([exact[name] for name in "nTQ"], rel=1e-3)
        assert point["thrust_moved_pct"] == pytest.approx(100 / share - 100, abs=0.05)


def test_close_speeds_do_not_chain():
    assert load_variation(ship_case("continental", "load_variation.runs=close-speeds.csv")).summary["speeds"] == 11
    rng = np.random.default_rng(3)
    for _ in range(200):
        nominal = np.repeat(1.2 * rng.uniform(1.012, 1.05) ** np.arange(rng.integers(3, 12)), rng.integers(1, 6))
        groups = speed_groups(nominal * (1 + rng.uniform(-0.0015, 0.0015, len(nominal))), 0.02)
        assert [len(set(nominal[group])) for group in groups] == [1] * len(set(nominal))


def test_twin_screws():
    single = load_variation(ship_case("twin-screw"))
    assert "ship" not in single.tables
    (message,) = single.warnings
    assert single.failures == [message]
    assert "shafts: 2" in message
    twin = load_variation(ship_case("twin-screw", "load_variation.shafts=2"))
    row = twin.tables["ship"][1]
    assert at_knots(twin, 14.5) == pytest.approx(11827, rel=0.01)
    assert row["rpm"] == pytest.approx(98.1, rel=0.005)
    assert (row["t"], row["w"]) == pytest.approx((0.2, 0.322), abs=0.005)
    assert twin.warnings == []


def test_port_and_starboard_columns_are_two_single_screw_ships(analyse):
    runs = readings(LOADING, Rc=40)
    sides = {"V": runs["V"], "F": 2 * runs["F"], "T_port": 1.02 * runs["T"], "Thrust (stbd)": 0.98 * runs["T"]}
    sides |= {"n port [rpm]": -60 * runs["n"], "n_stbd": runs["n"], "Q_port": -runs["Q"], "Q starboard": runs["Q"]}
    twin = analyse(sides, resistance=TOWED | {"R": [2 * r for r in TOWED["R"]]}, ship={"wetted_surface": 14400})
    single = analyse()
    for table, name, factor in (
        ("ship", "delivered_power", 2),
        ("ship", "rpm", 1),
        ("speeds", "Rc", 2),
        ("speeds", "B0", 1),
    ):
        assert twin.column(table, name) == pytest.approx(factor * single.column(table, name))
    assert twin.warnings == []
    with pytest.raises(CaseError, match="shafts must be 2"):
        analyse(sides, shafts=1)


def towed_at(temperature, speeds, k=0.2):
    water = water_at(temperature, sea=False)
    speeds = np.asarray(speeds)
    friction = 0.075 / (np.log10(speeds * 6 / water.viscosity) - 2) ** 2
    return ((1 + k) * friction + 0.15 * (speeds**2 / (9.80665 * 6)) ** 2) * water.density * speeds**2 * 8 / 2


def test_the_towed_resistance_is_brought_to_the_temperature_of_the_runs(analyse):
    def result(tested_at, water=15, runs=None, **keys):
        table = {"V": [1.6], "R": towed_at(tested_at, [1.6]).tolist()} | keys.pop("columns", {})
        report = analyse(readings(LOADING, Rc=43) | (runs or {}), {"temperature": water}, resistance=table, **keys)
        return np.concatenate([report.column("runs", "t"), report.column("ship", "delivered_power")])

    same = result(15)
    assert result(20, resistance_temperature=20) == pytest.approx(same)
    assert result(20, columns={"temperature [°F]": [68]}) == pytest.approx(same)
    assert result(20, water=20, runs={"Tw": 15}) == pytest.approx(same)
    model = {"length": 6, "wetted_surface": 8, "form_factor": 0.2}
    assert result(20, resistance_temperature=20, ship=False, **model) == pytest.approx(same[:-1])
    with pytest.raises(CaseError, match=r"load_variation.length is missing.*5 K"):
        result(20, resistance_temperature=20, ship=False)


def test_the_ship_is_at_sea_at_15_degrees_whatever_the_tank(analyse):
    tank = {"kind": "sea", "temperature": 26}
    assert analyse(water=tank).tables["ship"] == analyse(water=tank, ship={"water": {"temperature": 15}}).tables["ship"]


def test_bilge_keels_air_drag_and_trial_factors(analyse):
    def row(**ship):
        return analyse(ship=ship).tables["ship"][0]

    plain = row()
    assert row(bilge_keel_area=144)["C_TS"] - plain["C_TS"] == pytest.approx(0.02 * (plain["C_TS"] - plain["C_R"]))
    air = row(frontal_area=600, air_drag_coefficient=0.5)["resistance"] - plain["resistance"]
    assert air == pytest.approx(0.5 * 600 * 1.225 * plain["speed"] ** 2 / 2)
    trial = row(power_factor=1.03, revolution_factor=0.99)
    assert [trial[name] / plain[name] for name in ("delivered_power", "rpm")] == pytest.approx([1.03, 0.99])


def test_prohaskas_plot_returns_the_form_factor_and_its_error(analyse):
    speeds = np.linspace(0.6, 1.8, 13)
    noisy = towed_at(15, speeds, 0.25) * (1 + 0.003 * np.random.default_rng(1).normal(size=13))
    exact, report = (
        analyse(water={}, resistance=inline(V=speeds, R=values), ship={"form_factor": "prohaska"})
        for values in (towed_at(15, speeds, 0.25), noisy)
    )
    assert exact.summary["form_factor"] == pytest.approx(0.25)
    used = report.column("prohaska", "used") > 0
    line = stats.linregress(*(report.column("prohaska", name)[used] for name in ("Fn4_CF", "CT_CF")))
    assert (used.sum(), report.summary["form_factor_se"]) == (8, pytest.approx(line.intercept_stderr))
    assert "prohaska" in report.figures
    with pytest.raises(CaseError, match="there are 1"):
        analyse(ship={"form_factor": "prohaska"})


def test_a_bent_curve_is_fitted_well_or_warned_of():
    report = load_variation(ship_case("cubic-misses-curve"))
    (point,) = report.tables["self_propulsion"]
    assert (point["w"], point["eta_R"], report.warnings) == (
        pytest.approx(0.2, abs=0.003),
        pytest.approx(1, abs=0.003),
        [],
    )
    (warning,) = load_variation(ship_case("cubic-misses-curve", "propeller.measured_degree=3")).warnings
    assert "measured_degree" in warning


def test_scatter_alone_seldom_raises_the_degree():
    rng = np.random.default_rng(4)
    j = np.linspace(0, 0.85, 18)
    curves = [
        MeasuredCurve(j, KT(j) + 1e-3 * rng.normal(size=18), KQ(j) + 1e-4 * rng.normal(size=18)) for _ in range(100)
    ]
    assert sum(curve.degree > 3 for curve in curves) <= 6


def test_runs_without_torque_give_t_and_w(analyse):
    whole = readings(LOADING, Rc=40)
    report = analyse({name: whole[name] for name in "VnTF"}, ship=False)
    full = analyse(ship=False)
    for name in ("t", "w"):
        assert report.column("self_propulsion", name) == pytest.approx(full.column("self_propulsion", name))
    assert report.warnings == []


def test_each_configuration_has_its_own_propeller(analyse):
    heavier = {"measured": CURVE | {"KQ": [1.05 * kq for kq in CURVE["KQ"]]}}
    both = joined(readings(LOADING, Rc=40), readings(LOADING, Rc=40, eta_R=1.02 / 1.05))
    both["configuration"] = ["A"] * 6 + ["B"] * 6
    report = analyse(both, propellers={"b": heavier})
    assert report.column("runs", "eta_R") == pytest.approx(1.02)
    assert report.column("comparison", "eta0_ratio") == pytest.approx(1 / 1.05)
    with pytest.raises(CaseError, match=r"propellers.C is no configuration"):
        analyse(both, propellers={"C": heavier})
    with pytest.raises(CaseError, match=r"propellers.B.diameter is 250 m"):
        analyse(both, propellers={"B": {"diameter": 250}})


@pytest.mark.parametrize("method", ["load variation", "continental"])
def test_standard_errors_cover_the_truth_and_equal_hulls_seldom_differ(analyse, method):
    speeds = np.linspace(1.35, 1.85, 3 if method == "load variation" else 8)
    clean = joined(*(readings(LOADING, speed, Rc=40) for speed in speeds))
    truth = analyse(clean)
    if method == "continental":
        at_ship = [row["CT"] for row in truth.tables["self_propulsion"] if row["point"] == "ship"]
        clean = readings(at_ship, speeds, Rc=40)
    rng = np.random.default_rng(7)
    count = 180 // len(speeds)
    size = len(clean["V"])
    runs = joined(*[clean] * count)
    for name, share in {"V": 0.001, "n": 0.001, "T": 0.004, "Q": 0.004, "F": 0.006}.items():
        runs[name] = runs[name] * (1 + share * rng.normal(size=count * size))
    report = analyse(runs | {"configuration": np.repeat([f"test {i}" for i in range(count)], size)})
    freedom = 9 if method == "load variation" else 5
    for name in ("t", "w", "eta_R", "delivered_power"):
        rows = (report.column("ship", column).reshape(count, -1) for column in (name, f"{name}_se", "speed"))
        found, error, speed = rows
        wanted = truth.column("ship", name) * (speed / truth.column("ship", "speed")) ** (
            3 * (name == "delivered_power")
        )
        covered = np.mean(np.abs(found - wanted) < stats.t.ppf(0.9, freedom) * error)
        assert covered == pytest.approx(0.8, abs=0.1), name  # three standard deviations of the count
    assert np.nanmean(report.column("comparison", "significant")) < 0.15


def test_a_real_gain_is_told_from_the_scatter(analyse):
    both = joined(readings(LOADING, Rc=40), readings(LOADING, Rc=40, eta_R=1.02 / 0.98))
    both["Q"] *= 1 + 0.002 * np.random.default_rng(2).normal(size=12)
    row = analyse(both | {"configuration": ["bare"] * 6 + ["fin"] * 6}).tables["comparison"][-1]
    assert row["significant"]
    assert row["ship_power_ratio"] == pytest.approx(0.98, abs=3 * row["ship_power_ratio_se"])


def test_a_warning_is_given_once_for_all_speeds(analyse):
    runs = joined(*(readings(LOADING, speed, Rc=40) for speed in np.linspace(1.3, 1.9, 7)))
    (failure,) = analyse(runs, target_thrust=900).warnings
    assert "1.3 m/s, 1.4 m/s, 1.5 m/s, 1.6 m/s and 3 more" in failure


def test_a_models_curve_on_a_ship_is_corrected_or_warned_of(make_case):
    plain = in_wake(ship_case("model-curve-on-ship"))
    assert plain.summary["eta0"] == pytest.approx(0.545, abs=0.001)
    assert "measured_diameter" in plain.warnings[0]
    model = "propeller.measured_diameter=0.232143", "propeller.measured_rps=18"
    corrected = in_wake(ship_case("model-curve-on-ship", *model))
    assert (corrected.summary["eta0"], corrected.warnings) == (pytest.approx(0.557, abs=0.001), [])

    advance = {"J": [0.3, 0.5]}
    propeller = RIG["propeller"] | SECTION
    scaled = open_water(make_case(propeller=propeller, open_water=advance | {"ship": {"diameter": 6}}))
    j = np.array(CURVE["J"])
    tested = inline(V=3 * j, n=15, T=KT(j) * 0.999 * DENSITY * 225 * 0.2**4, Q=KQ(j) * 0.999 * DENSITY * 225 * 0.2**5)
    propeller |= {"diameter": 6, "measured_diameter": 0.2, "measured": tested, "measured_rps": None}
    direct = open_water(make_case(water={"kind": "sea"}, propeller=propeller, open_water=advance))
    for name in ("KT", "KQ"):
        assert direct.column("open_water", name) == pytest.approx(scaled.column("open_water_ship", name), rel=2e-4)
    assert direct.summary["KQ_rms_from_measured"] < 1e-9


def test_fin_angle_leads_with_the_angles_and_what_they_are_worth():
    report = fin_angle(ship_case("rudder-stock"))
    assert list(report.summary)[:2] == ["port_recommended_angle", "port_basis"]
    assert "do not set a fin by it" in report.summary["port_basis"]
    assert "athwartships" in report.tables["rudder"][3]["dimension"]
