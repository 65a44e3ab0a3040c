"""The limit on all the variants' results together, which are held in memory and go into one report."""

from propcli.case import limits
from propcli.errors import CaseError
from propcli.report.report import Report
from propcli.report.shown import main_tables


def check_size(first: Report, count: int) -> None:
    """Refuses `count` variants if as many like the first to finish would be too large."""
    points = sum(len(rows) for _, rows in main_tables(first))
    rows = sum(map(len, first.tables.values()))
    for each, most, what in ((points, limits.VARIANT_POINTS, "points"), (rows, limits.RESULT_ROWS, "rows of results")):
        if each * count > most:
            raise CaseError(
                f"{count:,} variants of {each:,} {what} each come to {each * count:,}, and the limit is {most:,}; "
                f"run at most {max(most // each, 1):,} at a time, or give each fewer points"
            )
