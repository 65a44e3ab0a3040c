"""Fitting the disc method to a better open-water curve, near one operating point."""

from dataclasses import dataclass, replace

import numpy as np

from propcli.basics.array import Array
from propcli.basics.messages import Message
from propcli.solver.geometry.blade import Blade
from propcli.solver.numerics.roots import least_squares
from propcli.solver.propeller.disc.method import DiscMethod, DiscSettings
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.method import PropellerMethod

HALF_WINDOW = 0.1  # in J; one fit over a whole curve is 7 to 10% off
FIT_POINTS = 7
SMALLEST_VALUES = (0.03, 0.006)  # of K_T and K_Q that an error is a share of
# Pitch factor, factor on the lift slope, and drag coefficient.
START = (1, 1, 0.01)
LOWEST = (0.5, 0.1, 0)
HIGHEST = (1.6, 20, 0.2)
TYPICAL_CHANGE = (0.05, 0.3, 0.003)


@dataclass(frozen=True)
class Calibration:
    method: DiscMethod
    window: tuple[float, float]
    residual: float  # the largest relative error in K_T or K_Q
    warnings: tuple[Message, ...]


def window_around(advance_ratio: float, reference: PropellerMethod) -> tuple[float, float]:
    """The range of J to calibrate over. It keeps to the reference's own range, unless the point itself is beyond."""
    low, high = reference.advance_range
    if not low <= advance_ratio <= high:
        low = min(low, advance_ratio)
        high = max(high, advance_ratio)
    return max(advance_ratio - HALF_WINDOW, low), min(advance_ratio + HALF_WINDOW, high)


def calibrate(
    blade: Blade, settings: DiscSettings, reference: PropellerMethod, scale: Scale, window: tuple[float, float]
) -> Calibration:
    """Fits the disc's pitch, lift slope and drag to the reference's K_T and K_Q within the window of J."""
    points = [reference.solve(j, scale) for j in np.linspace(*window, FIT_POINTS).tolist()]
    wanted = np.array([(point.kt, point.kq) for point in points])

    def disc(constants: Array) -> DiscMethod:
        pitch, slope, drag = constants.tolist()
        return DiscMethod(blade, replace(settings, pitch_factor=pitch, lift_slope_factor=slope, drag=drag))

    def errors(constants: Array) -> Array:
        method = disc(constants)
        found = np.array([(p.kt, p.kq) for p in (method.solve(point.advance_ratio, scale) for point in points)])
        return np.ravel((found - wanted) / np.maximum(np.abs(wanted), SMALLEST_VALUES))

    fit = least_squares(errors, START, bounds=(LOWEST, HIGHEST), x_scale=TYPICAL_CHANGE)
    warnings = tuple(dict.fromkeys(message for point in points for message in point.warnings))
    return Calibration(disc(fit.x), window, float(np.abs(fit.fun).max()), warnings)
