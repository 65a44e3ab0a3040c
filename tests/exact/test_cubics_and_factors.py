import numpy as np
import pytest
from scipy.interpolate import CubicSpline, PchipInterpolator
from support import MODEL, example

from propcli.model.model import model_of
from propcli.solver.numerics.cubics import MonotoneCubic, Spline
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings


@pytest.mark.parametrize(("ours", "theirs"), [(Spline, CubicSpline), (MonotoneCubic, PchipInterpolator)])
def test_cubics_are_scipys(ours, theirs):
    rng = np.random.default_rng(12)
    for count in range(4, 30):
        knots = np.cumsum(rng.uniform(0.1, 1, count))
        values = rng.normal(size=count)
        x = np.linspace(knots[0] - 0.2, knots[-1] + 0.2, 101)
        assert ours(knots, values)(x, straight_beyond=False) == pytest.approx(theirs(knots, values)(x), abs=1e-9)


def test_refined_single_precision_factors_give_what_the_double_precision_inverse_does():
    blade = model_of(example("kp505")).blade
    first, second = (PanelMethod(blade, PanelSettings(), alone=alone).solve(0.7, MODEL) for alone in (True, False))
    assert first.surface.pressure == pytest.approx(second.surface.pressure, abs=1e-9)
