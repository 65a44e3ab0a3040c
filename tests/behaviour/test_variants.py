"""Several cases, and `--vary`."""

import csv
import json

import pytest
from support import B4_70, case_path, example, released_path

import propcli
from propcli.case.variations import parse_variation
from propcli.model.model import model_of

SERIES = {"propeller": B4_70, "solver": {"method": "series"}, "open_water": {"J": [0.3, 0.5], "rps": 15}}


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("[0.8, 0.9]", ("0.8", "0.9")),
        ("right,left", ("right", "left")),
        ("[[15, 10], [20, 12]]", ("[15, 10]", "[20, 12]")),
        ("['a, b', {w: 0.3}]", ("'a, b'", "{w: 0.3}")),
        ("{from: 0.1, to: 0.3, step: 0.1}", ("0.1", "0.2", "0.3")),
        ("{from: 120 rpm, to: 95 rpm, step: 10 rpm}", ("120 rpm", "110 rpm", "100 rpm")),
    ],
)
def test_the_forms_of_a_list(text, values):
    assert parse_variation(f"a.b={text}").values == values


@pytest.mark.parametrize(
    ("option", "said"),
    [
        ("a.b", "names no key"),
        ("a=[]", "has no values"),
        ("a=[1, 2", "not valid YAML"),
        ("a={from: 1, to: 2}", "from, to and step"),
        ("a={from: 1, to: 2, step: 0}", "step is 0"),
        ("a={from: 1 m, to: 2 m, step: 5 mm}", "different units"),
        ("a={from: 0, to: 1e9, step: 1e-9}", "over the limit"),
    ],
)
def test_a_bad_list_is_refused(option, said):
    with pytest.raises(propcli.CaseError, match=said):
        parse_variation(option)


def test_every_combination_equals_its_own_run_and_a_failure_spoils_no_other(cli, write_case, tmp_path):
    path = write_case(**SERIES)
    varied = ["--vary", "propeller.diameter=[240 mm, 250 mm]", "--vary", "propeller.blades=[4, 1, 5]"]
    result = cli("open-water", path, *varied, "--json", "--out", "out")
    tables = json.loads(result.stdout)["tables"]
    assert result.exit_code == 1
    assert result.stderr.count("--vary: propeller.blades is 1") == 1
    assert [row["status"] for row in tables["variants"]] == ["ok", "invalid", "ok"] * 2
    assert list(tables["variants"][0])[:4] == ["variant", "status", "propeller.diameter", "propeller.blades"]
    assert all(next(iter(rows[0])) == "variant" for rows in tables.values())
    for row in (row for row in tables["variants"] if row["status"] == "ok"):
        changes = [f"{key}={row[key]}" for key in ("propeller.diameter", "propeller.blades")]
        alone = propcli.open_water(propcli.load_case(path, changes))
        named = [{"variant": row["variant"]} | each for each in alone.tables["open_water"]]
        assert [each for each in tables["open_water"] if each["variant"] == row["variant"]] == named
        assert alone.summary.items() <= row.items()
    assert {"open_water.png", "variants.png", "variants.csv"} <= {path.name for path in (tmp_path / "out").iterdir()}


def test_cases_of_one_name_stay_apart_and_a_missing_one_is_told(cli, write_case, tmp_path):
    write_case(name="a/case.yaml", **SERIES)
    write_case(name="=b/case.yaml", **SERIES)
    result = cli("open-water", "a/case.yaml", "=b/case.yaml", "gone.yaml", "--no-plots")
    with (tmp_path / "results/case/open-water-variants/variants.csv").open() as stream:
        rows = [(row["variant"], row["status"]) for row in csv.DictReader(stream)]
    assert rows == [("a/case.yaml", "ok"), ("'=b/case.yaml", "ok"), ("gone", "invalid")]
    assert result.exit_code == 1


def test_each_variants_written_case_is_kept(cli, tmp_path):
    varied = "size.rps={from: 100 rpm, to: 120 rpm, step: 20 rpm}"
    result = cli("size", case_path("size-merchant"), "--vary", varied, "--json", "--no-plots", "--out", "out")
    rows = json.loads(result.stdout)["tables"]["variants"]
    assert [row["size.rps"] for row in rows] == pytest.approx([100 / 60, 2])
    assert rows[1]["diameter"] == pytest.approx(propcli.size(example("size-merchant")).summary["diameter"])
    for row in rows:
        assert model_of(propcli.load_case(tmp_path / "out" / row["written_case"])).diameter == row["diameter"]


def test_a_misspelt_key_is_bad_input_and_an_idle_one_is_warned_of(cli, write_case, tmp_path):
    path = write_case(**SERIES)
    result = cli("open-water", path, "--vary", "propeller.pitch_ration=[0.8, 0.9]", "--jobs", 1)
    assert result.exit_code == 2
    assert result.stderr.count("pitch_ratio") == 2  # the slip, and what was meant
    assert not (tmp_path / "results").exists()
    result = cli("open-water", path, "--vary", "baseline_tolerance=[0.1, 0.2]", "--no-plots", "--quiet", "--jobs", 1)
    assert "Every variant gives the same results" in result.stderr


def test_an_error_band_is_in_its_values_unit(cli):
    result = cli("blade-rate", released_path("tanker-blade-rate"), "--vary", "blade_rate.orders=[1]", "--no-plots")
    value, error = map(float, result.stdout.split("─\n")[1].split()[1:3])
    assert (value, error) == (pytest.approx(33.5, rel=0.02), pytest.approx(0.2 * value, rel=0.02))
