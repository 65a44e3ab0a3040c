"""One configuration at one draught: its self-propulsion points and its ship at each speed, and between speeds."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from propcli.analyses.load_variation.campaign import SeriesName
from propcli.analyses.load_variation.points import PropulsionPoint, propulsion_points
from propcli.analyses.load_variation.prediction import FullScale, ShipPrediction, skin_friction_correction
from propcli.analyses.load_variation.remarks import PLACES, TankRemarks
from propcli.analyses.load_variation.rigs import TankPropellers
from propcli.analyses.load_variation.scatter import RunScatter
from propcli.analyses.load_variation.speeds import SpeedGroup
from propcli.analyses.load_variation.towed import ResistanceTest
from propcli.errors import NoSolutionError
from propcli.solver.numerics.uncertain import Uncertain
from propcli.solver.tank.along_speed import AlongSpeed

REACH = 0.04  # how far beyond its tested speeds a series is followed
SCALINGS = ("ittc78", "ittc99")


@dataclass
class TankSeries:
    """`points` are by name at each group's speed. `ships` are the predictions by each scaling of the wake."""

    name: SeriesName
    groups: list[SpeedGroup]
    scatter: RunScatter
    full_scale: FullScale | None
    points: list[dict[str, PropulsionPoint]] = field(default_factory=list)
    ships: dict[str, list[ShipPrediction]] = field(default_factory=dict)

    @property
    def scaling(self) -> str:
        """The one that was chosen, if this series has it."""
        chosen = self.full_scale.keys.wake_scaling if self.full_scale else SCALINGS[0]
        return chosen if chosen in self.ships else SCALINGS[0]

    def predictions(self, scaling: str = "") -> list[ShipPrediction]:
        """By this scaling or else the chosen one. A series without fins has only ITTC 1978's."""
        return self.ships.get(scaling or self.scaling) or self.ships.get(SCALINGS[0], [])

    def points_named(self, name: str) -> list[tuple[SpeedGroup, PropulsionPoint]]:
        return [(group, points[name]) for group, points in zip(self.groups, self.points, strict=True) if name in points]

    def point_curve(self, name: str, attribute: str, exponent: int) -> AlongSpeed:
        """An attribute of the factors at the points of this name. It goes as V to `exponent` at equal coefficients."""
        tested = self.points_named(name)
        values = [point.uncertain(attribute) for _, point in tested]
        return self._curve([group for group, _ in tested], values, exponent, at_ship_load=name == "ship")

    def ship_curve(self, read: Callable[[ShipPrediction], Uncertain], exponent: int, scaling: str = "") -> AlongSpeed:
        """Against the model's speed."""
        predictions = self.predictions(scaling)
        values = list(map(read, predictions))
        return self._curve([each.group for each in predictions], values, exponent, at_ship_load=True)

    def _curve(
        self, groups: Sequence[SpeedGroup], values: Sequence[Uncertain], exponent: int, *, at_ship_load: bool
    ) -> AlongSpeed:
        """Thrust and power follow the faired resistance, which has more points than the runs and so shows any hump."""
        towed = groups[0].towed.resistance
        follows_resistance = exponent >= 2

        def trend(speed: float) -> float:
            if towed is None or not follows_resistance:
                return speed**exponent
            resistance = towed.faired_at(speed)
            if at_ship_load and self.full_scale:
                scaled = self.full_scale.at(groups[0], speed, resistance).resistance
                resistance = scaled if scaled > 0 else resistance
            return resistance * speed ** (exponent - 2)

        is_measured = towed is not None and len(towed.speeds) > 1
        return AlongSpeed(np.array([group.speed for group in groups]), values, trend, is_measured)


def covers(groups: Sequence[SpeedGroup], speed: float, reach: float = REACH) -> bool:
    return bool(groups) and groups[0].speed * (1 - reach) <= speed <= groups[-1].speed * (1 + reach)


def analyse_series(
    groups: list[SpeedGroup], rigs: TankPropellers, test: ResistanceTest, remarks: TankRemarks
) -> TankSeries:
    name = groups[0].series
    full_scale = FullScale(test.ship, test.form_factor) if test.ship and test.form_factor else None
    scatter = RunScatter(groups, rigs.test_of(name.configuration), remarks.report)
    series = TankSeries(name, groups, scatter, full_scale)
    section = rigs.model_of(name.configuration).propeller.section
    for group in groups:
        correction = skin_friction_correction(full_scale.of(group) if full_scale else None, group)
        points = propulsion_points(group, correction, test.keys.target_thrust, remarks)
        series.points.append({label: scatter.attach(group, point) for label, point in points.items()})
        if full_scale is None:
            continue
        try:
            if "ship" not in points or math.isnan(group.resistance):
                raise NoSolutionError("it needs the ship's self-propulsion point and the towed resistance")
            prediction = ShipPrediction(full_scale, section, group, points["ship"])
            prediction.check(remarks)
            series.ships.setdefault(SCALINGS[0], []).append(prediction)
        except NoSolutionError as error:
            text = f"No prediction at {PLACES}: {error}."
            remarks.add("no-prediction", group.name, text, about=error.cause, failure=True)
    return series


def scale_wake_as(series: TankSeries, bare: TankSeries | None, remarks: TankRemarks) -> None:
    """Adds the predictions in which only the bare hull's wake is scaled (theory/tank.md, equation 13)."""
    own = series.predictions(SCALINGS[0])
    of_bare = bare.predictions(SCALINGS[0]) if bare else []
    try:
        if not (bare and all(covers([each.group for each in of_bare], one.group.speed) for one in own)):
            raise NoSolutionError("the configuration without fins was not run at all its speeds")
        # 1 is added, as a curve along speed must be positive.
        change = bare.ship_curve(
            lambda p: p.uncertain("wake") - p.point.uncertain("wake") + Uncertain(1.0), 0, "ittc78"
        )
        scaled = [replace(each, wake_change=change.through(each.group.speed) - Uncertain(1.0)) for each in own]
        for each in scaled:
            each.check(remarks)
        series.ships[SCALINGS[1]] = scaled
    except NoSolutionError as error:
        if series.full_scale and series.full_scale.keys.wake_scaling == SCALINGS[1]:
            remarks.add(
                "wake-scaled-by-ittc78",
                str(series.name),
                f"The wake of {PLACES} is scaled by ITTC 1978, and not as asked, since {error}; add those runs.",
            )
