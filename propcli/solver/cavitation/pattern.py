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

ANGLES_DEG = np.arange(0.0, 360.0, 5.0)  # of the generator line, in the ship's frame
LEAST_SPEED_SQUARED = 1e-4


@dataclass(frozen=True)
class CavitationPattern:
    """Arrays start with the angle. Without a survey, `suction` has one flow for all angles."""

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
        angle, radius, side = np.unravel_index(self.margins.round(10).argmin(), self.margins.shape)
        return int(angle), int(radius), int(side)

    @property
    def bubble_margins(self) -> Array:
        return np.asarray(self.sigma + self.suction.mid_chord_peaks)

    @property
    def nose_margins(self) -> Array:
        """Where a sheet starts, as (angle, radius, side)."""
        return np.asarray(self.sigma[..., None] + self.suction.pressure[..., NOSE].min(axis=-1))

    @property
    def exposed_bubble_margins(self) -> Array:
        """Infinite under a sheet."""
        return np.asarray(np.where(self.sheets.max(axis=-1) > NOSE_END, np.inf, self.bubble_margins))

    @property
    def tip_vortex_margin(self) -> float:
        sigma = self.sigma[:, np.argmin(np.abs(self.sections.radii - TIP_VORTEX_RADIUS))]
        return float((sigma - tip_vortex_sigma(self.sections, self.suction, self.scale)[0]).min())

    @cached_property
    def sheets(self) -> Array:
        """Lengths over the chord, as (angle, radius, side)."""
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
    """For each flow: σ at inception, and the speed that it is on."""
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
    """`mean` is the propeller in the circumferential mean of this inflow; its wake pitch is held."""
    angles = turned(np.radians(ANGLES_DEG), hand)[:, None]
    flow = mean.surface.flow
    if inflow.is_survey and unsteady:
        from propcli.solver.propeller.unsteady.flow import UnsteadyFlow

        flow = UnsteadyFlow(mean, inflow).surface_flow(-angles[:, 0])
    elif inflow.is_survey:
        mesh = method.mesh
        sectors = np.radians(np.arange(-0.5, 360))
        cells = inflow.cell_means(mesh.edges, sectors)
        at = (angles + mesh.strips.skew).T
        axial, swirl = (
            np.array(
                [
                    np.interp(own, midpoints(sectors), ring, period=TURN)
                    for own, ring in zip(at, cells[part], strict=True)
                ]
            ).T
            for part in (AXIAL, SWIRL)
        )
        flow = method.surface_flows(mean.wake_pitch, mean.advance_ratio * axial, mean.advance_ratio * swirl)
    suction = sections.suction(flow)
    height = sections.radii * scale.diameter / 2 * np.cos(angles + sections.table.skew)
    return CavitationPattern(
        sections, suction, depth.cavitation_number(height, suction.speed * scale.rps * scale.diameter), scale
    )
