from typing import Annotated

from pydantic import Field

from propcli.basics.water import ATMOSPHERIC_PRESSURE, Water, water_at
from propcli.case.schema.base import KeyGroup
from propcli.case.schema.fields import Choice, Number
from propcli.case.units import DENSITY, PRESSURE, TEMPERATURE, VISCOSITY


class WaterKeys(KeyGroup):
    kind: Annotated[str, Choice("fresh", "sea")] = Field(
        default="fresh", description="Whether the water is fresh, or sea water with a salinity of 35."
    )
    temperature: Annotated[float, Number(TEMPERATURE, 0, 40)] = Field(
        default=15.0, description="The water's temperature, which gives its density, viscosity and vapour pressure."
    )
    density: Annotated[float | None, Number(DENSITY, 900, 1300)] = Field(
        default=None, description="The water's density, in place of the value at its temperature."
    )
    viscosity: Annotated[float | None, Number(VISCOSITY, 1e-7, 1e-4)] = Field(
        default=None, description="The water's kinematic viscosity, in place of the value at its temperature."
    )
    surface_pressure: Annotated[float, Number(PRESSURE, 500, 1e6)] = Field(
        default=ATMOSPHERIC_PRESSURE,
        description="The absolute pressure above the water, which is lower in a cavitation tunnel.",
    )

    @property
    def properties(self) -> Water:
        return self.properties_of(default_kind=self.kind)

    def properties_of(self, default_kind: str) -> Water:
        """Of this kind of water, unless the case names another."""
        kind = self.kind if self.given("kind") else default_kind
        standard = water_at(self.temperature, sea=kind == "sea")
        return Water(self.density or standard.density, self.viscosity or standard.viscosity, standard.vapour_pressure)

    def at(self, temperature: float) -> Water:
        """The same water, warmer or colder."""
        own = self.properties
        before = water_at(self.temperature, sea=self.kind == "sea")
        after = water_at(temperature, sea=self.kind == "sea")
        return Water(
            density=own.density * after.density / before.density,
            viscosity=own.viscosity * after.viscosity / before.viscosity,
            vapour_pressure=after.vapour_pressure,
        )
