from typing import Annotated, Self

from pydantic import Field, ValidationInfo, model_validator

from propcli.case.reading import Reading
from propcli.case.schema.base import SHIP_SPEED, THRUST_DEDUCTION, check_revolutions, context
from propcli.case.schema.fields import Choice, Number
from propcli.case.schema.points import CONTROLS, OnePointKeys, check_point
from propcli.case.units import FORCE, SPEED


class SternKeys(OnePointKeys):
    OVERRIDES = (*OnePointKeys.OVERRIDES, "resistance", "thrust_deduction")

    speed: Annotated[float | None, Number(SPEED, 0.01, SHIP_SPEED.high)] = Field(
        default=None, description="The ship's speed."
    )
    resistance: Annotated[float | None, Number(FORCE, 1e-6)] = Field(
        default=None,
        description="The bare hull's resistance less any tow force, in place of the propeller's `rps`, "
        "`thrust` or `power`.",
    )
    wake: Annotated[str, Choice("nominal", "effective")] = Field(
        default="nominal", description="Which kind of wake `inflow` is; by default `inflow.kind`."
    )
    optimise: Annotated[str, Choice("none", "stator", "both")] = Field(
        default="none",
        description="What to optimise: `stator` finds each fin's angle, "
        "and `both` also designs the blade within the limits of `optimise_blade`.",
    )
    thrust_deduction: Annotated[float | None, THRUST_DEDUCTION] = Field(
        default=None,
        description="The hull's thrust deduction t without fins; by default that which `hull` gives, or else 0.",
    )

    @model_validator(mode="after")
    def _complete(self, info: ValidationInfo) -> Self:
        controls = ("resistance", *CONTROLS)
        check_point(self, "stern", self.speed is not None, controls, may_inherit=context(info).has_ship)
        return self

    def check(self, reading: Reading, diameter: float | None) -> None:
        check_revolutions(reading, "stern.rps", self.rps, diameter)
