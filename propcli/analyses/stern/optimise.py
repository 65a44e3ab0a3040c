"""The stator's best angles, and then the blade for the swirl that they give."""

from typing import Any

import numpy as np

from propcli.analyses.shared.case_text import given_keys
from propcli.analyses.shared.design.export import attach_blade, case_with_blade
from propcli.analyses.shared.design.search import find_blade
from propcli.analyses.shared.design.study import study_of
from propcli.analyses.stern.parts import Parts
from propcli.basics.array import Array
from propcli.case.schema.optimise_blade import OptimiseBladeKeys
from propcli.report.report import Report
from propcli.solver.optimise.ledger import Monitor
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.stern.best_angles import best_angles
from propcli.solver.stern.coupling import Balance


def optimised(
    parts: Parts, method: PanelMethod, angles: Array, fitted: Balance, without: Balance, report: Report
) -> tuple[PanelMethod, Array, Balance]:
    """A new blade keeps the revolutions of the ship `without` the stator."""
    case, speed, resistance, stern = (
        parts.case,
        parts.keys.speed,
        fitted.resistance,
        parts.fitted(method, *parts.devices),
    )
    assert case.stator is not None
    alike = not (parts.wake.inflow.is_survey or case.stator.positions)
    angles, converged = best_angles(stern, angles, fitted, alike=alike)
    if not converged:
        report.warn(
            "not-converged", "The search for the fins' angles did not converge; start it again from the angles found."
        )
    fitted = stern.balance(angles, resistance=resistance)
    if parts.keys.optimise == "stator":
        return method, angles, fitted

    duty: dict[str, Any] = {
        "speed": speed,
        "rps": speed / (without.point.advance_ratio * case.diameter),
        "thrust": fitted.thrust * parts.force,
    }
    limits = case.keys(OptimiseBladeKeys) or OptimiseBladeKeys.model_construct(None, **duty)
    study = study_of(case, limits.model_copy(update=duty), report, fitted.state.inflow)
    blade = find_blade(study, 1, Monitor(), report).blade
    attach_blade(study, blade, report)
    method = PanelMethod(blade, study.duty.settings)
    fitted = parts.fitted(method, *parts.devices).balance(angles, resistance=resistance)
    keys: dict[str, Any] = {
        "stator": given_keys(case.stator) | {"angle": np.degrees(angles).round(6).tolist()},
        **given_keys(case, "rudder"),
        "stern": {"speed": speed, "resistance": resistance * parts.force, "thrust_deduction": fitted.deduction},
    }
    keys["stern"]["wake"] = "nominal" if parts.wake.is_nominal else "effective"
    report.attachments["optimised-stern.yaml"] = case_with_blade(case, blade, parts.wake.inflow, keys, report.failures)
    report.note("new-blade", "The configurations with the stator have the new blade, and the others the original.")
    return method, angles, fitted
