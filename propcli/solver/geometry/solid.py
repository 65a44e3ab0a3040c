"""The whole propeller as one closed surface: blades stitched to a cylindrical hub with flat ends."""

from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.errors import NoSolutionError
from propcli.solver.geometry.blade import Blade
from propcli.solver.numerics.arrays import cosine_spaced, cylindrical, rotated_copies, sine_spaced

CHORDWISE = 30
SPANWISE = 30
ACROSS_HUB = 12
HUB_MARGIN = 0.03  # beyond the root at each end, over D
POINTED_TIP = 2e-3  # c/D below which the tip is a point
LAST_RING = 1 - 2.5e-5  # r/R at which such a tip is capped
MOST_HALVINGS = 6
LEAST_STEP = 1e-6  # along the shaft, over D


@dataclass(frozen=True)
class Solid:
    """Vertices over D in the propeller's frame; triangles run anticlockwise seen from the water."""

    vertices: Array
    triangles: Array

    @property
    def corners(self) -> Array:
        """The triangles' corners, as (triangle, corner, 3)."""
        return np.asarray(self.vertices[self.triangles])

    @property
    def volume(self) -> float:
        """The enclosed volume over D³, by the divergence theorem."""
        return float(np.linalg.det(self.corners).sum() / 6)


def propeller_solid(blade: Blade) -> Solid:
    """All the blades and a cylindrical hub as one closed surface. Raises NoSolutionError if the roots overlap."""
    rings = _section_rings(blade)
    root = rings[0]
    walls = _walls(root)
    sector = _Sector()
    index = sector.add(rings)
    closed = np.column_stack([index, index[:, 0]])
    back = closed[:, : CHORDWISE + 1]
    face = closed[:, : CHORDWISE - 1 : -1]
    sector.stitch(np.array([back[-1], face[-1]]))  # the tip
    # Back and face are cut along the same diagonals, or a thin, twisted quadrilateral's two sides would cross.
    sector.stitch(back)
    sector.stitch(face.T)
    sector.stitch(_hub_rows(blade, sector, root, index[0], walls))
    return sector.all_round(blade.blades)


def _hub_rows(blade: Blade, sector: "_Sector", root: Array, root_index: Array, walls: tuple[Array, Array]) -> Array:
    """Adds the hub between this blade's back and the next one's face, and gives its grid of vertices."""
    back, face = walls
    x = root[:, 0]
    angle = np.unwrap(np.arctan2(root[:, 2], root[:, 1]))
    # Going aft, each row moves on by one node, on whichever wall has the nearer one.
    is_on_face = np.argsort(np.append(x[back[1:]], x[face[1:]]), kind="stable") >= len(back) - 1
    on_back = back[np.append(0, np.cumsum(~is_on_face))]
    on_face = face[np.append(0, np.cumsum(is_on_face))]
    # Each row lies in a plane across the shaft, so that none can cut another or a wall.
    plane = np.maximum(x[on_back], x[on_face])
    apart = np.append(np.diff(plane) > LEAST_STEP / 4, True)
    plane = plane[apart]
    start = np.interp(plane, x[back], angle[back])
    gap = np.interp(plane, x[face], angle[face]) + 2 * np.pi / blade.blades - start
    if gap.min() <= 0:
        raise NoSolutionError("the blades run into each other at the hub")
    share = np.linspace(0, 1, ACROSS_HUB + 1)[:-1]
    across = cylindrical(plane[:, None], blade.hub_ratio / 2, start[:, None] + share * gap[:, None])
    passage = np.column_stack([root_index[on_back[apart]], sector.add(across[:, 1:]), ~root_index[on_face[apart]]])

    def cap(row: Array, shift: float) -> Array:
        rim_points = row + np.array([shift, 0, 0])
        rim = sector.add(rim_points)
        centre = sector.add(rim_points[:1] * [1, 0, 0])
        return np.array([np.append(rim, ~rim[0]), np.repeat(centre, ACROSS_HUB + 1)])

    fore = cap(across[0], -HUB_MARGIN)
    aft = cap(across[-1], HUB_MARGIN)
    return np.concatenate([fore[::-1], passage, aft])


def _walls(root: Array) -> tuple[Array, Array]:
    """The root's nodes on each side of the passage, fore to aft. A ripple that runs forward again is ironed out."""
    x = root[:, 0]
    first = int(np.argmin(x))
    last = int(np.argmax(x))
    count = len(root)
    back = (first + np.arange((last - first) % count + 1)) % count
    face = (first - np.arange((first - last) % count + 1)) % count
    for wall in (back[:-1], face[:-1]):
        slope = LEAST_STEP * np.arange(len(wall))
        x[wall] = np.maximum.accumulate(x[wall] - slope) + slope
    return back, face


def span_radii(blade: Blade, strips: int) -> Array:
    """The r/R of `strips` + 1 rings from hub to tip, which lie closer together towards the tip."""
    x = blade.hub_ratio + (1 - blade.hub_ratio) * sine_spaced(strips)
    x[-1] = LAST_RING if blade.chord[-1] < POINTED_TIP else 1
    return np.asarray(x)


def _section_rings(blade: Blade) -> Array:
    """(radius, node, 3): from the nose along the back to the tail, and forward along the face."""
    stations = cosine_spaced(CHORDWISE)
    x = span_radii(blade, SPANWISE)
    for _ in range(MOST_HALVINGS):
        table = blade.at(x)
        back, face = table.points(stations, np.array(blade.heights(table, stations)))
        # A straight edge that turns far round the shaft dips inside the ring that it leaves, as at a wide, round tip.
        turns = np.abs(np.diff(np.unwrap(np.arctan2(back[..., 2], back[..., 1]), axis=0), axis=0)).max(axis=1)
        dips = turns**2 > np.diff(x) / x[1:]
        if not dips.any():
            break
        depth = np.sqrt(1 - x)
        x = np.union1d(x, 1 - (depth[1:] + depth[:-1])[dips] ** 2 / 4)
    return np.concatenate([back, face[:, -2:0:-1]], axis=1)


class _Sector:
    """One blade's share of the surface. The index ~i stands for vertex i of the next blade."""

    def __init__(self) -> None:
        self.vertices = np.empty((0, 3))
        self.triangles: list[Array] = []

    def add(self, points: Array) -> Array:
        start = len(self.vertices)
        self.vertices = np.concatenate([self.vertices, points.reshape(-1, 3)])
        return np.arange(start, len(self.vertices)).reshape(points.shape[:-1])

    def stitch(self, grid: Array) -> None:
        a = grid[:-1, :-1]
        b = grid[:-1, 1:]
        c = grid[1:, 1:]
        d = grid[1:, :-1]
        halves = np.stack([np.stack([a, b, c], axis=-1), np.stack([a, c, d], axis=-1)], axis=1)
        self.triangles.append(halves.reshape(-1, 3))

    def all_round(self, blades: int) -> Solid:
        triangles = np.concatenate(self.triangles)
        count = len(self.vertices)
        triangles = triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)]
        own = np.where(triangles < 0, ~triangles, triangles)
        copy = (np.arange(blades)[:, None, None] + (triangles < 0)) % blades
        on_axis = ~self.vertices[own][..., 1:].any(axis=-1)
        whole = own + count * np.where(on_axis, 0, copy)
        return Solid(rotated_copies(self.vertices, blades).reshape(-1, 3), whole.reshape(-1, 3))
