"""The one object that every analysis works from."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeVar, cast

from propcli.basics.messages import MessageLog
from propcli.basics.size import is_ship_sized
from propcli.basics.water import Water
from propcli.case.schema.case import Case
from propcli.model.condition import Condition, KeyOrigin, condition_of
from propcli.model.propeller import Propeller, propeller_of
from propcli.model.wake import inflow_of
from propcli.model.water import describes_ship, water_of
from propcli.solver.cavitation.criteria import Submergence
from propcli.solver.flow.inflow import Inflow
from propcli.solver.geometry.blade import Blade
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.operating import Installation

Built = TypeVar("Built")


@dataclass(frozen=True, eq=False)
class Model:
    """A case as one command sees it, in one condition.

    `command` is the key of that command's group. What is built from the model tells its doubts to `messages`, and
    lists in `used` the shared values that its result rests on.
    """

    case: Case
    command: str
    condition: Condition
    propeller: Propeller
    water: Water
    messages: MessageLog = field(default_factory=MessageLog)
    used: set[str] = field(default_factory=set)
    built: dict[Hashable, Any] = field(default_factory=dict)  # what is slow to build, by what it depends on

    @property
    def diameter(self) -> float:
        return self.propeller.diameter

    @property
    def blade(self) -> Blade:
        return self.propeller.required_blade()

    @property
    def has_ship(self) -> bool:
        """Whether the case has a `ship`, and so one wake, one curve and one operating point for every command."""
        return self.case.ship is not None

    @property
    def is_ship(self) -> bool:
        """As against a towing-tank model."""
        return describes_ship(self.case, self.command) or is_ship_sized(self.propeller.given_diameter)

    @cached_property
    def inflow(self) -> Inflow | None:
        """The condition's wake as the case gives it, in the propeller's frame."""
        source = self.condition.given("inflow")
        return inflow_of(self.case.surveys[source.key], self.propeller.hand) if source else None

    def kept(self, key: Hashable, build: Callable[[], Built]) -> Built:
        """What `build` gives, built once for this key among this model and those made from it."""
        if key not in self.built:
            self.built[key] = build()
        return cast(Built, self.built[key])

    def use(self, *names: str) -> None:
        self.used.update(names)

    def place_for(self, name: str) -> str:
        """The dotted key under which a missing shared value should be added."""
        return f"ship.{name}" if self.has_ship else f"{self.command}.{name}"

    def warn_at(self, code: str, key: str, text: str) -> None:
        """A warning that starts with the key's file, line and name."""
        self.messages.warn(code, self.case.reading.at(key, text), key)

    def scale_at(self, rps: float) -> Scale:
        return Scale(self.diameter, rps, self.water.viscosity, self.propeller.roughness)

    def installation(self, wake: float = 0.0, rotative: float = 1.0) -> Installation:
        return Installation(self.scale_at(1.0), self.water.density, wake, rotative)

    def submergence(self) -> Submergence | None:
        """None where the case gives no immersion."""
        immersion = self.condition.value("immersion")
        if immersion is None:
            return None
        return Submergence(self.water, immersion, self.case.water.surface_pressure)

    def with_propeller(self, propeller: Propeller) -> "Model":
        return replace(self, propeller=propeller)

    def with_own(self, **values: object) -> "Model":
        """As if the command's group had these shared keys."""
        return replace(self, condition=self.condition.with_own(self.command, **values))

    def at_point(self, **point: float) -> "Model":
        """With this speed and loading in place of any that the command's group gives."""
        condition = self.condition.without(KeyOrigin.COMMAND, "speed", "rps", "thrust", "power")
        return replace(self, condition=condition).with_own(**point)

    def at_ship_size(self, diameter: float) -> "Model":
        """A model's geometry at the ship's diameter, and so at sea."""
        water = water_of(self.case, self.command, scaled_up=True)
        return replace(self, propeller=self.propeller.at_diameter(diameter), water=water)

    def silenced(self) -> "Model":
        """For a trial whose messages would not be about the result."""
        return replace(self, messages=MessageLog())


def model_of(case: Case, command: str = "", condition: str | None = None) -> Model:
    return Model(
        case=case,
        command=command,
        condition=condition_of(case, command, condition),
        propeller=propeller_of(case),
        water=water_of(case, command),
    )
