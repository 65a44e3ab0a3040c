"""Without `ship` the numbers are as they were, and each command says where the case disagrees with itself."""

import json
import re
import shutil

import pytest
import yaml
from ships import KNOT, run, said
from support import FAULTS

import propcli

FOLDER = FAULTS / "one-ship"


def case(name, file="case.yaml"):
    return FOLDER / name / file


def written(report, folder, name):
    """From a folder that has been moved, so that it can lean on no other file."""
    report.write(folder / "first", plot_format=None)
    return shutil.move(folder / "first", folder / "moved" / name) / name


def test_two_wakes_are_both_named(tmp_path):
    sized = run("size", case("two-wakes"))
    path = written(sized, tmp_path, "sized.yaml")
    for report in (sized, *(run(name, path) for name in ("in-wake", "powering", "blade-rate"))):
        assert "0.200" in said(report, "two-wakes")
        assert "0.256" in said(report, "two-wakes")
    assert "the wake is 0" in said(run("blade-rate", path, "inflow=null"), "two-wakes")


def test_the_same_keys_under_ship_give_one_wake(tmp_path):
    keys = yaml.safe_load(case("two-wakes").read_text(encoding="utf-8"))
    keys["ship"] = keys.pop("powering") | {name: keys["size"].pop(name) for name in ("speed", "rps")}
    keys["inflow"]["file"] = case("two-wakes", "wake.csv")
    sized = run("size", keys)
    assert sized.summary["power"] == pytest.approx(33_666e3, rel=1e-4)
    assert run("in-wake", written(sized, tmp_path, "sized.yaml")).summary["power"] == pytest.approx(33_666e3, rel=1e-3)


def test_stern_and_cavitation_know_of_twin_screws():
    stern = run("stern", case("stern-hull-keys")).summary
    row = run("powering", case("stern-hull-keys")).tables["speed_power"][1]
    assert (stern["rps"], stern["power"]) == pytest.approx((row["rps"], row["power"]), rel=1e-4)
    assert stern["resistance"] == pytest.approx(1219e3)
    assert run("cavitation", case("stern-hull-keys")).summary["keller_area_ratio"] == pytest.approx(0.583, abs=1e-3)


def test_a_stator_is_applied_or_said_to_be_left_out(tmp_path):
    for name in ("powering", "cavitation"):
        assert said(run(name, case("stator-ignored")), "stator-left-out")
    both = run("stern", case("stator-ignored"), "stern.optimise=both")
    path = written(both, tmp_path, "optimised.yaml")
    powering = run("powering", path)
    assert powering.summary["light_running_margin"] == pytest.approx(0.046, abs=0.01)
    assert not said(powering, "stator-left-out")
    # The wake's peak is kept, so the sheet comes and goes.
    assert re.match(
        r"back sheet on up to \d% of the blade, for \d+° of the turn", run("cavitation", path).summary["verdict"]
    )


def test_a_new_blades_gain_is_not_the_stators(tmp_path):
    both = run("stern", case("stator-credit"))
    again = run("stern", written(both, tmp_path, "optimised-stern.yaml")).summary
    assert again["power"] == pytest.approx(both.summary["power"], rel=1e-4)
    assert again["stator_saved_pct"] == pytest.approx(both.summary["stator_saved_pct"], abs=0.01)
    assert (both.summary["stator_verdict"], both.summary["blade_verdict"]) == ("unclear", "saving")
    first = run("stern", case("stator-credit"), "stern.optimise=stator").view.answer[0]
    assert abs(first.value) < 1
    assert "with its rudder: unclear" in first.remark


@pytest.mark.parametrize("command", ["in-wake", "cavitation", "blade-rate", "stern"])
def test_a_test_that_is_passed_over_is_named_with_the_gap(command):
    report = run(command, case("test-ignored"))
    gap = 100 * (2238e3 / report.summary["thrust"] - 1)
    assert f"{gap:+.0f}." in said(report, "test-left-out")
    assert said(report, "test-left-out") in report.warnings


def test_a_models_depth_beside_a_ships_diameter():
    assert "radius of 3.95 m" in said(run("cavitation", case("shallow-shaft")), "tips-out-of-water")
    assert not said(run("cavitation", case("shallow-shaft"), "cavitation.immersion=6.7 m"), "tips-out-of-water")


def test_a_written_case_keeps_every_configuration(tmp_path):
    path = written(run("size", case("ballast-dropped")), tmp_path, "sized.yaml")
    rows = run("powering", path, "powering.configuration=ballast").tables["speed_power"]
    assert [row["R"] for row in rows] == pytest.approx([313e3, 458e3, 655e3, 940e3])


def test_a_written_case_keeps_the_hull(tmp_path):
    path = written(run("size", case("written-case-drops-input", "stern.yaml")), tmp_path, "sized.yaml")
    stern = run("stern", path).summary
    assert (stern["t"], stern["power"]) == pytest.approx((0.147, 6664e3), rel=0.005)


def test_a_written_case_keeps_the_table_and_runs_every_command_that_it_has_keys_for(tmp_path):
    sized = run("size", case("written-case-drops-input"), "powering.pitch=controllable")
    assert "550 kN" in said(sized, "keys-disagree")
    assert "500 kN" in said(sized, "keys-disagree")
    path = written(sized, tmp_path, "sized.yaml")
    powering = run("powering", path)
    assert len(powering.tables["speed_power"]) == 6
    assert powering.summary["top_speed"] > 15 * KNOT
    designed = run("optimise-blade", path, "optimise_blade.back_margin=original")
    assert "powering.pitch" in said(designed, "key-not-written")
    optimised = propcli.load_case(written(designed, tmp_path, "optimised.yaml"))
    assert {"size", "powering", "in_wake", "cavitation", "optimise_blade"} <= set(optimised.analyses)
    for name in optimised.analyses:
        assert getattr(propcli, name)(optimised).tables


def test_a_written_case_keeps_the_groups_of_every_command(tmp_path):
    """Each example's other keys go beside a sizing, and must come out as they went in."""
    sizing = yaml.safe_load(case("size-ignores-propeller-keys").read_text(encoding="utf-8"))
    tank = case("summary-lacks-answer").parent
    keys = sizing | {
        "load_variation": {"resistance": {"file": tank / "resistance.csv"}},
        "fin_angle": {"inflow_angle": {"port": -20, "starboard": "0.35 rad"}},
        "baseline_tolerance": 0.01,
    }
    before = propcli.load_case(keys)
    after = propcli.load_case(written(propcli.size(before), tmp_path, "sized.yaml"))
    assert (after.fin_angle, after.baseline_tolerance) == (before.fin_angle, 0.01)
    assert after.load_variation.resistance["R"].tolist() == before.load_variation.resistance["R"].tolist()


def test_size_says_which_of_the_propellers_keys_it_passes_over():
    report = run("size", case("size-ignores-propeller-keys"))
    for words in ("size.diameter", "size.area_ratio", "4.8", "0.85"):
        assert words in " ".join(report.warnings)
    obeyed = run("size", case("size-ignores-propeller-keys"), "ship.speed=15 kn").summary
    assert (obeyed["diameter"], obeyed["area_ratio"]) == (4.8, 0.85)


@pytest.mark.parametrize("command", ["in-wake", "cavitation", "blade-rate", "stern"])
@pytest.mark.parametrize(
    ("point", "words"),
    [
        ("{speed: 14.5 kn, power: 7500}", 'did you mean "7500 kW"'),
        ("{speed: 14.5, rps: 100 rpm}", 'did you mean "14.5 kn"'),
        ("{speed: 14.5 kn, thrust: 800 MN}", 'did you mean "800 kN"'),
        ("{speed: 14.5 kn, thrust: 800}", 'did you mean "800 kN"'),
        ("{speed: 14.5 kn, rps: 1.7 rpm}", 'did you mean "1.7 rps"'),
    ],
)
@pytest.mark.parametrize("has_ship", [False, True])
def test_an_impossible_point_is_an_error_that_names_the_unit(command, point, words, has_ship):
    group = "ship" if has_ship else command.replace("-", "_")
    report = run(command, case("impossible-duty"), "cavitation=null", "blade_rate=null", f"{group}={point}")
    assert words in report.failures[0]
    assert report.warnings[0] == report.failures[0]
    assert "camber" not in " ".join(report.warnings)


def test_a_resistance_in_the_wrong_unit_is_named_too():
    table = "{'V [kn]': [12, 14, 16], 'R [N]': [400, 570, 800]}"
    assert "R [kN]" in run("powering", case("impossible-duty"), f"powering.resistance={table}").failures[0]


@pytest.mark.parametrize("file", ["case.yaml", "between-rows.yaml"])
def test_the_speed_found_for_a_power_takes_that_power(file):
    found = run("size", case("size-speed-search", file)).summary
    again = run("size", case("size-speed-search", file), "size.power=null", f"size.speed={found['speed']}").summary
    assert again["power"] == pytest.approx(found["power"], rel=1e-3)


def test_a_batch_over_tank_tests_gives_one_table_of_their_answers(cli, tmp_path):
    assert cli("batch", case("summary-lacks-answer").parent, "--out", "out", "--no-plots").exit_code == 0
    heading = (tmp_path / "out/summary.csv").read_text(encoding="utf-8").partition("\n")[0].split(",")
    assert {"t", "w", "delivered_power", "rpm", "eta_D", "KT", "KQ", "eta0"} <= set(heading)
    report = json.loads((tmp_path / "out/case/load-variation/report.json").read_bytes())
    assert report["summary"]["delivered_power"] == report["tables"]["ship"][-1]["delivered_power"]
