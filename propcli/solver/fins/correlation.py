"""The straight line of best setting angle against inflow angle. A mirror changes neither, so it serves both hands."""

import math

import numpy as np

from propcli.basics.array import Array
from propcli.errors import NoSolutionError
from propcli.solver.numerics.datasets import dataset
from propcli.solver.numerics.regression import polynomial_fit

CONFIDENCE = 0.95


def paper_optima() -> tuple[Array, Array]:
    """The inflow angles and best setting angles of the paper's four fins, in degrees."""
    table = dataset("fin_optima")
    return table["beta_deg"], table["alpha_deg"]


class AngleCorrelation:
    """The least-squares line through these optima, in degrees (theory/fins.md, equation 2)."""

    def __init__(self, inflow: Array, setting: Array) -> None:
        if len(set(inflow.tolist())) < 2:
            raise NoSolutionError("a line needs two different inflow angles")
        self.inflow = inflow
        self.setting = setting
        self.fit = polynomial_fit(inflow, setting, 1)
        self.intercept, self.slope = self.fit.parameters.tolist()

    def angle(self, inflow: Array) -> Array:
        """The best setting angle at these inflow angles."""
        return np.asarray(self.intercept + self.slope * inflow)

    def half_interval(self, inflow: Array) -> Array:
        """Half the interval of the prediction for another ship. It is NaN with only two points."""
        return self.fit.prediction_half_width(np.stack([np.ones_like(inflow), inflow], axis=-1), CONFIDENCE)

    @property
    def covered(self) -> tuple[int, int]:
        """The range of |β|, to whole degrees."""
        return math.floor(np.abs(self.inflow).min()), math.ceil(np.abs(self.inflow).max())
