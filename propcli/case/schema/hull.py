from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, model_validator

from propcli.basics.constants import HULL_GRID
from propcli.case import tank_tables
from propcli.case.mesh_file import MeshFile, MeshParser
from propcli.case.reading import Reading
from propcli.case.schema.base import LONGEST_HULL, KeyGroup
from propcli.case.schema.fields import Choice, Number, Several, Tabular, looks_numeric, scalar
from propcli.case.tables.table import Table
from propcli.case.units import LENGTH
from propcli.errors import RefusalError

MESH_KEYS = ("draught", "shaft_height", "unit", "up", "panels")
PROFILE_KEYS = ("grid", "measured_pressure")


class UnitParser(Number):
    def parse(self, value: Any, reading: Reading) -> float:
        return super().parse(value if looks_numeric(value) else f"1 {scalar(value)}", reading)

    def json_schema(self) -> dict[str, Any]:
        return {"type": ["number", "string"]}


class HullKeys(KeyGroup):
    profile: Annotated[Table | None, Tabular(tank_tables.PROFILE_COLUMNS, tank_tables.checked_profile)] = Field(
        default=None, description="The outline of a body of revolution, with x running aft."
    )
    mesh: Annotated[MeshFile | None, MeshParser()] = Field(
        default=None, description="An STL or OBJ file of a ship's hull, or of one side of it, in place of `profile`."
    )
    propeller_x: Annotated[float, Number(LENGTH, -1e4, 1e4)] = Field(
        description="The propeller's place on the profile's x, or in metres on the mesh's longest axis. "
        "The nearer end of a mesh is its stern."
    )
    draught: Annotated[float | None, Number(LENGTH, 1e-3, 2000)] = Field(
        default=None, description="The height of the waterline above the mesh's lowest point."
    )
    shaft_height: Annotated[float | None, Number(LENGTH, -20, 100)] = Field(
        default=None, description="The height of the shaft's axis above the mesh's lowest point."
    )
    unit: Annotated[float, UnitParser(LENGTH, 1e-9, 1e3)] = Field(
        default=1.0,
        description="The length of one of the mesh's units, or a word such as `mm`. It may scale a ship to its model.",
    )
    up: Annotated[str, Choice("+z", "-z", "+y", "-y", "+x", "-x", "z", "y", "x")] = Field(
        default="+z", description="The mesh's axis that points upward."
    )
    panels: Annotated[int, Number(low=200, high=20_000, whole=True)] = Field(
        default=2000, description="About how many panels are to cover one side of the mesh."
    )
    loadings: Annotated[tuple[float, ...], Several(Number(low=0.001, high=100))] = Field(
        default=(0.5, 1.0, 2.0, 4.0),
        description="The thrust loadings C_T at which the hull's thrust deduction is computed.",
    )
    grid: Annotated[tuple[int, int], Several(Number(low=12, high=20_000, whole=True), 2)] = Field(
        default=HULL_GRID, description="The number of bands along a body of revolution, and of sectors round it."
    )
    measured_pressure: Annotated[Table | None, Tabular(tank_tables.PRESSURE_COLUMNS, tank_tables.checked_pressure)] = (
        Field(default=None, description="The pressure that was measured on the bare hull, to compare with.")
    )

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        if len(self.given("profile", "mesh")) != 1:
            raise RefusalError("hull", "needs either `profile` or `mesh`; give one")
        for name in self.given(*(PROFILE_KEYS if self.mesh else MESH_KEYS)):
            raise RefusalError(f"hull.{name}", f"does not go with `{'mesh' if self.mesh else 'profile'}`; remove it")
        for name in MESH_KEYS[:2] if self.mesh else ():
            if not self.given(name):
                raise RefusalError(f"hull.{name}", "is missing; add it, from the mesh's lowest point")
        return self

    def check(self, reading: Reading, diameter: float | None) -> None:
        if self.profile is None:
            return
        length = np.ptp(self.profile["x"])
        if length > LONGEST_HULL or (diameter and length > 1000 * diameter):
            reading.reject("hull.profile", f"is {length:g} m long; if it is in millimetres, head it `x [mm]`, `r [mm]`")
        elif abs(self.propeller_x - self.profile["x"][-1]) > 2 * length:
            reading.warn(
                "disc-far-from-stern",
                "hull.propeller_x",
                f"is {self.propeller_x:g} m, far from the stern; check its unit",
            )
