"""KP505 in a synthetic container ship's wake, against a prototype of the scaling that shares none of its code."""

import pytest
from ships import run, survey
from support import CASES

KP505 = {"blades": 5, "diameter": 7.9, "hub_ratio": 0.18, "rake": "total", "radial": CASES / "kp505/geometry.csv"}


@pytest.mark.parametrize(
    ("thrust", "wake", "exponent", "rpm", "kilowatts"),
    [(2238e3, None, None, 102.54, 30901), (2238e3, 0.20, 0.7332, 106.50, 32609), (2000e3, 0.23, 0.8630, 101.60, 27896)],
)
def test_the_exponent_the_revolutions_and_the_power(thrust, wake, exponent, rpm, kilowatts):
    ship = {"speed": "24 kn", "thrust": thrust, "wake_fraction": wake}
    found = run(
        "in-wake", {"ship": ship, "propeller": KP505, "inflow": survey(), "solver": {"method": "panel"}}
    ).summary
    assert found["wake_exponent"] == pytest.approx(exponent, abs=1e-4)
    assert 60 * found["rps"] == pytest.approx(rpm, abs=0.01)
    # The prototype applied the field's own η_R, where every command applies the ship's.
    assert found["power"] / found["eta_R_field"] / 1e3 == pytest.approx(kilowatts, abs=1)
