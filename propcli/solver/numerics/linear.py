"""Dense systems that are factored once and solved often. A solution is good to about 1e-6, and is to be refined."""

from typing import Protocol

import numpy as np

from propcli.basics.array import Array
from propcli.solver.numerics.threads import serial_blas

THREADED_SIZE = 1500
FEW_SIDES = 2
QUICKLY_INVERTED = 800  # unknowns


class MatrixFactors(Protocol):
    def solve(self, right_sides: Array, *, transposed: bool = False) -> Array:
        """The solution for each row of `right_sides`."""
        ...


def factorise(matrix: Array, *, alone: bool) -> MatrixFactors:
    """Factors a square matrix, or raises LinAlgError.

    `alone` says that few other systems will follow. NumPy inverts a small matrix in a tenth of the time that SciPy
    takes to import, but SciPy then factors it far sooner.
    """
    return _Inverse(matrix) if alone and len(matrix) <= QUICKLY_INVERTED else _SingleLU(matrix)


class _Inverse:
    @serial_blas()
    def __init__(self, matrix: Array) -> None:
        self._inverse = np.linalg.inv(matrix)

    def solve(self, right_sides: Array, *, transposed: bool = False) -> Array:
        return np.asarray(right_sides @ (self._inverse if transposed else self._inverse.T))


class _SingleLU:
    def __init__(self, matrix: Array) -> None:
        from scipy.linalg.lapack import sgetrf, sgetrs

        with serial_blas(len(matrix) < THREADED_SIZE):
            self._factors, self._pivots, singular = sgetrf(matrix.astype(np.float32), overwrite_a=True)
        if singular:
            raise np.linalg.LinAlgError
        self._substitute = sgetrs

    def solve(self, right_sides: Array, *, transposed: bool = False) -> Array:
        sides = right_sides.astype(np.float32)
        # For a few right sides, repacking the factors costs more than it saves.
        groups = [sides] if len(sides) > FEW_SIDES else sides[:, None]
        found = [self._substitute(self._factors, self._pivots, group.T, trans=int(transposed))[0].T for group in groups]
        return np.concatenate(found, dtype=float)
