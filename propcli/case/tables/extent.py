"""Which cells under a row of headings are the table, apart from notes, remarks and the tables below and beside it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from propcli.case.tables.cells import is_number, is_word
from propcli.case.tables.columns import Heading
from propcli.case.tables.grid import LocatedTable, Row
from propcli.case.tables.header import as_deck
from propcli.case.tables.kind import TableKind
from propcli.case.tables.titles import ColumnTitle
from propcli.case.tables.window import within_columns
from propcli.case.text import quoted
from propcli.errors import CaseError

TOTALS = re.compile(r"(?:(?:grand |sub)?totals?|sum|mean|average|avg|合計|平均)[:.]?", re.IGNORECASE)


@dataclass
class TableBody:
    rows: list[Row] = field(default_factory=list)
    starts: list[int] = field(default_factory=list)  # the rows that follow repeated headings, or a gap and a comment
    rest: list[Row] = field(default_factory=list)  # what follows the table's end
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def own_columns(
    titles: Sequence[ColumnTitle], headings: Sequence[Heading | None], rows: Sequence[Row], kind: TableKind
) -> tuple[slice, bool]:
    """Of tables that stand side by side with an empty column between, the first that is whole; and if another is."""
    gaps = [i for i, title in enumerate(titles) if not title.text and not any(row.cell(i) for row in rows)]
    panels = [slice(left + 1, right) for left, right in pairwise([-1, *gaps, len(titles)]) if right > left + 1]
    names = [{heading.column.name for heading in headings[panel] if heading} for panel in panels]
    whole = [panel for panel, own in zip(panels, names, strict=True) if len(own) > 1 and not kind.missing(own)]
    if len(panels) < 2 or not whole:
        return slice(None), False
    lines = [[row.line for row in within_columns(rows, panel)] for panel, own in zip(panels, names, strict=True) if own]
    if len(lines) > 1 and sum(map(len, names)) == len(set().union(*names)) and lines.count(lines[0]) == len(lines):
        return slice(None), False  # one table with a spacer
    return whole[0], len(whole) > 1


def body_of(found: LocatedTable, rows: list[Row], width: int, numeric: Sequence[int], wanted: str) -> TableBody:
    """An empty row and then a title or other headings ends the table. `numeric` are the columns to be read."""
    body = TableBody()
    previous = found.header.line
    broken = False
    repeats = [row.cells for row in (found.header, *found.below[: len(found.below) - len(rows)])]
    for index, row in enumerate(rows):
        gap = row.line > previous + 1
        previous = row.line
        if row.cells in repeats or row.comment:
            broken |= gap or row.cells in repeats
        elif body.rows and (gap or broken) and _is_title(row, numeric):
            body.rest = rows[index:]
            break
        else:
            if broken and body.rows:
                body.starts.append(len(body.rows))
            body.rows.append(row)
            broken = False
    notes: list[Row] = []
    while body.rows and _is_note(body.rows[-1]):
        notes.append(body.rows.pop())
    if notes:
        more = f" (with {len(notes) - 1} more rows)" if len(notes) > 1 else ""
        text = quoted(" ".join(notes[-1].cells))
        body.warnings.append(f"{found.place(notes[-1])}: {text} is taken as a note, and left out{more}")
    _line_up(found, body, width, width - 1 in numeric, wanted)
    return body


def _is_title(row: Row, numeric: Sequence[int]) -> bool:
    cells = [row.cell(index) for index in numeric]
    numbers = sum(map(is_number, cells))
    return (numbers <= len(cells) / 2 and any(map(is_word, cells))) or (not numbers and _is_note(row))


def _is_note(row: Row) -> bool:
    filled = [cell for cell in row.cells if cell]
    if filled[0].lstrip("+-.")[:1].isdigit() or filled[0].startswith("#"):
        return False
    numbers = sum(map(is_number, filled))
    return numbers == 0 or (row.spans is not None and numbers < len(filled) / 2)


def _line_up(found: LocatedTable, body: TableBody, width: int, ends_in_a_number: bool, wanted: str) -> None:
    full = next((row for row in body.rows if len(row.cells) == width), None)
    misfits = []
    remarks = []
    for index, row in enumerate(body.rows):
        if TOTALS.fullmatch(row.cells[0] or next(filter(None, row.cells))):
            raise CaseError(
                f"{found.place(row)}: is a row of totals or means, not a reading; remove it, or start it with #"
            )
        if len(row.cells) > width:
            if is_number(row.cells[width]):
                misfits.append(row)
            elif row.spans and not ends_in_a_number and not row.cells[width].startswith("#"):
                body.rows[index] = replace(row, cells=[*row.cells[: width - 1], " ".join(row.cells[width - 1 :])])
            else:
                body.rows[index] = replace(row, cells=row.cells[:width])
                remarks.append(f"line {row.line}: {quoted(' '.join(row.cells[width:]))}")
        elif len(row.cells) < width and row.spans is not None:
            aligned = full and _aligned(row, full)
            if aligned:
                body.rows[index] = aligned
            else:
                misfits.append(row)
    if remarks:
        body.notes.append(f"what stands beside {len(remarks)} of its rows is left out ({remarks[0]})")
    if misfits:
        raise CaseError(_why_misfit(found, misfits, len(body.rows), width, wanted))


def _why_misfit(found: LocatedTable, misfits: Sequence[Row], rows: int, width: int, wanted: str) -> str:
    first = misfits[0]
    if first.spans and len(misfits) > max(rows / 3, 3) and len({len(row.cells) for row in misfits}) > 1:
        return as_deck(found.place(found.header), wanted)
    if len(first.cells) > width:
        remedy = "; give every column a heading, and with decimal commas separate by semicolons or tabs"
    elif len(misfits) == rows > 1:
        remedy = "; if a heading has spaces in it, quote it, or name the columns in order under `columns`"
    else:
        remedy = ", and spaces cannot show which is blank; put a - in the blank cell, or pick the table with `rows`"
    more = f" (and so {len(misfits) - 1} more rows)" if len(misfits) > 1 else ""
    return f"{found.place(first)}: has {len(first.cells)} cells under {width} headings{more}{remedy}"


def _aligned(row: Row, full: Row) -> Row | None:
    """A short row of spaced text, if each of its cells starts or ends in line with one cell of a full row."""
    cells = [""] * len(full.cells)
    for cell, (start, end) in zip(row.cells, row.spans or (), strict=False):
        under = [
            index for index, span in enumerate((full.spans or [])[: len(cells)]) if start == span[0] or end == span[1]
        ]
        if len(under) != 1 or cells[under[0]]:
            return None
        cells[under[0]] = cell
    return replace(row, cells=cells)
