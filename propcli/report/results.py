"""The declaration of what a command gives: each name's unit, label and meaning."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from propcli.report.quantities import NUMBER, ShownQuantity

Value = float | int | str | bool | None
Row = dict[str, Value]
ERROR_FIGURES = 2


@dataclass(frozen=True)
class Result:
    """A name in a summary, or a column of a table."""

    name: str
    quantity: ShownQuantity
    label: str
    meaning: str
    heading: str = ""  # of a narrow column; by default the name, in words
    figures: int = 0  # by default the quantity's
    error_of: str = ""  # the name of the result whose error this is
    usual: Value = None  # a column that holds only this says nothing, and is not shown
    is_full_scale: bool = False  # the ship's, though the case is of a model
    is_numbered: bool = False  # further ones are named with _2, _3 and so on

    @property
    def column_heading(self) -> str:
        return self.heading or self.name.replace("_", " ")

    @property
    def significant_figures(self) -> int:
        return self.figures or (ERROR_FIGURES if self.error_of else self.quantity.figures)

    def numbered(self, number: int) -> "Result":
        """The first keeps its plain name."""
        if number == 1:
            return self
        return replace(self, name=f"{self.name}_{number}", error_of=self.error_of and f"{self.error_of}_{number}")


@dataclass(frozen=True)
class ResultTable:
    meaning: str
    columns: Sequence[Result]


@dataclass(frozen=True)
class Results:
    summary: Sequence[Result] = ()
    tables: Mapping[str, ResultTable] = field(default_factory=dict)

    def find(self, name: str, table: str = "") -> Result | None:
        """In this table, or else in the summary."""
        declared = self.summary
        if table:
            declared = self.tables[table].columns if table in self.tables else ()
        stem, _, number = name.rpartition("_")
        for result in declared:
            if result.name == name:
                return result
            if result.is_numbered and result.name == stem and number.isdecimal():
                return result.numbered(int(number))
        return None

    def of(self, name: str, table: str = "") -> Result:
        """The tests hold every name to be declared. One that is not is still shown, as it stands in the files."""
        return self.find(name, table) or Result(name, NUMBER, name, "")
