"""OpenProp's `*_Geometry.txt`, in both of the column orders that its Geometry.m has written."""

import re

from propcli.case.readers.numbers import numbers_of, top_of
from propcli.case.tables.grid import LocatedTable, Row

FACTS = {
    "blades": r"Number of Blades\s*=\s*(\d+)",
    "thickness": r"Thickness +Type:(.*)",
    "mean_line": r"Meanline +Type:(.*)",
}
ANGLES = {"pitch": "pitch [deg]", "skew": "skew [deg]"}


def read_openprop(text: str, name: str, sheet: str | None) -> LocatedTable | None:
    top = top_of(text)
    start = next((index for index, line in enumerate(top) if {"r/R", "f0/c", "t0/c"} <= set(line.split())), 0)
    preamble = "\n".join(top[:start])
    if "Propeller Diameter" not in preamble:
        return None
    rows: list[Row] = []
    for number, line in enumerate(text.split("\n")[start + 1 :], start + 2):
        if line.split() and (numbers_of(line.split()[0]) or (rows and "[" not in line)):
            rows.append(Row(number, line.split(), spans=[]))
        elif rows and line.strip():
            break  # the legend
    header = Row(start + 1, [ANGLES.get(title.lower(), title) for title in top[start].split()])
    matches = {key: re.search(pattern, preamble) for key, pattern in FACTS.items()}
    facts = {key: match[1].strip(" ,\t") for key, match in matches.items() if match}
    return LocatedTable.of("OpenProp geometry", name, header, rows, **facts)
