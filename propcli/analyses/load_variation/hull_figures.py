"""The figures of a hull's pressure and thrust deduction."""

import numpy as np

from propcli.report.figure import Axes, Curve, Figure, Mark
from propcli.report.quantities import LENGTH
from propcli.report.report import Report


def _by_loading(report: Report, table: str, column: str) -> list[Curve]:
    """A curve along the hull for each speed and loading in the table."""
    speeds = np.nan_to_num(report.column(table, "V"))
    x, loadings, values = (report.column(table, name) for name in ("x", "CT", column))
    curves = []
    for colour, (speed, loading) in enumerate(sorted(set(zip(speeds, loadings, strict=True)))):
        label = f"C_T = {loading:.3g}"
        if len(set(speeds)) > 1:
            label += f", {speed:.3g} m/s"
        rows = (speeds == speed) & (loadings == loading)
        curves.append(Curve(x[rows], values[rows], label, colour))
    return curves


def taps_figure(report: Report) -> Figure:
    change = Axes(LENGTH.axis("x"), "Cp less its value at zero thrust", _by_loading(report, "taps", "Cp_change"))
    return Figure(
        "Pressure taps",
        [change, Axes(LENGTH.axis("x"), "t_P arising ahead of x", _by_loading(report, "taps", "t_P_ahead"))],
    )


def hull_pressure_figure(report: Report) -> Figure:
    curves = _by_loading(report, "hull_pressure", "Cp")
    x = np.asarray(curves[0].x)
    radius = report.column("hull_pressure", "r")[: len(x)]
    stern = x > x[-1] - 0.2 * np.ptp(x)
    whole: list[Mark] = [Curve(x, curves[0].y, "bare hull")]
    if "hull_against_measured" in report.tables:
        at, measured = (report.column("hull_against_measured", name) for name in ("x", "Cp_measured"))
        whole.append(Curve(at, measured, "measured", 1, "open points"))
    near = [Curve(x[stern], np.asarray(c.y)[stern], c.label, c.colour) for c in curves]
    outline = Curve(np.append(x, x[::-1]), np.append(radius, -radius[::-1]), colour=None)
    axes = [
        Axes(LENGTH.axis("x"), LENGTH.axis("r"), [outline], equal=True),
        Axes(LENGTH.axis("x"), "Cp", whole),
        Axes(LENGTH.axis("x"), "Cp", near, "The stern, by loading"),
    ]
    return Figure("Hull pressure in potential flow", axes, columns=1)


def deduction_figure(report: Report) -> Figure:
    inflow = report.column("hull_deduction", "U")
    first = inflow == inflow[0]
    labels = {
        "t_zeroth": "Lagally, zeroth order",
        "t_first": "Lagally, first order",
        "t_pressure": "integrated pressure",
        "t_T_measured": "t_T from the runs",
    }
    loading = report.column("hull_deduction", "CT")[first]
    marks = []
    for colour, (name, label) in enumerate(labels.items()):
        values = report.column("hull_deduction", name)[first]
        if np.isfinite(values).any():
            marks.append(Curve(loading, values, label, colour, "joined points"))
    if "pressure_deduction" in report.tables:
        taps = (report.column("pressure_deduction", name) for name in ("CT", "t_P"))
        marks.append(Curve(next(taps), next(taps), "t_P from the taps", 6, "open points"))
    return Figure(
        f"Thrust deduction from the hull's shape, U = {inflow[0]:.3f}",
        [Axes("Loading C_T", "t", marks, y_limits=(0, None))],
    )
