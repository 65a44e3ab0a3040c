import json
import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from xml.etree import ElementTree

import jsonschema
import pytest
import yaml
from support import B4_70, CASES, ROOT

from propcli import CaseError, load_case
from propcli.commands import COMMANDS
from propcli.version import VERSION
from tools import case_reference, results_reference

SERIES = {"propeller": B4_70, "solver": {"method": "series"}, "open_water": {"J": [0.4, 0.6], "rps": 10}}
SPOT = {"table": "open_water", "where": {"J": 0.6}, "name": "KT", "value": 0.2256, "tolerance": "0.1%"}


def test_record_then_check_lists_what_moved(cli, write_case):
    write_case(**SERIES)
    unchecked = cli("check", ".")
    assert (unchecked.exit_code, "UNCHECKED" in unchecked.stdout) == (1, True)
    assert cli("check", ".", "--record").exit_code == 0
    stored = json.loads(Path("case.baseline.json").read_text())
    del stored["analyses"]["open-water"]["open_water.power"]  # as in a baseline from before that column
    for name, keys in (("same", {}), ("moved", {"propeller": B4_70 | {"pitch_ratio": 1.001}}), ("damaged", {})):
        write_case(name=f"{name}.yaml", **SERIES | keys)
        Path(f"{name}.baseline.json").write_text("{" if name == "damaged" else json.dumps(stored))
    brief = cli("check", "moved.yaml").stdout.splitlines()
    assert (len(brief), "--verbose" in brief[4]) == (6, True)
    result = cli("check", ".", "--verbose")
    assert result.exit_code == 1
    assert "CHANGELOG" not in result.stdout
    assert "passed    same" in result.stdout
    assert "open-water open_water.KT, 2 of 2 rows" in result.stdout
    assert "not a readable baseline" in result.stdout
    assert result.stdout.endswith("2 passed, 2 failed\n")


def test_a_change_under_a_later_version_points_to_the_changelog(cli, write_case):
    write_case(**SERIES)
    cli("check", ".", "--record")
    stored = json.loads(Path("case.baseline.json").read_text())
    assert stored["version"] == VERSION
    stored["analyses"]["open-water"]["open_water.KT"][0] *= 1.001
    stored["analyses"]["open-water"]["open_water.KQ"][0] *= 1.1
    Path("case.baseline.json").write_text(json.dumps(stored | {"version": "0.1.0"}))
    head, largest, _, advice, _ = cli("check", ".").stdout.splitlines()
    assert ("recorded by propcli 0.1.0" in head, "KQ" in largest, "CHANGELOG.md" in advice) == (True, True, True)


def test_expected_values_and_junit(cli, write_case):
    write_case(name="right.yaml", **SERIES, expect=[SPOT, {"name": "blades", "value": 4, "tolerance": 0}])
    write_case(
        name="<wrong> &.yaml",
        **SERIES,
        expect=[SPOT | {"value": 0.23}, SPOT | {"name": "Kt"}, SPOT | {"where": {"J": 1}}],
    )
    write_case("propeller: [\n", name="broken.yaml")
    assert cli("check", ".", "--junit", "reports/junit.xml").exit_code == 1
    suite = ElementTree.parse("reports/junit.xml").find("testsuite")
    assert [suite.get(name) for name in ("tests", "failures", "errors")] == ["3", "1", "1"]
    text = suite.find("testcase[@name='<wrong> &']/failure").text
    for expected in ("is 0.225553, not 0.23 ± 0.00023", 'did you mean "KT"?', "no row matches"):
        assert expected in text


@pytest.mark.parametrize("kind", COMMANDS)
def test_templates_run_and_are_never_overwritten(cli, kind):
    assert cli("init", kind, "new").exit_code == 0
    quick = ["--set=optimise_blade.starts=1"] * (kind == "optimise-blade")
    result = cli(kind, f"new/{kind}.yaml", *quick)
    assert result.exit_code == 0
    assert "synthetic" in result.stdout
    assert list(Path("results", kind, kind).glob("*.png"))
    assert cli("init", kind, "new").exit_code == 2


def test_the_schema_accepts_every_example_and_refuses_a_slip(cli):
    validator = jsonschema.Draft202012Validator(json.loads(cli("schema").stdout))
    validator.check_schema(validator.schema)
    for path in [*CASES.rglob("*.yaml"), *(command.template for command in COMMANDS.values())]:
        validator.validate(yaml.safe_load(path.read_text(encoding="utf-8")))
    assert not validator.is_valid({"propeller": {"blade": 4}})
    assert not validator.is_valid({"solver": {"method": "cfd"}})


def test_the_schema_accepts_whatever_the_loader_does(cli, write_case):
    validator = jsonschema.Draft202012Validator(json.loads(cli("schema").stdout))
    loaded = 0
    odd = write_case(propeller=B4_70 | {"rotation": "Right", "immersion": None}, water=None, open_water={"J": "0.5"})
    for path in [odd, *(ROOT / "tests/data").rglob("*.yaml")]:
        with suppress(CaseError):
            load_case(path)
            validator.validate(yaml.safe_load(path.read_bytes()))
            loaded += 1
    assert loaded > 50


def test_the_case_reference_is_current():
    assert case_reference.PAGE.read_text(encoding="utf-8") == case_reference.page(), "run `make docs`"


def propcli(*arguments, **environment):
    command = [sys.executable, "-m", "propcli", *map(str, arguments)]
    return subprocess.run(command, env=os.environ | environment, capture_output=True, text=True, check=True).stdout


def test_shell_completion():
    assert "load-variation" in propcli(_PROPCLI_COMPLETE="bash_complete", COMP_WORDS="propcli init lo", COMP_CWORD="2")


def test_no_color_gets_plain_text(tmp_path):
    arguments = "open-water", CASES / "b4-70/b4-70.yaml", "--no-plots", "--out", tmp_path
    assert "\x1b" in propcli(*arguments, FORCE_COLOR="1", TERM="xterm", NO_COLOR="")
    assert "\x1b" not in propcli(*arguments, FORCE_COLOR="1", TERM="xterm", NO_COLOR="1")


def test_the_results_reference_is_current():
    assert results_reference.PAGE.read_text(encoding="utf-8") == results_reference.page(), "run `make docs`"
