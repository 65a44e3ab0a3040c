"""A blade as a drawing's table of offsets, which `propeller.radial` and `propeller.section` read back."""

import numpy as np

from propcli.basics.array import Array
from propcli.model.model import Model
from propcli.report.files.seal import BLANK_SEAL, sealed
from propcli.report.formats import as_csv
from propcli.report.report import rows_of
from propcli.solver.geometry.blade import Blade
from propcli.solver.geometry.sections import FINE_STATIONS, OffsetSections

USUAL_RADII = np.array([*range(20, 100, 5), 97.5]) / 100
NEAREST_RADII = 0.015  # in r/R
NEAREST_STATIONS = 0.008  # in the square root of x/c
NOSE = [0, 0.05, 0.25, 0.5, 1.25, 2.5, 5, 7.5]
STATIONS: Array = (np.array([*NOSE, *range(10, 100, 5), 97.5, 99, 100]) / 100).round(8)
MILLIMETRE_DECIMALS = 4
EXPLANATION = """\
# Offsets of a propeller's blade, from propcli. To read them back:
#   propeller: {{diameter: {diameter:.10g} mm, blades: {blades}, rotation: {rotation}, radial: FILE, section: FILE}}
# Sections are expanded; tmax and fmax are their greatest thickness and camber.
# Back and face are heights above the pitch line, towards the back; x_c runs from the nose.
# Skew is to mid-chord and backwards; rake is the generator line's, and aft. Edges are sharp, and there is no fillet.
"""


def offsets_of(model: Model) -> bytes:
    """A row for each station of each radius. A pointed tip has one row."""
    blade = model.blade
    scale = 1000 * model.diameter
    radii = _radii(blade)
    table = blade.at(radii)
    given = blade.tabulated(radii)
    # Between two drawn sections, their blend is a little thinner than either.
    fullness = 2 * blade.sections.form(radii, FINE_STATIONS).half_thickness.max(axis=1)

    def mm(lengths: Array) -> Array:
        return np.asarray((scale * lengths).round(MILLIMETRE_DECIMALS) + 0.0)

    radial = {
        "r_R": radii.round(10),
        "radius [mm]": mm(radii / 2),
        "chord [mm]": mm(table.chord),
        "pitch [mm]": mm(table.pitch),
        "tmax [mm]": mm(given.thickness * fullness),
        "fmax [mm]": mm(table.camber_ratio * table.chord),
        "skew [deg]": np.degrees(table.skew).round(6) + 0.0,
        "rake [mm]": mm(table.rake - table.pitch * table.skew / (2 * np.pi)),
    }
    rows = []
    for index, radius in enumerate(radii):
        stations = _stations(blade, radius) if radial["chord [mm]"][index] > 0 else np.zeros(1)
        back, face = (mm(side[0]) for side in blade.heights(blade.at(radius), stations))
        along = {"x_c": stations, "from nose [mm]": mm(table.chord[index] * stations)}
        along |= {"back [mm]": back, "face [mm]": np.minimum(face, back)}  # a sharp edge may round two ways
        rows += rows_of(**{name: values[index] for name, values in radial.items()}, **along)
    heading = EXPLANATION.format(diameter=scale, blades=blade.blades, rotation=model.propeller.keys.rotation)
    heading += "".join(f"# {caveat}\n" for caveat in blade.caveats)
    heading += f"# propcli knows an edited copy by its checksum, {BLANK_SEAL}\n"
    return sealed(heading.encode() + as_csv(rows))


def _radii(blade: Blade) -> Array:
    """The blade's own, and the usual ones where it has none near."""
    own = np.append(blade.hub_ratio, blade.radius_ratio[blade.radius_ratio > blade.hub_ratio + 1e-6])
    added = USUAL_RADII[(np.abs(USUAL_RADII[:, None] - own).min(axis=1) > NEAREST_RADII) & (own[0] < USUAL_RADII)]
    return np.union1d(own, added)


def _stations(blade: Blade, radius: float) -> Array:
    """Likewise, those of the nearest section that was given by its offsets."""
    if not isinstance(blade.sections, OffsetSections):
        return STATIONS
    own = min(blade.sections.offsets, key=lambda section: abs(section.radius_ratio - radius)).stations
    added = STATIONS[np.abs(np.sqrt(STATIONS[:, None]) - np.sqrt(own)).min(axis=1) > NEAREST_STATIONS]
    stations: Array = np.unique(np.append(own, added).round(8))
    return stations
