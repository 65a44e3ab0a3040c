"""The peak of efficiency in a sweep of one fin's angle."""

import math
from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.solver.numerics.regression import polynomial_fit

BAND = 0.005  # below the peak
FEWEST_ANGLES = 3


@dataclass(frozen=True)
class FinSweep:
    """`peak` is None if the parabola has none within the tested angles; `next_angle` then says what to test."""

    held: float  # the other fin's angle
    angles: Array
    efficiency: Array
    parabola: Array  # rising in power
    peak: float | None
    half_band: float | None
    next_angle: float | None
    has_maximum: bool

    @property
    def best_tested(self) -> float:
        return float(self.angles[np.argmax(self.efficiency)])

    def fitted(self, angles: Array | float) -> Array:
        return np.asarray(np.polynomial.polynomial.polyval(angles, self.parabola))


def find_sweeps(angles: Array, other_angles: Array, efficiency: Array) -> list[FinSweep]:
    """A sweep for each angle at which the other fin was held through three or more of this one's."""
    groups = ((held, other_angles == held) for held in np.unique(other_angles).tolist())
    return [
        _fit(held, angles[rows], efficiency[rows]) for held, rows in groups if len(set(angles[rows])) >= FEWEST_ANGLES
    ]


def _fit(held: float, angles: Array, efficiency: Array) -> FinSweep:
    """The parabola through one sweep, with its peak and band (theory/fins.md, equation 3)."""
    parabola = polynomial_fit(angles, efficiency, 2).parameters
    level, slope, curvature = parabola.tolist()
    low = float(angles.min())
    high = float(angles.max())
    has_maximum = curvature * (high - low) ** 2 < -1e-9 * efficiency.max()
    peak = -slope / (2 * curvature) if has_maximum else math.nan
    if low - 1e-9 <= peak <= high + 1e-9:
        half_band = math.sqrt(BAND * (level + slope * peak / 2) / -curvature)
        return FinSweep(
            held, angles, efficiency, parabola, peak=peak, half_band=half_band, next_angle=None, has_maximum=True
        )
    step = float(np.median(np.diff(np.unique(angles))))
    rising = slope + curvature * (low + high) > 0
    next_angle = high + step if rising else low - step
    return FinSweep(
        held, angles, efficiency, parabola, peak=None, half_band=None, next_angle=next_angle, has_maximum=has_maximum
    )
