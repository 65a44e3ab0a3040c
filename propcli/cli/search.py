"""A blade search on the command line: its progress bar, Ctrl-C, and the journal that lets it resume."""

import json
import os
import re
import signal
from contextlib import suppress
from pathlib import Path

from rich.progress import Progress

from propcli.cli.run import Invocation
from propcli.cli.screen import Screen, progress_bar
from propcli.errors import CaseError
from propcli.model.design.watch import DesignOutcome, SearchMonitor
from propcli.report.files.transaction import Standing, write_file

JOURNAL = "search.jsonl"
FINGERPRINT = re.compile(rb'"[0-9a-f]{12,}"(\r?\n|$)')


def _judge_journal(_: str, data: bytes) -> Standing:
    """A journal is only the state of a search, and a new search has no use for it."""
    return Standing.UNCHANGED if FINGERPRINT.match(data) else Standing.FOREIGN


class Journal(SearchMonitor):
    """The first line is the case's fingerprint, and each other one an evaluation. A torn line is passed over."""

    def __init__(self, path: Path, resume: bool, bar: Progress) -> None:
        super().__init__()
        self.path = path
        self.resume = resume
        self.bar = bar
        self.task = bar.add_task("starting", total=None)

    def begin(self, fingerprint: str) -> None:
        if self.resume and os.path.isfile(self.path):  # noqa: PTH113  (Path raises on a long name)
            first, *lines = self.path.read_text(encoding="ascii", errors="replace").split("\n")
            if first != json.dumps(fingerprint):
                raise CaseError(
                    f"{self.path}: is from another case, version or processor; run without --resume to start anew"
                )
            for line in lines:
                with suppress(ValueError, TypeError):
                    design, thrust, torque, cost, margins, state = json.loads(line)
                    self.known[bytes.fromhex(design)] = DesignOutcome(
                        thrust, torque, cost, tuple(margins), tuple(state)
                    )
            return
        if self.resume:
            Screen(stderr=True).print(f"Nothing to resume in {self.path.parent}; starting anew.")
        write_file(self.path, json.dumps(fingerprint).encode(), _judge_journal, "choose another --out")

    def record(self, outcomes: dict[bytes, DesignOutcome]) -> None:
        super().record(outcomes)
        lines = (json.dumps([key.hex(), *vars(o).values()]) for key, o in outcomes.items())
        # A journal that cannot be written costs only the chance to resume.
        with suppress(OSError), self.path.open("a", encoding="ascii") as journal:
            journal.write("".join(f"\n{line}" for line in lines))

    def progress(self, evaluations: int, expected: int, best: str) -> None:
        self.bar.update(self.task, completed=evaluations, total=max(expected, evaluations + 1), description=best)


def run_search(invocation: Invocation, resume: bool) -> bool:
    case = invocation.load()
    with progress_bar(hidden=invocation.quiet) as bar:
        journal = Journal(invocation.folder / JOURNAL, resume, bar)

        def request_stop(*_: object) -> None:
            journal.stop_requested = True
            signal.signal(signal.SIGINT, previous)  # a second Ctrl-C is not waited on

        previous = signal.signal(signal.SIGINT, request_stop)
        try:
            report = invocation.command.function(
                case, condition=invocation.condition, workers=invocation.jobs, _monitor=journal
            )
        finally:
            signal.signal(signal.SIGINT, previous)
    return invocation.deliver(report)
