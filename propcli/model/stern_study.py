"""A stern with and without each of its fins, at equal net thrust."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from propcli.basics.array import Array
from propcli.basics.constants import SHIP_WAKE
from propcli.basics.demand import Demand
from propcli.case.schema.stern import SternKeys
from propcli.errors import NoSolutionError
from propcli.model.condition import Origin
from propcli.model.demand import required_duty, with_likely_unit
from propcli.model.hull import PlacedHull, placed_hull, potential_inflow, potential_wake
from propcli.model.model import Model
from propcli.model.ship import hull_of, shafts_of
from propcli.model.stern import SternParts, annuli_of, stator_angles, stern_parts
from propcli.solver.flow.inflow import AXIAL, UNIFORM
from propcli.solver.propeller.identity import ThrustIdentity, thrust_identity
from propcli.solver.propeller.operating import RunningPoint, curve_in, operate
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.stern.coupling import Balance, Wake


@dataclass(frozen=True)
class SternStudy:
    """One blade in its stern. `net_thrust` is one shaft's, over ρV²D², and every arrangement gives it."""

    parts: SternParts
    angles: Array  # of the stator's fins, in radians
    net_thrust: float

    def balance(self, *devices: str) -> Balance:
        return self.parts.fitted(*devices).balance(self.angles, resistance=self.net_thrust)

    def running(self, balance: Balance) -> RunningPoint:
        """The propeller's mean thrust and torque in that arrangement."""
        return balance.running

    def identity(self, balance: Balance) -> ThrustIdentity:
        """Raises NoSolutionError."""
        return thrust_identity(self.parts.method, balance.running.scale, balance.point)

    @property
    def resistance(self) -> float:
        """What one shaft overcomes, in N."""
        return self.net_thrust * self.parts.force

    def with_blade(self, model: Model, method: PanelMethod) -> "SternStudy":
        return replace(self, parts=replace(self.parts, model=model, method=method))


@dataclass(frozen=True)
class HullAtDisc:
    """The case's hull, and its potential wake at each annulus of the disc."""

    hull: PlacedHull
    wake: Array
    mean_wake: float


def hull_flow(model: Model, method: PanelMethod) -> HullAtDisc | None:
    if model.case.hull is None:
        return None
    model.use("hull")
    annuli = annuli_of(method)
    hull = placed_hull(model, model.case.hull)
    wake = potential_wake(model, hull, annuli)
    if shafts_of(model) > 1:
        model.messages.warn(
            "hull-for-one-shaft",
            "The hull's potential wake and t are those of a propeller on the centre plane, and this ship has several "
            "shafts; give its own thrust_deduction and `inflow`.",
            "hull",
        )
    return HullAtDisc(hull, wake, float(np.average(wake, weights=annuli.areas)))


def stern_study(model: Model, keys: SternKeys, method: PanelMethod, hull: HullAtDisc | None) -> SternStudy:
    """At the net thrust that the case's loading gives with all its fins."""
    if hull:  # its own t is nearer to this stern than another command's
        model = replace(model, condition=model.condition.without(Origin.OTHER_COMMAND, "thrust_deduction"))
    model.use("shafts", "thrust_deduction")
    duty = required_duty(model)
    demand = duty.demand_on(hull_of(model))
    parts = stern_parts(model, method, demand.speed, _wake(model, keys, method, hull))
    # A first solve without the fins finds a lost unit before they are blamed for it.
    with_likely_unit(model, duty, demand, partial(operate, curve_in(method, parts.wake.inflow), model.installation()))
    angles = stator_angles(model)
    if keys.resistance:
        return SternStudy(parts, angles, keys.resistance / shafts_of(model) / parts.force)
    return SternStudy(parts, angles, _net_thrust(parts, angles, demand))


def _net_thrust(parts: SternParts, angles: Array, demand: Demand) -> float:
    net_thrust = parts.fitted(*parts.devices, demand=demand).balance(angles).resistance
    if net_thrust <= 0:
        raise NoSolutionError("the fins' drag takes all the thrust; check their size and the loading")
    return net_thrust


def _wake(model: Model, keys: SternKeys, method: PanelMethod, hull: HullAtDisc | None) -> Wake:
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
    return Wake(
        inflow=inflow,
        is_nominal=bool(model.inflow) and keys.wake == "nominal",
        annuli=annuli,
        potential=hull.wake if hull else np.zeros_like(annuli.radii),
        deduction=deduction,
    )
