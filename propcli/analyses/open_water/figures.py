import numpy as np

from propcli.analyses.shared.curve_figures import QUANTITIES, curve_marks, diagram_axes
from propcli.report.figure import Band, Figure
from propcli.report.report import Report


def diagram(report: Report) -> Figure:
    marks = [
        *curve_marks(report, "open_water", "line", f"{report.summary['method']} method"),
        *curve_marks(report, "open_water_ship", "dashed", "full scale"),
        *curve_marks(report, "against_series", "dotted", "series regression", "_series"),
        *curve_marks(report, "against_measured", "open points", "measured", "_measured"),
    ]
    if np.isfinite(report.column("open_water", "KT_expected_error")).any():
        j = report.column("open_water", "J")
        order = np.argsort(j)
        for colour, (column, factor, _) in enumerate(QUANTITIES):
            value, error = (
                factor * report.column("open_water", column + end)[order] for end in ("", "_expected_error")
            )
            marks.append(Band(j[order], value - error, value + error, "", colour))
        marks.append(Band([], [], [], "expected error", None))
    footnote = " ".join(message.text for message in report.messages if message.code == "unverified-geometry")
    return Figure("Open-water diagram", [diagram_axes(marks)], footnote=footnote)
