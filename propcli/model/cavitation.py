"""What a margin against cavitation rests on: the leading edge, the depth and the blade's area."""

from dataclasses import replace

from propcli.model.condition import KeyOrigin
from propcli.model.model import Model
from propcli.model.panel import panel_settings
from propcli.model.ship import shafts_of
from propcli.solver.cavitation.criteria import Submergence, keller_allowance
from propcli.solver.cavitation.suction import USUAL_EDGE, BladeSections
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings

GRID = (20, 20)  # the coarsest that resolves the suction near the tip
SHARP = 0.3  # sharpness from which the margin rests on the edge's thickness
DEEPEST = 10  # diameters
UNTESTED = (
    "No cavitation result has been compared with a cavitation test: inception is taken as σ = −Cp in potential flow."
)


def edge_of(model: Model) -> float:
    """The leading edge's thickness over the diameter."""
    model.use("edge_thickness")
    given = model.condition.given("edge_thickness")
    if given is None:
        return USUAL_EDGE
    diameter = model.case.propeller.diameter or model.diameter
    if given.key.startswith("cavitation."):
        diameter = model.case.group("cavitation").diameter or diameter
    return float(given.value / diameter)


def sections_of(model: Model, settings: PanelSettings) -> BladeSections:
    sections = BladeSections(model.blade, settings.model, edge_of(model))
    if sections.sharpness.max() > SHARP and not model.condition.given("edge_thickness"):
        model.messages.warn(
            "edge-assumed",
            f"The leading edge is sharp, so the suction at the nose rests on an assumed edge of {USUAL_EDGE:g} D; "
            "half or twice that can halve or double it. Give the edge as made, as propeller.edge_thickness.",
            "propeller.edge_thickness",
        )
    model.messages.note("cavitation-untested", UNTESTED)
    return sections


def fine_panel(model: Model, *, as_reference: bool) -> PanelMethod:
    """The panel method for margins beside another result: unanchored, and on a grid that is fine enough."""
    settings = panel_settings(model, as_reference=as_reference, anchored=False)
    grid = max(settings.grid[0], GRID[0]), max(settings.grid[1], GRID[1])
    return PanelMethod(model.blade, replace(settings, grid=grid), alone=True)


def check_depth(model: Model, depth: Submergence, diameter: float) -> None:
    """Catches a ship's depth beside a model's diameter, and a model's depth beside a ship's."""
    model.use("immersion")
    given = model.condition.given("immersion")
    # At the propeller's own size, the depth was checked as the case was read.
    is_scaled = diameter != model.case.propeller.diameter
    if given and given.origin is not KeyOrigin.COMMAND and is_scaled and depth.immersion < diameter / 2:
        model.messages.alarm(
            "tips-out-of-water",
            f"{given.key} is {depth.immersion:g} m, which is less than the radius of {diameter / 2:g} m, so part of "
            "the propeller would be out of the water. If it is the model's, give the ship's as cavitation.immersion.",
            given.key,
        )
    if depth.immersion > DEEPEST * diameter:
        model.messages.warn(
            "too-deep",
            f"The immersion, {depth.immersion:g} m, is over {DEEPEST} diameters. If it is the ship's and the propeller "
            "a model, give the ship's diameter and revolutions (open_water.ship, or cavitation.diameter).",
            "propeller.immersion",
        )


def keller_allowance_of(model: Model, given: float | None) -> float:
    """`given` is the command's own `keller_k`."""
    return keller_allowance(shafts_of(model)) if given is None else given
