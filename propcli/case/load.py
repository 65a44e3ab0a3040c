"""A case file to a validated Case."""

import json
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from propcli.case import mapping
from propcli.case.document import Document
from propcli.case.files import CaseFiles
from propcli.case.other_propeller import take_propeller
from propcli.case.outline import read_document
from propcli.case.reading import Reading
from propcli.case.schema.case import FORMAT, Case, case_model
from propcli.errors import CaseError, RefusalError

PathName = str | os.PathLike[str]


def load_case(
    path: PathName | Mapping[str, Any], overrides: Iterable[str] = (), *, propeller: PathName | None = None
) -> Case:
    """Reads a case and its tables. `overrides` are `key.path=value`, as for `--set`.

    In place of a path, a mapping may hold the case's keys. Its tables may be NumPy columns or data frames, and any
    files that it names are relative to the working folder.

    `propeller` names another case, whose propeller and anchor stand in place of this one's, as for `--propeller`.

    Raises CaseError, with every problem that was found.
    """
    overrides = [overrides] if isinstance(overrides, str) else overrides
    if not isinstance(path, Mapping):
        return read_case(CaseFiles(Path(path)), overrides, propeller=propeller)
    files = CaseFiles(Path("case"))
    document = Document("", mapping.NAME)
    document.root = mapping.as_nodes(path)
    document.places[""] = mapping.NAME
    files.contents[mapping.NAME] = json.dumps(document.root).encode()  # so that provenance has its hash
    return _changed(files, document, overrides, (), propeller)


def read_case(
    files: CaseFiles, overrides: Iterable[str] = (), varied: Iterable[str] = (), propeller: PathName | None = None
) -> Case:
    return _changed(files, read_document(files), overrides, varied, propeller)


def _changed(
    files: CaseFiles, document: Document, overrides: Iterable[str], varied: Iterable[str], propeller: PathName | None
) -> Case:
    reading = Reading(files, document, validated)
    if propeller is not None:
        reading.messages.tell(*take_propeller(files, document, Path(propeller)))
    for assignment in overrides:
        document.override(assignment)
    for assignment in varied:
        document.override(assignment, "--vary")
    return validated(reading)


def validated(reading: Reading) -> Case:
    document = reading.document
    version = str(document.root.get("format"))
    if version.isdecimal() and len(version) < 9 and int(version) > FORMAT:
        raise CaseError(reading.at("format", f"is {version}, but this propcli reads up to {FORMAT}; upgrade propcli"))
    try:
        case = case_model().model_validate(document.root, context=reading)
    except ValidationError as invalid:
        problems = [problem for error in invalid.errors() for problem in _problems(error, reading)]
        raise CaseError(*dict.fromkeys(document.problems + problems)) from None
    if document.problems:
        raise CaseError(*dict.fromkeys(document.problems))
    return case


def _problems(error: Mapping[str, Any], reading: Reading) -> tuple[str, ...]:
    key = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in error["loc"]).lstrip(".")
    cause = error.get("ctx", {}).get("error")
    if isinstance(cause, CaseError):
        return cause.problems
    if isinstance(cause, RefusalError):
        own = cause.key.replace("propeller", key, 1) if ".propellers." in key else cause.key
        return (reading.at(own, cause.message),)
    if error["type"] == "missing":
        return (reading.at(key, "is missing; add it"),)
    return (reading.at(key, str(cause) if cause else f"is not in the right form: {error['msg'].lower()}"),)
