"""The stator's angles of least power at a given net thrust."""

import numpy as np
from scipy.optimize import minimize

from propcli.basics.array import Array
from propcli.errors import NoSolutionError
from propcli.solver.stern.coupling import Stern, SternBalance

WIDEST = np.radians(30)
STEP = np.radians(0.1)  # for the slopes
UNIT = np.radians(10)  # of the search's variables
UNSOLVED_COST = 100.0  # percent more power


def best_angles(stern: Stern, angles: Array, start: SternBalance, *, alike: bool) -> tuple[Array, bool]:
    """The fins' angles of least power, in radians, and whether the search converged.

    The net thrust is that of `start`. `alike` says that, by symmetry, one angle serves every fin.
    """
    resistance = start.resistance
    latest = start
    ones = np.ones(len(angles))

    def cost(scaled: Array) -> float:
        nonlocal latest
        try:
            latest = stern.balance(UNIT * scaled * ones, resistance=resistance, start=latest)
        except NoSolutionError:
            return UNSOLVED_COST
        return 100 * (latest.power / start.power - 1)

    first = np.clip(angles.mean(keepdims=True) if alike else angles, -WIDEST, WIDEST) / UNIT
    bounds = [(-WIDEST / UNIT, WIDEST / UNIT)] * len(first)
    found = minimize(
        cost, first, method="SLSQP", bounds=bounds, options={"eps": STEP / UNIT, "ftol": 1e-3, "maxiter": 40}
    )
    return (UNIT * found.x * ones if found.fun < 0 else angles), bool(found.success)
