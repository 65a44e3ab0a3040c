"""The part of a file that a case picks with `rows` or `range`."""

import re
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from propcli.case.tables.grid import Row, TableLayout
from propcli.case.text import plain

ROWS = re.compile(r"(\d{1,9})\s*(?:-|:|\.\.|to)\s*(\d{1,9})?")
CELL = re.compile(r"\$?([A-Z]{1,3})?\$?(\d{1,9})?")


@dataclass(frozen=True)
class TableWindow:
    """Lines as an editor numbers them, and columns from 0."""

    first: int = 1
    last: int = sys.maxsize
    columns: slice | None = None

    def holds(self, row: Row) -> bool:
        return self.first <= row.line <= self.last

    def narrowed(self, layout: TableLayout) -> TableLayout:
        """The lines above stay, since the headings may be among them."""

        def rows() -> Iterator[Row]:
            kept = (row for row in layout.rows() if row.line <= self.last)
            return within_columns(kept, self.columns) if self.columns else kept

        return replace(layout, rows=rows)


def within_columns(rows: Iterable[Row], columns: slice) -> Iterator[Row]:
    for row in rows:
        cells = row.cells[columns]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield replace(row, cells=cells, spans=row.spans and row.spans[columns])


def cell_position(reference: str) -> tuple[int, int]:
    """Row and column from 0, or −1 for the one that is left out. Raises ValueError."""
    match = CELL.fullmatch(reference.strip().upper())
    if not match or not any(match.groups()):
        raise ValueError(reference)
    column = sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(match[1] or "")))
    return int(match[2] or 0) - 1, column - 1


def parse_rows(value: Any) -> TableWindow:
    if isinstance(value, dict) and set(value) <= {"from", "to"}:
        value = [value.get("from", "1"), value.get("to", "")]
    text = "-".join(map(str, value)) if isinstance(value, list) else str(value)
    match = ROWS.fullmatch(plain(text))
    if not match or not 1 <= int(match[1]) <= int(match[2] or sys.maxsize):
        raise ValueError("must be the first and last line, as an editor numbers them; write it as 3-20")
    return TableWindow(int(match[1]), int(match[2] or sys.maxsize))


def parse_range(value: Any) -> TableWindow:
    try:
        (top, left), (bottom, right) = map(cell_position, plain(str(value)).split(":"))
        if right < left or 0 <= bottom < top:
            raise ValueError
    except ValueError:
        raise ValueError("must be the top left and bottom right cell; write it as B3:F20") from None
    return TableWindow(max(top + 1, 1), bottom + 1 or sys.maxsize, slice(left, right + 1) if left >= 0 else None)
