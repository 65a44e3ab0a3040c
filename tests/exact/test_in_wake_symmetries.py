"""What symmetry, momentum and the blade's angle of attack require."""

import numpy as np
import pytest
from support import B4_70, MODEL, example, inline

from propcli import in_wake, open_water
from propcli.model.model import model_of
from propcli.solver.flow.inflow import Inflow, Ring
from propcli.solver.geometry.series import wageningen_b
from propcli.solver.numerics.arrays import cylindrical
from propcli.solver.propeller.disc.calibration import calibrate
from propcli.solver.propeller.disc.field import induced_velocity
from propcli.solver.propeller.disc.method import DiscMethod, DiscSettings
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings

X = np.array([[0.1], [1.0]])
THETA = np.arange(0, 360, 10.0)
SIN = np.sin(np.radians(THETA))
COS = np.cos(np.radians(THETA))


@pytest.fixture
def run(make_case):
    def summary(inflow, rotation="right", method="disc", **point):
        keys = {"propeller": B4_70 | {"rotation": rotation}, "solver": {"method": method}, "inflow": inflow}
        return in_wake(make_case(**keys, in_wake={"speed": 2.0} | (point or {"rps": 10})))

    return summary


@pytest.mark.parametrize("method", ["panel", "disc", "series"])
def test_uniform_inflow_is_open_water(run, make_case, method):
    behind = run(inline(r_R=X, w=0.25), method=method).summary
    case = make_case(propeller=B4_70, solver={"method": method}, open_water={"J": 0.6, "rps": 10})
    (alone,) = open_water(case).tables["open_water"]
    for name in ("KT", "KQ", "eta0", "thrust", "power"):
        assert behind[name] == pytest.approx(alone[name], rel=1e-7)
    assert (behind["w_nominal"], behind["w_effective"], behind["eta_R"]) == pytest.approx((0.25, 0.25, 1), abs=1e-7)
    assert behind["force_y"] == behind["force_z"] == behind["moment_y"] == 0


def test_mirroring_wake_and_propeller_mirrors_the_forces(run):
    vx, vt = np.random.default_rng(7).uniform(-0.1, 0.1, (2, 2, len(THETA)))
    right = run(inline(r_R=X, theta_deg=THETA, vx=0.8 + vx, vt=vt)).summary
    left = run(inline(r_R=X, theta_deg=-THETA, vx=0.8 + vx, vt=-vt), "left").summary
    for name in ("thrust", "torque", "force_z", "moment_y", "thrust_z", "w_effective"):
        assert left[name] == pytest.approx(right[name], rel=1e-9)
    for name in ("force_y", "moment_z", "thrust_y"):
        assert left[name] == pytest.approx(-right[name], rel=1e-9)
        assert right[name] != 0


@pytest.mark.parametrize("method", ["panel", "disc"])
@pytest.mark.parametrize(("rotation", "against"), [("right", -0.1), ("left", 0.1)])
def test_swirl_against_the_rotation_raises_thrust(run, method, rotation, against):
    def thrust(**swirl):
        return run(inline(r_R=X, vx=0.8, **swirl), rotation, method).summary["thrust"]

    assert thrust(vt=against) == thrust(swirl=0.1) > 1.05 * thrust()


@pytest.mark.parametrize(("rotation", "descending_side"), [("right", 1), ("left", -1)])
def test_upward_flow_loads_the_descending_blade(run, rotation, descending_side):
    """That blade meets the flow, so its angle of attack rises: more thrust on its side, and more drag, upwards."""
    report = run(inline(r_R=X, theta_deg=THETA, vx=0.8, vt=-0.1 * SIN, vr=0.1 * COS), rotation)
    summary = report.summary
    assert summary["force_z"] > abs(summary["force_y"])
    assert descending_side * summary["thrust_y"] > abs(summary["thrust_z"])
    assert summary["moment_z"] == pytest.approx(summary["thrust"] * summary["thrust_y"])
    load = report.column("blade_load", "thrust")
    assert descending_side * np.sin(np.radians(report.column("blade_load", "theta_deg")[np.argmax(load)])) > 0.9
    assert 4 * load.mean() == pytest.approx(summary["thrust"])


def test_a_slow_top_raises_the_thrust_and_pushes_against_the_top_blade(run):
    summary = run(inline(r_R=X, theta_deg=THETA, vx=0.8 - 0.15 * COS)).summary
    assert summary["thrust_z"] > 0 > summary["moment_y"]
    assert summary["force_y"] < 0  # a right-handed blade at the top moves to starboard


@pytest.mark.parametrize("control", ["thrust", "power"])
def test_revolutions_are_recovered_from_thrust_or_power(run, control):
    inflow = inline(r_R=X, vx=0.5 + 0.4 * X)
    value = run(inflow, method="panel").summary[control]
    assert run(inflow, method="panel", **{control: value}).summary["rps"] == pytest.approx(10, rel=1e-7)


@pytest.mark.parametrize(
    ("name", "advance_ratio"), [("dtmb4119", 0.8), ("kp505", 0.7), ("b4-70", 0.5), ("pre-swirl", 0.35)]
)
def test_a_calibrated_disc_follows_its_reference(name, advance_ratio):
    blade = model_of(example(name)).blade
    reference = PanelMethod(blade, PanelSettings())
    disc = calibrate(blade, DiscSettings(), reference, MODEL, (advance_ratio - 0.1, advance_ratio + 0.1)).method
    for j in advance_ratio + np.linspace(-0.1, 0.1, 6):
        ours = disc.solve(j, MODEL)
        theirs = reference.solve(j, MODEL)
        assert (ours.kt, ours.kq) == pytest.approx((theirs.kt, theirs.kq), rel=0.025)


def test_induced_speed_is_gamma_over_h_far_behind_and_half_at_the_disc():
    method = DiscMethod(wageningen_b(4, 0.7, 1), DiscSettings())
    angles = np.radians(THETA)
    point = method.solve(
        0.8, MODEL, Inflow((Ring(1, angles, np.array([0.8 - 0.1 * COS, 0 * COS, 0 * COS])),))
    ).induced_flow
    radii = point.grid.radii
    gamma = point.circulation.mean(axis=1)

    def mean_at(x):
        positions = cylindrical(np.array(x), radii[:, None], point.grid.angles).reshape(-1, 3)
        return induced_velocity(point, positions).reshape(5, 16, 3).mean(axis=1).T

    assert mean_at(30.0)[:2] == pytest.approx(np.array([gamma / point.helix, -gamma / radii]), rel=1e-3)
    assert mean_at(-30.0) == pytest.approx(0, abs=1e-4)
    for x in (-1e-5, 1e-5):
        assert mean_at(x)[0] == pytest.approx(gamma / point.helix / 2, rel=2e-3)
    assert mean_at(0.0)[0] * method.tip_factor(point.helix) == pytest.approx(gamma / point.helix / 2)


def test_induced_velocity_is_the_gradient_of_the_papers_potential():
    point = DiscMethod(wageningen_b(4, 0.7, 1), DiscSettings()).solve(0.6, MODEL).induced_flow
    circulation = point.circulation * np.random.default_rng(8).uniform(0.5, 1.5, (5, 16))
    point = type(point)(**vars(point) | {"circulation": circulation})
    nodes, weights = np.polynomial.legendre.leggauss(12)
    grid = point.grid
    radius = (grid.radii[:, None] + nodes * np.diff(grid.edges)[0] / 2).reshape(-1, 1)
    angle = (grid.angles[:, None] + nodes * np.pi / 16).ravel()
    strength = np.kron(circulation, np.outer(weights, weights)) * np.diff(grid.edges)[0] * np.pi / 32

    def potential(x, r, theta):
        d2 = r**2 + radius**2 - 2 * r * radius * np.cos(angle - theta)
        s = np.sqrt(x**2 + d2)
        return (strength * (radius / (point.helix * s) - r * np.sin(angle - theta) / d2 * (1 + x / s))).sum() / (
            4 * np.pi
        )

    for x, r, theta in ((-0.15, 0.3, 1.0), (0.2, 0.6, 4.0)):
        gradient = [potential(*([x, r, theta] + 1e-20j * step)).imag * 1e20 for step in np.eye(3)]
        (velocity,) = induced_velocity(point, cylindrical(np.array([x]), r, np.array(theta)))
        assert velocity == pytest.approx([gradient[0], gradient[2] / r, gradient[1]], abs=2e-5)
