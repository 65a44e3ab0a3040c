"""A folder of results holds one whole run, beside the designs of other commands and the user's own files."""

import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from propcli.report.files.record import CASE_SUFFIX, RECORD_FILE, FolderRecord, WrittenFile, checksum, record_of
from propcli.report.files.transaction import Standing, refuse_inputs, writing_in
from propcli.report.formats import REPORT_FILE

REMEDY = "choose another --out"
BATCH = "batch"  # the command of a batch's summary, which is no part of any one run
# An earlier release lost track of a written case once another command had run in its folder.
WRITTEN_TITLE = re.compile(rb"^title: .*(\n .*)*,\s+(sized|optimised|predicted)\b", re.MULTILINE)


def write_results(
    folder: Path, files: Mapping[str, bytes], command: str, title: str, inputs: Sequence[Path]
) -> list[Path]:
    """Replaces the folder's last run with these files, and gives the new names of any that were set aside.

    What the last run wrote and this one does not is removed, lest it be taken for current.
    """
    refuse_inputs([folder / name for name in files], inputs, REMEDY)
    protected = set(map(os.path.realpath, inputs))
    case = os.path.realpath(inputs[0]) if inputs else ""
    origin = checksum(f"{title}\n{case}".encode(errors="replace"))
    with writing_in(folder) as writer:
        earlier = record_of(folder)
        known = {name: entry for name, entry in (earlier.replaced | earlier.files).items() if (folder / name).is_file()}
        staying = _staying(folder, known, command) | {
            name for name in known if os.path.realpath(folder / name) in protected
        }

        def judge(name: str, data: bytes) -> Standing:
            if name == RECORD_FILE:
                return Standing.UNCHANGED
            entry = earlier.unchanged(name, data)
            if entry is None:
                is_ours = name in earlier.files or (name in files and WRITTEN_TITLE.search(data))
                return Standing.WORTH_KEEPING if is_ours else Standing.FOREIGN
            is_renewed = name in files and (entry.command, entry.origin) == (command, origin)
            return Standing.WORTH_KEEPING if name.endswith(CASE_SUFFIX) and not is_renewed else Standing.UNCHANGED

        record = FolderRecord({name: earlier.files[name] for name in sorted(staying) if name in earlier.files})
        record.files |= {name: WrittenFile(checksum(data), command, origin) for name, data in files.items()}
        for name in known:
            entry = earlier.unchanged(name, (folder / name).read_bytes())
            if entry:
                record.replaced[name] = entry
        stale = [name for name in known if name not in files and name not in staying and name != REPORT_FILE]
        # The report goes first and comes last, so that a folder which has one holds one whole run.
        report = [REPORT_FILE] if REPORT_FILE in known and REPORT_FILE not in staying else []
        writer.write({RECORD_FILE: record.as_bytes(), **files}, judge, REMEDY, remove=[*report, *stale])
    return writer.set_aside


def _staying(folder: Path, known: Mapping[str, WrittenFile], command: str) -> set[str]:
    """The files that are still current after this command: other commands' designs, and the files that those name."""
    if command == BATCH:
        return {name for name, entry in known.items() if entry.command != BATCH}
    others = [name for name, entry in known.items() if entry.command != command]
    designs = [(folder / name).read_bytes() for name in others if name.endswith(CASE_SUFFIX)]
    return {
        name
        for name in others
        if name.endswith(CASE_SUFFIX)
        or known[name].command == BATCH
        or any(name.encode() in design for design in designs)
    }


def remove_results(folder: Path, command: str, inputs: Sequence[Path]) -> list[Path]:
    """Takes away the folder's last run, if it has one."""
    return write_results(folder, {}, command, "", inputs) if REPORT_FILE in record_of(folder).files else []
