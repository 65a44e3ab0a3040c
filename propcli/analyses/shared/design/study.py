"""The duty that a case sets, and any blade running at its thrust."""

from dataclasses import dataclass, field, replace

from propcli.analyses.shared.methods import panel_settings_only, scale_at
from propcli.analyses.shared.operating_point import Solved, operate
from propcli.basics.constants import SHIP_WAKE
from propcli.case.schema.case import Case
from propcli.case.schema.optimise_blade import OptimiseBladeKeys
from propcli.case.schema.points import OperatingPoint
from propcli.errors import RefusalError
from propcli.report.report import Report
from propcli.solver.flow.inflow import AXIAL, UNIFORM, Inflow
from propcli.solver.geometry.blade import Blade
from propcli.solver.optimise.blade_problem import Duty
from propcli.solver.propeller.panel.forces import PanelPerformance
from propcli.solver.propeller.panel.method import PanelMethod

Grid = tuple[int, int]


@dataclass(frozen=True)
class Running:
    solved: Solved
    method: PanelMethod
    point: PanelPerformance


@dataclass(frozen=True)
class Study:
    case: Case
    keys: OptimiseBladeKeys
    duty: Duty
    original: Blade | None
    _running: dict[tuple[Blade, Grid], Running] = field(default_factory=dict)

    @property
    def force(self) -> float:
        return self.duty.scale.force(self.case.water.properties.density)

    @property
    def thrust(self) -> float:
        return self.duty.kt * self.force

    @property
    def designs(self) -> bool:
        return self.keys.start == "design" or self.original is None

    @property
    def finer_grid(self) -> Grid:
        chordwise, strips = self.duty.settings.grid
        return max(30, round(1.5 * chordwise)), max(20, round(1.5 * strips))

    def at_target(self, blade: Blade, grid: Grid | None = None) -> Running:
        """At the revolutions that give the target thrust."""
        key = blade, grid or self.duty.settings.grid
        if key not in self._running:
            method = PanelMethod(blade, replace(self.duty.settings, grid=key[1]))
            solved = operate(
                self.case, method, self.duty.inflow, OperatingPoint(self.keys.speed, "thrust", self.thrust)
            )
            point = method.solve(solved.point.advance_ratio, solved.scale, self.duty.inflow)
            self._running[key] = Running(solved, method, point)
        return self._running[key]


def study_of(case: Case, keys: OptimiseBladeKeys, report: Report, inflow: Inflow | None = None) -> Study:
    """`inflow` is in place of the case's."""
    original, settings = None if case.propeller.is_outline else case.blade, panel_settings_only(case, report)
    _check_needs(case, keys, original)
    if case.solver.method not in (None, "panel"):
        report.note(
            "panel-method-used",
            f"Blades are always judged by the panel method, not by the {case.solver.method} method.",
        )
    if settings.wake_pitch:
        raise RefusalError("solver.wake_pitch", "is fixed, which a search would exploit; remove it")
    scale, inflow = scale_at(case, keys.rps), inflow or case.inflow_field or UNIFORM
    advance_ratio = keys.speed / (keys.rps * case.diameter)
    if inflow.is_survey:
        report.note("designed-in-mean-wake", "The blade is designed in the wake's circumferential mean.")
    if keys.thrust:
        target = keys.thrust / scale.force(case.water.properties.density)
    else:
        kept = 1 - keys.thrust_deduction
        alone = PanelMethod(case.blade, settings).solve(advance_ratio, scale)
        target = alone.kt * kept / (kept - keys.added_thrust_deduction)
        if target <= 0:
            raise RefusalError(
                "optimise_blade",
                f"has J = {advance_ratio:.3g}, where the original gives no thrust; check it, or give `thrust`",
            )
        if inflow.disc_mean(case.blade.hub_ratio)[AXIAL] < SHIP_WAKE:
            report.warn(
                "target-in-uniform-flow",
                "The target is from the thrust in uniform flow at ship speed; behind a hull, give `thrust` instead.",
            )
    return Study(case, keys, Duty(replace(settings, series=None), scale, inflow, advance_ratio, target), original)


def _check_needs(case: Case, keys: OptimiseBladeKeys, original: Blade | None) -> None:
    propeller, outline = case.propeller, original is None
    for lacking, key, message in (
        (outline and not keys.thrust, "thrust", "is missing, and a propeller without pitch needs it; add it"),
        (outline and keys.start == "given", "start", "is given, but the propeller has no pitch; remove it"),
        (outline and keys.back_margin == "original", "back_margin", "is original, but there is none; give a number"),
        (not (keys.vary or outline or keys.start == "design"), "vary", "is empty; list pitch, or add `start: design`"),
        (
            "chord" in keys.vary and propeller.immersion is None,
            "vary",
            "holds chord, which only cavitation limits; add propeller.immersion",
        ),
        (
            "thickness" in keys.vary and not propeller.material,
            "vary",
            "holds thickness, which only stress limits; add propeller.material",
        ),
        (keys.allowable_stress and not propeller.material, "allowable_stress", "needs propeller.material; add it"),
    ):
        if lacking:
            raise RefusalError(f"optimise_blade.{key}", message)
