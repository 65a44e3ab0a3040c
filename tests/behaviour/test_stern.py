import numpy as np
import pytest
from support import example, released

from propcli import CaseError, fin_angle, in_wake, stern

MODEL = ("water={density: 1000, viscosity: 1.14e-6}", "stern={speed: 2, resistance: 280}")
STATOR = "stator={x: -0.075, chord: 0.0375, fins: 6, angle: 12}"
RUDDER = "rudder={x: 0.0625, chord: 0.175, z: [-0.1375, 0.1375]}"
NO_HULL = ("hull=null", "stern.thrust_deduction=0.16")


def kp505(*keys):
    return stern(example("kp505", *MODEL, *keys))


def test_a_full_size_ships_forces_and_power_balance():
    report = stern(released("tanker-stern", "hull.panels=800"))
    summary = report.summary
    forces = report.tables["forces"]
    assert report.warnings == []
    paid = sum(row[part] for row in forces for part in ("lift", "pressure", "friction", "reaction"))
    assert summary["thrust"] * (1 - summary["t_hull"]) - paid == pytest.approx(650e3, rel=1e-6)
    assert summary["stator_drag"] + summary["rudder_drag"] + summary["hull_reaction"] == pytest.approx(paid)
    assert 0.1 < summary["t_hull"] < 0.25
    assert all(0.95 < ratio <= 1 for ratio in report.column("configurations", "power_ratio"))
    assert (report.column("wake", "vx_effective") >= report.column("wake", "vx_nominal")).all()
    assert 0.1 < report.tables["power"][0]["blades_power"] / summary["power"] < 0.25


def test_the_mirror_image():
    mirrored = ("propeller.rotation=left", "stator.positions=[270, 135, 90, 45]", "rudder.y=-0.5")
    right, left = (stern(released("tanker-stern", *NO_HULL, *keys)) for keys in (["rudder.y=0.5"], mirrored))
    assert left.summary["power"] == pytest.approx(right.summary["power"], rel=1e-6)
    assert left.summary["rudder_force_y"] == pytest.approx(-right.summary["rudder_force_y"], rel=1e-4)


@pytest.mark.parametrize("control", ["thrust", "rps", "power"])
def test_any_control_gives_the_same_stern(control):
    first = kp505(RUDDER).summary
    again = kp505(RUDDER, f"stern={{speed: 2, {control}: {first[control]}}}").summary
    assert (again["resistance"], again["power_ratio"]) == pytest.approx((280, first["power_ratio"]), rel=1e-5)


def test_a_bare_stern_in_an_effective_wake_is_in_wake():
    keys = ("stern={speed: 1, thrust: 61.7, wake: effective}",)
    assert stern(example("pre-swirl", *keys)).summary["power"] == pytest.approx(
        in_wake(example("pre-swirl")).summary["power"], rel=1e-6
    )


def test_a_hull_of_revolution_gives_its_own_wake():
    propeller = "propeller={series: wageningen-b, blades: 4, diameter: 0.25, area_ratio: 0.6, pitch_ratio: 0.9}"
    report = stern(example("suboff", propeller, "propeller.hub_ratio=0.4", "stern={speed: 3, resistance: 100}"))
    assert report.summary["w_nominal"] == pytest.approx(report.summary["w_potential"], abs=0.002)
    assert 0 < report.summary["t_hull"] < report.summary["w_potential"]
    assert "without friction" in " ".join(report.warnings)


def test_the_shipped_slipstream_is_the_computed_one_and_gives_fin_angles():
    case = example("fin-from-stern")
    assert case.fin_angle.survey["beta_deg"] == pytest.approx(stern(case).column("slipstream", "beta_deg"), abs=0.01)
    summary = fin_angle(case).summary
    assert summary["starboard_inflow"] == pytest.approx(-summary["port_inflow"])
    assert np.clip(summary["starboard_inflow"], 5, 30) == summary["starboard_inflow"]


@pytest.mark.parametrize(
    ("key", "words"),
    [
        ("stator.x=0.075", "trailing edge"),
        ("stator.chord=37.5", "stator"),
        ("stator.angle=[1, 2]", "2 values for 6 fins"),
        ("stator.x=-0.04", "blades sweep"),
        ("rudder.z=[0.1, -0.1]", "bottom, top"),
        ("rudder.z=[-137, 137]", "check its unit"),
        ("stern.rps=16", "give one of"),
    ],
)
def test_a_misplaced_part_is_refused(key, words):
    with pytest.raises(CaseError, match=words):
        kp505(STATOR, RUDDER, key)
