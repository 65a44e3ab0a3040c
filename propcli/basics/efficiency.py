"""A propeller's power, its efficiency in open water, and the bound on that."""

import math

ROUND_OFF = 1e-12  # in K_T: a curve's own zero may come out on either side


def shaft_power(rps: float, torque: float) -> float:
    """P = 2π n Q, in W."""
    return 2 * math.pi * rps * torque


def efficiency(advance_ratio: float, kt: float, kq: float) -> float | None:
    if not (kt >= -ROUND_OFF and kq > 0):
        return None
    return advance_ratio * kt / (2 * math.pi * kq) if kt > ROUND_OFF else 0.0


def ideal_efficiency(advance_ratio: float, kt: float) -> float:
    """An actuator disc's, which no propeller exceeds."""
    return 2 * advance_ratio / (advance_ratio + math.sqrt(advance_ratio**2 + 8 * kt / math.pi))
