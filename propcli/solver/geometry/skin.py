"""A blade's back and face as smooth surfaces, for CAD."""

from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.solver.geometry.blade import Blade
from propcli.solver.geometry.solid import HUB_MARGIN, span_radii
from propcli.solver.numerics.arrays import cylindrical

CHORDWISE = 48
SPANWISE = 48


@dataclass(frozen=True)
class Skin:
    """Points over D in the propeller's frame, as (side, radius, station, 3), at even steps of a smooth parameter.

    The first radius lies inside the hub, so that the two cut each other cleanly.
    """

    sides: Array
    hub_ends: tuple[float, float]


def blade_skin(blade: Blade) -> Skin:
    """One blade's back and face, with an extra ring of points inside the hub."""
    stations = np.linspace(0, 1, CHORDWISE + 1) ** 2  # in which a round nose is smooth
    table = blade.at(span_radii(blade, SPANWISE))
    sides = table.points(stations, np.array(blade.heights(table, stations)))
    root = sides[:, 0]
    above = sides[:, 1]
    turn = np.angle((root[..., 1] + 1j * root[..., 2]) / (above[..., 1] + 1j * above[..., 2]))
    inside = cylindrical(
        2 * root[..., 0] - above[..., 0],
        table.radius_ratio[0] - table.radius_ratio[1] / 2,
        np.arctan2(root[..., 2], root[..., 1]) + turn,
    )
    ends = float(root[..., 0].min() - HUB_MARGIN), float(root[..., 0].max() + HUB_MARGIN)
    return Skin(np.concatenate([inside[:, None], sides], axis=1), ends)
