"""Every build of the kernels that this processor runs, against NumPy twins, quadrature and closed forms."""

from importlib import import_module

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.interpolate import PchipInterpolator

from propcli.solver.kernels import influence
from propcli.solver.kernels.influence import FieldPoints, lattice_influence, line_influence, source_influence
from propcli.solver.numerics.arrays import area_vectors, centroids, rotated_copies, unit
from propcli.solver.numerics.cubics import MonotoneCubic
from propcli.solver.propeller.panel.wake import helix_velocities

SQUARE = np.array([[[-0.5, -0.5, 0], [0.5, -0.5, 0], [0.5, 0.5, 0], [-0.5, 0.5, 0]]])
norm = np.linalg.norm


@pytest.fixture(params=influence.available_builds())
def rng(request, monkeypatch):
    monkeypatch.setattr(influence, "_kernel", import_module(f"propcli.solver.kernels._influence_{request.param}"))
    return np.random.default_rng(5)


def source_twin(points, corners):
    normal = unit(area_vectors(corners))
    corners = corners - np.outer((corners - corners.mean(axis=0)) @ normal, normal)
    r = points[:, None] - corners
    size = norm(r, axis=2)
    edges = np.roll(corners, -1, axis=0) - corners
    lengths = norm(edges, axis=1)
    sums = size + np.roll(size, -1, axis=1)
    velocity = np.log((sums + lengths) / (sums - lengths)) @ (np.cross(edges, normal) / lengths[:, None])
    for triangle in ([0, 1, 2], [0, 2, 3]):
        (a, b, c) = r[:, triangle].swapaxes(0, 1)
        (ra, rb, rc) = size[:, triangle].T
        below = ra * rb * rc + np.vecdot(a, b) * rc + np.vecdot(a, c) * rb + np.vecdot(b, c) * ra
        velocity += np.outer(2 * np.arctan2(np.vecdot(a, np.cross(b, c)), below), normal)
    return velocity / (4 * np.pi)


def line_twin(points, nodes):
    a = points[:, None] - nodes[:-1]
    b = points[:, None] - nodes[1:]
    ra = norm(a, axis=2)
    rb = norm(b, axis=2)
    weight = (ra + rb) / (4 * np.pi * ra * rb * (ra * rb + np.vecdot(a, b)))
    return (weight[..., None] * np.cross(a, b)).sum(axis=1)


def test_square_source_against_quadrature(rng):
    points = np.array([[0, 0, 0.5], [1, 0.25, 0.25], [0.2, -0.1, -0.3]])
    nodes, weights = np.polynomial.legendre.leggauss(60)
    r = points[:, None, None] - np.stack(np.broadcast_arrays(nodes[:, None] / 2, nodes / 2, 0), axis=-1)
    expected = np.einsum("i,j,pijc->pc", weights, weights, r / norm(r, axis=3, keepdims=True) ** 3) / (16 * np.pi)
    (velocity,) = source_influence(FieldPoints.cartesian(points), SQUARE).vectors()
    assert velocity == pytest.approx(expected, abs=1e-12)
    assert velocity[:2].ravel() == pytest.approx([0, 0, 0.16667, 0.07149, 0.01635, 0.02263], abs=5e-6)


def test_sources_against_their_twin(rng):
    corners = SQUARE + 0.15 * rng.normal(size=(6, 4, 3)) + rng.normal(size=(6, 1, 3))
    points = rng.normal(size=(301, 3)) * rng.choice([0.5, 2, 6], size=(301, 1))
    twin = np.array([sum(source_twin(points, copy) for copy in rotated_copies(panel, 3)) for panel in corners])
    field = FieldPoints.cartesian(points)
    assert source_influence(field, corners, 3, near_ratio=influence.EXACT_EVERYWHERE).vectors() == pytest.approx(
        twin, abs=1e-11
    )
    # A point source at six panel radii is within about 1% of a velocity of 0.004.
    assert source_influence(field, corners, 3).vectors() == pytest.approx(twin, abs=1e-4)


def test_a_panel_pushes_half_its_strength_through_itself(rng):
    corners = SQUARE + 0.1 * rng.normal(size=(140, 4, 3))
    corners[0, 3] = corners[0, 2]  # a triangle
    field = FieldPoints(centroids(corners), unit(area_vectors(corners)))
    assert source_influence(field, corners, on_panels=True).normal.diagonal() == pytest.approx(0.5)


def test_segment_against_its_closed_form(rng):
    points = np.array([[1.0, 0, 0], [0, 3, 0], [0, 0.5, 0]])  # beside it, in line with it, and on it
    (velocity,) = line_influence(FieldPoints.cartesian(points), np.array([[[0.0, -1, 0], [0, 1, 0]]])).vectors()
    assert velocity.ravel() == pytest.approx([0, 0, -np.sqrt(2) / (4 * np.pi)] + [0] * 6)


def test_lines_and_lattice_against_their_twin(rng):
    points = rng.normal(size=(200, 3))
    nodes = rng.normal(size=(4, 5, 3))
    field = FieldPoints.cartesian(points)
    root = nodes[0] * [1, 0, 0]

    def twin(path):
        return sum(line_twin(points, copy) for copy in rotated_copies(path, 3))

    lines = nodes * [0.05, 1, 1] + np.array([3, 0, 0]) * np.arange(4)[:, None, None]  # the later ones are distant
    # Distant segments are in single precision.
    assert line_influence(field, lines, 3).vectors() == pytest.approx(
        np.array([twin(line) for line in lines]), rel=1e-5, abs=1e-7
    )
    horseshoes = [
        twin(
            np.concatenate(
                [*([root[k:][::-1], nodes[0, k : k + 1]] if j == 0 else [nodes[j, k:][::-1]]), nodes[j + 1, k:]]
            )
        )
        for j, k in np.ndindex(3, 4)
    ]
    assert lattice_influence(field, nodes, root, 3).vectors() == pytest.approx(np.array(horseshoes), abs=1e-8)


@pytest.mark.parametrize("count", [0, 1, 2, 7, 17, 63, 65, 129, 257])
def test_odd_and_tiny_sizes_give_a_part_of_the_whole(rng, count):
    points = rng.normal(size=(300, 3))
    corners = rng.normal(size=(5, 4, 3))
    nodes = rng.normal(size=(2, 2, 3))
    axes = np.broadcast_to(np.eye(3)[:, None], (3, 300, 3))
    for kernel in (
        lambda field: source_influence(field, corners[: count % 5], 2),
        lambda field: line_influence(field, corners[: count % 4, : 1 + count % 3], 3),
        lambda field: lattice_influence(field, nodes, nodes[0] * [1, 0, 0], 1),
    ):
        whole = kernel(FieldPoints.cartesian(points))
        part = kernel(FieldPoints(points[:count], axes[0, :count], axes[1:, : count // 2]))
        assert part.normal == pytest.approx(whole.normal[:, :count], abs=1e-5)
        assert part.tangential == pytest.approx(whole.tangential[..., : count // 2], abs=1e-5)


def test_a_segment_or_an_edge_of_no_length_adds_nothing(rng):
    field = FieldPoints.cartesian(rng.normal(size=(9, 3)))
    line = rng.normal(size=(1, 3, 3))
    assert line_influence(field, line[:, [0, 1, 1, 2]]).vectors() == pytest.approx(
        line_influence(field, line).vectors()
    )
    halves = source_influence(field, SQUARE[0, [[0, 1, 2, 2], [0, 0, 2, 3]]], near_ratio=influence.EXACT_EVERYWHERE)
    assert halves.vectors().sum(axis=0) == pytest.approx(source_twin(field.points.T, SQUARE[0]))


def test_wrench_against_integration_along_the_helices():
    def integrated(radius):
        def element(x, component):
            angle = 2 * np.pi * (x + np.arange(3) / 3)
            y = 0.4 * np.cos(angle)
            z = 0.4 * np.sin(angle)
            r = np.column_stack([np.full(3, -x), radius - y, -z])
            tangent = np.column_stack([np.ones(3), -2 * np.pi * z, 2 * np.pi * y])
            return (np.cross(tangent, r)[:, component] / norm(r, axis=1) ** 3).sum() / (4 * np.pi)

        return [sign * sum(quad(element, a, a + 1, (c,))[0] for a in range(40)) for sign, c in ((1, 0), (-1, 2))]

    wrench = helix_velocities(np.array([0.3, 0.45]), np.array([0.4]), 3, 1.0)[:, :, 0].T
    assert wrench.ravel() == pytest.approx([1.7549, 0.1352, -0.7864, -0.8086], abs=1e-4)
    assert wrench == pytest.approx(np.array([integrated(0.3), integrated(0.45)]), abs=4e-4)


def test_monotone_cubic_equals_scipys():
    rng = np.random.default_rng(6)
    for count in range(3, 12):
        knots = np.cumsum(rng.uniform(0.1, 1, count))
        values = rng.integers(0, 5, (30, count)).astype(float)
        x = np.linspace(knots[0], knots[-1], 50)
        assert MonotoneCubic(knots, values)(x) == pytest.approx(PchipInterpolator(knots, values, axis=1)(x), abs=1e-12)


def test_the_kernels_leave_tiny_numbers_alone():
    """A library built with fast-math would flush them to zero in the whole process."""
    assert np.float64(5e-324) * 1 > 0
