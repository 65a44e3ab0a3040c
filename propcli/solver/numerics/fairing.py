"""Smooth curves through readings, and the readings that stand far off them."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial

from propcli.basics.array import Array
from propcli.solver.numerics.regression import polynomial_fit

MOST_STRAYS = 3
STRAY_COST = 2


@dataclass(frozen=True)
class FairedCurve:
    """A least-squares polynomial through the readings that are not `strays`."""

    curve: Polynomial
    strays: Array  # marks the readings
    scatter: float  # the standard deviation of a reading, with the strays; NaN without freedom
    freedom: int

    def information(self, x: Array, y: Array) -> float:
        """Schwarz's criterion, by which the least is the best. A stray costs as much as STRAY_COST terms."""
        misfit = np.mean((y - self.curve(x))[~self.strays] ** 2)
        terms = self.curve.degree() + 1 + STRAY_COST * self.strays.sum()
        return float(len(x) * np.log(misfit + 1e-20) + terms * np.log(len(x)))


def faired(x: Array, y: Array, degree: int, negligible: float) -> FairedCurve:
    """A reading is a stray if the others predict it badly, and by more than `negligible`."""
    middle = float(x.mean())
    reach = float(np.ptp(x)) or 1.0
    scaled = (x - middle) / reach
    whole = polynomial_fit(scaled, y, degree)
    fit = whole
    kept = np.arange(len(x))
    for _ in range(MOST_STRAYS):
        outliers = fit.outliers(negligible)
        if not outliers.any():
            break
        # Either of two neighbours can explain a misfit alone. The smaller error is the likelier one.
        kept = np.delete(kept, np.argmin(np.where(outliers, np.abs(fit.deleted_residuals), np.inf)))
        fit = polynomial_fit(scaled[kept], y[kept], degree)
    curve = Polynomial(fit.parameters, domain=[middle - reach, middle + reach])
    return FairedCurve(curve, ~np.isin(np.arange(len(x)), kept), float(np.sqrt(whole.variance)), whole.freedom)


def fit_weights(x: Array, degree: int, at: float) -> Array:
    """The weight of each reading in the value at `at` of their least-squares polynomial."""
    return np.asarray(np.linalg.pinv(np.vander(x - at, degree + 1, increasing=True))[0])
