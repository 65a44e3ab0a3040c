"""Ueda and Nakayama's own calculations."""

import numpy as np
import pytest
from support import example, numbers, published

from propcli import open_water
from propcli.model.model import model_of
from propcli.solver.flow.inflow import Inflow, Ring
from propcli.solver.propeller.disc import method as disc
from propcli.solver.propeller.friction import Scale


@pytest.mark.parametrize("wake_pitch", ["initial", "iterated"])
def test_propeller_cp_at_model_scale(wake_pitch):
    paper = [row for row in published("cp_paper") if (row["wake_pitch"], row["column"]) == (wake_pitch, "model")]
    report = open_water(example("propeller-cp", f"solver.wake_pitch={wake_pitch}"))
    # The paper's sections and drag charts are not available, so the match cannot be closer.
    assert report.column("open_water", "KT") == pytest.approx(numbers(paper, "KT"), abs=0.008)
    assert 10 * report.column("open_water", "KQ") == pytest.approx(numbers(paper, "10KQ"), abs=0.025)


def test_propeller_cp_shift_to_full_scale():
    report = open_water(example("propeller-cp"))
    thrust, torque = (report.column("open_water_ship", k) - report.column("open_water", k) for k in ("KT", "KQ"))
    assert thrust == pytest.approx(0.001, abs=0.0003)
    assert 10 * torque == pytest.approx(-0.008, abs=0.001)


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
