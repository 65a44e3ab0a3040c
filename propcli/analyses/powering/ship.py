"""The ship's point in each of its conditions."""

from dataclasses import replace
from functools import partial

from propcli.analyses.powering.speed_power import on_curve, power_error
from propcli.analyses.shared.conditions import report_conditions
from propcli.analyses.shared.reporting import sentence
from propcli.basics.demand import Control
from propcli.case.schema.powering import PoweringKeys
from propcli.errors import NoSolutionError
from propcli.model.condition import GivenValue, KeyOrigin
from propcli.model.demand import Duty, duty_of
from propcli.model.disagreements import tell_disagreements
from propcli.model.engine import drive_of
from propcli.model.method import BuiltMethod
from propcli.model.model import Model
from propcli.model.operation import tell_tip_speed
from propcli.model.ship import hull_of
from propcli.model.ship_point import ShipPoint, ship_point, tell_stator
from propcli.report.report import Report
from propcli.solver.powering.hull import Hull
from propcli.solver.propeller.operating import ImpossiblePointError


def report_ship(model: Model, keys: PoweringKeys, curve: BuiltMethod, report: Report) -> Hull:
    """Gives the hull with the factors that were found at the condition's point, which hold along the whole curve."""
    model = model.with_own(curve=curve.name)
    solve = partial(_point, keys=keys)
    point = None
    try:
        point = solve(model) if duty_of(model) else None
    except ImpossiblePointError:
        raise
    except NoSolutionError as error:
        report.fail("no-result", sentence(f"No result in the condition {model.condition.name}: {error}"))
    if point is None:
        report_conditions(model, None, report, solve)
        return _hull_at_highest_speed(model)
    running = point.running
    report.summarise(speed=running.speed, rps=running.rps, **running.loads())
    error_of_power = power_error(curve, running) if point.control is Control.THRUST else None
    if error_of_power:
        report.summarise(power_expected_error=error_of_power)
    report.tell(*running.performance.warnings, *running.performance.notes)
    tell_stator(model, point)
    tell_tip_speed(model, running)
    tell_disagreements(model, running.speed, running)
    report_conditions(model, point, report, solve)
    return point.hull if running.speed else _hull_at_highest_speed(model)


def _point(model: Model, keys: PoweringKeys) -> ShipPoint:
    """A controllable blade takes the factors that were found at its design pitch."""
    point = ship_point(model)
    if keys.pitch == "fixed":
        return point
    drive = drive_of(model, point.curve, point.hull, keys.pitch)
    if point.duty.speed:
        return replace(point, running=on_curve(drive, point.duty.demand_on(point.hull)))
    running = drive.absorbing(point.duty.loading.value)
    if running is None:
        raise point.duty.beyond_table(model, point.hull)
    return replace(point, running=running)


def _hull_at_highest_speed(model: Model) -> Hull:
    """For a condition that is not under way: the factors at the end of its table of resistance."""
    hull = hull_of(model)
    resistance = model.condition.given("resistance")
    if resistance is None:
        return hull
    speed = GivenValue("speed", float(hull.speeds[-1]), resistance.key, KeyOrigin.COMMAND)
    point = ship_point(model, Duty(speed, resistance))
    tell_stator(model, point)
    tell_disagreements(model, speed.value)
    return point.hull
