"""Values that know where their errors come from, so that an error which two of them share cancels in a ratio."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field

from propcli.solver.numerics.regression import is_significant

WELL_KNOWN = 1000  # the degrees of freedom of an error that was not estimated from a sample


@dataclass(frozen=True)
class ErrorSource:
    """One independent error. Those of one `test` share its estimate of the scatter, with its degrees of freedom."""

    test: Hashable
    part: Hashable = None
    freedom: int = WELL_KNOWN


UNKNOWN_ERROR = {ErrorSource("unknown"): math.nan}


@dataclass(frozen=True)
class Uncertain:
    """`shifts` is how far the value moves for one standard deviation of each source, to first order."""

    value: float
    shifts: Mapping[ErrorSource, float] = field(default_factory=dict)

    @property
    def error(self) -> float:
        """The standard error, or NaN if a part of it is not known."""
        return math.hypot(*self.shifts.values())

    def __add__(self, other: "Uncertain") -> "Uncertain":
        return weighted_sum([self, other], [1.0, 1.0])

    def __sub__(self, other: "Uncertain") -> "Uncertain":
        return weighted_sum([self, other], [1.0, -1.0])

    def __mul__(self, factor: float) -> "Uncertain":
        return self.through(self.value * factor, factor)

    def through(self, value: float, slope: float) -> "Uncertain":
        """A function of this, from its value and its slope here."""
        return Uncertain(value, {source: slope * shift for source, shift in self.shifts.items()})

    def log(self) -> "Uncertain":
        return self.through(math.log(self.value), 1 / self.value) if self.value > 0 else Uncertain(math.nan)

    def exp(self) -> "Uncertain":
        return self.through(math.exp(self.value), math.exp(self.value))

    def differs_from_zero(self, confidence: float) -> bool | None:
        """By Welch's test, or None if the error is not known."""
        if not math.isfinite(self.value + self.error):
            return None
        variances: dict[tuple[Hashable, int], float] = defaultdict(float)
        for source, shift in self.shifts.items():
            variances[source.test, source.freedom] += shift**2
        errors = [(math.sqrt(variance), freedom) for (_, freedom), variance in variances.items()]
        return is_significant(self.value, errors, confidence)


def weighted_sum(terms: Iterable[Uncertain], weights: Iterable[float]) -> Uncertain:
    value = 0.0
    shifts: dict[ErrorSource, float] = defaultdict(float)
    for term, weight in zip(terms, weights, strict=True):
        value += weight * term.value
        for source, shift in term.shifts.items():
            shifts[source] += weight * shift
    return Uncertain(float(value), dict(shifts))
