"""A tanker's cavitation against a prototype that shares none of the code, and against what physics requires."""

import numpy as np
import pytest

from propcli import CaseError, cavitation, in_wake, open_water

TANKER = {
    "series": "wageningen-b",
    "blades": 4,
    "diameter": 6.5,
    "area_ratio": 0.55,
    "pitch_ratio": 0.72,
    "immersion": 8,
}


@pytest.fixture
def tanker(make_case):
    def case(propeller=None, keys=None, **more):
        keys = {"speed": 5, "rps": 1.75, "J": 0.44} | (keys or {})
        return make_case(water={"kind": "sea"}, propeller=TANKER | (propeller or {}), cavitation=keys, **more)

    return case


@pytest.mark.parametrize("grid", [[20, 20], [30, 20], [40, 30]])
def test_the_tankers_margin_holds_on_three_grids(tanker, grid):
    summary = cavitation(tanker(solver={"grid": grid})).summary
    assert summary["cavitation_margin"] == pytest.approx(-0.33, abs=0.05)
    assert (summary["worst_r_R"], summary["worst_side"]) == (0.95, "back")
    assert summary["cavity_area_ratio"] == pytest.approx(0.016, abs=0.003)
    assert summary["keller_area_ratio"] == pytest.approx(0.484, abs=0.003)


def test_the_margin_moves_as_it_must(tanker):
    def margins(*arguments):
        summary = cavitation(tanker(*arguments)).summary
        return np.array([summary["cavitation_margin"], summary["bubble_margin"], -summary["cavity_area_ratio"]])

    usual = margins()
    assert (margins({"immersion": 12}) > usual).all()
    assert (margins({}, {"rps": 1.9}) < usual).all()
    assert margins({"area_ratio": 0.7})[1] > usual[1]
    assert [margins({}, {"edge_thickness": 6.5 * e})[0] for e in (0.001, 0.004)] == pytest.approx(
        [-0.6, -0.21], abs=0.03
    )


def test_face_and_bubble_cavitation_are_named_with_a_remedy(tanker):
    edge = {"edge_thickness": 0.013}
    assert cavitation(tanker({"immersion": 30}, edge | {"speed": 6})).warnings == []
    light = cavitation(tanker({}, edge | {"speed": 7.8}))
    assert "face sheet" in light.summary["verdict"]
    assert "add pitch" in light.warnings[0]
    assert "bubbles" in cavitation(tanker({}, edge | {"speed": 11.5, "rps": 3.2})).summary["verdict"]


def test_a_left_handed_propeller_is_the_mirror_image(tanker):
    wake = {"r_R": [0.16] * 4 + [1] * 4, "theta_deg": [0, 90, 180, 270] * 2, "vx": [0.5, 0.6, 0.8, 0.75] * 2}
    wake["vt"] = [0, -0.1, 0.02, 0.08] * 2
    mirrored = wake | {"theta_deg": [0, 270, 180, 90] * 2, "vt": [-v for v in wake["vt"]]}
    right, left = (
        cavitation(tanker({"rotation": hand}, {"speed": 7.5}, inflow=inflow))
        for hand, inflow in (("right", wake), ("left", mirrored))
    )
    for name in ("margin", "sheet_length", "sigma"):
        ours, theirs = (report.column("pattern", name).reshape(72, -1) for report in (right, left))
        assert theirs == pytest.approx(ours[-np.arange(72)], abs=1e-6)


def test_every_command_and_method_gives_the_same_margin(tanker, make_case):
    wake = {"r_R": [0.16] * 4 + [1] * 4, "theta_deg": [0, 90, 180, 270] * 2, "vx": [0.45, 0.75, 0.8, 0.75] * 2}
    point = {"speed": 7.5, "rps": 1.75}
    margin = cavitation(tanker({}, point, inflow=wake)).summary["cavitation_margin"]
    assert margin < -0.8
    for solver in ({}, {"method": "panel"}, {"method": "series"}):
        report = in_wake(tanker(inflow=wake, in_wake=point, solver=solver))
        assert report.summary["cavitation_margin"] == pytest.approx(margin)
        assert "below the vapour" in " ".join(report.warnings)

    def of_model(**ship):
        keys = {"rps": 15, "J": 5 / 1.75 / 6.5, "ship": {"diameter": 6.5, **ship}}
        return open_water(make_case(propeller=TANKER | {"diameter": 0.25}, open_water=keys))

    report = of_model(rps=1.75)
    assert report.summary["cavitation_margin"] == pytest.approx(cavitation(tanker()).summary["cavitation_margin"])
    assert "is the ship's" in " ".join(report.provenance["notes"])
    assert of_model().summary["cavitation_margin"] is None


def test_an_operating_point_needs_a_depth_and_one_loading(tanker):
    with pytest.raises(CaseError, match=r"cavitation\.immersion is missing"):
        cavitation(tanker({"immersion": None}))
    with pytest.raises(CaseError, match="rps and power"):
        tanker({}, {"power": 1e6})
