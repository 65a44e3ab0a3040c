"""One operating point's row, and its loading along and round the blade."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from propcli.analyses.in_wake.figures import QUASI_STEADY
from propcli.analyses.shared.method_rows import anchor_columns, calibration_row
from propcli.basics import frames
from propcli.model.method import BuiltMethod, tell_calibration
from propcli.model.model import Model
from propcli.model.operation import Operation
from propcli.model.ship import mean_wake
from propcli.report.report import Report, rows_of
from propcli.solver.flow.inflow import SWIRL
from propcli.solver.numerics.arrays import midpoints
from propcli.solver.propeller.errors import load_errors

STEADY_ANGLES = np.arange(0, 360, 22.5)
LEAST_THRUST = 1e-6  # K_T below which the thrust has no point of action


def forces(model: Model, operation: Operation) -> dict[str, Any]:
    running = operation.running
    flow = operation.flow
    hand = model.propeller.hand
    force = moment = np.full(3, np.nan if operation.inflow.is_survey else 0.0)
    if flow.side_loads:
        # Rounding leaves 1e-17 where symmetry makes a force zero.
        force = frames.to_ship(np.round([0, *flow.side_loads.force], 14), hand) * running.unit_force
        moment = frames.moment_to_ship(np.round([0, *flow.side_loads.moment], 14), hand)
        moment = moment * running.unit_force * model.diameter
    thrust = running.thrust if flow.kt > LEAST_THRUST else math.nan
    mean = operation.inflow.disc_mean(model.propeller.hub)
    return {
        "speed": running.speed,
        "rps": running.rps,
        **running.loads(),
        "J_ship": flow.advance_ratio,
        "KT": flow.kt,
        "KQ": flow.kq,
        "force_y": force[1],
        "force_z": force[2],
        "moment_y": moment[1],
        "moment_z": moment[2],
        "thrust_y": moment[2] / thrust,
        "thrust_z": -moment[1] / thrust,
        "mean_swirl": np.round(mean[SWIRL], 12),
        "w_nominal": mean_wake(model) if model.inflow else running.wake,
    }


def factors(operation: Operation, report: Report) -> dict[str, Any]:
    identity = operation.identity()
    report.tell(*identity.open_water.warnings)
    return {
        "w_effective": identity.wake,
        "J": identity.open_water.advance_ratio,
        "eta0": identity.open_water.efficiency,
        "eta_R": identity.relative_rotative_efficiency,
    }


def errors(
    method: BuiltMethod, operation: Operation, advance_ratio: float, efficiency: float | None, report: Report
) -> dict[str, float]:
    """`advance_ratio` and `efficiency` are those in open water at the same thrust.

    A calibrated disc has the error of its reference there, and that of the calibration.
    """
    running = operation.running
    rated = running.performance
    is_on_fitted_disc = method.reference and not operation.ship
    if method.reference and is_on_fitted_disc:
        rated = method.reference.solver.solve(advance_ratio, running.scale)
    report.tell(*rated.notes)
    band = rated.expected_error()
    if band is None or not efficiency:
        return anchor_columns(rated)
    if operation.calibration and is_on_fitted_disc:
        residual = operation.calibration.residual
        band = replace(band, kt=math.hypot(band.kt, residual * rated.kt), kq=math.hypot(band.kq, residual * rated.kq))
    report.note(
        "error-band",
        "The expected errors hold about two cases in three, and twice them 95%. "
        "They are the propeller's, and take the inflow as exact.",
    )
    found = load_errors(operation.curve, running, operation.control, band, efficiency)
    return {f"{quantity}_expected_error": error for quantity, error in found.items()} | anchor_columns(rated)


def ship_columns(operation: Operation) -> dict[str, float | None]:
    ship = operation.ship
    return {"wake_exponent": ship.wake_exponent, "eta_R_field": ship.own_rotative_efficiency()} if ship else {}


def report_details(model: Model, number: int, operation: Operation, report: Report) -> None:
    flow = operation.flow
    report.tell(*flow.warnings, *flow.notes)
    if operation.calibration:
        tell_calibration(model, operation.calibration)
        report.add_rows("calibration", [{"point": number} | calibration_row(operation.calibration)], headline=True)
    if flow.radial:
        rows = rows_of(
            r_R=flow.radial.radius_ratio,
            circulation=flow.radial.circulation * operation.running.rps * model.diameter**2,
            CL=flow.radial.lift_coefficient,
            dKT_dx=flow.radial.thrust,
            dKQ_dx=flow.radial.torque,
            dx=flow.radial.width,
            point=number,
        )
        report.add_rows("radial", rows)
        _report_blade_load(model, number, operation, report)


def _report_blade_load(model: Model, number: int, operation: Operation, report: Report) -> None:
    """One blade's thrust and torque round the revolution, where the method knows them."""
    flow = operation.flow
    per_blade = operation.running.unit_force / model.blade.blades
    if flow.cells:
        if operation.inflow.is_survey:
            report.note("quasi-steady-loads", QUASI_STEADY)
        angles = np.degrees(frames.turned(midpoints(flow.cells.sector_edges), model.propeller.hand)).round(9) % 360
        order = np.argsort(angles)
        kt = len(angles) * flow.cells.thrust.sum(axis=0)[order]
        kq = len(angles) * flow.cells.torque.sum(axis=0)[order]
        angles = angles[order]
    elif not operation.inflow.is_survey:
        angles = STEADY_ANGLES
        kt = flow.kt
        kq = flow.kq
    else:
        return
    rows = rows_of(theta_deg=angles, thrust=kt * per_blade, torque=kq * per_blade * model.diameter, point=number)
    report.add_rows("blade_load", rows)
