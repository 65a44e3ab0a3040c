import math
from typing import Annotated

from pydantic import Field

from propcli.case.reading import Reading
from propcli.case.schema.base import RPS, KeyGroup, check_revolutions, check_tip_speed
from propcli.case.schema.fields import Number
from propcli.case.units import POWER

FASTEST_ENGINE = 170.0  # per second


class EngineKeys(KeyGroup):
    power: Annotated[float, Number(POWER, 1e-3, 2e8)] = Field(
        description="The rated brake power of one shaft's engine."
    )
    rps: Annotated[float, RPS] = Field(description="The engine's rated revolutions.")
    gear_ratio: Annotated[float, Number(low=0.2, high=100)] = Field(
        default=1.0, description="The engine's revolutions over the propeller's."
    )
    transmission: Annotated[float, Number(low=0.5, high=1)] = Field(
        default=1.0, description="The efficiency of gear and shaft: the delivered power over the brake power."
    )

    def check_as(self, group: str, reading: Reading, diameter: float | None) -> None:
        """Catches rpm typed as rps, and a forgotten gear. `group` is the one that holds the engine."""
        key = f"{group}.engine.rps"
        if self.rps > FASTEST_ENGINE:
            reading.reject(key, f'is {self.rps:g} per second; did you mean "{self.rps:g} rpm"?')
        elif self.gear_ratio == 1:
            other_cause = "" if self.given("gear_ratio") else " Or is gear_ratio missing?"
            check_revolutions(reading, key, self.rps, diameter, other_cause)
        elif diameter:
            tip_speed = math.pi * diameter * self.rps / self.gear_ratio
            message = (
                f"of {60 * self.rps:g} rpm gives the propeller a tip speed of {tip_speed:.0f} m/s; check its unit, "
                "and that gear_ratio is the engine's revolutions over the propeller's"
            )
            check_tip_speed(reading, key, tip_speed, message)
