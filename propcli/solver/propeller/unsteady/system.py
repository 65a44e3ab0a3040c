"""A blade's response to gusts that vary as exp(imψ), where ψ is the angle that it has turned."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.errors import NoSolutionError
from propcli.solver.kernels.influence import FieldPoints, Influence, lattice_influence, source_influence
from propcli.solver.numerics import subjects
from propcli.solver.numerics.arrays import dot, rotated_copies
from propcli.solver.numerics.memory import require_memory
from propcli.solver.propeller.panel.mesh import HUB_PANELS, PanelMesh
from propcli.solver.propeller.panel.system import SINGULAR, SheetVelocity, assemble, control_field
from propcli.solver.propeller.unsteady.potential import common_potential, surface_potential
from propcli.solver.propeller.unsteady.wake import ShedWake


@dataclass(frozen=True)
class GustResponse:
    """Complex amplitudes by gust, on the blade's panels as (side, strip, panel)."""

    gust: Array  # (gust, ..., 3)
    velocity: Array  # (gust, tangent, ...): gust and induced together
    acceleration: Array  # (gust, ...): ∂φ/∂t
    vortices: Array  # (gust, strip, panel)

    def __getitem__(self, gusts: slice) -> "GustResponse":
        return GustResponse(self.gust[gusts], self.velocity[gusts], self.acceleration[gusts], self.vortices[gusts])


def respond(mesh: PanelMesh, wake: ShedWake, harmonics: Sequence[int], gusts: Array) -> GustResponse:
    """The blade's response to gusts (gust, control point, 3), each of which has its harmonic."""
    strips, chordwise = mesh.shape
    blades = mesh.blade.blades
    count = len(mesh.points)
    sources = len(mesh.corners)
    on_blade = sources - HUB_PANELS
    memory = count * (8 * blades * (count + 2 * sources) + 48 * count)
    require_memory(memory, subjects.PROPELLER_GRID, (chordwise, strips))

    orders = np.array(harmonics)
    # From each blade to the first, as (gust, blade) (theory/unsteady.md, equation 2).
    lags = np.exp(-2j * np.pi * np.outer(orders % blades, np.arange(blades)) / blades)
    fields, bound = _bound_influences(mesh)
    shed = _shed_influence(mesh, wake, fields, orders, lags)
    right_sides = -dot(gusts, mesh.true_normals)
    right_sides[:, on_blade:sources] = 0
    strengths = _strengths(mesh, bound, shed, orders, right_sides)
    vortices = strengths[:, sources:].reshape(-1, strips, chordwise)

    by_blade = (lags[..., None] * strengths[:, None]).reshape(len(orders), -1)
    induced = _times_real(by_blade, bound.tangential.reshape(blades * count, -1)).reshape(len(orders), 2, -1)
    induced += np.einsum("gs,gstp->gtp", vortices.sum(axis=-1), shed.tangential)
    induced = induced[..., :on_blade] + SheetVelocity(mesh)(vortices)
    velocity = induced + dot(gusts[:, None, :on_blade], mesh.tangents[:, :on_blade])

    common = common_potential(mesh, wake, orders, lags, strengths[:, :sources], vortices)
    potential = surface_potential(mesh, induced[:, 0].reshape(-1, 2, strips, chordwise), vortices, common)
    return GustResponse(
        gust=gusts[:, :on_blade].reshape(-1, 2, strips, chordwise, 3),
        velocity=velocity.reshape(-1, 2, 2, strips, chordwise),
        acceleration=2j * np.pi * orders[:, None, None, None] * potential,
        vortices=vortices,
    )


def _strengths(mesh: PanelMesh, bound: Influence, shed: Influence, orders: Array, right_sides: Array) -> Array:
    """The first blade's sources and vortices, as (gust, unknown) (theory/unsteady.md, equation 4)."""
    strips, chordwise = mesh.shape
    blades = mesh.blade.blades
    strengths = np.empty_like(right_sides)
    # Only m mod Z changes the matrix, and Z − m gives its conjugate.
    classes = np.minimum(orders % blades, -orders % blades)
    is_conjugate = orders % blades > blades / 2
    for kind in np.unique(classes):
        own = np.flatnonzero(classes == kind)
        conjugates = is_conjugate[own]
        weights = np.exp(-2j * np.pi * kind * np.arange(blades) / blades)
        # Each gust is solved with the wake of each strip as a further right side.
        sides = np.concatenate([right_sides[own, None], shed.normal[own]], axis=1)
        sides[conjugates] = sides[conjugates].conj()
        solved = _solved(bound.normal, weights, sides.reshape(-1, len(mesh.points))).reshape(sides.shape)
        solved[conjugates] = solved[conjugates].conj()
        # The wake is then an update of rank `strips`.
        vortices = solved[..., len(mesh.corners) :].reshape(len(own), -1, strips, chordwise)
        sums = vortices.sum(axis=-1).swapaxes(1, 2)
        circulation = np.linalg.solve(np.eye(strips) + sums[..., 1:], sums[..., :1])
        strengths[own] = solved[:, 0] - (circulation * solved[:, 1:]).sum(axis=1)
    return strengths


def _bound_influences(mesh: PanelMesh) -> tuple[list[FieldPoints], Influence]:
    """The control points as each blade sees them, and its influence there: blade by blade along the first axis."""
    blades = mesh.blade.blades
    sources = len(mesh.corners)
    count = len(mesh.points)
    points, normals, tangents = (rotated_copies(v, blades) for v in (mesh.points, mesh.normals, mesh.tangents))
    fields = [control_field(mesh), *(FieldPoints(points[-b], normals[-b], tangents[-b]) for b in range(1, blades))]
    every = fields[0].allocate(blades * count)
    assemble(mesh, fields[0], 1, every[:count])
    for b in range(1, blades):
        own = every[b * count : (b + 1) * count]
        source_influence(fields[b], mesh.corners, out=own[:sources])
        lattice_influence(fields[b], mesh.lattice, mesh.lattice[0] * [1, 0, 0], 1, out=own[sources:])
    return fields, every


def _shed_influence(
    mesh: PanelMesh, wake: ShedWake, fields: list[FieldPoints], orders: Array, lags: Array
) -> Influence:
    """The influence (gust, strip, ...) of all the blades' wakes, per unit circulation of the first blade's strip."""
    strips = mesh.shape[0]
    nodes = wake.nodes(mesh)
    # The kernel takes horseshoes, each of which is the step from one ring to the next.
    strengths = np.diff(wake.strengths(mesh, orders), prepend=0)
    ring_count = strengths.shape[1]
    edge = nodes[:, [0, 0]]
    rings = fields[0].allocate(strips * ring_count)
    normal = np.zeros((strips, len(orders), len(mesh.points)), complex)
    tangential = np.zeros((strips, len(orders), 2 * len(mesh.corners)), complex)
    for field, lag in zip(fields, lags.T, strict=True):
        lattice_influence(field, nodes, nodes[0] * [1, 0, 0], 1, out=rings)
        along_edge = lattice_influence(field, edge, edge[0] * [1, 0, 0], 1)
        for total, part, less in (
            (normal, rings.normal, along_edge.normal),
            (tangential, rings.tangential, along_edge.tangential),
        ):
            total += _times_real(lag[:, None] * strengths, part.reshape(strips, ring_count, -1))
            total -= lag[:, None] * less.reshape(strips, 1, -1)
    return Influence(normal.swapaxes(0, 1), tangential.swapaxes(0, 1).reshape(len(orders), strips, 2, -1))


def _times_real(rows: Array, matrix: Array) -> Array:
    """The product of complex rows and a real matrix. NumPy would first copy the matrix as complex."""
    both = np.concatenate([rows.real, rows.imag]) @ matrix
    return np.asarray(both[..., : len(rows), :] + 1j * both[..., len(rows) :, :])


def _solved(by_blade: Array, weights: Array, right_sides: Array) -> Array:
    """The solution for each right side, with the matrix that is the weighted sum of the blades' own."""
    count = right_sides.shape[1]
    stacked = by_blade.reshape(len(weights), -1)
    try:
        if np.abs(weights.imag).max() < 1e-9:
            both = np.linalg.solve(
                (weights.real @ stacked).reshape(count, count).T, np.ascontiguousarray(right_sides.T).view(float)
            )
            return np.asarray(np.ascontiguousarray(both).view(complex).T)
        matrix = (stacked.T @ weights[:, None].view(float)).view(complex)
        return np.linalg.solve(matrix.reshape(count, count).T, right_sides.T).T
    except np.linalg.LinAlgError:
        raise NoSolutionError(SINGULAR) from None
