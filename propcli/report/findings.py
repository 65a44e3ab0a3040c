"""What an analysis found: its results, its messages, and the figures and files that go with them."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from propcli.basics.array import Array
from propcli.basics.constants import DESIGN_CONDITION
from propcli.basics.messages import Level, Listener, Message, MessageLog
from propcli.basics.size import is_ship_sized
from propcli.report.figure import Figure
from propcli.report.quantities import POWER
from propcli.report.results import Results, Row, Value
from propcli.report.view import AnswerLine, View


def plain_value(value: Any) -> Value:
    """A Python scalar, with None for what is undefined."""
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float):
        return value + 0.0 if math.isfinite(value) else None
    return str(value) if isinstance(value, str) else value


def _no_solid() -> None:
    return None


@dataclass
class Findings(Listener):
    """Values are SI and angles degrees. `failures` says which results are missing or wrong; each is also a warning."""

    command: str
    title: str
    summary: dict[str, Value] = field(default_factory=dict)
    tables: dict[str, list[Row]] = field(default_factory=dict, repr=False)
    warnings: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)
    provenance: dict[str, Any] = field(default_factory=dict, repr=False)
    figures: dict[str, Figure] = field(default_factory=dict, repr=False)
    attachments: dict[str, bytes] = field(default_factory=dict, repr=False)
    headline_tables: dict[str, Sequence[str]] = field(default_factory=dict, repr=False)
    unshown: set[str] = field(default_factory=set, repr=False)  # names that stand in the files only
    ship_tables: set[str] = field(default_factory=set, repr=False)  # at full scale, whatever the case's size
    messages: MessageLog = field(default_factory=MessageLog, repr=False, compare=False)
    results: Results = field(default_factory=Results, repr=False)
    describes_ship: bool = field(default=False, repr=False)  # as far as the case alone says
    view: View = field(default_factory=View, repr=False)
    # Gives the propeller's surface as triangles in the ship's frame, or None. Only the page asks for it.
    solid: Callable[[], Array | None] = field(default=_no_solid, repr=False, compare=False)
    setting_units: dict[str, str] = field(default_factory=dict, repr=False)  # by dotted key
    inputs: list[Path] = field(default_factory=list, repr=False, compare=False)  # which no result may replace

    def as_dict(self) -> dict[str, Any]:
        return {
            "summary": self.summary,
            "tables": self.tables,
            "warnings": self.warnings,
            "provenance": self.provenance,
        }

    @property
    def heading(self) -> str:
        """The title, with the condition if the ship has named one."""
        condition = self.summary.get("condition")
        return self.title if condition in (None, DESIGN_CONDITION) else f"{self.title}, {condition}"

    @property
    def is_ship(self) -> bool:
        """Whether its results read better in kW, kN, rpm and knots than in W, N, rps and m/s."""
        diameter = float(self.summary.get("diameter") or 0)
        return self.describes_ship or is_ship_sized(diameter, self._greatest_power())

    def _greatest_power(self) -> float:
        """Among the results that are at the case's own scale."""
        tables = {"": [self.summary]} | {
            name: rows for name, rows in self.tables.items() if name not in self.ship_tables
        }
        powers = [0.0]
        for table, rows in tables.items():
            for name in rows[0]:
                result = self.results.of(name, table)
                if result.quantity is POWER and not result.is_full_scale:
                    powers += [float(row.get(name) or 0) for row in rows]
        return max(powers)

    def say(self, name: str, label: str = "", remark: str = "", error: Value = None) -> None:
        """Adds a value of the summary to the answer, if there is one, with any error that the summary gives it."""
        if self.summary.get(name) is None:
            return
        result = self.results.of(name)
        errors = (value for other, value in self.summary.items() if self.results.of(other).error_of == name)
        error = error or next(errors, None)
        line = AnswerLine(label or result.label, result, self.summary[name], float(error) if error else None, remark)
        self.view.answer.append(line)

    def is_ship_in(self, table: str) -> bool:
        return table in self.ship_tables or self.is_ship

    def summarise(self, **values: Any) -> None:
        self.summary |= {name: plain_value(value) for name, value in values.items()}

    def add_rows(
        self, name: str, rows: Iterable[Mapping[str, Any]], *, headline: bool = False, shown: Sequence[str] = ()
    ) -> None:
        """Every row gets every column. `--verbose` shows a headline table: all of it, or `shown`."""
        rows = list(rows)
        if not rows:
            return
        table = self.tables.setdefault(name, [])
        columns = dict.fromkeys(column for row in [*table[:1], *rows] for column in row)
        if table and len(table[0]) < len(columns):
            table[:] = [columns | row for row in table]
        table += [{column: plain_value(row.get(column)) for column in columns} for row in rows]
        if headline:
            self.headline_tables[name] = shown

    def column(self, table: str, name: str) -> np.ndarray[Any, Any]:
        """With NaN for what is undefined."""
        return np.array([row.get(name) for row in self.tables.get(table, [])], dtype=float)

    def everyday(self, table: str, name: str) -> Array:
        """A column in the units that suit the case's size."""
        _, size = self.results.of(name, table).quantity.unit_for(self.is_ship_in(table))
        return np.asarray(self.column(table, name) / size)

    def tell(self, *messages: Message) -> None:
        self.messages.tell(*messages)
        self.failures = self.messages.texts(Level.ERROR)
        self.warnings = list(dict.fromkeys([*self.failures, *self.messages.texts(Level.WARNING)]))
        self.provenance["notes"] = self.messages.texts(Level.NOTE)
        self.provenance["messages"] = [message.as_dict() for message in self.messages]

    @property
    def worst_first(self) -> list[str]:
        """The failures, then the urgent warnings, and then the others."""
        urgent = {message.text for message in self.messages if message.urgent}
        return sorted(self.warnings, key=lambda text: (text not in self.failures, text not in urgent))
