"""The disc's cells, their influence on one another, and the block-circulant solve."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from propcli.basics.array import Array
from propcli.errors import UnusableError
from propcli.solver.kernels._disc import disc_influence
from propcli.solver.numerics import subjects
from propcli.solver.numerics.arrays import midpoints
from propcli.solver.numerics.memory import require_memory

FEWEST_SECTORS = 4
BYTES_PER_COEFFICIENT = 96  # three parts, their spectra, and the copies made on the way


@dataclass(frozen=True)
class DiscGrid:
    """Radii are over D. Influences are (ring, source ring, sectors ahead), spectra (harmonic, ring, source ring)."""

    edges: Array
    sector_edges: Array
    influence: Array  # P_x, and P_θ's parts without and with 1/h
    spectra: Array
    beyond_own_sector: Array  # the three parts, summed over every source outside the ring's own sector

    @property
    def radii(self) -> Array:
        return midpoints(self.edges)

    @property
    def angles(self) -> Array:
        return midpoints(self.sector_edges)

    def solve(self, diagonal: Array, weights: Array, right_side: Array) -> Array:
        """Γ as (ring, sector), by a Fourier transform round the disc (theory/disc.md, equation 7).

        B is the sum of the three parts of `influence` times `weights`, which is (3, ring).
        """
        matrices = np.einsum("pm,pkmj->kmj", weights, self.spectra)
        matrices += np.diag(diagonal - (weights * self.beyond_own_sector).sum(axis=0))
        spectrum = np.linalg.solve(matrices, np.fft.rfft(right_side).T[:, :, None])
        return np.fft.irfft(spectrum[:, :, 0].T, right_side.shape[1])

    def induced(self, circulation: Array) -> Array:
        """Σ P Γ for each of the three parts, as (3, ring, sector)."""
        spectrum = (self.spectra @ np.fft.rfft(circulation).T[:, :, None])[..., 0]
        return np.fft.irfft(spectrum.transpose(0, 2, 1), circulation.shape[1])


@lru_cache(maxsize=4)
def disc_grid(hub_ratio: float, rings: int, sectors: int) -> DiscGrid:
    """The cells and their influences (theory/disc.md, equations 1 and 6)."""
    if sectors < FEWEST_SECTORS:
        raise UnusableError(
            subjects.PROPELLER_GRID, f"has too few sectors for the disc method; give {FEWEST_SECTORS} or more"
        )
    require_memory(BYTES_PER_COEFFICIENT * rings**2 * sectors, subjects.PROPELLER_GRID, (rings, sectors))
    width = (1 - hub_ratio) / 2 / (rings + 0.5)
    edges = hub_ratio / 2 + width * (np.arange(rings + 1) + 0.25)
    sector_edges = 2 * np.pi / sectors * (np.arange(sectors + 1) - 0.5)
    influence = disc_influence(midpoints(edges), edges, sector_edges)
    # A source lies ahead of the field point, so the sum is a correlation: hence the conjugate.
    spectra = np.ascontiguousarray(np.fft.rfft(influence).conj().transpose(0, 3, 1, 2))
    return DiscGrid(edges, sector_edges, influence, spectra, influence[..., 1:].sum(axis=(2, 3)))
