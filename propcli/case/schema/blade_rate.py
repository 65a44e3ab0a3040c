from typing import Annotated, Self

from pydantic import Field, ValidationInfo, model_validator

from propcli.case import limits
from propcli.case.reading import Reading
from propcli.case.schema.base import SHAFT_ANGLE, check_revolutions, context
from propcli.case.schema.fields import Number, Tabular
from propcli.case.schema.points import CONTROLS, OnePointKeys, check_point
from propcli.case.tables.columns import TableColumn
from propcli.case.tables.kind import TableKind
from propcli.case.tables.table import Table
from propcli.case.units import LENGTH

POINTS = TableKind([TableColumn(name, LENGTH) for name in "xyz"], most_rows=limits.OPERATING_POINTS)


class BladeRateKeys(OnePointKeys):
    OVERRIDES = (*OnePointKeys.OVERRIDES, "shaft_angle")

    orders: Annotated[int, Number(low=1, high=4, whole=True)] = Field(
        default=2, description="How many multiples of blade rate to give."
    )
    shaft_angle: Annotated[float, SHAFT_ANGLE] = Field(
        default=0.0, description="The shaft's slope, positive down aft. Leave it out if the survey has it already."
    )
    points: Annotated[Table | None, Tabular(POINTS)] = Field(
        default=None,
        description="The points at which to give pressure pulses, from the propeller's centre, "
        "with x aft along the shaft and z up.",
    )
    boundary_factor: Annotated[float, Number(low=0.1, high=4)] = Field(
        default=2.0,
        description="The factor on the pressure pulses, which is 2 on a flat, rigid hull and 1 in open water.",
    )

    @model_validator(mode="after")
    def _complete(self, info: ValidationInfo) -> Self:
        check_point(self, "blade_rate", self.speed is not None, CONTROLS, may_inherit=context(info).has_ship)
        return self

    def check(self, reading: Reading, diameter: float | None) -> None:
        check_revolutions(reading, "blade_rate.rps", self.rps, diameter)
