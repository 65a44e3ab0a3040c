"""Potential flow round a body of revolution (Hess and Smith), with the propeller as a sink disc behind it."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.interpolate import CubicHermiteSpline, CubicSpline
from scipy.linalg import lu_factor, lu_solve
from scipy.ndimage import gaussian_filter1d

from propcli.basics.array import Array
from propcli.errors import NoSolutionError
from propcli.solver.kernels.influence import EXACT_EVERYWHERE, FieldPoints, source_influence
from propcli.solver.numerics import subjects
from propcli.solver.numerics.arrays import area_vectors, centroids, cylindrical, length, quadrilaterals, unit
from propcli.solver.numerics.memory import require_memory

CORNER = np.radians(32)  # a sharper turn of the profile is kept as a corner
OUTLINE_SAMPLES = 8000
NEAR_RATIO = 20.0  # a hull's panels are long and thin, which a point source suits less well
DISC_POINTS = 24


@dataclass(frozen=True)
class SinkDisc:
    """The propeller behind a body of revolution: its place along the axis and its radius, in metres."""

    x: float
    radius: float
    hub_ratio: float


class HullFlow:
    """The flow of a unit stream round a body whose profile is r(x), in metres (theory/stern.md, equation 3).

    `grid` is the number of bands and of sectors. One panel of each band carries the unknown, and the kernel sums its
    copies round the axis.
    """

    def __init__(self, x: Array, r: Array, grid: tuple[int, int], focus: SinkDisc | None = None) -> None:
        bands, self.sectors = grid
        require_memory(32.0 * bands**2, subjects.HULL_GRID, grid)
        self.outline = smooth_outline(x, r)
        self._corners = self._revolved(*_band_edges(self.outline, bands, focus))
        area = area_vectors(self._corners)
        self.points = centroids(self._corners)
        self.normals = unit(area)
        self.areas = length(area) * self.sectors
        self._tangents = np.column_stack([self.normals[:, 1], -self.normals[:, 0], np.zeros(bands)])
        self._field = FieldPoints(self.points, self.normals, np.array([self._tangents, self._tangents]))
        influence = source_influence(self._field, self._corners, self.sectors, on_panels=True, near_ratio=NEAR_RATIO)
        self._factors = lu_factor(influence.normal.T)
        self._along = influence.tangential[:, 0]
        self.sources, self.speed = self._respond(self.normals[:, 0], self._tangents[:, 0])

    def drag(self, pressure: Array) -> Array:
        """The area over which ½ρV² gives the aft force of these pressure coefficients (..., band)."""
        return np.asarray(-pressure @ (self.normals[:, 0] * self.areas))

    def disturbance(self, points: Array) -> Array:
        """The velocity (point, 3) that the hull adds at these points, or NaN inside it."""
        found = source_influence(
            FieldPoints.cartesian(points), self._corners, self.sectors, near_ratio=NEAR_RATIO
        ).vectors()
        inside = np.hypot(points[:, 1], points[:, 2]) < np.interp(points[:, 0], self.outline[0], self.outline[1], 0, 0)
        return np.where(inside[:, None], np.nan, np.tensordot(self.sources, found, 1))

    def behind(self, disc: SinkDisc) -> "HullDiscInteraction":
        """How the hull and this disc act on each other. Raises NoSolutionError if the disc is inside the hull."""
        x, r = self.outline
        reach = max(np.interp(disc.x, x, r), r[x >= disc.x].max(initial=0))
        if reach > (disc.hub_ratio + 1e-3) * disc.radius:
            raise NoSolutionError(
                f"the disc or its slipstream is inside the hull, whose radius there reaches {reach:.4g} m against the "
                f"hub's {disc.hub_ratio * disc.radius:.4g} m; move the propeller aft, or widen its hub"
            )
        # The flux is that of density 1 over the whole disc, but none of it enters the hub.
        panel = self._revolved(np.full(2, disc.x), np.array([disc.radius, disc.hub_ratio * disc.radius]))
        density = -np.pi * disc.radius**2 / (self.sectors * length(area_vectors(panel))[0])
        sink = source_influence(self._field, panel, self.sectors, near_ratio=EXACT_EVERYWHERE)
        sources, speed = self._respond(density * sink.normal[0], density * sink.tangential[0, 0])

        nodes, weights = np.polynomial.legendre.leggauss(DISC_POINTS)
        radii = disc.radius * (disc.hub_ratio + (1 - disc.hub_ratio) * (nodes + 1) / 2)
        points = cylindrical(np.array(disc.x), radii, np.zeros(1))
        field = FieldPoints(points, np.broadcast_to([1.0, 0, 0], points.shape))
        axial = source_influence(field, self._corners, self.sectors, near_ratio=NEAR_RATIO).normal
        retardation = -np.average(axial, axis=1, weights=weights * radii)
        return HullDiscInteraction(self, disc, float(self.sources @ retardation), float(sources @ retardation), speed)

    def _revolved(self, x: Array, r: Array) -> Array:
        angles = np.array([-np.pi, np.pi]) / self.sectors
        return quadrilaterals(cylindrical(x[:, None], r[:, None], angles))[:, 0]

    def _respond(self, normal_onset: Array, tangential_onset: Array) -> tuple[Array, Array]:
        sources = lu_solve(self._factors, -normal_onset)
        return sources, tangential_onset + sources @ self._along


@dataclass(frozen=True)
class HullDiscInteraction:
    """`suction` is the disc's sink density over V; the last two fields are per unit of it."""

    hull: HullFlow
    disc: SinkDisc
    potential_wake: float
    added_wake: float
    added_speed: Array

    def pressure(self, suction: Array) -> Array:
        """C_p as (suction, band)."""
        return np.asarray(1 - (self.hull.speed + suction[:, None] * self.added_speed) ** 2)

    def integrated(self, suction: Array) -> Array:
        """C_G, the added resistance over ½ρV²A, from the change of pressure on the hull."""
        change = self.pressure(suction) - self.pressure(np.zeros(1))
        return np.asarray(self.hull.drag(change) / (np.pi * self.disc.radius**2))


def lagally(suction: Array, wake: Array | float) -> Array:
    """C_G, the added resistance over ½ρV²A, from the sinks' density over V (theory/stern.md, equation 4)."""
    return np.asarray(2 * suction * wake)


def smooth_outline(x: Array, r: Array) -> Array:
    """A curve through the profile that keeps its corners and straight parts, as even samples (x and r, sample)."""
    points = np.array([x, r])
    steps = np.diff(x) + 1j * np.diff(r)
    arc = np.append(0, np.cumsum(np.abs(steps)))
    corners = [0, *(np.flatnonzero(np.abs(np.angle(steps[1:] / steps[:-1])) > CORNER) + 1), len(x) - 1]
    samples = np.linspace(0, arc[-1], OUTLINE_SAMPLES)
    outline = np.empty((2, OUTLINE_SAMPLES))
    for start, end in pairwise(corners):
        within = (samples >= arc[start]) & (samples <= arc[end])
        outline[:, within] = _limited_spline(arc[start : end + 1], points[:, start : end + 1])(samples[within])
    return outline


def _limited_spline(arc: Array, points: Array) -> CubicHermiteSpline:
    """A spline's smooth curvature, which the pressure follows, with Hyman's limit on slopes against overshoot."""
    secants = np.pad(np.diff(points) / np.diff(arc), ((0, 0), (1, 1)), mode="edge")
    before = secants[:, :-1]
    after = secants[:, 1:]
    limit = np.where(before * after < 0, np.inf, 3 * np.minimum(np.abs(before), np.abs(after)))
    return CubicHermiteSpline(arc, points, np.clip(CubicSpline(arc, points, axis=1)(arc, 1), -limit, limit), axis=1)


def _band_edges(outline: Array, bands: int, focus: SinkDisc | None) -> Array:
    """Bands are shared between length, curvature and nearness to the propeller."""
    x, r = outline
    turning = np.abs(np.gradient(np.unwrap(np.arctan2(np.gradient(r), np.gradient(x)))))
    measures = [np.ones_like(x), gaussian_filter1d(turning, OUTLINE_SAMPLES / 100, mode="nearest")]
    if focus:
        measures.append(1 / (np.hypot(x - focus.x, r) + focus.radius) ** 2)
    density = np.sum([measure / measure.sum() for measure in measures], axis=0)
    share = np.append(0, np.cumsum(density[1:] + density[:-1]))
    return np.array([np.interp(np.linspace(0, share[-1], bands + 1), share, values) for values in outline])
