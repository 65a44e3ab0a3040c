"""The peak of efficiency in a sweep of one fin's angle."""

import math
from dataclasses import dataclass, replace

import numpy as np

from propcli.basics.array import Array
from propcli.solver.numerics.regression import polynomial_fit

BAND = 0.005  # below the peak
FEWEST_ANGLES = 3


@dataclass(frozen=True)
class FinSweep:
    """`peak` is None if the sweep has none within the tested angles; `next_angle` then says what to test."""

    held: float  # the other fin's angle
    angles: Array
    efficiency: Array
    parabola: Array  # rising in power
    reach: tuple[float, float]  # the angles that the parabola was fitted between
    peak: float | None = None
    band: tuple[float, float] | None = None
    next_angle: float | None = None
    has_maximum: bool = True
    lopsided_miss: float = 0.0  # how far one parabola missed the whole sweep, if that made it unfit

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
    """One parabola, or for a lopsided sweep one through the readings near the best (theory/fins.md, equation 3)."""
    whole = _parabola(held, angles, efficiency)
    tested, group = np.unique(angles, return_inverse=True)
    means = np.bincount(group, efficiency) / np.bincount(group)
    best = int(np.argmax(means))
    miss = float(np.abs(whole.fitted(tested) - means).max() / means[best])
    holds_best = whole.band is not None and whole.band[0] <= tested[best] <= whole.band[1]
    if best in (0, len(tested) - 1):
        return whole if holds_best and miss <= BAND else _rising(whole, upward=best > 0)
    if holds_best and miss <= BAND:
        return whole
    near = np.abs(group - best) <= 1
    local = _parabola(held, angles[near], efficiency[near])
    peak = float(tested[best]) if local.peak is None else local.peak
    low, high = (
        _falls_to(tested[side], means[side], (1 - BAND) * means[best])
        for side in (slice(best, None, -1), slice(best, None))
    )
    band = (min(low, peak), max(high, peak))
    return replace(
        whole,
        parabola=local.parabola,
        reach=local.reach,
        peak=peak,
        band=band,
        next_angle=None,
        has_maximum=True,
        lopsided_miss=miss,
    )


def _falls_to(angles: Array, efficiency: Array, level: float) -> float:
    """The angle at which readings that lead away from the best first fall to this level, or else the last angle."""
    below = np.flatnonzero(efficiency < level)
    if not len(below):
        return float(angles[-1])
    pair = [below[0], below[0] - 1]
    return float(np.interp(level, efficiency[pair], angles[pair]))


def _parabola(held: float, angles: Array, efficiency: Array) -> FinSweep:
    parabola = polynomial_fit(angles, efficiency, 2).parameters
    level, slope, curvature = parabola.tolist()
    low = float(angles.min())
    high = float(angles.max())
    has_maximum = curvature * (high - low) ** 2 < -1e-9 * efficiency.max()
    sweep = FinSweep(held, angles, efficiency, parabola, (low, high), has_maximum=has_maximum)
    peak = -slope / (2 * curvature) if has_maximum else math.nan
    if not low - 1e-9 <= peak <= high + 1e-9:
        return _rising(sweep, upward=slope + curvature * (low + high) > 0)
    half_band = math.sqrt(BAND * (level + slope * peak / 2) / -curvature)
    return replace(sweep, peak=peak, band=(peak - half_band, peak + half_band))


def _rising(sweep: FinSweep, *, upward: bool) -> FinSweep:
    """The sweep as one whose peak lies beyond its angles."""
    step = float(np.median(np.diff(np.unique(sweep.angles))))
    next_angle = sweep.angles.max() + step if upward else sweep.angles.min() - step
    return replace(sweep, peak=None, band=None, next_angle=float(next_angle))
