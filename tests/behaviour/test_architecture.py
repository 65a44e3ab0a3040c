"""The rules of docs/development.md."""

import ast
import re
import subprocess
import sys

import pytest
from support import CASES, ROOT

import propcli
from propcli.case.json_schema import case_schema
from propcli.case.schema.solver import METHOD_KEYS, SolverKeys
from propcli.cli.main import main
from propcli.commands import BY_KEY, COMMANDS
from propcli.model.method import BUILDERS
from propcli.report import quantities

PACKAGE = ROOT / "propcli"
MAY_IMPORT = {
    "basics": set(),
    "solver": {"basics"},
    "report": {"basics"},
    "case": {"basics", "solver"},
    "analyses": {"basics", "solver", "case", "report"},
    "cli": {"basics", "case", "analyses", "report"},
}


def nodes(folder, pattern="*.py"):
    for path in (PACKAGE / folder).rglob(pattern):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            yield path, node


def imports(folder):
    names = set()
    for _, node in nodes(folder):
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0
            names |= {f"{node.module}.{alias.name}" for alias in node.names}
        elif isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
    return names


def modules_after(code):
    script = f"import sys\n{code}\nprint(*sys.modules)"
    return set(subprocess.check_output([sys.executable, "-c", script], text=True).splitlines()[-1].split())


def under(names, *packages):
    return {name for name in names for package in packages if f"{name}.".startswith(f"{package}.")}


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_imports_run_one_way(package):
    imported = imports(package)
    ours = {name.split(".")[1] for name in imported if name.startswith("propcli.")} & set(MAY_IMPORT)
    assert ours - {package} <= MAY_IMPORT[package]
    assert package == "cli" or not under(imported, "click", "rich")
    assert package == "report" or not under(imported, "matplotlib")


def test_nothing_imports_the_root():
    for path, node in nodes(""):
        assert not (isinstance(node, ast.ImportFrom) and node.module == "propcli"), path
        assert not (isinstance(node, ast.Import) and any(alias.name == "propcli" for alias in node.names)), path


@pytest.mark.parametrize("folder", [*BY_KEY, "shared"])
def test_a_command_imports_no_other(folder):
    assert {name.split(".")[2] for name in under(imports(f"analyses/{folder}"), "propcli.analyses")} <= {
        folder,
        "shared",
    }


def test_analyses_and_solvers_have_no_loose_files():
    for package in ("analyses", "solver"):
        assert [path.name for path in (PACKAGE / package).glob("*.py")] == ["__init__.py"]
    assert {path.parent.name for path in (PACKAGE / "analyses").glob("*/__init__.py")} == {*BY_KEY, "shared"}


@pytest.mark.parametrize("command", COMMANDS.values(), ids=COMMANDS)
def test_a_row_of_the_table_is_a_whole_command(command):
    assert command.name in main.commands
    assert getattr(propcli, command.key) is command.function
    assert command.key in propcli.__all__
    assert command.key in case_schema()["properties"]
    assert command.template.is_file()
    assert (command.template.parent / "figures.py").is_file()
    assert callable(command.view)
    assert (ROOT / "docs" / f"{command.name}.md").is_file()


def test_only_the_table_names_commands_to_the_command_line():
    for path, node in nodes("cli"):
        assert not (isinstance(node, ast.Constant) and node.value in (*COMMANDS, *BY_KEY)), path


def test_no_analysis_asks_for_the_class_of_a_method_or_its_result():
    for path, node in nodes("analyses"):
        if isinstance(node, ast.Call) and ast.unparse(node.func) in ("isinstance", "type"):
            assert not re.search("Performance|Method|Regression|MeasuredCurve", ast.unparse(node)), path


def test_each_method_declares_its_keys_once():
    assert set(METHOD_KEYS) == set(BUILDERS)
    assert {key for keys in METHOD_KEYS.values() for key in keys} == set(SolverKeys.model_fields) - {"method"}
    for path, node in nodes("analyses"):
        if isinstance(node, ast.Attribute) and ast.unparse(node.value).endswith("case.solver"):
            assert node.attr in ("method", "calibrate", "read_by"), f"{path} reads solver.{node.attr} past read_by"


def test_plots_take_their_units_from_the_quantities():
    declared = [each for each in vars(quantities).values() if isinstance(each, quantities.Quantity)]
    units = {each.unit_for(ship)[0] for each in declared for ship in (True, False)} - {""}
    for path, node in nodes("analyses", "*figure*.py"):
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            assert not any(f"[{unit}]" in node.value for unit in units), path


def test_the_command_line_starts_without_the_heavy_libraries():
    assert not under(modules_after("import propcli.cli.main"), "numpy", "pydantic", "rich", "yaml")


def test_reading_a_case_imports_no_solver_and_no_scipy():
    paths = [*map(str, CASES.glob("*/*.yaml")), *(str(command.template) for command in COMMANDS.values())]
    loaded = modules_after(f"import propcli\nfor path in {paths}: propcli.load_case(path).analyses")
    assert not under(loaded, "propcli.solver", "propcli.analyses", "scipy", "matplotlib")


def test_a_command_imports_only_what_it_runs(tmp_path):
    arguments = ["open-water", str(CASES / "kp505/kp505.yaml"), "--no-plots", "--quiet", "--out", str(tmp_path)]
    loaded = modules_after(f"from propcli.cli.main import main\nmain({arguments}, standalone_mode=False)")
    others = [f"propcli.{part}.{key}" for key in BY_KEY if key != "open_water" for part in ("analyses", "case.schema")]
    assert not under(loaded, "scipy", "matplotlib", "joblib", "propcli.solver.hull", "propcli.solver.tank", *others)
