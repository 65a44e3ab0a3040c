"""The velocity that the disc induces ahead of and behind it (theory/disc.md, equation 5).

The two terms of the Green function are a sink disc of density Γ/h, and radial vortices that trail straight aft. The law
of Biot and Savart for the latter already holds the slipstream's swirl, so only its Γ/h has to be added.
"""

import math
from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.solver.kernels.influence import EXACT_EVERYWHERE, FieldPoints, line_influence, source_influence
from propcli.solver.numerics.arrays import cylindrical, midpoints, quadrilaterals
from propcli.solver.propeller.disc.grid import DiscGrid

SPOKES = 1440  # at least; the field is smooth beyond about 0.005R from a ring's edge
WAKE_LENGTH = 200.0
POINTS_AT_ONCE = 64
ON_THE_DISC = 1e-9


@dataclass(frozen=True)
class DiscVortices:
    """The solved disc. Its fields are by (ring, sector)."""

    grid: DiscGrid
    circulation: Array  # per radian
    induced: Array  # on the disc: axial and tangential
    helix: float  # the wake's pitch over 2π

    def __call__(self, positions: Array) -> Array:
        return induced_velocity(self, positions)


def induced_velocity(vortices: DiscVortices, positions: Array) -> Array:
    """The axial, tangential and radial velocity (n, 3) over n D, at positions (n, 3) over D.

    On the disc itself the radial part is NaN.
    """
    grid = vortices.grid
    sectors = vortices.circulation.shape[1]
    split = 2 * math.ceil(SPOKES / sectors / 2)
    angles = np.linspace(grid.sector_edges[0], grid.sector_edges[-1], sectors * split + 1)
    strength = np.repeat(vortices.circulation, split, axis=1).ravel()
    sinks = quadrilaterals(cylindrical(np.zeros(1), grid.edges[:, None], angles)).reshape(-1, 4, 3)
    spokes = cylindrical(np.zeros(1), grid.edges[:, None], midpoints(angles))
    aft = np.array([WAKE_LENGTH + 2 * np.abs(positions[:, 0]).max(), 0, 0])
    horseshoes = np.stack([spokes[:-1] + aft, spokes[:-1], spokes[1:], spokes[1:] + aft], axis=2).reshape(-1, 4, 3)

    parts = []
    for start in range(0, len(positions), POINTS_AT_ONCE):
        field = FieldPoints.cartesian(positions[start : start + POINTS_AT_ONCE])
        per_strength = line_influence(field, horseshoes).vectors() * (angles[1] - angles[0])
        per_strength -= source_influence(field, sinks, near_ratio=EXACT_EVERYWHERE).vectors() / vortices.helix
        parts.append(np.tensordot(strength, per_strength, 1))
    u, v, w = np.concatenate(parts).T
    x, y, z = positions.T
    theta = np.arctan2(z, y)
    ring = np.searchsorted(grid.edges, np.hypot(y, z)) - 1
    velocity = np.column_stack([u, w * np.cos(theta) - v * np.sin(theta), v * np.cos(theta) + w * np.sin(theta)])
    sector = np.round(theta * sectors / (2 * np.pi)).astype(int) % sectors
    inside = (ring >= 0) & (ring < len(grid.radii))
    behind = inside & (x > ON_THE_DISC)
    on_disc = inside & (np.abs(x) <= ON_THE_DISC)
    velocity[behind, 0] += vortices.circulation[ring[behind], sector[behind]] / vortices.helix
    velocity[on_disc, :2] = vortices.induced[:, ring[on_disc], sector[on_disc]].T
    velocity[on_disc, 2] = np.nan
    return velocity
