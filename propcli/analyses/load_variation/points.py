"""Self-propulsion points: between runs where the load was varied, and otherwise along the open-water curve."""

import math
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from operator import attrgetter

from propcli.analyses.load_variation.remarks import PLACES, TankRemarks
from propcli.analyses.load_variation.runs import propeller_factors
from propcli.analyses.load_variation.speeds import SpeedGroup
from propcli.errors import NoSolutionError
from propcli.report.report import Report
from propcli.solver.numerics.uncertain import UNKNOWN_ERROR, ErrorSource, Uncertain
from propcli.solver.tank.factors import RunFactors
from propcli.solver.tank.runs import TankRun, mean_run

# Shares of the thrust. A move of a tenth changes the true w by about 0.007, and so the power by about 0.5%.
SAFE_MOVE = 0.1
LONGEST_MOVE = 0.3
AS_RUN = "as run"


@dataclass(frozen=True)
class Displacement:
    """A point and its group after one small error. Each source moves a result by its weight times the change."""

    group: SpeedGroup
    factors: RunFactors
    weights: Mapping[ErrorSource, float]


@dataclass
class PropulsionPoint:
    """`held` is the reading that defines the point: thrust or tow_force."""

    factors: RunFactors
    held: str
    move: float | None = None  # the share of its thrust by which a single loading was moved to get here
    towing: float | None = None  # the tow force that was asked for, in N
    displaced: list[Displacement] | None = None  # None where the runs' scatter is not known

    @property
    def run(self) -> TankRun:
        return self.factors.run

    def with_errors(self, value: float, displaced: Iterable[float]) -> Uncertain:
        """A result of this point, from its value here and its value after each displacement."""
        if self.displaced is None:
            return Uncertain(value, UNKNOWN_ERROR)
        shifts: dict[ErrorSource, float] = {}
        for displacement, moved in zip(self.displaced, displaced, strict=True):
            shifts |= {source: weight * (moved - value) for source, weight in displacement.weights.items()}
        return Uncertain(value, shifts)

    def uncertain(self, name: str) -> Uncertain:
        """The value of this attribute of `factors`, which may be a dotted one."""
        read = attrgetter(name)
        return self.with_errors(read(self.factors), (read(each.factors) for each in self.displaced or ()))


def describe(group: SpeedGroup, run: TankRun, report: Report) -> RunFactors:
    """The factors of any run at the group's speed. Raises NoSolutionError."""
    return group.factors_of(run, propeller_factors(run, group.rig, report))


def as_run(group: SpeedGroup, report: Report) -> PropulsionPoint:
    if not group.used:
        raise NoSolutionError("every run is left out")
    run = mean_run([entry.run for entry in group.used], group.speed)
    return PropulsionPoint(describe(group, run, report), "tow_force" if group.has_tow_force else "thrust")


def point_where(group: SpeedGroup, held: str, value: float, report: Report) -> PropulsionPoint:
    """The point at which the reading `held`, thrust or tow_force, has this value in N. Raises NoSolutionError."""
    point = _point_where(group, held, value, report)
    if held == "tow_force":
        point.towing = value
    return point


def _point_where(group: SpeedGroup, held: str, value: float, report: Report) -> PropulsionPoint:
    if held == "tow_force" and not group.has_tow_force:
        given = [entry.run.given_deduction for entry in group.used]
        held = "thrust"
        value = (group.resistance - value) / (1 - sum(given) / max(len(given), 1)) / group.rig.shafts
        if math.isnan(value):
            raise NoSolutionError("it needs F, or else the towed resistance and thrust_deduction")
    if group.is_varied or held == "thrust":
        try:
            run = group.curves.where(held, value)
            return PropulsionPoint(describe(group, run, report), held)
        except NoSolutionError:
            if group.is_varied:
                raise
    return _moved(group, held, value, report)


def _moved(group: SpeedGroup, held: str, value: float, report: Report) -> PropulsionPoint:
    start = as_run(group, report)
    run = start.run
    t = start.factors.deduction
    thrust = value if held == "thrust" else run.thrust + (run.tow_force - value) / ((1 - t) * run.shafts)
    if math.isnan(thrust) or run.thrust <= 0:
        raise NoSolutionError("a single loading needs thrust, and the towed resistance or thrust_deduction")
    move = thrust / run.thrust - 1
    if abs(move) > LONGEST_MOVE:
        raise NoSolutionError(
            f"it needs a {held.replace('_', ' ')} of {value:.4g} N, and the only loading has "
            f"{getattr(run, held):.4g} N; add a run nearer to it",
            cause="far-from-run",
        )
    force = value if held == "tow_force" else run.tow_force - (1 - t) * run.shafts * (thrust - run.thrust)
    run = replace(group.rig.moved(run, thrust, start.factors.wake, start.factors.rotative), tow_force=force)
    return PropulsionPoint(describe(group, run, report), held, move)


def propulsion_points(
    group: SpeedGroup, correction: float, targets: Sequence[float], remarks: TankRemarks
) -> dict[str, PropulsionPoint]:
    """The points by name. `correction` is the skin-friction correction in N, or NaN if it is not known."""
    wanted = {f"thrust {thrust:g} N": ("thrust", thrust) for thrust in targets}
    if group.has_tow_force or any(math.isfinite(e.run.given_deduction + group.resistance) for e in group.used):
        ship = {"ship": ("tow_force", correction)} if math.isfinite(correction) else {}
        wanted = {"model": ("tow_force", 0.0)} | ship | wanted
    points = {}
    for name, (held, value) in wanted.items():
        try:
            point = point_where(group, held, value, remarks.report)
        except NoSolutionError as error:
            if name != "model":  # which nobody asked for, and most tests do not reach
                remarks.add(
                    "no-propulsion-point",
                    group.name,
                    f"No {name} point at {PLACES}: {error}.",
                    about=held + error.cause,
                    failure=True,
                )
            continue
        if abs(point.move or 0) > SAFE_MOVE:
            if name == "model":
                continue
            remarks.add(
                "run-moved-far",
                group.name,
                f"At {PLACES} the run is moved by {point.move:+.0%} in thrust to reach the {name} point, at constant "
                "t, w and η_R; check F and F_D, or add a run nearer to it.",
                about=held,
            )
        points[name] = point
    if not points and group.has_tow_force and not group.is_varied:
        with suppress(NoSolutionError):  # the run's own note says why
            points[AS_RUN] = as_run(group, remarks.report)
    return points
