"""Piecewise cubics, equal to SciPy's PCHIP and CubicSpline inside the table.

SciPy's take longer to import than a whole open-water curve takes to solve, and are slow to set up.
"""

import numpy as np

from propcli.basics.array import Array


class HermiteCubic:
    """The piecewise cubic through `values` (..., n), with these slopes, at n rising knots."""

    def __init__(self, knots: Array, values: Array, slopes: Array) -> None:
        self.knots = knots
        self._steps = knots[1:] - knots[:-1]
        secant = (values[..., 1:] - values[..., :-1]) / self._steps
        start = slopes[..., :-1]
        end = slopes[..., 1:]
        self._terms = np.array([values[..., :-1], start, end, 3 * secant - 2 * start - end, start + end - 2 * secant])

    def __call__(self, x: Array, *, straight_beyond: bool = True) -> Array:
        """Beyond the knots it is a straight line, or else the last cubic."""
        i = np.searchsorted(self.knots[1:-1], x)
        offset = x - self.knots[i]
        step = self._steps[i]
        t = np.minimum(np.maximum(offset / step, 0), 1) if straight_beyond else offset / step
        value, start, end, second, third = self._terms[..., i]
        inside = t * step
        cubic = start + t * (second + t * third)
        return np.asarray(value + inside * cubic + (offset - inside) * np.where(t > 0, end, start))


class MonotoneCubic(HermiteCubic):
    """Fritsch and Butland's cubic, which never overshoots its points. It takes three knots or more."""

    def __init__(self, knots: Array, values: Array) -> None:
        h = knots[1:] - knots[:-1]
        m = (values[..., 1:] - values[..., :-1]) / h
        left = m[..., :-1]
        right = m[..., 1:]
        same_way = left * right > 0
        blend = np.where(same_way, (2 * h[1:] + h[:-1]) * right + (h[1:] + 2 * h[:-1]) * left, 1)
        slopes = np.empty_like(m, shape=values.shape)
        slopes[..., 1:-1] = np.where(same_way, 3 * (h[1:] + h[:-1]) * left * right / blend, 0)
        ends = [0, -1]
        inner = [1, -2]
        end = m[..., ends]
        estimate = end + (end - m[..., inner]) * h[ends] / (h[ends] + h[inner])
        slopes[..., ends] = np.minimum(np.maximum(estimate, np.minimum(3 * end, 0)), np.maximum(3 * end, 0))
        super().__init__(knots, values, slopes)


class Spline(HermiteCubic):
    """The cubic spline with not-a-knot ends. It takes four knots or more."""

    def __init__(self, knots: Array, values: Array) -> None:
        h = np.diff(knots)
        count = len(knots)
        m = np.diff(values) / h
        inner = np.arange(1, count - 1)
        matrix = np.zeros((count, count))
        right = np.zeros(count)
        matrix[inner[:, None], inner[:, None] + np.arange(-1, 2)] = np.column_stack(
            [h[1:], 2 * (h[1:] + h[:-1]), h[:-1]]
        )
        right[inner] = 3 * (h[1:] * m[:-1] + h[:-1] * m[1:])
        for row, first in ((0, 0), (-1, count - 3)):  # the two end pieces share their third derivative
            a, b = h[first : first + 2] ** -2
            matrix[row, first : first + 3] = (a, a - b, -b)
            right[row] = 2 * (a * m[first] - b * m[first + 1])
        super().__init__(knots, values, np.linalg.solve(matrix, right))
