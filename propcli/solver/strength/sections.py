"""Materials, and the area, moments, mass and inertia of a blade's unrolled sections."""

from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.solver.geometry.blade import Blade, RadialStations
from propcli.solver.numerics.arrays import cosine_spaced, midpoints
from propcli.solver.numerics.datasets import dataset

SLICES = 80
STATIONS = cosine_spaced(40)


@dataclass(frozen=True)
class Material:
    """An alloy's density (kg/m³) and tensile strength (Pa)."""

    density: float
    tensile_strength: float

    @classmethod
    def named(cls, name: str) -> "Material":
        (row,) = dataset("materials")[dataset("materials")["material"] == name]
        return cls(float(row["density"]), 1e6 * float(row["tensile_MPa"]))


@dataclass(frozen=True)
class SectionShapes:
    """By radius, over D. u runs towards the tail from mid-chord, and y towards the back from the pitch line."""

    table: RadialStations
    area: Array
    centroid: Array  # (u and y, radius)
    outline: Array  # (u and y, radius, point), from the centroid
    moments: Array  # (∫u² and ∫y² and ∫uy, radius), about the centroid

    @classmethod
    def of(cls, blade: Blade, radii: Array) -> "SectionShapes":
        """The sections at these r/R, each integrated as a polygon."""
        table = blade.at(radii)
        back, face = blade.heights(table, STATIONS)
        along = table.chord[:, None] * (STATIONS - 0.5)
        points = np.array([np.hstack([along, along[:, ::-1]]), np.hstack([face, back[:, ::-1]])])
        following = np.roll(points, -1, axis=-1)
        u, y = points
        u1, y1 = following
        # Twice the area of the triangle between the origin and each side of the polygon.
        twice = u * y1 - u1 * y
        area = np.maximum(twice.sum(axis=1) / 2, 1e-300)
        centroid = ((points + following) * twice).sum(axis=-1) / (6 * area)
        products = [u * u + u * u1 + u1 * u1, y * y + y * y1 + y1 * y1, u * y + u1 * y1 + (u * y1 + u1 * y) / 2]
        moments = (products * twice).sum(axis=-1) / 12 - area * centroid[[0, 1, 0]] * centroid[[0, 1, 1]]
        return cls(table, area, centroid, points - centroid[..., None], moments)


def slice_edges(blade: Blade) -> Array:
    """The r/R between the slices in which the blade is integrated."""
    return np.linspace(blade.hub_ratio, 1, SLICES + 1)


def mass_and_inertia(blade: Blade, diameter: float, density: float) -> tuple[float, float]:
    """The mass (kg) and polar inertia (kg m²) of all the blades (theory/design.md, equation 8).

    The hub, the fillets and the water are left out.
    """
    edges = slice_edges(blade)
    masses = blade.blades * density * diameter**3 * SectionShapes.of(blade, midpoints(edges)).area * np.diff(edges) / 2
    return float(masses.sum()), float(masses @ (midpoints(edges) * diameter / 2) ** 2)
