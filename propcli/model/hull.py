"""A case's hull as a potential flow round the disc, with what can go wrong in placing it."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.basics.frames import to_propeller, to_ship
from propcli.case.schema.hull import HullKeys
from propcli.errors import RefusalError
from propcli.model.model import Model
from propcli.solver.flow.inflow import Inflow, Ring
from propcli.solver.numerics.arrays import length
from propcli.solver.numerics.memory import require_memory
from propcli.solver.stern.slipstream import Annuli

RING_POINTS = 36
BEYOND_THE_DISC = np.array([0.55, 0.625, 0.75])  # over D, where fins may feel the hull's flow
LENGTHS = (3, 300)  # over D, between which a hull is plausible
MOST_INSIDE = 0.05  # of the disc
LEAKY = 0.02  # disagreement of the volumes
USUAL_WAKE = (0.0, 0.4)


@dataclass(frozen=True)
class PlacedHull:
    """In metres from the disc's centre, in the ship's frame. The two functions give NaN inside the hull."""

    disturbance: Callable[[Array], Array]  # from points to the velocity over the ship's speed, less the stream
    volume: float
    wetted_surface: float
    side: Array  # (panel, corner, 3), to starboard
    waterline: float | None = None
    # The same for what the hull adds in the field of annular sinks of unit density.
    response: Callable[[Array, Annuli], Array] | None = None
    panels: int | None = None  # on one side of a mesh


def placed_hull(model: Model, keys: HullKeys) -> PlacedHull:
    if keys.profile is None:
        return _from_mesh(model, keys)
    from propcli.solver.hull.revolution import HullFlow, SinkDisc

    flow = HullFlow(
        keys.profile["x"],
        keys.profile["r"],
        keys.grid,
        SinkDisc(keys.propeller_x, model.diameter / 2, model.propeller.hub),
    )
    disc = np.array([keys.propeller_x, 0, 0])
    (x, r) = flow.outline[:, ::50]
    angles = np.linspace(0, np.pi, 9)
    nodes = np.stack(np.broadcast_arrays(x[:, None], r[:, None] * np.sin(angles), r[:, None] * np.cos(angles)), axis=-1)
    side = np.stack([nodes[:-1, :-1], nodes[1:, :-1], nodes[1:, 1:]], axis=2).reshape(-1, 3, 3) - disc
    volume = np.trapezoid(np.pi * flow.outline[1] ** 2, flow.outline[0])
    return PlacedHull(lambda points: flow.disturbance(points + disc), float(volume), float(flow.areas.sum()), side)


def _from_mesh(model: Model, keys: HullKeys) -> PlacedHull:
    from propcli.solver.hull import surface
    from propcli.solver.hull.double_body import DoubleBody
    from propcli.solver.hull.panels import panelled

    assert keys.draught and keys.shaft_height is not None
    diameter = model.diameter
    disc = np.array([0, 0, keys.shaft_height - keys.draught])
    if disc[2] + diameter / 2 > 0:
        raise RefusalError(
            "hull.shaft_height", "puts the disc through the surface; check it, hull.draught and hull.propeller_x"
        )
    require_memory(22.0 * keys.panels**2, "hull.panels", (keys.panels,))
    triangles = _aligned(keys, diameter)
    triangles[..., 1] -= surface.centre_plane(triangles[triangles[..., 2].min(axis=1) < 0])
    side = surface.wetted_side(triangles)
    volumes = surface.volumes(side) if len(side) else np.zeros(3)
    if np.median(volumes) <= 1e-3 * diameter**3:
        raise RefusalError("hull.mesh", "encloses no volume under the waterline; check hull.up and hull.draught")
    if np.ptp(volumes) > LEAKY * np.median(volumes):
        model.messages.warn(
            "leaky-mesh",
            f"The hull's volume differs by {np.ptp(volumes) / np.median(volumes):.0%} between the axes, "
            "so the mesh has holes or inner faces under the waterline; "
            "repair it, or check hull.up and hull.draught in the picture.",
        )
    if triangles[..., 2].max() < -0.01 * keys.draught:
        model.messages.note("hull-submerged", "The whole mesh is under the waterline, as a submarine is.")
    panels = panelled(side, disc, diameter / 2, keys.panels)
    flow = DoubleBody(panels)

    def response(points: Array, annuli: Annuli) -> Array:
        images = (flow.points - disc) / diameter, (flow.points + disc) / diameter
        return flow.disturbance(points + disc, np.sum([annuli.sinks(seen).sum(axis=0) for seen in images], axis=0))

    wetted = 2 * float(length(surface.area_vectors(side)).sum())
    return PlacedHull(
        disturbance=lambda points: flow.disturbance(points + disc),
        volume=float(np.median(volumes)),
        wetted_surface=wetted,
        side=panels - disc,
        waterline=-disc[2],
        response=response,
        panels=len(panels),
    )


def _aligned(keys: HullKeys, diameter: float) -> Array:
    """In metres: x aft of the disc, and z above the waterline."""
    assert keys.mesh and keys.draught
    triangles = keys.mesh.triangles() * keys.unit
    low, high = (np.array([bound(triangles[..., axis]) for axis in range(3)]) for bound in (np.min, np.max))
    along = int(np.argmax(high - low))
    up = "xyz".index(keys.up[-1])
    size = high[along] - low[along]
    ends = (low[along], high[along])
    if not LENGTHS[0] <= size / diameter <= LENGTHS[1]:
        hint = (
            "`unit: mm`"
            if LENGTHS[0] <= size / diameter / 1000 <= LENGTHS[1]
            else "the length of one of the file's units"
        )
        raise RefusalError(
            "hull.unit", f"makes the hull {size:.4g} m long, beside a propeller of {diameter:g} m; give {hint}"
        )
    if along == up:
        raise RefusalError("hull.up", f"is {keys.up}, which is the mesh's longest axis; name the one that points up")
    offsets = np.abs(np.array(ends) - keys.propeller_x)
    if offsets.min() > size / 4:
        raise RefusalError(
            "hull.propeller_x",
            f"is {keys.propeller_x:g} m, but the hull runs from {ends[0]:.4g} to {ends[1]:.4g} "
            "m; give a place near its stern",
        )
    aligned = triangles[..., [along, 3 - along - up, up]] - [keys.propeller_x, 0, 0]
    aligned *= [1 if offsets[1] < offsets[0] else -1, 1, -1 if keys.up.startswith("-") else 1]
    aligned[..., 2] -= aligned[..., 2].min() + keys.draught
    return np.asarray(aligned)


def flow_on_rings(model: Model, disturbance: Callable[[Array], Array], annuli: Annuli) -> Array:
    """(annulus, angle, 3), in the propeller's frame."""
    rings = annuli.rings(RING_POINTS)
    hand = model.propeller.hand
    return to_propeller(disturbance(to_ship(rings.reshape(-1, 3), hand) * model.diameter), hand).reshape(rings.shape)


def ring_means(values: Array, annuli: Annuli) -> Array:
    """Of (annulus, angle), without what is inside the hull."""
    wet = np.isfinite(values).any(axis=1)
    return np.interp(annuli.radii, annuli.radii[wet], np.nanmean(values[wet], axis=1))


def potential_wake(model: Model, hull: PlacedHull, annuli: Annuli) -> Array:
    """By annulus."""
    wake = -flow_on_rings(model, hull.disturbance, annuli)[..., 0]
    inside = np.average(np.isnan(wake).mean(axis=1), weights=annuli.areas)
    if inside > MOST_INSIDE:
        raise RefusalError(
            "hull.propeller_x",
            f"puts {inside:.0%} of the disc inside the hull; move it aft, or check hull.shaft_height and hull.up",
        )
    means = ring_means(wake, annuli)
    mean = np.average(means, weights=annuli.areas)
    model.messages.note(
        "hull-deduction-error",
        "The hull's t is good to about ±0.04: there are no waves, no separation and no wet transom.",
    )
    if not USUAL_WAKE[0] < mean < USUAL_WAKE[1]:
        model.messages.alarm(
            "odd-potential-wake",
            f"The potential wake, {mean:.2f}, is not a ship's; check hull.up and hull.propeller_x in the picture.",
        )
    return means


def potential_inflow(model: Model, hull: PlacedHull, annuli: Annuli) -> Inflow:
    """The hull's potential flow over the disc and a little beyond it, as a survey."""
    radii = np.append(annuli.radii, BEYOND_THE_DISC)
    angles = (np.arange(RING_POINTS) + 0.5) * (2 * np.pi / RING_POINTS)
    rings = []
    for radius, velocity in zip(radii, flow_on_rings(model, hull.disturbance, Annuli(radii, radii)), strict=True):
        across = (velocity[:, 1] + 1j * velocity[:, 2]) * np.exp(-1j * angles)
        wet = np.isfinite(velocity[:, 0])
        if wet.any():
            rings.append(
                Ring(2 * radius, angles[wet], np.array([1 + velocity[:, 0], across.imag, across.real])[:, wet])
            )
    return Inflow(tuple(rings))
