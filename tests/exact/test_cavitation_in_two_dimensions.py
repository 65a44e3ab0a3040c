"""The nose's peak against conformal maps, and the sheet's length against Acosta's flat plate."""

import numpy as np
import pytest

from propcli.solver.cavitation.section import FIT_STATIONS, NODES, STATIONS, SectionFlows
from propcli.solver.cavitation.sheet import sheet_length


def fitted_peak(heights, speeds):
    return SectionFlows(np.array([heights])).nose_speeds(np.array([speeds])).max() ** 2 - 1


@pytest.mark.parametrize(("thickness", "degrees", "exact"), [(0.02, 1, 3.209), (0.04, 2, 3.375), (0.1, 4, 2.565)])
def test_ellipse(thickness, degrees, exact):
    angle = 2 * np.arcsin(np.sqrt(FIT_STATIONS))
    half = thickness * np.sqrt(NODES * (1 - NODES))
    speeds = [
        (1 + thickness) * (np.sin(angle + alpha) + np.sin(alpha)) / np.hypot(np.sin(angle), thickness * np.cos(angle))
        for alpha in np.radians([degrees, -degrees])
    ]
    assert fitted_peak([half, -half], speeds) == pytest.approx(exact, rel=0.01)


@pytest.mark.parametrize(("degrees", "exact"), [(2, 1.707), (-2, 1.885)])
def test_joukowski(degrees, exact):
    centre = -0.03 + 0.04j
    alpha = np.radians(degrees)
    radial = (1 - centre) * np.exp(1j * np.linspace(0, 2 * np.pi, 40001)[1:-1])
    circulation = -2 * abs(1 - centre) * np.sin(np.angle(1 - centre) - alpha)
    on_circle = np.exp(-1j * alpha) - abs(1 - centre) ** 2 * np.exp(1j * alpha) / radial**2 + 1j * circulation / radial
    z = centre + radial + 1 / (centre + radial)
    speed = np.abs(on_circle / (1 - (centre + radial) ** -2))
    assert speed.max() ** 2 - 1 == pytest.approx(exact, abs=0.002)
    nose = np.argmin(z.real)
    z = (z - z[nose]) / (2 - z[nose].real)
    sides = slice(nose, None, -1), slice(nose, None)
    heights = [np.interp(NODES, z.real[side], z.imag[side]) for side in sides]
    speeds = [np.interp(FIT_STATIONS, z.real[side], speed[side]) for side in sides]
    assert fitted_peak(heights, speeds) == pytest.approx(exact, rel=0.01)


@pytest.mark.parametrize("length", [0.1, 0.25, 0.5])
def test_flat_plate(length):
    alpha = 1e-4
    sigma = 2 * alpha * (2 - length + 2 * np.sqrt(1 - length)) / np.sqrt(length * (1 - length))
    speed = 1 + alpha * np.sqrt((1 - STATIONS) / STATIONS)
    assert sheet_length(np.log(speed / np.sqrt(1 + sigma)), 1 + 0 * speed) == pytest.approx(length, rel=0.03)
