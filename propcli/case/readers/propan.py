"""PROPAN's WAKE.INP (J. Baltazar; read in its input.f90).

A line with the numbers of radii and angles, the radii, and then matrices of the axial, tangential and radial velocity,
each with an angle at the start of every row.
"""

from propcli.case.readers.numbers import numbers_of, top_of, value_of
from propcli.case.tables.grid import LocatedTable, Row, require_length
from propcli.errors import CaseError

COMPONENTS = ("vx", "vt", "vr")


def read_propan(text: str, name: str, sheet: str | None) -> LocatedTable | None:
    counts, radii = ([numbers_of(line) or [] for line in top_of(text) if line.strip()] + [[], []])[:2]
    if len(counts) != 2 or not all(word.isdecimal() and len(word) < 9 for word in counts):
        return None
    angles = int(counts[1])
    if len(radii) != int(counts[0]) or not angles:
        return None
    require_length(angles * len(radii), name)
    numbered = enumerate(map(numbers_of, text.split("\n")), 1)
    lines = [Row(number, words) for number, words in numbered if words]
    matrices = [lines[start : start + angles] for start in range(2, len(lines), angles)]
    misfit = next((row for row in lines[2:] if len(row.cells) != len(radii) + 1), None)
    if misfit or len(matrices) not in (1, 2, 3) or len(matrices[-1]) != angles:
        raise CaseError(
            f"{name}:{(misfit or lines[-1]).line}: seems to be a PROPAN wake, which has three matrices of {angles} "
            f"rows, each an angle and {len(radii)} velocities, but this one differs; check it against its first line"
        )
    rows = []
    for stacked in zip(*matrices, strict=True):
        other = next((row for row in stacked if value_of(row.cells[0]) != value_of(stacked[0].cells[0])), None)
        if other:
            raise CaseError(f"{name}:{other.line}: has another angle than line {stacked[0].line}; match them")
        rows += [
            Row(stacked[0].line, [radius, stacked[0].cells[0], *(row.cells[index] for row in stacked)])
            for index, radius in enumerate(radii, 1)
        ]
    header = Row(lines[1].line, ["r_R", "theta_deg", *COMPONENTS[: len(matrices)]])
    return LocatedTable.of("PROPAN wake", name, header, rows, sense="PROPAN counts θ and vt against the rotation")
