"""The default panel model against measurements and regressions, and what users are told of that."""

from dataclasses import replace

import numpy as np
import pytest
from support import MODEL, example

from propcli import open_water
from propcli.model.model import model_of
from propcli.solver.propeller.friction import ReferenceSection
from propcli.solver.propeller.panel import accuracy
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings
from propcli.solver.propeller.panel.viscous import DEFAULT_MODEL
from tools import validate
from tools.yardstick import references


def test_errors_meet_their_targets_and_are_those_that_reports_quote():
    errors = validate.errors_of(DEFAULT_MODEL)
    assert (validate.rms(errors, lambda r: r.kind == "measured") <= [4, 4, 1.5]).all()
    assert (validate.rms(errors, lambda r: not r.fitted)[:2] <= 4.5).all()
    now, stored = (
        np.loadtxt(text.splitlines()[3:], delimiter=",", usecols=(2, 3, 4))
        for text in (validate.quoted(errors), validate.QUOTED.read_text(encoding="utf-8"))
    )
    assert now == pytest.approx(stored, abs=0.11), "run `make validate`"


def test_the_stated_range_is_that_of_the_validation():
    every = list(references())
    found = {name: [accuracy.measures(r.blade)[name] for r in every] for name in accuracy.GEOMETRY}
    found["loading"] = np.concatenate([r.advance_ratios / r.blade.at(0.7).pitch for r in every])
    found["reynolds"] = [ReferenceSection.of(r.blade).reynolds(r.scales[2], r.advance_ratios[2]) for r in every]
    for name, (low, high) in (
        accuracy.GEOMETRY | {"loading": accuracy.LOADINGS, "reynolds": accuracy.REYNOLDS}
    ).items():
        slack = 0.2 * (high - low) + 1e-9
        assert low <= min(found[name]) <= low + slack, (name, min(found[name]))
        assert high - slack <= max(found[name]) <= high, (name, max(found[name]))


def test_reports_carry_the_expected_error_and_say_where_it_ends():
    inside = open_water(example("kp505", "open_water.J=0.7", "propeller.measured=null"))
    (row,) = inside.tables["open_water"]
    assert row["KT_expected_error"] / row["KT"] == pytest.approx(0.06, abs=0.001)
    assert not inside.warnings
    outside = open_water(example("kp505", "open_water.J=0.1", "propeller.blades=2"))
    assert outside.tables["open_water"][0]["KT_expected_error"] is None
    assert "number of blades, 2, is outside" in " ".join(outside.warnings)
    assert "range of loading" in " ".join(outside.warnings)


def test_trading_camber_for_pitch_has_an_optimum_inside():
    """Otherwise an optimiser would run to a bound, for a gain that is only the model's."""
    blade = model_of(example("pre-swirl")).blade
    efficiencies = []
    for factor in (0, 1, 2):
        pitch = 0.68
        for _ in range(5):
            changed = replace(blade, camber_ratio=factor * blade.camber_ratio, pitch=np.full_like(blade.pitch, pitch))
            point = PanelMethod(changed, PanelSettings()).solve(0.4, MODEL)
            pitch += (0.169 - point.kt) / 0.43
        efficiencies.append(point.efficiency)
    assert efficiencies[1] > max(efficiencies[0], efficiencies[2]) + 0.005
