"""`propcli powering`: a propeller between a hull and an engine."""

from propcli.analyses.powering import figures
from propcli.analyses.powering.engine import report_pull, report_top
from propcli.analyses.powering.ship import report_ship
from propcli.analyses.powering.speed_power import report_speed_power
from propcli.analyses.shared.reporting import analyse, own_keys, report_method
from propcli.case.schema.case import Case
from propcli.case.schema.powering import PoweringKeys
from propcli.errors import RefusalError
from propcli.model.demand import THRUST_KEYS, duty_of
from propcli.model.disagreements import tell_disagreements
from propcli.model.engine import drive_of
from propcli.model.method import BuiltMethod, method_of
from propcli.model.method_choice import MethodNeed
from propcli.model.model import Model
from propcli.model.ship import check_hull_keys, hull_of
from propcli.report.report import Report
from propcli.solver.cavitation.criteria import THRUST_LOSS_PERCENT, BurrillPoint
from propcli.solver.propeller.operating import RunningPoint
from propcli.solver.propeller.regression import PITCH_OUTSIDE

# Present, if only as blanks, in every summary.
SUMMARY = (
    *("top_speed", "top_rps", "top_brake_power", "limit", "trial_speed", "light_running_margin"),
    *("bollard_pull", "bollard_rps"),
)


def powering(case: Case, *, condition: str | None = None) -> Report:
    """Power and revolutions against speed; with an engine, the top speed, the light running margin and the pull."""
    return analyse(case, "powering", _analysis, condition)


def _analysis(model: Model, report: Report) -> None:
    keys = own_keys(model, PoweringKeys, "powering: {resistance: resistance.csv}")
    _check_keys(model, keys)
    report.summarise(**dict.fromkeys(SUMMARY))
    is_fixed = keys.pitch == "fixed"
    curve = method_of(model, MethodNeed.MEAN_LOADS if is_fixed else MethodNeed.ANY_PITCH)
    report_method(curve, report)
    check_hull_keys(model)
    hull = hull_of(model)
    model.use("wake_fraction", "eta_R", "shafts", "engine")
    if hull.has_resistance:
        model.use(*THRUST_KEYS)
    if model.has_ship:
        hull = report_ship(model, keys, curve, report)
    else:
        tell_disagreements(model, float(hull.speeds[-1]) if hull.has_resistance else 0.0)
    drive = drive_of(model, curve, hull, keys.pitch)
    points = report_speed_power(model, keys, drive, curve, report) if drive.hull.has_resistance else []
    fastest = points[-1] if points else None
    bollard = None
    if drive.engine:
        fastest = report_top(drive, report) if drive.hull.has_resistance else None
        pulling = report_pull(keys, drive, fastest, report)
        bollard = pulling[0] if pulling else None
        if fastest:
            points.append(fastest)
        points = points or pulling[-1:]
    if report.summary["top_speed"] is None and "speed_power" in report.tables and "speed" not in report.summary:
        _summarise_last_row(report)
    _check_cavitation(model, fastest, bollard, has_engine=bool(drive.engine), tows=not drive.hull.has_resistance)
    _tell_of_curve(curve, points, is_fixed, report)
    report.figures |= figures.figures(report, drive)


def _check_keys(model: Model, keys: PoweringKeys) -> None:
    resistance = model.condition.given("resistance")
    has_point = model.has_ship and duty_of(model) is not None
    if resistance and isinstance(resistance.value, float) and not has_point:
        raise RefusalError(resistance.key, "is one force; give a table of V and R")
    if not (resistance or has_point or model.condition.given("engine")):
        raise RefusalError(
            model.place_for("resistance"), "is missing; add a table of V and R, or an `engine` for the pull"
        )
    if keys.pitch != "fixed" and not model.condition.given("engine"):
        raise RefusalError("ship.engine", "is missing, and a controllable pitch needs its revolutions; add it")


def _summarise_last_row(report: Report) -> None:
    row = report.tables["speed_power"][-1]
    names = ("rps", "thrust", "torque", "power", "power_expected_error")
    report.summarise(speed=row["V"], **{name: row.get(name) for name in names})


def _tell_of_curve(curve: BuiltMethod, points: list[RunningPoint], is_fixed: bool, report: Report) -> None:
    """What the method says of itself at these points. A controllable blade is not at the pitch that it knows."""
    if curve.series:
        report.tell(*(each for each in curve.series.outside if is_fixed or each.code != PITCH_OUTSIDE))
    if not is_fixed:
        report.note(
            "controllable-optimistic",
            "A real controllable blade has a larger hub, and the wrong twist off design; the series is optimistic.",
        )
    for running in points:
        point = curve.solver.solve(running.advance_ratio, running.scale)
        report.tell(*point.notes)
        if is_fixed:
            report.tell(*point.warnings)


def _check_cavitation(
    model: Model, fastest: RunningPoint | None, bollard: RunningPoint | None, *, has_engine: bool, tows: bool
) -> None:
    depth = model.submergence()
    area = model.propeller.area_ratio
    if not (depth and area):
        return
    places = []
    is_serious = tows  # a ship that does not tow never pulls at the bollard for long
    if fastest and BurrillPoint.at(depth, fastest).loses_thrust(area):
        places.append("at the top speed" if has_engine else "at the highest speed")
        is_serious = True
    if bollard and BurrillPoint.at(depth, bollard).loses_thrust(area):
        places.append("at bollard pull")
    if places:
        tell = model.messages.warn if is_serious else model.messages.note
        tell(
            "burrill-limit",
            f"By Burrill's chart over {THRUST_LOSS_PERCENT}% of the back cavitates {' and '.join(places)}, "
            "and thrust may be lost; more blade area would help.",
        )
