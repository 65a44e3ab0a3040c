from collections.abc import Iterator

import numpy as np
from scipy.linalg import lu_factor, lu_solve

from benchmarks.timing import Ratio, compare
from propcli.solver.geometry.series import mau
from propcli.solver.propeller.disc.method import DiscMethod, DiscSettings

RINGS = 40
SECTORS = 180


def run() -> Iterator[Ratio]:
    method = DiscMethod(mau(5, 0.73, 1.02), DiscSettings((RINGS, SECTORS)))
    diagonal, weights = method.coefficients(0.14)
    blocks = np.einsum("pm,pmjk->mjk", weights, method.grid.influence)
    ahead = (np.arange(SECTORS) - np.arange(SECTORS)[:, None]) % SECTORS
    dense = blocks[:, :, ahead].transpose(0, 2, 1, 3).reshape(RINGS * SECTORS, -1)
    dense[np.diag_indices_from(dense)] += np.repeat(diagonal - blocks[:, :, 1:].sum(axis=(1, 2)), SECTORS)
    right_side = np.random.default_rng(0).normal(size=(RINGS, SECTORS))

    def by_lu() -> None:
        solution = lu_solve(lu_factor(dense, check_finite=False), right_side.ravel())
        np.testing.assert_allclose(solution, expected.ravel(), atol=1e-10)

    expected = method.grid.solve(diagonal, weights, right_side)
    yield compare(
        "dense LU over the FFT solve, 40 × 180 disc",
        by_lu,
        lambda: method.grid.solve(diagonal, weights, right_side),
        repeats=2,
        at_least=100,
    )
