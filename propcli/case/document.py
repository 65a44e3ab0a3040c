"""YAML as mappings, lists and text that remembers its line.

No value is typed here: YAML's own guesses (`no` is false, `010` is 8, `1e6` is text) are left to each key's parser.
"""

import re
from collections.abc import Iterator
from itertools import takewhile
from typing import Any, Self

import yaml

from propcli.case import limits
from propcli.case.text import plain, quoted
from propcli.errors import CaseError

LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
TOO_MANY = f"over the limit of {limits.YAML_VALUES} values; move long tables into files"
NOT_VALUES = re.compile(r'#.*|"[^"\n]*"|,(?= *\n)')
NULLS = ("", "~", "null", "Null", "NULL")


class Scalar(str):
    """Text from a case, with where it stood (`file:line`) and its dotted key."""

    place: str
    key: str

    def __new__(cls, text: str, place: str = "", key: str = "") -> Self:
        scalar = super().__new__(cls, text)
        scalar.place = place
        scalar.key = key
        return scalar


class Document:
    def __init__(self, text: str, name: str) -> None:
        self.name = name
        self.places: dict[str, str] = {}
        self.problems: list[str] = []
        self.overrides: list[str] = []
        self.root = self._parse(text.replace("\xa0", " ").replace("\u3000", " "), name, "", numbered=True)

    def place(self, key: str) -> str:
        """Where this key, or else its nearest parent, stands."""
        while key and key not in self.places:
            key = re.sub(r"\.?[^.\[]*$|\[\d*\]$", "", key, count=1)
        return self.places.get(key, f"{self.name}:1")

    def override(self, assignment: str, option: str = "--set") -> None:
        """Applies `key.path=value`; the value is YAML, and `null` removes the key."""
        key, equals, text = (part.strip() for part in assignment.partition("="))
        if not equals or not all(key.split(".")):
            raise CaseError(f"{option} {quoted(assignment)}: write it as key.path=value, such as open_water.rps=12")
        self.overrides.append(assignment)
        self.places = {k: v for k, v in self.places.items() if not k.startswith((f"{key}.", f"{key}["))}
        value = self._parse(text, option, key, numbered=False)
        parts = key.split(".")
        node = self.root
        for depth, part in enumerate(parts, 1):
            path = ".".join(parts[:depth])
            if depth == len(parts):
                node.pop(part, None)
                self.places[path] = option
                if value is not None:
                    node[Scalar(part, option, path)] = value
            elif isinstance(node.get(part) or {}, dict):
                self.places.setdefault(path, option)
                child = dict(node.get(part) or {})
                node[Scalar(part, option, path)] = child
                node = child
            else:
                raise CaseError(f"{option} {key}: {path} has no keys of its own; set the whole of {path}")

    def _parse(self, text: str, name: str, key: str, *, numbered: bool) -> Any:
        if text.count(",") + text.count("\n") > limits.YAML_VALUES:  # told from the text, as parsing takes seconds
            bare = NOT_VALUES.sub("", text)
            if bare.count(",") + len(re.findall(r"^[ -]*[^\s\]}]", bare, re.MULTILINE)) > limits.YAML_VALUES:
                raise CaseError(f"{name}:1: {TOO_MANY}")
        builder = _Builder(self, name, numbered)
        try:
            return builder.build(yaml.parse(text, LOADER), key)
        except yaml.MarkedYAMLError as error:
            mark = error.problem_mark or error.context_mark
            line = mark.line if mark else 0
            tabs = "\t" in "".join(text.split("\n")[line : line + 1])
            remedy = (
                "indent with spaces, not tabs" if tabs else "check indentation and brackets, and quote text with `:`"
            )
            raise CaseError(f"{builder.place(line)}: not valid YAML ({error.problem}); {remedy}") from None
        except yaml.YAMLError:
            raise CaseError(f"{name}: holds a control character; save it as plain UTF-8 text") from None


class _Builder:
    def __init__(self, document: Document, name: str, numbered: bool) -> None:
        self.document = document
        self.name = name
        self.numbered = numbered
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.values = 0

    def place(self, line: int) -> str:
        return f"{self.name}:{line + 1}" if self.numbered else self.name

    def build(self, events: Iterator[Any], key: str) -> Any:
        root = None
        for event in events:
            if isinstance(event, yaml.NodeEvent):
                node = self._node(event, events, key, 0)
                if root is not None and node is not None:
                    raise CaseError(f"{self._at(event)}: a second YAML document starts here; keep one case to a file")
                root = node if root is None else root
        return root

    def _at(self, event: Any) -> str:
        return self.place(event.start_mark.line)

    def _node(self, event: Any, events: Iterator[Any], key: str, depth: int) -> Any:
        place = self._at(event)
        before = self.values
        if depth > limits.YAML_DEPTH:
            raise CaseError(f"{place}: nested deeper than the limit of {limits.YAML_DEPTH}; check the brackets")
        alias = isinstance(event, yaml.AliasEvent)
        if alias and event.anchor not in self.anchors:
            raise CaseError(f"{place}: *{event.anchor} refers to nothing above it; define &{event.anchor} first")
        self.values += self.anchors[event.anchor][1] if alias else 1
        if self.values > limits.YAML_VALUES:
            raise CaseError(f"{place}: {TOO_MANY}")
        node: Any
        if alias:
            return self.anchors[event.anchor][0]
        if isinstance(event, yaml.ScalarEvent):
            node = None if not event.style and event.value in NULLS else Scalar(event.value, place, key)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = self._sequence(events, key, depth)
        else:
            node = self._mapping(events, key, depth)
        if event.anchor:
            self.anchors[event.anchor] = node, self.values - before
        return node

    def _sequence(self, events: Iterator[Any], key: str, depth: int) -> list[Any]:
        items: list[Any] = []
        commas = ""
        last = None
        for event in _until(yaml.SequenceEndEvent, events):
            self.document.places[f"{key}[{len(items)}]"] = self._at(event)
            items.append(self._node(event, events, f"{key}[{len(items)}]", depth + 1))
            if last is not None:
                commas += "," if event.start_mark.index - last.end_mark.index == 1 else " "
            last = event
        # As in [0,5, 0,7]: whole numbers, in pairs that touch.
        in_pairs = "," in commas and " " in commas and ",," not in commas
        if in_pairs and all(str(item).lstrip("-").isdigit() for item in items):
            self.document.problems.append(
                f"{self.document.place(key)}: {key} seems to have decimal commas; write points, "
                "or put a space after every comma"
            )
        return items

    def _mapping(self, events: Iterator[Any], key: str, depth: int) -> dict[str, Any]:
        items: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        for event in _until(yaml.MappingEndEvent, events):
            if not isinstance(event, yaml.ScalarEvent):
                raise CaseError(f"{self._at(event)}: a key must be a plain word; check the brackets and colons")
            name = plain(event.value)
            path = f"{key}.{name}" if key else name
            if name in items:
                first = self.document.places[path]
                self.document.problems.append(f"{self._at(event)}: {path} is given twice (first at {first}); keep one")
            self.document.places[path] = self._at(event)
            value = self._node(next(events), events, path, depth + 1)
            if name == "<<" and not event.style:
                sources = value if isinstance(value, list) else [value]
                if not all(isinstance(source, dict) for source in sources):
                    raise CaseError(f"{self._at(event)}: << merges keys; give it *name, or a list such as [*a, *b]")
                for source in sources:  # the earlier ones win
                    merged = source | merged
            else:
                items[Scalar(name, self._at(event), path)] = value
        return merged | items


def _until(end: type, events: Iterator[Any]) -> Iterator[Any]:
    """The events before the next one of this type, which is used up."""
    return takewhile(lambda event: not isinstance(event, end), events)
