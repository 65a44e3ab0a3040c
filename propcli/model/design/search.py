"""Design, search, and the recheck on a finer grid."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from propcli.basics.array import Array
from propcli.basics.messages import Level, Message
from propcli.case.schema.optimise_blade import OptimiseBladeKeys
from propcli.errors import NoSolutionError, UnusableError
from propcli.model.design.problem import back_constraint, constraints_of, first_blade, space_of
from propcli.model.design.reasons import why_unreachable
from propcli.model.design.study import DesignStudy
from propcli.solver.geometry.blade import Blade
from propcli.solver.optimise.blade_problem import BladeProblem
from propcli.solver.optimise.genetic import GeneticSettings, evolve
from propcli.solver.optimise.gradient import GradientSearch
from propcli.solver.optimise.least_loss import least_loss
from propcli.solver.optimise.ledger import DesignOutcome, SearchLedger, SearchMonitor
from propcli.solver.optimise.parallel import evaluator
from propcli.solver.propeller.panel.forces import PanelPerformance

EVALUATIONS_PER_VARIABLE = 3  # for the progress bar only
RANDOM_STARTS = (0.15, 0.85)  # of each variable's range
RECHECKS = 2
RECHECK_CLEARANCE = 0.002  # in C_p


@dataclass
class FoundBlade:
    """The best blade of a search. `failure` says why it is no finished optimum, if it is not."""

    problem: BladeProblem
    ledger: SearchLedger
    earlier: int = 0  # blades solved before this ledger's
    converged: bool | None = None
    failure: Message | None = None
    _blades: dict[bytes, Blade] = field(default_factory=dict)

    @property
    def blade(self) -> Blade:
        """One object for one design, by which its solves are remembered."""
        design = self.ledger.best.design
        return self._blades.setdefault(design.tobytes(), self.problem.space.blade(design))

    def give_up(self, reason: str) -> None:
        self.failure = Message("no-acceptable-blade", Level.ERROR, reason, "optimise_blade")


def find_blade(study: DesignStudy, workers: int, monitor: SearchMonitor) -> FoundBlade:
    """Designs a blade if the study asks for that, searches from it, and checks the best on a finer grid."""
    first = first_blade(study)
    like = study.duty.solve(first)
    designed = _designed(study, first, like) if study.designs else None
    found = designed if designed and not study.keys.vary else _optimised(study, first, like, designed, workers, monitor)
    if found.failure:
        study.model.messages.tell(found.failure)
    return found


def _designed(study: DesignStudy, first: Blade, like: PanelPerformance) -> FoundBlade:
    """The pitch and camber that carry the loading of least loss, at shock-free entry."""
    wanted = least_loss(like, study.duty.kt, study.keys.tip_unloading)
    problem = BladeProblem(space_of(study, first, first, ("pitch", "camber")), study.duty, like, circulation=wanted)
    with evaluator(problem, 1) as evaluate:
        found = FoundBlade(problem, SearchLedger(evaluate, study.keys.thrust_penalty))
        search = GradientSearch(problem, found.ledger, problem.space.start)
        found.converged = search.run(refresh=False)
    if not (study.keys.vary or found.ledger.best.outcome.acceptable):
        found.give_up(why_unreachable(study, search))
    return found


def _optimised(
    study: DesignStudy,
    first: Blade,
    like: PanelPerformance,
    designed: FoundBlade | None,
    workers: int,
    monitor: SearchMonitor,
) -> FoundBlade:
    keys = study.keys
    is_genetic = keys.optimiser == "ga"
    space = space_of(study, first, designed.blade if designed else first, keys.vary)
    problem = BladeProblem(space, study.duty, like, constraints_of(study, like, first))
    expected = keys.evaluations if is_genetic else keys.starts * EVALUATIONS_PER_VARIABLE * len(space.start)

    def show(evaluations: int, best: DesignOutcome) -> None:
        torque = best.torque * study.force * study.model.diameter
        monitor.progress(
            evaluations, expected, f"best: torque {torque:.5g} N m at {best.thrust:.2%} of the target thrust"
        )

    with evaluator(problem, min(workers, 2 * keys.crossovers) if is_genetic else 1) as evaluate:
        found = FoundBlade(problem, SearchLedger(evaluate, keys.thrust_penalty, monitor, show))
        if designed:
            found.earlier = designed.ledger.evaluations
            found.converged = designed.converged
        try:
            _recheck(study, found, _search(study, found))
        except KeyboardInterrupt:
            if not found.ledger.improvements:
                raise
            text = "Interrupted: this is the best blade so far, not the optimum. Carry on with --resume."
            found.failure = Message("interrupted", Level.ERROR, text)
    return found


def _search(study: DesignStudy, found: FoundBlade) -> GradientSearch:
    keys = study.keys
    ledger = found.ledger
    space = found.problem.space
    rng = np.random.default_rng(keys.seed)
    is_genetic = keys.optimiser == "ga"
    search = GradientSearch(found.problem, ledger, space.start)
    converged = search.run(until_acceptable=is_genetic)
    if not is_genetic:
        shares = rng.uniform(*RANDOM_STARTS, (keys.starts - 1, len(space.start)))
        for start in space.lower + (space.upper - space.lower) * shares:
            if ledger(start[None])[0].state:
                converged |= GradientSearch(found.problem, ledger, start).run()
    if not ledger.best.outcome.acceptable:
        found.give_up(why_unreachable(study, search))
        return search
    found.converged = _evolved(keys, found, search, rng) if is_genetic else converged
    if not found.converged:
        text = "The search did not converge, so a better blade may exist; raise optimise_blade.starts."
        if is_genetic:
            text = "The population had not converged when it ran out of evaluations; raise optimise_blade.evaluations."
        study.model.messages.warn("not-converged", text, "optimise_blade")
    return search


def _evolved(keys: OptimiseBladeKeys, found: FoundBlade, search: GradientSearch, rng: np.random.Generator) -> bool:
    """Runs the genetic algorithm in the unit cube of the bounds. Gives whether it converged."""
    ledger = found.ledger
    lower = found.problem.space.lower
    span = found.problem.space.upper - lower
    known = ledger.best.design
    origin = (known - lower) / span
    settings = GeneticSettings(keys.population, keys.crossovers, keys.evaluations)
    repair = _onto_target_thrust(ledger, lambda design: (design - lower) / span, search.thrust_slopes() * span)
    _, converged = evolve(lambda cube: ledger.fitness(known + (cube - origin) * span), origin, settings, rng, repair)
    return converged


def _onto_target_thrust(
    ledger: SearchLedger, in_cube: Callable[[Array], Array], slope: Array
) -> Callable[[Array], Array]:
    """Slides designs along the thrust's gradient to where a plane through the best one so far meets the target.

    The fitness is a narrow ridge along that thrust, and unaided crossover spends nearly all its children off it.
    """

    def repair(designs: Array) -> Array:
        for _ in range(2):  # again, for those that a bound has stopped
            miss = ledger.best.outcome.thrust - 1 + (designs - in_cube(ledger.best.design)) @ slope
            designs = np.clip(designs - np.outer(miss, slope) / (slope @ slope + 1e-12), 0, 1)
        return designs

    return repair


def _recheck(study: DesignStudy, found: FoundBlade, search: GradientSearch) -> None:
    """Takes from each of the back's margins what the finer grid took, and searches again."""
    ledger = found.ledger
    problem = found.problem
    coarse = back_constraint(study)
    if found.failure or coarse is None:
        return
    own = problem.owners == problem.constraints.index(coarse)
    for attempt in range(RECHECKS + 1):
        try:
            run = study.at_target(found.blade, study.finer_grid)
            back = back_constraint(study, study.finer_grid)
        except (UnusableError, NoSolutionError):
            return  # which the table of grids reports
        assert back is not None
        fine = back.margins(run.flow, run.running.scale)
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
    found.give_up(why_unreachable(study, search, on_finer_grid=True))
