"""Factors that no ship has, and what they usually mean."""

import math

LIMITS = {"eta_R": (0.75, 1.3), "t": (-0.2, 0.6), "t_T": (-0.2, 0.6), "w": (-0.25, 0.85)}
FACTOR_OF = {"eta_R": "eta_R", "t": "t", "t_T": "t", "w": "w"}  # t_T is another estimate of t
USUAL_DEDUCTION = (0.0, 0.4)
REMEDIES = {
    "eta_R": "check the units of T and Q, and that the curve is this propeller's",
    "t": "check the units, and that F is positive when the carriage pulls the model",
    "w": "check the units of V and T, and the diameter",
}


def fault_of(name: str, value: float, shafts: int) -> str:
    """The remedy, if the value is impossible."""
    if math.isnan(value) or LIMITS[name][0] <= value <= LIMITS[name][1]:
        return ""
    if name in ("t", "t_T"):
        for count in range(1, 5):
            other = 1 - (1 - value) * shafts / count
            if USUAL_DEDUCTION[0] <= other <= USUAL_DEDUCTION[1]:
                return f"with `load_variation.shafts: {count}` it would be {other:.2f}; otherwise {REMEDIES['t']}"
        return f"{REMEDIES['t']}, and load_variation.shafts"
    return REMEDIES[name]
