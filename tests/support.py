"""What the tests share."""

import csv
from pathlib import Path

import numpy as np

from propcli import load_case
from propcli.solver.propeller.friction import Scale

ROOT = Path(__file__).parent.parent
CASES = ROOT / "cases"
FAULTS = ROOT / "tests/data/faults"
MODEL = Scale(diameter=0.25, rps=16.0, viscosity=1e-6)  # n D²/ν = 1e6
B4_70 = {"series": "wageningen-b", "blades": 4, "diameter": 0.25, "area_ratio": 0.7, "pitch_ratio": 1.0}


def case_path(name):
    return CASES / name / f"{name}.yaml"


def released_path(name):
    """The example as 0.2.0 shipped it, with each command's own keys and no `ship`."""
    return ROOT / "tests/data/release-0.2.0" / name / f"{name}.yaml"


def released(name, *overrides):
    return load_case(released_path(name), overrides)


def example(name, *overrides):
    return load_case(case_path(name), overrides)


def published(name):
    lines = (ROOT / "tests" / "data" / f"{name}.csv").read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


def numbers(rows, column):
    return np.array([float(row[column]) for row in rows])


def inline(**columns):
    """Arrays as an inline TABLE."""
    flat = np.broadcast_arrays(*columns.values())
    return {name: values.ravel().tolist() for name, values in zip(columns, flat, strict=True)}


def columns_of(report, table):
    """A report's table as arrays by name, with NaN for an undefined number."""
    rows = report.tables[table]
    return {name: np.array([np.nan if row[name] is None else row[name] for row in rows]) for name in rows[0]}
