"""The rows of the tables of runs and of self-propulsion points."""

import math
from typing import Any

from propcli.analyses.load_variation.campaign import SeriesName
from propcli.analyses.load_variation.points import PropulsionPoint
from propcli.analyses.load_variation.runs import RunEntry
from propcli.analyses.load_variation.speeds import SpeedGroup
from propcli.solver.tank.factors import RunFactors

FACTORS = ("CT", "J", "w", "t", "t_T", "eta_R", "eta0", "eta_H", "eta_D")


def configuration_cell(name: SeriesName) -> dict[str, str]:
    """The column `configuration`, which a test of only one does not have."""
    return {"configuration": name.configuration} if name.configuration else {}


def draught_cell(name: SeriesName) -> dict[str, str]:
    """The column `draught`, which only a case that names its draughts has."""
    return {"draught": name.draught} if name.draught else {}


def factor_cells(factors: RunFactors) -> dict[str, Any]:
    return {
        "CT": factors.loading,
        "J": factors.propeller.advance_ratio,
        "w": factors.wake,
        "eta_R": factors.rotative,
        "eta0": factors.propeller.open_efficiency,
        "t": factors.deduction,
        "t_T": factors.unloaded_deduction,
        "eta_H": factors.hull_efficiency,
        "eta_D": factors.propulsive_efficiency,
        "CG": factors.added_resistance,
        "eta_H_from": factors.basis,
    }


def run_row(entry: RunEntry) -> dict[str, Any]:
    run = entry.run
    row: dict[str, Any] = {"V": run.speed, "n": run.rps} | dict.fromkeys(FACTORS)
    row |= {"run": entry.label} | configuration_cell(entry.series)
    row |= {"T": run.thrust, "Q": run.torque, "F": run.tow_force, "R": run.resistance, "power": run.power}
    row["outlier"] = entry.is_outlier
    if entry.behind:
        row |= {"KT": entry.behind.kt, "KQ": entry.behind.kq}
    if entry.by_torque:
        row |= {"J_torque": entry.by_torque.open_water.advance_ratio, "w_torque": entry.by_torque.wake}
    row |= entry.residuals
    if entry.factors:
        row |= factor_cells(entry.factors) | {"V_nominal": entry.nominal_speed}
    row |= {"excluded": entry.excluded, "note": "; ".join(entry.notes)} | draught_cell(entry.series)
    if math.isfinite(entry.duct_thrust):
        share = entry.duct_thrust / run.thrust if run.thrust > 0 else None
        row |= {"T_duct": entry.duct_thrust, "duct_share": share, "duct_share_open": entry.propeller.duct_share}
    return row


def point_row(name: str, group: SpeedGroup, point: PropulsionPoint) -> dict[str, Any]:
    run = point.run
    row: dict[str, Any] = {"point": name} | configuration_cell(group.series)
    row |= {"V": run.speed, "n": run.rps, "T": run.thrust, "Q": run.torque, "F": run.tow_force, "power": run.power}
    row |= factor_cells(point.factors)
    return row | {
        "w_se": point.uncertain("wake").error,
        "t_se": point.uncertain("deduction").error,
        "eta_R_se": point.uncertain("rotative").error,
        "power_se": point.uncertain("power").error,
        "thrust_moved_pct": None if point.move is None else 100 * point.move,
        **draught_cell(group.series),
    }
