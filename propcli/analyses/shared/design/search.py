"""Design, search, and the recheck on a finer grid."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from propcli.analyses.shared.design.problem import back_constraint, constraints_of, first_blade, space_of
from propcli.analyses.shared.design.reasons import why_unreachable
from propcli.analyses.shared.design.study import Study
from propcli.basics.array import Array
from propcli.errors import NoSolutionError, RefusalError
from propcli.report.report import Report
from propcli.solver.geometry.blade import Blade
from propcli.solver.optimise.blade_problem import BladeProblem
from propcli.solver.optimise.genetic import GeneticSettings, evolve
from propcli.solver.optimise.gradient import Search
from propcli.solver.optimise.least_loss import least_loss
from propcli.solver.optimise.ledger import Ledger, Monitor, Outcome
from propcli.solver.optimise.parallel import evaluator

EVALUATIONS_PER_VARIABLE = 3  # for the progress bar only
RECHECKS = 2
RECHECK_CLEARANCE = 0.002  # in C_p


@dataclass
class Found:
    problem: BladeProblem
    ledger: Ledger
    earlier: int = 0  # blades solved before this ledger's
    _blades: dict[bytes, Blade] = field(default_factory=dict)

    @property
    def blade(self) -> Blade:
        """One object for one design, by which its solves are remembered."""
        design = self.ledger.best.design
        return self._blades.setdefault(design.tobytes(), self.problem.space.blade(design))


def find_blade(study: Study, workers: int, monitor: Monitor, report: Report) -> Found:
    keys, duty = study.keys, study.duty
    first = start = first_blade(study)
    like, earlier = duty.solve(first), 0
    if study.designs:
        wanted = least_loss(like, duty.kt, keys.tip_unloading)
        problem = BladeProblem(space_of(study, first, first, ("pitch", "camber")), duty, like, circulation=wanted)
        with evaluator(problem, 1) as evaluate:
            found = Found(problem, Ledger(evaluate, keys.thrust_penalty))
            search = Search(problem, found.ledger, problem.space.start)
            report.summarise(converged=search.run(refresh=False))
        if not keys.vary:
            if not found.ledger.best.outcome.acceptable:
                report.fail("no-acceptable-blade", why_unreachable(study, search))
            return found
        start, earlier = found.blade, found.ledger.evaluations

    space, genetic = space_of(study, first, start, keys.vary), keys.optimiser == "ga"
    problem = BladeProblem(space, duty, like, constraints_of(study, like, first))
    expected = keys.evaluations if genetic else keys.starts * EVALUATIONS_PER_VARIABLE * len(space.start)

    def show(evaluations: int, best: Outcome) -> None:
        torque = best.torque * study.force * study.case.diameter
        monitor.progress(
            evaluations, expected, f"best: torque {torque:.5g} N m at {best.thrust:.2%} of the target thrust"
        )

    with evaluator(problem, min(workers, 2 * keys.crossovers) if genetic else 1) as evaluate:
        found = Found(problem, Ledger(evaluate, keys.thrust_penalty, monitor, show), earlier)
        try:
            _recheck(study, found, _search(study, found, report), report)
        except KeyboardInterrupt:
            if not found.ledger.improvements:
                raise
            report.fail(
                "interrupted", "Interrupted: this is the best blade so far, not the optimum. Carry on with --resume."
            )
    return found


def _search(study: Study, found: Found, report: Report) -> Search:
    keys, problem, ledger, space = study.keys, found.problem, found.ledger, found.problem.space
    rng, genetic, span = np.random.default_rng(keys.seed), keys.optimiser == "ga", space.upper - space.lower
    search = Search(problem, ledger, space.start)
    converged = search.run(until_acceptable=genetic)
    if not genetic:
        for start in space.lower + span * rng.uniform(0.15, 0.85, (keys.starts - 1, len(span))):
            if ledger(start[None])[0].state:
                converged |= Search(problem, ledger, start).run()
    if not ledger.best.outcome.acceptable:
        report.fail("no-acceptable-blade", why_unreachable(study, search))
        return search
    if genetic:
        settings = GeneticSettings(keys.population, keys.crossovers, keys.evaluations)
        known, origin = ledger.best.design, (ledger.best.design - space.lower) / span
        repair = _onto_target_thrust(
            ledger, lambda design: (design - space.lower) / span, search.thrust_slopes() * span
        )
        converged = evolve(lambda cube: ledger.fitness(known + (cube - origin) * span), origin, settings, rng, repair)[
            1
        ]
    report.summarise(converged=converged)
    if not converged:
        report.warn(
            "not-converged",
            "The population had not converged when it ran out of evaluations; raise optimise_blade.evaluations."
            if genetic
            else "The search did not converge, so a better blade may exist; raise optimise_blade.starts.",
        )
    return search


def _onto_target_thrust(ledger: Ledger, in_cube: Callable[[Array], Array], slope: Array) -> Callable[[Array], Array]:
    """Slides designs along the thrust's gradient to where a plane through the best one so far meets the target.

    The fitness is a narrow ridge along that thrust, and unaided crossover spends nearly all its children off it.
    """

    def repair(designs: Array) -> Array:
        for _ in range(2):  # again, for those that a bound has stopped
            miss = ledger.best.outcome.thrust - 1 + (designs - in_cube(ledger.best.design)) @ slope
            designs = np.clip(designs - np.outer(miss, slope) / (slope @ slope + 1e-12), 0, 1)
        return designs

    return repair


def _recheck(study: Study, found: Found, search: Search, report: Report) -> None:
    """Takes from each of the back's margins what the finer grid took, and searches again."""
    ledger, problem = found.ledger, found.problem
    if report.failures or (coarse := back_constraint(study)) is None:
        return
    own = problem.owners == problem.constraints.index(coarse)
    for attempt in range(RECHECKS + 1):
        try:
            running, back = study.at_target(found.blade, study.finer_grid), back_constraint(study, study.finer_grid)
        except (RefusalError, NoSolutionError):
            return  # which the table of grids reports
        assert back is not None
        fine = back.margins(running.point, running.solved.scale)
        if fine.min() >= 0:
            return
        if attempt == RECHECKS:
            break
        allowances = np.zeros(len(own)) if ledger.allowances is None else ledger.allowances.copy()
        allowances[own] += np.array(ledger.best.outcome.margins)[own] - fine + RECHECK_CLEARANCE
        search.design = ledger.best.design
        ledger.tighten(allowances)
        search.run(refresh=False)
        if not ledger.best.outcome.acceptable:
            break
    report.fail("no-acceptable-blade", why_unreachable(study, search, on_finer_grid=True))
