import numpy as np
import pytest

from propcli.solver.geometry.blade import Blade
from propcli.solver.geometry.sections import Offsets, OffsetSections
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.method import RadialLoading
from propcli.solver.strength.beam import cantilever
from propcli.solver.strength.sections import mass_and_inertia

CHORD = 0.2
THICKNESS = 0.04
DENSITY = 8000
AREA = 2 * CHORD * THICKNESS / 3
SECOND_MOMENT = 8 * CHORD * THICKNESS**3 / 175


def paddle(rake=0.0):
    """D = 2 m, without pitch, with a flat face and a parabolic back."""
    s = np.linspace(0, 1, 201)
    x = np.array([0.2, 0.6, 1.0])
    ones = np.ones(3)
    sections = OffsetSections([Offsets(0.2, s, 4 * s * (1 - s), 0 * s)])
    return Blade(
        4, 0.2, x, ones * CHORD / 2, 0 * x, ones * THICKNESS / 2, None, 0 * x, rake * (x - 0.2), sections=sections
    )


def beam(blade, thrust, rps, density):
    ones = np.ones(4)
    loading = RadialLoading(
        np.array([0.3, 0.5, 0.7, 0.9]), 0.2 * ones, ones, ones, ones * thrust / 0.8 / 16e3 / rps**2, 0 * ones
    )
    return cantilever(blade, loading, Scale(2, rps, 1e-6), 1000, density)


def test_mass_and_inertia():
    exact = 4 * DENSITY * AREA * 0.8, 4 * DENSITY * AREA * (1 - 0.2**3) / 3
    assert mass_and_inertia(paddle(), 2, DENSITY) == pytest.approx(exact, rel=0.002)


def test_an_even_thrust_bends_every_section():
    found = beam(paddle(), 40e3, 5, 0)
    moment = 10e3 / 0.8 * (1 - found.radius_ratio) ** 2 / 2
    assert found.bending_moment == pytest.approx(moment, rel=0.005)
    # The centroid is 0.4 t above the face. The polygon and the wrapping on the cylinder cost under 1%.
    assert found.tension == pytest.approx(moment * 0.4 * THICKNESS / SECOND_MOMENT, rel=0.01)
    assert found.compression == pytest.approx(moment * 0.6 * THICKNESS / SECOND_MOMENT, rel=0.01)


def test_spin_stretches_and_with_rake_aft_bends_as_the_thrust_does():
    found = beam(paddle(), 0, 5, DENSITY)
    assert found.tension[0] == pytest.approx(DENSITY * (10 * np.pi) ** 2 * (1 - 0.2**2) / 2, rel=0.002)
    lever = 0.1 * ((1 - 0.2**3) / 3 - 0.2 * (1 - 0.2**2) / 2)  # ∫ r (r − r₀) dr times the rake's slope
    assert beam(paddle(0.05), 0, 5, DENSITY).bending_moment[0] == pytest.approx(
        DENSITY * (10 * np.pi) ** 2 * AREA * lever, rel=0.002
    )


def test_torque_bends_a_pitched_blade_as_thrust_does():
    """M = M_Q sin φ about the chord, for an even dQ/dr and no thrust. D = 2 m, and P/D = 1."""
    stations = np.linspace(0, 1, 201)
    radii = np.array([0.2, 0.6, 1.0])
    ones = np.ones(3)
    sections = OffsetSections([Offsets(0.2, stations, 4 * stations * (1 - stations), 0 * stations)])
    blade = Blade(4, 0.2, radii, 0.1 * ones, ones, 0.02 * ones, None, 0 * radii, 0 * radii, sections=sections)
    even = np.ones(4)
    loading = RadialLoading(np.array([0.3, 0.5, 0.7, 0.9]), 0.2 * even, even, even, 0 * even, 0.01 * even)
    found = cantilever(blade, loading, Scale(2, 5, 1e-6), 1000, 0)
    torque_by_radius = 0.01 * 1000 * 5**2 * 2**5 / 4  # one blade's, in N m per m
    r = found.radius_ratio[:5]  # in metres too, as R = 1 m
    exact = torque_by_radius * (1 - r + r * np.log(r)) * np.sin(np.arctan(1 / (np.pi * r)))
    # Four strips stand for an even load.
    assert found.bending_moment[:5] == pytest.approx(exact, rel=0.02)
