"""Potential wake and thrust deduction from the hull's shape."""

from collections.abc import Sequence

import numpy as np

from propcli.analyses.load_variation.speeds import SpeedGroup
from propcli.analyses.shared.hull import side_view, summarise_hull
from propcli.basics.array import Array
from propcli.case.schema.hull import HullKeys
from propcli.errors import NoSolutionError
from propcli.model.hull import flow_on_rings, placed_hull, potential_wake, ring_means
from propcli.model.model import Model
from propcli.report.figure import Figure
from propcli.report.report import Report, rows_of
from propcli.solver.hull.revolution import HullFlow, SinkDisc, lagally
from propcli.solver.numerics.arrays import midpoints, rms
from propcli.solver.stern.slipstream import Annuli
from propcli.solver.tank.interaction import slipstream_speed

CLOSURE_TOLERANCE = 0.05
MESH_ANNULI = 10


def report_hull(model: Model, keys: HullKeys, groups: Sequence[SpeedGroup], report: Report) -> None:
    if keys.profile is None:
        _report_mesh(model, keys, groups, report)
        return
    disc = SinkDisc(keys.propeller_x, model.diameter / 2, model.propeller.hub)
    hull = HullFlow(keys.profile["x"], keys.profile["r"], keys.grid, disc)
    x = hull.points[:, 0]
    r = hull.points[:, 1]
    bare = 1 - hull.speed**2
    report.add_rows("hull_pressure", rows_of(CT=0.0, x=x, r=r, Cp=bare))
    report.summarise(w_potential=None, B0_potential=None)
    measured = keys.measured_pressure
    if measured is not None:
        ends = keys.profile["x"][[0, -1]]
        at = measured["x"] if "x" in measured else ends[0] + measured["x_L"] * np.ptp(ends)
        computed = np.where((at >= ends[0]) & (at <= ends[1]), np.interp(at, x, bare), np.nan)
        rows = rows_of(x=at, Cp=computed, Cp_measured=measured["Cp"], difference=computed - measured["Cp"])
        report.add_rows("hull_against_measured", rows, headline=True)
        report.summarise(Cp_rms_from_measured=rms(computed - measured["Cp"]))
    try:
        interaction = hull.behind(disc)
    except NoSolutionError as error:
        report.fail("no-potential-wake", f"No potential wake: {error}.")
        return
    report.summarise(w_potential=interaction.potential_wake, B0_potential=2 * interaction.potential_wake)
    inflows = _inflows(groups, interaction.potential_wake)
    if keys.profile["x"][-1] > disc.x:
        report.warn(
            "hull-behind-disc", "The hull runs on behind the disc; the slipstream over that part is not modelled."
        )
    loadings = np.array(sorted(set(keys.loadings)))
    pressures = interaction.pressure(slipstream_speed(loadings, inflows[0][0]))
    report.add_rows("hull_pressure", rows_of(CT=loadings[:, None], x=x, r=r, Cp=pressures))
    for inflow, group in inflows:
        wakes = interaction.potential_wake, interaction.added_wake
        _report_deduction(
            wakes, interaction.integrated(slipstream_speed(loadings, inflow)), loadings, inflow, group, report
        )


def _report_mesh(model: Model, keys: HullKeys, groups: Sequence[SpeedGroup], report: Report) -> None:
    hull = placed_hull(model, keys)
    hub = model.propeller.hub
    edges = np.linspace(hub, 1, MESH_ANNULI + 1) / 2
    annuli = Annuli(edges, midpoints(edges))
    response = hull.response
    assert response is not None
    wake = float(np.average(potential_wake(model, hull, annuli), weights=annuli.areas))
    summarise_hull(hull, wake, report)
    drawn = ring_means(-flow_on_rings(model, lambda points: response(points, annuli), annuli)[..., 0], annuli)
    # As for a profile, the flux is that of the whole disc.
    added = float(np.average(drawn, weights=annuli.areas)) / (1 - hub**2)
    report.summarise(B0_potential=2 * wake)
    loadings = np.array(sorted(set(keys.loadings)))
    for inflow, group in _inflows(groups, wake):
        _report_deduction((wake, added), np.nan * loadings, loadings, inflow, group, report)
    views = [side_view(hull, model.diameter, [], whole=whole) for whole in (True, False)]
    report.figures["arrangement"] = Figure("The hull as it was understood", views)


def _inflows(groups: Sequence[SpeedGroup], potential_wake: float) -> list[tuple[float, SpeedGroup | None]]:
    return [(group.wake_fit.inflow.value, group) for group in groups if group.wake_fit] or [(1 - potential_wake, None)]


def _report_deduction(
    wakes: tuple[float, float],
    integrated: Array,
    loadings: Array,
    inflow: float,
    group: SpeedGroup | None,
    report: Report,
) -> None:
    """`wakes` are the potential one, and what unit suction adds to it. `integrated` is C_G from the pressure."""
    suction = slipstream_speed(loadings, inflow)
    first = lagally(suction, wakes[0] + suction * wakes[1])
    fit = group.resistance_fit if group else None
    rows = rows_of(
        CT=loadings,
        t_zeroth=lagally(suction, wakes[0]) / loadings,
        t_first=first / loadings,
        t_pressure=integrated / loadings,
        t_T_measured=fit.slope.value * suction / loadings if fit else np.nan,
        U=inflow,
        V=group.speed if group else np.nan,
        configuration=group.series.configuration or None if group else None,
    )
    report.add_rows("hull_deduction", rows, headline=True)
    if (np.abs(integrated - first) > CLOSURE_TOLERANCE * np.abs(first) + 1e-4 * loadings).any():
        report.warn(
            "hull-grid-too-coarse", "The hull's integrated pressure is over 5% from Lagally's force; refine hull.grid."
        )
