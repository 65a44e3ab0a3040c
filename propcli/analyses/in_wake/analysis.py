"""`propcli in-wake`: the propeller in a measured wake or swirl field."""

from typing import Any

from propcli.analyses.in_wake import tables
from propcli.analyses.in_wake.figures import figures
from propcli.analyses.in_wake.induced import report_induced_velocity
from propcli.analyses.shared.cavitation import MarginPoint, report_margins
from propcli.analyses.shared.reporting import analyse, own_keys, report_method, required, sentence
from propcli.analyses.shared.strength import beam_of, report_strength
from propcli.analyses.shared.wake import describe_wake
from propcli.case import limits
from propcli.case.schema.case import Case
from propcli.case.schema.in_wake import InWakeKeys
from propcli.errors import NoSolutionError, RefusalError
from propcli.model.method import BuiltMethod, method_of
from propcli.model.method_choice import MethodNeed
from propcli.model.model import Model
from propcli.model.operation import Operation, operation_of
from propcli.report.report import Report

# Present, if only as blanks, even where a point fails.
COLUMNS = ("power", "KT", "KQ", "force_y", "force_z", "w_nominal", "w_effective", "eta0", "eta_R")


def in_wake(case: Case, *, condition: str | None = None) -> Report:
    """Forces, effective wake and efficiencies at each operating point. The summary is that of the first."""
    return analyse(case, "in_wake", _analysis, condition)


def _analysis(model: Model, report: Report) -> None:
    keys = own_keys(model, InWakeKeys, "in_wake: {speed: 1.0, rps: 10}")
    inflow = model.inflow if model.has_ship else required(model.inflow, "inflow", "inflow: wake.csv")
    varies_round_disc = bool((inflow and inflow.is_survey) or model.condition.value("shaft_angle"))
    method = _method(model, keys, varies_round_disc, report)
    points = keys.operating_points
    if keys.induced_at is not None and len(points) * len(keys.induced_at) > limits.RESULT_ROWS:
        raise RefusalError(
            "in_wake.induced_at",
            f"has {len(keys.induced_at):,} places for each of {len(points):,} operating points, and the limit is "
            f"{limits.RESULT_ROWS:,} in all; give fewer of either",
        )
    operations: dict[int, Operation] = {}
    for number, own in enumerate(points, 1):
        row: dict[str, Any] = {"point": number, "speed": own.get("speed"), "rps": None, "thrust": None, "torque": None}
        try:
            operation = operation_of(model.at_point(**own), method)
            operations[number] = operation
            row |= tables.forces(model, operation)
            tables.report_details(model, number, operation, report)
            if keys.induced_at is not None:
                report_induced_velocity(model, keys.induced_at, operation.flow, number, report)
            row |= tables.factors(operation, report)
            row |= tables.errors(method, operation, row["J"], row["eta0"], report)
            row |= tables.ship_columns(operation)
        except NoSolutionError as error:
            report.fail("no-result", sentence(f"{_name_of(number, own)}: {error}"))
        row |= {name: None for name in COLUMNS if name not in row}
        report.add_rows("operating_points", [row], headline=len(points) > 1)
    first = report.tables["operating_points"][0]
    report.summarise(**{name: value for name, value in first.items() if name != "point"})
    if operations:
        operation = next(iter(operations.values()))
        inflow = operation.inflow
        if operation.ship:
            report.summarise(open_water_curve=operation.ship.point.curve.name)
    if inflow:
        describe_wake(model, inflow, report)
    report.figures |= figures(model, operations, report)
    _report_limits(model, method, operations, report)


def _name_of(number: int, own: dict[str, float]) -> str:
    given = [f"{value:g} m/s" if name == "speed" else f"{name} {value:g}" for name, value in own.items()]
    return f"Point {number} ({', '.join(given)})" if given else "No result"


def _method(model: Model, keys: InWakeKeys, varies_round_disc: bool, report: Report) -> BuiltMethod:
    needs_disc = varies_round_disc or keys.induced_at is not None
    method = method_of(model, MethodNeed.SIDE_FORCES if needs_disc else MethodNeed.LOADING)
    if keys.induced_at is not None and not method.disc:
        raise RefusalError("in_wake.induced_at", "needs the disc method; set solver.method to disc, or remove it")
    if varies_round_disc and method.panel:
        report.warn(
            "no-side-forces",
            "The panel method takes the wake's circumferential mean, so side forces are not computed; "
            "`propcli blade-rate` gives them.",
        )
    report_method(method, report)
    return method


def _report_limits(model: Model, method: BuiltMethod, operations: dict[int, Operation], report: Report) -> None:
    """Strength and cavitation, for a case that gives a material or an immersion."""
    if model.propeller.material and model.propeller.blade:
        for number, operation in operations.items():
            report_strength(model, beam_of(model, operation.flow, operation.running.scale), report, point=number)
    elif model.propeller.material:
        report.note("no-geometry", "There is no geometry, so propeller.material gives no mass or stress.")
    if operations and model.submergence():
        points = [
            MarginPoint(each.flow.advance_ratio, each.running.scale, each.inflow_for) for each in operations.values()
        ]
        report_margins(model, method, points, report, warned=len(points))
