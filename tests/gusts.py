"""DTMB 4119 in made-up wakes, for the tests of `blade-rate`."""

import numpy as np
from support import example, inline

from propcli import blade_rate, load_case
from propcli.analyses.blade_rate.figures import LOADS

DIAMETER = 0.3048
RPS = 10
FORCE = 1000 * RPS**2 * DIAMETER**4 / 1000  # for coefficients times 1000
UNITS = FORCE * DIAMETER ** np.array([0, 1, 0, 0, 1, 1])


def survey(*harmonics, step=10, **more):
    theta = np.arange(0, 360, step)
    columns = {name: value(np.radians(theta)) for name, value in more.items()}
    vx = 1 + sum(0.1 * np.cos(m * np.radians(theta)) for m in harmonics)
    return inline(**{"r_R": [[0.1], [1.0]], "theta_deg": theta, "vx": vx} | columns)


def dtmb4119(inflow=None, rotation="right", model="inviscid", radial=(), scale=1, **keys):
    table = inline(**example("dtmb4119").propeller.radial.columns)
    case = {
        "water": {"density": 1000, "viscosity": 1.14e-6},
        "propeller": {"blades": 3, "diameter": DIAMETER * scale, "radial": table | dict(radial), "rotation": rotation},
        "solver": {"model": model},
        "inflow": inflow,
        "blade_rate": {"speed": 0.833 * RPS * DIAMETER, "rps": RPS / scale} | keys,
    }
    return blade_rate(load_case(case))


def complex_loads(report, order=1):
    row = report.tables["shaft"][order - 1]
    return np.array([row[name] * np.exp(1j * np.radians(row[f"{name}_phase_deg"])) for name in LOADS])
