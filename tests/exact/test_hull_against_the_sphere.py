import numpy as np
import pytest
from support import example, inline

from propcli import load_variation
from propcli.basics.constants import HULL_GRID
from propcli.solver.hull.revolution import HullFlow, SinkDisc

ANGLE = np.linspace(0, np.pi, 37)
SPHERE = -np.cos(ANGLE), np.sin(ANGLE)


def test_potential_wake_and_pressure(make_case):
    hull = {"profile": inline(x=SPHERE[0], r=SPHERE[1]), "propeller_x": 1.5}
    report = load_variation(make_case(propeller={"diameter": 1.0}, hull=hull))
    assert report.summary["w_potential"] == pytest.approx((1.5**2 + 0.5**2) ** -1.5, rel=0.01)
    assert report.summary["B0_potential"] == 2 * report.summary["w_potential"]
    bare = report.column("hull_pressure", "CT") == 0
    exact = 1 - 2.25 * report.column("hull_pressure", "r")[bare] ** 2
    assert report.column("hull_pressure", "Cp")[bare] == pytest.approx(exact, abs=0.02)


def test_force_of_a_point_sink():
    disc = SinkDisc(1.5, 0.01, 0.0)
    interaction = HullFlow(*SPHERE, HULL_GRID, disc).behind(disc)
    flux = np.pi * disc.radius**2
    assert flux * interaction.added_wake == pytest.approx(flux**2 / (4 * np.pi * 1.5 * (1.5**2 - 1) ** 2), rel=0.01)


def test_lagallys_force_is_the_integrated_pressure():
    report = load_variation(example("model-0262", "load_variation=null"))
    first = report.column("hull_deduction", "t_first")
    assert report.column("hull_deduction", "t_pressure") == pytest.approx(first, rel=0.02)
    assert (first / report.column("hull_deduction", "t_zeroth"))[[0, 2]] == pytest.approx([1.02, 1.06], abs=0.01)


def test_a_disc_inside_the_hull_is_explained_and_the_rest_kept():
    report = load_variation(example("model-0262", "hull.propeller_x=2.9"))
    assert "inside the hull" in report.failures[0]
    assert report.summary["w_potential"] is None
    assert {"runs", "speeds", "hull_pressure"} <= set(report.tables)
