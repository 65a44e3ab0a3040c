"""Inverse questions to an open-water curve: at which advance ratio does it give this thrust or torque?"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from propcli.errors import NoSolutionError
from propcli.solver.numerics.roots import root_between
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.method import Performance, PropellerMethod

USUAL_ADVANCE_RATIO = 0.6
SEARCH_STEP = 0.2
HIGHEST_ADVANCE_RATIO = 6.0


@dataclass(frozen=True)
class ThrustIdentity:
    """A point behind the ship, and the open-water point of the same K_T."""

    behind: Performance
    open_water: Performance

    @property
    def wake(self) -> float:
        """The effective wake fraction (theory/series.md, equation 8). It is NaN at rest."""
        return 1 - self.open_water.advance_ratio / (self.behind.advance_ratio or math.nan)

    @property
    def relative_rotative_efficiency(self) -> float | None:
        """η_R, or None where either point takes no torque."""
        return self.open_water.kq / self.behind.kq if min(self.open_water.kq, self.behind.kq) > 0 else None


def falling_root(function: Callable[[float], float], limits: tuple[float, float], start: float) -> float | None:
    """Where a falling function of J crosses zero, stepping out from `start`; None if not within the limits."""
    function = cache(function)
    low = limits[0]
    high = min(limits[1], HIGHEST_ADVANCE_RATIO)
    here = min(max(start, low), high)
    step = math.copysign(SEARCH_STEP, function(here))
    while abs(function(here)) > 1e-12:
        there = min(max(here + step, low), high)
        if there == here:
            return None
        if function(there) * step <= 0:
            return root_between(function, here, there, 1e-11)
        here = there
    return here


def matching_advance(
    method: PropellerMethod, scale: Scale, quantity: str, value: float, start: float, margin: float = 0.0
) -> float:
    """The J at which the open-water `quantity`, kt or kq, has this value: thrust or torque identity.

    `margin` is how far in J the curve may be extrapolated.
    """
    low, high = method.advance_range
    limits = max(low - margin, 0), high + margin
    found = falling_root(lambda j: getattr(method.solve(j, scale), quantity) - value, limits, start)
    if found is None:
        span = f"from J = {low:.3g} " + (f"to {high:.3g}" if math.isfinite(high) else "up")
        raise NoSolutionError(f"{quantity.upper()} = {value:.4g} is beyond the open-water curve, which runs {span}")
    return found


def thrust_identity(method: PropellerMethod, scale: Scale, behind: Performance) -> ThrustIdentity:
    """Finds the open-water point that has the K_T of `behind`. Raises NoSolutionError beyond the curve."""
    if behind.advance_ratio == 0:
        return ThrustIdentity(behind, behind)
    advance_ratio = matching_advance(method, scale, "kt", behind.kt, 0.8 * behind.advance_ratio)
    return ThrustIdentity(behind, method.solve(advance_ratio, scale))
