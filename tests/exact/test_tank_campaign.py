"""A campaign that was made from known factors gives them back, with errors that hold the truth."""

import shutil

import numpy as np
import pytest
from pytest import approx
from ships import said
from support import CASES, FAULTS, columns_of, inline
from tank import CURVE, RIG, readings

from propcli import CaseError, fin_angle, load_case, load_variation, open_water, powering, size
from propcli.solver.tank.blockage import Blockage
from tools import make_campaign as made

LADEN = made.DRAUGHTS["laden"]
STOCK = made.PROPELLERS["stock"]
SHIP = {"scale": 28, "length": 182, "wetted_surface": 7600, "form_factor": 0.22}
ADVANCE = np.arange(0, 0.81, 0.05)


def campaign(folder, *overrides, scatter=0.0):
    shutil.copy(CASES / "campaign/campaign.yaml", folder)
    made.write(folder, 2, scatter)
    return load_variation(load_case(folder / "campaign.yaml", overrides))


@pytest.fixture(scope="module")
def exact(tmp_path_factory):
    return campaign(tmp_path_factory.mktemp("campaign"), "load_variation.contract.speed=15 kn")


def rows_where(report, table, **values):
    return [row for row in report.tables[table] if all(row[name] == value for name, value in values.items())]


def ittc_power(draught, propeller, fins, knots, air, *, keeps_swirl=False):
    """The ship's delivered power, written out from the procedure's formulas."""
    speed = knots * made.KNOT
    model = made.model_speed(knots)
    density, viscosity = 1025.97, 1.1892e-6
    reynolds = speed * draught.length / viscosity
    in_tank = (1 + draught.form_factor) * made.friction(model * draught.length / 28 / made.VISCOSITY)
    at_sea = (1 + draught.form_factor) * made.friction(reynolds)
    at_sea += 0.044 * ((150e-6 / draught.length) ** (1 / 3) - 10 / reynolds ** (1 / 3)) + 0.000125
    total = made.towed(draught, model, fins) / (made.DENSITY * model**2 * draught.wetted_surface / 28**2 / 2) - in_tank
    total += at_sea + (5.68 - 0.6 * np.log10(reynolds)) / 1000 + 0.8 * 1.225 * air / (density * draught.wetted_surface)
    added_wake, added_deduction, _ = made.FINS[fins]
    t = draught.deduction + added_deduction
    wake = t + 0.04 + (draught.wake + added_wake - t - 0.04) * at_sea / in_tank
    if keeps_swirl:
        potential = draught.deduction + 0.04
        wake = potential + (draught.wake - potential) * at_sea / in_tank + added_wake
    thrust = total * density * speed**2 * draught.wetted_surface / 2 / (1 - t)
    section_reynolds = 18 * 0.22**2 * 0.29 * np.hypot(0.5, 0.75 * np.pi) / made.VISCOSITY
    drag = 0.044 / section_reynolds ** (1 / 6) - 5 / section_reynolds ** (2 / 3)
    saved = 2 * 1.1 * (drag - (1.89 + 1.62 * np.log10(0.29 * 6.16 / 30e-6)) ** -2.5) * 0.29 * 4
    loading = thrust / (density * (6.16 * speed * (1 - wake)) ** 2)
    j = (propeller.kt + 0.3 * 0.76 * saved - np.polynomial.Polynomial([0, 0, loading])).roots().max()
    rps = speed * (1 - wake) / (j * 6.16)
    return 2 * np.pi * density * rps**3 * 6.16**5 * (propeller.kq(j) - 0.25 * saved) / propeller.rotative


@pytest.mark.parametrize("fins", made.FINS)
@pytest.mark.parametrize("propeller", made.PROPELLERS)
@pytest.mark.parametrize(("draught", "air"), [("laden", 500), ("ballast", 650)])
def test_each_series_gives_back_its_factors_and_its_ship(exact, draught, air, propeller, fins):
    hull = made.DRAUGHTS[draught]
    screw = made.PROPELLERS[propeller]
    which = {"draught": draught, "configuration": propeller + fins}
    truth = [hull.wake + made.FINS[fins][0], hull.deduction + made.FINS[fins][1], screw.rotative]
    for row in rows_where(exact, "self_propulsion", **which) + rows_where(exact, "faired", **which):
        assert [row["w"], row["t"], row["eta_R"]] == approx(truth, abs=5e-4)
    for row in rows_where(exact, "ship", **which):
        assert row["delivered_power"] == approx(ittc_power(hull, screw, fins, row["knots"], air), rel=1e-3)
        if fins:
            assert row["delivered_power_ittc78"] == row["delivered_power"]
            assert row["delivered_power_ittc99"] == approx(
                ittc_power(hull, screw, fins, row["knots"], air, keeps_swirl=True), rel=1e-3
            )
            assert row["w_ittc99"] > row["w_ittc78"]
    for row in rows_where(exact, "contract", **which) + rows_where(exact, "faired", **which):
        assert row["delivered_power"] == approx(ittc_power(hull, screw, fins, row["speed"] / made.KNOT, air), rel=1e-3)


def test_the_answer_is_at_the_contract(exact):
    summary = exact.summary
    assert exact.warnings == []
    assert exact.view.answer[0].result.name == "contract_speed"
    knots = summary["contract_speed"] / made.KNOT
    assert ittc_power(LADEN, STOCK, "", knots, 500) == approx(5.5e6, rel=1e-3)
    assert summary["contract_power"] == approx(ittc_power(LADEN, STOCK, "", 15, 500), rel=1e-3)
    assert (summary["draught"], summary["saved_by"]) == ("laden", "stock with fins")
    faster = knots + summary["speed_gain"] / made.KNOT
    assert ittc_power(LADEN, STOCK, " with fins", faster, 500) == approx(5.5e6, rel=1e-3)
    for scaling, keeps_swirl in (("ittc78", False), ("ittc99", True)):
        ratio = ittc_power(LADEN, STOCK, " with fins", knots, 500, keeps_swirl=keeps_swirl) / 5.5e6
        assert summary[f"power_saved_pct_{scaling}"] == approx(100 * (1 - ratio), abs=0.1)
        at_14 = rows_where(exact, "comparison", draught="laden", configuration="stock with fins", point="ship")[2]
        assert at_14[f"ship_power_ratio_{scaling}"] == approx(ratio, abs=0.002)
    (at_power,) = rows_where(exact, "contract", draught="laden", configuration="stock", given="power")
    own = columns_of(exact, "ship")
    assert (
        summary["contract_rpm"]
        == at_power["rpm"]
        == approx(np.interp(knots, own["knots"][:5], own["rpm"][:5]), rel=2e-3)
    )


def test_each_draught_has_its_own_coefficients(exact):
    for name, draught in made.DRAUGHTS.items():
        for row in rows_where(exact, "towed", draught=name, configuration="stock"):
            assert row["form_factor"] == approx(draught.form_factor, abs=5e-4)
            assert row["C_F"] == approx(made.friction(row["V"] * draught.length / 28 / made.VISCOSITY), rel=1e-3)
            assert row["C_R"] == approx(0.35 * row["Fn"] ** 4, abs=2e-6)
            assert row["C_T"] == approx(
                row["R"] / (made.DENSITY * row["V"] ** 2 * draught.wetted_surface / 28**2 / 2), rel=1e-5
            )
            assert (row["R_faired"], row["off_curve_pct"]) == (approx(row["R"], rel=1e-4), approx(0, abs=0.01))


@pytest.mark.parametrize("reference", ["stock", "design with fins"])
def test_the_written_ship_gives_the_same_power_and_can_be_sized(tmp_path, reference):
    changes = (f"load_variation.reference={reference}", "load_variation.ship.wake_scaling=ittc99")
    report = campaign(tmp_path, *changes)
    report.write(tmp_path / "out", None)
    case = load_case(tmp_path / "out/predicted.yaml")
    conditions = powering(case).tables["conditions"]
    assert [row["condition"] for row in conditions][::2] == [f"laden, {reference}", f"ballast, {reference}"]
    assert [row["power"] for row in conditions] == approx([5.5e6] * 4, rel=0.005)
    assert 60 * conditions[0]["rps"] == approx(report.summary["contract_rpm"], rel=0.002)
    # A propeller of the series has another efficiency, but must drive the same ship.
    sized = size(case).tables["conditions"]
    for name in ("speed", "thrust"):
        assert [row[name] for row in sized] == approx([row[name] for row in conditions], rel=1e-4)


def two_tests(rng, knots, loads, offset, scatter=0.003, **keys):
    """One ship, tested twice. The second test's speeds are this share higher."""

    def read(values):
        return values * (1 + scatter * rng.normal(size=np.shape(values)))

    rows = [
        made.run(LADEN, STOCK, "", made.model_speed(each) * factor, load)
        for factor in (1, 1 + offset)
        for each in knots
        for load in loads
    ]
    speed, rps, thrust, torque, force = np.array(rows).T
    names = np.repeat(["first", "second"], len(rows) // 2)
    runs = inline(configuration=names, V=speed, n=rps, T=read(thrust), Q=read(torque), F=force + read(thrust) - thrust)
    towing = made.model_speed(np.linspace(11, 17, 13))
    resistance = inline(V=towing, R=read(np.array([made.towed(LADEN, each, "") for each in towing])))
    measured = inline(
        J=ADVANCE,
        KT=STOCK.kt(ADVANCE) + read(np.full(17, 0.2)) - 0.2,
        KQ=STOCK.kq(ADVANCE) + read(np.full(17, 0.025)) - 0.025,
    )
    section = {"c_D": 0.29, "P_D": 0.76, "t_c": 0.05}
    propeller = {"diameter": 0.22, "blades": 4, "reference_section": section, "measured_rps": 18, "measured": measured}
    return {"propeller": propeller, "load_variation": {"runs": runs, "resistance": resistance, "ship": SHIP} | keys}


@pytest.mark.parametrize(
    ("knots", "loads"),
    [((13, 14.5, 16), made.LOADS), ((15,), np.linspace(0.7, 1.3, 7)), ((12, 13, 14, 15, 16), (1.0,))],
    ids=["three speeds", "one speed", "one run a speed"],
)
def test_two_tests_of_one_ship_differ_no_more_often_than_the_level_says(knots, loads):
    rng = np.random.default_rng(3)
    verdicts = []
    for _ in range(40):
        report = load_variation(load_case(two_tests(rng, knots, loads, rng.uniform(-0.03, 0.03))))
        verdicts += [row["significant"] for row in rows_where(report, "comparison", point="ship")]
    assert len(verdicts) == 40 * len(knots)
    # 5%, and two standard deviations of so small a sample.
    assert np.mean(verdicts) <= 0.05 + 2 * np.sqrt(0.05 * 0.95 / len(verdicts))


def test_the_errors_hold_the_truth_when_all_three_tests_scatter():
    rng = np.random.default_rng(4)
    plan = ((13, 14.5, 16), np.linspace(0.7, 1.3, 8), 0.0)
    contract = {"contract": {"power": 6e6, "speed": 7.5}}
    truth = load_variation(load_case(two_tests(rng, *plan, scatter=0, **contract)))
    reports = [load_variation(load_case(two_tests(rng, *plan, **contract))) for _ in range(60)]
    for name in ("delivered_power", "rpm", "w", "t", "eta_R", "contract_speed", "contract_power", "speed_gain"):
        scores = [(each.summary[name] - truth.summary[name]) / each.summary[f"{name}_se"] for each in reports]
        # A sample of 60 gives the spread to about 10%, and the errors are themselves estimates.
        assert np.sqrt(np.mean(np.square(scores))) == approx(1, abs=0.35), name
    assert not said(reports[0], "errors-too-small")
    assert "the towed test or the open-water curve" in said(truth, "errors-too-small")


def fault(name, *overrides):
    return load_variation(load_case(FAULTS / "tank" / name / "case.yaml", overrides))


def test_slower_runs_are_no_saving():
    report = fault("comparison-speed-offset")
    assert abs(report.summary["power_saved_pct"]) < 0.2
    assert not any(row["significant"] for row in report.tables["comparison"])


@pytest.mark.parametrize(("row", "factor"), [(7, 1.04), (1, 0.96), (12, 1.05), (4, 0.97)])
def test_a_towed_run_off_its_curve_is_named(row, factor):
    case = two_tests(np.random.default_rng(row), (13, 14.5, 16), made.LOADS, 0.0, scatter=0.002)
    assert load_variation(load_case(case)).warnings == []
    case["load_variation"]["resistance"]["R"][row] *= factor
    report = load_variation(load_case(case))
    assert np.flatnonzero(report.column("towed", "outlier")).tolist() == [row]
    assert len(report.warnings) == 1


def test_a_self_propulsion_run_off_its_curve_is_named():
    case = two_tests(np.random.default_rng(1), (12, 12.8, 13.6, 14.4, 15.2, 16), (1.0,), 0.0, scatter=0.001)
    case["load_variation"]["runs"]["Q"][2] *= 1.05
    assert "eta_R by -0.04" in said(load_variation(load_case(case)), "point-off-curve")


def test_an_extrapolation_to_zero_thrust_is_warned_of_and_its_error_reaches_the_straight_line():
    report = fault("zero-thrust-extrapolated")
    (fit,) = report.tables["speeds"]
    assert abs(fit["Rc"] - 38.07) < 1.1 * fit["Rc_se"]
    assert "extrapolated" in report.warnings[0]


def test_blockage_check_values():
    for (breadth, depth), expected in {(16, 7): (0.003305, 0.001232), (8, 3): (0.017401, 0.010754)}.items():
        tank = Blockage(breadth, depth, 7.357, 0.343)
        assert (tank.schuster(2.196, 0.85), tank.tamura(2.196)) == approx(expected, rel=3e-4)  # they have g = 9.81


def test_blockage_raises_every_speed_and_keeps_the_forces():
    case = two_tests(np.random.default_rng(1), (13, 16), made.LOADS, 0.0)
    plain = load_variation(load_case(case))
    case["load_variation"]["blockage"] = {"breadth": 10, "depth": 5, "section_area": 0.4}
    corrected = load_variation(load_case(case))
    for table, force in (("runs", "T"), ("towed", "R")):
        speed = plain.column(table, "V")
        added = 0.008 / (1 - 0.008 - speed**2 / (9.80665 * 5))
        assert corrected.column(table, "V") == approx(speed * (1 + added))
        assert corrected.column(table, force) == approx(plain.column(table, force))
    assert corrected.column("towed", "blockage_pct") == approx(100 * added, rel=1e-4)
    case["load_variation"]["blockage"]["depth"] = 0.25
    with pytest.raises(CaseError, match="no correction"):
        load_variation(load_case(case))


@pytest.mark.parametrize("form", ["coefficients", "readings"])
def test_a_ducts_thrust_counts_in_both_tests(form):
    runs = readings([0.5, 1, 1.5, 2])
    whole = load_variation(load_case(RIG | {"load_variation": {"runs": inline(**runs)}}))
    thrust = runs.pop("T")
    j, kt, kq = (np.array(CURVE[name]) for name in ("J", "KT", "KQ"))
    measured = inline(J=j, KTP=0.8 * kt, KTD=0.2 * kt, KQ=kq)
    if form == "readings":
        force = 1000 * 15**2 * 0.2**4
        measured = inline(V=3 * j, n=15, Tp=0.8 * kt * force, Td=0.2 * kt * force, Q=kq * force * 0.2)
    case = RIG | {"propeller": {"diameter": 0.2, "measured": measured}}
    case["load_variation"] = {"runs": inline(**runs, Tp=0.75 * thrust, Td=0.25 * thrust)}
    report = load_variation(load_case(case))
    table = columns_of(report, "runs")
    assert table["w"] == approx(whole.column("runs", "w"))
    assert (table["T_duct"], table["duct_share"], table["duct_share_open"]) == (
        approx(thrust / 4),
        approx(0.25),
        approx(0.2),
    )
    curve = open_water(load_case(case | {"open_water": {"J": 0.4}})).tables["open_water"][0]
    assert curve["KTN"] == approx(0.2 * curve["KT"])


def test_a_survey_gives_the_nominal_wake():
    keys = RIG | {"load_variation": {"runs": inline(**readings([0.1, 1, 1.5, 2]))}}
    # From the axis to the tip, the area mean of r/R is 2/3.
    report = load_variation(load_case(keys | {"inflow": {"r_R": [0, 1], "vx": [0.35, 0.65]}}))
    (fit,) = report.tables["speeds"]
    assert (fit["w_nominal"], fit["C0_nominal"]) == approx((0.45, 0.15))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("reference=stok", "stock"),
        ("contract.draught=design", "not under load_variation.ship.draughts"),
        ("ship.draughts.ballast=null", 'has the draught "ballast"'),
        ("ship.draughts.ballast.length=null", "ballast.length is missing"),
        ("configurations.design.towed=design", "no configuration of the resistance"),
        ("ship=null", "needs `load_variation.ship`"),
    ],
)
def test_a_campaigns_names_must_agree(change, words):
    with pytest.raises(CaseError, match=words):
        load_case(CASES / "campaign/campaign.yaml", [f"load_variation.{change}"])


def test_a_contract_beyond_the_runs_gives_no_number(tmp_path):
    report = campaign(tmp_path, "load_variation.contract.power=6500")
    assert "contract_speed" not in report.summary
    assert "the runs cover only" in report.failures[0]


@pytest.mark.parametrize("mirror", [1, -1])
def test_a_lopsided_sweeps_band_follows_its_readings(mirror):
    tests = load_case(FAULTS / "tank/fin-sweep-parabola/case.yaml").fin_angle.tests.columns
    report = fin_angle(load_case({"fin_angle": {"tests": inline(**tests | {"port_deg": mirror * tests["port_deg"]})}}))
    peak, *band = (mirror * report.summary[f"port_tested{end}"] for end in ("", "_low", "_high"))
    assert 4 <= peak <= 7
    assert sorted(band) == approx([3, 13], abs=0.5)


def test_a_band_always_holds_the_best_angle_tested():
    rng = np.random.default_rng(5)
    angles = np.arange(-8.0, 21, 4)
    for _ in range(100):
        off = angles - rng.uniform(-10, 22)
        eta = 0.7 - np.where(off < 0, *10 ** rng.uniform(-5, -3.5, 2)) * off**2 + 5e-4 * rng.normal(size=8)
        summary = fin_angle(
            load_case({"fin_angle": {"tests": inline(port_deg=angles, starboard_deg=0, eta=eta)}})
        ).summary
        if summary["port_tested"] is None:
            assert summary["port_best_tested"] in (-8, 20)
        else:
            assert summary["port_tested_low"] <= summary["port_best_tested"] <= summary["port_tested_high"]


def test_a_sweep_from_runs_at_uneven_speeds_and_loads_finds_the_true_peak():
    rng = np.random.default_rng(6)
    rows = []
    for port, starboard in [(0, 0), (4, 0), (8, 0), (12, 0), (8, -4), (8, 4)]:
        # The fins' thrust pulls the model, most at 7° and −1°.
        pull = 1.2 - 0.012 * ((port - 7) ** 2 + (starboard + 1) ** 2)
        for load in rng.uniform(0.95, 1.05) * np.array([0.9, 1.1]):
            speed, rps, _, torque, force = made.run(LADEN, STOCK, "", 1.4 * rng.uniform(0.99, 1.01), load)
            rows.append([port, starboard, speed, rps, torque, force - pull * (speed / 1.4) ** 2])
    runs = inline(**dict(zip(("port_deg", "starboard_deg", "V", "n", "Q", "F"), np.array(rows).T, strict=True)))
    towing = np.linspace(1.3, 1.5, 5)
    resistance = inline(V=towing, R=[made.towed(LADEN, each, "") for each in towing])
    report = fin_angle(load_case({"fin_angle": {"runs": runs, "resistance": resistance}}))
    assert (report.summary["port_tested"], report.summary["starboard_tested"]) == approx((7, -1), abs=0.3)
    table = columns_of(report, "efficiencies")
    _, rps, _, torque, force = made.run(LADEN, STOCK, "", 1.4, 1.0)
    bare = (made.towed(LADEN, 1.4, "") - force) * 1.4 / (2 * np.pi * rps * torque)
    assert (bare < table["eta"]).all()
    assert (table["eta"] < 1.08 * bare).all()
    assert np.abs(table["load_moved_pct"]).max() < 12
    assert set(zip(table["port_deg"], table["starboard_deg"], strict=True)) == {tuple(row[:2]) for row in rows}
