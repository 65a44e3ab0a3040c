import numpy as np
import pytest
import trimesh
from scipy.optimize import brentq
from scipy.special import elliprd

from propcli import load_variation
from propcli.solver.numerics.arrays import midpoints
from propcli.solver.stern.device import FinOnset, FinSet, rudder_sheets, stator_sheets
from propcli.solver.stern.slipstream import Annuli, Slipstream, effective_wake

EDGES = np.linspace(0.1, 0.5, 9)
ANNULI = Annuli(EDGES, midpoints(EDGES))


def towed(sheets, angle, max_lift=3):
    device = FinSet(sheets, 0, max_lift, ANNULI, lambda speed, *_: 0 * speed)
    ones = np.ones(len(device.lattice.places))
    return device, device.load(
        FinOnset(ones, 0j * ones, 0j * ones), Slipstream.none(ANNULI), np.full(len(sheets), angle)
    )


def test_a_rectangular_wing():
    _, loading = towed(rudder_sheets(np.zeros(1), (-1, 1), 1, (1, 1)), 0.01)
    # the area is 2, and the dynamic pressure ½
    lift = abs(loading.side_force)
    drag = loading.lift
    assert lift / 0.01 == pytest.approx(2.474, abs=0.003)  # lifting-surface theory, at an aspect ratio of 2
    assert drag == pytest.approx(lift**2 / (2 * np.pi), rel=0.005)  # its loading is all but elliptic


def test_a_stalled_wing_lifts_no_more_than_its_sections():
    _, loading = towed(rudder_sheets(np.zeros(1), (-2, 2), 1, (1, 1)), 0.4, max_lift=0.8)
    assert loading.lift_coefficient.max() == pytest.approx(0.8)
    assert loading.lift_coefficient[loading.stall > 0] == pytest.approx(0.8)
    assert loading.friction > 0


def test_long_fins_turn_the_flow_as_a_cascade_does():
    fins = 16
    chord = 0.1
    angle = 0.05
    device, loading = towed(stator_sheets(np.arange(fins) * 2 * np.pi / fins, (0.1, 2.0), -1, (chord, chord)), angle)
    radius = device.lattice.stations[2:6]
    exact = np.tan(angle) * (1 - np.exp(-fins * chord / (2 * radius)))
    assert device.summed_at(loading.circulation, radius) / (2 * np.pi * radius) == pytest.approx(exact, rel=0.015)


def test_sinks_on_the_axis():
    x = np.array([-0.8, -0.2, 0.3])
    exact = -x / 2 * (1 / np.hypot(x, 0.1) - 1 / np.hypot(x, 0.5))
    assert ANNULI.sinks(np.outer(x, [1, 0, 0])).sum(axis=0)[:, 0] == pytest.approx(exact, rel=1e-3)


def test_a_stream_tube_contracts_by_continuity():
    radius = np.linspace(0.1, 0.4, 81)
    ones = np.ones(8)
    slipstream = Slipstream(ANNULI, ones, ones, ones, 0.4 * ones, ones)
    nominal = 0.5 + 2 * radius**2
    # With U = a + b r², ∫ U / (U + u/2) d(r²) is exact.
    moved = np.sqrt(radius**2 - 0.1 * np.log((nominal + 0.2) / (nominal[0] + 0.2)))
    assert effective_wake(radius, nominal, slipstream) == pytest.approx(np.interp(radius, moved, nominal), abs=1e-4)


def test_the_wake_of_a_half_sunk_ellipsoid(make_case, tmp_path):
    axes = np.array([10, 2.5, 2])
    trimesh.creation.icosphere(5).apply_scale(axes).export(tmp_path / "hull.stl")
    hull = {"mesh": "hull.stl", "draught": 2, "shaft_height": 1, "propeller_x": 9.9}
    summary = load_variation(make_case(propeller={"diameter": 1.2, "hub_ratio": 0.2}, hull=hull)).summary

    def potential(point):  # Lamb, Hydrodynamics, article 114
        def alpha(shift):
            return 2 / 3 * axes.prod() * elliprd(*(axes[::-1] ** 2 + shift))

        return point[0] * alpha(brentq(lambda s: (point**2 / (axes**2 + s)).sum() - 1, 0, 100)) / (2 - alpha(0))

    radius, angle = np.meshgrid(midpoints(np.linspace(0.12, 0.6, 11)), np.arange(24) * np.pi / 12)
    points = np.column_stack(
        [9.9 + 0 * radius.ravel(), (radius * np.sin(angle)).ravel(), (radius * np.cos(angle)).ravel() - 1]
    )
    wakes = [(potential(p - [1e-5, 0, 0]) - potential(p + np.array([1e-5, 0, 0]))) / 2e-5 for p in points]
    assert summary["w_potential"] == pytest.approx(np.average(wakes, weights=radius.ravel()), rel=0.02)
    assert summary["hull_volume"] == pytest.approx(2 / 3 * np.pi * axes.prod(), rel=0.002)
