import numpy as np
import pytest
from scipy.special import hankel2, j0, j1
from support import MODEL, example

from propcli.model.model import model_of
from propcli.solver.flow.inflow import UNIFORM
from propcli.solver.geometry.blade import Blade
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings
from propcli.solver.propeller.panel.viscous import MODELS
from propcli.solver.propeller.unsteady.flow import UnsteadyFlow, linear_pressure
from propcli.solver.propeller.unsteady.system import ShedWake, respond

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
