"""Files after those of designers, tanks and other programs: each is read rightly, or its doubt is named."""

import json
import shutil

import pytest
import yaml
from support import FAULTS

import propcli
from propcli.commands import BY_KEY

FILES = FAULTS / "files"
READ_AS_THEY_ARE = [
    "airfoil-dat",
    "bracket-not-a-unit",
    "cfd-export-headings",
    "columns-list-with-preamble",
    "cross-flow-dropped",
    "drawing-table-in-mm",
    "imperial-spellings",
    "matrix-headings-in-comment",
    "open-water-readings",
    "openprop-geometry",
    "ordinary-sheet-refused",
    "other-blade-ratios",
    "second-table-below",
    "tecplot-wake",
    "unlabelled-deck-message",
    "unneeded-column-refused",
    "wake-plane-with-extra-points",
    "xfoil-repeated-angle",
]
DUCT = [
    "propeller.measured={file: ow.csv, columns: {KT_propeller: KT}}",
    'load_variation.runs={file: runs.csv, columns: {T_propeller: "T [N]"}}',
]
# What the message must name, and the keys that it offers as the remedy.
DOUBTED = {
    "advance-ratio-over-tip-speed": (["V/(πnD)"], None),
    "bad-point-in-curve": (["test.csv:6"], None),
    "bare-lengths-as-ratios": (
        ['"chord"', '"pitch"'],
        ['propeller.radial={file: blade.csv, columns: {"chord [m]": chord, "pitch [m]": pitch, "rake [m]": rake}}'],
    ),
    "cfd-speeds-as-fractions": (["reference_speed"], ["inflow={file: U_disc.raw, reference_speed: 1.2}"]),
    "duct-thrust-dropped": (['"Td [N]"', '"KTD"'], DUCT),
    "skew-lost": (["skew [rad]"], ['propeller.radial={file: blade.csv, columns: {"skew [rad]": skew}}']),
    "stacked-matrices-merged": (["angle_sense"], ["inflow={file: WAKE.INP, angle_sense: clockwise}"]),
    "two-curves-merged": (["test.dat:14", "`rows`"], ["propeller.measured={file: test.dat, rows: 2-10}"]),
    "two-planes-merged": (["several planes", "plane_x"], ["inflow={file: wake.csv, plane_x: 0}"]),
    "wake-origin-not-shaft": (["inflow.shaft"], ["inflow={file: plane.csv, shaft: {y: 0, z: 110 mm}}"]),
    "wrong-rival-column": (
        ['"V [m/s]"', '"Vm [m/s]"'],
        ['load_variation.runs={file: runs.csv, columns: {V: "Vm [m/s]"}}'],
    ),
}


def results(path, *overrides):
    case = propcli.load_case(path, overrides)
    assert not case.reading.warnings
    report = BY_KEY[case.analyses[0]].function(case)
    tables = [
        report.tables[name] for name in ("open_water", "operating_points", "self_propulsion") if name in report.tables
    ]
    row = tables[0][0] if tables else report.summary
    return {name: row[name] for name in ("KT", "KQ", "w_nominal", "t", "eta_D", "port_stall_angle") if name in row}


@pytest.mark.parametrize("name", READ_AS_THEY_ARE)
def test_read_as_they_are(name):
    assert results(FILES / name / "case.yaml") == pytest.approx(results(FILES / name / "clean.yaml"), rel=1e-3)


@pytest.mark.parametrize("name", DOUBTED)
def test_doubts_are_named_and_their_remedies_work(name):
    (words, remedy) = DOUBTED[name]
    clean = results(FILES / name / "clean.yaml")
    try:
        said = " ".join(propcli.load_case(FILES / name / "case.yaml").reading.warnings)
    except propcli.CaseError as error:
        (said,) = error.problems
    assert all(word in said for word in words)
    if remedy:
        assert results(FILES / name / "case.yaml", *remedy) == pytest.approx(clean, rel=2e-3)


def test_workbook_cells_are_read_as_their_user_sees_them():
    def read(name):
        return results(FILES / "workbook-cells/case.yaml", f"load_variation.runs={name}")

    assert read("merged.xlsx") == read("clean.xlsx")
    assert read("percent.xlsx")["t"] == pytest.approx(0.2)
    assert read("{file: hidden-sheet.xlsx, sheet: last year}")["t"] > read("clean.xlsx")["t"]
    for name, words in (
        ("error-row", ':4: V "#REF!"'),
        ("uncalculated", "never calculated"),
        ("hidden-sheet", "hidden"),
    ):
        with pytest.raises(propcli.CaseError, match=words):
            read(f"{name}.xlsx")


def test_a_report_says_what_was_read(cli, tmp_path):
    shutil.copytree(FILES / "second-table-below", tmp_path / "case")
    result = cli("load-variation", "case/case.yaml", "--no-plots", "--verbose", "--out", "out")
    assert "load_variation.resistance: 5 rows from report.csv, lines 3 to 7\n  V [m/s] -> V [m/s]" in result.stdout
    read = {
        each["key"]: each for each in json.loads((tmp_path / "out/report.json").read_text())["provenance"]["tables"]
    }
    assert set(read) == {"propeller.measured", "load_variation.runs", "load_variation.resistance"}
    assert read["load_variation.resistance"]["columns"][1] == {"heading": "R [N]", "quantity": "R", "unit": "N"}


def test_yaml_merges_follow_the_specification(make_case):
    text = "in_wake:\n- &a {speed: 1, rps: 10}\n- &b {speed: 2, rps: 20}\n- {<<: [*a, *b], rps: 30}\n"
    assert yaml.safe_load(text)["in_wake"][2] == {"speed": 1, "rps": 30}
    last = make_case(text).in_wake.operating_points[2]
    assert last == {"speed": 1, "rps": 30}
