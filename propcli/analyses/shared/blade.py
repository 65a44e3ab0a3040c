"""A blade's geometry in a report: figures that show a typing mistake, a drawing and the solid."""

import numpy as np

from propcli.analyses.shared.blade_figure import blade_figure
from propcli.export.solid import stl_files
from propcli.model.model import Model
from propcli.report.report import Report, rows_of


def describe_blade(model: Model, report: Report) -> None:
    blade = model.blade
    report.summarise(
        blades=blade.blades,
        hub_ratio=blade.hub_ratio,
        area_ratio=blade.area_ratio,
        mean_pitch_ratio=blade.mean_pitch,
        pitch_ratio_07=blade.at(0.7).pitch.item(),
    )
    table = blade.at(np.append(blade.hub_ratio, blade.radius_ratio[blade.radius_ratio > blade.hub_ratio]))
    report.add_rows(
        "geometry",
        rows_of(
            r_R=table.radius_ratio,
            c_D=table.chord,
            P_D=table.pitch,
            t_D=table.thickness,
            f_c=table.camber_ratio,
            skew_deg=np.degrees(table.skew),
            total_rake_D=table.rake,
        ),
    )
    report.warn_each("unverified-geometry", blade.caveats)
    report.figures["blade"] = blade_figure(blade, model.propeller.hand)
    report.attachments |= stl_files(model, "propeller.stl")
