"""A blade's response to gusts that vary as exp(imψ), where ψ is the angle that it has turned."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.errors import NoSolutionError
from propcli.solver.kernels.influence import FieldPoints, Influence, lattice_influence, source_influence
from propcli.solver.numerics import subjects
from propcli.solver.numerics.arrays import cylindrical, dot, rotated_copies
from propcli.solver.numerics.memory import require_memory
from propcli.solver.propeller.panel.mesh import HUB_PANELS, SIDE_SIGN, PanelMesh
from propcli.solver.propeller.panel.system import SINGULAR, SheetVelocity, assemble, control_field


@dataclass(frozen=True)
class ShedWake:
    """Helices of vortex rings. Lengths are over D, and `step` is the angle of a ring far behind."""

    pitch: float
    length: float = 1.5
    step: float = 0.1
    fades: bool = True  # over its second half; an abrupt end makes the side forces wobble

    def angles(self, chordwise: int) -> tuple[Array, Array]:
        """The angles behind the trailing edge of the nodes, and of the rings' middles.

        The rings start as fine as the blade's panels.
        """
        a = chordwise**2 / 4
        end = 2 * np.pi * self.length / self.pitch
        index = np.arange(2 * math.ceil(math.sqrt((end / self.step + a) ** 2 - a**2)) + 1) / 2
        angles = self.step * (np.hypot(index, a) - a)
        return angles[::2], angles[1::2]

    def horseshoes(self, harmonics: Array, middles: Array) -> Array:
        """The rings as horseshoes (harmonic, ring), per unit circulation (theory/unsteady.md, equation 3)."""
        fade = np.clip(2 - middles * self.pitch / (np.pi * self.length), 0, 1) if self.fades else 1.0
        return np.asarray(np.diff(np.exp(-1j * np.outer(harmonics, middles)) * fade, prepend=0))


@dataclass(frozen=True)
class GustResponse:
    """Complex amplitudes by gust, on the blade's panels as (side, strip, panel)."""

    gust: Array  # (gust, ..., 3)
    velocity: Array  # (gust, tangent, ...): gust and induced together
    acceleration: Array  # (gust, ...): ∂φ/∂t
    vortices: Array  # (gust, strip, panel)


def respond(mesh: PanelMesh, wake: ShedWake, harmonics: Sequence[int], gusts: Array) -> GustResponse:
    """`gusts` are (gust, control point, 3), each with its harmonic."""
    (strips, chordwise) = mesh.shape
    blades = mesh.blade.blades
    sources = len(mesh.corners)
    orders = np.array(harmonics)
    count = len(mesh.points)
    on_blade = sources - HUB_PANELS
    require_memory(
        count * (8 * blades * (count + 2 * sources) + 48 * count), subjects.PROPELLER_GRID, (chordwise, strips)
    )
    # From each blade to the first: (gust, blade).
    lags = np.exp(-2j * np.pi * np.outer(orders % blades, np.arange(blades)) / blades)
    fields, bound = _bound_influences(mesh)
    shed = _shed_influence(mesh, wake, fields, orders, lags)

    right_sides = -dot(gusts, mesh.true_normals)
    right_sides[:, on_blade:sources] = 0
    strengths = np.empty_like(right_sides)
    # Only m mod Z changes the matrix, and Z − m gives its conjugate.
    classes = np.minimum(orders % blades, -orders % blades)
    mirrored = orders % blades > blades / 2
    for kind in np.unique(classes):
        own = np.flatnonzero(classes == kind)
        weights = np.exp(-2j * np.pi * kind * np.arange(blades) / blades)
        sides = np.concatenate([right_sides[own, None], shed.normal[own]], axis=1)
        sides[mirrored[own]] = sides[mirrored[own]].conj()
        solved = _solved(bound.normal, weights, sides.reshape(-1, count)).reshape(sides.shape)
        solved[mirrored[own]] = solved[mirrored[own]].conj()
        # The wake is an update of rank `strips`.
        sums = solved[..., sources:].reshape(len(own), -1, strips, chordwise).sum(axis=-1).swapaxes(1, 2)
        circulation = np.linalg.solve(np.eye(strips) + sums[..., 1:], sums[..., :1])
        strengths[own] = solved[:, 0] - (circulation * solved[:, 1:]).sum(axis=1)

    vortices = strengths[:, sources:].reshape(-1, strips, chordwise)
    by_blade = (lags[..., None] * strengths[:, None]).reshape(len(orders), -1)
    induced = _times_real(by_blade, bound.tangential.reshape(blades * count, -1)).reshape(len(orders), 2, -1)
    induced += np.einsum("gs,gstp->gtp", vortices.sum(axis=-1), shed.tangential)
    velocity = (induced + dot(gusts[:, None, :sources], mesh.tangents))[..., :on_blade] + SheetVelocity(mesh)(vortices)

    normals = mesh.true_normals[sources:]
    surfaces = mesh.true_points[:on_blade].reshape(2, -1, 3)
    displaced = dot(surfaces[0] - surfaces[1], normals) * dot(gusts[:, sources:], normals)
    potential = SIDE_SIGN / 2 * (vortices.cumsum(axis=-1) - displaced.reshape(vortices.shape))[:, None]
    return GustResponse(
        gusts[:, :on_blade].reshape(-1, 2, strips, chordwise, 3),
        velocity.reshape(-1, 2, 2, strips, chordwise),
        2j * np.pi * orders[:, None, None, None] * potential,
        vortices,
    )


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
    strips, chordwise = mesh.shape
    behind, middles = wake.angles(chordwise)
    x, y, z = mesh.lattice[:, -1].T[:, :, None]
    nodes = cylindrical(x + wake.pitch * behind / (2 * np.pi), np.hypot(y, z), np.arctan2(z, y) + behind)
    strengths = wake.horseshoes(orders, middles)
    edge = nodes[:, [0, 0]]
    rings = fields[0].allocate(strips * len(middles))
    normal = np.zeros((strips, len(orders), len(mesh.points)), complex)
    tangential = np.zeros((strips, len(orders), 2 * len(mesh.corners)), complex)
    for field, lag in zip(fields, lags.T, strict=True):
        lattice_influence(field, nodes, nodes[0] * [1, 0, 0], 1, out=rings)
        along_edge = lattice_influence(field, edge, edge[0] * [1, 0, 0], 1)
        for total, part, less in (
            (normal, rings.normal, along_edge.normal),
            (tangential, rings.tangential, along_edge.tangential),
        ):
            total += _times_real(lag[:, None] * strengths, part.reshape(strips, len(middles), -1))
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
