"""What a least-squares fit says about its own errors."""

from dataclasses import dataclass

import numpy as np
from scipy.special import stdtrit

from propcli.basics.array import Array

FALSE_ALARM = 0.01  # the chance that a fit to clean data marks any outlier


@dataclass(frozen=True)
class LeastSquaresFit:
    """`design` is the derivative of the model with respect to the parameters; residuals are data minus model."""

    parameters: Array
    design: Array
    residuals: Array

    @property
    def freedom(self) -> int:
        """The degrees of freedom: the number of points less the number of parameters."""
        return len(self.residuals) - len(self.parameters)

    @property
    def variance(self) -> float:
        """The variance of one point about the fit, or NaN if there is no freedom."""
        return float(self.residuals @ self.residuals / self.freedom) if self.freedom > 0 else float("nan")

    @property
    def covariance(self) -> Array:
        inverse = np.linalg.pinv(self.design)
        return np.asarray(self.variance * inverse @ inverse.T)

    @property
    def standard_errors(self) -> Array:
        return np.asarray(np.sqrt(self.covariance.diagonal()))

    @property
    def _spare(self) -> Array:
        """1 less each point's leverage."""
        return np.asarray(np.maximum(1 - (self.design * np.linalg.pinv(self.design).T).sum(axis=1), 1e-9))

    @property
    def deleted_residuals(self) -> Array:
        """How far each point is from the fit of the others."""
        return np.asarray(self.residuals / self._spare)

    def outliers(self, negligible: float) -> Array:
        """Marks the points that the others predict badly, and by more than `negligible`.

        The test is on studentised residuals, with Bonferroni's limit.
        """
        if self.freedom < 2:
            return np.zeros(len(self.residuals), dtype=bool)
        spare = self._spare
        own = self.residuals**2 / spare
        others = (self.residuals @ self.residuals - own) / (self.freedom - 1)
        limit = stdtrit(self.freedom - 1, 1 - FALSE_ALARM / (2 * len(own)))
        return np.asarray((own > limit**2 * others) & (np.abs(self.deleted_residuals) > negligible))

    def prediction_half_width(self, design: Array, confidence: float) -> Array:
        """Half of Student's interval for a new observation at each row of `design`."""
        variance = self.variance + (design @ self.covariance * design).sum(axis=-1)
        return np.asarray(stdtrit(self.freedom, (1 + confidence) / 2) * np.sqrt(variance))


def polynomial_fit(x: Array, y: Array, degree: int) -> LeastSquaresFit:
    """The least-squares polynomial, with its parameters in rising powers of x."""
    design = np.vander(x, degree + 1, increasing=True)
    parameters = np.linalg.lstsq(design, y)[0]
    return LeastSquaresFit(parameters, design, y - design @ parameters)


@dataclass(frozen=True)
class JointScatter:
    """The scatter of several quantities together.

    The rows of `deviations` are independent of each other, and each is one standard deviation.
    """

    deviations: Array
    freedom: int

    @classmethod
    def of(cls, residuals: Array, freedom: int) -> "JointScatter | None":
        """The scatter of residuals (point, quantity), or None if they have no freedom."""
        if freedom < 1:
            return None
        _, sizes, directions = np.linalg.svd(residuals, full_matrices=False)
        return cls(sizes[:, None] * directions / np.sqrt(freedom), freedom)


def is_significant(difference: float, errors: list[tuple[float, int]], confidence: float) -> bool:
    """Welch's test. `errors` are the independent standard errors in the difference, each with its freedom."""
    variance = sum(error**2 for error, _ in errors)
    spread = sum(error**4 / freedom for error, freedom in errors)
    limit = stdtrit(variance**2 / spread, (1 + confidence) / 2) * np.sqrt(variance) if spread else 0.0
    return bool(abs(difference) > limit)
