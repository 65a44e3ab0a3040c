"""What a method adds to a table: its anchor's correction, or its calibration."""

from typing import Any

from propcli.solver.propeller.disc.calibration import Calibration
from propcli.solver.propeller.method import Performance


def anchor_columns(point: Performance | None) -> dict[str, float]:
    if point is None or point.anchor_correction is None:
        return {}
    thrust, torque = point.anchor_correction
    return {"KT_anchor": thrust, "KQ_anchor": torque}


def calibration_row(calibration: Calibration) -> dict[str, Any]:
    fitted = calibration.method.settings
    return {
        "J_from": calibration.window[0],
        "J_to": calibration.window[1],
        "pitch_factor": fitted.pitch_factor,
        "lift_slope_factor": fitted.lift_slope_factor,
        "drag": fitted.drag,
        "residual_pct": 100 * calibration.residual,
    }
