"""`propcli export`: a case's propeller as a file."""

import os
import re
from pathlib import Path

from propcli.case.schema.case import Case
from propcli.errors import CaseError, NoSolutionError, UnusableError
from propcli.export.propeller_files import WRITERS
from propcli.model.model import model_of
from propcli.model.refusals import as_case_error
from propcli.report.files.seal import judge_by_seal
from propcli.report.files.transaction import refuse_inputs, set_aside_in_words, write_file

# How the exports of every release begin: the note in an STL or a STEP file, and the first line of the offsets.
SIGNATURE = re.compile(rb"propcli: (milli)?metres, x aft|# Offsets of a propeller's blade, from propcli")
HEADER_BYTES = 1000


class ExportError(CaseError):
    """The case is sound, but its shape could not be built."""


def export(case: Case, path: str | os.PathLike[str]) -> list[str]:
    """Writes the propeller as .stl (metres), .step or .csv (offsets; both in mm), by the suffix. Gives any warnings."""
    path = Path(path)
    if path.suffix.lower() not in WRITERS:
        raise CaseError(f"{path}: the suffix says what to write; end the name in .stl, .step or .csv")
    refuse_inputs([path], case.reading.files.paths(), "choose another name")
    try:
        model = model_of(case)
        _ = model.diameter  # a missing size is named before a missing blade
        writer, _ = WRITERS[path.suffix.lower()]
        data = writer(model)
    except UnusableError as refusal:
        raise as_case_error(case, refusal) from None
    except NoSolutionError as error:
        raise ExportError(
            f"{path} is not written: {error}; look at the plot `blade` of open-water, or export the offsets as .csv"
        ) from None
    set_aside = write_file(path, data, judge_by_seal(_is_export))
    warnings = list(dict.fromkeys([*model.blade.caveats, *case.reading.propeller_warnings]))
    if set_aside:
        warnings.append(set_aside_in_words(set_aside))
    return warnings


def _is_export(data: bytes) -> bool:
    return SIGNATURE.search(data[:HEADER_BYTES]) is not None


def describe_export(case: Case, path: Path) -> str:
    keys = case.propeller
    _, contents = WRITERS[path.suffix.lower()]
    diameter = keys.diameter or 0
    return (
        f"Wrote {path}: {contents}. {keys.blades} blades, {1000 * diameter:.0f} mm, "
        f"{keys.rotation}-handed. The edges are sharp and there are no fillets or bore: finish those before machining."
    )
