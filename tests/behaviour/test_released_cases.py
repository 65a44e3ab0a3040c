"""The cases and baselines of each release, as its users stored them."""

import json
import re
import shutil

import pytest
from support import ROOT

from propcli.cli.suite import baseline
from propcli.cli.suite.job import Job, run_job

RELEASED = sorted((ROOT / "tests/data/release-0.1.0").glob("*/*.yaml"))
RELEASED_0_2 = sorted((ROOT / "tests/data/release-0.2.0").glob("*/*.yaml"))
COLUMN_ORDER = json.loads((ROOT / "tests/data/release-0.2.0/column-order.json").read_bytes())
# The changelog says how far results have moved since; this only bounds them.
DRIFT = {"KT": 0.06, "KQ": 0.06, "thrust": 0.06, "torque": 0.06, "w": 0.02, "t": 0.02}
# What the changelog lists as corrected since 0.2.0.
CORRECTED = re.compile(
    r"blade-rate (?!(KT|KQ|rps|power|thrust|torque):|wake_harmonics)|load-variation (comparison\.|[\w.]+_se\b)"
)


@pytest.mark.parametrize("path", RELEASED, ids=lambda path: path.stem)
def test_it_runs_and_gives_every_column_that_it_did(path, tmp_path):
    copy = shutil.copytree(path.parent, tmp_path / "case") / path.name
    result = run_job(Job(path.stem, copy.as_posix(), 0, wants_files=False))
    assert result.faults == []
    recorded = baseline.read(baseline.baseline_path(copy))
    assert recorded.version == "0.1.0"
    now = {analysis.command: baseline._columns(analysis) for analysis in result.analyses}
    for command, columns in recorded.analyses.items():
        assert set(columns) <= set(now[command])
        for name, was in columns.items():
            drift = DRIFT.get(name.rpartition(".")[2])
            if drift and None not in was:
                assert now[command][name] == pytest.approx(was, abs=drift * max(map(abs, was))), name


@pytest.mark.parametrize("path", RELEASED_0_2, ids=lambda path: path.stem)
def test_the_results_of_0_2_0_have_moved_only_as_stated_and_its_columns_keep_their_order(path):
    result = run_job(Job(path.stem, path.as_posix(), 0, wants_files=False))
    assert result.faults == []
    recorded = baseline.read(baseline.baseline_path(path))
    moved = baseline.moved(recorded, result.analyses, result.baseline_tolerance)
    assert [change for change in moved if not CORRECTED.match(change)] == []
    now = {analysis.command: baseline._columns(analysis) for analysis in result.analyses}
    for command, columns in recorded.analyses.items():
        assert set(columns) <= set(now[command])
        for name in {"thrust_amplitude", "torque_amplitude", "added_mass"} & set(columns):
            assert now[command][name] == pytest.approx(columns[name], rel=0.03)
    for analysis in result.analyses:
        for table, rows in analysis.tables.items():
            released = COLUMN_ORDER.get(f"{path.stem} {analysis.command} {table}", [])
            assert list(rows[0])[: len(released)] == released
