"""A radius-by-angle matrix of one quantity, either way round, as a long table."""

import re
from dataclasses import replace
from itertools import islice

import numpy as np

from propcli.basics.array import Array
from propcli.case.reading import Reading
from propcli.case.tables.cells import is_number, parse_cells, table_decimal_mark
from propcli.case.tables.columns import TableColumn
from propcli.case.tables.extent import body_of
from propcli.case.tables.grid import LocatedTable, Row, TableLayout
from propcli.case.tables.header import HEADER_SEARCH_ROWS
from propcli.case.tables.source import TableFile
from propcli.case.tables.table import Table, raise_if
from propcli.case.tables.texts import about_the_sheet, origin_of
from propcli.case.units import ANGLE, NUMBER, RATIO
from propcli.errors import CaseError

FEWEST_HEADINGS = 2
LARGEST_RADIUS = 3.0
SHAPE = "the angles along the first row and r/R down the first column, or the other way round"
SEVERAL = "give each its own file, or its own `rows` or `range`"


def read_matrix(source: TableFile, column: TableColumn, reading: Reading) -> Table:
    """Gives the columns r_R, theta_deg and this one."""
    found = _find(source, reading)
    place = found.place(found.header)
    header = found.header
    rows = [row for row in found.below if not source.window or source.window.holds(row)]
    body = body_of(found, rows, len(header.cells), range(1, len(header.cells)), SHAPE)
    rows = body.rows
    if not rows:
        raise CaseError(f"{place}: the matrix has no rows; add them")
    reading.messages.warn_each("rows-left-out", body.warnings)
    reading.messages.warn_each("workbook-cells", about_the_sheet(found, rows, (), ()))
    across = [_heading_number(cell) for cell in header.cells[1:]]
    down = [_heading_number(row.cells[0]) or row.cells[0] for row in rows]
    again = [row for row, label, first in zip(rows, down, _firsts(down), strict=True) if not first or not label]
    later = again or [row for row in body.rest if _is_heading_row(row)]
    if later:
        raise CaseError(
            f"{found.place(later[0])}: the file holds several matrices, and the second starts here; {SEVERAL}"
        )
    if not all(_firsts(across)):
        raise CaseError(f"{place}: its headings repeat, so it holds several matrices side by side; {SEVERAL}")
    cells = [row.cell(index) for row in rows for index in range(1, len(header.cells))]
    places = [found.place(row) for row in rows for _ in across]
    decimal = source.decimal or table_decimal_mark([*across, *down, *cells], place)
    problems = list[str]()
    # Which of the two holds the angles is known only from the values, so both may carry degrees.
    labels = [
        parse_cells(texts, where, "the heading", ANGLE, "", decimal, problems)
        for texts, where in ((down, places[:: len(across)]), (across, [place] * len(across)))
    ]
    values = parse_cells(cells, places, column.name, RATIO, "", decimal, problems, masked=True)
    raise_if(problems)
    is_radius = [bool(label.min() >= 0 and label.max() <= LARGEST_RADIUS) for label in labels]
    if sum(is_radius) != 1 or _is_a_row_of_readings(header, *labels):
        raise CaseError(f"{place}: this row does not seem to be a matrix's headings; put {SHAPE}, in degrees")
    grids = np.meshgrid(*labels, indexing="ij")
    radius, angle = grids if is_radius[0] else grids[::-1]
    edges = ("first column", "first row")[:: 1 if is_radius[0] else -1]
    read = zip((*edges, "cells"), ("r_R", "theta_deg", column.name), ("-", "deg", "-"), strict=True)
    columns = [{"heading": heading, "quantity": name, "unit": unit} for heading, name, unit in read]
    origin = origin_of(source, replace(found, program="matrix"), rows, body.notes)
    reading.tables.append(origin | {"columns": columns, "unused": []})
    return Table(place, {"r_R": radius.ravel(), "theta_deg": angle.ravel(), column.name: values}, places)


def _find(source: TableFile, reading: Reading) -> LocatedTable:
    layouts = source.layouts(source.contents(reading), reading)[0]
    headers = [(layout, _header(layout, source)) for layout in layouts]
    headed = [(layout, header) for layout, header in headers if header]
    if not headed:
        raise CaseError(f"{source.name(reading)}:1: is not a matrix; put {SHAPE}")
    sheets = sorted({layout.name for layout, _ in headed})
    if len(sheets) > 1:
        raise CaseError(f"{' and '.join(sheets)}: more than one sheet has a matrix; choose one with `sheet`")
    layout, header = headed[0]
    below = [row for row in layout.rows() if row.line > header.line]
    width = next((len(row.cells) for row in below if not row.comment), 0)
    if header.spans and width == len(header.cells) + 1:  # a blank corner
        header = Row(header.line, ["", *header.cells])
    return LocatedTable(layout, header, below)


def _header(layout: TableLayout, source: TableFile) -> Row | None:
    """The first row of headings, or of a window the last that it has above it or at its top."""
    window = source.window
    found = None
    for row in layout.rows() if window else islice(layout.rows(), HEADER_SEARCH_ROWS):
        if _is_heading_row(row) and (not row.comment or sum(map(bool, map(_heading_number, row.cells))) > 2):
            unlike_readings = not is_number(row.cells[0]) or found is None
            if not window or window.holds(row):
                return row if unlike_readings else found
            found = row if unlike_readings else found
    return None


def _is_heading_row(row: Row) -> bool:
    filled = [cell for cell in row.cells[1:] if cell]
    return len(filled) >= FEWEST_HEADINGS and all(map(_heading_number, filled[:FEWEST_HEADINGS] + filled[-1:]))


def _heading_number(cell: str) -> str:
    """From 30, 30°, 0.7R or r/R=0.7; empty if it is none of those."""
    text = re.sub(r"(?<=\d) ?R$", "", cell.rpartition("=")[2].strip())
    match = NUMBER.fullmatch(text)
    return text if match and (not match[4] or ANGLE.find(match[4])) else ""


def _firsts(labels: list[str]) -> list[bool]:
    first = {label: index for index, label in reversed(list(enumerate(labels)))}
    return [first[label] == index for index, label in enumerate(labels)]


def _is_a_row_of_readings(header: Row, down: Array, across: Array) -> bool:
    """Headings run one way, and their corner is not the first of the labels down the side."""
    if abs(np.sign(np.diff(across)).sum()) < len(across) - 1 and across.max() <= LARGEST_RADIUS:
        return True
    if header.comment or len(down) < 2 or not is_number(header.cells[0]) or down.max() <= LARGEST_RADIUS:
        return False
    corner = parse_cells(header.cells[:1], [""], "", ANGLE, "", None, [])[0]
    return bool(np.isclose(corner, 2 * down[0] - down[1]) and not np.isclose((down - corner) % 360, 0).any())
