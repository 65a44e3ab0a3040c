"""Synthetic ships for the tests of one ship in every command."""

import numpy as np
from support import inline

import propcli
from propcli.commands import COMMANDS

KNOT = 1852 / 3600
# The commands that give an existing propeller's operating point. A new command joins by declaring these results.
RUNNING = [
    command
    for command in COMMANDS.values()
    if all(command.results.find(name) for name in ("condition", "rps", "power"))
    and not command.searches
    and "candidates" not in command.results.tables
]


def survey(depth=0.35, mean=0.2):
    """A single screw's wake: deeper towards the hub, with a peak at the top and an upward flow."""
    radii = np.array([0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0])[:, None]
    degrees = np.arange(-170.0, 181, 10)
    vx = (1 - mean * (2.4 - 2 * radii)) * (1 - depth * np.exp(-((degrees / 35) ** 2)))
    angles = np.radians(degrees)
    return inline(r_R=radii, theta_deg=degrees, vx=vx, vt=-0.1 * np.sin(angles), vr=0.1 * np.cos(angles))


def resistance(at_14_knots):
    """In N at 14 kn."""
    knots = np.array([10.0, 12, 13, 14, 15, 16, 18])
    return {"V [kn]": knots.tolist(), "R": (at_14_knots * (knots / 14) ** 2.4).tolist()}


def model_test_of(propeller):
    """The keys of a model test whose thrust is 4% over the series' and whose torque is 2% over."""
    model = propeller | {"diameter": 0.25, "immersion": None, "edge_thickness": None}
    advance = np.linspace(0.1, 0.95 * propeller["pitch_ratio"], 9)
    keys = {"propeller": model, "solver": {"method": "series"}, "open_water": {"J": advance, "rps": 15}}
    curve = propcli.open_water(propcli.load_case(keys))
    columns = {
        name: factor * curve.column("open_water", name) for name, factor in (("J", 1), ("KT", 1.04), ("KQ", 1.02))
    }
    return {"measured": inline(**columns), "measured_diameter": 0.25, "measured_rps": 15}


def bulk_carrier():
    return {
        "ship": {
            "resistance": resistance(505e3),
            "wake_fraction": 0.22,
            "thrust_deduction": 0.17,
            "eta_R": 1.01,
            "sea_margin": 0.15,
            "engine": {"power": "9000 kW", "rps": "112 rpm"},
            "speed": "14 kn",
            "rps": "105 rpm",
        },
        "inflow": survey(),
        "propeller": {
            "series": "wageningen-b",
            "blades": 4,
            "diameter": 6.0,
            "area_ratio": 0.55,
            "pitch_ratio": 0.83,
            "immersion": 7.5,
            "edge_thickness": "12 mm",
        },
    }


STATOR = {"x": -2.3, "chord": [1.3, 0.9], "positions": [90, 225, 270, 315], "angle": [10, 6, 4, 6]}
RUDDER = {"x": 1.8, "chord": 4.5, "z": [-3.2, 3.8]}


def run(command, case, *overrides, **options):
    return getattr(propcli, command.replace("-", "_"))(propcli.load_case(case, overrides), **options)


def said(report, code):
    """The texts of the report's messages with this code."""
    return " ".join(message["text"] for message in report.provenance["messages"] if message["code"] == code)
