"""The form of blade sections, apart from their chord, thickness and camber."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Protocol

import numpy as np

from propcli.basics.array import Array
from propcli.solver.numerics.arrays import cosine_spaced
from propcli.solver.numerics.cubics import MonotoneCubic, Spline
from propcli.solver.numerics.datasets import dataset

UNIFORM_LOAD_EXTENT = 0.8  # the "a" of the NACA mean line
IDEAL_CAMBER = 0.0679  # that mean line's camber ratio at a design lift coefficient of 1
NACA66_THICKEST = 0.45
NEGLIGIBLE_CAMBER = 1e-6  # over the thickness
FINE_STATIONS = cosine_spaced(200)
LAST_THICKEST = 0.9  # of the chord; it leaves room to close a blunt tail


@dataclass(frozen=True)
class SectionForm:
    """Arrays that broadcast to (radius, station). Heights are towards the back, over the greatest thickness."""

    half_thickness: Array
    nose_tail_line: Array  # above the line that the pitch refers to
    mean_line: Array  # above the nose-tail line, scaled to a greatest height of 1
    camber: Array  # the height that the offsets themselves give the mean line


class Sections(Protocol):
    has_own_camber: bool

    def form(self, radius_ratio: Array, stations: Array) -> SectionForm:
        """The form of the sections at these r/R and these fractions of the chord."""


def naca_mean_line(s: Array) -> Array:
    """The NACA a = 0.8 mean line over its greatest height, at fractions `s` of the chord.

    See theory/geometry.md, equation 2, which is Abbott and von Doenhoff's 4.26.
    """
    a = UNIFORM_LOAD_EXTENT
    g = -(a**2 * (np.log(a) / 2 - 0.25) + 0.25) / (1 - a)
    h = (1 - a) * (np.log(1 - a) / 2 - 0.25) + g
    ahead = (a - s) ** 2
    behind = (1 - s) ** 2
    loaded = (_x_log_y(ahead, np.abs(a - s)) - _x_log_y(behind, 1 - s)) / 2 + (behind - ahead) / 4
    return np.asarray((loaded / (1 - a) - _x_log_y(s, s) + g - h * s) / (IDEAL_CAMBER * 2 * np.pi * (1 + a)))


def _x_log_y(x: Array, y: Array) -> Array:
    """For an x that vanishes with y."""
    return np.asarray(x * np.log(np.maximum(y, 1e-300)))


def closing(stations: Array, thickest: float) -> Array:
    """The share of the trailing edge's thickness to remove at each station (theory/geometry.md, equation 3)."""
    return np.asarray((np.maximum(stations - thickest, 0) / (1 - thickest)) ** 2)


@cache
def _naca66_half_thickness() -> Spline:
    table = dataset("naca66_a08")
    return Spline(np.sqrt(table["x_c"]), table["half_t_over_tmax"])


@lru_cache(maxsize=32)
def _naca66_at(packed_stations: bytes) -> tuple[Array, Array]:
    """Half thickness and mean line."""
    stations = np.frombuffer(packed_stations)
    spline = _naca66_half_thickness()
    return spline(np.sqrt(stations)) - spline(np.ones(1)) * closing(stations, NACA66_THICKEST), naca_mean_line(stations)


class Naca66:
    """NACA 66 (DTMB modified) thickness on the a = 0.8 mean line."""

    has_own_camber = False

    def form(self, radius_ratio: Array, stations: Array) -> SectionForm:
        half, mean_line = _naca66_at(stations.tobytes())
        zero = np.zeros((len(radius_ratio), 1))
        return SectionForm(half + zero, zero, mean_line + zero, zero)


@dataclass(frozen=True)
class Offsets:
    """One section: heights of back and face above the pitch line, in any one unit, at chord fractions from 0 to 1."""

    radius_ratio: float
    stations: Array
    back: Array
    face: Array
    has_own_camber: bool = True  # false where thickness and mean line are shapes on different scales


class _OffsetCurves:
    def __init__(self, offsets: Offsets) -> None:
        stations = offsets.stations
        thickness = offsets.back - offsets.face
        middle = (offsets.back + offsets.face) / (2 * thickness.max())
        half = thickness / (2 * thickness.max())
        half[0] = 0
        self.thickest = min(float(stations[np.argmax(half)]), LAST_THICKEST)
        self.nose = middle[0]
        self.tail = middle[-1]
        self.tail_half = half[-1]
        # A round nose is a straight line in the square root of the station; the mean line has no such start.
        self.half = MonotoneCubic(np.sqrt(stations), half)
        self.middle = MonotoneCubic(np.sqrt(stations), middle)
        fine = self.camber_line(FINE_STATIONS)
        self.camber = float(fine[np.argmax(np.abs(fine))])

    def nose_tail_line(self, stations: Array) -> Array:
        return np.asarray(self.nose + (self.tail - self.nose) * stations)

    def camber_line(self, stations: Array) -> Array:
        return np.asarray(self.middle(np.sqrt(stations)) - self.nose_tail_line(stations))

    def at(self, stations: Array) -> Array:
        half = self.half(np.sqrt(stations)) - self.tail_half * closing(stations, self.thickest)
        cambered = abs(self.camber) > NEGLIGIBLE_CAMBER
        mean_line = self.camber_line(stations) / self.camber if cambered else naca_mean_line(stations)
        return np.array([half, self.nose_tail_line(stations), mean_line, np.full_like(stations, self.camber)])


class OffsetSections:
    """Sections from offsets at one or more rising radii, blended linearly between them and held beyond."""

    def __init__(self, offsets: Sequence[Offsets]) -> None:
        self.offsets = tuple(offsets)
        self.has_own_camber = all(section.has_own_camber for section in offsets)
        self._curves = [_OffsetCurves(section) for section in offsets]
        self._sampled: dict[bytes, Array] = {}

    def form(self, radius_ratio: Array, stations: Array) -> SectionForm:
        key = stations.tobytes()
        if key not in self._sampled:
            self._sampled[key] = np.array([curves.at(stations) for curves in self._curves])
        radii = [section.radius_ratio for section in self.offsets]
        weights = np.array([np.interp(radius_ratio, radii, row) for row in np.eye(len(radii))])
        half, nose_tail, mean_line, camber = np.einsum("or,oqs->qrs", weights, self._sampled[key])
        return SectionForm(half, nose_tail, mean_line, camber[:, :1])
