"""The chosen method, built for the case's propeller, with what its results rest on."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from propcli.case.schema.solver import SolverKeys
from propcli.case.tables.table import Table
from propcli.errors import RefusalError
from propcli.model.measured import measured_curve, tell_scale_of_test
from propcli.model.method_choice import MethodNeed, method_for
from propcli.model.model import Model
from propcli.model.panel import Grid, panel_settings, tell_trust
from propcli.solver.geometry.series import SERIES_BLADES
from propcli.solver.propeller.disc.calibration import Calibration, calibrate
from propcli.solver.propeller.disc.method import DEFAULT_GRID as DISC_GRID
from propcli.solver.propeller.disc.method import DiscMethod, DiscSettings, LiftTable
from propcli.solver.propeller.friction import ReferenceSection, Scale
from propcli.solver.propeller.measured import MeasuredCurve
from propcli.solver.propeller.method import PropellerMethod
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import DEFAULT_GRID
from propcli.solver.propeller.regression import SeriesCurve, SeriesPropeller

POOR_CALIBRATION = 0.025
# How far a propeller may be from its series' own before the regression no longer describes it.
OTHER_HUB = 0.005  # over D
OTHER_THICKNESS = 0.01  # a share


@dataclass(frozen=True)
class BuiltMethod:
    """`solver` is the method. Just one of the four fields after it is the same object, for what only it can do.

    `reference` is the curve that a disc is to be fitted to, and `anchor` the name of the sister that corrects it.
    """

    solver: PropellerMethod
    panel: PanelMethod | None = None
    disc: DiscMethod | None = None
    series: SeriesCurve | None = None
    test: MeasuredCurve | None = None
    reference: "BuiltMethod | None" = None
    grid: Grid | None = None
    anchor: str | None = None

    @property
    def name(self) -> str:
        return self.solver.name

    @property
    def is_curve(self) -> bool:
        """Whether it gives only K_T and K_Q against J."""
        return bool(self.series or self.test)


@dataclass(frozen=True)
class MethodOptions:
    as_reference: bool = False  # for a disc, so that the keys of both are the disc's
    usual_grid: Grid = DEFAULT_GRID
    is_fitted: bool = False  # for a disc that has a reference
    series_correction: str | None = None  # where the case names none


def method_of(model: Model, need: MethodNeed, asked: str | None = None, usual_grid: Grid = DEFAULT_GRID) -> BuiltMethod:
    """The method for this need. A disc is not yet fitted to its reference."""
    name, reference = method_for(model, need, asked)
    correction = "ittc78" if model.has_ship or need in (MethodNeed.MEAN_LOADS, MethodNeed.ANY_PITCH) else None
    built = BUILDERS[name](
        model, MethodOptions(usual_grid=usual_grid, series_correction=correction, is_fitted=bool(reference))
    )
    if reference:
        fitted_to = BUILDERS[reference](model, MethodOptions(as_reference=True, series_correction="ittc78"))
        built = replace(built, reference=fitted_to, anchor=fitted_to.anchor)
    tell_idle_keys(model, name, reference)
    return built


def _tell_uncalibrated(model: Model) -> None:
    model.messages.alarm(
        "uncalibrated-disc",
        "Uncalibrated, the disc method is typically 2 to 17% low in thrust and 5 to 25% low in torque.",
        "solver.calibrate",
    )


def ship_curve(model: Model) -> BuiltMethod:
    """The one curve of a case with `ship`. A command that judges by another names it as the condition's `curve`."""
    asked = model.condition.value("curve")
    name, _ = method_for(model, MethodNeed.MEAN_LOADS, asked)
    options = MethodOptions(as_reference=model.case.solver.method not in (None, name), series_correction="ittc78")
    return model.kept((model.propeller, name, model.messages), lambda: BUILDERS[name](model, options))


def plain_panel(model: Model) -> PanelMethod:
    """For what every command must find alike in a wake or a stern: on the case's grid, unanchored, and in silence."""

    def build() -> PanelMethod:
        as_reference = model.case.solver.method not in (None, "panel")
        return PanelMethod(model.blade, panel_settings(model, as_reference=as_reference, anchored=False), alone=True)

    return model.kept((model.blade, "plain panel"), build)


def tell_idle_keys(model: Model, name: str, reference: str | None = None) -> None:
    """Warns of each key of `solver` that this method does not read."""
    keys = model.case.solver
    used = {"method", *keys.read_by(name).model_fields_set}
    if reference:
        used.discard("drag")  # the calibration fits it
        used |= keys.read_by(reference, as_reference=True).model_fields_set
    method = f"calibrated {name}" if reference else name
    for key in keys.given(*SolverKeys.model_fields):
        if key in used:
            continue
        text = model.case.reading.at(f"solver.{key}", f"has no effect on the {method} method")
        # One ship's file serves commands that take several methods, so the key may be meant for another.
        tell = model.messages.note if model.has_ship else model.messages.warn
        tell("key-without-effect", text, f"solver.{key}")


def tell_panel_is_used(model: Model) -> None:
    """For a command that has no use for the method which the case names."""
    asked = model.case.solver.method
    if asked not in (None, "panel") and not model.has_ship:
        model.messages.note(
            "panel-method-used",
            f"This needs the flow on the blades, so it takes the panel method, not the {asked} method.",
            "solver.method",
        )


def calibrated(model: Model, method: BuiltMethod, scale: Scale, window: tuple[float, float]) -> Calibration:
    """The disc, fitted to its reference over this range of J."""
    assert method.reference is not None
    return calibrate(model.blade, _disc_settings(model), method.reference.solver, scale, window)


def tell_calibration(model: Model, calibration: Calibration) -> None:
    model.messages.tell(*calibration.warnings)
    if calibration.residual > POOR_CALIBRATION:
        low, high = calibration.window
        model.messages.warn(
            "poor-calibration",
            f"The calibrated disc is up to {calibration.residual:.1%} off its reference curve "
            f"between J = {low:.2f} and {high:.2f}.",
        )


def series_curve(model: Model, correction: str | None = None) -> SeriesCurve:
    """`correction` is the one for scale to use where the case names none."""
    propeller = model.propeller
    series = propeller.series
    if not (model.diameter and series):
        raise RefusalError("solver.method", "is series, but the propeller is not; add propeller.series")
    section = ReferenceSection.of(propeller.blade) if propeller.blade else None
    member = SeriesPropeller(series.name, series.blades, series.area_ratio, section, series.correction or correction)
    return SeriesCurve(member, series.pitch_ratio, propeller.hub)


def _panel(model: Model, options: MethodOptions) -> BuiltMethod:
    blade = model.blade
    settings = panel_settings(model, usual_grid=options.usual_grid, as_reference=options.as_reference)
    # A ship's point is found with SciPy, so its quicker factorisation then costs no import.
    method = PanelMethod(blade, settings, alone=not (options.as_reference or model.has_ship))
    tell_trust(model, blade, settings)
    sister = model.propeller.sister
    return BuiltMethod(method, panel=method, grid=settings.grid, anchor=sister.name if sister else None)


def _disc(model: Model, options: MethodOptions) -> BuiltMethod:
    settings = _disc_settings(model)
    model.messages.warn_each("unverified-geometry", model.blade.caveats)
    if not options.is_fitted:
        _tell_uncalibrated(model)
    method = DiscMethod(model.blade, settings)
    return BuiltMethod(method, disc=method, grid=settings.grid)


def _disc_settings(model: Model) -> DiscSettings:
    def against_lift(value: float | Table, column: str) -> float | LiftTable:
        return LiftTable(value["CL"], value[column]) if isinstance(value, Table) else value

    keys = model.case.solver.read_by("disc")
    if not isinstance(keys.wake_pitch, str):
        raise RefusalError(
            "solver.wake_pitch", "is a number, which only the panel method takes; give initial or iterated"
        )
    drag = None if keys.drag is None else against_lift(keys.drag, "CD")
    lift_factor = against_lift(keys.lift_factor, "KV")
    return DiscSettings(keys.grid or DISC_GRID, drag, lift_factor, keys.wake_pitch == "iterated")


def _series(model: Model, options: MethodOptions) -> BuiltMethod:
    curve = series_curve(model, options.series_correction)
    blade = model.propeller.blade
    if blade:
        standard = SERIES_BLADES[curve.member.name](blade.blades, blade.area_ratio, blade.mean_pitch)
        has_other_hub = abs(blade.hub_ratio - standard.hub_ratio) > OTHER_HUB
        has_other_thickness = abs(blade.thickness[0] / standard.thickness[0] - 1) > OTHER_THICKNESS
        if has_other_hub or has_other_thickness:
            model.messages.warn(
                "not-the-series-blade",
                "The regression is for the series' own thickness and hub, and this propeller's differ from those.",
                "propeller.series",
            )
    return BuiltMethod(curve, series=curve)


def _measured(model: Model, options: MethodOptions) -> BuiltMethod:
    curve = measured_curve(model)
    tell_scale_of_test(model)
    return BuiltMethod(curve, test=curve)


BUILDERS: dict[str, Callable[[Model, MethodOptions], BuiltMethod]] = {
    "panel": _panel,
    "disc": _disc,
    "series": _series,
    "measured": _measured,
}
