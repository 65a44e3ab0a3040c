"""DTMB 4119's circulation against its measurement."""

import numpy as np
import pytest
from support import example, numbers, published

from propcli.model.model import model_of
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings
from propcli.solver.propeller.panel.viscous import MODELS

AT_4119 = Scale(1, 9.3e5, 1)


@pytest.mark.parametrize("model", sorted(set(MODELS) - {"inviscid"}))
def test_4119_measured_circulation(model):
    rows = [row for row in published("p4119_circulation") if 0.35 <= float(row["r_R"]) <= 0.8]
    radial = (
        PanelMethod(model_of(example("dtmb4119")).blade, PanelSettings(model=MODELS[model]))
        .solve(0.833, AT_4119)
        .radial
    )
    computed = np.interp(numbers(rows, "r_R"), radial.radius_ratio, radial.circulation / (np.pi * 0.833))
    assert computed == pytest.approx(numbers(rows, "G"), rel=0.12)
