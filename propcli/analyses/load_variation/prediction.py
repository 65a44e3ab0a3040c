"""The ship's speed and power, and its load-variation coefficients."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from propcli.analyses.load_variation.plausible import fault_of
from propcli.analyses.load_variation.points import PropulsionPoint, point_where
from propcli.analyses.load_variation.remarks import PLACES, TankRemarks
from propcli.analyses.load_variation.speeds import SpeedGroup
from propcli.basics.constants import KNOT
from propcli.case.schema.tank_campaign import FullScaleKeys
from propcli.errors import NoSolutionError
from propcli.model.water import ship_water
from propcli.report.report import Report
from propcli.solver.numerics.uncertain import ErrorSource, Uncertain
from propcli.solver.propeller.friction import ReferenceSection
from propcli.solver.propeller.operating import RunningPoint
from propcli.solver.tank.factors import RunFactors
from propcli.solver.tank.interaction import Estimate
from propcli.solver.tank.ittc78 import Extrapolation, LoadCoefficients, TestedShip, speed_coefficients

ADDED_RESISTANCE = (-0.1, 0.1, 0.2)  # shares of the ship's
WAKE_STEP = 1e-4
UNCORRECTED = "The propeller's curve is not corrected to full scale; add propeller.blades and reference_section."


@dataclass(frozen=True)
class FullScale:
    """The ship at one draught."""

    keys: FullScaleKeys
    form_factor: Estimate

    @cached_property
    def _ship(self) -> TestedShip:
        keys = self.keys
        assert keys.length and keys.wetted_surface
        return TestedShip(
            scale=keys.scale,
            length=keys.length,
            wetted_surface=keys.wetted_surface,
            form_factor=self.form_factor.value,
            hull_roughness=keys.roughness,
            frontal_area=keys.frontal_area,
            has_rudder=keys.rudder,
            correlation_allowance=keys.correlation_allowance,
            water=ship_water(keys.water),
            bilge_keel_area=keys.bilge_keel_area,
            air_drag=keys.air_drag_coefficient,
        )

    def of(self, group: SpeedGroup) -> Extrapolation:
        return self.at(group, group.speed, group.resistance)

    def at(self, group: SpeedGroup, speed: float, resistance: float) -> Extrapolation:
        """From any speed and resistance of the model, in the group's water."""
        return Extrapolation(self._ship, group.water, speed, resistance)

    def with_form_factor_off(self) -> "FullScale":
        """The ship with a form factor that is one standard error higher."""
        return FullScale(self.keys, Estimate(self.form_factor.value + self.form_factor.error, 0.0))


@dataclass(frozen=True)
class ShipPrediction:
    """The ship at one speed of the model. With `wake_change`, that and not ITTC 1978 takes its wake to the ship."""

    ship: FullScale
    section: ReferenceSection | None
    group: SpeedGroup
    point: PropulsionPoint
    wake_change: Uncertain | None = None

    @cached_property
    def scaled(self) -> Extrapolation:
        return self.ship.of(self.group)

    @cached_property
    def trial(self) -> RunningPoint:
        return self._running(self.group, self.point.factors)

    def _running(self, group: SpeedGroup, factors: RunFactors, added: float = 0.0) -> RunningPoint:
        if not (math.isfinite(factors.deduction + factors.rotative) and max(factors.deduction, factors.wake) < 1):
            raise NoSolutionError("the model's t, w or η_R is undefined; it takes T, Q and the towed resistance")
        rig = replace(group.rig, scale=replace(group.rig.scale, rps=factors.run.rps))
        change = self.wake_change.value if self.wake_change else None
        scaled = self.ship.of(group)
        return scaled.predict(rig, self.section, factors.wake, factors.deduction, factors.rotative, added, change)

    @cached_property
    def _displaced(self) -> list[RunningPoint]:
        return [self._running(each.group, each.factors) for each in self.point.displaced or ()]

    @cached_property
    def _further_errors(self) -> list[tuple[RunningPoint, Uncertain]]:
        """The point after another kind of error, and the weight of each source in that change."""
        errors = []
        if self.ship.form_factor.error:
            other = replace(self, ship=self.ship.with_form_factor_off())
            errors.append((other.trial, Uncertain(0.0, {ErrorSource(("k", self.group.series.draught)): 1.0})))
        if self.wake_change:
            other = replace(self, wake_change=Uncertain(self.wake_change.value + WAKE_STEP))
            errors.append((other.trial, self.wake_change.through(0.0, 1 / WAKE_STEP)))
        return errors

    def uncertain(self, name: str) -> Uncertain:
        """The value of this attribute of one shaft's RunningPoint."""
        value = getattr(self.trial, name)
        found = self.point.with_errors(value, (getattr(each, name) for each in self._displaced))
        for other, weights in self._further_errors:
            found += weights * (getattr(other, name) - value)
        return found

    @cached_property
    def power(self) -> Uncertain:
        """Delivered to all the shafts, with the tank's trial correction, in W."""
        return self.uncertain("power") * (self.ship.keys.power_factor * self.group.rig.shafts)

    @cached_property
    def rpm(self) -> Uncertain:
        return self.uncertain("rps") * (60 * self.ship.keys.revolution_factor)

    def load_coefficients(self, report: Report) -> LoadCoefficients:
        scaled = self.scaled
        loaded = {}
        for added in ADDED_RESISTANCE if self.group.is_varied else ():
            with suppress(NoSolutionError):  # beyond the runs
                force = skin_friction_correction(scaled, self.group) - added * scaled.resistance / scaled.force_ratio
                factors = point_where(self.group, "tow_force", force, report).factors
                loaded[added] = self._running(self.group, factors, added)
        return LoadCoefficients.fitted(self.trial, loaded)

    def check(self, remarks: TankRemarks) -> None:
        """Raises NoSolutionError if there is no prediction, and tells what is doubtful in one."""
        factors = self.point.factors
        for name, value in (("t", factors.deduction), ("w", factors.wake)):
            remedy = fault_of(name, value, self.group.rig.shafts)
            if remedy:
                raise NoSolutionError(f"{name} is {value:.2f}, which is impossible; {remedy}", cause=name)
        if self.section is None:
            remarks.report.warn("test-not-scaled", UNCORRECTED)
        if self.scaled.residuary < 0:
            remarks.add(
                "negative-residuary",
                self.group.name,
                f"At {PLACES} the residuary resistance is negative; check the ship's particulars and form factor.",
            )
        remarks.report.tell(*self.trial.performance.warnings)
        _ = self.power  # a displaced point may have no solution either


def ship_rows(predictions: Sequence[ShipPrediction], report: Report) -> list[dict[str, Any]]:
    """The rows of one series. ξ_V comes from the slopes of its curves against speed."""
    rows = [_row(each, report) for each in predictions]
    if len(rows) > 1:
        columns = (np.array([row[name] for row in rows]) for name in ("speed", "delivered_power", "rpm", "xi_n"))
        for row, coefficient in zip(rows, speed_coefficients(*columns), strict=True):
            row["xi_V"] = coefficient
    return rows


def _row(prediction: ShipPrediction, report: Report) -> dict[str, Any]:
    scaled = prediction.scaled
    trial = prediction.trial
    point = prediction.point
    group = prediction.group
    coefficients = prediction.load_coefficients(report)
    effective_power = scaled.resistance * scaled.speed
    return {
        "speed": scaled.speed,
        "knots": scaled.speed / KNOT,
        "effective_power": effective_power,
        "delivered_power": prediction.power.value,
        "rpm": prediction.rpm.value,
        "resistance": scaled.resistance,
        "thrust": trial.thrust,
        "w": trial.wake,
        "t": point.factors.deduction,
        "J": trial.performance.advance_ratio,
        "eta0": trial.performance.efficiency,
        "eta_R": point.factors.rotative,
        "eta_D": effective_power / (group.rig.shafts * trial.power),
        "xi_P": coefficients.power,
        "xi_n": coefficients.revolutions,
        "xi_V": None,
        "V": group.speed,
        "FD": skin_friction_correction(scaled, group),
        "C_R": scaled.residuary,
        "C_TS": scaled.total,
        "shafts": group.rig.shafts,
        "delivered_power_se": prediction.power.error,
        "rpm_se": prediction.rpm.error,
        "w_se": prediction.uncertain("wake").error,
        "t_se": point.uncertain("deduction").error,
        "eta_R_se": point.uncertain("rotative").error,
    }


def skin_friction_correction(scaled: Extrapolation | None, group: SpeedGroup) -> float:
    """F_D in N, or NaN if there is none. The tank's own value comes first."""
    given = group.towed.at("FD", group.speed) if math.isnan(group.given_correction) else group.given_correction
    return scaled.skin_friction_correction if scaled and math.isnan(given) else given
