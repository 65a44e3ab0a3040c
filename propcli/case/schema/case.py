from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Annotated, Any, Self, TypeVar

from pydantic import Field, PrivateAttr, ValidationInfo, create_model, field_validator, model_validator

from propcli.case.reading import Reading
from propcli.case.schema.base import DeferredGroup, KeyGroup, context
from propcli.case.schema.checks import ExpectationKeys
from propcli.case.schema.fields import Number, Text
from propcli.case.schema.fins import RudderKeys, StatorKeys
from propcli.case.schema.hull import HullKeys
from propcli.case.schema.propeller import PropellerKeys
from propcli.case.schema.ship import ShipKeys
from propcli.case.schema.solver import SolverKeys
from propcli.case.schema.water import WaterKeys
from propcli.case.wake.rings import Survey, checked_survey
from propcli.case.wake.source import InflowParser, InflowSource
from propcli.commands import BY_KEY, Command

Keys = TypeVar("Keys", bound=KeyGroup)
FORMAT = 1


class Case(KeyGroup):
    """A validated case: SI values, angles in degrees, and every table read. `case_model` adds each command's keys."""

    format: Annotated[int, Number(low=1, high=FORMAT, whole=True)] = Field(
        default=FORMAT, description="The version of the case format."
    )
    title: Annotated[str, Text()] = Field(
        default="", description="The name that heads the screen, the page and every plot."
    )
    water: WaterKeys = Field(
        default_factory=WaterKeys.model_construct,
        description="The water that the propeller works in. "
        "By default it is at 15 °C, and is the sea for a case with `ship` and else fresh.",
    )
    propeller: PropellerKeys = Field(
        default_factory=PropellerKeys.model_construct,
        description="The propeller's size, with its geometry, its series or its open-water test.",
    )
    ship: ShipKeys | None = Field(default=None, description="The ship and its conditions, which every command shares.")
    solver: SolverKeys = Field(default_factory=SolverKeys.model_construct, description="How the propeller is computed.")
    inflow: Annotated[InflowSource | None, InflowParser()] = Field(
        default=None, description="The wake, in any of the forms of the `in-wake` page."
    )
    hull: HullKeys | None = Field(
        default=None,
        description="The hull's shape, from which `load-variation` and `stern` find the potential wake and the thrust "
        "deduction.",
    )
    stator: StatorKeys | None = Field(
        default=None,
        description="Fins ahead of the propeller, for `propcli stern`. "
        "With `ship`, every command applies their effect.",
    )
    rudder: RudderKeys | None = Field(
        default=None, description="The rudder or rudders behind the propeller, for `propcli stern`."
    )
    expect: list[ExpectationKeys] = Field(
        default=[], description="A list of known values, which `propcli check` compares with the results."
    )
    baseline_tolerance: Annotated[float, Number(low=1e-7, high=1)] = Field(
        default=1e-4,
        description="How far `propcli check` lets a result move from its baseline, "
        "as a share of the largest value in its column.",
    )
    _reading: Reading = PrivateAttr()
    _surveys: dict[str, Survey] = PrivateAttr(default_factory=dict)

    @classmethod
    def _without_blanks(cls, values: dict[str, Any]) -> dict[str, Any]:
        # A bare `open_water:` asks for that analysis with its defaults.
        bare: dict[str, Any] = {key: {} for key, item in values.items() if not item and key in (*BY_KEY, "ship")}
        return super()._without_blanks(values | bare)

    @field_validator("water")
    @classmethod
    def _note_water(cls, water: WaterKeys, info: ValidationInfo) -> WaterKeys:
        context(info).water = water.properties
        return water

    @field_validator("propeller")
    @classmethod
    def _note_propeller(cls, propeller: PropellerKeys, info: ValidationInfo) -> PropellerKeys:
        context(info).propeller_warnings = context(info).warnings  # no later key has been read yet
        return propeller

    @model_validator(mode="after")
    def _across_groups(self, info: ValidationInfo) -> Self:
        self._reading = reading = context(info)
        propeller = self.propeller
        for _, group in self:
            if isinstance(group, KeyGroup):
                group.check(reading, propeller.diameter)
        for key, source in self._inflows().items():
            with reading.under("inflow", key):
                self._surveys[key] = checked_survey(source, propeller.diameter, propeller.hub, propeller.hand, reading)
        return self

    def _inflows(self) -> dict[str, InflowSource]:
        """By their dotted keys."""
        sources = {"inflow": self.inflow}
        for name, condition in self.ship.conditions.items() if self.ship else ():
            sources[f"ship.conditions.{name}.inflow"] = condition.inflow
        return {key: source for key, source in sources.items() if source}

    def keys(self, kind: type[Keys]) -> Keys | None:
        """A command's own keys, if the case has them."""
        return next((group for _, group in self if type(group) is kind), None)

    def group(self, command: str) -> Any:
        """The keys under this command's name, or None. It spares a reader the import of that command's schema."""
        return getattr(self, command) if command in BY_KEY else None

    @property
    def analyses(self) -> list[str]:
        """Those that the case has keys for; a `ship` stands for `powering`, and a propeller alone for its curve."""
        asked = [key for key, command in BY_KEY.items() if self.given(key, *command.also_asked_by)]
        propeller = self.propeller
        if propeller.is_unsized:  # the other keys are for the case that `size` writes
            return ["size"]
        if propeller.is_outline:
            return ["optimise_blade"]
        has_propeller = bool(propeller.series or propeller.radial or propeller.measured)
        if self.ship and has_propeller and "powering" not in asked:
            return [key for key in BY_KEY if key in asked or key == "powering"]
        return asked or (["open_water"] if has_propeller else [])

    @property
    def surveys(self) -> Mapping[str, Survey]:
        """Each wake that the case gives, by its dotted key."""
        return self._surveys

    @property
    def reading(self) -> Reading:
        return self._reading

    @property
    def path(self) -> Path:
        return self._reading.files.case_path


@cache
def case_model(*, deferred: bool = True) -> type[Case]:
    """Unless `deferred`, every command's keys are imported, as the JSON Schema and the reference need."""

    def field(command: Command) -> Any:
        kind = Annotated[Any, DeferredGroup(lambda: command.keys)] if deferred else command.keys | None
        return kind, Field(default=None, description=f"The keys that only `propcli {command.name}` reads.")

    fields: dict[str, Any] = {key: field(command) for key, command in BY_KEY.items()}
    return create_model("WholeCase", __base__=Case, __module__=__name__, __doc__="A propcli case.", **fields)


def __getattr__(name: str) -> type[Case]:
    if name != "WholeCase":  # by which a pickled case names its class
        raise AttributeError(name)
    return case_model()
