"""The propeller as annuli of an actuator disc, and what it does to a sheared wake."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from propcli.basics.array import Array
from propcli.solver.kernels.influence import EXACT_EVERYWHERE, FieldPoints, source_influence
from propcli.solver.numerics.arrays import cylindrical, midpoints, quadrilaterals

SECTORS = 72
CONTRACTION_STEPS = 30
SLOWEST_JET = 0.1  # of the inflow; momentum theory has no answer for an annulus that brakes harder


@dataclass(frozen=True)
class Annuli:
    """The rings of the propeller's disc. Radii are over D."""

    edges: Array
    radii: Array

    @property
    def areas(self) -> Array:
        return np.asarray(np.pi * np.diff(self.edges**2))

    def rings(self, count: int) -> Array:
        """This many points evenly round each annulus, as (annulus, angle, 3)."""
        return cylindrical(np.zeros(1), self.radii[:, None], (np.arange(count) + 0.5) * (2 * np.pi / count))

    def sinks(self, points: Array) -> Array:
        """The velocity (annulus, point, 3) that a sink of unit density on each annulus induces at these points."""
        angles = np.array([-np.pi, np.pi]) / SECTORS
        # Polygons of the circles' areas.
        corners = self.edges[:, None] / np.sqrt(np.sinc(2 / SECTORS))
        panels = quadrilaterals(cylindrical(np.zeros(1), corners, angles))[:, 0]
        return -source_influence(FieldPoints.cartesian(points), panels, SECTORS, near_ratio=EXACT_EVERYWHERE).vectors()


@dataclass(frozen=True)
class Slipstream:
    """By annulus. Far aft the propeller has added `axial`, and `around` with its rotation."""

    annuli: Annuli
    inflow: Array
    thrust: Array
    torque: Array
    axial: Array
    around: Array

    @classmethod
    def of(cls, annuli: Annuli, inflow: Array, thrust: Array, torque: Array) -> Self:
        """The slipstream of each annulus' thrust and torque, by momentum theory (theory/stern.md, equation 1)."""
        far_speed_squared = np.maximum(inflow**2 + 2 * thrust / annuli.areas, (SLOWEST_JET * inflow) ** 2)
        axial = np.sqrt(far_speed_squared) - inflow
        around = torque / (annuli.areas * annuli.radii * (inflow + axial / 2))
        return cls(annuli=annuli, inflow=inflow, thrust=thrust, torque=torque, axial=axial, around=around)

    @classmethod
    def none(cls, annuli: Annuli) -> Self:
        """The slipstream of a propeller without load."""
        return cls.of(annuli, np.ones_like(annuli.radii), 0 * annuli.radii, 0 * annuli.radii)

    def axial_at(self, radius: Array) -> Array:
        """The axial speed that is added far aft, at these radii over D."""
        return np.asarray(np.interp(radius, [*self.annuli.radii, 0.5], [*self.axial, 0]))

    def around_at(self, radius: Array) -> Array:
        """The swirl that is added with the rotation, at these radii over D."""
        return np.asarray(np.interp(radius, [0, *self.annuli.radii, 0.5], [0, *self.around, 0]))


def effective_wake(radius: Array, nominal: Array, slipstream: Slipstream) -> Array:
    """The effective axial speed at the same rising radii as the nominal one (theory/stern.md, equation 2).

    Each stream tube keeps its nominal speed, and contracts. Huang's term for the vorticity would double the correction,
    and overshoot a solution of Euler's equations.
    """
    speed = midpoints(nominal)
    moved = radius
    for _ in range(CONTRACTION_STEPS):
        shrunk = np.diff(radius**2) * speed / (speed + slipstream.axial_at(midpoints(moved)) / 2)
        moved = (moved + np.sqrt(radius[0] ** 2 + np.append(0, np.cumsum(shrunk)))) / 2
    return np.interp(radius, moved, nominal)
