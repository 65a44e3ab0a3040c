"""The ship's speed and power, and its load-variation coefficients."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from propcli.analyses.load_variation.plausible import fault_of
from propcli.analyses.load_variation.points import PropulsionPoint, point_where
from propcli.analyses.load_variation.remarks import PLACES, TankRemarks
from propcli.analyses.load_variation.scatter import error_of, standard_error
from propcli.analyses.load_variation.speeds import SpeedGroup
from propcli.case.schema.load_variation import FullScaleKeys
from propcli.case.units import SPEED
from propcli.errors import NoSolutionError
from propcli.model.water import ship_water
from propcli.solver.propeller.friction import ReferenceSection
from propcli.solver.propeller.operating import (
    RunningPoint,
)
from propcli.solver.tank.factors import RunFactors
from propcli.solver.tank.interaction import Estimate
from propcli.solver.tank.ittc78 import Extrapolation, LoadCoefficients, TestedShip, speed_coefficients

ADDED_RESISTANCE = (-0.1, 0.1, 0.2)  # shares of the ship's
UNCORRECTED = "The propeller's curve is not corrected to full scale; add propeller.blades and reference_section."


def extrapolation(keys: FullScaleKeys, form_factor: float, group: SpeedGroup) -> Extrapolation:
    ship = TestedShip(
        scale=keys.scale,
        length=keys.length,
        wetted_surface=keys.wetted_surface,
        form_factor=form_factor,
        hull_roughness=keys.roughness,
        frontal_area=keys.frontal_area,
        has_rudder=keys.rudder,
        correlation_allowance=keys.correlation_allowance,
        water=ship_water(keys.water),
        bilge_keel_area=keys.bilge_keel_area,
        air_drag=keys.air_drag_coefficient,
    )
    return Extrapolation(ship, group.water, group.speed, group.resistance)


def predict(
    keys: FullScaleKeys,
    form_factor: Estimate,
    section: ReferenceSection | None,
    group: SpeedGroup,
    point: PropulsionPoint,
    remarks: TankRemarks,
) -> tuple[dict[str, Any], Estimate]:
    """The row of the ship's table, and its power with the error from the runs alone."""
    report = remarks.report
    scaled = extrapolation(keys, form_factor.value, group)
    factors = point.factors
    for name, value in (("t", factors.deduction), ("w", factors.wake)):
        remedy = fault_of(name, value, group.rig.shafts)
        if remedy:
            raise NoSolutionError(f"{name} is {value:.2f}, which is impossible; {remedy}", cause=name)
    if section is None:
        report.warn("test-not-scaled", UNCORRECTED)
    if scaled.residuary < 0:
        remarks.add(
            "negative-residuary",
            group.name,
            f"At {PLACES} the residuary resistance is negative; check the ship's particulars and form factor.",
        )

    def ship_at(model: RunFactors, added: float = 0.0, hull: Extrapolation = scaled) -> RunningPoint:
        if not (math.isfinite(model.deduction + model.rotative) and max(model.deduction, model.wake) < 1):
            raise NoSolutionError("the model's t, w or η_R is undefined; it takes T, Q and the towed resistance")
        at_rps = replace(group.rig, scale=replace(group.rig.scale, rps=model.run.rps))
        return hull.predict(at_rps, section, model.wake, model.deduction, model.rotative, added)

    shafts = group.rig.shafts
    trial = ship_at(factors)
    loaded = {}
    report.tell(*trial.performance.warnings)
    displaced = [ship_at(each) for each in point.displaced]
    errors = {
        name: standard_error(getattr(trial, name), (getattr(each, name) for each in displaced))
        for name in ("power", "rps", "wake")
    }
    from_runs = Estimate(shafts * trial.power, shafts * errors["power"])
    if form_factor.error:
        other = ship_at(factors, hull=extrapolation(keys, form_factor.value + form_factor.error, group))
        errors = {
            name: math.hypot(error, getattr(other, name) - getattr(trial, name)) for name, error in errors.items()
        }
    for added in ADDED_RESISTANCE if group.is_varied else ():
        with suppress(NoSolutionError):  # beyond the runs
            force = skin_friction_correction(scaled, group) - added * scaled.resistance / scaled.force_ratio
            loaded[added] = ship_at(point_where(group, "tow_force", force, report).factors, added)
    coefficients = LoadCoefficients.fitted(trial, loaded)
    row = {
        "speed": scaled.speed,
        "knots": scaled.speed / SPEED.units["kn"],
        "effective_power": scaled.resistance * scaled.speed,
        "delivered_power": keys.power_factor * shafts * trial.power,
        "rpm": 60 * keys.revolution_factor * trial.rps,
        "resistance": scaled.resistance,
        "thrust": trial.thrust,
        "w": trial.wake,
        "t": factors.deduction,
        "J": trial.performance.advance_ratio,
        "eta0": trial.performance.efficiency,
        "eta_R": factors.rotative,
        "eta_D": scaled.resistance * scaled.speed / (shafts * trial.power),
        "xi_P": coefficients.power,
        "xi_n": coefficients.revolutions,
        "xi_V": None,
        "V": group.speed,
        "FD": skin_friction_correction(scaled, group),
        "C_R": scaled.residuary,
        "C_TS": scaled.total,
        "shafts": group.rig.shafts,
        "delivered_power_se": keys.power_factor * shafts * errors["power"],
        "rpm_se": 60 * keys.revolution_factor * errors["rps"],
        "w_se": errors["wake"],
        "t_se": error_of(point, "deduction"),
        "eta_R_se": error_of(point, "rotative"),
    }
    return row, from_runs


def skin_friction_correction(scaled: Extrapolation | None, group: SpeedGroup) -> float:
    """The tank's own value comes first. NaN if there is none."""
    given = group.towed.at("FD", group.speed) if math.isnan(group.given_correction) else group.given_correction
    return scaled.skin_friction_correction if scaled and math.isnan(given) else given


def add_speed_coefficient(rows: Sequence[dict[str, Any]]) -> None:
    """ξ_V, from the slopes of one configuration's speed–power curve: dn/n = ξ_n dP/P + ξ_V dV/V."""
    if len(rows) < 2:
        return
    columns = (np.array([row[name] for row in rows]) for name in ("speed", "delivered_power", "rpm", "xi_n"))
    for row, coefficient in zip(rows, speed_coefficients(*columns), strict=True):
        row["xi_V"] = coefficient
