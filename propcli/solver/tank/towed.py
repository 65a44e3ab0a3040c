"""A towed test's resistance at any speed: between its runs, and along its faired curve."""

import math
from functools import cached_property

import numpy as np

from propcli.basics.array import Array
from propcli.solver.numerics.fairing import FairedCurve, faired

REACH = 0.03  # how far beyond its speeds a towed test's coefficient is held
HIGHEST_DEGREE = 6
NEGLIGIBLE_STRAY = 0.015  # of the resistance; it moves t by about 0.02
SAME_SPEED = 0.005  # relative; closer runs are repeats


class SpeedCurve:
    """Readings against speed. Over V to the power `exponent` they are linear between speeds; repeats are averaged."""

    def __init__(self, speeds: Array, readings: Array, exponent: int) -> None:
        self.exponent = exponent
        self.speeds, group, self.counts = np.unique(speeds, return_inverse=True, return_counts=True)
        self._coefficients = np.bincount(group, readings) / self.counts / self.speeds**exponent

    def at(self, speed: float) -> float:
        """NaN beyond the readings."""
        if not self.speeds[0] * (1 - REACH) <= speed <= self.speeds[-1] * (1 + REACH):
            return math.nan
        return float(np.interp(speed, self.speeds, self._coefficients) * speed**self.exponent)


class TowedResistance(SpeedCurve):
    """In m/s and N."""

    def __init__(self, speeds: Array, resistances: Array) -> None:
        super().__init__(speeds, resistances, exponent=2)
        self.run_speeds = speeds
        self.run_resistances = resistances

    @cached_property
    def fairing(self) -> FairedCurve:
        """Of ln(R/V²) against ln V. Its degree may rise to half the number of speeds, so that it can follow a hump."""
        count = 1 + int((np.diff(np.log(self.speeds)) > SAME_SPEED).sum())
        highest = min(count - 1, max(count // 2, 2), HIGHEST_DEGREE)
        x = np.log(self.run_speeds)
        y = np.log(self.run_resistances / self.run_speeds**2)
        curves = [faired(x, y, degree, NEGLIGIBLE_STRAY) for degree in range(min(highest, 2), highest + 1)]
        return min(curves, key=lambda curve: curve.information(x, y))

    def faired_at(self, speed: float) -> float:
        """Beyond the runs, ln R goes on straight."""
        curve = self.fairing.curve
        wanted = math.log(speed)
        inside = min(max(wanted, math.log(self.speeds[0])), math.log(self.speeds[-1]))
        return speed**2 * math.exp(curve(inside) + curve.deriv()(inside) * (wanted - inside))

    def errors_at(self, speed: float) -> dict[int, float]:
        """The relative error that each towed speed, by its index, leaves in `at`. It is empty if that is not known."""
        if self.fairing.freedom < 1:
            return {}
        below, share = divmod(float(np.interp(speed, self.speeds, np.arange(len(self.speeds)))), 1)
        weights = {int(below): 1 - share, int(below) + 1: share}
        scatter = self.fairing.scatter
        return {index: weight * scatter / math.sqrt(self.counts[index]) for index, weight in weights.items() if weight}
