import subprocess
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
from capytaine import Delhommeau, mesh_sphere
from scipy.linalg.lapack import dgetrf
from threadpoolctl import threadpool_limits

from benchmarks.timing import Ratio, compare
from propcli import load_case
from propcli.model.model import model_of
from propcli.solver.kernels.influence import FieldPoints, source_influence
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings
from propcli.solver.propeller.panel.system import assemble, control_field

CASE = Path(__file__).parent.parent / "cases/dtmb4119/dtmb4119.yaml"
SCALE = Scale(0.3048, 10, 1e-6)
FINE = (40, 24)
MEMORY_PROBE = f"""
import re
from propcli import load_case
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings
def kilobytes(name): return int(re.search(name + r":\\s*(\\d+)", open("/proc/self/status").read())[1])
from propcli.model.model import model_of
blade = model_of(load_case({str(CASE)!r})).blade
idle = kilobytes("VmRSS")
method = PanelMethod(blade, PanelSettings({FINE}))
points = [method.solve(j / 20, {SCALE!r}) for j in range(20)]
print(1024 * (kilobytes("VmHWM") - idle), 8 * len(method.mesh.points) ** 2)
"""


def run() -> Iterator[Ratio]:
    blade = replace(model_of(load_case(CASE)).blade, blades=4)

    def curve(grid: tuple[int, int], advance_ratios: list[float]) -> None:
        method = PanelMethod(blade, PanelSettings(grid))
        for advance_ratio in advance_ratios:
            method.solve(advance_ratio, SCALE)

    def new_blade() -> None:
        PanelMethod(replace(blade), PanelSettings(wake_pitch=1.0)).solve(0.833, SCALE)

    with threadpool_limits(1):
        yield against_capytaine()
        mesh = PanelMethod(blade, PanelSettings()).mesh
        matrix = assemble(mesh, control_field(mesh), mesh.blade.blades).normal.T
        yield compare("a new 15 × 10 blade over one LU, one thread", new_blade, lambda: dgetrf(matrix), 60, at_most=3)
        twenty = np.linspace(0, 1.15, 20).tolist()
        for grid, limit, repeats in ((FINE, 4, 2), ((15, 10), 8, 7)):
            yield compare(
                f"20 points over one, {grid[0]} × {grid[1]}",
                lambda grid=grid: curve(grid, twenty),
                lambda grid=grid: curve(grid, [0.833]),
                repeats,
                at_most=limit,
            )

    mesh = PanelMethod(blade, PanelSettings(FINE)).mesh

    def on_threads(count: int) -> None:
        with threadpool_limits(count, user_api="openmp"):
            assemble(mesh, control_field(mesh), mesh.blade.blades)

    yield compare(
        "assembly on one thread over two, 40 × 24", lambda: on_threads(1), lambda: on_threads(2), at_least=1.6
    )
    peak, matrix_size = map(int, subprocess.check_output([sys.executable, "-c", MEMORY_PROBE]).split())
    detail = f"{peak / 1e6:.0f} MB / {matrix_size / 1e6:.0f} MB"
    yield Ratio("peak memory of a curve over the matrix, 40 × 24", peak / matrix_size, detail, at_most=4)


def against_capytaine() -> Ratio:
    """Capytaine fills two matrices, potential and normal velocity; ours is the normal velocity alone."""
    sphere = mesh_sphere(resolution=(40, 50))
    green = Delhommeau(tabulation_nr=0, tabulation_nz=0)
    corners = np.asarray(sphere.vertices)[np.asarray(sphere.faces)]
    field = FieldPoints(sphere.faces_centers, sphere.faces_normals)

    def ours() -> np.ndarray:
        return source_influence(field, corners, on_panels=True).normal.T

    def theirs() -> np.ndarray:
        return green.evaluate_rankine_only(sphere, sphere)[1]

    # The two change to a point source at different distances, which sets how well they can agree.
    difference = np.abs(ours() - theirs()).max()
    assert difference < 1e-4, difference
    ratio = compare(f"Capytaine's source assembly over ours, {len(corners)} panels", theirs, ours, at_least=5)
    return replace(ratio, detail=f"{ratio.detail}; entries within {difference:.0e}")
