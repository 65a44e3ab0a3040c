"""A stern with and without each of its fins, at equal net thrust."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from propcli.basics.array import Array
from propcli.basics.constants import SHIP_WAKE
from propcli.basics.demand import Control, Demand
from propcli.case.schema.stern import SternKeys
from propcli.errors import NoSolutionError, RefusalError
from propcli.model.condition import KeyOrigin
from propcli.model.demand import required_duty, with_likely_unit
from propcli.model.disagreements import tell_disagreements, tell_test_left_out
from propcli.model.hull import potential_inflow
from propcli.model.model import Model
from propcli.model.ship import hull_of, shafts_of
from propcli.model.ship_point import ShipPoint, ship_point
from propcli.model.ship_wake import is_effective
from propcli.model.stator import as_it_is, ship_stern
from propcli.model.stern import HullAtDisc, SternParts, annuli_of, stator_angles, stern_parts
from propcli.solver.flow.inflow import AXIAL, UNIFORM
from propcli.solver.propeller.identity import ThrustIdentity, thrust_identity
from propcli.solver.propeller.operating import RunningPoint, curve_in, find_running_point, operate
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.ship_wake import corrected_to
from propcli.solver.stern.change import change_between
from propcli.solver.stern.coupling import SternBalance, SternWake


@dataclass(frozen=True)
class SternStudy:
    """One blade in its stern. `net_thrust` is one shaft's, over ρV²D², and every arrangement gives it."""

    parts: SternParts
    angles: Array  # of the stator's fins, in radians
    net_thrust: float

    def balance(self, *devices: str) -> SternBalance:
        return self.parts.fitted(*devices).balance(self.angles, resistance=self.net_thrust)

    def running(self, balance: SternBalance) -> RunningPoint:
        """The propeller's mean thrust and torque in that arrangement."""
        return balance.running

    def identity(self, balance: SternBalance) -> ThrustIdentity:
        """Raises NoSolutionError."""
        return thrust_identity(self.parts.method, balance.running.scale, balance.point)

    @property
    def resistance(self) -> float:
        """What one shaft overcomes, in N."""
        return self.net_thrust * self.parts.force

    def with_blade(self, model: Model, method: PanelMethod) -> "SternStudy":
        return replace(self, parts=replace(self.parts, model=model, method=method))


@dataclass(frozen=True)
class ShipSternStudy(SternStudy):
    """The same for a case with `ship`. Each arrangement changes the ship's own factors, on the ship's own curve.

    `point` is the ship's, and `reference` the balance of the fins that its own factors include.
    """

    point: ShipPoint
    reference: SternBalance

    def running(self, balance: SternBalance) -> RunningPoint:
        change = change_between(self.parts.method, self.reference, balance)
        own = self.point.unfitted
        installation = self.parts.model.installation(own.wake + change.wake, own.rotative * change.rotative)
        demand = Demand(own.speed, Control.THRUST, own.thrust * change.thrust)
        return find_running_point(self.point.curve.solver.solve, installation, demand)

    def identity(self, balance: SternBalance) -> ThrustIdentity:
        running = self.running(balance)
        behind = replace(corrected_to(balance.point, running), advance_ratio=running.ship_advance_ratio)
        return ThrustIdentity(behind, running.performance)

    @property
    def resistance(self) -> float:
        own = self.point.unfitted
        return own.thrust * (1 - self.point.own_hull.factors_at(own.speed).deduction)


def ship_stern_study(model: Model) -> ShipSternStudy:
    duty = required_duty(model)
    model.use("thrust_deduction", "shafts")
    # Where the resistance sets the point, the ship's own needs nothing of the stator.
    point = ship_point(model, duty, with_stator=duty.loading.name != "resistance")
    own = point.unfitted
    if own.speed == 0:
        raise RefusalError(duty.speed.key if duty.speed else "ship", "is 0, and the fins work only under way")
    parts = ship_stern(model, own, point.own_hull.factors_at(own.speed).deduction)
    angles = stator_angles(model)
    reference = parts.fitted(*as_it_is(model, parts)).balance(angles, thrust=own.thrust / parts.force)
    study = ShipSternStudy(parts, angles, reference.resistance, point, reference)
    model.messages.tell(*own.performance.warnings, *own.performance.notes)
    return study


def stern_study(model: Model, keys: SternKeys, method: PanelMethod, hull: HullAtDisc | None) -> SternStudy:
    """At the net thrust that the case's loading gives with all its fins."""
    model.use("stator", "rudder", "inflow")
    if model.has_ship:
        return ship_stern_study(model)
    if hull:  # its own t is nearer to this stern than another command's
        model = replace(model, condition=model.condition.without(KeyOrigin.OTHER_COMMAND, "thrust_deduction"))
    model.use("shafts", "thrust_deduction")
    duty = required_duty(model)
    duty.use(model)
    demand = duty.demand_on(hull_of(model))
    parts = stern_parts(model, method, demand.speed, _wake(model, keys, method, hull))
    # A first solve without the fins finds a lost unit before they are blamed for it.
    solve = partial(operate, curve_in(method, parts.wake.inflow), model.installation())
    running = with_likely_unit(model, duty, demand, solve)
    if hull and not model.condition.given("thrust_deduction"):
        model.used.discard("thrust_deduction")
    tell_disagreements(model, demand.speed)
    tell_test_left_out(model, method, running)
    if model.case.stator and model.case.stator.already_counted:
        model.warn_at(
            "stator-counted-twice",
            "stator.already_counted",
            "says that the inflow holds the stator, which `stern` adds again; give the wake without it",
        )
    angles = stator_angles(model)
    if keys.resistance:
        return SternStudy(parts, angles, keys.resistance / shafts_of(model) / parts.force)
    return SternStudy(parts, angles, _net_thrust(parts, angles, demand))


def _net_thrust(parts: SternParts, angles: Array, demand: Demand) -> float:
    net_thrust = parts.fitted(*parts.devices, demand=demand).balance(angles).resistance
    if net_thrust <= 0:
        raise NoSolutionError("the fins' drag takes all the thrust; check their size and the loading")
    return net_thrust


def _wake(model: Model, keys: SternKeys, method: PanelMethod, hull: HullAtDisc | None) -> SternWake:
    annuli = annuli_of(method)
    inflow = model.inflow or UNIFORM
    deduction = model.condition.value("thrust_deduction")
    if hull and not model.inflow:
        inflow = potential_inflow(model, hull.hull, annuli)
        model.messages.warn(
            "potential-wake-only",
            "The wake is the hull's potential one, without friction, which is most of a ship's; "
            "add a survey as `inflow`.",
            "inflow",
        )
    is_behind_hull = inflow.disc_mean(model.propeller.hub)[AXIAL] < SHIP_WAKE
    if not hull and deduction is None and keys.resistance and is_behind_hull:
        model.messages.warn(
            "no-thrust-deduction",
            "In a ship's wake the hull's thrust deduction is not 0; give stern.thrust_deduction, or a `hull`.",
            "stern.thrust_deduction",
        )
    return SternWake(
        inflow=inflow,
        is_nominal=bool(model.inflow) and not is_effective(model),
        annuli=annuli,
        potential=hull.wake if hull else np.zeros_like(annuli.radii),
        deduction=deduction,
    )
