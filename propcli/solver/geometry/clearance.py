"""How far points are from a turning propeller."""

import numpy as np

from propcli.basics.array import Array
from propcli.solver.geometry.blade import Blade


def clearance(blade: Blade, points: Array) -> Array:
    """The distance of points (n, 3) from the volume that the blades and their hub sweep.

    All lengths are over D, and a point within that volume gets 0.
    """
    table = blade.at(np.linspace(blade.hub_ratio, 1, 200))
    stations = np.linspace(0, 1, 11)
    along = table.points(stations, np.array(blade.heights(table, stations)))[..., 0]
    fore = along.min(axis=(0, 2))
    aft = along.max(axis=(0, 2))
    radii = table.radius_ratio / 2
    x = points[:, :1]
    radius = np.maximum(np.hypot(points[:, 1:2], points[:, 2:]), radii[0])
    gaps = np.hypot(x - np.clip(x, fore, aft), radius - radii).min(axis=1)
    return np.asarray(np.where(gaps <= radii[1] - radii[0], 0.0, gaps))
