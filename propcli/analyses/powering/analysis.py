"""`propcli powering`: a propeller between a hull and an engine."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from propcli.analyses.powering import figures
from propcli.analyses.shared.depth import submergence_of
from propcli.analyses.shared.hull_duty import hull_of
from propcli.analyses.shared.methods import MethodChoice, build_method, scale_at, series_curve
from propcli.analyses.shared.reporting import reporting, required
from propcli.case.schema.case import Case
from propcli.case.schema.powering import PoweringKeys
from propcli.errors import NoSolutionError, RefusalError
from propcli.report.report import Report
from propcli.solver.cavitation.criteria import BurrillPoint
from propcli.solver.powering.matching import Drive, Engine, Propeller, State
from propcli.solver.propeller.method import PropellerMethod
from propcli.solver.propeller.regression import PITCH_OUTSIDE

VERY_LIGHT = 0.1  # a light running margin
SUMMARY = (
    "top_speed",
    "top_rps",
    "top_brake_power",
    "limit",
    "trial_speed",
    "light_running_margin",
    "bollard_pull",
    "bollard_rps",
)
STALLED = 0.5  # of the rated revolutions, below which no diesel gives its rated torque
OFF_CURVE = "J is off the propeller's curve"


def powering(case: Case) -> Report:
    """Power and revolutions against speed; with an engine, the top speed, the light running margin and the pull."""
    with reporting(case, "powering") as report:
        keys = required(case.keys(PoweringKeys), "powering", "powering: {resistance: resistance.csv}")
        if isinstance(keys.resistance, float):
            raise RefusalError("powering.resistance", "is one force; give a table of V and R")
        if keys.resistance is None and keys.engine is None:
            raise RefusalError("powering.resistance", "is missing; add a table of V and R, or an `engine` for the pull")
        report.summarise(**dict.fromkeys(SUMMARY))
        method, drive = _drive(case, keys, report)
        states = _report_speed_power(keys, drive, method, report) if drive.hull.has_resistance else []
        if drive.engine:
            top = _report_top(drive, report) if drive.hull.has_resistance else None
            pulling = _report_pull(keys, drive, top, report)
            _check_cavitation(
                case, drive, {"at the top speed": top, "at bollard pull": next(iter(pulling), None)}, report
            )
            states += [top] if top else []
            report.note(
                "pull-optimistic",
                "A real diesel has less than its rated torque at low revolutions, so the pull is optimistic.",
            )
        else:
            _check_cavitation(case, drive, {"at the highest speed": states[-1] if states else None}, report)
        for state in states or (pulling[-1:] if drive.engine else []):
            point = method.solve(state.advance_ratio, replace(drive.scale, rps=state.rps))
            report.tell(*point.warnings * (keys.pitch == "fixed"))
            report.tell(*point.notes)
        report.figures |= figures.figures(report, drive)
    return report


def _drive(case: Case, keys: PoweringKeys, report: Report) -> tuple[PropellerMethod, Drive]:
    given, controllable, scale = case.propeller, keys.pitch != "fixed", scale_at(case, 1.0)
    by_test = given.measured is not None and not controllable and not case.solver.read_by("panel").anchor
    name = case.solver.method or (
        "measured" if by_test else "series" if given.series and not case.solver.read_by("panel").anchor else "panel"
    )
    if name == "disc" and case.solver.calibrate not in (None, "none"):
        raise RefusalError("solver.calibrate", "is not for powering; use the reference itself, as solver.method")
    if controllable and name != "series":
        raise RefusalError("powering.pitch", "can change only for a series, by the series method; remove it")
    method = build_method(case, MethodChoice(case, name), report)
    if name == "series":
        method = curve = series_curve(case, "ittc78")
        propeller = Propeller.of_member(curve.member, curve.pitch_ratio, controllable=controllable)
        report.tell(*(each for each in curve.outside if not (controllable and each.code == PITCH_OUTSIDE)))
    else:
        propeller = Propeller.of_method(method, given.blade.at(0.7).pitch.item() if given.blade else math.nan)
    if controllable:
        report.note(
            "controllable-optimistic",
            "A real controllable blade has a larger hub, and the wrong twist off design; the series is optimistic.",
        )
    engine = None
    if rated := keys.engine:
        rps = rated.rps / rated.gear_ratio
        engine = Engine(rps, rated.power * rated.transmission / (2 * math.pi * rps), rated.transmission)
    hull = hull_of(case, keys, "powering", None, report)
    return method, Drive(propeller, hull, engine, scale, case.water.properties.density, keys.pitch == "combinator")


def _report_speed_power(keys: PoweringKeys, drive: Drive, method: PropellerMethod, report: Report) -> list[State]:
    hull, states, rows = drive.hull, [], []
    missing: dict[str, list[str]] = {}
    for speed in keys.speeds or hull.speeds.tolist():
        resistance = hull.resistance(speed)
        row: dict[str, Any] = {"V": speed, "R": resistance}
        try:
            if math.isnan(resistance):
                raise NoSolutionError(f"the table of resistance ends at {hull.speeds[-1]:.4g} m/s; extend it")
            if not (state := drive.steady(speed)).is_known:
                raise NoSolutionError(f"{OFF_CURVE}; extend that, or choose another pitch or series")
        except NoSolutionError as error:
            missing.setdefault(str(error), []).append(f"{speed:.4g}")
        else:
            states.append(state)
            row |= {
                "rps": state.rps,
                "pitch_ratio": state.pitch_ratio,
                "J": state.advance_ratio,
                "thrust": state.thrust,
            }
            row |= {"torque": state.torque, "power": state.power, "brake_power": drive.brake_power(state)}
            row |= {"effective_power": resistance * speed, "eta0": state.efficiency}
            row |= {"eta_D": resistance * speed / (hull.shafts * state.power)}
            row["within_limits"] = drive.is_within(state) if drive.engine else None
            if band := method.solve(state.advance_ratio, replace(drive.scale, rps=state.rps)).expected_error():
                row["power_expected_error"] = state.power * band.efficiency / state.efficiency
        rows.append(row)
    for reason, speeds in missing.items():
        report.fail("no-result", f"No result at {', '.join(speeds)} m/s: {reason}.")
    shown = (
        "V",
        "R",
        "rps",
        "pitch_ratio",
        "power",
        "power_expected_error",
        "brake_power",
        "eta0",
        "eta_D",
        "within_limits",
    )
    report.add_rows("speed_power", rows, headline=True, shown=shown)
    return states


def _report_top(drive: Drive, report: Report) -> State | None:
    engine, calm = drive.engine, drive.in_calm_water()
    assert engine is not None
    top, trial = drive.top(), calm.top()
    absorbing = None if drive.propeller.pitch_range else calm.absorbing(engine.power)
    found = {"top speed": top, "trial speed": trial} | (
        {} if drive.propeller.pitch_range else {"light running margin": absorbing}
    )
    if beyond := [name for name, state in found.items() if state is None]:
        report.warn(
            "resistance-too-short",
            "The table of resistance ends before the engine's power does, so there is no "
            f"{' or '.join(beyond)}; extend it.",
        )
    if top and (not top.is_known or top.rps < STALLED * engine.rps):
        cause = (
            f"its torque limit holds it to {top.rps / engine.rps:.0%} of its revolutions" if top.is_known else OFF_CURVE
        )
        report.fail(
            "engine-stalled",
            f"The engine cannot drive this propeller: {cause}. Check its power and gear_ratio, or size the "
            "propeller for it.",
        )
        return None
    if top:
        report.summarise(
            top_speed=top.speed, top_rps=top.rps, top_brake_power=drive.brake_power(top), limit=drive.limit_of(top)
        )
        if top.speed < drive.hull.speeds[0] * 0.97:
            report.warn(
                "below-resistance-table",
                "The top speed is below the table, where the resistance is only taken to go as V²; extend it.",
            )
    if trial and trial.is_known:
        report.summarise(trial_speed=trial.speed)
    if absorbing and absorbing.is_known:
        report.summarise(light_running_margin=(margin := absorbing.rps / engine.rps - 1))
        if margin < -1e-4:
            report.alarm(
                "heavy-running",
                f"The propeller is too heavy: its light running margin is {margin:.1%}, where engine makers "
                "ask 3 to 7%. Lower the pitch.",
            )
        elif margin > VERY_LIGHT:
            report.note(
                "light-running",
                "The propeller runs light, and leaves power unused; unless it must tow, more pitch is faster.",
            )
    return top


def _report_pull(keys: PoweringKeys, drive: Drive, top: State | None, report: Report) -> list[State]:
    hull, at_rest, rows, states = drive.hull, keys.bollard_thrust_deduction, [], []
    assert drive.engine is not None
    reach = top.speed if top else hull.speeds[-1] if hull.has_resistance else 0.0
    for speed in keys.towing_speeds or np.unique(np.linspace(0, reach, 11)).tolist():
        state = drive.full_throttle(speed)
        deduction = (
            np.interp(speed, [0, top.speed], [at_rest, hull.factors_at(top.speed).deduction]) if top else at_rest
        )
        pull = hull.shafts * state.thrust * (1 - deduction) - (hull.resistance(speed) if hull.has_resistance else 0)
        row = {
            "rps": state.rps,
            "pitch_ratio": state.pitch_ratio,
            "thrust": state.thrust,
            "nozzle_thrust": state.nozzle_thrust,
        }
        rows.append(
            {
                "V": speed,
                **row,
                "brake_power": drive.brake_power(state),
                "pull": round(pull, 0 if abs(pull) < 1e-6 * state.thrust else 9),
                "limit": drive.limit_of(state),
            }
        )
        if state.is_known:
            states.append(state)
        else:
            rows[-1] = dict.fromkeys(rows[-1]) | {"V": speed}
    report.add_rows("pull", rows, headline=bool(keys.towing_speeds) or not hull.has_resistance)
    bollard = drive.full_throttle(0.0)
    if not bollard.is_known or len(states) < len(rows):
        tell = report.note if hull.has_resistance and not keys.towing_speeds else report.fail
        tell("no-pull", f"There is no pull where {OFF_CURVE}.")
    if not bollard.is_known:
        return []
    if not hull.has_resistance and bollard.rps < STALLED**2 * drive.engine.rps:
        report.fail(
            "engine-stalled",
            "The engine cannot turn this propeller: its torque limit holds it to "
            f"{bollard.rps / drive.engine.rps:.0%} of its revolutions. Check its power and gear_ratio.",
        )
        return []
    report.summarise(bollard_pull=hull.shafts * bollard.thrust * (1 - at_rest), bollard_rps=bollard.rps)
    return [bollard, *states]


def _check_cavitation(case: Case, drive: Drive, states: dict[str, State | None], report: Report) -> None:
    depth, given = submergence_of(case), case.propeller
    area = given.area_ratio or (given.blade and given.blade.area_ratio)
    beyond = []
    for name, state in states.items():
        if depth and area and state:
            thrust = state.thrust - np.nan_to_num(state.nozzle_thrust)
            advance = state.advance_ratio * state.rps * case.diameter
            point = BurrillPoint.of(depth, thrust, advance, state.rps, case.diameter, state.pitch_ratio)
            beyond += [name] * (not area >= point.area_ratio(10))
    if beyond:
        # A ship that does not tow never pulls at the bollard for long.
        tell = report.note if beyond == ["at bollard pull"] and drive.hull.has_resistance else report.warn
        tell(
            "burrill-limit",
            f"By Burrill's chart over 10% of the back cavitates {' and '.join(beyond)}, and thrust may be "
            "lost; more blade area would help.",
        )
