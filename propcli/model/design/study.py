"""The point that a blade is designed for, and any blade running at its thrust."""

from dataclasses import dataclass, field, replace

from propcli.basics.constants import SHIP_WAKE
from propcli.basics.demand import Control, Demand
from propcli.case.schema.optimise_blade import OptimiseBladeKeys
from propcli.errors import RefusalError
from propcli.model.demand import Duty, duty_of, with_likely_unit
from propcli.model.method import tell_idle_keys, tell_panel_is_used
from propcli.model.model import Model
from propcli.model.panel import Grid, panel_settings
from propcli.solver.flow.inflow import AXIAL, UNIFORM, Inflow
from propcli.solver.geometry.blade import Blade
from propcli.solver.optimise.blade_problem import DesignPoint
from propcli.solver.powering.hull import HullFactors
from propcli.solver.propeller.identity import ThrustIdentity, thrust_identity
from propcli.solver.propeller.method import Performance
from propcli.solver.propeller.operating import RunningPoint, curve_in, find_running_point, judge
from propcli.solver.propeller.panel.forces import PanelPerformance
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings
from propcli.solver.propeller.ship_wake import corrected_to

LEAST_FINER_GRID = (30, 20)
FINER = 1.5


@dataclass(frozen=True)
class BladeRun:
    """A blade at an operating point, and its flow in the study's inflow there."""

    running: RunningPoint
    method: PanelMethod
    flow: PanelPerformance
    is_in_open_water: bool = False  # whether `running` is, with a ship's w and η_R

    def identity(self) -> ThrustIdentity:
        """The point behind the ship, and that in open water at the same thrust. Raises NoSolutionError."""
        if self.is_in_open_water:
            return ThrustIdentity(corrected_to(self.flow, self.running), self.running.performance)
        return thrust_identity(self.method, self.running.scale, self.flow)


@dataclass(frozen=True)
class DesignStudy:
    """`keys` are the limits on the search. `speed` is the ship's, in m/s."""

    model: Model
    keys: OptimiseBladeKeys
    speed: float
    duty: DesignPoint
    factors: HullFactors | None = None  # a ship's, which then give the mean loads, as in its other commands
    wake_exponent: float | None = None
    _runs: dict[tuple[Blade, Grid], BladeRun] = field(default_factory=dict, init=False)

    @property
    def original(self) -> Blade | None:
        return self.model.propeller.blade

    @property
    def rps(self) -> float:
        return self.duty.scale.rps

    @property
    def force(self) -> float:
        """ρ n² D⁴, in N."""
        return self.duty.scale.force(self.model.water.density)

    @property
    def thrust(self) -> float:
        return self.duty.kt * self.force

    @property
    def designs(self) -> bool:
        """Whether the search starts from a blade shaped for the duty, and not from the original."""
        return self.keys.start == "design" or self.original is None

    @property
    def finer_grid(self) -> Grid:
        chordwise, strips = self.duty.settings.grid
        return max(LEAST_FINER_GRID[0], round(FINER * chordwise)), max(LEAST_FINER_GRID[1], round(FINER * strips))

    def model_with(self, blade: Blade) -> Model:
        return self.model.with_propeller(self.model.propeller.with_blade(blade))

    def at_target(self, blade: Blade, grid: Grid | None = None) -> BladeRun:
        """At the revolutions that give the target thrust."""
        grid = grid or self.duty.settings.grid
        if (blade, grid) not in self._runs:
            method = PanelMethod(blade, replace(self.duty.settings, grid=grid))
            self._runs[blade, grid] = self._at_target(method)
        return self._runs[blade, grid]

    def _at_target(self, method: PanelMethod) -> BladeRun:
        if self.factors is None:
            return self.run(method, Control.THRUST, self.thrust)
        installation = self.model.installation(self.factors.wake, self.factors.rotative)
        running = find_running_point(method.solve, installation, Demand(self.speed, Control.THRUST, self.thrust))
        flow = method.solve(running.ship_advance_ratio, running.scale, self.duty.inflow)
        return BladeRun(running, method, flow, is_in_open_water=True)

    def run(self, method: PanelMethod, control: Control, value: float, inflow: Inflow | None = None) -> BladeRun:
        """At the study's speed, in its own inflow unless another is given."""
        inflow = inflow or self.duty.inflow
        demand = Demand(self.speed, control, value)
        running = find_running_point(curve_in(method, inflow), self.model.installation(), demand)
        return BladeRun(running, method, method.solve(running.ship_advance_ratio, running.scale, inflow))


def design_limits(model: Model) -> OptimiseBladeKeys:
    """The group `optimise_blade`, whose limits also hold for a blade that `stern` designs."""
    return model.case.keys(OptimiseBladeKeys) or OptimiseBladeKeys.model_construct()


def study_at(model: Model, speed: float, rps: float, thrust: float, inflow: Inflow) -> DesignStudy:
    """For this ship's speed (m/s), revolutions (1/s) and thrust (N), in this flow."""
    return _study(model, _settings(model), speed, rps, thrust, inflow)


def study_of(model: Model) -> DesignStudy:
    """For the point that the group `optimise_blade` gives."""
    keys = design_limits(model)
    assert keys.speed and keys.rps
    settings = _settings(model)
    inflow = model.inflow or UNIFORM
    if not (keys.thrust or model.propeller.blade):
        raise RefusalError("optimise_blade.thrust", "is missing, and a propeller without pitch needs it; add it")
    thrust = keys.thrust or _thrust_of_original(model, settings, keys.speed, keys.rps)
    if not keys.thrust and inflow.disc_mean(model.propeller.hub)[AXIAL] < SHIP_WAKE:
        model.messages.warn(
            "target-in-uniform-flow",
            "The target is from the thrust in uniform flow at ship speed; behind a hull, give `thrust` instead.",
            "optimise_blade.thrust",
        )
    study = _study(model, settings, keys.speed, keys.rps, thrust, inflow)
    check_target(study)
    model.use("speed", "rps", "thrust", "inflow")
    return study


def _study(
    model: Model, settings: PanelSettings, speed: float, rps: float, thrust: float, inflow: Inflow
) -> DesignStudy:
    if inflow.is_survey:
        model.messages.note("designed-in-mean-wake", "The blade is designed in the wake's circumferential mean.")
    scale = model.scale_at(rps)
    duty = DesignPoint(
        settings=replace(settings, series=None),
        scale=scale,
        inflow=inflow,
        advance_ratio=speed / (rps * model.diameter),
        kt=thrust / scale.force(model.water.density),
    )
    return DesignStudy(model, design_limits(model), speed, duty)


def _settings(model: Model) -> PanelSettings:
    if not model.propeller.is_outline:
        model.propeller.required_blade()
    _check_needs(model, design_limits(model))
    tell_idle_keys(model, "panel")
    tell_panel_is_used(model)
    settings = panel_settings(model, as_reference=model.case.solver.method not in (None, "panel"))
    if settings.wake_pitch:
        raise RefusalError("solver.wake_pitch", "is fixed, which a search would exploit; remove it")
    return settings


def _thrust_of_original(model: Model, settings: PanelSettings, speed: float, rps: float) -> float:
    """T₀ (1 − t) / (1 − t − Δt) in N, with T₀ the original's thrust in uniform flow."""
    keys = design_limits(model)
    alone = model.installation().running(PanelMethod(model.blade, settings).solve, speed, rps)
    if alone.thrust <= 0:
        raise RefusalError(
            "optimise_blade",
            f"has J = {alone.advance_ratio:.3g}, where the original gives no thrust; check it, or give `thrust`",
        )
    kept = 1 - keys.thrust_deduction
    return alone.thrust * kept / (kept - keys.added_thrust_deduction)


def check_target(study: DesignStudy) -> None:
    """A thrust that is next to nothing at these revolutions has lost its unit."""
    model = study.model
    duty = duty_of(model, designs_for_rps=True)
    if duty is None or duty.loading.name == "power":
        return

    def as_asked(demand: Demand) -> RunningPoint:
        kt = demand.value / study.force
        asked = Performance(advance_ratio=study.duty.advance_ratio, kt=kt, kq=0.0)
        running = RunningPoint(demand.speed, study.duty.scale, model.water.density, asked)
        judge(running, demand)
        return running

    with_likely_unit(model, Duty(None, duty.loading), Demand(study.speed, Control.THRUST, study.thrust), as_asked)


def _check_needs(model: Model, keys: OptimiseBladeKeys) -> None:
    """Refuses a limit that needs what the case does not give."""

    def refuse(key: str, message: str) -> None:
        raise RefusalError(f"optimise_blade.{key}", message)

    is_outline = model.propeller.is_outline
    material = model.propeller.material
    if is_outline and keys.start == "given":
        refuse("start", "is given, but the propeller has no pitch; remove it")
    if is_outline and keys.back_margin == "original":
        refuse("back_margin", "is original, but there is none; give a number")
    if not (keys.vary or is_outline or keys.start == "design"):
        refuse("vary", "is empty; list pitch, or add `start: design`")
    if "chord" in keys.vary and not model.submergence():
        refuse("vary", "holds chord, which only cavitation limits; add propeller.immersion")
    if "thickness" in keys.vary and not material:
        refuse("vary", "holds thickness, which only stress limits; add propeller.material")
    if keys.allowable_stress and not material:
        refuse("allowable_stress", "needs propeller.material; add it")
