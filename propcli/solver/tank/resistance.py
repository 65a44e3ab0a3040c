"""A model's towed resistance: its form factor, and the same test in other water."""

from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.basics.water import GRAVITY, Water
from propcli.errors import NoSolutionError
from propcli.solver.numerics.regression import LeastSquaresFit, polynomial_fit
from propcli.solver.tank.ittc78 import friction_line

PROHASKA_FROUDE = (0.1, 0.2)
FEWEST_SLOW_SPEEDS = 4


@dataclass(frozen=True)
class TowedModel:
    """The model's waterline length (m) and wetted surface (m²)."""

    length: float
    wetted_surface: float

    def dynamic_force(self, speed: float, water: Water) -> float:
        """½ρV²S, in N."""
        return water.density * speed**2 * self.wetted_surface / 2

    def friction(self, speed: float, water: Water) -> float:
        """C_F at this speed in this water."""
        return friction_line(speed * self.length / water.viscosity)

    def in_other_water(self, resistance: float, speed: float, form_factor: float, was: Water, now: Water) -> float:
        """The resistance (N) that was measured in the water `was`, as it would be in `now`. C_R is kept."""
        change = (1 + form_factor) * (self.friction(speed, now) - self.friction(speed, was))
        return (resistance / self.dynamic_force(speed, was) + change) * self.dynamic_force(speed, now)


@dataclass(frozen=True)
class ProhaskaPlot:
    """C_T/C_F = 1 + k + c Fn⁴/C_F, fitted to the slow runs."""

    froude: Array
    x: Array
    y: Array
    used: Array
    fit: LeastSquaresFit

    @property
    def form_factor(self) -> float:
        return float(self.fit.parameters[0]) - 1


def prohaska(model: TowedModel, speeds: Array, resistances: Array, waters: list[Water]) -> ProhaskaPlot:
    """Fits the form factor to towed runs, in SI units (theory/tank.md, equation 11). Raises NoSolutionError."""
    runs = list(zip(speeds, waters, strict=True))
    friction = np.array([model.friction(*run) for run in runs])
    total = resistances / [model.dynamic_force(*run) for run in runs]
    froude = speeds / np.sqrt(GRAVITY * model.length)
    used = (froude.round(3) >= PROHASKA_FROUDE[0]) & (froude.round(3) <= PROHASKA_FROUDE[1])
    count = len(set(froude[used].round(3).tolist()))
    if count < FEWEST_SLOW_SPEEDS:
        raise NoSolutionError(
            f"it takes {FEWEST_SLOW_SPEEDS} towed speeds at Froude numbers of {PROHASKA_FROUDE[0]} to "
            f"{PROHASKA_FROUDE[1]}, and there are {count}"
        )
    x = froude**4 / friction
    y = total / friction
    return ProhaskaPlot(froude, x, y, used, polynomial_fit(x[used], y[used], 1))
