import numpy as np
import pytest
from support import example

from propcli import load_variation


def test_real_readings_of_arakawa_table_10():
    report = load_variation(example("pre-swirl-tank"))
    table = {
        "w": (0.232, 0.234),
        "eta0": (0.474, 0.468),
        "eta_R": (0.985, 0.985),
        "eta_H": (1.042, 1.005),
        "eta_D": (0.486, 0.463),
    }
    for name, values in table.items():
        assert report.column("runs", name) == pytest.approx(values, abs=0.004), name


@pytest.mark.parametrize("hub_ratio", [0, 0.18])
def test_potential_wake_of_model_0262(hub_ratio):
    overrides = ("load_variation=null", f"propeller={{diameter: 0.1854, hub_ratio: {hub_ratio}}}")
    assert load_variation(example("model-0262", *overrides)).summary["w_potential"] == pytest.approx(0.195, abs=0.005)


def test_suboff_pressures_ahead_of_the_thick_boundary_layer():
    report = load_variation(example("suboff"))
    difference, station = (report.column("hull_against_measured", name) for name in ("difference", "x"))
    gap = np.abs(difference)
    station = station / 4.356
    # The measurements are good to 0.015. The two nose taps lie further off, which we cannot explain.
    assert gap[(station > 0.1) & (station < 0.85)].max() < 0.02
    assert gap[station < 0.1] == pytest.approx([0.04, 0.03], abs=0.005)
    assert difference[(station > 0.9) & (station < 0.97)].min() > 0.05  # the boundary layer spoils the recovery
