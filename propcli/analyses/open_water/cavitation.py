"""The margin against cavitation along the curve: the model's, or the ship's."""

from collections.abc import Sequence

from propcli.analyses.open_water.curve import SolvedCurve, design_point
from propcli.analyses.shared.cavitation import MarginPoint, report_margins
from propcli.case.schema.open_water import OpenWaterKeys
from propcli.errors import RefusalError
from propcli.model.model import Model
from propcli.report.report import Report
from propcli.solver.flow.inflow import UNIFORM
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.method import Performance


def report_cavitation(
    model: Model, keys: OpenWaterKeys, curve: SolvedCurve, points: Sequence[Performance], report: Report
) -> None:
    ship = keys.ship
    scale = curve.scale
    of_ship = ship is not None and model.condition.value("immersion") >= ship.diameter / 2
    if ship and of_ship and (ship.rps or ship.diameter != model.diameter or not keys.rps):
        if not ship.rps:
            report.summarise(cavitation_margin=None)
            report.warn(
                "margin-needs-rps",
                "propeller.immersion is the ship's, so the margin against cavitation needs open_water.ship.rps.",
            )
            return
        scale = Scale(
            ship.diameter,
            ship.rps,
            model.at_ship_size(ship.diameter).water.viscosity,
            ship.roughness or scale.roughness,
        )
    elif not keys.rps and model.propeller.blade:
        if not curve.method.panel:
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
    listed = dict.fromkeys(point.advance_ratio for point in (design_point(model, keys, curve, points), *points))
    report_margins(
        model.at_ship_size(scale.diameter) if of_ship else model,
        curve.method,
        [MarginPoint(j, scale, lambda _: UNIFORM) for j in listed],
        report,
        warned=len(listed) if keys.J else 1,
    )
