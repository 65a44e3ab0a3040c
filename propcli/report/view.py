"""What a reader should see first of a report. The terminal, the page and a comparison of variants all draw on it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from propcli.report.results import Result, Row, Value


@dataclass(frozen=True)
class AnswerLine:
    """One answer, which is always a value of the summary."""

    label: str
    result: Result
    value: Value
    error: float | None = None
    remark: str = ""


@dataclass(frozen=True)
class Excerpt:
    """Some columns of a table, the most telling first. `where` keeps the rows that have those values."""

    title: str
    table: str
    columns: Sequence[str]
    where: Mapping[str, Value] = field(default_factory=dict)

    def rows(self, tables: Mapping[str, list[Row]]) -> list[Row]:
        return [row for row in tables.get(self.table, ()) if all(row.get(k) == v for k, v in self.where.items())]


@dataclass(frozen=True)
class Overlay(Excerpt):
    """A plot of the other columns against the first, with a curve for each variant and each value of `split`."""

    split: str = ""
    joined: bool = True


@dataclass(frozen=True)
class ShownColumn:
    """As it is shown."""

    name: str
    heading: str
    unit: str
    cells: list[str]
    is_text: bool

    def only(self, rows: Sequence[int]) -> "ShownColumn":
        return replace(self, cells=[self.cells[row] for row in rows])


@dataclass
class View:
    """`trust` says what the answer's errors mean, or why it has none. `methods` are paragraphs for the page."""

    answer: list[AnswerLine] = field(default_factory=list)
    trust: str = ""
    tables: Sequence[Excerpt] = ()
    overlays: Sequence[Overlay] = ()
    methods: Sequence[str] = ()
    comparison: Sequence[ShownColumn] = ()  # for variants, their answers side by side
    labels: int = 1  # how many of those columns say which variant it is
