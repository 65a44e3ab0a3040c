"""Cavitation against Baltazar's PROPAN on a fine grid, and against a worked example of Burrill's chart."""

import numpy as np
import pytest
from support import MODEL, example

from propcli.model.model import model_of
from propcli.solver.cavitation.criteria import BurrillPoint
from propcli.solver.cavitation.suction import BladeSections
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings
from propcli.solver.propeller.panel.viscous import MODELS

PROPAN = [
    ("kp505", 0.4, 0.85, (0.5, 0.7, 0.9), (0.75, 1.85, 5.08)),
    ("dtmb4119", 0.833, 1.084, (0.5, 0.75, 0.9), (0.313, 0.171, 0.123)),
]


def test_peaks_against_propan():
    errors = []
    model = MODELS["inviscid"]
    for name, j, pitch, radii, theirs in PROPAN:
        blade = model_of(example(name)).blade
        flow = PanelMethod(blade, PanelSettings((20, 20), model)).at_pitch(pitch, j, MODEL).surface.flow
        errors += list(-BladeSections(blade, model, radii=np.array(radii)).suction(flow).peaks[0, :, 0] / theirs - 1)
    assert np.abs(errors).max() < 0.2
    assert np.sqrt(np.mean(np.square(errors))) < 0.11


def test_burrill_against_a_worked_example():
    """MIT course 2.611: 8.88% of the back at σ = 0.4 and τ_c = 0.2."""
    assert BurrillPoint(0.4, 0.2 * 0.6).back_percent(0.6) == pytest.approx(8.88, abs=0.02)
