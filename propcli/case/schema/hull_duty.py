"""The keys in which `ship`, `size` and `powering` describe a hull."""

from typing import Annotated, ClassVar

import numpy as np
from pydantic import Field

from propcli.case.reading import Reading
from propcli.case.schema.base import THRUST_DEDUCTION, KeyGroup
from propcli.case.schema.fields import Either, Number, Tabular, Text, looks_numeric
from propcli.case.tables.columns import TableColumn
from propcli.case.tables.table import Table, raise_if
from propcli.case.tank_tables import CONFIGURATION
from propcli.case.units import FORCE, POWER, SPEED

WAKE = Number(low=-0.3, high=0.8)
ROTATIVE = Number(low=0.7, high=1.3)
SHAFTS = Number(low=1, high=4, whole=True)
HULL_KEYS = ("resistance", "configuration", "wake_fraction", "thrust_deduction", "eta_R", "shafts", "sea_margin")
COLUMNS = (
    TableColumn("speed", SPEED, ("Vs", "ship speed")),
    TableColumn("V", SPEED, required=False, instead_of=("speed",), scaled={"knots": SPEED.units["kn"]}),
    TableColumn("R", FORCE, ("resistance", "RT", "RTS", "total resistance")),
    TableColumn("PE", POWER, ("effective power", "EHP"), required=False, instead_of=("R",)),
    TableColumn("w", aliases=("wake fraction", "wTS", "wS"), required=False),
    TableColumn("t", aliases=("thrust deduction",), required=False),
    TableColumn("eta_R", aliases=("relative rotative efficiency",), required=False),
    TableColumn("shafts", required=False),
    CONFIGURATION,
)


def _checked(table: Table, reading: Reading) -> Table:
    speed = table.one_of("speed", "V")
    force = table.one_of("R", "PE")
    table = table.rows((table[speed] != 0) | (table[force] != 0) | (len(table) == 1))
    problems = [
        p for name in (speed, force) for p in table.faults(name, table[name] <= 0, "but must be positive; correct it")
    ]
    for name, limits in (("w", WAKE), ("t", THRUST_DEDUCTION), ("eta_R", ROTATIVE)):
        outside = (table.get(name, np.nan) < limits.low) | (table.get(name, np.nan) > limits.high)
        problems += table.faults(name, outside, f"outside {limits.low:g} to {limits.high:g}; for percent head it [%]")
    raise_if(problems)
    resistance = table["R"] if force == "R" else table["PE"] / table[speed]
    return table.with_columns(speed=table[speed], R=resistance).sorted_by("speed")


class ResistanceKeys(KeyGroup):
    resistance: Annotated[
        float | Table | None, Either(looks_numeric, Number(FORCE, 1e-6), Tabular(COLUMNS, _checked))
    ] = Field(
        default=None,
        description="The ship's resistance in calm water: "
        "a table, whose speed may be headed V, or one force at `speed`.",
    )
    configuration: Annotated[str | None, Text()] = Field(
        default=None, description="Picks the rows of the table of resistance; by default those of the condition's name."
    )
    wake_fraction: Annotated[float | None, WAKE] = Field(
        default=None,
        description="The ship's effective wake w; by default that in the table of resistance, else that of `inflow`.",
    )
    thrust_deduction: Annotated[float | None, THRUST_DEDUCTION] = Field(
        default=None, description="The thrust deduction t; by default that in the table of resistance, or 0."
    )
    eta_R: Annotated[float | None, ROTATIVE] = Field(
        default=None, description="The relative rotative efficiency; by default that in the table of resistance, or 1."
    )
    sea_margin: Annotated[float, Number(low=0, high=1)] = Field(
        default=0.0, description="The share that wind, waves and fouling add to the resistance."
    )


class HullDutyKeys(ResistanceKeys):
    OVERRIDES: ClassVar[tuple[str, ...]] = HULL_KEYS

    shafts: Annotated[int | None, SHAFTS] = Field(
        default=None, description="The number of shafts; by default that in the table of resistance, or 1."
    )
