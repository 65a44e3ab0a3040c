"""Panels, control points and the vortex lattice of one blade and its sector of the hub."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from propcli.basics.array import Array
from propcli.errors import UnusableError
from propcli.solver.geometry.blade import Blade, RadialStations
from propcli.solver.numerics import subjects
from propcli.solver.numerics.arrays import (
    area_vectors,
    centroids,
    corners_of,
    cosine_spaced,
    cross,
    cylindrical,
    dot,
    length,
    onto_plane,
    quadrilaterals,
    unit,
)

HUB_OVERHANG = 0.3 * (np.arange(1, 5) / 4) ** 2  # of its rings beyond the root, over D
TIP_INSET = 0.01  # of R; half or twice this converges about as well
HUB_ROOT_INTERVALS = 6
HUB_STEPS = 4
HUB_ALONG = np.linspace(0, 1, HUB_ROOT_INTERVALS + 1)
HUB_ACROSS = np.linspace(0, 1, HUB_STEPS + 1)
HUB_PANELS = (HUB_ROOT_INTERVALS + 2 * len(HUB_OVERHANG)) * HUB_STEPS
SIDE_SIGN = np.array([1.0, -1.0])[:, None, None]  # back, face


@dataclass(frozen=True)
class PanelMesh:
    """Blade arrays are (side, strip, panel, 3) with the back first, and run from root and leading edge.

    Flat lists run back, face, hub, and then the camber surface.
    """

    blade: Blade
    edges: Array  # r/R between the strips
    strips: RadialStations
    nose_bluntness: Array  # by strip
    stations: Array  # chord fractions of the control points
    lattice: Array  # nodes of the camber surface
    corners: Array  # of the source panels
    points: Array  # control points
    normals: Array
    # On the true section at each strip's own radius, where the onset flow and the pressure are taken.
    true_points: Array
    true_normals: Array
    tangents: Array  # (2, source panel, 3)
    areas: Array
    lengths: Array  # of the blade's panels along the first tangent, as (side, strip, panel)
    sheet: Array  # (chordwise and spanwise, strip, panel, 3): the part of the sheet's jump that the points miss

    @property
    def widths(self) -> Array:
        """The strips' widths in r/R."""
        return np.asarray(self.edges[1:] - self.edges[:-1])

    @property
    def shape(self) -> tuple[int, int]:
        """The number of strips, and of panels along each side of one."""
        return len(self.edges) - 1, len(self.stations)

    @property
    def strip_of_point(self) -> Array:
        """The strip whose inflow each control point meets. The hub's meet the root strip's."""
        strips, chordwise = self.shape
        one_surface = np.repeat(np.arange(strips), chordwise)
        return np.concatenate([one_surface, one_surface, np.zeros(HUB_PANELS, dtype=int), one_surface])


def build_mesh(
    blade: Blade, chordwise: int, strips: int, camber_factor: Callable[[RadialStations, Array], Array]
) -> PanelMesh:
    """Meshes one blade and its sector of the hub (theory/panel.md, equation 1), with lengths over D.

    `camber_factor` gives the factor on each section's camber, from the table and the noses' bluntness.
    """
    # Nodes at even indices and control stations at odd ones. The last edge lies inside the tip, where there is chord.
    s = cosine_spaced(2 * chordwise)
    x = blade.hub_ratio + (1 - blade.hub_ratio) * np.sin(np.pi * np.arange(2 * strips + 1) / (4 * strips + 2))
    source = squared_tip(x)
    table = replace(blade.at(source), radius_ratio=x)
    if table.thickness.min() <= 0:
        raise UnusableError(
            subjects.BLADE, "has no chord or thickness inside the tip or at the hub; check its end rows"
        )
    nose = blade.bluntness(source)
    sides = table.points(s[::2], np.array(blade.heights(table, s[::2], camber_factor(table, nose))))
    # Back, face and the camber surface, whose radii alternate between the strips' edges and their middles.
    surfaces = np.concatenate([sides, (sides[:1] + sides[1:]) / 2])
    nodes = surfaces[:, ::2]
    sections = surfaces[:, 1::2]
    # Where the control point lies within its panel, along the chord and along the span.
    xi = ((s[1::2] - s[:-1:2]) / (s[2::2] - s[:-1:2]))[:, None]
    eta = ((x[1::2] - x[:-1:2]) / (x[2::2] - x[:-1:2]))[:, None, None]

    quads = quadrilaterals(nodes)
    sign = np.append(SIDE_SIGN, 1.0)[:, None, None, None]
    area = sign * area_vectors(quads)
    normals = unit(area)
    q0, q1, q2, q3 = corners_of(quads)
    along = (1 - eta) * (q1 - q0) + eta * (q2 - q3)
    across = (1 - xi) * (q3 - q0) + xi * (q2 - q1)
    points = onto_plane(q0 + xi * (q1 - q0) + eta * across, quads, normals)
    points[2] = (points[0] + points[1]) / 2

    segments = sections[:, :, 1:] - sections[:, :, :-1]
    true_points = sections[:, :, :-1] + segments / 2
    true_normals = sign * unit(cross(segments, q3 - q0 + q2 - q1))

    hub = quadrilaterals(_hub_nodes(nodes[0, 0], nodes[1, 0], blade)).reshape(-1, 4, 3)
    hub_points = centroids(hub)
    hub_normals = unit(area_vectors(hub))

    def listed(on_blade: Array, on_hub: Array) -> Array:
        return np.concatenate([on_blade[:2].reshape(-1, 3), on_hub, on_blade[2:].reshape(-1, 3)])

    true_normals = listed(true_normals, hub_normals)
    first_tangent = unit(listed(segments[:2], hub[:, 2] - hub[:, 0]))
    return PanelMesh(
        blade,
        edges=x[::2],
        strips=RadialStations(*(values[1::2] for values in vars(table).values())),
        nose_bluntness=nose[1::2],
        stations=s[1::2],
        lattice=nodes[2],
        corners=np.concatenate([quads[0].reshape(-1, 4, 3), quads[1, :, :, ::-1].reshape(-1, 4, 3), hub]),
        points=listed(points, hub_points),
        normals=listed(normals, hub_normals),
        true_points=listed(true_points, hub_points),
        true_normals=true_normals,
        tangents=np.array([first_tangent, cross(true_normals[: len(first_tangent)], first_tangent)]),
        areas=length(area[:2]),
        lengths=length(segments[:2]),
        sheet=_sheet_correction(along[2], across[2], np.abs(dot(points[0] - points[2], normals[2]))),
    )


def squared_tip(radius_ratio: Array) -> Array:
    """The r/R from which the sections at these r/R are taken (theory/panel.md, equation 2).

    At a rounded tip the edges turn along the flow, and the outer wake lines would graze the next strips' points.
    """
    return np.asarray(radius_ratio - np.maximum(radius_ratio - 1 + 2 * TIP_INSET, 0) ** 2 / (4 * TIP_INSET))


def _sheet_correction(along: Array, across: Array, height: Array) -> Array:
    """The velocity that a surface point misses, per unit rise in the potential (theory/panel.md, equation 5)."""
    normal = cross(along, across)
    gradients = np.array([cross(across, normal), cross(normal, along)]) / dot(normal, normal)[..., None]
    return np.asarray(gradients / 2 * (1 - np.tanh(np.pi * height * length(gradients)))[..., None])


def _hub_nodes(back: Array, face: Array, blade: Blade) -> Array:
    """Rings of constant x across the passage, from this blade's back to the next one's face."""
    nose = back[0, 0]
    tail = back[-1, 0]
    x = np.concatenate([nose - HUB_OVERHANG[::-1], nose * (1 - HUB_ALONG) + tail * HUB_ALONG, tail + HUB_OVERHANG])
    angles = np.arctan2([back[:, 2], face[:, 2]], [back[:, 1], face[:, 1]])
    if np.ptp(angles) > np.pi:
        angles = np.unwrap(angles)
    walls = []
    for side, angle in zip((back, face), angles, strict=True):
        # A thick nose doubles back.
        rising = slice(np.argmin(side[:, 0]), np.argmax(side[:, 0]) + 1)
        if tail <= nose or rising.stop <= rising.start:
            raise UnusableError(subjects.BLADE, "has no pitch at the root; check the first rows of its table")
        inside = np.interp(x, side[rising, 0], angle[rising])
        walls.append(np.where(x <= nose, angle[0], np.where(x >= tail, angle[-1], inside)))
    passage = walls[1] + 2 * np.pi / blade.blades - walls[0]
    if passage.min() <= 0:
        raise UnusableError(
            subjects.BLADE, "has blades that run into each other at the hub; thin the root, or widen the hub"
        )
    theta = walls[0][:, None] + passage[:, None] * HUB_ACROSS
    return cylindrical(x[:, None], blade.hub_ratio / 2, theta)
