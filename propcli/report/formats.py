"""A Report as the contents of its files."""

import csv
import io
import json
from collections.abc import Mapping, Sequence

from propcli.errors import CaseError
from propcli.report.findings import Findings
from propcli.report.results import Value

REPORT_FILE = "report.json"
PAGE_FILE = "report.html"
PLOT_FORMATS = ("png", "svg", "pdf")
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def as_json(report: Findings) -> str:
    return json.dumps(report.as_dict(), allow_nan=False)


def as_csv(rows: Sequence[Mapping[str, Value]]) -> bytes:
    columns = list(dict.fromkeys(column for row in rows for column in row))
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(map(_cell, columns))
    writer.writerows([_cell(row.get(column)) for column in columns] for row in rows)
    return stream.getvalue().encode(errors="replace")


def _cell(value: Value) -> str:
    if isinstance(value, str):
        # The apostrophe stops a spreadsheet from running text as a formula.
        return f"'{value}" if value.lstrip(" ").startswith(FORMULA_STARTS) else value
    if value is None:
        return ""
    return json.dumps(value) if isinstance(value, bool) else repr(value)


def report_files(report: Findings, plot_format: str | None, *, html: bool = False) -> dict[str, bytes]:
    """By file name, with the JSON report last: where that exists, the rest do."""
    if plot_format not in (None, *PLOT_FORMATS):
        raise CaseError(f"plot_format is {plot_format!r}; choose {', '.join(PLOT_FORMATS)} or None")
    files = {f"{name}.csv": as_csv(rows) for name, rows in report.tables.items()} | report.attachments
    if plot_format and report.figures:
        from propcli.report.plots import draw, undrawable

        files |= {
            f"{name}.{plot_format}": draw(figure, report.heading, plot_format)
            for name, figure in report.figures.items()
        }
        missing = undrawable(report.figures.values(), report.heading)
        if missing:
            report.warn(
                "missing-font",
                f"No installed font has the characters {missing[:12]}, so the plots show boxes for them; "
                "install one that does, such as Noto Sans CJK for Japanese, Chinese or Korean.",
            )
    if html:
        from propcli.report.page.page import as_html

        files[PAGE_FILE] = as_html(report)
    report.provenance["files"] = sorted(files)
    return files | {REPORT_FILE: as_json(report).encode()}
