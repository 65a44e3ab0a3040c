"""What the shaft and the hull feel of all the blades together."""

import numpy as np

from propcli.basics.array import Array
from propcli.solver.numerics.arrays import dot, rotated_copies
from propcli.solver.propeller.unsteady.flow import UnsteadyFlow

STEPS_PER_BLADE = 24


def revolution(blades: int) -> Array:
    """Angles evenly round one turn, in radians, at which to sum the loads."""
    return np.arange(STEPS_PER_BLADE * blades) * (2 * np.pi / (STEPS_PER_BLADE * blades))


def in_fixed_frame(vectors: Array, angles: Array) -> Array:
    """Turns vectors (angle, ..., 3) from the frame of a blade that has turned by these angles towards −θ."""
    across = ((vectors[..., 1] + 1j * vectors[..., 2]).T * np.exp(-1j * angles)).T
    return np.stack([vectors[..., 0], across.real, across.imag], axis=-1)


def of_all_blades(one_blade: Array, blades: int, orders: int) -> Array:
    """The complex amplitudes c by order from 0, of the sum over all blades (theory/unsteady.md, equation 7).

    `one_blade` has its values evenly round the revolution along its first axis.
    """
    found = blades * np.fft.ifft(one_blade, axis=0)[: orders * blades + 1 : blades]
    found[1:] *= 2
    return np.asarray(found)


def pulses(flow: UnsteadyFlow, pressure: Array, points: Array) -> Array:
    """One blade's pressure in open water at points (n, 3), as (angle, point) (theory/unsteady.md, equation 8)."""
    areas = flow.mesh.areas[..., None]
    steps = len(pressure)
    loaded = areas * flow.normals
    displaced = areas * dot(flow.onset, flow.normals)[..., None] * flow.onset
    dipoles = (pressure[..., None] * loaded + displaced).reshape(steps, -1, 3)
    panels = flow.points.reshape(-1, 3)
    found = []
    for seen in rotated_copies(points, steps).swapaxes(0, 1):
        offsets = seen[:, None] - panels
        found.append((dot(dipoles, offsets) * dot(offsets, offsets) ** -1.5).sum(axis=1) / (4 * np.pi))
    return np.column_stack(found)
