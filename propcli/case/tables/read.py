"""A TABLE to named columns."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

import numpy as np

from propcli.basics.array import Array
from propcli.basics.text import printable
from propcli.case.reading import Reading
from propcli.case.tables.cells import parse_cells, table_decimal_mark
from propcli.case.tables.choice import about_unused, candidates, check_names, settle
from propcli.case.tables.columns import Heading, TableColumn, folded
from propcli.case.tables.kind import TableKind
from propcli.case.tables.source import table_file
from propcli.case.tables.table import Table, raise_if
from propcli.case.tables.texts import TextColumn, file_texts, inline_texts
from propcli.case.text import quoted
from propcli.case.units import ANGLE, DecimalMark, is_unit


def read_table(value: Any, kind: TableKind, reading: Reading, other_keys: Collection[str] = ()) -> Table:
    source = table_file(value, other_keys)
    texts = inline_texts(value, kind) if source is None else file_texts(source, kind, reading)
    texts = replace(texts, columns=[_as_companion(text, kind) for text in texts.columns])
    place = texts.place
    named = candidates(texts.columns, kind)
    doubts: list[str] = []
    problems = check_names(place, texts.columns, list(named), kind, doubts)
    if not problems and not (named and texts.origin["count"]):
        lack = "has no rows; add them under the headings" if named else f"should have {kind.wanted}; check its headings"
        problems.append(f"{place}: the table {lack}")
    columns = [column for column in kind.columns if column.name in named]
    cells = {id(text): text.cells() for column in columns for text in named[column.name]}
    numbers = (cells[id(text)] for c in columns if not (c.text or c.lenient) for text in named[c.name])
    decimal = (source and source.decimal) or table_decimal_mark((cell for each in numbers for cell in each), place)
    used: dict[str, tuple[TextColumn, Array]] = {}
    for column in columns:
        faults: list[str] = []
        rivals = [(text, _values(place, text, cells[id(text)], decimal, faults)) for text in named[column.name]]
        if not faults:
            index = 0 if column.text else settle(place, column, rivals, faults, [] if column.lenient else doubts)
        if not faults:
            used[column.name] = rivals[index]
        elif not column.lenient:
            problems += faults
    raise_if(problems)
    reading.messages.warn_each("doubtful-heading", doubts)
    passed_over = [text for text in texts.columns if text.title and id(text) not in cells]
    unused = about_unused(place, [text for text in passed_over if not text.ignored], used, kind, decimal)
    reading.messages.warn_each("unused-column", unused)
    headings = {name: text.heading for name, (text, _) in used.items() if text.heading}
    units = {name: _unit(heading) for name, heading in headings.items()}
    for name, (text, values) in used.items():
        if not units[name] and _may_be_radians(headings[name].column, values):
            stem = name.removesuffix("_deg")
            reading.messages.warn(
                "angles-like-radians",
                f"{place}: {quoted(text.title)} is read as degrees, but is at most {np.nanmax(np.abs(values)):.3g}; "
                f"for radians head the column `{stem} [rad]`, and for degrees `{stem} [deg]`",
            )
    read = [
        {"heading": printable(text.title), "quantity": name, "unit": units[name] or headings[name].column.quantity.base}
        for name, (text, _) in used.items()
    ]
    unused = [
        printable(text.title) for text in texts.columns if text.title and all(text is not t for t, _ in used.values())
    ]
    reading.tables.append(texts.origin | {"columns": read, "unused": unused})
    titles = {name: text.title for name, (text, _) in used.items()}
    values_by_name = {name: values for name, (_, values) in used.items()}
    places = next(iter(named.values()))[0].places
    blocks = np.searchsorted(texts.starts, np.arange(len(places)), side="right")
    chosen = {f"chosen {name}": "yes" for name, heading in headings.items() if heading.chosen}
    return Table(place, values_by_name, places, units, titles, blocks, {**texts.facts, **chosen})


def _as_companion(text: TextColumn, kind: TableKind) -> TextColumn:
    known = any(folded(text.title).startswith(folded(title)) for title in kind.companions)
    return replace(text, heading=None, ignored=True) if known else text


def _values(place: str, text: TextColumn, cells: list[str], decimal: DecimalMark | None, faults: list[str]) -> Array:
    assert text.heading is not None
    column = text.heading.column
    unit = text.heading.unit
    factor = text.heading.factor
    if column.text:
        return np.array([printable(cell) for cell in cells])
    try:
        if column.quantity.convert(1.0, unit) == factor:  # "rpm [1/min]" says one thing twice
            factor = 1.0
    except ValueError as error:
        said = f"{column.name} [{column.quantity.base}]"
        remedy = "" if is_unit(unit) else f", or say its unit with `columns: {{{quoted(said)}: {quoted(text.title)}}}`"
        faults.append(f"{place}: the column {quoted(text.title)} {error}{remedy}")
        return np.zeros(0)
    options = {"blanks": column.blanks, "masked": column.masked}
    return factor * parse_cells(cells, text.places, column.name, column.quantity, unit, decimal, faults, **options)


def _unit(heading: Heading) -> str:
    """As far as the heading states one."""
    if heading.unit or heading.factor != 1:
        return heading.unit or heading.stem
    return "deg" if heading.column.quantity is ANGLE and heading.stem.casefold().endswith("deg") else ""


def _may_be_radians(column: TableColumn, values: Array) -> bool:
    if column.quantity is not ANGLE:
        return False
    known = np.nan_to_num(values)
    return bool(np.abs(known).max() < column.radians_below and (known % 0.5).any())
