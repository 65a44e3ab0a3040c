"""The one place where a case's files are read."""

import hashlib
import posixpath
from collections.abc import Mapping
from pathlib import Path

from propcli.case.text import closest
from propcli.errors import CaseError


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


class CaseFiles:
    """A case file and those it names, from the disk or else from `bundle`. Names are as the case writes them."""

    def __init__(self, case_path: Path, bundle: Mapping[str, bytes] | None = None) -> None:
        self.case_path = case_path
        self.bundle = bundle
        self.contents: dict[str, bytes] = {}

    def path(self, name: str) -> Path:
        # A case written on Windows has backslashes.
        return self.case_path.parent / name.replace("\\", "/")

    def read(self, name: str, limit: int, named_at: str = "") -> bytes:
        if name not in self.contents:
            try:
                self.contents[name] = self._from_disk(name, limit) if self.bundle is None else self.bundle[name]
            except (OSError, ValueError) as error:
                prefix = f"{named_at}: " if named_at else ""
                raise CaseError(f"{prefix}{self.path(name)} {self._explain(name, error)}") from None
        return self.contents[name]

    def beside(self, name: str) -> "CaseFiles":
        """For another case that this one names."""
        return _NamedCase(self, name)

    def paths(self) -> list[Path]:
        """Of those that have been read."""
        return [self.path(name).absolute() for name in self.contents]

    def hashes(self) -> dict[str, str]:
        return {name: digest(data) for name, data in self.contents.items()}

    def _from_disk(self, name: str, limit: int) -> bytes:
        path = self.path(name)
        size = path.stat().st_size
        if not path.is_file():
            raise ValueError("is not an ordinary file; name a file")
        if size > limit:
            raise ValueError(f"is {size / 1e6:.0f} MB, over the limit of {limit / 1e6:.0f} MB; thin it out")
        return path.read_bytes()

    def _explain(self, name: str, error: Exception) -> str:
        if isinstance(error, FileNotFoundError):
            folder = self.path(name).parent
            match = folder.is_dir() and closest(self.path(name).name, (entry.name for entry in folder.glob("*")), 0.8)
            remedy = "check the path" if name == self.case_path.name else "paths are relative to the case file"
            return f'does not exist; did you mean "{match}"?' if match else f"does not exist; {remedy}"
        return (
            f"cannot be read ({error.strerror}); check the path and its permissions"
            if isinstance(error, OSError)
            else str(error)
        )


class _NamedCase(CaseFiles):
    """Its files count as the naming case's, so that they are hashed and sent with it."""

    def __init__(self, owner: CaseFiles, name: str) -> None:
        super().__init__(owner.path(name))
        self._owner = owner
        self._folder = posixpath.dirname(name.replace("\\", "/"))

    def read(self, name: str, limit: int, named_at: str = "") -> bytes:
        return self._owner.read(posixpath.join(self._folder, name), limit, named_at)
