"""One member of a series as a propeller method, at its own scale or corrected to another."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from propcli.basics.array import Array
from propcli.basics.messages import Message, note, warning
from propcli.errors import UnusableError
from propcli.solver.numerics import subjects
from propcli.solver.propeller.curves import TYPICAL_TEST_REYNOLDS, CurveMethod
from propcli.solver.propeller.friction import ReferenceSection, Scale, model_drag, rough_drag
from propcli.solver.propeller.method import Performance
from propcli.solver.propeller.series import POWERS, SERIES, Series, reynolds_terms

B_REYNOLDS = 2e6  # at 0.75R, of the regression itself
B_SERIES = "wageningen-b"
PITCH_OUTSIDE = "pitch-outside-series"  # a message's code
CORRECTION_NOTES = {
    "ittc78": "The series is corrected by ITTC 1978 to blades of {:.3g} µm roughness.",
    "oosterveld": "The series has Oosterveld's correction for Reynolds number, which is for smooth blades.",
    "none": "The series is at model scale, with no correction.",
}
USUAL_ZERO_THRUST = 1.1  # J over P/D, for a polynomial that has no root


@dataclass(frozen=True)
class SeriesPropeller:
    """A series propeller of any pitch.

    Without a `correction`, it gets ITTC 1978 at full scale and else its series' own.
    """

    name: str
    blades: int
    area_ratio: float
    section: ReferenceSection | None = None  # its pitch is not read
    correction: str | None = None

    @property
    def series(self) -> Series:
        return SERIES[self.name]

    @property
    def pitch_range(self) -> tuple[float, float]:
        return self.series.pitch_range(self.blades, self.area_ratio)

    def check(self) -> None:
        """Raises UnusableError if the series has no such member."""
        series = self.series
        fewest, most = series.blades
        if self.name != B_SERIES and not fewest <= self.blades <= most:
            covered = f"{fewest} to {most}" if most > fewest else f"{fewest}"
            remedy = "use another method" if self.section else "change it, or the series"
            raise UnusableError(
                subjects.BLADE_COUNT, f"is {self.blades}, but the {series.label} regressions cover {covered}; {remedy}"
            )
        if series.members and not np.isclose(series.members[self.blades], self.area_ratio).any():
            known = " or ".join(map(str, series.members[self.blades]))
            raise UnusableError(
                subjects.AREA_RATIO,
                f"is no member of the {series.label} series; with {self.blades} blades give {known}",
            )

    def correction_at(self, scale: Scale) -> str:
        """The name of the scale correction that applies at this scale."""
        if self.section is None:
            return "none"
        own = "oosterveld" if self.name == B_SERIES else "none"
        return self.correction or ("ittc78" if self.section.is_full_scale(scale) else own)

    def by_pitch(self, advance_ratio: float, scale: Scale) -> Array:
        """The coefficients at this J as polynomials in P/D, without Oosterveld's correction.

        The shape is (K_T and K_Q and the nozzle's K_T, power of P/D).
        """
        terms = advance_ratio**POWERS @ self.series.terms(self.blades, self.area_ratio)
        if self.section and self.correction_at(scale) == "ittc78":
            saved = self._test_drag(advance_ratio, scale) - self.drag(advance_ratio, scale)
            terms[[0, 1], [1, 0]] += replace(self.section, pitch=1.0).shift(saved)
        return np.asarray(terms)

    def coefficients(self, advance_ratio: float, pitch_ratio: float, scale: Scale) -> list[float]:
        """K_T, K_Q and the nozzle's K_T at this scale (theory/series.md, equations 1 and 5)."""
        values = self.by_pitch(advance_ratio, scale) @ pitch_ratio**POWERS
        if self.is_smoothed(advance_ratio, scale):
            assert self.section is not None
            reynolds = self.section.reynolds(scale, advance_ratio)
            values[:2] += reynolds_terms(self.blades, self.area_ratio, pitch_ratio, reynolds) @ advance_ratio**POWERS
        return [float(value) for value in values]

    def is_smoothed(self, advance_ratio: float, scale: Scale) -> bool:
        """Whether Oosterveld's correction for a smooth blade above the regression's Reynolds number applies."""
        return (
            self.section is not None
            and self.correction_at(scale) == "oosterveld"
            and self.section.reynolds(scale, advance_ratio) > B_REYNOLDS
        )

    def drag(self, advance_ratio: float, scale: Scale) -> float:
        """The section drag that the result stands for."""
        assert self.section is not None
        if self.correction_at(scale) == "ittc78":
            return float(rough_drag(self.section.thickness_ratio, self.section.chord * scale.diameter, scale.roughness))
        if self.is_smoothed(advance_ratio, scale):
            return self.section.drag(scale, advance_ratio)
        return self._test_drag(advance_ratio, scale)

    def _test_drag(self, advance_ratio: float, scale: Scale) -> float:
        assert self.section is not None
        if self.name == B_SERIES:
            return float(model_drag(self.section.thickness_ratio, B_REYNOLDS))
        if self.correction == "ittc78" or self.section.is_full_scale(scale):
            scale = replace(scale, rps=scale.rps * TYPICAL_TEST_REYNOLDS / scale.reynolds)
        return self.section.drag(scale, advance_ratio)

    def advance_range(self, pitch_ratio: float) -> tuple[float, float]:
        """The J that the regression covers. It ends at zero thrust, beyond which the polynomials turn up again."""
        thrust_terms = self.series.terms(self.blades, self.area_ratio)[0] @ pitch_ratio**POWERS
        roots = np.roots(thrust_terms[::-1]).astype(complex)
        low = self.series.lowest_loading * pitch_ratio
        zeros = [root.real for root in roots if abs(root.imag) < 1e-9 and root.real > low]
        return low, float(min(zeros, default=USUAL_ZERO_THRUST * pitch_ratio))


class SeriesCurve(CurveMethod):
    name = "series"

    def __init__(self, member: SeriesPropeller, pitch_ratio: float, hub_ratio: float) -> None:
        super().__init__(hub_ratio)
        member.check()
        self.member = member
        self.pitch_ratio = pitch_ratio
        self.advance_range = member.advance_range(pitch_ratio)

    @cached_property
    def outside(self) -> tuple[Message, ...]:
        """A warning for each of the propeller's main figures that lies outside the tested series."""
        member = self.member
        series = member.series
        ranges = (
            ("blades-outside-series", "the number of blades", member.blades, series.blades),
            ("area-outside-series", "the area ratio", member.area_ratio, series.area_range(member.blades)),
            (PITCH_OUTSIDE, "P/D", self.pitch_ratio, member.pitch_range),
        )
        found = []
        for code, what, value, (low, high) in ranges:
            if not low <= value <= high:
                covered = f"The {series.label} regression covers {what} from {low:g} to {high:g}"
                found.append(warning(code, f"{covered}; at {value:g} it is extrapolated."))
        return tuple(found)

    def _open_water(self, advance_ratio: float, scale: Scale) -> Performance:
        member = self.member
        low, high = self.advance_range
        warnings = self.outside
        kt, kq, nozzle = member.coefficients(advance_ratio, self.pitch_ratio, scale)
        if advance_ratio > high:
            text = f"The regression ends at zero thrust, J = {high:.3f}; beyond that it is extrapolated."
            warnings += (warning("curve-extrapolated", text),)
        if advance_ratio < low - 1e-9:
            text = f"The regression starts at J = {low:.3f}; below that it can beat an ideal disc, and is wrong."
            warnings += (warning("curve-extrapolated", text),)
        return Performance(
            advance_ratio=advance_ratio,
            kt=kt,
            kq=kq,
            nozzle_kt=nozzle if member.series.members else None,
            reference_drag=member.drag(advance_ratio, scale) if member.section else None,
            warnings=warnings,
            notes=series_notes(member, scale),
        )


def series_notes(member: SeriesPropeller, scale: Scale) -> tuple[Message, ...]:
    """What the series' figures rest on, and how they were taken to this scale."""
    notes = []
    if member.series.caveat:
        notes.append(note("series-source", member.series.caveat))
    is_model = member.section and not member.correction and not member.section.is_full_scale(scale)
    if not is_model:
        notes.append(note("series-scale", CORRECTION_NOTES[member.correction_at(scale)].format(1e6 * scale.roughness)))
    return tuple(notes)
