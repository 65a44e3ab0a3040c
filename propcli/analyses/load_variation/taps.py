"""The part of the thrust deduction that pressure taps account for."""

import math
from collections.abc import Sequence

import numpy as np

from propcli.analyses.load_variation.speeds import SpeedGroup
from propcli.basics.array import Array
from propcli.case.tables.table import Table
from propcli.errors import RefusalError
from propcli.model.model import Model
from propcli.report.report import Report, rows_of
from propcli.solver.tank.interaction import slipstream_speed
from propcli.solver.tank.runs import speed_groups
from propcli.solver.tank.taps import pressure_change, ring_areas


def report_taps(model: Model, taps: Table, groups: Sequence[SpeedGroup], tolerance: float, report: Report) -> None:
    parts = speed_groups(taps["V"], tolerance) if "V" in taps else [np.arange(len(taps))]
    first = [group for group in groups if group.series == groups[0].series]
    for part in parts:
        rows = taps.rows(part)
        speed = float(rows.get("V", first[0].speed if len(first) == 1 else math.nan).mean())
        group = next((group for group in first if abs(group.speed / speed - 1) <= max(tolerance, 1e-9)), None)
        if first and not group:
            report.warn(
                "taps-without-runs",
                "Some taps match no speed of the runs, so they have no t_T; give the taps a column V.",
            )
        _report_speed(model, rows, speed, group, report)


def _report_speed(model: Model, rows: Table, speed: float, group: SpeedGroup | None, report: Report) -> None:
    disc = math.pi * model.diameter**2 / 4
    loading = rows["CT"] if "CT" in rows else rows["T"] / (model.water.density * rows["V"] ** 2 * disc / 2)
    # With their own areas, taps at one x are separate; on a body of revolution they are averaged.
    identity = rows["tap"] if "tap" in rows and "area" in rows else rows["x"]
    _, first, tap = np.unique(identity, return_index=True, return_inverse=True)
    loadings, step = np.unique(loading, return_inverse=True)
    sums, counts = np.zeros((2, len(loadings), len(first)))
    np.add.at(sums, (step, tap), rows["Cp"])
    np.add.at(counts, (step, tap), 1)
    if "area" in rows and counts.max() > 1 and "tap" not in rows:
        raise RefusalError(
            "load_variation.taps", "has areas and several readings at one x; add a column `tap` to name each"
        )
    complete = counts.all(axis=1)
    for value in loadings[~complete]:
        report.warn(
            "taps-incomplete",
            f"{rows.source}: some taps have no reading at CT = {value:.4g}, so that loading is left out.",
        )
    if complete.sum() < 2:
        report.fail("too-few-tap-loadings", f"{rows.source}: t_P needs readings of every tap at two loadings or more.")
        return
    order = np.argsort(rows["x"][first], kind="stable")
    places = rows.rows(first[order])
    loadings = loadings[complete]
    change = pressure_change(loadings, (sums[complete] / counts[complete])[:, order])
    change = change[loadings > 0]
    loadings = loadings[loadings > 0]
    shares = -change * _areas(model, places) / (disc * loadings[:, None])
    total = np.full_like(loadings, math.nan)
    if group and group.wake_fit and group.resistance_fit:
        total = group.resistance_fit.slope.value * slipstream_speed(loadings, group.wake_fit.inflow.value) / loadings
    by_pressure = shares.sum(axis=1)
    summary = rows_of(V=speed, CT=loadings, t_P=by_pressure, t_T=total, remainder=total - by_pressure)
    report.add_rows("pressure_deduction", summary, headline=True)
    report.add_rows(
        "taps",
        rows_of(
            V=speed,
            CT=loadings[:, None],
            x=places["x"],
            Cp_change=change,
            t_P_share=shares,
            t_P_ahead=shares.cumsum(axis=1),
        ),
    )


def _areas(model: Model, places: Table) -> Array:
    if "area" in places:
        return places["area"]
    if "r" in places:
        return ring_areas(places["r"])
    if model.case.hull is None or model.case.hull.profile is None:
        raise RefusalError(
            "load_variation.taps", "does not say where the taps face; add a column r or area, or a `hull.profile`"
        )
    return ring_areas(np.interp(places["x"], model.case.hull.profile["x"], model.case.hull.profile["r"]))
