"""The few vector operations that the solvers share."""

import numpy as np

from propcli.basics.array import Array

ONES = np.ones(3)
NEXT = np.array([1, 2, 0])
LAST = np.array([2, 0, 1])


def cross(a: Array, b: Array) -> Array:
    """The cross product along the last axis. It is several times quicker than numpy.cross on small arrays."""
    return np.asarray(a.take(NEXT, -1) * b.take(LAST, -1) - a.take(LAST, -1) * b.take(NEXT, -1))


def dot(a: Array, b: Array) -> Array:
    """The scalar product along the last axis, which has three components."""
    product = a * b
    return np.asarray(product.reshape(-1, 3).dot(ONES).reshape(product.shape[:-1]))


def length(a: Array) -> Array:
    return np.asarray(np.sqrt(dot(a, a)))


def unit(a: Array) -> Array:
    return np.asarray(a / length(a)[..., None])


def cylindrical(x: Array, radius: Array | float, angle: Array) -> Array:
    """Points (x, r cos θ, r sin θ)."""
    out = np.empty((*np.broadcast(x, radius, angle).shape, 3))
    out[..., 0] = x
    out[..., 1] = radius * np.cos(angle)
    out[..., 2] = radius * np.sin(angle)
    return out


def midpoints(edges: Array) -> Array:
    return np.asarray((edges[1:] + edges[:-1]) / 2)


def rms(values: Array) -> float:
    return float(np.sqrt(np.mean(np.square(values))))


def cosine_spaced(intervals: int) -> Array:
    """`intervals` + 1 values from 0 to 1, which lie closest together at both ends."""
    return np.asarray((1 - np.cos(np.arange(intervals + 1) * (np.pi / intervals))) / 2)


def sine_spaced(intervals: int) -> Array:
    """`intervals` + 1 values from 0 to 1, which lie closest together at 1."""
    return np.asarray(np.sin(np.linspace(0, np.pi / 2, intervals + 1)))


def rotated_copies(points: Array, copies: int) -> Array:
    """Copies of points (..., 3), turned evenly about the x axis, as (copy, ..., 3)."""
    turns = np.exp(2j * np.pi * np.arange(copies) / copies)
    across = np.multiply.outer(turns, points[..., 1] + 1j * points[..., 2])
    return np.stack(np.broadcast_arrays(points[..., 0], across.real, across.imag), axis=-1)


def quadrilaterals(nodes: Array) -> Array:
    """(..., j, k, corner, 3) from nodes (..., j, k, 3), in the order (j, k), (j, k+1), (j+1, k+1), (j+1, k)."""
    low = slice(None, -1)
    high = slice(1, None)
    return np.stack([nodes[..., j, k, :] for j, k in ((low, low), (low, high), (high, high), (high, low))], axis=-2)


def corners_of(quadrilaterals: Array) -> list[Array]:
    return [quadrilaterals[..., corner, :] for corner in range(4)]


def area_vectors(corners: Array) -> Array:
    """The normal times the area of quadrilaterals (..., 4, 3)."""
    return cross(corners[..., 2, :] - corners[..., 0, :], corners[..., 3, :] - corners[..., 1, :]) / 2


def centroids(corners: Array) -> Array:
    """The centroids of quadrilaterals (..., 4, 3), each flattened onto the plane through its corners' mean."""
    area = area_vectors(corners)
    a, b, c, d = corners_of(corners)
    share = (dot(cross(b - a, c - a), area) / (2 * dot(area, area)))[..., None]
    return onto_plane((a + c + share * b + (1 - share) * d) / 3, corners, unit(area))


def onto_plane(points: Array, corners: Array, normals: Array) -> Array:
    """Each point moved along its normal to the plane through the mean of its quadrilateral's corners."""
    a, b, c, d = corners_of(corners)
    return np.asarray(points - dot(points - (a + b + c + d) / 4, normals)[..., None] * normals)
