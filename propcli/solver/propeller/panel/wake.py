"""The trailing vortices: helices of one pitch, their pitch from momentum, and their velocities at a lifting line."""

import math

import numpy as np

from propcli.basics.array import Array
from propcli.solver.kernels.influence import FieldPoints, Influence, line_influence, source_influence
from propcli.solver.numerics.arrays import cylindrical

WAKE_DISTANCES = 1.5 * (np.arange(61) / 60) ** 2  # of the nodes behind the trailing edge, over D
SINK_SIZE = 1e-4
SINK_CORNERS = SINK_SIZE / 2 * np.array([[0, -1, -1], [0, 1, -1], [0, 1, 1], [0, -1, 1]])
LARGEST_EXPONENT = 500.0


def wake_influence(field: FieldPoints, trailing_edge: Array, blades: int, pitch: float) -> Influence:
    """The influence of each strip's pair of wake lines per unit circulation: W of theory/panel.md, equation 4.

    `trailing_edge` is (strips + 1, 3) and `pitch` is over D. The root's line lies on the axis.
    """
    x, y, z = trailing_edge.T[:, :, None]
    radius = np.hypot(y, z)
    radius[0] = 0
    nodes = cylindrical(x + WAKE_DISTANCES, radius, np.arctan2(z, y) + 2 * np.pi * WAKE_DISTANCES / pitch)
    nodes[0, 1:] = nodes[0, -1]  # straight, so one segment will do
    lines = line_influence(field, nodes, blades)
    # From afar, the rest of a line and its copies is a solenoid, whose open end acts as a sink.
    sinks = source_influence(field, nodes[:, -1:] * [1, 0, 0] + SINK_CORNERS)
    flux = -np.pi * blades * radius**2 / pitch / SINK_SIZE**2
    normal = lines.normal + flux * sinks.normal
    tangential = lines.tangential + flux[:, :, None] * sinks.tangential
    return Influence(normal[1:] - normal[:-1], tangential[1:] - tangential[:-1])


def momentum_pitch(mean_speed: float, revolutions: float, kt: float) -> float:
    """The flow's advance per turn at an actuator disc, over D (theory/panel.md, equation 6).

    `mean_speed` is over n D, and `revolutions` is 1 plus the swirl's share.
    """
    return (mean_speed + math.sqrt(max(mean_speed**2 + 8 * kt / (math.pi * revolutions), 0))) / 2


def helix_velocities(radius: Array, vortex_radius: Array, blades: int, pitch: float) -> Array:
    """The velocities of unit helical vortices at a lifting line, by Wrench's formulas.

    Lengths are over D. The shape is (axial and with the rotation, radius, vortex).
    """
    y = 2 * np.pi * radius[:, None] / pitch
    y0 = 2 * np.pi * vortex_radius / pitch
    s = np.sqrt(1 + y**2)
    s0 = np.sqrt(1 + y0**2)
    exponent = blades * np.abs(np.log(y * (s0 + 1) / (y0 * (s + 1))) + s - s0)
    w = 1 / np.expm1(np.minimum(exponent, LARGEST_EXPONENT))
    b = ((9 * y0**2 + 2) / s0**3 + (3 * y**2 - 2) / s**3) / (24 * blades)
    inside = y < y0
    sign = np.where(inside, 1.0, -1.0)
    f = np.sqrt(s0 / s) * (w + sign * b * np.log1p(w))
    axial = y * np.where(inside, 1 + f, f)
    around = np.where(inside, f, 1 + f)
    return np.asarray(np.array([axial, around]) * (sign * blades / (4 * np.pi * radius[:, None])))


def lifting_line_influence(radius: Array, edges: Array, blades: int, pitch: float) -> Array:
    """The velocities at a lifting line per unit circulation of each strip, with the images in the hub.

    Lengths are over D. The shape is (axial and with the rotation, strip, strip).
    """
    velocities = helix_velocities(radius, np.concatenate([edges, edges[0] ** 2 / edges]), blades, pitch)
    return np.diff(velocities[..., : len(edges)] - velocities[..., len(edges) :])


def lifting_line_velocities(radius: Array, edges: Array, circulation: Array, blades: int, pitch: float) -> Array:
    """The velocities that this circulation induces, as (axial and with the rotation, strip)."""
    return np.asarray(lifting_line_influence(radius, edges, blades, pitch) @ circulation)
