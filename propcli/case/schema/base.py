"""A group of keys in a case, and the parsers that several groups share."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ClassVar

from pydantic import BaseModel, ConfigDict, ValidationInfo, model_validator

from propcli.basics.constants import IMPOSSIBLE_TIP_SPEED, UNUSUAL_TIP_SPEED
from propcli.case.reading import Reading
from propcli.case.schema.fields import Number, Parser
from propcli.case.text import closest, suggestion
from propcli.case.units import ANGLE, LENGTH, REVOLUTIONS, SPEED

DIAMETER = Number(LENGTH, 0.01, 15)
RPS = Number(REVOLUTIONS, 0.001, 1e5)
SHIP_SPEED = Number(SPEED, 0, 100)
ROUGHNESS = Number(LENGTH, 1e-7, 5e-3)
THRUST_DEDUCTION = Number(low=-0.3, high=0.7)
KELLER_ALLOWANCE = Number(low=0, high=0.4)
KELLER_MEANING = "The allowance in Keller's formula for the blade area; by default 0.2, or 0.1 with several shafts."
SHAFT_ANGLE = Number(ANGLE, -30, 30)
IMMERSION = Number(LENGTH, 0, 2000)
EDGE_THICKNESS = Number(LENGTH, 1e-6, 0.2)
THICKEST_EDGE = 0.02  # over D
LONGEST_HULL = 500.0  # m


class KeyGroup(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", arbitrary_types_allowed=True, defer_build=True)
    # For a command's group: its keys that stand in place of the ship's of the same name.
    OVERRIDES: ClassVar[tuple[str, ...]] = ()

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, value: Any, info: ValidationInfo) -> Any:
        value = cls._as_keys(value)
        if not isinstance(value, dict):
            raise ValueError(f"must hold keys, as in `{next(iter(cls.model_fields))}: ...`; check its indentation")
        reading: Reading = context(info)
        names = [field.alias or name for name, field in cls.model_fields.items()]
        known = {}
        for key, item in value.items():
            if key in names:
                known[str(key)] = item
                continue
            remedy = "write decimals with a point" if key.isdigit() else suggestion(key, names)
            if ":" in key:
                remedy = "put a space after the colon"
            reading.document.problems.append(f"{key.place}: {key.key} is not a known key; {remedy}")
            # Read it as the key that was surely meant, so that it is not also reported missing.
            meant = closest(key, names, 0.75)
            if meant and meant not in value:
                known[meant] = item
        return cls._without_blanks(known)

    @classmethod
    def _as_keys(cls, value: Any) -> Any:
        """For a group that has a shorter form."""
        return value

    @classmethod
    def _without_blanks(cls, values: dict[str, Any]) -> dict[str, Any]:
        return {key: item for key, item in values.items() if item is not None}

    def overrides(self) -> dict[str, Any]:
        """The values that a command's group gives in place of the ship's."""
        return {name: getattr(self, name) for name in self.given(*self.OVERRIDES)}

    def given(self, *names: str) -> list[str]:
        return [name for name in names if name in self.model_fields_set]

    def units(self, prefix: str = "") -> dict[str, str]:
        """Of the keys that have one, by their dotted names. A list's members are numbered from 1."""
        found: dict[str, str] = {}
        for name, field in type(self).model_fields.items():
            value = getattr(self, name)
            unit = next((each.unit for each in field.metadata if isinstance(each, Parser)), "")
            if unit:
                found[prefix + name] = unit
            if isinstance(value, KeyGroup):
                found |= value.units(f"{prefix}{name}.")
            elif isinstance(value, dict | list | tuple):
                for key, member in value.items() if isinstance(value, dict) else enumerate(value, 1):
                    found |= member.units(f"{prefix}{name}.{key}.") if isinstance(member, KeyGroup) else {}
        return found

    def check(self, reading: Reading, diameter: float | None) -> None:
        """For a top-level group: what can be judged only once the whole case is read."""


@dataclass(frozen=True)
class DeferredGroup(Parser):
    """A group whose model is imported only by a case that has it."""

    group: Callable[[], type[KeyGroup]]

    def parse(self, value: Any, reading: Reading) -> KeyGroup:
        return self.group().model_validate(value, context=reading)

    def json_schema(self) -> dict[str, Any]:
        return self.group().model_json_schema()

    def describe(self) -> str:
        return "keys"


def context(info: ValidationInfo) -> Reading:
    assert isinstance(info.context, Reading)
    return info.context


def check_tip_speed(reading: Reading, key: str, tip_speed: float, message: str) -> None:
    """Refuses a tip speed (m/s) that no propeller has, and warns of one that few have."""
    if tip_speed > IMPOSSIBLE_TIP_SPEED:
        reading.reject(key, message)
    elif tip_speed > UNUSUAL_TIP_SPEED:
        reading.warn("high-tip-speed", key, message)


def check_revolutions(reading: Reading, key: str, rps: float | None, diameter: float | None, more: str = "") -> None:
    """Catches rpm typed as rps. `more` adds another likely cause."""
    if rps and diameter:
        tip_speed = math.pi * rps * diameter
        message = f'is {rps:g} per second, a tip speed of {tip_speed:.0f} m/s; did you mean "{rps:g} rpm"?{more}'
        check_tip_speed(reading, key, tip_speed, message)


def check_immersion(reading: Reading, key: str, immersion: float | None, diameter: float | None) -> None:
    if immersion is not None and diameter and immersion < diameter / 2:
        reading.warn(
            "tips-out-of-water",
            key,
            f"is {immersion:g} m, which is less than the radius of {diameter / 2:g} m; "
            "a blade out of the water is not modelled",
        )


def check_edge(reading: Reading, key: str, thickness: float | None, diameter: float | None) -> None:
    if thickness and diameter and thickness > THICKEST_EDGE * diameter:
        reading.reject(key, f"is {thickness:g} m, too thick for an edge; check its unit")
