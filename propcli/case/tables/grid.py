"""A table file as rows of text cells."""

import csv
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from propcli.case import limits
from propcli.case.text import plain
from propcli.errors import CaseError

SEPARATORS = ("\t", ";", ",", "|", " ")
RULE = re.compile(r"[-=_:+ ]{3,}|")
# A spreadsheet's #N/A or #### is a cell, not a comment.
COMMENT = re.compile(r'\s*"?(?:#(?!N/A|DIV|VALUE|REF|NUM|NAME|NULL|SPILL|CALC|##+\s*[,;\t])|//|!|%(?:\s*\w|$))')
# A word, with any bracketed unit that follows it.
SPACED_CELL = re.compile(r'"[^"]*"|\[[^\]]*\]|(?:10 (?=[Kk]_?[QqTt]))?[^\s\[(]+(?:\s*(?:\[[^\]]*\]|\([^)]*\)))?|\S+')


@dataclass(frozen=True)
class Row:
    line: int
    cells: list[str]
    comment: bool = False
    spans: list[tuple[int, int]] | None = None  # of the cells, where only spaces separate them

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass(frozen=True)
class TableLayout:
    """One way to read a file: a sheet, or text under one separator. `rows` gives those that hold anything."""

    name: str
    rows: Callable[[], Iterator[Row]]
    sheet: str | None = None
    hidden_rows: Sequence[int] = ()
    blind: bool = False  # a workbook whose errors, hidden rows and percent formats cannot be seen


@dataclass(frozen=True)
class LocatedTable:
    """A table's headings and the rows beneath. `facts` are what else an outside layout says of itself."""

    layout: TableLayout
    header: Row
    below: list[Row]
    above: Row | None = None
    program: str = ""
    facts: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, program: str, name: str, header: Row, rows: list[Row], **facts: str) -> "LocatedTable":
        return cls(TableLayout(name, lambda: iter(rows)), header, rows, None, program, facts)

    def place(self, row: Row) -> str:
        return f"{self.layout.name}:{row.line}"


def text_layouts(text: str, name: str) -> list[TableLayout]:
    lines = (text if text.isascii() else text.replace("，", ",").replace("；", ";")).split("\n")
    for number, line in enumerate(lines, 1):
        if len(line) > 2 * limits.TABLE_COLUMNS and not COMMENT.match(line):
            cells = max(len(line.split()), *(line.rstrip(mark).count(mark) for mark in SEPARATORS[:-1]))
            require_width(cells, f"{name}:{number}")

    def layout(separator: str) -> TableLayout:
        return TableLayout(name, lambda: _text_rows(lines, separator, name))

    return [layout(separator) for separator in SEPARATORS if separator == " " or any(separator in s for s in lines)]


def require_width(cells: int, place: str) -> None:
    if cells > limits.TABLE_COLUMNS:
        raise CaseError(f"{place}: has over the limit of {limits.TABLE_COLUMNS} columns; keep those needed")


def require_length(rows: int, place: str, limit: int = limits.TABLE_ROWS) -> None:
    if rows > limit:
        raise CaseError(f"{place}: has over the limit of {limit} rows; thin it out")


def _text_rows(lines: list[str], separator: str, name: str) -> Iterator[Row]:
    number = 0
    while number < len(lines):
        line = lines[number]
        number += 1
        start = number
        spans = None
        comment = COMMENT.match(line) is not None
        if separator == " ":
            found = list(SPACED_CELL.finditer(line.lstrip("#%! ") if comment else line))
            cells = [match[0].strip('"') for match in found]
            spans = [match.span() for match in found]
        elif '"' in line:
            # A spreadsheet's heading may hold a line break inside its quotes.
            if line.count('"') % 2 and not comment and "".join(lines[number : number + 1]).count('"') % 2:
                line = f"{line} {lines[number]}"
                number = number + 1
            try:
                cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
            except csv.Error as error:
                raise CaseError(f"{name}:{start}: cannot be split into cells ({error}); check its quotes") from None
        else:
            cells = line.split(separator)
        row = make_row(start, cells, name, comment, spans)
        if row:
            yield row


def make_row(line: int, cells: list[str], name: str, comment: bool, spans: list[tuple[int, int]] | None) -> Row | None:
    cells = [plain(cell) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    if len(cells) > limits.TABLE_COLUMNS:
        require_width(len(cells), f"{name}:{line}")
    return None if all(map(RULE.fullmatch, cells)) else Row(line, cells, comment, spans)
