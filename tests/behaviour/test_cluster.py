"""A real scheduler and workers on loopback. They run in a folder from which the cases cannot be seen."""

import csv
import os
import pickle
import shutil
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

import distributed
import psutil
import pytest
from support import CASES

from propcli.cli.suite import cluster as sender


class Cluster:
    def __init__(self, folder):
        self.folder = folder
        self.started = []
        self.scheduler = self.start("scheduler", "--port=0")

    def start(self, program, *arguments, **environment):
        command = [sys.executable, "-m", f"distributed.cli.dask_{program}", "--host=127.0.0.1", "--no-dashboard"]
        command += ["--dashboard-address=127.0.0.1:0", "--scheduler-file=scheduler.json", *arguments]
        environment |= os.environ | {"DASK_TEMPORARY_DIRECTORY": str(self.folder)}
        self.started.append(subprocess.Popen(command, cwd=self.folder, env=environment, stderr=subprocess.DEVNULL))
        return self.started[-1]

    def worker(self, *arguments):
        return self.start("worker", "--nthreads=1", *arguments)

    def client(self):
        client = distributed.Client(scheduler_file=str(self.folder / "scheduler.json"), timeout=60)
        deadline = time.monotonic() + 60
        while len(client.nthreads()) < len(self.started) - 1:  # wait_for_workers would not count a paused one
            assert time.monotonic() < deadline
            time.sleep(0.05)
        return client

    def stop(self):
        for process in self.started:
            with suppress(psutil.Error):
                for child in psutil.Process(process.pid).children(recursive=True):
                    child.kill()
            process.kill()
            process.wait()


@pytest.fixture
def cluster(tmp_path):
    (tmp_path / "elsewhere").mkdir()
    for index in range(12):
        shutil.copytree(CASES / "dtmb4119", tmp_path / "cases" / str(index))
    running = Cluster(tmp_path / "elsewhere")
    yield running
    running.stop()


def run(cli, client, out):
    result = cli("batch", "cases", "--no-plots", "--out", out, "--scheduler", client.scheduler.address)
    assert "Traceback" not in result.stderr
    return result, [row["status"] for row in csv.DictReader(Path(out, "summary.csv").read_text().splitlines())]


def midway(folder, action):
    def wait():
        while len(list(folder.rglob(".batch.json"))) < 2:
            time.sleep(0.02)
        action()

    threading.Thread(target=wait, daemon=True).start()


def test_a_lost_worker_and_then_a_lost_scheduler(cli, cluster, tmp_path, monkeypatch):
    doomed = cluster.worker("--no-nanny")
    cluster.worker()
    with cluster.client() as client:
        midway(tmp_path / "remote", doomed.kill)
        result, statuses = run(cli, client, "remote")
        assert (result.exit_code, doomed.wait(5), statuses) == (0, -9, ["ok"] * 12)
        cli("open-water", "cases/0/dtmb4119.yaml", "--no-plots", "--out=local")
        remote = Path("remote/11/dtmb4119/open-water/open_water.csv")
        assert remote.read_bytes() == Path("local/open_water.csv").read_bytes()
        address = client.scheduler.address

    monkeypatch.setattr(sender, "ANSWER_SECONDS", 3)
    midway(tmp_path / "cut", cluster.scheduler.kill)
    result = cli("batch", "cases", "--no-plots", "--out=cut", "--scheduler", address)
    assert result.exit_code == 1
    assert f"the scheduler at {address} has stopped answering" in result.stderr
    assert "not run" in Path("cut/summary.csv").read_text()


def test_paused_workers_and_other_builds_are_passed_over(cli, cluster, monkeypatch):
    def upgrade():
        import propcli.version

        propcli.version.build_hash = lambda: "other"

    cluster.worker("--no-nanny", "--name=paused", "--memory-limit=10MB")
    cluster.worker("--no-nanny", "--name=good")
    with cluster.client() as client:
        address = {name: at for at, name in client.run(lambda dask_worker: dask_worker.name).items()}
        while client.scheduler_info()["workers"][address["paused"]]["status"] != "paused":
            time.sleep(0.05)
        assert run(cli, client, "one")[1] == ["ok"] * 12

        client.run(upgrade, workers=[address["good"]])
        monkeypatch.setattr(sender, "PAUSE_PATIENCE", 0.5)
        result, statuses = run(cli, client, "none")
    assert (result.exit_code, statuses) == (1, ["not run"] * 12)
    assert "(build other), and is not used" in result.stderr
    assert "every worker has been paused" in result.stderr


def test_a_job_carries_nothing_of_this_operating_system(cli, monkeypatch):
    jobs = []
    monkeypatch.setattr(sender, "run_on_cluster", lambda given, _: jobs.extend(given) or iter(()))
    cli("batch", CASES / "kp505", "--scheduler=unused")
    assert len(jobs) == 1
    assert b"pathlib" not in pickle.dumps(jobs)
