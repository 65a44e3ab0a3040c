"""`propcli in-wake`: the propeller in a measured wake or swirl field."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from propcli.analyses.in_wake.figures import QUASI_STEADY, blade_load_figure, disc_loading_figure
from propcli.analyses.in_wake.induced import report_induced_velocity
from propcli.analyses.shared.bands import anchor_columns, load_errors
from propcli.analyses.shared.cavitation import report_margins
from propcli.analyses.shared.curve_figures import loading_figure
from propcli.analyses.shared.depth import submergence_of
from propcli.analyses.shared.methods import MethodChoice, build_method, calibration_row, choose_method
from propcli.analyses.shared.operating_point import Solved, operate
from propcli.analyses.shared.reporting import reporting, required
from propcli.analyses.shared.strength import beam_of, report_strength
from propcli.analyses.shared.wake import describe_wake
from propcli.basics import frames
from propcli.case.schema.case import Case
from propcli.case.schema.in_wake import InWakeKeys
from propcli.case.schema.points import OperatingPoint
from propcli.errors import NoSolutionError, RefusalError
from propcli.report.display import amount
from propcli.report.report import Report, rows_of
from propcli.solver.flow.inflow import AXIAL, SWIRL, Inflow
from propcli.solver.numerics.arrays import midpoints
from propcli.solver.propeller.disc.calibration import window_around
from propcli.solver.propeller.identity import thrust_identity
from propcli.solver.propeller.method import PropellerMethod

CALIBRATION_PASSES = 3
SETTLED_ADVANCE_RATIO = 0.005
MOST_PLOTTED = 5
# Present, if only as blanks, even where a point fails.
COLUMNS = ("power", "KT", "KQ", "force_y", "force_z", "w_nominal", "w_effective", "eta0", "eta_R")


def in_wake(case: Case) -> Report:
    """Forces, effective wake and efficiencies at each operating point. The summary is that of the first."""
    with reporting(case, "in_wake") as report:
        keys = required(case.keys(InWakeKeys), "in_wake", "in_wake: {speed: 1.0, rps: 10}")
        inflow = required(case.inflow_field, "inflow", "inflow: wake.csv")
        choice = choose_method(case, needs_disc=inflow.is_survey or keys.induced_at is not None)
        if keys.induced_at is not None and choice.name != "disc":
            raise RefusalError("in_wake.induced_at", "needs the disc method; set solver.method to disc, or remove it")
        method = build_method(case, choice, report)
        if inflow.is_survey and choice.name == "panel":
            report.warn(
                "no-side-forces",
                "The panel method takes the wake's circumferential mean, so side forces are not "
                "computed; `propcli blade-rate` gives them.",
            )
        describe_wake(case, inflow, report)
        solved = {}
        for number, wanted in enumerate(keys.operating_points, 1):
            row: dict[str, Any] = {"point": number, "speed": wanted.speed, "rps": None, "thrust": None, "torque": None}
            try:
                solved[number] = result = _solve(case, choice, method, inflow, wanted)
                row |= _forces(case, result, inflow)
                _report_details(case, number, result, inflow, report)
                if keys.induced_at is not None:
                    report_induced_velocity(case, keys.induced_at, result.point, number, report)
                row |= _factors(result, report)
                row |= _errors(case, choice, result, inflow, wanted.control, row, report)
            except NoSolutionError as error:
                report.fail(
                    "no-result", f"Point {number} ({wanted.speed:g} m/s, {wanted.control} {wanted.value:g}): {error}."
                )
            row |= {name: None for name in COLUMNS if name not in row}
            report.add_rows("operating_points", [row], headline=len(keys.operating_points) > 1)
        report.summarise(
            **{name: value for name, value in report.tables["operating_points"][0].items() if name != "point"}
        )
        _plot(case, solved, report)
        if case.propeller.material and (blade := case.propeller.blade):
            for number, result in solved.items():
                report_strength(case, blade, beam_of(case, blade, result.point, result.scale), report, point=number)
        elif case.propeller.material:
            report.note("no-geometry", "There is no geometry, so propeller.material gives no mass or stress.")
        if solved and (depth := submergence_of(case)):
            points = [(each.point.advance_ratio, each.scale) for each in solved.values()]
            report_margins(case, choice.name, points, inflow, depth, report, warned=len(points))
    return report


def _solve(case: Case, choice: MethodChoice, method: PropellerMethod, inflow: Inflow, wanted: OperatingPoint) -> Solved:
    result = operate(case, method, inflow, wanted)
    fitted_at = math.inf
    for _ in range(CALIBRATION_PASSES if choice.reference else 0):
        try:
            effective = thrust_identity(result.method, result.scale, result.point).open_water.advance_ratio
        except NoSolutionError:
            effective = 0.0  # loaded beyond bollard pull
        if abs(effective - fitted_at) < SETTLED_ADVANCE_RATIO:
            break
        assert choice.reference is not None
        calibration, fitted_at = choice.calibrated(result.scale, window_around(effective, choice.reference)), effective
        result = replace(operate(case, calibration.method, inflow, wanted), calibration=calibration)
    return result


def _forces(case: Case, result: Solved, inflow: Inflow) -> dict[str, Any]:
    point, unit, diameter, hand = (
        result.point,
        result.scale.force(case.water.properties.density),
        case.diameter,
        case.propeller.hand,
    )
    loads = result.loads(case)
    thrust = loads["thrust"]
    force = moment = np.full(3, np.nan if inflow.is_survey else 0.0)
    if side := point.side_loads:
        # Rounding leaves 1e-17 where symmetry makes a force zero.
        force = frames.to_ship(np.round([0, *side.force], 14), hand) * unit
        moment = frames.moment_to_ship(np.round([0, *side.moment], 14), hand) * unit * diameter
    mean = inflow.disc_mean(case.propeller.hub)
    return {
        "rps": result.scale.rps,
        **loads,
        "J_ship": point.advance_ratio,
        "KT": point.kt,
        "KQ": point.kq,
        "force_y": force[1],
        "force_z": force[2],
        "moment_y": moment[1],
        "moment_z": moment[2],
        "thrust_y": moment[2] / thrust if point.kt > 1e-6 else None,
        "thrust_z": -moment[1] / thrust if point.kt > 1e-6 else None,
        "mean_swirl": np.round(mean[SWIRL], 12),
        "w_nominal": 1 - mean[AXIAL],
    }


def _factors(result: Solved, report: Report) -> dict[str, Any]:
    identity = thrust_identity(result.method, result.scale, result.point)
    report.tell(*identity.open_water.warnings)
    return {
        "w_effective": identity.wake,
        "J": identity.open_water.advance_ratio,
        "eta0": identity.open_water.efficiency,
        "eta_R": identity.relative_rotative_efficiency,
    }


def _errors(
    case: Case, choice: MethodChoice, result: Solved, inflow: Inflow, control: str, row: dict[str, Any], report: Report
) -> dict[str, float]:
    """A calibrated disc has the error of its reference at the same thrust, and that of the calibration."""
    rated = choice.reference.solve(row["J"], result.scale) if choice.reference else result.point
    report.tell(*rated.notes)
    if (band := rated.expected_error()) is None or not row["eta0"]:
        return anchor_columns(rated)
    if result.calibration:
        kt, kq = (result.calibration.residual * value for value in (rated.kt, rated.kq))
        band = replace(band, kt=math.hypot(band.kt, kt), kq=math.hypot(band.kq, kq))
    report.note(
        "error-band",
        "The expected errors hold about two cases in three, and twice them 95%. They are the propeller's, and take the "
        "inflow as exact.",
    )
    return load_errors(case, result, inflow, control, band, row["eta0"]) | anchor_columns(rated)


def _report_details(case: Case, number: int, result: Solved, inflow: Inflow, report: Report) -> None:
    point, scale, unit = result.point, result.scale, result.scale.force(case.water.properties.density)
    report.tell(*point.warnings)
    report.tell(*point.notes)
    if result.calibration:
        report.add_rows("calibration", [{"point": number} | calibration_row(result.calibration, report)], headline=True)
    if loading := point.radial:
        report.add_rows(
            "radial",
            rows_of(
                r_R=loading.radius_ratio,
                circulation=loading.circulation * scale.rps * scale.diameter**2,
                CL=loading.lift_coefficient,
                dKT_dx=loading.thrust,
                dKQ_dx=loading.torque,
                dx=loading.width,
                point=number,
            ),
        )
    if cells := point.cells:
        if inflow.is_survey:
            report.note("quasi-steady-loads", QUASI_STEADY)
        angles = np.degrees(frames.turned(midpoints(cells.sector_edges), case.propeller.hand)).round(9) % 360
        order, share = np.argsort(angles), len(angles) / case.blade.blades * unit
        thrust, torque = cells.thrust.sum(axis=0) * share, cells.torque.sum(axis=0) * share * scale.diameter
        report.add_rows(
            "blade_load", rows_of(theta_deg=angles[order], thrust=thrust[order], torque=torque[order], point=number)
        )
    elif point.radial and not inflow.is_survey:
        share = unit / case.blade.blades
        steady = rows_of(
            theta_deg=np.arange(0, 360, 22.5),
            thrust=point.kt * share,
            torque=point.kq * share * scale.diameter,
            point=number,
        )
        report.add_rows("blade_load", steady)


def _plot(case: Case, solved: dict[int, Solved], report: Report) -> None:
    if not solved:
        return
    shown = dict(list(solved.items())[:MOST_PLOTTED])
    first = next(iter(shown.values()))
    labels = {
        number: f"{amount('speed', result.speed, report.is_ship)}, {amount('rps', result.scale.rps, report.is_ship)}"
        for number, result in shown.items()
    }
    if first.point.radial:
        report.figures["radial"] = loading_figure({labels[number]: result.point for number, result in shown.items()})
    if first.point.cells and first.speed:
        report.figures["disc_loading"] = disc_loading_figure(
            first.point.cells, first.point.advance_ratio, case.propeller.hand
        )
        report.figures["blade_load"] = blade_load_figure(report, labels)
