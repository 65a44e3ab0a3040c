"""The propeller method that a case asks for."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from propcli.analyses.shared.measured import measured_curve, report_test_scale
from propcli.analyses.shared.panel import panel_settings, report_trust
from propcli.case.schema.case import Case
from propcli.case.schema.solver import SolverKeys
from propcli.case.tables.table import Table
from propcli.errors import RefusalError
from propcli.report.report import Report
from propcli.solver.geometry.series import SERIES_BLADES
from propcli.solver.propeller.disc import method as disc
from propcli.solver.propeller.disc.calibration import Calibration, calibrate
from propcli.solver.propeller.friction import ReferenceSection, Scale
from propcli.solver.propeller.method import PropellerMethod
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings
from propcli.solver.propeller.regression import Member, SeriesCurve

POOR_CALIBRATION = 0.025


@dataclass(frozen=True)
class MethodChoice:
    """`reference` is the curve that the disc method is to be fitted to, if any."""

    case: Case
    name: str
    reference: PropellerMethod | None = None
    reference_settings: PanelSettings | None = None

    def calibrated(self, scale: Scale, window: tuple[float, float]) -> Calibration:
        assert self.reference is not None
        return calibrate(self.case.blade, disc_settings(self.case), self.reference, scale, window)


def choose_method(case: Case, *, needs_disc: bool = False) -> MethodChoice:
    keys, propeller = case.solver, case.propeller
    name, reference = keys.method, keys.calibrate
    if propeller.is_outline:
        _ = case.blade  # refuses, and says why
    if name is None and propeller.series and propeller.blade is None:
        name = "series"
    if name is None:
        if propeller.blade is None and propeller.measured is None:
            raise RefusalError("propeller", "has nothing to compute from; add `radial`, `series` or `measured`")
        name = "measured" if propeller.blade is None else "disc" if needs_disc or reference else "panel"
        reference = reference or ("panel" if propeller.measured is None or keys.anchor else "measured")
    if name != "disc" or reference in (None, "none"):
        return MethodChoice(case, name)
    if reference == "measured":
        return MethodChoice(case, name, measured_curve(case))
    settings = panel_settings(case, keys.read_by("panel", as_reference=True))
    return MethodChoice(case, name, PanelMethod(case.blade, settings), settings)


def calibration_row(calibration: Calibration, report: Report) -> dict[str, Any]:
    low, high = calibration.window
    report.tell(*calibration.warnings)
    if calibration.residual > POOR_CALIBRATION:
        report.warn(
            "poor-calibration",
            f"The calibrated disc is up to {calibration.residual:.1%} off its reference curve "
            f"between J = {low:.2f} and {high:.2f}.",
        )
    fitted = calibration.method.settings
    return {
        "J_from": low,
        "J_to": high,
        "pitch_factor": fitted.pitch_factor,
        "lift_slope_factor": fitted.lift_slope_factor,
        "drag": fitted.drag,
        "residual_pct": 100 * calibration.residual,
    }


def build_method(case: Case, choice: MethodChoice, report: Report) -> PropellerMethod:
    """Uncalibrated. Also records in the report what the method's results rest on."""
    _announce(choice, report)
    return BUILDERS[choice.name](choice, report)


def panel_method(case: Case, report: Report, usual_grid: tuple[int, int] | None = None) -> PanelMethod:
    """For an analysis that no other method will serve."""
    _announce(choice := MethodChoice(case, "panel"), report)
    return _panel(choice, report, usual_grid)


def panel_settings_only(case: Case, report: Report) -> PanelSettings:
    """For an analysis that makes its own blades."""
    _announce(MethodChoice(case, "panel"), report)
    settings = panel_settings(case, case.solver.read_by("panel"))
    report.provenance["settings"]["solver"]["grid"] = list(settings.grid)
    return settings


def _announce(choice: MethodChoice, report: Report) -> None:
    keys = choice.case.solver
    used = {"method", *keys.read_by(choice.name).model_fields_set}
    if choice.reference:  # the calibration fits the drag
        used = used - {"drag"} | keys.read_by(choice.reference.name, as_reference=True).model_fields_set
    for key in keys.given(*(key for key in SolverKeys.model_fields if key not in used)):
        method = f"{'calibrated ' * bool(choice.reference)}{choice.name} method"
        report.warn("key-without-effect", choice.case.reading.at(f"solver.{key}", f"has no effect on the {method}"))
    if "measured" in (choice.name, choice.reference and choice.reference.name):
        report_test_scale(choice.case, report)
    report.summarise(method=choice.name)
    report.provenance["settings"]["solver"]["method"] = choice.name


def _panel(choice: MethodChoice, report: Report, usual_grid: tuple[int, int] | None = None) -> PanelMethod:
    case = choice.case
    keys = case.solver.read_by("panel")
    keys = keys if keys.grid else keys.model_copy(update={"grid": usual_grid})
    method = PanelMethod(case.blade, panel_settings(case, keys), alone=True)
    report.provenance["settings"]["solver"]["grid"] = list(method.settings.grid)
    report.warn_each("unverified-geometry", case.blade.caveats)
    report_trust(case, case.blade, method.settings, report)
    return method


def _disc(choice: MethodChoice, report: Report) -> PropellerMethod:
    case, reference = choice.case, choice.reference.name if choice.reference else "none"
    settings = disc_settings(case)
    report.warn_each("unverified-geometry", case.blade.caveats)
    if reference == "none":
        report.alarm(
            "uncalibrated-disc",
            "Uncalibrated, the disc method is typically 2 to 17% low in thrust and 5 to 25% low in torque.",
        )
    elif choice.reference_settings:
        report_trust(case, case.blade, choice.reference_settings, report)
    report.provenance["settings"]["solver"] |= {"grid": list(settings.grid), "calibrate": reference}
    report.summarise(calibrated_to=reference)
    return disc.DiscMethod(case.blade, settings)


def disc_settings(case: Case) -> disc.DiscSettings:
    def against_lift(value: float | Table, column: str) -> float | disc.LiftTable:
        return disc.LiftTable(value["CL"], value[column]) if isinstance(value, Table) else value

    keys = case.solver.read_by("disc")
    if not isinstance(keys.wake_pitch, str):
        raise RefusalError(
            "solver.wake_pitch", "is a number, which only the panel method takes; give initial or iterated"
        )
    drag = None if keys.drag is None else against_lift(keys.drag, "CD")
    lift_factor = against_lift(keys.lift_factor, "KV")
    return disc.DiscSettings(keys.grid or disc.DEFAULT_GRID, drag, lift_factor, keys.wake_pitch == "iterated")


def series_curve(case: Case, correction: str | None = None) -> SeriesCurve:
    """`correction` is that to use where the case names none."""
    propeller = case.propeller
    if not (case.diameter and propeller.series and propeller.blades and propeller.area_ratio and propeller.pitch_ratio):
        raise RefusalError("solver.method", "is series, but the propeller is not; add propeller.series")
    section = ReferenceSection.of(propeller.blade) if propeller.blade else None
    member = Member(
        propeller.series, propeller.blades, propeller.area_ratio, section, propeller.scale_correction or correction
    )
    return SeriesCurve(member, propeller.pitch_ratio, propeller.hub)


def _regression(choice: MethodChoice, report: Report) -> PropellerMethod:
    case = choice.case
    curve = series_curve(case)
    if blade := case.propeller.blade:
        standard = SERIES_BLADES[curve.member.name](blade.blades, blade.area_ratio, blade.mean_pitch)
        if (
            abs(blade.hub_ratio - standard.hub_ratio) > 0.005
            or abs(blade.thickness[0] / standard.thickness[0] - 1) > 0.01
        ):
            report.warn(
                "not-the-series-blade",
                "The regression is for the series' own thickness and hub, and this propeller's differ from those.",
            )
    return curve


BUILDERS: dict[str, Callable[[MethodChoice, Report], PropellerMethod]] = {
    "panel": _panel,
    "disc": _disc,
    "series": _regression,
    "measured": lambda choice, report: measured_curve(choice.case),
}


def scale_at(case: Case, rps: float) -> Scale:
    return Scale(case.diameter, rps, case.water.properties.viscosity, case.propeller.roughness)
