"""The fits of Sugai and Adachi to a test at several loadings (theory/tank.md, equations 2 to 4)."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import least_squares

from propcli.basics.array import Array
from propcli.errors import NoSolutionError
from propcli.solver.numerics.regression import LeastSquaresFit, polynomial_fit

FEWEST_RUNS = 3
LEAST_LOADING_RANGE = 0.05  # in C_T
INFLOW_LIMITS = (0.02, 2.0)
NEAR_ZERO_THRUST = 0.25  # of the heaviest loading


@dataclass(frozen=True)
class Estimate:
    """A fitted value, and its standard error."""

    value: float
    error: float


@dataclass(frozen=True)
class WakeFit:
    inflow: Estimate  # U
    slope: Estimate  # C₀
    fit: LeastSquaresFit


@dataclass(frozen=True)
class ResistanceFit:
    unloaded: Estimate  # R_C / (½ρV²A)
    slope: Estimate  # B₀
    fit: LeastSquaresFit
    straight: float | None = None  # `unloaded` by a straight line in C_T, where no run is near zero thrust


def slipstream_speed(loading: Array, inflow: float) -> Array:
    """u, which the propeller adds far aft, over V, at these C_T (theory/tank.md, equation 2)."""
    return np.asarray(np.sqrt(np.maximum(loading + inflow**2, 1e-12)) - inflow)


def fit_wake(loading: Array, effective_inflow: Array, nominal_inflow: float | None = None) -> WakeFit:
    """Fits U and C₀ to 1 − w at these C_T (theory/tank.md, equation 3). With `nominal_inflow`, U is held at that."""
    _require_range(loading)
    if nominal_inflow is not None:
        u = slipstream_speed(loading, nominal_inflow)
        slope = u @ (effective_inflow - nominal_inflow) / (u @ u)
        fit = LeastSquaresFit(np.array([slope]), u[:, None], effective_inflow - nominal_inflow - slope * u)
        return WakeFit(Estimate(nominal_inflow, 0.0), Estimate(slope, fit.standard_errors[0]), fit)
    start = float(np.clip(effective_inflow[np.argmin(loading)], 0.1, 1.5))
    found = least_squares(
        lambda p: p[0] + p[1] * slipstream_speed(loading, p[0]) - effective_inflow,
        [start, 0.1],
        bounds=([INFLOW_LIMITS[0], -np.inf], [INFLOW_LIMITS[1], np.inf]),
        xtol=1e-14,
        ftol=1e-14,
        gtol=1e-14,
    )
    if not found.success or not 1.01 * INFLOW_LIMITS[0] < found.x[0] < 0.99 * INFLOW_LIMITS[1]:
        raise NoSolutionError("the wakes follow no sensible U and C0; add runs near zero thrust")
    fit = LeastSquaresFit(found.x, found.jac, -found.fun)
    inflow, slope = map(Estimate, found.x.tolist(), fit.standard_errors.tolist())
    return WakeFit(inflow, slope, fit)


def fit_resistance(loading: Array, resistance: Array, inflow: Estimate) -> ResistanceFit:
    """Fits R_C and B₀ to the resistance over ½ρV²A at these C_T (theory/tank.md, equation 4).

    The errors include that of U.
    """
    _require_range(loading)
    fit, shifted = (
        polynomial_fit(slipstream_speed(loading, value), resistance, 1)
        for value in (inflow.value, inflow.value + inflow.error)
    )
    errors = np.hypot(fit.standard_errors, shifted.parameters - fit.parameters)
    straight = None
    if loading.min() > NEAR_ZERO_THRUST * loading.max():
        # Such runs cannot tell the square-root law from a straight line, so the errors reach to the line's values.
        straight = float(polynomial_fit(loading, resistance, 1).parameters[0])
        gap = straight - fit.parameters[0]
        errors = np.hypot(errors, [gap, gap / slipstream_speed(loading, inflow.value).mean()])
    unloaded, slope = map(Estimate, fit.parameters.tolist(), errors.tolist())
    return ResistanceFit(unloaded, slope, fit, straight)


def _require_range(loading: Array) -> None:
    if len(loading) < FEWEST_RUNS:
        raise NoSolutionError(f"too few runs ({len(loading)} usable, and a fit takes {FEWEST_RUNS})", cause="few-runs")
    if np.ptp(loading) < LEAST_LOADING_RANGE:
        raise NoSolutionError("the runs are all at one loading")
