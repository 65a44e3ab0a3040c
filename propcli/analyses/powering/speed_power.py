"""The revolutions and power at each of a list of speeds."""

import math
from functools import partial
from typing import Any

from propcli.analyses.shared.reporting import sentence
from propcli.basics.demand import Control, Demand
from propcli.case import limits
from propcli.case.schema.powering import PoweringKeys
from propcli.errors import NoSolutionError, RefusalError
from propcli.model.demand import Duty, with_likely_unit
from propcli.model.method import BuiltMethod
from propcli.model.model import Model
from propcli.report.report import Report
from propcli.solver.powering.matching import Drive
from propcli.solver.propeller.operating import RunningPoint, judge

OFF_CURVE = "J is off the propeller's curve"
SHOWN = (
    *("V", "R", "rps", "pitch_ratio", "power", "power_expected_error", "brake_power"),
    *("eta0", "eta_D", "within_limits"),
)


def report_speed_power(
    model: Model, keys: PoweringKeys, drive: Drive, curve: BuiltMethod, report: Report
) -> list[RunningPoint]:
    """Gives the points that were found."""
    points = []
    rows = []
    failed: dict[str, tuple[NoSolutionError, list[str]]] = {}
    speeds = keys.speeds or drive.hull.speeds.tolist()
    if len(speeds) > limits.OPERATING_POINTS:
        raise RefusalError(
            "powering.speeds",
            f"is missing, and the table of resistance has {len(speeds):,} speeds, where at most "
            f"{limits.OPERATING_POINTS:,} are solved; list those that you need",
        )
    for speed in speeds:
        row: dict[str, Any] = {"V": speed, "R": drive.hull.resistance(speed)}
        try:
            running = _steady(model, drive, speed)
        except NoSolutionError as error:
            failed.setdefault(error.cause, (error, []))[1].append(f"{speed:.4g}")
        else:
            points.append(running)
            row |= _columns(drive, curve, running)
        rows.append(row)
    for first_error, speeds in failed.values():
        report.fail("no-result", sentence(f"No result at {', '.join(speeds)} m/s: {first_error}"))
    report.add_rows("speed_power", rows, headline=True, shown=SHOWN)
    return points


def on_curve(drive: Drive, demand: Demand) -> RunningPoint:
    """The judged point that meets this demand. Raises NoSolutionError."""
    running = drive.meeting(demand)
    judge(running, demand)
    if not running.performance.is_on_curve:
        raise NoSolutionError(f"{OFF_CURVE}; extend that, or choose another pitch or series")
    return running


def _steady(model: Model, drive: Drive, speed: float) -> RunningPoint:
    thrust = drive.hull.thrust(speed)
    if math.isnan(thrust):
        raise NoSolutionError(f"the table of resistance ends at {drive.hull.speeds[-1]:.4g} m/s; extend it")
    resistance = model.condition.given("resistance")
    assert resistance is not None
    return with_likely_unit(
        model, Duty(None, resistance), Demand(speed, Control.THRUST, thrust), partial(on_curve, drive)
    )


def _columns(drive: Drive, curve: BuiltMethod, running: RunningPoint) -> dict[str, Any]:
    effective_power = drive.hull.resistance(running.speed) * running.speed
    efficiency = running.performance.efficiency
    row = {
        "rps": running.rps,
        "pitch_ratio": running.performance.pitch_ratio,
        "J": running.advance_ratio,
        **running.loads(),
        "brake_power": drive.brake_power(running),
        "effective_power": effective_power,
        "eta0": efficiency,
        "eta_D": effective_power / (drive.hull.shafts * running.power),
        "within_limits": drive.is_within(running) if drive.engine else None,
    }
    error = power_error(curve, running)
    return row | {"power_expected_error": error} if error else row


def power_error(curve: BuiltMethod, running: RunningPoint) -> float | None:
    """The expected error of the power at a given thrust, in W, where the method has a band."""
    band = curve.solver.solve(running.advance_ratio, running.scale).expected_error()
    efficiency = running.performance.efficiency
    return running.power * band.efficiency / efficiency if band and efficiency else None
