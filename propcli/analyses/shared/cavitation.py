"""The margin against cavitation, which is the same in every command and for every method."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from propcli.analyses.shared.panel import panel_settings
from propcli.case.schema.case import Case
from propcli.case.schema.cavitation import CavitationKeys
from propcli.errors import NoSolutionError
from propcli.report.figure import Axes, Curve, Figure
from propcli.report.report import Report, rows_of
from propcli.solver.cavitation.criteria import Submergence
from propcli.solver.cavitation.pattern import ANGLES_DEG, Pattern, round_the_revolution
from propcli.solver.cavitation.suction import USUAL_EDGE, BladeSections
from propcli.solver.flow.inflow import Inflow
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings

GRID = (20, 20)
SHARP = 0.3  # sharpness from which the margin rests on the edge's thickness
DEEPEST = 10  # diameters
UNTESTED = (
    "No cavitation result has been compared with a cavitation test: inception is taken as σ = −Cp in potential flow."
)
QUASI_STEADY = "Cavitation round the revolution is quasi-steady, and a model's nominal wake overstates a ship's sheet."


def edge_of(case: Case) -> float:
    """Over the diameter."""
    keys = case.keys(CavitationKeys)
    return keys.edge_thickness / (keys.diameter or case.diameter) if keys and keys.edge_thickness else USUAL_EDGE


def sections_of(case: Case, settings: PanelSettings, report: Report) -> BladeSections:
    sections, keys = BladeSections(case.blade, settings.model, edge_of(case)), case.keys(CavitationKeys)
    if sections.sharpness.max() > SHARP and not (keys and keys.edge_thickness):
        report.warn(
            "edge-assumed",
            "The sections are drawn sharp, so the suction at the nose rests on an assumed edge of "
            f"{USUAL_EDGE:g} D; half "
            "or twice that can halve or double it. Give the edge as made, as cavitation.edge_thickness.",
        )
    report.note("cavitation-untested", UNTESTED)
    return sections


def check_depth(depth: Submergence, diameter: float, report: Report) -> None:
    if depth.immersion > DEEPEST * diameter:
        report.warn(
            "too-deep",
            f"The immersion, {depth.immersion:g} m, is over {DEEPEST} diameters. If it is the ship's and the "
            "propeller a "
            "model, give the ship's diameter and revolutions (open_water.ship, or cavitation.diameter).",
        )


def report_margins(
    case: Case,
    method: str,
    points: Sequence[tuple[float, Scale]],
    inflow: Inflow,
    depth: Submergence,
    report: Report,
    *,
    warned: int,
) -> None:
    """At each J and scale. The first is summarised and plotted, and the first `warned` are warned of."""
    if case.propeller.blade is None:
        report.note("no-geometry", "There is no geometry, so propeller.immersion gives no margin against cavitation.")
        return
    keys = case.solver.read_by("panel", as_reference=method != "panel").model_copy(update={"anchor": None})
    settings = panel_settings(case, keys)
    settings = replace(settings, grid=(max(settings.grid[0], GRID[0]), max(settings.grid[1], GRID[1])))
    panel, sections = PanelMethod(case.blade, settings, alone=True), sections_of(case, settings, report)
    check_depth(depth, points[0][1].diameter, report)
    if inflow.is_survey:
        report.note("cavitation-flow", QUASI_STEADY)
    report.summarise(cavitation_margin=None)
    tables, boiling = {}, []
    for index, (j, scale) in enumerate(points):
        try:
            mean = panel.unanchored(j, scale, inflow)
        except NoSolutionError as error:
            report.fail("no-cavitation-margin", f"No margin against cavitation at J = {j:.3g}: {error}.")
            continue
        pattern = round_the_revolution(panel, sections, mean, inflow, case.propeller.hand, scale, depth)
        tables[j, scale.rps] = _worst_rows(pattern, j)
        boiling += [f"{j:.3g}"] * bool(index < warned and pattern.margins.min() < 0)
        if index == 0:
            report.summarise(cavitation_margin=pattern.margins.min())
            report.figures["cavitation"] = suction_figure(pattern, j)
    report.add_rows("cavitation", [row for key in sorted(tables) for row in tables[key]])
    if boiling:
        report.warn(
            "cavitates",
            f"The pressure falls below the vapour pressure at J = {', '.join(boiling)}, as it does on most ships; the "
            "forces ignore that. `propcli cavitation` says how much of the blade cavitates, and in what way.",
        )


def _worst_rows(pattern: Pattern, advance_ratio: float) -> list[dict[str, float]]:
    angle, suction = pattern.worst[0], pattern.suction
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


def suction_figure(pattern: Pattern, advance_ratio: float) -> Figure:
    angle, radii = pattern.worst[0], pattern.sections.radii
    sigma, suction = pattern.sigma[angle], -pattern.suction.peaks[angle % len(pattern.suction.speed)]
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
