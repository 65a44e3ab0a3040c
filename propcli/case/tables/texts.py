"""A TABLE's columns as text under their headings, from a file or from the case itself."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from propcli.case.document import Scalar
from propcli.case.readers.tecplot import read_tecplot
from propcli.case.reading import Reading
from propcli.case.tables.cells import is_number
from propcli.case.tables.columns import Heading, recognise
from propcli.case.tables.extent import TableBody, body_of, own_columns
from propcli.case.tables.grid import LocatedTable, Row, require_length
from propcli.case.tables.header import HEADER_SEARCH_ROWS, locate, named_in_order, why_unread
from propcli.case.tables.kind import TableKind
from propcli.case.tables.source import TableFile
from propcli.case.tables.table import raise_if
from propcli.case.tables.titles import ColumnNaming, stacked_titles
from propcli.case.tables.window import within_columns
from propcli.case.text import plain, quoted, suggestion
from propcli.errors import CaseError


@dataclass(frozen=True)
class TextColumn:
    title: str
    heading: Heading | None
    cells: Callable[[], list[str]]
    places: list[str]
    ignored: bool = False  # by the case's `ignore`


@dataclass(frozen=True)
class TableTexts:
    """`origin` is what a report says of where they came from."""

    place: str
    columns: list[TextColumn]
    origin: dict[str, Any]
    starts: Sequence[int] = ()
    facts: Mapping[str, str] = field(default_factory=dict)


def inline_texts(value: dict[Scalar, Any], kind: TableKind) -> TableTexts:
    rows = max(len(cells) for cells in value.values() if isinstance(cells, list))
    first = next(iter(value))
    require_length(rows, first.place, kind.most_rows)
    columns = []
    problems = []
    ours = kind.translate(list(value))[1]
    for title, cells in value.items():
        if not isinstance(cells, list) or any(isinstance(cell, list | dict) for cell in cells):
            problems.append(f"{title.place}: {title.key} must be a list of numbers; write it as [1, 2, ...]")
        elif len(cells) != rows:
            problems.append(
                f"{title.place}: {title.key} has {len(cells)} values, and another column {rows}; match them"
            )
        else:
            heading = recognise(ours.get(title, title), kind.columns)
            texts = [plain(cell or "") for cell in cells]
            columns.append(TextColumn(title, heading, texts.copy, [(cell or title).place for cell in cells]))
    raise_if(problems)
    return TableTexts(first.place, columns, {"key": first.key.removesuffix(f".{first}"), "file": None, "count": rows})


def file_texts(source: TableFile, kind: TableKind, reading: Reading) -> TableTexts:
    naming = ColumnNaming(kind, source)
    found, notes = _find(source, kind, naming, reading)
    titles, rows = stacked_titles(found, naming)
    headings, program = naming.headings(titles)
    own, rival_beside = own_columns(titles, headings, rows, kind)
    if own != slice(None):
        below = list(within_columns(found.below, own))
        found = replace(found, header=replace(found.header, cells=found.header.cells[own]), below=below)
        titles = titles[own]
        headings = headings[own]
        rows = list(within_columns(rows, own))
    place = found.place(found.header)
    if rival_beside:
        reading.messages.warn(
            "second-table",
            f"{place}: another table with these columns stands beside the first, which is the one that is read; "
            "pick one with `range`, such as A1:C20",
        )
    require_length(len(rows), place, kind.most_rows + HEADER_SEARCH_ROWS)
    numeric = [index for index, heading in enumerate(headings) if heading and not heading.column.text]
    if source.window:
        rows = [row for row in rows if source.window.holds(row)]
    body = body_of(found, rows, len(titles), numeric, kind.wanted)
    require_length(len(body.rows), place, kind.most_rows)
    reading.messages.warn_each("rows-left-out", [*body.warnings, *_about_the_rest(found, body, naming, numeric)])
    reading.messages.warn_each(
        "workbook-cells", about_the_sheet(found, body.rows, [titles[index].text for index in numeric], numeric)
    )
    present = {heading.column.name for heading in headings if heading and heading.chosen}
    if len(present) < len({heading.column.name for heading in naming.renamed.values()}):
        texts = [title.text for title in titles]
        raise_if(
            [
                f"{place}: `columns` names {quoted(title)}, which is not a heading; {suggestion(title, texts)}"
                for title, heading in naming.renamed.items()
                if heading.column.name not in present
            ]
        )
    places = [found.place(row) for row in body.rows]
    columns = [
        TextColumn(title.text, heading, partial(_cells, body.rows, index), places, naming.ignores(title))
        for index, (title, heading) in enumerate(zip(titles, headings, strict=True))
    ]
    found = replace(found, program=found.program or program)
    origin = origin_of(source, found, body.rows, [*notes, *body.notes])
    return TableTexts(place, columns, origin, body.starts, {"program": found.program, **found.facts})


def _cells(rows: Sequence[Row], index: int) -> list[str]:
    return [row.cell(index) for row in rows]


def _find(source: TableFile, kind: TableKind, naming: ColumnNaming, reading: Reading) -> tuple[LocatedTable, list[str]]:
    name = source.name(reading)
    contents = source.contents(reading)
    if isinstance(contents, str) and not isinstance(source.columns, list):
        for reader in (read_tecplot, *kind.readers):
            outside = reader(contents, name, source.sheet)
            if outside:
                return outside, []
    layouts, hidden = source.layouts(contents, reading)
    skipped = f"the hidden sheet {', '.join(map(quoted, hidden))} is skipped; name it under `sheet` to read it"
    found: LocatedTable | None
    if isinstance(source.columns, list) and layouts:
        found = named_in_order(layouts, source.columns, source.window, source.file.place)
    else:
        found = locate(layouts, naming.score, source.window)
    if found is None:
        reason = why_unread(layouts, name, kind.wanted)
        raise CaseError(f"{reason}. Note that {skipped}" if hidden else reason)
    if sum(map(is_number, found.header.cells)) > max(len(found.header.cells) / 2, 2):
        raise CaseError(
            f"{found.place(found.header)}: seems to be a matrix, with numbers along its headings; "
            f"it should have {kind.wanted}"
        )
    return found, [skipped] if hidden else []


def origin_of(source: TableFile, found: LocatedTable, rows: Sequence[Row], notes: list[str]) -> dict[str, Any]:
    return {
        "key": source.file.key.removesuffix(".file"),
        "file": str(source.file),
        "sheet": found.layout.sheet,
        "layout": found.program or None,
        "rows": [rows[0].line, rows[-1].line] if rows else None,
        "count": len(rows),
        "notes": notes,
    }


def about_the_sheet(
    found: LocatedTable, rows: Sequence[Row], titles: Sequence[str], numeric: Sequence[int]
) -> list[str]:
    layout = found.layout
    last = rows[-1].line if rows else 0
    hidden = [line for line in layout.hidden_rows if line > found.header.line]
    end = last
    while end + 1 in hidden:
        end += 1
    skipped = [str(line) for line in hidden if line <= end]
    if skipped:
        return [
            f"{layout.name}:{skipped[0]}: the hidden rows {', '.join(skipped[:10])} are skipped; delete them, or to "
            f"read them show them or give `rows: {found.header.line}-{end}`"
        ]
    gaps = bool(rows) and last - rows[0].line >= len(rows)
    if layout.blind and (gaps or "%" in "".join(titles) or not all(row.cell(i) for row in rows for i in numeric)):
        return [
            f"{layout.name}: in this format an error cell looks empty and 20% looks like 0.2, and the table has "
            "empty cells or percentages; save it as xlsx"
        ]
    return []


def _about_the_rest(found: LocatedTable, body: TableBody, naming: ColumnNaming, numeric: Sequence[int]) -> list[str]:
    """Warns if what follows the table could be more of it, or another of its kind."""
    if not body.rest:
        return []
    read = f"only lines {body.rows[0].line} to {body.rows[-1].line} are read" if body.rows else "it is not read"
    headed = False
    for row in body.rest[: 10 * HEADER_SEARCH_ROWS]:
        numbers = sum(is_number(row.cell(index)) for index in numeric)
        if numbers == len(numeric) > 1 and not (headed or row.comment):
            return [
                f"{found.place(row)}: more rows follow the title {quoted(' '.join(body.rest[0].cells))}, but {read}; "
                "start the title with # if they belong to the table, or else pick it with `rows`"
            ]
        points, whole = naming.score(row) if numbers < len(numeric) else (0, False)
        if whole and points > 1 and not any(map(is_number, row.cells)) and row is not body.rest[-1]:
            return [
                f"{found.place(row)}: a second table with these columns starts here, and {read}; pick one with `rows`"
            ]
        headed |= (
            not numbers and len(list(filter(None, row.cells))) > 1 and (row.spans is None or row is not body.rest[0])
        )
    return []
