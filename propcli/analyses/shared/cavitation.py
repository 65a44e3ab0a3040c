"""The margin against cavitation in a report, which is the same in every command and for every method."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from propcli.errors import NoSolutionError
from propcli.model.cavitation import check_depth, fine_panel, sections_of
from propcli.model.method import BuiltMethod
from propcli.model.model import Model
from propcli.report.figure import Axes, Curve, Figure
from propcli.report.report import Report, rows_of
from propcli.solver.cavitation.pattern import ANGLES_DEG, CavitationPattern, round_the_revolution
from propcli.solver.flow.inflow import Inflow
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.method import PropellerMethod


def flow_note(model: Model, *, unsteady: bool = False) -> str:
    """How the flow round the revolution is found. A ship's scaled wake has a note of its own."""
    text = "Cavitation round the revolution is quasi-steady."
    if unsteady:
        text = (
            "The pressure is that of unsteady flow in the wake's first 12 harmonics; the sheet follows it without lag."
        )
    return text if model.has_ship else f"{text} A model's nominal wake overstates a ship's sheet."


@dataclass(frozen=True)
class MarginPoint:
    """`inflow_for` gives the flow that the blade meets, as a method is to see it."""

    advance_ratio: float
    scale: Scale
    inflow_for: Callable[[PropellerMethod], Inflow]


def report_margins(
    model: Model, method: BuiltMethod, points: Sequence[MarginPoint], report: Report, *, warned: int
) -> None:
    """The first point is summarised and plotted, and the first `warned` are warned of."""
    depth = model.submergence()
    assert depth is not None
    if model.propeller.blade is None:
        report.note("no-geometry", "There is no geometry, so propeller.immersion gives no margin against cavitation.")
        return
    panel = fine_panel(model, as_reference=not method.panel)
    sections = sections_of(model, panel.settings)
    check_depth(model, depth, points[0].scale.diameter)
    report.summarise(cavitation_margin=None)
    tables = {}
    cavitating = []
    for index, point in enumerate(points):
        j = point.advance_ratio
        try:
            inflow = point.inflow_for(panel)
            mean = panel.unanchored(j, point.scale, inflow)
        except NoSolutionError as error:
            report.fail("no-cavitation-margin", f"No margin against cavitation at J = {j:.3g}: {error}.")
            continue
        if inflow.is_survey:
            report.note("cavitation-flow", flow_note(model))
        pattern = round_the_revolution(panel, sections, mean, inflow, model.propeller.hand, point.scale, depth)
        tables[j, point.scale.rps] = _worst_rows(pattern, j)
        if index < warned and pattern.margins.min() < 0:
            cavitating.append(f"{j:.3g}")
        if index == 0:
            report.summarise(cavitation_margin=pattern.margins.min())
            report.figures["cavitation"] = suction_figure(pattern, j)
    report.add_rows("cavitation", [row for key in sorted(tables) for row in tables[key]])
    if cavitating:
        report.warn(
            "cavitates",
            f"The pressure falls below the vapour pressure at J = {', '.join(cavitating)}, as it does on most ships; "
            "the forces ignore that. `propcli cavitation` says how much of the blade cavitates, and in what way.",
        )


def _worst_rows(pattern: CavitationPattern, advance_ratio: float) -> list[dict[str, float]]:
    angle = pattern.worst[0]
    suction = pattern.suction
    flow = angle % len(suction.speed)
    return rows_of(
        J=advance_ratio,
        r_R=pattern.sections.radii,
        sigma=pattern.sigma[angle],
        Cp_min_back=suction.peaks[flow, :, 0],
        Cp_min_face=suction.peaks[flow, :, 1],
        margin=pattern.margins[angle].min(axis=1),
        Cp_first_panel=suction.first_panel[flow],
        theta_deg=ANGLES_DEG[angle],
    )


def suction_figure(pattern: CavitationPattern, advance_ratio: float) -> Figure:
    angle = pattern.worst[0]
    radii = pattern.sections.radii
    sigma = pattern.sigma[angle]
    suction = -pattern.suction.peaks[angle % len(pattern.suction.speed)]
    marks = [
        Curve(radii, sigma, "cavitation number", 6, "dashed"),
        Curve(radii, suction[:, 0], "greatest suction, back", 0, "joined points"),
        Curve(radii, suction[:, 1], "greatest suction, face", 1, "joined points"),
    ]
    limits = min(0, 1.2 * suction.min()), 1.3 * max(suction.max(), np.interp(0.6, radii, sigma))
    title = f"Suction against cavitation number at V/nD = {advance_ratio:.3g} and θ = {ANGLES_DEG[angle]:g}°"
    return Figure(
        title, [Axes("r/R", "σ, −Cp", marks, y_limits=limits)], footnote=" ".join(pattern.sections.blade.caveats)
    )
