"""Whatever is done to a table, it gives the same numbers or a message."""

import numpy as np
import pytest
from support import B4_70

from propcli import CaseError

J = np.linspace(0.1, 0.8, 8)
X = np.array([0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1])
RADIUS, THETA = (grid.ravel() for grid in np.meshgrid([0.15, 0.6, 1], np.arange(0, 360, 30), indexing="ij"))
SPEED = np.linspace(1, 1.6, 7)
RPS = np.linspace(6.5, 9, 6)
TABLES = {
    "measured": {"J": J, "KT": 0.42 - 0.31 * J - 0.12 * J**2, "10KQ": 0.58 - 0.33 * J - 0.2 * J**2},
    "radial": {"r/R": X, "c/D": 0.55 * np.sqrt((1 - X) * (X + 0.2)), "P/D": 1.1 - 0.2 * X, "t/c": 0.2 - 0.17 * X}
    | {"f/c": 0.03 - 0.02 * X, "Skew [deg]": 25 * X**2},
    "inflow": {"r/R": RADIUS, "theta": THETA, "Vx/V": 0.6 + 0.2 * RADIUS - 0.1 * np.cos(np.radians(THETA))}
    | {"Vt/V": -0.1 * np.sin(np.radians(THETA))},
    "resistance": {"V [m/s]": SPEED, "R [N]": 12 * SPEED**2.2},
    "runs": {"V [m/s]": 1.3 + 0 * RPS, "n [rps]": RPS, "T [N]": 0.5 * RPS**2 - 11, "Q [Nm]": 0.014 * RPS**2 - 0.27}
    | {"F [N]": 30 - 0.4 * RPS**2},
}


def scaled(rows, factor):
    return [[*row[:-2], f"{factor * float(row[-2]):.5f}", f"{factor * float(row[-1]):.5f}"] for row in rows]


def insert(rows, rng, *new):
    at = rng.integers(1, len(rows) + 1)
    return [*rows[:at], *new, *rows[at:]]


def spoil(rows, rng, text):
    row = rng.integers(1, len(rows))
    column = rng.integers(len(rows[0]))
    rows[row] = [*rows[row][:column], text, *rows[row][column + 1 :]]
    return rows


DAMAGE = [
    lambda rows, rng: [["Test 12 of 2024"], ["Model", "1234"], [], *rows],
    lambda rows, rng: [*rows, [], ["Signed: the tank"]],
    lambda rows, rng: [*rows, [], ["Full scale"], ["Vs [kn]", "PE [kW]"], ["12", "4000"], ["14", "6000"]],
    lambda rows, rng: [*rows, [], ["Other draught"], rows[0], *scaled(rows[1:], 1.3)],
    lambda rows, rng: [*rows, [], ["# other draught"], rows[0], *scaled(rows[1:], 1.3)],
    lambda rows, rng: insert(rows, rng, []),
    lambda rows, rng: insert(rows, rng, rows[0]),
    lambda rows, rng: insert(rows, rng, [], ["After lunch"]),
    lambda rows, rng: insert(rows, rng, ["# calibrated"]),
    lambda rows, rng: insert(rows, rng, ["#REF!"] * len(rows[0])),
    lambda rows, rng: [rows[0], [*rows[1], "repeat this"], *rows[2:]],
    lambda rows, rng: [[*row, "Operator" if row is rows[0] else "AB"] for row in rows],
    lambda rows, rng: [[*row, rows[0][-1] if row is rows[0] else "0.5"] for row in rows],
    lambda rows, rng: [["", *row] for row in rows],
    lambda rows, rng: [row[::-1] for row in rows],
    lambda rows, rng: rows[1:],
    lambda rows, rng: spoil(rows, rng, rng.choice(["", "O.3", "#DIV/0!", "0.3.1", "see note", "1,2,3"])),
]


@pytest.mark.parametrize("key", TABLES)
def test_same_numbers_or_a_message(key, tmp_path, make_case):
    def read(rows, separator=",", encoding="utf-8"):
        text = "\n".join(separator.join(f'"{c}"' if separator in c else c for c in row) for row in rows)
        (tmp_path / "t.txt").write_bytes(text.encode(encoding))
        if key == "inflow":
            case = make_case(propeller=B4_70, inflow="t.txt")
            return case, case.inflow.table
        group = "propeller" if key in ("measured", "radial") else "load_variation"
        keys = {"propeller": {"diameter": 0.2, "blades": 4}, "load_variation": {}}
        keys[group][key] = "t.txt"
        case = make_case(**keys)
        return case, getattr(getattr(case, group), key)

    rng = np.random.default_rng(13)
    clean = [list(TABLES[key]), *([f"{v:.5f}" for v in row] for row in zip(*TABLES[key].values(), strict=True))]
    case, truth = read(clean)
    assert not case.reading.warnings
    quiet = 0
    for _ in range(120):
        first, second = rng.choice(len(DAMAGE), 2)
        rows = DAMAGE[first](list(clean), rng)
        rows = DAMAGE[second](rows, rng) if second not in (3, 4, 12, 16) and first != 15 else rows
        try:
            case, table = read(rows, rng.choice([",", ";", "\t", " "]), rng.choice(["utf-8", "utf-16", "cp1252"]))
        except CaseError as error:
            assert len(error.problems) <= 8
            continue
        if not case.reading.warnings:
            quiet += 1
            assert table.columns.keys() == truth.columns.keys(), rows
            for name, values in table.columns.items():  # a blank that is allowed stays a blank
                assert len(values) == len(truth), rows
                assert (np.isnan(values) | (values == truth[name])).all(), rows
    assert quiet > 25
