"""The keys of a tank campaign: the ship that the model stands for, its draughts, its contract and the tank."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from propcli.basics.constants import HULL_ROUGHNESS
from propcli.case.schema.base import IMMERSION, LONGEST_HULL, ROUGHNESS, KeyGroup
from propcli.case.schema.fields import Choice, Either, Flag, Number, Text, looks_numeric
from propcli.case.schema.water import WaterKeys
from propcli.case.units import AREA, LENGTH, POWER, SPEED
from propcli.errors import RefusalError

FORM_FACTOR = Either(
    looks_numeric, Number(low=0, high=0.9, if_too_high="give k, such as 0.2, not 1 + k"), Choice("prohaska")
)
FORM_FACTOR_MEANING = "The form factor k, and not 1 + k. `prohaska` finds it from the slow towed runs."
SHIP_KEY = "load_variation.ship"
HULL_KEYS = ("length", "wetted_surface", "form_factor")
SECTION_AREA = Number(AREA, 1e-3, 10)


class DraughtKeys(KeyGroup):
    length: Annotated[float | None, Number(LENGTH, 2, LONGEST_HULL)] = Field(
        default=None, description="The ship's length on the waterline."
    )
    wetted_surface: Annotated[float | None, Number(AREA, 1, 1e5)] = Field(
        default=None, description="The ship's wetted surface."
    )
    form_factor: Annotated[float | str | None, FORM_FACTOR] = Field(default=None, description=FORM_FACTOR_MEANING)
    frontal_area: Annotated[float, Number(AREA, 0, 1e4)] = Field(
        default=0.0, description="The ship's frontal area above the water, for the air's drag."
    )
    correlation_allowance: Annotated[float | None, Number(low=-0.002, high=0.002)] = Field(
        default=None, description="The correlation allowance C_A; by default from the ITTC's formula."
    )
    immersion: Annotated[float | None, IMMERSION] = Field(
        default=None, description="The depth of the ship's shaft, which is passed on to the written case for `size`."
    )
    model_section_area: Annotated[float | None, SECTION_AREA] = Field(
        default=None, description="The model's greatest section under water, in place of `blockage.section_area`."
    )


class FullScaleKeys(DraughtKeys):
    scale: Annotated[float, Number(low=1, high=200)] = Field(description="The ship's length over the model's.")
    bilge_keel_area: Annotated[float, Number(AREA, 0, 5e3)] = Field(
        default=0.0, description="The wetted area of the bilge keels, which the model lacks."
    )
    roughness: Annotated[float, ROUGHNESS] = Field(default=HULL_ROUGHNESS, description="The hull's roughness k_s.")
    air_drag_coefficient: Annotated[float, Number(low=0, high=2)] = Field(
        default=0.8, description="The air's drag coefficient, on `frontal_area`."
    )
    rudder: Annotated[bool, Flag()] = Field(default=True, description="Whether a rudder stands behind the propeller.")
    power_factor: Annotated[float, Number(low=0.7, high=1.3)] = Field(
        default=1.0, description="The tank's trial correction C_P, which multiplies the power."
    )
    revolution_factor: Annotated[float, Number(low=0.85, high=1.15)] = Field(
        default=1.0, description="The tank's trial correction C_N, which multiplies the revolutions."
    )
    water: WaterKeys | None = Field(
        default=None, description="The ship's water, with the keys of `water`; by default the sea at 15 °C."
    )
    draughts: dict[str, DraughtKeys] = Field(
        default={},
        description="The draughts by their names in the tables' column `draught`, "
        "each with what differs from the keys above.",
    )
    wake_scaling: Annotated[str, Choice("ittc78", "ittc99")] = Field(
        default="ittc78",
        description="How a configuration's wake is scaled. "
        "`ittc99` scales only the wake without fins, and is unconfirmed.",
    )

    def at_draught(self, name: str) -> Self:
        """These keys, with those that the draught gives in their place."""
        own = self.draughts.get(name)
        if own is None:
            return self
        return self.model_copy(update={key: getattr(own, key) for key in own.model_fields_set})

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        for name in self.draughts or [""]:
            missing = [key for key in HULL_KEYS if getattr(self.at_draught(name), key) is None]
            if missing:
                place = f"{SHIP_KEY}.draughts.{name}" if name else SHIP_KEY
                raise RefusalError(f"{place}.{missing[0]}", "is missing; add it")
        sharing = [name for name, own in self.draughts.items() if own.wetted_surface is None]
        if len(sharing) > 1:
            raise RefusalError(
                f"{SHIP_KEY}.draughts.{sharing[1]}.wetted_surface",
                f"is missing, and cannot be that of {sharing[0]}; add it",
            )
        return self


class ConfigurationKeys(KeyGroup):
    towed: Annotated[str | None, Text()] = Field(
        default=None,
        description="The configuration whose towed test serves this one, as when only the propeller differs.",
    )
    without_fins: Annotated[str | None, Text()] = Field(
        default=None,
        description="The configuration that is this one without its fins, for `ittc99`; by default the reference. "
        "Name this one itself if it has no fins.",
    )


class ContractKeys(KeyGroup):
    power: Annotated[float | None, Number(POWER, 100, 5e8)] = Field(
        default=None, description="The power delivered to all the ship's propellers, at which its speed is wanted."
    )
    speed: Annotated[float | None, Number(SPEED, 0.5, 60)] = Field(
        default=None, description="The ship's speed, at which its power is wanted."
    )
    draught: Annotated[str | None, Text()] = Field(
        default=None, description="The contract's draught; by default the first."
    )

    @model_validator(mode="after")
    def _asks_something(self) -> Self:
        if self.power is None and self.speed is None:
            raise RefusalError("load_variation.contract", "needs a power or a speed; add one, such as `power: 8000 kW`")
        return self


class BlockageKeys(KeyGroup):
    breadth: Annotated[float, Number(LENGTH, 0.3, 100)] = Field(description="The tank's breadth.")
    depth: Annotated[float, Number(LENGTH, 0.1, 50)] = Field(description="The depth of the tank's water.")
    section_area: Annotated[float | None, SECTION_AREA] = Field(
        default=None, description="The model's greatest section under water."
    )
    method: Annotated[str, Choice("schuster", "tamura")] = Field(
        default="schuster", description="The formula for the speed that the tank adds. Both are unconfirmed."
    )
