"""The figures of the runs. Each series has one colour in all of them, and in the curves against speed."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from propcli.analyses.load_variation import curve_figures, hull_figures
from propcli.analyses.load_variation.campaign import SeriesName
from propcli.analyses.load_variation.rows import run_row
from propcli.analyses.load_variation.speeds import SpeedGroup
from propcli.basics.array import Array
from propcli.report.figure import Axes, Curve, Figure, Mark
from propcli.report.quantities import FORCE, SPEED, THRUST
from propcli.report.report import Report
from propcli.solver.numerics.regression import polynomial_fit
from propcli.solver.tank.interaction import slipstream_speed
from propcli.solver.tank.runs import speed_groups

LIGHT_LOADING = 0.15  # C_T below which ratios to the thrust are noise
SAME_SPEED = 0.02
BLACK = 6
Colours = Mapping[SeriesName, int]


def figures(report: Report, groups: Sequence[SpeedGroup]) -> dict[str, Figure]:
    colours = {name: colour for colour, name in enumerate(dict.fromkeys(group.series for group in groups))}
    drawn = curve_figures.against_speed(report, colours)
    # Each draught has its own, as they would hide each other.
    for number, draught in enumerate(dict.fromkeys(group.series.draught for group in groups), 1):
        own = [group for group in groups if group.series.draught == draught]
        for name, figure in _of_runs_figures(own, colours).items():
            title = f"{figure.title}: {draught}" if draught else figure.title
            drawn[name if number == 1 else f"{name}_{number}"] = replace(figure, title=title)
    for table, draw in (
        ("taps", hull_figures.taps_figure),
        ("hull_pressure", hull_figures.hull_pressure_figure),
        ("hull_deduction", hull_figures.deduction_figure),
    ):
        if table in report.tables:
            drawn[table] = draw(report)
    return drawn


def _of_runs_figures(groups: Sequence[SpeedGroup], colours: Colours) -> dict[str, Figure]:
    drawn = {}
    varied = [group for group in groups if group.is_varied]
    single = [group for group in groups if not group.is_varied]
    if varied:
        drawn["factors"] = _factors(varied, colours)
    if single:
        drawn["factors_by_speed" if varied else "factors"] = _factors_by_speed(single, colours)
    if any(np.isfinite(entry.run.resistance) for group in groups for entry in group.entries):
        drawn["resistance"] = _resistance(varied or groups, colours)
    return drawn


class _GroupStyles:
    """A colour for each series and a marker for each speed. With only one series, the speeds take the colours too."""

    def __init__(self, groups: Sequence[SpeedGroup], colours: Colours) -> None:
        self.groups = groups
        speeds = np.array([group.speed for group in groups])
        self._is_one_series = len(colours) == 1
        parts = (
            [np.array([index]) for index in range(len(groups))]
            if self._is_one_series
            else speed_groups(speeds, SAME_SPEED)
        )
        self._speeds = [float(speeds[part].mean()) for part in parts]
        self._markers = {int(index): marker for marker, part in enumerate(parts) for index in part}
        self._colours = colours

    def colour(self, index: int) -> int:
        return index if self._is_one_series else self._colours[self.groups[index].series]

    def points(self, index: int, x: Array, y: Array) -> list[Mark]:
        group = self.groups[index]
        label = group.name if self._is_one_series else ""
        marks: list[Mark] = [Curve(x, y, label, self.colour(index), "open points", self._markers[index])]
        is_odd = np.array([entry.excluded or entry.is_outlier for entry in group.entries])
        if is_odd.any():
            marks.append(Curve(x[is_odd], y[is_odd], "outlier or excluded", BLACK, "crosses"))
        return marks

    def keys(self) -> list[Mark]:
        """Empty curves, which stand in the legend for the colours and the markers."""
        if self._is_one_series:
            return []
        shown = {group.series for group in self.groups}
        marks: list[Mark] = [
            Curve([], [], str(name), colour) for name, colour in self._colours.items() if name in shown
        ]
        for marker, speed in enumerate(self._speeds):
            marks.append(Curve([], [], f"{speed:.3g} m/s", None, "open points", marker))
        return marks


def _of_runs(group: SpeedGroup, name: str) -> Array:
    return np.array([row.get(name) for row in map(run_row, group.entries)], dtype=float)


def _fitted(group: SpeedGroup, loading: Array) -> dict[str, Array]:
    curves: dict[str, Array] = {}
    if group.wake_fit:
        u = slipstream_speed(loading, group.wake_fit.inflow.value)
        curves["w"] = 1 - group.wake_fit.inflow.value - group.wake_fit.slope.value * u
        if group.resistance_fit:
            curves["CG"] = group.resistance_fit.slope.value * u
            curves["t_T"] = curves["CG"] / np.where(loading > 0, loading, np.nan)
    return curves


def _factors(groups: Sequence[SpeedGroup], colours: Colours) -> Figure:
    styles = _GroupStyles(groups, colours)
    labels = {"w": "w", "t_T": "t_T", "t": "t", "CG": "C_G", "eta_R": "η_R", "eta_D": "η_D"}
    axes: list[Axes] = []
    for name, label in labels.items():
        marks: list[Mark] = []
        for index, group in enumerate(groups):
            x = _of_runs(group, "CT")
            y = _of_runs(group, name)
            if name not in ("w", "CG"):
                y = np.where(x > LIGHT_LOADING, y, np.nan)
            known = np.isfinite(x + y)
            if not known.any():
                continue
            marks += styles.points(index, x, y)
            loading = np.linspace(x[known].min(), x[known].max(), 60)
            fitted = _fitted(group, loading)
            if name == "eta_R" and known.sum() > 2:
                level, slope = polynomial_fit(x[known], y[known], 1).parameters
                fitted[name] = level + slope * loading
            if name in fitted:
                marks.append(Curve(loading, fitted[name], "", styles.colour(index)))
        if marks:
            axes.append(Axes("Loading C_T", label, [*styles.keys(), *marks]))
    return Figure("Self-propulsion factors against loading", axes or [Axes("Loading C_T", "w", [])], columns=3)


def _factors_by_speed(groups: Sequence[SpeedGroup], colours: Colours) -> Figure:
    axes: list[Axes] = []
    for name, label in curve_figures.FACTORS.items():
        marks: list[Mark] = []
        for series in dict.fromkeys(group.series for group in groups):
            own = [group for group in groups if group.series == series]
            speeds = [entry.run.speed for group in own for entry in group.entries]
            values = np.concatenate([_of_runs(group, name) for group in own])
            if np.isfinite(values).any():
                marks.append(Curve(speeds, values, str(series), colours[series], "open points"))
        if marks or not axes:
            axes.append(Axes(SPEED.axis(), label, marks))
    return Figure("Self-propulsion factors of the runs", axes)


def _resistance(groups: Sequence[SpeedGroup], colours: Colours) -> Figure:
    styles = _GroupStyles(groups, colours)
    marks = styles.keys()
    for index, group in enumerate(groups):
        runs = [entry.run.at_speed(group.speed) for entry in group.entries]
        thrust = np.array([run.thrust for run in runs])
        loading = _of_runs(group, "CT")
        colour = styles.colour(index)
        marks += styles.points(index, thrust, np.array([run.resistance for run in runs]))
        if group.resistance_fit:
            span = np.linspace(min(loading.min(), 0), loading.max(), 60)
            force = np.ptp(thrust) / np.ptp(loading)
            fitted = group.resistance_fit.unloaded.value + _fitted(group, span)["CG"]
            marks.append(Curve(span * force, fitted * force * group.rig.shafts, "", colour))
        if np.isfinite(group.resistance):
            marks.append(Curve([0, thrust.max()], [group.resistance] * 2, "", colour, "dotted"))
    axes = Axes(THRUST.axis(), FORCE.axis("R = F + T"), marks)
    return Figure("Resistance with the propeller working (dotted: towed)", [axes])
