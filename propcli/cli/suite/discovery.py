"""Finding the cases under some paths, and naming each uniquely."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from propcli.case.files import CaseFiles
from propcli.case.outline import TELLING_KEYS, case_name, read_document
from propcli.errors import CaseError
from propcli.report.files.record import record_of

SUFFIXES = (".yaml", ".yml")


@dataclass(frozen=True)
class FoundCase:
    name: str  # a relative path, which is also the case's place under the output folder
    path: Path


def find_cases(paths: Sequence[Path], out: Path | None = None) -> tuple[list[FoundCase], list[Path]]:
    """The cases, and the YAML files that are something else."""
    paths = [Path(os.path.normpath(path)) for path in paths]
    missing = [path for path in paths if not os.path.exists(path)]  # noqa: PTH110  (Path raises on a long name)
    if missing:
        raise CaseError(*(f"{path}: does not exist; check the path" for path in missing))

    def absolute(path: Path) -> Path:
        return Path(os.path.normpath(path.absolute()))

    root = Path(os.path.commonpath([absolute(path if path.is_dir() else path.parent) for path in paths]))
    cases: dict[Path, FoundCase] = {}
    others = []
    names = set()
    for given in paths:
        for path in _walk(given, out and Path(os.path.realpath(out))) if given.is_dir() else [given]:
            place = absolute(path)
            if path != given and not _may_be_a_case(path):
                others.append(path)
            elif place not in cases:
                name = place.relative_to(root).with_name(case_name(path)).as_posix()
                while name.casefold() in names:
                    name += path.suffix or "_"
                names.add(name.casefold())
                cases[place] = FoundCase(name, path)
    if not cases:
        raise CaseError(f"{', '.join(map(str, paths))}: no cases were found; a case is a .yaml or .yml file")
    return list(cases.values()), others


def _walk(top: Path, out: Path | None) -> Iterator[Path]:
    def unreadable(error: OSError) -> None:
        raise CaseError(f"{error.filename}: cannot be searched ({error.strerror}); check its permissions")

    for folder, subfolders, files in os.walk(top, onerror=unreadable):
        subfolders[:] = sorted(
            n for n in subfolders if not n.startswith(".") and Path(os.path.realpath(Path(folder, n))) != out
        )
        candidates = sorted(name for name in files if name.lower().endswith(SUFFIXES) and not name.startswith("."))
        our_output = record_of(Path(folder)).files if candidates else {}
        yield from (Path(folder, name) for name in candidates if name not in our_output)


def _may_be_a_case(path: Path) -> bool:
    """A file that cannot be read may be a broken case, and is left to fail as one."""
    try:
        return bool(set(read_document(CaseFiles(path)).root) & TELLING_KEYS)
    except CaseError:
        return True
