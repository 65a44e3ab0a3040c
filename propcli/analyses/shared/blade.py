"""A blade's geometry in a report: figures that show a typing slip, a drawing and the solid."""

from functools import partial

import numpy as np

from propcli.analyses.shared.blade_figure import blade_figure
from propcli.basics.array import Array
from propcli.basics.frames import to_ship
from propcli.case.schema.case import Case
from propcli.errors import NoSolutionError
from propcli.report.report import Report, rows_of
from propcli.report.surfaces import as_stl
from propcli.solver.geometry.blade import Blade
from propcli.solver.geometry.solid import propeller_solid


def describe_blade(case: Case, report: Report) -> None:
    blade = case.blade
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
    report.figures["blade"] = blade_figure(blade, case.propeller.hand)
    attach_solid(case, blade, "propeller.stl", report)


def attach_solid(case: Case, blade: Blade, name: str, report: Report) -> None:
    report.solid = partial(solid_of, blade, case.diameter, case.propeller.hand)
    try:
        report.attachments[name] = stl_of(case, blade)
    except NoSolutionError as error:
        report.warn("no-solid", f"No STL is written: {error}.")


def stl_of(case: Case, blade: Blade) -> bytes:
    return as_stl(
        in_ship_frame(propeller_solid(blade).corners, case.diameter, case.propeller.hand), surface_note(blade)
    )


def solid_of(blade: Blade, diameter: float, hand: int) -> Array | None:
    try:
        return in_ship_frame(propeller_solid(blade).corners, diameter, hand)
    except NoSolutionError:
        return None


def in_ship_frame(polygons: Array, diameter: float, hand: int) -> Array:
    """In metres. A mirrored polygon's corners are reversed, so that it still faces the water."""
    return to_ship(diameter * polygons[:, ::hand], hand)


def surface_note(blade: Blade, unit: str = "metres") -> str:
    return f"propcli: {unit}, x aft, y starboard, z up" + "; unverified geometry" * bool(blade.caveats)
