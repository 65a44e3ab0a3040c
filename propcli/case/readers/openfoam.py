"""The two wake files of OpenFOAM's propellerInfo function (propellerInfo.C: writeWake and writeAxialWake).

Its raw surfaces, `x y z U_x U_y U_z`, are ordinary tables.
"""

from propcli.case.readers.numbers import top_of
from propcli.case.tables.grid import LocatedTable, Row

PROGRAM = "OpenFOAM propellerInfo"
FACTS = {"sense": "OpenFOAM counts the angle about the propeller's own axis", "part": "time with `rows`"}


def read_openfoam_wake(text: str, name: str, sheet: str | None) -> LocatedTable | None:
    top = top_of(text)
    if any(line.startswith("# angle") and "r/R=" in line for line in top):
        return _axial_wake(text, name)
    if not any("(Ur Utheta Uz)" in line for line in top):
        return None
    titles = ["r_R", "theta_deg", "vr [m/s]", "vt [m/s]", "vx [m/s]"]
    rows = []
    speed = ""
    for number, line in enumerate(text.split("\n"), 1):
        words = line.replace("(", " ").replace(")", " ").split()
        if "Reference velocity" in line:
            speed = words[-1]
        elif "Utheta" in line:
            rows.append(Row(number, titles))
        elif words and not line.startswith("#"):
            rows.append(Row(number, words[:2] + words[5:], spans=[]))
    return LocatedTable.of(PROGRAM, name, rows[0], rows[1:], reference_speed=speed, **FACTS)


def _axial_wake(text: str, name: str) -> LocatedTable:
    titles = ["r_R", "theta_deg", "w"]
    rows = []
    radii = list[str]()
    for number, line in enumerate(text.split("\n"), 1):
        words = line.split()
        if line.startswith("# angle"):
            radii = [word.partition("=")[2] for word in words if word.startswith("r/R=")]
            rows.append(Row(number, titles))
        elif words and radii and not line.startswith("#"):
            whole = len(words) == len(radii) + 1
            points = [[radius, words[0], word] for radius, word in zip(radii, words[1:], strict=False)]
            rows += [Row(number, cells, spans=[]) for cells in (points if whole else [words[:1]])]
    return LocatedTable.of(PROGRAM, name, rows[0], rows[1:], **FACTS)
