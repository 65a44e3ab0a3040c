import json
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from support import B4_70, case_path, example, inline

from propcli import in_wake, open_water, optimise_blade

# Quick settings, for what does not depend on the quality of the optimum.
COARSE = ("solver.grid=[6, 4]", "optimise_blade.face_constraint=false")
SHORT_GA = (*COARSE, "optimise_blade.optimiser=ga", "optimise_blade.evaluations=250")
COMMAND = ["optimise-blade", str(case_path("pre-swirl")), "--json", "--no-plots", *(f"--set={key}" for key in SHORT_GA)]


def assert_reproduced(report, make_case):
    case = make_case(report.attachments["optimised.yaml"].decode())
    again = in_wake(case).summary
    for name in ("thrust", "torque", "power"):
        assert again[name] == pytest.approx(report.summary[name], rel=1e-6)
    return case


def test_both_optimisers_agree_on_the_stand_in(make_case):
    gradient = optimise_blade(example("pre-swirl", "optimise_blade.starts=1"))
    genetic = optimise_blade(
        example("pre-swirl", "optimise_blade.optimiser=ga", "optimise_blade.evaluations=400"), workers=1
    )
    uniform, _, at_target, optimised = gradient.tables["comparison"]
    for report in (gradient, genetic):
        assert not report.failures
        assert report.summary["target_thrust"] == pytest.approx(uniform["thrust"] * 0.8 / 0.77)
        assert report.summary["thrust"] == pytest.approx(report.summary["target_thrust"], rel=0.003)
        assert report.tables["constraints"][0]["met"]
    assert genetic.summary["torque"] == pytest.approx(gradient.summary["torque"], rel=0.005)
    # The paper's tank test: the revolutions come back, at about equal power.
    assert at_target["rps"] < 9.7 < optimised["rps"] == 10
    assert optimised["power"] == pytest.approx(at_target["power"], rel=0.01)
    assert "no saving is shown" in " ".join(gradient.warnings)
    assert not gradient.tables["constraints"][0]["original_met"]
    curve = open_water(assert_reproduced(gradient, make_case))
    assert curve.column("open_water", "KT")[8] == pytest.approx(
        gradient.column("open_water", "KT_optimised")[8], rel=1e-6
    )


def test_a_spoiled_blade_gets_its_efficiency_back(make_case):
    sound = example("pre-swirl")
    table = sound.propeller.radial
    (alone,) = open_water(example("pre-swirl", "open_water.J=0.4", "solver.grid=[8, 6]")).tables["open_water"]
    spoiled = inline(**table.columns | {"P_D": 1.05 - 0.45 * table["r_R"], "f_c": 0.0})
    report = optimise_blade(
        make_case(
            water={"density": 1000, "viscosity": 1.14e-6},
            propeller={"blades": 4, "diameter": 0.25, "radial": spoiled},
            solver={"grid": [8, 6]},
            optimise_blade={"speed": 1, "rps": 10, "thrust": alone["thrust"], "starts": 1, "face_constraint": False},
        )
    )
    before, after = report.tables["comparison"][-2:]
    assert before["eta0"] < alone["eta0"] - 0.02
    assert alone["eta0"] <= after["eta0"] < alone["eta0"] + 0.01


def test_a_left_handed_series_blade_in_a_survey_is_written_whole(make_case):
    inflow = inline(r_R=[[0.1], [1]], theta_deg=[0, 45, 90, 135, 180, 225, 270, 315], vx=[0.6] + [0.8] * 7, vt=0.05)
    keys = {
        "speed": 2,
        "rps": 10,
        "thrust": 80,
        "starts": 1,
        "face_constraint": False,
        "control_radii": [0, 0.5, 0.8, 1],
    }
    propeller = B4_70 | {"series": "mau", "rotation": "left"}
    report = optimise_blade(make_case(propeller=propeller, solver={"grid": [6, 4]}, inflow=inflow, optimise_blade=keys))
    assert not report.failures
    assert len(report.tables["variables"]) == 8
    assert "unverified" in assert_reproduced(report, make_case).title


def test_the_margin_against_back_cavitation_costs_torque():
    keys = (*COARSE, "optimise_blade.starts=1", "water.surface_pressure=5000")
    free = optimise_blade(example("pre-swirl", *keys, "propeller.immersion=5"))
    assert not free.tables["constraints"][0]["active"]
    held = optimise_blade(example("pre-swirl", *keys, "propeller.immersion=0.3"))
    # Where on this flat optimum the search stops depends on rounding, so the margin is only asked to be small.
    assert 0 <= held.tables["constraints"][0]["margin"] < 0.1 * free.tables["constraints"][0]["margin"]
    assert held.tables["constraints"][0]["margin"] < 0.03
    assert held.summary["torque"] > free.summary["torque"]


@pytest.mark.parametrize("optimiser", ["gradient", "ga"])
def test_an_unreachable_target_ends_quickly_with_the_bound_to_widen(cli, optimiser):
    result = cli(
        *COMMAND, "--set=optimise_blade.thrust=300", f"--set=optimise_blade.optimiser={optimiser}", "--out=out"
    )
    assert result.exit_code == 1
    assert "widen the upper pitch_bounds at r/R = 0.5" in result.stderr
    assert json.loads(result.stdout)["summary"]["evaluations"] < 220
    assert "NOT A FINISHED OPTIMUM" in Path("out/optimised.yaml").read_text()


def test_an_empty_feasible_set_ends_quickly():
    report = optimise_blade(
        example("pre-swirl", *SHORT_GA, "propeller.immersion=0.13", "water.surface_pressure=1800"), workers=1
    )
    assert "back_margin: original" in report.failures[0]
    assert report.summary["evaluations"] < 220


def test_any_workers_ctrl_c_or_a_kill_end_at_the_same_blade(cli, tmp_path):
    unbroken = json.loads(cli(*COMMAND, "--jobs=1", "--out=whole").stdout)
    journal = tmp_path / "broken" / "search.jsonl"

    def stopped_after(lines, how):
        command = [sys.executable, "-m", "propcli", *COMMAND, "--jobs=2", "--out=broken", "--resume"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
            while process.poll() is None and not (journal.exists() and journal.read_text().count("\n") > lines):
                time.sleep(0.01)
            process.send_signal(how)
            return process.communicate()[1], process.returncode

    message, status = stopped_after(50, signal.SIGINT)
    assert (status, "Interrupted" in message, "Traceback" in message) == (1, True, False)
    assert (tmp_path / "broken" / "optimised.yaml").exists()
    assert stopped_after(130, signal.SIGKILL)[1] == -signal.SIGKILL
    journal.write_bytes(journal.read_bytes()[:-9])  # as if the kill had come in the middle of a line
    resumed = json.loads(cli(*COMMAND, "--jobs=1", "--out=broken", "--resume").stdout)
    assert resumed == unbroken
    assert cli(*COMMAND, "--out=broken", "--resume", "--set=optimise_blade.seed=2").exit_code == 2


def test_the_disc_methods_settings_do_not_reach_the_search(make_case):
    keys = (
        "solver={method: disc, grid: [5, 16], drag: 0.02}",
        "optimise_blade.optimiser=ga",
        "optimise_blade.evaluations=10",
    )
    report = optimise_blade(example("pre-swirl", *keys), workers=1)
    assert report.provenance["settings"]["solver"]["grid"] == [15, 10]
    assert assert_reproduced(report, make_case).solver.drag is None


def test_a_target_a_thousand_times_too_large_still_points_to_the_pitch():
    report = optimise_blade(example("pre-swirl", "optimise_blade.thrust=64 kN"))
    assert "upper pitch_bounds at r/R = 0.5" in report.failures[0]
