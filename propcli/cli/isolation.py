"""Tasks in parallel on this machine, each in a process that may crash or hang without harm to the others."""

import threading
import warnings
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor
from typing import Any, Protocol, TypeVar

from propcli.cli.crash import crash_in_words
from propcli.processes import kill_pool, usable_cores, worker_pool

Outcome = TypeVar("Outcome", covariant=True)


class Task(Protocol[Outcome]):
    @property
    def timeout(self) -> float | None: ...

    def prepare(self) -> None:
        """Runs once in each new process, and does not count against the time."""

    def run(self) -> Outcome: ...

    def lost(self, status: str, message: str) -> Outcome: ...


class Isolation:
    """Gives each calling thread its own worker process, and replaces one that is lost."""

    def __init__(self) -> None:
        self._pools: dict[int, Executor] = {}
        self._closed = False

    def run(self, task: Task[Outcome]) -> Outcome:
        thread = threading.get_ident()
        try:
            if self._closed:
                raise BrokenExecutor
            if thread not in self._pools:
                self._pools[thread] = pool = worker_pool(1)
                pool.submit(task.prepare).result()
            return self._pools[thread].submit(task.run).result(task.timeout)
        except TimeoutError:
            lost = task.lost("timeout", f"not finished in {task.timeout:g} s; raise --timeout if it needs longer")
        except BrokenExecutor:
            lost = task.lost("crashed", "its process died, perhaps for want of memory")
        except Exception as error:
            lost = task.lost("crashed", crash_in_words(error))
        broken = self._pools.pop(thread, None)
        if broken is not None:
            kill_pool(broken)
        return lost

    def __enter__(self) -> "Isolation":
        return self

    def __exit__(self, *_: Any) -> None:
        self._closed = True
        for thread in list(self._pools):
            pool = self._pools.pop(thread, None)
            if pool is not None:
                kill_pool(pool)


def run_locally(tasks: Sequence[Task[Outcome]], workers: int | None) -> Iterator[Outcome]:
    """In the order that they finish.

    joblib's own processes share one fate when any dies, so its threads each mind a process of their own.
    """
    from joblib import Parallel, delayed

    count = max(min(workers or usable_cores(), len(tasks)), 1)
    with Isolation() as isolation, warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*tasks .* (cancelled|not used)")  # after Ctrl-C
        parallel = Parallel(count, backend="threading", return_as="generator_unordered", batch_size=1)
        yield from parallel(delayed(isolation.run)(task) for task in tasks)
