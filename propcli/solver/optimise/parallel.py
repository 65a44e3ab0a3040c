"""Evaluating designs in several processes. Each is evaluated alike wherever that happens."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

import numpy as np
from threadpoolctl import threadpool_limits

from propcli.basics.array import Array
from propcli.processes import kill_pool, worker_pool
from propcli.solver.optimise.blade_problem import BladeProblem
from propcli.solver.optimise.ledger import DesignOutcome

_in_worker: list[BladeProblem] = []


def _keep(problem: BladeProblem) -> None:
    _in_worker.append(problem)


def _evaluate_share(designs: Sequence[Array]) -> list[DesignOutcome]:
    return [_in_worker[0].evaluate(design) for design in designs]


@contextmanager
def evaluator(problem: BladeProblem, workers: int) -> Iterator[Callable[[Sequence[Array]], list[DesignOutcome]]]:
    """Gives a function that evaluates designs on this many workers.

    This process is one of them, and does everything until the others have started.
    """

    def here(designs: Sequence[Array]) -> list[DesignOutcome]:
        return [problem.evaluate(design) for design in designs]

    if workers == 1:
        yield here
        return
    pool = worker_pool(workers - 1, _keep, problem)
    started = pool.submit(_evaluate_share, [])

    def in_parallel(designs: Sequence[Array]) -> list[DesignOutcome]:
        own, *others = map(list, np.array_split(np.array(designs), min(workers if started.done() else 1, len(designs))))
        futures = [pool.submit(_evaluate_share, share) for share in others]
        return here(own) + [outcome for future in futures for outcome in future.result()]

    try:
        with threadpool_limits(1):
            yield in_parallel
    finally:
        kill_pool(pool)
