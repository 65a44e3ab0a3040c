"""The linear system: assembled and factored once for a blade, then solved for any wake pitch and onset flow."""

from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.errors import NoSolutionError
from propcli.solver.kernels.influence import FieldPoints, Influence, lattice_influence, source_influence
from propcli.solver.numerics.arrays import dot
from propcli.solver.numerics.linear import factorise
from propcli.solver.numerics.threads import serial_blas
from propcli.solver.propeller.panel.mesh import HUB_PANELS, SIDE_SIGN, PanelMesh
from propcli.solver.propeller.panel.wake import wake_influence

SINGULAR = "the panel equations are singular; check the geometry for surfaces that touch"
MOST_REFINEMENTS = 12
REFINED = 3e-5  # a correction this small leaves an error of about its square


@dataclass(frozen=True)
class PanelFlow:
    """Bound vortex strengths (..., strip, panel), and the induced velocity along each source panel's two tangents."""

    vortices: Array
    induced: Array  # (..., 2, source panel)


def memory_needed(chordwise: int, strips: int) -> int:
    """Bytes for the matrix, its factors and the tangential influences."""
    sources = 2 * chordwise * strips + HUB_PANELS
    unknowns = sources + chordwise * strips
    return unknowns * (12 * unknowns + 16 * sources)


def control_field(mesh: PanelMesh) -> FieldPoints:
    """The mesh's control points, with their normals and the source panels' tangents."""
    return FieldPoints(mesh.points, mesh.normals, mesh.tangents)


def assemble(mesh: PanelMesh, field: FieldPoints, blades: int, out: Influence | None = None) -> Influence:
    """The influence of every source and bound vortex on this many blades: A and B of theory/panel.md, equation 4."""
    sources = len(mesh.corners)
    influence = out or field.allocate(len(mesh.points))
    source_influence(field, mesh.corners, blades, on_panels=True, out=influence[:sources])
    lattice_influence(field, mesh.lattice, mesh.lattice[0] * [1, 0, 0], blades, out=influence[sources:])

    # The chordwise sheet correction, from the two vortices that bound each panel.
    strips, chordwise = mesh.shape
    point = np.arange(2 * strips * chordwise).reshape(2, strips, chordwise)
    vortex = sources + point[0]
    weight = SIDE_SIGN * dot(mesh.sheet[0], mesh.normals[point]) / 2
    influence.normal[vortex, point] += weight * _leading_twice(chordwise)
    influence.normal[vortex[:, 1:], point[:, :, :-1]] += weight[:, :, :-1]
    return influence


def _leading_twice(chordwise: int) -> Array:
    return np.append(2.0, np.ones(chordwise - 1))


class SheetVelocity:
    """The part of the vortex sheet's jump, along the tangents, that points on the blade's surface miss."""

    def __init__(self, mesh: PanelMesh) -> None:
        tangents = mesh.tangents[:, :-HUB_PANELS].reshape(2, 2, *mesh.shape, 3)
        self._jumps = SIDE_SIGN * dot(mesh.sheet[:, None, None], tangents)

    def __call__(self, vortices: Array) -> Array:
        along, across = sheet_strengths(vortices)[:, :, None, None]
        return np.asarray((along * self._jumps[0] + across * self._jumps[1]).reshape(len(vortices), 2, -1))


class PanelSystem:
    """The boundary condition of one mesh (theory/panel.md, equation 4), factored without the wake."""

    def __init__(self, mesh: PanelMesh, *, alone: bool = False) -> None:
        self.mesh = mesh
        self._field = control_field(mesh)
        influence = assemble(mesh, self._field, mesh.blade.blades)
        self._tangential = influence.tangential.reshape(len(mesh.points), -1)
        self._matrix = influence.normal
        try:
            self._factors = factorise(self._matrix.T, alone=alone)
        except np.linalg.LinAlgError:
            raise NoSolutionError(SINGULAR) from None
        strips, chordwise = mesh.shape
        strip_sums = np.zeros((len(mesh.points), strips), order="F")
        strip_sums[len(mesh.corners) :] = np.repeat(np.eye(strips), chordwise, axis=0)
        self._sheet = SheetVelocity(mesh)
        # Takes a right side straight to the strips' circulations.
        with serial_blas():
            self._to_circulation = self._factors.solve(strip_sums.T, transposed=True).T

    def wake(self, pitch: float) -> Influence:
        """The influence of each strip's wake at this pitch over D, per unit circulation."""
        return wake_influence(self._field, self.mesh.lattice[:, -1], self.mesh.blade.blades, pitch)

    @serial_blas()
    def solve(self, wake: Influence, right_sides: Array) -> PanelFlow:
        """The flow for each of the right sides (n, control point), with this wake."""
        strips, chordwise = self.mesh.shape
        strengths, circulation = self._strengths(wake, right_sides)
        induced = _product(strengths, self._tangential)
        induced += circulation @ wake.tangential.reshape(strips, -1)
        induced = induced.reshape(len(right_sides), 2, -1)
        vortices = strengths[:, len(self.mesh.corners) :].reshape(-1, strips, chordwise)
        induced[:, :, : 2 * strips * chordwise] += self._sheet(vortices)
        return PanelFlow(vortices, induced)

    def _strengths(self, wake: Influence, right_sides: Array) -> tuple[Array, Array]:
        """The strength of every source and vortex, and each strip's circulation.

        The wake is an update of rank `strips` to the factored matrix (Woodbury). The factors are in single precision,
        so the solution is refined.
        """
        strips = self.mesh.shape[0]
        to_circulation = self._to_circulation @ np.linalg.inv(np.eye(strips) + wake.normal @ self._to_circulation)
        strengths = np.zeros_like(right_sides)
        residual = right_sides
        for _ in range(MOST_REFINEMENTS):
            step = self._factors.solve(residual - residual @ to_circulation @ wake.normal)
            strengths += step
            circulation = strengths[:, len(self.mesh.corners) :].reshape(len(step), strips, -1).sum(axis=2)
            if np.abs(step).max() <= REFINED * np.abs(strengths).max():
                return strengths, circulation
            residual = right_sides - _product(strengths, self._matrix) - circulation @ wake.normal
        raise NoSolutionError(SINGULAR)


def _product(rows: Array, matrix: Array) -> Array:
    """BLAS copies the matrix for a product of matrices, which pays only for several rows."""
    return np.asarray(rows @ matrix if len(rows) > 3 else [row @ matrix for row in rows])


def sheet_strengths(vortices: Array) -> Array:
    """The change of the sheet's potential over each panel, along the chord and along the span."""
    out = np.empty((2, *vortices.shape), vortices.dtype)
    potential = vortices.cumsum(axis=-1)
    out[0] = vortices * _leading_twice(vortices.shape[-1]) / 2
    out[0, ..., :-1] += vortices[..., 1:] / 2
    steps = potential[:, 1:] - potential[:, :-1]
    out[1, :, 0] = steps[:, 0]
    out[1, :, 1:-1] = (steps[:, 1:] + steps[:, :-1]) / 2
    out[1, :, -1] = steps[:, -1]
    return out
