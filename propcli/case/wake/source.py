"""Reading `inflow`: its options, and its table or matrices as one long table."""

from dataclasses import dataclass, replace
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from propcli.basics.array import Array
from propcli.case.document import Scalar
from propcli.case.readers.openfoam import read_openfoam_wake
from propcli.case.readers.propan import read_propan
from propcli.case.reading import Reading
from propcli.case.schema.base import SHIP_SPEED, KeyGroup
from propcli.case.schema.fields import Choice, Either, Flag, Number, Parser, Tabular, looks_numeric
from propcli.case.tables.columns import TableColumn
from propcli.case.tables.matrix import read_matrix
from propcli.case.tables.read import read_table
from propcli.case.tables.source import table_file
from propcli.case.tables.table import Table, raise_if
from propcli.case.units import ANGLE, LENGTH
from propcli.case.wake.columns import COMPONENTS, HARMONICS, WAKE
from propcli.errors import CaseError

ORIGINS = {"top": 0.0, "starboard": 90.0, "bottom": 180.0, "port": 270.0}
HIGHEST_ORDER = 90
SYNTHESIS_ANGLES = np.arange(0, 360, 0.25)


class ShaftKeys(KeyGroup):
    y: Annotated[float, Number(LENGTH, -1e3, 1e3)] = Field(
        default=0.0, description="The shaft's place across the ship, in the table's coordinates."
    )
    z: Annotated[float, Number(LENGTH, -1e3, 1e3)] = Field(
        default=0.0, description="The shaft's height, in the table's coordinates."
    )


class InflowOptions(KeyGroup):
    kind: Annotated[str | None, Choice("nominal", "effective")] = Field(
        default=None,
        description="With `ship`, a nominal wake (the default) is scaled to the ship's w, "
        "and an effective one never is.",
    )
    symmetric: Annotated[bool, Flag()] = Field(
        default=False, description="Whether the table holds one side of the wake, which is to be mirrored."
    )
    angle_origin: Annotated[str | float, Either(looks_numeric, Number(ANGLE, -360, 360), Choice(*ORIGINS))] = Field(
        default="top", description="Where the table's θ is zero; an angle is clockwise from the top."
    )
    angle_sense: Annotated[str, Choice("clockwise", "anticlockwise")] = Field(
        default="clockwise", description="The sense in which the table's θ and `vt` are positive, seen from astern."
    )
    reference_speed: Annotated[float | None, SHIP_SPEED] = Field(
        default=None,
        description="The ship's speed in the survey, where the table holds speeds (in m/s unless it says otherwise) "
        "and not fractions.",
    )
    shaft: ShaftKeys | None = Field(default=None, description="Where the shaft is in the table's y and z.")
    plane_x: Annotated[float | None, Number(LENGTH, -1e4, 1e4)] = Field(
        default=None, description="The x of the plane to read, where the table holds several."
    )
    x_axis: Annotated[str, Choice("aft", "forward")] = Field(
        default="aft",
        description="Which way the table's x points. With `forward`, its y is to port and its vx is negative.",
    )

    @property
    def sense(self) -> int:
        return 1 if self.angle_sense == "clockwise" else -1


@dataclass(frozen=True)
class InflowSource:
    table: Table
    options: InflowOptions

    def model_dump(self, **options: Any) -> dict[str, Any]:
        return self.options.model_dump(**options)


class InflowParser(Parser):
    def parse(self, value: Any, reading: Reading) -> InflowSource:
        names = InflowOptions.model_fields
        given = {key: item for key, item in value.items() if key in names} if isinstance(value, dict) else {}
        rest = {key: item for key, item in value.items() if key not in given} if given else value
        options = InflowOptions.model_validate(given, context=reading)
        components = {column.name: column for column in COMPONENTS}
        if isinstance(rest, Scalar) and looks_numeric(rest):
            rest = {Scalar("vx", rest.place, rest.key): rest}
        if (
            isinstance(rest, dict)
            and rest
            and all(k in components and not isinstance(v, list) for k, v in rest.items())
        ):
            table = _by_component(rest, components, reading)
        else:
            table = read_table(rest, WAKE, reading, names)
        has_harmonics = any(column.name in table for column in HARMONICS[1:])
        return InflowSource(_synthesised(table) if has_harmonics else table, options)

    def json_schema(self) -> dict[str, Any]:
        options = InflowOptions.model_json_schema()["properties"] | {"shaft": ShaftKeys.model_json_schema()}
        name, in_file, inline = Tabular(()).json_schema()["anyOf"]
        in_file["properties"] |= options
        matrices = {column.name: {"anyOf": [name, in_file, {"type": "number"}]} for column in COMPONENTS}
        by_component = {"type": "object", "properties": options | matrices, "additionalProperties": False}
        return {"anyOf": [name, {"type": "number"}, in_file, inline | {"properties": options}, by_component]}

    def describe(self) -> str:
        return "TABLE, a matrix file for each component, or a number for each"


def _by_component(given: dict[Scalar, Any], components: dict[str, TableColumn], reading: Reading) -> Table:
    """Each a number for a uniform wake, or each a matrix."""
    numbers = [key for key, item in given.items() if looks_numeric(item)]
    if len(numbers) == len(given):
        uniform = read_table({key: [item] for key, item in given.items()}, WAKE, reading).rows(np.zeros(2, dtype=int))
        return replace(uniform.with_columns(r_R=np.array([0.0, 1.0])), facts={"uniform": "yes"})
    if numbers:
        raise ValueError(f"gives {numbers[0]} as a number and the rest as files; give a matrix for each")
    sources = {key: table_file(item) for key, item in given.items()}
    matrices = []
    for key, source in sources.items():
        if source is None:
            raise ValueError(f"gives {key} inline; a matrix must be a file")
        text = source.contents(reading)
        one_file = key in ("vx", "w") and all(other and other.file == source.file for other in sources.values())
        if one_file and isinstance(text, str) and not source.window:
            readers = {"vx": read_propan, "w": read_openfoam_wake}
            if readers[key](text, source.name(reading), None):
                return read_table(given[key], WAKE, reading)
        matrices.append(read_matrix(source, components[key], reading))
    return _joined(matrices)


def _joined(matrices: list[Table]) -> Table:
    first, *others = (table.rows(np.lexsort((table["theta_deg"], table["r_R"]))) for table in matrices)
    columns = dict(first.columns)
    for table in others:
        if not all(np.array_equal(table[name], first[name]) for name in ("r_R", "theta_deg")):
            raise CaseError(f"{table.source}: has other radii or angles than {first.source}; give each the same")
        columns |= table.columns
    return replace(first, columns=columns)


def _synthesised(table: Table) -> Table:
    """Harmonics, as cos and sin or as amplitude × cos(order × θ − phase), sampled finely round each radius."""
    order = table[table.one_of("harmonic")]
    radius_name = table.one_of("r_R", "r")
    bad = (order < 0) | (order > HIGHEST_ORDER) | (order % 1 != 0)
    raise_if(table.faults("harmonic", bad, f"but must be a whole number from 0 to {HIGHEST_ORDER}; correct it"))
    radii, first, ring = np.unique(table[radius_name], return_index=True, return_inverse=True)
    counts = np.zeros((len(radii), HIGHEST_ORDER + 1), dtype=int)
    np.add.at(counts, (ring, order.astype(int)), 1)
    raise_if(
        table.faults("harmonic", counts[ring, order.astype(int)] > 1, "given twice at this radius; keep one")
        + table.faults(radius_name, counts[ring, 0] == 0, "which has no harmonic 0; add the mean at this radius")
    )
    columns = {radius_name: np.repeat(radii, len(SYNTHESIS_ANGLES)), "theta_deg": np.tile(SYNTHESIS_ANGLES, len(radii))}
    units = {}
    waves = np.exp(1j * np.outer(np.arange(HIGHEST_ORDER + 1), np.radians(SYNTHESIS_ANGLES)))
    for name in (column.name for column in COMPONENTS):
        amplitude: Array
        if f"{name}_cos" in table or f"{name}_sin" in table:
            amplitude = table.get(f"{name}_cos") - 1j * table.get(f"{name}_sin")
        elif f"{name}_amplitude" in table:
            phase = np.radians(table[table.one_of(f"{name}_phase")])
            amplitude = table[f"{name}_amplitude"] * np.exp(-1j * phase)
        else:
            continue
        spectrum = np.zeros(counts.shape, dtype=complex)
        spectrum[ring, order.astype(int)] = amplitude
        columns[name] = (spectrum @ waves).real.ravel()
        units[name] = max(table.units.get(f"{name}_{part}", "") for part in ("cos", "sin", "amplitude"))
    return Table(
        table.source, columns, [table.places[row] for row in first for _ in SYNTHESIS_ANGLES], units, facts=table.facts
    )
