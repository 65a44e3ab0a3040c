"""The plain model against a prototype's values, and against the errors that the prototype had."""

from dataclasses import replace

import numpy as np
import pytest
from support import example

from propcli.model.model import model_of
from propcli.solver.geometry.series import wageningen_b
from propcli.solver.propeller.friction import ReferenceSection, Scale
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings
from propcli.solver.propeller.panel.viscous import MODELS
from propcli.solver.propeller.regression import SeriesCurve, SeriesPropeller

PLAIN = PanelSettings(model=MODELS["plain"])
AT_4119 = Scale(1, 9.3e5, 1)


def test_4119_inviscid_check_values(true_tip):
    method = PanelMethod(model_of(example("dtmb4119")).blade, PanelSettings(model=MODELS["inviscid"], wake_pitch=1.0))
    point = method.solve(0.833, AT_4119)
    assert (point.kt, 10 * point.kq) == pytest.approx((0.1596, 0.2648), rel=0.005)
    circulation = [2.514, 3.090, 3.479, 3.634, 3.573, 3.304, 2.832, 2.193, 1.448, 0.690]
    assert 100 * point.radial.circulation / (np.pi * 0.833) == pytest.approx(circulation, rel=0.005)
    assert (*point.induced[:, 4], np.degrees(point.incidence[4])) == pytest.approx((0.1775, 0.0809, 0.137), rel=0.005)
    pressures = [0.264, -0.101, -0.179, 0.186, 0.366, 0.049, 0.009, 0.191]
    assert point.surface.coefficient[:, 4, [0, 1, 7, 14]].ravel() == pytest.approx(pressures, abs=0.002)

    radius = point.radial.radius_ratio / 2
    strength = 3 * point.radial.circulation * point.radial.width / 2
    lifting_line = (
        strength @ (2 * np.pi * radius - point.induced[1]),
        10 * strength @ ((0.833 + point.induced[0]) * radius),
    )
    assert lifting_line == pytest.approx((0.1653, 0.2743), rel=0.005)
    force = (
        -3
        * (point.surface.pressure[:300] * point.surface.mesh.areas.ravel())[:, None]
        * point.surface.mesh.true_normals[:300]
    )
    raw = -force[:, 0].sum(), 10 * np.cross(point.surface.mesh.true_points[:300], force)[:, 0].sum()
    assert raw == pytest.approx((0.1592, 0.2686), rel=0.005)


def test_4119_viscous_check_values():
    point = PanelMethod(model_of(example("dtmb4119")).blade, PLAIN).solve(0.833, AT_4119)
    assert (point.wake_pitch, point.kt, 10 * point.kq) == pytest.approx((0.9335, 0.1473, 0.2815), rel=0.005)


def assert_no_worse(point, reference, stated):
    """The stated errors, in percent, are the separate implementation's."""
    errors = 100 * (np.array([point.kt, point.kq]) / reference - 1)
    assert (np.abs(errors) <= np.abs(stated) + 1).all(), (point.advance_ratio, errors, stated)


MEASURED = {
    "dtmb4119": (9.3e5, {0.5: (-6.4, -8.7), 0.7: (-1.1, -2.8), 0.833: (0.9, 0.5), 0.9: (0.3, 1.8), 1.1: (0.1, 4.6)}),
    "kp505": (8e5, {0.3: (-6.4, -8.0), 0.5: (-4.7, -4.7), 0.7: (-5.4, -2.7), 0.8: (-9.6, -4.0), 0.9: (-15.3, -9.2)}),
}
B_SERIES = {
    (3, 0.50, 0.8): [(-0.3, -5.4), (1.1, -1.8), (3.7, 2.4), (6.4, 5.3), (10.9, 8.4)],
    (4, 0.55, 0.7): [(2.9, -1.1), (3.7, 0.7), (5.7, 2.7), (7.9, 4.1), (11.7, 5.3)],
    (4, 0.70, 1.0): [(-1.0, -8.3), (0.2, -4.7), (2.5, -0.2), (5.1, 3.2), (9.1, 6.8)],
    (5, 0.75, 1.2): [(0.8, -5.8), (2.7, -1.6), (6.6, 4.1), (11.1, 8.9), (19.6, 15.5)],
}


@pytest.mark.parametrize("name", MEASURED)
def test_errors_against_measurements(true_tip, name):
    case = example(name)
    (reynolds, stated) = MEASURED[name]
    method = PanelMethod(model_of(case).blade, PLAIN)
    table = case.propeller.measured
    for j, errors in stated.items():
        (row,) = np.flatnonzero(table["J"] == j)
        assert_no_worse(method.solve(j, Scale(1, reynolds, 1)), (table["KT"][row], table["KQ"][row]), errors)


@pytest.mark.parametrize("member", B_SERIES, ids=str)
def test_errors_against_the_b_series(member):
    blade = wageningen_b(*member, hub_ratio=0.2)
    section = ReferenceSection.of(blade)
    method = PanelMethod(blade, PLAIN)
    unit = Scale(1, 1, 1)
    regression = SeriesCurve(SeriesPropeller("wageningen-b", *member[:2], section), member[2], 0.2)
    for share, errors in zip((0.4, 0.55, 0.7, 0.8, 0.9), B_SERIES[member], strict=True):
        j = share * member[2]
        scale = replace(unit, rps=2e6 / section.reynolds(unit, j))
        tested = regression.solve(j, scale)
        assert_no_worse(method.solve(j, scale), (tested.kt, tested.kq), errors)
