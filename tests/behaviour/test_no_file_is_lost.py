"""A file is replaced only if we wrote it and it is unchanged, and a folder holds one whole run or none."""

import errno
import json
import os
import shutil
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from pathlib import Path

import pytest
from support import FAULTS

import propcli
from propcli.report.files.record import RECORD_FILE
from propcli.report.files.results import write_results

OPEN_WATER = ("open-water", "series.yaml", "--no-plots")
SIZE = ("size", "case.yaml", "--no-plots", "--out", "o")
OTHER_PITCH = ("--set", "propeller.pitch_ratio=0.9")


@pytest.fixture(autouse=True)
def cases(tmp_path):
    shutil.copytree(FAULTS / "stress/users-file-replaced", tmp_path, dirs_exist_ok=True)


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()
    }


def edit(path):
    data = Path(path).read_bytes() + b"\n# my remark\n"
    Path(path).write_bytes(data)
    return data


def words(result):
    return " ".join(result.output.split())


@pytest.mark.parametrize(
    ("mine", "arguments"),
    [
        ("geometry.csv", (*OPEN_WATER, "--out", ".")),
        ("o/report.json", (*OPEN_WATER, "--out", "o")),
        ("o/open_water.csv", (*OPEN_WATER, "--out", "o", "--vary", "open_water.rps=[10, 15]")),
        ("o/sized.yaml", SIZE),
        ("o/summary.csv", ("batch", "series.yaml", "--out", "o")),
        ("o/series/open-water/geometry.csv", ("batch", "series.yaml", "--out", "o", "--no-plots")),
        ("o/search.jsonl", ("optimise-blade", "series.yaml", "--set=optimise_blade={speed: 2, rps: 15}", "--out=o")),
        ("hull.stl", ("export", "series.yaml", "hull.stl")),
        ("runs.csv", ("export", "series.yaml", "runs.csv")),
        ("notes.xml", ("check", "series.yaml", "--junit", "notes.xml")),
        ("series.baseline.json", ("check", "series.yaml", "--record")),
    ],
)
def test_a_users_file_is_refused_by_name(cli, tmp_path, mine, arguments):
    path = tmp_path / mine
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("my own work\n")
    result = cli(*arguments)
    said = words(result) + "".join(each.read_text() for each in tmp_path.glob("o/summary.csv"))
    assert (result.exit_code > 0, path.read_text(), path.name in said) == (True, "my own work\n", True)


def test_a_case_is_never_the_junit_file(cli):
    before = contents(".")
    assert cli("check", "series.yaml", "--junit", "series.yaml").exit_code == 2
    assert contents(".") == before


@pytest.mark.parametrize(
    ("ours", "arguments"),
    [
        ("o/sized.yaml", SIZE),
        ("o/open_water.csv", (*OPEN_WATER, "--out", "o")),
        ("o/report.json", (*OPEN_WATER, "--out", "o")),
        ("o/summary.csv", ("batch", "series.yaml", "--out", "o", "--no-plots")),
        ("offsets.csv", ("export", "series.yaml", "offsets.csv")),
        ("blade.stl", ("export", "series.yaml", "blade.stl")),
        ("out.xml", ("check", "series.yaml", "--junit", "out.xml")),
        ("series.baseline.json", ("check", "series.yaml", "--record")),
    ],
)
def test_an_edited_file_is_set_aside_under_a_new_name_and_an_unchanged_one_is_not(cli, ours, arguments):
    cli(*arguments)
    Path("series.yaml").write_text(Path("series.yaml").read_text().replace("0.8", "0.9"))
    Path("case.yaml").write_text(Path("case.yaml").read_text().replace("120", "110"))
    cli(*arguments)
    assert not list(Path().rglob("*.old*"))
    for kept in (f"{ours}.old", f"{ours}.old.2"):
        edited = edit(ours)
        result = cli(*arguments)
        assert (result.exit_code < 2, Path(kept).read_bytes(), kept in words(result)) == (True, edited, True)
        assert Path(ours).read_bytes() != edited


def test_an_edited_file_that_the_next_run_does_not_write_is_kept(cli):
    cli(*OPEN_WATER, "--out", "o")
    edited = edit("o/radial.csv")
    cli(*OPEN_WATER, "--out", "o", "--set", "solver.method=series")
    assert (Path("o/radial.csv.old").read_bytes(), Path("o/pressure.csv").exists()) == (edited, False)
    Path("o/pressure.csv").write_text("mine now")
    cli(*OPEN_WATER, "--out", "o", "--set", "solver.method=series")
    assert Path("o/pressure.csv").read_text() == "mine now"


def test_another_ships_design_is_kept(cli):
    cli(*SIZE)
    first = Path("o/sized.yaml").read_bytes()
    assert cli("powering", "o/sized.yaml", "--no-plots", "--out", "o").exit_code == 0
    cli(*SIZE, "--set", "title=Ship B")
    assert Path("o/sized.yaml.old").read_bytes() == first
    for folder, rpm in (("a", "100"), ("b", "110")):
        Path(folder).mkdir()
        Path(folder, "ship.yaml").write_text(Path("case.yaml").read_text().split("\n", 1)[1].replace("120", rpm))
        cli("size", f"{folder}/ship.yaml", "--no-plots")
    assert Path("results/ship/size/sized.yaml.old").exists()


def test_results_without_a_record_as_earlier_releases_left_them(cli):
    cli(*OPEN_WATER, "--out", "o")
    Path("o", RECORD_FILE).unlink()
    edited = edit("o/geometry.csv")
    assert cli(*OPEN_WATER, "--out", "o", *OTHER_PITCH).exit_code == 0
    assert {name: data for name, data in contents("o").items() if ".old" in name} == {"geometry.csv.old": edited}
    for arguments in (SIZE, ("powering", "o/sized.yaml", "--no-plots", "--out", "o"), (*SIZE, "--set=size.blades=5")):
        assert cli(*arguments).exit_code == 0
        Path("o", RECORD_FILE).unlink()
    Path("old.stl").write_bytes(b"propcli: metres, x aft, y starboard, z up".ljust(84))
    assert cli("export", "series.yaml", "old.stl").exit_code == 0


def test_the_python_interface_keeps_the_same_rule(tmp_path):
    report = propcli.open_water(propcli.load_case(tmp_path / "series.yaml"))
    with pytest.raises(propcli.CaseError, match=r"geometry\.csv"):
        report.write(tmp_path, None)
    report.write(tmp_path / "o", None)
    edit(tmp_path / "o/geometry.csv")
    report.write(tmp_path / "o", None)
    assert "geometry.csv.old" in report.warnings[-1]


def run_of(number):
    """Each run has one table that the others lack."""
    names = ("a.csv", "sized.yaml", f"only-{number}.csv", "report.json")
    return {name: f"{name} of run {number}".encode() for name in names}


def write_run(folder, number):
    return write_results(folder, run_of(number), "size", f"ship {number}", [])


def fail_at(step, patch, failure):
    """Makes one of the calls that change the disk fail, and gives the list of those that were made."""
    calls = []

    def failing(real):
        def call(*arguments, **options):
            calls.append(arguments)
            if len(calls) == step:
                failure()
            return real(*arguments, **options)

        return call

    for owner, name in ((Path, "write_bytes"), (Path, "replace"), (os, "link")):
        patch.setattr(owner, name, failing(getattr(owner, name)))
    return calls


@pytest.mark.parametrize("error", [OSError(errno.ENOSPC, "No space left"), KeyboardInterrupt()], ids=["full", "ctrl-c"])
def test_whichever_write_fails_nothing_changes(tmp_path, error):
    def failure(*_):
        raise error

    for step in count(1):
        folder = tmp_path / str(step)
        write_run(folder, 1)
        edit(folder / "a.csv")
        before = contents(folder)
        with pytest.MonkeyPatch.context() as patch:
            calls = fail_at(step, patch, failure)
            patch.setattr(shutil, "copy2", failure)
            try:
                write_run(folder, 2)
                break
            except (propcli.CaseError, KeyboardInterrupt):
                assert contents(folder) == before, calls[step - 1]
    assert step > 12


def test_a_file_that_is_held_open_is_named(tmp_path, monkeypatch):
    write_run(tmp_path / "o", 1)
    before = contents(tmp_path / "o")
    replace = Path.replace

    def as_on_windows(source, target):
        if "a.csv" in (source.name, target.name):
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    with pytest.raises(propcli.CaseError, match=r"a\.csv: .*open in another program"):
        write_run(tmp_path / "o", 2)
    assert contents(tmp_path / "o") == before


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_after_a_kill_at_any_step_a_report_is_whole_and_the_next_run_clears_up(tmp_path):
    for step in count(1):
        folder = tmp_path / str(step)
        write_run(folder, 1)
        edited = edit(folder / "a.csv")
        child = os.fork()
        if not child:
            try:
                fail_at(step, pytest.MonkeyPatch(), lambda: os._exit(9))
                write_run(folder, 2)
            finally:
                os._exit(0)
        was_killed = os.waitpid(child, 0)[1] != 0
        left = contents(folder)
        if "report.json" in left:
            assert left["sized.yaml"][-1] == left["report.json"][-1]
        write_run(folder, 3)
        after = contents(folder)
        assert {name: data for name, data in after.items() if ".old" not in name and name != RECORD_FILE} == run_of(3)
        assert edited in after.values()
        assert run_of(1)["sized.yaml"] in after.values()
        if not was_killed:
            break
    assert step > 12


def test_runs_at_once_leave_one_of_them(tmp_path):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda number: write_run(tmp_path / "o", number), range(40)))
    left = {name: data for name, data in contents(tmp_path / "o").items() if ".old" not in name}
    assert set(json.loads(left.pop(RECORD_FILE))["files"]) == set(left)
    assert left in [run_of(number) for number in range(40)]


@pytest.mark.parametrize("place", ["loop", "loop/below", "x" * 300, "series.yaml/below"], ids=lambda place: place[:20])
def test_a_place_that_cannot_be_written_is_bad_input(cli, place):
    Path("loop").symlink_to("loop")
    for arguments in (
        (*OPEN_WATER, "--out", place),
        ("optimise-blade", "series.yaml", "--set=optimise_blade={speed: 2, rps: 15}", "--resume", "--out", place),
        ("batch", "series.yaml", "--out", place),
        ("batch", place),
        ("open-water", place),
        ("export", "series.yaml", f"{place}/blade.stl"),
        ("init", "size", place),
    ):
        assert cli(*arguments).exit_code == 2, arguments
