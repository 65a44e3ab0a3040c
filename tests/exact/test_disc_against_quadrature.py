import numpy as np
import pytest
from scipy.integrate import dblquad
from support import MODEL

from propcli.model.model import model_of
from propcli.solver.geometry.series import mau
from propcli.solver.kernels._disc import disc_influence
from propcli.solver.propeller.disc.method import DiscMethod, DiscSettings, zero_lift_angle


def green(x, r, theta, source_r, source_theta, h):
    """Equation 6 of Ueda and Nakayama."""
    phi = source_theta - theta
    d2 = r**2 + source_r**2 - 2 * r * source_r * np.cos(phi)
    s = np.sqrt(x**2 + d2)
    return (source_r / (h * s) - r * np.sin(phi) / d2 * (1 + x / s)) / (4 * np.pi)


def kernel(r, radii, angles, h):
    along, around, by_helix = disc_influence(np.array([r]), np.array(radii), np.array(angles)).ravel()
    return along, around + by_helix / h


@pytest.mark.parametrize(
    ("radii", "angles"),
    [
        ((0.7, 0.85), (0.2, 0.6)),
        ((0.3, 0.45), (1.0, 1.4)),
        ((0.5, 0.7), (-0.6, -0.2)),
        ((0.5, 0.7), (2.9, 3.4)),  # across the far side
        ((0.5, 0.7), (2.7, np.pi)),  # an edge on it, as with an odd number of sectors
    ],
)
def test_influence_agrees_with_quadrature_of_the_green_function(radii, angles):
    # a complex step differentiates exactly
    r = 0.6
    h = 0.3
    step = 1e-30j
    along = dblquad(lambda t, s: (green(step, r, 0, s, t, h) / step).real, *radii, *angles)[0]
    around = dblquad(lambda t, s: green(0, r, step, s, t, h).imag / step.imag / r, *radii, *angles)[0]
    assert kernel(r, radii, angles, h) == pytest.approx((along, around), abs=1e-8)


def test_kernel_agrees_with_its_numpy_twin():
    edges = np.linspace(0.2, 1, 5)
    angles = np.linspace(-0.2, 2 * np.pi - 0.2, 12)
    radii = (edges[1:] + edges[:-1]) / 2
    r, s, phi = np.meshgrid(radii, edges, angles, indexing="ij")
    d = np.sqrt(r**2 + s**2 - 2 * r * s * np.cos(phi))
    corner = [
        np.log(s / (r - s * np.cos(phi) + d)),
        np.arctan((s - r * np.cos(phi)) / (r * np.sin(phi))),
        -d - r * np.cos(phi) * np.log(s - r * np.cos(phi) + d),
    ]
    twin = np.diff(np.diff(np.array(corner) / (4 * np.pi * r), axis=2), axis=3)
    assert disc_influence(radii, edges, angles) == pytest.approx(twin, abs=1e-12)


@pytest.mark.parametrize("grid", [(5, 16), (3, 7)])
def test_fft_solve_agrees_with_a_dense_one(grid):
    method = DiscMethod(mau(4, 0.55, 0.9), DiscSettings(grid))
    rings, sectors = grid
    diagonal, weights = method.coefficients(0.13)
    blocks = np.einsum("pm,pmjk->mjk", weights, method.grid.influence)
    dense = np.zeros((rings, sectors, rings, sectors))
    for m, n in np.ndindex(grid):
        dense[m, n] = np.roll(blocks[m], n, axis=1)
        dense[m, n, m, n] += diagonal[m] - blocks[m, :, 1:].sum()
    right_side = np.random.default_rng(1).normal(size=grid)
    expected = np.linalg.solve(dense.reshape(rings * sectors, -1), right_side.ravel())
    assert method.grid.solve(diagonal, weights, right_side).ravel() == pytest.approx(expected, abs=1e-12)


def test_zero_lift_angle_of_a_parabolic_arc_is_half_the_thin_aerofoil_value(make_case):
    s = np.linspace(0, 1, 41)
    offsets = {"x_c": s.tolist(), "y_back": (4 * s * (1 - s)).tolist(), "y_face": [0] * 41}
    radial = {"r_R": [0.2, 0.6, 1], "c_D": [0.3] * 3, "P_D": [1] * 3, "t_c": [0.08] * 3}
    blade = model_of(make_case(propeller={"blades": 4, "radial": radial, "section": offsets})).blade
    # A flat-faced section of t/c = 0.08 has f/c = 0.04, and a thin-aerofoil angle of 2 f/c.
    assert zero_lift_angle(blade, np.array([0.7])) == pytest.approx(0.04, rel=2e-3)


def test_radial_loading_sums_to_the_forces():
    point = DiscMethod(mau(4, 0.55, 0.9), DiscSettings()).solve(0.5, MODEL)
    assert point.radial.thrust @ point.radial.width == pytest.approx(point.kt)
    assert point.radial.torque @ point.radial.width == pytest.approx(point.kq)
