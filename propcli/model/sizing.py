"""From a case to the limits on a series propeller, and to the best one for each number of blades."""

import math
from dataclasses import dataclass

import numpy as np

from propcli.basics.constants import IMPOSSIBLE_TIP_SPEED, SERIES_WITH_BLADES
from propcli.basics.demand import Control, Demand
from propcli.case.schema.size import FREE, SizeKeys, check_bounded
from propcli.errors import RefusalError
from propcli.model.cavitation import keller_allowance_of
from propcli.model.demand import Duty, duty_of
from propcli.model.engine import engine_of
from propcli.model.model import Model
from propcli.model.propeller import SeriesMember
from propcli.model.ship import hull_of
from propcli.model.ship_point import ShipPoint, ship_point
from propcli.solver.powering.hull import Hull
from propcli.solver.powering.sized_speed import SpeedSearch
from propcli.solver.powering.sizing import SeriesDesign, Sizer, Sizing, SizingLimits
from propcli.solver.propeller.series import SERIES, Range

USUAL_BLADES = (3, 6)
HIGHEST_KT = 0.6  # more than any series gives under way
HIGHEST_KQ = 0.15
MOST_PASSES = 3
SETTLED_FACTORS = 2e-4


@dataclass(frozen=True)
class SizedPropellers:
    """The best design for each number of blades, and what they were sized for."""

    limits: SizingLimits
    hull: Hull
    candidates: list[Sizing]

    @property
    def best(self) -> Sizing:
        """The fastest that is feasible or, at one speed, the most efficient."""
        return max(self.candidates, key=lambda each: (not each.design.fault, each.speed, each.design.merit))


def sized_propellers(model: Model, keys: SizeKeys) -> SizedPropellers:
    duty = _duty(model)
    duty.use(model)
    model.use("wake_fraction", "eta_R")
    hull = hull_of(model)
    limits = _limits(model, keys, hull)
    numbers = _numbers_of_blades(model, keys, limits)

    def sized_for(hull: Hull) -> SizedPropellers:
        return SizedPropellers(limits, hull, [_sizing(model, duty, limits, hull, blades) for blades in numbers])

    sized = sized_for(hull)
    # The w of an inflow, the t of a hull and a stator's effect all depend a little on the propeller.
    for _ in range(MOST_PASSES if model.has_ship else 0):
        if sized.best.design.fault:
            break
        found = sized_point(with_design(model.silenced(), sized.best.design)).hull
        if np.allclose(found.factors, sized.hull.factors, rtol=0, atol=SETTLED_FACTORS):
            break
        sized = sized_for(found)
    return sized


def sized_point(model: Model) -> ShipPoint:
    """Where the sized propeller runs on its ship."""
    return ship_point(model, _duty(model))


def with_design(model: Model, design: SeriesDesign) -> Model:
    """With this design as its propeller."""
    assert design.running is not None
    member = design.member
    pitch_ratio = design.running.performance.pitch_ratio
    series = SeriesMember(member.name, member.blades, member.area_ratio, pitch_ratio, member.correction)
    return model.with_propeller(model.propeller.as_member(series, design.scale.diameter)).with_own(curve="series")


def _duty(model: Model) -> Duty:
    duty = duty_of(model, designs_for_rps=True)
    if duty:
        return duty
    if not model.condition.given("speed"):
        raise RefusalError(model.place_for("speed"), "is missing; add it, or a table of resistance to find it from")
    raise RefusalError(
        "size", "gives no thrust to size for; give `thrust` or `power`, or a `resistance` that reaches this speed"
    )


def customary_diameter_factor(shafts: int, has_wake: bool) -> float:
    """Behind a hull the best diameter is customarily a little less than in open water."""
    if not has_wake:
        return 1.0
    return 0.95 if shafts == 1 else 0.97


def _limits(model: Model, keys: SizeKeys, hull: Hull) -> SizingLimits:
    propeller = model.propeller.keys
    series = keys.series or propeller.series
    if series is None:
        raise RefusalError(
            "propeller.series", "is missing; add it, such as `propeller: {series: wageningen-b, immersion: 5 m}`"
        )
    if not keys.series:
        for key in propeller.given("hub_ratio", "thickness_ratio", "measured"):
            raise RefusalError(
                f"propeller.{key}", "is not for sizing, which takes the series as it was tested; remove it"
            )
    correction = propeller.scale_correction if series == propeller.series else None
    is_open = not SERIES[series].members  # the ducted series alone has listed members
    has_wake = bool(hull.factors[0].any()) and is_open
    diameters, revolutions = _ranges(model, keys)
    return SizingLimits(
        series=series,
        correction=correction or ("ittc78" if series in SERIES_WITH_BLADES else None),
        water=model.water,
        roughness=propeller.roughness,
        depth=model.submergence(),
        area=_area(model, keys),
        keller_allowance=keller_allowance_of(model, keys.keller_k),
        back_percent=100 * keys.back_cavitation,
        diameters=diameters,
        revolutions=revolutions,
        diameter_factor=keys.diameter_factor or customary_diameter_factor(hull.shafts, has_wake),
    )


def _awaits_pitch(model: Model) -> bool:
    """Whether the propeller's diameter and area are wishes for the new one, and not those of one that exists."""
    propeller = model.propeller.keys
    return model.has_ship and bool(propeller.series) and propeller.pitch_ratio is None


def _ranges(model: Model, keys: SizeKeys) -> tuple[Range, Range]:
    """Of the diameter and the revolutions. With `ship`, what the group `size` leaves open comes from the ship."""
    diameters = keys.diameter
    revolutions = keys.rps
    diameter = model.propeller.given_diameter
    engine = engine_of(model)
    if not diameters and diameter and _awaits_pitch(model):
        diameters = diameter, diameter
    if not revolutions and model.condition.given("rps"):
        model.use("rps")
        revolutions = (model.condition.value("rps"),) * 2
    if not (revolutions or diameters) and engine:
        revolutions = engine.rps, engine.rps
        model.messages.note(
            "assumed",
            "Without ship.rps, the propeller is sized for the engine's rated revolutions, which leaves no margin.",
            "ship.rps",
        )
    if not (revolutions or diameters) and diameter:
        diameters = 0.0, diameter
    check_bounded(diameters or FREE, revolutions or FREE)
    return diameters or FREE, revolutions or FREE


def tell_keys_passed_over(model: Model, keys: SizeKeys, design: SeriesDesign) -> None:
    """Of the propeller's own figures, where the sized one has others."""
    propeller = model.propeller.keys
    found = {"diameter": design.scale.diameter, "area_ratio": design.member.area_ratio, "blades": design.member.blades}
    exists = not (propeller.is_unsized or propeller.is_outline)
    for name, value in found.items():
        given = getattr(propeller, name)
        if given is None or math.isclose(given, value, rel_tol=1e-3):
            continue
        remedy = f"size.{name} decides" if keys.given(name) else f"to keep it, give it as size.{name}"
        text = f"is {given:g}, which sizing passes over: it chose {value:.4g}; {remedy}"
        tell = model.messages.note if exists else model.messages.warn
        tell("key-left-out", model.case.reading.at(f"propeller.{name}", text), f"propeller.{name}")
    if model.has_ship and model.case.solver.given("method", "anchor", "calibrate"):
        model.messages.note(
            "key-left-out",
            "Sizing always takes the series' curves, whatever `solver` asks of the other commands.",
            "solver",
        )


def _area(model: Model, keys: SizeKeys) -> str | float:
    has_depth = model.submergence() is not None
    area = keys.area_ratio
    if area is None and (not has_depth or _awaits_pitch(model)):
        area = model.propeller.keys.area_ratio
    area = area or "keller"
    if isinstance(area, str) and not has_depth:
        raise RefusalError(
            "propeller.immersion",
            f"is missing, and {area.title()}'s area needs it; add it, or a number as size.area_ratio",
        )
    if isinstance(area, str):
        model.use("immersion")
    return area


def _numbers_of_blades(model: Model, keys: SizeKeys, limits: SizingLimits) -> list[int]:
    series = SERIES[limits.series]
    known = range(series.blades[0], series.blades[1] + 1)
    asked = keys.blades or ()
    if not asked and model.propeller.keys.blades:
        asked = (model.propeller.keys.blades,)
    for blades in asked:
        if blades not in known:
            raise RefusalError(
                "size.blades",
                f"has {blades}, but the {series.label} series has {', '.join(map(str, known))}; correct it",
            )
    listed = sorted(set(asked)) or [blades for blades in known if USUAL_BLADES[0] <= blades <= USUAL_BLADES[1]]
    area = limits.area
    if isinstance(area, str):
        return listed

    def areas_of(blades: int) -> list[tuple[float, float]]:
        if series.members:
            return [(member, member) for member in series.members[blades]]
        return [series.area_range(blades)]

    def in_words(blades: int) -> str:
        spans = (f"{low:g} to {high:g}" if high > low else f"{low:g}" for low, high in areas_of(blades))
        return f"{blades} blades, {' or '.join(spans)}"

    fitting = [blades for blades in listed if any(low <= area <= high for low, high in areas_of(blades))]
    if not fitting or (asked and fitting != listed):
        covered = "; ".join(map(in_words, listed))
        raise RefusalError("size.area_ratio", f"is {area:g}, outside the {series.label} series ({covered}); correct it")
    return fitting


def _check_revolutions(model: Model, limits: SizingLimits, demand: Demand) -> None:
    """Catches rpm typed as rps, by the tip speed of the smallest propeller that could carry the duty."""
    rps = limits.revolutions[0]
    if not rps:
        return
    density = limits.water.density
    if demand.control is Control.POWER:
        diameter = (demand.value / (2 * math.pi * density * rps**3 * HIGHEST_KQ)) ** (1 / 5)
    else:
        diameter = (demand.value / (density * rps**2 * HIGHEST_KT)) ** (1 / 4)
    tip_speed = math.pi * rps * diameter
    if tip_speed <= IMPOSSIBLE_TIP_SPEED:
        return
    key = "size.rps"
    if not model.case.group("size") or not model.case.group("size").rps:
        key = next((given.key for given in model.condition.all_of("rps")), key)
    is_bare = {key, f"{key}.min"} & model.case.reading.bare
    remedy = f'did you mean "{rps:g} rpm"?' if is_bare else f"check it, and the unit of the {demand.control}"
    raise RefusalError(key, f"is {rps:g} per second, a tip speed of over {tip_speed:.0f} m/s at this duty; {remedy}")


def _sizing(model: Model, duty: Duty, limits: SizingLimits, hull: Hull, blades: int) -> Sizing:
    def sizing_at(speed: float) -> Sizing:
        demand = duty.demand_on(hull, speed)
        if demand.value <= 0:
            raise RefusalError(duty.loading.key, "is 0, which is no thrust to size for; correct it")
        _check_revolutions(model, limits, demand)
        return Sizer(limits, demand, hull.factors_at(speed), blades).choose()

    if duty.speed:
        return sizing_at(duty.speed.value)
    search = SpeedSearch(hull, sizing_at)
    found = search.balanced()
    if found:
        return found
    if search.surplus(search.speeds[-1]) > 0:
        raise duty.beyond_table(model, hull)
    found = search.nearest_miss()
    if found is None:
        raise RefusalError(
            duty.loading.key, "drives the ship at under a quarter of the table's lowest speed; check its unit"
        )
    return found
