"""A result at any speed, from its values at the tested ones (theory/tank.md, equation 14)."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.solver.numerics.fairing import fit_weights
from propcli.solver.numerics.uncertain import ErrorSource, Uncertain, weighted_sum

NEAREST_POINTS = 3
POINTS_FOR_A_CUBIC = 7
# How far the result's exponent of speed may be from the trend's, where one or two points cannot show it.
EXPONENT_ERRORS = {1: 0.3, 2: 0.1}
UNKNOWN_TREND_ERROR = 1.0


@dataclass(frozen=True, eq=False)
class AlongSpeed:
    """Positive `values` at rising `speeds`. `trend` is a function of speed that they are nearly proportional to."""

    speeds: Array
    values: Sequence[Uncertain]
    trend: Callable[[float], float]
    is_trend_measured: bool = True

    def through(self, speed: float) -> Uncertain:
        """The value on the curve through the nearest points."""
        nearest = np.argsort(np.abs(np.log(self.speeds / speed)), kind="stable")[:NEAREST_POINTS]
        return self._fitted(nearest, len(nearest) - 1, speed)

    def faired(self, speed: float) -> Uncertain:
        """The value on the least-squares curve of all the points."""
        count = len(self.speeds)
        degree = 3 if count >= POINTS_FOR_A_CUBIC else min(count - 1, 2)
        return self._fitted(np.arange(count), degree, speed)

    def _fitted(self, points: Array, degree: int, speed: float) -> Uncertain:
        logs = np.log(self.speeds[points])
        ratios = [(self.values[index] * (1 / self.trend(self.speeds[index]))).log() for index in points]
        found = weighted_sum(ratios, fit_weights(logs, degree, math.log(speed)))
        doubt = EXPONENT_ERRORS.get(len(points), 0.0)
        if len(points) == 1 and not self.is_trend_measured:
            doubt = UNKNOWN_TREND_ERROR
        step = float(np.abs(logs - math.log(speed)).min())
        return (found + Uncertain(0.0, {ErrorSource(self): doubt * step})).exp() * self.trend(speed)
