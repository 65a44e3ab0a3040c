"""From a case's keys to the wake, the fins and the propeller that the solver couples."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from propcli.basics.array import Array
from propcli.basics.demand import Control, Demand
from propcli.basics.frames import turned
from propcli.errors import NoSolutionError, RefusalError
from propcli.model.hull import PlacedHull, placed_hull, potential_wake
from propcli.model.model import Model
from propcli.model.ship import shafts_of
from propcli.solver.fins.horseshoes import points_of
from propcli.solver.flow.inflow import AXIAL, Inflow
from propcli.solver.geometry.clearance import clearance
from propcli.solver.propeller.friction import ReferenceSection, model_drag, rough_drag
from propcli.solver.propeller.operating import RunningPoint, curve_in, operate
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.stern.coupling import Stern, SternWake
from propcli.solver.stern.device import FinSet, rudder_sheets, stator_sheets
from propcli.solver.stern.slipstream import Annuli

LAMINAR_STALL = 1e5  # a Reynolds number
SLOWEST_RING = 0.02
USUAL_ADVANCE = 0.6  # of the pitch, to judge the scale by


@dataclass(frozen=True)
class SternParts:
    """One shaft's stern at a ship's speed in m/s. `devices` holds the stator and the rudder, by name."""

    model: Model
    method: PanelMethod
    speed: float
    wake: SternWake
    devices: dict[str, FinSet]
    wake_exponent: float | None = None  # by which a ship's survey was scaled

    @property
    def force(self) -> float:
        """ρV²D² in N, the unit of the solver's forces."""
        return self.model.water.density * (self.speed * self.model.diameter) ** 2

    def fitted(self, *names: str, demand: Demand | None = None) -> Stern:
        """With these devices. `demand` loads the propeller where a balance asks for no thrust of its own."""

        def propeller(inflow: Inflow, thrust: float | None) -> RunningPoint:
            if thrust is not None and thrust <= 0:
                raise NoSolutionError("the ship needs no thrust here; check the loading")
            wanted = demand if thrust is None else Demand(self.speed, Control.THRUST, thrust * self.force)
            assert wanted is not None
            return operate(curve_in(self.method, inflow), self.model.installation(), wanted)

        stator = self.devices["stator"] if "stator" in names else None
        rudder = self.devices["rudder"] if "rudder" in names else None
        return Stern(self.wake, propeller, stator, rudder)


def annuli_of(method: PanelMethod) -> Annuli:
    return Annuli(method.mesh.edges / 2, method.mesh.strips.radius_ratio / 2)


def stator_angles(model: Model) -> Array:
    """Of each fin, in radians: the case's, unless a search has set others."""
    stator = model.case.stator
    given = np.radians(np.broadcast_to(stator.angle, len(stator.thetas))) if stator else np.zeros(0)
    return np.asarray(model.condition.value("stator_angles", given))


def stern_parts(model: Model, method: PanelMethod, speed: float, wake: SternWake) -> SternParts:
    """Refuses a wake that stands still, and a fin that the blades would strike."""
    if wake.means[AXIAL].min() < SLOWEST_RING:
        raise RefusalError(
            "inflow", "stands still or runs forward on some ring, which momentum theory cannot take; check it"
        )
    devices = _devices(model, speed, wake.annuli)
    for name, device in devices.items():
        edges = [
            points_of(sheet.leading_edge + aft * sheet.chord, sheet.places(sheet.spacing[::2]))
            for sheet in device.sheets
            for aft in (0, 1)
        ]
        if not clearance(model.blade, np.concatenate(edges)).all():
            raise RefusalError(f"{name}.x", "puts it in the volume that the blades sweep; move it away from the disc")
    return SternParts(model, method, speed, wake, devices)


def _devices(model: Model, speed: float, annuli: Annuli) -> dict[str, FinSet]:
    diameter = model.diameter
    hand = model.propeller.hand
    devices = {}
    reynolds = speed * diameter / model.water.viscosity
    likely = model.scale_at(speed / (USUAL_ADVANCE * model.blade.mean_pitch * diameter))
    is_rough = ReferenceSection.of(model.blade).is_full_scale(likely)

    def drag(local_speed: Array, chord: Array, thickness: float) -> Array:
        if is_rough:
            return rough_drag(thickness, chord * diameter, model.propeller.roughness)
        return model_drag(thickness, local_speed * chord * reynolds)

    def pair(first: float, second: float) -> tuple[float, float]:
        return first / diameter, second / diameter

    stator = model.case.stator
    if stator:
        radii = pair(stator.root_radius or model.propeller.hub * diameter / 2, stator.tip_radius or diameter / 2)
        if radii[1] < 1.2 * radii[0]:
            raise RefusalError("stator.tip_radius", "is hardly beyond the root; give radii from the shaft, in metres")
        sheets = stator_sheets(
            turned(np.radians(stator.thetas), hand), radii, stator.x / diameter, pair(*stator.chords)
        )
        devices["stator"] = FinSet(sheets, stator.thickness_ratio, stator.max_lift, annuli, drag)
        if reynolds * np.mean(stator.chord) / diameter < LAMINAR_STALL and not stator.given("max_lift"):
            model.messages.warn(
                "stator-laminar",
                "The stator's Reynolds number is under 1e5, where fins stall early; give `stator.max_lift: 0.5`.",
            )
    rudder = model.case.rudder
    if rudder:
        sheets = rudder_sheets(
            turned(np.array(rudder.y), hand) / diameter, pair(*rudder.z), rudder.x / diameter, pair(*rudder.chords)
        )
        devices["rudder"] = FinSet(sheets, rudder.thickness_ratio, rudder.max_lift, annuli, drag)
    return devices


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
    hull = model.kept((model.diameter, model.propeller.hub, "hull"), partial(placed_hull, model, model.case.hull))
    wake = potential_wake(model, hull, annuli)
    if shafts_of(model) > 1:
        model.messages.warn(
            "hull-for-one-shaft",
            "The hull's potential wake and t are those of a propeller on the centre plane, and this ship has several "
            "shafts; give its own thrust_deduction and `inflow`.",
            "hull",
        )
    return HullAtDisc(hull, wake, float(np.average(wake, weights=annuli.areas)))
