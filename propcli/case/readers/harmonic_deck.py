"""Wake harmonics in labelled blocks: the radii, and then `axial cosine`, `tangential sine` and so on.

Each block has a row for every order from 0, with a number for every radius. Only the labels are relied on.
"""

import re

from propcli.case.readers.numbers import numbers_of
from propcli.case.tables.grid import LocatedTable, Row
from propcli.errors import CaseError

LABEL = re.compile(r"(axial|radial|tangential)\b.{0,30}?\b(cos|sin)", re.IGNORECASE)
COMPONENTS = {"axial": "vx", "tangential": "vt", "radial": "vr"}


def read_harmonic_deck(text: str, name: str, sheet: str | None) -> LocatedTable | None:
    if not re.search(r"(?im)^[^\d\n,;\t]{0,30}axial[^\d\n,;\t]{0,30}\bcos[^\d\n,;]{0,60}$", text[:20_000]):
        return None
    blocks: dict[str, list[Row]] = {}
    before: list[Row] = []
    current = before
    for number, line in enumerate(text.split("\n"), 1):
        words = numbers_of(line)
        labels = LABEL.findall(line)
        if words:
            current.append(Row(number, words))
        elif len(labels) > 1:
            return None  # a table's headings
        elif labels:
            title = f"{COMPONENTS[labels[0][0].lower()]}_{labels[0][1].lower()}"
            if title in blocks:
                raise CaseError(f"{name}:{number}: a second wake starts here; keep one to a file")
            current = blocks[title] = []
    if not before or "vx_cos" not in blocks:
        return None
    radii = before[-1]
    for row in (row for rows in blocks.values() for row in rows if len(row.cells) != len(radii.cells)):
        raise CaseError(
            f"{name}:{row.line}: seems to be wake harmonics in blocks, but this row has {len(row.cells)} numbers for "
            f"{len(radii.cells)} radii; give each order one line, or save the harmonics as a table"
        )
    for title, rows in blocks.items():
        if title.endswith("sin") and len(rows) == len(blocks.get(title[:3] + "cos", ())) - 1:
            rows.insert(0, Row(radii.line, ["0"] * len(radii.cells)))  # the mean has no sine
    longest = max(blocks.values(), key=len)
    table = [
        Row(
            first.line,
            [radius, str(order), *(rows[order].cells[i] if order < len(rows) else "0" for rows in blocks.values())],
        )
        for order, first in enumerate(longest)
        for i, radius in enumerate(radii.cells)
    ]
    header = Row(0, ["r_R", "harmonic", *blocks])
    return LocatedTable.of(
        "harmonics in blocks", name, header, table, sense="the file does not say which way θ and vt run"
    )
