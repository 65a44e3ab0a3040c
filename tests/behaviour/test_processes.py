import os
import subprocess
import sys

import psutil
import pytest
from support import case_path

from propcli.solver.numerics.memory import cgroup_limits

FORKS = """
import multiprocessing, sys, propcli
def thrust(_):
    case = propcli.load_case(sys.argv[1], ["open_water.J=0.6"])
    return propcli.open_water(case).tables["open_water"][0]["KT"]
first = thrust(0)
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(first, *pool.map_async(thrust, [0, 1]).get(60), thrust(0))
"""
ORPHANS = """
import os, time
from propcli.processes import worker_pool
pool = worker_pool(1)
print(pool.submit(os.getpid).result(), flush=True)
pool.submit(time.sleep, 100).result()
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork here")
def test_a_program_may_fork_after_an_analysis():
    command = [sys.executable, "-c", FORKS, case_path("dtmb4119")]
    threads = os.environ | {"OMP_NUM_THREADS": "2"}
    first, *others = map(float, subprocess.check_output(command, env=threads, timeout=90).split())
    assert others == pytest.approx([first] * 3, rel=1e-6)


def test_a_worker_ends_when_its_parent_is_killed():
    with subprocess.Popen([sys.executable, "-c", ORPHANS], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as parent:
        worker = psutil.Process(int(parent.stdout.readline()))
        parent.kill()
    for _ in range(100):
        alive = psutil.wait_procs([worker], timeout=0.2)[1]
        alive = alive and worker.status() != psutil.STATUS_ZOMBIE
        if not alive:
            break
    assert not alive


@pytest.mark.parametrize(
    ("group", "mount", "file", "unlimited"),
    [("0:", "", "memory.max", "max"), ("4:cpu,memory", "memory", "memory.limit_in_bytes", str(2**62))],
)
def test_the_limit_of_an_enclosing_control_group_counts(tmp_path, group, mount, file, unlimited):
    files = {"proc/self/cgroup": f"{group}:/slurm/job_7/step_0\n"}
    for level, limit in (("slurm", "9000"), ("slurm/job_7", "2000"), ("slurm/job_7/step_0", unlimited), ("other", "1")):
        files[f"sys/fs/cgroup/{mount}/{level}/{file}"] = limit
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert min(cgroup_limits(tmp_path)) == 2000
