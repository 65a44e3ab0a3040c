from typing import Annotated, Self

from pydantic import Field, model_validator

from propcli.case.reading import Reading
from propcli.case.schema.base import DIAMETER, KELLER_ALLOWANCE, RPS, SHAFT_ANGLE, SHIP_SPEED, check_revolutions
from propcli.case.schema.fields import Flag, Number
from propcli.case.schema.open_water import ADVANCE_RATIOS
from propcli.case.schema.points import OnePointKeys, OperatingPoint
from propcli.case.units import LENGTH
from propcli.errors import RefusalError

THICKEST_EDGE = 0.02  # over D


class CavitationKeys(OnePointKeys):
    J: Annotated[tuple[float, ...] | None, ADVANCE_RATIOS] = Field(
        default=None, description="Of the bucket; by default from heavy load to about zero thrust."
    )
    speed: Annotated[float | None, SHIP_SPEED] = Field(
        default=None, description="Of the ship; adds the pattern round the revolution, in `inflow` if there is one."
    )
    rps: Annotated[float | None, RPS] = Field(
        default=None, description="With `speed`, give one of these three. Alone, it sets the bucket's Reynolds number."
    )
    immersion: Annotated[float | None, Number(LENGTH, 0, 2000)] = Field(
        default=None, description="Depth of the shaft's axis; by default `propeller.immersion`."
    )
    diameter: Annotated[float | None, DIAMETER] = Field(
        default=None, description="The ship's, for a model's geometry. The water is then the sea."
    )
    edge_thickness: Annotated[float | None, Number(LENGTH, 1e-6, 0.2)] = Field(
        default=None, description="Of a leading edge that is drawn sharp, at that diameter; by default 0.002 D."
    )
    keller_k: Annotated[float, KELLER_ALLOWANCE] = Field(default=0.2, description="Keller's allowance.")
    unsteady: Annotated[bool, Flag()] = Field(
        default=False, description="Takes the flow round the revolution from the solution of `blade-rate`."
    )
    shaft_angle: Annotated[float, SHAFT_ANGLE] = Field(default=0.0, description="Positive where it slopes down aft.")

    @property
    def operating_point(self) -> OperatingPoint | None:
        return self.point("cavitation") if self.given("speed", "thrust", "power") else None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.operating_point is None and (self.unsteady or self.shaft_angle):
            raise RefusalError("cavitation.speed", "is missing, and `unsteady` and `shaft_angle` need it; add it")
        return self

    def check(self, reading: Reading, diameter: float | None) -> None:
        diameter = self.diameter or diameter
        check_revolutions(reading, "cavitation.rps", self.rps, diameter)
        if diameter and (self.edge_thickness or 0) > THICKEST_EDGE * diameter:
            reading.reject(
                "cavitation.edge_thickness", f"is {self.edge_thickness:g} m, too thick for an edge; check its unit"
            )
        if diameter and self.immersion is not None and self.immersion < diameter / 2:
            reading.warn(
                "tips-out-of-water",
                "cavitation.immersion",
                "is less than the radius; a blade out of the water is not modelled",
            )
