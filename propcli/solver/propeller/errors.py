"""A method's error in K_T and K_Q, carried to the thrust, power and revolutions of an operating point."""

import math
from dataclasses import replace

import numpy as np

from propcli.basics.demand import Control
from propcli.solver.propeller.method import ErrorBand
from propcli.solver.propeller.operating import Curve, RunningPoint

STEP = 0.001  # of J, for the slopes


def load_errors(
    curve: Curve, running: RunningPoint, control: Control, band: ErrorBand, open_efficiency: float
) -> dict[Control, float]:
    """The expected error of each load, in its own SI unit (theory/series.md, equation 10).

    The load that was given has no error, and the revolutions take up the difference.
    """
    point = running.performance
    if min(point.kt, point.kq) <= 0:
        return {}
    thrust_error = band.kt / point.kt
    torque_error = band.kq / point.kq
    # The two errors mostly go together, and the band of efficiency says how far they part.
    shared = (thrust_error**2 + torque_error**2 - (band.efficiency / open_efficiency) ** 2) / 2
    shared = min(max(shared, 0), thrust_error * torque_error)
    covariance = np.array([[thrust_error**2, shared], [shared, torque_error**2]])

    slower = curve(point.advance_ratio * (1 + STEP), replace(running.scale, rps=running.rps / (1 + STEP)))
    torque_slope = 2 - (slower.kq / point.kq - 1) / STEP
    # The change of each logarithm per unit change of ln n.
    per_rps = {
        Control.RPS: 1.0,
        Control.THRUST: 2 - (slower.kt / point.kt - 1) / STEP,
        Control.TORQUE: torque_slope,
        Control.POWER: torque_slope + 1,
    }
    # The same at given revolutions, per unit error in ln K_T and ln K_Q.
    direct = {
        Control.RPS: np.array([0, 0]),
        Control.THRUST: np.array([1, 0]),
        Control.TORQUE: np.array([0, 1]),
        Control.POWER: np.array([0, 1]),
    }
    errors = {}
    for quantity in Control:
        change = direct[quantity] - per_rps[quantity] / per_rps[control] * direct[control]
        errors[quantity] = running.value_of(quantity) * math.sqrt(max(change @ covariance @ change, 0))
    return errors
