"""The inflow in a report: its harmonics, and pictures of it."""

import numpy as np

from propcli.basics.array import Array
from propcli.basics.frames import to_ship, turned
from propcli.model.model import Model
from propcli.report.figure import Arrows, Axes, Contours, Curve, Figure, Mark
from propcli.report.report import Report, rows_of
from propcli.solver.flow.harmonics import harmonics
from propcli.solver.flow.inflow import AXIAL, SWIRL, Inflow
from propcli.solver.numerics.arrays import cylindrical, midpoints

LONGEST_ARROW = 0.2  # over R
PLOTTED_HARMONICS = range(1, 7)


def describe_wake(model: Model, inflow: Inflow, report: Report) -> None:
    hand = model.propeller.hand
    rows = []
    for ring in inflow.rings:
        cos, sin = harmonics(ring).round(12)
        columns: dict[str, Array] = {}
        for index, name in enumerate(("vx", "vt", "vr")):
            a = cos[:, index]
            b = turned(sin[:, index], hand)
            if name == "vt":
                a = turned(a, hand)
                b = turned(b, hand)
            columns |= {f"{name}_cos": a, f"{name}_sin": b, f"{name}_amplitude": np.hypot(a, b)}
            columns[f"{name}_phase_deg"] = np.degrees(np.arctan2(b + 0.0, a + 0.0))
        rows += rows_of(r_R=ring.radius_ratio, harmonic=np.arange(len(cos)), **columns)
    report.add_rows("wake_harmonics", rows)
    report.figures["wake"] = wake_figure(inflow, model.propeller.hub, hand)
    if inflow.is_survey:
        report.figures["wake_harmonics"] = harmonics_figure(report)


def from_astern(radius: Array, angle: Array, hand: int) -> tuple[Array, Array]:
    points = to_ship(cylindrical(np.zeros(1), radius, angle), hand)
    return points[..., 1], points[..., 2]


def disc_axes(marks: list[Mark], title: str) -> Axes:
    return Axes("y/R (to starboard)", "z/R", marks, title, equal=True)


def wake_figure(inflow: Inflow, hub_ratio: float, hand: int) -> Figure:
    edges = np.linspace(hub_ratio, 1, 41)
    sectors = np.radians(np.arange(-1.25, 362, 2.5))
    radii = np.linspace(hub_ratio, 1, 40)[:, None]
    contours = Contours(*from_astern(radii, midpoints(sectors), hand), inflow.cell_means(edges, sectors)[AXIAL], "vx")
    coarse = edges[::8]
    angles = np.radians(np.arange(-7.5, 360, 15))
    _, swirl, radial = inflow.cell_means(coarse, angles)
    marks: list[Mark] = [contours]
    title = "From astern"
    fastest = np.hypot(swirl, radial).max()
    if fastest > 1e-9:
        direction = midpoints(angles) + np.arctan2(swirl, radial)
        arrows = from_astern(np.hypot(swirl, radial) * LONGEST_ARROW / fastest, direction, hand)
        marks.append(Arrows(*from_astern(midpoints(coarse)[:, None], midpoints(angles), hand), *arrows))
        title += f"; the longest arrow is {fastest:.2f} V"
    means = inflow.annulus_means(edges)
    profile = [
        Curve(midpoints(edges), means[AXIAL], "vx"),
        Curve(midpoints(edges), means[SWIRL], "swirl against the rotation", 1),
    ]
    return Figure("Inflow", [disc_axes(marks, title), Axes("r/R", "Over ship speed", profile, "Circumferential means")])


def harmonics_figure(report: Report) -> Figure:
    radius, order = (report.column("wake_harmonics", name) for name in ("r_R", "harmonic"))
    axes = []
    for name in ("vx", "vt"):
        amplitude = report.column("wake_harmonics", f"{name}_amplitude")
        marks = [
            Curve(
                radius[order == k], amplitude[order == k], f"order {k}" if name == "vt" else "", k - 1, "joined points"
            )
            for k in PLOTTED_HARMONICS
            if k in order
        ]
        axes.append(Axes("r/R", f"Amplitude of {name}", marks))
    return Figure("Wake harmonics", axes)
