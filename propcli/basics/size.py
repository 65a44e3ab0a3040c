"""The one rule that tells a ship from a towing-tank model."""

LARGEST_MODEL = 0.5  # m, of the propeller
STRONGEST_MODEL = 20e3  # W


def is_ship_sized(diameter: float | None, power: float = 0.0) -> bool:
    """From the propeller's diameter in m and, where it is known, its delivered power in W."""
    return (diameter or 0.0) > LARGEST_MODEL or power > STRONGEST_MODEL
