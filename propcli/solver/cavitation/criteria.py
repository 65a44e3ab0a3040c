"""The pressure that keeps water liquid, and the classical rules for blade area."""

import math
from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.basics.water import GRAVITY, Water
from propcli.solver.numerics.datasets import dataset
from propcli.solver.propeller.operating import RunningPoint

BURRILL_PERCENTS = (2.5, 5, 10, 20)  # of the back, under cavitation
THRUST_LOSS_PERCENT = 10  # of the back, from which thrust may be lost
TIP_VORTEX_FACTOR = 0.06  # of Maines and Arndt, for elliptic foils; unconfirmed
TIP_VORTEX_EXPONENT = 0.4  # of the Reynolds number, after McCormick; unconfirmed


def keller_allowance(shafts: int) -> float:
    """The constant in Keller's formula, which is less for twin screws as their wake is more even."""
    return 0.2 if shafts == 1 else 0.1


@dataclass(frozen=True)
class Submergence:
    water: Water
    immersion: float  # of the shaft, m
    surface_pressure: float  # Pa

    @property
    def at_shaft(self) -> float:
        """The static pressure at the shaft less the vapour pressure, in Pa."""
        return self.surface_pressure + self.water.density * GRAVITY * self.immersion - self.water.vapour_pressure

    def cavitation_number(self, height: Array, speed: Array) -> Array:
        """σ at this height above the shaft (m), on this speed (m/s) (theory/cavitation.md, equation 1)."""
        density = self.water.density
        return np.asarray((self.at_shaft - density * GRAVITY * height) / (density * speed**2 / 2))

    def keller_area_ratio(self, thrust: float, diameter: float, blades: int, allowance: float) -> float:
        """The least expanded area ratio for this thrust (N) and diameter (m) (theory/cavitation.md, equation 7)."""
        return (1.3 + 0.3 * blades) * thrust / (self.at_shaft * diameter**2) + allowance


@dataclass(frozen=True)
class BurrillPoint:
    """A point of Burrill's chart: σ at 0.7R, and `loading`, which is τ_c times the expanded area ratio."""

    sigma: float
    loading: float
    thrust: float = math.nan

    @classmethod
    def of(
        cls, depth: Submergence, thrust: float, advance_speed: float, rps: float, diameter: float, pitch_ratio: float
    ) -> "BurrillPoint":
        """The point for these SI values (theory/cavitation.md, equation 8)."""
        dynamic = depth.water.density * (advance_speed**2 + (0.7 * math.pi * rps * diameter) ** 2) / 2
        projected = math.pi * diameter**2 / 4 * (1.067 - 0.229 * pitch_ratio)
        return cls(depth.at_shaft / dynamic, thrust / (dynamic * projected), thrust)

    @classmethod
    def at(cls, depth: Submergence, running: RunningPoint) -> "BurrillPoint":
        """The point of a running propeller that knows its pitch. A nozzle's thrust does not load the blades."""
        point = running.performance
        thrust = running.thrust - float(np.nan_to_num(point.nozzle_kt or 0.0)) * running.unit_force
        advance_speed = running.speed * (1 - running.wake)
        return cls.of(depth, thrust, advance_speed, running.rps, running.scale.diameter, point.pitch_ratio)

    @property
    def lines(self) -> list[float]:
        """τ_c on each of the chart's lines; NaN below its σ, and held above."""
        chart = dataset("burrill")
        return [float(np.interp(self.sigma, chart["sigma"], chart[f"tau_{p:g}"], math.nan)) for p in BURRILL_PERCENTS]

    def area_ratio(self, percent: float) -> float:
        """The expanded area ratio at which this percentage of the back cavitates. It is NaN below the chart."""
        return self.loading / float(np.interp(percent, BURRILL_PERCENTS, self.lines))

    def loses_thrust(self, area_ratio: float) -> bool:
        """Whether so much of the back cavitates that thrust may be lost."""
        needed = self.area_ratio(THRUST_LOSS_PERCENT)  # NaN below the chart's lowest σ
        return math.isnan(needed) or area_ratio < needed * (1 - 1e-6)

    def back_percent(self, area_ratio: float) -> float:
        """The percentage of the back that cavitates with this area ratio, or NaN off the chart."""
        if not dataset("burrill")["sigma"][0] <= self.sigma <= dataset("burrill")["sigma"][-1]:
            return math.nan
        return float(np.interp(self.loading / area_ratio, self.lines, BURRILL_PERCENTS, math.nan, math.nan))


def tip_vortex_inception(lift_coefficient: Array, reynolds: Array) -> Array:
    """An estimate of σ at inception, on the section's speed (theory/cavitation.md, equation 6)."""
    return np.asarray(TIP_VORTEX_FACTOR * lift_coefficient**2 * reynolds**TIP_VORTEX_EXPONENT)
