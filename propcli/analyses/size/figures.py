import numpy as np

from propcli.report.figure import Axes, Curve, Figure, Mark
from propcli.report.quantities import LENGTH, REVOLUTIONS
from propcli.report.report import Report
from propcli.solver.cavitation.criteria import BURRILL_PERCENTS
from propcli.solver.numerics.datasets import dataset
from propcli.solver.powering.sizing import SeriesDesign, SizingLimits


def figures(report: Report, rules: SizingLimits, design: SeriesDesign) -> dict[str, Figure]:
    drawn = {"optimum": _optimum(report, rules, design)} if "sweep" in report.tables else {}
    return drawn | ({"burrill": _burrill(design)} if design.burrill else {})


def _optimum(report: Report, rules: SizingLimits, design: SeriesDesign) -> Figure:
    is_under_way = bool(design.running and design.running.speed)
    by_diameter = rules.revolutions[0] == rules.revolutions[1]
    free, unit, limits = ("diameter", 1, rules.diameters) if by_diameter else ("rps", 60, rules.revolutions)
    labels = {"eta0": "η₀", "pitch_ratio": "P/D", "area_ratio": "Area ratio"}
    axes: list[Axes] = []
    for name, label in labels.items():

        def values(table: str, name: str = name) -> np.ndarray:
            at_rest = name == "eta0" and not is_under_way
            return (
                1e3 * report.column(table, "thrust") / report.column(table, "power")
                if at_rest
                else report.column(table, name)
            )

        blades = report.column("sweep", "blades")
        x = unit * report.column("sweep", free)
        y = values("sweep")
        first = not axes
        marks: list[Mark] = [
            Curve(x[blades == z], y[blades == z], f"{z:g} blades" if first else "", colour)
            for colour, z in enumerate(np.unique(blades))
        ]
        chosen = report.column("candidates", "blades") == design.member.blades
        marks.append(
            Curve(
                unit * report.column("candidates", free)[chosen],
                values("candidates")[chosen],
                "chosen" if first else "",
                6,
                "points",
            )
        )
        marks += [
            Curve([unit * limit] * 2, [y.min(), y.max()], "limit" if first else "", None, "dashed")
            for limit in limits
            if 0.8 * x.min() < unit * limit < 1.2 * x.max()
        ]
        x_label = LENGTH.axis("Diameter") if by_diameter else REVOLUTIONS.axis(everyday=True)
        axes.append(Axes(x_label, label if name != "eta0" or is_under_way else "Thrust per power, N/kW", marks))
    return Figure("The optimum is flat: each point has the pitch and area that meet the duty", axes, columns=3)


def _burrill(design: SeriesDesign) -> Figure:
    assert design.burrill is not None
    chart = dataset("burrill")
    marks = [
        Curve(chart["sigma"], chart[f"tau_{p:g}"], f"{p:g}% of the back", colour)
        for colour, p in enumerate(BURRILL_PERCENTS)
    ]
    marks.append(Curve(chart["sigma"], chart["tau_merchant"], "limit for merchant ships", None, "dashed"))
    marks.append(
        Curve([design.burrill.sigma], [design.burrill.loading / design.member.area_ratio], "chosen", 6, "points")
    )
    return Figure(
        "Burrill's chart",
        [Axes("σ at 0.7R", "Thrust loading τ_c", marks, y_limits=(0, None))],
        footnote="The lines are an unverified fit to the chart.",
    )
