"""`propcli stern`: hull, stator, propeller and rudder together, compared at equal net thrust."""

from propcli.analyses.shared.hull import summarise_hull
from propcli.analyses.shared.reporting import analyse, own_keys, report_method
from propcli.analyses.stern.figures import arrangement, figures
from propcli.analyses.stern.savings import report_savings
from propcli.analyses.stern.tables import report_balance
from propcli.case.schema.case import Case
from propcli.case.schema.stern import SternKeys
from propcli.errors import RefusalError
from propcli.model.design.ship_study import judged_by_panel
from propcli.model.disagreements import tell_disagreements
from propcli.model.method import method_of, ship_curve, tell_panel_is_used
from propcli.model.method_choice import MethodNeed
from propcli.model.model import Model
from propcli.model.operation import tell_tip_speed
from propcli.model.stern import hull_flow
from propcli.model.stern_study import stern_study
from propcli.report.report import Report


def stern(case: Case, *, condition: str | None = None) -> Report:
    """The power at equal net thrust with and without each fin, the forces on them, and the flow at the rudder."""
    return analyse(case, "stern", _analysis, condition)


def _analysis(model: Model, report: Report) -> None:
    keys = own_keys(model, SternKeys, "stern: {speed: 7.5, resistance: 700 kN}")
    if keys.optimise != "none" and not model.case.stator:
        raise RefusalError("stern.optimise", "needs a `stator`; add one, or for the blade alone run optimise-blade")
    if keys.optimise == "both" and model.has_ship:
        model = judged_by_panel(model)
    method = method_of(model, MethodNeed.SURFACE_FLOW)
    assert method.panel is not None
    report_method(method, report)
    tell_panel_is_used(model)
    report.summarise(w_potential=None, hull_volume=None, wetted_surface=None)
    hull = hull_flow(model, method.panel)
    if hull:
        summarise_hull(hull.hull, hull.mean_wake, report)
    original = study = stern_study(model, keys, method.panel, hull)
    report.figures["arrangement"] = arrangement(study.parts, hull.hull if hull else None)
    if keys.optimise != "none":
        from propcli.analyses.stern.optimise import optimised  # SciPy's optimisers are slow to import

        study = optimised(original, report, blade_too=keys.optimise == "both")
    fitted = study.balance(*study.parts.devices)
    report_balance(study, fitted, report, is_optimised=keys.optimise != "none")
    report_savings(original, study, fitted, report)
    if model.has_ship:
        running = study.running(fitted)
        tell_tip_speed(model, running)
        tell_disagreements(model, running.speed, running)
        report.summarise(open_water_curve=ship_curve(model).name, wake_exponent=study.parts.wake_exponent)
    report.figures |= figures(report)
