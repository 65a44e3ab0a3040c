"""The commands. Only click is imported here, so that help and completion are instant."""

import gc
import io
import os
import shlex
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from propcli.commands import COMMANDS, Command
from propcli.errors import CaseError
from propcli.version import VERSION

EXIT_MISSING_RESULT = 1
EXIT_BAD_INPUT = 2
RARE_COLLECTION = 200_000  # new objects between collections
Callback = Callable[..., None]


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except MemoryError:
            click.echo("Out of memory; choose a coarser grid or a smaller table.", err=True)
            ctx.exit(EXIT_MISSING_RESULT)
        except CaseError as error:
            for problem in error.problems:
                click.echo(problem, err=True)
            ctx.exit(EXIT_BAD_INPUT)
        except (click.ClickException, click.Abort, click.exceptions.Exit, BrokenPipeError):
            raise  # click deals with these itself
        except Exception as error:
            from propcli.cli.crash import crash_in_words

            click.echo(f"error: {crash_in_words(error)}", err=True)
            ctx.exit(EXIT_MISSING_RESULT)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(VERSION, prog_name="propcli")
def main() -> None:
    """Ship propulsion from a YAML case: propellers, wakes, tank tests and rudder fins.

    Exit status: 0 done, 1 a result is missing or wrong, 2 bad input or usage.
    """
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a pipe on Windows cannot carry η


def _options(*decorators: Callable[[Callback], Callback]) -> Callable[[Callback], Callback]:
    def apply(function: Callback) -> Callback:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


JOBS = click.IntRange(1, 1024)
FOLDER = click.Path(file_okay=False, path_type=Path)
plot_options = _options(
    click.option("--no-plots", is_flag=True, help="Write no plots."),
    click.option("--plot-format", type=click.Choice(["png", "svg", "pdf"]), default="png", show_default=True),
)
set_option = click.option(
    "--set", "overrides", multiple=True, metavar="KEY.PATH=VALUE", help="Change a key; may be repeated."
)
propeller_option = click.option(
    "--propeller", type=click.Path(path_type=Path), metavar="FILE", help="Take the propeller from this other case."
)
analysis_options = _options(
    click.argument("cases", nargs=-1, required=True, type=click.Path(path_type=Path), metavar="CASE..."),
    click.option("--out", type=FOLDER, help="Folder for the results.  [default: results/<case name>/<command>]"),
    click.option("--json", "json_output", is_flag=True, help="Print the report as JSON, and nothing else."),
    plot_options,
    click.option("--html", is_flag=True, help="Also write report.html, one page to read, print or send."),
    click.option("--condition", metavar="NAME", help="One of the ship's conditions, or all.  [default: the first]"),
    propeller_option,
    set_option,
    click.option(
        "--vary",
        "varied",
        multiple=True,
        metavar="KEY.PATH=LIST",
        help='Run every value of "[a, b]" or "{from: a, to: b, step: c}"; repeat it for every combination.',
    ),
    click.option("--jobs", type=JOBS, help="Processes for variants or a genetic search.  [default: one a core]"),
    click.option("--quiet", is_flag=True, help="Print only warnings and errors."),
    click.option("--verbose", is_flag=True, help="Print every result, and what was read from each table."),
)


def _exit_unless(complete: bool) -> None:
    if not complete:
        raise SystemExit(EXIT_MISSING_RESULT)


resume_option = click.option("--resume", is_flag=True, help="Carry on an interrupted search in the same --out.")


def _add_analysis(command: Command) -> None:
    def run(resume: bool = False, **options: Any) -> None:
        from propcli.cli.run import Invocation

        invocation = Invocation(command, **options)
        if invocation.has_variants:
            from propcli.cli.variants.run import run_variants

            if resume:
                raise CaseError(
                    "--resume carries on one search; leave it out, or give one case, one condition and no --vary"
                )
            _exit_unless(run_variants(invocation))
        elif command.searches:
            from propcli.cli.search import run_search

            _exit_unless(run_search(invocation, resume))
        else:
            _exit_unless(invocation.run())

    main.command(command.name, help=command.summary)(analysis_options(resume_option(run) if command.searches else run))


for _command in COMMANDS.values():
    _add_analysis(_command)


@main.command()
@click.argument("case", type=click.Path(path_type=Path))
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@propeller_option
@set_option
def export(case: Path, file: Path, propeller: Path | None, overrides: tuple[str, ...]) -> None:
    """The propeller as .stl, .step or a .csv of offsets, by FILE's suffix."""
    from propcli.case.load import load_case
    from propcli.cli import export
    from propcli.cli.screen import Screen

    loaded = load_case(case, overrides, propeller=propeller)
    try:
        warnings = export.export(loaded, file)
    except export.ExportError as error:
        click.echo(error, err=True)
        raise SystemExit(EXIT_MISSING_RESULT) from None
    Screen().paragraph(export.describe_export(loaded, file))
    for warning in warnings:
        Screen(stderr=True).paragraph(warning, "none", "warning: ", "yellow")


suite_options = _options(
    click.argument("paths", nargs=-1, required=True, type=click.Path(path_type=Path), metavar="PATH..."),
    click.option("--jobs", type=JOBS, help="Cases at once.  [default: one a core]"),
    click.option(
        "--timeout",
        type=click.FloatRange(0.001, 1e6),
        default=900,
        metavar="SECONDS",
        help="For one case.  [default: 900]",
    ),
)


@main.command()
@suite_options
@click.option("--out", type=FOLDER, default="results", show_default=True, help="Folder for the results.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this dask.distributed cluster.")
@click.option("--force", is_flag=True, help="Also run the cases that have not changed.")
@plot_options
@click.option("--quiet", is_flag=True, help="Print only warnings and errors.")
def batch(**options: Any) -> None:
    """Every analysis of every case under each PATH, in parallel."""
    from propcli.cli.suite.batch import Batch

    _exit_unless(Batch(**options).run())


@main.command()
@suite_options
@click.option("--record", is_flag=True, help="Save each case's results beside it, as its baseline.")
@click.option("--junit", type=click.Path(dir_okay=False, path_type=Path), help="Write JUnit XML to this file.")
@click.option("--verbose", is_flag=True, help="List every result that moved, not only the three largest.")
def check(**options: Any) -> None:
    """Compare the cases with their baselines and expected values."""
    from propcli.cli.suite import check

    _exit_unless(check.check(**options))


@main.command()
@click.argument("kind", type=click.Choice(sorted(COMMANDS)))
@click.argument("folder", type=FOLDER, default=".", metavar="[DIR]")
def init(kind: str, folder: Path) -> None:
    """Write a commented case to start from."""
    from propcli.report.files.transaction import Standing, write_file

    path = folder / f"{kind}.yaml"
    if os.path.lexists(path):
        raise CaseError(f"{path}: exists already; move it, or name another folder")
    write_file(path, COMMANDS[kind].template.read_bytes(), lambda *_: Standing.FOREIGN, "name another folder")
    click.echo(f"Wrote {path}. Run it with: propcli {kind} {shlex.quote(str(path))}")


@main.command()
def schema() -> None:
    """Print the case format as JSON Schema, for editors."""
    import json

    from propcli.case.json_schema import case_schema

    click.echo(json.dumps(case_schema(), indent=2))


def start() -> None:
    """The program's entry. A command is short and mostly imports, so the garbage collector has little to find."""
    gc.set_threshold(RARE_COLLECTION)
    # Idle BLAS threads otherwise spin for a tenth of a second after each start and each product.
    os.environ.setdefault("OPENBLAS_THREAD_TIMEOUT", "12")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # or it reads every installed package's metadata
    try:
        main(prog_name="propcli")
    finally:
        gc.freeze()  # or the interpreter would collect everything once more on its way out
