"""The blade as a cantilever under its mean load and its own spin."""

import math
from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.solver.geometry.blade import Blade, RadialStations
from propcli.solver.numerics.arrays import cross, cylindrical, dot, midpoints
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.method import RadialLoading
from propcli.solver.strength.sections import Material, SectionShapes, slice_edges

CUTS = np.array([0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9])
MOST_SKEW = math.radians(20)  # beyond it the peak moves to the trailing edge, where a beam cannot see it
SAFETY_FACTOR = 10.0  # on the tensile strength; unconfirmed, and no class rule
AFT = np.array([1.0, 0.0, 0.0])


@dataclass(frozen=True)
class Beam:
    """The sections from the root outward, in SI units. Both stresses are positive."""

    radius_ratio: Array
    area: Array
    modulus: Array
    bending_moment: Array
    tension: Array
    compression: Array

    @property
    def stresses(self) -> Array:
        return np.maximum(self.tension, self.compression)


def is_too_skewed(blade: Blade) -> bool:
    """Whether the greatest stress is likely to lie where a beam cannot see it."""
    return blade.skew_extent > MOST_SKEW + 1e-9


def _frames(table: RadialStations, along: Array, height: Array) -> tuple[Array, Array, Array]:
    """A point of each section, and the outward and the backward direction there."""
    points = table.points((0.5 + along / np.maximum(table.chord, 1e-12))[:, None], height[:, None])[:, 0]
    angle = np.arctan2(points[:, 2], points[:, 1])
    return points, cylindrical(0 * angle, 1.0, angle), cylindrical(0 * angle, 1.0, angle + np.pi / 2)


def cantilever(blade: Blade, loading: RadialLoading, scale: Scale, water_density: float, density: float) -> Beam:
    """The stresses at the root and at each of CUTS (theory/design.md, equations 6 and 7).

    Both densities are in kg/m³; `density` is the blade's.
    """
    radii = np.append(blade.hub_ratio, CUTS[blade.hub_ratio + 0.01 < CUTS])
    shapes = SectionShapes.of(blade, radii)
    centres, outward, backward = _frames(shapes.table, *shapes.centroid)
    force, moment = _loads_outside(blade, radii, loading, water_density, density)
    moment = moment - cross(centres, force)

    sin = np.sin(shapes.table.pitch_angle)
    cos = np.cos(shapes.table.pitch_angle)
    about_chord = sin * moment[:, 0] + cos * dot(moment, backward)
    about_normal = sin * dot(moment, backward) - cos * moment[:, 0]
    uu, yy, uy = shapes.moments
    u, y = shapes.outline.swapaxes(1, 2)
    along_chord = (about_normal * yy + about_chord * uy) * u
    across_chord = (about_chord * uu + about_normal * uy) * y
    bending = (along_chord - across_chord) / (uu * yy - uy**2)

    diameter = scale.diameter
    speed_squared = (scale.rps * diameter) ** 2
    stress = speed_squared * (dot(force, outward) / shapes.area + bending)
    return Beam(
        radius_ratio=radii,
        area=shapes.area * diameter**2,
        modulus=yy / np.abs(y).max(axis=0) * diameter**3,
        bending_moment=about_chord * speed_squared * diameter**3,
        tension=np.maximum(stress.max(axis=0), 0),
        compression=np.maximum(-stress.min(axis=0), 0),
    )


def _loads_outside(
    blade: Blade, radii: Array, loading: RadialLoading, water_density: float, density: float
) -> tuple[Array, Array]:
    """The force on one blade outside each r/R, and its moment about the origin. Each is (radius, 3), with n = D = 1."""
    edges = slice_edges(blade)
    radius = midpoints(edges) / 2
    width = np.diff(edges)
    strip_edges = blade.hub_ratio + np.append(0, np.cumsum(loading.width))

    def by_slice(per_radius: Array) -> Array:
        running_sum = np.append(0, np.cumsum(per_radius * loading.width))
        return np.asarray(water_density / blade.blades * np.diff(np.interp(edges, strip_edges, running_sum)))

    slices = SectionShapes.of(blade, 2 * radius)
    on_pitch_line = np.zeros_like(radius)
    middles, _, backward = _frames(slices.table, on_pitch_line, on_pitch_line)
    centroids, outward, _ = _frames(slices.table, *slices.centroid)
    by_water = -by_slice(loading.thrust)[:, None] * AFT + (by_slice(loading.torque) / radius)[:, None] * backward
    by_spin = (density * (2 * np.pi) ** 2 * radius * slices.area * width / 2)[:, None] * outward

    share_outside = np.clip((edges[1:] - radii[:, None]) / width, 0, 1)
    force = share_outside @ (by_water + by_spin)
    moment = share_outside @ (cross(middles, by_water) + cross(centroids, by_spin))
    return force, moment


def allowable_stress(material: Material, given: float | None = None) -> float:
    """The given stress, or else a share of the tensile strength, in Pa. It is no class rule."""
    return given or material.tensile_strength / SAFETY_FACTOR
