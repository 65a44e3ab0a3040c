from typing import Annotated, Self

from pydantic import Field, ValidationInfo, model_validator

from propcli.case.reading import Reading
from propcli.case.schema.base import (
    SHIP_SPEED,
    THRUST_DEDUCTION,
    context,
)
from propcli.case.schema.engine import EngineKeys
from propcli.case.schema.fields import Choice, Number, Several
from propcli.case.schema.hull_duty import HullDutyKeys
from propcli.case.units import SPEED
from propcli.errors import RefusalError


class PoweringKeys(HullDutyKeys):
    OVERRIDES = (*HullDutyKeys.OVERRIDES, "engine")

    engine: EngineKeys | None = Field(
        default=None, description="The engine of each shaft. It adds the top speed, the engine's diagram and the pull."
    )
    pitch: Annotated[str, Choice("fixed", "controllable", "combinator")] = Field(
        default="fixed",
        description="How a series propeller's pitch is set. "
        "`controllable` keeps the rated revolutions, and `combinator` takes those of least power.",
    )
    speeds: Annotated[tuple[float, ...] | None, Several(Number(SPEED, 0.001, SHIP_SPEED.high))] = Field(
        default=None, description="The ship's speeds to solve at; by default those of the table of resistance."
    )
    towing_speeds: Annotated[tuple[float, ...] | None, Several(SHIP_SPEED)] = Field(
        default=None, description="The speeds at which to give the pull; by default from 0 to the top speed."
    )
    bollard_thrust_deduction: Annotated[float, THRUST_DEDUCTION] = Field(
        default=0.04, description="The thrust deduction t with the ship at rest. The default is a custom."
    )

    @model_validator(mode="after")
    def _consistent(self, info: ValidationInfo) -> Self:
        if self.pitch != "fixed" and self.engine is None and not context(info).has_ship:
            raise RefusalError("powering.engine", "is missing, and a controllable pitch needs its revolutions; add it")
        return self

    def check(self, reading: Reading, diameter: float | None) -> None:
        if self.engine:
            self.engine.check_as("powering", reading, diameter)
