"""Makes the synthetic readings of cases/campaign from known factors, with none of the package's own formulas."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.polynomial import Polynomial
from scipy.optimize import brentq

FOLDER = Path(__file__).resolve().parent.parent / "cases" / "campaign"
SCALE = 28.0
DIAMETER = 0.22
DENSITY = 999.103  # fresh water at 15 °C
VISCOSITY = 1.1386e-6
KNOT = 1852 / 3600
SHIP_KNOTS = (12, 13, 14, 15, 16)
TOWED_KNOTS = (8.5, 9, 9.5, 10, 10.5, 11, 12, 12.5, 13, 13.5, 14, 14.5, 15, 15.5, 16, 16.5)
LOADS = (0.7, 0.9, 1.1, 1.3)  # of the thrust at the ship's point
SCATTER = 0.002  # of each reading


@dataclass(frozen=True)
class Draught:
    """The ship's length and wetted surface, and the model's factors without fins."""

    length: float
    wetted_surface: float
    form_factor: float
    wake: float
    deduction: float


@dataclass(frozen=True)
class Propeller:
    kt: Polynomial
    kq: Polynomial
    rotative: float


DRAUGHTS = {"laden": Draught(182, 7600, 0.22, 0.38, 0.20), "ballast": Draught(176, 5900, 0.17, 0.43, 0.22)}
PROPELLERS = {
    "stock": Propeller(Polynomial([0.335, -0.27, -0.14]), Polynomial([0.0375, -0.0225, -0.0205]), 1.01),
    "design": Propeller(Polynomial([0.340, -0.27, -0.14]), Polynomial([0.0373, -0.0225, -0.0205]), 1.015),
}
# What the fins add to w and t, and the share that they add to the viscous resistance.
FINS = {"": (0.0, 0.0, 0.0), " with fins": (0.05, 0.005, 0.005)}


def friction(reynolds: float) -> float:
    return 0.075 / (np.log10(reynolds) - 2) ** 2


def model_speed(knots: float) -> float:
    return knots * KNOT / SCALE**0.5


def towed(draught: Draught, speed: float, fins: str) -> float:
    """The model's resistance in N. Its wave resistance goes as Fn⁴, as Prohaska's plot assumes."""
    length = draught.length / SCALE
    viscous = (1 + draught.form_factor) * friction(speed * length / VISCOSITY) * (1 + FINS[fins][2])
    waves = 0.35 * (speed**2 / (9.80665 * length)) ** 2
    return (viscous + waves) * DENSITY * speed**2 * draught.wetted_surface / SCALE**2 / 2


def run(draught: Draught, propeller: Propeller, fins: str, speed: float, load: float) -> list[float]:
    """V, n, T, Q and F. The ship's point has about two thirds of the model's resistance."""
    resistance = towed(draught, speed, fins)
    net_share = 1 - draught.deduction - FINS[fins][1]
    thrust = load * 0.65 * resistance / net_share
    advance_speed = speed * (1 - draught.wake - FINS[fins][0])
    loading = thrust / (DENSITY * DIAMETER**2 * advance_speed**2)
    advance = brentq(lambda j: propeller.kt(j) - loading * j**2, 0.01, 1)
    rps = advance_speed / (advance * DIAMETER)
    torque = propeller.kq(advance) * DENSITY * rps**2 * DIAMETER**5 / propeller.rotative
    return [speed, rps, thrust, torque, resistance - net_share * thrust]


def tables(seed: int, scatter: float = SCATTER) -> dict[str, tuple[str, list[list[object]]]]:
    """Each table's headings and rows, by its name."""
    rng = np.random.default_rng(seed)

    def read(value: float, size: float | None = None) -> float:
        return float(value + scatter * (size or value) * rng.normal())

    resistance: list[list[object]] = []
    runs: list[list[object]] = []
    for name, draught in DRAUGHTS.items():
        for fins in FINS:
            for speed in map(model_speed, TOWED_KNOTS):
                resistance.append([name, f"stock{fins}", speed, read(towed(draught, speed, fins))])
        for kind, propeller in PROPELLERS.items():
            for fins in FINS:
                for knots in SHIP_KNOTS:
                    # The carriage is never set to quite the same speed twice.
                    speed = model_speed(knots) * rng.uniform(0.996, 1.004)
                    for load in LOADS:
                        _, rps, thrust, torque, force = run(draught, propeller, fins, speed, load)
                        runs.append([name, kind + fins, speed, rps, read(thrust), read(torque), read(force, thrust)])
    found = {
        "resistance": ("draught,configuration,V [m/s],R [N]", resistance),
        "runs": ("draught,configuration,V [m/s],n [rps],T [N],Q [Nm],F [N]", runs),
    }
    for kind, propeller in PROPELLERS.items():
        points = [[j, read(propeller.kt(j), 0.2), read(propeller.kq(j), 0.025)] for j in np.arange(0, 0.81, 0.05)]
        found[kind] = ("J,KT,KQ", points)
    return found


def write(folder: Path, seed: int, scatter: float = SCATTER) -> None:
    for name, (headings, rows) in tables(seed, scatter).items():
        lines = [",".join(cell if isinstance(cell, str) else f"{cell:.6g}" for cell in row) for row in rows]
        text = "\n".join(["# Synthetic: made by tools/make_campaign.py, and not a measurement.", headings, *lines])
        (folder / f"{name}.csv").write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    write(FOLDER, seed=1)
