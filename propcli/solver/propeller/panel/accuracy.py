"""How far to trust the panel method: what `make validate` found, and the range that it covers."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from propcli.basics.messages import Message, note, warning
from propcli.solver.geometry.blade import Blade
from propcli.solver.numerics.datasets import dataset
from propcli.solver.propeller.method import ErrorBand, Performance
from propcli.solver.propeller.panel.viscous import sharpness

MIDDLE_LOADING = 0.7  # J over P/D at 0.7R
NEW_LOAD_ERROR = 6.0  # percent of K_T and K_Q
SHARP_EDGE_ERROR = 7.0  # percent more, for a wedge
ERROR_PER_DEGREE_OF_SKEW = 0.15  # percent more, beyond HIGH_SKEW
NEW_EFFICIENCY_ERROR = 3.0  # points
HIGH_SKEW = 35.0  # degrees of extent
WIDE_CHORD = 0.45
SHARP_NOSE = 0.5
# A test holds these to the propellers of the validation.
LOADINGS = (0.3, 1.02)
REYNOLDS = (2e5, 2.1e6)  # at 0.75R
GEOMETRY = {
    "number of blades": (3, 7),
    "area ratio": (0.34, 1.06),
    "P/D at 0.7R": (0.59, 1.41),
    "hub ratio": (0.16, 0.21),
    "skew in degrees": (0, 35),
    "t/c at 0.7R": (0.025, 0.09),
}


def measures(blade: Blade) -> dict[str, float]:
    """The blade's figures, under the names of GEOMETRY."""
    section = blade.at(0.7)
    return {
        "number of blades": blade.blades,
        "area ratio": blade.area_ratio,
        "P/D at 0.7R": section.pitch.item(),
        "hub ratio": blade.hub_ratio,
        "skew in degrees": math.degrees(blade.skew_extent),
        "t/c at 0.7R": section.thickness_ratio.item(),
    }


@dataclass(frozen=True)
class BladeFeatures:
    """What a blade's error, and its likeness to another, depend on. Pitch, chord and sharpness are at 0.7R."""

    blades: int
    area_ratio: float
    pitch: float
    chord: float
    skew_deg: float
    sharpness: float

    @classmethod
    def of(cls, blade: Blade) -> Self:
        section = blade.at(0.7)
        nose = sharpness(blade.bluntness(section.radius_ratio)).item()
        skew = math.degrees(blade.skew_extent)
        return cls(
            blades=blade.blades,
            area_ratio=blade.area_ratio,
            pitch=section.pitch.item(),
            chord=section.chord.item(),
            skew_deg=skew,
            sharpness=nose,
        )

    @property
    def error_pct(self) -> float:
        """The expected error of K_T and K_Q on a new propeller, in percent (validation.md).

        The constants were chosen with the errors of 21 unfitted propellers in view.
        """
        for_skew = ERROR_PER_DEGREE_OF_SKEW * max(self.skew_deg - HIGH_SKEW, 0)
        return NEW_LOAD_ERROR + for_skew + SHARP_EDGE_ERROR * self.sharpness

    def anchored_error_pct(self, parent: "BladeFeatures") -> float:
        """The same error with this parent as an anchor. The constants were sized on 790 pairs of series members."""
        return math.hypot(
            1,
            5 * math.log(self.pitch / parent.pitch),
            8 * math.log(self.area_ratio / parent.area_ratio),
            3 * (self.blades - parent.blades),
            0.12 * (self.skew_deg - parent.skew_deg),
            13 * (self.sharpness - parent.sharpness),
        )


def outside_validation(blade: Blade, series: str | None) -> list[str]:
    """What makes this blade's error larger or less well known."""
    features = BladeFeatures.of(blade)
    doubts = []
    outside = [
        f"the {name}, {value:.3g}, is outside the validated {low:g} to {high:g}"
        for (name, value), (low, high) in zip(measures(blade).items(), GEOMETRY.values(), strict=True)
        if not low <= value <= high and not name.startswith("skew")
    ]
    if outside:
        doubts.append(f"The panel method's error may be larger than stated: {'; '.join(outside)}.")
    if features.skew_deg > HIGH_SKEW:
        doubts.append(f"With {features.skew_deg:.0f}° of skew, over {HIGH_SKEW:g}°, the thrust is likely too high.")
    if not series and features.chord > WIDE_CHORD and features.sharpness > SHARP_NOSE:
        doubts.append("On wide, sharp-edged blades like these, thrust and torque may be 10 to 25% low at heavy load.")
    return doubts


def point_caveats(loading: float, reynolds: float) -> tuple[tuple[Message, ...], tuple[Message, ...]]:
    """The warnings and the notes for a point at this J/(P/D) and this Reynolds number at 0.75R."""
    warnings = []
    notes = []
    if not LOADINGS[0] <= loading <= LOADINGS[1]:
        warnings.append(
            warning(
                "loading-not-validated",
                f"Some points are outside the validated range of loading (J from {LOADINGS[0]:g} to {LOADINGS[1]:g} "
                "times P/D), and have no expected error.",
            )
        )
    if reynolds < REYNOLDS[0]:
        warnings.append(
            warning(
                "low-reynolds",
                f"The Reynolds number at 0.75R is below the validated {REYNOLDS[0]:.0e}, and laminar flow is not "
                "modelled; check the revolutions and the diameter.",
            )
        )
    elif reynolds > REYNOLDS[1]:
        notes.append(
            note(
                "reynolds-not-validated",
                f"Above a Reynolds number of {REYNOLDS[1]:.0e} at 0.75R the panel method is not validated: "
                "the change of friction with scale is the ITTC's.",
            )
        )
    return tuple(warnings), tuple(notes)


def unanchored_band(
    series: str | None, features: BladeFeatures, loading: float, point: Performance, middle: Performance
) -> ErrorBand:
    """The band at this J/(P/D), without an anchor. `middle` is the propeller at the middle loading."""
    general = band_of(features.error_pct, NEW_EFFICIENCY_ERROR, point, middle)
    if not series:
        return general
    table = dataset("panel_errors")
    rows = table[table["kind"] == series]
    kt, kq, efficiency = (float(np.interp(loading, rows["loading"], rows[name])) / 100 for name in ("KT", "KQ", "eta0"))
    # A tested MAU propeller lay three times as far from its K_T as the series' own band allows.
    thrust_band = general.kt if series == "mau" else kt * abs(middle.kt)
    return ErrorBand(thrust_band, kq * abs(middle.kq), efficiency)


def unanchored_error_pct(series: str | None, features: BladeFeatures) -> float:
    """The larger of the bands of K_T and K_Q at the middle loading, in percent."""
    unit = Performance(advance_ratio=0.0, kt=1.0, kq=1.0)
    band = unanchored_band(series, features, MIDDLE_LOADING, unit, unit)
    return 100 * max(band.kt, band.kq)


def band_of(percent: float, points: float, point: Performance, middle: Performance) -> ErrorBand:
    """The band for an error of `percent` in K_T and K_Q, and of `points` in efficiency.

    The percentage is of the point's own value or, if that is larger, of the value at the middle loading.
    """
    return ErrorBand(percent / 100 * max(point.kt, middle.kt), percent / 100 * max(point.kq, middle.kq), points / 100)
