from collections import Counter

import meshio
import numpy as np
import pytest
from support import MODEL, example, inline
from threadpoolctl import threadpool_limits

from propcli import CaseError, open_water
from propcli.export.surfaces import STL_RECORD
from propcli.model.model import model_of
from propcli.solver.flow.inflow import Inflow
from propcli.solver.geometry.series import wageningen_b
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings


def forces(*overrides):
    report = open_water(example("kp505", "open_water.J=[0.3, 0.7]", "propeller.measured=null", *overrides))
    return np.array([report.column("open_water", name) for name in ("KT", "KQ")])


def test_results_do_not_depend_on_hand_size_threads_or_other_points():
    usual = forces()
    assert (forces("propeller.rotation=left") == usual).all()
    assert forces("propeller.diameter=0.5", "open_water.rps=3.65") == pytest.approx(usual, rel=1e-12)
    assert (forces("open_water.J=[0, 0.3, 0.7]")[:, 1:] == usual).all()
    with threadpool_limits(3):
        assert (forces() == usual).all()


@pytest.mark.parametrize(("name", "advance_ratio"), [("dtmb4119", 0.833), ("kp505", 0.7), ("b4-70", 0.7)])
def test_the_default_grid_is_within_1_percent_of_a_fine_one(name, advance_ratio):
    blade = model_of(example(name)).blade
    coarse, fine = (
        PanelMethod(blade, PanelSettings(grid)).solve(advance_ratio, MODEL) for grid in ((15, 10), (40, 24))
    )
    assert (coarse.kt, coarse.kq) == pytest.approx((fine.kt, fine.kq), rel=0.01)


@pytest.mark.parametrize("member", [(2, 0.3, 0.5), (5, 0.75, 1.4)])
def test_interpolating_in_wake_pitch_changes_nothing_that_matters(member):
    method = PanelMethod(wageningen_b(*member), PanelSettings())
    for advance_ratio in (0.0, 0.3, 0.5):
        point = method.solve(advance_ratio, MODEL)
        assert point.kt == pytest.approx(method.at_pitch(point.wake_pitch, advance_ratio, MODEL).kt, abs=5e-5)


def test_radial_inflow_loads_the_radii_where_it_is_slow():
    method = PanelMethod(model_of(example("kp505")).blade, PanelSettings())
    radii = np.array([0.2, 1.0])
    even = method.solve(1.0, MODEL, Inflow.from_means(radii, np.full(2, 0.7), np.zeros(2)))
    assert even.kt == pytest.approx(method.solve(0.7, MODEL).kt, rel=1e-7)
    sheared = method.solve(1.0, MODEL, Inflow.from_means(radii, np.array([0.52, 0.82]), np.zeros(2)))
    change = sheared.radial.circulation - even.radial.circulation
    assert change[0] > 0 > change[-2]


@pytest.mark.parametrize("seed", range(16))
def test_random_blades_run_from_bollard_pull_to_zero_thrust(make_case, seed):
    rng = np.random.default_rng(seed)
    x = np.array([0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1])
    blades = 2 + seed % 6
    area_ratio = rng.uniform(0.3, 1.1)
    radial = inline(
        r_R=x,
        c_D=4.2 * area_ratio / blades * (x + 0.25) * np.sqrt(1 - x),
        P_D=rng.uniform(0.5, 1.6),
        t_D=0.04 - 0.037 * x,
        f_c=rng.uniform(0, 0.03),
        skew_deg=rng.uniform(0, 60) * ((x - 0.2) / 0.8) ** 2,
    )
    report = open_water(make_case(propeller={"blades": blades, "diameter": 0.25, "radial": radial}))
    thrust = report.column("open_water", "KT")
    assert not report.failures
    assert np.isfinite(report.column("open_water", "KQ")).all()
    assert thrust[0] > 0 > thrust[-1]
    assert (np.diff(thrust) < 0).all()
    assert_closed(triangles(report))


def test_a_grid_too_large_for_memory_is_refused_with_its_size():
    with pytest.raises(CaseError, match=r"solver.grid \[900, 900\] needs [\d,.]+ GB"):
        forces("solver.grid=[900, 900]")


def test_full_scale_is_corrected_once():
    ship = open_water(example("kp505", "open_water.J=0.7", "propeller.diameter=7.9", "open_water.rps=1.7"))
    model = open_water(example("kp505", "open_water.J=0.7"))
    direct = ship.column("open_water", "KQ")
    assert ship.column("open_water_ship", "KQ") == pytest.approx(direct, rel=1e-12)
    # The whole blade's rough drag, against the ITTC's correction from one section.
    assert direct == pytest.approx(model.column("open_water_ship", "KQ"), rel=0.01)
    assert direct < model.column("open_water", "KQ")


def test_cavitation_number_worked_by_hand():
    keys = ("propeller.diameter=7.9", "open_water.rps=1.7", "propeller.immersion=6.7", "water.kind=sea")
    report = open_water(example("kp505", "open_water.J=0.7", *keys))
    row = report.tables["cavitation"][5]
    radius = row["r_R"] * 3.95
    mid_chord = np.radians(row["theta_deg"]) - model_of(example("kp505")).blade.at(row["r_R"]).skew.item()
    static = 101325 + 1026 * 9.807 * (6.7 - radius * np.cos(mid_chord)) - 1670
    speed_squared = (0.7 * 1.7 * 7.9) ** 2 + (2 * np.pi * 1.7 * radius) ** 2
    assert row["sigma"] == pytest.approx(static / (513 * speed_squared), rel=1e-3)
    assert row["margin"] == pytest.approx(row["sigma"] + min(row["Cp_min_back"], row["Cp_min_face"]))


def triangles(report):
    return np.frombuffer(report.attachments["propeller.stl"], STL_RECORD, offset=84)["corners"].astype(float)


def assert_closed(corners):
    """One surface without handles, on which every edge is walked once each way."""
    vertices, index = np.unique(corners.reshape(-1, 3), axis=0, return_inverse=True)
    index = index.reshape(-1, 3)
    edges = Counter(zip(index.ravel().tolist(), np.roll(index, -1, axis=1).ravel().tolist(), strict=True))
    assert all(count == 1 == edges[b, a] for (a, b), count in edges.items())
    assert len(vertices) - len(edges) // 2 + len(index) == 2


@pytest.mark.parametrize(("rotation", "hand"), [("right", 1), ("left", -1)])
def test_the_solid_has_the_right_volume_and_hand(make_case, rotation, hand):
    radial = inline(r_R=[0.2, 0.6, 1], c_D=0.2, P_D=1.0, t_c=0.1, f_c=0.02)
    propeller = {"blades": 3, "diameter": 2, "radial": radial, "rotation": rotation}
    corners = triangles(open_water(make_case(propeller=propeller, open_water={"J": 0.5})))
    assert_closed(corners)
    blades = 3 * 0.8 * 0.707 * 0.4 * 0.04  # the closed NACA 66 section fills 0.707 of its rectangle
    hub = np.pi * 0.2**2 * np.ptp(corners[..., 0])
    assert np.linalg.det(corners).sum() / 6 == pytest.approx(blades + hub, rel=0.01)
    # Turning clockwise, the upright blade leads with its starboard edge, and that edge is ahead.
    top = corners[corners[..., 2] > 0.9]
    assert hand * top[np.argmin(top[:, 0]), 1] > 0.1


def test_vtk_opens_in_meshio_and_its_pressures_add_up_to_the_thrust(tmp_path):
    report = open_water(example("dtmb4119", "open_water.J=0.833", "solver.model=inviscid"))
    (tmp_path / "propeller.vtk").write_bytes(report.attachments["propeller.vtk"])
    mesh = meshio.read(tmp_path / "propeller.vtk")
    corners = mesh.points[mesh.cells_dict["quad"]]
    areas = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]) / 2
    assert mesh.cell_data["pressure"][0] @ areas[:, 0] == pytest.approx(
        report.tables["open_water"][0]["thrust"], rel=0.02
    )


def test_torque_is_smooth_enough_in_pitch_for_finite_differences():
    pitches = 1 + 1e-4 * np.arange(12)
    torque = [PanelMethod(wageningen_b(4, 0.55, pitch), PanelSettings()).solve(0.6, MODEL).kq for pitch in pitches]
    scatter = torque - np.polynomial.Polynomial.fit(pitches, torque, 2)(pitches)
    assert np.abs(scatter).max() < 1e-6 * torque[0]
