"""Potential flow of a unit stream round a hull and its images in centre plane and waterline (Hess and Smith)."""

import numpy as np
from scipy.linalg import lu_factor, lu_solve

from propcli.basics.array import Array
from propcli.solver.hull.surface import area_vectors
from propcli.solver.kernels.influence import FieldPoints, source_influence
from propcli.solver.numerics.arrays import dot, unit

NEAR_RATIO = 20.0
MIRRORS = np.array([[1, 1, 1], [1, -1, 1], [1, 1, -1], [1, -1, -1]])


class DoubleBody:
    """The factored equations of one wetted side, from its triangles (n, 3, 3) (theory/stern.md, equation 3).

    x runs aft, y from the centre plane, and z up from the waterline.
    """

    def __init__(self, triangles: Array) -> None:
        self._corners = triangles[:, [0, 1, 2, 2]]
        self.points = triangles.mean(axis=1)
        self.normals = unit(area_vectors(triangles))
        field = FieldPoints(self.points, self.normals)
        # A half turn about x is both mirrors at once.
        matrix = source_influence(field, self._corners, 2, on_panels=True, near_ratio=NEAR_RATIO).normal
        matrix += source_influence(field, self._corners * MIRRORS[1], 2, near_ratio=NEAR_RATIO).normal
        self._factors = lu_factor(matrix.T, overwrite_a=True, check_finite=False)

    def disturbance(self, points: Array, onset: Array | None = None) -> Array:
        """The velocity (point, 3) that the hull adds at these points, or NaN inside it.

        `onset` is the velocity at each panel, and by default the unit stream.
        """
        sources = lu_solve(
            self._factors, -self.normals[:, 0] if onset is None else -dot(self.normals, onset), check_finite=False
        )
        velocity = np.zeros_like(points)
        solid_angle = np.zeros(len(points))
        for mirror in MIRRORS:
            found = source_influence(FieldPoints.cartesian(points * mirror), self._corners, near_ratio=NEAR_RATIO)
            velocity += mirror * np.column_stack([sources @ found.normal, *np.tensordot(sources, found.tangential, 1)])
            solid_angle += self.normals[:, 0] @ found.normal + np.tensordot(self.normals[:, 1:], found.tangential, 2)
        return np.where(solid_angle[:, None] < -0.5, np.nan, velocity)
