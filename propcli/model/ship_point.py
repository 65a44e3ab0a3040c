"""One operating point: where a ship's propeller runs in a condition, on its one curve. Every command starts here."""

from dataclasses import dataclass, replace

import numpy as np

from propcli.basics.constants import KNOT
from propcli.basics.demand import Control, Demand
from propcli.errors import NoSolutionError
from propcli.model.demand import Duty, required_duty, with_likely_unit
from propcli.model.method import BuiltMethod, plain_panel, ship_curve
from propcli.model.model import Model
from propcli.model.ship import hull_of, mean_wake, source_of
from propcli.model.ship_wake import ShipWake, inflow_sets_wake, is_effective, ship_wake
from propcli.model.stator import StatorEffect, has_stator_to_apply, ship_stern, stator_effect
from propcli.model.stern import hull_flow
from propcli.solver.powering.hull import Hull
from propcli.solver.propeller.identity import thrust_identity
from propcli.solver.propeller.method import PropellerMethod
from propcli.solver.propeller.operating import ImpossiblePointError, RunningPoint, find_running_point, operate

MOST_PASSES = 8
SETTLED_FACTOR = 1e-6
SAME_WAKE = 0.01
LEAST_SPEED = 0.25  # of the table's lowest, for a speed that follows from a power


@dataclass(frozen=True)
class ShipPoint:
    """`running` is on `curve`, in open water at the w and η_R of `hull`. Both include any stator's effect.

    `unfitted` is the point at the same net thrust with the ship's own factors, which are those of `own_hull`.
    """

    curve: BuiltMethod
    duty: Duty
    running: RunningPoint
    hull: Hull
    unfitted: RunningPoint
    own_hull: Hull
    stator: StatorEffect | None = None

    @property
    def control(self) -> Control:
        """The quantity that is given. A thrust that the resistance asks counts as given."""
        name = self.duty.loading.name
        return Control.THRUST if name == "resistance" else Control(name)

    def wake_for(self, model: Model, method: PropellerMethod) -> ShipWake:
        """The flow that the blades meet, scaled so that this method finds the ship's w in it."""
        wake = ship_wake(model, self.unfitted, method)
        return replace(wake, inflow=self.stator.added_to(wake.inflow)) if self.stator else wake


def ship_point(model: Model, duty: Duty | None = None, *, with_stator: bool = True) -> ShipPoint:
    """At the condition's duty, unless another is given. Raises NoSolutionError, with the likely unit."""
    duty = duty or required_duty(model)
    duty.use(model)
    model.use("wake_fraction", "eta_R")
    curve = ship_curve(model)
    hull = hull_of(model)
    running = _running(model, curve, duty, hull)
    if inflow_sets_wake(model):
        hull, running = _with_wake_of_inflow(model, curve, duty, hull)
    elif running.speed:
        _check_typed_wake(model, running)
    if running.speed and not source_of(model, "thrust_deduction") and "thrust_deduction" in model.used:
        hull, running = _with_deduction_of_hull(model, curve, duty, hull, running)
    point = ShipPoint(curve, duty, running, hull, running, hull)
    if with_stator and has_stator_to_apply(model):
        return _with_stator(model, point)
    return point


def _running(model: Model, curve: BuiltMethod, duty: Duty, hull: Hull) -> RunningPoint:
    def solve(demand: Demand) -> RunningPoint:
        factors = hull.factors_at(demand.speed)
        return operate(curve.solver.solve, model.installation(factors.wake, factors.rotative), demand)

    def solve_for_speed(demand: Demand) -> RunningPoint:
        speed = _speed_at_power(model, curve, hull, demand.value)
        if speed is None:
            raise NoSolutionError("the table of resistance ends before this power does", cause="beyond-table")
        return solve(replace(demand, speed=speed))

    if duty.speed:
        return with_likely_unit(model, duty, duty.demand_on(hull), solve)
    try:
        return with_likely_unit(model, duty, duty.demand_on(hull, speed=0.0), solve_for_speed)
    except NoSolutionError as error:
        if error.cause == "beyond-table":
            raise duty.beyond_table(model, hull) from None
        raise


def _speed_at_power(model: Model, curve: BuiltMethod, hull: Hull, power: float) -> float | None:
    """None above the table of resistance."""

    def surplus(speed: float) -> float:
        factors = hull.factors_at(speed)
        installation = model.installation(factors.wake, factors.rotative)
        needed = find_running_point(curve.solver.solve, installation, Demand(speed, Control.THRUST, hull.thrust(speed)))
        return 1 - needed.power / power - 1e-9

    speed = hull.speed_where(surplus)
    if speed is not None and speed < LEAST_SPEED * hull.speeds[0] and not hull.tow:
        raise ImpossiblePointError(
            f"this power drives the ship at {speed / KNOT:.2g} kn, under a quarter of the table's lowest speed"
        )
    if speed is not None and surplus(speed) < -1e-3:
        raise NoSolutionError("this power cannot move the ship and its tow; raise it, or give a speed")
    return speed


def _with_wake_of_inflow(model: Model, curve: BuiltMethod, duty: Duty, hull: Hull) -> tuple[Hull, RunningPoint]:
    """The inflow's w: by the panel method's thrust identity or, for a propeller without a blade, its mean."""
    inflow = model.inflow
    assert inflow is not None
    typed = hull
    model.use("inflow")
    hull = hull.with_wake(mean_wake(model))
    running = _running(model, curve, duty, hull)
    for _ in range(MOST_PASSES if model.propeller.blade and running.speed and not inflow.is_uniform else 0):
        panel = plain_panel(model)
        behind = panel.solve(running.ship_advance_ratio, running.scale, inflow)
        wake = thrust_identity(panel, running.scale, behind).wake
        if abs(wake - running.wake) < SETTLED_FACTOR:
            break
        hull = hull.with_wake(wake)
        running = _running(model, curve, duty, hull)
    if running.speed:
        _tell_wake_of_inflow(model, running.wake, typed.factors_at(running.speed).wake)
    return hull, running


def _tell_wake_of_inflow(model: Model, wake: float, typed_wake: float) -> None:
    inflow = model.condition.given("inflow")
    typed = source_of(model, "wake_fraction")
    assert inflow and model.inflow
    if typed and abs(wake - typed_wake) > SAME_WAKE:
        model.warn_at(
            "two-wakes",
            inflow.key,
            f"is effective, so it is not scaled, and its w of {wake:.3f} is used; but {typed.key} gives "
            f"{typed_wake:.3f}. Correct one, or give `kind: nominal` to scale the inflow to that",
        )
    elif not typed and not is_effective(model) and not model.inflow.is_uniform:
        model.warn_at(
            "wake-not-scaled",
            inflow.key,
            f"is taken as it is, with w = {wake:.3f}, but a model's nominal wake is more than its ship's; "
            "give ship.wake_fraction, or `kind: effective` if it is the ship's",
        )


def _check_typed_wake(model: Model, running: RunningPoint) -> None:
    """For a point whose w is not the inflow's."""
    typed = source_of(model, "wake_fraction")
    inflow = model.condition.given("inflow")
    if typed is None:
        model.messages.warn(
            "no-wake",
            "There is no wake_fraction and no `inflow`, so w is taken as 0; give ship.wake_fraction, even if it is 0.",
            "ship.wake_fraction",
        )
        return
    is_unscaled = model.inflow is not None and (is_effective(model) or model.inflow.is_uniform)
    if inflow and is_unscaled and abs(mean_wake(model) - running.wake) > SAME_WAKE:
        model.use("inflow")
        model.warn_at(
            "two-wakes",
            inflow.key,
            f"has a mean wake of {mean_wake(model):.3f}, but {typed.key} gives {running.wake:.3f}, which sets the "
            "revolutions; correct one, or give this condition an inflow of its own",
        )


def _with_deduction_of_hull(
    model: Model, curve: BuiltMethod, duty: Duty, hull: Hull, running: RunningPoint
) -> tuple[Hull, RunningPoint]:
    """For a ship that gives no t: that of its hull in potential flow, or else 0 with a warning."""
    flow = hull_flow(model, plain_panel(model)) if model.propeller.blade and model.case.hull else None
    if flow is None:
        model.messages.warn(
            "no-thrust-deduction",
            "There is no thrust_deduction, so t is taken as 0; give ship.thrust_deduction, even if it is 0.",
            "ship.thrust_deduction",
        )
        return hull, running
    for _ in range(2):  # t hardly changes with the thrust that it adds
        parts = ship_stern(model.silenced(), running, 0.0)
        parts = replace(parts, wake=replace(parts.wake, potential=flow.wake, deduction=None))
        hull = hull.with_deduction(parts.fitted().balance(np.zeros(0), thrust=running.thrust / parts.force).deduction)
        running = _running(model, curve, duty, hull)
    return hull, running


def _with_stator(model: Model, point: ShipPoint) -> ShipPoint:
    if model.propeller.blade is None or point.running.speed == 0:
        reason = "at rest" if model.propeller.blade else "for a propeller without a geometry"
        model.use("stator")
        model.messages.warn(
            "stator-left-out",
            f"The stator is left out, since its effect cannot be found {reason}. "
            "If the ship's w and t hold it already, give `stator.already_counted: true`.",
            "stator",
        )
        return point
    # Where the thrust is not the resistance's, the net thrust is known only once the stator's effect is.
    passes = 1 if point.duty.loading.name == "resistance" else 2
    for _ in range(passes):
        effect = stator_effect(model, point.unfitted, point.own_hull.factors_at(point.unfitted.speed).deduction)
        hull = point.own_hull.changed_by(effect.change)
        running = _running(model, point.curve, point.duty, hull)
        factors = point.own_hull.factors_at(running.speed)
        own_demand = Demand(running.speed, Control.THRUST, running.thrust / effect.change.thrust)
        installation = model.installation(factors.wake, factors.rotative)
        unfitted = find_running_point(point.curve.solver.solve, installation, own_demand)
        point = replace(point, running=running, hull=hull, unfitted=unfitted, stator=effect)
    return point


def tell_stator(model: Model, point: ShipPoint) -> None:
    """Says what the stator did to the factors."""
    if point.stator is None:
        return
    own = point.own_hull.factors_at(point.running.speed)
    fitted = point.hull.factors_at(point.running.speed)
    model.messages.note(
        "stator-applied",
        f"The stator takes w from {own.wake:.3f} to {fitted.wake:.3f}, and t from {own.deduction:.3f} to "
        f"{fitted.deduction:.3f}, as `stern` finds at {point.running.speed / KNOT:.3g} kn. No test has confirmed that.",
        "stator",
    )
    if point.stator.fitted.state.loadings["stator"].stall.any():
        model.messages.warn(
            "fin-stalled",
            "The stator is partly stalled, so its effect is rough; `propcli stern` shows where.",
            "stator",
        )
