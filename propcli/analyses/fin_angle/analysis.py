"""`propcli fin-angle`: setting angles for rudder fins, by each route whose inputs are there."""

import math
from typing import Any

from propcli.analyses.fin_angle import figures
from propcli.analyses.fin_angle.flow import (
    SIDES,
    check_coverage,
    correlated_angles,
    correlation_of,
    planform_of,
    side_flows,
)
from propcli.analyses.fin_angle.forces import lattice_angles
from propcli.analyses.fin_angle.runs import efficiencies
from propcli.analyses.fin_angle.tank import best_sweep, compare_factors, tested_angles
from propcli.analyses.shared.reporting import analyse, own_keys
from propcli.case.schema.case import Case
from propcli.case.schema.fin_angle import FinAngleKeys
from propcli.errors import NoSolutionError
from propcli.model.model import Model
from propcli.report.report import Report
from propcli.solver.fins.lattice import Polar, naca4415

USEFUL_INTERVAL = 10.0  # degrees; the tank's bands within 0.5% of the best efficiency are narrower
# Table 1 of Arii et al. The additions are in metres, which is why they hold at full scale only.
RUDDER_EXTRA_HEIGHT = 0.2
RUDDER_BREADTH = (0.75, 0.83)
STOCK_SHARE = 0.4
STOCK_CLEARANCE = (0.04, 0.05)
SMALLEST_RUDDER_DIAMETER = 1.0  # m, of the propeller
ROUTES = {
    "tank: peak, and band within 0.5%": "tested",
    "tank: best angle tested": "best_tested",
    "flow: correlation, and 95% interval": "angle",
    "forces: lattice optimum": "lattice_angle",
    "forces: stall sets in": "stall_angle",
}


def fin_angle(case: Case, *, condition: str | None = None) -> Report:
    """Port and starboard setting angles from tank tests, from the flow, and from the fins' forces."""
    return analyse(case, "fin_angle", _analysis, condition)


def _analysis(model: Model, report: Report) -> None:
    keys = own_keys(model, FinAngleKeys, "fin_angle: {inflow_angle: {port: -24.7, starboard: 23.8}}")
    planform = planform_of(keys.fin) if keys.fin else None
    report.summarise(datum_line=planform and planform.datum_line)
    if planform and keys.fin and keys.fin.root_y:
        report.summarise(datum_y=keys.fin.root_y - planform.datum_line * planform.span)
    results: dict[str, dict[str, Any]] = {side: {"inflow": None, "angle": None} for side in SIDES}
    flows = side_flows(keys, report)
    if flows:
        line = correlation_of(keys, report)
        for side, flow in flows.items():
            results[side] |= correlated_angles(line, flow, side, model.propeller.hand, report)
        check_coverage(line, flows, report)
        report.figures["design_chart"] = figures.design_chart(line, results, report)
    tests = efficiencies(keys, report) if keys.runs else keys.tests
    if tests is not None:
        sweeps = {side: best_sweep(tests, side, report) for side in SIDES}
        for side, sweep in sweeps.items():
            results[side] |= tested_angles(sweep)
        report.figures["efficiency"] = figures.efficiency(sweeps)
    settings = {
        side: found["angle"] if found.get("tested") is None else found["tested"] for side, found in results.items()
    }
    polar = Polar(*(keys.polar[name] for name in ("alpha_deg", "cl", "cd"))) if keys.polar else naca4415()
    for side, flow in flows.items() if planform else ():
        assert planform is not None
        try:
            density = model.water.density
            results[side] |= lattice_angles(planform, polar, flow, density, side, settings[side], report)
        except NoSolutionError as error:
            report.fail("no-fin-forces", f"No forces on the {side} fin: {error}.")
    _recommend(results, report)
    _report_sides(results, report)
    if keys.with_fins and keys.without_fins:
        compare_factors(keys.with_fins, keys.without_fins, report)
    _report_rudder(keys.ship_diameter or model.propeller.given_diameter, report)
    report.figures |= figures.of_fins(planform, results, settings, report)


def _recommend(results: dict[str, dict[str, Any]], report: Report) -> None:
    """Puts the angles to set at the head of the summary: the tank's where there is one, and else the correlation's."""
    angles = {}
    bases = {}
    widths = {}
    for side, found in results.items():
        route = "angle" if found.get("tested") is None else "tested"
        if found[route] is None:
            continue
        angles[f"{side}_recommended_angle"] = found[route]
        width = found[f"{route}_high"] - found[f"{route}_low"]
        if route == "tested":
            below = found[route] - found["tested_low"]
            room = f"±{below:.1f}°" if math.isclose(2 * below, width) else f"−{below:.1f}° or +{width - below:.1f}°"
            bases[f"{side}_basis"] = f"tank tests; {room} loses 0.5%"
        elif width <= USEFUL_INTERVAL:
            bases[f"{side}_basis"] = f"correlation, ±{width / 2:.1f}°"
        else:
            widths[side] = f"{width:.0f}° wide" if math.isfinite(width) else "unknown"
            bases[f"{side}_basis"] = f"correlation only, with an interval {widths[side]}: do not set a fin by it"
    leading = {name: value for pair in zip(angles.items(), bases.items(), strict=True) for name, value in pair}
    others = report.summary
    report.summary = {}
    report.summarise(**leading, **others)
    if widths:
        intervals = " and ".join(f"{width} to {side}" for side, width in widths.items())
        report.alarm(
            "wide-correlation",
            f"The correlation's 95% interval is {intervals}, too wide to set a fin by. Use its angle only as the "
            "middle of a tank sweep (fin_angle.tests), or add ships like this one under fin_angle.ships.",
        )


def _report_sides(results: dict[str, dict[str, Any]], report: Report) -> None:
    for name in dict.fromkeys(name for found in results.values() for name in found):
        report.summarise(**{f"{side}_{name}": found.get(name) for side, found in results.items()})
    rows = [
        {"route": route}
        | {
            f"{side}{end}": found.get(f"{name}{end}")
            for side, found in results.items()
            for end in ("", "_low", "_high")
        }
        for route, name in ROUTES.items()
        if any(found.get(name) is not None for found in results.values())
    ]
    report.add_rows("setting_angles", rows, headline=True)


def _report_rudder(diameter: float | None, report: Report) -> None:
    if diameter is None:
        return
    if diameter < SMALLEST_RUDDER_DIAMETER:
        report.note(
            "no-standard-rudder",
            "The standard rudder is defined at full scale only; give fin_angle.ship_diameter to get it.",
        )
        return
    breadth = [share * diameter for share in RUDDER_BREADTH]
    stock = [STOCK_SHARE * value for value in breadth]
    dimensions = {
        "height": [diameter + RUDDER_EXTRA_HEIGHT] * 2,
        "breadth": breadth,
        "stock behind the leading edge": stock,
        "stock athwartships from the propeller's centre": [a + b for a, b in zip(stock, STOCK_CLEARANCE, strict=True)],
    }
    report.add_rows(
        "rudder", [{"dimension": name, "from_m": a, "to_m": b} for name, (a, b) in dimensions.items()], headline=True
    )
