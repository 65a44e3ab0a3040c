import numpy as np
import pytest
from scipy.optimize import minimize
from support import example, inline

from propcli import CaseError, cavitation, in_wake, open_water, optimise_blade
from propcli.analyses.optimise_blade import tables
from propcli.model.design.search import find_blade
from propcli.model.design.study import study_of
from propcli.model.model import model_of
from propcli.solver.optimise.ledger import SearchMonitor

RADII = [0.18, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 1.0]
TANKER = {
    "r_R": RADII,
    "c_D": [0.204, 0.250, 0.300, 0.305, 0.280, 0.220, 0.165, 0.0],
    "P_D": [0.66, 0.70, 0.745, 0.755, 0.745, 0.72, 0.70, 0.68],
    "t_D": [0.0415, 0.0359, 0.0265, 0.0171, 0.0124, 0.0077, 0.0054, 0.003],
    "f_c": [0.030, 0.030, 0.027, 0.022, 0.020, 0.018, 0.016, 0.015],
}
DUTY = {"speed": "14.5 kn", "rps": "105 rpm", "thrust": "850 kN"}


@pytest.fixture
def tanker(make_case):
    def make(radial=TANKER, propeller=(), **keys):
        return make_case(
            water={"kind": "sea"},
            propeller={"blades": 4, "diameter": 6.5, "immersion": 8, "material": "cu3", "radial": radial}
            | dict(propeller),
            inflow={"r_R": [0.18, 0.5, 1], "vx": [0.45, 0.68, 0.83]},
            optimise_blade=DUTY | keys,
        )

    return make


@pytest.fixture
def no_finer_grid(monkeypatch):
    monkeypatch.setattr(tables, "report_grids", lambda *_: None)


def found_for(case):
    return find_blade(study_of(model_of(case, "optimise_blade")), 1, SearchMonitor())


def written(report, make_case):
    return make_case(report.attachments["optimised.yaml"].decode())


def test_a_ship_in_its_wake_gets_a_fair_blade_and_an_honest_verdict(make_case):
    ship = ("propeller.diameter=6.5", "propeller.immersion=8", "water.kind=sea", "cavitation={edge_thickness: 15 mm}")
    report = optimise_blade(example("tanker-cavitation", *ship, f"optimise_blade={DUTY}"))
    summary = report.summary
    case = written(report, make_case)
    assert not report.failures
    assert summary["evaluations"] <= 40
    assert (summary["verdict"], summary["gain_error_pct"]) == ("unclear", 2)
    assert [row["inflexions"] for row in report.tables["fairness"]] == [0, 0]
    assert min(row["back_margin"] for row in report.tables["grids"]) >= 0
    assert case.propeller.radial["t_D"][-1] == pytest.approx(0.003, abs=0.0005)
    assert report.unshown == {"t", "eta_H", "eta_D"}
    assert cavitation(case).summary["cavity_area_ratio"] == pytest.approx(summary["cavity_area_ratio"], abs=0.002)


def test_the_fast_search_ends_where_a_full_one_does():
    found = found_for(example("pre-swirl", "solver.grid=[8, 6]", "optimise_blade.face_constraint=false"))
    space = found.problem.space
    fast = found.ledger.best.outcome
    count = found.ledger.evaluations
    full = minimize(
        lambda z: 100 * found.ledger(z[None])[0].cost,
        space.start,
        method="SLSQP",
        bounds=list(zip(space.lower, space.upper, strict=True)),
        constraints={"type": "eq", "fun": lambda z: found.ledger(z[None])[0].thrust - 1},
        options={"eps": 1e-3, "ftol": 1e-5},
    )
    assert full.success
    assert fast.cost == pytest.approx(full.fun / 100, abs=1e-3)
    assert count <= 40 < found.ledger.evaluations


def test_the_outline_and_duty_of_dtmb_4119_give_back_its_pitch(make_case, no_finer_grid):
    real = example("dtmb4119")
    table = real.propeller.radial
    outline = inline(**{name: values for name, values in table.columns.items() if name not in ("P_D", "f_c")})
    thrust = 0.146 * 1000 * 10**2 * model_of(real).diameter ** 4
    report = optimise_blade(
        make_case(
            water={"density": 1000, "viscosity": 1.14e-6},
            propeller={"blades": 3, "diameter": model_of(real).diameter, "radial": outline},
            optimise_blade={"speed": 8.33 * model_of(real).diameter, "rps": 10, "thrust": thrust, "vary": []},
        )
    )
    radii = np.linspace(0.3, 0.9, 7)
    assert model_of(written(report, make_case)).blade.at(radii).pitch == pytest.approx(
        model_of(real).blade.at(radii).pitch, rel=0.04
    )
    assert [report.summary[name] for name in ("verdict", "power_gain_pct", "original_power")] == [None] * 3


def test_an_unloaded_tip_on_the_outline_of_kp505():
    duty = {"speed": 0.7 * 14.6 * 0.25, "rps": 14.6, "thrust": 0.185 * 999.1 * 14.6**2 * 0.25**4}
    keys = [f"optimise_blade={duty}", "optimise_blade.start=design", "optimise_blade.vary=[]"]
    free, unloaded = (found_for(example("kp505", *keys, f"optimise_blade.tip_unloading={share}")) for share in (0, 0.2))
    table = unloaded.blade.at(np.array([0.3, 0.5, 0.7, 0.9]))
    assert table.pitch == pytest.approx([1.056, 1.019, 0.967, 0.901], abs=0.012)
    assert table.camber_ratio == pytest.approx([0.0234, 0.0180, 0.0158, 0.0166], abs=0.0015)
    assert table.pitch[-1] < free.blade.at(0.9).pitch
    assert unloaded.ledger.best.outcome.torque == pytest.approx(0.03144, rel=0.002)


def test_chord_and_thickness_go_to_their_limits(tanker, make_case, no_finer_grid):
    plain = optimise_blade(tanker())
    free = optimise_blade(tanker(vary=["pitch", "camber", "chord", "thickness"]))
    assert not free.failures
    assert free.summary["evaluations"] <= 120
    assert free.summary["torque"] < 0.99 * plain.summary["torque"]
    assert free.summary["max_stress"] == pytest.approx(59e6, rel=0.01)
    assert all(row["met"] for row in free.tables["constraints"])
    again = in_wake(written(free, make_case)).summary
    for name in ("max_stress", "blade_mass", "blade_inertia"):
        assert again[name] == pytest.approx(free.summary[name], rel=1e-6)


def test_a_skewed_blade_is_warned_of_and_never_thinned(tanker, make_case, no_finer_grid):
    case = tanker(
        TANKER | {"skew_deg": [0, -3, -3, 4, 9, 15, 18, 22]},
        {"immersion": None},
        vary=["pitch", "thickness"],
        face_constraint=False,
    )
    report = optimise_blade(case)
    assert not report.failures
    assert "fails above 20° of skew" in " ".join(report.warnings)
    assert (
        model_of(written(report, make_case)).blade.at(np.array(RADII)).thickness
        >= model_of(case).blade.at(np.array(RADII)).thickness
    ).all()


def test_a_ship_that_must_cavitate_is_told_so_and_has_a_way_on(tanker, no_finer_grid):
    shallow = {"propeller": {"immersion": 3.5}, "thrust": "1500 kN", "rps": "125 rpm"}
    (failure,) = optimise_blade(tanker(**shallow)).failures
    assert "back cavitation" in failure
    assert "back_margin: original" in failure
    assert not optimise_blade(tanker(**shallow, back_margin="original", face_constraint=False)).failures


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"vary": ["pitch", "skew"]}, "no test supports"),
        ({"vary": ["camber"]}, "must hold pitch"),
        ({"vary": []}, "start: design"),
        ({"vary": ["pitch", "chord"], "propeller": {"immersion": None}}, "add propeller.immersion"),
        ({"vary": ["pitch", "thickness"], "propeller": {"material": None}}, "add propeller.material"),
        ({"radial": {"r_R": RADII, "c_D": TANKER["c_D"]}, "thrust": None}, "thrust is missing"),
    ],
)
def test_what_cannot_be_searched_is_refused(tanker, keys, words):
    with pytest.raises(CaseError, match=words):
        optimise_blade(tanker(**keys))


def test_an_outline_runs_nothing_else(tanker):
    outline = tanker({"r_R": RADII, "c_D": TANKER["c_D"]})
    assert outline.analyses == ["optimise_blade"]
    with pytest.raises(CaseError, match="has no pitch"):
        open_water(outline)


@pytest.mark.parametrize("seed", range(12))
def test_random_duties_end_acceptable_or_with_a_reason(make_case, seed):
    rng = np.random.default_rng(seed)
    diameter = rng.uniform(2, 9)
    j = rng.uniform(0.4, 1.1)
    kt = rng.uniform(0.1, 0.25)
    rps = rng.uniform(25, 38) / np.pi / diameter
    propeller = {"series": "wageningen-b", "blades": int(rng.integers(3, 7)), "area_ratio": rng.uniform(0.5, 0.9)}
    duty = {"speed": j * rps * diameter, "rps": rps, "thrust": kt * 999 * rps**2 * diameter**4}
    duty["vary"] = ["pitch", "camber", "chord", "thickness"][: 4 if seed % 3 == 0 else 2]
    propeller |= {"diameter": diameter, "material": "cu3", "immersion": None if seed % 3 else diameter}
    found = found_for(make_case(propeller=propeller, inflow={"w": rng.uniform(0, 0.3)}, optimise_blade=duty))
    assert found.earlier + found.ledger.evaluations <= (120 if seed % 3 == 0 else 40)
    assert found.ledger.best.outcome.acceptable or "the limit on" in found.failure.text
