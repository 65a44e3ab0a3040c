"""The panel method's surface pressures in a report."""

import numpy as np

from propcli.analyses.open_water.pressure_figures import pressure_figure
from propcli.export.solid import in_ship_frame, surface_note
from propcli.export.surfaces import as_vtk
from propcli.model.model import Model
from propcli.report.report import Report, rows_of
from propcli.solver.numerics.arrays import rotated_copies
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.method import Performance


def report_pressure(model: Model, point: Performance, scale: Scale | None, report: Report) -> None:
    """Without a scale, the revolutions are not known and there are only coefficients."""
    surface = point.surface
    if surface is None:
        return
    mesh = surface.mesh
    (back, face) = surface.coefficient
    radii = mesh.strips.radius_ratio[:, None]
    report.add_rows(
        "pressure", rows_of(J=point.advance_ratio, r_R=radii, x_c=mesh.stations, Cp_back=back, Cp_face=face)
    )
    report.figures["pressure"] = pressure_figure(surface, point.advance_ratio)
    values = {"Cp": surface.pressure / surface.dynamic_pressure}
    if scale:
        values["pressure"] = surface.pressure * model.water.density * (scale.rps * scale.diameter) ** 2
    blades = mesh.blade.blades
    report.attachments["propeller.vtk"] = as_vtk(
        in_ship_frame(rotated_copies(mesh.corners, blades).reshape(-1, 4, 3), model.diameter, model.propeller.hand),
        {name: np.tile(value, blades) for name, value in values.items()},
        f"{surface_note(mesh.blade)}; J = {point.advance_ratio:g}",
    )
