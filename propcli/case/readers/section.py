"""A section's outline as x and y, in the two orders of the UIUC airfoil database.

Selig's runs from the tail over the back to the nose, and back along the face. Lednicer's has a line with two counts,
and then each side from the nose.
"""

import numpy as np

from propcli.basics.array import Array
from propcli.case.readers.numbers import numbers_of, value_of
from propcli.case.tables.grid import LocatedTable, Row
from propcli.errors import CaseError

FEWEST_POINTS = 8


def read_section(text: str, name: str, sheet: str | None) -> LocatedTable | None:
    lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip() and line[0] != "#"]
    parsed = [(number, _pair(line)) for number, line in lines]
    pairs = [(number, words) for number, words in parsed if words]
    if len(pairs) < max(FEWEST_POINTS, 0.7 * len(lines)):
        return None
    places = np.array([number for number, _ in pairs])
    x, y = np.array([[value_of(word) for word in words] for _, words in pairs]).T
    has_counts = x[0] + y[0] == len(x) - 1 and min(x[0], y[0]) > 2
    if has_counts:
        places = places[1:]
        x = x[1:]
        y = y[1:]
    nose = int(np.argmin(x))
    jump = int(np.argmin(np.diff(x))) + 1
    if x[jump - 1] - x[jump] > 0.9 * np.ptp(x):
        program = "Lednicer section"
        sides = [np.arange(jump), np.arange(jump, len(x))]
    elif 0 < nose < len(x) - 1 and not has_counts:
        program = "Selig section"
        sides = [np.arange(nose, -1, -1), np.arange(nose, len(x))]
    else:
        return None  # one side alone, such as a half thickness
    last = {number for number, _ in pairs}
    stray = next((number for number, _ in lines if places[0] < number < places[-1] and number not in last), None)
    if stray:
        raise CaseError(f"{name}:{stray}: is not a pair of numbers, inside a {program}; correct it")
    chord = np.ptp(x)
    x = (x - x.min()) / chord
    y = y / chord
    for side in sides:
        back = np.flatnonzero(np.diff(x[side]) < -2e-3)
        if len(back):
            raise CaseError(
                f"{name}:{places[side[back[0] + 1]]}: x turns back here, which a {program} does only at the nose; "
                "keep one section to a file, with its points in order"
            )
    stations = np.unique(x[sides[0]])
    stations[[0, -1]] = 0, 1
    back, face = sorted((_heights(stations, x[side], y[side]) for side in sides), key=lambda side: -side.sum())
    kept = np.flatnonzero((back > face) | (stations % 1 == 0))
    spread = np.linspace(places[0], places[-1], len(kept)).astype(int).tolist()
    rows = [Row(line, [f"{v[i]:.9e}" for v in (stations, back, face)]) for line, i in zip(spread, kept, strict=True)]
    return LocatedTable.of(program, name, Row(int(places[0]) - 1, ["x_c", "y_back", "y_face"]), rows)


def _pair(line: str) -> list[str] | None:
    words = numbers_of(line)
    if words and len(words) > 2:  # decimal commas
        words = numbers_of(line.replace(",", "."))
    return words if words and len(words) == 2 else None


def _heights(stations: Array, x: Array, y: Array) -> Array:
    """A round nose is a straight line in the square root of x."""
    order = np.argsort(x, kind="stable")
    return np.asarray(np.interp(np.sqrt(stations), np.sqrt(x[order]), y[order]))
