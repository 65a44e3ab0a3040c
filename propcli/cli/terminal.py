"""A report on the screen: the answer, the main table, the warnings and the notes."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from rich.cells import cell_len

from propcli.basics.text import printable
from propcli.cli.screen import GAP, Screen
from propcli.report.display import amount, describe_source, spread
from propcli.report.files.transaction import set_aside_in_words
from propcli.report.quantities import quantity_in
from propcli.report.report import Report
from propcli.report.shown import main_tables, shown_answer, shown_summary, shown_table
from propcli.report.view import ShownColumn

SCREEN_ROWS = 16
VERBOSE_ROWS = 60
WIDEST_LABEL = 32
WIDEST_NUMBER = 22
MOST_FILES = 5


def show_report(report: Report, *, verbose: bool) -> None:
    screen = Screen()
    view = report.view
    screen.paragraph(f"{report.heading}: {report.command}", "bold")
    _show_lines(screen, [(line.label, value, line.remark) for line, value in shown_answer(report)])
    if view.trust and view.answer:
        screen.paragraph(view.trust, "dim", GAP)
    if verbose:
        _show_the_rest(screen, report)
    else:
        excerpts = main_tables(report)
        for excerpt, rows in excerpts:
            shown = shown_table(report, excerpt.table, rows, excerpt.columns, SCREEN_ROWS // len(excerpts))
            _show_table(screen, excerpt.title, *shown, whole=False)
    if view.comparison:
        count = len(view.comparison[0].cells)
        picked = spread(count, VERBOSE_ROWS if verbose else SCREEN_ROWS)
        some = f"{len(picked)} of {count} rows; " if len(picked) < count else ""
        columns = [column.only(picked) for column in view.comparison]
        screen.table(f"Variants ({some}every result is in variants.csv)", columns, whole=verbose)
        if view.trust:
            screen.paragraph(view.trust, "dim", GAP)


def _show_lines(screen: Screen, lines: Sequence[tuple[str, str, str]]) -> None:
    labels = min(max((cell_len(label) for label, *_ in lines), default=0), WIDEST_LABEL)
    values = max((len(value) for _, value, _ in lines if len(value) <= WIDEST_NUMBER), default=0)
    for label, value, remark in lines:
        lead = GAP + printable(label) + " " * (labels - cell_len(label)) + GAP
        if remark:
            lead += value.ljust(values) + GAP
        screen.paragraph(remark or value, lead=lead, indent=min(cell_len(lead), 2 * screen.width // 3))


def _show_the_rest(screen: Screen, report: Report) -> None:
    screen.write("\n", ("summary", "bold"))
    _show_lines(screen, [(name, value, "") for name, value in shown_summary(report)])
    for name, columns in report.headline_tables.items():
        rows = report.tables[name]
        _show_table(screen, name, *shown_table(report, name, rows, columns or rows[0], VERBOSE_ROWS), whole=True)


def _show_table(screen: Screen, title: str, columns: Sequence[ShownColumn], thinned: str, *, whole: bool) -> None:
    if columns:
        screen.table(f"{title} ({thinned})" if thinned else title, columns, whole=whole)


def show_warnings(report: Report, shown: Sequence[str] = (), *, wrapped: bool) -> None:
    """Unless `wrapped`, each is one line, for a script's log."""
    screen = Screen(stderr=True)
    for message in (message for message in report.worst_first if message not in shown):
        label, style = ("error: ", "bold red") if message in report.failures else ("warning: ", "yellow")
        if wrapped:
            screen.paragraph(message, "none", label, style)
        else:
            screen.write((label, style), printable(message))


def show_notes(report: Report) -> None:
    screen = Screen(stderr=True)
    for note in report.provenance.get("notes", ()):
        screen.paragraph(note, "dim", "note: ")


def show_tables_read(report: Report, *, stderr: bool) -> None:
    screen = Screen(stderr=stderr)
    for table in report.provenance.get("tables", ()):
        screen.paragraph(f"{table['key']}: {describe_source(table)}", indent=4)
        for each in table["columns"]:
            screen.paragraph(f"{each['heading']} -> {each['quantity']} [{each['unit']}]", lead=GAP, indent=4)
        if table["unused"]:
            screen.paragraph(f"not used: {', '.join(table['unused'])}", lead=GAP, indent=4)
    screen.print()


def show_sources(report: Report, *, stderr: bool) -> None:
    """Which key gave each shared value."""
    sources = report.provenance.get("sources")
    if not sources:
        return
    lines = []
    for source in sources:
        value = source["value"]
        is_number = isinstance(value, int | float)
        shown = amount(quantity_in(source["unit"]), value, report.is_ship) if is_number else ""
        lines.append((source["name"], shown, "by default" if source["key"] == "default" else f"from {source['key']}"))
    screen = Screen(stderr=stderr)
    screen.write(("shared values", "bold"))
    _show_lines(screen, lines)
    screen.print()


def show_files(folder: Path, names: Iterable[str], *, verbose: bool) -> None:
    """Few are named, and those that a user opens come first."""
    ordered = sorted(
        names, key=lambda name: (name[0].isdigit(), not name.endswith((".html", ".yaml", "variants.csv")), name)
    )
    named = len(ordered) if verbose or len(ordered) <= MOST_FILES + 1 else MOST_FILES
    more = f", and {len(ordered) - named} more" if named < len(ordered) else ""
    Screen().paragraph(f"Written to {folder}: {', '.join(ordered[:named])}{more}", "dim")


def show_set_aside(paths: Sequence[Path]) -> None:
    if paths:
        Screen(stderr=True).paragraph(set_aside_in_words(paths), "none", "note: ")
