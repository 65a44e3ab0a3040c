"""`propcli export`: a case's propeller as a file."""

import os
from contextlib import suppress
from pathlib import Path

from propcli.case.schema.case import Case
from propcli.errors import CaseError, NoSolutionError, UnusableError
from propcli.export.offsets import EXPLANATION
from propcli.export.propeller_files import WRITERS
from propcli.model.model import model_of
from propcli.model.refusals import as_case_error
from propcli.report.folder import refuse_inputs, write_files


class ExportError(CaseError):
    """The case is sound, but its shape could not be built."""


def export(case: Case, path: str | os.PathLike[str]) -> list[str]:
    """Writes the propeller as .stl (metres), .step or .csv (offsets; both in mm), by the suffix. Gives any warnings."""
    path = Path(path)
    if path.suffix.lower() not in WRITERS:
        raise CaseError(f"{path}: the suffix says what to write; end the name in .stl, .step or .csv")
    refuse_inputs([path], case.reading.files.paths(), "choose another name")
    if path.suffix.lower() == ".csv" and path.is_file() and not _holds_offsets(path):
        raise CaseError(f"{path}: holds something other than offsets, and would be replaced; choose another name")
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
    write_files(path.parent, {path.name: data})
    return list(dict.fromkeys([*model.blade.caveats, *case.reading.propeller_warnings]))


def _holds_offsets(path: Path) -> bool:
    """Or nothing at all."""
    with suppress(OSError), path.open("rb") as stream:
        return EXPLANATION.encode().startswith(stream.read(30))
    return False


def describe_export(case: Case, path: Path) -> str:
    keys = case.propeller
    _, contents = WRITERS[path.suffix.lower()]
    diameter = keys.diameter or 0
    return (
        f"Wrote {path}: {contents}. {keys.blades} blades, {1000 * diameter:.0f} mm, "
        f"{keys.rotation}-handed. The edges are sharp and there are no fillets or bore: finish those before machining."
    )
