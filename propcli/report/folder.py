"""Writing files whole or not at all."""

import json
import os
import shutil
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from propcli.errors import CaseError
from propcli.report.formats import REPORT_FILE

CASE_SUFFIX = ".yaml"


def write_files(folder: Path, files: Mapping[str, bytes]) -> None:
    """Nothing is replaced until everything has been written beside it."""
    staged = {folder / f".{name}.{os.getpid()}.part": folder / name for name in files}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for (draft, target), data in zip(staged.items(), files.values(), strict=True):
            if target.is_dir():
                raise IsADirectoryError(0, f"{target.name} is a folder")
            draft.write_bytes(data)
        for draft, target in staged.items():
            draft.replace(target)
    except OSError as error:
        raise CaseError(f"{folder}: cannot be written ({error.strerror}); free it, or choose another place") from None
    finally:
        for draft in staged:
            with suppress(OSError):
                draft.unlink()


def write_results(folder: Path, files: Mapping[str, bytes], inputs: Iterable[Path]) -> list[str]:
    """Also removes what an earlier report wrote here and this one does not, lest it be taken for current.

    A written case is a design, and is never lost so. Gives the new names of those that were set aside.
    """
    protected = {path.resolve() for path in inputs}
    refuse_inputs((folder / name for name in files), protected, "choose another --out")
    earlier = _provenance_in(folder)
    names = _files_of(earlier)
    kept = []
    stale = set(names) - set(files)
    designs = {name for name in names if name.endswith(CASE_SUFFIX)}
    if designs:
        own = _provenance(files.get(REPORT_FILE, b""))
        if earlier.get("command") != own.get("command"):  # another command's design is still current
            stale -= designs
        if _title(earlier) != _title(own):
            kept = _set_aside(folder, designs & set(files), copy=True)
    write_files(folder, files)
    return kept + _remove(folder, stale, protected)


def refuse_inputs(targets: Iterable[Path], inputs: Iterable[Path], remedy: str) -> None:
    protected = {path.resolve() for path in inputs}
    for target in targets:
        if target.resolve() in protected:
            raise CaseError(f"{target}: is an input, and the results would replace it; {remedy}")


def remove_results(folder: Path, inputs: Iterable[Path]) -> None:
    names = files_of_report(folder)
    if names:
        _remove(folder, [REPORT_FILE, *names], {path.resolve() for path in inputs})


def _remove(folder: Path, names: Iterable[str], protected: set[Path]) -> list[str]:
    names = [name for name in names if (folder / name).resolve() not in protected]
    for name in (name for name in names if not name.endswith(CASE_SUFFIX)):
        with suppress(OSError):
            (folder / name).unlink()
    return _set_aside(folder, (name for name in names if name.endswith(CASE_SUFFIX)), copy=False)


def _set_aside(folder: Path, names: Iterable[str], *, copy: bool) -> list[str]:
    kept = []
    for name in sorted(names):
        with suppress(OSError):
            (shutil.copyfile if copy else os.replace)(folder / name, folder / f"{name}.old")
            kept.append(f"{name}.old")
    return kept


def files_of_report(folder: Path) -> list[str]:
    """The files that the report in this folder, if there is one, says it wrote."""
    return _files_of(_provenance_in(folder))


def _files_of(provenance: dict[str, Any]) -> list[str]:
    try:
        return [name for name in provenance["files"] if Path(name).name == name]
    except (KeyError, TypeError):
        return []


def _provenance_in(folder: Path) -> dict[str, Any]:
    with suppress(OSError):
        return _provenance((folder / REPORT_FILE).read_bytes())
    return {}


def _provenance(report: bytes) -> dict[str, Any]:
    with suppress(ValueError, KeyError, TypeError):
        return dict(json.loads(report)["provenance"])
    return {}


def _title(provenance: dict[str, Any]) -> object:
    settings = provenance.get("settings")
    return settings.get("title") if isinstance(settings, dict) else None
