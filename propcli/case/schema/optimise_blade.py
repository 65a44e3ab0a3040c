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
        description="The thrust to design for. "
        "Without `ship` it is by default T₀ (1 − t)/(1 − t − Δt), with T₀ the original's in uniform flow.",
    )
    thrust_deduction: Annotated[float, THRUST_DEDUCTION] = Field(
        default=0.0, description="The hull's thrust deduction t, without fins."
    )
    added_thrust_deduction: Annotated[float, Number(low=-0.25, high=0.25)] = Field(
        default=0.0, description="The thrust deduction Δt that fins ahead of the propeller add."
    )
    vary: Annotated[tuple[str, ...], Varied(Choice(*CURVES))] = Field(
        default=CURVES[:2],
        description="The curves that the search may change. "
        "The chord needs `propeller.immersion`, and the thickness `propeller.material`.",
    )
    start: Annotated[str | None, Choice("given", "design")] = Field(
        default=None,
        description="The blade that the search starts from. "
        "`design` first shapes one for the duty, and is the default where there is no pitch.",
    )
    tip_unloading: Annotated[float, Number(low=0, high=0.5)] = Field(
        default=0.0, description="The share by which the tip's circulation falls short of that of least loss."
    )
    optimiser: Annotated[str, Choice("gradient", "ga")] = Field(
        default="gradient",
        description="The search: `gradient` is the fast one, and `ga` is the genetic algorithm of Arakawa et al.",
    )
    seed: Annotated[int, _count(0, 2**32 - 1)] = Field(
        default=1, description="The seed of the search's random numbers. The same seed gives the same blade."
    )
    control_radii: Annotated[tuple[float, ...] | None, Several(Number(low=0, high=1))] = Field(
        default=None, description="The rising r/R at which the curves vary; by default the root, 0.5 and the tip."
    )
    pitch_bounds: Annotated[Bounds, _bounds(*PITCH_LIMITS)] = Field(
        default=None,
        description="The bounds of P/D as [lower, upper], for all the control radii or for each; "
        "by default those of Arakawa et al., scaled to this pitch.",
    )
    camber_bounds: Annotated[Bounds, _bounds(*CAMBER_LIMITS)] = Field(
        default=None,
        description="The bounds of f/c as [lower, upper], for all the control radii or for each; "
        "by default those of Arakawa et al.",
    )
    chord_bounds: Annotated[Bounds, _bounds(0.3, 3)] = Field(
        default=(0.8, 1.25),
        description="The bounds of the factor on the given chord as [lower, upper], "
        "for all the control radii or for each.",
    )
    tip_thickness: Annotated[float, Number(low=0.0005, high=0.02)] = Field(
        default=0.003, description="The least t/D, where thickness varies."
    )
    allowable_stress: Annotated[float | None, Number(PRESSURE, 1e5, 3e9)] = Field(
        default=None,
        description="The greatest stress that a blade may have; "
        "by default a tenth of its alloy's tensile strength, which is no class rule.",
    )
    face_constraint: Annotated[bool, Flag()] = Field(
        default=True, description="Whether to forbid suction on the first two face panels of the 15 × 10 grid."
    )
    back_margin: Annotated[float | str, Either(looks_numeric, Number(low=-1, high=0.9), Choice("original"))] = Field(
        default=0.1,
        description="The share of the cavitation number that is kept in reserve on the back; "
        "it needs `propeller.immersion`. `original` asks only for no more cavitation than the original has.",
    )
    keller_k: Annotated[float | None, KELLER_ALLOWANCE] = Field(default=None, description=KELLER_MEANING)
    starts: Annotated[int, _count(1, 100)] = Field(
        default=1,
        description="The number of blades that the gradient search starts from. Those after the first are random.",
    )
    population: Annotated[int, _count(4, 2000)] = Field(
        default=GENETIC_POPULATION, description="The number of blades in the genetic algorithm's population."
    )
    crossovers: Annotated[int, _count(1, 500)] = Field(
        default=GENETIC_CROSSOVERS,
        description="The number of pairs of children in each generation of the genetic algorithm.",
    )
    evaluations: Annotated[int, _count(10, 1_000_000)] = Field(
        default=GENETIC_EVALUATIONS, description="About how many blades the genetic algorithm solves before it stops."
    )
    thrust_penalty: Annotated[float, Number(low=1.5, high=100)] = Field(
        default=3.0,
        description="The penalty k in the fitness exp(−k ΔT/T)/Q. The value 1 of Arakawa et al. "
        "lets the thrust collapse.",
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
