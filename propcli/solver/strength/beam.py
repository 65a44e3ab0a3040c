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
    """By section from the root, in SI. Both stresses are positive."""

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
    return blade.skew_extent > MOST_SKEW + 1e-9


def _frames(table: RadialStations, along: Array, height: Array) -> tuple[Array, Array, Array]:
    """A point of each section, and the outward and the backward direction there."""
    points = table.points((0.5 + along / np.maximum(table.chord, 1e-12))[:, None], height[:, None])[:, 0]
    angle = np.arctan2(points[:, 2], points[:, 1])
    return points, cylindrical(0 * angle, 1.0, angle), cylindrical(0 * angle, 1.0, angle + np.pi / 2)


def cantilever(blade: Blade, loading: RadialLoading, scale: Scale, water_density: float, density: float) -> Beam:
    edges = slice_edges(blade)
    radius = midpoints(edges) / 2
    width = np.diff(edges)
    strip_edges = blade.hub_ratio + np.append(0, np.cumsum(loading.width))
    thrust, torque = (
        water_density / blade.blades * np.diff(np.interp(edges, strip_edges, np.append(0, np.cumsum(part))))
        for part in (loading.thrust * loading.width, loading.torque * loading.width)
    )
    slices = SectionShapes.of(blade, 2 * radius)
    middles, _, backward = _frames(slices.table, 0 * radius, 0 * radius)
    centroids, outward, _ = _frames(slices.table, *slices.centroid)
    by_water = -thrust[:, None] * AFT + (torque / radius)[:, None] * backward
    by_spin = (density * (2 * np.pi) ** 2 * radius * slices.area * width / 2)[:, None] * outward

    radii = np.append(blade.hub_ratio, CUTS[blade.hub_ratio + 0.01 < CUTS])
    shapes = SectionShapes.of(blade, radii)
    outside = np.clip((edges[1:] - radii[:, None]) / width, 0, 1)
    centres, outward, backward = _frames(shapes.table, *shapes.centroid)
    force = outside @ (by_water + by_spin)
    moment = outside @ (cross(middles, by_water) + cross(centroids, by_spin)) - cross(centres, force)
    sin = np.sin(shapes.table.pitch_angle)
    cos = np.cos(shapes.table.pitch_angle)
    about_chord = sin * moment[:, 0] + cos * dot(moment, backward)
    about_normal = sin * dot(moment, backward) - cos * moment[:, 0]
    (uu, yy, uy) = shapes.moments
    (u, y) = shapes.outline.swapaxes(1, 2)
    bending = ((about_normal * yy + about_chord * uy) * u - (about_chord * uu + about_normal * uy) * y) / (
        uu * yy - uy**2
    )
    diameter = scale.diameter
    pressure = (scale.rps * scale.diameter) ** 2
    stress = pressure * (dot(force, outward) / shapes.area + bending)
    return Beam(
        radii,
        shapes.area * diameter**2,
        yy / np.abs(y).max(axis=0) * diameter**3,
        about_chord * pressure * diameter**3,
        np.maximum(stress.max(axis=0), 0),
        np.maximum(-stress.min(axis=0), 0),
    )


def allowable_stress(material: Material, given: float | None = None) -> float:
    """In Pa: the given one, or else a share of the tensile strength. It is no class rule."""
    return given or material.tensile_strength / SAFETY_FACTOR
