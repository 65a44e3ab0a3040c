"""Seeded damage to the example cases, or a random duty, gives a result or a refusal, never a crash."""

import copy
import json
import os
from pathlib import Path

import numpy as np
import pytest
import yaml
from click.testing import CliRunner
from ships import bulk_carrier, survey
from support import FAULTS, case_path, inline

import propcli
from propcli.cli.main import main
from propcli.commands import COMMANDS
from propcli.report.formats import as_json

VALUES = (0, -1, 1e-4, 0.05, 0.5, 1, 2, 3, 12, 90, 1e5, "x", None, [], {}, [1, 2], [[1]], {"a": 1}, True)
SEED = int(os.environ.get("PROPCLI_DAMAGE_SEED", "17"))
TRIALS = int(os.environ.get("PROPCLI_DAMAGE_TRIALS", "25"))
# Each command is tried on its template, and on these.
EXAMPLES = {
    "size": ["size-fast-craft", "size-tug"],
    "powering": ["size-tug"],
    "open-water": ["propeller-cp", "b4-70"],
    "in-wake": ["ship-wake"],
    "load-variation": ["tanker", "model-0262", "campaign"],
    "fin-angle": ["fin-survey"],
}
# The slow commands get fewer trials.
SHARES = {"optimise-blade": 0.4, "stern": 0.6}
ON_A_SHIP = [name for name, command in COMMANDS.items() if command.results.find("condition")]


def places(node):
    if isinstance(node, dict | list):
        for key in node if isinstance(node, dict) else range(len(node)):
            yield node, key
            yield from places(node[key])


def is_refused(command, case, overrides=()):
    """Anything but a result, or a reason with its place, fails the test."""
    try:
        report = json.loads(as_json(COMMANDS[command].function(propcli.load_case(case, overrides))))
    except propcli.CaseError as error:
        assert all(":" in problem or problem.startswith("...") for problem in error.problems)
        return True
    assert report["tables"] or report["warnings"]
    return False


@pytest.mark.parametrize("command", COMMANDS)
def test_damage(command):
    rng = np.random.default_rng(SEED)
    sources = [COMMANDS[command].template, *map(case_path, EXAMPLES.get(command, ()))]
    trials = round(TRIALS * SHARES.get(command, 1))
    refused = 0
    for _ in range(trials):
        path = sources[rng.integers(len(sources))]
        document = yaml.safe_load(path.read_text(encoding="utf-8"))
        everywhere = list(places(document))
        node, key = everywhere[rng.integers(len(everywhere))]
        node[key] = copy.deepcopy(VALUES[rng.integers(len(VALUES))])
        print(path.name, key, node[key])
        refused += is_refused(command, path, [f"{name}={json.dumps(value)}" for name, value in document.items()])
    assert 0 < refused < trials


def random_duty(rng):
    """A ship whose propeller, engine and load were each drawn alone, so that many cannot work."""
    diameter = 10 ** rng.uniform(-0.3, 0.95)
    speed = rng.uniform(1, 20)
    rps = rng.uniform(8, 55) / (np.pi * diameter)
    thrust = 1025 * rps**2 * diameter**4 * 10 ** rng.uniform(-2, 0.2)
    power = thrust * speed * 10 ** rng.uniform(-0.3, 0.8)
    speeds = speed * np.linspace(0.6, rng.uniform(1, 1.5), 5)
    resistance = inline(V=speeds, R=thrust * (speeds / speed) ** rng.uniform(1.5, 5))
    loadings = [
        {"speed": speed, "resistance": resistance},
        {"speed": speed, "thrust": thrust},
        {"speed": speed * rng.integers(2), "power": power},
        {"power": power, "resistance": resistance},
    ]
    ship = loadings[rng.integers(len(loadings))] | {
        "rps": rps,
        "wake_fraction": rng.uniform(0, 0.45),
        "thrust_deduction": rng.uniform(0, 0.25),
        "shafts": rng.integers(1, 3),
        "engine": {"power": power * rng.uniform(0.3, 3), "rps": rps * rng.uniform(0.7, 1.4)},
    }
    propeller = {
        "series": ["wageningen-b", "mau"][rng.integers(2)],
        "blades": rng.integers(3, 7),
        "diameter": diameter,
        "area_ratio": rng.uniform(0.4, 1),
        "pitch_ratio": rng.uniform(0.5, 1.4),
        "immersion": diameter * rng.uniform(0.55, 2),
        "material": "cu3",
    }
    search = {"vary": ["pitch", "camber", "chord", "thickness"][: rng.integers(1, 5)]}
    inflow = survey(rng.uniform(0, 0.7), rng.uniform(0.05, 0.3)) if rng.integers(2) else None
    return {"ship": ship, "propeller": propeller, "inflow": inflow, "optimise_blade": search}


@pytest.mark.parametrize("command", ON_A_SHIP)
def test_any_duty_ends_in_a_result_or_a_named_reason(command):
    rng = np.random.default_rng(SEED)
    trials = round(TRIALS * SHARES.get(command, 1) / 2)
    refused = 0
    for _ in range(trials):
        case = random_duty(rng)
        print(case["ship"], case["propeller"], case["optimise_blade"])
        refused += is_refused(command, case)
    assert refused < trials


def test_a_limit_that_cannot_be_met_is_named():
    report = propcli.optimise_blade(propcli.load_case(FAULTS / "stress/unreachable-stress/case.yaml"))
    assert "stress" in report.failures[0]


def test_an_unforeseen_fault_is_one_line_that_names_its_details(monkeypatch, tmp_path):
    monkeypatch.setattr("propcli.cli.run.Invocation.load", lambda _: 1 / 0)
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    result = CliRunner().invoke(main, ["open-water", "case.yaml"], catch_exceptions=False)
    (line,) = result.output.splitlines()
    assert result.exit_code == 1
    assert "Traceback" in Path(line.split()[-1]).read_text()


def test_work_that_is_too_large_as_a_whole_is_refused(cli):
    sweep = "propeller.pitch_ratio={from: 0.8, to: 0.999, step: 0.001}"
    result = cli("open-water", FAULTS / "stress/no-joint-limit/case.yaml", "--vary", sweep, "--jobs", 1)
    assert (result.exit_code, "run at most 124 at a time" in result.stderr) == (2, True)
    speeds = np.linspace(5, 8, 3000)
    ship = bulk_carrier()
    ship["ship"]["resistance"] = inline(V=speeds, R=1e4 * speeds**2)
    with pytest.raises(propcli.CaseError, match="3,000 speeds"):
        propcli.powering(propcli.load_case(ship))
