"""The margin against cavitation along the curve: the model's, or the ship's."""

from collections.abc import Sequence

from propcli.analyses.open_water.curve import SolvedCurve, design_point
from propcli.analyses.shared.cavitation import report_margins
from propcli.analyses.shared.depth import submergence_of
from propcli.case.schema.case import Case
from propcli.case.schema.open_water import OpenWaterKeys
from propcli.errors import RefusalError
from propcli.report.report import Report
from propcli.solver.flow.inflow import UNIFORM
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.method import Performance


def report_cavitation(
    case: Case, keys: OpenWaterKeys, curve: SolvedCurve, points: Sequence[Performance], report: Report
) -> None:
    ship, scale = keys.ship, curve.scale
    of_ship = ship is not None and (case.propeller.immersion or 0) >= ship.diameter / 2
    if ship and of_ship and (ship.rps or ship.diameter != case.diameter or not keys.rps):
        if not ship.rps:
            report.summarise(cavitation_margin=None)
            report.warn(
                "margin-needs-rps",
                "propeller.immersion is the ship's, so the margin against cavitation needs open_water.ship.rps.",
            )
            return
        scale = Scale(ship.diameter, ship.rps, case.water.at_sea.viscosity, ship.roughness or scale.roughness)
    elif not keys.rps and case.propeller.blade:
        if curve.method.name != "panel":
            report.warn(
                "margin-needs-rps",
                "The margin against cavitation needs open_water.rps; add it, or remove propeller.immersion.",
            )
            return
        raise RefusalError("open_water.rps", "is missing, and the cavitation number needs it; add it")
    if ship:
        whose = "ship" if of_ship else "model"
        report.note(
            "margin-scale",
            f"The margin against cavitation is the {whose}'s, at {scale.diameter:g} m and {scale.rps:.4g} rps.",
        )
    depth = submergence_of(case, at_sea=of_ship)
    assert depth is not None
    listed = dict.fromkeys(point.advance_ratio for point in (design_point(case, keys, curve, points), *points))
    report_margins(
        case,
        curve.method.name,
        [(j, scale) for j in listed],
        UNIFORM,
        depth,
        report,
        warned=len(listed) if keys.J else 1,
    )
