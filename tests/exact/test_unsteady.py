import numpy as np
import pytest
from scipy.special import hankel2, j0, j1
from support import MODEL, example

from propcli.model.model import model_of
from propcli.solver.flow.inflow import UNIFORM
from propcli.solver.geometry.blade import Blade
from propcli.solver.geometry.sections import Offsets, OffsetSections
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings
from propcli.solver.propeller.panel.viscous import MODELS
from propcli.solver.propeller.unsteady.flow import UnsteadyFlow, linear_pressure
from propcli.solver.propeller.unsteady.potential import source_potentials
from propcli.solver.propeller.unsteady.system import respond
from propcli.solver.propeller.unsteady.wake import ShedWake

INVISCID = PanelSettings(model=MODELS["inviscid"])
CHORD = 0.004
STRIP = 4


def linear_loads(flow, wake, harmonic, gusts):
    """(gust, strip, force and moment, 3) of one blade, in axial gusts."""
    response = respond(flow.mesh, wake, [harmonic] * len(gusts), np.multiply.outer(gusts, [1.0 + 0j, 0, 0]))
    return flow.strip_loads(linear_pressure(response, flow.onset, flow.mean.surface.flow))


@pytest.fixture(scope="module")
def narrow_blade():
    """Unloaded, and so narrow that each strip is an aerofoil."""
    x = np.array([0.2, 0.6, 1.0])
    ones = np.ones(3)
    blade = Blade(2, 0.2, x, CHORD * ones, ones, 0.01 * CHORD * ones, 0 * x, 0 * x, 0 * x)
    return UnsteadyFlow(PanelMethod(blade, INVISCID).at_pitch(1.0, 1.0, MODEL), UNIFORM, 1)


@pytest.mark.parametrize("harmonic", [48, 96, 192, 384, 768])
def test_sears_and_theodorsen(narrow_blade, harmonic):
    mesh = narrow_blade.mesh
    x = mesh.strips.radius_ratio[STRIP]
    theta = np.arctan2(mesh.true_points[:, 2], mesh.true_points[:, 1])
    speed = np.hypot(1, np.pi * x)
    k = np.pi * harmonic * CHORD / speed
    theodorsen = hankel2(1, k) / (hankel2(1, k) + 1j * hankel2(0, k))
    exact = np.array([(j0(k) - 1j * j1(k)) * theodorsen + 1j * j1(k), theodorsen + 0.5j * k])
    wake = ShedWake(1.0, 40 / harmonic, 0.1 / harmonic)
    thrust = -linear_loads(narrow_blade, wake, harmonic, -np.array([np.exp(-1j * harmonic * theta), 1 + 0 * theta]))[
        :, STRIP, 0, 0
    ]
    ratio = thrust / (np.pi * CHORD * (np.pi * x) ** 2 / speed * mesh.widths[STRIP] / 2 * exact)
    # At k = 4 a wave of the gust is 12 panels long.
    assert np.abs(ratio[0]) == pytest.approx(1, abs=0.065 if k > 3 else 0.035)
    assert np.abs(ratio[1]) == pytest.approx(1, abs=0.025)
    assert np.degrees(np.abs(np.angle(ratio))).max() < 4.5


def test_a_slow_gust_gives_the_steady_slopes():
    method = PanelMethod(model_of(example("dtmb4119")).blade, INVISCID)
    mean = method.solve(0.833, MODEL)
    low, high = (
        np.sum(method.at_pitch(mean.wake_pitch, 0.833 + dj, MODEL).potential[:2], axis=1) for dj in (-0.01, 0.01)
    )
    ones = np.ones((1, len(method.mesh.points)))
    loads = 3 * linear_loads(UnsteadyFlow(mean, UNIFORM, 1), ShedWake(mean.wake_pitch, 6, fades=False), 0, ones)[0].sum(
        axis=0
    )
    assert [-loads[0, 0].real, loads[1, 0].real] == pytest.approx((high - low) / 0.02, rel=0.005)


def test_an_ellipses_added_mass_along_its_chord():
    """Each strip of an unloaded blade, moved along its chord, carries the water of a circle on its thickness."""
    x = np.array([0.2, 0.6, 1.0])
    ones = np.ones(3)
    stations = (1 - np.cos(np.linspace(0, np.pi, 81))) / 2
    half = np.sqrt(stations * (1 - stations))
    ellipse = OffsetSections([Offsets(0.5, stations, half, -half, has_own_camber=False)])
    blade = Blade(2, 0.2, x, 0.02 * ones, 0.5 * ones, 0.004 * ones, 0 * x, 0 * x, 0 * x, sections=ellipse)
    found = UnsteadyFlow(PanelMethod(blade, INVISCID).at_pitch(0.5, 0.5, MODEL), UNIFORM, 1).added_mass()
    # This difference cancels the added mass across the chord.
    p = 0.5 / (2 * np.pi)
    exact = 2 * np.pi * 0.004**2 / 4 * ((0.5**3 - 0.1**3) / 3 - p**2 * 0.4)
    # Fifteen panels round off the ellipse, and the blade's ends are not two-dimensional.
    assert found.inertia - p**2 * found.mass == pytest.approx(exact, rel=0.06)


def test_a_gust_gives_a_thick_section_no_force_along_its_chord():
    x = np.array([0.2, 0.6, 1.0])
    ones = np.ones(3)
    blade = Blade(2, 0.2, x, CHORD * ones, ones, 0.2 * CHORD * ones, 0 * x, 0 * x, 0 * x)
    flow = UnsteadyFlow(PanelMethod(blade, INVISCID).at_pitch(1.0, 1.0, MODEL), UNIFORM, 1)
    mesh = flow.mesh
    harmonic = 384  # a reduced frequency of 2
    theta = np.arctan2(mesh.true_points[:, 2], mesh.true_points[:, 1])
    radius = np.hypot(mesh.true_points[:, 1], mesh.true_points[:, 2])
    angle = np.arctan2(1, 2 * np.pi * radius)
    across = np.column_stack([-np.cos(angle), -np.sin(angle) * np.sin(theta), np.sin(angle) * np.cos(theta)])
    gust = np.exp(-1j * harmonic * theta)[:, None] * across
    response = respond(mesh, ShedWake(1.0, 40 / harmonic, 0.1 / harmonic), [harmonic], gust[None])
    force = flow.strip_loads(linear_pressure(response, flow.onset, flow.mean.surface.flow))[0, STRIP, 0]
    pitch_angle = mesh.strips.pitch_angle[STRIP]
    along = force[0] * np.sin(pitch_angle) + force[2] * np.cos(pitch_angle)
    normal = -force[0] * np.cos(pitch_angle) + force[2] * np.sin(pitch_angle)
    assert abs(along / normal) < 0.01


def test_a_source_panels_potential_against_quadrature():
    corners = np.array([[0, 0, 0], [1, 0, 0], [1.2, 0.5, 0], [0.1, 0.6, 0]])
    nodes, weights = np.polynomial.legendre.leggauss(200)
    u, v = np.meshgrid((nodes + 1) / 2, (nodes + 1) / 2)
    shape = np.stack([(1 - u) * (1 - v), u * (1 - v), u * v, (1 - u) * v], axis=-1)
    by_u = np.stack([v - 1, 1 - v, v, -v], axis=-1) @ corners
    by_v = np.stack([u - 1, -u, u, 1 - u], axis=-1) @ corners
    areas = np.outer(weights, weights) / 4 * np.cross(by_u, by_v)[..., 2]
    points = np.random.default_rng(2).uniform(-1, 1.5, (20, 3))
    exact = [-(areas / np.linalg.norm(shape @ corners - point, axis=-1)).sum() / (4 * np.pi) for point in points]
    assert source_potentials(corners[None], points)[0] == pytest.approx(exact, rel=1e-6)
