"""The curve beside the case's test, and beside its series' regression."""

from collections.abc import Sequence

import numpy as np

from propcli.analyses.open_water.curve import SolvedCurve
from propcli.basics.efficiency import efficiency
from propcli.errors import UnusableError
from propcli.model.measured import measured_curve, tell_scale_of_test
from propcli.model.method import series_curve
from propcli.model.model import Model
from propcli.report.report import Report
from propcli.solver.numerics.arrays import rms
from propcli.solver.propeller.method import Performance

LOWEST_COMPARED_THRUST = 0.01  # K_T below which an error in percent says nothing


def compare(model: Model, curve: SolvedCurve, points: Sequence[Performance], report: Report) -> None:
    test = model.propeller.test
    if test:
        measured = test.table
        tested = np.array([measured["J"], measured["KT"], measured["KQ"]]).T
        tell_scale_of_test(model)
        if test.diameter and np.ptp(measured["J"]):
            fitted = measured_curve(model)
            tested[:, 1:] += [fitted.scale_shift(j, curve.scale) for j in measured["J"]]
        _add_comparison("measured", tested.tolist(), curve, report)
    if model.propeller.series and not curve.method.series:
        try:
            regression = series_curve(model)
        except UnusableError:
            return
        inside = [point.advance_ratio for point in points if point.advance_ratio <= regression.advance_range[1]]
        theirs = [regression.solve(j, curve.scale) for j in inside]
        report.tell(*(message.as_note() for point in theirs for message in (*point.warnings, *point.notes)))
        _add_comparison("series", [(point.advance_ratio, point.kt, point.kq) for point in theirs], curve, report)


def _add_comparison(source: str, reference: Sequence[Sequence[float]], curve: SolvedCurve, report: Report) -> None:
    rows = []
    for j, kt, kq in reference:
        point = curve.at(j)
        if point:
            loaded = kt > LOWEST_COMPARED_THRUST and kq > 0
            rows.append(
                {
                    "J": j,
                    "KT": point.kt,
                    f"KT_{source}": kt,
                    "KT_error_pct": 100 * (point.kt / kt - 1) if loaded else None,
                }
                | {"KQ": point.kq, f"KQ_{source}": kq, "KQ_error_pct": 100 * (point.kq / kq - 1) if loaded else None}
                | {"eta0": point.efficiency, f"eta0_{source}": efficiency(j, kt, kq)}
            )
    table = f"against_{source}"
    report.add_rows(table, rows, headline=True)
    for name in ("KT", "KQ") if rows else ():
        gap = rms(report.column(table, name) - report.column(table, f"{name}_{source}"))
        report.summarise(**{f"{name}_rms_from_{source}": gap})
