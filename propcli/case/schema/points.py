"""Operating points, as any command takes them."""

from typing import Annotated, ClassVar

from pydantic import Field

from propcli.case.schema.base import RPS, SHIP_SPEED, KeyGroup
from propcli.case.schema.fields import Number, Several
from propcli.case.units import FORCE, POWER
from propcli.errors import RefusalError

CONTROLS = ("rps", "thrust", "power")
THRUST = Number(FORCE, 0)
DELIVERED_POWER = Number(POWER, 1e-6)
MEANINGS = {
    "speed": "The ship's speed.",
    "rps": "The propeller's revolutions. Give one of `rps`, `thrust` and `power`.",
    "thrust": "One shaft's thrust, for which the revolutions are found.",
    "power": "One shaft's delivered power, for which the revolutions are found.",
}


def check_point(group: KeyGroup, key: str, has_speed: bool, controls: tuple[str, ...], *, may_inherit: bool) -> None:
    """A point needs a speed and one loading, unless it `may_inherit` them from the ship."""
    given = group.given(*controls)
    if not (has_speed or may_inherit):
        raise RefusalError(f"{key}.speed", "is missing; add the ship's speed")
    if len(given) > 1 or not (given or may_inherit):
        wanted = f"{', '.join(controls[:-1])} or {controls[-1]}"
        raise RefusalError(key, f"has {' and '.join(given) or 'no loading'}; give one of {wanted}")


class PointKeys(KeyGroup):
    speed: Annotated[tuple[float, ...] | None, Several(SHIP_SPEED)] = Field(default=None, description=MEANINGS["speed"])
    rps: Annotated[tuple[float, ...] | None, Several(RPS)] = Field(default=None, description=MEANINGS["rps"])
    thrust: Annotated[tuple[float, ...] | None, Several(THRUST)] = Field(default=None, description=MEANINGS["thrust"])
    power: Annotated[tuple[float, ...] | None, Several(DELIVERED_POWER)] = Field(
        default=None, description=MEANINGS["power"]
    )

    def listed(self, key: str, usual_speed: tuple[float, ...] | None = None) -> list[dict[str, float]]:
        """Each point's own keys. A single value goes with every one of the other list."""
        lists = {name: getattr(self, name) for name in self.given(*CONTROLS)}
        speeds = self.speed or usual_speed
        if speeds:
            lists = {"speed": speeds} | lists
        count = max(map(len, lists.values()), default=1)
        if {len(values) for values in lists.values()} - {1, count}:
            (_, speeds), (control, values) = lists.items()
            raise RefusalError(key, f"lists {len(speeds or ())} speeds and {len(values)} of {control}; match them")
        points = [{name: values[index % len(values)] for name, values in lists.items()} for index in range(count)]
        if {"speed": 0, "thrust": 0} in points:
            raise RefusalError(f"{key}.thrust", "is 0 at rest, where the propeller would be stopped; correct it")
        return points


class OnePointKeys(KeyGroup):
    OVERRIDES: ClassVar[tuple[str, ...]] = ("speed", *CONTROLS)

    speed: Annotated[float | None, SHIP_SPEED] = Field(default=None, description=MEANINGS["speed"])
    rps: Annotated[float | None, RPS] = Field(default=None, description=MEANINGS["rps"])
    thrust: Annotated[float | None, THRUST] = Field(default=None, description=MEANINGS["thrust"])
    power: Annotated[float | None, DELIVERED_POWER] = Field(default=None, description=MEANINGS["power"])
