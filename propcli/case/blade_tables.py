"""The table of a blade's radial geometry."""

from dataclasses import dataclass, replace

import numpy as np

from propcli.basics.array import Array
from propcli.basics.constants import MAX_THICKNESS_RATIO
from propcli.case.drawing import as_ratios
from propcli.case.readers.openprop import read_openprop
from propcli.case.reading import Reading
from propcli.case.tables.columns import TableColumn
from propcli.case.tables.curves import strays
from propcli.case.tables.kind import SuspectColumn, TableKind
from propcli.case.tables.table import Table, raise_if
from propcli.case.units import ANGLE, LENGTH, Quantity
from propcli.errors import CaseError

EDGE_WORDS = [(start, end) for start in ("", "to ", "distance to ", "dist to ", "x") for end in ("", " distance")]
RADIUS = TableColumn("r_R", aliases=("radius ratio", "r/R0", "r/Rp", "radius/R"))


def _ratio(name: str, *aliases: str, instead_of: tuple[str, ...] = (), required: bool = False) -> TableColumn:
    return TableColumn(name, aliases=aliases, required=required, blanks=True, instead_of=instead_of)


def _drawn(name: str, quantity: Quantity, instead_of: tuple[str, ...], *aliases: str) -> TableColumn:
    return TableColumn(name, quantity, aliases, required=False, blanks=True, instead_of=instead_of)


CAMBER = ("f_c", "f_D", "f_R")
THICKNESS = ("t_c", "t_D", "t_R")
RADIAL = TableKind(
    (
        RADIUS,
        _ratio("c_D", "chord/D", "chord ratio", "chord", "l/D"),
        _ratio("P_D", "pitch/D", "pitch ratio", "pitch", "H/D", required=True),
        _ratio("t_c", "tmax/c", "t0/c", "to/c", "thickness/c", "t/l"),
        _ratio("t_D", "tmax/D", "t0/D", "to/D", "thickness/D"),
        _ratio("f_c", "fmax/c", "f0/c", "fo/c", "fm/c", "camber/c", "camber ratio", "camber", "f/l"),
        TableColumn("skew_deg", ANGLE, ("skew", "skew angle", "theta_s", "theta_m"), required=False, blanks=True),
        _ratio("rake_D", "rake", "xm/D", "xs/D", "iT/D", "iG/D", "xr/D"),
        TableColumn("x_c", required=False, blanks=True, lenient=True),
        _ratio("c_R", "chord/R", instead_of=("c_D",)),
        _ratio("P_R", "pitch/R", instead_of=("P_D",)),
        _ratio("t_R", "tmax/R", "t0/R", "thickness/R", instead_of=THICKNESS[:2]),
        _ratio("f_D", "fmax/D", "f0/D", "fo/D", "fm/D", "camber/D", instead_of=("f_c",)),
        _ratio("f_R", "fmax/R", "f0/R", "camber/R", instead_of=CAMBER[:2]),
        _ratio("rake_R", "xm/R", "xs/R", "iT/R", "iG/R", instead_of=("rake_D",)),
        _ratio("skew_D", instead_of=("skew_deg",)),
        TableColumn("r", LENGTH, ("radius",), required=False, instead_of=("r_R",)),
        _drawn("c", LENGTH, ("c_D", "c_R"), "chord", "chord length", "section length", "blade width"),
        _drawn("P", LENGTH, ("P_D", "P_R"), "pitch"),
        _drawn("pitch_deg", ANGLE, ("P_D", "P_R", "P"), "pitch", "pitch angle", "phi", "blade angle"),
        _drawn("t", LENGTH, THICKNESS, "thickness", "tmax", "t0", "maximum thickness", "max thickness"),
        _drawn("f", LENGTH, CAMBER, "camber", "fmax", "f0", "fm", "maximum camber", "max camber"),
        _drawn("skew_length", LENGTH, ("skew_deg", "skew_D"), "skew", "skew back"),
        _drawn("rake_length", LENGTH, ("rake_D", "rake_R"), "rake", "iT", "iG"),
        _drawn("rake_deg", ANGLE, ("rake_D", "rake_R", "rake_length"), "rake", "rake angle"),
        *(
            column
            for short, edge in (("LE", "leading edge"), ("TE", "trailing edge"))
            for names in [[f"{to}{name}{end}" for name in (short, edge) for to, end in EDGE_WORDS]]
            for column in (
                _ratio(f"{short}_D", f"{edge}/D"),
                _drawn(short, LENGTH, (f"{short}_D",), *names),
            )
        ),
    ),
    suspects=[
        SuspectColumn(
            r"skew|sweep|warp|versatz|(?:θ|theta)_?[sm]|^sk\b",
            "skew",
            "name it with `columns: {skew_deg: TITLE}`",
            settled_by=("skew_deg", "skew_D", "skew_length"),
        ),
        SuspectColumn(
            r"rake|^(?:i_?[tg]|[xz]_?[rms])\b",
            "rake",
            "name it with `columns: {rake_D: TITLE}`",
            settled_by=("rake_D", "rake_R", "rake_length", "rake_deg"),
        ),
    ],
    readers=(read_openprop,),
    companions=("from nose [mm]", "back [mm]", "face [mm]"),
    forms="the columns r_R, c_D, P_D, t_c and f_c, or radius, chord, pitch, thickness and camber with their units",
)
# A blade that is to be designed may lack its pitch, camber and thickness.
OUTLINE = replace(
    RADIAL,
    columns=[replace(column, required=False) if column.name == "P_D" else column for column in RADIAL.columns],
    suspects=[
        *RADIAL.suspects,
        SuspectColumn(
            r"pi?tc?h|steigung|^[ph]\b",
            "pitch",
            "name it with `columns: {P_D: TITLE}`",
            settled_by=("P_D", "P_R", "P", "pitch_deg"),
        ),
    ],
)
USUAL_THICKNESS = (-0.047, 0.05)  # t/D as a line in r/R
GUESSED_PITCH = 1.0
GUESSED_CAMBER = 0.02
# The widest that a ship's propeller plausibly has, with what a value beyond usually means.
RADIAL_LIMITS = {
    "r_R": (0.0, 1.0, "give the radius over the tip radius"),
    "c_D": (0.0, 1.5, "give the chord over the diameter, or head it with its unit, as in `chord [mm]`"),
    "P_D": (0.05, 4.0, "give the pitch over the diameter, or head it with its unit: `pitch [mm]`, `pitch [deg]`"),
    "t_c": (0.0, 1.0, "give a fraction of the chord, or head the column `t_c [%]`"),
    "t_D": (0.0, 0.12, "if this is thickness over chord, head the column t_c"),
    "f_c": (-0.2, 0.2, "give a fraction of the chord, or head the column `f_c [%]`"),
    "skew_deg": (-120.0, 120.0, "give degrees"),
    "rake_D": (-0.6, 0.6, "give the rake over the diameter, or head it with its unit: `rake [mm]`, `rake [deg]`"),
}
STRAY_SHARES = {"c_D": 0.12, "P_D": 0.06, "t_D": 0.12, "t_c": 0.15}  # of the largest value
LOWEST_LAST_RADIUS = 0.95
WIDEST_ROOT_GAP = 0.1
THINNEST_ROOT = 0.065  # t/c; a root's t/D is usually below this, and its t/c two to four times as much
THINNEST_SECTION = 1e-4  # t/D


def may_be_outline(reading: Reading) -> bool:
    return "optimise_blade" in reading.document.root or reading.has_ship


def _one_row_a_radius(table: Table) -> Table:
    """A table of offsets repeats each radius's figures at every station."""
    if "x_c" not in table:
        return table
    table = replace(table, columns={name: values for name, values in table.columns.items() if name != "x_c"})
    figures = np.nan_to_num(np.column_stack(list(table.columns.values())))
    return table.rows(np.sort(np.unique(figures, axis=0, return_index=True)[1]))


def checked_radial(table: Table, diameter: float | None, reading: Reading) -> Table:
    table = as_ratios(_one_row_a_radius(table), diameter, reading).sorted_by("r_R")
    if "P_D" not in table and "t_D" not in table and "t_c" not in table:
        table = table.with_columns(t_D=np.polyval(USUAL_THICKNESS, table["r_R"]))
        reading.messages.note("thickness-assumed", "The outline has no thickness, so t/D is taken as 0.05 − 0.047 r/R.")
    thickness = table.one_of("t_D", "t_c")
    x = table["r_R"]
    problems = table.repeats("r_R")
    for name, values in table.columns.items():
        low, high, remedy = RADIAL_LIMITS[name]
        problems += table.faults(name, (values < low) | (values > high), f"outside {low:g} to {high:g}; {remedy}")
        problems += table.faults(name, np.isnan(values) & (x < 1), "but only the tip may have blanks; fill it in")
    for name in ("c_D", thickness):
        problems += table.faults(name, (table[name] == 0) & (x < 1), "but only the tip may have none; correct it")
    if len(table) < 3:
        problems.append(f"{table.source}: has {len(table)} radii; give at least 3, from the hub to the tip")
    elif x[-1] < LOWEST_LAST_RADIUS:
        problems.append(f"{table.places[-1]}: the last r_R is {x[-1]:g}; continue the table to the tip, r_R = 1")
    raise_if(problems)
    if "t_D" in table and "t_c" in table:
        apart = np.abs(table["t_c"] * table["c_D"] - table["t_D"]) > 0.03 * table["t_D"].max(initial=0, where=x < 1)
        raise_if(
            table.faults("t_c", apart & (x < 1), "which disagrees with t_D and c_D; keep the column that is right")
        )
    elif thickness == "t_c" and table["t_c"][0] < THINNEST_ROOT:
        reading.messages.warn(
            "thin-root",
            f"{table.places[0]}: t_c is only {table['t_c'][0]:g} at the root; if this is t/D, head the column t_D",
        )
    for name, share in STRAY_SHARES.items():
        if name in table:
            along = np.sqrt(1 - x) if name == "c_D" else x
            values = np.where(x < 1, table[name], np.nan)
            reading.messages.warn_each(
                "stray-point", strays(table, name, along, values, share * np.nanmax(np.abs(values)), ends=False)
            )
    return table


@dataclass(frozen=True)
class RadialShape:
    """To the tip, without blanks. Lengths are over D, and skew is in radians."""

    radius_ratio: Array
    chord: Array
    pitch: Array
    thickness: Array
    camber_ratio: Array | None
    skew: Array
    rake: Array


def radial_shape(table: Table, hub_ratio: float, reading: Reading) -> RadialShape:
    x = table["r_R"]
    if x[0] - hub_ratio > WIDEST_ROOT_GAP:
        raise CaseError(
            f"{table.places[0]}: the first r_R is {x[0]:g}, far from the hub at {hub_ratio:g}; add the root"
        )
    if x[0] - hub_ratio > 1e-3:
        reading.warn(
            "blade-root-extended",
            "propeller.radial",
            f"starts at r_R = {x[0]:g}; it is continued straight to the hub at {hub_ratio:g}",
        )
    columns = dict(table.columns)
    if x[-1] < 1:
        reading.warn(
            "blade-tip-added", "propeller.radial", f"ends at r_R = {x[-1]:g}; a tip of zero chord is added at 1"
        )
        x = np.append(x, 1.0)
        columns = {name: np.append(values, np.nan) for name, values in columns.items()}
    chord = np.nan_to_num(columns["c_D"])
    thickness = _with_tip(x, columns["t_D"]) if "t_D" in columns else _with_tip(x, columns["t_c"]) * chord
    thickness = np.maximum(thickness, np.where(chord > 0, THINNEST_SECTION, 0))
    too_thick = (thickness > MAX_THICKNESS_RATIO * chord) & (x < LOWEST_LAST_RADIUS)
    if too_thick.any():
        reading.warn(
            "blade-too-thick",
            "propeller.radial",
            f"has t/c over {MAX_THICKNESS_RATIO} at r_R = {x[too_thick][0]:g}; it is held to that",
        )
    skew, rake = (_with_tip(x, columns.get(name, np.zeros_like(x))) for name in ("skew_deg", "rake_D"))
    if "P_D" not in columns:
        columns |= {"P_D": np.full_like(x, GUESSED_PITCH), "f_c": np.full_like(x, GUESSED_CAMBER)}
    camber = _with_tip(x, columns["f_c"]) if "f_c" in columns else None
    pitch = _with_tip(x, columns["P_D"])
    return RadialShape(x, chord, pitch, thickness, camber, np.radians(skew), rake)


def _with_tip(x: Array, values: Array) -> Array:
    """A blank tip continues the line through the last two radii."""
    if np.isfinite(values[-1]):
        return values
    return np.append(values[:-1], values[-2] + (values[-2] - values[-3]) * (x[-1] - x[-2]) / (x[-2] - x[-3]))
