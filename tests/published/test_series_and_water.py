import numpy as np
import pytest
from support import B4_70, example, published

from propcli import open_water
from propcli.basics.water import water_at
from propcli.model.model import model_of
from propcli.solver.geometry.sections import naca_mean_line
from propcli.solver.geometry.series import mau, wageningen_b


def test_b_series_spot_value():
    (row,) = open_water(example("b4-70", "open_water.J=0.6")).tables["open_water"]
    assert (row["KT"], row["KQ"]) == pytest.approx((0.225553, 0.037270), abs=1e-6)


def test_b_series_gains_efficiency_above_its_reynolds_number(make_case):
    def point(diameter, rps):
        keys = {
            "propeller": B4_70 | {"diameter": diameter, "scale_correction": "oosterveld"},
            "solver": {"method": "series"},
        }
        return open_water(make_case(**keys, open_water={"J": 0.6, "rps": rps})).tables["open_water"][0]

    model = point(0.25, 10)
    ship = point(6, 2)
    assert 0 < ship["KT"] - model["KT"] < 0.003
    assert 0.02 < 1 - ship["KQ"] / model["KQ"] < 0.06


def test_mau_regressions_agree_where_they_meet(make_case):
    def curve(area_ratio):
        propeller = B4_70 | {"series": "mau", "area_ratio": area_ratio}
        keys = {"solver": {"method": "series"}, "open_water": {"J": [0.2, 0.5, 0.8]}}
        return open_water(make_case(propeller=propeller, **keys))

    member = curve(0.55)
    general = curve(0.551)
    # Two independent regressions of the same tests, each good to about 0.003 and 0.005 rms.
    assert general.column("open_water", "KT") == pytest.approx(member.column("open_water", "KT"), abs=0.006)
    assert general.column("open_water", "KQ") == pytest.approx(member.column("open_water", "KQ"), abs=0.001)


@pytest.mark.parametrize(("name", "area_ratio"), [("dtmb4119", 0.6), ("kp505", 0.8)])
def test_area_ratio_of_tabulated_propellers(name, area_ratio):
    assert model_of(example(name)).blade.area_ratio == pytest.approx(area_ratio, rel=0.015)


@pytest.mark.parametrize("series", [wageningen_b, mau])
@pytest.mark.parametrize("blades", [3, 4, 5, 6])
def test_series_blades_have_their_nominal_area(series, blades):
    assert series(blades, 0.6, 1.0).area_ratio == pytest.approx(0.6, rel=0.02)


def test_naca_mean_line_against_brocketts_table():
    stations = [0.025, 0.1, 0.3, 0.5, 0.7]
    table = [0.1586, 0.4482, 0.8635, 1.0, 0.8892]
    assert naca_mean_line(np.array(stations)) == pytest.approx(table, abs=0.001)


@pytest.mark.parametrize("row", published("water"), ids=lambda row: row["water"] + row["T_C"])
def test_water_against_the_ittc_tables(row):
    water = water_at(float(row["T_C"]), sea=row["water"] == "sea")
    # The tables come from other formulations, which differ by about this much.
    assert water.density == pytest.approx(float(row["rho_kg_m3"]), rel=1e-4)
    if row["nu_1e-6_m2_s"]:
        assert water.viscosity * 1e6 == pytest.approx(float(row["nu_1e-6_m2_s"]), rel=1e-3)
