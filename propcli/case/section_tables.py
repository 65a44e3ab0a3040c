"""The tables and built-in forms of blade sections."""

from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.basics.constants import MAX_THICKNESS_RATIO
from propcli.case.blade_tables import RADIUS, RadialShape
from propcli.case.readers.section import read_section
from propcli.case.reading import Reading
from propcli.case.tables.columns import TableColumn
from propcli.case.tables.kind import TableKind
from propcli.case.tables.table import Table, raise_if
from propcli.case.units import LENGTH

OFFSET_COLUMNS = (
    TableColumn("r_R", aliases=RADIUS.aliases, required=False),
    TableColumn("x_c", aliases=("x", "s", "s/c", "station")),
    TableColumn("y_back", aliases=("back", "y_upper", "upper", "yu", "y_back/c", "back/c", "yu/c"), required=False),
    TableColumn("y_face", aliases=("face", "y_lower", "lower", "yl", "y_face/c", "face/c", "yl/c"), required=False),
    TableColumn(
        "half_thickness", aliases=("half_t_over_tmax", "yt", "yt/t", "yt/c"), scaled={"thickness": 0.5}, required=False
    ),
    TableColumn("back_length", LENGTH, ("back", "y_back"), required=False, instead_of=("y_back",)),
    TableColumn("face_length", LENGTH, ("face", "y_face"), required=False, instead_of=("y_face",)),
    TableColumn("mean_line", aliases=("f_over_fmax", "f/fmax", "camber", "yc", "yc/f", "yc/c"), required=False),
)
RADIAL_HEADINGS = (
    *(f"{name} [mm]" for name in ("radius", "chord", "pitch", "tmax", "fmax", "rake", "from nose")),
    "skew [deg]",
)
OFFSETS = TableKind(OFFSET_COLUMNS, readers=(read_section,), companions=RADIAL_HEADINGS)
ARC_STATIONS = (1 - np.cos(np.linspace(0, np.pi, 41))) / 2


@dataclass(frozen=True)
class SectionOffsets:
    """Without `has_own_camber`, thickness and mean line are shapes on different scales."""

    radius_ratio: float
    stations: Array
    back: Array
    face: Array
    has_own_camber: bool


def sections_from_table(table: Table, reading: Reading) -> tuple[SectionOffsets, ...]:
    table = table.with_columns(**{f"y_{s}": table[f"{s}_length"] for s in ("back", "face") if f"{s}_length" in table})
    if "y_back" not in table and "y_face" not in table:
        table.one_of("half_thickness", "y_back")
    else:
        table.one_of("y_back")
        table.one_of("y_face")
    radii = table.get("r_R", 0.7)
    raise_if(table.faults("r_R", (radii <= 0) | (radii > 1), "but must be the radius over the tip radius; correct it"))
    drawn = np.unique(radii)
    if len(drawn) > 1 and np.count_nonzero(radii == 1) == 1:  # a pointed tip has no section
        drawn = drawn[:-1]
    return tuple(_offsets(table.rows(radii == radius).sorted_by("x_c"), radius) for radius in drawn)


def _offsets(rows: Table, radius: float) -> SectionOffsets:
    stations = rows["x_c"] / (100 if np.isclose(rows["x_c"][-1], 100) else 1)
    if "y_back" in rows:
        back = rows["y_back"]
        face = rows["y_face"]
        problems = rows.faults("y_back", back < face - 1e-12, "below y_face; both are heights towards the back")
    else:
        half = rows["half_thickness"]
        back = rows.get("mean_line") + half
        face = rows.get("mean_line") - half
        problems = rows.faults("half_thickness", half < 0, "but cannot be negative; correct it")
    problems += rows.repeats("x_c")
    inside = (stations > 0) & (stations < 1)
    if len(rows) < 5 or abs(stations[0]) > 1e-6 or abs(stations[-1] - 1) > 1e-6:
        problems.append(f"{rows.places[0]}: a section needs 5 stations or more, from x_c = 0 (nose) to 1; complete it")
    problems += rows.faults("x_c", inside & (back == face), "where the section has no thickness; only its ends may not")
    raise_if(problems)
    return SectionOffsets(radius, np.clip(stations, 0, 1), back, face, has_own_camber="y_back" in rows)


def segmental_sections(shape: RadialShape) -> tuple[SectionOffsets, ...]:
    """A flat face and a circular back, at each radius that has a chord."""
    inside = shape.chord > 0
    heights = np.minimum(shape.thickness[inside] / shape.chord[inside], MAX_THICKNESS_RATIO)
    sections = []
    for radius_ratio, height in zip(shape.radius_ratio[inside].tolist(), heights, strict=True):
        radius = (0.25 + height**2) / (2 * height)
        back = np.pad(np.sqrt(radius**2 - (ARC_STATIONS[1:-1] - 0.5) ** 2) - radius + height, 1)
        sections.append(SectionOffsets(radius_ratio, ARC_STATIONS, back, np.zeros_like(back), has_own_camber=True))
    return tuple(sections)
