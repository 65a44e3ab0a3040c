"""From each strip's potential flow to its thrust and torque. No mesh is needed, and any leading axes are kept."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from propcli.basics.array import Array
from propcli.solver.numerics.arrays import cross, length, unit
from propcli.solver.propeller.friction import (
    FULL_SCALE_REYNOLDS,
    ReferenceSection,
    Scale,
    laminar_drag,
    model_drag,
    rough_drag,
)
from propcli.solver.propeller.panel.mesh import PanelMesh
from propcli.solver.propeller.panel.viscous import FlowModel, StripFlow, StripShape


class StripPotential(NamedTuple):
    """The thrust and torque of the pressure alone, the circulation before any viscous loss, and speed × incidence."""

    thrust: Array
    torque: Array
    circulation: Array
    upwash: Array


@dataclass(frozen=True)
class StripLoads:
    thrust: Array
    torque: Array
    circulation: Array
    speed: Array
    incidence: Array


def shape_of(mesh: PanelMesh) -> StripShape:
    strips = mesh.strips
    nose = mesh.lattice[:, :2]
    aft = nose[:, 1] - nose[:, 0]
    return StripShape(
        strips.radius_ratio,
        mesh.widths,
        mesh.nose_bluntness,
        strips.chord,
        strips.thickness_ratio,
        strips.pitch_angle,
        length(cross(unit(nose[1:, 0] - nose[:-1, 0]), unit(aft[1:] + aft[:-1]))),
    )


class StripPhysics:
    """Keeps only the part of each strip's pressure force that is normal to the local flow; the rest is grid error."""

    def __init__(self, shape: StripShape, section: ReferenceSection, model: FlowModel, drag: float | None) -> None:
        self.shape = shape
        self.section = section
        self.model = model
        self.drag = drag
        self._corrections = model.corrections(shape)
        self._laminar_share = model.laminar_share(shape)
        self._lift_lost = model.lift_lost(shape)

    def __call__(
        self, potential: StripPotential, onset: tuple[Array, Array], induced: Array, scale: Scale
    ) -> StripLoads:
        """`onset` is axial and against the blade; `induced` is axial and with the rotation."""
        shape = self.shape
        radius = self.shape.radius_ratio / 2
        axial = onset[0] + induced[0]
        around = onset[1] - induced[1]
        speed = np.hypot(axial, around)
        cos = around / speed
        sin = axial / speed
        flow = StripFlow(
            lift_coefficient=2 * potential.circulation / (speed * shape.chord),
            incidence=potential.upwash / speed,
            induced_angle=np.arctan2(axial, around) - np.arctan2(*onset),
        )
        normal, further_drag = self._corrections(flow)
        reference = self.section.blades * speed**2 * shape.chord * shape.width / 4
        normal = reference * (normal - self._lift_lost * flow.lift_coefficient)
        lift = potential.thrust * cos + potential.torque / radius * sin
        drag = reference * (self._friction(speed, scale) + further_drag)
        return StripLoads(
            thrust=lift * cos - drag * sin + normal * np.cos(shape.pitch_angle),
            torque=(lift * sin + drag * cos + normal * np.sin(shape.pitch_angle)) * radius,
            circulation=(1 - self._lift_lost) * potential.circulation,
            speed=speed,
            incidence=flow.incidence,
        )

    def _friction(self, speed: Array, scale: Scale) -> Array | float:
        chord = self.shape.chord
        if self.drag is not None or not self.model.has_friction:
            return self.drag or 0.0
        thickness = self.shape.thickness_ratio
        reynolds = speed * chord * scale.reynolds
        # The saving hardly changes with Reynolds number. It is kept at full scale, as ITTC 1978 keeps a test's.
        held = np.minimum(reynolds, FULL_SCALE_REYNOLDS)
        saving = self._laminar_share * (model_drag(thickness, held) - laminar_drag(thickness, held))
        if self.section.is_full_scale(scale):
            return np.asarray(rough_drag(thickness, chord * scale.diameter, scale.roughness) - saving)
        return np.asarray(model_drag(thickness, reynolds) - saving)
