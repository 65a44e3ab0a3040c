"""The ship that every command shares, and its conditions."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from propcli.basics.constants import ALL_CONDITIONS, DESIGN_CONDITION
from propcli.case.reading import Reading
from propcli.case.schema.base import (
    IMMERSION,
    RPS,
    SHAFT_ANGLE,
    SHIP_SPEED,
    check_immersion,
    check_revolutions,
)
from propcli.case.schema.engine import EngineKeys
from propcli.case.schema.fields import Number
from propcli.case.schema.hull_duty import SHAFTS, ResistanceKeys
from propcli.case.schema.points import DELIVERED_POWER
from propcli.case.text import quoted
from propcli.case.units import FORCE
from propcli.case.wake.source import InflowParser, InflowSource
from propcli.errors import RefusalError

MOST_CONDITIONS = 50
SHARE_TOLERANCE = 0.011  # three thirds may be typed as 0.33


class ServiceKeys(ResistanceKeys):
    """The keys that may stand in a condition or directly in `ship`."""

    speed: Annotated[float | None, SHIP_SPEED] = Field(default=None, description="The ship's speed.")
    thrust: Annotated[float | None, Number(FORCE, 1e-6)] = Field(
        default=None, description="One shaft's thrust, in place of that which the resistance asks."
    )
    power: Annotated[float | None, DELIVERED_POWER] = Field(
        default=None, description="One shaft's delivered power. Without a `speed` beside it, the speed follows."
    )
    rps: Annotated[float | None, RPS] = Field(
        default=None,
        description="The propeller's revolutions, which `size` and `optimise-blade` design for. "
        "They set the operating point only where there is no thrust, power or resistance.",
    )

    def check_service(self, key: str, reading: Reading, diameter: float | None) -> None:
        check_revolutions(reading, f"{key}.rps", self.rps, diameter)
        if self.thrust and self.power:
            reading.reject(key, "has thrust and power; give one")


class ConditionKeys(ServiceKeys):
    immersion: Annotated[float | None, IMMERSION] = Field(
        default=None, description="The depth of the shaft's axis; by default `propeller.immersion`."
    )
    inflow: Annotated[InflowSource | None, InflowParser()] = Field(
        default=None, description="This condition's wake; by default the case's `inflow`."
    )
    tow: Annotated[float | None, Number(FORCE, 0)] = Field(
        default=None, description="The pull of a tow or a trawl, which adds to the ship's resistance."
    )
    share: Annotated[float | None, Number(low=0, high=1)] = Field(
        default=None, description="The share of the time in this condition; by default an even part of what is left."
    )


class ShipKeys(ServiceKeys):
    shafts: Annotated[int | None, SHAFTS] = Field(
        default=None, description="The number of shafts; by default that in the table of resistance, or 1."
    )
    shaft_angle: Annotated[float, SHAFT_ANGLE] = Field(
        default=0.0, description="The shaft's slope, positive down aft. Leave it out if the survey has it already."
    )
    engine: EngineKeys | None = Field(default=None, description="The engine of each shaft.")
    conditions: dict[str, ConditionKeys] = Field(
        default={},
        description="Conditions by name, each with what differs from the ship's own keys. The first is the design one.",
    )

    @classmethod
    def _without_blanks(cls, values: dict[str, Any]) -> dict[str, Any]:
        conditions = values.get("conditions")
        if isinstance(conditions, dict):  # a bare name is the ship as it stands
            values["conditions"] = {name: {} if keys is None else keys for name, keys in conditions.items()}
        elif conditions is not None:
            raise RefusalError("ship.conditions", "must name each condition, as in `conditions: {laden: {share: 0.6}}`")
        return super()._without_blanks(values)

    @property
    def condition_names(self) -> list[str]:
        return [str(name) for name in self.conditions] or [DESIGN_CONDITION]

    def share_of(self, name: str) -> float:
        """Of the time. Those without a share of their own divide the rest evenly."""
        shares = {own: keys.share for own, keys in self.conditions.items()} or {DESIGN_CONDITION: None}
        given = [share for share in shares.values() if share is not None]
        share = shares[name]
        return max(1 - sum(given), 0) / (len(shares) - len(given)) if share is None else share

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        names = [name.casefold() for name in self.conditions]
        if len(names) > MOST_CONDITIONS:
            raise RefusalError("ship.conditions", f"has over the limit of {MOST_CONDITIONS}; list fewer")
        for name in self.conditions:
            if name.casefold() == ALL_CONDITIONS or names.count(name.casefold()) > 1 or not name.isprintable():
                raise RefusalError(
                    "ship.conditions", f"has the name {quoted(name)}, which --condition could not pick; rename it"
                )
        return self

    def check(self, reading: Reading, diameter: float | None) -> None:
        self.check_service("ship", reading, diameter)
        if self.engine:
            self.engine.check_as("ship", reading, diameter)
        for name, keys in self.conditions.items():
            keys.check_service(f"ship.conditions.{name}", reading, diameter)
            check_immersion(reading, f"ship.conditions.{name}.immersion", keys.immersion, diameter)
        total = sum(self.share_of(name) for name in self.condition_names)
        if total > 1 + SHARE_TOLERANCE:
            reading.reject("ship.conditions", f"has shares that sum to {total:.3g}; make them sum to 1 or less")
        elif total < 1 - SHARE_TOLERANCE:
            reading.note("shares-short", "ship.conditions", f"has shares that sum to {total:.3g} of the time")
