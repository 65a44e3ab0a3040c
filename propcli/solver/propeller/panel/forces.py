"""Pressure, and from it thrust and torque."""

from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.solver.flow.inflow import AXIAL, SWIRL, Inflow
from propcli.solver.numerics.arrays import cross, dot
from propcli.solver.propeller.friction import ReferenceSection, Scale
from propcli.solver.propeller.method import Performance, RadialLoading
from propcli.solver.propeller.panel.mesh import HUB_PANELS, PanelMesh
from propcli.solver.propeller.panel.strips import StripPhysics, StripPotential, shape_of
from propcli.solver.propeller.panel.surface import SurfaceFlow, SurfacePressure
from propcli.solver.propeller.panel.system import PanelFlow
from propcli.solver.propeller.panel.viscous import FlowModel, StripShape
from propcli.solver.propeller.panel.wake import lifting_line_velocities, momentum_pitch

INCIDENCE_TERMS = 4
LEAST_LIFT = 0.05  # a lift coefficient, which keeps the mismatch finite at zero thrust


@dataclass(frozen=True, kw_only=True)
class PanelPerformance(Performance):
    """The panel method's result, with the flow that later calculations start from. Angles are in radians."""

    radial: RadialLoading
    surface: SurfacePressure
    wake_pitch: float
    induced: Array  # at the lifting line: axial, and with the rotation
    incidence: Array
    potential: StripPotential
    shape: StripShape


def onset_flows(mesh: PanelMesh, axial: Array, swirl: Array, turns: Array) -> tuple[Array, Array, Array]:
    """The onset flow on the mesh (theory/panel.md, equation 3), for inflows (flow, strip) and revolutions (flow,).

    It gives the velocities at the sources (flow, source, 3), their parts along the tangents (flow, 2, source), and the
    right sides of the boundary condition (flow, control point).
    """
    strip = mesh.strip_of_point
    _, y, z = mesh.true_points.T
    spin = 2 * np.pi * turns[:, None] + swirl[:, strip] / np.hypot(y, z)
    velocity = np.stack([axial[:, strip], -spin * z, spin * y], axis=-1)
    sources = len(mesh.corners)
    right_sides = -dot(velocity, mesh.true_normals)
    right_sides[:, sources - HUB_PANELS : sources] = 0
    return velocity[:, :sources], dot(velocity[:, None, :sources], mesh.tangents), right_sides


class BladeOnset:
    """The undisturbed flow at a mesh, as two parts: one from the rotation, and one that grows with J."""

    def __init__(self, mesh: PanelMesh, inflow: Inflow) -> None:
        means = inflow.annulus_means(mesh.edges)
        self.axial = means[AXIAL]
        self.swirl = means[SWIRL]
        still = np.zeros_like(self.axial)
        parts = onset_flows(mesh, np.array([still, self.axial]), np.array([still, self.swirl]), np.array([1.0, 0.0]))
        self.velocity, self.tangential, self.right_sides = parts

        radius = mesh.strips.radius_ratio / 2
        width = mesh.widths / 2
        self._mean_axial = float(self.axial @ (radius * width) / (radius @ width))
        self._swirl_turns = float(self.swirl @ (radius * width) / (2 * np.pi * radius**2 @ width))

    def wake_pitch(self, advance_ratio: float, kt: float) -> float:
        """The wake's pitch over D at this thrust (theory/panel.md, equation 6)."""
        return momentum_pitch(advance_ratio * self._mean_axial, 1 + advance_ratio * self._swirl_turns, kt)

    def mean_speed(self, advance_ratio: float) -> float:
        """The disc's mean axial inflow, over n D."""
        return advance_ratio * self._mean_axial


def incidence_weights(chordwise: int, terms: int = INCIDENCE_TERMS) -> Array:
    """Weights that turn a strip's bound vortices into chord × speed × incidence (theory/panel.md, equation 10)."""
    orders = np.arange(1, terms + 1)[:, None]
    return np.asarray((1 + 2 * np.cos(orders * np.pi * np.arange(chordwise) / chordwise).sum(axis=0)) / (2 * np.pi))


class BladeForces:
    """Turns a solved flow into pressures, the strips' loads, K_T and K_Q (theory/panel.md, equations 7 to 9)."""

    def __init__(self, mesh: PanelMesh, model: FlowModel, drag: float | None) -> None:
        self.mesh = mesh
        self.section = ReferenceSection.of(mesh.blade)
        self._physics = StripPhysics(shape_of(mesh), self.section, model, drag)
        strips, chordwise = mesh.shape
        blade = slice(2 * strips * chordwise)
        normals = mesh.true_normals[blade]
        arms = np.array([normals[:, 0], -cross(mesh.true_points[blade], normals)[:, 0]])
        # Thrust and torque of all blades, per unit pressure on each panel.
        self._levers = mesh.blade.blades * mesh.areas * arms.reshape(2, 2, strips, chordwise)
        self._suction_weights = incidence_weights(chordwise)
        self._radius = mesh.strips.radius_ratio / 2
        self._width = mesh.widths / 2
        self._pitch_angle = mesh.strips.pitch_angle

    def __call__(
        self, flow: PanelFlow, onset: BladeOnset, advance_ratio: float, wake_pitch: float, scale: Scale
    ) -> PanelPerformance:
        mesh = self.mesh
        radius = self._radius
        chord = self.mesh.strips.chord
        undisturbed = onset.velocity[0] + advance_ratio * onset.velocity[1]
        surface = onset.tangential[0] + advance_ratio * onset.tangential[1] + flow.induced
        dynamic_pressure = dot(undisturbed, undisturbed) / 2
        pressure = dynamic_pressure - (surface[0] ** 2 + surface[1] ** 2) / 2
        raw_thrust, raw_torque = np.einsum("qbsk,bsk->qs", self._levers, pressure[:-HUB_PANELS].reshape(2, *mesh.shape))

        circulation = flow.vortices.sum(axis=1)
        induced = lifting_line_velocities(radius, mesh.edges / 2, circulation, mesh.blade.blades, wake_pitch)
        onset_axial = advance_ratio * onset.axial
        onset_around = 2 * np.pi * radius + advance_ratio * onset.swirl
        potential = StripPotential(raw_thrust, raw_torque, circulation, flow.vortices @ self._suction_weights / chord)
        loads = self._physics(potential, (onset_axial, onset_around), induced, scale)
        width = mesh.widths
        on_blade = surface[:, :-HUB_PANELS].reshape(1, 2, 2, *mesh.shape)
        surface_flow = SurfaceFlow(mesh, on_blade, onset_axial[None], onset_around[None], circulation[None])
        return PanelPerformance(
            advance_ratio=advance_ratio,
            kt=float(loads.thrust.sum()),
            kq=float(loads.torque.sum()),
            radial=RadialLoading(
                radius_ratio=2 * radius,
                width=width,
                circulation=loads.circulation,
                lift_coefficient=2 * loads.circulation / (loads.speed * chord),
                thrust=loads.thrust / width,
                torque=loads.torque / width,
            ),
            reference_drag=self.section.drag(scale, advance_ratio),
            surface=SurfacePressure(mesh, pressure, dynamic_pressure, surface_flow),
            wake_pitch=wake_pitch,
            induced=induced,
            incidence=loads.incidence,
            potential=potential,
            shape=self._physics.shape,
        )

    def mismatch(self, point: PanelPerformance, onset: BladeOnset) -> float:
        """How far the pressure's force is from that of the circulation, as a share of it."""
        thrust, torque, circulation, _ = point.potential
        speed = np.hypot(
            point.advance_ratio * onset.axial, 2 * np.pi * self._radius + point.advance_ratio * onset.swirl
        )
        by_pressure = thrust * np.cos(self._pitch_angle) + torque / self._radius * np.sin(self._pitch_angle)
        per_circulation = self.mesh.blade.blades * speed * self._width
        floor = LEAST_LIFT * per_circulation @ (speed * self.mesh.strips.chord) / 2
        gap = np.abs(by_pressure - per_circulation * circulation).sum()
        return float(gap / (per_circulation @ abs(circulation) + floor))
