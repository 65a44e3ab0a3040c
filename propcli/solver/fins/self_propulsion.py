"""The efficiency at each setting of the fins, from self-propulsion runs (theory/fins.md, equation 7)."""

from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array

USUAL_EXPONENT = 1.25  # of the power against the load, for a merchant ship's propeller
VARIED_LOAD = 0.05  # the spread of ln(load) at one setting, from which the exponent is fitted


@dataclass(frozen=True)
class SettingEfficiencies:
    """By setting: η_D at the common load, and the share by which its runs' mean load was moved to that."""

    efficiency: Array
    moved: Array
    exponent: float
    is_fitted: bool


def at_common_load(setting: Array, load: Array, power: Array) -> SettingEfficiencies:
    """For runs with the index of their `setting`, their load (R₀ − F)/V² and their delivered power P/V³.

    The runs of each setting are moved to the median load of the settings, along P ∝ load to one exponent.
    """
    counts = np.bincount(setting)
    mean_load = np.bincount(setting, np.log(load)) / counts
    mean_power = np.bincount(setting, np.log(power)) / counts
    spread = np.log(load) - mean_load[setting]
    is_fitted = bool(np.ptp(spread) > VARIED_LOAD)
    exponent = float(spread @ np.log(power) / (spread @ spread)) if is_fitted else USUAL_EXPONENT
    common = float(np.median(mean_load))
    efficiency = np.exp(common - mean_power - exponent * (common - mean_load))
    return SettingEfficiencies(efficiency, np.expm1(common - mean_load), exponent, is_fitted)
