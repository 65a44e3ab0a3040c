"""Each column's title, from headings that may take up to three rows, and the quantity that it names."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from propcli.case.document import Scalar
from propcli.case.tables.cells import BLANKS, is_number
from propcli.case.tables.columns import Heading, peeled, recognise, unit_among
from propcli.case.tables.grid import LocatedTable, Row
from propcli.case.tables.kind import TableKind
from propcli.case.tables.source import TableFile
from propcli.case.text import plain, suggestion
from propcli.case.units import is_unit
from propcli.errors import CaseError


@dataclass(frozen=True)
class ColumnTitle:
    """`spellings` are the ways to read it, the best first, and `text` is the one to show."""

    text: str
    spellings: Sequence[str]


class ColumnNaming:
    """Titles to headings, by the case's `columns` and `ignore` first."""

    def __init__(self, kind: TableKind, source: TableFile) -> None:
        self.kind = kind
        self._ignored = {plain(title) for title in source.ignore}
        self.renamed = self._renamed(source.columns) if isinstance(source.columns, dict) else {}
        self._taken = {heading.column.name for heading in self.renamed.values()}
        self._known: dict[str, Heading | None] = {}

    def headings(self, titles: Sequence[ColumnTitle]) -> tuple[list[Heading | None], str]:
        """Also names the program whose headings these are, if they are a known one's."""
        program, ours = self.kind.translate([title.text for title in titles])
        chosen = {index: heading for wanted, heading in self.renamed.items() for index in _named(wanted, titles)}
        headings = [
            self._with_unit(chosen[index], title) if index in chosen else self._recognised(title, ours.get(title.text))
            for index, title in enumerate(titles)
        ]
        return headings, program

    def ignores(self, title: ColumnTitle) -> bool:
        return any(spelt in self._ignored or peeled(spelt)[0] in self._ignored for spelt in title.spellings)

    def score(self, row: Row) -> tuple[int, bool]:
        titles = [ColumnTitle(cell, [cell]) for cell in row.cells if cell and not is_number(cell)]
        names = {heading.column.name for heading in self.headings(titles)[0] if heading}
        return len(names), not self.kind.missing(names)

    def _recognised(self, title: ColumnTitle, translated: str | None) -> Heading | None:
        if self.ignores(title):
            return None
        for spelt in [translated] if translated else title.spellings:
            if spelt not in self._known:
                self._known[spelt] = recognise(spelt, self.kind.columns)
            found = self._known[spelt]
            if found:
                return None if self._taken & {found.column.name} else found
        return None

    def _with_unit(self, heading: Heading, title: ColumnTitle) -> Heading:
        unit = heading.unit or unit_among(peeled(title.text)[1], heading.column)[0]
        # The file's unit may make it another column of the same name, such as a pitch in millimetres.
        same = recognise(f"{heading.stem} [{unit}]", self.kind.columns) if unit else None
        return replace(same or heading, unit=unit, chosen=True)

    def _renamed(self, names: dict[str, Scalar]) -> dict[str, Heading]:
        renamed = {}
        for ours, theirs in names.items():
            heading = recognise(ours, self.kind.columns)
            if heading is None:
                remedy = suggestion(ours, (column.name for column in self.kind.columns))
                raise CaseError(f"{theirs.place}: {theirs.key} is not a column of this table; {remedy}")
            renamed[plain(theirs)] = heading
        return renamed


def _named(wanted: str, titles: Sequence[ColumnTitle]) -> list[int]:
    """By the whole heading, else without its brackets, and only then in another letter case."""
    for case in (str, str.casefold):
        for shorten in (str, lambda text: peeled(text)[0]):
            spelt = [{case(shorten(text.lstrip("# "))) for text in (each.text, *each.spellings)} for each in titles]
            found = [index for index, texts in enumerate(spelt) if case(wanted) in texts]
            if found:
                return found
    return []


def stacked_titles(found: LocatedTable, naming: ColumnNaming) -> tuple[list[ColumnTitle], list[Row]]:
    """The titles, and the rows that are left beneath them."""
    header = found.header
    rows = list(found.below)
    lower = None
    units = None
    if header.line == (rows[0].line if rows else 0):  # named in order
        return [ColumnTitle(cell, [cell]) for cell in header.cells], rows
    own = naming.headings([ColumnTitle(cell, [cell]) for cell in header.cells])[0]
    numeric = [index for index, heading in enumerate(own) if heading and not heading.column.text]
    while rows and not units:
        if _is_units(rows[0], numeric):
            units = rows.pop(0)
        elif not lower and rows[0].line == header.line + 1 and _is_headings(rows[0], header):
            lower = rows.pop(0)
        else:
            break
    if units and units.spans and len(units.cells) != len(header.cells):
        raise CaseError(f"{found.place(units)}: the units do not pair with the headings; put a - where there is none")
    upper = found.above if found.above and not lower and _is_headings(found.above, header, fewest=1) else None
    titles = []
    group = ""
    for index in range(max(len(row.cells) for row in (header, lower, upper) if row)):
        top, bottom = (row.cell(index) if row else "" for row in ((header, lower) if lower else (upper, header)))
        group = top or (group if bottom else "")  # a heading over several columns stands in the first
        unit = units.cell(index).strip("[]() ") if units else ""
        titles.append(_title(top, group, bottom, "" if unit.casefold() in BLANKS else unit, top_counts=bool(lower)))
    return _told_apart(titles), rows


def _title(top: str, group: str, bottom: str, unit: str, top_counts: bool) -> ColumnTitle:
    if bottom and top and not unit and is_unit(bottom.strip("[]() ")) and (bottom[0] in "[(" or len(bottom) > 1):
        # The lower row is the unit of the heading above it.
        unit = bottom.strip("[]() ")
        bottom = top
        top = ""
        group = ""
    inherited = "".join(f" [{each}]" for each in peeled(top)[1] if is_unit(each) and not peeled(bottom)[1])
    spellings = [f"{group} {bottom}".strip() if group != bottom else "", bottom and bottom + inherited]
    if bottom and group and group != bottom:
        spellings.append(f"{bottom} ({group})")
    if top_counts or not bottom:
        spellings.append(top)

    def with_unit(name: str) -> str:
        return f"{name} [{unit}]" if name and unit else name

    return ColumnTitle(with_unit(bottom or top), [with_unit(spelt) for spelt in spellings if spelt])


def _told_apart(titles: list[ColumnTitle]) -> list[ColumnTitle]:
    texts = [title.text for title in titles]
    return [ColumnTitle(t.spellings[0], t.spellings) if t.text and texts.count(t.text) > 1 else t for t in titles]


def _is_headings(row: Row, header: Row, fewest: int = 2) -> bool:
    filled = [cell for cell in row.cells if cell]
    lines_up = row.spans is None or len(row.cells) == len(header.cells)
    is_text = not any(is_number(cell) or cell.startswith("#") for cell in filled)
    return lines_up and is_text and not row.comment and len(filled) >= fewest and row.cells != header.cells


def _is_units(row: Row, numeric: Sequence[int]) -> bool:
    cells = [row.cell(index).lstrip("# ") for index in numeric]
    filled = [cell for cell in cells if cell not in ("", "1")]
    units = [cell for cell in filled if cell[0] in "[(" or is_unit(cell)]
    return not any(map(is_number, filled)) and len(units) >= max(len(filled) / 2, 1)
