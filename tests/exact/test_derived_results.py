"""Results that are worked out from others, each against a law or a second route that does not share its code."""

import numpy as np
import pytest
from support import B4_70, MODEL, example, inline, numbers

from propcli import cavitation, fin_angle, in_wake, load_case, load_variation, open_water, powering, stern
from propcli.model.model import model_of
from propcli.solver.geometry.blade import Blade
from propcli.solver.numerics.regression import is_significant
from propcli.solver.optimise.least_loss import least_loss
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings

KNOT = 1852 / 3600
FERRY = {"series": "wageningen-b", "blades": 4, "diameter": 4.0, "area_ratio": 0.6, "pitch_ratio": 1.0}
SPEEDS = np.array([14.0, 16.0, 18.0])  # kn
RESISTANCES = np.array([300.0, 410.0, 560.0])  # kN


def speed_power(resistance, **keys):
    case = {"water": {"kind": "sea"}, "propeller": FERRY, "powering": {"resistance": resistance, **keys}}
    return powering(load_case(case)).tables["speed_power"]


def test_effective_power_is_resistance_times_speed():
    rows = speed_power({"V [kn]": SPEEDS, "PE [kW]": RESISTANCES * SPEEDS * KNOT})
    assert numbers(rows, "R") == pytest.approx(1e3 * RESISTANCES)


@pytest.mark.parametrize("shafts", [1, 2, 3])
def test_propulsive_efficiency_is_the_product_of_its_three_parts(shafts):
    table = {"V [kn]": SPEEDS, "R [kN]": RESISTANCES}
    rows = speed_power(table, shafts=shafts, wake_fraction=0.2, thrust_deduction=0.12, eta_R=1.03)
    assert numbers(rows, "eta_D") == pytest.approx(numbers(rows, "eta0") * (0.88 / 0.8) * 1.03)


def test_the_back_cavitates_at_heavy_load_and_the_face_at_light_load():
    heavy, light = cavitation(example("dtmb4119", "cavitation.J=[0.4, 1.15]")).tables["bucket"]
    assert heavy["sigma_back"] > 5 * heavy["sigma_face"]
    assert light["sigma_face"] > 5 * light["sigma_back"]


def test_the_tip_vortex_follows_mccormicks_scaling_of_the_blades_own_lift():
    """σ = 0.06 C_L² Re^0.4 at 0.9R, with the lift and the chord taken from `open-water`."""
    advance = 0.5
    rps = 10.0
    keys = (f"cavitation={{J: {advance}, rps: {rps}}}", f"open_water={{J: {advance}, rps: {rps}}}")
    case = example("dtmb4119", *keys, "solver.grid=[20, 20]")
    curve = open_water(case)
    lift = np.interp(0.9, curve.column("radial", "r_R"), curve.column("radial", "CL"))
    chord = np.interp(0.9, curve.column("geometry", "r_R"), curve.column("geometry", "c_D"))
    speed = np.hypot(advance, 0.9 * np.pi)  # over n D
    viscosity = curve.provenance["settings"]["water"]["viscosity"]
    reynolds = speed * chord * rps * curve.summary["diameter"] ** 2 / viscosity
    expected = 0.06 * lift**2 * reynolds**0.4 * speed**2
    # The two lifts differ by the induced velocity and the viscous loss, and enter squared.
    assert cavitation(case).tables["bucket"][0]["sigma_tip_vortex"] == pytest.approx(expected, rel=0.2)


def test_the_load_variation_coefficients_carry_the_ship_from_one_speed_to_the_next():
    """Δn/n = ξ_n ΔP/P + ξ_V ΔV/V must hold along the trial curve itself."""
    rows = load_variation(example("tanker")).tables["ship"]
    slow, middle, fast = (row for row in rows if row["configuration"] == rows[0]["configuration"])
    change = {name: np.log(fast[name] / slow[name]) for name in ("rpm", "delivered_power", "speed")}
    predicted = middle["xi_n"] * change["delivered_power"] + middle["xi_V"] * change["speed"]
    assert predicted == pytest.approx(change["rpm"], rel=0.01)


def test_the_jet_and_swirl_losses_are_those_of_momentum_theory():
    """Each annulus leaves behind the kinetic energy of the momentum that its thrust and torque give the water."""
    speed = 2.0
    rps = 12.0
    diameter = B4_70["diameter"]
    point = {"speed": speed, "rps": rps}
    case = load_case({"propeller": B4_70, "inflow": {"vx": 1}, "stern": point, "in_wake": point})
    loading = in_wake(case)
    density = loading.provenance["settings"]["water"]["density"]
    radius = loading.column("radial", "r_R") * diameter / 2
    width = loading.column("radial", "dx")
    area = 2 * np.pi * radius * width * diameter / 2
    thrust = loading.column("radial", "dKT_dx") * width * density * rps**2 * diameter**4
    torque = loading.column("radial", "dKQ_dx") * width * density * rps**2 * diameter**5
    jet = np.sqrt(speed**2 + 2 * thrust / (density * area)) - speed
    mass_flow = density * area * (speed + jet / 2)
    swirl = torque / (mass_flow * radius)
    (losses,) = stern(case).tables["power"]
    # A strip's listed radius is not quite its middle.
    assert losses["jet_power"] == pytest.approx(mass_flow @ jet**2 / 2, rel=0.02)
    assert losses["swirl_power"] == pytest.approx(mass_flow @ swirl**2 / 2, rel=0.02)


@pytest.mark.parametrize("diameter", [0.25, 6.0])
def test_the_circulation_gives_the_thrust_by_kutta_and_joukowski(diameter):
    rps = 4 / diameter
    propeller = B4_70 | {"diameter": diameter}
    keys = {"speed": 0.7 * rps * diameter, "rps": rps}
    report = in_wake(load_case({"propeller": propeller, "inflow": {"vx": 1}, "in_wake": keys}))
    density = report.provenance["settings"]["water"]["density"]
    radius = report.column("radial", "r_R") * diameter / 2
    width = report.column("radial", "dx") * diameter / 2
    thrust = 4 * density * (report.column("radial", "circulation") * 2 * np.pi * rps * radius) @ width
    # This leaves out the induced swirl and the drag.
    assert thrust == pytest.approx(report.summary["thrust"], rel=0.15)


def test_a_fins_load_acts_at_the_centroid_of_an_elliptic_loading():
    """Near enough, a tapered fin on a wall carries half an ellipse, whose centroid is at 4/3π of the span."""
    span = 0.3
    root = 0.12
    tip = 0.05
    speed = 3.0
    keys = {
        "fin": {"span": span, "root_chord": root, "tip_chord": tip},
        "inflow_angle": {"port": -20, "starboard": 20},
        "speed": speed,
    }
    report = fin_angle(load_case({"fin_angle": keys}))
    density = report.provenance["settings"]["water"]["density"]
    for row in report.tables["loads"]:
        lift = row["CL"] * density * speed**2 / 2 * span * (root + tip) / 2
        assert row["root_moment"] == pytest.approx(lift * 4 / (3 * np.pi) * span, rel=0.05)


def test_welchs_test_is_two_sided():
    """Student's t at 97.5% with 10 degrees of freedom is 2.228."""
    assert [is_significant(difference, [(1.0, 10)], 0.95) for difference in (2.2, 2.25, -2.25)] == [False, True, True]


def test_below_its_table_a_resistance_goes_as_the_square_of_the_speed():
    (row,) = speed_power({"V [kn]": SPEEDS, "R [kN]": RESISTANCES}, speeds=["7 kn"])
    assert row["R"] == pytest.approx(300e3 / 4)


def test_a_skewed_section_meets_the_wakes_peak_and_the_least_depth_late():
    """A right-handed blade's section is at the top when the generator line is its skew past the top."""
    radial = example("dtmb4119").propeller.radial
    blade = {"blades": 3, "diameter": 5, "immersion": 4}
    blade["radial"] = inline(**radial.columns | {"skew_deg": 30 * (radial["r_R"] - 0.2) / 0.6})
    theta = np.arange(0, 360, 5)
    wake = inline(r_R=[[0.1], [1.0]], theta_deg=theta, vx=0.8 - 0.2 * np.cos(np.radians(theta)))
    for inflow, column in ((None, "sigma"), (wake, "margin")):
        # Deep down, the change of depth round the revolution hardly counts.
        propeller = blade | {"immersion": 4 if inflow is None else 100}
        keys = {"propeller": propeller, "inflow": inflow, "cavitation": {"speed": 12, "rps": 4}}
        rows = [row for row in cavitation(load_case(keys)).tables["pattern"] if row["r_R"] == 0.8]
        assert min(rows, key=lambda row: row[column])["theta_deg"] == pytest.approx(30, abs=5)


def test_the_tip_is_unloaded_by_the_square_of_the_span():
    point = PanelMethod(model_of(example("dtmb4119")).blade, PanelSettings()).solve(0.833, MODEL)
    span = (point.radial.radius_ratio - 0.2) / 0.8
    assert least_loss(point, 0.15, 0.3) / least_loss(point, 0.15, 0) == pytest.approx(1 - 0.3 * span**2)


def test_a_stators_friction_is_the_momentum_that_the_flow_loses():
    stator = {"x": -12, "chord": 1.0, "fins": 4, "angle": 0}
    keys = {"propeller": FERRY, "water": {"density": 1000}, "stator": stator, "stern": {"speed": 8, "thrust": 2e5}}
    report = stern(load_case(keys))
    lost = 1000 * 8**2 * np.pi * 2**2 * (1 - 1 / 36) * (1 - report.summary["mean_vx_towed"])
    # The fins' thickness slows the flow a little too, and their friction is spread to nothing at the tip.
    assert lost == pytest.approx(report.tables["forces"][0]["friction"], rel=0.1)


def test_the_mean_pitch_is_weighted_by_chord_and_radius():
    x = np.array([0.2, 0.6, 1.0])
    ones = np.ones(3)
    blade = Blade(4, 0.2, x, 0.1 * ones, 0.5 + x, 0.01 * ones, 0 * x, 0 * x, 0 * x)
    assert blade.mean_pitch == pytest.approx(0.5 + (2 / 3) * (1 - 0.2**3) / (1 - 0.2**2))
