"""From a case's keys to the wake, the fins and the propeller that the solver couples."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from propcli.analyses.shared.hull import RING_POINTS, PlacedHull, flow_on_rings, placed_hull, potential_wake
from propcli.analyses.shared.methods import scale_at
from propcli.analyses.shared.operating_point import operate
from propcli.basics.array import Array
from propcli.basics.constants import SHIP_WAKE
from propcli.basics.frames import turned
from propcli.case.schema.case import Case
from propcli.case.schema.points import OperatingPoint
from propcli.case.schema.stern import SternKeys
from propcli.errors import NoSolutionError, RefusalError
from propcli.report.report import Report
from propcli.solver.fins.horseshoes import points_of
from propcli.solver.flow.inflow import AXIAL, UNIFORM, Inflow, Ring
from propcli.solver.geometry.clearance import clearance
from propcli.solver.propeller.friction import ReferenceSection, model_drag, rough_drag
from propcli.solver.propeller.method import Performance
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.stern.coupling import Stern, Wake
from propcli.solver.stern.device import Device, rudder_sheets, stator_sheets
from propcli.solver.stern.slipstream import Annuli

BEYOND_THE_DISC = np.array([0.55, 0.625, 0.75])  # over D, where fins may feel the hull's flow
LAMINAR_STALL = 1e5  # a Reynolds number
SLOWEST_RING = 0.02
USUAL_ADVANCE = 0.6  # of the pitch, to judge the scale by


@dataclass(frozen=True)
class Parts:
    case: Case
    keys: SternKeys
    hull: PlacedHull | None
    wake: Wake
    devices: dict[str, Device]

    @property
    def force(self) -> float:
        """ρV²D²."""
        return self.case.water.properties.density * (self.keys.speed * self.case.diameter) ** 2

    def fitted(self, method: PanelMethod, *names: str) -> Stern:
        stator, rudder = (self.devices[name] if name in names else None for name in ("stator", "rudder"))
        return Stern(self.wake, partial(self._propeller, method), stator, rudder)

    def _propeller(self, method: PanelMethod, inflow: Inflow, thrust: float | None) -> Performance:
        if thrust is not None and thrust <= 0:
            raise NoSolutionError("the ship needs no thrust here; check the loading")
        wanted = self.keys.duty if thrust is None else OperatingPoint(self.keys.speed, "thrust", thrust * self.force)
        return operate(self.case, method, inflow, wanted).point


def parts_of(case: Case, keys: SternKeys, method: PanelMethod, report: Report) -> Parts:
    annuli = Annuli(method.mesh.edges / 2, method.mesh.strips.radius_ratio / 2)
    hull = placed_hull(case, case.hull, report) if case.hull else None
    potential = potential_wake(case, hull, annuli, report) if hull else 0 * annuli.radii
    inflow, is_nominal = case.inflow_field or UNIFORM, keys.wake == "nominal" and bool(case.inflow_field)
    if hull and not case.inflow_field:
        inflow = _potential_inflow(case, hull, annuli)
        report.warn(
            "potential-wake-only",
            "The wake is the hull's potential one, without friction, which is most of a ship's; "
            "add a survey as `inflow`.",
        )
    if (
        not hull
        and keys.thrust_deduction is None
        and keys.resistance
        and inflow.disc_mean(case.propeller.hub)[AXIAL] < SHIP_WAKE
    ):
        report.warn(
            "no-thrust-deduction",
            "In a ship's wake the hull's thrust deduction is not 0; give stern.thrust_deduction, or a `hull`.",
        )
    wake = Wake(inflow, is_nominal, annuli, potential, keys.thrust_deduction)
    if wake.means[AXIAL].min() < SLOWEST_RING:
        raise RefusalError(
            "inflow", "stands still or runs forward on some ring, which momentum theory cannot take; check it"
        )
    devices = _devices(case, keys, annuli, report)
    for name, device in devices.items():
        edges = [
            points_of(sheet.leading_edge + aft * sheet.chord, sheet.places(sheet.spacing[::2]))
            for sheet in device.sheets
            for aft in (0, 1)
        ]
        if not clearance(case.blade, np.concatenate(edges)).all():
            raise RefusalError(f"{name}.x", "puts it in the volume that the blades sweep; move it away from the disc")
    return Parts(case, keys, hull, wake, devices)


def _potential_inflow(case: Case, hull: PlacedHull, annuli: Annuli) -> Inflow:
    radii = np.append(annuli.radii, BEYOND_THE_DISC)
    angles, rings = (np.arange(RING_POINTS) + 0.5) * (2 * np.pi / RING_POINTS), []
    for radius, velocity in zip(radii, flow_on_rings(case, hull.disturbance, Annuli(radii, radii)), strict=True):
        across, wet = (velocity[:, 1] + 1j * velocity[:, 2]) * np.exp(-1j * angles), np.isfinite(velocity[:, 0])
        if wet.any():
            rings.append(
                Ring(2 * radius, angles[wet], np.array([1 + velocity[:, 0], across.imag, across.real])[:, wet])
            )
    return Inflow(tuple(rings))


def _devices(case: Case, keys: SternKeys, annuli: Annuli, report: Report) -> dict[str, Device]:
    diameter, hand, devices = case.diameter, case.propeller.hand, {}
    reynolds = keys.speed * diameter / case.water.properties.viscosity
    likely = scale_at(case, keys.speed / (USUAL_ADVANCE * case.blade.mean_pitch * diameter))
    is_ship = ReferenceSection.of(case.blade).is_full_scale(likely)

    def drag(speed: Array, chord: Array, thickness: float) -> Array:
        if is_ship:
            return rough_drag(thickness, chord * diameter, case.propeller.roughness)
        return model_drag(thickness, speed * chord * reynolds)

    def pair(first: float, second: float) -> tuple[float, float]:
        return first / diameter, second / diameter

    if stator := case.stator:
        radii = pair(stator.root_radius or case.propeller.hub * diameter / 2, stator.tip_radius or diameter / 2)
        if radii[1] < 1.2 * radii[0]:
            raise RefusalError("stator.tip_radius", "is hardly beyond the root; give radii from the shaft, in metres")
        sheets = stator_sheets(
            turned(np.radians(stator.thetas), hand), radii, stator.x / diameter, pair(*stator.chords)
        )
        devices["stator"] = Device(sheets, stator.thickness_ratio, stator.max_lift, annuli, drag)
        if reynolds * np.mean(stator.chord) / diameter < LAMINAR_STALL and not stator.given("max_lift"):
            report.warn(
                "stator-laminar",
                "The stator's Reynolds number is under 1e5, where fins stall early; give `stator.max_lift: 0.5`.",
            )
    if rudder := case.rudder:
        sheets = rudder_sheets(
            turned(np.array(rudder.y), hand) / diameter, pair(*rudder.z), rudder.x / diameter, pair(*rudder.chords)
        )
        devices["rudder"] = Device(sheets, rudder.thickness_ratio, rudder.max_lift, annuli, drag)
    return devices
