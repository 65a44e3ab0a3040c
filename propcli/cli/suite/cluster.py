"""Jobs on a dask.distributed cluster. A case's files travel with it, and its results come back as bytes.

Each job is sent to one named worker, which is running and has this build, and is sent again if that stops being so.
"""

import logging
import multiprocessing
import pickle
import time
from collections import Counter, deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import click

from propcli.case.files import CaseFiles
from propcli.case.load import read_case
from propcli.cli.isolation import Isolation
from propcli.cli.suite.job import Job, JobResult, StoppedError
from propcli.errors import CaseError
from propcli.version import VERSION, build_hash

ANSWER_SECONDS = 10
SURVEY_SECONDS = 0.5
PATIENCE = 60.0  # seconds without any worker
PAUSE_PATIENCE = 20.0  # seconds with all workers paused
QUEUED_PER_THREAD = 2
MOST_DEATHS = 3  # of workers under one job
_on_this_worker = Isolation()


def run_pickled(job: bytes) -> bytes:
    multiprocessing.current_process().daemon = False  # dask marks its workers so, which forbids children
    return pickle.dumps(_on_this_worker.run(pickle.loads(job)))


def _by_value() -> tuple[Any, Any]:
    """Local functions are pickled whole, so they load where propcli is missing or has other modules."""

    def identify() -> str:
        try:
            from propcli.version import VERSION, build_hash
        except Exception:
            return "no propcli, or an older one"
        return f"propcli {VERSION} (build {build_hash()})"

    def relay(job: bytes) -> bytes:
        from propcli.cli.suite.cluster import run_pickled

        return run_pickled(job)

    return identify, relay


@dataclass(frozen=True)
class _Sent:
    job: Job
    worker: str
    future: Any


class _Workers:
    """What the scheduler last said of them."""

    def __init__(self, client: Any, address: str) -> None:
        self.client = client
        self.address = address
        self.threads: dict[str, int] = {}  # of those that can take a job
        self.paused: set[str] = set()
        self._builds: dict[str, str] = {}
        self._ours = f"propcli {VERSION} (build {build_hash()})"
        self._surveyed = -SURVEY_SECONDS
        self._last_useful = time.monotonic()

    def survey(self) -> None:
        if time.monotonic() - self._surveyed < SURVEY_SECONDS:
            return
        try:
            workers = self.client.sync(self.client.scheduler.identity, callback_timeout=ANSWER_SECONDS)["workers"]
        except Exception:
            raise StoppedError(
                f"the scheduler at {self.address} has stopped answering; start it, and run the batch again to resume"
            ) from None
        new = [worker for worker in workers if worker not in self._builds]
        if new:
            self._identify(new)
        ours = {worker: facts for worker, facts in workers.items() if self._builds.get(worker) == self._ours}
        self.paused = {worker for worker, facts in ours.items() if facts["status"] == "paused"}
        self.threads = {worker: facts["nthreads"] for worker, facts in ours.items() if facts["status"] == "running"}
        self._surveyed = time.monotonic()
        if workers and not ours and set(workers) <= set(self._builds):
            raise StoppedError(f"no worker has {self._ours}; install this same build on them")
        self._lose_patience()

    def _identify(self, workers: list[str]) -> None:
        for worker in workers:
            try:
                run = {"workers": [worker], "asynchronous": True, "on_error": "return"}
                answers = self.client.sync(
                    lambda run=run: self.client.run(_by_value()[0], **run), callback_timeout=ANSWER_SECONDS
                )
            except Exception:  # it is asked again at the next survey, if it is still there
                continue
            answer = answers.get(worker)
            if isinstance(answer, OSError | None):
                continue
            self._builds[worker] = answer if isinstance(answer, str) else "another Python"
            if answer != self._ours:
                click.echo(
                    f"warning: the worker {worker} has {self._builds[worker]}, and is not used; "
                    f"install {self._ours} there",
                    err=True,
                )

    def _lose_patience(self) -> None:
        if self.threads:
            self._last_useful = self._surveyed
        elif self.paused and self._surveyed - self._last_useful > PAUSE_PATIENCE:
            raise StoppedError(
                f"every worker has been paused for {PAUSE_PATIENCE:g} s, being over its memory threshold; "
                "restart them with a higher --memory-limit, and run the batch again to resume"
            )
        elif self._surveyed - self._last_useful > PATIENCE:
            raise StoppedError(
                f"the cluster has had no worker for {PATIENCE:g} s; start some, and run the batch again to resume"
            )


def run_on_cluster(jobs: Sequence[Job], address: str) -> Iterator[JobResult]:
    try:
        import distributed
    except ImportError:
        raise CaseError('--scheduler needs dask.distributed; install propcli with its "cluster" extra') from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)  # what matters is told below, without tracebacks
    try:
        client = distributed.Client(address, timeout=ANSWER_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise CaseError(f"--scheduler {address}: no scheduler answers ({error}); check the address") from None
    try:
        yield from _dispatch(deque(jobs), _Workers(client, address))
    finally:
        with suppress(Exception):
            client.close(timeout=2)


def _dispatch(waiting: deque[Job], workers: _Workers) -> Iterator[JobResult]:
    sent: list[_Sent] = []
    deaths: Counter[str] = Counter()
    while waiting or sent:
        workers.survey()
        for each in sent[:]:
            result = _collected(each)
            if result:
                yield result
            elif each.worker in workers.threads and each.future.status not in ("cancelled", "error"):
                continue
            else:
                if each.worker not in workers.paused:
                    deaths[each.job.name] += 1
                if deaths[each.job.name] < MOST_DEATHS:
                    waiting.appendleft(each.job)
                else:
                    yield each.job.lost("crashed", f"{MOST_DEATHS} workers died with it, perhaps for want of memory")
            sent.remove(each)
            each.future.release()
        load = Counter(each.worker for each in sent)
        while waiting and workers.threads:
            worker = min(workers.threads, key=lambda worker: load[worker] / workers.threads[worker])
            if load[worker] >= QUEUED_PER_THREAD * workers.threads[worker]:
                break
            job = waiting.popleft()
            files = CaseFiles(Path(job.path))
            try:
                read_case(files)
            except Exception as error:
                yield job.lost("invalid" if isinstance(error, CaseError) else "crashed", str(error))
                continue
            packed = pickle.dumps(replace(job, bundle={str(name): data for name, data in files.contents.items()}))
            try:
                sent.append(
                    _Sent(job, worker, workers.client.submit(_by_value()[1], packed, workers=[worker], pure=False))
                )
            except Exception:  # the next survey says why
                waiting.appendleft(job)
                break
            load[worker] += 1
        time.sleep(0.02)


def _collected(sent: _Sent) -> JobResult | None:
    """Nothing for a job that is under way, or whose worker or scheduler has gone."""
    with suppress(Exception):
        if sent.future.status == "error":
            error = sent.future.exception(ANSWER_SECONDS)
            if type(error).__name__ != "KilledWorker":
                return sent.job.lost("crashed", f"on the worker {sent.worker}: {error!r}")
        if sent.future.status == "finished":
            result: JobResult = pickle.loads(sent.future.result(ANSWER_SECONDS))
            return result
    return None
