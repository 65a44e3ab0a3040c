"""What an analysis returns."""

import math
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from propcli.basics.array import Array
from propcli.basics.messages import Level, Listener, Message, MessageLog
from propcli.basics.size import is_ship_sized
from propcli.report.figure import Figure
from propcli.report.quantities import POWER, quantity_of, unit_of
from propcli.report.view import Row as Row
from propcli.report.view import Value as Value
from propcli.report.view import View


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
class Report(Listener):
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

    def write(self, folder: str | os.PathLike[str], plot_format: str | None = "png", html: bool = False) -> list[Path]:
        """Writes the files that the command would, and gives their paths. `plot_format` is png, svg, pdf or None."""
        from propcli.report.folder import write_results
        from propcli.report.formats import report_files

        files = report_files(self, plot_format, html=html)
        write_results(Path(folder), files, self.inputs)
        return [Path(folder, name) for name in files]

    @property
    def is_ship(self) -> bool:
        """Whether its results read better in kW, kN, rpm and knots than in W, N, rps and m/s."""
        if self.describes_ship or is_ship_sized(float(self.summary.get("diameter") or 0)):
            return True
        tables = [[self.summary], *(rows for name, rows in self.tables.items() if name not in self.ship_tables)]
        powers = (row.get(name) for rows in tables for name in rows[0] if quantity_of(name) is POWER for row in rows)
        return any(isinstance(power, float) and is_ship_sized(None, power) for power in powers)

    def is_ship_in(self, table: str) -> bool:
        return table in self.ship_tables or self.is_ship

    def summarise(self, **values: Any) -> None:
        self.summary |= {name: plain_value(value) for name, value in values.items()}

    def add_rows(
        self, name: str, rows: Iterable[Mapping[str, Any]], *, headline: bool = False, shown: Sequence[str] = ()
    ) -> None:
        """Every row gets every column. `--verbose` shows a headline table: all of it, or `shown`."""
        if not (rows := list(rows)):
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
        return np.asarray(self.column(table, name) / unit_of(name, self.is_ship_in(table), table)[1])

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


def rows_of(**columns: Any) -> list[dict[str, Any]]:
    """Columns, broadcast against one another and flattened, as rows."""
    flat = [column.ravel().tolist() for column in np.broadcast_arrays(*map(np.asarray, columns.values()))]
    return [dict(zip(columns, values, strict=True)) for values in zip(*flat, strict=True)]
