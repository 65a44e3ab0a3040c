"""A propeller at its operating point, in the flow that it meets there."""

import math
from dataclasses import dataclass, replace
from functools import partial

from propcli.basics.constants import UNUSUAL_TIP_SPEED
from propcli.basics.demand import Control
from propcli.errors import NoSolutionError
from propcli.model.demand import required_duty, with_likely_unit
from propcli.model.method import BuiltMethod, calibrated
from propcli.model.model import Model
from propcli.model.ship import hull_of
from propcli.solver.flow.inflow import UNIFORM, Inflow
from propcli.solver.propeller.disc.calibration import Calibration, window_around
from propcli.solver.propeller.identity import ThrustIdentity, thrust_identity
from propcli.solver.propeller.method import Performance, PropellerMethod
from propcli.solver.propeller.operating import RunningPoint, curve_in, operate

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

    def inflow_for(self, method: PropellerMethod) -> Inflow:
        """The flow as another method is to see it."""
        return self.inflow

    def identity(self) -> ThrustIdentity:
        """The open-water point of the same thrust. Raises NoSolutionError."""
        return thrust_identity(self.method, self.running.scale, self.flow)


def operation_of(model: Model, method: BuiltMethod) -> Operation:
    """Raises NoSolutionError, which names the likely unit where the point is impossible."""
    inflow = (model.inflow or UNIFORM).inclined(math.radians(model.condition.value("shaft_angle", 0.0)))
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
    if operation.control is not Control.RPS:
        check_tip_speed(model, operation.running)
    return operation


def _in_given_flow(model: Model, method: PropellerMethod, inflow: Inflow) -> Operation:
    duty = required_duty(model)
    demand = duty.demand_on(hull_of(model))
    running = with_likely_unit(model, duty, demand, partial(operate, curve_in(method, inflow), model.installation()))
    return Operation(running, demand.control, inflow, method, running.performance)


def check_tip_speed(model: Model, running: RunningPoint) -> None:
    """For revolutions that were solved for. Those that were typed are checked as the case is read."""
    if running.tip_speed > UNUSUAL_TIP_SPEED:
        model.messages.alarm(
            "high-tip-speed",
            f"The tip speed is {running.tip_speed:.0f} m/s, at which cavitation will take thrust; "
            "check the loading, or choose more pitch.",
        )
