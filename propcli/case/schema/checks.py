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
    name: Annotated[str, Text()] = Field(description="The result's name in the summary, or its column in `table`.")
    value: Annotated[float, Number()] = Field(
        description="The value that the result should have, in SI units or degrees."
    )
    tolerance: Annotated[Tolerance, _ToleranceParser()] = Field(
        description="How far the result may lie from `value` on either side, as an amount or a percentage."
    )
    analysis: Annotated[str | None, Choice(*COMMANDS)] = Field(
        default=None, description="The command that gives the result. It is needed if the case runs several."
    )
    table: Annotated[str | None, Text()] = Field(
        default=None, description="The table that holds the result, where it is not in the summary."
    )
    where: Annotated[dict[str, str], _RowParser()] = Field(
        default={},
        description="The values of other columns that pick the rows to check; by default all the rows are checked.",
    )
