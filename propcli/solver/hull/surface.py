"""From any triangles of a hull to those of one wetted side, facing the water.

x runs aft, y from the centre plane, and z up from the waterline.
"""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from trimesh.intersections import slice_faces_plane

from propcli.basics.array import Array
from propcli.solver.numerics.arrays import cross, dot, length

BITS = 20  # of each coordinate, when vertices are welded
ON_PLANE = 1e-5  # of the hull's length
END_LENGTH = 0.02  # of the hull's length: the part that counts as its stem or its stern
NEAR_MIDDLE = 0.15  # of the breadth: ends this near its middle are a whole hull's


def area_vectors(triangles: Array) -> Array:
    """The normal times the area of triangles (n, 3, 3)."""
    return cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def welded(triangles: Array) -> tuple[Array, Array]:
    """The distinct vertices of triangles (n, 3, 3), and the faces (n, 3) as indices into them."""
    corners = triangles.reshape(-1, 3)
    low = corners.min()
    size = np.ptp(corners)
    steps = np.round((corners - low) * ((2**BITS - 1) / size)).astype(np.int64)
    keys, faces = np.unique(steps[:, 0] << 2 * BITS | steps[:, 1] << BITS | steps[:, 2], return_inverse=True)
    vertices = np.empty((len(keys), 3))
    vertices[faces] = corners
    return vertices, faces.reshape(-1, 3)


def distinct(faces: Array, *, cancel_twins: bool = False) -> Array:
    """The faces, less collapsed and repeated ones.

    Of twins that face opposite ways one stays, or with `cancel_twins` none.
    """
    faces = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
    ordered = np.sort(faces, axis=1)
    count = faces.max(initial=0) + 1
    pairs = np.unique(ordered[:, 0] * count + ordered[:, 1], return_inverse=True)[1]
    _, first, same = np.unique(pairs * count + ordered[:, 2], return_index=True, return_inverse=True)
    if not cancel_twins:
        return np.asarray(faces[first])
    net = np.sign(np.bincount(same, np.sign(np.roll(faces, -1, axis=1) - faces).sum(axis=1)))
    return np.asarray(np.where(net[:, None] > 0, ordered[first], ordered[first, ::-1])[net != 0])


def _outward(vertices: Array, faces: Array) -> Array:
    """Each connected patch gets one winding, and faces away from the waterline amidships."""
    count = len(faces)
    start = faces.ravel()
    end = np.roll(faces, -1, axis=1).ravel()
    keys = np.minimum(start, end) * len(vertices) + np.maximum(start, end)
    order = np.argsort(keys)
    repeats = np.concatenate([[False], np.diff(keys[order]) == 0, [False]])
    shared = np.flatnonzero(repeats[1:-1] & ~repeats[:-2] & ~repeats[2:])  # by exactly two faces
    one = order[shared]
    other = order[shared + 1]
    # Each face is two nodes, as given and reversed; neighbours agree where they run their edge in opposite ways.
    clash = np.where(start[one] == start[other], count, 0)
    links = np.append(one // 3, one // 3 + count), np.append(other // 3 + clash, other // 3 + count - clash)
    given, reversed_ = connected_components(
        coo_array((np.ones(len(links[0]), bool), links), (2 * count,) * 2), directed=False
    )[1].reshape(2, -1)
    triangles = vertices[faces]
    patch = np.minimum(given, reversed_)
    sign = np.where(given > reversed_, -1, 1)
    amidships = [(vertices[:, 0].min() + vertices[:, 0].max()) / 2, 0, 0]
    volumes = np.bincount(patch, sign * dot(triangles[:, 0] - amidships, area_vectors(triangles)))
    return np.where((sign * volumes[patch] < 0)[:, None], faces[:, ::-1], faces)


def centre_plane(triangles: Array) -> float:
    """The y of the centre plane. A whole hull's ends are in the middle of its breadth, and a half's at one edge."""
    x, y = triangles.reshape(-1, 3).T[:2]
    low = y.min()
    high = y.max()
    reach = END_LENGTH * np.ptp(x)
    ends = [(y[near].min() + y[near].max()) / 2 for near in (x <= x.min() + reach, x >= x.max() - reach)]
    offset = max((end - (low + high) / 2 for end in ends), key=abs)
    if abs(offset) < NEAR_MIDDLE * (high - low):
        return float((low + high) / 2)
    return float(high if offset > 0 else low)


def without_flats(triangles: Array) -> Array:
    """The triangles, less those that lie in a mirror plane or have no area."""
    flat = (triangles[..., 1:] == 0).all(axis=1).any(axis=1)
    return np.asarray(triangles[~flat & (length(area_vectors(triangles)) > 1e-13 * np.ptp(triangles[..., 0]) ** 2)])


def wetted_side(triangles: Array) -> Array:
    """The wetted triangles of the side with more area, as y ≥ 0. Some triangle must reach under the waterline."""
    vertices, faces = welded(triangles[triangles[..., 2].min(axis=1) < 0])
    size = np.ptp(vertices[:, 0])
    vertices /= size  # trimesh has a fixed tolerance

    def snapped(points: Array) -> Array:
        return np.where(np.abs(points) < [0, ON_PLANE, ON_PLANE], 0.0, points)

    vertices = snapped(vertices)
    faces = distinct(faces)
    faces = faces[~(vertices[faces][..., 1:] == 0).all(axis=1).any(axis=1)]
    if not len(faces):
        return np.empty((0, 3, 3))
    vertices, faces = slice_faces_plane(vertices, _outward(vertices, faces), np.array([0, 0, -1.0]), np.zeros(3))[:2]
    corners = vertices[faces]
    side = 1.0 if length(area_vectors(corners)) @ np.sign(corners[..., 1].sum(axis=1)) >= 0 else -1.0
    vertices, faces = slice_faces_plane(vertices, faces, np.array([0, side, 0]), np.zeros(3))[:2]
    return np.asarray(size * without_flats((snapped(vertices) * [1, side, 1])[faces[:, :: int(side)]]))


def volumes(side: Array) -> Array:
    """The whole hull's volume by the divergence of x, of y and of z. The three agree unless it has holes."""
    centres = side.mean(axis=1)
    centres[:, 0] -= (centres[:, 0].min() + centres[:, 0].max()) / 2
    return np.asarray(2 * (centres * area_vectors(side)).sum(axis=0))
