"""The length of a sheet cavity from the wetted flow, by linear partial-cavity theory (Acosta; Geurst)."""

import numpy as np

from propcli.basics.array import Array
from propcli.solver.cavitation.section import NOSE_END, STATIONS

LONGEST = 0.75  # of the chord; the theory has no partial cavity beyond
ANGLES = np.arcsin(np.sqrt(STATIONS))
_LAST = np.arcsin(np.sqrt(LONGEST))
_TRIED = np.linspace(0, 1, 33)[1:] ** 2  # closing points, as shares of the way from the start to the last
_TURNS = np.pi * np.arange(1, 40) / 40
_NODES = (1 - np.cos(_TURNS)) / 2
_WEIGHTS = np.sin(_TURNS)


def sheet_length(excess: Array, arc_slope: Array) -> float:
    """The sheet's length over the chord, or 1 for any beyond LONGEST (theory/cavitation.md, equation 5).

    `excess` is ln(q/q_cavity), and `arc_slope` is dl/ds, both at the section's stations.
    """
    first = int(np.argmax(excess > 0))
    if excess[first] <= 0 or STATIONS[first] > NOSE_END:
        return 0.0
    start = float(np.interp(0, excess[first - 1 : first + 1], ANGLES[first - 1 : first + 1])) if first else 0.0
    ends = start + (_LAST - start) * _TRIED[:, None]
    angles = start + (ends - start) * _NODES
    kernel = np.sqrt(np.sin(angles - start) * np.sin(ends - angles)) * np.cos(angles + (start + ends) / 2)
    closure = (np.interp(angles, ANGLES, excess * arc_slope) * kernel) @ _WEIGHTS / (ends - start)[:, 0]
    if closure[-1] > 0:
        return 1.0
    if not (closure > 0).any():
        return 0.0
    last = np.flatnonzero(closure > 0)[-1]
    return float(np.sin(np.interp(0, -closure[last : last + 2], ends[last : last + 2, 0])) ** 2)
