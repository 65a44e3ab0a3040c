"""Sizing and powering against a prototype that shares none of the code, and round trips."""

import json

import numpy as np
import pytest
from support import example, released

from propcli import CaseError, cavitation, in_wake, load_case, open_water, powering, size
from propcli.basics.constants import KNOT

SEA = {"kind": "sea", "density": 1025, "viscosity": 1.19e-6}
B = {"series": "wageningen-b", "immersion": 5}
MERCHANT = {"speed": "15 kn", "resistance": "500 kN", "wake_fraction": 0.3, "thrust_deduction": 0.2, "rps": "120 rpm"}
B4_70 = {"series": "wageningen-b", "blades": 4, "diameter": 3.4, "area_ratio": 0.7, "pitch_ratio": 1.0}
TWIN = {
    "resistance": {"V [kn]": [12, 14, 16, 18, 20], "R [kN]": [150, 210, 290, 400, 560]},
    "wake_fraction": 0.1,
    "thrust_deduction": 0.12,
    "shafts": 2,
    "engine": {"power": "3200 kW", "rps": "750 rpm", "gear_ratio": 3.75, "transmission": 0.96},
}


@pytest.fixture
def sized(make_case):
    return lambda propeller=B, **keys: size(make_case(water=SEA, propeller=propeller, size=keys))


@pytest.fixture
def matched(make_case):
    return lambda propeller=B4_70, **keys: powering(make_case(water=SEA, propeller=propeller, powering=TWIN | keys))


def picked(row, *names):
    return [row[name] for name in names]


def test_size_check_values(sized):
    report = sized(B | {"material": "cu3"}, **MERCHANT, blades=[4, 5])
    names = "blades", "optimum_diameter", "diameter", "pitch_ratio", "area_ratio", "eta0", "power"
    assert picked(report.summary, *names) == pytest.approx([4, 5.665, 5.381, 0.824, 0.560, 0.5688, 5935e3], rel=1e-3)
    assert report.tables["candidates"][1]["eta0"] == pytest.approx(0.5593, abs=2e-4)
    assert report.summary["blade_mass"] == pytest.approx(0.0064 * 0.56 / 0.55 * 7600 * 5.381**3, rel=0.04)
    assert report.warnings == []
    burrill = sized(**MERCHANT, blades=4, area_ratio="burrill").summary
    assert picked(burrill, "diameter", "pitch_ratio", "area_ratio", "sigma_07") == pytest.approx(
        [5.332, 0.842, 0.551, 0.505], rel=3e-3
    )
    tug = sized({"series": "ka-19a"}, speed=0, power="1000 kW", diameter=2.2, area_ratio=0.7).summary
    assert (tug["thrust"], tug["pitch_ratio"]) == (pytest.approx(211.1e3, rel=1e-3), pytest.approx(1.14, abs=0.02))


def test_the_limit_that_binds_is_named_and_an_impossible_duty_gives_no_number(sized):
    duty = MERCHANT | {"blades": 4}
    assert sized(**duty, diameter={"max": 5}).summary["limit"] == "the greatest diameter"
    assert sized(**duty | {"rps": {"max": "100 rpm"}}, diameter={"max": 5.2}).summary["limit"].count("greatest") == 2
    for revolutions in ("120 rpm", None):
        report = sized(**duty | {"rps": revolutions}, diameter={"max": 2.5})
        assert (report.summary["pitch_ratio"], report.attachments) == (None, {})
        assert "the series' greatest" in report.failures[0]
    with pytest.raises(CaseError, match="larger is always better"):
        sized(**duty | {"rps": None})


def test_no_revolutions_beat_the_chosen_ones(sized):
    duty = {"speed": 12, "thrust": "150 kN", "diameter": 3, "blades": 4}
    best = sized(**duty).summary
    others = [sized(**duty, rps=rps).summary["eta0"] or 0 for rps in np.linspace(3, 8, 11).tolist()]
    assert max(others) <= best["eta0"] < max(others) + 0.01


def test_size_then_powering_gives_back_the_duty(sized, tmp_path):
    rng = np.random.default_rng(18)
    done = 0
    for series in ("wageningen-b", "mau", "ka-19a", "gawn", "gawn-burrill") * 4:
        speed, diameter, loading, w, t, rotative = rng.uniform(
            (5, 1, 0.4, 0, 0, 0.97), (11, 7, 1.6, 0.3, 0.2, 1.04)
        ).tolist()
        thrust = loading * 1025 * (speed * (1 - w) * diameter) ** 2 * np.pi / 8
        duty = {"thrust": thrust} if rng.random() < 0.5 else {"power": thrust * speed * (1 - w) / 0.6}
        free = {"diameter": {"max": diameter}} if rng.random() < 0.5 else {"rps": speed * (1 - w) / (0.7 * diameter)}
        hull = {
            "wake_fraction": w,
            "thrust_deduction": t,
            "eta_R": rotative,
            "shafts": int(rng.integers(1, 3)),
            "sea_margin": 0.1,
        }
        report = sized({"series": series, "immersion": diameter}, speed=speed, **duty, **free, **hull)
        if report.failures:
            assert "the series'" in report.failures[0]
            continue
        (tmp_path / "sized.yaml").write_bytes(report.attachments["sized.yaml"])
        back = powering(load_case(tmp_path / "sized.yaml"))
        assert picked(back.tables["speed_power"][0], "rps", "thrust", "power") == pytest.approx(
            picked(report.summary, "rps", "thrust", "power"), rel=1e-5
        )
        assert picked(report.summary, *duty) == pytest.approx(list(duty.values()))
        assert "extrapolated" not in " ".join(back.warnings)
        done += 1
    assert done >= 17


def test_the_speed_is_found_from_the_power(sized):
    hull = {key: TWIN[key] for key in ("resistance", "wake_fraction", "thrust_deduction", "shafts")} | {
        "rps": 3,
        "blades": 4,
    }
    needed = sized(**hull, speed="17 kn").summary["power"]
    assert sized(**hull, power=needed).summary["speed"] == pytest.approx(17 * KNOT, rel=1e-3)


def test_every_command_runs_the_sized_case(tmp_path):
    report = size(released("size-merchant"))
    (tmp_path / "sized.yaml").write_bytes(report.attachments["sized.yaml"])
    case = load_case(tmp_path / "sized.yaml", ["cavitation={speed: 15 kn, rps: 2, J: 0.5}"])
    assert in_wake(case).summary["thrust"] == pytest.approx(625e3)
    assert cavitation(case).summary["thrust"] == pytest.approx(625e3, rel=0.05)
    assert open_water(case).failures == []
    with pytest.raises(CaseError, match="not sized yet"):
        powering(released("size-merchant"))


def test_powering_check_values(matched):
    calm = matched()
    assert picked(calm.tables["speed_power"][2], "rps", "brake_power") == pytest.approx([2.855, 1886e3], rel=1e-3)
    assert picked(calm.summary, "top_speed", "bollard_pull") == pytest.approx([9.395, 556.8e3], rel=1e-3)
    assert (calm.summary["limit"], calm.summary["light_running_margin"]) == ("rps", pytest.approx(0.006, abs=5e-4))
    assert calm.tables["pull"][-1]["pull"] == pytest.approx(0, abs=1)
    service = matched(sea_margin=0.15)
    assert [service.tables["speed_power"][2]["brake_power"], service.summary["top_speed"]] == pytest.approx(
        [2203e3, 9.058], rel=1e-3
    )
    assert (service.summary["limit"], service.summary["trial_speed"]) == ("torque", pytest.approx(9.395, rel=1e-3))
    controllable, combinator = (matched(sea_margin=0.15, pitch=pitch) for pitch in ("controllable", "combinator"))
    assert picked(controllable.tables["speed_power"][2], "pitch_ratio", "brake_power") == pytest.approx(
        [0.852, 2269e3], rel=1e-3
    )
    assert combinator.tables["speed_power"][2]["brake_power"] == pytest.approx(2193e3, rel=1e-3)
    assert picked(controllable.summary, "top_speed", "bollard_pull") == pytest.approx([9.082, 794.9e3], rel=1e-3)


def test_any_method_powers_a_ship(matched, make_case):
    by_series = matched().summary
    curve = open_water(make_case(water=SEA, propeller=B4_70, solver={"method": "series"}, open_water={"rps": 3}))
    measured = {name: curve.column("open_water", name).tolist() for name in ("J", "KT", "KQ")}
    by_test = matched({"diameter": 3.4, "measured_diameter": 3.4, "measured": measured})
    by_panel = powering(make_case(water=SEA, propeller=B4_70, solver={"method": "panel"}, powering=TWIN))
    for report, within in ((by_test, 1e-3), (by_panel, 0.02)):
        assert report.summary["top_speed"] == pytest.approx(by_series["top_speed"], rel=within)
    assert (
        0
        < by_panel.tables["speed_power"][0]["power_expected_error"]
        < 0.05 * by_panel.tables["speed_power"][0]["power"]
    )


def test_engines_that_do_not_suit(matched):
    def with_engine(**keys):
        return matched(engine=TWIN["engine"] | keys)

    assert "too heavy" in with_engine(gear_ratio=3.5).warnings[0]
    assert "torque limit" in with_engine(power="150 kW").failures[0]
    strong = with_engine(power="9000 kW", gear_ratio=2.8)
    assert (strong.summary["top_speed"], "extend it" in strong.warnings[0]) == (None, True)


def test_powering_reads_the_ship_table_of_load_variation(cli, make_case, tmp_path):
    assert cli("load-variation", example("tanker").path, "--out", "tank", "--no-plots").exit_code == 0
    ship = [
        row
        for row in json.loads((tmp_path / "tank/report.json").read_text())["tables"]["ship"]
        if row["configuration"] == "bare"
    ]
    propeller = {"series": "wageningen-b", "blades": 4, "diameter": 7.04, "area_ratio": 0.55, "pitch_ratio": 0.75}

    def run(**keys):
        return powering(
            make_case(water={"kind": "sea"}, propeller=propeller, powering={"resistance": "tank/ship.csv", **keys})
        )

    report = run(configuration="bare")
    assert report.column("speed_power", "power") == pytest.approx([row["delivered_power"] for row in ship], rel=1e-4)
    assert report.warnings == []
    with pytest.raises(CaseError, match="pick one of bare, with fin"):
        run()


@pytest.mark.parametrize(("method", "rps", "thrust"), [("series", 4.06, 199e3), ("panel", 3.96, 207e3)])
def test_bollard_pull_in_a_wake(make_case, method, rps, thrust):
    def run(**point):
        propeller = B4_70 | {"diameter": 2.4, "pitch_ratio": 0.8}
        return in_wake(
            make_case(water=SEA, propeller=propeller, solver={"method": method}, inflow={"w": 0.1}, in_wake=point)
        )

    report = run(speed=[0, 0.001, 0.05], power="1500 kW")
    assert picked(report.summary, "rps", "thrust") == pytest.approx([rps, thrust], rel=0.01)
    assert (report.summary["eta0"], report.summary["w_effective"], report.failures) == (0, None, [])
    assert report.column("operating_points", "thrust") == pytest.approx(report.summary["thrust"], rel=0.005)
    assert run(speed=0, thrust=report.summary["thrust"]).summary["power"] == pytest.approx(1.5e6)
