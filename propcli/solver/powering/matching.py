"""A propeller between a hull and an engine: at a given thrust, and at full throttle."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np

from propcli.basics.demand import Control, Demand
from propcli.basics.efficiency import shaft_power
from propcli.solver.numerics.roots import root_between
from propcli.solver.numerics.search import best_of_scan
from propcli.solver.powering.hull import Hull
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.method import Performance, PropellerMethod
from propcli.solver.propeller.operating import Installation, RunningPoint, find_running_point
from propcli.solver.propeller.regression import SeriesPropeller

BOTH_LIMITS = 1e-4  # within this share of each, the limit is the power
CURVE_REACH = 0.05  # in J, beyond a measured curve
PAST_ZERO_THRUST = 1.25  # J over P/D, to which a method without an end is followed
# Slopes of K_T and K_Q beyond a curve's ends. Any falling lines will do, as they serve only to bracket a root.
THRUST_SLOPE = -0.5
TORQUE_SLOPE = -0.07
COMBINATOR_PITCHES = 7


@dataclass(frozen=True)
class Engine:
    """Its rating at the propeller: revolutions (1/s) and torque (N m). `transmission` is delivered over brake power."""

    rps: float
    torque: float
    transmission: float

    @property
    def power(self) -> float:
        return shaft_power(self.rps, self.torque)

    def can_drive(self, point: RunningPoint, allowance: float = 1e-7) -> bool:
        """Whether the point is within the rated revolutions and torque, or at most this share beyond."""
        return max(point.rps / self.rps, point.torque / self.torque) <= 1 + allowance

    def limit_at(self, point: RunningPoint) -> str:
        """What holds a point at full throttle: power, rps or torque."""
        at_rps = point.rps / self.rps > 1 - BOTH_LIMITS
        at_torque = point.torque / self.torque > 1 - BOTH_LIMITS
        if at_rps and at_torque:
            return "power"
        return "rps" if at_rps else "torque"


@dataclass(frozen=True)
class PitchedCurves:
    """A propeller's open-water curves at each pitch that it can be set to."""

    solve: Callable[[float, float, Scale], Performance]  # from P/D, J and the scale
    advance_range: Callable[[float], tuple[float, float]]  # from P/D
    pitch_ratio: float
    pitch_range: tuple[float, float] | None = None  # of a controllable one

    @classmethod
    def controllable(cls, member: SeriesPropeller, pitch_ratio: float) -> "PitchedCurves":
        return replace(cls.of_member(member, pitch_ratio), pitch_range=member.pitch_range)

    @classmethod
    def of_member(cls, member: SeriesPropeller, pitch_ratio: float) -> "PitchedCurves":
        def solve(pitch: float, advance_ratio: float, scale: Scale) -> Performance:
            kt, kq, nozzle = member.coefficients(advance_ratio, pitch, scale)
            return Performance(advance_ratio=advance_ratio, kt=kt, kq=kq, nozzle_kt=nozzle)

        return cls(solve, cache(member.advance_range), pitch_ratio)

    @classmethod
    def of_method(cls, method: PropellerMethod, pitch_ratio: float) -> "PitchedCurves":
        low, high = method.advance_range
        highest = high + CURVE_REACH if math.isfinite(high) else PAST_ZERO_THRUST * pitch_ratio
        limits = low - CURVE_REACH, highest
        return cls(lambda _, advance_ratio, scale: method.solve(advance_ratio, scale), lambda _: limits, pitch_ratio)

    def at(self, pitch: float, advance_ratio: float, scale: Scale) -> Performance:
        """The curve, continued by straight lines beyond its ends."""
        low, high = self.advance_range(pitch)
        inside = min(max(advance_ratio, low), high)
        point = self.solve(pitch, inside, scale)
        return Performance(
            advance_ratio=advance_ratio,
            kt=point.kt + THRUST_SLOPE * (advance_ratio - inside),
            kq=point.kq + TORQUE_SLOPE * (advance_ratio - inside),
            nozzle_kt=point.nozzle_kt,
            pitch_ratio=pitch,
            is_on_curve=inside == advance_ratio,
        )


@dataclass(frozen=True)
class Drive:
    """Speeds are the ship's, in m/s. A `combinator` sets both pitch and revolutions for the least power."""

    propeller: PitchedCurves
    hull: Hull
    engine: Engine | None
    scale: Scale
    density: float
    combinator: bool = False

    def running(self, demand: Demand, pitch: float | None = None) -> RunningPoint:
        """The point that meets the demand at this P/D, or else at the propeller's own."""
        curve = partial(self.propeller.at, self.propeller.pitch_ratio if pitch is None else pitch)
        installation = self._installation(demand.speed)
        if demand.control is Control.RPS:
            return installation.running(curve, demand.speed, demand.value)
        return find_running_point(curve, installation, demand)

    def _installation(self, speed: float) -> Installation:
        factors = self.hull.factors_at(speed)
        return Installation(self.scale, self.density, factors.wake, factors.rotative)

    def _pitch_for(self, demand: Demand) -> float:
        """The P/D that meets the demand at the rated revolutions, or else the nearer end of the range."""
        assert self.engine and self.propeller.pitch_range
        rated = Demand(demand.speed, Control.RPS, self.engine.rps)
        low, high = self.propeller.pitch_range

        @cache
        def excess(pitch: float) -> float:
            return self.running(rated, pitch).value_of(demand.control) - demand.value

        if excess(low) >= 0:
            return low
        if excess(high) <= 0:
            return high
        return root_between(excess, low, high, 1e-10)

    def meeting(self, demand: Demand) -> RunningPoint:
        """The point that meets the demand at the pitch that the control would set, whatever the engine can give."""
        pitches = self.propeller.pitch_range
        if pitches is None or demand.control is Control.RPS:
            return self.running(demand)
        rated = self.running(demand, self._pitch_for(demand))
        if not self.combinator:
            return rated

        def thrust_per_power(pitch: float) -> float:
            point = self.running(demand, pitch)
            is_allowed = point.performance.is_on_curve and self.is_within(point)
            return point.thrust / point.power if is_allowed else -math.inf

        scan = np.linspace(rated.performance.pitch_ratio, pitches[1], COMBINATOR_PITCHES).tolist()
        return self.running(demand, best_of_scan(thrust_per_power, scan, 1e-3))

    def steady(self, speed: float) -> RunningPoint:
        """The point that gives the thrust that the hull needs at this speed."""
        return self.meeting(Demand(speed, Control.THRUST, self.hull.thrust(speed)))

    def brake_power(self, point: RunningPoint) -> float:
        return point.power / self.engine.transmission if self.engine else point.power

    def is_within(self, point: RunningPoint) -> bool:
        return self.engine is None or self.engine.can_drive(point)

    def full_throttle(self, speed: float) -> RunningPoint:
        """The point at the rated revolutions, or at fewer if the rated torque comes first."""
        assert self.engine is not None
        at_torque = Demand(speed, Control.TORQUE, self.engine.torque)
        pitch = self._pitch_for(at_torque) if self.propeller.pitch_range else None
        rated = self.running(Demand(speed, Control.RPS, self.engine.rps), pitch)
        return rated if self.is_within(rated) else self.running(at_torque, pitch)

    def top(self) -> RunningPoint | None:
        """The point at the top speed, or None if that is above the table of resistance."""
        speed = self.hull.speed_where(lambda each: self.full_throttle(each).thrust / self.hull.thrust(each) - 1 - 1e-9)
        return None if speed is None else self.full_throttle(speed)

    def absorbing(self, power: float) -> RunningPoint | None:
        """The point at the speed that this delivered power (W) gives, or None if that is above the table."""
        speed = self.hull.speed_where(lambda each: 1 - self.steady(each).power / power - 1e-9)
        return None if speed is None else self.steady(speed)

    def pull(self, point: RunningPoint, at_rest: float, top: RunningPoint | None) -> float:
        """The ship's tow force in N. The thrust deduction goes straight from `at_rest` to the hull's at `top`."""
        deduction = at_rest
        if top:
            running_free = self.hull.factors_at(top.speed).deduction
            deduction = float(np.interp(point.speed, [0, top.speed], [at_rest, running_free]))
        own = self.hull.resistance(point.speed) if self.hull.has_resistance else 0.0
        return self.hull.shafts * point.thrust * (1 - deduction) - own

    def in_calm_water(self) -> "Drive":
        return replace(self, hull=self.hull.in_calm_water())
