import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

from benchmarks.timing import Ratio, compare
from propcli import in_wake, load_case

CASE = """
propeller: {series: wageningen-b, blades: 4, diameter: 0.25, area_ratio: 0.7, pitch_ratio: 1.0}
inflow: wake.csv
in_wake: {speed: 2.0, rps: 10}
"""


def synthetic_survey(folder: Path, points: int, scattered: bool) -> Callable[[], object]:
    folder.mkdir()
    if scattered:
        y, z = np.random.default_rng(0).uniform(-1.05, 1.05, (2, points))
        columns = [y, z, 0.8 - 0.1 * z]
        header = "y_R,z_R,vx"
    else:
        x, theta = np.meshgrid(np.linspace(0.15, 1, 20), np.linspace(0, 360, points // 20, endpoint=False))
        columns = [x, theta, 0.8 - 0.1 * np.cos(np.radians(theta))]
        header = "r_R,theta_deg,vx"
    np.savetxt(folder / "wake.csv", np.reshape(columns, (3, -1)).T, "%.6f", ",", header=header, comments="")
    (folder / "case.yaml").write_text(CASE)
    return lambda: in_wake(load_case(folder / "case.yaml"))


def run() -> Iterator[Ratio]:
    for scattered in (False, True):
        with tempfile.TemporaryDirectory() as folder:
            many, few = (synthetic_survey(Path(folder, str(points)), points, scattered) for points in (100_000, 10_000))
            kind = "scattered" if scattered else "polar"
            yield compare(f"100,000 {kind} survey points over 10,000", many, few, 2, at_most=15)
