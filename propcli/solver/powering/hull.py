"""What a hull asks of each shaft."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from propcli.basics.array import Array
from propcli.solver.numerics.cubics import MonotoneCubic
from propcli.solver.numerics.roots import root_between

CREEPING = 1e-3  # of the table's lowest speed


@dataclass(frozen=True)
class HullFactors:
    """The wake fraction w, the thrust deduction t and the relative rotative efficiency η_R."""

    wake: float
    deduction: float
    rotative: float


@dataclass(frozen=True)
class FactorChange:
    """What a fitting does to a hull's factors: it adds to w, and multiplies the thrust needed and η_R."""

    wake: float = 0.0
    thrust: float = 1.0
    rotative: float = 1.0


@dataclass(frozen=True, eq=False)
class Hull:
    """Resistance (N, in calm water) and factors by rising speed (m/s).

    `factors` is (w and t and η_R, speed). Without a resistance there is one speed, whose resistance is NaN.
    """

    speeds: Array
    resistances: Array
    factors: Array
    shafts: int
    sea_margin: float
    tow: float = 0.0  # N

    @property
    def has_resistance(self) -> bool:
        return bool(np.isfinite(self.resistances).all())

    @cached_property
    def _curve(self) -> MonotoneCubic:
        return MonotoneCubic(np.log(self.speeds), np.log(self.resistances))

    def resistance(self, speed: float) -> float:
        """The resistance (N) with the sea margin, at this speed (m/s).

        Below the table it goes as V², and above it is NaN.
        """
        if speed > self.speeds[-1] * (1 + 1e-9):
            return math.nan
        if speed <= self.speeds[0]:
            calm = self.resistances[0] * (speed / self.speeds[0]) ** 2
        elif len(self.speeds) > 2:
            calm = math.exp(self._curve(np.array(math.log(speed))))
        else:
            calm = math.exp(np.interp(math.log(speed), np.log(self.speeds), np.log(self.resistances)))
        return float(calm * (1 + self.sea_margin))

    def factors_at(self, speed: float) -> HullFactors:
        """w, t and η_R at this speed. They are linear within the table, and held beyond."""
        return HullFactors(*(float(np.interp(speed, self.speeds, row)) for row in self.factors))

    def thrust(self, speed: float) -> float:
        """The thrust (N) that each shaft must give at this speed (theory/series.md, equation 6)."""
        return (self.resistance(speed) + self.tow) / ((1 - self.factors_at(speed).deduction) * self.shafts)

    def in_calm_water(self) -> "Hull":
        """The hull without its sea margin and its tow, as on trials."""
        return replace(self, sea_margin=0.0, tow=0.0)

    def with_wake(self, wake: float) -> "Hull":
        _, deduction, rotative = self.factors
        return replace(self, factors=np.array([np.full_like(deduction, wake), deduction, rotative]))

    def with_deduction(self, deduction: float) -> "Hull":
        wake, _, rotative = self.factors
        return replace(self, factors=np.array([wake, np.full_like(wake, deduction), rotative]))

    def changed_by(self, change: FactorChange) -> "Hull":
        wake, deduction, rotative = self.factors
        factors = [wake + change.wake, 1 - (1 - deduction) / change.thrust, rotative * change.rotative]
        return replace(self, factors=np.array(factors))

    def speed_where(self, surplus: Callable[[float], float]) -> float | None:
        """The first speed at which this function of it falls to zero, or None if that is above the table."""
        surplus = cache(surplus)
        slower = CREEPING * float(self.speeds[0])
        for speed in self.speeds.tolist():
            if surplus(speed) <= 0:
                return root_between(surplus, slower, speed, 1e-9) if surplus(slower) > 0 else slower
            slower = speed
        return None
