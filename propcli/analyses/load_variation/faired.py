"""Each series' faired curves against speed, and the self-propulsion points that stand far off them."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from propcli.analyses.load_variation.comparison import ship_power
from propcli.analyses.load_variation.points import AS_RUN
from propcli.analyses.load_variation.remarks import PLACES, TankRemarks
from propcli.analyses.load_variation.series import TankSeries
from propcli.solver.numerics.fairing import faired

ROWS = 21
POINTS_FOR_A_PARABOLA = 6
# Each column's attribute of RunFactors, and the departure from its curve that nobody need look into.
FACTORS = {
    "w": ("wake", 0.01),
    "t": ("deduction", 0.02),
    "eta_R": ("rotative", 0.015),
    "eta_D": ("propulsive_efficiency", math.inf),
}
NEAR_TOWED_RUN = 0.04  # in speed


def faired_point(series: TankSeries) -> str | None:
    """The kind of point that the curves go through."""
    return next((name for name in ("ship", "model", AS_RUN) if len(series.points_named(name)) > 1), None)


def report_faired(series: TankSeries, towed_strays: Sequence[float], remarks: TankRemarks) -> None:
    """`towed_strays` are the speeds of towed runs that the user has been told of, and that spoil t."""
    kind = faired_point(series)
    if kind is None:
        return
    groups, points = zip(*series.points_named(kind), strict=True)
    tested = np.array([group.speed for group in groups])
    speeds = np.linspace(tested[0], tested[-1], ROWS)
    columns: dict[str, Any] = {"V": speeds}
    for column, (attribute, negligible) in FACTORS.items():
        values = np.array([getattr(point.factors, attribute) for point in points])
        known = np.flatnonzero(np.isfinite(values))
        columns[column] = np.full(ROWS, math.nan)
        if len(known) < 2:
            continue
        fairing = faired(tested[known], values[known], 2 if len(known) >= POINTS_FOR_A_PARABOLA else 1, negligible)
        columns[column] = fairing.curve(speeds)
        for index in known[fairing.strays]:
            if column == "t" and any(abs(stray / tested[index] - 1) < NEAR_TOWED_RUN for stray in towed_strays):
                continue
            group = groups[index]
            runs = ", ".join(entry.label for entry in group.used[:6])
            off = values[index] - fairing.curve(tested[index])
            remarks.add(
                "point-off-curve",
                f"{column} by {off:+.3f} at {group.name} (run {runs})",
                f"A self-propulsion point is far off the curve of the other speeds: {PLACES}. Check its readings and "
                "the towed run at that speed, or list its runs under `exclude`.",
            )
    curves = {"n": series.point_curve(kind, "run.rps", 1), "power": series.point_curve(kind, "power", 3)}
    if series.full_scale and len(series.predictions()) > 1:
        columns["speed"] = speeds * math.sqrt(series.full_scale.keys.scale)
        curves["rpm"] = series.ship_curve(lambda prediction: prediction.rpm, 1)
        curves["delivered_power"] = ship_power(series)
    for column, curve in curves.items():
        is_covered = (speeds >= curve.speeds[0] - 1e-9) & (speeds <= curve.speeds[-1] + 1e-9)
        columns[column] = np.where(is_covered, [curve.faired(speed).value for speed in speeds], math.nan)
    name = series.name
    labels = {"draught": name.draught or None, "configuration": name.configuration or None, "point": kind}
    rows = [labels | {column: values[row] for column, values in columns.items()} for row in range(ROWS)]
    remarks.report.add_rows("faired", rows)
