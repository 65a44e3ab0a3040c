"""A blade from its radial table."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from propcli.basics.array import Array
from propcli.basics.constants import MAX_THICKNESS_RATIO
from propcli.solver.geometry.sections import Naca66, Sections
from propcli.solver.numerics.arrays import cylindrical
from propcli.solver.numerics.cubics import MonotoneCubic

NOSE_STATION = 0.0125  # of the chord


@dataclass(frozen=True)
class RadialStations:
    """The radial table at some radii. Skew is in radians, positive backwards; rake is total, positive downstream."""

    radius_ratio: Array
    chord: Array
    pitch: Array
    thickness: Array
    camber_ratio: Array
    skew: Array
    rake: Array

    @property
    def pitch_angle(self) -> Array:
        return np.asarray(np.arctan2(self.pitch, np.pi * self.radius_ratio))

    @property
    def thickness_ratio(self) -> Array:
        return np.asarray(self.thickness / np.maximum(self.chord, 1e-12))

    def points(self, stations: Array, height: Array) -> Array:
        """Wraps sections on their cylinders, for a right-handed blade (theory/geometry.md, equation 5).

        `stations` are fractions of the chord, and `height` is (..., radius, station) above the pitch line. The result
        is (..., radius, station, 3), over D.
        """
        radius = self.radius_ratio[:, None] / 2
        angle = self.pitch_angle[:, None]
        along = self.chord[:, None] * (stations - 0.5)
        x = self.rake[:, None] + along * np.sin(angle) - height * np.cos(angle)
        theta = self.skew[:, None] + (along * np.cos(angle) + height * np.sin(angle)) / radius
        return cylindrical(x, radius, theta)


@dataclass(frozen=True, eq=False)
class Blade:
    """A blade's radial table, with lengths over D and skew in radians.

    The radii rise to 1. Without `camber_ratio`, the sections' own offsets give the camber.
    """

    blades: int
    hub_ratio: float
    radius_ratio: Array
    chord: Array
    pitch: Array
    thickness: Array
    camber_ratio: Array | None
    skew: Array
    rake: Array
    rake_is_total: bool = False
    sections: Sections = field(default_factory=Naca66)
    caveats: tuple[str, ...] = ()  # what is unverified in its shape

    @cached_property
    def _chord_curve(self) -> MonotoneCubic:
        # A rounded tip is a straight line in this variable.
        return MonotoneCubic(-np.sqrt(1 - self.radius_ratio), self.chord)

    @cached_property
    def _other_curves(self) -> MonotoneCubic:
        camber = np.zeros_like(self.chord) if self.camber_ratio is None else self.camber_ratio
        return MonotoneCubic(self.radius_ratio, np.array([self.pitch, self.thickness, camber, self.skew, self.rake]))

    def at(self, radius_ratio: Array | float) -> RadialStations:
        """The table interpolated to these r/R, with the total rake (theory/geometry.md, equation 6)."""
        x = np.atleast_1d(np.asarray(radius_ratio, dtype=float))
        chord = np.maximum(self._chord_curve(-np.sqrt(np.maximum(1 - x, 0))), 0)
        pitch, thickness, camber, skew, rake = self._other_curves(x)
        thickness = np.clip(thickness, 0, MAX_THICKNESS_RATIO * chord)
        if self.camber_ratio is None:
            camber = self.sections.form(x, np.zeros(1)).camber[:, 0] * thickness / np.maximum(chord, 1e-12)
        if not self.rake_is_total:
            rake = rake + pitch * skew / (2 * np.pi)
        return RadialStations(
            radius_ratio=x, chord=chord, pitch=pitch, thickness=thickness, camber_ratio=camber, skew=skew, rake=rake
        )

    def tabulated(self, radius_ratio: Array) -> "Blade":
        """The same blade with rows at these radii, and the thickness as it was given."""
        pitch, thickness, camber, skew, rake = self._other_curves(radius_ratio)
        return replace(
            self,
            radius_ratio=radius_ratio,
            chord=self.at(radius_ratio).chord.round(12),
            pitch=pitch,
            thickness=np.maximum(thickness.round(12), 0),
            camber_ratio=None if self.camber_ratio is None else camber,
            skew=skew,
            rake=rake,
        )

    def heights(
        self, table: RadialStations, stations: Array, camber_factor: Array | float = 1.0
    ) -> tuple[Array, Array]:
        """Back and face above the pitch line, each (radius, station) over D (theory/geometry.md, equation 1).

        `camber_factor` scales the camber from the nose–tail line.
        """
        form = self.sections.form(table.radius_ratio, stations)
        thickness = table.thickness[:, None]
        camber = (camber_factor * table.camber_ratio * table.chord)[:, None]
        middle = thickness * form.nose_tail_line + camber * form.mean_line
        return middle + thickness * form.half_thickness, middle - thickness * form.half_thickness

    def bluntness(self, radius_ratio: Array) -> Array:
        """B at each r/R, where the nose radius is about B t²/c (theory/geometry.md, equation 4)."""
        half_thickness = self.sections.form(radius_ratio, np.array([NOSE_STATION])).half_thickness[:, 0]
        return np.asarray(half_thickness**2 / (2 * NOSE_STATION))

    @cached_property
    def _quadrature(self) -> tuple[RadialStations, Array]:
        nodes, weights = np.polynomial.legendre.leggauss(48)
        reach = np.sqrt(1 - self.hub_ratio)
        root = reach * (nodes + 1) / 2
        return self.at(1 - root**2), weights * root * reach

    @property
    def area_ratio(self) -> float:
        """The expanded blade area from hub to tip, over the disc's (theory/geometry.md, equation 7)."""
        table, weights = self._quadrature
        return float(2 * self.blades / np.pi * table.chord @ weights)

    @property
    def mean_pitch(self) -> float:
        """P/D, weighted by chord and radius (theory/geometry.md, equation 7)."""
        table, weights = self._quadrature
        return float(np.average(table.pitch, weights=weights * table.chord * table.radius_ratio))

    @property
    def skew_extent(self) -> float:
        """The angle that the mid-chord line covers, in radians."""
        return float(np.ptp(self.skew))
