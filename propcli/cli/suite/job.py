"""Every analysis of one case, run in a process of its own that may crash, hang or be on another machine."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from propcli.case.files import CaseFiles
from propcli.cli.crash import crash_in_words
from propcli.commands import BY_KEY, COMMANDS, Command
from propcli.errors import CaseError
from propcli.report.formats import report_files
from propcli.report.results import Row, Value

if TYPE_CHECKING:
    from propcli.case.schema.case import Case
    from propcli.case.schema.checks import ExpectationKeys

DONE = "ok"


class StoppedError(Exception):
    """The remaining jobs cannot be run."""


@dataclass(frozen=True)
class Job:
    name: str
    path: str  # with forward slashes; a Path does not unpickle on another operating system
    timeout: float
    plot_format: str | None = None
    wants_files: bool = True  # or else the tables
    bundle: dict[str, bytes] | None = None

    def prepare(self) -> None:
        for command in COMMANDS.values():
            _ = command.function

    def run(self) -> "JobResult":
        return run_job(self)

    def lost(self, status: str, message: str) -> "JobResult":
        return JobResult(self.name, [Analysis("", status, message)])


@dataclass
class Analysis:
    """`status` is ok, failed (a result is missing), invalid (bad input), crashed or timeout."""

    command: str
    status: str
    message: str = ""
    summary: dict[str, Value] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    tables: dict[str, list[Row]] = field(default_factory=dict)
    files: dict[str, bytes] = field(default_factory=dict)


@dataclass
class JobResult:
    name: str
    analyses: list[Analysis]
    title: str = ""
    inputs: dict[str, str] = field(default_factory=dict)
    expectations: list["ExpectationKeys"] = field(default_factory=list)
    baseline_tolerance: float = 0.0

    @property
    def faults(self) -> list[str]:
        return [f"{a.command} {a.status}: {a.message}".strip() for a in self.analyses if a.status != DONE]


def run_job(job: Job) -> JobResult:
    from propcli.case.load import read_case  # only workers need the solvers, which are slow to import

    files = CaseFiles(Path(job.path), job.bundle)
    try:
        case = read_case(files)
    except CaseError as error:
        return job.lost("invalid", str(error))
    if not case.analyses:
        return job.lost("invalid", f"{job.path}:1: asks for no analysis; add one, such as `open_water:`")
    analyses = [_analyse(job, case, BY_KEY[name]) for name in case.analyses]
    return JobResult(job.name, analyses, case.title, files.hashes(), case.expect, case.baseline_tolerance)


def _analyse(job: Job, case: "Case", command: Command) -> Analysis:
    try:
        report = command.run_in_worker(case)
        status = "failed" if report.failures else DONE
        analysis = Analysis(command.name, status, " ".join(report.failures), report.summary, report.warnings)
        if job.wants_files:
            analysis.files = report_files(report, job.plot_format)
        else:
            analysis.tables = report.tables
    except CaseError as error:
        return Analysis(command.name, "invalid", str(error))
    except Exception as error:
        return Analysis(command.name, "crashed", crash_in_words(error))
    return analysis
