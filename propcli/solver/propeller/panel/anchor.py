"""A tested sister propeller, whose measured less computed K_T and K_Q are carried over to another blade."""

from dataclasses import astuple, dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.solver.propeller.method import ErrorBand, Performance
from propcli.solver.propeller.panel.accuracy import BladeFeatures, band_of

HEAVIEST_LOADING = 0.2  # J over P/D, below which a test point is not used
DEGREE_SPANS = (0.1, 0.25)  # of loading, that a line and a parabola need
REACH = 0.1  # in loading, beyond the parent's points
EFFICIENCY_SHARE = 0.65  # points of efficiency for each percent of K_T


@dataclass(frozen=True, eq=False)
class Anchor:
    """`terms` (power, K_T and K_Q) give the difference over the parent's computed value at the middle loading."""

    parent: BladeFeatures
    loadings: tuple[float, float]
    terms: Array

    @classmethod
    def fit(cls, parent: BladeFeatures, loadings: Array, differences: Array, middle: Performance) -> "Anchor":
        """Fits the parent's measured less computed values, as (point, K_T and K_Q), against J/(P/D)."""
        degree = min(sum(np.ptp(loadings) >= span for span in DEGREE_SPANS), len(set(loadings.tolist())) - 1)
        terms = np.polynomial.polynomial.polyfit(loadings, differences / [middle.kt, middle.kq], degree)
        return cls(parent, (float(loadings.min()), float(loadings.max())), terms)

    def correction(self, loading: float, middle: Performance) -> tuple[float, float]:
        """What to add to K_T and K_Q at this J/(P/D) (theory/panel.md, equation 14)."""
        kt, kq = np.polynomial.polynomial.polyval(np.clip(loading, *self.loadings), self.terms).tolist()
        return kt * middle.kt, kq * middle.kq

    def band(
        self, child: BladeFeatures, loading: float, point: Performance, middle: Performance, alone: ErrorBand
    ) -> ErrorBand:
        """The anchored blade's band. Beyond the parent's points it is at least `alone`, the band without an anchor."""
        percent = child.anchored_error_pct(self.parent)
        band = band_of(percent, EFFICIENCY_SHARE * percent, point, middle)
        if self.loadings[0] - REACH <= loading <= self.loadings[1] + REACH:
            return band
        return ErrorBand(*map(max, astuple(band), astuple(alone)))
