"""A folder's record of the results that we wrote there."""

import hashlib
import json
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from propcli.report.formats import REPORT_FILE, as_csv

RECORD_FILE = ".propcli.json"
CASE_SUFFIX = ".yaml"
UNKNOWN = ""  # the checksum of a file that may have been edited
UNREADABLE = (OSError, ValueError, KeyError, TypeError, AttributeError)


def checksum(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


@dataclass(frozen=True)
class WrittenFile:
    """`origin` tells one case from another, so that one ship's design does not replace another's."""

    checksum: str
    command: str
    origin: str = ""


@dataclass
class FolderRecord:
    """`replaced` has the checksums of the files that the last run found, which a kill may have left in place."""

    files: dict[str, WrittenFile] = field(default_factory=dict)
    replaced: dict[str, WrittenFile] = field(default_factory=dict)

    def as_bytes(self) -> bytes:
        return json.dumps(asdict(self)).encode()

    def unchanged(self, name: str, data: bytes) -> WrittenFile | None:
        """The entry of a file that has these very contents."""
        found = checksum(data)
        entries = (self.files.get(name), self.replaced.get(name))
        return next((entry for entry in entries if entry and entry.checksum == found), None)


def record_of(folder: Path) -> FolderRecord:
    """The folder's record, with any files that only its report knows: those of an earlier release, or of a copy."""
    record = FolderRecord()
    with suppress(*UNREADABLE):
        stored = json.loads((folder / RECORD_FILE).read_bytes())
        record = FolderRecord(*(_entries(stored[part]) for part in ("files", "replaced")))
    with suppress(*UNREADABLE):
        report = (folder / REPORT_FILE).read_bytes()
        if not record.unchanged(REPORT_FILE, report):
            for name, entry in _listed_in(folder, report).items():
                is_recorded = name in record.files
                (record.replaced if is_recorded else record.files).setdefault(name, entry)
    return record


def _entries(stored: dict[str, Any]) -> dict[str, WrittenFile]:
    return {name: WrittenFile(**entry) for name, entry in stored.items() if _is_plain(name)}


def _is_plain(name: str) -> bool:
    return Path(name).name == name and name not in ("", "..")


def _listed_in(folder: Path, report: bytes) -> dict[str, WrittenFile]:
    """A table is known from the report itself. Any other file counts as unchanged if it is no newer than the report."""
    contents = json.loads(report)
    provenance = contents["provenance"]
    tables = {f"{name}.csv": rows for name, rows in contents.get("tables", {}).items()}
    written_at = (folder / REPORT_FILE).stat().st_mtime_ns
    is_as_written = json.dumps(contents).encode() == report
    checksums = {REPORT_FILE: checksum(report) if is_as_written else UNKNOWN}
    for name in filter(_is_plain, provenance["files"]):
        checksums[name] = UNKNOWN
        with suppress(OSError):
            if name in tables:
                checksums[name] = checksum(as_csv(tables[name]))
            elif (folder / name).stat().st_mtime_ns <= written_at:
                checksums[name] = checksum((folder / name).read_bytes())
    return {name: WrittenFile(value, provenance.get("command", "")) for name, value in checksums.items()}
