"""Parsers for one key's value. Each also describes itself, for the JSON Schema and the case reference."""

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from pydantic_core import CoreSchema, core_schema

from propcli.basics.text import printable
from propcli.case import limits
from propcli.case.document import Scalar
from propcli.case.reading import Reading
from propcli.case.tables.columns import TableColumn
from propcli.case.tables.kind import TableKind
from propcli.case.tables.read import read_table
from propcli.case.tables.source import FILE_KEYS
from propcli.case.tables.table import Table
from propcli.case.text import plain, quoted, suggestion
from propcli.case.units import LENGTH, RATIO, Quantity, parse_quantity
from propcli.errors import CaseError


class Parser(ABC):
    """Raises ValueError with words that follow the key's name, or CaseError with whole messages."""

    @abstractmethod
    def parse(self, value: Any, reading: Reading) -> Any: ...

    @abstractmethod
    def json_schema(self) -> dict[str, Any]: ...

    @abstractmethod
    def describe(self) -> str: ...

    @property
    def unit(self) -> str:
        """Of the numbers that it gives."""
        return ""

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        return core_schema.with_info_plain_validator_function(
            lambda value, info: self.parse(value, info.context),
            serialization=core_schema.plain_serializer_function_ser_schema(as_setting),
        )

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return self.json_schema()


def as_setting(value: Any) -> Any:
    """A value as it stands among a report's settings. A table's contents are covered by the input hashes."""
    if hasattr(value, "model_dump"):
        return value.model_dump(mode="json", exclude_none=True)
    if isinstance(value, tuple | list):
        return [as_setting(item) for item in value]
    if isinstance(value, dict):
        return {str(key): as_setting(item) for key, item in value.items()}
    if hasattr(value, "triangles"):
        return value.name
    if isinstance(value, float) and math.isinf(value):
        return None
    if isinstance(value, str):
        return str(value)
    return value if isinstance(value, int | float | None) else "table"


def scalar(value: Any) -> str:
    if not isinstance(value, str):
        raise ValueError("must be one value; remove the brackets or the lines under it")
    return plain(value)


def looks_numeric(value: Any) -> bool:
    """As against a word or a file's name."""
    return (
        isinstance(value, str)
        and plain(value)[:1] in "+-.0123456789"
        and not re.search(r"\.[a-zA-Z]\w{1,3}$|[/\\]\w\w", value)
    )


@dataclass(frozen=True)
class Number(Parser):
    quantity: Quantity = RATIO
    low: float = -math.inf
    high: float = math.inf
    whole: bool = False
    if_too_high: str = ""  # the usual cause, and its remedy

    def parse(self, value: Any, reading: Reading) -> float:
        text = scalar(value)
        try:
            number = parse_quantity(text, self.quantity)
        except ValueError as error:
            raise ValueError(f"{quoted(text)} {error}") from None
        if self.whole and not number.is_integer():
            raise ValueError(f"is {text}; give a whole number")
        if not self.low <= number <= self.high:
            unit = "" if self.quantity is RATIO else f" {self.quantity.base}"
            if self.if_too_high and number > self.high:
                raise ValueError(f"is {number:g}{unit}; {self.if_too_high}")
            likely_units = {LENGTH.name: ("mm", "µm"), RATIO.name: ("%",)}.get(self.quantity.name, ())
            for meant in likely_units if text[-1].isdigit() and not self.whole and number > self.high else ():
                if self.low <= self.quantity.convert(number, meant) <= self.high and (meant != "%" or self.high <= 1):
                    raise ValueError(f'is {number:g}{unit}; did you mean "{text} {meant}"?')
            raise ValueError(f"is {number:g}{unit}; give a value {self._range()}{unit}")
        key = getattr(value, "key", "")
        if text[-1].isdigit():
            reading.bare.add(re.sub(r"\.points\[\d+\]|\[\d+\]", "", key))
        reading.numbers[key] = number = int(number) if self.whole else number
        return number

    @property
    def unit(self) -> str:
        return "" if self.quantity is RATIO else self.quantity.base

    def _range(self) -> str:
        return f"of at least {self.low:g}" if math.isinf(self.high) else f"from {self.low:g} to {self.high:g}"

    def json_schema(self) -> dict[str, Any]:
        bounds = {key: limit for key, limit in (("minimum", self.low), ("maximum", self.high)) if math.isfinite(limit)}
        return {"type": ["integer" if self.whole else "number", "string"], "pattern": r"\d|[^ -~]", **bounds}

    def describe(self) -> str:
        kind = "number" if self.quantity is RATIO else self.quantity.name
        if self.whole:
            kind = "whole number"
        unit = "" if self.quantity is RATIO else f" {self.quantity.base}"
        return kind if math.isinf(self.low) else f"{kind} {self._range()}{unit}"


def _in_any_case(words: Sequence[str]) -> dict[str, Any]:
    """The patterns of JSON Schema have no flags."""
    spelt = ("".join("[-_ ]" if c == "-" else f"[{c}{c.upper()}]" for c in word) for word in words)
    return {"type": "string", "pattern": f"^ *({'|'.join(spelt)}) *$"}


class Choice(Parser):
    def __init__(self, *choices: str) -> None:
        self.choices = choices

    def parse(self, value: Any, reading: Reading) -> str:
        word = scalar(value).casefold().replace("_", "-").replace(" ", "-")
        if word not in self.choices:
            raise ValueError(f"is {quoted(value)}; {suggestion(word, self.choices)}")
        return word

    def json_schema(self) -> dict[str, Any]:
        return {"anyOf": [{"enum": list(self.choices)}, _in_any_case(self.choices)]}

    def describe(self) -> str:
        return " or ".join(f"`{choice}`" for choice in self.choices)


class Flag(Parser):
    def parse(self, value: Any, reading: Reading) -> bool:
        word = scalar(value).casefold()
        if word not in ("true", "false", "yes", "no"):
            raise ValueError(f"is {quoted(value)}; write true or false")
        return word in ("true", "yes")

    def json_schema(self) -> dict[str, Any]:
        return {"anyOf": [{"type": "boolean"}, _in_any_case(("true", "false", "yes", "no"))]}

    def describe(self) -> str:
        return "`true` or `false`"


class Text(Parser):
    def parse(self, value: Any, reading: Reading) -> str:
        if not isinstance(value, str):
            raise ValueError("must be text; put it in quotes")
        return printable(value)

    def json_schema(self) -> dict[str, Any]:
        return {"type": ["string", "number", "boolean"]}

    def describe(self) -> str:
        return "text"


@dataclass(frozen=True)
class Several(Parser):
    """A list, of exactly `count` values if that is given, and otherwise also one value alone."""

    item: Parser
    count: int | None = None

    def parse(self, value: Any, reading: Reading) -> tuple[Any, ...]:
        if not isinstance(value, list) and self.count is None:
            return (self.item.parse(value, reading),)
        if not isinstance(value, list) or not value or len(value) != (self.count or len(value)):
            raise ValueError(f"must be a list of {self.count or 'one or more'} values; write it as [a, b]")
        if len(value) > limits.OPERATING_POINTS:
            raise ValueError(f"has {len(value)} values, over the limit of {limits.OPERATING_POINTS}; list fewer")
        parsed = []
        problems = []
        for item in value:
            try:
                parsed.append(self.item.parse(item, reading))
            except ValueError as error:
                if not isinstance(item, Scalar):
                    raise
                problems.append(f"{item.place}: {item.key} {error}")
        if problems:
            raise CaseError(*problems[: limits.PROBLEMS_PER_TABLE])
        return tuple(parsed)

    @property
    def unit(self) -> str:
        return self.item.unit

    def json_schema(self) -> dict[str, Any]:
        array = {"type": "array", "items": self.item.json_schema(), "minItems": self.count or 1}
        return array | {"maxItems": self.count} if self.count else {"anyOf": [self.item.json_schema(), array]}

    def describe(self) -> str:
        return f"list of {self.count}: {self.item.describe()}" if self.count else f"{self.item.describe()}, or a list"


@dataclass(frozen=True)
class Tabular(Parser):
    """A TABLE. `finish` checks it, and may turn it into what it stands for."""

    columns: Sequence[TableColumn] | TableKind
    finish: Callable[[Table, Reading], Any] | None = None

    @property
    def kind(self) -> TableKind:
        return self.columns if isinstance(self.columns, TableKind) else TableKind(self.columns)

    def parse(self, value: Any, reading: Reading) -> Any:
        table = read_table(value, self.kind, reading)
        return self.finish(table, reading) if self.finish else table

    def json_schema(self) -> dict[str, Any]:
        options: dict[str, Any] = {key: {} for key in FILE_KEYS}
        options |= {"file": {"type": ["string", "number"]}, "decimal": {"enum": ["point", "comma"]}}
        return {
            "anyOf": [
                {"type": "string"},
                {"type": "object", "properties": options, "required": ["file"], "additionalProperties": False},
                {"type": "object", "additionalProperties": {"type": "array"}},
            ]
        }

    def describe(self) -> str:
        usual = (column for column in self.kind.columns if not (column.instead_of or column.lenient))
        return "TABLE: " + ", ".join(f"`{c.name}`" if c.required else f"(`{c.name}`)" for c in usual)


@dataclass(frozen=True)
class Either(Parser):
    """`first` where `is_first` holds for the value, else `second`."""

    is_first: Callable[[Any], bool]
    first: Parser
    second: Parser

    def parse(self, value: Any, reading: Reading) -> Any:
        return (self.first if self.is_first(value) else self.second).parse(value, reading)

    @property
    def unit(self) -> str:
        return self.first.unit or self.second.unit

    def json_schema(self) -> dict[str, Any]:
        return {"anyOf": [self.first.json_schema(), self.second.json_schema()]}

    def describe(self) -> str:
        return f"{self.first.describe()}, or {self.second.describe()}"
