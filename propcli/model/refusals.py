"""A solver's refusal, as an error at the key of the case that it concerns."""

from propcli.case.schema.case import Case
from propcli.errors import CaseError, UnusableError
from propcli.solver.numerics import subjects

KEYS = {
    subjects.BLADE: "propeller",
    subjects.BLADE_COUNT: "propeller.blades",
    subjects.AREA_RATIO: "propeller.area_ratio",
    subjects.OPEN_WATER_TEST: "propeller.measured",
    subjects.PROPELLER_GRID: "solver.grid",
    subjects.HULL_GRID: "hull.grid",
}


def as_case_error(case: Case, error: UnusableError) -> CaseError:
    """With the file and line of the key."""
    return CaseError(case.reading.at(KEYS.get(error.subject, error.subject), error.message))
