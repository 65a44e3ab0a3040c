"""The one place that writes: all of a run's files go into a folder together, or nothing there changes."""

import errno
import os
import re
import shutil
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from enum import Enum, auto
from itertools import count
from pathlib import Path

from propcli.errors import CaseError
from propcli.report.files.lock import locked

DRAFT = re.compile(r"\.propcli-\d+-.*\.part")
LONGEST_IN_DRAFT = 50  # characters of a name, so that its draft's is never too long
MOST_NAMED = 3
REMEDIES = {
    errno.ENOSPC: "free some space",
    errno.EACCES: "close it if it is open in another program, or check its permissions",
    errno.ENAMETOOLONG: "shorten the name",
    errno.ELOOP: "remove the loop of links",
}


class Standing(Enum):
    """What may be done with a file that is in the way."""

    UNCHANGED = auto()  # ours as we wrote it, so it may go
    WORTH_KEEPING = auto()  # ours, but perhaps edited or another case's design, so it is set aside
    FOREIGN = auto()  # never touched


# From an existing file's name and contents to its standing.
Judge = Callable[[str, bytes], Standing]


class FolderWriter:
    """Holds the folder's lock. `set_aside` gains the new name of each file that is kept."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.set_aside: list[Path] = []
        self.at_work_on = folder  # what an error names
        self._numbers = count()

    def write(self, files: Mapping[str, bytes], judge: Judge, remedy: str, remove: Sequence[str] = ()) -> None:
        """Takes away the files of `remove`, and then puts `files` in place, each in the order given.

        A name in both is absent in between. A foreign file is refused if it is in the way, and else left alone.
        """
        standings = {name: self._standing(name, files.get(name), judge) for name in (*remove, *files)}
        foreign = [name for name in files if standings[name] is Standing.FOREIGN]
        if foreign:
            refusal = f"was not written by propcli, and would be replaced; move it, or {remedy}"
            raise CaseError(*(f"{self.folder / name}: {refusal}" for name in foreign))

        self._clear_drafts()  # of a run that was killed
        try:
            drafts = {name: self._drafted(name, data) for name, data in files.items()}
            with ExitStack() as undo:
                for name in remove:
                    if standings[name] in (Standing.UNCHANGED, Standing.WORTH_KEEPING):
                        self._take_away(name, standings.pop(name), undo)
                for name, draft in drafts.items():
                    self._put(name, draft, standings.get(name), undo)
                undo.pop_all()
        finally:
            self._clear_drafts()

    def _standing(self, name: str, new: bytes | None, judge: Judge) -> Standing | None:
        """None where there is no such file."""
        path = self.folder / name
        self.at_work_on = path
        try:
            path.lstat()
        except FileNotFoundError:
            return None
        if not path.is_file():
            return Standing.FOREIGN
        old = path.read_bytes()
        holds_nothing_else = new is not None and old in (b"", new)
        return Standing.UNCHANGED if holds_nothing_else else judge(name, old)

    def _draft_name(self, name: str) -> Path:
        return self.folder / f".propcli-{next(self._numbers)}-{name[:LONGEST_IN_DRAFT]}.part"

    def _drafted(self, name: str, data: bytes) -> Path:
        self.at_work_on = self.folder / name
        draft = self._draft_name(name)
        draft.write_bytes(data)
        return draft

    def _take_away(self, name: str, standing: Standing | None, undo: ExitStack) -> None:
        path = self.folder / name
        self.at_work_on = path
        kept = self._place_to_keep(name, standing)
        path.replace(kept)
        undo.callback(kept.replace, path)

    def _put(self, name: str, draft: Path, standing: Standing | None, undo: ExitStack) -> None:
        path = self.folder / name
        self.at_work_on = path
        if standing is None:
            draft.replace(path)
            undo.callback(path.unlink)
            return
        # The old file stays under its name until the new one takes its place.
        kept = self._place_to_keep(name, standing)
        undo.callback(kept.unlink, missing_ok=True)
        try:
            os.link(path, kept)
        except OSError:  # not every file system has links
            shutil.copy2(path, kept)
        draft.replace(path)
        undo.callback(kept.replace, path)

    def _place_to_keep(self, name: str, standing: Standing | None) -> Path:
        """A draft's name, which lasts until the run is in place; or NAME.old, NAME.old.2 and so on."""
        if standing is Standing.UNCHANGED:
            return self._draft_name(name)
        pattern = re.compile(re.escape(name) + r"\.old(?:\.(\d+))?", re.IGNORECASE)
        matches = [pattern.fullmatch(path.name) for path in self.folder.iterdir()]
        last = max((int(match[1] or 1) for match in matches if match), default=0)
        place = self.folder / (f"{name}.old.{last + 1}" if last else f"{name}.old")
        self.set_aside.append(place)
        return place

    def _clear_drafts(self) -> None:
        for path in self.folder.glob(".propcli-*.part"):
            if DRAFT.fullmatch(path.name):
                with suppress(OSError):
                    path.unlink()


@contextmanager
def writing_in(folder: Path) -> Iterator[FolderWriter]:
    """Makes the folder if need be, and locks it. A failure becomes a CaseError that names the file."""
    writer = FolderWriter(folder)
    made = [path for path in (folder, *folder.parents) if not os.path.lexists(path)]
    try:
        with suppress(FileExistsError):  # it is no folder, and opening it says why
            folder.mkdir(parents=True, exist_ok=True)
        with locked(folder):
            yield writer
    except OSError as error:
        for path in made:
            with suppress(OSError):
                path.rmdir()
        remedy = REMEDIES.get(error.errno or 0, "check the path")
        raise CaseError(
            f"{writer.at_work_on}: cannot be written ({error.strerror or error}), so nothing was changed; "
            f"{remedy}, or choose another place"
        ) from None


def write_file(path: Path, data: bytes, judge: Judge, remedy: str = "choose another name") -> list[Path]:
    """Writes one file, and gives the new name of the one that it replaced, if that was worth keeping."""
    with writing_in(path.parent) as writer:
        writer.write({path.name: data}, judge, remedy)
    return writer.set_aside


def refuse_inputs(targets: Sequence[Path], inputs: Sequence[Path], remedy: str) -> None:
    protected = set(map(os.path.realpath, inputs))
    for target in targets:
        if os.path.realpath(target) in protected:
            raise CaseError(f"{target}: is an input, and the results would replace it; {remedy}")


def set_aside_in_words(paths: Sequence[Path]) -> str:
    named = ", ".join(map(str, paths[:MOST_NAMED]))
    if len(paths) > MOST_NAMED:
        named += f", and {len(paths) - MOST_NAMED} more like them"
    return f"What may have been edited, or is an earlier design, is kept as {named}."
