"""What a run prints."""

import re
import subprocess
import sys

import numpy as np
import pytest
from support import B4_70, case_path

from propcli.analyses.shared.results import KT
from propcli.report.display import amount, columns_of, spread
from propcli.report.quantities import POWER

RUNS = [
    ("size", "size-merchant", r"Delivered power +5934 kW"),
    ("powering", "size-tug", r"Top speed +12\.09 kn"),
    ("open-water", "dtmb4119", r"Efficiency eta0 +0\.726 ± 0\.030"),
    ("in-wake", "ship-wake", r"J on ship speed +0\.85\d\d.*\n +J on advance speed +0\.64"),
    ("cavitation", "tanker-cavitation", r"Revolutions +102\.7 rpm"),
    ("load-variation", "tanker", r"Delivered power +104\d\d ± \d\d kW"),
    ("load-variation", "model-0262", r"Delivered power +70\.\d\d ± 0\.\d\d W\n +Revolutions +12\.98 rps"),
    ("optimise-blade", "tanker-design", r"Delivered power +73\d\d kW"),
    ("blade-rate", "tanker-blade-rate", r"Thrust amplitude +3[12]\.\d ± 6\.\d kN"),
    ("stern", "tanker-stern", r"Power saved +0\.\d ± 2\.0 % +over the ship with its rudder"),
    ("fin-angle", "fin-survey", r"Port fin +8\.08 deg"),
]


@pytest.mark.parametrize(("command", "case", "answer"), RUNS, ids=[run[1] for run in RUNS])
def test_the_answer_leads_in_everyday_units_on_one_screen(cli, tmp_path, command, case, answer):
    result = cli(command, case_path(case), "--no-plots", "--out", "out")
    lines = result.output.replace(str(case_path(case)), "case.yaml").splitlines()
    assert max(map(len, lines)) <= 80
    assert len(lines) <= 40
    assert re.search(answer, "\n".join(lines[:11]))


def test_verbose_shows_the_rest_and_still_fits(cli):
    brief, whole = (
        cli("load-variation", case_path("tanker"), "--no-plots", *more).stdout for more in ([], ["--verbose"])
    )
    assert "xi_V" in whole
    assert "xi_V" not in brief
    assert max(map(len, whole.splitlines())) <= 80


def test_warnings_come_worst_first_and_once(cli):
    result = cli("cavitation", case_path("tanker-cavitation"), "--no-plots", "--quiet")
    first, second = result.stderr.splitlines()
    assert "The sheet runs beyond" in first
    assert "inflow has steps" in second


def test_a_small_boat_is_no_model(make_case):
    import propcli

    keys = {"propeller": B4_70 | {"diameter": 0.4}, "solver": {"method": "series"}}
    assert not propcli.open_water(make_case(**keys, open_water={"rps": 10})).is_ship
    assert propcli.open_water(make_case(**keys, open_water={"rps": 35})).is_ship


def test_results_are_saved_when_the_reader_goes_away(tmp_path):
    command = [sys.executable, "-m", "propcli", "size", case_path("size-merchant"), "--no-plots", "--out", tmp_path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
        process.stdout.close()
    assert process.returncode == 0
    assert (tmp_path / "sized.yaml").is_file()


def test_what_is_printed_is_the_value_to_within_its_error():
    random = np.random.default_rng(1)
    for value, share in zip(10 ** random.uniform(-2, 8.5, 300), 10 ** random.uniform(-5, 0, 300), strict=True):
        shown, _, error, unit = amount(POWER, value, True, share * value).split()
        assert unit == "kW"
        assert float(error) > 0
        assert abs(1e3 * float(shown) - value) <= max(share, 5e-4) * value
        (column,) = columns_of([{"KT": value}], [KT], False)
        assert float(column.cells[0]) == pytest.approx(value, rel=5e-4)


def test_a_thinned_table_keeps_its_ends():
    for count in range(1, 200):
        rows = spread(count, 8)
        assert (rows[0], rows[-1]) == (0, count - 1)
        assert len(rows) <= 8


def test_a_written_design_is_never_lost(cli, tmp_path):
    def size(*more):
        return cli("size", case_path("size-merchant"), "--no-plots", "--out", "out", *more)

    size()
    design = (tmp_path / "out/sized.yaml").read_bytes()
    old = tmp_path / "out/sized.yaml.old"
    for change, code in (("size.diameter={max: 1 m}", 1), ("title=Another ship", 0)):
        result = size("--set", change)
        assert (result.exit_code, old.read_bytes(), "sized.yaml.old" in result.stderr) == (code, design, True)
        size()
        old.unlink()
    cli("powering", case_path("size-tug"), "--no-plots", "--out", "out")
    assert (tmp_path / "out/sized.yaml").read_bytes() == design


@pytest.mark.parametrize(
    ("command", "case", "slip", "said"),
    [
        ("size", "size-merchant", "ship.rps=120", 'did you mean "120 rpm"'),
        ("size", "size-merchant", "ship.speed=20", "is 20 m/s (38.9 kn)"),
        ("powering", "size-tug", "ship.engine.gear_ratio=0.2", "gear_ratio"),
        ("load-variation", "tanker", "load_variation.ship.form_factor=1.2", "not 1 + k"),
    ],
)
def test_a_slip_is_named_for_what_it_is(cli, command, case, slip, said):
    result = cli(command, case_path(case), "--set", slip)
    assert (result.exit_code, said in result.stderr) == (2, True)
