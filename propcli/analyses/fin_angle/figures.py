from collections.abc import Mapping
from typing import Any

import numpy as np

from propcli.basics.array import Array
from propcli.report.figure import Arrows, Axes, Band, Curve, Figure, Mark, Note, Shape
from propcli.report.quantities import ANGLE, LENGTH
from propcli.report.report import Report
from propcli.solver.fins.correlation import AngleCorrelation
from propcli.solver.fins.planform import Planform
from propcli.solver.fins.sweeps import BAND, FinSweep
from propcli.solver.numerics.arrays import cosine_spaced, sine_spaced

Results = Mapping[str, Mapping[str, Any]]
SETTING = ANGLE.axis("Setting angle α, leading edge down")
INFLOW = ANGLE.axis("Inflow angle β, downward")
SIGNS = "The signs are inferred from the paper's text and Table 4; its defining figure is lost."


def _by_side(report: Report, table: str, x: str, y: str, suffix: str = "") -> list[Mark]:
    sides = np.array([row["side"] for row in report.tables.get(table, [])])
    return [
        Curve(report.column(table, x)[sides == side], report.column(table, y)[sides == side], side + suffix, colour)
        for colour, side in enumerate(("port", "starboard"))
        if side in sides.tolist()
    ]


def design_chart(line: AngleCorrelation, results: Results, report: Report) -> Figure:
    reach = max(30.0, *(abs(found["inflow"]) + 3 for found in results.values()), np.abs(line.inflow).max() + 3)
    inflow = np.linspace(-reach, reach, 61)
    angle = line.angle(inflow)
    half = line.half_interval(inflow)
    marks: list[Mark] = [
        Band(inflow, angle - half, angle + half, "95% prediction interval", None),
        Curve(inflow, angle, f"α = {line.intercept:.3f} {line.slope:+.4f} β", 6),
    ]
    sources = np.array([row["source"] for row in report.tables["correlation"]])
    for colour, source in enumerate(dict.fromkeys(sources.tolist()), 2):
        marks.append(
            Curve(line.inflow[sources == source], line.setting[sources == source], source, colour, "open points")
        )
    for colour, (side, found) in enumerate(results.items()):
        marks.append(Curve([found["inflow"]], [found["angle"]], f"this ship, {side}", colour, "points"))
    return Figure("Design chart", [Axes(INFLOW, SETTING, marks)], footnote=SIGNS)


def efficiency(sweeps: Mapping[str, FinSweep | None]) -> Figure:
    axes = []
    colour = 0
    for side, sweep in sweeps.items():
        marks: list[Mark] = []
        if sweep:
            angles = np.linspace(*sweep.reach, 50)
            marks += [
                Curve(sweep.angles, sweep.efficiency, "tested", colour, "open points"),
                Curve(angles, sweep.fitted(angles), "parabola", colour),
            ]
            if sweep.peak is not None and sweep.band:
                top = float(sweep.efficiency.max() if sweep.lopsided_miss else sweep.fitted(sweep.peak))
                marks.append(Band(sweep.band, [top * (1 - BAND)] * 2, [top] * 2, "within 0.5% of the peak", colour))
        axes.append(
            Axes(SETTING, "Efficiency", marks, side + (f", other fin at {sweep.held:g}°" if sweep else ": no sweep"))
        )
    return Figure("Tank tests", axes)


def of_fins(
    planform: Planform | None, results: Results, settings: Mapping[str, float], report: Report
) -> dict[str, Figure]:
    drawn = {}
    if planform:
        xi = sine_spaced(59)
        datum = planform.datum_line
        lift = planform.assumed_lift(xi) / planform.mean_assumed_lift
        marks: list[Mark] = [
            Curve(xi, lift, "assumed by the paper", 6),
            Curve([0, 1], [1, 1], "its mean", None, "dotted"),
        ]
        marks.append(Curve([datum, datum], [0, lift.max()], f"datum line, ξ = {datum:.4f}", 2, "dashed"))
        for curve in _by_side(report, "span_lift", "xi", "lift", ", lattice"):
            assert isinstance(curve, Curve)
            mean = np.interp(np.linspace(0, 1, 200), np.asarray(curve.x, float), np.asarray(curve.y, float)).mean()
            marks.append(Curve(curve.x, np.asarray(curve.y) / mean, curve.label, curve.colour))
        drawn["span_lift"] = Figure(
            "Lift along the span", [Axes("ξ, from the root to the tip", "Lift over its mean", marks)]
        )
    if results["port"]["inflow"] is not None:
        drawn["side_view"] = Figure(
            "Each fin in its flow, seen from port",
            [_side_view(s, results[s]["inflow"], settings[s]) for s in results],
            footnote=SIGNS,
        )
        distance = report.summary.get("datum_y")
        at = [-distance, distance] if isinstance(distance, float) else [-1, 1]
        points = Curve(at, [found["inflow"] for found in results.values()], "at the datum lines", 6, "points")
        label = LENGTH.axis("y, to starboard") if distance else "Port (−1) and starboard (1)"
        drawn["inflow"] = Figure(
            "Inflow angle across the ship",
            [Axes(label, INFLOW, [*_by_side(report, "inflow", "y", "beta_deg"), points])],
        )
    if "forces" in report.tables:
        thrust = Axes(SETTING, "Thrust coefficient", _by_side(report, "forces", "alpha_deg", "C_thrust"))
        drawn["forces"] = Figure("Fin thrust up to stall: our own untuned estimate", [thrust])
    return drawn


def _naca4415() -> Array:
    """The outline, as x + iz."""
    x = cosine_spaced(40)
    half = 0.75 * (0.2969 * np.sqrt(x) - 0.126 * x - 0.3516 * x**2 + 0.2843 * x**3 - 0.1036 * x**4)
    camber = 0.04 * (1 - ((x - 0.4) / np.where(x < 0.4, 0.4, 0.6)) ** 2)
    return np.append(x + 1j * (camber + half), (x + 1j * (camber - half))[::-1])


def _side_view(side: str, inflow: float, setting: float) -> Axes:
    outline = (_naca4415() if inflow < 0 else _naca4415().conj()) * np.exp(1j * np.radians(setting))
    arrow = 0.4 * np.exp(-1j * np.radians(inflow))
    tails = -0.08 - arrow + np.array([-0.15j, 0, 0.15j])
    marks: list[Mark] = [
        Curve([-0.6, 1.15], [0, 0], "parallel to the shaft", None, "dotted"),
        Shape(outline.real, outline.imag, colour=int(side == "starboard")),
        Arrows(tails.real, tails.imag, np.full(3, arrow.real), np.full(3, arrow.imag)),
        Note(-0.6, -0.5, f"β = {inflow:.1f}°: the flow runs {'up' if inflow < 0 else 'down'}"),
        Note(0.35, -0.5, f"α = {setting:z.1f}°: leading edge {'down' if setting >= 0 else 'up'}"),
        Curve([-0.6, -0.6], [-0.5, 0.5], colour=None, style="dotted"),
    ]
    return Axes("Aft, over the chord (the bow is to the left)", "Up", marks, side, equal=True)
