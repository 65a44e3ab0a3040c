"""Synthetic tank readings from known coefficients, by the formulas of Sugai and Adachi."""

import numpy as np

DIAMETER = 0.2
DENSITY = 1000.0
TRUTH = {"U": 0.55, "C0": 0.15, "B0": 0.4, "Rc": 30.0, "eta_R": 1.02}
J = np.linspace(0, 0.9, 10)
KT = np.polynomial.Polynomial([0.34, -0.3, -0.12])
KQ = np.polynomial.Polynomial([0.038, -0.025, -0.015])
CURVE = {"J": J.tolist(), "KT": KT(J).tolist(), "KQ": KQ(J).tolist()}
RIG = {"water": {"density": DENSITY, "viscosity": 1.14e-6}, "propeller": {"diameter": DIAMETER, "measured": CURVE}}


def readings(loading, speed=1.6, **changes):
    """`Rc` is the value at 1.6 m/s."""
    known = TRUTH | changes
    loading, speed = np.broadcast_arrays(np.asarray(loading, float), speed)
    force = DENSITY * speed**2 * np.pi * DIAMETER**2 / 8
    u = -known["U"] + np.sqrt(loading + known["U"] ** 2)
    inflow = (known["U"] + known["C0"] * u) * speed
    # K_T(J) = c J² is a quadratic in J.
    c = loading * force / (DENSITY * DIAMETER**2 * inflow**2)
    advance = (-0.3 + np.sqrt(0.09 + 4 * (c + 0.12) * 0.34)) / (2 * (c + 0.12))
    rps = inflow / (advance * DIAMETER)
    return {
        "V": speed + 0.0,
        "n": rps,
        "T": loading * force,
        "Q": KQ(advance) * DENSITY * rps**2 * DIAMETER**5 / known["eta_R"],
        "F": known["Rc"] * (speed / 1.6) ** 2 + (known["B0"] * u - loading) * force,
    }


def joined(*tables):
    return {name: np.concatenate([table[name] for table in tables]) for name in tables[0]}
