"""No shared key is silently unused: it moves a command's results, or the command names it, or it cannot matter."""

import copy

import numpy as np
import pytest
from ships import RUDDER, STATOR, bulk_carrier, model_test_of, resistance, survey
from support import CASES

import propcli
from propcli.case.schema.ship import ConditionKeys, ShipKeys
from propcli.commands import COMMANDS

HULL = {"mesh": CASES / "tanker-stern/hull.stl", "draught": 11.1, "shaft_height": 3.6, "propeller_x": 0, "panels": 200}
# What makes each command quick, or gives it something to do.
OWN_KEYS = {
    "size": {"size": {"blades": 4}},
    "open-water": {"open_water": {"J": 0.6}},
    "cavitation": {"cavitation": {"J": 0.6}},
    "optimise-blade": {"solver": {"grid": [8, 5]}, "optimise_blade": {"start": "design", "vary": []}},
    "load-variation": {"hull": HULL},
    "fin-angle": {"fin_angle": {"inflow_angle": {"port": -20, "starboard": 20}}},
}
CONDITION = "ship.conditions.laden"
CHANGES = {
    "ship.resistance": resistance(560e3),
    "ship.configuration": "fouled",
    "ship.wake_fraction": 0.26,
    "ship.thrust_deduction": 0.2,
    "ship.eta_R": 0.98,
    "ship.sea_margin": 0.25,
    "ship.shafts": 2,
    "ship.shaft_angle": 5,
    "ship.speed": "13 kn",
    "ship.thrust": "640 kN",
    "ship.power": "6000 kW",
    "ship.rps": "101 rpm",
    "ship.engine": {"power": "9000 kW", "rps": "112 rpm", "transmission": 0.95},
    f"{CONDITION}.immersion": 5.5,
    f"{CONDITION}.inflow": survey(depth=0.2),
    f"{CONDITION}.tow": "80 kN",
    f"{CONDITION}.share": 0.8,
    "inflow": survey(depth=0.2),
    "stator": STATOR,
    "rudder": RUDDER,
    "hull": HULL | {"draught": 11.3},
    "propeller.immersion": 6.5,
    "propeller.edge_thickness": "20 mm",
    "propeller.material": "cu3",
    "propeller.measured": None,  # the test is added whole
}
CANNOT_MATTER = {
    # These two read a tank's or a survey's own readings, and no propeller curve.
    ("propeller.measured", "fin-angle"),
    ("propeller.measured", "load-variation"),
}


def ship(command):
    case = bulk_carrier() | copy.deepcopy(OWN_KEYS.get(command, {}))
    clean = resistance(505e3)
    fouled = resistance(540e3)
    case["ship"]["resistance"] = {name: clean[name] + fouled[name] for name in clean}
    case["ship"]["resistance"]["configuration"] = 7 * ["laden"] + 7 * ["fouled"]
    case["ship"]["conditions"] = {"laden": {}}
    return case


def changed(case, key):
    case = copy.deepcopy(case)
    if key == "propeller.measured":
        case["propeller"] |= model_test_of(case["propeller"])
        return case
    *groups, name = key.split(".")
    keys = case
    for group in groups:
        keys = keys[group]
    keys[name] = CHANGES[key]
    return case


def numbers(report):
    rows = [report.summary, *(row for table in report.tables.values() for row in table)]
    return np.array([value for row in rows for value in row.values() if isinstance(value, float)])


def test_every_key_of_the_ship_is_changed():
    names = {key.rpartition(".")[2] for key in CHANGES}
    assert {*ShipKeys.model_fields, *ConditionKeys.model_fields} - names == {"conditions"}


@pytest.mark.parametrize("command", COMMANDS.values(), ids=COMMANDS)
def test_each_shared_key_moves_the_results_or_is_named(command):
    case = ship(command.name)
    before = numbers(command.run_in_worker(propcli.load_case(case)))
    silent = set()
    for key in CHANGES:
        try:
            report = command.run_in_worker(propcli.load_case(changed(case, key)))
        except propcli.CaseError as error:
            assert key in str(error)
            continue
        after = numbers(report)
        has_moved = after.shape != before.shape or not np.allclose(after, before, rtol=1e-7, atol=0)
        is_named = any(key.startswith(message["key"] or " ") for message in report.provenance["messages"])
        if not (has_moved or is_named):
            silent.add((key, command.name))
    assert silent == {pair for pair in CANNOT_MATTER if pair[1] == command.name}
