"""SciPy's optimisers, imported at their first use: most runs need none, and they are slow to import."""

from collections.abc import Callable
from typing import Any


def root_between(function: Callable[[float], Any], low: float, high: float, tolerance: float = 2e-12) -> float:
    """The root of a function that changes sign between `low` and `high`, by Brent's method."""
    from scipy.optimize import brentq

    return float(brentq(function, low, high, xtol=tolerance))


def least_squares(*arguments: Any, **options: Any) -> Any:
    import scipy.optimize

    return scipy.optimize.least_squares(*arguments, **options)
