from collections.abc import Mapping

import numpy as np

from propcli.report.figure import Axes, Curve, Figure, Mark, Style
from propcli.report.report import Report
from propcli.solver.propeller.method import Performance

QUANTITIES = (("KT", 1, "KT"), ("KQ", 10, "10 KQ"), ("eta0", 1, "η₀"))


def curve_marks(report: Report, table: str, style: Style, label: str, suffix: str = "") -> list[Mark]:
    """K_T, 10 K_Q and efficiency from a table, with one grey entry in the legend for the style."""
    j = report.column(table, "J")
    order = np.argsort(j)
    marks: list[Mark] = [
        Curve(j[order], factor * report.column(table, column + suffix)[order], "", colour, style)
        for colour, (column, factor, _) in enumerate(QUANTITIES)
    ]
    return [*marks, Curve([], [], label, None, style)] if len(j) else []


def diagram_axes(marks: list[Mark]) -> Axes:
    key = [Curve([], [], name, colour) for colour, (_, _, name) in enumerate(QUANTITIES)]
    return Axes("Advance ratio J", "KT, 10 KQ, η₀", [*key, *marks], y_limits=(0, None))


def loading_figure(points: Mapping[str, Performance]) -> Figure:
    loadings = {label: point.radial for label, point in points.items() if point.radial}
    quantities = {
        "circulation": "Circulation Γ / (n D²)",
        "lift_coefficient": "Lift coefficient",
        "thrust": "dKT / d(r/R)",
        "torque": "dKQ / d(r/R)",
    }
    axes = [
        Axes(
            "r/R",
            y_label,
            [
                Curve(
                    loading.radius_ratio,
                    getattr(loading, name),
                    label if name == "circulation" else "",
                    colour,
                    "joined points",
                )
                for colour, (label, loading) in enumerate(loadings.items())
            ],
        )
        for name, y_label in quantities.items()
    ]
    return Figure("Radial loading", axes)
