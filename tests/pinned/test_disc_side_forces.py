"""The disc method against a prototype that shares none of its code."""

import numpy as np
import pytest
from support import example

from propcli.model.model import model_of
from propcli.solver.flow.inflow import Inflow, Ring
from propcli.solver.propeller.disc import method as disc
from propcli.solver.propeller.friction import Scale


def test_side_forces_in_a_cosine_wake(monkeypatch):
    """Against a separate implementation of the same equations, with a zero-lift angle of 0.03."""
    monkeypatch.setattr(disc, "zero_lift_angle", lambda blade, radii: np.full_like(radii, 0.03))
    angles = np.radians(np.arange(360.0))
    wake = Inflow((Ring(1.0, angles, np.array([0.75 - 0.15 * np.cos(angles), 0 * angles, 0 * angles])),))
    method = disc.DiscMethod(model_of(example("propeller-cp")).blade, disc.DiscSettings(drag=0.0064))
    point = method.solve(0.8, Scale(0.2574, 10.15, 1.14e-6), wake)
    assert (point.kt, 10 * point.kq) == pytest.approx((0.2721, 0.4339), rel=0.005)
    assert (*point.side_loads.force, *point.side_loads.moment) == pytest.approx(
        (0.0062, 0.0115, 0.0033, 0.0102), rel=0.05
    )
