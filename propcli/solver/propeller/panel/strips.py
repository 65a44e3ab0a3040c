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
    """By strip: K_T and K_Q of all the blades, one blade's circulation, the speed, and the incidence in radians."""

    thrust: Array
    torque: Array
    circulation: Array
    speed: Array
    incidence: Array


def shape_of(mesh: PanelMesh) -> StripShape:
    """The figures of each strip that the forces depend on."""
    leading_edge = mesh.lattice[:, 0]
    aft = mesh.lattice[:, 1] - leading_edge
    along_edge = unit(leading_edge[1:] - leading_edge[:-1])
    along_chord = unit(aft[1:] + aft[:-1])
    return StripShape(
        radius_ratio=mesh.strips.radius_ratio,
        width=mesh.widths,
        nose_bluntness=mesh.nose_bluntness,
        chord=mesh.strips.chord,
        thickness_ratio=mesh.strips.thickness_ratio,
        pitch_angle=mesh.strips.pitch_angle,
        cos_sweep=length(cross(along_edge, along_chord)),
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
        """The strips' loads (theory/panel.md, equations 8 and 9).

        `onset` is the axial speed and the speed against the blade. `induced` is axial and with the rotation.
        """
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
        """The friction part of each strip's drag coefficient (theory/panel.md, equation 12)."""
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
