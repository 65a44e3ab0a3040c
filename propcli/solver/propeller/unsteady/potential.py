"""The potential on a blade's surface, whose rate of change is part of the unsteady pressure."""

import numpy as np

from propcli.basics.array import Array
from propcli.solver.kernels.influence import FieldPoints, source_influence
from propcli.solver.numerics.arrays import area_vectors, cross, dot, length, quadrilaterals, rotated_copies, unit
from propcli.solver.propeller.panel.mesh import HUB_PANELS, SIDE_SIGN, PanelMesh
from propcli.solver.propeller.panel.system import sheet_strengths
from propcli.solver.propeller.unsteady.wake import ShedWake

NEAR_DIAGONALS = 2.5  # beyond this many of its diagonals, a panel's potential is that of a point source


def surface_potential(mesh: PanelMesh, along_chord: Array, vortices: Array, common: Array) -> Array:
    """φ as (gust, side, strip, panel) (theory/unsteady.md, equation 6).

    `along_chord` is the induced velocity there, and `common` (gust, strip) is the mean of back and face at mid-chord.
    The velocity is integrated from the tail, so that the errors of the nose stay there.
    """
    half_jump = SIDE_SIGN / 2 * vortices.cumsum(axis=-1)[:, None]
    rises = along_chord * mesh.lengths - SIDE_SIGN / 2 * sheet_strengths(vortices)[0][:, None]
    to_tail = rises[..., ::-1].cumsum(axis=-1)[..., ::-1] - rises / 2
    at_middle = -to_tail[..., mesh.shape[1] // 2].mean(axis=1)
    return np.asarray(half_jump - to_tail + (common - at_middle)[:, None, :, None])


def common_potential(
    mesh: PanelMesh, wake: ShedWake, orders: Array, lags: Array, sources: Array, vortices: Array
) -> Array:
    """The mean potential of back and face on each strip's middle panel, as (gust, strip).

    It is summed over the sources, the bound rings and the wake's rings of all the blades.
    """
    strips, chordwise = mesh.shape
    middle = chordwise // 2
    on_blade = mesh.points[: len(mesh.corners) - HUB_PANELS].reshape(2, strips, chordwise, 3)
    blades = mesh.blade.blades
    # The points as each blade sees them: (blade, side, strip, 3).
    points = rotated_copies(on_blade[:, :, middle], blades)[-np.arange(blades)]

    of_sources = source_potentials(mesh.corners, points.reshape(-1, 3)).reshape(-1, blades, 2, strips).mean(axis=2)
    of_bound = _ring_potentials(mesh.lattice, points).sum(axis=3)
    # A warped ring may have both of its own points on one side, which adds a whole number to their sum.
    own = (np.arange(strips), middle, 0, np.arange(strips))
    of_bound[own] -= np.round(of_bound[own])
    of_wake = _ring_potentials(wake.nodes(mesh), points).mean(axis=3)

    shed = vortices.sum(axis=-1)[:, :, None] * wake.strengths(mesh, orders)[:, None]
    by_blade = np.tensordot(sources, of_sources, 1)
    by_blade += np.tensordot(vortices.cumsum(axis=-1), of_bound / 2, 2)
    by_blade += np.tensordot(shed, of_wake, 2)
    return np.asarray(np.einsum("gb,gbs->gs", lags, by_blade))


def _ring_potentials(nodes: Array, points: Array) -> Array:
    """The potential of each unit vortex ring of a lattice at points (..., 3), as (strip, ring, ...).

    It is the normal velocity of a unit source panel with the ring's corners. The root's rings run on to the axis.
    """
    corners = quadrilaterals(np.concatenate([nodes[:1] * [1, 0, 0], nodes]))
    flat = corners.reshape(-1, 4, 3)
    normals = unit(area_vectors(flat))
    found = source_influence(FieldPoints.cartesian(points.reshape(-1, 3)), flat)
    potentials = normals[:, :1] * found.normal + np.einsum("pc,pcn->pn", normals[:, 1:], found.tangential)
    potentials = potentials.reshape(*corners.shape[:2], *points.shape[:-1])
    potentials[1] += potentials[0]
    return np.asarray(potentials[1:])


def source_potentials(corners: Array, points: Array) -> Array:
    """The potential −∫dA/4πr of flat source panels (panel, 4, 3) of unit density, as (panel, point)."""
    areas = area_vectors(corners)
    centres = corners.mean(axis=1)
    distances = np.maximum(length(points - centres[:, None]), 1e-300)
    integrals = length(areas)[:, None] / distances
    diagonals = length(corners[:, 2] - corners[:, 0])
    panel, point = np.nonzero(distances < NEAR_DIAGONALS * diagonals[:, None])
    integrals[panel, point] = _exact_integrals(corners[panel] - points[point, None], unit(areas)[panel])
    return np.asarray(-integrals / (4 * np.pi))


def _exact_integrals(corners: Array, normals: Array) -> Array:
    """∫dA/r from the origin over each panel, flattened onto its mean plane, as a sum over its edges."""
    normals = normals[:, None]
    offsets = dot(corners, normals)
    plane = offsets.mean(axis=1, keepdims=True)
    starts = corners - (offsets - plane)[..., None] * normals
    ends = np.roll(starts, -1, axis=1)
    along = (ends - starts) / np.maximum(length(ends - starts), 1e-300)[..., None]
    # How far inside each edge the origin's foot on the plane lies.
    inside = dot(starts, cross(along, normals))
    height = np.abs(plane)
    to_edge = np.maximum(np.hypot(inside, height), 1e-300)

    def up_to(corner: Array) -> Array:
        reach = dot(corner, along)
        angle = np.arctan2(inside * reach, to_edge**2 + height * length(corner))
        return np.asarray(inside * np.arcsinh(reach / to_edge) - height * angle)

    return np.asarray((up_to(ends) - up_to(starts)).sum(axis=1))
