"""Text cells to numbers."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

import numpy as np

from propcli.basics.array import Array
from propcli.case.text import quoted
from propcli.case.units import (
    EITHER_WAY,
    LARGEST_NUMBER,
    NUMBER,
    DecimalMark,
    Quantity,
    decimal_mark,
    is_unit,
    split_number,
)
from propcli.errors import CaseError

PLAIN_CHARACTERS = re.compile(r"[0-9.eE+-]*")
BLANKS = frozenset(("", "-", "--", "n/a", "na", "nan", "#n/a", "null", "none"))
MASKS = re.compile(
    r"[+-]?(?:undefined|nan|inf(?:inity)?|9{3,}(?:\.[09]*)?|[\d.]+e\+?0*(?:[1-9]\d+|[6-9]))", re.IGNORECASE
)
FEW_FAULTS = 3
UNCALCULATED = "#UNCALCULATED"
WORD = re.compile(r"[^\W\d_]{3}|[^\W\x00-\u024f]")
MASKED_FROM = 999.0


def is_number(cell: str) -> bool:
    match = NUMBER.fullmatch(cell)
    return match is not None and match[4] in ("", "%")


def is_word(cell: str) -> bool:
    """As against a reading, even one that is blank, mistyped or a spreadsheet's error."""
    if cell.startswith("#") or cell.casefold() in BLANKS or MASKS.fullmatch(cell):
        return False
    match = NUMBER.fullmatch(cell)
    return WORD.search(cell) is not None and not (match and is_unit(match[4]))


def table_decimal_mark(cells: Iterable[str], source: str) -> DecimalMark | None:
    """The decimal mark that a table's own numbers prove."""
    cells = list(cells)
    if not any("," in cell for cell in cells):
        return None
    digits = [match[2] for match in map(NUMBER.fullmatch, cells) if match]
    marks = {decimal_mark(number) for number in digits} - {None}
    doubtful = [number for number in digits if EITHER_WAY.fullmatch(number)]
    grouped = any("," in number and "." in number for number in digits)
    # A "1.234" among decimal commas may be a thousand, or a cell typed in the other style; likewise the reverse.
    foreign = [number for number in doubtful if ("," in number) != (marks == {"comma"})]
    if (len(marks) > 1 and doubtful) or (marks and foreign and not grouped):
        raise CaseError(
            f"{source}: {quoted((foreign or doubtful)[0])} could hold a decimal mark or a thousands separator; "
            "write the numbers one way, or give the table's `decimal` (point or comma)"
        )
    return marks.pop() if len(marks) == 1 else None


def parse_cells(
    cells: Sequence[str],
    places: Sequence[str],
    name: str,
    quantity: Quantity,
    unit: str,
    decimal: DecimalMark | None,
    problems: list[str],
    *,
    blanks: bool = False,
    masked: bool = False,
) -> Array:
    """A cell's own unit overrides the column's."""
    values = np.full(len(cells), np.nan)
    zero = quantity.convert(0.0, unit)
    size = quantity.convert(1.0, unit) - zero
    if decimal != "comma" and PLAIN_CHARACTERS.fullmatch("".join(cells)):
        with suppress(ValueError):  # most columns need none of the care below
            bare = np.array(cells, dtype=float)
            if (np.abs(bare) < (MASKED_FROM if masked else LARGEST_NUMBER)).all():
                return np.asarray(zero + size * bare)
    faults: list[str] = []
    for row, cell in enumerate(cells):
        if masked and MASKS.fullmatch(cell):
            continue
        if cell.casefold() in BLANKS:
            if not (blanks or masked):
                faults.append(f"{places[row]}: {name} is blank; fill it in, or remove the row")
            continue
        if cell == UNCALCULATED:
            problems.append(
                f"{places[row]}: {name} is a formula that was never calculated; "
                "open the workbook in a spreadsheet program and save it"
            )
            return values
        try:
            value, own_unit = split_number(cell, decimal)
            values[row] = quantity.convert(value, own_unit) if own_unit else zero + size * value
        except ValueError as error:
            faults.append(f"{places[row]}: {name} {quoted(cell)} {error}")
    problems += faults if len(faults) <= FEW_FAULTS else [f"{faults[0]} (and {len(faults) - 1} more cells of {name})"]
    return values
