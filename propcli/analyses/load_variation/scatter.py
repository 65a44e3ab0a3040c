"""Standard errors of the points, from the scatter of one configuration's runs."""

import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from propcli.analyses.load_variation.points import PropulsionPoint, describe
from propcli.analyses.load_variation.speeds import SpeedGroup
from propcli.basics.array import Array
from propcli.errors import NoSolutionError
from propcli.report.report import Report
from propcli.solver.numerics.regression import JointScatter, polynomial_fit
from propcli.solver.tank.runs import TankRun

STEP = 0.1  # of a standard deviation: small enough to be linear
OWN_FREEDOM = 6  # a speed with less borrows from the others
FAIRED = ("deduction", "wake", "rotative")
SPEEDS_FOR_A_PARABOLA = 6


class RunScatter:
    """About each speed's curves where the load was varied; elsewhere, of t, w and η_R about a curve in speed."""

    def __init__(self, groups: Sequence[SpeedGroup], report: Report) -> None:
        self.report = report
        self._pooled = _about_load_curves([group for group in groups if group.is_varied])
        self._faired = _along_speed([group for group in groups if not group.is_varied])

    def attach(self, group: SpeedGroup, point: PropulsionPoint) -> PropulsionPoint:
        own = _about_load_curves([group]) if group.is_varied and group.curves.freedom >= OWN_FREEDOM else None
        scatter = (own or self._pooled) if group.is_varied else self._faired
        if scatter:
            with suppress(NoSolutionError):  # at the very end of the open-water curve
                runs = [_displaced(group, point, STEP * deviation) for deviation in scatter.deviations]
                point.displaced = [describe(group, run, self.report) for run in runs]
                point.freedom = scatter.freedom
        return point


def standard_error(value: float, displaced: Iterable[float]) -> float:
    changes = [each - value for each in displaced]
    return math.hypot(*changes) / STEP if changes else math.nan


def error_of(point: PropulsionPoint, name: str) -> float:
    """The standard error of the factor with this name in RunFactors."""
    return standard_error(getattr(point.factors, name), (getattr(each, name) for each in point.displaced))


def _about_load_curves(groups: Sequence[SpeedGroup]) -> JointScatter | None:
    if not groups:
        return None
    return JointScatter.of(np.concatenate([g.curves.residuals for g in groups]), sum(g.curves.freedom for g in groups))


def _along_speed(groups: Sequence[SpeedGroup]) -> JointScatter | None:
    entries = [entry for group in groups for entry in group.used if entry.has_wake]
    degree = min(len(groups) - 1, 1 if len(groups) < SPEEDS_FOR_A_PARABOLA else 2)
    if len(entries) < degree + 3:
        return None
    speeds = np.array([entry.run.speed for entry in entries])
    residuals = np.zeros((len(entries), len(FAIRED)))
    for column, name in enumerate(FAIRED):
        values = np.array([getattr(entry.factors, name) for entry in entries])
        known = np.isfinite(values)
        if known.any():
            residuals[known, column] = polynomial_fit(speeds[known], values[known], degree).residuals
    return JointScatter.of(residuals, len(entries) - degree - 1)


def _displaced(group: SpeedGroup, point: PropulsionPoint, deviation: Array) -> TankRun:
    if group.is_varied:
        return group.curves.displaced(point.run, point.held, deviation)
    run = point.run
    t = point.factors.deduction
    dt, dw, drotative = (deviation / math.sqrt(len(group.used))).tolist()
    if point.held == "tow_force" and math.isfinite(t):
        run = replace(run, thrust=run.thrust * (1 - t) / (1 - t - dt))
    else:
        run = replace(run, tow_force=run.tow_force + dt * run.shafts * run.thrust)
    return group.rig.moved(run, run.thrust, point.factors.wake + dw, point.factors.rotative + drotative)
