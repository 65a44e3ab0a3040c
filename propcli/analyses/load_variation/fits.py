"""The fits at one speed, and the runs that stand out from them."""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from propcli.analyses.load_variation.remarks import PLACES, TankRemarks
from propcli.analyses.load_variation.runs import RunEntry
from propcli.analyses.load_variation.speeds import SpeedGroup
from propcli.basics.array import Array
from propcli.errors import NoSolutionError
from propcli.solver.numerics.arrays import rms
from propcli.solver.numerics.regression import LeastSquaresFit, polynomial_fit
from propcli.solver.tank.interaction import FEWEST_RUNS, Estimate, ResistanceFit, WakeFit, fit_resistance, fit_wake

# Departures that no tank could resolve are never called outliers.
NEGLIGIBLE_WAKE = 0.003
NEGLIGIBLE_SHARE = 0.005  # of the resistance
NEGLIGIBLE_ROTATIVE = 0.03
LIGHT_LOADING = 0.1  # C_T below which the torque is too small for η_R to mean much


def fit_speed(group: SpeedGroup, nominal_wake: float | None, remarks: TankRemarks) -> dict[str, Any]:
    """Gives the row of the speeds table, and leaves the fits on the group."""
    with_wake = [entry for entry in group.used if entry.has_wake]
    with_force = [entry for entry in group.used if math.isfinite(entry.run.tow_force)]
    effective = 1 - np.array([entry.propeller.wake for entry in with_wake])
    resistance = np.array([entry.run.resistance / group.rig.hull_force(entry.run.speed) for entry in with_force])
    tabulated = group.towed.at("w_nominal", group.speed)
    nominal_wake = tabulated if math.isfinite(tabulated) else nominal_wake

    nominal: tuple[WakeFit | None, ResistanceFit | None] = None, None
    try:
        if not group.is_varied:
            raise NoSolutionError("the runs are all at one loading")
        group.wake_fit = fit_wake(_loadings(with_wake), effective)
        _mark(with_wake, group.wake_fit.fit, "1 − w", NEGLIGIBLE_WAKE, remarks, "residual_1_w")
        if with_force:
            group.resistance_fit = fit_resistance(_loadings(with_force), resistance, group.wake_fit.inflow)
            negligible = NEGLIGIBLE_SHARE * np.abs(resistance).mean()
            _mark(with_force, group.resistance_fit.fit, "F + T", negligible, remarks, "residual_CG")
    except NoSolutionError as error:
        if group.is_varied and len(group.used) >= FEWEST_RUNS:  # otherwise the test was not meant for a fit
            missing = "Rc and B0" if group.wake_fit else "fit"
            remarks.add("no-fit", group.name, f"No {missing} at {PLACES}: {error}.", about=missing + error.cause)
    if nominal_wake is not None and group.is_varied:
        with suppress(NoSolutionError):
            nominal = None, fit_resistance(_loadings(with_force), resistance, Estimate(1 - nominal_wake, 0.0))
        with suppress(NoSolutionError):
            nominal = fit_wake(_loadings(with_wake), effective, 1 - nominal_wake), nominal[1]
    loaded = [e for e in with_wake if e.loading > LIGHT_LOADING and math.isfinite(e.propeller.rotative)]
    if len(loaded) > FEWEST_RUNS and group.is_varied:
        rotative = np.array([entry.propeller.rotative for entry in loaded])
        _mark(loaded, polynomial_fit(_loadings(loaded), rotative, 1), "η_R", NEGLIGIBLE_ROTATIVE, remarks)

    force = group.rig.hull_force(group.speed)
    if group.resistance_fit and group.resistance_fit.straight is not None:
        _tell_extrapolated(group, group.resistance_fit.straight * force, remarks)
    row = {"V": group.speed} | _columns(group.wake_fit, group.resistance_fit, force)
    row |= {"R0": group.resistance, "w_nominal": nominal_wake, "runs": len(group.used)}
    if nominal_wake is not None:
        row |= {f"{name}_nominal": value for name, value in _columns(*nominal, force).items() if name != "U_se"}
    return row


def _tell_extrapolated(group: SpeedGroup, straight: float, remarks: TankRemarks) -> None:
    """It is a warning where the efficiencies rest on R_C. `straight` is R_C by a straight line, in N."""
    has_deduction = math.isfinite(group.resistance) or all(math.isfinite(e.run.given_deduction) for e in group.used)
    if has_deduction:
        remarks.report.note(
            "zero-thrust-extrapolated",
            "No run is near zero thrust, so R_C, B₀ and t_T are extrapolated. "
            "t and the efficiencies do not rest on them.",
        )
        return
    remarks.add(
        "zero-thrust-extrapolated",
        f"{group.name} (where a straight line gives R_C = {straight:.4g} N)",
        f"No run is near zero thrust at {PLACES}, so R_C, B₀, t_T, η_H and η_D are extrapolated, and may be far off. "
        "Add "
        "the towed resistance, or a run near zero thrust.",
    )


def _loadings(entries: Sequence[RunEntry]) -> Array:
    return np.array([entry.loading for entry in entries], dtype=float)


def _columns(wake: WakeFit | None, resistance: ResistanceFit | None, force: float) -> dict[str, Any]:
    unknown = Estimate(math.nan, math.nan)
    unloaded = resistance.unloaded if resistance else unknown
    estimates = {
        "Rc": Estimate(unloaded.value * force, unloaded.error * force),
        "U": wake.inflow if wake else unknown,
        "B0": resistance.slope if resistance else unknown,
        "C0": wake.slope if wake else unknown,
    }
    return (
        {name: estimate.value for name, estimate in estimates.items()}
        | {f"{name}_se": estimate.error for name, estimate in estimates.items()}
        | {"w_rms": wake and rms(wake.fit.residuals), "R_rms": resistance and force * rms(resistance.fit.residuals)}
    )


def _mark(
    entries: Sequence[RunEntry],
    fit: LeastSquaresFit,
    what: str,
    negligible: float,
    remarks: TankRemarks,
    column: str = "",
) -> None:
    for entry, residual, outlier in zip(entries, fit.residuals, fit.outliers(negligible), strict=True):
        if column:
            entry.residuals[column] = residual
        if outlier:
            entry.is_outlier = True
            entry.note(
                "outlier",
                f"its {what} is an outlier; it is kept in the fits unless listed under `exclude`",
                remarks,
                about=what,
            )
