"""The vortex-lift model against a prototype that shares none of its code."""

import pytest
from support import example

from propcli.model.model import model_of
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings
from propcli.solver.propeller.panel.viscous import MODELS


def test_vortex_lift_check_value(true_tip):
    """From a separate implementation of that model."""
    point = PanelMethod(model_of(example("dtmb4119")).blade, PanelSettings(model=MODELS["vortex-lift"])).solve(
        0.5, Scale(1, 9.3e5, 1)
    )
    assert (point.wake_pitch, point.kt, 10 * point.kq) == pytest.approx((0.7421, 0.2821, 0.4698), abs=1e-4)
