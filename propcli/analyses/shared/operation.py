"""An operating point in a report."""

from propcli.model.operation import Operation
from propcli.report.report import Report


def report_operation(operation: Operation, report: Report) -> None:
    """What a ship's point rests on: its curve, and the scaling of its wake."""
    if operation.ship:
        report.summarise(open_water_curve=operation.ship.point.curve.name, wake_exponent=operation.ship.wake_exponent)
