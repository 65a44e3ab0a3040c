"""What a run tells its user. A program goes by a message's code, since its words may change."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import StrEnum


class Level(StrEnum):
    ERROR = "error"  # a result is missing or wrong
    WARNING = "warning"  # the user should act
    NOTE = "note"  # the user should know, but need not act


@dataclass(frozen=True)
class Message:
    """`key` is the dotted key of the case that it concerns, if there is one.

    An `urgent` warning says that the design may come to harm, or that the answer should not be used as it is.
    """

    code: str
    level: Level
    text: str
    key: str = ""
    urgent: bool = False

    def as_note(self) -> "Message":
        return replace(self, level=Level.NOTE, urgent=False)

    def as_dict(self) -> dict[str, str | None]:
        return {"code": self.code, "level": self.level.value, "text": self.text, "key": self.key or None}


def warning(code: str, text: str, key: str = "") -> Message:
    return Message(code, Level.WARNING, text, key)


def note(code: str, text: str, key: str = "") -> Message:
    return Message(code, Level.NOTE, text, key)


class Listener:
    """Whatever messages are told to."""

    def tell(self, *messages: Message) -> None:
        raise NotImplementedError

    def note(self, code: str, text: str, key: str = "") -> None:
        self.tell(note(code, text, key))

    def warn(self, code: str, text: str, key: str = "") -> None:
        self.tell(warning(code, text, key))

    def alarm(self, code: str, text: str, key: str = "") -> None:
        self.tell(Message(code, Level.WARNING, text, key, urgent=True))

    def fail(self, code: str, text: str, key: str = "") -> None:
        self.tell(Message(code, Level.ERROR, text, key))

    def warn_each(self, code: str, texts: Iterable[str]) -> None:
        for text in texts:
            self.warn(code, text)


class MessageLog(Listener):
    """Messages in the order in which they were first told, each once."""

    def __init__(self) -> None:
        self._told: dict[Message, None] = {}

    def __iter__(self) -> Iterator[Message]:
        return iter(self._told)

    def tell(self, *messages: Message) -> None:
        self._told.update(dict.fromkeys(messages))

    def has(self, code: str) -> bool:
        return any(message.code == code for message in self)

    def texts(self, *levels: Level) -> list[str]:
        return list(dict.fromkeys(message.text for message in self if message.level in levels))
