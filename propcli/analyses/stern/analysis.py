"""`propcli stern`: hull, stator, propeller and rudder together, compared at equal net thrust."""

import numpy as np

from propcli.analyses.shared.methods import panel_method
from propcli.analyses.shared.reporting import reporting, required
from propcli.analyses.stern import tables
from propcli.analyses.stern.figures import arrangement, figures
from propcli.analyses.stern.parts import parts_of
from propcli.case.schema.case import Case
from propcli.case.schema.stern import SternKeys
from propcli.errors import NoSolutionError, RefusalError
from propcli.report.report import Report


def stern(case: Case) -> Report:
    """The power at equal net thrust with and without each fin, the forces on them, and the flow at the rudder."""
    with reporting(case, "stern") as report:
        keys = required(case.keys(SternKeys), "stern", "stern: {speed: 7.5, resistance: 700 kN}")
        if keys.optimise != "none" and not case.stator:
            raise RefusalError("stern.optimise", "needs a `stator`; add one, or for the blade alone run optimise-blade")
        original = method = panel_method(case, report)
        if case.solver.method not in (None, "panel"):
            report.note(
                "panel-method-used",
                f"The stern needs a radial loading, so it takes the panel method, not the {case.solver.method}.",
            )
        report.summarise(w_potential=None, hull_volume=None, wetted_surface=None)
        parts = parts_of(case, keys, method, report)
        report.figures["arrangement"] = arrangement(parts)
        names = tuple(parts.devices)
        angles = np.radians(np.broadcast_to(case.stator.angle, len(case.stator.thetas))) if case.stator else np.zeros(0)
        given = keys.resistance / parts.force if keys.resistance else None
        fitted = parts.fitted(method, *names).balance(angles, resistance=given)
        if (resistance := given or fitted.resistance) <= 0:
            raise NoSolutionError("the fins' drag takes all the thrust; check their size and the loading")
        balances = {
            tables.name_of(some): parts.fitted(original, *some).balance(angles, resistance=resistance)
            for some in ((), ("rudder",))
            if set(some) < set(names)
        }
        if keys.optimise != "none":
            from propcli.analyses.stern.optimise import optimised

            without = balances.get("rudder", balances["bare"])
            method, angles, fitted = optimised(parts, method, angles, fitted, without, report)
        if len(names) == 2:
            balances["stator"] = parts.fitted(method, "stator").balance(angles, resistance=resistance)
        balances[tables.name_of(names)] = fitted
        tables.report_balance(parts, method, angles, fitted, report)
        tables.report_savings(parts, parts.fitted(original), balances, fitted, report)
        report.figures |= figures(report)
    return report
