import numpy as np
import pytest
from support import example

from propcli import fin_angle
from propcli.solver.fins.lattice import STRIPS, FinLattice, Polar
from propcli.solver.fins.planform import Planform

THIN_PLATE = Polar(np.array([-20.0, 20]), 2 * np.pi * np.radians([-20, 20]), np.zeros(2))


@pytest.mark.parametrize(("tip_chord", "datum"), [(1, 0.6190), (0, 0.4835)])
def test_datum_lines_of_a_rectangle_and_a_triangle(tip_chord, datum):
    assert Planform(1, 1, tip_chord, 0).datum_line == pytest.approx(datum, abs=1e-4)


@pytest.mark.parametrize(("ship", "datum", "inflow"), [("a", 0.5197, (-24.7, 23.8)), ("b", 0.5190, (-21.4, 21.7))])
def test_the_papers_ships(ship, datum, inflow):
    report = fin_angle(example(f"fin-ship-{ship}"))
    summary = report.summary
    assert summary["datum_line"] == pytest.approx(datum, abs=1e-4)
    assert (summary["correlation_intercept"], summary["correlation_slope"]) == pytest.approx((2.968, -0.2156), rel=3e-4)
    assert (summary["port_angle"], summary["starboard_angle"]) == pytest.approx(
        2.968 - 0.2156 * np.array(inflow), abs=0.002
    )
    assert not [warning for warning in report.warnings if "inflow angle" in warning]


def coefficients(lattice):
    forces = lattice.forces(np.ones(STRIPS), np.ones(STRIPS), THIN_PLATE)
    return forces.lift.sum() / lattice.area, forces.drag.sum() / lattice.area


@pytest.mark.parametrize(("aspect_ratio", "slope"), [(1, 1.460), (2, 2.474)])
def test_lift_slopes_of_rectangular_wings(aspect_ratio, slope):
    """The classical converged lifting-surface values; model-recalled, not checked against a copy of their source."""
    lift, _ = coefficients(FinLattice(np.zeros_like, lambda xi: np.full_like(xi, 2 / aspect_ratio)))
    assert lift / np.radians(1) == pytest.approx(slope, rel=0.005)


def test_induced_drag_of_an_elliptic_wing():
    def chord(xi):
        return 0.3 * np.sqrt(1 - xi**2)

    lattice = FinLattice(lambda xi: -chord(xi) / 4, chord)
    lift, drag = coefficients(lattice)
    assert drag == pytest.approx(lift**2 / (np.pi * 2 / lattice.area), rel=0.005)
