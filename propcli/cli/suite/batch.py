"""`propcli batch`: every analysis of every case, with one summary."""

import json
import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import click

from propcli.case import limits
from propcli.case.files import CaseFiles, digest
from propcli.cli.screen import progress_bar
from propcli.cli.suite.discovery import FoundCase, find_cases
from propcli.cli.suite.job import DONE, Analysis, Job, JobResult, StoppedError
from propcli.cli.terminal import show_set_aside
from propcli.commands import COMMANDS
from propcli.errors import CaseError
from propcli.report.files.record import record_of
from propcli.report.files.results import BATCH, remove_results, write_results
from propcli.report.files.transaction import Standing, write_file, writing_in
from propcli.report.formats import as_csv
from propcli.report.results import Row
from propcli.version import VERSION, build_hash

STAMP = ".batch.json"
SUMMARY = "summary.csv"
SUMMARY_HEADINGS = b"case,command,status,"


@dataclass(frozen=True)
class Batch:
    paths: Sequence[Path]
    out: Path
    jobs: int | None
    scheduler: str | None
    force: bool
    timeout: float
    no_plots: bool
    plot_format: str
    quiet: bool

    @property
    def plots(self) -> str | None:
        return None if self.no_plots else self.plot_format

    def run(self) -> bool:
        """Whether every case gave every result."""
        cases, others = find_cases(self.paths, self.out)
        summary = self.out / SUMMARY
        self._make_room_for_summary()
        for path in others:
            click.echo(f"warning: {path} has none of a case's keys, and is passed over", err=True)
        earlier = {case.name: self._unchanged(case) for case in cases if not self.force}
        rows = {name: kept for name, kept in earlier.items() if kept}
        skipped = len(rows)
        to_run = {case.name: case for case in cases if case.name not in rows}
        not_run = {"command": "", "status": "not run", "message": ""}
        try:
            with progress_bar(hidden=self.quiet) as bar:
                task = bar.add_task("", total=len(cases), completed=skipped)
                for result in self._results(list(to_run.values())):
                    rows[result.name] = self._store(to_run[result.name], result)
                    for fault in result.faults:
                        bar.console.print(f"{result.name}: {fault}", soft_wrap=True)
                    bar.update(task, advance=1, description=result.name)
        except StoppedError as error:
            not_run["message"] = str(error)
            click.echo(f"error: {error}", err=True)
        finally:
            table = [row for case in cases for row in rows.get(case.name, [{"case": case.name, **not_run}])]
            show_set_aside(write_results(self.out, {SUMMARY: as_csv(table)}, BATCH, "", []))
        failed = len({row["case"] for row in table if row["status"] != DONE})
        if not self.quiet:
            click.echo(
                f"{len(cases)} cases: {len(to_run) - failed} done, {skipped} unchanged, {failed} failed. See {summary}"
            )
        return not failed

    def _make_room_for_summary(self) -> None:
        """Before any case runs: refuses a folder that cannot be written, or a summary that is not a batch's."""

        def judge(_: str, data: bytes) -> Standing:
            # An earlier release left no record of its summary.
            return Standing.WORTH_KEEPING if data.startswith(SUMMARY_HEADINGS) else Standing.FOREIGN

        with writing_in(self.out) as writer:
            if SUMMARY not in record_of(self.out).files:
                writer.write({}, judge, "", remove=[SUMMARY])
                if os.path.lexists(self.out / SUMMARY):
                    raise CaseError(
                        f"{self.out / SUMMARY}: is not a batch's summary, and would be replaced; choose another --out"
                    )
        show_set_aside(writer.set_aside)

    def _results(self, cases: Sequence[FoundCase]) -> Iterator[JobResult]:
        jobs = [Job(case.name, case.path.as_posix(), self.timeout, self.plots) for case in cases]
        if self.scheduler:
            from propcli.cli.suite.cluster import run_on_cluster

            return run_on_cluster(jobs, self.scheduler)
        from propcli.cli.isolation import run_locally

        return run_locally(jobs, self.jobs)

    def _unchanged(self, case: FoundCase) -> list[Row] | None:
        """The case's rows of the summary, if its inputs are as they were and its results are still there."""
        folder = self.out / case.name
        files = CaseFiles(case.path)
        with suppress(OSError, ValueError, KeyError, TypeError, AttributeError):
            stamp = json.loads((folder / STAMP).read_bytes())
            if (
                (stamp["build"], stamp["plots"]) == (build_hash(), self.plots)
                and case.path.name in stamp["inputs"]
                and all(digest(files.read(name, limits.MESH_BYTES)) == was for name, was in stamp["inputs"].items())
                and all(digest((folder / name).read_bytes()) == was for name, was in stamp["files"].items())
            ):
                return [row | {"case": case.name} for row in stamp["rows"]]
        return None

    def _store(self, case: FoundCase, result: JobResult) -> list[Row]:
        folder = self.out / case.name
        inputs = [CaseFiles(case.path).path(name) for name in result.inputs]
        with suppress(OSError):
            (folder / STAMP).unlink()
        written: dict[str, str] = {}
        for analysis in (analysis for analysis in result.analyses if analysis.files):
            try:
                place = folder / analysis.command
                show_set_aside(write_results(place, analysis.files, analysis.command, result.title, inputs))
                written |= {f"{analysis.command}/{name}": digest(data) for name, data in analysis.files.items()}
            except CaseError as error:
                analysis.status = "failed"
                analysis.message = str(error)
        # What an earlier run left must not be taken for this one's.
        for command in set(COMMANDS) - {analysis.command for analysis in result.analyses if analysis.files}:
            try:
                show_set_aside(remove_results(folder / command, command, [case.path, *inputs]))
            except CaseError as error:
                result.analyses.append(Analysis(command, "failed", f"its old results could not be removed: {error}"))
        rows: list[Row] = [
            {
                "case": case.name,
                "command": each.command,
                "status": each.status,
                "message": " ".join(each.message.split()),
                "title": result.title,
                "warnings": len(each.warnings),
                **each.summary,
            }
            for each in result.analyses
        ]
        if not result.faults:
            stamp = {
                "version": VERSION,
                "build": build_hash(),
                "plots": self.plots,
                "inputs": result.inputs,
                "files": written,
                "rows": rows,
            }
            write_file(folder / STAMP, json.dumps(stamp).encode(), lambda *_: Standing.UNCHANGED)
        return rows
