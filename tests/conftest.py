import pytest
import yaml
from click.testing import CliRunner
from threadpoolctl import threadpool_limits

from propcli import CaseError, load_case
from propcli.cli.crash import UNFORESEEN
from propcli.cli.main import main
from propcli.report.findings import Findings


@pytest.fixture(autouse=True, scope="session")
def one_thread():
    """The tests already run in parallel."""
    import scipy.linalg  # noqa: F401  (a library is limited only once it is loaded)

    import propcli.solver.kernels.influence  # noqa: F401

    with threadpool_limits(1):
        yield


@pytest.fixture(autouse=True)
def every_result_is_declared(monkeypatch):
    """Holds each report of each test to its command's declaration."""
    summarise = Findings.summarise
    add_rows = Findings.add_rows

    def checked_summarise(report, **values):
        summarise(report, **values)
        assert not report.results.summary or all(report.results.find(name) for name in values), list(values)

    def checked_add_rows(report, table, rows, **options):
        add_rows(report, table, rows, **options)
        for name in report.tables.get(table, [{}])[0] if report.results.summary else ():
            assert report.results.find(name, table), (table, name)

    monkeypatch.setattr(Findings, "summarise", checked_summarise)
    monkeypatch.setattr(Findings, "add_rows", checked_add_rows)


@pytest.fixture
def write_case(tmp_path):
    def write(text=None, name="case.yaml", **keys):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text if text is not None else yaml.safe_dump(keys, sort_keys=False), encoding="utf-8")
        return path

    return write


@pytest.fixture
def make_case(write_case):
    return lambda text=None, **keys: load_case(write_case(text, **keys))


@pytest.fixture
def problems(make_case):
    """The messages with which a case is refused."""

    def refused(text=None, **keys):
        with pytest.raises(CaseError) as caught:
            make_case(text, **keys)
        return str(caught.value)

    return refused


@pytest.fixture
def cli(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
        assert UNFORESEEN not in " ".join(result.output.split()), result.output
        return result

    return run


@pytest.fixture
def true_tip(monkeypatch):
    """For check values that were worked out without squaring the tip."""
    monkeypatch.setattr("propcli.solver.propeller.panel.mesh.squared_tip", lambda radii: radii)
