"""A long table of velocities to rings round the shaft."""

from dataclasses import replace

import numpy as np

from propcli.basics.array import Array
from propcli.basics.frames import turned
from propcli.case.reading import Reading
from propcli.case.tables.curves import conflicts
from propcli.case.tables.table import Table, raise_if
from propcli.case.wake.points import check_origin, in_one_turn, points_of
from propcli.case.wake.scatter import ScatteredWake, checked_scatter
from propcli.case.wake.source import InflowSource
from propcli.case.wake.velocities import as_fractions, check_axial
from propcli.errors import CaseError, RefusalError

# These angles are in degrees.
WIDEST_GAP = 135.0
WIDE_GAP = 46.0
REPEAT_TOLERANCE = 0.02
NOTICED_SWIRL = 0.01
SLIGHT_GAP = 0.05
USUAL_HUB = 0.2  # over D, where the case gives none
# In the ship's frame: rings, each with its r/R, its angles in degrees and vx, vt, vr there; or scattered points.
Survey = list[tuple[float, Array, Array]] | ScatteredWake


def checked_survey(
    source: InflowSource, diameter: float | None, hub_ratio: float, hand: int, reading: Reading
) -> Survey:
    options = source.options
    points = points_of(source.table, options, diameter, hub_ratio, reading)
    points = replace(points, table=as_fractions(points.table, options.reference_speed, reading))
    table = points.table
    radius = points.radius
    angle = points.angle
    scattered = points.scattered
    check_axial(table, radius, options.reference_speed, reading)
    check_origin(points, options, reading)
    velocity = _components(table, angle, options.sense, hand, reading)
    if angle is not None:
        _refuse_a_second_survey(table, radius, angle, velocity)
    if "sense" in table.facts and not options.given("angle_sense") and abs(velocity[1].mean()) > NOTICED_SWIRL:
        reading.warn(
            "swirl-sense",
            "inflow",
            f"has swirl, read with θ and vt clockwise seen from astern, but {table.facts['sense']}; "
            "give inflow.angle_sense, clockwise or anticlockwise",
        )
    rings: Survey
    if angle is None:
        if options.symmetric:
            raise RefusalError("inflow.symmetric", "is set, but the table has no angles; add theta_deg, or remove it")
        name = table.one_of("r_R", "r")
        by_radius = table.sorted_by(name)
        raise_if(by_radius.faults(name, np.diff(by_radius[name], prepend=-1) == 0, "twice; a survey needs theta_deg"))
        angle = np.zeros_like(radius)
        rings = [(radius[row], angle[[row]], velocity[:, [row]]) for row in np.argsort(radius)]
    else:
        if options.symmetric:
            radius, angle, velocity = _mirrored(radius, angle, velocity)
        few_on_each_radius = len(radius) < 3 * len(np.unique(radius)) and len(np.unique(angle)) > 2
        if scattered or few_on_each_radius:
            rings = checked_scatter(table, radius, angle, velocity, hub_ratio, reading)
        else:
            rings = _surveyed(table, radius, angle, velocity, reading)
    if (radius.min() > (hub_ratio or USUAL_HUB) + 0.005 and not points.masked_hub) or radius.max() < 0.995:
        # A survey rarely reaches the hub, and the root carries little.
        slight = radius.min() <= (hub_ratio or USUAL_HUB) + SLIGHT_GAP and radius.max() >= 0.995
        (reading.note if slight else reading.warn)(
            "wake-extended",
            "inflow",
            f"covers r/R = {radius.min():.3g} to {radius.max():.3g}; its end values are extended, unchanged, "
            f"over the rest of the blade ({hub_ratio:.3g} to 1)",
        )
    return rings


def _components(table: Table, angle: Array | None, sense: int, hand: int, reading: Reading) -> Array:
    """vx, vt and vr in the ship's frame."""
    tangential = sense * table.get("vt")
    radial = table.get("vr")
    if "swirl" in table:
        from_swirl = turned(table["swirl"], hand)
        if "vt" in table:
            raise_if(table.faults("swirl", np.abs(from_swirl - tangential) > 0.002, "which vt contradicts; keep one"))
        tangential = from_swirl
    elif "vt" not in table and ("vy" in table or "vz" in table):
        if angle is None:
            raise CaseError(f"{table.source}: vy and vz need positions round the disc; add theta_deg")
        if "vy" not in table or "vz" not in table:
            given, lacking = ("vy", "vz") if "vy" in table else ("vz", "vy")
            reading.warn(
                "cross-flow-missing",
                "inflow",
                f"has {given} but no {lacking}, which is taken as 0; add it, or name it under `columns`",
            )
        sin = np.sin(np.radians(angle))
        cos = np.cos(np.radians(angle))
        tangential = table.get("vy") * cos - table.get("vz") * sin
        radial = table.get("vy") * sin + table.get("vz") * cos
    if radial.any():
        reading.note("radial-flow", "inflow", "has a radial velocity, which enters only unsteady loads and the fins")
    return np.array([table["vx"], tangential, radial])


def _refuse_a_second_survey(table: Table, radius: Array, angle: Array, velocity: Array) -> None:
    """360° may repeat 0°, but no more than that."""
    places = np.round(radius * np.exp(1j * np.radians(angle)), 6)
    again = conflicts(places, velocity[0], REPEAT_TOLERANCE / 4)
    again = again[radius[again] > 0]
    if len(again) > max(len(radius) / 20, 2) and len(np.unique(angle[again])) > 1:
        raise CaseError(
            f"{table.places[again[0]]}: from here on each point comes again with another velocity, so the file holds "
            f"several surveys; keep one to a file, or pick its {table.facts.get('part', '`rows`')}"
        )


def _mirrored(radius: Array, angle: Array, velocity: Array) -> tuple[Array, Array, Array]:
    across = radius * np.sin(np.radians(angle))
    if across.min() < -1e-6 and across.max() > 1e-6:
        raise RefusalError("inflow.symmetric", "is set, but the table has points on both sides; remove it")
    on_centre_plane = np.abs(across) <= 1e-6
    velocity = velocity * [np.ones_like(angle), ~on_centre_plane, np.ones_like(angle)]
    image = velocity * [[1], [-1], [1]]
    return np.tile(radius, 2), np.append(angle, in_one_turn(-angle)), np.hstack([velocity, image])


def _surveyed(
    table: Table, radius: Array, angle: Array, velocity: Array, reading: Reading
) -> list[tuple[float, Array, Array]]:
    rings = []
    widest = 0.0
    spread = 0.0
    order = np.argsort(radius, kind="stable")
    for rows in np.split(order, np.flatnonzero(np.diff(radius[order])) + 1):
        angles, group, counts = np.unique(angle[rows], return_inverse=True, return_counts=True)
        means = np.array([np.bincount(group, component) for component in velocity[:, rows]]) / counts
        spread = max(spread, 2 * np.abs(velocity[:, rows] - means[:, group]).max())
        gap = np.diff(angles, append=angles[0] + 360).max() if radius[rows[0]] > 0 else 0
        if gap > WIDEST_GAP:
            raise CaseError(
                f"{table.places[rows[0] % len(table)]}: at r/R = {radius[rows[0]]:g} the angles leave a gap of "
                f"{gap:.0f}°; for half a disc add `symmetric: true`, and for radians head the column `theta [rad]`"
            )
        widest = max(widest, gap)
        rings.append((float(radius[rows[0]]), angles, means))
    if widest > WIDE_GAP:
        reading.warn(
            "survey-too-coarse",
            "inflow",
            f"has steps of up to {widest:.0f}°; a wake peak between its points would be missed",
        )
    if spread > REPEAT_TOLERANCE:
        reading.warn(
            "survey-repeats",
            "inflow",
            f"repeats a point (as 360° does 0°) with values {spread:.2f} apart; their mean is used",
        )
    return rings
