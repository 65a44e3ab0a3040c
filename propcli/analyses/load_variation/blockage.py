"""The correction of every speed, towed and propelled alike, for the tank's walls and floor."""

import numpy as np

from propcli.analyses.load_variation.campaign import draughts_of
from propcli.basics.array import Array
from propcli.basics.water import Water
from propcli.case.schema.load_variation import LoadVariationKeys
from propcli.case.schema.tank_campaign import BlockageKeys
from propcli.case.tables.table import Table
from propcli.errors import RefusalError
from propcli.report.report import Report
from propcli.solver.tank.blockage import HIGHEST_BLOCKAGE, HIGHEST_DEPTH_FROUDE, Blockage
from propcli.solver.tank.resistance import TowedModel
from propcli.solver.tank.towed import TowedResistance

KEY = "load_variation.blockage"
NEAR_CRITICAL = 0.9  # the sum of the blockage ratio and F², at which Schuster's formula is about to diverge


def model_hull(keys: LoadVariationKeys, draught: str) -> TowedModel | None:
    """The model's length and wetted surface at this draught, if the case gives them."""
    ship = keys.ship.at_draught(draught) if keys.ship else None
    if ship and ship.length and ship.wetted_surface:
        return TowedModel(ship.length / ship.scale, ship.wetted_surface / ship.scale**2)
    return TowedModel(keys.length, keys.wetted_surface) if keys.length and keys.wetted_surface else None


def corrected_for_blockage(keys: LoadVariationKeys, table: Table, water: Water, report: Report) -> Table:
    """The table with V + ΔV for V, and with ΔV/V as the column `blockage`. The forces stay as they were read."""
    tank = keys.blockage
    if tank is None:
        return table
    draughts = np.array(draughts_of(keys, table))
    added = np.zeros(len(table))
    for draught in dict.fromkeys(draughts.tolist()):
        rows = (draughts == draught) & (table["V"] > 0)
        added[rows] = _added_speed(keys, tank, draught, table["V"][rows], water, report)
    report.note(
        "blockage-corrected",
        f"The speeds are corrected for blockage by {tank.method.title()}'s formula, which is unconfirmed. If the tank "
        f"has corrected them already, remove {KEY}.",
    )
    speeds = {name: table[name] * (1 + added) for name in ("V", "V_nominal") if name in table}
    return table.with_columns(blockage=added, **speeds)


def _added_speed(
    keys: LoadVariationKeys, tank: BlockageKeys, draught: str, speeds: Array, water: Water, report: Report
) -> Array:
    hull = model_hull(keys, draught)
    ship = keys.ship.at_draught(draught) if keys.ship else None
    area = (ship and ship.model_section_area) or tank.section_area
    if hull is None:
        raise RefusalError(KEY, "needs the model's length and wetted_surface; add them, or `ship`")
    if area is None:
        raise RefusalError(f"{KEY}.section_area", "is missing; add the model's greatest section under water")
    blockage = Blockage(tank.breadth, tank.depth, hull.length, area)
    froude = float(blockage.depth_froude(speeds).max(initial=0))
    state = f"a blockage ratio of {blockage.ratio:.3f} and a depth Froude number of {froude:.2f}"
    if blockage.ratio + froude**2 > NEAR_CRITICAL:
        raise RefusalError(KEY, f"gives {state}, for which there is no correction; check the tank's size, or remove it")
    if blockage.ratio > HIGHEST_BLOCKAGE or froude > HIGHEST_DEPTH_FROUDE:
        report.warn(
            "blockage-too-large",
            f"The correction for blockage holds up to a ratio of {HIGHEST_BLOCKAGE} and a depth Froude number of "
            f"{HIGHEST_DEPTH_FROUDE}, and this test goes beyond; check {KEY}, or leave out the fastest runs.",
        )
    if tank.method == "tamura":
        return blockage.tamura(speeds)
    form_factor = ship.form_factor if ship else keys.form_factor
    # Prohaska's k is not known yet, and it enters only a term in F¹⁰.
    factor = 1 + form_factor if isinstance(form_factor, float) else 1.0
    viscous_share = np.ones_like(speeds)
    if keys.resistance is not None:
        towed = keys.resistance.rows(np.array(draughts_of(keys, keys.resistance)) == draught)
        if len(towed):
            curve = TowedResistance(towed["V"], towed["R"])
            viscous = [
                factor * hull.friction(v, water) * hull.dynamic_force(v, water) / curve.faired_at(v) for v in speeds
            ]
            viscous_share = np.minimum(viscous, 1)
    return blockage.schuster(speeds, viscous_share)
