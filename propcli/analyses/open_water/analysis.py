"""`propcli open-water`: K_T, K_Q and efficiency against J."""

import math
from collections.abc import Sequence
from dataclasses import astuple, replace
from typing import Any

from propcli.analyses.open_water.astern import report_astern
from propcli.analyses.open_water.curve import DESIGN_SHARE, SolvedCurve, design_point
from propcli.analyses.open_water.figures import diagram
from propcli.analyses.open_water.pressure import report_pressure
from propcli.analyses.open_water.references import compare
from propcli.analyses.shared.blade import describe_blade
from propcli.analyses.shared.curve_figures import loading_figure
from propcli.analyses.shared.method_rows import anchor_columns, calibration_row
from propcli.analyses.shared.reporting import analyse, own_keys, report_method
from propcli.basics.efficiency import efficiency
from propcli.case.schema.case import Case
from propcli.case.schema.open_water import OpenWaterKeys, ShipPropellerKeys
from propcli.errors import RefusalError
from propcli.model.demand import duty_of
from propcli.model.method import BuiltMethod, calibrated, method_of, tell_calibration
from propcli.model.method_choice import MethodNeed, method_for
from propcli.model.model import Model
from propcli.report.report import Report, rows_of
from propcli.solver.propeller.curves import TYPICAL_TEST_REYNOLDS
from propcli.solver.propeller.disc.calibration import HALF_WINDOW, window_around
from propcli.solver.propeller.friction import LOWEST_REYNOLDS, Scale
from propcli.solver.propeller.method import Performance, PropellerMethod

ANSWER = ("J", "KT", "KQ", "eta0", "KT_expected_error", "KQ_expected_error", "eta0_expected_error")
SHOWN = (
    *("J", "KT", "KTN", "KQ", "eta0", "KT_expected_error", "KQ_expected_error", "eta0_expected_error"),
    *("KT_anchor", "KQ_anchor", "speed", "thrust", "torque", "power", "converged", "extrapolated"),
)


def open_water(case: Case, *, condition: str | None = None) -> Report:
    """The open-water curve by the case's method, beside any measurements."""
    return analyse(case, "open_water", _analysis, condition)


def _analysis(model: Model, report: Report) -> None:
    keys = own_keys(model, OpenWaterKeys)
    method = method_of(model, MethodNeed.LOADING)
    if model.has_ship:
        keys = _at_ship_revolutions(model, keys, report)
    report_method(method, report)
    scale = _scale(model, keys, method, report)
    if method.reference:
        method = replace(method, solver=_calibrated(model, keys, method, scale, report))
    curve = SolvedCurve(method, scale, report)
    if model.propeller.blade:
        describe_blade(model, report)
    listed = list(keys.J or curve.to_zero_thrust())
    points = curve.report_on(listed, asked=bool(keys.J))
    errors = _errors([curve.at(j) for j in listed])
    rows = [_row(model, keys, j, curve) | own for j, own in zip(listed, errors, strict=True)]
    report.add_rows("open_water", rows, headline=True, shown=SHOWN)
    _summarise_curve(points, report)
    if keys.ship:
        _to_full_scale(model, keys.ship, curve, points, report)
    compare(model, curve, points, report)
    if keys.astern:
        report_astern(model, keys.J, report)
    if points and points[0].radial:
        _report_loading(model, keys, curve, points, report)
    if points and model.submergence():
        from propcli.analyses.open_water.cavitation import report_cavitation  # most curves never need it

        report_cavitation(model, keys, curve, points, report)
    _summarise_answer(keys, report)
    report.figures["open_water"] = diagram(report)


def _at_ship_revolutions(model: Model, keys: OpenWaterKeys, report: Report) -> OpenWaterKeys:
    """The group's keys, with the ship's revolutions where it gives none: those typed, or else those of its point."""
    curve, _ = method_for(model, MethodNeed.MEAN_LOADS)
    report.note("ship-curve", f"The ship's other commands take their mean thrust and torque from the {curve} curve.")
    rps = keys.rps or model.condition.value("rps")
    if rps and not keys.rps:
        model.use("rps")
    if not rps and duty_of(model):
        from propcli.model.ship_point import ship_point  # most curves never need it

        rps = ship_point(model.silenced()).running.rps
    return keys.model_copy(update={"rps": rps})


def _scale(model: Model, keys: OpenWaterKeys, method: BuiltMethod, report: Report) -> Scale:
    rps = keys.rps
    test = model.propeller.test
    if not rps and test and test.rps:  # by Froude's law, if the test was of another size
        rps = test.rps * math.sqrt((test.diameter or model.diameter) / model.diameter)
    scale = model.scale_at(rps or TYPICAL_TEST_REYNOLDS / model.scale_at(1.0).reynolds)
    if not rps and (keys.ship or not method.is_curve):
        report.warn(
            "reynolds-assumed",
            f"open_water.rps is not given, so a model test at n D²/ν = {TYPICAL_TEST_REYNOLDS:.0e} is assumed; "
            "give it for your own Reynolds number.",
        )
    report.summarise(diameter=model.diameter, rps=rps)
    section = model.propeller.section
    if section:
        reynolds = section.reynolds(scale, DESIGN_SHARE * section.pitch)
        report.summarise(reynolds_075=reynolds)
        if reynolds < LOWEST_REYNOLDS:
            report.warn(
                "low-reynolds",
                f"The Reynolds number at 0.75R is {reynolds:.2g}, below the {LOWEST_REYNOLDS:.0e} at which the drag "
                "formula is held; laminar flow is not modelled.",
            )
    return scale


def _calibrated(
    model: Model, keys: OpenWaterKeys, method: BuiltMethod, scale: Scale, report: Report
) -> PropellerMethod:
    """One fit, round `design_J` if that is given, and otherwise over the whole of the listed J."""
    assert method.reference is not None
    reference = method.reference.solver
    if keys.design_J is None:
        listed = keys.J or SolvedCurve(method.reference, scale, report).to_zero_thrust()
    else:
        listed = [keys.design_J]
    low = min(listed)
    high = max(listed)
    window = window_around((low + high) / 2, reference) if high - low < 2 * HALF_WINDOW else (low, high)
    calibration = calibrated(model, method, scale, window)
    tell_calibration(model, calibration)
    report.add_rows("calibration", [calibration_row(calibration)], headline=True)
    if keys.design_J is not None:
        report.warn(
            "calibration-window",
            f"The disc is fitted from J = {window[0]:.2f} to {window[1]:.2f} only, and may be 10% off elsewhere.",
        )
    return calibration.method


def _row(model: Model, keys: OpenWaterKeys, advance_ratio: float, curve: SolvedCurve) -> dict[str, Any]:
    point = curve.at(advance_ratio)
    kt, kq = (point.kt, point.kq) if point else (math.nan, math.nan)
    low, high = curve.method.solver.advance_range
    row = {"J": advance_ratio, "KT": kt, "KQ": kq, "eta0": point.efficiency if point else None}
    if point and point.nozzle_kt is not None:
        row["KTN"] = point.nozzle_kt
    if keys.rps:
        row |= _dimensional(advance_ratio, kt, kq, curve.scale, model.water.density)
    row |= anchor_columns(point)
    return row | {"converged": point is not None, "extrapolated": not low <= advance_ratio <= high}


def _errors(points: Sequence[Performance | None]) -> list[dict[str, float]]:
    bands = [point and point.expected_error() for point in points]
    columns = ("KT_expected_error", "KQ_expected_error", "eta0_expected_error")
    rows = [dict(zip(columns, astuple(band) if band else [math.nan] * 3, strict=True)) for band in bands]
    return rows if any(point and point.surface for point in points) else [{}] * len(rows)


def _dimensional(j: float, kt: float, kq: float, scale: Scale, density: float) -> dict[str, float]:
    return {"speed": j * scale.rps * scale.diameter} | scale.loads(density, kt, kq)


def _summarise_curve(points: Sequence[Performance], report: Report) -> None:
    ordered = sorted(points, key=lambda point: point.advance_ratio)
    best = max(ordered, key=lambda point: point.efficiency or 0, default=None)
    if best and best is not ordered[0] and best is not ordered[-1]:
        report.summarise(best_eta0=best.efficiency, best_J=best.advance_ratio)


def _summarise_answer(keys: OpenWaterKeys, report: Report) -> None:
    """The row at the design J if that is listed, and else the most efficient."""
    rows = [row for row in report.tables["open_water"] if row["converged"]]
    rows = [row for row in rows if row["J"] == keys.design_J] or rows
    if rows:
        row = max(rows, key=lambda each: float(each["eta0"] or 0))
        report.summarise(**{name: row[name] for name in ANSWER if name in row})


def _to_full_scale(
    model: Model, ship: ShipPropellerKeys, curve: SolvedCurve, points: Sequence[Performance], report: Report
) -> None:
    section = model.propeller.section
    if curve.method.series and model.propeller.blade is None:
        raise RefusalError("open_water.ship", "needs a blade, and this series has none to correct; remove it")
    if section is None:
        raise RefusalError(
            "open_water.ship", "needs the section at 0.75R; add a geometry, or propeller.blades and reference_section"
        )
    sea = model.at_ship_size(ship.diameter).water
    rows = []
    roughness = ship.roughness or model.propeller.roughness
    for point in points:
        assert point.reference_drag is not None
        thrust_shift, torque_shift = section.full_scale_shift(point.reference_drag, ship.diameter, roughness)
        j = point.advance_ratio
        kt = point.kt + thrust_shift
        kq = point.kq + torque_shift
        rows.append({"J": j, "KT": kt, "KQ": kq, "eta0": efficiency(j, kt, kq)})
        if ship.rps:
            rows[-1] |= _dimensional(j, kt, kq, Scale(ship.diameter, ship.rps, sea.viscosity), sea.density)
    report.add_rows("open_water_ship", rows, headline=True)
    report.ship_tables.add("open_water_ship")
    if section.is_full_scale(curve.scale) and model.propeller.keys.scale_correction != "none":
        report.warn(
            "already-full-scale",
            "The curve is already at full scale; open_water.ship adds only any change of size or roughness.",
        )


def _report_loading(
    model: Model, keys: OpenWaterKeys, curve: SolvedCurve, points: Sequence[Performance], report: Report
) -> None:
    design = design_point(model, keys, curve, points)
    report.summarise(design_J=design.advance_ratio)
    every = sorted({point.advance_ratio: point for point in (*points, design)}.values(), key=lambda p: p.advance_ratio)
    rows = []
    for point in every:
        assert point.radial is not None
        loading = point.radial
        j = point.advance_ratio
        rows += rows_of(
            J=j,
            r_R=loading.radius_ratio,
            G=loading.circulation / (math.pi * j) if j else math.nan,
            circulation=loading.circulation * keys.rps * model.diameter**2 if keys.rps else math.nan,
            CL=loading.lift_coefficient,
            dKT_dx=loading.thrust,
            dKQ_dx=loading.torque,
            dx=loading.width,
        )
    report.add_rows("radial", rows)
    report_pressure(model, design, curve.scale if keys.rps else None, report)
    shown = {point.advance_ratio: point for point in (*every[:: math.ceil(len(every) / 4)], design)}
    report.figures["radial"] = loading_figure({f"J = {j:g}": shown[j] for j in sorted(shown)})
