"""Thrust deduction from pressure taps on the stern (theory/tank.md, equation 5)."""

import numpy as np

from propcli.basics.array import Array
from propcli.solver.numerics.regression import polynomial_fit


def ring_areas(radius: Array) -> Array:
    """The aft-facing area of each tap on a body of revolution, for taps in order going aft.

    The pressure is taken as linear in area between taps, and constant from the last one to the axis.
    """
    discs = np.pi * radius**2
    return -np.diff(np.concatenate([discs[:1], (discs[1:] + discs[:-1]) / 2, [0]]))


def pressure_change(loading: Array, pressure: Array) -> Array:
    """C_p (loading, tap) less each tap's straight-line extrapolation to zero thrust."""
    return np.asarray(pressure - polynomial_fit(loading, pressure, 1).parameters[0])
