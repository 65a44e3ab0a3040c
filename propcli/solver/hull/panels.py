"""A wetted side as about a given number of panels, finest near the propeller."""

from collections.abc import Callable

import numpy as np

from propcli.basics.array import Array
from propcli.solver.hull.surface import area_vectors, distinct, welded, without_flats
from propcli.solver.numerics.arrays import length

TOLERANCE = 0.15
MOST_TRIES = 8
PANELS_PER_CELL = 3.0  # about, on a square of the wanted size
Sizes = Callable[[Array], Array]


def panelled(side: Array, disc: Array, radius: float, count: int) -> Array:
    """The side's triangles (n, 3, 3) made anew as about `count` panels, whose size grows with distance from the disc.

    `disc` is the centre of the propeller, and `radius` its radius, in the unit of the triangles.
    """
    longest = max(np.ptp(side[..., 0]) / 4, radius)

    def reach(points: Array) -> Array:
        return np.minimum(radius + length(points - disc), longest)

    best = side[:0]
    share = float(np.sqrt(PANELS_PER_CELL * length(area_vectors(side)) @ reach(side.mean(axis=1)) ** -2 / count))
    for _ in range(MOST_TRIES):
        sizes = lambda points, share=share: share * reach(points)  # noqa: E731
        found = _clustered(_split(side, sizes), sizes, share * longest)
        best = min(best, found, key=lambda panels: abs(len(panels) - count))
        if abs(len(found) / count - 1) <= TOLERANCE:
            break
        share *= np.sqrt(np.clip(len(found) / count, 0.1, 10))
    return best


def _split(triangles: Array, sizes: Sizes) -> Array:
    """Halves each edge that is too long. Both faces on an edge judge it alike, so no gap opens."""
    done = []
    while len(triangles):
        following = np.roll(triangles, -1, axis=1)
        lengths = length(following - triangles)
        lengths[lengths <= sizes((triangles + following) / 2)] = 0
        long = lengths.any(axis=1)
        done.append(triangles[~long])
        turned = (lengths[long].argmax(axis=1)[:, None] + np.arange(3)) % 3
        a, b, c = np.take_along_axis(triangles[long], turned[..., None], axis=1).swapaxes(0, 1)
        triangles = np.concatenate([np.stack([a, (a + b) / 2, c], axis=1), np.stack([(a + b) / 2, b, c], axis=1)])
    return np.concatenate(done)


def _clustered(triangles: Array, sizes: Sizes, largest: float) -> Array:
    """The vertices in each cell of an octree become one; on a mirror plane, if any of them is."""
    vertices, faces = welded(triangles)
    cells = np.empty(len(vertices), int)
    left = np.arange(len(vertices))
    size = largest
    used = 0
    while len(left):
        index = np.floor(vertices[left] * [1, 1, -1] / size)
        leaf = size <= np.sqrt(2) * sizes((index + 0.5) * [size, size, -size])
        if leaf.any():
            index = (index[leaf] - index[leaf].min(axis=0)).astype(np.int64)
            keys = np.ravel_multi_index(tuple(index.T), tuple(index.max(axis=0) + 1))
            cells[left[leaf]] = used + np.unique(keys, return_inverse=True)[1]
            used = cells[left[leaf]].max() + 1
        left = left[~leaf]
        size = size / 2
    on_plane = vertices[:, 1:] == 0
    touches = np.column_stack([np.bincount(cells, column) > 0 for column in on_plane.T])
    weights = (on_plane.any(axis=1) | ~touches[cells].any(axis=1)).astype(float)
    means = (
        np.column_stack([np.bincount(cells, weights * column) for column in vertices.T])
        / np.bincount(cells, weights)[:, None]
    )
    means[:, 1:][touches] = 0
    return without_flats(means[distinct(cells[faces], cancel_twins=True)])
