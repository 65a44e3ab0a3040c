from typing import Annotated

from pydantic import Field

from propcli.basics.constants import FLOW_MODELS
from propcli.case.reading import Reading
from propcli.case.schema.anchor import AnchorName, ParentParser
from propcli.case.schema.base import KeyGroup
from propcli.case.schema.fields import Choice, Either, Number, Several, Tabular, looks_numeric
from propcli.case.tables.columns import TableColumn
from propcli.case.tables.table import Table, raise_if

# The keys that each method reads.
METHOD_KEYS = {
    "panel": ("grid", "drag", "model", "wake_pitch", "anchor"),
    "disc": ("grid", "drag", "lift_factor", "wake_pitch", "calibrate"),
    "series": (),
    "measured": (),
}


def _number_or_lift_table(column: str, alias: str, low: float, high: float) -> Either:
    def finish(table: Table, reading: Reading) -> Table:
        table = table.sorted_by("CL")
        outside = (table[column] < low) | (table[column] > high)
        raise_if(table.repeats("CL") + table.faults(column, outside, f"outside {low:g} to {high:g}; correct it"))
        return table

    columns = (TableColumn("CL", aliases=("lift coefficient",)), TableColumn(column, aliases=(alias,)))
    return Either(looks_numeric, Number(low=low, high=high), Tabular(columns, finish))


class SolverKeys(KeyGroup):
    method: Annotated[str | None, Choice(*METHOD_KEYS)] = Field(
        default=None,
        description="The method that gives the propeller's forces. It is by default `panel`, "
        "or a calibrated `disc` in a full survey, or `measured` without a geometry.",
    )
    grid: Annotated[tuple[int, int] | None, Several(Number(low=2, high=10_000, whole=True), 2)] = Field(
        default=None,
        description="The panel method's panels along each side and its strips, by default [15, 10]; "
        "or the disc method's rings and sectors, by default [5, 16].",
    )
    model: Annotated[str, Choice(*FLOW_MODELS)] = Field(
        default=FLOW_MODELS[0], description="The real effects that the panel method adds to potential flow."
    )
    drag: Annotated[float | Table | None, _number_or_lift_table("CD", "drag", 0, 0.2)] = Field(
        default=None,
        description="The sections' drag coefficient, in place of the ITTC's formula. "
        "The disc method also takes a table of it against C_L.",
    )
    lift_factor: Annotated[float | Table, _number_or_lift_table("KV", "lift_factor", 0.3, 2)] = Field(
        default=1.0, description="The disc method's viscous factor on the circulation, K_V."
    )
    wake_pitch: Annotated[
        str | float, Either(looks_numeric, Number(low=0.05, high=10), Choice("initial", "iterated"))
    ] = Field(
        default="initial",
        description="The pitch of the vortex wake. The disc method takes its first estimate or iterates it; "
        "the panel method iterates it or holds it at this pitch over D.",
    )
    anchor: Annotated[AnchorName | None, ParentParser()] = Field(
        default=None,
        description="The case of a sister propeller with a geometry and a test. "
        "The panel method's error on it is carried over to this one.",
    )
    calibrate: Annotated[str | None, Choice("none", "panel", "measured")] = Field(
        default=None,
        description="The open-water curve that the disc method is fitted to. With `method: "
        "disc` the default is `none`.",
    )

    def read_by(self, method: str, *, as_reference: bool = False) -> "SolverKeys":
        """Those of the given keys that reach this method.

        One that two methods read, each in its own sense, reaches only the method that the case was written for.
        """
        others = {key for name, keys in METHOD_KEYS.items() if name != method for key in keys}
        own = self.method in (None, method) and not as_reference
        given = [key for key in self.given(*METHOD_KEYS[method]) if own or key not in others]
        return self.model_construct(**{key: getattr(self, key) for key in given})
