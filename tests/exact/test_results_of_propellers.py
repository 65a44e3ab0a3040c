"""The results of the commands that analyse a propeller, each against its definition or a second route to it."""

import numpy as np
import pytest
from pytest import approx
from support import B4_70, CASES, columns_of, example, inline, released

from propcli import blade_rate, cavitation, in_wake, load_case, open_water, powering, size

SHIP_B4 = B4_70 | {"diameter": 6.0, "area_ratio": 0.55, "pitch_ratio": 0.8, "immersion": 7, "material": "cu3"}
LOADS = ("thrust", "torque", "force_y", "force_z", "moment_y", "moment_z")
# Amplitude and phase in degrees, of harmonic 4 in each component.
WAVES = {"vx": (0.1, 40.0), "vt": (0.03, 70.0), "vr": (0.02, 110.0)}
MEANS = {"vx": 0.7, "vt": -0.04, "vr": 0.0}


def wavy_wake():
    theta = np.arange(0, 360, 10)
    waves = {name: MEANS[name] + size * np.cos(np.radians(4 * theta - at)) for name, (size, at) in WAVES.items()}
    return inline(r_R=[[0.1], [1.0]], theta_deg=theta, **waves)


def test_a_blades_main_figures_are_those_that_it_was_given():
    propeller = B4_70 | {"blades": 5, "pitch_ratio": 0.9}  # five blades have one pitch from root to tip
    keys = {"rps": 15, "J": [0.3, 0.65, 0.75, 0.92]}
    report = open_water(load_case({"propeller": propeller, "water": {"viscosity": 1e-6}, "open_water": keys}))
    summary = report.summary
    shape = columns_of(report, "geometry")
    curve = columns_of(report, "open_water")
    assert (summary["mean_pitch_ratio"], summary["pitch_ratio_07"]) == approx((0.9, 0.9))
    chord = 0.25 * np.interp(0.75, shape["r_R"], shape["c_D"])
    speed = 15 * 0.25 * np.hypot(summary["design_J"], 0.75 * np.pi)
    assert summary["reynolds_075"] == approx(chord * speed / 1e-6, rel=0.04)
    assert summary["design_J"] == 0.65  # the nearest to 0.75 P/D
    assert (summary["best_eta0"], summary["best_J"]) == (curve["eta0"].max(), curve["J"][curve["eta0"].argmax()])
    generator_line = shape["r_R"] / 2 * np.tan(np.radians(15))
    assert shape["total_rake_D"] == approx(generator_line + 0.9 * shape["skew_deg"] / 360, abs=1e-6)


@pytest.mark.parametrize(("case", "reference"), [("dtmb4119", "measured"), ("b4-70", "series")])
def test_a_comparison_is_with_its_reference(case, reference):
    report = open_water(example(case, "solver.method=panel"))
    table = columns_of(report, f"against_{reference}")
    other = columns_of(
        open_water(example(case, f"solver.method={reference}", f"open_water.J={table['J'].tolist()}")), "open_water"
    )
    for name in ("KT", "KQ"):
        given = table[f"{name}_{reference}"]
        assert given == approx(other[name], abs=0.01 * given.max())  # a fit passes near its points
        working = np.isfinite(table[f"{name}_error_pct"])
        assert table[f"{name}_error_pct"][working] == approx(100 * (table[name] / given - 1)[working])
        assert report.summary[f"{name}_rms_from_{reference}"] == approx(np.sqrt(np.mean((table[name] - given) ** 2)))
    efficiency = table["J"] * table[f"KT_{reference}"] / (2 * np.pi * table[f"KQ_{reference}"])
    assert table[f"eta0_{reference}"][:3] == approx(efficiency[:3])


def test_the_pressures_across_a_section_sum_to_its_lift():
    report = open_water(example("dtmb4119", "solver.model=inviscid", "open_water.J=0.833"))
    pressure = columns_of(report, "pressure")
    radial = columns_of(report, "radial")
    assert "eta0_expected_error" not in report.summary or report.summary["eta0_expected_error"] is None
    radius = radial["r_R"][4]
    rows = np.isclose(pressure["r_R"], radius)
    jump = (pressure["Cp_face"] - pressure["Cp_back"])[rows]
    # The pressures are on the undisturbed speed, and the lift on the speed with the induced flow.
    assert np.trapezoid(jump, pressure["x_c"][rows]) == approx(radial["CL"][4], rel=0.08)


def test_the_first_panel_misses_the_noses_suction_at_heavy_load():
    table = columns_of(open_water(example("dtmb4119", "open_water.J=0.4", "propeller.immersion=0.3")), "cavitation")
    middle = (table["r_R"] > 0.4) & (table["r_R"] < 0.9)
    assert (table["Cp_min_back"][middle] < table["Cp_first_panel"][middle]).all()


def test_an_anchor_adds_what_it_says():
    anchored = columns_of(open_water(example("anchored")), "open_water")
    alone = columns_of(open_water(example("anchored", "solver.anchor=null")), "open_water")
    assert anchored["KQ"] - anchored["KQ_anchor"] == approx(alone["KQ"])
    assert alone["eta0_expected_error"][1] == 0.03  # the validation's band for any new blade


def test_four_quadrants_meet_the_regression_ahead():
    keys = {
        "propeller": B4_70,
        "solver": {"method": "series"},
        "open_water": {"astern": True, "J": 0.7 * np.pi * np.tan(np.radians(10))},
    }
    report = open_water(load_case(keys))
    table = columns_of(report, "four_quadrant")
    to_k = np.pi / 8 * (0.7 * np.pi / np.cos(np.radians(10))) ** 2
    starred = [np.interp(10, table["beta_deg"], table[name]) for name in ("CT_star", "CQ_star")]
    # The two fits of the same tests differ by 0.02 in K_T.
    assert to_k * np.array(starred) == approx([report.summary["KT"], report.summary["KQ"]], rel=0.07)


@pytest.fixture(scope="module")
def behind():
    point = {"speed": 7, "thrust": 7e5, "induced_at": {"x": [-60], "y": [0], "z": [30]}}
    return in_wake(load_case({"propeller": SHIP_B4, "inflow": wavy_wake(), "in_wake": point}))


def test_a_wakes_harmonics_are_those_that_it_was_made_of(behind):
    table = columns_of(behind, "wake_harmonics")
    row = np.flatnonzero(table["harmonic"] == 4)[0]
    for name, (amplitude, phase) in WAVES.items():
        found = [table[f"{name}_{part}"][row] for part in ("amplitude", "phase_deg", "cos", "sin")]
        angle = np.radians(phase)
        assert found == approx([amplitude, phase, amplitude * np.cos(angle), amplitude * np.sin(angle)])
    assert behind.summary["mean_swirl"] == approx(0.04)
    assert behind.summary["J_ship"] == approx(7 / (6 * behind.summary["rps"]))


def test_far_ahead_the_disc_draws_like_a_sink(behind):
    (point,) = behind.tables["induced_velocity"]
    assert point["x_R"] == approx(-20)
    assert point["vr"] / point["vx"] == approx(-30 / 60, rel=0.02)


def test_a_calibration_has_the_residual_that_it_reports():
    keys = {"propeller": B4_70, "open_water": {"J": 0.6, "rps": 15}}
    fitted = open_water(load_case(keys | {"solver": {"method": "disc", "calibrate": "panel"}}))
    wanted = open_water(load_case(keys | {"solver": {"method": "panel"}})).summary
    (row,) = fitted.tables["calibration"]
    assert abs(100 * (fitted.summary["KT"] / wanted["KT"] - 1)) <= row["residual_pct"] < 2.5
    assert row["drag"] == approx(0.01, abs=0.005)  # that of any model's section
    # The plain disc is within about a tenth of the panel method, and so needs only mild factors.
    assert (row["pitch_factor"], row["lift_slope_factor"]) == (approx(1, abs=0.1), approx(1, abs=0.5))


def test_a_sections_stress_is_near_its_moment_over_its_modulus(behind):
    table = columns_of(behind, "strength")
    stresses = np.maximum(table["tension"], table["compression"])
    # The rest is the centrifugal pull, and the bending about the section's stiff axis.
    assert stresses[2:6] == approx((np.abs(table["bending_moment"]) / table["modulus"])[2:6], rel=0.25)
    assert behind.summary["max_stress_r_R"] == table["r_R"][stresses.argmax()]


def test_errors_at_given_revolutions_and_thrust_follow_from_the_curves_own():
    case = {"propeller": B4_70, "inflow": {"w": 0}}
    curve = open_water(load_case(case | {"open_water": {"J": [0.5, 0.501], "rps": 15}})).tables["open_water"]
    point = curve[0]
    fixed = in_wake(load_case(case | {"in_wake": {"speed": point["speed"], "rps": 15}})).summary
    assert fixed["torque_expected_error"] / fixed["torque"] == approx(point["KQ_expected_error"] / point["KQ"])
    free = in_wake(load_case(case | {"in_wake": {"speed": point["speed"], "thrust": point["thrust"]}})).summary
    exponent = 2 - np.log(curve[1]["KT"] / point["KT"]) / np.log(0.501 / 0.5)
    assert free["rps_expected_error"] / 15 == approx(point["KT_expected_error"] / point["KT"] / exponent, rel=0.01)


def test_a_uniform_wake_has_no_rotative_efficiency_of_its_own():
    ship = {"speed": 7, "thrust": 7e5, "wake_fraction": 0.25, "eta_R": 1.03}
    summary = in_wake(load_case({"propeller": SHIP_B4, "ship": ship})).summary
    assert (summary["eta_R"], summary["eta_R_field"]) == approx((1.03, 1.0))


def test_the_cavitation_summary_agrees_with_its_tables():
    point = {"speed": 7, "rps": 1.55, "J": [0.5, 0.6, 0.7]}
    water = {"density": 1025, "temperature": 15}
    report = cavitation(load_case({"propeller": SHIP_B4 | {"immersion": 4}, "water": water, "cavitation": point}))
    summary = report.summary
    pattern = columns_of(report, "pattern")
    bucket = columns_of(report, "bucket")
    pressure = 101325 + 1025 * 9.80665 * 4 - 1700
    assert summary["sigma_n"] == approx(pressure / (1025 * (1.55 * 6) ** 2 / 2), rel=1e-3)
    # So light a load cavitates on the face.
    on_face = pattern["side"] == "face"
    assert summary["face_margin"] == approx(pattern["margin"][on_face].min())
    assert (pattern["face_sheet_length"][pattern["margin"] > 0] == 0).all()
    assert pattern["face_sheet_length"][on_face].max() > 0
    assert pattern["sheet_length"].max() == 0
    worst = pattern["margin"].argmin()
    assert (summary["worst_side"], summary["worst_r_R"]) == ("face", pattern["r_R"][worst])
    assert summary["bubble_margin"] > summary["face_margin"]
    sheet = np.maximum(bucket["sigma_back"], bucket["sigma_face"])
    assert (summary["bucket_J"], summary["bucket_sigma"]) == (bucket["J"][sheet.argmin()], sheet.min())
    assert (bucket["sigma_bubble"] <= sheet).all()


def test_the_tip_vortex_margin_and_burrills_share_follow_from_the_operating_point():
    point = {"speed": 5, "rps": 2, "J": 5 / 12}
    report = cavitation(load_case({"propeller": SHIP_B4, "water": {"density": 1025}, "cavitation": point}))
    summary = report.summary
    unit = 1025 * 12**2 / 2
    at_top = summary["sigma_n"] - 1025 * 9.80665 * 0.9 * 3 / unit
    speed_squared = (5 / 12) ** 2 + (0.9 * np.pi) ** 2
    inception = report.tables["bucket"][0]["sigma_tip_vortex"]
    assert summary["tip_vortex_margin"] == approx((at_top - inception) / speed_squared, rel=0.01)
    # Carmichael's fit of the chart, solved for the percentage.
    at_07 = (5 / 12) ** 2 + (0.7 * np.pi) ** 2
    root = (summary["sigma_n"] / at_07) ** 0.2
    loading = summary["thrust"] / (unit * at_07 * np.pi * 9 * summary["area_ratio"] * (1.067 - 0.229 * 0.8))
    assert summary["burrill_back_percent"] == approx(
        (loading - 0.523 * root + 0.3064) / (0.0305 * root - 0.0174), rel=0.03
    )


def test_the_shafts_loads_are_the_sum_of_its_blades():
    point = {"speed": 7, "rps": 1.7, "points": {"x": [0, 0], "y": [0, 1], "z": [4.5, 5]}}
    report = blade_rate(load_case({"propeller": SHIP_B4, "inflow": wavy_wake(), "blade_rate": point}))
    summary = report.summary
    first, second = report.tables["shaft"]
    blade = columns_of(report, "blade")
    assert (summary["blade_frequency"], first["frequency"], second["frequency"]) == approx((6.8, 6.8, 13.6))
    for name in ("thrust", "torque"):
        amplitude = 4 * 2 * np.mean(blade[name] * np.exp(4j * np.radians(blade["theta_deg"])))
        assert first[name] * np.exp(1j * np.radians(first[f"{name}_phase_deg"])) == approx(amplitude)
    for name in LOADS:
        mean = summary["thrust"] if name in ("thrust", "force_y", "force_z") else summary["torque"]
        assert summary[f"{name}_amplitude"] == approx(first[name])
        assert (summary[f"{name}_pct"], first[f"{name}_pct"]) == approx([100 * first[name] / mean] * 2)
    # The damping lies between the steady slope of the thrust, with all its downwash, and that of strips with none.
    thrusts = [
        in_wake(load_case({"propeller": SHIP_B4, "inflow": {"w": 0.3}, "in_wake": {"speed": v, "rps": 1.7}})).summary[
            "thrust"
        ]
        for v in (6.9, 7.1)
    ]
    by_strips = np.pi * 1000 * (0.55 * np.pi * 9) * (0.6 * np.pi * 1.7 * 6)
    assert (thrusts[0] - thrusts[1]) / (0.2 * 0.7) < summary["axial_damping"] < by_strips
    strips = columns_of(report, "strips")
    middle = strips["r_R"] == np.unique(strips["r_R"])[4]
    assert np.corrcoef(strips["incidence_deg"][middle], strips["CL"][middle])[0, 1] > 0
    pulses = columns_of(report, "pressures")
    assert summary["pressure_amplitude"] == approx(pulses["amplitude"][pulses["order"] == 1].max())
    for name in ("thrust", "torque", "pressure"):
        band = summary["amplitude_error_pct"] / 100 * summary[f"{name}_amplitude"]
        assert summary[f"{name}_amplitude_expected_error"] == approx(band)


def test_full_throttle_is_at_one_of_the_engines_limits():
    report = powering(released("size-tug"))
    summary = report.summary
    rated_rps = 1600 / 60 / 7.22
    assert summary["top_rps"] == approx(rated_rps)
    curve = columns_of(report, "speed_power")
    assert summary["top_brake_power"] == approx(
        np.exp(np.interp(summary["top_speed"], curve["V"], np.log(curve["brake_power"]))), rel=0.01
    )
    allowed = (curve["rps"] <= rated_rps) & (curve["brake_power"] / curve["rps"] <= 1050e3 / rated_rps)
    assert curve["within_limits"].tolist() == allowed.tolist()
    at_rest = report.tables["pull"][0]
    assert max(
        summary["bollard_rps"] / rated_rps, at_rest["brake_power"] / at_rest["rps"] * rated_rps / 1050e3
    ) == approx(1)
    assert (summary["limit"], summary["trial_speed"]) == ("rps", summary["top_speed"])  # it has no sea margin
    assert summary["bollard_pull"] == approx(2 * at_rest["thrust"] * (1 - 0.04))
    # At rest, a nozzle of type 19A gives about half of the thrust (Oosterveld).
    assert at_rest["nozzle_thrust"] / at_rest["thrust"] == approx(0.51, abs=0.03)


def test_a_duty_beyond_the_series_is_not_feasible():
    case = CASES / "size-merchant/size-merchant.yaml"
    for diameter, expected in ((6, True), (1, False)):
        rows = size(load_case(case, [f"size.diameter.max={diameter}"])).tables["candidates"]
        assert {row["feasible"] for row in rows} == {expected}


def test_a_sized_propeller_is_the_customary_share_of_the_optimum():
    summary = size(example("size-merchant", "water.density=1025")).summary
    assert summary["diameter"] == approx(0.95 * summary["optimum_diameter"])
    speed_squared = (0.7 * summary["speed"]) ** 2 + (0.7 * np.pi * summary["rps"] * summary["diameter"]) ** 2
    assert summary["sigma_07"] == approx((101325 + 1025 * 9.80665 * 5 - 1700) / (1025 * speed_squared / 2), rel=1e-3)
