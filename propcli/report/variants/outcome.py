from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from propcli.report.report import Report
from propcli.report.results import Value


@dataclass
class Outcome:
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
