import math
from dataclasses import dataclass
from typing import Annotated, Any, Self

from pydantic import Field, ValidationInfo, model_validator

from propcli.basics.constants import SERIES_HUB_RATIOS
from propcli.case.reading import Reading
from propcli.case.schema.base import (
    DIAMETER,
    KELLER_ALLOWANCE,
    KELLER_MEANING,
    RPS,
    SHIP_SPEED,
    check_revolutions,
    context,
)
from propcli.case.schema.fields import Choice, Either, Number, Parser, Several, looks_numeric
from propcli.case.schema.hull_duty import HullDutyKeys
from propcli.case.units import FORCE, POWER
from propcli.errors import RefusalError

FREE = (0.0, math.inf)


def check_bounded(diameters: tuple[float, float], revolutions: tuple[float, float]) -> None:
    if revolutions[0] < revolutions[1] and math.isinf(diameters[1]):
        raise RefusalError(
            "size.diameter",
            "has no limit, and with free revolutions larger is always better; add `diameter: {max: "
            "...}`, or give `rps`",
        )


@dataclass(frozen=True)
class _Limits(Parser):
    number: Number

    @property
    def unit(self) -> str:
        return self.number.unit

    def parse(self, value: Any, reading: Reading) -> tuple[float, float]:
        if not isinstance(value, dict):
            return (self.number.parse(value, reading),) * 2
        if not set(value) <= {"min", "max"}:
            raise ValueError(f"has the keys {', '.join(value)}; give a value, or `min`, `max` or both")
        low, high = (
            self.number.parse(value[key], reading) if value.get(key) else free
            for key, free in zip(("min", "max"), FREE, strict=True)
        )
        if low > high:
            raise ValueError("has `min` above `max`; swap them")
        return low, high

    def json_schema(self) -> dict[str, Any]:
        keys = {key: self.number.json_schema() for key in ("min", "max")}
        return {
            "anyOf": [self.number.json_schema(), {"type": "object", "properties": keys, "additionalProperties": False}]
        }

    def describe(self) -> str:
        return f"{self.number.describe()}, or `{{min, max}}`"


class SizeKeys(HullDutyKeys):
    OVERRIDES = (*HullDutyKeys.OVERRIDES, "speed", "thrust", "power")

    series: Annotated[str | None, Choice(*SERIES_HUB_RATIOS)] = Field(
        default=None, description="The series to choose from; by default `propeller.series`."
    )
    speed: Annotated[float | None, SHIP_SPEED] = Field(
        default=None,
        description="The ship's speed, which may be 0. "
        "With `power` and a table of resistance, it can be left out to be found.",
    )
    thrust: Annotated[float | None, Number(FORCE, 1e-6)] = Field(
        default=None, description="The thrust that one shaft must give."
    )
    power: Annotated[float | None, Number(POWER, 1e-6)] = Field(
        default=None,
        description="The power that is delivered to one shaft. "
        "Without this or `thrust`, the thrust follows from the resistance.",
    )
    diameter: Annotated[tuple[float, float] | None, _Limits(DIAMETER)] = Field(
        default=None, description="The propeller's diameter, or the range that it may lie in; by default it is free."
    )
    rps: Annotated[tuple[float, float] | None, _Limits(RPS)] = Field(
        default=None, description="The propeller's revolutions; by default `ship.rps`, or else free."
    )
    blades: Annotated[tuple[int, ...] | None, Several(Number(low=2, high=7, whole=True))] = Field(
        default=None,
        description="The numbers of blades to choose among; "
        "by default `propeller.blades`, or those of the series from 3 to 6.",
    )
    area_ratio: Annotated[
        float | str | None, Either(looks_numeric, Number(low=0.1, high=1.6), Choice("keller", "burrill"))
    ] = Field(
        default=None,
        description="The expanded area ratio, or the criterion that sets it; by default `keller`. "
        "Both criteria need `propeller.immersion`.",
    )
    keller_k: Annotated[float | None, KELLER_ALLOWANCE] = Field(default=None, description=KELLER_MEANING)
    back_cavitation: Annotated[float, Number(low=0.025, high=0.2)] = Field(
        default=0.05,
        description="The share of the back that may cavitate by Burrill's chart, where `area_ratio` is `burrill`.",
    )
    diameter_factor: Annotated[float | None, Number(low=0.8, high=1.1)] = Field(
        default=None,
        description="The diameter over the optimum one, where the revolutions are given. "
        "It is by default 0.95, or 0.97 with several shafts, or 1 without a wake or in a nozzle.",
    )

    @model_validator(mode="after")
    def _consistent(self, info: ValidationInfo) -> Self:
        if self.thrust and self.power:
            raise RefusalError("size", "has thrust and power; give one")
        if context(info).has_ship:
            return self
        if self.speed is None and not self.power:
            raise RefusalError("size.speed", "is missing; add the ship's speed")
        check_bounded(self.diameter or FREE, self.rps or FREE)
        return self

    def check(self, reading: Reading, diameter: float | None) -> None:
        if self.rps and self.diameter and self.diameter[0]:
            check_revolutions(reading, "size.rps", self.rps[0], self.diameter[0])
