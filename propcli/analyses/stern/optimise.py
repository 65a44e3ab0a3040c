"""The stator's best angles, and then the blade for the swirl that they give."""

from dataclasses import replace

from propcli.basics.messages import Level
from propcli.export.designed import stern_files
from propcli.model.demand import required_duty
from propcli.model.design.search import find_blade
from propcli.model.design.ship_study import ship_study
from propcli.model.design.study import study_at
from propcli.model.stern_study import SternStudy, ship_stern_study
from propcli.report.report import Report
from propcli.solver.optimise.ledger import SearchMonitor
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.stern.best_angles import best_angles


def optimised(study: SternStudy, report: Report, *, blade_too: bool) -> SternStudy:
    parts = study.parts
    stator = parts.model.case.stator
    assert stator is not None
    alike = not (parts.wake.inflow.is_survey or stator.positions)
    angles, converged = best_angles(
        parts.fitted(*parts.devices), study.angles, study.balance(*parts.devices), alike=alike
    )
    if not converged:
        report.warn(
            "not-converged", "The search for the fins' angles did not converge; start it again from the angles found."
        )
    study = replace(study, angles=angles)
    return _with_new_blade(study, report) if blade_too else study


def _with_new_blade(study: SternStudy, report: Report) -> SternStudy:
    """The new blade is for the ship's `rps`, or else keeps the revolutions that it has without the stator."""
    parts = study.parts
    model = parts.model.with_own(stator_angles=study.angles)
    fitted = study.balance(*parts.devices)
    rps = study.running(study.balance(*parts.devices.keys() - {"stator"})).rps
    if model.has_ship:
        if required_duty(model).loading.name != "resistance":
            model = model.at_point(speed=parts.speed, thrust=study.running(fitted).thrust)
        design = ship_study(model, rps)
    else:
        design = study_at(model, parts.speed, rps, fitted.running.thrust, fitted.state.inflow)
    found = find_blade(design, 1, SearchMonitor())
    if found.converged is not None:
        report.summarise(converged=found.converged)
    if model.has_ship:
        study = ship_stern_study(design.model_with(found.blade))
    else:
        study = study.with_blade(design.model_with(found.blade), PanelMethod(found.blade, design.duty.settings))
    report.attachments |= stern_files(study, design.rps, parts.model.messages.texts(Level.ERROR))
    report.note("new-blade", "The configurations with the stator have the new blade, and the others the original.")
    return study
