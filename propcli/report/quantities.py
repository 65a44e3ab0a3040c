"""The kinds of quantity in reports, declared once for the terminal, the plots and the page."""

from dataclasses import dataclass

from propcli.basics.array import Array
from propcli.basics.constants import KNOT

Unit = tuple[str, float]  # its name, and its size in the unit of the files


@dataclass(frozen=True)
class Quantity:
    """`unit` is that of the files. People read a ship's in `everyday`, and a model's in `in_tank`."""

    label: str
    symbol: str = ""
    unit: str = ""
    everyday: Unit | None = None
    in_tank: Unit | None = None
    figures: int = 4

    def unit_for(self, ship: bool) -> Unit:
        return (self.everyday if ship else self.in_tank) or (self.unit, 1.0)

    def axis(self, text: str = "", *, everyday: bool = False) -> str:
        """An axis' label, with `text` in place of the quantity's own."""
        return f"{text or f'{self.label} {self.symbol}'} [{self.unit_for(everyday)[0]}]"

    def in_everyday(self, values: Array) -> Array:
        return values / self.unit_for(ship=True)[1]


NUMBER = Quantity("Number")
TEXT = Quantity("Text")
FLAG = Quantity("True or false")
SHARE = Quantity("Share", everyday=("%", 0.01), in_tank=("%", 0.01), figures=3)  # a fraction in the files
PERCENTAGE = Quantity("Share", unit="%", figures=3)
THRUST = Quantity("Thrust", "T", "N", ("kN", 1e3))
FORCE = Quantity("Force", "F", "N", ("kN", 1e3))
TORQUE = Quantity("Torque", "Q", "N m", ("kN m", 1e3))
POWER = Quantity("Power", "P", "W", ("kW", 1e3))
SPEED = Quantity("Speed", "V", "m/s", ("kn", KNOT))
KNOTS = Quantity("Speed", "V", "kn")
REVOLUTIONS = Quantity("Revolutions", "n", "1/s", ("rpm", 1 / 60), ("rps", 1.0))
RPM = Quantity("Revolutions", "n", "rpm")
PRESSURE = Quantity("Pressure", "p", "Pa", ("kPa", 1e3))
STRESS = Quantity("Stress", "σ", "Pa", ("MPa", 1e6), ("MPa", 1e6), figures=3)
LENGTH = Quantity("Length", "L", "m")
AREA = Quantity("Area", "A", "m²")
VOLUME = Quantity("Volume", "∇", "m³")
ANGLE = Quantity("Angle", "α", "deg", figures=3)
FREQUENCY = Quantity("Frequency", "f", "Hz")
MASS = Quantity("Mass", "m", "kg")
INERTIA = Quantity("Inertia", "I", "kg m²")
CIRCULATION = Quantity("Circulation", "Γ", "m²/s")
DAMPING = Quantity("Damping", "c", "N s/m", ("kN s/m", 1e3))
TORSIONAL_DAMPING = Quantity("Damping", "c", "N m s", ("kN m s", 1e3))


def quantity_in(unit: str) -> Quantity:
    """For a key of a case, from the unit that its value is held in."""
    known = {"rps": REVOLUTIONS} | {each.unit: each for each in (FORCE, TORQUE, POWER, SPEED, PRESSURE, ANGLE)}
    return known.get(unit) or Quantity("Value", unit=unit)
