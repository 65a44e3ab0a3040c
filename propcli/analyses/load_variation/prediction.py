"""The ship's speed and power, and its load-variation coefficients."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from propcli.analyses.load_variation.plausible import fault_of
from propcli.analyses.load_variation.points import Point, Values, point_where
from propcli.analyses.load_variation.remarks import PLACES, Remarks
from propcli.analyses.load_variation.scatter import error_of, standard_error
from propcli.analyses.load_variation.speeds import Speed
from propcli.case.schema.load_variation import ShipKeys
from propcli.case.schema.water import WaterKeys
from propcli.case.units import SPEED
from propcli.errors import NoSolutionError
from propcli.solver.propeller.friction import ReferenceSection
from propcli.solver.tank.interaction import Estimate
from propcli.solver.tank.ittc78 import Extrapolation, Prediction, Ship

ADDED_RESISTANCE = (-0.1, 0.1, 0.2)  # shares of the ship's
UNCORRECTED = "The propeller's curve is not corrected to full scale; add propeller.blades and reference_section."


def extrapolation(keys: ShipKeys, form_factor: float, group: Speed) -> Extrapolation:
    water = keys.water or WaterKeys.model_construct()
    ship = Ship(
        keys.scale,
        keys.length,
        keys.wetted_surface,
        form_factor,
        keys.roughness,
        keys.frontal_area,
        keys.rudder,
        keys.correlation_allowance,
        water.model_copy(update={} if water.given("kind") else {"kind": "sea"}).properties,
        keys.bilge_keel_area,
        keys.air_drag_coefficient,
    )
    return Extrapolation(ship, group.water, group.speed, group.resistance)


def predict(
    keys: ShipKeys,
    form_factor: Estimate,
    section: ReferenceSection | None,
    group: Speed,
    point: Point,
    remarks: Remarks,
) -> tuple[dict[str, Any], Estimate]:
    """The row of the ship's table, and its power with the error from the runs alone."""
    report, scaled = remarks.report, extrapolation(keys, form_factor.value, group)
    for name in ("t", "w"):
        if remedy := fault_of(name, point.values[name], group.rig.shafts):
            raise NoSolutionError(f"{name} is {point.values[name]:.2f}, which is impossible; {remedy}", cause=name)
    if section is None:
        report.warn("test-not-scaled", UNCORRECTED)
    if scaled.residuary < 0:
        remarks.add(
            "negative-residuary",
            group.name,
            f"At {PLACES} the residuary resistance is negative; check the ship's particulars and form factor.",
        )

    def ship_at(model: Values, added: float = 0.0, hull: Extrapolation = scaled) -> Prediction:
        if not (math.isfinite(model["t"] + model["eta_R"]) and max(model["t"], model["w"]) < 1):
            raise NoSolutionError("the model's t, w or η_R is undefined; it takes T, Q and the towed resistance")
        at_rps = replace(group.rig, scale=replace(group.rig.scale, rps=model["n"]))
        return hull.predict(at_rps, section, model["w"], model["t"], model["eta_R"], added)

    trial, loaded = ship_at(point.values), {}
    report.tell(*trial.point.warnings)
    displaced = [ship_at(values) for values in point.displaced]
    errors = {
        name: standard_error(getattr(trial, name), (getattr(each, name) for each in displaced))
        for name in ("delivered_power", "rps", "wake")
    }
    from_runs = Estimate(trial.delivered_power, errors["delivered_power"])
    if form_factor.error:
        other = ship_at(point.values, hull=extrapolation(keys, form_factor.value + form_factor.error, group))
        errors = {
            name: math.hypot(error, getattr(other, name) - getattr(trial, name)) for name, error in errors.items()
        }
    for added in ADDED_RESISTANCE if group.is_varied else ():
        with suppress(NoSolutionError):  # beyond the runs
            force = skin_friction_correction(scaled, group) - added * scaled.resistance / scaled.force_ratio
            loaded[added] = ship_at(point_where(group, "tow_force", force, report).values, added)
    shares = np.array(list(loaded))
    power = np.array([ship.delivered_power / trial.delivered_power for ship in loaded.values()])
    revolutions = np.array([ship.rps / trial.rps for ship in loaded.values()])
    row = {
        "speed": scaled.speed,
        "knots": scaled.speed / SPEED.units["kn"],
        "effective_power": scaled.resistance * scaled.speed,
        "delivered_power": keys.power_factor * trial.delivered_power,
        "rpm": 60 * keys.revolution_factor * trial.rps,
        "resistance": scaled.resistance,
        "thrust": trial.thrust,
        "w": trial.wake,
        "t": point.values["t"],
        "J": trial.point.advance_ratio,
        "eta0": trial.point.efficiency,
        "eta_R": point.values["eta_R"],
        "eta_D": scaled.resistance * scaled.speed / trial.delivered_power,
        "xi_P": _slope_through_origin(shares, (1 + shares) / power - 1),
        "xi_n": _slope_through_origin(power - 1, revolutions - 1),
        "xi_V": None,
        "V": group.speed,
        "FD": skin_friction_correction(scaled, group),
        "C_R": scaled.residuary,
        "C_TS": scaled.total,
        "shafts": group.rig.shafts,
        "delivered_power_se": keys.power_factor * errors["delivered_power"],
        "rpm_se": 60 * keys.revolution_factor * errors["rps"],
        "w_se": errors["wake"],
        "t_se": error_of(point, "t"),
        "eta_R_se": error_of(point, "eta_R"),
    }
    return row, from_runs


def skin_friction_correction(scaled: Extrapolation | None, group: Speed) -> float:
    """The tank's own value comes first. NaN if there is none."""
    given = group.towed.at("FD", group.speed) if math.isnan(group.given_correction) else group.given_correction
    return scaled.skin_friction_correction if scaled and math.isnan(given) else given


def add_speed_coefficient(rows: Sequence[dict[str, Any]]) -> None:
    """ξ_V, from the slopes of one configuration's speed–power curve: dn/n = ξ_n dP/P + ξ_V dV/V."""
    if len(rows) < 2:
        return
    speed, power, rpm = np.log([[row[name] for row in rows] for name in ("speed", "delivered_power", "rpm")])
    for row, rpm_slope, power_slope in zip(rows, np.gradient(rpm, speed), np.gradient(power, speed), strict=True):
        row["xi_V"] = rpm_slope - row["xi_n"] * power_slope


def _slope_through_origin(x: np.ndarray, y: np.ndarray) -> float:
    return float(x @ y / (x @ x)) if len(x) else math.nan
