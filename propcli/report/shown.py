"""A report's answer, summary and tables as text, for the screen and the page alike."""

from collections.abc import Iterable, Sequence

from propcli.report.display import amount, columns_of, spread
from propcli.report.findings import Findings
from propcli.report.results import Result, Row, Value
from propcli.report.view import AnswerLine, Excerpt, ShownColumn


def shown_answer(report: Findings) -> list[tuple[AnswerLine, str]]:
    ship = report.is_ship
    return [(line, _amount(line.result, line.value, ship, line.error)) for line in report.view.answer]


def shown_summary(report: Findings) -> list[tuple[str, str]]:
    ship = report.is_ship
    return [
        (name, _amount(report.results.of(name), value, ship))
        for name, value in report.summary.items()
        if value is not None and name not in report.unshown
    ]


def _amount(result: Result, value: Value, ship: bool, error: float | None = None) -> str:
    return amount(result.quantity, value, ship or result.is_full_scale, error, result.significant_figures)


def main_tables(report: Findings) -> list[tuple[Excerpt, list[Row]]]:
    tables = [(excerpt, excerpt.rows(report.tables)) for excerpt in report.view.tables]
    return [(excerpt, rows) for excerpt, rows in tables if rows]


def shown_table(
    report: Findings, table: str, rows: Sequence[Row], names: Iterable[str], most: int
) -> tuple[list[ShownColumn], str]:
    """At most so many rows, with the words that say so if any are left out."""
    picked = [rows[index] for index in spread(len(rows), most)]
    results = [report.results.of(name, table) for name in names if name not in report.unshown]
    columns = columns_of(picked, results, report.is_ship_in(table))
    if len(picked) == len(rows):
        return columns, ""
    return columns, f"{len(picked)} of {len(rows)} rows; all are in {table}.csv"
