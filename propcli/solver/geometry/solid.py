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
        return np.asarray(self.vertices[self.triangles])

    @property
    def volume(self) -> float:
        return float(np.linalg.det(self.corners).sum() / 6)


def propeller_solid(blade: Blade) -> Solid:
    rings = _section_rings(blade)
    root = rings[0]
    back, face = _walls(root)
    sector = _Sector()
    index = sector.add(rings)
    closed = np.column_stack([index, index[:, 0]])
    sector.stitch(np.array([closed[-1, : CHORDWISE + 1], closed[-1, : CHORDWISE - 1 : -1]]))
    # Back and face are cut along the same diagonals, or a thin, twisted quadrilateral's two sides would cross.
    sector.stitch(closed[:, : CHORDWISE + 1])
    sector.stitch(closed[:, : CHORDWISE - 1 : -1].T)

    x = root[:, 0]
    angle = np.unwrap(np.arctan2(root[:, 2], root[:, 1]))
    pairs = [(0, 0)]
    for side in np.argsort(np.append(x[back[1:]], x[face[1:]]), kind="stable") >= len(back) - 1:
        pairs.append((pairs[-1][0] + (not side), pairs[-1][1] + side))
    here = back[np.array(pairs)[:, 0]]
    there = face[np.array(pairs)[:, 1]]
    # Each row lies in a plane across the shaft, so that none can cut another or a wall.
    plane = np.maximum(x[here], x[there])
    apart = np.append(np.diff(plane) > LEAST_STEP / 4, True)
    here = here[apart]
    there = there[apart]
    plane = plane[apart]
    near, far = (np.interp(plane, x[wall], angle[wall]) for wall in (back, face))
    gap = far + 2 * np.pi / blade.blades - near
    if gap.min() <= 0:
        raise NoSolutionError("the blades run into each other at the hub")
    share = np.linspace(0, 1, ACROSS_HUB + 1)[:-1]
    across = cylindrical(plane[:, None], blade.hub_ratio / 2, near[:, None] + share * gap[:, None])
    rows = [np.column_stack([index[0, here], sector.add(across[:, 1:]), ~index[0, there]])]
    for end, shift in ((0, -HUB_MARGIN), (-1, HUB_MARGIN)):
        rim = sector.add(across[end] + [shift, 0, 0])
        centre = sector.add((across[end, :1] + [shift, 0, 0]) * [1, 0, 0])
        cap = np.array([np.append(rim, ~rim[0]), np.repeat(centre, ACROSS_HUB + 1)])
        rows = [*rows, cap] if end else [cap[::-1], *rows]
    sector.stitch(np.concatenate(rows))
    return sector.all_round(blade.blades)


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
    """r/R, closer towards the tip."""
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
