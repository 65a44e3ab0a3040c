"""The table of towed runs, with their coefficients, their faired curve and the runs that stand off it."""

import math
from typing import Any

import numpy as np

from propcli.analyses.load_variation.campaign import SeriesName
from propcli.analyses.load_variation.remarks import PLACES, TankRemarks
from propcli.analyses.load_variation.towed import ResistanceTest
from propcli.basics.water import GRAVITY
from propcli.case.tank_tables import labels_of
from propcli.solver.tank.towed import TowedResistance

SHOWN = ("V", "draught", "configuration", "R", "Fn", "C_T", "C_F", "C_R", "off_curve_pct", "outlier")


def report_towed(test: ResistanceTest, remarks: TankRemarks) -> dict[SeriesName, list[float]]:
    """Gives the speeds of each towed test's stray runs. Each test is taken in the water of its own first run."""
    strays = {}
    for configuration in dict.fromkeys(labels_of(test.table, "configuration")) if test.table else ():
        table = test.rows_of(configuration)
        assert table is not None
        temperature = float(table["temperature"][0])
        can_correct = test.model and test.form_factor
        curve = test.towed(configuration, temperature).resistance if can_correct else None
        curve = curve or TowedResistance(table["V"], table["R"])
        name = SeriesName(test.draught, configuration)
        rows = [_row(test, curve, index, temperature) for index in range(len(table))]
        for row, place, added in zip(rows, table.places, table.get("blockage", math.nan), strict=True):
            row |= {"draught": name.draught or None, "configuration": name.configuration or None}
            row["blockage_pct"] = 100 * added
            if row["outlier"]:
                remarks.add(
                    "towed-outlier",
                    f"{place} ({row['V']:.4g} m/s, {row['off_curve_pct']:+.1f}%)",
                    f"A towed run is far off the curve of the others, and t and the ship's power near it rest on it: "
                    f"{PLACES}. Correct it, repeat it, or take its row out.",
                )
        remarks.report.add_rows("towed", rows, headline=len(rows) > 1, shown=SHOWN)
        strays[name] = curve.run_speeds[curve.fairing.strays].tolist()
    return strays


def _row(test: ResistanceTest, curve: TowedResistance, index: int, temperature: float) -> dict[str, Any]:
    speed = float(curve.run_speeds[index])
    resistance = float(curve.run_resistances[index])
    faired = curve.faired_at(speed)
    row: dict[str, Any] = {
        "V": speed,
        "R": resistance,
        "R_faired": faired,
        "off_curve_pct": round(100 * (resistance / faired - 1), 9),
        "outlier": bool(curve.fairing.strays[index]),
    }
    if test.model:
        water = test.water.at(temperature)
        total = resistance / test.model.dynamic_force(speed, water)
        friction = test.model.friction(speed, water)
        form_factor = test.form_factor.value if test.form_factor else math.nan
        row |= {
            "Fn": speed / np.sqrt(GRAVITY * test.model.length),
            "C_T": total,
            "C_F": friction,
            "C_R": total - (1 + form_factor) * friction,
            "form_factor": form_factor,
        }
    return row
