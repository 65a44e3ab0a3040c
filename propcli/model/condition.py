"""Where each shared value comes from: the command's own key, else the condition, else the ship."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any

from propcli.basics.constants import DESIGN_CONDITION
from propcli.case.schema.base import KeyGroup
from propcli.case.schema.case import Case
from propcli.case.schema.hull_duty import HULL_KEYS
from propcli.case.text import quoted, suggestion
from propcli.errors import CaseError

PROPELLER_KEYS = ("immersion", "edge_thickness", "material")
STERN_PARTS = ("stator", "rudder", "hull")
# What a command takes from other commands' groups, as cases without `ship` rely on.
BORROWED: Mapping[str, Mapping[str, tuple[str, ...]]] = {
    "size": {"powering": HULL_KEYS},
    "stern": {"powering": ("shafts", "thrust_deduction"), "size": ("shafts", "thrust_deduction")},
    "cavitation": {"powering": ("shafts",), "size": ("shafts",)},
    "optimise_blade": {"powering": ("shafts",), "size": ("shafts",)},
}


class KeyOrigin(IntEnum):
    """The nearer wins."""

    COMMAND = 0
    CONDITION = 1
    SHIP = 2  # and the keys at the top of the case
    OTHER_COMMAND = 3


@dataclass(frozen=True)
class GivenValue:
    """A value in SI units, under its shared name, with the dotted key that gave it."""

    name: str
    value: Any
    key: str
    origin: KeyOrigin


@dataclass(frozen=True)
class Condition:
    """Every value that the case gives for one condition of the ship, the nearest first."""

    name: str
    values: tuple[GivenValue, ...]

    def all_of(self, name: str) -> list[GivenValue]:
        return [given for given in self.values if given.name == name]

    def given(self, name: str) -> GivenValue | None:
        return next(iter(self.all_of(name)), None)

    def value(self, name: str, default: Any = None) -> Any:
        given = self.given(name)
        return given.value if given else default

    def with_own(self, group: str, **values: Any) -> "Condition":
        """With these in front, as if the command's group had them."""
        own = [GivenValue(name, value, f"{group}.{name}", KeyOrigin.COMMAND) for name, value in values.items()]
        return replace(self, values=(*own, *self.values))

    def yielding(self, *names: str) -> "Condition":
        """With the command's own keys of these names behind all others. They are meant for another condition."""
        own = [given for given in self.values if given.origin is KeyOrigin.COMMAND and given.name in names]
        last = [replace(given, origin=KeyOrigin.OTHER_COMMAND) for given in own]
        return replace(self, values=(*self.without(KeyOrigin.COMMAND, *names).values, *last))

    def without(self, origin: KeyOrigin, *names: str) -> "Condition":
        kept = (given for given in self.values if not (given.origin is origin and given.name in names))
        return replace(self, values=tuple(kept))


def condition_of(case: Case, command: str, name: str | None = None) -> Condition:
    """The condition of this name, or else the first, as this command sees it."""
    name = condition_named(case, name)
    values = _own_values(case, command)
    if case.ship and name in case.ship.conditions:
        keys = case.ship.conditions[name]
        values += _values_in(keys, f"ship.conditions.{name}.", KeyOrigin.CONDITION, _names_in(keys))
    if case.ship:
        values += _values_in(case.ship, "ship.", KeyOrigin.SHIP, _names_in(case.ship))
    return Condition(name, (*values, *_top_values(case), *_borrowed_values(case, command)))


def condition_named(case: Case, name: str | None) -> str:
    """The name as the case spells it. Raises CaseError for one that it does not have."""
    names = case.ship.condition_names if case.ship else [DESIGN_CONDITION]
    if name is None:
        return names[0]
    for own in names:
        if own.casefold() == name.casefold():
            return own
    remedy = suggestion(name, names) if case.ship and case.ship.conditions else "add it under ship.conditions"
    raise CaseError(f"{case.path}: has no condition {quoted(name)}; {remedy}")


def _names_in(group: KeyGroup) -> tuple[str, ...]:
    return tuple(name for name in type(group).model_fields if name not in ("conditions", "share"))


def _values_in(group: KeyGroup, prefix: str, origin: KeyOrigin, names: tuple[str, ...]) -> list[GivenValue]:
    return [GivenValue(name, getattr(group, name), f"{prefix}{name}", origin) for name in group.given(*names)]


def _own_values(case: Case, command: str) -> list[GivenValue]:
    group = case.group(command)
    own = group.overrides() if group else {}
    return [GivenValue(name, value, f"{command}.{name}", KeyOrigin.COMMAND) for name, value in own.items()]


def _top_values(case: Case) -> list[GivenValue]:
    return [
        *_values_in(case.propeller, "propeller.", KeyOrigin.SHIP, PROPELLER_KEYS),
        *_values_in(case, "", KeyOrigin.SHIP, ("inflow", *STERN_PARTS)),
    ]


def _borrowed_values(case: Case, command: str) -> list[GivenValue]:
    values = []
    for lender, names in BORROWED.get(command, {}).items():
        group = case.group(lender)
        if group:
            values += _values_in(group, f"{lender}.", KeyOrigin.OTHER_COMMAND, names)
    cavitation = case.group("cavitation")
    if cavitation and command != "cavitation":
        values += _values_in(cavitation, "cavitation.", KeyOrigin.OTHER_COMMAND, ("edge_thickness",))
    return values
