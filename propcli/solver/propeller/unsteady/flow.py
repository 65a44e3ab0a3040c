"""The flow and pressure on one blade round a revolution. Units are those in which D = n = ρ = 1."""

from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.solver.flow.harmonics import HIGHEST_HARMONIC, annulus_harmonics
from propcli.solver.flow.inflow import AXIAL, SWIRL, Inflow
from propcli.solver.numerics.arrays import cross, cylindrical, dot
from propcli.solver.propeller.panel.forces import PanelPerformance, incidence_weights, onset_flows
from propcli.solver.propeller.panel.mesh import HUB_PANELS
from propcli.solver.propeller.panel.surface import SurfaceFlow
from propcli.solver.propeller.unsteady.system import GustResponse, respond
from propcli.solver.propeller.unsteady.wake import ShedWake

AFT = np.array([1.0, 0.0, 0.0])
# a reduced frequency above which the nose's suction needs more terms
FAST_GUST = 2.0
FAST_TERMS = 8


@dataclass(frozen=True)
class AddedMass:
    """The whole propeller's added mass and damping at blade rate, along and about the shaft."""

    mass: float
    inertia: float
    axial_damping: float
    torsional_damping: float


class UnsteadyFlow:
    """The flow on one blade as it turns through an inflow (theory/unsteady.md).

    `mean` is the propeller in the circumferential mean of that inflow. Angles are ψ, in radians, which the blade has
    turned.
    """

    def __init__(self, mean: PanelPerformance, inflow: Inflow, highest: int = HIGHEST_HARMONIC) -> None:
        mesh = mean.surface.mesh
        steady = mean.surface.flow
        self.mean = mean
        self.mesh = mesh
        self.harmonics = np.arange(1, highest + 1)
        self.points = self._on_blade(mesh.true_points)
        self.normals = self._on_blade(mesh.true_normals)
        swirl = steady.around - np.pi * mesh.strips.radius_ratio
        onset, _, _ = onset_flows(mesh, steady.axial, swirl, np.ones(1))
        self.onset = self._on_blade(onset[0])
        self._wake = mean.advance_ratio * annulus_harmonics(inflow, mesh.edges, highest)

        theta = np.arctan2(mesh.true_points[:, 2], mesh.true_points[:, 1])
        aft = np.broadcast_to(AFT, mesh.true_points.shape)
        around = cylindrical(np.zeros(1), 1.0, theta + np.pi / 2)
        outward = cylindrical(np.zeros(1), 1.0, theta)
        components = self._wake[..., mesh.strip_of_point] * np.exp(-1j * np.outer(self.harmonics, theta))[:, None]
        gusts = np.einsum("mcp,cpk->mpk", components, np.array([aft, around, outward]))
        # Two more gusts stand for shaking the propeller along its shaft and about it, at blade rate.
        shaken = -np.array([aft, cross(aft, mesh.true_points)])
        harmonics = [*self.harmonics, mesh.blade.blades, mesh.blade.blades]
        found = respond(mesh, ShedWake(mean.wake_pitch), harmonics, np.concatenate([gusts, shaken]))
        self._response = found[:-2]
        self._shaken = found[-2:]

    def _on_blade(self, vectors: Array) -> Array:
        return vectors[: len(self.mesh.corners) - HUB_PANELS].reshape(2, *self.mesh.shape, 3)

    def _summed(self, amplitudes: Array, angles: Array) -> Array:
        """The sum over the harmonics of `amplitudes` (harmonic, ...), as (angle, ...)."""
        return np.tensordot(np.exp(1j * np.outer(angles, self.harmonics)), amplitudes, 1).real

    def _velocity_and_head(self, angles: Array) -> tuple[Array, Array]:
        """The velocity along the surface, and the head ½U² − ∂φ/∂t, at each angle."""
        onset = self.onset + self._summed(self._response.gust, angles)
        velocity = self.mean.surface.flow.velocity + self._summed(self._response.velocity, angles)
        return velocity, dot(onset, onset) / 2 - self._summed(self._response.acceleration, angles)

    def pressure(self, angles: Array) -> Array:
        """The pressure as (angle, side, strip, panel) (theory/unsteady.md, equation 5)."""
        velocity, head = self._velocity_and_head(angles)
        return np.asarray(head - (velocity**2).sum(axis=1) / 2)

    def strip_loads(self, pressure: Array) -> Array:
        """The loads of this pressure as (..., strip, force and moment, 3), in the blade's own frame."""
        levers = -self.mesh.areas[..., None, None] * np.stack([self.normals, cross(self.points, self.normals)], axis=-2)
        return np.asarray(np.einsum("...bsk,bskqc->...sqc", pressure, levers, optimize=True))

    def surface_flow(self, angles: Array) -> SurfaceFlow:
        """The flow at each angle, in the form that the cavitation margins take."""
        steady = self.mean.surface.flow
        at_mid_chord = self._summed(
            self._wake * np.exp(-1j * np.outer(self.harmonics, self.mesh.strips.skew))[:, None], angles
        )
        axial = steady.axial + at_mid_chord[:, AXIAL]
        around = steady.around + at_mid_chord[:, SWIRL]
        circulation = steady.circulation + self._summed(self._response.vortices.sum(axis=-1), angles)
        velocity, head = self._velocity_and_head(angles)
        return SurfaceFlow(
            self.mesh, velocity, axial, around, circulation, head - (axial**2 + around**2)[:, None, :, None] / 2
        )

    def lift_and_incidence(self, angles: Array, strip_loads: Array) -> tuple[Array, Array]:
        """C_L and the incidence in radians, each as (angle, strip). The angles must lie evenly round the revolution."""
        mean = self.mean
        strips = self.mesh.strips
        steady = self.mean.surface.flow
        chordwise = self.mesh.shape[1]
        axial = steady.axial[0] + mean.induced[0]
        around = steady.around[0] - mean.induced[1]
        speed = np.hypot(axial, around)
        thrust = -strip_loads[..., 0, 0]
        tangential = strip_loads[..., 1, 0] * 2 / strips.radius_ratio
        lift = (thrust * around + tangential * axial) / speed
        lift_swing = (lift - lift.mean(axis=0)) / (speed**2 * strips.chord * self.mesh.widths / 4)

        usual = self._response.vortices @ incidence_weights(chordwise)
        fast = self._response.vortices @ incidence_weights(chordwise, min(FAST_TERMS, chordwise - 1))
        reduced_frequency = np.pi * np.outer(self.harmonics, strips.chord / speed)
        upwash = np.where(reduced_frequency > FAST_GUST, fast, usual)
        incidence_swing = self._summed(upwash, angles) / (strips.chord * speed)
        return mean.radial.lift_coefficient + lift_swing, mean.incidence + incidence_swing

    def added_mass(self) -> AddedMass:
        """The response to shaking at blade rate (theory/unsteady.md, equation 9)."""
        blades = self.mesh.blade.blades
        pressure = linear_pressure(self._shaken, self.onset, self.mean.surface.flow)
        loads = -blades * self.strip_loads(pressure).sum(axis=1)
        along = loads[0, 0, 0]
        about = loads[1, 1, 0]
        frequency = 2 * np.pi * blades
        return AddedMass(along.imag / frequency, about.imag / frequency, along.real, about.real)


def linear_pressure(response: GustResponse, onset: Array, steady: SurfaceFlow) -> Array:
    """The amplitude of the pressure to first order in the gust, as (gust, side, strip, panel)."""
    return np.asarray(
        dot(response.gust, onset) - (response.velocity * steady.velocity).sum(axis=1) - response.acceleration
    )
