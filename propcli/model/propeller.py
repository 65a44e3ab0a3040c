"""The propeller: its blade, its series, its test and its tested sister, as far as the case gives them."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from propcli.basics.constants import SERIES_HUB_RATIOS, SERIES_WITH_BLADES
from propcli.case.schema.anchor import AnchorName
from propcli.case.schema.case import Case
from propcli.case.schema.propeller import NACA66, PropellerKeys
from propcli.case.section_tables import segmental_sections
from propcli.case.tables.table import Table
from propcli.errors import RefusalError
from propcli.solver.geometry.blade import Blade
from propcli.solver.geometry.sections import Naca66, Offsets, OffsetSections, Sections
from propcli.solver.geometry.series import SERIES_BLADES
from propcli.solver.propeller.curves import TYPICAL_TEST_REYNOLDS
from propcli.solver.propeller.friction import ReferenceSection, Scale
from propcli.solver.strength.sections import Material

REFERENCE_PITCH_RADIUS = 0.7


@dataclass(frozen=True)
class SeriesMember:
    name: str
    blades: int
    area_ratio: float
    pitch_ratio: float
    correction: str | None  # for scale, where the case names one


@dataclass(frozen=True)
class OpenWaterTest:
    """`diameter` is the tested model's, in m, or None where the case takes it for its own propeller."""

    table: Table
    diameter: float | None
    rps: float | None
    viscosity: float  # of the tank's water
    degree: int | None


@dataclass(frozen=True)
class Sister:
    """A tested propeller whose error the panel method carries over. `rps` is its test's, if known."""

    name: str
    propeller: "Propeller"
    rps: float | None


@dataclass(frozen=True, eq=False)
class Propeller:
    """`keys` are the case's. The other fields differ from them for a propeller that a command has made or scaled."""

    keys: PropellerKeys
    given_diameter: float | None
    hub: float  # over the diameter
    blade: Blade | None
    series: SeriesMember | None
    test: OpenWaterTest | None
    sister: Sister | None = None

    @property
    def hand(self) -> int:
        """1 for right-handed, and −1 for left-handed."""
        return self.keys.hand

    @property
    def roughness(self) -> float:
        return self.keys.roughness

    @property
    def is_outline(self) -> bool:
        return self.keys.is_outline and self.blade is None and self.series is None

    @property
    def is_unsized(self) -> bool:
        return self.keys.is_unsized and self.blade is None and self.series is None

    @property
    def diameter(self) -> float:
        """In m. Refuses a propeller that has none yet."""
        if self.is_unsized:
            raise RefusalError("propeller", "is not sized yet; run `propcli size`, and then this on its sized.yaml")
        if self.given_diameter is None:
            raise RefusalError("propeller.diameter", "is missing; add it, such as `propeller: {diameter: 250 mm}`")
        return self.given_diameter

    def required_blade(self) -> Blade:
        """Refuses a propeller without a geometry, and says why it has none."""
        if self.blade:
            return self.blade
        if self.is_outline:
            raise RefusalError(
                "propeller",
                "has no pitch; add it, or run `propcli optimise-blade`, and then this on its optimised.yaml",
            )
        if self.keys.series and self.diameter:
            raise RefusalError(
                "propeller.series",
                "has curves but no blade, which this needs; choose wageningen-b or mau, or give `radial`",
            )
        raise RefusalError("propeller", "has no geometry, which this needs; add `radial` or `series`")

    def outline(self, pitch_ratio: float) -> Blade:
        """The blade, or one of its outline. A series takes its skew from this pitch."""
        return self.blade or _blade_of(self.keys, pitch_ratio)

    @cached_property
    def section(self) -> ReferenceSection | None:
        """At 0.75R, for corrections of scale."""
        given = self.keys.reference_section
        if given and self.keys.blades and self.test:
            return ReferenceSection(self.keys.blades, given.c_D, given.P_D, given.t_c)
        return ReferenceSection.of(self.blade) if self.blade else None

    @property
    def pitch_ratio(self) -> float:
        """P/D at 0.7R, or NaN without a geometry."""
        return self.blade.at(REFERENCE_PITCH_RADIUS).pitch.item() if self.blade else math.nan

    @property
    def area_ratio(self) -> float | None:
        if self.series:
            return self.series.area_ratio
        return self.blade.area_ratio if self.blade else None

    @property
    def material(self) -> Material | None:
        given = self.keys.material
        if given is None:
            return None
        if isinstance(given, str):
            return Material.named(given)
        return Material(given.density, given.tensile_strength)

    def scale_of_test(self, rps: float | None) -> Scale:
        """At these revolutions, or else at a usual model's Reynolds number."""
        assert self.test is not None
        diameter = self.test.diameter or self.diameter
        usual = TYPICAL_TEST_REYNOLDS * self.test.viscosity / diameter**2
        return Scale(diameter, rps or usual, self.test.viscosity, self.roughness)

    def at_diameter(self, diameter: float) -> "Propeller":
        """The same shape at another size. Its test stays at the size that it had."""
        test = self.test and replace(self.test, diameter=self.test.diameter or self.diameter)
        return replace(self, given_diameter=diameter, test=test)

    def as_member(self, member: SeriesMember, diameter: float) -> "Propeller":
        """This member of a series in its place."""
        blade = None
        if member.name in SERIES_WITH_BLADES:
            blade = SERIES_BLADES[member.name](member.blades, member.area_ratio, member.pitch_ratio)
        hub = SERIES_HUB_RATIOS[member.name]
        return replace(self, given_diameter=diameter, hub=hub, blade=blade, series=member, test=None)

    def with_blade(self, blade: Blade) -> "Propeller":
        """A new blade, which is no longer that of the series or of the test."""
        return replace(self, blade=blade, hub=blade.hub_ratio, series=None, test=None)


def propeller_of(case: Case, keys: PropellerKeys | None = None) -> Propeller:
    """The case's propeller, or that of other keys in the same case."""
    keys = keys or case.propeller
    series = None
    if keys.series and keys.blades and keys.area_ratio and keys.pitch_ratio:
        series = SeriesMember(keys.series, keys.blades, keys.area_ratio, keys.pitch_ratio, keys.scale_correction)
    test = None
    if keys.measured is not None:
        test = OpenWaterTest(
            table=keys.measured,
            diameter=keys.measured_diameter,
            rps=keys.tested_rps,
            viscosity=keys.water_of_test(case.water.properties).viscosity,
            degree=keys.measured_degree,
        )
    return Propeller(
        keys=keys,
        given_diameter=keys.diameter,
        hub=keys.hub,
        blade=_blade_of(keys, keys.pitch_ratio) if keys.has_geometry else None,
        series=series,
        test=test,
        sister=_sister_of(case.solver.anchor) if case.solver.anchor else None,
    )


def _sister_of(parent: AnchorName) -> Sister:
    case: Case = parent.case
    keys = case.propeller
    rps = keys.tested_rps
    open_water = case.group("open_water")
    if not rps and open_water and keys.measured_diameter in (None, keys.diameter):
        rps = open_water.rps
    return Sister(str(parent), propeller_of(case), rps)


def _blade_of(keys: PropellerKeys, pitch_ratio: float | None) -> Blade:
    assert keys.blades is not None
    if keys.shape is None:
        assert keys.series and keys.area_ratio and pitch_ratio
        build = SERIES_BLADES[keys.series]
        return build(keys.blades, keys.area_ratio, pitch_ratio, keys.hub_ratio, keys.thickness_ratio)
    return Blade(
        keys.blades, keys.hub, **vars(keys.shape), rake_is_total=keys.rake == "total", sections=_sections(keys)
    )


def _sections(keys: PropellerKeys) -> Sections:
    assert keys.shape is not None
    if keys.section == NACA66:
        return Naca66()
    offsets = segmental_sections(keys.shape) if isinstance(keys.section, str) else keys.section
    return OffsetSections([Offsets(**vars(section)) for section in offsets])
