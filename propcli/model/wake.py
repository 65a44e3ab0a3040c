"""A survey in the ship's frame, as the flow in the propeller's."""

import numpy as np

from propcli.basics.array import Array
from propcli.basics.frames import turned
from propcli.case.wake.rings import Survey
from propcli.case.wake.scatter import ScatteredWake
from propcli.solver.flow.inflow import Inflow, Ring

RESAMPLED_RADII = 61
RESAMPLED_ANGLES = np.arange(360.0)


def inflow_of(survey: Survey, hand: int) -> Inflow:
    if isinstance(survey, ScatteredWake):
        return Inflow(tuple(_in_propeller_frame(*ring, hand) for ring in _resampled(survey)), survey.widest_step)
    return Inflow(tuple(_in_propeller_frame(*ring, hand) for ring in survey))


def _resampled(scatter: ScatteredWake) -> list[tuple[float, Array, Array]]:
    """Scattered points as rings: linear between them, and the nearest one's value beyond them."""
    from propcli.solver.numerics.scattered import interpolate_scattered, nearest

    radii = np.unique(np.linspace(*scatter.reach, RESAMPLED_RADII))
    around = np.exp(1j * np.radians(RESAMPLED_ANGLES))
    points = _as_pairs(scatter.places)
    wanted = _as_pairs(np.outer(radii, around).ravel())
    vx, vt, vr = scatter.velocity
    # Cartesian components are smooth across the axis, where polar ones are not.
    values = np.column_stack([vx, (vr + 1j * vt) * np.exp(1j * np.angle(scatter.places))])
    found = interpolate_scattered(points, values, wanted)
    outside = np.isnan(found[:, 0])
    if outside.any():
        found[outside] = values[nearest(points, wanted[outside])]
    axial, across = found.T.reshape(2, len(radii), -1)
    rings = zip(radii, axial, across / around, strict=True)
    return [(radius, RESAMPLED_ANGLES, np.array([u.real, v.imag, v.real])) for radius, u, v in rings]


def _as_pairs(places: Array) -> Array:
    return np.column_stack([places.imag, places.real])


def _in_propeller_frame(radius: float, angles: Array, velocity: Array, hand: int) -> Ring:
    own_angles = np.radians(turned(angles, hand) % 360)
    order = np.argsort(own_angles)
    vx, vt, vr = velocity
    return Ring(float(radius), own_angles[order], np.array([vx, turned(vt, hand), vr])[:, order])
