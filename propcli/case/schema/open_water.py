import math
from typing import Annotated, Any

from pydantic import Field

from propcli.case import limits
from propcli.case.reading import Reading
from propcli.case.schema.base import DIAMETER, ROUGHNESS, RPS, KeyGroup, check_revolutions
from propcli.case.schema.fields import Either, Flag, Number, Parser, Several

ADVANCE_RATIO = Number(low=0, high=5)
DEFAULT_STEP = 0.05


class _AdvanceRange(Parser):
    def parse(self, value: Any, reading: Reading) -> tuple[float, ...]:
        if "to" not in value or not set(value) <= {"from", "to", "step"}:
            raise ValueError(f"has the keys {', '.join(value)}; write it as {{from: 0, to: 1, step: 0.1}}")
        start, end = (ADVANCE_RATIO.parse(value.get(key, "0"), reading) for key in ("from", "to"))
        step = Number().parse(value.get("step", str(DEFAULT_STEP)), reading)
        if step <= 0 or end < start:
            raise ValueError(f"runs from {start:g} to {end:g} by {step:g}; make it rise, by a positive step")
        if (end - start) / step >= limits.OPERATING_POINTS:
            raise ValueError(f"has over the limit of {limits.OPERATING_POINTS} points; take a longer step")
        return tuple(round(start + index * step, 12) for index in range(math.floor((end - start) / step + 1e-9) + 1))

    def json_schema(self) -> dict[str, Any]:
        keys = {key: ADVANCE_RATIO.json_schema() for key in ("from", "to", "step")}
        return {"type": "object", "properties": keys, "required": ["to"], "additionalProperties": False}

    def describe(self) -> str:
        return "`{from, to, step}`"


ADVANCE_RATIOS = Either(lambda value: isinstance(value, dict), _AdvanceRange(), Several(ADVANCE_RATIO))


class ShipPropellerKeys(KeyGroup):
    diameter: Annotated[float, DIAMETER] = Field(description="The diameter of the ship's propeller.")
    rps: Annotated[float | None, RPS] = Field(
        default=None,
        description="The revolutions of the ship's propeller. They add its thrust, torque and power to the table.",
    )
    roughness: Annotated[float | None, ROUGHNESS] = Field(
        default=None, description="The roughness of the ship's blades; by default `propeller.roughness`."
    )


class OpenWaterKeys(KeyGroup):
    J: Annotated[tuple[float, ...] | None, ADVANCE_RATIOS] = Field(
        default=None,
        description="The advance ratios to solve at; by default from 0 to just past zero thrust, in steps of 0.05.",
    )
    rps: Annotated[float | None, RPS] = Field(
        default=None,
        description="The revolutions, which set the Reynolds number. "
        "Without them, a model test at n D²/ν = 1e6 is assumed.",
    )
    design_J: Annotated[float | None, ADVANCE_RATIO] = Field(
        default=None,
        description="The advance ratio at which pressures are given; "
        "by default the listed J that is nearest to 0.75 P/D.",
    )
    astern: Annotated[bool, Flag()] = Field(
        default=False, description="Whether to add the B series' curves astern and in four quadrants."
    )
    ship: ShipPropellerKeys | None = Field(
        default=None, description="The ship's propeller, to which the curve is corrected by ITTC 1978."
    )

    def check(self, reading: Reading, diameter: float | None) -> None:
        check_revolutions(reading, "open_water.rps", self.rps, diameter)
        if self.ship:
            check_revolutions(reading, "open_water.ship.rps", self.ship.rps, self.ship.diameter)
