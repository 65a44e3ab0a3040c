"""One analysis, from the command line."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import click

from propcli.basics.constants import ALL_CONDITIONS
from propcli.case.outline import case_name
from propcli.cli import terminal
from propcli.commands import Command
from propcli.report.files.results import write_results
from propcli.report.formats import as_json, report_files
from propcli.report.report import Report

if TYPE_CHECKING:
    from propcli.case.schema.case import Case


@dataclass(frozen=True)
class Invocation:
    command: Command
    cases: tuple[Path, ...]
    out: Path | None
    json_output: bool
    no_plots: bool
    plot_format: str
    html: bool
    condition: str | None
    propeller: Path | None
    overrides: tuple[str, ...]
    varied: tuple[str, ...]
    jobs: int | None
    quiet: bool
    verbose: bool

    @property
    def has_all_conditions(self) -> bool:
        return (self.condition or "").casefold() == ALL_CONDITIONS

    @property
    def has_variants(self) -> bool:
        return len(self.cases) > 1 or bool(self.varied) or self.has_all_conditions

    @property
    def folder(self) -> Path:
        # Variants get their own, so that a sweep never removes a design.
        name = f"{self.command.name}-variants" if self.has_variants else self.command.name
        return self.out or Path("results", case_name(self.cases[0]), name)

    def load(self) -> "Case":
        from propcli.case.load import load_case  # with variants, only the workers read cases

        return load_case(self.cases[0], self.overrides, propeller=self.propeller)

    def run(self) -> bool:
        """Whether every result is there."""
        return self.deliver(self.command.function(self.load(), condition=self.condition))

    def deliver(self, report: Report) -> bool:
        """The results are on the screen before the plots are drawn, and even if they cannot be saved."""
        for_people = not (self.quiet or self.json_output)
        if self.verbose:
            terminal.show_tables_read(report, stderr=self.json_output)
            terminal.show_sources(report, stderr=self.json_output)
        if for_people:
            terminal.show_report(report, verbose=self.verbose)
        terminal.show_warnings(report, wrapped=for_people)
        shown = report.warnings
        try:
            files = report_files(report, None if self.no_plots else self.plot_format, html=self.html)
            terminal.show_warnings(report, shown, wrapped=for_people)
            set_aside = write_results(self.folder, files, report.command, report.title, report.inputs)
        finally:
            if self.json_output:
                click.echo(as_json(report))
        if for_people:
            terminal.show_notes(report)
            terminal.show_files(self.folder, files, verbose=self.verbose)
        terminal.show_set_aside(set_aside)
        return not report.failures
