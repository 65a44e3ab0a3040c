"""Blades of the Wageningen B and MAU series."""

from functools import cache

import numpy as np

from propcli.basics.array import Array
from propcli.basics.constants import SERIES_HUB_RATIOS
from propcli.solver.geometry.blade import Blade
from propcli.solver.geometry.sections import Offsets, OffsetSections
from propcli.solver.numerics.cubics import MonotoneCubic
from propcli.solver.numerics.datasets import dataset

B_RAKE = np.radians(15)
# The published 2.127 at 0.8R on three blades is out of line with its neighbours.
B3_SMOOTHED_CHORD = 2.03
MAU_RAKE = np.radians(10)
MAU_THICKNESS_RATIO = 0.05
MAU_WIDEST_CHORD = 2.26  # times D (area ratio) / Z
MAU_CAVEAT = (
    "The MAU section shapes and generator line are unverified (recalled by a language model, not read from a source); "
    "check them against the series' drawings before relying on this geometry."
)


def wageningen_b(
    blades: int,
    area_ratio: float,
    pitch_ratio: float,
    hub_ratio: float | None = None,
    thickness_ratio: float | None = None,
) -> Blade:
    """A Wageningen B blade, from the tables of Oosterveld and van Oossanen.

    `thickness_ratio` is t/D continued to the shaft's axis. It and `hub_ratio` default to the series' own.
    """
    family = "3" if blades <= 3 else "4-7"
    outline = _b_outline(family)
    x = outline["r_R"]
    chord = np.where((family == "3") & (x == 0.8), B3_SMOOTHED_CHORD, outline["K"]) * area_ratio / blades
    pitch = pitch_ratio * (outline["pitch_factor_Z4"] if blades == 4 else np.ones_like(x))
    thickness = outline["Ar"] - outline["Br"] * blades
    if thickness_ratio is not None:
        thickness = thickness * thickness_ratio / np.polyfit(x, thickness, 1)[1]
    behind = _to_radii(x[:-1], ((0.5 - outline["a_c"]) * chord)[:-1], x)
    caveats = () if 3 <= blades <= 7 else (f"The B series has no outline for {blades} blades; the nearest is used.",)
    return Blade(
        blades=blades,
        hub_ratio=SERIES_HUB_RATIOS["wageningen-b"] if hub_ratio is None else hub_ratio,
        radius_ratio=x,
        chord=chord,
        pitch=pitch,
        thickness=thickness,
        camber_ratio=None,
        skew=_skew(x, pitch, behind),
        rake=x / 2 * np.tan(B_RAKE),
        sections=_b_sections(family),
        caveats=caveats,
    )


def mau(
    blades: int,
    area_ratio: float,
    pitch_ratio: float,
    hub_ratio: float | None = None,
    thickness_ratio: float | None = None,
) -> Blade:
    """An MAU blade, whose sections and generator line are unverified. The arguments are as for `wageningen_b`."""
    outline = dataset("mau_outline")
    generator = dataset("mau_generator_line_unverified")
    x = outline["r_R"]
    percent = MAU_WIDEST_CHORD * area_ratio / blades / 100
    pitch = np.full_like(x, pitch_ratio)
    behind = _to_radii(generator["r_R"], percent * (generator["gen_to_TE_pct"] - generator["gen_to_LE_pct"]) / 2, x)
    return Blade(
        blades=blades,
        hub_ratio=SERIES_HUB_RATIOS["mau"] if hub_ratio is None else hub_ratio,
        radius_ratio=x,
        chord=percent * outline["chord_pct_of_max"],
        pitch=pitch,
        thickness=outline["tmax_pct_of_D"] / 100 * (thickness_ratio or MAU_THICKNESS_RATIO) / MAU_THICKNESS_RATIO,
        camber_ratio=None,
        skew=_skew(x, pitch, behind),
        rake=x / 2 * np.tan(MAU_RAKE),
        sections=_mau_sections(),
        caveats=(MAU_CAVEAT,),
    )


SERIES_BLADES = {"wageningen-b": wageningen_b, "mau": mau}


def _to_radii(known: Array, values: Array, wanted: Array) -> Array:
    return MonotoneCubic(known, values)(wanted, straight_beyond=False)


def _skew(radius_ratio: Array, pitch: Array, behind: Array) -> Array:
    """From the distance along the helix by which mid-chord lies behind the generator line."""
    return np.asarray(2 * np.pi * behind / np.hypot(pitch, np.pi * radius_ratio))


def _b_outline(family: str) -> Array:
    outline = dataset("bseries_outline")
    return np.asarray(outline[outline["blades"] == family])


@cache
def _b_sections(family: str) -> OffsetSections:
    outline = _b_outline(family)[:-1]
    table = dataset("bseries_sections")
    sections = []
    for radius in np.unique(table["r_R"]):
        rows = table[table["r_R"] == radius][::-1]
        thickest = np.interp(radius, outline["r_R"], outline["b_c"])
        stations = thickest - rows["P"] * np.where(rows["P"] > 0, thickest, 1 - thickest)
        sections.append(Offsets(radius, stations, rows["V1"] + rows["V2"], rows["V1"]))
    return OffsetSections(sections)


@cache
def _mau_sections() -> OffsetSections:
    table = dataset("mau_sections_unverified")
    groups = (table[table["r_R"] == radius] for radius in np.unique(table["r_R"]))
    return OffsetSections(
        [Offsets(rows["r_R"][0], rows["x_pct"] / 100, rows["y_back_pct"], rows["y_face_pct"]) for rows in groups]
    )
