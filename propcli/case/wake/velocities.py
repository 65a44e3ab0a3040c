"""A survey's velocities as fractions of ship speed, with the usual mistakes detected."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from propcli.case.readers.cfd_headings import PATTERNS
from propcli.case.reading import Reading
from propcli.case.tables.table import Table, raise_if
from propcli.case.units import SPEED
from propcli.errors import CaseError

VELOCITIES = ("vx", "vt", "swirl", "vr", "vy", "vz")
PERCENT_FROM = {"vx": 15.0, "w": 2.0}  # medians that no fraction, and no speed in m/s, reaches
LARGEST_FRACTION = 2.0
FAST_WAKE = 1.15
FASTEST_FAR_FIELD = 1.05
SLOW_OUTER_WAKE = 0.5


def as_fractions(table: Table, reference_speed: float | None, reading: Reading) -> Table:
    """With `vx` in place of `w`."""
    axial = table.one_of("vx", "w")
    present = [name for name in VELOCITIES if name in table]
    columns = dict(table.columns)
    with suppress(ValueError):
        reference_speed = reference_speed or abs(float(table.facts.get("reference_speed", "")))
    in_speed_units = [name for name in present if SPEED.find(table.units.get(name, ""))]
    if reference_speed:
        columns |= {name: table[name] / reference_speed for name in present}
    elif in_speed_units:
        raise CaseError(f"{table.source}: {in_speed_units[0]} is a speed; give the ship's as inflow.reference_speed")
    if not table.units.get(axial) and np.median(np.abs(columns[axial])) > PERCENT_FROM[axial]:
        bare = [name for name in (*present, "w") if name in table and not table.units.get(name)]
        columns |= {name: columns[name] / 100 for name in bare}
        reading.messages.warn(
            "wake-in-percent",
            f"{table.source}: {axial} looks like percentages, so {', '.join(bare)} were read as such; "
            f"head them as in `{axial} [%]` to confirm",
        )
    if axial == "w":
        columns["vx"] = 1 - columns["w"]
        if table.units.get("w") and 0 < np.abs(columns["w"]).max() < 0.01:
            reading.messages.warn(
                "wake-not-in-percent", f"{table.source}: w is headed in percent, but looks like fractions; check it"
            )
    elif "w" in table:
        apart = np.abs(columns["vx"] + columns["w"] - 1) > 0.011
        raise_if(table.faults("w", apart, "which is not 1 − vx; if it is the vertical velocity, head it vz"))
    table = replace(table, columns=columns)
    remedy = "too large for a fraction of ship speed; for m/s give inflow.reference_speed, for percent head it [%]"
    raise_if([p for n in {"vx", *present} for p in table.faults(n, np.abs(table[n]) > LARGEST_FRACTION, remedy)])
    return table


def check_axial(table: Table, radius_ratio: np.ndarray, reference_speed: float | None, reading: Reading) -> None:
    """A hull's wake is weakest at the outer radii, and the flow there is over half the ship's speed."""
    outer = float(table["vx"][radius_ratio >= np.median(radius_ratio)].mean())
    given, other = ("w", "vx") if "w" in table else ("vx", "w")
    if table["vx"].mean() <= 0.02:
        raise CaseError(
            f"{table.source}: the mean flow does not run aft; vx is positive aft "
            "unless inflow.x_axis is forward, and w is 1 − vx"
        )
    fastest = float(np.percentile(table["vx"], 90))
    unscaled = given == "vx" and not (reference_speed or table.facts.get("reference_speed") or table.units.get("vx"))
    stated = "/" in table.titles.get("vx", "")  # as in Vx/V
    from_cfd = table.facts.get("program") in PATTERNS and abs(fastest - 1) > 0.03
    if unscaled and outer <= FAST_WAKE and not stated and (from_cfd or fastest > FASTEST_FAR_FIELD):
        reading.messages.warn(
            "wake-like-speeds",
            f"{table.source}: vx is read over ship speed, but reaches {fastest:.2f} away from the hull; if it is in "
            "m/s give inflow.reference_speed, and if it is a fraction give `reference_speed: 1`",
        )
    elif outer < SLOW_OUTER_WAKE and not (table.facts.get("uniform") and given == "w" and outer > 0.35):
        reading.messages.warn(
            "wake-like-its-complement",
            f"{table.source}: the flow at the outer radii is only {outer:.2f} of ship speed; "
            f"{given} looks like {other}, and if it is, head the column {other}",
        )
    if outer > FAST_WAKE:
        reading.messages.warn(
            "wake-like-speeds",
            f"{table.source}: the flow is {outer:.2f} of ship speed; if it is in m/s, give inflow.reference_speed",
        )
