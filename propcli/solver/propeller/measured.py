"""An open-water test as a curve, at the scale of the test or corrected to another."""

import math
from dataclasses import replace

import numpy as np
from numpy.polynomial import Polynomial

from propcli.basics.array import Array
from propcli.basics.messages import warning
from propcli.errors import UnusableError
from propcli.solver.numerics import subjects
from propcli.solver.propeller.curves import CurveMethod
from propcli.solver.propeller.friction import ReferenceSection, Scale
from propcli.solver.propeller.method import Performance

DISTINCT_SHARE = 0.1  # of a measured range of J
USUAL_DEGREE = 3
HIGHEST_DEGREE = 6
GOOD_FIT = 0.002  # of a coefficient's largest value: less than a tank resolves
FALSE_BEND = 0.01  # the chance that scatter alone raises the degree


class MeasuredCurve(CurveMethod):
    """Least-squares polynomials in J. Without a `degree` they are cubics, or higher where the points bend more.

    With `test` and `section`, the curve is corrected from that scale to the one at which it is used.
    """

    name = "measured"

    def __init__(
        self,
        advance_ratio: Array,
        kt: Array,
        kq: Array,
        *,
        degree: int | None = None,
        hub_ratio: float = 0.0,
        section: ReferenceSection | None = None,
        test_rps: float | None = None,
        test: Scale | None = None,
        nozzle_kt: Array | None = None,
    ) -> None:
        super().__init__(hub_ratio)
        highest = _spread_points(advance_ratio) - 1
        if highest < 1:
            raise UnusableError(subjects.OPEN_WATER_TEST, "needs two different J or more to make a curve; add points")
        self.points = advance_ratio, kt, kq
        self._finest = max(min(HIGHEST_DEGREE, highest, len(set(advance_ratio.tolist())) - 3), 1)
        needed = degree or max(_needed_degree(advance_ratio, values, self._finest) for values in (kt, kq))
        self.degree = min(needed, highest)
        self._straight_beyond = not degree and needed > USUAL_DEGREE
        self.kt, self.kq = (Polynomial.fit(advance_ratio, values, self.degree) for values in (kt, kq))
        self.advance_range = float(advance_ratio.min()), float(advance_ratio.max())
        self.nozzle_kt = None if nozzle_kt is None else Polynomial.fit(advance_ratio, nozzle_kt, self.degree)
        self.section = section
        self.test_rps = test_rps
        self.test = test

    def scale_shift(self, advance_ratio: float, scale: Scale) -> tuple[float, float]:
        """What to add to the test's K_T and K_Q."""
        if self.section is None or self.test is None:
            return 0.0, 0.0
        return self.section.shift(self.section.drag(self.test, advance_ratio) - self.section.drag(scale, advance_ratio))

    def miss(self, advance_ratio: Array) -> Array:
        """The points less the curve at these J, as (K_T and K_Q, J).

        A miss of less than twice the points' scatter about the finest fit counts as zero.
        """
        j, *readings = self.points
        misses = []
        for curve, values in zip((self.kt, self.kq), readings, strict=True):
            scatter = math.sqrt(_variance(j, values, self._finest)) if self._finest > USUAL_DEGREE else 0.0
            apart = np.interp(advance_ratio, j, values - curve(j))
            misses.append(np.where(np.abs(apart) < 2 * scatter, 0, apart))
        return np.array(misses)

    @property
    def scatter(self) -> float:
        """The standard deviation of K_T about the curve, over its largest value."""
        j, kt, _ = self.points
        return math.sqrt(_variance(j, kt, self.degree)) / float(np.abs(kt).max())

    def errors_at(self, advance_ratio: float) -> tuple[Array, int]:
        """The curve's independent errors there, as rows of K_T and K_Q, and their degrees of freedom."""
        j, kt, kq = self.points
        from propcli.solver.numerics.fairing import fit_weights  # it imports SciPy, which few curves need

        freedom = len(j) - self.degree - 1
        if freedom < 1:
            return np.empty((0, 2)), 0
        # The thrust and the torque have a dynamometer each.
        scatter = [math.sqrt(_variance(j, values, self.degree)) for values in (kt, kq)]
        return np.diag(scatter) * np.linalg.norm(fit_weights(j, self.degree, advance_ratio)), freedom

    def _open_water(self, advance_ratio: float, scale: Scale) -> Performance:
        low, high = self.advance_range
        outside = not low - 1e-9 <= advance_ratio <= high + 1e-9
        # A polynomial of high degree swings beyond its points.
        end = min(max(advance_ratio, low), high) if self._straight_beyond else advance_ratio

        def value_of(curve: Polynomial) -> float:
            if end == advance_ratio:
                return float(curve(end))
            return float(curve(end) + curve.deriv()(end) * (advance_ratio - end))

        thrust_shift, torque_shift = self.scale_shift(advance_ratio, scale)
        kt = value_of(self.kt) + thrust_shift
        kq = value_of(self.kq) + torque_shift
        stands_for = scale if self.test else replace(scale, rps=self.test_rps or scale.rps)
        beyond = f"The measured curve covers J = {low:g} to {high:g}; beyond that it is extrapolated."
        return Performance(
            advance_ratio=advance_ratio,
            kt=kt,
            kq=kq,
            nozzle_kt=None if self.nozzle_kt is None else value_of(self.nozzle_kt),
            reference_drag=self.section.drag(stands_for, advance_ratio) if self.section else None,
            warnings=(warning("curve-extrapolated", beyond),) if outside else (),
        )


def _variance(advance_ratio: Array, values: Array, degree: int) -> float:
    residuals = values - Polynomial.fit(advance_ratio, values, degree)(advance_ratio)
    return float(residuals @ residuals / max(len(values) - degree - 1, 1))


def _needed_degree(advance_ratio: Array, values: Array, finest: int) -> int:
    """The lowest degree that fits well, or that the finest does not beat by more than chance (an F test)."""
    for degree in range(USUAL_DEGREE, finest):
        variance = _variance(advance_ratio, values, degree)
        if 2 * math.sqrt(variance) <= GOOD_FIT * np.abs(values).max():
            return degree
        from scipy.special import fdtri  # slow to import, and most curves never get here

        added = finest - degree
        freedom = len(values) - finest - 1
        least = _variance(advance_ratio, values, finest)
        if variance * (freedom + added) - least * freedom < fdtri(added, freedom, 1 - FALSE_BEND) * least * added:
            return degree
    return max(finest, USUAL_DEGREE)


def _spread_points(advance_ratio: Array) -> int:
    """The number of points that are well apart. A curve forced through near twins would swing between the others."""
    count = 0
    last = -math.inf
    for value in np.sort(advance_ratio):
        if value - last > DISTINCT_SHARE * np.ptp(advance_ratio):
            count += 1
            last = value
    return count
