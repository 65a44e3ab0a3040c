"""The B series in four quadrants, from MARIN's Fourier series of 13 members. Model scale."""

import numpy as np

from propcli.basics.array import Array
from propcli.solver.numerics.datasets import dataset

BASE = (4, 0.7, 1.0)  # the member from which the others vary one thing at a time
BLADES = (3, 7)
AREA_RATIOS = (0.4, 1.0)
PITCH_RATIOS = (0.5, 1.4)


def _member(key: tuple[float, ...], angles: Array) -> Array:
    table = dataset("bseries_four_quadrant")
    rows = table[(table["Z"] == key[0]) & (table["EAR"] == key[1]) & (table["P_D"] == key[2])]
    cos = np.cos(np.outer(angles, rows["k"]))
    sin = np.sin(np.outer(angles, rows["k"]))
    return np.array([(cos @ rows["AT"] + sin @ rows["BT"]) / 100, -(cos @ rows["AQ"] + sin @ rows["BQ"]) / 1000])


def four_quadrants(blades: int, area_ratio: float, pitch_ratio: float, angles: Array) -> Array:
    """C_T* and C_Q* at these advance angles in radians, as (2, angle).

    The effects of pitch, area and blades are added to those of the base member. Beyond the members' range, the end is
    held.
    """
    keys = sorted(set(dataset("bseries_four_quadrant")[["Z", "EAR", "P_D"]].tolist()))

    def along(index: int, value: float) -> Array:
        line = [key for key in keys if all(key[i] == BASE[i] for i in range(3) if i != index)]
        weights = [np.interp(value, [key[index] for key in line], row) for row in np.eye(len(line))]
        return np.asarray(sum(weight * _member(key, angles) for weight, key in zip(weights, line, strict=True)))

    own = BASE if blades == BASE[0] else next(key for key in keys if key[0] == blades)
    return np.asarray(
        along(2, pitch_ratio) + along(1, area_ratio) - _member(BASE, angles) + _member(own, angles) - along(1, own[1])
    )


def astern(blades: int, area_ratio: float, pitch_ratio: float, advance_ratios: Array) -> Array:
    """K_T and K_Q going and turning astern, both positive, as (2, J) (theory/series.md, equation 2)."""
    around = 0.7 * np.pi
    starred = four_quadrants(blades, area_ratio, pitch_ratio, np.pi + np.arctan(advance_ratios / around))
    return np.asarray(-starred * np.pi / 8 * (advance_ratios**2 + around**2))
