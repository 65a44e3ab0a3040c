"""The velocity that the disc adds to the inflow, in a report."""

import numpy as np

from propcli.basics.frames import to_propeller, to_ship, turned
from propcli.case.tables.table import Table
from propcli.model.model import Model
from propcli.report.report import Report, rows_of
from propcli.solver.numerics.arrays import cylindrical
from propcli.solver.propeller.method import Performance


def report_induced_velocity(model: Model, where: Table, point: Performance, number: int, report: Report) -> None:
    assert point.induced_flow is not None
    hand = model.propeller.hand
    if "x_R" in where:
        positions = cylindrical(where["x_R"] / 2, where["r_R"] / 2, turned(np.radians(where.get("theta_deg")), hand))
    else:
        positions = to_propeller(np.column_stack([where.get(name) for name in "xyz"]), hand) / model.diameter
    axial, swirl, radial = point.induced_flow(positions).T / point.advance_ratio
    x, y, z = to_ship(positions, hand).T.round(12)
    rows = rows_of(
        x=x * model.diameter,
        y=y * model.diameter,
        z=z * model.diameter,
        x_R=2 * x,
        r_R=2 * np.hypot(y, z),
        theta_deg=np.degrees(np.arctan2(y + 0.0, z + 0.0)).round(8) % 360,
        vx=axial,
        vt=turned(swirl, hand),
        vr=radial,
        point=number,
    )
    report.add_rows("induced_velocity", rows)
