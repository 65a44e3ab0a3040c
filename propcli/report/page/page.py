"""What goes on the page. The template escapes every text, and the page's own policy forbids it any network."""

import base64
import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from propcli.basics.array import Array
from propcli.report.figure import Figure
from propcli.report.findings import Findings
from propcli.report.page.inputs import inputs_of
from propcli.report.plots import draw
from propcli.report.results import Row
from propcli.report.shown import main_tables, shown_answer, shown_summary, shown_table
from propcli.report.view import ShownColumn

FOLDER = Path(__file__).parent
MOST_ROWS = 100
PRINTED_COLUMNS = 11  # a wider table is continued below
LARGEST_SVG = 120_000  # bytes; a denser plot is a PNG
GRID = 32_000  # steps from the middle of the propeller to its farthest point


@dataclass(frozen=True)
class PageTable:
    title: str
    parts: list[list[ShownColumn]]
    remark: str = ""


def as_html(report: Findings) -> bytes:
    view = report.view
    main = [_sheet(report, each.title, each.table, rows, each.columns) for each, rows in main_tables(report)]
    if view.comparison:
        main.append(PageTable("Variants", _in_parts(list(view.comparison), view.labels)))
    script = (FOLDER / "blade.js").read_text(encoding="utf-8")
    triangles = report.solid()
    environment = Environment(
        loader=FileSystemLoader(FOLDER), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    page = environment.get_template("page.html").render(
        report=report,
        answer=shown_answer(report),
        main=main,
        summary=shown_summary(report),
        sheets=[_sheet(report, name, name, rows, _in_order(report, name)) for name, rows in report.tables.items()],
        figures=[(figure, _panels(figure)) for figure in report.figures.values()],
        inputs=inputs_of(report),
        mesh=None if triangles is None else _packed(triangles),
        style=(FOLDER / "page.css").read_text(encoding="utf-8"),
        script=script,
        script_hash=_base64(hashlib.sha256(script.encode()).digest()),
    )
    return page.encode(errors="replace")


def _in_order(report: Findings, table: str) -> list[str]:
    columns = report.tables[table][0]
    return [name for name in dict.fromkeys([*report.headline_tables.get(table, ()), *columns]) if name in columns]


def _sheet(report: Findings, title: str, table: str, rows: list[Row], names: Sequence[str]) -> PageTable:
    columns, thinned = shown_table(report, table, rows, names, MOST_ROWS)
    return PageTable(title, _in_parts(columns, 1), thinned and f"{thinned}.")


def _in_parts(columns: list[ShownColumn], labels: int) -> list[list[ShownColumn]]:
    """Each starts with the columns that say which row is which."""
    parts = [columns[:labels]]
    for column in columns[labels:]:
        if len(parts[-1]) >= max(PRINTED_COLUMNS, labels + 2) and column.heading != "±":
            parts.append(columns[:labels])
        parts[-1].append(column)
    return parts if columns else []


def _panels(figure: Figure) -> list[dict[str, str]]:
    """Each axes is a picture of its own, so that a phone can stack them."""
    panels = []
    for axes in figure.axes:
        alone = replace(figure, title="", footnote="", axes=[axes], compact=True)
        kind = "svg+xml"
        data = draw(alone, "", "svg")
        if len(data) > LARGEST_SVG:
            kind = "png"
            data = draw(alone, "", "png", dpi=200)
        words = f"{axes.title or figure.title}: {axes.y_label} against {axes.x_label}"
        panels.append({"source": f"data:image/{kind};base64,{_base64(data)}", "words": words})
    return panels


def _packed(triangles: Array) -> dict[str, Any]:
    points = triangles.reshape(-1, 3)
    points = points - [(points[:, 0].min() + points[:, 0].max()) / 2, 0, 0]
    on_grid = (GRID / np.linalg.norm(points, axis=1).max() * points).round().astype("<i2")
    vertices, corners = np.unique(on_grid, axis=0, return_inverse=True)
    return {"vertices": _base64(vertices.tobytes()), "corners": _base64(corners.astype("<u4").tobytes()), "reach": GRID}


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode("ascii")
