"""The B series astern and in four quadrants."""

from collections.abc import Sequence

import numpy as np

from propcli.case.schema.open_water import DEFAULT_STEP
from propcli.errors import RefusalError
from propcli.model.model import Model
from propcli.report.figure import Axes, Curve, Figure
from propcli.report.quantities import ANGLE
from propcli.report.report import Report, rows_of
from propcli.solver.propeller import quadrants


def report_astern(model: Model, listed: Sequence[float] | None, report: Report) -> None:
    propeller = model.propeller.keys
    blades = propeller.blades or 0
    area = propeller.area_ratio or 0.0
    pitch = propeller.pitch_ratio or 0.0
    if propeller.series != "wageningen-b" or not quadrants.BLADES[0] <= blades <= quadrants.BLADES[1]:
        raise RefusalError("open_water.astern", "is known only for the B series with 3 to 7 blades; remove it")
    angles = np.arange(0.0, 361.0, 2.5)
    thrust, torque = quadrants.four_quadrants(blades, area, pitch, np.radians(angles))
    report.add_rows("four_quadrant", rows_of(beta_deg=angles, CT_star=thrust, CQ_star=torque))
    j = np.array(listed or np.arange(0, 1.3 * pitch, DEFAULT_STEP).round(10))
    kt, kq = quadrants.astern(blades, area, pitch, j)
    kept = slice(None if listed or kt.min() > 0 else int(np.argmax(kt <= 0)) + 1)
    report.add_rows("astern", rows_of(J=j[kept], KT=kt[kept], KQ=kq[kept]), headline=True)
    report.note(
        "astern-source",
        "The astern and four-quadrant curves are MARIN's, at model scale; ahead they miss K_T by 0.012 RMS.",
    )
    ranges = (area, quadrants.AREA_RATIOS), (pitch, quadrants.PITCH_RATIOS)
    is_outside = any(not low <= value <= high for value, (low, high) in ranges)
    if is_outside or (blades, area) != quadrants.BASE[:2]:
        held = ", and are held at the end of their range (area 0.4 to 1, P/D 0.5 to 1.4)" if is_outside else ""
        report.warn(
            "astern-interpolated",
            f"The astern curves are pieced together from other members{held}; allow 0.03 in K_T, and 0.06 at worst.",
        )
    marks = [Curve(angles, thrust, "CT*"), Curve(angles, -10 * torque, "−10 CQ*", 1)]
    back = [Curve(j[kept], kt[kept], "KT"), Curve(j[kept], 10 * kq[kept], "10 KQ", 1)]
    report.figures["four_quadrant"] = Figure(
        "Four quadrants, and running astern",
        [
            Axes(ANGLE.axis("Advance angle β"), "CT*, −10 CQ*", marks),
            Axes("Advance ratio J, astern", "KT, 10 KQ", back),
        ],
    )
