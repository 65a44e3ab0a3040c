from typing import Annotated, Self

from pydantic import Field, ValidationInfo, model_validator

from propcli.case.reading import Reading
from propcli.case.schema.base import (
    DIAMETER,
    EDGE_THICKNESS,
    IMMERSION,
    KELLER_ALLOWANCE,
    KELLER_MEANING,
    RPS,
    SHAFT_ANGLE,
    SHIP_SPEED,
    check_edge,
    check_immersion,
    check_revolutions,
    context,
)
from propcli.case.schema.fields import Flag
from propcli.case.schema.open_water import ADVANCE_RATIOS
from propcli.case.schema.points import CONTROLS, OnePointKeys, check_point
from propcli.errors import RefusalError


class CavitationKeys(OnePointKeys):
    OVERRIDES = (*OnePointKeys.OVERRIDES, "immersion", "edge_thickness", "shaft_angle")

    J: Annotated[tuple[float, ...] | None, ADVANCE_RATIOS] = Field(
        default=None,
        description="The advance ratios of the cavitation bucket; by default from heavy load to about zero thrust.",
    )
    speed: Annotated[float | None, SHIP_SPEED] = Field(
        default=None,
        description="The ship's speed. It adds the cavitation round the revolution, in `inflow` if there is one.",
    )
    rps: Annotated[float | None, RPS] = Field(
        default=None,
        description="The propeller's revolutions. With `speed`, give one of `rps`, `thrust` and `power`; "
        "alone, it sets the bucket's Reynolds number.",
    )
    immersion: Annotated[float | None, IMMERSION] = Field(
        default=None, description="The depth of the shaft's axis; by default `propeller.immersion`."
    )
    diameter: Annotated[float | None, DIAMETER] = Field(
        default=None,
        description="The diameter of the ship's propeller, where the geometry is a model's. The water is then the sea.",
    )
    edge_thickness: Annotated[float | None, EDGE_THICKNESS] = Field(
        default=None,
        description="The thickness, on the ship, of a leading edge that is sharp in the drawing; "
        "in place of `propeller.edge_thickness`.",
    )
    keller_k: Annotated[float | None, KELLER_ALLOWANCE] = Field(default=None, description=KELLER_MEANING)
    unsteady: Annotated[bool, Flag()] = Field(
        default=False,
        description="Whether to take the flow round the revolution from the unsteady solution of `blade-rate`.",
    )
    shaft_angle: Annotated[float, SHAFT_ANGLE] = Field(default=0.0, description="The shaft's slope, positive down aft.")

    @model_validator(mode="after")
    def _complete(self, info: ValidationInfo) -> Self:
        has_ship = context(info).has_ship
        if has_ship or self.given("speed", "thrust", "power"):
            check_point(self, "cavitation", self.speed is not None, CONTROLS, may_inherit=has_ship)
        elif self.unsteady or self.shaft_angle:
            raise RefusalError("cavitation.speed", "is missing, and `unsteady` and `shaft_angle` need it; add it")
        return self

    def check(self, reading: Reading, diameter: float | None) -> None:
        diameter = self.diameter or diameter
        check_revolutions(reading, "cavitation.rps", self.rps, diameter)
        check_edge(reading, "cavitation.edge_thickness", self.edge_thickness, diameter)
        check_immersion(reading, "cavitation.immersion", self.immersion, diameter)
