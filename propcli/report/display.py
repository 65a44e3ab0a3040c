"""Results as people read them: in everyday units, with sensible digits and short headings."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from propcli.basics.text import printable
from propcli.report.quantities import ShownQuantity
from propcli.report.results import ERROR_FIGURES, Result, Value
from propcli.report.view import ShownColumn

FIGURES_BESIDE_AN_ERROR = 4
ROUND_UNITS = ("", "m", "deg")  # those in which a column may be of round numbers that were asked for


def amount(quantity: ShownQuantity, value: Value, ship: bool, error: float | None = None, figures: int = 0) -> str:
    """Such as `7279 ± 220 kW`. Without `figures`, it has the quantity's own number of them."""
    if isinstance(value, str | bool | None):
        return _cell(value, "", 1.0)
    unit, size = quantity.unit_for(ship)
    if not error:
        return f"{_cell(value, _form([value], size, figures or quantity.figures), size)} {unit}".rstrip()
    own = _form([value], size, FIGURES_BESIDE_AN_ERROR)
    finest = _form([error], size, 1)
    if "e" in own + finest:
        return f"{_cell(value, own, size)} ± {_cell(error, finest, size)} {unit}".rstrip()
    # To the error's second figure at most, and never so short that the error is rounded to nothing.
    form = max(min(own, _form([error], size, ERROR_FIGURES)), finest)
    return f"{_cell(value, form, size)} ± {_cell(error, form, size)} {unit}".rstrip()


def columns_of(rows: Sequence[Mapping[str, Value]], results: Iterable[Result], ship: bool) -> list[ShownColumn]:
    """Without those that say nothing. An error that follows its value is headed ±."""
    columns: list[ShownColumn] = []
    for result in results:
        values = [row.get(result.name) for row in rows]
        if all(value is None or value == result.usual for value in values):
            continue
        is_text = all(isinstance(value, str | None) for value in values)
        unit, size = ("", 1.0) if is_text else result.quantity.unit_for(ship or result.is_full_scale)
        form = _form(values, size, result.significant_figures)
        cells = [_cell(value, form, size) for value in values]
        if unit in ROUND_UNITS and not is_text:
            cells = _without_idle_zeros(cells, values)
        if columns and result.error_of == columns[-1].name:
            columns.append(ShownColumn(result.name, "±", "", cells, is_text))
        else:
            columns.append(ShownColumn(result.name, result.column_heading, unit, cells, is_text))
    return columns


def _form(values: Sequence[Value], size: float, figures: int) -> str:
    """One number of decimals for them all: so many figures of the largest."""
    largest = max((abs(value) / size for value in values if isinstance(value, float | int)), default=0.0)
    if largest >= 1e9 or 0 < largest < 1e-5:
        return f".{figures - 1}e"
    return f".{min(max(figures - 1 - math.floor(math.log10(largest or 1)), 0), 9)}f"


def _cell(value: Value, form: str, size: float) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if value is None or isinstance(value, str) or (isinstance(value, int) and size == 1):
        return "" if value is None else printable(str(value))
    return format(value / size, "z" + form)


def _without_idle_zeros(cells: list[str], values: Sequence[Value]) -> list[str]:
    """For a column of round numbers, such as the J that were asked for."""
    numbers = [value for value in values if value is not None]
    if all(isinstance(value, float) for value in numbers):
        for decimals in range(max(len(cell.partition(".")[2]) for cell in cells)):
            if all(math.isclose(float(value), round(float(value), decimals), rel_tol=1e-9) for value in numbers):
                return [_cell(value, f".{decimals}f", 1.0) for value in values]
    return cells


def spread(count: int, most: int) -> list[int]:
    """Which rows to show: at an even step, and with the last."""
    step = 1 if count <= most else math.ceil((count - 1) / (most - 1))
    return list(dict.fromkeys([*range(0, count, step), count - 1]))


def describe_source(table: Mapping[str, Any]) -> str:
    """Of one of `provenance.tables`."""
    where = [table["file"] or "the case", table.get("sheet") and f"sheet {table['sheet']}", table.get("layout")]
    where.append("lines {} to {}".format(*table["rows"]) if table.get("rows") else "")
    return f"{table['count']} rows from {', '.join(filter(None, where))}"
