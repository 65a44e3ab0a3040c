"""Ueda and Nakayama's own calculations."""

import pytest
from support import example, numbers, published

from propcli import open_water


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
