"""The rules of docs/development.md."""

import ast
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib import import_module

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
    "case": {"basics"},
    "model": {"basics", "solver", "case"},
    "export": {"basics", "solver", "case", "model", "report"},
    "analyses": {"basics", "solver", "case", "model", "export", "report"},
    "cli": {"basics", "case", "model", "export", "analyses", "report"},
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


def test_no_import_cycle_counting_lazy_and_type_only_imports():
    modules = {".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in PACKAGE.rglob("*.py")}
    graph = {name: set() for name in modules}
    for name, path in modules.items():
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                graph[name] |= {node.module, *(f"{node.module}.{alias.name}" for alias in node.names)} & set(modules)
        graph[name].discard(name)  # the cluster's worker imports its own module by name
    assert len(list(TopologicalSorter(graph).static_order())) == len(modules)


def test_no_analysis_asks_which_method_it_has():
    for path, node in nodes("analyses"):
        if isinstance(node, ast.Call) and ast.unparse(node.func) in ("isinstance", "type"):
            assert not re.search("Performance|Method|Regression|MeasuredCurve", ast.unparse(node)), path
        if isinstance(node, ast.Compare):
            words = {each.value for each in ast.walk(node) if isinstance(each, ast.Constant)}
            assert not words & set(BUILDERS), path


def files_with(pattern, folder=""):
    paths = (PACKAGE / folder).rglob("*.py")
    return {path.relative_to(PACKAGE).as_posix() for path in paths if re.search(pattern, path.read_text("utf-8"))}


def test_one_routine_finds_an_operating_point_and_one_record_holds_it():
    """A new root finder must be listed here. None of the others solves for revolutions."""
    assert files_with(r"\broot_between\(") == {
        "analyses/load_variation/contract.py",
        "solver/fins/planform.py",
        "solver/optimise/least_loss.py",
        "solver/propeller/disc/method.py",
        "solver/numerics/roots.py",
        "solver/propeller/operating.py",
        "solver/propeller/identity.py",
        "solver/propeller/ship_wake.py",
        "solver/powering/hull.py",
        "solver/powering/matching.py",
        "solver/powering/sizing.py",
        "solver/powering/sized_speed.py",
        "solver/tank/runs.py",
    }
    # The engine's rating, a tank's readings and the stern's unit power are no operating points.
    assert files_with(r"def power\(") == {
        "analyses/load_variation/prediction.py",
        "solver/propeller/operating.py",
        "solver/powering/matching.py",
        "solver/tank/runs.py",
        "solver/tank/factors.py",
        "solver/stern/coupling.py",
    }


def test_one_rule_each_for_the_method_the_water_and_the_size():
    assert files_with(r"\bmethod_for\(") <= {
        "model/method_choice.py",
        "model/method.py",
        "analyses/open_water/analysis.py",
    }
    assert not files_with(r"solver\.method\b(?![ ,;.\"`])|water_at\(|\.properties\b", "analyses") - {
        "analyses/load_variation/towed.py"  # a tank's water, by the temperature of each run
    }
    assert files_with("LARGEST_MODEL") == {"basics/size.py"}


@pytest.mark.parametrize("key", BY_KEY)
def test_a_command_reads_no_other_commands_group(key):
    schemas = {name.split(".")[3] for name in under(imports(f"analyses/{key}"), "propcli.case.schema")}
    assert schemas & set(BY_KEY) <= {key}
    assert not files_with(r"case\.group\(", f"analyses/{key}")


def test_the_model_never_sees_a_report_and_the_solvers_name_no_key():
    assert not under(imports("export"), "propcli.report.report.Report", "propcli.report.findings")
    groups = "|".join(case_schema()["properties"])
    for path, node in nodes("solver"):
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            assert not re.search(rf"(?<![\w./])({groups})\.[a-z]", node.value), path
    assert not files_with("RefusalError|CaseError", "solver")


def test_nothing_branches_on_the_wording_of_a_message():
    for path, node in nodes(""):
        if isinstance(node, ast.Compare) and any(isinstance(op, ast.In | ast.NotIn) for op in node.ops):
            assert not re.search(r"in \S*(warning|message\.text|fault|note)$", ast.unparse(node)), path
    assert not files_with(r"(warning|message\.text|\bnote)\.startswith")


@pytest.mark.parametrize("command", COMMANDS.values(), ids=COMMANDS)
def test_each_result_is_declared_once_with_a_label_and_a_whole_sentence(command):
    for declared in (command.results.summary, *(table.columns for table in command.results.tables.values())):
        assert len({result.name for result in declared}) == len(declared)
        assert all(result.label and result.meaning.endswith(".") for result in declared)


def test_the_function_export_is_not_hidden_by_the_folder_of_that_name():
    code = "import propcli\nfrom propcli.export.solid import stl_of\nassert propcli.export.__name__ == 'export'"
    assert "propcli.export.solid" in modules_after(code)


def test_each_method_declares_its_keys_once():
    assert set(METHOD_KEYS) == set(BUILDERS)
    assert {key for keys in METHOD_KEYS.values() for key in keys} == set(SolverKeys.model_fields) - {"method"}
    for path, node in (*nodes("analyses"), *nodes("model")):
        if isinstance(node, ast.Attribute) and ast.unparse(node.value).endswith("case.solver"):
            assert node.attr in ("method", "calibrate", "anchor", "given", "read_by"), (
                f"{path} reads solver.{node.attr} past read_by"
            )


def test_plots_take_their_units_from_the_quantities():
    declared = [each for each in vars(quantities).values() if isinstance(each, quantities.ShownQuantity)]
    units = {each.unit_for(ship)[0] for each in declared for ship in (True, False)} - {""}
    for path, node in nodes("analyses", "*figure*.py"):
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            assert not any(f"[{unit}]" in node.value for unit in units), path


def test_the_command_line_starts_without_the_heavy_libraries():
    assert not under(modules_after("import propcli.cli.main"), "numpy", "pydantic", "rich", "yaml")


def test_reading_a_case_imports_no_solver_and_no_scipy():
    paths = [*map(str, CASES.glob("*/*.yaml")), *(str(command.template) for command in COMMANDS.values())]
    loaded = modules_after(f"import propcli\nfor path in {paths}: propcli.load_case(path).analyses")
    assert not under(loaded, "propcli.solver", "propcli.model", "propcli.analyses", "scipy", "matplotlib")


def test_a_command_imports_only_what_it_runs(tmp_path):
    arguments = ["open-water", str(CASES / "kp505/kp505.yaml"), "--no-plots", "--quiet", "--out", str(tmp_path)]
    loaded = modules_after(f"from propcli.cli.main import main\nmain({arguments}, standalone_mode=False)")
    others = [f"propcli.{part}.{key}" for key in BY_KEY if key != "open_water" for part in ("analyses", "case.schema")]
    assert not under(loaded, "scipy", "matplotlib", "joblib", "propcli.solver.hull", "propcli.solver.tank", *others)


def test_each_declared_result_is_read_by_a_test_that_is_not_pinned_to_our_own_output():
    """A name counts if such a test spells it out, or builds it from a part that it spells out."""
    folders = ("exact", "published", "behaviour")
    text = " ".join(path.read_text("utf-8") for folder in folders for path in ROOT.glob(f"tests/{folder}/*.py"))
    spelt = set(re.findall(r'"(\w+)"', text))
    parts = "(?:" + "|".join(spelt) + ")"
    built = set(re.findall(r'f"((?:\{\w+\})?_(?:\w|\{\w+\})+)"', text))
    patterns = [re.compile(re.sub(r"\{\w+\}", lambda _: parts, template)) for template in built]
    unread = []
    for command in COMMANDS.values():
        results = import_module(f"propcli.analyses.{command.key}.results").RESULTS
        names = {result.name for result in results.summary}
        names |= {result.name for table in results.tables.values() for result in table.columns}
        unread += [name for name in names - spelt if not any(each.fullmatch(name) for each in patterns)]
    assert not unread, " ".join(unread)


def test_one_place_writes_files():
    assert files_with(r"\.write_(bytes|text)\(|\bos\.replace\(") == {"report/files/transaction.py"}
