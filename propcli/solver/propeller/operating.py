"""Where a propeller runs: the one routine that finds its operating point, and the one record of that point."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial

from propcli.basics.constants import IMPOSSIBLE_TIP_SPEED
from propcli.basics.demand import Control, Demand
from propcli.basics.efficiency import shaft_power
from propcli.errors import NoSolutionError
from propcli.solver.flow.inflow import Inflow
from propcli.solver.numerics.roots import root_between
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.identity import HIGHEST_ADVANCE_RATIO, USUAL_ADVANCE_RATIO
from propcli.solver.propeller.method import Performance, PropellerMethod

# From an advance ratio and a scale to the coefficients there.
Curve = Callable[[float, Scale], Performance]

TYPICAL_LOAD = Performance(advance_ratio=0.0, kt=0.2, kq=0.03)  # for the first guess
LOAD_EXPONENTS = {Control.THRUST: 2, Control.TORQUE: 2, Control.POWER: 3}  # of the revolutions, at given coefficients
BRACKET_STEP = 1.25
MOST_BRACKET_STEPS = 40
RPS_TOLERANCE = 1e-11  # relative
# A curve steps a little where its friction changes formula. A larger miss of the load is no root.
LARGEST_MISS = 0.02
LEAST_THRUST_COEFFICIENT = 1e-3  # about a two-hundredth of a working propeller's


class ImpossiblePointError(NoSolutionError):
    """The point exists on paper only, which usually means that a unit was left off."""


@dataclass(frozen=True)
class Installation:
    """A propeller's size and surroundings. The revolutions of `scale` are not read.

    `wake` and `rotative` are w and η_R, for a curve that is in open water. One in the ship's own flow needs neither.
    """

    scale: Scale
    density: float
    wake: float = 0.0
    rotative: float = 1.0

    def running(self, curve: Curve, speed: float, rps: float) -> "RunningPoint":
        """The point at this ship's speed (m/s) and these revolutions (1/s) (theory/series.md, equation 7)."""
        scale = replace(self.scale, rps=rps)
        advance_ratio = speed * (1 - self.wake) / (rps * scale.diameter)
        return RunningPoint(speed, scale, self.density, curve(advance_ratio, scale), self.wake, self.rotative)


@dataclass(frozen=True)
class RunningPoint:
    """One shaft's propeller at a ship's speed, in SI units. The J of `performance` is on speed × (1 − wake)."""

    speed: float
    scale: Scale
    density: float
    performance: Performance
    wake: float = 0.0
    rotative: float = 1.0

    @property
    def rps(self) -> float:
        return self.scale.rps

    @property
    def advance_ratio(self) -> float:
        return self.performance.advance_ratio

    @property
    def ship_advance_ratio(self) -> float:
        """V / (n D), on the ship's own speed."""
        return self.speed / (self.rps * self.scale.diameter)

    @property
    def unit_force(self) -> float:
        """ρ n² D⁴, in N."""
        return self.scale.force(self.density)

    @property
    def thrust(self) -> float:
        return self.performance.kt * self.unit_force

    @property
    def torque(self) -> float:
        return self.performance.kq * self.unit_force * self.scale.diameter / self.rotative

    @property
    def power(self) -> float:
        """The power that is delivered to the propeller, in W."""
        return shaft_power(self.rps, self.torque)

    @property
    def tip_speed(self) -> float:
        return math.pi * self.rps * self.scale.diameter

    def value_of(self, control: Control) -> float:
        return float(getattr(self, control.value))

    def loads(self) -> dict[str, float]:
        """Thrust, torque and power, as columns of a table."""
        return {"thrust": self.thrust, "torque": self.torque, "power": self.power}


def curve_in(method: PropellerMethod, inflow: Inflow) -> Curve:
    """The method's curve in this flow, against V / (n D)."""
    return lambda advance_ratio, scale: method.solve(advance_ratio, scale, inflow)


def find_running_point(curve: Curve, installation: Installation, demand: Demand) -> RunningPoint:
    """The point at the demand's revolutions, or at those that give its thrust, torque or power.

    The search starts from heavy loading, since a fitted curve may turn up again beyond zero thrust.
    """
    diameter = installation.scale.diameter
    advance_speed = demand.speed * (1 - installation.wake)
    slowest = advance_speed / (HIGHEST_ADVANCE_RATIO * diameter)
    running_at = cache(partial(installation.running, curve, demand.speed))
    if demand.control is Control.RPS:
        if demand.value < slowest:
            advance_ratio = advance_speed / (demand.value * diameter)
            raise ImpossiblePointError(f"J is {advance_ratio:.3g}, so the propeller is all but stopped")
        return running_at(demand.value)

    def excess(rps: float) -> float:
        return running_at(rps).value_of(demand.control) - demand.value

    typical = installation.running(lambda *_: TYPICAL_LOAD, 0.0, 1.0).value_of(demand.control)
    exponent = LOAD_EXPONENTS[demand.control]
    at_rest = (demand.value / typical) ** (1 / exponent)
    rps = max(at_rest, advance_speed / (USUAL_ADVANCE_RATIO * diameter))
    step = 1 / BRACKET_STEP if excess(rps) > 0 else BRACKET_STEP
    for _ in range(MOST_BRACKET_STEPS):
        if rps * step < slowest:
            break
        if excess(rps) * excess(rps * step) <= 0:
            found = root_between(excess, rps, rps * step, RPS_TOLERANCE * rps)
            round_off = 1e-6 * typical * found**exponent
            if abs(excess(found)) > LARGEST_MISS * demand.value + round_off:
                break
            return running_at(found)
        rps *= step
    raise NoSolutionError(f"no revolutions give this {demand.control} at this speed")


def judge(point: RunningPoint, demand: Demand) -> None:
    """Raises ImpossiblePointError for a point at which no ship runs. A demand for no thrust at all is meant."""
    if point.tip_speed > IMPOSSIBLE_TIP_SPEED:
        raise ImpossiblePointError(
            f"the propeller would turn at {60 * point.rps:.4g} rpm, an impossible tip speed of "
            f"{point.tip_speed:.0f} m/s",
            cause="tip-speed",
        )
    wants_no_thrust = demand.control is Control.THRUST and demand.value == 0
    if point.performance.kt < LEAST_THRUST_COEFFICIENT and not wants_no_thrust:
        raise ImpossiblePointError(
            f"the propeller gives no thrust here (K_T is {point.performance.kt:.2g} at J = {point.advance_ratio:.3g})",
            cause="no-thrust",
        )


def operate(curve: Curve, installation: Installation, demand: Demand) -> RunningPoint:
    """The operating point, judged to be one at which a ship can run."""
    point = find_running_point(curve, installation, demand)
    judge(point, demand)
    return point
