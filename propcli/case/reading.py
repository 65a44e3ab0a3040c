"""What is shared while one case is read: its files, its positions, and all that has been found wrong."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from propcli.basics.messages import Level, MessageLog
from propcli.basics.water import Water, water_at
from propcli.case.document import Document
from propcli.case.files import CaseFiles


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

    @property
    def has_ship(self) -> bool:
        """Whether the case has a `ship`, from which any command may take what its own group leaves out."""
        return "ship" in self.document.root

    def at(self, key: str, message: str) -> str:
        return f"{self.document.place(key)}: {key} {message}"

    def reject(self, key: str, message: str) -> None:
        """Records a problem and carries on, so that the user sees them all at once."""
        self.document.problems.append(self.at(key, message))

    def warn(self, code: str, key: str, message: str) -> None:
        self.messages.warn(code, self.at(key, message), key)

    def note(self, code: str, key: str, message: str) -> None:
        self.messages.note(code, self.at(key, message), key)

    @property
    def warnings(self) -> list[str]:
        return self.messages.texts(Level.WARNING)

    @property
    def notes(self) -> list[str]:
        return self.messages.texts(Level.NOTE)
