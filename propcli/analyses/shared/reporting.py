"""What every analysis does first and last."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import TypeVar

from propcli.basics.array import Array
from propcli.case.schema.case import Case
from propcli.commands import BY_KEY
from propcli.errors import CaseError, NoSolutionError, RefusalError
from propcli.report.report import Report
from propcli.version import VERSION, build_hash

Keys = TypeVar("Keys")


@contextmanager
def reporting(case: Case, analysis: str) -> Iterator[Report]:
    """A new report. A refusal gets its file and line; a missing solution ends the analysis and keeps what it has."""
    if not isinstance(case, Case):
        raise TypeError(
            f"{analysis} takes a case, not a {type(case).__name__}; pass it through propcli.load_case first"
        )
    report = Report(BY_KEY[analysis].name, case.title or case.path.stem)
    water = case.water.properties
    settings = case.model_dump(
        mode="json", exclude_none=True, exclude={*BY_KEY, "expect", "baseline_tolerance"} - {analysis}
    )
    settings["water"] |= {"density": water.density, "viscosity": water.viscosity}
    report.provenance |= {
        "version": VERSION,
        "build": build_hash(),
        "command": report.command,
        "settings": settings,
        "overrides": list(case.reading.document.overrides),
        "inputs": case.reading.files.hashes(),
        "tables": case.reading.tables,
    }
    report.tell(*case.reading.messages)
    for table in case.reading.tables:
        for note in table.get("notes", ()):
            report.note("table-read", f"{table['file']}: {note}", table["key"])
    report.setting_units = case.units() | {"water.density": "kg/m³", "water.viscosity": "m²/s"}
    report.inputs = case.reading.files.paths()
    report.solid = partial(_solid_of, case)
    try:
        yield report
    except RefusalError as refusal:
        raise CaseError(case.reading.at(refusal.key, refusal.message)) from None
    except NoSolutionError as error:
        report.fail("no-result", f"No result: {error}.")
    report.view = BY_KEY[analysis].view(report)


def _solid_of(case: Case) -> Array | None:
    from propcli.analyses.shared.blade import solid_of

    propeller = case.propeller
    if not (propeller.diameter and propeller.blade):
        return None
    return solid_of(propeller.blade, propeller.diameter, propeller.hand)


def required(keys: Keys | None, name: str, example: str) -> Keys:
    if keys is None:
        raise RefusalError(name, f"is missing; add it, such as `{example}`")
    return keys
