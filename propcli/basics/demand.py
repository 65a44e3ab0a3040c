"""What is asked of a propeller."""

from dataclasses import dataclass
from enum import StrEnum


class Control(StrEnum):
    """The one quantity that is given. The others follow from it."""

    RPS = "rps"
    THRUST = "thrust"
    TORQUE = "torque"
    POWER = "power"


@dataclass(frozen=True)
class Demand:
    """A ship's speed in m/s, and one shaft's revolutions, thrust, torque or delivered power in SI units."""

    speed: float
    control: Control
    value: float
