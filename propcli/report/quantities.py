"""The kinds of quantity in reports, declared once for the terminal, the plots and the page."""

from dataclasses import dataclass

from propcli.basics.array import Array
from propcli.basics.constants import KNOT

Unit = tuple[str, float]  # its name, and its size in the unit of the files


@dataclass(frozen=True)
class ShownQuantity:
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


NUMBER = ShownQuantity("Number")
TEXT = ShownQuantity("Text")
FLAG = ShownQuantity("True or false")
SHARE = ShownQuantity("Share", everyday=("%", 0.01), in_tank=("%", 0.01), figures=3)  # a fraction in the files
PERCENTAGE = ShownQuantity("Share", unit="%", figures=3)
THRUST = ShownQuantity("Thrust", "T", "N", ("kN", 1e3))
FORCE = ShownQuantity("Force", "F", "N", ("kN", 1e3))
TORQUE = ShownQuantity("Torque", "Q", "N m", ("kN m", 1e3))
POWER = ShownQuantity("Power", "P", "W", ("kW", 1e3))
SPEED = ShownQuantity("Speed", "V", "m/s", ("kn", KNOT))
KNOTS = ShownQuantity("Speed", "V", "kn")
REVOLUTIONS = ShownQuantity("Revolutions", "n", "1/s", ("rpm", 1 / 60), ("rps", 1.0))
RPM = ShownQuantity("Revolutions", "n", "rpm")
PRESSURE = ShownQuantity("Pressure", "p", "Pa", ("kPa", 1e3))
STRESS = ShownQuantity("Stress", "σ", "Pa", ("MPa", 1e6), ("MPa", 1e6), figures=3)
LENGTH = ShownQuantity("Length", "L", "m")
AREA = ShownQuantity("Area", "A", "m²")
VOLUME = ShownQuantity("Volume", "∇", "m³")
ANGLE = ShownQuantity("Angle", "α", "deg", figures=3)
FREQUENCY = ShownQuantity("Frequency", "f", "Hz")
MASS = ShownQuantity("Mass", "m", "kg")
INERTIA = ShownQuantity("Inertia", "I", "kg m²")
CIRCULATION = ShownQuantity("Circulation", "Γ", "m²/s")
DAMPING = ShownQuantity("Damping", "c", "N s/m", ("kN s/m", 1e3))
TORSIONAL_DAMPING = ShownQuantity("Damping", "c", "N m s", ("kN m s", 1e3))


def quantity_in(unit: str) -> ShownQuantity:
    """For a key of a case, from the unit that its value is held in."""
    known = {"rps": REVOLUTIONS} | {each.unit: each for each in (FORCE, TORQUE, POWER, SPEED, PRESSURE, ANGLE)}
    return known.get(unit) or ShownQuantity("Value", unit=unit)
