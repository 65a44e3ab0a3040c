"""The prediction as a case for the other commands."""

from collections.abc import Mapping

import numpy as np

from propcli.analyses.load_variation.campaign import SeriesName
from propcli.analyses.load_variation.rigs import TankPropellers
from propcli.analyses.load_variation.series import TankSeries
from propcli.basics.constants import DESIGN_CONDITION
from propcli.basics.text import printable
from propcli.case.schema.ship import MOST_CONDITIONS
from propcli.export.predicted import PREDICTED_FILE, PredictedCondition, predicted_case
from propcli.report.report import Report


def write_prediction(tested: Mapping[SeriesName, TankSeries], rigs: TankPropellers, report: Report) -> None:
    """A condition for each series that has the reference's propeller, since a ship has only one."""
    predicted = [series for series in tested.values() if series.predictions()]
    if not predicted:
        return
    first = predicted[0]
    assert first.full_scale is not None
    keys = first.full_scale.keys
    model = rigs.model_of(first.name.configuration)
    propeller = rigs.propeller_name(first.name.configuration)
    configurations = dict.fromkeys(series.name.configuration for series in predicted)
    others = [name for name in configurations if rigs.propeller_name(name) != propeller]
    own = [series for series in predicted if series.name.configuration not in others]
    remarks = []
    if others:
        remarks.append(
            "These have another propeller, and are written when one is the `reference`: "
            f"{'; '.join(map(printable, others))}."
        )
    if (keys.power_factor, keys.revolution_factor) != (1, 1):
        remarks.append("The tank's trial corrections C_P and C_N are not carried over.")
    prediction = first.predictions()[-1]
    test = rigs.test_of(first.name.configuration)
    report.attachments[PREDICTED_FILE] = predicted_case(
        model,
        keys.scale,
        prediction.scaled.ship.water,
        {
            printable(str(series.name)) or DESIGN_CONDITION: _condition(series, report)
            for series in own[:MOST_CONDITIONS]
        },
        shafts=prediction.group.rig.shafts,
        test_rps=(test.test_rps or prediction.point.run.rps) if test else None,
        remarks=remarks,
    )


def _condition(series: TankSeries, report: Report) -> PredictedCondition:
    """It runs at the contract's point if it has one, and else at its highest speed."""
    predictions = series.predictions()
    table = {
        "V": np.array([each.scaled.speed for each in predictions]),
        "R": np.array([each.scaled.resistance for each in predictions]),
        "w": np.array([each.trial.wake for each in predictions]),
        "t": np.array([each.point.factors.deduction for each in predictions]),
        "eta_R": np.array([each.point.factors.rotative for each in predictions]),
    }
    table = {name: np.array([float(f"{value:.7g}") for value in values]) for name, values in table.items()}
    speed = float(table["V"][-1])
    for row in reversed(report.tables.get("contract", [])):
        if (row["draught"] or "", row["configuration"] or "") == series.name:
            speed = min(float(row["speed"] or 0), float(table["V"][-1]))
    rps = float(np.interp(speed, table["V"], [each.trial.rps for each in predictions]))
    return PredictedCondition(table, speed, rps, predictions[0].ship.keys.immersion)
