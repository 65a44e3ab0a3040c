"""Flat vortex lattices that lie along x, with their legs straight aft."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.solver.kernels.influence import FieldPoints, Influence, line_influence

WAKE_LENGTH = 500.0  # in the unit of length, which is about a span


@dataclass(frozen=True)
class LatticeSheet:
    """Places across the flow are y + iz: `origin`, plus `direction` times a distance along the span."""

    origin: complex
    direction: complex
    spacing: Array  # the strips' edges, with the station of their control points between each two
    leading_edge: Array  # x at the edges
    chord: Array
    side: int = 1  # lift is along x × direction, or against it
    from_origin: bool = False  # the root's vortices run on to the origin, as through a hub

    @property
    def edges(self) -> Array:
        return self.spacing[::2]

    @property
    def stations(self) -> Array:
        return self.spacing[1::2]

    @property
    def ends(self) -> Array:
        """The two edges of each strip, as indices (strip, 2) in the direction that its bound vortices run."""
        inner = np.arange(len(self.stations))
        return np.column_stack([inner, inner + 1][:: self.side])

    @property
    def leg_places(self) -> Array:
        """Where the trailing vortex of each edge lies."""
        return self.places(np.append(0, self.edges[1:]) if self.from_origin else self.edges)

    def places(self, along: Array) -> Array:
        """y + iz at these distances along the span."""
        return np.asarray(self.origin + self.direction * along)

    def bound_vortices(self, chordwise: int) -> Array:
        """The ends of the vortex at the quarter of each panel, as (strip, panel, end, 3)."""
        x = self.leading_edge[:, None] + self.chord[:, None] * (np.arange(chordwise) + 0.25) / chordwise
        return np.asarray(points_of(x, self.leg_places[:, None])[self.ends].swapaxes(1, 2))


def points_of(x: Array, places: Array) -> Array:
    """Points (..., 3) from their x and their places y + iz."""
    return np.stack(np.broadcast_arrays(x, places.real, places.imag), axis=-1)


class Horseshoes:
    """Panels are (strip, chordwise), with the sheets' strips one after another. Γ > 0 lifts along the normal."""

    def __init__(self, sheets: Sequence[LatticeSheet], chordwise: int) -> None:
        def of_all_sheets(by_strip: Callable[[LatticeSheet], Array]) -> Array:
            return np.concatenate([by_strip(sheet) for sheet in sheets])

        self.chordwise = chordwise
        self.stations = of_all_sheets(lambda sheet: sheet.stations)
        self.places = of_all_sheets(lambda sheet: sheet.places(sheet.stations))
        self.normals = of_all_sheets(lambda sheet: np.full(len(sheet.stations), 1j * sheet.direction * sheet.side))
        self.widths = of_all_sheets(lambda sheet: np.diff(sheet.edges))
        self.chords = of_all_sheets(lambda sheet: np.interp(sheet.stations, sheet.edges, sheet.chord))
        self._leading = of_all_sheets(lambda sheet: np.interp(sheet.stations, sheet.edges, sheet.leading_edge))
        self._legs = of_all_sheets(lambda sheet: sheet.leg_places[sheet.ends])
        bound = of_all_sheets(lambda sheet: sheet.bound_vortices(chordwise))
        aft = bound + np.array([WAKE_LENGTH, 0, 0])
        self._lines = np.concatenate([aft[:, :, :1], bound, aft[:, :, 1:]], axis=2).reshape(-1, 4, 3)
        self.points = self.at_fraction(0.75)
        self.strip_sums = np.repeat(np.eye(len(self.stations)), chordwise, axis=0)

    def at_fraction(self, fraction: float) -> Array:
        """The points (panel, 3) that lie this fraction of the way along each panel."""
        x = self._leading[:, None] + self.chords[:, None] * (np.arange(self.chordwise) + fraction) / self.chordwise
        return points_of(x, self.places[:, None]).reshape(-1, 3)

    def influence(self, field: FieldPoints) -> Influence:
        """The velocity that each unit horseshoe induces at these points."""
        return line_influence(field, self._lines)

    def downwash(self, mirror: int = 1) -> Array:
        """The velocity against the normal, as (control point, horseshoe).

        With `mirror` −1, it is that of the image in y = 0.
        """
        flip = [1, mirror, 1]
        normals = points_of(np.zeros(1), np.repeat(self.normals, self.chordwise))
        return -self.influence(FieldPoints(self.points * flip, normals * flip)).normal.T

    def far_downwash(self, mirror: int = 1) -> Array:
        """The downwash far aft, as (strip, strip). With `mirror` −1, it is that of the image in y = 0."""
        places, normals = (mirror * values.real + 1j * values.imag for values in (self.places, self.normals))
        velocity = np.diff(1j / (2 * np.pi * (places[:, None, None] - self._legs).conj()))[..., 0]
        return np.asarray(-(velocity * normals.conj()[:, None]).real)
