from dataclasses import replace
from typing import Annotated, Any, Self

from pydantic import Field, ValidationInfo, model_validator

from propcli.case import limits
from propcli.case.blade_tables import RADIUS
from propcli.case.reading import Reading
from propcli.case.schema.base import check_revolutions, context
from propcli.case.schema.fields import Tabular
from propcli.case.schema.points import CONTROLS, PointKeys, check_point
from propcli.case.tables.columns import TableColumn
from propcli.case.tables.kind import TableKind
from propcli.case.tables.table import Table, raise_if
from propcli.case.units import LENGTH
from propcli.case.wake.columns import THETA
from propcli.errors import RefusalError

FIELD_COLUMNS = (
    *(TableColumn(name, LENGTH, required=False) for name in "xyz"),
    TableColumn("x_R", required=False),
    replace(RADIUS, required=False),
    THETA,
)


def _checked_field_points(table: Table, reading: Reading) -> Table:
    if table.one_of("x_R", "x") == "x_R":
        raise_if(table.faults("r_R", table[table.one_of("r_R")] < 0, "but cannot be negative; correct it"))
    else:
        table.one_of("y", "z")
    return table


class InWakeKeys(PointKeys):
    points: list[PointKeys] = Field(
        default=[],
        max_length=limits.OPERATING_POINTS,
        description="Further operating points, each with a `speed` and one of `rps`, `thrust` and `power`.",
    )
    induced_at: Annotated[
        Table | None, Tabular(TableKind(FIELD_COLUMNS, most_rows=limits.FIELD_POINTS), _checked_field_points)
    ] = Field(
        default=None,
        description="The points at which to give the disc's induced velocity, as x, y and z, or as x_R, "
        "r_R and theta_deg.",
    )

    @classmethod
    def _as_keys(cls, value: Any) -> Any:
        return {"points": value} if isinstance(value, list) else value

    def _groups(self) -> dict[str, PointKeys]:
        """Those that give points, by their dotted keys."""
        own: dict[str, PointKeys] = {"in_wake": self} if self.given(*CONTROLS) or not self.points else {}
        return own | {f"in_wake.points[{index}]": keys for index, keys in enumerate(self.points)}

    @property
    def operating_points(self) -> list[dict[str, float]]:
        return [point for key, keys in self._groups().items() for point in keys.listed(key, self.speed)]

    def overrides(self) -> dict[str, Any]:
        """Those of the first point, which the summary is of."""
        return self.operating_points[0]

    @model_validator(mode="after")
    def _complete(self, info: ValidationInfo) -> Self:
        for key, keys in self._groups().items():
            check_point(keys, key, bool(keys.speed or self.speed), CONTROLS, may_inherit=context(info).has_ship)
        if len(self.operating_points) > limits.OPERATING_POINTS:
            raise RefusalError("in_wake", f"has over the limit of {limits.OPERATING_POINTS} points; list fewer")
        return self

    def check(self, reading: Reading, diameter: float | None) -> None:
        for point in self.operating_points:
            check_revolutions(reading, "in_wake.rps", point.get("rps"), diameter)
