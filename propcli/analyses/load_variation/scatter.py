"""Standard errors of the points, from the scatter of the runs, the towed test and the open-water test."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import replace

import numpy as np

from propcli.analyses.load_variation.points import Displacement, PropulsionPoint, describe, point_where
from propcli.analyses.load_variation.runs import RunEntry
from propcli.analyses.load_variation.speeds import SpeedGroup
from propcli.basics.array import Array
from propcli.errors import NoSolutionError
from propcli.report.report import Report
from propcli.solver.numerics.regression import JointScatter, polynomial_fit
from propcli.solver.numerics.uncertain import ErrorSource
from propcli.solver.propeller.curves import ShiftedCurve
from propcli.solver.propeller.measured import MeasuredCurve
from propcli.solver.tank.factors import RunFactors
from propcli.solver.tank.runs import TankRun

LEAST_SCATTER = 5e-4  # relative; readings with less have been faired
TOWED_STEP = 1e-4  # of the resistance
STEP = 0.1  # of a standard deviation: small enough to be linear
OWN_FREEDOM = 6  # a speed with less borrows from the others
FAIRED = ("deduction", "wake", "rotative")
SPEEDS_FOR_A_PARABOLA = 6


class RunScatter:
    """Of one series: about each speed's curves where the load was varied, and elsewhere about a curve in speed.

    `test` is the propeller's open-water test, if that is its curve.
    """

    def __init__(self, groups: Sequence[SpeedGroup], test: MeasuredCurve | None, report: Report) -> None:
        self.report = report
        self._test = test
        self._pooled = _about_load_curves([group for group in groups if group.is_varied])
        self._faired = _along_speed([group for group in groups if not group.is_varied])

    def attach(self, group: SpeedGroup, point: PropulsionPoint) -> PropulsionPoint:
        """Gives the point its errors from the runs, the towed test and the open-water test."""
        own = _about_load_curves([group]) if group.is_varied and group.curves.freedom >= OWN_FREEDOM else None
        scatter = (own or self._pooled) if group.is_varied else self._faired
        if scatter is None:
            return point
        sample = (group.series, group.speed) if own else group.series
        with suppress(NoSolutionError):  # at the very end of the open-water curve
            displaced = []
            for index, deviation in enumerate(scatter.deviations):
                factors = describe(group, _displaced(group, point, STEP * deviation), self.report)
                source = ErrorSource(sample, (group.speed, index), scatter.freedom)
                displaced.append(Displacement(group, factors, {source: 1 / STEP}))
            point.displaced = [*displaced, *self._by_towed_test(group, point), *self._by_open_water_test(group, point)]
        return point

    def smooth_tests(self, group: SpeedGroup) -> list[str]:
        """The tests that show less scatter than any tank has, so that their error is missing from a point's."""
        smooth = []
        towed = group.towed.resistance
        if towed and not towed.fairing.scatter > LEAST_SCATTER:
            smooth.append("the towed test")
        if self._test is None or not self._test.scatter > LEAST_SCATTER:
            smooth.append("the open-water curve")
        return smooth

    def _by_towed_test(self, group: SpeedGroup, point: PropulsionPoint) -> Iterator[Displacement]:
        curve = group.towed.resistance
        if curve is None or math.isnan(group.resistance):
            return
        weights = {
            ErrorSource(("towed", group.towed.name), index, curve.fairing.freedom): error / TOWED_STEP
            for index, error in curve.errors_at(group.speed).items()
        }
        other = copy(group)
        other.towed_factor = 1 + TOWED_STEP
        yield Displacement(other, self._found_again(other, point), weights)

    def _by_open_water_test(self, group: SpeedGroup, point: PropulsionPoint) -> Iterator[Displacement]:
        if self._test is None:
            return
        errors, freedom = self._test.errors_at(point.factors.propeller.advance_ratio)
        for index, (kt, kq) in enumerate(STEP * errors):
            other = copy(group)
            other.rig = replace(group.rig, method=ShiftedCurve(group.rig.method, kt, kq))
            yield Displacement(
                other, self._found_again(other, point), {ErrorSource(self._test, index, freedom): 1 / STEP}
            )

    def _found_again(self, group: SpeedGroup, point: PropulsionPoint) -> RunFactors:
        """The point in a changed group."""
        if point.towing is None:
            return describe(group, point.run, self.report)
        return point_where(group, "tow_force", point.towing, self.report).factors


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
    towed_scatter = np.array(
        [_by_towed_scatter(group, entry) for group in groups for entry in group.used if entry.has_wake]
    )
    residuals = np.zeros((len(entries), len(FAIRED)))
    for column, name in enumerate(FAIRED):
        values = np.array([getattr(entry.factors, name) for entry in entries])
        if name == "deduction":
            values = values + towed_scatter
        known = np.isfinite(values)
        if known.any():
            residuals[known, column] = polynomial_fit(speeds[known], values[known], degree).residuals
    return JointScatter.of(residuals, len(entries) - degree - 1)


def _by_towed_scatter(group: SpeedGroup, entry: RunEntry) -> float:
    """What the towed runs' own scatter took from this run's t. That is counted apart."""
    curve = group.towed.resistance
    run = entry.run
    if curve is None or entry.factors is None or entry.factors.basis != "towed":
        return 0.0
    return (curve.at(run.speed) - curve.faired_at(run.speed)) / (run.shafts * run.thrust)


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
