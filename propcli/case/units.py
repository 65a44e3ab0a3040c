"""Numbers as people type them, with or without a unit."""

import math
import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from propcli.basics.constants import KNOT
from propcli.basics.water import GRAVITY
from propcli.case.text import plain

DecimalMark = Literal["point", "comma"]
POUND_FORCE = 0.45359237 * GRAVITY
FOOT = 0.3048
INCH = 0.0254
POUNDS = ("lbf", "lb", "lbs")
LARGEST_NUMBER = 1e30
NUMBER = re.compile(r"([+-]?) ?((?:\d(?:[\d.,'’_]|\s(?=\d{3}(?!\d)))*|[.,]\d+))(?:[eEdD]([+-]?\d+))?\s*(.*)", re.DOTALL)
SIMPLE = re.compile(r"\d+\.?\d*|\.\d+")
THOUSANDS = {mark: re.compile(rf"[1-9]\d{{0,2}}(?:[{mark}'’_\s]\d{{3}})+(?:\.\d*)?") for mark in ",;"}
EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


def _spelling(unit: str) -> str:
    return re.sub(r"[\s·⋅*.^_]|(?<=[a-zA-Z])-(?=[a-zA-Z])", "", plain(unit)).replace("μ", "u")


@dataclass(frozen=True)
class Quantity:
    """`units` gives each unit's size in the first one, which a bare number is taken to be in."""

    name: str
    units: dict[str, float]
    zeros: dict[str, float] = field(default_factory=dict)

    @property
    def base(self) -> str:
        return next(iter(self.units))

    @cached_property
    def _spellings(self) -> dict[str, str]:
        return {_spelling(known): known for known in self.units}

    def find(self, unit: str) -> str | None:
        typed = _spelling(unit)
        if typed in self._spellings:
            return self._spellings[typed]
        if typed in ("mN", "mn", "mW", "mw", "Mm", "mPa", "mpa"):  # here the letter's case means a factor of 1e9
            return None
        return next((known for spelt, known in self._spellings.items() if spelt.casefold() == typed.casefold()), None)

    def convert(self, value: float, unit: str) -> float:
        if not unit:
            return value
        known = self.find(unit)
        if known is None:
            if self is RATIO:
                raise ValueError(f'has the unit "{unit}", but is a pure number; give it bare, or in %')
            raise ValueError(f'has "{unit}", which is not a unit of {self.name}; use {", ".join(list(self.units)[:6])}')
        return (value - self.zeros.get(known, 0.0)) * self.units[known]


RATIO = Quantity("ratio", {"-": 1, "%": 0.01, "percent": 0.01, "pct": 0.01, "1": 1, "--": 1})
LENGTH = Quantity(
    "length",
    {"m": 1, "mm": 1e-3, "cm": 1e-2, "µm": 1e-6, "in": INCH, "ft": FOOT, "feet": FOOT}
    | dict.fromkeys(("inch", "inches", "ins"), INCH),
)
AREA = Quantity("area", {"m2": 1, "cm2": 1e-4, "mm2": 1e-6, "ft2": FOOT**2, "sq ft": FOOT**2, "in2": INCH**2})
SPEED = Quantity(
    "speed",
    {"m/s": 1, "kn": KNOT, "km/h": 1 / 3.6, "ft/s": FOOT, "cm/s": 1e-2, "mm/s": 1e-3, "m/sec": 1, "ms-1": 1}
    | dict.fromkeys(("kt", "kts", "knot", "knots"), KNOT)
    | {"ft/sec": FOOT, "fps": FOOT, "in/s": INCH, "mph": 5280 * FOOT / 3600},
)
VELOCITY = Quantity("velocity", RATIO.units | SPEED.units)  # over ship speed, or else a speed
FORCE = Quantity(
    "force",
    {"N": 1, "kN": 1e3, "MN": 1e6, "kgf": GRAVITY, "tf": 1e3 * GRAVITY, "lbf": POUND_FORCE, "gf": 1e-3 * GRAVITY}
    | {"kg": GRAVITY, "kp": GRAVITY, "kip": 1e3 * POUND_FORCE, "kips": 1e3 * POUND_FORCE, "ozf": POUND_FORCE / 16}
    | dict.fromkeys((*POUNDS, "pounds"), POUND_FORCE),
)
TORQUE = Quantity(
    "torque",
    {"N m": 1, "kN m": 1e3, "kgf m": GRAVITY, "kgf cm": GRAVITY / 100, "N cm": 1e-2, "lbf ft": POUND_FORCE * FOOT}
    | {"N mm": 1e-3, "kg m": GRAVITY, "kg cm": GRAVITY / 100, "kp m": GRAVITY, "tf m": 1e3 * GRAVITY}
    | {
        spelt: POUND_FORCE * size
        for arm, size in (("ft", FOOT), ("in", INCH))
        for pound in POUNDS
        for spelt in (f"{pound} {arm}", f"{arm} {pound}")
    }
    | dict.fromkeys(("ozf in", "oz in", "in oz"), POUND_FORCE / 16 * INCH),
)
POWER = Quantity("power", {"W": 1, "kW": 1e3, "MW": 1e6, "PS": 75 * GRAVITY, "hp": 550 * POUND_FORCE * FOOT})
PRESSURE = Quantity(
    "pressure",
    {
        "Pa": 1,
        "kPa": 1e3,
        "MPa": 1e6,
        "N/mm2": 1e6,
        "hPa": 100,
        "bar": 1e5,
        "mbar": 100,
        "mmAq": GRAVITY,
        "psi": POUND_FORCE / INCH**2,
    },
)
REVOLUTIONS = Quantity(
    "revolutions",
    {"rps": 1, "rpm": 1 / 60, "Hz": 1, "1/s": 1, "1/min": 1 / 60, "rad/s": 1 / (2 * math.pi), "rev/s": 1, "r/s": 1}
    | {"s-1": 1, "/s": 1, "1/sec": 1}
    | dict.fromkeys(("rev/min", "r/min", "min-1", "/min"), 1 / 60),
)
ANGLE = Quantity(
    "angle",
    {"deg": 1, "°": 1, "rad": 180 / math.pi, "degree": 1, "degrees": 1, "度": 1}
    | dict.fromkeys(("radian", "radians"), 180 / math.pi),
)
TEMPERATURE = Quantity(
    "temperature",
    {"°C": 1, "K": 1, "°F": 5 / 9, "C": 1, "degC": 1, "F": 5 / 9, "degF": 5 / 9},
    zeros={"K": 273.15, "°F": 32, "F": 32, "degF": 32},
)
DENSITY = Quantity(
    "density", {"kg/m3": 1, "t/m3": 1e3, "g/cm3": 1e3, "kgf s2/m4": GRAVITY, "slug/ft3": POUND_FORCE / FOOT**4}
)
VISCOSITY = Quantity("kinematic viscosity", {"m2/s": 1, "mm2/s": 1e-6, "cSt": 1e-6, "ft2/s": FOOT**2})
QUANTITIES = (
    *(LENGTH, AREA, SPEED, FORCE, TORQUE, POWER, PRESSURE),
    *(REVOLUTIONS, ANGLE, TEMPERATURE, DENSITY, VISCOSITY, RATIO),
)


OTHER_UNITS = ("s", "sec", "ms", "min", "h", "hh:mm", "hh:mm:ss", "V", "mV", "A")  # of columns that no table needs


def is_unit(text: str) -> bool:
    if text in ("KT", "Kt"):  # the coefficient, and not knots
        return False
    return text in OTHER_UNITS or any(quantity.find(text) for quantity in QUANTITIES)


def split_number(text: str, decimal: DecimalMark | None = None) -> tuple[float, str]:
    """The value and whatever follows it. Without `decimal` a point is a decimal point, and "1,234" is refused."""
    match = NUMBER.fullmatch(plain(text))
    if not match:
        raise ValueError("is not a number; give one such as 0.25")
    sign, digits, exponent, rest = match.groups()
    if rest.startswith("-") or rest.isdigit():  # "0.5-" is minus a half to some programs, and not a half with no unit
        raise ValueError("is not a number; give one such as -0.25")
    mark = decimal_mark(digits)
    if mark is None and EITHER_WAY.fullmatch(digits):
        if decimal is None and "," in digits:
            whole = digits.replace(",", "")
            pointed = digits.replace(",", ".")
            raise ValueError(f"could be {pointed} or {whole}; write it as one of those, or give the table's `decimal`")
        mark = decimal
    separator = ","
    if mark == "comma":
        digits = digits.replace(".", ";").replace(",", ".")
        separator = ";"
    if THOUSANDS[separator].fullmatch(digits):
        digits = re.sub(r"[^\d.]", "", digits)
    if not SIMPLE.fullmatch(digits):
        raise ValueError("is not a number; give one such as 0.25")
    value = float(f"{sign}{digits}e{exponent or 0}")
    if not abs(value) < LARGEST_NUMBER:
        raise ValueError("is too large; check its exponent")
    return value, rest


def decimal_mark(digits: str) -> DecimalMark | None:
    """The decimal mark that this spelling proves, if it proves one."""
    commas = digits.count(",")
    points = digits.count(".")
    if EITHER_WAY.fullmatch(digits) or not commas + points:
        return None
    if commas and points:
        return "comma" if digits.rfind(",") > digits.rfind(".") else "point"
    return "comma" if commas == 1 or points > 1 else "point"


def parse_quantity(text: str, quantity: Quantity) -> float:
    """In the quantity's base unit. Raises ValueError with words that follow the value in a sentence."""
    return quantity.convert(*split_number(text))
