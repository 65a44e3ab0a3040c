"""Each fin's thrust against its setting angle, by the vortex lattice."""

import math

import numpy as np

from propcli.analyses.fin_angle.flow import SideFlow
from propcli.report.report import Report, rows_of
from propcli.solver.fins.forces import Fin, FinPoint
from propcli.solver.fins.lattice import FinLattice, Polar
from propcli.solver.fins.planform import Planform

ESTIMATE = (
    "The lattice's angle is our own untuned estimate. On the paper's ships it puts the fins at a"
    " 2° to 10° higher angle "
    "of attack than the tank found best; do not set a fin by it alone."
)


def lattice_of(planform: Planform) -> FinLattice:
    return FinLattice(
        lambda xi: planform.leading_edge(xi) / planform.span, lambda xi: planform.chord(xi) / planform.span
    )


def lattice_angles(
    planform: Planform, polar: Polar, flow: SideFlow, density: float, side: str, setting: float, report: Report
) -> dict[str, float]:
    """`setting` is the angle that the other routes give; the loads there are reported too."""
    lattice = lattice_of(planform)
    inflow, speed = (np.interp(lattice.stations, flow.stations, values) for values in (flow.inflow, flow.speed))
    fin = Fin(lattice, polar, flow.datum_inflow, inflow, speed)
    curve = fin.curve()
    force = density * (flow.datum_speed or math.nan) ** 2 * lattice.area * planform.span**2 / 2

    def loads(point: FinPoint) -> dict[str, float]:
        coefficients = {
            "C_thrust": point.thrust,
            "CL": point.lift,
            "CD": point.drag,
            "C_root_moment": point.root_moment,
        }
        dimensional = {"thrust": point.thrust * force, "root_moment": point.root_moment * force * planform.span}
        return {"alpha_deg": point.setting, "attack_deg": point.attack} | coefficients | dimensional

    report.add_rows("forces", [{"side": side} | loads(point) for point in curve.points])
    named = {"lattice optimum": curve.best}
    settings = [point.setting for point in curve.points]
    if min(settings) <= setting <= max(settings):
        named["as set"] = fin.at_setting(setting)
    else:
        report.warn(
            "fin-stalled",
            f"At {setting:.1f}° the lattice finds the {side} fin stalled or outside its polar, and gives no loads.",
        )
    report.add_rows(
        "loads", [{"side": side, "at": name} | loads(point) for name, point in named.items()], headline=True
    )
    report.add_rows(
        "span_lift", rows_of(xi=lattice.stations, lift=named.get("as set", curve.best).span_lift, side=side)
    )
    report.note("lattice-untuned", ESTIMATE)
    if curve.best is curve.stall:
        report.warn(
            "optimum-at-stall",
            "The lattice's thrust still rises where stall sets in, so its optimum is that limit, with no margin.",
        )
    if polar.attached.stop == len(polar.angle):
        report.warn(
            "polar-without-stall",
            "The polar's lift is still rising at its last angle, which is therefore taken as stall.",
        )
    best = loads(curve.best)
    return {
        "lattice_angle": curve.best.setting,
        "stall_angle": curve.stall.setting if curve.stall else math.nan,
        "lattice_thrust": best["thrust"],
        "lattice_root_moment": best["root_moment"],
    }
