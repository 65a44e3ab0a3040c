import time
from collections.abc import Iterator
from pathlib import Path

from threadpoolctl import threadpool_limits

from benchmarks.timing import Ratio, compare
from propcli import load_case
from propcli.model.design.search import FoundBlade, find_blade
from propcli.model.design.study import DesignStudy, study_of
from propcli.model.model import model_of
from propcli.solver.optimise.ledger import SearchMonitor

CASE = Path(__file__).parent.parent / "cases/pre-swirl/pre-swirl.yaml"
TORQUE_PER_THRUST = 1.2  # the exponent at fixed revolutions, to compare blades at the same thrust


def study(optimiser: str) -> DesignStudy:
    case = load_case(CASE, [f"optimise_blade.optimiser={optimiser}"])
    return study_of(model_of(case, "optimise_blade"))


def search(of: DesignStudy, workers: int = 1) -> tuple[FoundBlade, float]:
    start = time.perf_counter()
    return find_blade(of, workers, SearchMonitor()), time.perf_counter() - start


def run() -> Iterator[Ratio]:
    fast = study("gradient")
    with threadpool_limits(1):
        yield compare(
            "fast search over a new blade", lambda: search(fast), lambda: fast.duty.solve(fast.original), at_most=30
        )
        gradient = search(fast)[0].ledger
        (genetic, by_one) = search(study("ga"))
    by_two = search(study("ga"), 2)[1]
    detail = f"{by_one:.0f} s / {by_two:.0f} s, {genetic.ledger.evaluations} evaluations"
    yield Ratio("GA on one thread over two workers", by_one / by_two, detail, at_least=1.6)
    ours, theirs = (
        o.torque / o.thrust**TORQUE_PER_THRUST for o in (gradient.best.outcome, genetic.ledger.best.outcome)
    )
    yield Ratio("fast search's torque over the GA's", ours / theirs, f"K_Q {ours:.6f} / {theirs:.6f}", at_most=1.001)
    yield Ratio("fast search's evaluations", gradient.evaluations, "pitch and camber", at_most=40)
