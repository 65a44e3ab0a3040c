"""Finding a table's headings among a file's titles, notes and other tables."""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import islice

from propcli.basics.text import printable
from propcli.case.tables.cells import is_number
from propcli.case.tables.grid import LocatedTable, Row, TableLayout
from propcli.case.tables.window import TableWindow
from propcli.errors import CaseError

HEADER_SEARCH_ROWS = 200
# How many of the wanted columns a row names, and whether that makes a whole table.
Score = Callable[[Row], tuple[int, bool]]


def locate(layouts: Sequence[TableLayout], score: Score, window: TableWindow | None) -> LocatedTable | None:
    """The first whole row of headings with numbers beneath, or else the best, under the separator that suits it.

    The headings of a `window` may also stand above it.
    """
    candidates = []
    for layout in layouts:
        top = _top(layout, window)
        ranks = []
        for index, row in enumerate(top):
            points, whole = score(row)
            if points:
                beneath = [other for other in top[index + 1 : index + 12] if not other.comment][:3]
                numbers = max((sum(map(is_number, other.cells)) for other in beneath), default=0)
                ranks.append(((min(numbers, points), points, not row.comment), whole and numbers >= points, index))
        if not ranks:
            continue
        best = max(ranks, key=lambda rank: (rank[0], -rank[2]))
        whole_rows = [rank for rank in ranks if rank[1] and rank[0][0] > 1]
        if whole_rows:
            first = next((i for i, row in enumerate(top) if (not window or window.holds(row)) and _is_data(row)), 0)
            ahead = [rank for rank in whole_rows if rank[2] < first]
            start = (ahead[-1] if window and ahead else whole_rows[0])[2]
            near = [
                rank for rank in whole_rows if rank[2] <= start + 2 and not any(map(_is_data, top[start : rank[2]]))
            ]
            best = max(near, key=lambda rank: (rank[2] >= near[-1][2] - 2, rank[0], rank[2]))
        candidates.append((best[0], best[1], layout, top[best[2]]))
    if not candidates:
        return None
    rank, whole, layout, header = max(candidates, key=lambda candidate: candidate[0])
    sheets = {each.name for other, fits, each, _ in candidates if (fits and other[0] > 1) or other[1] >= rank[1]}
    if len(sheets) > 1:
        raise CaseError(
            f"{' and '.join(sorted(sheets))}: more than one sheet has these columns; choose one with `sheet`"
        )
    return _with_rows(layout, header, window)


def _top(layout: TableLayout, window: TableWindow | None) -> list[Row]:
    if window is None:
        return list(islice(layout.rows(), HEADER_SEARCH_ROWS))
    rows = list(layout.rows())
    above = [row for row in rows if row.line < window.first]
    texts = [index for index, row in enumerate(above) if not _is_data(row)][-HEADER_SEARCH_ROWS:]
    kept = sorted({near for index in texts for near in range(index, min(index + 2, len(above)))})
    return [above[index] for index in kept] + rows[len(above) :][:HEADER_SEARCH_ROWS]


def _with_rows(layout: TableLayout, header: Row, window: TableWindow | None) -> LocatedTable:
    every = list(layout.rows())
    index = next(index for index, row in enumerate(every) if row.line == header.line)
    above = every[index - 1] if index and every[index - 1].line == header.line - 1 else None
    if above and not (window or above.comment) and len(above.cells) == len(header.cells) and _is_data(above):
        raise CaseError(
            f"{layout.name}:{above.line}: this row of numbers stands above the headings on line {header.line}; "
            "move it below them, or pick the table with `rows`"
        )
    alike = [i for i in range(index) if len(every[i].cells) == len(header.cells) and _is_data(every[i])]
    if not window and len(alike) > 2 and not any(len(row.cells) >= len(header.cells) for row in every[: alike[0]]):
        raise CaseError(
            f"{layout.name}:{every[alike[0]].line}: a table without headings starts here, above the one on line "
            f"{header.line}; give it its headings, or pick one with `rows`"
        )
    return LocatedTable(layout, header, every[index + 1 :], above)


def _is_data(row: Row) -> bool:
    filled = [cell for cell in row.cells if cell]
    return not row.comment and len(filled) > 1 and sum(map(is_number, filled)) > len(filled) / 2


def named_in_order(
    layouts: Sequence[TableLayout], names: Sequence[str], window: TableWindow | None, place: str
) -> LocatedTable:
    """Shorter rows above the first full ones are a preamble, unless one may be a row with a blank cell."""
    for layout in layouts:
        rows = (row for row in layout.rows() if not row.comment and (not window or window.holds(row)))
        top = list(islice(rows, HEADER_SEARCH_ROWS))
        full = [len(row.cells) == len(names) and _is_data(row) for row in top]
        if any(full):
            start = next((index for index in range(len(top) - 1) if full[index] and full[index + 1]), full.index(True))
            while start and _may_be_a_reading(top[start - 1], len(names)):
                start -= 1
            header = Row(top[start].line, [str(name) for name in names])
            return LocatedTable(layout, header, [*top[start:], *rows])
    raise CaseError(f"{place}: no row of {layouts[0].name} has {len(names)} numbers; name each of its columns in order")


def _may_be_a_reading(row: Row, width: int) -> bool:
    counts = all(cell.isdigit() for cell in row.cells)
    return abs(len(row.cells) - width) <= 1 and is_number(row.cells[0]) and len(row.cells) > 1 and not counts


def why_unread(layouts: Sequence[TableLayout], name: str, wanted: str) -> str:
    """What a file seems to be, where none of its rows names a wanted column."""
    tops = [list(islice(layout.rows(), HEADER_SEARCH_ROWS)) for layout in layouts]
    rows = max(tops, key=lambda top: sum(sum(map(is_number, row.cells)) for row in top if _is_data(row)), default=[])
    data = [index for index, row in enumerate(rows) if _is_data(row)]
    if not data:
        return f"{name}:1: holds no table of numbers; it should have {wanted}"
    width, count = Counter(len(rows[index].cells) for index in data).most_common(1)[0]
    first = next(index for index in data if len(rows[index].cells) == width)
    if count < 0.7 * (len(rows) - first):
        return as_deck(f"{name}:1", wanted)
    texts = [row for row in rows[max(first - 2, 0) : first] if not _is_data(row) and width <= len(row.cells) + 1]
    if texts and len(texts[0].cells) > 1:
        return (
            f"{name}:{texts[0].line}: none of its headings ({printable(', '.join(texts[0].cells[:12]))}) is known; "
            f"it should have {wanted}. Rename them, or say which is which under `columns`, as {{our name: its heading}}"
        )
    return (
        f"{name}:1: no row of headings was found; it should have {wanted}. "
        f"Add the headings, or name its {width} columns in order under `columns`"
    )


def as_deck(place: str, wanted: str) -> str:
    return (
        f"{place}: seems to be a program's input deck, with blocks of numbers of several lengths, and that layout is "
        f"not read. Save it as one table with {wanted}; or, if one block is that table, give its `rows` and `columns`"
    )
