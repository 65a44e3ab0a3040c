"""The panel equations on a long straight wing, against the conformal map of a Kármán–Trefftz section."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from propcli.model.model import model_of
from propcli.solver.propeller.panel.mesh import HUB_PANELS, build_mesh
from propcli.solver.propeller.panel.system import PanelSystem

CENTRE = -0.02 + 0.04j
POWER = 2 - 6 / 180
INCIDENCE = np.radians(2)
CHORD = 2e-4  # against a span of 0.4


def section():
    zeta = CENTRE + (1 - CENTRE) * np.exp(1j * np.linspace(1e-7, 2 * np.pi - 1e-7, 40001))
    ratio = ((zeta - 1) / (zeta + 1)) ** POWER
    z = POWER * (1 + ratio) / (1 - ratio)
    nose = np.argmin(z.real)
    chord = POWER - z[nose].real
    lift = 8 * np.pi * abs(1 - CENTRE) * np.sin(INCIDENCE - np.angle(1 - CENTRE)) / chord
    z = (z - z[nose].real) / chord
    return z[nose::-1], z[nose:], lift


@pytest.mark.parametrize(
    ("panels", "by_circulation", "by_pressure"), [(15, -1.4, -1.9), (30, -0.8, -1.1), (60, -0.4, -0.5)]
)
def test_lift_converges_on_the_exact_value(make_case, panels, by_circulation, by_pressure):
    back, face, exact = section()
    assert exact == pytest.approx(0.4827, abs=1e-4)
    # One blade of endless pitch is a flat wing along the shaft; its back faces +z.
    radial = {"r_R": [0.2, 0.6, 1], "c_D": [0.1] * 3, "P_D": [1] * 3, "t_c": [0.1] * 3, "f_c": [0] * 3}
    blade = model_of(make_case(propeller={"blades": 2, "radial": radial})).blade
    blade = replace(blade, blades=1, pitch=np.full(3, 1e9), chord=np.full(3, CHORD))
    wing = SimpleNamespace(
        at=blade.at,
        bluntness=blade.bluntness,
        blades=1,
        hub_ratio=0.2,
        heights=lambda table, s, factor: [
            np.tile(CHORD * np.interp(s, z.real, z.imag), (len(factor), 1)) for z in (back, face)
        ],
    )
    mesh = build_mesh(wing, panels, 4, lambda table, _: table.chord)
    system = PanelSystem(mesh)
    stream = np.array([np.cos(INCIDENCE), 0, np.sin(INCIDENCE)])
    right_side = -mesh.true_normals @ stream
    right_side[8 * panels : 8 * panels + HUB_PANELS] = 0
    flow = system.solve(system.wake(1e9), right_side[None])
    pressure = 1 - ((mesh.tangents @ stream + flow.induced[0]) ** 2).sum(axis=0)
    across = mesh.true_normals[: 8 * panels] @ [-stream[2], 0, stream[0]]
    force = -((pressure[: 8 * panels] * across).reshape(2, 4, panels) * mesh.areas)[:, 1].sum()
    lifts = np.array([2 * flow.vortices[0, 1].sum(), force / (np.diff(mesh.edges)[1] / 2)]) / CHORD
    assert 100 * (lifts / exact - 1) == pytest.approx([by_circulation, by_pressure], abs=0.3)
