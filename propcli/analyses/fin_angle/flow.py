"""The flow along each fin, and the setting angle that the correlation gives for it."""

from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.case.schema.fin_angle import STEEPEST_FLOW, FinAngleKeys, FinKeys
from propcli.case.tables.table import Table
from propcli.case.units import SPEED
from propcli.errors import NoSolutionError, RefusalError
from propcli.report.report import Report, rows_of
from propcli.solver.fins.correlation import AngleCorrelation, paper_optima
from propcli.solver.fins.planform import Planform
from propcli.solver.numerics.scattered import interpolate_scattered

SIDES = {"port": -1, "starboard": 1}
SPAN_STATIONS = np.linspace(0, 1, 101)
SAME_HEIGHT = 0.02  # of the span


@dataclass(frozen=True)
class SideFlow:
    """Along the span, at `stations` of ξ. `speed` is over that at the datum line, which is `datum_speed` m/s."""

    datum_inflow: float
    datum_speed: float | None
    stations: Array
    inflow: Array
    speed: Array


def planform_of(fin: FinKeys) -> Planform:
    return Planform(fin.span, fin.root_chord, fin.tip_chord, fin.sweep)


def side_flows(keys: FinAngleKeys, report: Report) -> dict[str, SideFlow]:
    if keys.survey is not None and keys.fin:
        return {side: _surveyed(keys.survey, keys.fin, side, keys.speed, report) for side in SIDES}
    angles = {side: getattr(keys.inflow_angle, side) for side in SIDES if keys.inflow_angle}
    return {
        side: SideFlow(beta, keys.speed, np.array([0.0, 1.0]), np.full(2, beta), np.ones(2))
        for side, beta in angles.items()
    }


def _surveyed(survey: Table, fin: FinKeys, side: str, unit_speed: float | None, report: Report) -> SideFlow:
    assert fin.root_y is not None
    datum = planform_of(fin).datum_line
    stations = np.union1d(SPAN_STATIONS, datum)
    distance = fin.root_y - stations * fin.span
    at_datum = np.searchsorted(stations, datum)
    # Each side is read from its own points: the swirl reverses across the shaft.
    rows = survey.rows(SIDES[side] * survey["y"] >= 0)
    if "beta_deg" in rows:
        inflow, axial = _along(rows, np.column_stack([rows["beta_deg"], rows.get("vx", 1.0)]), distance, fin).T
        speed = axial / np.cos(np.radians(inflow)) if "vx" in rows else axial
    else:
        axial, upward = _along(rows, np.column_stack([rows["vx"], rows["vz"]]), distance, fin).T
        inflow = np.degrees(np.arctan2(-upward, axial))
        speed = np.hypot(axial, upward)
    if np.isnan(inflow[at_datum]):
        raise RefusalError(
            "fin_angle.survey",
            f"does not reach the {side} datum line at y = {SIDES[side] * distance[at_datum]:.4g} m, z = {fin.z:g} m "
            f"(it spans y = {survey['y'].min():g} to {survey['y'].max():g} m); extend it, or check its units",
        )
    known = np.isfinite(inflow)
    if np.abs(inflow[known]).max() > STEEPEST_FLOW or speed[known].min() <= 0:
        raise RefusalError(
            "fin_angle.survey", f"has flow steeper than {STEEPEST_FLOW:g}° on the {side} fin; vx is positive aft"
        )
    if not known.all():
        report.warn(
            "survey-short-of-span",
            f"The survey covers {known.mean():.0%} of the {side} fin's span; for the forces its ends are extended.",
        )
    report.add_rows(
        "inflow", rows_of(y=SIDES[side] * distance[known], beta_deg=inflow[known], xi=stations[known], side=side)
    )
    scale = 1.0 if SPEED.find(survey.units.get("vx", "")) else unit_speed
    datum_speed = scale and scale * float(speed[at_datum])
    return SideFlow(
        float(inflow[at_datum]), datum_speed, stations[known], inflow[known], speed[known] / speed[at_datum]
    )


def _along(rows: Table, values: Array, distance: Array, fin: FinKeys) -> Array:
    """Linear between the points, at the fin's height, and NaN beyond them."""
    y = np.abs(rows["y"])
    z = rows.get("z", fin.z)
    if len(rows) and np.abs(z - fin.z).max() <= SAME_HEIGHT * fin.span:
        places, group, counts = np.unique(y.round(12), return_inverse=True, return_counts=True)
        means = (np.bincount(group, column) / counts for column in values.T)
        return np.column_stack([np.interp(distance.round(12), places, mean, np.nan, np.nan) for mean in means])
    try:
        return interpolate_scattered(
            np.column_stack([y, z]), values, np.column_stack([distance, np.full_like(distance, fin.z)])
        )
    except NoSolutionError:
        return np.full((len(distance), 2), np.nan)


def correlation_of(keys: FinAngleKeys, report: Report) -> AngleCorrelation:
    parts = [("paper", *paper_optima())] if keys.correlation == "add" else []
    ships = keys.ships
    if ships is not None:
        for name, source in (("alpha_deg", "own"), ("alpha_low", "own band end"), ("alpha_high", "own band end")):
            given = ships.rows(np.isfinite(ships.get(name, np.nan)))
            parts.append((source, given["beta_deg"], given.get(name)))
    try:
        line = AngleCorrelation(*(np.concatenate([part[index] for part in parts]) for index in (1, 2)))
    except NoSolutionError as error:
        raise RefusalError("fin_angle.ships", f"is too short: {error}; add fins") from None
    for source, inflow, setting in parts:
        report.add_rows(
            "correlation",
            rows_of(beta_deg=inflow, alpha_deg=setting, residual=setting - line.angle(inflow), source=source),
        )
    report.summarise(correlation_intercept=line.intercept, correlation_slope=line.slope)
    return line


def correlated_angles(line: AngleCorrelation, flow: SideFlow, side: str, hand: int, report: Report) -> dict[str, float]:
    inflow = np.array(flow.datum_inflow)
    if inflow * SIDES[side] * hand < 0:
        turning = "right" if hand > 0 else "left"
        way = "down" if SIDES[side] * hand > 0 else "up"
        report.alarm(
            "inflow-against-rotation",
            f"The {side} inflow angle, {inflow:.1f}°, contradicts the hand of rotation: behind a {turning}-handed "
            f"propeller that side's flow runs {way}, and β is positive downward. "
            "Check the sign and propeller.rotation.",
        )
    angle = float(line.angle(inflow))
    half = float(line.half_interval(inflow))
    return {"inflow": flow.datum_inflow, "angle": angle, "angle_low": angle - half, "angle_high": angle + half}


def check_coverage(line: AngleCorrelation, flows: dict[str, SideFlow], report: Report) -> None:
    low, high = line.covered
    outside = [f"{s} {f.datum_inflow:.1f}°" for s, f in flows.items() if not low <= abs(f.datum_inflow) <= high]
    if outside:
        report.warn(
            "correlation-extrapolated",
            f"The inflow angle ({', '.join(outside)}) is outside the {low}° to {high}° that the correlation rests on, "
            "so its angle is an extrapolation; test the fins.",
        )
