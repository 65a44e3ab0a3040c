"""`propcli check`: cases against their baselines and expected values."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

import click

from propcli.cli.isolation import run_locally
from propcli.cli.screen import progress_bar
from propcli.cli.suite import baseline
from propcli.cli.suite.discovery import find_cases
from propcli.cli.suite.expectations import unmet
from propcli.cli.suite.job import Job, JobResult
from propcli.cli.terminal import show_set_aside
from propcli.errors import CaseError
from propcli.report.files.seal import BLANK_SEAL, judge_by_seal, sealed
from propcli.report.files.transaction import refuse_inputs, write_file
from propcli.version import VERSION

GOOD = ("passed", "recorded")
SHOWN_CHANGES = 3
SUITE = "propcli check"
JUNIT_REMEDY = "give --junit a name of its own, such as results.xml"
AFTER_UPGRADE = "propcli's CHANGELOG.md says which results move between versions, and how to keep the old ones."


@dataclass(frozen=True)
class CheckVerdict:
    """`status` is passed, recorded, FAILED, UNCHECKED or ERROR."""

    status: str
    reasons: Sequence[str] = ()
    changes: Sequence[str] = ()  # from the baseline, the largest first
    recorded_by: str | None = None  # another version, under which they are changes

    def lines(self, most_changes: int | None = None) -> list[str]:
        shown = self.changes[:most_changes]
        hidden = len(self.changes) - len(shown)
        more = [f"... and {hidden} more; --verbose lists them"] if hidden else []
        return "\n".join([*self.reasons, *shown, *more]).splitlines()

    @property
    def upgrade(self) -> str:
        return f"recorded by propcli {self.recorded_by}, and this is {VERSION}" if self.recorded_by else ""


def check(
    paths: Sequence[Path], record: bool, junit: Path | None, jobs: int | None, timeout: float, verbose: bool = False
) -> bool:
    cases = {case.name: case.path for case in find_cases(paths)[0]}
    if junit:
        refuse_inputs([junit], [*cases.values(), *map(baseline.baseline_path, cases.values())], JUNIT_REMEDY)
    verdicts = dict.fromkeys(cases, CheckVerdict("ERROR", ["not run"]))
    with progress_bar(hidden=False) as bar:
        task = bar.add_task("", total=len(cases))
        for result in run_locally(
            [Job(name, path.as_posix(), timeout, wants_files=False) for name, path in cases.items()], jobs
        ):
            try:
                verdicts[result.name] = _judge(result, baseline.baseline_path(cases[result.name]), record)
            except CaseError as error:
                verdicts[result.name] = CheckVerdict("ERROR", error.problems)
            bar.update(task, advance=1, description=result.name)
    for name, verdict in verdicts.items():
        head = f"{verdict.status:10}{name}"
        if verdict.upgrade:
            head += f" ({verdict.upgrade})"
        click.echo("\n    ".join([head, *verdict.lines(None if verbose else SHOWN_CHANGES)]))
    if any(verdict.upgrade for verdict in verdicts.values()):
        click.echo(AFTER_UPGRADE)
    good = sum(verdict.status in GOOD for verdict in verdicts.values())
    done = "recorded" if record else "passed"
    click.echo(f"{good} {done}, {len(verdicts) - good} failed")
    if junit:
        judge = judge_by_seal(lambda data: f'name="{SUITE}"'.encode() in data)
        show_set_aside(write_file(junit, _as_junit(verdicts), judge, JUNIT_REMEDY))
    return good == len(verdicts)


def _judge(result: JobResult, stored: Path, record: bool) -> CheckVerdict:
    if result.faults:
        return CheckVerdict("ERROR", result.faults)
    reasons = list(unmet(result.expectations, result.analyses))
    if record:
        if reasons:
            return CheckVerdict("FAILED", [*reasons, "so no baseline is recorded"])
        show_set_aside(baseline.record(stored, result.analyses))
        return CheckVerdict("recorded")
    if stored.exists():
        recorded = baseline.read(stored)
        changes = baseline.moved(recorded, result.analyses, result.baseline_tolerance)
        if changes:
            return CheckVerdict("FAILED", reasons, changes, None if recorded.version == VERSION else recorded.version)
    elif not result.expectations:
        return CheckVerdict("UNCHECKED", ["it has no baseline and no `expect`; use --record, or add expected values"])
    return CheckVerdict("FAILED" if reasons else "passed", reasons)


def _as_junit(verdicts: dict[str, CheckVerdict]) -> bytes:
    def legal(text: str) -> str:
        return "".join(character if character.isprintable() or character == "\n" else "?" for character in text)

    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(root, "testsuite", name=SUITE, tests=str(len(verdicts)))
    root.insert(0, ElementTree.Comment(f" {BLANK_SEAL} "))
    for name, verdict in verdicts.items():
        test = ElementTree.SubElement(suite, "testcase", classname="propcli", name=legal(name))
        if verdict.status not in GOOD:
            kind = "error" if verdict.status == "ERROR" else "failure"
            fault = ElementTree.SubElement(test, kind, message=legal(verdict.lines()[0]), type=verdict.status.lower())
            lines = verdict.lines()
            if verdict.upgrade:
                lines += [verdict.upgrade, AFTER_UPGRADE]
            fault.text = legal("\n".join(lines))
    for kind in ("failure", "error"):
        suite.set(f"{kind}s", str(len(suite.findall(f"testcase/{kind}"))))
    ElementTree.indent(root)
    return sealed(ElementTree.tostring(root, encoding="utf-8", xml_declaration=True))
