"""What the engine gives at full throttle: the top speed, the light running margin and the pull."""

from typing import Any

import numpy as np

from propcli.analyses.powering.speed_power import OFF_CURVE
from propcli.case.schema.powering import PoweringKeys
from propcli.report.report import Report
from propcli.solver.powering.matching import Drive
from propcli.solver.propeller.operating import RunningPoint

VERY_LIGHT = 0.1  # a light running margin
STALLED = 0.5  # of the rated revolutions, below which no diesel gives its rated torque
STALLED_AT_REST = 0.25
BELOW_TABLE = 0.97  # of its lowest speed
PULL_SPEEDS = 11


def report_top(drive: Drive, report: Report) -> RunningPoint | None:
    """Gives the point at the top speed, if there is one."""
    engine = drive.engine
    assert engine is not None
    calm = drive.in_calm_water()
    top = drive.top()
    trial = calm.top()
    found = {"top speed": top, "trial speed": trial}
    absorbing = None
    if not drive.propeller.pitch_range:
        absorbing = found["light running margin"] = calm.absorbing(engine.power)
    beyond = [name for name, running in found.items() if running is None]
    if beyond:
        report.warn(
            "resistance-too-short",
            f"The table of resistance ends before the engine's power does, so there is no {' or '.join(beyond)}; "
            "extend it.",
        )
    if top and (not top.performance.is_on_curve or top.rps < STALLED * engine.rps):
        cause = OFF_CURVE
        if top.performance.is_on_curve:
            cause = f"its torque limit holds it to {top.rps / engine.rps:.0%} of its revolutions"
        report.fail(
            "engine-stalled",
            f"The engine cannot drive this propeller: {cause}. "
            "Check its power and gear_ratio, or size the propeller for it.",
        )
        return None
    if top:
        report.summarise(
            top_speed=top.speed, top_rps=top.rps, top_brake_power=drive.brake_power(top), limit=engine.limit_at(top)
        )
    if top and top.speed < BELOW_TABLE * drive.hull.speeds[0]:
        report.warn(
            "below-resistance-table",
            "The top speed is below the table, where the resistance is only taken to go as V²; extend it.",
        )
    if trial and trial.performance.is_on_curve:
        report.summarise(trial_speed=trial.speed)
    if absorbing and absorbing.performance.is_on_curve:
        _report_margin(absorbing.rps / engine.rps - 1, report)
    return top


def _report_margin(margin: float, report: Report) -> None:
    report.summarise(light_running_margin=margin)
    if margin < -1e-4:
        report.alarm(
            "heavy-running",
            f"The propeller is too heavy: its light running margin is {margin:.1%}, where engine makers ask 3 to 7%. "
            "Lower the pitch.",
        )
    elif margin > VERY_LIGHT:
        report.note(
            "light-running",
            "The propeller runs light, and leaves power unused; unless it must tow, more pitch is faster.",
        )


def report_pull(keys: PoweringKeys, drive: Drive, top: RunningPoint | None, report: Report) -> list[RunningPoint]:
    """Gives the point at the bollard and then those of the table, or none if there is no bollard pull."""
    hull = drive.hull
    engine = drive.engine
    assert engine is not None
    report.note(
        "pull-optimistic", "A real diesel has less than its rated torque at low revolutions, so the pull is optimistic."
    )
    reach = 0.0
    if hull.has_resistance:
        reach = top.speed if top else hull.speeds[-1]
    speeds = keys.towing_speeds or np.unique(np.linspace(0, reach, PULL_SPEEDS)).tolist()
    points = [drive.full_throttle(speed) for speed in speeds]
    is_asked_for = bool(keys.towing_speeds) or not hull.has_resistance
    rows = [_pull_row(drive, each, drive.pull(each, keys.bollard_thrust_deduction, top)) for each in points]
    report.add_rows("pull", rows, headline=is_asked_for)
    bollard = drive.full_throttle(0.0)
    if not all(each.performance.is_on_curve for each in (bollard, *points)):
        tell = report.fail if is_asked_for else report.note
        tell("no-pull", f"There is no pull where {OFF_CURVE}.")
    if not bollard.performance.is_on_curve:
        return []
    if not hull.has_resistance and bollard.rps < STALLED_AT_REST * engine.rps:
        report.fail(
            "engine-stalled",
            f"The engine cannot turn this propeller: its torque limit holds it to {bollard.rps / engine.rps:.0%} "
            "of its revolutions. Check its power and gear_ratio.",
        )
        return []
    report.summarise(bollard_pull=drive.pull(bollard, keys.bollard_thrust_deduction, top), bollard_rps=bollard.rps)
    return [bollard, *(each for each in points if each.performance.is_on_curve)]


def _pull_row(drive: Drive, running: RunningPoint, pull: float) -> dict[str, Any]:
    assert drive.engine is not None
    point = running.performance
    row = {
        "rps": running.rps,
        "pitch_ratio": point.pitch_ratio,
        "thrust": running.thrust,
        "nozzle_thrust": None if point.nozzle_kt is None else point.nozzle_kt * running.unit_force,
        "brake_power": drive.brake_power(running),
        "pull": 0.0 if abs(pull) < 1e-6 * running.thrust else pull,  # at the top speed it is only round-off
        "limit": drive.engine.limit_at(running),
    }
    return {"V": running.speed} | (row if point.is_on_curve else dict.fromkeys(row))
