"""With `ship`, every command works from the same hull, wake, curve and operating point."""

import numpy as np
import pytest
from ships import KNOT, RUDDER, RUNNING, STATOR, bulk_carrier, model_test_of, resistance, run, said, survey
from support import CASES

import propcli
from propcli.commands import COMMANDS

QUICK = ("cavitation.J=0.6",)


def random_ship(seed):
    """Each bit of the seed switches one feature, so that the first sixteen hold every combination of four."""
    rng = np.random.default_rng(seed)
    is_twin, has_survey, has_test, has_fins = (bool(seed & bit) for bit in (1, 2, 4, 8))
    case = bulk_carrier()
    shafts = 2 if is_twin else 1
    wake = rng.uniform(0.15, 0.28)
    case["propeller"] |= {
        "blades": int(rng.integers(4, 6)),
        "diameter": rng.uniform(5.6, 6.4),
        "pitch_ratio": rng.uniform(0.75, 1.05),
        "rotation": rng.choice(["right", "left"]),
    }
    case["ship"] = {
        "resistance": resistance(shafts * rng.uniform(350e3, 550e3)),
        "shafts": shafts,
        "wake_fraction": wake,
        "thrust_deduction": rng.uniform(0.1, 0.2),
        "eta_R": rng.uniform(0.97, 1.04),
        "sea_margin": rng.uniform(0, 0.2),
        "speed": f"{rng.uniform(12.5, 14.5)} kn",
        "conditions": {
            "laden": None,
            "ballast": {"resistance": resistance(shafts * 330e3), "wake_fraction": wake + 0.04, "immersion": 4.5},
            "towing": {"speed": "10 kn", "tow": shafts * rng.uniform(100e3, 250e3)},
            "slow": {"power": rng.uniform(2.5e6, 3.5e6)},
        },
    }
    case["inflow"] = survey(depth=rng.uniform(0.2, 0.4)) if has_survey else None
    if has_test:
        case["propeller"] |= model_test_of(case["propeller"])
    if has_fins:
        case |= {"stator": STATOR, "rudder": RUDDER}
    return case


def test_the_commands_that_must_agree():
    assert {"powering", "in-wake", "cavitation", "blade-rate", "stern"} <= {command.name for command in RUNNING}


@pytest.mark.parametrize("seed", [*range(8), 10, 13, 15])
def test_all_commands_give_one_rpm_and_one_power(seed):
    case = propcli.load_case(random_ship(seed), QUICK)
    rows = propcli.powering(case).tables["conditions"]
    assert [row["condition"] for row in rows] == ["laden", "ballast", "towing", "slow"]
    row = rows[(seed + seed // 4) % 4]
    for command in RUNNING:
        report = command.function(case, condition=row["condition"])
        assert report.failures == []
        for name in ("speed", "thrust", "rps", "power"):
            assert report.summary[name] == pytest.approx(row[name], rel=0.005), (command.name, name)


def test_each_conditions_thrust_is_that_of_the_formula():
    keys = random_ship(1)
    ship = keys["ship"]
    laden, _, towing, slow = run("powering", keys).tables["conditions"]
    at_14 = ship["resistance"]["R"][3]
    for row, tow in ((laden, 0), (towing, ship["conditions"]["towing"]["tow"]), (slow, 0)):
        calm = at_14 * (row["speed"] / KNOT / 14) ** 2.4
        needed = (calm * (1 + ship["sea_margin"]) + tow) / ((1 - ship["thrust_deduction"]) * 2)
        assert row["thrust"] == pytest.approx(needed, rel=1e-6)
    assert slow["power"] == pytest.approx(ship["conditions"]["slow"]["power"])
    assert laden["share"] == 0.25


def test_a_ship_gives_what_the_same_keys_gave_under_powering():
    case = bulk_carrier()
    hull = {name: value for name, value in case["ship"].items() if name not in ("speed", "rps")}
    before = run("powering", {"water": {"kind": "sea"}, "propeller": case["propeller"], "powering": hull})
    after = run("powering", case)
    for table in ("speed_power", "pull"):
        assert after.tables[table] == before.tables[table]
    assert after.warnings == []


def test_the_curve_is_the_test_then_the_series_then_the_panel_method():
    case = bulk_carrier()
    series = run("blade-rate", case).summary
    by_panel = run("blade-rate", case, "solver.method=panel").summary
    case["propeller"] |= model_test_of(case["propeller"])
    by_test = run("blade-rate", case).summary
    assert [each["open_water_curve"] for each in (by_test, series, by_panel)] == ["measured", "series", "panel"]
    # 4% more thrust at each J takes about 4 / 3.3 % fewer revolutions.
    assert by_test["rps"] / series["rps"] == pytest.approx(0.988, abs=0.004)


@pytest.mark.parametrize("solver", ["{method: disc}", "{method: disc, calibrate: panel}", "{grid: [18, 12]}"])
def test_any_solver_keys_still_give_one_point(solver):
    reports = [run(command.name, bulk_carrier(), f"solver={solver}", *QUICK) for command in RUNNING]
    assert np.ptp([report.summary["power"] for report in reports]) < 1e-6 * reports[0].summary["power"]


@pytest.mark.parametrize("inflow", [survey(), survey() | {"kind": "effective"}, {"w": 0.3}])
def test_without_a_typed_wake_the_inflow_gives_it(inflow):
    case = bulk_carrier() | {"inflow": inflow}
    del case["ship"]["wake_fraction"]
    reports = [run(name, case, "solver.method=panel") for name in ("powering", "blade-rate")]
    point = {name: reports[0].summary[name] for name in ("speed", "thrust")}
    alone = {"water": {"kind": "sea"}, "propeller": case["propeller"], "inflow": inflow, "blade_rate": point}
    for report in reports:
        assert report.summary["rps"] == pytest.approx(run("blade-rate", alone).summary["rps"], rel=1e-5)
        assert bool(said(report, "wake-not-scaled")) == ("r_R" in inflow and "kind" not in inflow)


def test_an_effective_wake_is_never_scaled_and_its_disagreement_is_told():
    report = run("in-wake", bulk_carrier(), "inflow.kind=effective", "ship.wake_fraction=0.15")
    assert report.summary["wake_exponent"] is None
    assert "0.150" in said(report, "two-wakes")
    assert f"{report.summary['w_effective']:.3f}" in said(report, "two-wakes")


def test_a_wake_that_no_scaling_reaches_is_refused_with_both_wakes():
    with pytest.raises(propcli.CaseError, match=r"nominal wake of 0\.2\d\d.*w of 0\.010"):
        run("blade-rate", bulk_carrier(), "ship.wake_fraction=0.01")


def test_the_ships_factors_include_its_rudder_and_a_stator_changes_them():
    case = bulk_carrier()
    plain = run("powering", case).summary
    stern = run("stern", case | {"stator": STATOR, "rudder": RUDDER})
    rows = {row["fitted"]: row for row in stern.tables["configurations"]}
    assert rows["rudder"]["power"] == pytest.approx(plain["power"], rel=1e-5)
    fitted = run("powering", case | {"stator": STATOR, "rudder": RUDDER})
    assert fitted.summary["power"] == pytest.approx(rows["both"]["power"], rel=1e-4)
    # Swirl against the rotation loads the blades.
    assert fitted.summary["rps"] < 0.99 * plain["rps"]
    assert fitted.summary["light_running_margin"] < plain["light_running_margin"] - 0.01
    counted = run("powering", case | {"stator": STATOR | {"already_counted": True}})
    assert counted.summary["power"] == plain["power"]


def test_without_a_typed_thrust_deduction_the_hull_gives_it_to_every_command():
    hull = {
        "mesh": CASES / "tanker-stern/hull.stl",
        "draught": 11.1,
        "shaft_height": 3.6,
        "propeller_x": 0,
        "panels": 400,
    }
    case = bulk_carrier() | {"hull": hull}
    del case["ship"]["thrust_deduction"]
    (row,) = run("powering", case).tables["conditions"]
    stern = run("stern", case).summary
    assert 0.08 < row["t"] < 0.2
    assert (stern["t"], stern["power"]) == pytest.approx((row["t"], row["power"]), rel=1e-5)


def test_a_commands_own_key_wins_and_verbose_says_which(cli, write_case):
    case = bulk_carrier() | {"blade_rate": {"speed": "12 kn"}}
    case["ship"]["conditions"] = {"laden": {"wake_fraction": 0.25}}
    result = cli("blade-rate", write_case(**case), "--verbose", "--no-plots")
    shown = " ".join(result.output.split())
    for words in (
        "speed 12.00 kn from blade_rate.speed",
        "wake_fraction 0.2500 from ship.conditions.laden.wake_fraction",
        "thrust_deduction 0.1700 from ship.thrust_deduction",
        "shafts 1 by default",
    ):
        assert words in shown


def test_all_conditions_as_variants(cli, write_case, tmp_path):
    path = write_case(**bulk_carrier())
    conditions = "ship.conditions={laden: , ballast: {speed: 15 kn, wake_fraction: 0.27}}"
    result = cli("blade-rate", path, "--set", conditions, "--condition", "all", "--out", "out", "--jobs", 1, "--html")
    assert result.exit_code == 0
    case = propcli.load_case(path, [conditions])
    rows = propcli.blade_rate(case, condition="all").tables["variants"]
    assert [row["condition"] for row in rows] == ["laden", "ballast"]
    assert rows[1]["power"] == propcli.blade_rate(case, condition="Ballast").summary["power"]
    assert repr(rows[1]["power"]) in (tmp_path / "out/variants.csv").read_text(encoding="utf-8")
    assert "ballast" in said(propcli.blade_rate(case), "other-conditions")
    assert 'did you mean "ballast"' in cli("blade-rate", path, "--set", conditions, "--condition", "balast").stderr


@pytest.mark.parametrize("command", [name for name in COMMANDS if name not in ("load-variation", "fin-angle")])
def test_no_command_needs_a_group_of_its_own(command):
    report = run(command, bulk_carrier())
    assert report.failures == []
    assert report.provenance["settings"]["water"]["density"] == pytest.approx(1026, abs=0.2)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("ship.conditions={all: {}}", "--condition could not pick"),
        ("ship.conditions=[laden, ballast]", "must name each condition"),
        ("ship.conditions={a: {share: 0.7}, b: {share: 0.7}}", "sum to 1.4"),
        ("ship.conditions={a: {thrust: 1 kN, power: 1 kW}}", "has thrust and power"),
        ("ship.conditions={a: {rps: 105}}", 'did you mean "105 rpm"'),
        ("ship.conditions={a: {inflow: {vx: 0.7, symmetric: true}}}", "ship.conditions.a.inflow.symmetric"),
        ("ship.speed=14", "write knots as in"),
        ("ship.speed=null", "ship.speed is missing"),
        ("ship.configuration=ballast", "is not in the table"),
    ],
)
def test_a_ship_that_cannot_be_is_refused(change, words):
    with pytest.raises(propcli.CaseError, match=words):
        run("in-wake", bulk_carrier(), change)


@pytest.mark.parametrize("fins", [{}, {"stator": STATOR, "rudder": RUDDER}], ids=["bare", "with a stator"])
def test_the_designed_blade_makes_its_speed_at_its_revolutions(fins, write_case, tmp_path):
    case = bulk_carrier() | fins
    case["propeller"] = {"series": "wageningen-b", "immersion": 7.5, "edge_thickness": "12 mm"}
    case["ship"]["conditions"] = {"laden": {}, "ballast": {"resistance": resistance(400e3), "immersion": 4.4}}
    case["size"] = {"diameter": {"max": 6.2}, "blades": 4}
    case["optimise_blade"] = {"back_margin": "original"}
    path = write_case(**case)
    sized = propcli.size(propcli.load_case(path))
    sized.write(tmp_path / "sized", plot_format=None)
    with_series = propcli.load_case(path, propeller=tmp_path / "sized/propeller.yaml")
    designed = propcli.optimise_blade(with_series)
    designed.write(tmp_path / "blade", plot_format=None)
    assert designed.failures == []
    with_blade = propcli.load_case(path, propeller=tmp_path / "blade/propeller.yaml")
    whole = propcli.load_case(tmp_path / "blade/optimised.yaml")
    for report, loaded in ((sized, with_series), (designed, with_blade), (designed, whole)):
        powering = propcli.powering(loaded)
        assert powering.summary["speed"] == pytest.approx(14 * KNOT)
        assert powering.summary["rps"] == pytest.approx(105 / 60, rel=0.002)
        assert powering.summary["power"] == pytest.approx(report.summary["power"], rel=0.002)
        assert powering.column("conditions", "power") == pytest.approx(report.column("conditions", "power"), rel=1e-6)


def test_a_new_blade_is_anchored_to_the_test_of_the_old_one(write_case, tmp_path):
    case = bulk_carrier() | {"optimise_blade": {"back_margin": "original"}}
    case["propeller"] |= model_test_of(case["propeller"])
    path = write_case(**case)
    designed = propcli.optimise_blade(propcli.load_case(path))
    designed.write(tmp_path / "blade", plot_format=None)
    assert designed.summary["original_power"] == pytest.approx(run("powering", case).summary["power"], rel=0.01)
    powering = propcli.powering(propcli.load_case(path, propeller=tmp_path / "blade/propeller.yaml"))
    assert powering.summary["anchor"].endswith("optimised-anchor.yaml")
    assert powering.summary["power"] == pytest.approx(designed.summary["power"], rel=1e-6)


def test_an_outline_is_designed_for_the_ship():
    report = run("optimise-blade", bulk_carrier(), "propeller.pitch_ratio=null")
    assert report.failures == []
    assert report.summary["rps"] == pytest.approx(105 / 60, rel=0.002)


def test_a_stator_and_a_blade_together_give_a_case_that_agrees_with_them(tmp_path):
    case = bulk_carrier() | {"stator": STATOR, "optimise_blade": {"back_margin": "original"}, "inflow": None}
    report = run("stern", case, "stern.optimise=both")
    report.write(tmp_path, plot_format=None)
    powering = propcli.powering(propcli.load_case(tmp_path / "optimised.yaml"))
    assert powering.summary["power"] == pytest.approx(report.summary["power"], rel=1e-3)
    assert powering.summary["rps"] == pytest.approx(105 / 60, rel=0.002)


def test_another_cases_propeller_comes_with_its_files_and_leaves_the_ships_depth(write_case):
    path = write_case(**bulk_carrier())
    case = propcli.load_case(path, ["propeller.diameter=7.9 m"], propeller=CASES / "kp505/kp505.yaml")
    assert (case.propeller.blades, case.propeller.series, case.propeller.immersion) == (5, None, 7.5)
    assert any(name.endswith("kp505/geometry.csv") for name in case.reading.files.hashes())
    with pytest.raises(propcli.CaseError, match="has no `propeller`"):
        propcli.load_case(path, propeller=CASES / "fin-ship-a/fin-ship-a.yaml")
