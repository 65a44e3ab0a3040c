"""KP505 with a stator and a rudder, against a prototype that shares none of the code."""

import pytest
from support import example

from propcli import in_wake, stern

MODEL = ("water={density: 1000, viscosity: 1.14e-6}", "stern={speed: 2, resistance: 280}")
STATOR = "stator={x: -0.075, chord: 0.0375, fins: 6, angle: 12}"
RUDDER = "rudder={x: 0.0625, chord: 0.175, z: [-0.1375, 0.1375]}"


def kp505(*keys):
    return stern(example("kp505", *MODEL, *keys))


@pytest.mark.parametrize(
    ("keys", "rps", "forces", "ratio"),
    [
        ((STATOR,), 15.25, (3.30, 0.59, 0.95), 0.960),
        ((STATOR, "stator.angle=-6"), 16.42, (0.82, 0.56, 0.78), 1.035),
        ((RUDDER,), 15.80, (-10.9, 3.7, 3.2), 0.971),
        ((RUDDER, "rudder.y=[-0.0875, 0.0875]"), 16.02, (-1.8, 5.1, 6.2), 1.029),
    ],
)
def test_forces_and_power(keys, rps, forces, ratio):
    report = kp505(*keys)
    assert report.summary["rps"] == pytest.approx(rps, abs=0.03)
    assert [report.tables["forces"][0][part] for part in ("lift", "pressure", "friction")] == pytest.approx(
        forces, abs=0.1
    )
    assert report.summary["power_ratio"] == pytest.approx(ratio, abs=0.003)


def test_a_rudder_takes_most_of_a_stators_saving():
    summary = kp505(STATOR, RUDDER).summary
    assert summary["power_ratio"] == pytest.approx(0.956, abs=0.003)
    assert (summary["verdict"], summary["stator_verdict"]) == ("saving", "unclear")


def test_stator_and_blade_optimised_together(make_case):
    report = kp505(STATOR, "stern.optimise=both")
    summary = report.summary
    assert report.column("stator", "angle_deg") == pytest.approx(19.7, abs=0.5)
    assert (summary["power_ratio"], summary["rps"]) == pytest.approx((0.936, 16.01), abs=0.004)
    for name, analysis in (("optimised.yaml", in_wake), ("optimised-stern.yaml", stern)):
        assert analysis(make_case(report.attachments[name].decode())).summary["power"] == pytest.approx(
            summary["power"], rel=0.002
        )
