"""A blade as a drawing gives it, in lengths and angles, to ratios."""

from dataclasses import replace

import numpy as np

from propcli.basics.array import Array
from propcli.case.reading import Reading
from propcli.case.tables.columns import folded
from propcli.case.tables.table import Table, raise_if
from propcli.errors import CaseError, RefusalError

LENGTHS = {"c": "c_D", "P": "P_D", "t": "t_D", "f": "f_D", "rake_length": "rake_D", "skew_length": "skew_D"}
LENGTHS |= {"LE": "LE_D", "TE": "TE_D"}
KEPT = ("r_R", "c_D", "P_D", "t_c", "t_D", "f_c", "skew_deg", "rake_D")
# The range of the largest value over D, on a ship's propeller, of what a bare heading may give in metres.
USUAL = {"c_D": (0.12, 0.85), "P_D": (0.4, 2.2)}
TIP_TOLERANCE = 0.01


def as_ratios(table: Table, diameter: float | None, reading: Reading) -> Table:
    columns = dict(table.columns)
    drawn = [name for name in ("r", *LENGTHS) if name in table]
    if drawn:
        if diameter is None:
            raise RefusalError("propeller.diameter", "is missing, and a blade in lengths needs it; add it")
        raise_if([_needs_a_unit(table, name) for name in drawn if not table.units[name] and name != "r"])
        columns |= {LENGTHS[name]: table[name] / diameter for name in drawn if name != "r"}
        if "r" in table:
            columns["r_R"] = _radius_ratio(table, diameter)
    if diameter:
        _warn_of_bare_headings(table, diameter, bool(set(drawn) - {"r"}), reading)
    columns |= {f"{name[:-1]}D": table[name] / 2 for name in ("c_R", "P_R", "t_R", "f_R", "rake_R") if name in table}
    x = columns["r_R"]
    if "pitch_deg" in table:
        columns["P_D"] = np.pi * x * np.tan(np.radians(table["pitch_deg"]))
    if "rake_deg" in table:
        columns["rake_D"] = x / 2 * np.tan(np.radians(table["rake_deg"]))
    if "LE_D" in columns or "TE_D" in columns:
        _from_edges(table, columns)
    chord = columns[replace(table, columns=columns).one_of("c_D", "chord with its unit")]
    if "f_D" in columns:
        columns["f_c"] = np.divide(columns["f_D"], chord, out=np.full_like(chord, np.nan), where=chord > 0)
    if "skew_D" in columns and "skew_deg" not in table:  # along the helix, from the generator line to mid-chord
        if "P_D" not in columns:
            raise CaseError(f"{table.source}: skew as a length needs the pitch; give it as an angle, `skew [deg]`")
        columns["skew_deg"] = 360 * columns["skew_D"] / np.maximum(np.hypot(columns["P_D"], np.pi * x), 1e-9)
    return replace(table, columns={name: columns[name] for name in KEPT if name in columns})


def _needs_a_unit(table: Table, name: str) -> str:
    title = table.titles[name]
    return (
        f"{table.source}: the column {table.title(name)} does not say whether it is a length or a ratio; "
        f"head it as in `{title} [mm]` or `{LENGTHS[name].replace('_', '/')}`"
    )


def _radius_ratio(table: Table, diameter: float) -> Array:
    largest = table["r"].max()
    if not table.units["r"] and np.isclose(largest, 1):
        return table["r"]  # a ratio, or else metres on a propeller of 2 m, which is the same
    x = 2 * table["r"] / diameter
    if not 0.9 < x.max() < 1 + TIP_TOLERANCE:
        raise CaseError(
            f"{table.source}: the largest radius is {largest:g} m, but the propeller's is {diameter / 2:g} m; "
            "check the column's unit and propeller.diameter"
        )
    return np.where(x > 1 - TIP_TOLERANCE / 5, np.where(x == x.max(), 1, np.minimum(x, 1)), x.round(12))


def _from_edges(table: Table, columns: dict[str, Array]) -> None:
    """Distances along the pitch helix from the generator line, to the edges either side of it or as coordinates."""
    root = np.argmin(columns["r_R"])
    ahead, behind = (columns[n] * np.sign(columns[n][root] or 1) if n in columns else None for n in ("LE_D", "TE_D"))
    if ahead is not None and behind is not None:
        chord = columns.setdefault("c_D", (ahead + behind).round(12))
        if np.nanmax(np.abs(chord - ahead - behind)) > 0.02 * np.nanmax(chord):
            raise CaseError(
                f"{table.source}: the distances to the leading and trailing edges do not add up to the chord; "
                "correct them, or list them under `ignore`"
            )
    if "c_D" in columns and ahead is not None:
        columns.setdefault("skew_D", columns["c_D"] / 2 - ahead)
    elif "c_D" in columns and behind is not None:
        columns.setdefault("skew_D", behind - columns["c_D"] / 2)


def _warn_of_bare_headings(table: Table, diameter: float, beside_lengths: bool, reading: Reading) -> None:
    """`chord` and `pitch` are read as ratios to D. That is said where they would also make a blade as metres."""
    words = {"c_D": "chord", "P_D": "pitch", "f_c": "camber", "rake_D": "rake"}
    bare = [
        name for name, word in words.items() if folded(table.titles.get(name, "")) == word and not table.units[name]
    ]
    bare = [name for name in bare if np.nan_to_num(table[name]).any()]
    judged = [USUAL[name][0] < np.nanmax(table[name]) / diameter < USUAL[name][1] for name in bare if name in USUAL]
    if bare and not np.isclose(diameter, 1) and (beside_lengths or (judged and all(judged))):
        word = words[bare[0]]
        ratio = bare[0].replace("_", "/")
        reading.messages.warn(
            "bare-headings",
            f"{table.source}: the bare headings {', '.join(map(table.title, bare))} are read as ratios (to D, and "
            f"camber to the chord), but could be lengths; head each as in `{ratio}` or `{word} [m]`",
        )
