"""Results that are worked out from others, each against a law or a second route that does not share its code."""

import numpy as np
import pytest
from support import B4_70, example, numbers

from propcli import cavitation, fin_angle, in_wake, load_case, load_variation, open_water, powering, stern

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
