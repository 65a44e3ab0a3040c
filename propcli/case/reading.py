"""What is shared while one case is read: its files, its positions, and all that has been found wrong."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from propcli.basics.messages import Level, MessageLog
from propcli.basics.water import Water, water_at
from propcli.case.document import Document
from propcli.case.files import CaseFiles
from propcli.errors import RefusalError


@dataclass
class Reading:
    files: CaseFiles
    document: Document
    validate: Callable[["Reading"], Any]  # for another case that this one names
    messages: MessageLog = field(default_factory=MessageLog)
    tables: list[dict[str, Any]] = field(default_factory=list)  # what was read of each
    numbers: dict[str, float] = field(default_factory=dict)  # in SI, by dotted key
    bare: set[str] = field(default_factory=set)  # the keys whose numbers were typed without a unit
    propeller_warnings: list[str] = field(default_factory=list)
    water: Water = field(default_factory=lambda: water_at(15.0, sea=False))  # the case's, once that is read
    _renamed: tuple[str, str] = ("", "")

    @property
    def has_ship(self) -> bool:
        """Whether the case has a `ship`, from which any command may take what its own group leaves out."""
        return "ship" in self.document.root

    @contextmanager
    def under(self, name: str, key: str) -> Iterator[None]:
        """While it lasts, what is said of the top-level `name` is said of this dotted key."""
        self._renamed = name, key
        try:
            yield
        except RefusalError as refusal:
            raise RefusalError(self._key(refusal.key), refusal.message) from None
        finally:
            self._renamed = "", ""

    def _key(self, key: str) -> str:
        name, renamed = self._renamed
        return renamed + key.removeprefix(name) if key.partition(".")[0] == name else key

    def at(self, key: str, message: str) -> str:
        key = self._key(key)
        return f"{self.document.place(key)}: {key} {message}"

    def reject(self, key: str, message: str) -> None:
        """Records a problem and carries on, so that the user sees them all at once."""
        self.document.problems.append(self.at(key, message))

    def warn(self, code: str, key: str, message: str) -> None:
        self.messages.warn(code, self.at(key, message), self._key(key))

    def note(self, code: str, key: str, message: str) -> None:
        self.messages.note(code, self.at(key, message), self._key(key))

    @property
    def warnings(self) -> list[str]:
        return self.messages.texts(Level.WARNING)

    @property
    def notes(self) -> list[str]:
        return self.messages.texts(Level.NOTE)
