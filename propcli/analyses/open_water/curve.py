"""The points of a curve, each solved once."""

import math
from collections.abc import Sequence

from propcli.case.schema.open_water import DEFAULT_STEP, OpenWaterKeys
from propcli.errors import NoSolutionError
from propcli.model.method import BuiltMethod
from propcli.model.model import Model
from propcli.report.report import Report
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.identity import HIGHEST_ADVANCE_RATIO
from propcli.solver.propeller.method import Performance

DESIGN_SHARE = 0.75  # of the pitch ratio: a usual working point


class SolvedCurve:
    """One method at one scale. Each J is solved once."""

    def __init__(self, method: BuiltMethod, scale: Scale, report: Report) -> None:
        self.method = method
        self.scale = scale
        self.report = report
        self._points: dict[float, Performance | None] = {}
        self._faults: dict[float, str] = {}

    def at(self, advance_ratio: float) -> Performance | None:
        if advance_ratio not in self._points:
            try:
                self._points[advance_ratio] = self.method.solver.solve(advance_ratio, self.scale)
            except NoSolutionError as error:
                self._points[advance_ratio] = None
                self._faults[advance_ratio] = str(error)
        return self._points[advance_ratio]

    def report_on(self, listed: Sequence[float], *, asked: bool) -> list[Performance]:
        """A curve that nobody listed runs from end to end, so what holds only at its ends is a note."""
        points = list(filter(None, map(self.at, listed)))
        for fault in dict.fromkeys(self._faults[j] for j in listed if j in self._faults):
            failed = ", ".join(f"{j:g}" for j in listed if self._faults.get(j) == fault)
            self.report.fail("no-result", f"No result at J = {failed}: {fault}.")
        working = points if asked else points[len(points) * 3 // 5 :][:1]
        self.report.tell(*(warning for point in working for warning in point.warnings))
        elsewhere = (warning for point in points for warning in point.warnings if warning not in self.report.messages)
        self.report.tell(*[warning.as_note() for warning in elsewhere])
        self.report.tell(*(note for point in points for note in point.notes))
        return points

    def to_zero_thrust(self) -> list[float]:
        """Round values of J within the method's range, as far as the first without thrust."""
        low, high = self.method.solver.advance_range
        steps = [round(step * DEFAULT_STEP, 10) for step in range(round(HIGHEST_ADVANCE_RATIO / DEFAULT_STEP))]
        listed: list[float] = []
        for advance_ratio in [low, *(j for j in steps if low < j < high), high][: None if high < math.inf else -1]:
            listed.append(advance_ratio)
            point = self.at(advance_ratio)
            failing = len(listed) >= 10 and not any(map(self.at, listed[-10:]))
            if failing or (point and point.kt <= 0):
                break
        return listed


def design_point(model: Model, keys: OpenWaterKeys, curve: SolvedCurve, points: Sequence[Performance]) -> Performance:
    usual = DESIGN_SHARE * model.propeller.pitch_ratio if model.propeller.blade else 0.0
    nearest = min(points, key=lambda point: abs(point.advance_ratio - usual))
    return next(iter(curve.report_on([] if keys.design_J is None else [keys.design_J], asked=True)), nearest)
