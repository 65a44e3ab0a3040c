"""The STL's surface, judged by trimesh and by edges that pierce triangles."""

import itertools

import numpy as np
import pytest
import trimesh
from scipy.spatial import KDTree

from propcli.solver.geometry.series import mau, wageningen_b
from propcli.solver.geometry.solid import propeller_solid

CORNERS = [
    *itertools.product([wageningen_b], [2, 3, 5, 7], [0.3, 1.05], [0.5, 1.4]),
    *itertools.product([mau], [3, 6], [0.35, 0.85], [0.5, 1.4]),
    (wageningen_b, 3, 0.35, 0.5),
    (wageningen_b, 4, 1.0, 1.0),
]


def piercings(mesh, blades):
    """Of one blade's triangles, by any edge that shares no vertex with them (Möller and Trumbore)."""
    own = mesh.faces[: len(mesh.faces) // blades]
    ends = mesh.vertices[mesh.edges_unique]
    corners = mesh.vertices[own]
    centres = corners.mean(axis=1)
    halves = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) / 2
    radii = np.linalg.norm(corners - centres[:, None], axis=2).max(axis=1)
    count = 0
    # In classes by length, so that a few long edges do not widen every search.
    for size in np.unique(sizes := np.ceil(np.log2(halves)).clip(-8)):
        edges = np.flatnonzero(sizes == size)
        near = KDTree(ends[edges].mean(axis=1)).query_ball_point(centres, radii + 2.0**size)
        triangle = np.repeat(np.arange(len(own)), list(map(len, near)))
        edge = edges[np.concatenate(near).astype(int)]
        boxes = (ends.min(axis=1)[edge] <= corners.max(axis=1)[triangle]) & (
            ends.max(axis=1)[edge] >= corners.min(axis=1)[triangle]
        )
        triangle = triangle[boxes.all(axis=1)]
        edge = edge[boxes.all(axis=1)]
        apart = (own[triangle][:, :, None] != mesh.edges_unique[edge][:, None]).all(axis=(1, 2))
        (a, b, c) = corners[triangle[apart]].swapaxes(0, 1)
        (start, end) = ends[edge[apart]].swapaxes(0, 1)
        p = np.cross(end - start, c - a)
        q = np.cross(start - a, b - a)
        scale = np.vecdot(b - a, p)
        scale[np.abs(scale) < 1e-17] = np.inf
        u = np.vecdot(start - a, p) / scale
        v = np.vecdot(end - start, q) / scale
        along = np.vecdot(c - a, q) / scale
        count += np.count_nonzero(np.min([u, v, 1 - u - v, along, 1 - along], axis=0) > 1e-7)
    return count


def test_the_check_finds_two_boxes_that_overlap():
    box = trimesh.creation.box()
    assert piercings(box, 1) == 0
    assert piercings(box + box.copy().apply_translation([0.3, 0.4, 0.55]), 1) > 0


@pytest.mark.parametrize(("series", "blades", "area", "pitch"), CORNERS)
def test_series_blades_are_closed_outward_and_do_not_cut_themselves(series, blades, area, pitch):
    solid = propeller_solid(series(blades, area, pitch))
    mesh = trimesh.Trimesh(solid.vertices, solid.triangles, process=False)
    assert (mesh.is_watertight, mesh.is_winding_consistent, mesh.volume > 0) == (True, True, True)
    assert piercings(mesh, blades) == 0
