"""Convergence at the tip, solves that break down, error bands and anchors."""

from dataclasses import replace

import numpy as np
import pytest
from support import B4_70, CASES, FAULTS, MODEL, example

import propcli
from propcli import CaseError, in_wake, load_case, load_variation, open_water, optimise_blade
from propcli.model.model import model_of
from propcli.solver.cavitation.suction import BladeSections
from propcli.solver.geometry.blade import Blade
from propcli.solver.propeller.panel import accuracy
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings

WIDE_TIP = FAULTS / "ships/wide-tip/case.yaml"
PARENT = (CASES / "dtmb4119/dtmb4119.yaml").as_posix()
RADII = np.array([0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98, 1.0])
SPAN = (RADII - 0.2) / 0.8
TIPS = {
    "wide": (0.6 + 0.55 * SPAN) * (1 - SPAN**12) ** 0.5,
    "rounded": (0.65 + 0.75 * SPAN) * (1 - SPAN**3) ** 0.5,
    "square": 0.7 + 0.8 * SPAN * (1 - SPAN),
    "pointed": (0.7 + 1.1 * SPAN) * (1 - SPAN**2),
}


def blade_with(tip, blades=4, chord=0.33, pitch=1.0, skew=10.0, camber=0.02):
    thickness = 0.04 - 0.036 * SPAN**0.85
    zero = 0 * SPAN
    return Blade(
        blades, 0.2, RADII, chord * TIPS[tip], pitch + zero, thickness, camber + zero, np.radians(skew) * SPAN**2, zero
    )


def forces(blade, grid, loading):
    point = PanelMethod(blade, PanelSettings(grid)).solve(loading * blade.pitch[0], MODEL)
    return np.array([point.kt, point.kq])


@pytest.mark.parametrize("tip", TIPS)
def test_every_kind_of_tip_is_within_two_percent_of_the_fine_grid(tip):
    assert forces(blade_with(tip), (15, 10), 0.6) == pytest.approx(forces(blade_with(tip), (40, 24), 0.6), rel=0.02)


def test_random_blades_converge():
    rng = np.random.default_rng(16)
    for tip in [*TIPS] * 4:
        blades = rng.integers(3, 7)
        (chord, pitch, skew, camber, loading) = rng.uniform((0.22, 0.6, 0, 0, 0.35), (0.42, 1.5, 45, 0.035, 0.9))
        blade = blade_with(tip, int(blades), chord, pitch, skew, camber)
        assert forces(blade, (15, 10), loading) == pytest.approx(forces(blade, (24, 20), loading), rel=0.05), blade


def test_a_solve_that_has_blown_up_gives_no_result(request):
    for case, j, expected in ((example("dtmb4119"), 0.833, 0.038), (load_case(WIDE_TIP), 0.55, 0.137)):
        method = PanelMethod(model_of(case).blade, PanelSettings())
        assert method.mismatch(method.solve(j, MODEL)) == pytest.approx(expected, abs=0.002)
    request.getfixturevalue("true_tip")
    report = open_water(load_case(WIDE_TIP, ["solver.grid=[15, 48]", "open_water.J=0.3", "solver.wake_pitch=0.8"]))
    assert report.tables["open_water"][0]["KT"] is None
    assert "fewer strips" in report.failures[0]


def test_skewed_and_wide_sharp_blades_are_warned_of_and_have_wider_bands(make_case):
    def run(chord=0.3, skew=0, **keys):
        radial = {"r_R": [0.2, 0.7, 1], "c_D": [0.25, chord, 0], "P_D": [1] * 3, "t_D": [0.04, 0.016, 0.003]}
        radial |= {"skew_deg": [0, skew / 2, skew]} | ({} if keys else {"f_c": [0.02] * 3})
        propeller = {"blades": 3, "diameter": 0.25, "radial": radial, **keys}
        report = open_water(make_case(propeller=propeller, open_water={"rps": 12, "J": 0.5}))
        (row,) = report.tables["open_water"]
        return 100 * row["KT_expected_error"] / row["KT"], " ".join(report.warnings)

    assert run() == (pytest.approx(6, abs=0.02), "")
    band, warning = run(skew=55)
    assert (band, "likely too high" in warning) == (pytest.approx(9, abs=0.02), True)
    band, warning = run(chord=0.55, section="segmental")
    assert (band > 12, "wide" in warning) == (True, True)


def test_warnings_are_for_the_points_asked_for():
    ship = "propeller.measured=null", "propeller.diameter=7.9", "open_water={rps: 1.7, J: 0.7}"
    report = open_water(example("kp505", *ship))
    assert (report.warnings, "not validated" in " ".join(report.provenance["notes"])) == ([], True)
    assert open_water(example("kp505")).warnings == open_water(example("kp505", "open_water.J=0.7")).warnings == []
    held = open_water(example("kp505", "open_water.J=0", "solver.wake_pitch=0.9"))
    assert "range of loading" in " ".join(held.warnings)


@pytest.mark.parametrize("control", ["rps=10", "thrust=150", "power=400"])
def test_in_wake_errors_are_what_a_propeller_off_by_its_band_would_give(control, monkeypatch):
    """With no error in efficiency, K_T and K_Q are off together."""
    monkeypatch.setattr(accuracy, "NEW_EFFICIENCY_ERROR", 0.0)
    case = example("kp505", "inflow={w: 0.25}", "in_wake.speed=2", f"in_wake.{control}", "propeller.measured=null")
    stated = in_wake(case).summary
    solve = PanelMethod.solve

    def off(*arguments):
        point = solve(*arguments)
        return replace(point, kt=1.0006 * point.kt, kq=1.0006 * point.kq)

    monkeypatch.setattr(PanelMethod, "solve", off)
    moved = in_wake(case).summary
    for name in ("rps", "thrust", "torque", "power"):
        assert stated[f"{name}_expected_error"] == pytest.approx(
            100 * abs(moved[name] - stated[name]), rel=0.03, abs=1e-4
        )


def test_a_propeller_anchored_to_itself_follows_its_test_in_every_command():
    own = f"solver.anchor={PARENT}"
    assert np.abs(open_water(example("dtmb4119", own)).column("against_measured", "KT_error_pct")[:4]).max() < 2
    point = "in_wake={speed: 2.539, rps: 10}"  # J = 0.833
    survey = "inflow={r_R: [0.2, 0.2, 0.2, 1, 1, 1], theta_deg: [0, 120, 240, 0, 120, 240], vx: [1, 1, 1, 1, 1, 1]}"
    for inflow in ("inflow={w: 0}", survey):
        summary = in_wake(example("dtmb4119", own, point, inflow)).summary
        assert summary["KT"] == pytest.approx(0.146, rel=0.015)
        assert summary["thrust_expected_error"] < 0.03 * summary["thrust"]
    runs = "load_variation={curve: panel, runs: {V: [3.174], n: [10], T: [125.9], Q: [7.36]}}"
    assert load_variation(example("dtmb4119", own, runs)).tables["runs"][0]["w"] == pytest.approx(0.2, abs=0.004)


def test_an_anchored_optimum_is_saved_with_its_parent(tmp_path):
    duty = (
        "optimise_blade={speed: 2.7, rps: 10, thrust: 150, starts: 1, camber_bounds: [0.02, 0.02], face_constraint: no}"
    )
    report = optimise_blade(example("anchored", duty, "solver.grid=[8, 6]"))
    for name, data in report.attachments.items():
        (tmp_path / name).write_bytes(data)
    summary = in_wake(load_case(tmp_path / "optimised.yaml")).summary
    assert (summary["thrust"], summary["torque"]) == pytest.approx((150, report.summary["torque"]), rel=0.005)
    assert summary["KT_anchor"] != 0


def test_a_stranger_is_warned_of_and_a_parent_without_a_test_is_refused(make_case, write_case):
    assert "too unlike" in open_water(example("kp505", f"solver.anchor={PARENT}", "open_water.J=0.7")).warnings[0]
    write_case(name="parent.yaml", propeller=B4_70)
    for name, message in (
        ("parent.yaml", "solver.anchor names.*no propeller.measured"),
        ("no.yaml", "solver.anchor.*not exist"),
    ):
        with pytest.raises(CaseError, match=message):
            make_case(propeller=B4_70, solver={"anchor": name})


def test_random_blades_have_a_finite_bucket_with_one_minimum():
    rng = np.random.default_rng(17)
    for tip in [*TIPS] * 2:
        chord, pitch, skew, camber = rng.uniform((0.22, 0.6, 0, 0), (0.42, 1.5, 45, 0.035))
        blade = blade_with(tip, int(rng.integers(3, 7)), chord, pitch, skew, camber)
        method = PanelMethod(blade, PanelSettings((20, 20)))
        sections = BladeSections(blade, method.settings.model)
        sigma = []
        for loading in np.arange(0.3, 1.2, 0.1):
            suction = sections.suction(method.solve(loading * pitch, MODEL).surface.flow)
            sigma.append((-suction.peaks * suction.speed[..., None] ** 2).max())
        assert np.isfinite(sigma).all()
        assert np.count_nonzero(np.diff(np.sign(np.diff(sigma)))) <= 1


def test_an_anchor_is_judged_against_the_series_own_narrower_band():
    report = propcli.open_water(propcli.load_case(FAULTS / "stress/anchor-not-warned/case.yaml"))
    assert "too unlike this blade to help" in " ".join(report.warnings)
