"""`propcli optimise-blade`: a fair blade of least torque for the flow it will work in."""

import hashlib
import json
from functools import partial

from propcli.analyses.optimise_blade.tables import report_blade
from propcli.analyses.shared.reporting import analyse, own_keys
from propcli.case.schema.case import Case
from propcli.case.schema.optimise_blade import OptimiseBladeKeys
from propcli.model.design.search import find_blade
from propcli.model.design.ship_study import ship_study
from propcli.model.design.study import study_of
from propcli.model.model import Model
from propcli.processes import usable_cores
from propcli.report.report import Report
from propcli.solver.kernels.influence import BUILD
from propcli.solver.optimise.ledger import SearchMonitor


def optimise_blade(
    case: Case, *, condition: str | None = None, workers: int | None = None, _monitor: SearchMonitor | None = None
) -> Report:
    """The blade of least torque at the given revolutions and target thrust.

    `workers` is the number of processes for the genetic algorithm, by default one a core; it cannot change the result.
    After Ctrl-C the report holds the best blade so far, and a failure that says so.
    """
    analysis = partial(_analysis, workers=workers or usable_cores(), monitor=_monitor)
    return analyse(case, "optimise_blade", analysis, condition)


def _analysis(model: Model, report: Report, *, workers: int, monitor: SearchMonitor | None) -> None:
    monitor = monitor or SearchMonitor()  # each condition's search needs its own
    own_keys(model, OptimiseBladeKeys, "optimise_blade: {speed: 1.0, rps: 10}")
    study = ship_study(model) if model.has_ship else study_of(model)
    report.summarise(method="panel")
    report.provenance["settings"]["solver"] |= {"method": "panel", "grid": list(study.duty.settings.grid)}
    monitor.begin(hashlib.sha256(json.dumps([report.provenance, BUILD], sort_keys=True).encode()).hexdigest())
    report_blade(study, find_blade(study, workers, monitor), report)
