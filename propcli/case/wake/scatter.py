"""Points of a wake that lie on no rings, and whether they cover the disc."""

from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.case.reading import Reading
from propcli.case.tables.table import Table
from propcli.errors import CaseError

FARTHEST_POINT = 0.45  # over R, from a place on the disc to the nearest point
NOTICED_GAP = 0.05
DIRECTIONS = np.exp(1j * np.radians(np.arange(0, 360, 2.5)))
BIN = 0.02  # over R: one point in each such square is enough to judge the coverage


@dataclass(frozen=True)
class ScatteredWake:
    """`places` are z + iy over R, so that their angle is θ. `reach` is the range of r/R to read them over."""

    places: Array
    velocity: Array  # vx, vt, vr
    reach: tuple[float, float]

    @property
    def widest_step(self) -> float:
        """In angle, on the outer blade: by the widest gap there, or by the points' mean spacing."""
        outer = self.places[(np.abs(self.places) > 0.45) & (np.abs(self.places) < 1.01)]
        if len(outer) < 2:
            return 2 * np.pi
        angles = np.sort(np.angle(outer))
        spacing = np.sqrt(np.pi * (1.01**2 - 0.45**2) / len(outer))
        return float(max(np.diff(angles, append=angles[0] + 2 * np.pi).max(), spacing / 0.75))


def checked_scatter(
    table: Table, radius: Array, angle: Array, velocity: Array, hub_ratio: float, reading: Reading
) -> ScatteredWake:
    places = radius * np.exp(1j * np.radians(angle))
    inner, outer = np.clip([radius.min(), radius.max()], max(hub_ratio, 0.02), 1).tolist()
    sample = places[np.unique(np.round(places / BIN), return_index=True)[1]]
    if len(sample) < 3 or np.linalg.eigvalsh(np.cov(sample.real, sample.imag))[0] < 1e-12:
        raise CaseError(f"{table.source}: the points do not cover an area; give points all over the disc")
    wanted = np.outer(np.linspace(inner, outer, 16), DIRECTIONS[::2]).ravel()
    farthest = np.outer(sample, DIRECTIONS.conj()).real.max(axis=0)
    outside = (np.outer(wanted, DIRECTIONS.conj()).real > farthest + 1e-9).any(axis=1)
    gap = max((np.abs(sample - place).min() for place in wanted[outside]), default=0.0)
    if gap > FARTHEST_POINT:
        raise CaseError(f"{table.source}: the points leave much of the disc bare; for one side add `symmetric: true`")
    if gap > NOTICED_GAP:
        reading.warn(
            "wake-extended",
            "inflow",
            f"leaves {outside.mean():.0%} of the disc outside its points; the nearest is extended there",
        )
    return ScatteredWake(places, velocity, (inner, outer))
