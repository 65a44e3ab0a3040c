"""The series propeller that gives most thrust for its power, within limits."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from propcli.basics.demand import Control, Demand
from propcli.basics.water import Water
from propcli.solver.cavitation.criteria import BurrillPoint, Submergence
from propcli.solver.geometry.series import SERIES_BLADES
from propcli.solver.numerics.roots import root_between
from propcli.solver.numerics.search import best_of_scan
from propcli.solver.powering.hull import HullFactors
from propcli.solver.powering.matching import PAST_ZERO_THRUST
from propcli.solver.propeller.friction import ReferenceSection, Scale
from propcli.solver.propeller.method import Performance
from propcli.solver.propeller.operating import RunningPoint
from propcli.solver.propeller.regression import SeriesPropeller
from propcli.solver.propeller.series import POWERS, SERIES, Range

# No member of a series works outside these, so they bound a scan.
COEFFICIENTS = {Control.THRUST: (0.02, 1.1), Control.POWER: (0.003, 0.2)}
SCAN_POINTS = 31
NOZZLE_STAND_IN = SeriesPropeller("ka-19a", 4, 0.7)
PROBE = 1.001  # the step by which a design is moved to see which limit holds it
A_LITTLE_SMALLER = 0.98
DIAMETER_SPAN = 5  # the largest diameter of a scan over the smallest
DIAMETER_POINTS = 12
MOST_AREA_STEPS = 20


@dataclass(frozen=True)
class SizingLimits:
    """What a design must keep to. `area` is keller, burrill or an expanded area ratio."""

    series: str
    correction: str | None
    water: Water
    roughness: float
    depth: Submergence | None
    area: str | float
    keller_allowance: float
    back_percent: float
    diameters: Range
    revolutions: Range
    diameter_factor: float


@dataclass(frozen=True)
class SeriesDesign:
    """A member of a series at one diameter and revolutions. `fault` names the limit that it breaks, if any."""

    member: SeriesPropeller
    scale: Scale
    fault: str = ""
    running: RunningPoint | None = None  # None where it gives no thrust
    burrill: BurrillPoint | None = None
    is_held_by_pitch: bool = False

    @property
    def merit(self) -> float:
        """Thrust per power."""
        return -math.inf if self.fault or self.running is None else self.running.thrust / self.running.power


@dataclass
class Sizing:
    """The best design at one speed (m/s), the limits that hold it, and the designs round it."""

    design: SeriesDesign
    speed: float
    optimum_diameter: float
    limits: list[str]
    sweep: list[SeriesDesign] = field(default_factory=list)


@cache
def _unit_section(series: str, blades: int) -> ReferenceSection | None:
    return ReferenceSection.of(SERIES_BLADES[series](blades, 1.0, 1.0)) if series in SERIES_BLADES else None


def member_of(series: str, blades: int, area_ratio: float, correction: str | None) -> SeriesPropeller:
    """The series' propeller with this many blades and this area, with the section that its scale correction needs."""
    unit = _unit_section(series, blades)
    section = unit and ReferenceSection(blades, unit.chord * area_ratio, 1.0, unit.thickness_ratio / area_ratio)
    return SeriesPropeller(series, blades, area_ratio, section, correction)


class Sizer:
    """Sizes a propeller with this many blades for one demand on a shaft, which is a thrust or a delivered power."""

    def __init__(self, rules: SizingLimits, duty: Demand, factors: HullFactors, blades: int) -> None:
        self.rules = rules
        self.duty = duty
        self.factors = factors
        self.blades = blades
        self.series = SERIES[rules.series]
        self.design = cache(self._design)

    def choose(self) -> Sizing:
        """The design of most thrust per power within the limits, or else the nearest, with the limit that it breaks."""
        smallest, largest = self.rules.diameters
        slowest, fastest = self.rules.revolutions
        if slowest == fastest and smallest < largest:
            return self._at_given_revolutions(slowest)
        # With the revolutions free, the largest diameter is nearly always the best.
        diameter = largest
        if smallest < largest and not self._best_at(largest).merit > self._best_at(A_LITTLE_SMALLER * largest).merit:
            scan = np.geomspace(max(smallest, largest / DIAMETER_SPAN), largest, DIAMETER_POINTS).tolist()
            diameter = best_of_scan(lambda each: self._best_at(each).merit, scan, 1e-3)
        design = self._best_at(diameter)
        sweep = [self.design(diameter, rps) for rps in self._revolutions(diameter)]
        return Sizing(design, self.duty.speed, diameter, self._limits(design, sweep), sweep)

    def _at_given_revolutions(self, rps: float) -> Sizing:
        """The customary share of the optimum diameter, or else the nearest diameter that breaks no limit."""

        def at(diameter: float) -> SeriesDesign:
            return self.design(diameter, rps)

        exponent = 4 if self.duty.control is Control.THRUST else 5
        scan = self._scan(lambda load: (self.duty.value / load(1.0, rps)) ** (1 / exponent), (0, math.inf))
        optimum = best_of_scan(lambda diameter: at(diameter).merit, scan)
        low, high = self.rules.diameters
        customary = min(max(self.rules.diameter_factor * optimum, low), high)
        allowed = min(max(optimum, low), high)
        design = at(customary)
        if design.fault and not at(allowed).fault:
            # The customary diameter would leave the series, so take the smallest that does not.
            design = at(best_of_scan(lambda each: -math.inf if at(each).fault else -each, [customary, allowed]))
        elif design.fault:
            feasible = [at(diameter) for diameter in scan if low <= diameter <= high and not at(diameter).fault]
            design = max(feasible, key=lambda each: each.merit, default=design)
        return Sizing(
            design=design,
            speed=self.duty.speed,
            optimum_diameter=math.nan if at(optimum).fault else optimum,
            limits=self._limits(design, [design]) or self._limits(at(optimum), [], own=False),
            sweep=[at(diameter) for diameter in scan],
        )

    def _best_at(self, diameter: float) -> SeriesDesign:
        """The design with the best revolutions for this diameter."""
        return self.design(
            diameter, best_of_scan(lambda rps: self.design(diameter, rps).merit, self._revolutions(diameter))
        )

    def _revolutions(self, diameter: float) -> list[float]:
        power = 2 if self.duty.control is Control.THRUST else 3
        return self._scan(lambda load: (self.duty.value / load(diameter, 1.0)) ** (1 / power), self.rules.revolutions)

    def _scan(self, unknown: Callable[[Callable[[float, float], float]], float], limits: Range) -> list[float]:
        def end(coefficient: float) -> float:
            found = unknown(lambda diameter, rps: coefficient * self._unit_load(diameter, rps))
            return min(max(found, limits[0]), limits[1])

        low, high = sorted(map(end, COEFFICIENTS[self.duty.control]))
        return [float(value) for value in np.geomspace(low, high, SCAN_POINTS if high > low else 1)]

    def _unit_load(self, diameter: float, rps: float) -> float:
        """The thrust or the power, as the duty gives it, at a K_T or K_Q of 1."""
        loads = Scale(diameter, rps, viscosity=1.0).loads(self.rules.water.density, 1.0, 1 / self.factors.rotative)
        return loads[self.duty.control]

    def _limits(self, design: SeriesDesign, sweep: list[SeriesDesign], *, own: bool = True) -> list[str]:
        """The limits that hold this design or, if it is not feasible, those that the sweep breaks.

        With `own`, the user's bounds count too.
        """
        if design.fault:
            # Far enough from the optimum the pitch always runs out, so any other limit says more.
            telling = [each for each in sweep if not each.is_held_by_pitch] or sweep
            return list(dict.fromkeys(each.fault for each in telling))
        limits = []
        here = {"diameter": design.scale.diameter, "rps": design.scale.rps}
        for name, (low, high) in (("diameter", self.rules.diameters), ("rps", self.rules.revolutions)):
            if low == high:
                continue
            for step, side in ((1 / PROBE, "least"), (PROBE, "greatest")):
                probe = here | {name: here[name] * step}
                if own and not low <= probe[name] <= high:
                    limits.append(f"the {side} {name}")
                else:
                    limits.append(self.design(probe["diameter"], probe["rps"]).fault)
        return list(dict.fromkeys(filter(None, limits)))

    def _design(self, diameter: float, rps: float) -> SeriesDesign:
        """The design at this diameter and these revolutions, with the least area that the rules allow."""
        rules = self.rules
        least, most = self.series.area_range(self.blades)
        scale = Scale(diameter, rps, rules.water.viscosity, rules.roughness)
        if not isinstance(rules.area, str):
            return self._with_area(rules.area, scale)
        area = least
        for _ in range(MOST_AREA_STEPS):
            # A pitch beyond the range at this area may be within it at the final one.
            design = self._with_area(area, scale)
            needed = self._needed_area(design)
            if math.isnan(needed):
                return replace(design, fault=design.fault or "Burrill's lowest cavitation number")
            wanted = min(max(needed, least), most)
            members = self.series.members.get(self.blades)
            if members:
                wanted = max(area, next((member for member in members if member >= needed), most))
            if abs(wanted - area) < 1e-7:
                break
            area = wanted
        if needed > most and not design.fault:
            return replace(design, fault=f"the series' greatest area ratio, {most:g}")
        return design

    def _with_area(self, area_ratio: float, scale: Scale) -> SeriesDesign:
        """The design with this area and the pitch that meets the duty, or else the nearest pitch in the series."""
        rules = self.rules
        member = member_of(rules.series, self.blades, area_ratio, rules.correction)
        advance_speed = self.duty.speed * (1 - self.factors.wake)
        j = advance_speed / (scale.rps * scale.diameter)
        terms = member.by_pitch(j, scale)
        is_smoothed = member.is_smoothed(j, scale)

        def coefficients(pitch: float) -> list[float]:
            return member.coefficients(j, pitch, scale) if is_smoothed else (terms @ pitch**POWERS).tolist()

        given = 0 if self.duty.control is Control.THRUST else 1  # K_T, or K_Q
        wanted = self.duty.value / self._unit_load(scale.diameter, scale.rps)
        pitch, pitch_fault = _pitch_where(lambda each: coefficients(each)[given] - wanted, j, member.pitch_range)
        fault = pitch_fault
        if not fault and j < self.series.lowest_loading * pitch:
            fault = f"the series' heaviest loading, J = {self.series.lowest_loading:g} P/D"
        is_held_by_pitch = bool(fault)
        kt, kq, nozzle = coefficients(pitch)
        if min(kt, kq) <= 0:
            return SeriesDesign(member, scale, fault or "zero thrust", is_held_by_pitch=is_held_by_pitch)
        running = RunningPoint(
            speed=self.duty.speed,
            scale=scale,
            density=rules.water.density,
            performance=Performance(advance_ratio=j, kt=kt, kq=kq, nozzle_kt=nozzle, pitch_ratio=pitch),
            wake=self.factors.wake,
            rotative=self.factors.rotative,
        )
        burrill = None
        if rules.depth:
            on_blades = self._share_of_blades(running) * running.thrust
            burrill = BurrillPoint.of(rules.depth, on_blades, advance_speed, scale.rps, scale.diameter, pitch)
        return SeriesDesign(member, scale, fault, running, burrill, is_held_by_pitch)

    def _share_of_blades(self, running: RunningPoint) -> float:
        """The blades' share of the thrust.

        A ducted member whose nozzle was not measured takes the share of one whose nozzle was.
        """
        point = running.performance
        if not self.series.members or point.nozzle_kt is None:
            return 1.0
        whole = point.kt
        nozzle = point.nozzle_kt
        if math.isnan(nozzle):
            whole, _, nozzle = NOZZLE_STAND_IN.coefficients(point.advance_ratio, point.pitch_ratio, running.scale)
        return 1 - nozzle / whole if whole > 0 else 1.0

    def _needed_area(self, design: SeriesDesign) -> float:
        rules = self.rules
        if design.burrill is None or rules.depth is None:
            return math.nan
        if rules.area == "burrill":
            return design.burrill.area_ratio(rules.back_percent)
        return rules.depth.keller_area_ratio(
            design.burrill.thrust, design.scale.diameter, self.blades, rules.keller_allowance
        )


def _pitch_where(excess: Callable[[float], float], advance_ratio: float, pitches: Range) -> tuple[float, str]:
    """The P/D at which the excess of load is zero; or else an end of the range, with that limit's name."""
    low, high = pitches
    start = min(max(low, advance_ratio / PAST_ZERO_THRUST), high)
    if start == high or excess(high) < 0:
        return high, f"the series' greatest P/D, {high:g}"
    if excess(start) > 0:
        return start, f"the series' least P/D, {low:g}"
    return root_between(excess, start, high, 1e-10), ""
