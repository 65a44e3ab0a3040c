import os
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import psutil

from benchmarks.startup import PROPCLI
from benchmarks.timing import Ratio

CASE = """
propeller: {{series: wageningen-b, blades: 4, diameter: 0.25, area_ratio: 0.55, pitch_ratio: {pitch}}}
open_water: {{J: [0.3, 0.5], rps: 15}}
"""


def batch(folder: Path, cases: int, jobs: int) -> tuple[float, float]:
    """Seconds, and the peak memory in MB of all its processes together. Each worker has one thread."""
    folder = folder / f"{cases}-{jobs}"
    folder.mkdir()
    for index in range(cases):
        (folder / f"{index}.yaml").write_text(CASE.format(pitch=0.7 + 0.5 * index / cases))
    command = [PROPCLI, "batch", folder, "--out", folder / "out", "--jobs", str(jobs), "--no-plots", "--quiet"]
    start = time.perf_counter()
    peak = 0
    with subprocess.Popen(command, env=os.environ | {"OMP_NUM_THREADS": "1"}) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                parent = psutil.Process(process.pid)
                peak = max(peak, sum(each.memory_info().rss for each in (parent, *parent.children(recursive=True))))
            with suppress(subprocess.TimeoutExpired):
                process.wait(1)
    assert process.returncode == 0
    return time.perf_counter() - start, peak / 1e6


def run() -> Iterator[Ratio]:
    with tempfile.TemporaryDirectory() as scratch:
        (serial, _), (many, most), (few, least) = (
            batch(Path(scratch), *size) for size in ((200, 1), (200, 2), (20, 2))
        )
    yield Ratio(
        "200 cases on one thread over two workers", serial / many, f"{serial:.1f} s / {many:.1f} s", at_least=1.6
    )
    yield Ratio("200 cases over 20", many / few, f"{many:.1f} s / {few:.1f} s", at_most=12)
    yield Ratio("peak memory, 200 cases over 20", most / least, f"{most:.0f} MB / {least:.0f} MB", at_most=1.1)
