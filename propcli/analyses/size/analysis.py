"""`propcli size`: the best series propeller for a duty."""

import math
from dataclasses import dataclass
from functools import cache, partial
from itertools import pairwise
from typing import Any

import numpy as np

from propcli.analyses.shared.depth import submergence_of
from propcli.analyses.shared.hull_duty import hull_of
from propcli.analyses.shared.reporting import reporting, required
from propcli.analyses.shared.strength import mass_columns
from propcli.analyses.size import figures
from propcli.analyses.size.export import sized_case
from propcli.basics.array import Array
from propcli.basics.constants import IMPOSSIBLE_TIP_SPEED, KNOT, UNUSUAL_TIP_SPEED
from propcli.case.schema.case import Case
from propcli.case.schema.hull_duty import HullDutyKeys
from propcli.case.schema.powering import PoweringKeys
from propcli.case.schema.size import FREE, SizeKeys
from propcli.case.tables.table import Table
from propcli.errors import RefusalError
from propcli.report.report import Report
from propcli.solver.geometry.blade import Blade
from propcli.solver.geometry.series import SERIES_BLADES
from propcli.solver.numerics.roots import root_between
from propcli.solver.powering.hull import Hull
from propcli.solver.powering.sizing import Choice, Design, Duty, Rules, Sizer
from propcli.solver.propeller.regression import series_notes
from propcli.solver.propeller.series import SERIES

USUAL_BLADES = (3, 6)
CLOSE_CANDIDATES = 0.02  # in thrust per power
HIGHEST_KT, HIGHEST_KQ = 0.6, 0.15  # more than any series gives under way
SHOWN = ("blades", "diameter", "rps", "pitch_ratio", "area_ratio", "speed", "thrust", "power", "eta0", "limit")


@dataclass(frozen=True)
class Candidate:
    speed: float
    choice: Choice

    @property
    def rank(self) -> tuple[bool, float, float]:
        return not self.choice.design.fault, self.speed, self.choice.design.merit


def size(case: Case) -> Report:
    """Diameter, revolutions, pitch, area and number of blades; the attachment `sized.yaml` is the result as a case."""
    with reporting(case, "size") as report:
        keys = required(case.keys(SizeKeys), "size", "size: {speed: 15 kn, thrust: 625 kN, rps: 120 rpm}")
        if shared := case.keys(PoweringKeys):
            keys = keys.model_copy(
                update={n: getattr(shared, n) for n in shared.given(*HullDutyKeys.model_fields) if not keys.given(n)}
            )
            report.provenance["settings"]["size"] = keys.model_dump(mode="json", exclude_none=True)
        hull = hull_of(case, keys, "size", keys.speed, report)
        rules = _rules(case, keys, hull)
        candidates = [_candidate(keys, rules, hull, blades) for blades in _blades(case, keys, rules)]
        best = max(candidates, key=lambda candidate: candidate.rank)
        report.add_rows("candidates", [_row(case, each, report) for each in candidates], headline=True, shown=SHOWN)
        report.add_rows("sweep", [_columns(each) for c in candidates for each in c.choice.sweep if not each.fault])
        report.summarise(**_row(case, best, report))
        del report.summary["feasible"]
        design = best.choice.design
        if design.fault:
            limits = " or ".join(dict.fromkeys(limit for each in candidates for limit in each.choice.limits))
            report.fail(
                "no-feasible-propeller",
                f"No {design.member.series.label} propeller meets the duty within size.diameter and size.rps: it "
                f"breaks {limits}. Widen those limits, ease the duty, or try more shafts or another series.",
            )
            return report
        _advise(rules, best, candidates, report)
        report.attachments["sized.yaml"] = sized_case(case, keys, hull, rules, best.speed, design).encode()
        report.solid = partial(_solid_of, design, case.propeller.hand)
        report.figures |= figures.figures(report, rules, design)
    return report


def _rules(case: Case, keys: SizeKeys, hull: Hull) -> Rules:
    propeller, depth = case.propeller, submergence_of(case)
    name = required(propeller.series, "propeller.series", "propeller: {series: wageningen-b, immersion: 5 m}")
    area = keys.area_ratio or (propeller.area_ratio if depth is None else None) or "keller"
    if isinstance(area, str) and depth is None:
        raise RefusalError(
            "propeller.immersion",
            f"is missing, and {area.title()}'s area needs it; add it, or a number as size.area_ratio",
        )
    for key in propeller.given("hub_ratio", "thickness_ratio", "measured"):
        raise RefusalError(f"propeller.{key}", "is not for sizing, which takes the series as it was tested; remove it")
    has_wake = hull.factors[0].any() and not SERIES[name].members
    return Rules(
        name,
        propeller.scale_correction or ("ittc78" if name in SERIES_BLADES else None),
        case.water.properties,
        propeller.roughness,
        depth,
        area,
        keys.keller_k if keys.keller_k is not None else 0.2 if hull.shafts == 1 else 0.1,
        100 * keys.back_cavitation,
        keys.diameter or FREE,
        keys.rps or FREE,
        keys.diameter_factor or (1.0 if not has_wake else 0.95 if hull.shafts == 1 else 0.97),
    )


def _blade_of(design: Design) -> Blade | None:
    """None for a series that has only curves."""
    member, build = design.member, SERIES_BLADES.get(design.member.name)
    return build(member.blades, member.area_ratio, design.pitch_ratio) if build else None


def _solid_of(design: Design, hand: int) -> Array | None:
    from propcli.analyses.shared.blade import solid_of

    blade = _blade_of(design)
    return solid_of(blade, design.scale.diameter, hand) if blade else None


def _blades(case: Case, keys: SizeKeys, rules: Rules) -> list[int]:
    series, area = SERIES[rules.series], rules.area
    known = range(series.blades[0], series.blades[1] + 1)
    asked = keys.blades or ((case.propeller.blades,) if case.propeller.blades else ())
    if outside := [blades for blades in asked if blades not in known]:
        raise RefusalError(
            "size.blades",
            f"has {outside[0]}, but the {series.label} series has {', '.join(map(str, known))}; correct it",
        )
    listed = sorted(set(asked)) or [blades for blades in known if USUAL_BLADES[0] <= blades <= USUAL_BLADES[1]]
    if isinstance(area, str):
        return listed
    ranges = {z: [(a, a) for a in series.members[z]] if series.members else [series.area_range(z)] for z in listed}
    fitting = [z for z in listed if any(low <= area <= high for low, high in ranges[z])]
    if not fitting or (asked and fitting != listed):
        covered = "; ".join(
            f"{z} blades, " + " or ".join(f"{a:g}" + f" to {b:g}" * (b > a) for a, b in ranges[z]) for z in listed
        )
        raise RefusalError("size.area_ratio", f"is {area:g}, outside the {series.label} series ({covered}); correct it")
    return fitting


def _check_revolutions(rules: Rules, control: str, value: float) -> None:
    """Catches rpm typed as rps, by the tip speed of the smallest propeller that could carry the duty."""
    if not (rps := rules.revolutions[0]):
        return
    if control == "power":
        diameter = (value / (2 * math.pi * rules.water.density * rps**3 * HIGHEST_KQ)) ** (1 / 5)
    else:
        diameter = (value / (rules.water.density * rps**2 * HIGHEST_KT)) ** (1 / 4)
    if (tip := math.pi * rps * diameter) > IMPOSSIBLE_TIP_SPEED:
        raise RefusalError(
            "size.rps",
            f'is {rps:g} per second, a tip speed of over {tip:.0f} m/s at this duty; did you mean "{rps:g} rpm"?',
        )


def _candidate(keys: SizeKeys, rules: Rules, hull: Hull, blades: int) -> Candidate:
    @cache
    def at(speed: float) -> Choice:
        factors = hull.factors_at(speed)
        control, value = ("power", keys.power) if keys.power else ("thrust", keys.thrust or hull.thrust(speed))
        if not value > 0 and hull.has_resistance and speed > hull.speeds[-1]:
            raise RefusalError(
                "size.speed",
                f"is {speed:.4g} m/s ({speed / KNOT:.3g} kn), but the resistance ends at "
                f"{hull.speeds[-1] / KNOT:.3g} kn; write knots as in `15 kn`, or extend the table",
            )
        if not value > 0:
            key = "size.speed" if hull.has_resistance else "size"
            raise RefusalError(
                key, "gives no thrust to size for; give `thrust` or `power`, or a `resistance` that reaches this speed"
            )
        _check_revolutions(rules, control, value)
        return Sizer(rules, Duty(speed * (1 - factors.wake), control, value, factors.rotative), blades).choose()

    if keys.speed is not None:
        return Candidate(keys.speed, at(keys.speed))
    if not isinstance(keys.resistance, Table):
        raise RefusalError("size.speed", "is missing; add it, or a table of resistance to find it from")

    def surplus(speed: float) -> float:
        design = at(speed).design
        return math.nan if design.fault else design.thrust / hull.thrust(speed) - 1

    # The duty may leave the series at either end of the table.
    speeds = [hull.speeds[0] * share for share in (0.25, 0.5, 0.75)] + hull.speeds.tolist()
    low, high = 0, len(speeds) - 1
    while high - low > 1 and math.isfinite(surplus(speeds[middle := (low + high) // 2])):
        low, high = (middle, high) if surplus(speeds[middle]) > 0 else (low, middle)
    known = [speed for speed in speeds[low : high + 1] if math.isfinite(surplus(speed))]
    for slower, faster in pairwise(known):
        if surplus(slower) >= 0 >= surplus(faster):
            found = root_between(lambda speed: np.nan_to_num(surplus(speed), nan=-1.0), slower, faster, 1e-6)
            return Candidate(found, at(found))
    if surplus(speeds[-1]) > 0:
        raise RefusalError(
            "size.resistance", f"ends at {speeds[-1]:.4g} m/s, and this power drives the ship faster; extend it"
        )
    broken = next((speed for speed in speeds[low:][::-1] if at(speed).design.fault), None)
    if broken is None:
        raise RefusalError(
            "size.power", "drives the ship at under a quarter of the table's lowest speed; check its unit"
        )
    return Candidate(math.nan, at(broken))


def _columns(design: Design) -> dict[str, Any]:
    burrill, area = design.burrill, design.member.area_ratio
    return {
        "blades": design.member.blades,
        "diameter": design.scale.diameter,
        "rps": design.scale.rps,
        "pitch_ratio": design.pitch_ratio,
        "area_ratio": area,
        "thrust": design.thrust,
        "torque": design.torque,
        "power": design.power,
        "J": design.advance_ratio,
        "eta0": design.efficiency,
        "sigma_07": burrill and burrill.sigma,
        "tau_c": burrill and burrill.loading / area,
    }


def _row(case: Case, candidate: Candidate, report: Report) -> dict[str, Any]:
    choice, design, member = candidate.choice, candidate.choice.design, candidate.choice.design.member
    blade = _blade_of(design) if case.propeller.material and not design.fault else None
    row = _columns(design) | {"speed": candidate.speed, "optimum_diameter": choice.optimum_diameter}
    row |= mass_columns(case, blade, design.scale.diameter, report)
    row = dict.fromkeys(row) | {"blades": member.blades} if design.fault else row
    return row | {"limit": "; ".join(choice.limits) or "none", "feasible": not design.fault}


def _advise(rules: Rules, best: Candidate, candidates: list[Candidate], report: Report) -> None:
    design = best.choice.design
    report.tell(*series_notes(design.member, design.scale))
    if rules.depth and design.scale.diameter / 2 > rules.depth.immersion:
        report.alarm(
            "tips-out-of-water", "The tips would break the surface; limit size.diameter, or check propeller.immersion."
        )
    if (tip := math.pi * design.scale.rps * design.scale.diameter) > UNUSUAL_TIP_SPEED:
        remedy = "if size.rps is in rpm, write that unit" if tip > IMPOSSIBLE_TIP_SPEED else "lower size.rps"
        report.alarm(
            "high-tip-speed", f"The tip speed is {tip:.0f} m/s, at which cavitation will take thrust; {remedy}."
        )
    elif (
        design.burrill
        and not design.member.area_ratio >= design.burrill.area_ratio(10) * (1 - 1e-6)
        and rules.area != "burrill"
    ):
        report.alarm(
            "burrill-limit",
            "By Burrill's chart over 10% of the back cavitates, and thrust may be lost; use `area_ratio: burrill`.",
        )
    others = [each.choice.design for each in candidates if each is not best and not each.choice.design.fault]
    if any(other.merit > (1 - CLOSE_CANDIDATES) * design.merit for other in others):
        report.note(
            "blade-numbers-close", "Another number of blades is within 2%; vibration, more than that, usually decides."
        )
