import numpy as np
import pytest
from scipy import stats
from support import example, inline

from propcli import CaseError, fin_angle

FIN = {"span": 0.075, "root_chord": 0.106, "tip_chord": 0.04, "sweep": 22, "root_y": 0.09}
DATUM_Y = 0.09 - 0.5197 * 0.075
Y = np.linspace(-0.1, 0.1, 21)
Z = np.array([[-0.02], [0.03]])
ANGLES = {"port": -24.0, "starboard": 22.0}


@pytest.fixture
def analyse(make_case):
    return lambda propeller=None, **keys: fin_angle(make_case(propeller=propeller or {}, fin_angle=keys))


def sweeps(port_peak, starboard_peak, sign=1):
    port = np.array([4, 4, 4, 4, 0, 8, 14])
    starboard = np.array([-8, -4, 0, 4, 0, 0, 0])
    eta = 0.7 - sign * (2e-4 * (port - port_peak) ** 2 + 3e-4 * (starboard - starboard_peak) ** 2)
    return inline(port_deg=port, starboard_deg=starboard, eta=eta)


def test_known_parabolas_are_recovered(analyse):
    rng = np.random.default_rng(15)
    for port, starboard in rng.uniform((1, -7), (13, 3), (10, 2)):
        summary = analyse(tests=sweeps(port, starboard)).summary
        assert (summary["port_tested"], summary["starboard_tested"]) == pytest.approx((port, starboard))
        assert summary["port_tested_high"] - port == pytest.approx(np.sqrt(0.005 * (0.7 - 3e-4 * starboard**2) / 2e-4))
        assert summary["port_best_tested"] == min((0, 4, 8, 14), key=lambda angle: abs(angle - port))


@pytest.mark.parametrize(
    ("tests", "expected"),
    [
        (sweeps(20, 0), "peaks outside the tested 0° to 14°; test 18° next"),
        (sweeps(10, 0, -1), "has no peak; test -4° next"),
    ],
)
def test_a_sweep_without_a_peak_suggests_the_next_test(analyse, tests, expected):
    report = analyse(tests=tests)
    assert report.summary["port_tested"] is None
    assert f"The port sweep {expected}" in " ".join(report.warnings)


def test_ratios_of_the_papers_table_3(analyse):
    bare = {"eta_R": 1.0, "eta0": 0.5, "t": 0.2, "w": 0.4}
    fitted = {"eta_R": 1.002, "eta0": 0.497, "t": 1 - 0.8 * 1.023, "w": 1 - 0.6 / 1.016}
    summary = analyse(with_fins=fitted, without_fins=bare).summary
    assert (summary["eta_ratio"], summary["power_saved_pct"]) == pytest.approx((1.035, 3.40), abs=0.005)


def test_surveys_in_every_form_are_read_at_the_datum_line(analyse):
    y, z = np.random.default_rng(16).uniform(-0.11, 0.11, (2, 300))
    for survey in (
        inline(y=Y, z=Z, beta_deg=450 * Y + 100 * Z),
        inline(y=y, z=z, beta_deg=450 * y + 100 * z),
        inline(y=Y, beta_deg=450 * Y),
        inline(y=Y, z=Z, vx=1.2, vz=-1.2 * np.tan(np.radians(450 * Y))),
    ):
        summary = analyse(fin=FIN, survey=survey).summary
        assert (-summary["port_inflow"], summary["starboard_inflow"]) == pytest.approx((450 * DATUM_Y,) * 2, abs=0.03)


@pytest.mark.parametrize(
    "survey",
    [
        inline(y=[-0.1, -0.07, 0.07, 0.1], beta_deg=[-20, -24, 24, 20]),  # it would have to bridge the shaft
        inline(y=Y, z=Z + 0.03, beta_deg=450 * Y),
        inline(y=Y, z=0.02, beta_deg=450 * Y),
        inline(y=Y[11:], beta_deg=22),
    ],
)
def test_a_survey_short_of_the_datum_line_is_an_error(analyse, survey):
    with pytest.raises(CaseError, match="does not reach the port datum line"):
        analyse(fin=FIN, survey=survey)


def test_a_left_handed_ship_mirrors_a_right_handed_one(analyse):
    right = analyse(fin=FIN, survey=inline(y=Y, beta_deg=450 * Y - 1), speed=2)
    left = analyse({"rotation": "left"}, fin=FIN, survey=inline(y=-Y, beta_deg=450 * Y - 1), speed=2)
    for name, value in right.summary.items():
        mirrored = name.replace("port", "starboard") if "port" in name else name.replace("starboard", "port")
        assert left.summary[mirrored] == pytest.approx(value), name
    assert "contradicts" not in " ".join(left.warnings + right.warnings)
    assert "contradicts the hand" in " ".join(analyse({"rotation": "left"}, inflow_angle=ANGLES).warnings)


def test_own_ships_add_to_or_replace_the_correlation(analyse):
    ships = {"beta_deg": [-30, 28], "alpha_deg": [12, -6], "alpha_low": [9, None], "alpha_high": [14, -2]}
    inflow = np.array([-30, 28, -30, -30, 28])
    setting = np.array([12, -6, 9, 14, -2])
    own = analyse(inflow_angle=ANGLES, ships=ships, correlation="replace").summary
    line = stats.linregress(inflow, setting)
    spread = line.stderr * np.sqrt(5 * inflow.var() * 1.2 + (22 - inflow.mean()) ** 2)
    assert own["starboard_angle"] == pytest.approx(line.intercept + 22 * line.slope)
    assert own["starboard_angle_high"] - own["starboard_angle"] == pytest.approx(stats.t.ppf(0.975, 3) * spread)
    assert len(analyse(inflow_angle=ANGLES, ships=ships).tables["correlation"]) == 9
    assert "outside the 21° to 25°" in " ".join(analyse(inflow_angle={"port": -12, "starboard": 22}).warnings)


def test_thrust_peaks_where_lift_and_induced_drag_say(analyse):
    """Without stall or friction, C_L sin β − k C_L² cos β is greatest at C_L = tan β / 2k."""
    polar = inline(alpha_deg=[-40, 40], cl=2 * np.pi * np.radians([-40, 40]), cd=0)
    report = analyse(fin=FIN, inflow_angle={"port": -10, "starboard": 10}, polar=polar, speed=2)
    best = report.tables["loads"][0]
    area = 0.075 * 0.073
    assert best["CL"] == pytest.approx(np.pi * 0.075**2 / area * np.tan(np.radians(10)), rel=0.01)
    assert best["thrust"] == pytest.approx(best["C_thrust"] * 999.1 * 2 * area, rel=1e-4)
    assert best["C_root_moment"] == pytest.approx(4 / (3 * np.pi) * best["CL"], rel=0.03)  # nearly elliptic loading
    assert report.summary["port_lattice_angle"] == pytest.approx(10 - best["attack_deg"])


def test_the_standard_rudder_is_for_full_scale_only(analyse):
    assert "rudder" not in analyse({"diameter": 0.25}, inflow_angle=ANGLES).tables
    report = analyse({"diameter": 6}, inflow_angle=ANGLES)
    assert report.column("rudder", "from_m") == pytest.approx([6.2, 4.5, 1.8, 1.84])
    assert report.column("rudder", "to_m") == pytest.approx([6.2, 4.98, 1.992, 2.042])


def test_every_route_shows_side_by_side():
    assert len(fin_angle(example("fin-survey")).tables["setting_angles"]) == 5
