"""The one rule for the water."""

from propcli.basics.water import Water
from propcli.case.schema.case import Case
from propcli.case.schema.water import WaterKeys

TANK_COMMANDS = ("load_variation",)  # whose propeller and water are a model's, whatever ship the case describes


def describes_ship(case: Case, command: str) -> bool:
    return case.ship is not None and command not in TANK_COMMANDS


def water_of(case: Case, command: str, *, scaled_up: bool = False) -> Water:
    """A `ship` is at sea, unless its case names fresh water.

    For a model that is `scaled_up` to its ship, a fresh tank gives way to the standard sea.
    """
    if describes_ship(case, command):
        return ship_water(case.water)
    if scaled_up and case.water.kind != "sea":
        return ship_water(None)
    return case.water.properties


def ship_water(keys: WaterKeys | None) -> Water:
    """A ship's water, which is the sea at 15 °C but for what the keys say."""
    return (keys or WaterKeys.model_construct()).properties_of(default_kind="sea")
