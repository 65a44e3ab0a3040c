"""A propeller at its operating point, in the flow that it meets there."""

import math
from dataclasses import dataclass, replace
from functools import partial

from propcli.basics.constants import UNUSUAL_TIP_SPEED
from propcli.basics.demand import Control
from propcli.errors import NoSolutionError
from propcli.model.demand import required_duty, with_likely_unit
from propcli.model.disagreements import tell_disagreements, tell_test_left_out
from propcli.model.method import BuiltMethod, calibrated
from propcli.model.model import Model
from propcli.model.ship import hull_of
from propcli.model.ship_point import ShipPoint, ship_point, tell_stator
from propcli.solver.flow.inflow import UNIFORM, Inflow
from propcli.solver.propeller.disc.calibration import Calibration, window_around
from propcli.solver.propeller.identity import ThrustIdentity, thrust_identity
from propcli.solver.propeller.method import Performance, PropellerMethod
from propcli.solver.propeller.operating import LEAST_THRUST_COEFFICIENT, Curve, RunningPoint, curve_in, operate
from propcli.solver.propeller.ship_wake import corrected_to

LARGE_CORRECTION = 0.2  # of the thrust: beyond the panel method's worst known error on a usual blade
CALIBRATION_PASSES = 3
SETTLED_ADVANCE_RATIO = 0.005


@dataclass(frozen=True)
class Operation:
    """`flow` is `method`'s solution in `inflow` at V / (n D), with the thrust and torque of `running`."""

    running: RunningPoint
    control: Control
    inflow: Inflow
    method: PropellerMethod
    flow: Performance
    calibration: Calibration | None = None

    @property
    def curve(self) -> Curve:
        """The one that `running` lies on."""
        return curve_in(self.method, self.inflow)

    def inflow_for(self, method: PropellerMethod) -> Inflow:
        """The flow as another method is to see it."""
        return self.inflow

    def identity(self) -> ThrustIdentity:
        """The open-water point of the same thrust. Raises NoSolutionError."""
        return thrust_identity(self.method, self.running.scale, self.flow)

    @property
    def ship(self) -> "ShipOperation | None":
        """Itself, if it is a ship's."""
        return None


@dataclass(frozen=True, kw_only=True)
class ShipOperation(Operation):
    """Of a case with `ship`. `own_flow` is the method's solution before its correction to the ship's curve."""

    model: Model
    point: ShipPoint
    own_flow: Performance
    wake_exponent: float | None

    @property
    def curve(self) -> Curve:
        return self.point.curve.solver.solve

    def inflow_for(self, method: PropellerMethod) -> Inflow:
        return _inclined(self.model, self.point.wake_for(self.model, method).inflow)

    def identity(self) -> ThrustIdentity:
        return ThrustIdentity(self.flow, self.running.performance)

    @property
    def ship(self) -> "ShipOperation":
        return self

    def own_rotative_efficiency(self) -> float | None:
        """The η_R that the method finds in this flow."""
        return thrust_identity(self.method, self.running.scale, self.own_flow).relative_rotative_efficiency


def operation_of(model: Model, method: BuiltMethod) -> Operation:
    """Raises NoSolutionError, which names the likely unit where the point is impossible."""
    model.use("shaft_angle")
    operation = _of_ship(model, method) if model.has_ship else _of_own_keys(model, method)
    if operation.control is not Control.RPS:
        tell_tip_speed(model, operation.running)
    tell_disagreements(model, operation.running.speed, operation.running)
    if not (model.has_ship or method.test or (method.reference and method.reference.test)):
        tell_test_left_out(model, operation.method, operation.running)
    return operation


def _inclined(model: Model, inflow: Inflow) -> Inflow:
    return inflow.inclined(math.radians(model.condition.value("shaft_angle", 0.0)))


def _of_ship(model: Model, method: BuiltMethod) -> ShipOperation:
    point = ship_point(model)
    tell_stator(model, point)
    running = point.running
    solver = method.solver
    calibration = None
    if method.reference:
        window = window_around(running.advance_ratio, method.reference.solver)
        calibration = calibrated(model, method, running.scale, window)
        solver = calibration.method
    wake = point.wake_for(model, solver)
    inflow = _inclined(model, wake.inflow)
    own_flow = solver.solve(running.ship_advance_ratio, running.scale, inflow)
    if method.panel and not point.curve.panel:
        _tell_correction(model, point, method.panel.solve(running.advance_ratio, running.scale))
    return ShipOperation(
        running=running,
        control=point.control,
        inflow=inflow,
        method=solver,
        flow=corrected_to(own_flow, running),
        calibration=calibration,
        model=model,
        point=point,
        own_flow=own_flow,
        wake_exponent=wake.exponent,
    )


def _tell_correction(model: Model, point: ShipPoint, by_panel: Performance) -> None:
    """`by_panel` is the panel method in open water at the point's J."""
    if point.running.performance.kt < LEAST_THRUST_COEFFICIENT:
        return
    gap = by_panel.kt / point.running.performance.kt - 1
    text = (
        f"The mean thrust and torque are by the {point.curve.name} curve. The flow on the blades is the panel "
        f"method's, whose own thrust is {abs(gap):.1%} {'more' if gap > 0 else 'less'}."
    )
    if abs(gap) > LARGE_CORRECTION:
        model.messages.warn("panel-corrected", f"{text} Check that the curve and the geometry are of one propeller.")
    else:
        model.messages.note("panel-corrected", text)


def _of_own_keys(model: Model, method: BuiltMethod) -> Operation:
    """In the inflow as it is given. A calibrated disc is fitted afresh until its point stops moving."""
    model.use("inflow")
    inflow = _inclined(model, model.inflow or UNIFORM)
    operation = _in_given_flow(model, method.solver, inflow)
    fitted_at = math.inf
    for _ in range(CALIBRATION_PASSES if method.reference else 0):
        try:
            effective = operation.identity().open_water.advance_ratio
        except NoSolutionError:
            effective = 0.0  # loaded beyond bollard pull
        if abs(effective - fitted_at) < SETTLED_ADVANCE_RATIO:
            break
        assert method.reference is not None
        window = window_around(effective, method.reference.solver)
        calibration = calibrated(model, method, operation.running.scale, window)
        operation = replace(_in_given_flow(model, calibration.method, inflow), calibration=calibration)
        fitted_at = effective
    return operation


def _in_given_flow(model: Model, method: PropellerMethod, inflow: Inflow) -> Operation:
    duty = required_duty(model)
    duty.use(model)
    demand = duty.demand_on(hull_of(model))
    running = with_likely_unit(model, duty, demand, partial(operate, curve_in(method, inflow), model.installation()))
    return Operation(running, demand.control, inflow, method, running.performance)


def tell_tip_speed(model: Model, running: RunningPoint) -> None:
    """For revolutions that were solved for. Those that were typed are checked as the case is read."""
    if running.tip_speed > UNUSUAL_TIP_SPEED:
        model.messages.alarm(
            "high-tip-speed",
            f"The tip speed is {running.tip_speed:.0f} m/s, at which cavitation will take thrust; "
            "check the loading, or choose more pitch.",
        )
