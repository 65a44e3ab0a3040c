"""Seeded damage to the example cases gives a result or a refusal, never a crash."""

import copy
import json
import os

import numpy as np
import pytest
import yaml
from support import case_path

import propcli
from propcli.commands import COMMANDS
from propcli.report.formats import as_json

VALUES = (0, -1, 1e-4, 0.05, 0.5, 1, 2, 3, 12, 90, 1e5, "x", None, [], {}, [1, 2], [[1]], {"a": 1}, True)
TRIALS = int(os.environ.get("PROPCLI_DAMAGE_TRIALS", "25"))
SOURCES = {
    "open_water": [COMMANDS["open-water"].template, case_path("propeller-cp"), case_path("b4-70")],
    "in_wake": [COMMANDS["in-wake"].template, case_path("ship-wake")],
    "load_variation": [COMMANDS["load-variation"].template, case_path("tanker"), case_path("model-0262")],
    "fin_angle": [COMMANDS["fin-angle"].template, case_path("fin-survey")],
}


def places(node):
    for key in node if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ():
        yield node, key
        yield from places(node[key])


@pytest.mark.parametrize("analysis", SOURCES)
def test_damage(analysis):
    rng = np.random.default_rng(17)
    refused = 0
    for _ in range(TRIALS):
        path = SOURCES[analysis][rng.integers(len(SOURCES[analysis]))]
        document = yaml.safe_load(path.read_text(encoding="utf-8"))
        everywhere = list(places(document))
        node, key = everywhere[rng.integers(len(everywhere))]
        node[key] = copy.deepcopy(VALUES[rng.integers(len(VALUES))])
        print(path.name, key, node[key])
        try:
            case = propcli.load_case(path, [f"{name}={json.dumps(value)}" for name, value in document.items()])
            report = json.loads(as_json(getattr(propcli, analysis)(case)))
            assert report["tables"] or report["warnings"]
        except propcli.CaseError as error:
            refused += 1
            assert all(":" in problem or problem.startswith("...") for problem in error.problems)
    assert 0 < refused < TRIALS
