"""The pressure along a blade's sections: the panels' aft, and a two-dimensional flow's at the nose."""

from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.solver.cavitation.section import FIT_STATIONS, NODES, NOSE, STATIONS, SectionFlows
from propcli.solver.geometry.blade import Blade, RadialStations
from propcli.solver.numerics.arrays import cross, length, unit
from propcli.solver.numerics.cubics import MonotoneCubic
from propcli.solver.propeller.panel.surface import SurfaceFlow
from propcli.solver.propeller.panel.viscous import FlowModel, sharpness

RADIUS_STEP = 0.05
LAST_RADIUS = 0.95  # beyond it the flow is the tip vortex's
USUAL_EDGE = 0.002  # the thickness, over D, as made of an edge that is sharp in the drawing; unconfirmed
LAST_STATION = 0.9  # behind which the pressure is held
TIP_VORTEX_RADIUS = 0.9


def section_radii(hub_ratio: float) -> Array:
    """The r/R at which cavitation is judged."""
    radii = np.arange(1, round(LAST_RADIUS / RADIUS_STEP) + 1) * RADIUS_STEP
    return np.asarray(radii[radii > hub_ratio + RADIUS_STEP - 1e-6].round(10))


@dataclass(frozen=True)
class Suction:
    """The pressures along the sections, for each of several flows. Each C_p is on its section's own onset speed."""

    speed: Array  # (flow, radius), over n D
    pressure: Array  # C_p as (flow, radius, side, station), with the back first
    first_panel: Array  # (flow, radius): the lower C_p of the two first panels
    tip_lift: Array  # (flow,): C_L where the tip vortex is judged

    @property
    def peaks(self) -> Array:
        """The lowest C_p, as (flow, radius, side)."""
        return np.asarray(self.pressure.min(axis=-1))

    @property
    def mid_chord_peaks(self) -> Array:
        """The lowest C_p behind the nose, where bubbles form, as (flow, radius)."""
        return np.asarray(self.pressure[..., ~NOSE].min(axis=(-2, -1)))


class BladeSections:
    """The sections' two-dimensional flows, which depend on the blade alone.

    `edge` is the thickness, over D, to which a sharp nose is rounded (theory/cavitation.md, equation 4).
    """

    def __init__(self, blade: Blade, model: FlowModel, edge: float = USUAL_EDGE, radii: Array | None = None) -> None:
        self.blade = blade
        self.radii = section_radii(blade.hub_ratio) if radii is None else radii
        table = blade.at(self.radii)
        self.table = table
        nose = blade.bluntness(self.radii)
        self.sharpness = sharpness(nose)
        self.cos_sweep = _cos_sweep(blade, table)
        back, face = blade.heights(table, NODES, model.camber_factor(table, nose))
        # A wedge has infinite suction, so it is rounded as the workshop would.
        half = (back - face) / 2
        thickness = table.thickness[:, None]
        added = self.sharpness[:, None] * np.minimum(edge, thickness / 2) / 2 * (1 - 2 * half / thickness)
        is_ahead_of_thickest = NODES[half.argmax(axis=1), None] > NODES
        added *= np.where(is_ahead_of_thickest, np.tanh(np.sqrt(NODES * table.chord[:, None] / edge)), 0)
        heights = np.stack([back + added, face - added], axis=1)
        self.flows = SectionFlows(heights / (table.chord * self.cos_sweep)[:, None, None])

    def suction(self, flow: SurfaceFlow) -> Suction:
        """The pressures along the sections in each of these flows (theory/cavitation.md, equations 2 and 3)."""
        mesh = flow.mesh
        cos_sweep = self.cos_sweep[:, None, None]
        strips = mesh.strips.radius_ratio
        blend = np.array([np.interp(self.radii, strips, row) for row in np.eye(len(strips))]).T
        # (direction, flow, radius, side, panel)
        velocity = np.moveaxis(blend @ (flow.velocity / flow.speed[:, None, None, :, None]), (1, 2), (0, 3))
        along_chord = MonotoneCubic(np.sqrt(mesh.stations[1:]), velocity[..., 1:])
        nose = self.flows.nose_speeds((along_chord(np.sqrt(FIT_STATIONS))[0] - (1 - cos_sweep**2)) / cos_sweep)
        aft = 1 - (along_chord(np.sqrt(np.minimum(STATIONS[~NOSE], LAST_STATION))) ** 2).sum(axis=0)
        speed = np.hypot(flow.axial @ blend.T, flow.around @ blend.T)
        at_tip = np.array([np.interp(TIP_VORTEX_RADIUS, strips, row) for row in np.eye(len(strips))])
        pressure = np.concatenate([cos_sweep**2 - nose**2, aft], axis=-1)
        if flow.further_pressure is not None:
            further = (blend @ (2 * flow.further_pressure / flow.speed[:, None, :, None] ** 2)).swapaxes(1, 2)
            pressure += further @ np.array([np.interp(STATIONS, mesh.stations, row) for row in np.eye(mesh.shape[1])])
        return Suction(
            speed=speed,
            pressure=pressure,
            first_panel=1 - (velocity[..., 0] ** 2).sum(axis=0).max(axis=-1),
            tip_lift=2 * (flow.circulation @ at_tip) / (flow.speed @ at_tip * self.blade.at(TIP_VORTEX_RADIUS).chord),
        )


def _cos_sweep(blade: Blade, table: RadialStations) -> Array:
    """The cosine of the leading edge's sweep at the table's radii."""

    def nose(stations: RadialStations, aft: float = 0.0) -> Array:
        return stations.points(np.array([aft]), np.zeros((1, 1)))[:, 0]

    edge = nose(blade.at(table.radius_ratio + 0.01)) - nose(blade.at(table.radius_ratio - 0.01))
    return np.asarray(length(cross(unit(edge), unit(nose(table, 1e-6) - nose(table)))))
