"""Each configuration over the first, at the same speed and the same kind of point."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from propcli.analyses.load_variation.points import AS_RUN, PropulsionPoint, as_run, point_where
from propcli.analyses.load_variation.remarks import PLACES, TankRemarks
from propcli.analyses.load_variation.scatter import RunScatter, error_of
from propcli.analyses.load_variation.speeds import SpeedGroup
from propcli.errors import NoSolutionError
from propcli.report.report import Report
from propcli.solver.numerics.regression import is_significant
from propcli.solver.tank.factors import RunFactors
from propcli.solver.tank.interaction import Estimate

CONFIDENCE = 0.95
SHOWN = (
    *("V", "configuration", "over", "point", "eta_R_ratio", "eta0_ratio", "eta_H_ratio", "n_ratio"),
    *("power_ratio", "power_ratio_se", "ship_power_ratio", "ship_power_ratio_se", "significant"),
)


@dataclass
class SpeedOutcome:
    """What one speed's runs gave. `ship_power` has only the error that the runs give it."""

    group: SpeedGroup
    points: dict[str, PropulsionPoint]
    scatter: RunScatter
    ship_power: Estimate | None = None


def compare_configurations(outcomes: Sequence[SpeedOutcome], tolerance: float, remarks: TankRemarks) -> None:
    first = outcomes[0].group.configuration
    baselines = [outcome for outcome in outcomes if outcome.group.configuration == first]
    for own in (outcome for outcome in outcomes if outcome.group.configuration != first):
        base = min(baselines, key=lambda other: abs(other.group.speed - own.group.speed))
        speed = own.group.speed / base.group.speed
        try:
            if abs(speed - 1) > max(tolerance, 1e-9):
                raise NoSolutionError("the speeds differ")
            pairs: Mapping[str, Sequence[PropulsionPoint]] = {
                name: (point, base.points[name]) for name, point in own.points.items() if name in base.points
            }
            pairs = pairs or _other_common_point(own, base, remarks.report)
        except NoSolutionError as error:
            remarks.add(
                "not-compared", own.group.name, f"{PLACES} is not compared with {first}: {error}.", about=error.cause
            )
            continue
        rows = []
        for name, (point, theirs) in pairs.items():
            row = {"V": base.group.speed, "configuration": own.group.configuration, "over": first, "point": name}
            row |= _ratios(point.factors, theirs.factors)
            powers = [Estimate(each.run.power, error_of(each, "power")) for each in (point, theirs)]
            row |= _tested("power_ratio", powers, (point, theirs), speed)
            if name == "ship" and own.ship_power and base.ship_power:
                row |= _tested("ship_power_ratio", [own.ship_power, base.ship_power], (point, theirs), speed)
            rows.append(row)
        remarks.report.add_rows("comparison", rows, headline=True, shown=SHOWN)


def _other_common_point(
    own: SpeedOutcome, base: SpeedOutcome, report: Report
) -> Mapping[str, Sequence[PropulsionPoint]]:
    groups = own.group, base.group
    if len(own.group.used) == len(base.group.used) == 1:
        name = AS_RUN
        points = [as_run(group, report) for group in groups]
    else:
        thrusts = [[entry.run.thrust for entry in group.used] or [0.0] for group in groups]
        middle = (max(map(min, thrusts)) + min(map(max, thrusts))) / 2
        name = f"thrust {middle:.4g} N"
        points = [point_where(group, "thrust", middle, report) for group in groups]
    return {name: [each.scatter.attach(each.group, point) for each, point in zip((own, base), points, strict=True)]}


def _tested(name: str, powers: Sequence[Estimate], points: Sequence[PropulsionPoint], speed: float) -> dict[str, Any]:
    if not all(power.value > 0 for power in powers):
        return {name: None}
    ratio = powers[0].value / powers[1].value / speed**3
    errors = [(ratio * power.error / power.value, point.freedom) for power, point in zip(powers, points, strict=True)]
    error = math.hypot(*(error for error, _ in errors))
    significant = is_significant(ratio - 1, errors, CONFIDENCE) if math.isfinite(error) else None
    return {name: ratio, f"{name}_se": error, "significant": significant}


def _ratios(own: RunFactors, base: RunFactors) -> dict[str, float]:
    """Each factor over the base's. The small difference in speed is taken out of the revolutions and the thrust."""

    def ratio(value: float, of_base: float) -> float:
        return value / of_base if of_base else math.nan

    speed = own.run.speed / base.run.speed
    wake = (1 - base.wake) / (1 - own.wake)
    hull = ratio(own.hull_efficiency, base.hull_efficiency)
    return {
        "eta_R_ratio": ratio(own.rotative, base.rotative),
        "eta0_ratio": ratio(own.propeller.open_efficiency, base.propeller.open_efficiency),
        "eta_H_ratio": hull,
        "eta_D_ratio": ratio(own.propulsive_efficiency, base.propulsive_efficiency),
        "one_minus_t_ratio": hull / wake,
        "inverse_one_minus_w_ratio": wake,
        "n_ratio": ratio(own.run.rps, base.run.rps) / speed,
        "T_ratio": ratio(own.run.thrust, base.run.thrust) / speed**2,
    }
