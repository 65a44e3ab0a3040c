from typing import Annotated, Any, Self

from pydantic import Field, ValidationInfo, model_validator

from propcli.basics.constants import (
    CAMBER_LIMITS,
    GENETIC_CROSSOVERS,
    GENETIC_EVALUATIONS,
    GENETIC_POPULATION,
    PITCH_LIMITS,
)
from propcli.case.reading import Reading
from propcli.case.schema.base import (
    KELLER_ALLOWANCE,
    KELLER_MEANING,
    RPS,
    SHIP_SPEED,
    THRUST_DEDUCTION,
    KeyGroup,
    check_revolutions,
    context,
)
from propcli.case.schema.fields import Choice, Either, Flag, Number, Several, looks_numeric
from propcli.case.units import FORCE, PRESSURE, SPEED
from propcli.errors import RefusalError

Bounds = tuple[float, float] | tuple[tuple[float, float], ...] | None
MOST_RADII = 12
CURVES = ("pitch", "camber", "chord", "thickness")


class Varied(Several):
    """May be empty."""

    def parse(self, value: Any, reading: Reading) -> tuple[Any, ...]:
        for word in value if isinstance(value, list) else [value]:
            if str(word).casefold() in ("skew", "rake"):
                raise ValueError(
                    f"holds {word}, which cannot vary: the method finds gains in it that no test supports, and beam "
                    "theory cannot judge the stress. Set it by hand, and compare with `propcli blade-rate`"
                )
        return () if value == [] else super().parse(value, reading)

    def json_schema(self) -> dict[str, Any]:
        return {"anyOf": [super().json_schema(), {"type": "array", "maxItems": 0}]}


def _bounds(low: float, high: float) -> Either:
    pair = Several(Number(low=low, high=high), 2)
    return Either(
        lambda value: not (isinstance(value, list) and any(isinstance(v, list) for v in value)), pair, Several(pair)
    )


def _count(low: int, high: int) -> Number:
    return Number(low=low, high=high, whole=True)


class OptimiseBladeKeys(KeyGroup):
    OVERRIDES = ("speed", "rps", "thrust", "thrust_deduction")

    speed: Annotated[float | None, Number(SPEED, 0.001, SHIP_SPEED.high)] = Field(
        default=None, description="The ship's speed."
    )
    rps: Annotated[float | None, RPS] = Field(default=None, description="The revolutions to design for.")
    thrust: Annotated[float | None, Number(FORCE, 1e-6)] = Field(
        default=None,
        description="The target; by default T₀ (1 − t)/(1 − t − Δt), with T₀ the original's in uniform flow.",
    )
    thrust_deduction: Annotated[float, THRUST_DEDUCTION] = Field(default=0.0, description="t.")
    added_thrust_deduction: Annotated[float, Number(low=-0.25, high=0.25)] = Field(
        default=0.0, description="Δt, of the fins."
    )
    vary: Annotated[tuple[str, ...], Varied(Choice(*CURVES))] = Field(
        default=CURVES[:2], description="Chord needs `propeller.immersion`, and thickness `propeller.material`."
    )
    start: Annotated[str | None, Choice("given", "design")] = Field(
        default=None, description="`design` shapes a blade for the duty first; the default where there is no pitch."
    )
    tip_unloading: Annotated[float, Number(low=0, high=0.5)] = Field(
        default=0.0, description="The share by which the tip's circulation falls short of that of least loss."
    )
    optimiser: Annotated[str, Choice("gradient", "ga")] = Field(
        default="gradient", description="The fast search, or the paper's."
    )
    seed: Annotated[int, _count(0, 2**32 - 1)] = Field(default=1, description="One seed gives one answer.")
    control_radii: Annotated[tuple[float, ...] | None, Several(Number(low=0, high=1))] = Field(
        default=None, description="Rising r/R at which the curves vary; by default the root, 0.5 and the tip."
    )
    pitch_bounds: Annotated[Bounds, _bounds(*PITCH_LIMITS)] = Field(
        default=None, description="P/D as [lower, upper], for all radii or for each; by default the paper's, scaled."
    )
    camber_bounds: Annotated[Bounds, _bounds(*CAMBER_LIMITS)] = Field(default=None, description="f/c, likewise.")
    chord_bounds: Annotated[Bounds, _bounds(0.3, 3)] = Field(
        default=(0.8, 1.25), description="Factors on the given chord, likewise."
    )
    tip_thickness: Annotated[float, Number(low=0.0005, high=0.02)] = Field(
        default=0.003, description="The least t/D, where thickness varies."
    )
    allowable_stress: Annotated[float | None, Number(PRESSURE, 1e5, 3e9)] = Field(
        default=None, description="By default a tenth of the material's tensile strength. It is no class rule."
    )
    face_constraint: Annotated[bool, Flag()] = Field(
        default=True, description="No suction on the first two face panels of the 15 × 10 grid."
    )
    back_margin: Annotated[float | str, Either(looks_numeric, Number(low=-1, high=0.9), Choice("original"))] = Field(
        default=0.1,
        description="With `propeller.immersion`: the share of the cavitation number kept in "
        "reserve; `original` asks only for no more cavitation than the original has.",
    )
    keller_k: Annotated[float | None, KELLER_ALLOWANCE] = Field(default=None, description=KELLER_MEANING)
    starts: Annotated[int, _count(1, 100)] = Field(default=1, description="Gradient: the further ones are random.")
    population: Annotated[int, _count(4, 2000)] = Field(default=GENETIC_POPULATION, description="GA.")
    crossovers: Annotated[int, _count(1, 500)] = Field(
        default=GENETIC_CROSSOVERS, description="GA: pairs of children in a generation."
    )
    evaluations: Annotated[int, _count(10, 1_000_000)] = Field(
        default=GENETIC_EVALUATIONS, description="GA: it stops after about this many."
    )
    thrust_penalty: Annotated[float, Number(low=1.5, high=100)] = Field(
        default=3.0, description="k in the fitness exp(−k ΔT/T)/Q; the paper's 1 lets the thrust collapse."
    )

    @model_validator(mode="after")
    def _consistent(self, info: ValidationInfo) -> Self:
        for name in ("speed", "rps"):
            if not (self.given(name) or context(info).has_ship):
                context(info).reject(f"optimise_blade.{name}", "is missing; add it")
        radii = self.control_radii
        if radii and not (2 <= len(radii) <= MOST_RADII and list(radii) == sorted(set(radii))):
            raise RefusalError("optimise_blade.control_radii", f"must be 2 to {MOST_RADII} rising values; correct them")
        if self.vary and "pitch" not in self.vary:
            raise RefusalError("optimise_blade.vary", "must hold pitch, which meets the thrust; add it")
        return self

    def check(self, reading: Reading, diameter: float | None) -> None:
        check_revolutions(reading, "optimise_blade.rps", self.rps, diameter)
