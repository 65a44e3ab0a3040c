"""A section's exact two-dimensional flow near its nose, fitted to speeds that are known further aft."""

import numpy as np

from propcli.basics.array import Array

PANELS = 60  # on each side
NODES = np.sin(np.pi / 2 * (np.arange(PANELS + 1) / PANELS) ** 2) ** 2
STATIONS = (NODES[1:] + NODES[:-1]) / 2
FIT_STATIONS = np.sin(np.linspace(np.arcsin(0.05**0.5), np.arcsin(0.5**0.5), 8)) ** 2
NOSE_END = 0.1  # of the chord
NOSE = STATIONS <= NOSE_END
_TO_FIT = np.array(
    [np.interp(np.arcsin(np.sqrt(FIT_STATIONS)), np.arcsin(np.sqrt(STATIONS)), row) for row in np.eye(PANELS)]
).T


class SectionFlows:
    """The two-dimensional flows round sections whose sides stand at `heights` (section, side, node), over the chord."""

    def __init__(self, heights: Array) -> None:
        outline = NODES + 1j * heights
        self.arc_slopes = np.abs(np.diff(outline)) / np.diff(NODES)  # dl/ds
        flows = np.array([_basic_flows(np.concatenate([face[::-1], back[1:]])) for back, face in outline])
        # The fourth allows for the curvature of the flow in three dimensions.
        self._flows = np.concatenate([flows, STATIONS[:, None] ** 2 * flows[..., 2:]], axis=-1)
        self._fit = np.linalg.pinv((_TO_FIT @ self._flows).reshape(len(heights), -1, 4))

    def nose_speeds(self, known: Array) -> Array:
        """The speeds on the nose's stations, fitted to those further aft (theory/cavitation.md, equation 2).

        `known` is towards the tail, as (..., section, side, fit station). Flow that runs round the nose belongs to the
        other side.
        """
        amounts = np.einsum("rmk,...rk->...rm", self._fit, known.reshape(*known.shape[:-2], -1))
        speeds = np.einsum("rbsm,...rm->...rbs", self._flows[:, :, NOSE], amounts)
        speeds[..., 0] = np.maximum(speeds[..., 0], -speeds.min(axis=-1)[..., ::-1])
        return _with_true_peak(np.maximum(speeds, 0))


def _with_true_peak(speeds: Array) -> Array:
    """The speeds, with the greatest raised to the top of the parabola through it and its neighbours."""
    top = np.clip(speeds.argmax(axis=-1, keepdims=True), 1, speeds.shape[-1] - 2)
    before, at, after = (np.take_along_axis(speeds, top + step, -1) for step in (-1, 0, 1))
    is_peak = (at >= np.maximum(before, after)) & (np.minimum(before, after) > 0)
    bend = np.maximum(2 * at - before - after, 1e-12)
    rise = np.where(is_peak, (after - before) ** 2 / (8 * bend), 0)
    np.put_along_axis(speeds, top, at + rise, -1)
    return speeds


def _basic_flows(nodes: Array) -> Array:
    """The surface speeds (side, station, flow) in a stream along the chord, in one across it, and with unit
    circulation.

    Each panel has constant vorticity, and the stream function is the same at every midpoint.
    """
    steps = np.diff(nodes)
    middles = (nodes[1:] + nodes[:-1]) / 2
    lengths = np.abs(steps)
    count = len(steps)
    offsets = middles[:, None] - nodes
    logs = np.log(offsets.real**2 + offsets.imag**2) / 2
    local = offsets[:, :-1] * (lengths / steps)
    subtended = np.angle(offsets[:, 1:] * offsets[:, :-1].conj())
    integrals = local.real * logs[:, :-1] - (local.real - lengths) * logs[:, 1:] + local.imag * subtended - lengths
    matrix = np.zeros((count + 1, count + 1))
    right = np.zeros((count + 1, 3))
    matrix[:-1, :-1] = integrals / (2 * np.pi)
    matrix[:-1, -1] = -1
    matrix[-1, :-1] = lengths
    right[:-1, 0] = -middles.imag
    right[:-1, 1] = middles.real
    right[-1, 2] = 1
    vorticity = np.linalg.solve(matrix, right)[:-1]
    return np.array([vorticity[PANELS:], -vorticity[PANELS - 1 :: -1]])
