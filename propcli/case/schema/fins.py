"""The fins round a propeller. Places are from the disc's centre: x aft, y to starboard and z up."""

from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from propcli.case.reading import Reading
from propcli.case.schema.base import KeyGroup
from propcli.case.schema.fields import Flag, Number, Several
from propcli.case.units import ANGLE, LENGTH
from propcli.errors import RefusalError

PLACE = Number(LENGTH, -1e4, 1e4)
CHORD = Several(Number(LENGTH, 1e-4, 1e4))
THICKNESS = Number(low=0, high=0.4)
MAX_LIFT = Number(low=0.1, high=3)
MOST_FINS = 16
MOST_RUDDERS = 4
NEAREST_FINS = 5.0  # degrees
FARTHEST = 3.0  # over D
SMALLEST = 0.01  # over D


class FinGroup(KeyGroup):
    x: Annotated[float, PLACE] = Field(description="How far the leading edge lies aft of the propeller's centre.")
    chord: Annotated[tuple[float, ...], CHORD] = Field(
        description="The chord, as one value or as a pair: "
        "[root, tip] for a stator's fins, and [bottom, top] for a rudder."
    )
    max_lift: Annotated[float, MAX_LIFT] = Field(
        default=1.0, description="The lift coefficient at which a section stalls."
    )

    @property
    def chords(self) -> tuple[float, float]:
        return self.chord[0], self.chord[-1]

    def _check_sizes(self, part: str, reading: Reading, diameter: float | None, *names: str) -> None:
        if len(self.chord) > 2:
            reading.reject(f"{part}.chord", "lists more than two values; give one, or one for each end")
        for name in self.given("x", "chord", *names) if diameter else ():
            size = np.abs(getattr(self, name)).max()
            if diameter and (size > FARTHEST * diameter or (name == "chord" and size < SMALLEST * diameter)):
                reading.reject(f"{part}.{name}", f"is {size:g} m, out of proportion to the propeller; check its unit")


class StatorKeys(FinGroup):
    fins: Annotated[int | None, Number(low=1, high=MOST_FINS, whole=True)] = Field(
        default=None, description="The number of fins, which are spaced evenly from the top."
    )
    positions: Annotated[tuple[float, ...] | None, Several(Number(ANGLE, -360, 360))] = Field(
        default=None,
        description="The angle θ of each fin from the top, clockwise seen from astern, in place of `fins`.",
    )
    angle: Annotated[tuple[float, ...], Several(Number(ANGLE, -45, 45))] = Field(
        description="The angle of the zero-lift line, for all the fins or for each. "
        "It is positive for swirl against the rotation."
    )
    root_radius: Annotated[float | None, Number(LENGTH, 1e-4, 1e4)] = Field(
        default=None, description="The radius of the fins' roots; by default the hub's."
    )
    tip_radius: Annotated[float | None, Number(LENGTH, 1e-4, 1e4)] = Field(
        default=None, description="The radius of the fins' tips; by default the propeller's."
    )
    thickness_ratio: Annotated[float, THICKNESS] = Field(
        default=0.12, description="The fins' thickness over their chord."
    )
    already_counted: Annotated[bool, Flag()] = Field(
        default=False,
        description="Whether the case's w, t, η_R and `inflow` already hold the stator's effect, "
        "as after a test with it.",
    )

    @property
    def thetas(self) -> tuple[float, ...]:
        return self.positions or tuple(np.linspace(0, 360, self.fins or 0, endpoint=False).tolist())

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if len(self.given("fins", "positions")) != 1 and self.fins != len(self.positions or ()):
            raise RefusalError("stator", "needs either `fins` or `positions`; give one")
        thetas = np.sort(np.mod(self.thetas, 360))
        if len(thetas) > MOST_FINS or np.diff(thetas, append=thetas[0] + 360).min() < NEAREST_FINS:
            raise RefusalError(
                "stator.positions", f"must be at most {MOST_FINS} fins, {NEAREST_FINS:g}° or more apart; correct them"
            )
        if len(self.angle) not in (1, len(thetas)):
            raise RefusalError(
                "stator.angle", f"lists {len(self.angle)} values for {len(thetas)} fins; give one, or one each"
            )
        if self.x + max(self.chord) >= 0:
            raise RefusalError(
                "stator.x", "puts the trailing edge at or behind the disc; x is the leading edge's, and negative ahead"
            )
        return self

    def check(self, reading: Reading, diameter: float | None) -> None:
        self._check_sizes("stator", reading, diameter, "root_radius", "tip_radius")


class RudderKeys(FinGroup):
    z: Annotated[tuple[float, float], Several(PLACE, 2)] = Field(
        description="The heights of the rudder's [bottom, top] above the shaft."
    )
    y: Annotated[tuple[float, ...], Several(PLACE)] = Field(
        default=(0.0,), description="The rudder's place to starboard of the shaft, or a list for twin rudders."
    )
    thickness_ratio: Annotated[float, THICKNESS] = Field(
        default=0.15, description="The rudder's thickness over its chord."
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.x <= 0:
            raise RefusalError("rudder.x", "puts the leading edge at or ahead of the disc; x is positive aft")
        if self.z[1] - self.z[0] < 0.1 * max(self.chord):
            raise RefusalError("rudder.z", "must be [bottom, top], with the top the greater; correct it")
        if len(self.y) > MOST_RUDDERS or np.diff(np.sort(self.y)).min(initial=np.inf) < max(
            0.2, self.thickness_ratio
        ) * max(self.chord):
            raise RefusalError(
                "rudder.y", f"must be at most {MOST_RUDDERS} rudders, a fifth of a chord or more apart; correct it"
            )
        return self

    def check(self, reading: Reading, diameter: float | None) -> None:
        self._check_sizes("rudder", reading, diameter, "y", "z")
