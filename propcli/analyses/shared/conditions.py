"""The table of a ship's conditions, for the commands that take them all together."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from propcli.analyses.shared.reporting import sentence
from propcli.basics.messages import Level
from propcli.errors import NoSolutionError, UnusableError
from propcli.model.condition import KeyOrigin, condition_of
from propcli.model.demand import duty_of
from propcli.model.disagreements import tell_disagreements
from propcli.model.engine import engine_of
from propcli.model.model import Model
from propcli.model.refusals import as_case_error
from propcli.model.ship_point import ShipPoint, ship_point
from propcli.report.report import Report
from propcli.report.view import Excerpt

EXCERPT = Excerpt(
    "In each condition",
    "conditions",
    ("condition", "share", "speed", "thrust", "rps", "power", "brake_power", "within_limits", "eta0"),
)
RESULTS = ("speed", "thrust", "rps", "power", "torque", "w", "t", "eta_R", "J", "eta0", "brake_power", "within_limits")
ENGINE_ALLOWANCE = 0.002  # a point that was designed to the rating lands on either side of it
POINT_KEYS = ("speed", "thrust", "power", "resistance")


def report_conditions(
    model: Model, leading: ShipPoint | None, report: Report, solve: Callable[[Model], ShipPoint] = ship_point
) -> None:
    """`leading` is the point in the model's own condition, and `solve` finds that in any other."""
    ship = model.case.ship
    assert ship is not None
    rows = []
    for name in ship.condition_names:
        own = model if name == model.condition.name else _in_condition(model, name)
        point = leading if own is model else _point(own, solve, report)
        row = {"condition": name, "share": ship.share_of(name), **dict.fromkeys(RESULTS)}
        rows.append(row | _columns(own, point, report) if point else row)
    report.add_rows("conditions", rows, headline=True, shown=EXCERPT.columns)


def _in_condition(model: Model, name: str) -> Model:
    """The point that the command's own keys set is the leading condition's. What it has set for itself holds in all."""
    condition = condition_of(model.case, model.command, name).without(KeyOrigin.COMMAND, "rps").yielding(*POINT_KEYS)
    settings = {each: model.condition.value(each) for each in ("curve", "stator_angles") if model.condition.given(each)}
    return replace(model.silenced(), condition=condition.with_own(model.command, **settings))


def _point(model: Model, solve: Callable[[Model], ShipPoint], report: Report) -> ShipPoint | None:
    """Tells any warning that is this condition's alone, under its name."""
    name = model.condition.name
    if duty_of(model) is None:
        report.warn(
            "no-point",
            f"The condition {name} has no speed or no loading, so its row is blank; add them.",
            "ship.conditions",
        )
        return None
    try:
        point = solve(model)
    except NoSolutionError as error:
        report.fail("no-result", sentence(f"No result in the condition {name}: {error}"))
        return None
    except UnusableError as refusal:
        report.fail("no-result", f"No result in the condition {name}: {as_case_error(model.case, refusal)}.")
        return None
    tell_disagreements(model, point.running.speed, point.running)
    told = set(report.messages)
    for message in (*model.messages, *point.running.performance.warnings):
        if message not in told and (message.level is not Level.NOTE or message.code == "keys-disagree"):
            report.tell(replace(message, text=f"[{name}] {message.text}"))
    return point


def _columns(model: Model, point: ShipPoint, report: Report) -> dict[str, Any]:
    running = point.running
    factors = point.hull.factors_at(running.speed)
    row = {
        "speed": running.speed,
        "rps": running.rps,
        **running.loads(),
        "w": factors.wake,
        "t": factors.deduction,
        "eta_R": factors.rotative,
        "J": running.advance_ratio,
        "eta0": running.performance.efficiency,
    }
    engine = engine_of(model)
    if engine is None:
        return row
    model.use("engine")
    is_within = engine.can_drive(running, ENGINE_ALLOWANCE)
    if not is_within:
        report.warn(
            "beyond-engine",
            f"The condition {model.condition.name} takes {running.rps / engine.rps:.1%} of the engine's rated "
            f"revolutions and {running.torque / engine.torque:.1%} of its torque; lower its speed, or change the "
            "propeller or the engine.",
            "ship.engine",
        )
    return row | {"brake_power": running.power / engine.transmission, "within_limits": is_within}


def conditions_excerpt(report: Report) -> list[Excerpt]:
    """For a view. A single row would only repeat the answer."""
    return [EXCERPT] if len(report.tables.get("conditions", ())) > 1 else []
