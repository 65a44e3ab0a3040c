"""The results of `optimise-blade`, `stern` and `fin-angle`, each against its definition or a second route to it."""

import numpy as np
import pytest
from pytest import approx
from support import B4_70, columns_of, example, inline, released

from propcli import cavitation, fin_angle, in_wake, load_case, open_water, optimise_blade, stern

ORIGINAL = B4_70 | {"blades": 5, "diameter": 6.0, "pitch_ratio": 0.85, "immersion": 8, "material": "cu3"}
THETA = np.arange(0, 360, 15)
WAKE = inline(r_R=[[0.1], [1.0]], theta_deg=THETA, vx=0.7 - 0.15 * np.cos(np.radians(THETA)))
DUTY = {"speed": 7, "rps": 1.6, "thrust": 7e5}
SIDES = {"port": -1, "starboard": 1}


@pytest.fixture(scope="module")
def designed(tmp_path_factory):
    keys = DUTY | {"back_margin": "original", "pitch_bounds": [0.75, 1.0]}
    report = optimise_blade(load_case({"propeller": ORIGINAL, "inflow": WAKE, "optimise_blade": keys}))
    folder = tmp_path_factory.mktemp("design")
    report.write(folder, None)
    return report, folder / "optimised.yaml"


def behind(case):
    return in_wake(load_case(case, ["solver.method=panel", "in_wake={speed: 7, thrust: 7e5}"]))


@pytest.mark.parametrize("blade", ["original", "optimised"])
def test_each_blades_columns_are_what_the_other_commands_give_it(designed, blade):
    report, written = designed
    case = written if blade == "optimised" else {"propeller": ORIGINAL, "inflow": WAKE}
    curve = columns_of(report, "open_water")
    alone = open_water(load_case(case, ["solver.method=panel", f"open_water={{rps: 1.6, J: {curve['J'].tolist()}}}"]))
    for name in ("KT", "KQ", "eta0"):
        assert curve[f"{name}_{blade}"][:5] == approx(alone.column("open_water", name)[:5], rel=1e-3)
    radial = columns_of(report, "radial")
    shape = columns_of(alone, "geometry")
    inner = (radial["r_R"] > 0.3) & (radial["r_R"] < 0.8)
    for name in ("P_D", "f_c", "c_D", "t_D"):
        drawn = np.interp(radial["r_R"], shape["r_R"], shape[name])
        assert radial[f"{name}_{blade}"][inner] == approx(drawn[inner], rel=0.03)
    point = behind(case)
    widths = point.column("radial", "dx")
    for name, total in (("dT_dx", 7e5), ("dQ_dx", point.summary["torque"])):
        assert radial[f"{name}_{blade}"] @ widths == approx(total, rel=0.005)


def test_the_original_is_judged_at_the_target_thrust(designed):
    summary = designed[0].summary
    case = {"propeller": ORIGINAL, "inflow": WAKE}
    assert summary["original_rps"] == approx(behind(case).summary["rps"], rel=1e-4)
    sheet = cavitation(load_case(case | {"cavitation": {"speed": 7, "thrust": 7e5}})).summary["cavity_area_ratio"]
    assert summary["original_cavity_area_ratio"] == approx(sheet, abs=0.01)
    for row in designed[0].tables["constraints"]:
        assert row["original_met"] == (row["original_margin"] >= 0), row["constraint"]


def test_the_comparison_follows_the_definitions(designed):
    table = columns_of(designed[0], "comparison")
    assert table["advance_speed"] == approx(7 * (1 - table["w_effective"]))
    assert table["KQ_open"] == approx(table["eta_R"] * table["KQ"])
    assert table["open_torque"] == approx(table["eta_R"] * table["torque"])
    grids = columns_of(designed[0], "grids")
    assert grids["gain_pct"] == approx(100 * (1 - grids["power"] / grids["original_power"]))
    changes = (100 * abs(grids["power"][1] / grids["power"][0] - 1), np.ptp(grids["gain_pct"]))
    assert designed[0].summary["grid_change_pct"] == approx(max(changes))


def test_the_variables_lie_within_their_bounds_and_their_curves_are_fair(designed):
    report = designed[0]
    table = columns_of(report, "variables")
    pitch = table["variable"] == "pitch"
    assert (set(table["lower"][pitch]), set(table["upper"][pitch])) == ({0.75}, {1.0})
    room = np.minimum(table["optimised"] - table["lower"], table["upper"] - table["optimised"])
    assert room.min() > -1e-9
    assert table["bound_active"].tolist() == (room < 0.005 * (table["upper"] - table["lower"])).tolist()
    assert (report.summary["active_bounds"] != "none") == table["bound_active"].any()
    assert table["original_within"][pitch].all()
    (fair,) = [row for row in report.tables["fairness"] if row["curve"] == "pitch"]
    assert (fair["original_inflexions"], fair["original_bending"]) == approx((0, 0), abs=1e-9)  # its pitch is constant
    curvature = 2 * np.polyfit(table["r_R"][pitch], table["optimised"][pitch], 2)[0]
    assert fair["bending"] == approx(abs(curvature) * (0.95 - 1 / 6), rel=0.08)
    history = columns_of(report, "history")
    assert history["evaluation"][-1] <= report.summary["evaluations"]
    assert history["acceptable"][-1]
    assert history["thrust"][-1] == approx(7e5, rel=0.003)


def test_a_sterns_figures_follow_from_its_forces():
    report = stern(released("tanker-stern", "hull.panels=800"))
    summary = report.summary
    assert summary["hull_panels"] == approx(800, rel=0.15)
    powers = {row["fitted"]: row["power"] for row in report.tables["configurations"]}
    assert summary["retrofit_saved_pct"] == approx(100 * (1 - powers["both"] / powers["rudder"]))
    assert abs(summary["retrofit_saved_pct"]) < summary["saving_error_pct"]
    assert summary["retrofit_verdict"] == "unclear"
    assert [row["part"] for row in report.tables["forces"]] == ["stator", "rudder"]
    drag = summary["stator_drag"] + summary["rudder_drag"]
    reaction = summary["hull_reaction"]
    bare_deduction = 1 - 650e3 / report.tables["configurations"][0]["thrust"]
    assert summary["added_thrust_deduction"] == approx(1 - 650e3 / summary["thrust"] - bare_deduction)
    # The power rises by 1 to 1.5 times the share by which the thrust does.
    for name, force in (("power_ratio_no_reaction", reaction), ("power_ratio_equal_thrust", drag + reaction)):
        assert 1 < (summary["power_ratio"] / summary[name] - 1) / (force / summary["resistance"]) < 1.6
    (budget,) = [row for row in report.tables["power"] if row["fitted"] == "both"]
    speed = summary["speed"]
    assert budget["towing_power"] == approx(650e3 * speed)
    assert budget["fins_power"] == approx(drag * speed)
    assert budget["hull_power"] == approx((summary["t_hull"] * summary["thrust"] + reaction) * speed)
    assert budget["wake_power"] == approx(-summary["w_nominal"] * summary["thrust"] * speed, rel=0.25)


def test_a_stators_swirl_is_its_circulation_and_the_discs_flow_is_momentum_theorys():
    stator = {"x": -2.5, "chord": 1.0, "fins": 4, "angle": 25, "max_lift": 0.5}
    keys = {"propeller": ORIGINAL, "water": {"density": 1000}, "stator": stator, "stern": {"speed": 5, "thrust": 7e5}}
    report = stern(load_case(keys))
    wake = columns_of(report, "wake")
    assert report.column("stator", "CL_max") == approx(0.5)
    assert report.column("stator", "angle_deg") == approx(25)
    behind = columns_of(report, "slipstream")
    assert np.tan(np.radians(behind["beta_deg"])) == approx(-behind["vz"] / behind["vx"])
    # Where the fins are stalled, Γ = C_L V c / 2.
    swirl = 4 * 0.5 * 1.0 / 2 / (2 * np.pi * 3 * wake["r_R"])
    assert wake["swirl_towed"][1:4] == approx(swirl[1:4], rel=0.02)
    areas = wake["r_R"] * np.gradient(wake["r_R"])
    assert report.summary["mean_swirl_towed"] == approx(np.average(wake["swirl_towed"], weights=areas), rel=0.05)
    # Far ahead, fins without lift slow the flow by their friction alone, with a drag coefficient near 0.01.
    idle = stern(load_case(keys | {"stator": stator | {"angle": 0, "x": -12}}))
    assert 1 - idle.summary["mean_vx_towed"] == approx(4 * 1.0 * 2.5 * 0.01 / 2 / (np.pi * 9), rel=0.5)
    wake = columns_of(idle, "wake")
    loading = 7e5 / (1000 * 5**2 / 2 * np.pi * 9 * (1 - 1 / 36))
    assert np.average(wake["vx_induced"], weights=areas) == approx((np.sqrt(1 + loading) - 1) / 2, rel=0.05)


def test_a_new_blades_saving_is_that_of_optimise_blade():
    stator = {"x": -2.5, "chord": 1.0, "fins": 4, "angle": 10}
    propeller = {name: value for name, value in ORIGINAL.items() if name not in ("immersion", "material")}
    keys = {"propeller": propeller, "stator": stator, "stern": {"speed": 5, "thrust": 7e5, "optimise": "both"}}
    summary = stern(load_case(keys)).summary
    together = (1 - summary["stator_saved_pct"] / 100) * (1 - summary["blade_saved_pct"] / 100)
    # The blade was shaped for the stator's swirl, so the two savings multiply only roughly.
    assert summary["retrofit_saved_pct"] == approx(100 * (1 - together), abs=1)


@pytest.fixture(scope="module")
def fins():
    return fin_angle(example("fin-survey", "water.density=1000"))


@pytest.mark.parametrize("side", SIDES)
def test_a_sweeps_peak_and_band_are_its_parabolas(fins, side):
    angles, efficiencies, held = {
        "port": ([0, 4, 8, 14], [0.706, 0.714, 0.717, 0.711], 0),
        "starboard": ([-8, -4, 0, 4], [0.705, 0.712, 0.714, 0.709], 4),
    }[side]
    parabola = np.polynomial.Polynomial.fit(angles, efficiencies, 2).convert()
    (peak,) = parabola.deriv().roots()
    low, high = (parabola - 0.995 * parabola(peak)).roots()
    best = angles[np.argmax(efficiencies)]
    (sweep,) = [row for row in fins.tables["sweeps"] if row["side"] == side]
    assert [sweep[name] for name in ("other_fin_deg", "tested", "tested_low", "tested_high", "best_tested")] == approx(
        [held, peak, low, high, best]
    )
    names = ("recommended_angle", "tested", "tested_low", "tested_high", "best_tested")
    assert [fins.summary[f"{side}_{name}"] for name in names] == approx([peak, peak, low, high, best])
    assert "tank" in fins.summary[f"{side}_basis"]
    (route,) = [row for row in fins.tables["setting_angles"] if "peak" in row["route"]]
    assert (route[f"{side}_low"], route[f"{side}_high"]) == approx((low, high))


def test_a_sweep_that_still_rises_asks_for_one_more_step():
    tests = {"port_deg": [0, 3, 6], "starboard_deg": [0, 0, 0], "eta": [0.70, 0.71, 0.72]}
    report = fin_angle(load_case({"fin_angle": {"tests": tests}}))
    assert (report.summary["port_next_angle"], report.tables["sweeps"][0]["next_angle"]) == (9, 9)


@pytest.mark.parametrize("side", SIDES)
def test_the_correlations_interval_is_students(fins, side):
    table = columns_of(fins, "correlation")
    assert set(table["source"]) == {"paper"}
    line = np.polyfit(table["beta_deg"], table["alpha_deg"], 1)
    assert table["residual"] == approx(table["alpha_deg"] - np.polyval(line, table["beta_deg"]))
    inflow = fins.summary[f"{side}_inflow"]
    leverage = 1 / 4 + (inflow - table["beta_deg"].mean()) ** 2 / (4 * table["beta_deg"].var())
    half = 4.3027 * np.sqrt(
        (table["residual"] ** 2).sum() / 2 * (1 + leverage)
    )  # t at 97.5%, with 2 degrees of freedom
    ends = [fins.summary[f"{side}_angle_{end}"] for end in ("low", "high")]
    assert ends == approx(np.polyval(line, inflow) + np.array([-half, half]), abs=1e-3)


@pytest.mark.parametrize("side", SIDES)
def test_a_fins_thrust_is_its_lift_and_drag_resolved(side):
    report = fin_angle(
        example("fin-survey", "fin_angle.survey=null", "fin_angle.inflow_angle={port: -23, starboard: 23}")
    )
    summary = report.summary
    forces = columns_of(report, "forces")
    own = forces["side"] == side
    sin, cos = np.sin(np.radians(23)), np.cos(np.radians(23))
    assert forces["C_thrust"][own] == approx((forces["CL"] * sin - forces["CD"] * cos)[own])
    best = forces["thrust"][own].argmax()
    assert summary[f"{side}_lattice_angle"] == approx(forces["alpha_deg"][own][best], abs=1)
    assert summary[f"{side}_lattice_thrust"] == approx(forces["thrust"][own][best], rel=0.005)
    assert summary[f"{side}_lattice_root_moment"] == approx(forces["root_moment"][own][best], rel=0.05)
    assert summary[f"{side}_stall_angle"] == approx(SIDES[side] * (SIDES[side] * forces["alpha_deg"][own]).max())


def test_the_datum_line_and_the_factors(fins):
    assert fins.summary["datum_y"] == approx(0.09 - 0.075 * fins.summary["datum_line"])
    inflow = columns_of(fins, "inflow")
    assert np.abs(inflow["y"]) == approx(0.09 - 0.075 * inflow["xi"])
    (rotative,) = [row for row in fins.tables["factors"] if row["with_fins"] == 1.012]
    assert "R" in rotative["factor"]
    assert (rotative["without_fins"], rotative["ratio"]) == approx((1.010, 1.012 / 1.010))
    as_set = [row["alpha_deg"] for row in fins.tables["loads"] if "set" in row["at"]]
    assert as_set == approx([fins.summary[f"{side}_recommended_angle"] for side in SIDES])
