from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from propcli.report.files.record import CASE_SUFFIX
from propcli.report.report import Report
from propcli.report.results import Value

CONDITION = "condition"  # stands among the varied keys where the variants are a ship's conditions


@dataclass
class VariantOutcome:
    """Of one variant. `status` is ok, failed (a result is missing), invalid (bad input), crashed or not run."""

    number: int
    name: str
    case: str
    values: dict[str, Value]  # of the varied keys, in SI
    typed: dict[str, str]  # the same, as they were given
    status: str
    problems: Sequence[str]
    report: Report | None = None
    inputs: Sequence[Path] = ()

    def with_report(self, report: Report) -> "VariantOutcome":
        status = "failed" if report.failures else "ok"
        return replace(self, status=status, problems=report.failures, report=report, inputs=report.inputs)


def case_files(attachments: Mapping[str, bytes]) -> dict[str, bytes]:
    """The written cases among a report's attachments, and the files that they name."""
    cases = {name: data for name, data in attachments.items() if name.endswith(CASE_SUFFIX)}
    named = {name: data for name, data in attachments.items() if any(name.encode() in case for case in cases.values())}
    return cases | named
