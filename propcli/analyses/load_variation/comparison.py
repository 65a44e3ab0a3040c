"""Each configuration over the reference, at the same draught, speed and kind of point."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from propcli.analyses.load_variation.points import AS_RUN, PropulsionPoint, as_run, point_where
from propcli.analyses.load_variation.remarks import PLACES, TankRemarks
from propcli.analyses.load_variation.rows import draught_cell
from propcli.analyses.load_variation.series import REACH, SCALINGS, TankSeries, covers
from propcli.analyses.load_variation.speeds import SpeedGroup
from propcli.errors import NoSolutionError
from propcli.report.report import Report
from propcli.solver.numerics.uncertain import Uncertain
from propcli.solver.tank.along_speed import AlongSpeed

CONFIDENCE = 0.95
# Each ratio's attribute of RunFactors, and the power of speed that it goes as at equal coefficients.
RATIOS = {
    "eta_R_ratio": ("rotative", 0),
    "eta0_ratio": ("propeller.open_efficiency", 0),
    "eta_H_ratio": ("hull_efficiency", 0),
    "eta_D_ratio": ("propulsive_efficiency", 0),
    "one_minus_t_ratio": ("net_thrust_share", 0),
    "inverse_one_minus_w_ratio": ("wake_gain", 0),
    "n_ratio": ("run.rps", 1),
    "T_ratio": ("run.thrust", 2),
}
ALONG_SPEED = ("model", "ship")  # the kinds of point that lie on a curve against speed
SHOWN = (
    *("V", "draught", "configuration", "over", "point", "eta_R_ratio", "eta0_ratio", "eta_H_ratio", "n_ratio"),
    *("power_ratio", "power_ratio_se", "ship_power_ratio", "ship_power_ratio_se", "significant"),
)
# From an attribute of RunFactors and its power of speed, to its value at the speed of the comparison.
Reader = Callable[[str, int], Uncertain]


def compare(own: TankSeries, base: TankSeries, tolerance: float, remarks: TankRemarks) -> None:
    """A row for each of `own`'s speeds and points, at the base's nearest speed if that is near, and else at its own."""
    reach = max(tolerance, REACH)
    for group, points in zip(own.groups, own.points, strict=True):
        index = int(np.argmin([abs(other.speed - group.speed) for other in base.groups]))
        nearest = base.groups[index]
        is_near = abs(nearest.speed / group.speed - 1) <= reach
        speed = nearest.speed if is_near else group.speed
        try:
            pairs: dict[str, tuple[Reader, Reader]] = {}
            for name, point in points.items():
                if name in ALONG_SPEED and covers([each for each, _ in base.points_named(name)], speed, reach):
                    pairs[name] = (_along(own, name, speed), _along(base, name, speed))
                elif is_near and name in base.points[index] and point.held == "thrust" and group.is_varied:
                    pairs[name] = _at_thrust(own, group, base, nearest, point.run.thrust, remarks.report)
                elif is_near and name in base.points[index]:
                    pairs[name] = (
                        _alone(own, group, point, speed),
                        _alone(base, nearest, base.points[index][name], speed),
                    )
            if not (pairs or is_near):
                raise NoSolutionError("the speeds differ")
            pairs = pairs or _other_common_point(own, group, base, nearest, remarks.report)
        except NoSolutionError as error:
            text = f"{PLACES} is not compared with {base.name.configuration}: {error}."
            remarks.add("not-compared", group.name, text, about=error.cause)
            continue
        rows = [_row(own, base, name, speed, *readers) for name, readers in pairs.items()]
        remarks.report.add_rows("comparison", rows, headline=True, shown=SHOWN)


def _row(own: TankSeries, base: TankSeries, name: str, speed: float, ours: Reader, theirs: Reader) -> dict[str, Any]:
    row: dict[str, Any] = {"V": speed, "configuration": own.name.configuration, "over": base.name.configuration}
    row["point"] = name
    for column, attribute in RATIOS.items():
        row[column] = ours(*attribute).value / (theirs(*attribute).value or math.nan)
    row |= _tested("power_ratio", ours("power", 3), theirs("power", 3))
    is_predicted = all(covers([each.group for each in series.predictions()], speed) for series in (own, base))
    if own.predictions() and base.predictions():
        row |= {"ship_power_ratio": None, "ship_power_ratio_se": None}
    if name == "ship" and is_predicted:
        row |= _tested("ship_power_ratio", ship_power(own).through(speed), ship_power(base).through(speed))
        for scaling in SCALINGS if SCALINGS[1] in own.ships else ():
            powers = [ship_power(series, scaling).through(speed).value for series in (own, base)]
            row[f"ship_power_ratio_{scaling}"] = powers[0] / powers[1]
    return row | draught_cell(own.name)


def ship_power(series: TankSeries, scaling: str = "") -> AlongSpeed:
    """The ship's delivered power against the model's speed."""
    return series.ship_curve(lambda prediction: prediction.power, 3, scaling)


def _tested(name: str, power: Uncertain, base: Uncertain) -> dict[str, Any]:
    change = power.log() - base.log()
    if math.isnan(change.value):
        return {name: None}
    ratio = change.exp()
    return {name: ratio.value, f"{name}_se": ratio.error, "significant": change.differs_from_zero(CONFIDENCE)}


def _along(series: TankSeries, name: str, speed: float) -> Reader:
    return lambda attribute, exponent: series.point_curve(name, attribute, exponent).through(speed)


def _alone(series: TankSeries, group: SpeedGroup, point: PropulsionPoint, speed: float) -> Reader:
    """A single point, taken to the speed along the towed curve if there is one."""
    single = TankSeries(series.name, [group], series.scatter, series.full_scale, [{AS_RUN: point}])
    return _along(single, AS_RUN, speed)


def _at_thrust(
    own: TankSeries, group: SpeedGroup, base: TankSeries, nearest: SpeedGroup, thrust: float, report: Report
) -> tuple[Reader, Reader]:
    """Both at this thrust, at the speed of `nearest`. At the same loading C_T, the coefficients are the same."""

    def reader(series: TankSeries, tested: SpeedGroup) -> Reader:
        ratio = nearest.speed / tested.speed
        point = series.scatter.attach(tested, point_where(tested, "thrust", thrust / ratio**2, report))
        return lambda attribute, exponent: point.uncertain(attribute) * ratio**exponent

    return reader(own, group), reader(base, nearest)


def _other_common_point(
    own: TankSeries, group: SpeedGroup, base: TankSeries, nearest: SpeedGroup, report: Report
) -> dict[str, tuple[Reader, Reader]]:
    if len(group.used) == len(nearest.used) == 1:
        ours, theirs = (
            _alone(series, tested, series.scatter.attach(tested, as_run(tested, report)), nearest.speed)
            for series, tested in ((own, group), (base, nearest))
        )
        return {AS_RUN: (ours, theirs)}
    thrusts = [[entry.run.thrust for entry in each.used] or [0.0] for each in (group, nearest)]
    middle = (max(map(min, thrusts)) + min(map(max, thrusts))) / 2
    return {f"thrust {middle:.4g} N": _at_thrust(own, group, base, nearest, middle, report)}
