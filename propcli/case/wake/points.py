"""Which of a wake's points count, and where each is on the disc."""

from dataclasses import dataclass, replace

import numpy as np

from propcli.basics.array import Array
from propcli.case.reading import Reading
from propcli.case.tables.table import Table, raise_if
from propcli.case.wake.source import ORIGINS, InflowOptions
from propcli.case.wake.velocities import VELOCITIES
from propcli.errors import CaseError, RefusalError

ANGLE_DECIMALS = 6
LARGEST_RADIUS = 5.0  # over R; points further out are left out
LEAST_REACH = 0.4
FEWEST_ON_THE_DISC = 9
PLANE_THICKNESS = 0.04  # over R
NOTICED_MASKING = 0.05
POSITIONS_REMEDY = (
    "r_R, y_R and z_R are over the tip radius; r, y and z are metres unless headed as in `y [mm]`, "
    "from the shaft unless inflow.shaft says where that is"
)


@dataclass(frozen=True)
class WakePoints:
    table: Table
    radius: Array  # over R
    angle: Array | None  # the ship's θ, in degrees
    scattered: bool
    masked_hub: bool = False  # the points go on into the hub, where they are masked

    def only(self, kept: Array) -> "WakePoints":
        angle = None if self.angle is None else self.angle[kept]
        return self if kept.all() else replace(self, table=self.table.rows(kept), radius=self.radius[kept], angle=angle)


def in_one_turn(angle: Array) -> Array:
    return np.asarray(np.round(angle % 360, ANGLE_DECIMALS) % 360)


def points_of(table: Table, options: InflowOptions, diameter: float | None, hub: float, reading: Reading) -> WakePoints:
    name = table.one_of("r_R", "r", "y_R", "y")
    if name in ("r", "y") and diameter is None:
        raise RefusalError("propeller.diameter", "is missing, and the inflow's positions need it; add it")
    unit = diameter / 2 if diameter and name in ("r", "y") else 1.0
    points = _placed(table, name, unit, options)
    far = (points.radius < 0) | (points.radius > LARGEST_RADIUS)
    if far.any() and (points.radius.min() < 0 or (points.radius <= 1.05).sum() < FEWEST_ON_THE_DISC):
        raise_if(table.faults(name, far, f"far off the disc; {POSITIONS_REMEDY}"))
    if points.radius.max() < LEAST_REACH or points.radius.min() > 1.05:
        span = f"{points.radius.min():.3g} to {points.radius.max():.3g}"
        raise CaseError(f"{table.source}: covers r/R = {span}, not the blade; {POSITIONS_REMEDY}")
    if name in ("r", "y") and not table.units.get(name) and _look_like_ratios(table[name], name, unit):
        reading.messages.warn(
            "radius-like-ratio",
            f"{table.source}: {name} is read in metres, but looks as if it were over the tip radius; "
            f"head it `{name}/R` or `{name} [m]`",
        )
    if far.any():
        reading.messages.note(
            "far-points", f"{table.source}: {far.sum()} points beyond {LARGEST_RADIUS:g} R are left out"
        )
    return _unmasked(_one_plane(points.only(~far), options, diameter), hub, reading)


def _placed(table: Table, name: str, unit: float, options: InflowOptions) -> WakePoints:
    forward = options.x_axis == "forward"
    if forward:
        table = table.with_columns(**{key: -table[key] for key in ("vx", "vy") if key in table})
    if not name.startswith("y"):
        if options.shaft:
            raise RefusalError("inflow.shaft", "is for a table of y and z, and this one has radii; remove it")
        origin = ORIGINS[options.angle_origin] if isinstance(options.angle_origin, str) else options.angle_origin
        angle = in_one_turn(origin + options.sense * table["theta_deg"]) if "theta_deg" in table else None
        return WakePoints(table, table[name] / unit, angle, False)
    shaft_y, shaft_z = (options.shaft.y, options.shaft.z) if options.shaft else (0.0, 0.0)
    y = (table[name] - shaft_y) / unit
    z = (table[table.one_of(name.replace("y", "z"))] - shaft_z) / unit
    return WakePoints(table, np.hypot(y, z), in_one_turn(np.degrees(np.arctan2(-y if forward else y, z))), True)


def _look_like_ratios(values: Array, name: str, tip_radius: float) -> bool:
    reach = np.abs(values).max()
    round_ratios = 0.95 <= reach <= 1.55 and np.isclose(20 * reach, round(20 * reach))
    return bool(round_ratios and not 0.95 <= reach / tip_radius <= (1.55 if name == "r" else 3))


def _one_plane(points: WakePoints, options: InflowOptions, diameter: float | None) -> WakePoints:
    table = points.table
    thickness = PLANE_THICKNESS * (diameter or 2) / 2
    if "x" not in table or points.angle is None:
        if options.plane_x is not None:
            raise RefusalError("inflow.plane_x", "is set, but the table is no survey with a column x; remove it")
        return points
    x = table["x"]
    places = points.radius * np.exp(1j * np.radians(points.angle))
    planes = ", ".join(f"{value:g}" for value in np.unique(x.round(6))[:6])
    if options.plane_x is not None:
        kept = np.abs(x - options.plane_x) <= thickness
        if not kept.any():
            raise RefusalError(
                "inflow.plane_x", f"is {options.plane_x:g} m, but the table has x = {planes}; choose one"
            )
        return points.only(kept)
    # A plane may be raked, or follow the blades' cone.
    basis = np.column_stack([np.ones_like(x), places.real, places.imag, points.radius])
    if np.ptp(x) > thickness and np.std(x - basis @ np.linalg.lstsq(basis, x)[0]) > thickness:
        raise CaseError(
            f"{table.source}: holds several planes, since x has several values ({planes}); "
            "choose the propeller's with inflow.plane_x"
        )
    return points


def _unmasked(points: WakePoints, hub: float, reading: Reading) -> WakePoints:
    table = points.table
    names = [name for name in (*VELOCITIES, "w") if name in table]
    values = np.array([table[name] for name in names]).reshape(len(names), len(table))
    blank = np.isnan(values).any(axis=0)
    if points.angle is None:
        raise_if([p for name in names for p in table.faults(name, np.isnan(table[name]), "but a mean is needed here")])
    masked = blank | (table.get("valid", 1) == 0)
    if points.scattered and "vx" in table and not masked.all():
        masked |= ~values.any(axis=0)  # inside the hull
    if masked.all():
        raise CaseError(f"{table.source}: every point is blank or masked; check the columns")
    on_blade = (points.radius >= hub) & (points.radius <= 1)
    lost = masked & on_blade
    if lost.sum() > NOTICED_MASKING * on_blade.sum() or ((lost & blank).any() and not table.facts.get("program")):
        reading.messages.warn(
            "blank-points",
            f"{table.places[int(np.argmax(lost))]}: {lost.sum()} of the {on_blade.sum()} points over the blades "
            "are blank or masked, and the flow there is interpolated; fill them in, or check where the disc lies",
        )
    elif masked.any():
        reading.messages.note("masked-points", f"{table.source}: {masked.sum()} masked points are left out")
    return replace(points, masked_hub=bool((points.radius[masked] <= hub).any())).only(~masked)


def check_origin(points: WakePoints, options: InflowOptions, reading: Reading) -> None:
    """A hull's wake is deepest at the shaft or just above it, and a survey is centred near there."""
    vx = points.table["vx"]
    if not points.scattered or options.shaft or points.angle is None or np.ptp(vx) < 0.1:
        return
    places = points.radius * np.exp(1j * np.radians(points.angle))
    slowest = places[vx <= vx.min() + 0.15 * np.ptp(vx)].mean()
    middle = complex(*((part.max() + part.min()) / 2 for part in (places.real, places.imag)))
    if options.symmetric:
        slowest = slowest.real
        middle = middle.real
    off_centre = abs(slowest) > 0.6 and abs(middle) > 0.4 and abs(slowest - middle) < abs(slowest)
    misses_the_wake = vx.max() - vx.min(initial=vx.max(), where=points.radius <= 1) < 0.3 * np.ptp(vx)
    if off_centre or (abs(slowest) > 1.2 and misses_the_wake):
        reading.warn(
            "wake-off-centre",
            "inflow",
            f"has its slowest flow {abs(slowest):.1f} R from y = z = 0, which is taken as the shaft; "
            "give the shaft's place as inflow.shaft, or `shaft: {y: 0, z: 0}` if it is there",
        )
