from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import Field

from propcli.case.reading import Reading
from propcli.case.schema.base import KeyGroup
from propcli.case.schema.fields import Choice, Number, Parser, Text, scalar
from propcli.commands import COMMANDS


@dataclass(frozen=True)
class Tolerance:
    size: float
    relative: bool

    def around(self, value: float) -> float:
        return self.size * abs(value) if self.relative else self.size


class _ToleranceParser(Parser):
    def parse(self, value: Any, reading: Reading) -> Tolerance:
        return Tolerance(Number(low=0).parse(value, reading), scalar(value).endswith("%"))

    def json_schema(self) -> dict[str, Any]:
        return Number(low=0).json_schema()

    def describe(self) -> str:
        return "number, or a percentage such as `3%`"


class _RowParser(Parser):
    def parse(self, value: Any, reading: Reading) -> dict[str, str]:
        if not isinstance(value, dict):
            raise ValueError("must name columns and their values; write it as {J: 0.8}")
        return {str(column): scalar(wanted) for column, wanted in value.items()}

    def json_schema(self) -> dict[str, Any]:
        return {"type": "object"}

    def describe(self) -> str:
        return "`{column: value}`"


class ExpectationKeys(KeyGroup):
    name: Annotated[str, Text()] = Field(description="In the summary, or a column of `table`.")
    value: Annotated[float, Number()] = Field(description="In SI units, or degrees.")
    tolerance: Annotated[Tolerance, _ToleranceParser()] = Field(description="Either way.")
    analysis: Annotated[str | None, Choice(*COMMANDS)] = Field(
        default=None, description="Needed if the case has several."
    )
    table: Annotated[str | None, Text()] = Field(default=None, description="In place of the summary.")
    where: Annotated[dict[str, str], _RowParser()] = Field(default={}, description="Picks the rows; by default all.")
