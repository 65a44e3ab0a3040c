"""Flat vortex lattices that lie along x, with their legs straight aft."""

from collections.abc import Sequence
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

    def places(self, along: Array) -> Array:
        return np.asarray(self.origin + self.direction * along)


def points_of(x: Array, places: Array) -> Array:
    return np.stack(np.broadcast_arrays(x, places.real, places.imag), axis=-1)


class Horseshoes:
    """Panels are (strip, chordwise), with the sheets' strips one after another. Γ > 0 lifts along the normal."""

    def __init__(self, sheets: Sequence[LatticeSheet], chordwise: int) -> None:
        parts = []
        for sheet in sheets:
            edges = sheet.spacing[::2]
            stations = sheet.spacing[1::2]
            reach = np.append(0, edges[1:]) if sheet.from_origin else edges
            ends = np.array([np.arange(len(stations)), np.arange(1, len(edges))])[:: sheet.side].T
            quarters = sheet.leading_edge[:, None] + sheet.chord[:, None] * (np.arange(chordwise) + 0.25) / chordwise
            parts.append(
                (
                    stations,
                    sheet.places(stations),
                    np.full(len(stations), 1j * sheet.direction * sheet.side),
                    np.diff(edges),
                    np.interp(stations, edges, sheet.leading_edge),
                    np.interp(stations, edges, sheet.chord),
                    sheet.places(reach)[ends],
                    points_of(quarters, sheet.places(reach)[:, None])[ends].swapaxes(1, 2),
                )
            )
        self.stations, self.places, self.normals, self.widths, self._leading, self.chords, self._legs, bound = (
            np.concatenate(part) for part in zip(*parts, strict=True)
        )
        self.chordwise = chordwise
        aft = bound + np.array([WAKE_LENGTH, 0, 0])
        self._lines = np.concatenate([aft[:, :, :1], bound, aft[:, :, 1:]], axis=2).reshape(-1, 4, 3)
        self.points = self.at_fraction(0.75)
        self.strip_sums = np.repeat(np.eye(len(self.stations)), chordwise, axis=0)

    def at_fraction(self, fraction: float) -> Array:
        """(panel, 3): this far along each."""
        x = self._leading[:, None] + self.chords[:, None] * (np.arange(self.chordwise) + fraction) / self.chordwise
        return points_of(x, self.places[:, None]).reshape(-1, 3)

    def influence(self, field: FieldPoints) -> Influence:
        return line_influence(field, self._lines)

    def downwash(self, mirror: int = 1) -> Array:
        """(control point, horseshoe), against the normal. With `mirror` −1, that of the image in y = 0."""
        flip = [1, mirror, 1]
        normals = points_of(np.zeros(1), np.repeat(self.normals, self.chordwise))
        return -self.influence(FieldPoints(self.points * flip, normals * flip)).normal.T

    def far_downwash(self, mirror: int = 1) -> Array:
        """(strip, strip) in the Trefftz plane, likewise."""
        places, normals = (mirror * values.real + 1j * values.imag for values in (self.places, self.normals))
        velocity = np.diff(1j / (2 * np.pi * (places[:, None, None] - self._legs).conj()))[..., 0]
        return np.asarray(-(velocity * normals.conj()[:, None]).real)
