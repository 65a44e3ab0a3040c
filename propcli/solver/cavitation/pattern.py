"""Margins and sheets round a revolution: unsteadily, or at each angle as if that inflow held all round."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from propcli.basics.array import Array
from propcli.basics.frames import turned
from propcli.solver.cavitation.criteria import Submergence, tip_vortex_inception
from propcli.solver.cavitation.section import NOSE, NOSE_END
from propcli.solver.cavitation.sheet import sheet_length
from propcli.solver.cavitation.suction import TIP_VORTEX_RADIUS, BladeSections, Suction
from propcli.solver.flow.inflow import AXIAL, SWIRL, TURN, Inflow
from propcli.solver.numerics.arrays import midpoints
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.panel.forces import PanelPerformance
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.surface import SurfaceFlow

ANGLES_DEG = np.arange(0.0, 360.0, 5.0)  # of the generator line, in the ship's frame
LEAST_SPEED_SQUARED = 1e-4


@dataclass(frozen=True)
class CavitationPattern:
    """The cavitation round a revolution. Without a survey, `suction` has one flow for all the angles."""

    sections: BladeSections
    suction: Suction
    sigma: Array  # (angle, radius)
    scale: Scale

    @cached_property
    def margins(self) -> Array:
        """σ + C_p,min as (angle, radius, side)."""
        return np.asarray(self.sigma[..., None] + self.suction.peaks)

    @property
    def worst(self) -> tuple[int, int, int]:
        """The indices of the angle, the radius and the side of the least margin."""
        angle, radius, side = np.unravel_index(self.margins.round(10).argmin(), self.margins.shape)
        return int(angle), int(radius), int(side)

    @property
    def bubble_margins(self) -> Array:
        """The margins behind the nose, as (angle, radius)."""
        return np.asarray(self.sigma + self.suction.mid_chord_peaks)

    @property
    def nose_margins(self) -> Array:
        """The margins on the nose, where a sheet starts, as (angle, radius, side)."""
        return np.asarray(self.sigma[..., None] + self.suction.pressure[..., NOSE].min(axis=-1))

    @property
    def exposed_bubble_margins(self) -> Array:
        """The margins behind the nose, but infinite where a sheet covers the blade there."""
        return np.asarray(np.where(self.sheets.max(axis=-1) > NOSE_END, np.inf, self.bubble_margins))

    @property
    def tip_vortex_margin(self) -> float:
        """The least margin of the tip vortex round the revolution."""
        sigma = self.sigma[:, np.argmin(np.abs(self.sections.radii - TIP_VORTEX_RADIUS))]
        return float((sigma - tip_vortex_sigma(self.sections, self.suction, self.scale)[0]).min())

    @cached_property
    def sheets(self) -> Array:
        """The sheets' lengths over the chord, as (angle, radius, side)."""
        lengths = np.zeros_like(self.margins)
        cos_squared = self.sections.cos_sweep**2
        for angle, radius, side in np.argwhere(self.nose_margins < 0):
            pressure = self.suction.pressure[angle % len(self.suction.pressure), radius, side]
            squared = np.maximum(cos_squared[radius] - pressure, LEAST_SPEED_SQUARED)
            excess = np.log(squared / max(cos_squared[radius] + self.sigma[angle, radius], LEAST_SPEED_SQUARED)) / 2
            lengths[angle, radius, side] = sheet_length(excess, self.sections.flows.arc_slopes[radius, side])
        return lengths

    @property
    def covered(self) -> Array:
        """The share of the blade's area under a sheet, as (angle, side)."""
        sections = self.sections
        weights = sections.table.chord * np.diff([sections.blade.hub_ratio, *midpoints(sections.radii), 1.0])
        return np.asarray(np.average(self.sheets, axis=1, weights=weights))


def tip_vortex_sigma(sections: BladeSections, suction: Suction, scale: Scale) -> tuple[Array, Array]:
    """The tip vortex's σ at inception for each flow, and the speed over n D that it is on."""
    at = np.argmin(np.abs(sections.radii - TIP_VORTEX_RADIUS))
    speed = suction.speed[:, at]
    return tip_vortex_inception(suction.tip_lift, speed * sections.table.chord[at] * scale.reynolds), speed


def round_the_revolution(
    method: PanelMethod,
    sections: BladeSections,
    mean: PanelPerformance,
    inflow: Inflow,
    hand: int,
    scale: Scale,
    depth: Submergence,
    *,
    unsteady: bool = False,
) -> CavitationPattern:
    """The cavitation at every 5° of a turn in this inflow.

    `mean` is the propeller in the inflow's circumferential mean, and its wake pitch is held. `hand` is 1 for a
    right-handed propeller and −1 for a left-handed one.
    """
    angles = turned(np.radians(ANGLES_DEG), hand)[:, None]
    flow = mean.surface.flow
    if inflow.is_survey and unsteady:
        from propcli.solver.propeller.unsteady.flow import UnsteadyFlow

        flow = UnsteadyFlow(mean, inflow).surface_flow(-angles[:, 0])
    elif inflow.is_survey:
        flow = _quasi_steady_flow(method, mean, inflow, angles)
    suction = sections.suction(flow)
    height = sections.radii * scale.diameter / 2 * np.cos(angles + sections.table.skew)
    sigma = depth.cavitation_number(height, suction.speed * scale.rps * scale.diameter)
    return CavitationPattern(sections, suction, sigma, scale)


def _quasi_steady_flow(method: PanelMethod, mean: PanelPerformance, inflow: Inflow, angles: Array) -> SurfaceFlow:
    """The flow at each of the angles (angle, 1), as if what each strip meets at its mid-chord held all round."""
    mesh = method.mesh
    sectors = np.radians(np.arange(-0.5, 360))
    cells = inflow.cell_means(mesh.edges, sectors)
    mid_chord_angles = (angles + mesh.strips.skew).T

    def met_by_strips(component: int) -> Array:
        by_strip = [
            np.interp(strip_angles, midpoints(sectors), ring, period=TURN)
            for strip_angles, ring in zip(mid_chord_angles, cells[component], strict=True)
        ]
        return np.asarray(mean.advance_ratio * np.array(by_strip).T)

    return method.surface_flows(mean.wake_pitch, met_by_strips(AXIAL), met_by_strips(SWIRL))
