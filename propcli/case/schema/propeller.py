from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, PrivateAttr, ValidationInfo, field_validator, model_validator

from propcli.basics.constants import (
    BLADE_ROUGHNESS,
    MATERIALS,
    SERIES_HUB_RATIOS,
    SERIES_WITH_BLADES,
    UNUSUAL_TIP_SPEED,
)
from propcli.basics.water import Water, water_at
from propcli.case import blade_tables, open_water_tables, section_tables
from propcli.case.reading import Reading
from propcli.case.schema.base import (
    DIAMETER,
    EDGE_THICKNESS,
    IMMERSION,
    ROUGHNESS,
    RPS,
    DeferredGroup,
    KeyGroup,
    check_edge,
    check_immersion,
    check_revolutions,
    context,
)
from propcli.case.schema.fields import Choice, Either, Number, Tabular
from propcli.case.tables.table import Table
from propcli.case.text import quoted
from propcli.case.units import DENSITY, PRESSURE
from propcli.errors import RefusalError

NACA66 = "naca66-a0.8"
SEGMENTAL = "segmental"
SMALLEST_BLADE_HUB = 0.05
SHIP_OVER_MODEL = 2.0  # the least ratio of their diameters
USUAL_AREA_RATIOS = (0.15, 1.5)
SERIES_KEYS = ("area_ratio", "pitch_ratio", "thickness_ratio")


def names_a_section(value: Any) -> bool:
    """A word such as naca66-a0.8, and not a file name."""
    return isinstance(value, str) and not ("." in value and value.rpartition(".")[2].isalpha())


def _water_of_test(diameter: float | None, model: float | None, water: Water) -> Water:
    """Where the case is the ship, its water is not the tank's, which is taken as fresh at 15 °C."""
    return water_at(15.0, sea=False) if model and diameter and diameter > SHIP_OVER_MODEL * model else water


class RadialParser(Tabular):
    def parse(self, value: Any, reading: Reading) -> Any:
        return Tabular(blade_tables.OUTLINE if blade_tables.may_be_outline(reading) else self.kind).parse(
            value, reading
        )


class ReferenceSectionKeys(KeyGroup):
    c_D: Annotated[float, Number(low=0.01, high=1.5)] = Field(description="The chord at 0.75R, over the diameter.")
    P_D: Annotated[float, Number(low=0.05, high=4)] = Field(description="The pitch at 0.75R, over the diameter.")
    t_c: Annotated[float, Number(low=0, high=0.4)] = Field(description="The thickness at 0.75R, over the chord.")


class MaterialKeys(KeyGroup):
    density: Annotated[float, Number(DENSITY, 500, 20_000)] = Field(description="The density of the blades' alloy.")
    tensile_strength: Annotated[float, Number(PRESSURE, 1e7, 3e9)] = Field(
        description="The alloy's least tensile strength, as a test bar gives it."
    )


class PropellerKeys(KeyGroup):
    diameter: Annotated[float | None, DIAMETER] = Field(default=None, description="The propeller's diameter D.")
    blades: Annotated[int | None, Number(low=2, high=12, whole=True)] = Field(
        default=None, description="The number of blades Z."
    )
    hub_ratio: Annotated[float | None, Number(low=0, high=0.6)] = Field(
        default=None,
        description="The hub's diameter over the propeller's; "
        "by default the series' own, or the first radius of `radial`.",
    )
    rotation: Annotated[str, Choice("right", "left")] = Field(
        default="right",
        description="The sense of rotation going ahead. A right-handed propeller turns clockwise, seen from astern.",
    )
    radial: Annotated[Table | None, RadialParser(blade_tables.RADIAL)] = Field(
        default=None,
        description="The blade by radius, in ratios or [as on a drawing](files.md#blades).",
    )
    rake: Annotated[str, Choice("generator-line", "total")] = Field(
        default="generator-line", description="Whether `rake_D` leaves out or includes the rake that skew induces."
    )
    section: Annotated[
        str | tuple[section_tables.SectionOffsets, ...],
        Either(
            names_a_section,
            Choice(NACA66, SEGMENTAL),
            Tabular(section_tables.OFFSETS, section_tables.sections_from_table),
        ),
    ] = Field(
        default=NACA66,
        description="The sections' shape, by name or as a table of offsets with `y_back` and `y_face`, "
        "or with `half_thickness`.",
    )
    series: Annotated[str | None, Choice(*SERIES_HUB_RATIOS)] = Field(
        default=None, description="The systematic series that gives the blade and its curve, in place of `radial`."
    )
    area_ratio: Annotated[float | None, Number(low=0.1, high=1.6)] = Field(
        default=None, description="The expanded area ratio of a series propeller."
    )
    pitch_ratio: Annotated[float | None, Number(low=0.2, high=2.5)] = Field(
        default=None, description="The face pitch of a series propeller, over its diameter."
    )
    thickness_ratio: Annotated[float | None, Number(low=0.005, high=0.12)] = Field(
        default=None, description="A series blade's thickness, continued to the shaft's axis, over the diameter."
    )
    measured_diameter: Annotated[float | None, DIAMETER] = Field(
        default=None,
        description="The tested model's diameter, where `diameter` is the ship's. "
        "The measured curve is then corrected to full scale.",
    )
    measured: Annotated[Table | None, Tabular(open_water_tables.MEASURED)] = Field(
        default=None, description="An open-water test, as J, KT and KQ (or `10KQ`), or as its readings V, n, T and Q."
    )
    measured_rps: Annotated[float | None, RPS] = Field(
        default=None,
        description="The revolutions of the open-water test, for the correction to full scale; "
        "by default those of its readings.",
    )
    measured_degree: Annotated[int | None, Number(low=1, high=6, whole=True)] = Field(
        default=None,
        description="The degree of the polynomials that are fitted to the open-water test; "
        "by default 3, or more if its points need it.",
    )
    reference_section: ReferenceSectionKeys | None = Field(
        default=None, description="The section at 0.75R, to correct a measured curve to full scale without a geometry."
    )
    immersion: Annotated[float | None, IMMERSION] = Field(
        default=None,
        description="The depth of the shaft's axis below the surface. It adds the check against cavitation.",
    )
    edge_thickness: Annotated[float | None, EDGE_THICKNESS] = Field(
        default=None,
        description="The thickness, as made, of a leading edge that is sharp in the drawing; by default 0.002 D.",
    )
    roughness: Annotated[float, ROUGHNESS] = Field(
        default=BLADE_ROUGHNESS, description="The blades' roughness k_p, which sets their friction at full scale."
    )
    scale_correction: Annotated[str | None, Choice("ittc78", "oosterveld", "none")] = Field(
        default=None,
        description="The scale correction of the B and MAU regressions; "
        "by default `ittc78` at full scale, and in `size` and `powering`.",
    )
    material: Annotated[
        str | MaterialKeys | None,
        Either(lambda value: isinstance(value, str), Choice(*MATERIALS), DeferredGroup(lambda: MaterialKeys)),
    ] = Field(
        default=None,
        description="The blades' alloy, by name or as `{density, tensile_strength}`. It adds their mass and stresses.",
    )
    _shape: blade_tables.RadialShape | None = PrivateAttr(default=None)
    _is_outline: bool = PrivateAttr(default=False)

    @property
    def is_outline(self) -> bool:
        """Without a pitch, which `optimise-blade` is to design."""
        return self._is_outline

    @property
    def has_geometry(self) -> bool:
        return not (self.is_outline or self.is_unsized) and bool(self.radial or self.series in SERIES_WITH_BLADES)

    @property
    def is_unsized(self) -> bool:
        return bool(self.series) and not self.is_outline and None in (self.blades, self.area_ratio, self.pitch_ratio)

    @property
    def shape(self) -> blade_tables.RadialShape | None:
        """The table `radial`, completed from hub to tip."""
        return self._shape

    @property
    def tested_rps(self) -> float | None:
        if self.measured_rps or self.measured is None or "n" not in self.measured:
            return self.measured_rps
        rps = float(np.median(self.measured["n"]))
        diameter = self.measured_diameter or self.diameter or 0
        return rps if 0 < np.pi * rps * diameter < UNUSUAL_TIP_SPEED else None

    def water_of_test(self, water: Water) -> Water:
        return _water_of_test(self.diameter, self.measured_diameter, water)

    @property
    def hand(self) -> int:
        return 1 if self.rotation == "right" else -1

    @property
    def hub(self) -> float:
        if self.hub_ratio is not None:
            return self.hub_ratio
        if self.series:
            return SERIES_HUB_RATIOS[self.series]
        return float(self.radial["r_R"][0]) if self.radial else 0.0

    @field_validator("radial", "measured")
    @classmethod
    def _checked_table(cls, table: Table, info: ValidationInfo) -> Table:
        reading = context(info)
        diameter = info.data.get("diameter")
        model = info.data.get("measured_diameter")
        if info.field_name == "radial":
            return blade_tables.checked_radial(table, diameter, reading)
        density = _water_of_test(diameter, model, reading.water).density
        return open_water_tables.checked_measurements(table, model or diameter, density, reading)

    @model_validator(mode="after")
    def _build(self, info: ValidationInfo) -> Self:
        reading = context(info)
        other_cause = "" if self.measured_diameter else " If it is a model's, add propeller.measured_diameter"
        tested = self.measured_diameter or self.diameter
        check_revolutions(reading, "propeller.measured_rps", self.measured_rps, tested, other_cause)
        check_immersion(reading, "propeller.immersion", self.immersion, self.diameter)
        check_edge(reading, "propeller.edge_thickness", self.edge_thickness, self.diameter)
        for name in self.given(*(("radial", "section", "rake") if self.series else SERIES_KEYS)):
            remedy = "remove it or `series`" if self.series else "add `series`, or remove it"
            reading.reject(f"propeller.{name}", f"{'cannot go with' if self.series else 'needs'} a series; {remedy}")
        self._check_correction(reading)
        if self.is_unsized and self._awaits_size(reading):
            return self
        if self.blades is None and self.given("series", "radial", "reference_section"):
            raise RefusalError("propeller.blades", "is missing; add the number of blades")
        if self.radial:
            self._is_outline = "P_D" not in self.radial
        elif self.series in SERIES_WITH_BLADES and self.area_ratio and not self.pitch_ratio:
            self._is_outline = blade_tables.may_be_outline(reading)
        if self.is_unsized:
            raise RefusalError("propeller.series", "needs both area_ratio and pitch_ratio; add what is missing")
        if self.has_geometry or self.is_outline:
            area_ratio = self._checked_area_ratio(reading)
            if self.hub < SMALLEST_BLADE_HUB:
                raise RefusalError(
                    "propeller.hub_ratio", f"is {self.hub:g}; a blade needs {SMALLEST_BLADE_HUB} or more"
                )
            if self.hub > 0.6:
                raise RefusalError("propeller.radial", f"starts at r_R = {self.hub:g}; add the rows from the hub")
            if not USUAL_AREA_RATIOS[0] <= area_ratio <= USUAL_AREA_RATIOS[1]:
                reading.warn(
                    "odd-area-ratio",
                    "propeller",
                    f"has an area ratio of {area_ratio:.2f}; check that chords are over D",
                )
        return self

    def _awaits_size(self, reading: Reading) -> bool:
        """With `ship`, a series that lacks only its pitch may instead be an outline for `optimise-blade`."""
        if "size" in reading.document.root:
            return True
        lacks_only_pitch = self.series in SERIES_WITH_BLADES and self.blades and self.area_ratio and self.diameter
        return reading.has_ship and not lacks_only_pitch

    def _check_correction(self, reading: Reading) -> None:
        key = "propeller.scale_correction"
        if self.scale_correction and not self.series:
            reading.reject(key, "is for a series; remove it, or for a test give propeller.measured_diameter")
        elif self.scale_correction == "oosterveld" and self.series != "wageningen-b":
            reading.reject(key, "is oosterveld, which is the B series' alone; remove it")
        elif self.scale_correction == "ittc78" and self.series not in SERIES_WITH_BLADES:
            reading.reject(key, "is ittc78, which needs a blade that this series does not give; remove it")
        elif self.scale_correction in ("oosterveld", "none") and self.given("roughness"):
            reading.warn(
                "key-without-effect",
                "propeller.roughness",
                "does not enter the series with this scale_correction; use ittc78",
            )

    def _checked_area_ratio(self, reading: Reading) -> float:
        if self.series and self.area_ratio:
            return self.area_ratio
        assert self.radial is not None and self.blades is not None
        own_camber = self.section == SEGMENTAL if isinstance(self.section, str) else self.section[0].has_own_camber
        if "f_c" not in self.radial and not (own_camber or self.is_outline):
            raise RefusalError("propeller.radial", "has no column f_c; add the camber over the chord (0 for none)")
        self._shape = shape = blade_tables.radial_shape(self.radial, self.hub, reading)
        if self.section == SEGMENTAL and shape.camber_ratio is not None and not self.is_outline:
            if (
                shape.camber_ratio[:-1].any()
                and np.abs(2 * shape.camber_ratio * shape.chord - shape.thickness)[:-1].max() > 1e-3
            ):
                reading.warn(
                    "camber-ignored",
                    "propeller.section",
                    "is segmental, whose camber is half its thickness; remove the camber column",
                )
            self._shape = replace(shape, camber_ratio=None)
        self._compare_with_file(self.radial.facts, reading)
        return float(2 * self.blades / np.pi * np.trapezoid(shape.chord, shape.radius_ratio))

    def _compare_with_file(self, facts: Mapping[str, str], reading: Reading) -> None:
        if int(facts.get("blades") or self.blades or 0) != self.blades:
            reading.warn(
                "blades-disagree",
                "propeller.blades",
                f"is {self.blades}, but the blade's file is for {facts['blades']}; check it",
            )
        forms = [
            facts[key] for key, ours in (("thickness", "66"), ("mean_line", "0.8")) if ours not in facts.get(key, ours)
        ]
        if forms and not self.given("section"):
            reading.warn(
                "other-sections",
                "propeller.radial",
                f"was designed with {quoted(' and '.join(forms))}, but NACA 66 on the a = 0.8 mean line is used; "
                f"give its offsets as propeller.section, or `section: {NACA66}` to accept that",
            )
