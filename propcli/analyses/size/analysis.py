"""`propcli size`: the best series propeller for a duty."""

from functools import partial
from typing import Any

from propcli.analyses.shared.conditions import report_conditions
from propcli.analyses.shared.reporting import analyse, own_keys
from propcli.analyses.shared.strength import mass_columns
from propcli.analyses.size import figures
from propcli.basics.constants import IMPOSSIBLE_TIP_SPEED, UNUSUAL_TIP_SPEED
from propcli.case.schema.case import Case
from propcli.case.schema.size import SizeKeys
from propcli.export.sized import sized_files
from propcli.export.solid import solid_of
from propcli.model.disagreements import tell_disagreements
from propcli.model.model import Model
from propcli.model.ship import check_hull_keys
from propcli.model.ship_point import tell_stator
from propcli.model.sizing import SizedPropellers, sized_point, sized_propellers, tell_keys_passed_over, with_design
from propcli.report.report import Report
from propcli.solver.cavitation.criteria import THRUST_LOSS_PERCENT
from propcli.solver.powering.sizing import SeriesDesign, Sizing
from propcli.solver.propeller.regression import series_notes

CLOSE_CANDIDATES = 0.02  # in thrust per power
SHOWN = ("blades", "diameter", "rps", "pitch_ratio", "area_ratio", "speed", "thrust", "power", "eta0", "limit")
# Those of a candidate that are blank where it is not feasible.
DESIGN_COLUMNS = (
    *("diameter", "rps", "pitch_ratio", "area_ratio", "thrust", "torque", "power", "J", "eta0", "sigma_07", "tau_c"),
    *("speed", "optimum_diameter", "blade_mass", "blade_inertia"),
)


def size(case: Case, *, condition: str | None = None) -> Report:
    """Diameter, revolutions, pitch, area and number of blades.

    The attachment `propeller.yaml` is the chosen propeller, and `sized.yaml` the whole case with it.
    """
    return analyse(case, "size", _analysis, condition)


def _analysis(model: Model, report: Report) -> None:
    keys = own_keys(model, SizeKeys, "size: {speed: 15 kn, thrust: 625 kN, rps: 120 rpm}")
    check_hull_keys(model)
    sized = sized_propellers(model, keys)
    best = sized.best
    candidates = sized.candidates
    rows = [_row(model, each) | {"feasible": not each.design.fault} for each in candidates]
    report.add_rows("candidates", rows, headline=True, shown=SHOWN)
    report.add_rows("sweep", [_columns(design) for each in candidates for design in each.sweep if not design.fault])
    report.summarise(**_row(model, best))
    if best.design.fault:
        limits = " or ".join(dict.fromkeys(limit for each in candidates for limit in each.limits))
        report.fail(
            "no-feasible-propeller",
            f"No {best.design.member.series.label} propeller meets the duty within size.diameter and size.rps: "
            f"it breaks {limits}. Widen those limits, ease the duty, or try more shafts or another series.",
        )
        return
    _advise(sized, report)
    chosen = with_design(model, best.design)
    running = best.design.running
    assert running is not None
    tell_keys_passed_over(model, keys, best.design)
    tell_disagreements(chosen, running.speed, running)
    if model.has_ship:
        point = sized_point(chosen)
        tell_stator(chosen, point)
        report_conditions(chosen, point, report)
    report.attachments |= sized_files(chosen, sized)
    if chosen.propeller.blade:
        report.solid = partial(solid_of, chosen.blade, chosen.diameter, chosen.propeller.hand)
    report.figures |= figures.figures(report, sized.limits, best.design)


def _columns(design: SeriesDesign) -> dict[str, Any]:
    running = design.running
    assert running is not None
    return {
        "blades": design.member.blades,
        "diameter": design.scale.diameter,
        "rps": running.rps,
        "pitch_ratio": running.performance.pitch_ratio,
        "area_ratio": design.member.area_ratio,
        **running.loads(),
        "J": running.advance_ratio,
        "eta0": running.performance.efficiency,
        "sigma_07": design.burrill and design.burrill.sigma,
        "tau_c": design.burrill and design.burrill.loading / design.member.area_ratio,
    }


def _row(model: Model, sizing: Sizing) -> dict[str, Any]:
    design = sizing.design
    row: dict[str, Any] = {"blades": design.member.blades, **dict.fromkeys(DESIGN_COLUMNS)}
    if not design.fault:
        row |= _columns(design) | {"speed": sizing.speed, "optimum_diameter": sizing.optimum_diameter}
    if not design.fault and model.propeller.material:
        row |= mass_columns(with_design(model, design))
    return row | {"limit": "; ".join(sizing.limits) or "none"}


def _advise(sized: SizedPropellers, report: Report) -> None:
    design = sized.best.design
    depth = sized.limits.depth
    assert design.running is not None
    report.tell(*series_notes(design.member, design.scale))
    if depth and design.scale.diameter / 2 > depth.immersion:
        report.alarm(
            "tips-out-of-water", "The tips would break the surface; limit size.diameter, or check propeller.immersion."
        )
    tip_speed = design.running.tip_speed
    if tip_speed > IMPOSSIBLE_TIP_SPEED:
        report.fail(
            "high-tip-speed",
            f"The tip speed is {tip_speed:.0f} m/s, which no propeller reaches; if size.rps is in rpm, write that "
            "unit, and check those of the speed and the loading.",
        )
    elif tip_speed > UNUSUAL_TIP_SPEED:
        report.alarm(
            "high-tip-speed",
            f"The tip speed is {tip_speed:.0f} m/s, at which cavitation will take thrust; lower size.rps.",
        )
    elif design.burrill and sized.limits.area != "burrill" and design.burrill.loses_thrust(design.member.area_ratio):
        report.alarm(
            "burrill-limit",
            f"By Burrill's chart over {THRUST_LOSS_PERCENT}% of the back cavitates, and thrust may be lost; "
            "use `area_ratio: burrill`.",
        )
    others = [each.design for each in sized.candidates if each.design is not design]
    if any(other.merit > (1 - CLOSE_CANDIDATES) * design.merit for other in others):
        report.note(
            "blade-numbers-close", "Another number of blades is within 2%; vibration, more than that, usually decides."
        )
