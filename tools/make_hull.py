"""A synthetic tanker's hull from formulas: `python -m tools.make_hull FILE.stl`.

In metres, with x forward from the propeller's disc, y to port and z up from the keel. It has no deck.
"""

import sys

import numpy as np
import trimesh

LENGTH = 180.0
BEAM = 32.0
DEPTH = 14.0


def tanker(along: int = 44, around: int = 16) -> trimesh.Trimesh:
    s = (1 - np.cos(np.linspace(0, np.pi, along + 1)))[:, None] / 2
    z = DEPTH * np.linspace(0, 1, around + 1) ** 1.6
    overhang = 1 / (1 + np.exp(-(z - 8.4) / 0.45))
    stern = 3.2 - 11 * overhang
    run = 62 - 22 * z / DEPTH
    x = stern + (LENGTH - 4 - stern) * s
    aft = 1 - (1 - np.minimum((x - stern) / run, 1)) ** (1.6 + 1.2 * overhang)
    fore = (1 - np.clip((x - LENGTH + 44) / 40, 0, 1) ** 2.2) ** 0.7
    bilge = 2.5 + 8 * (1 - aft)
    y = BEAM / 2 * aft * fore * (1 - (1 - np.minimum(z / bilge, 1)) ** 4) ** 0.25
    vertices = np.stack(np.broadcast_arrays(x, y, z), axis=-1).reshape(-1, 3)
    corner = (np.arange(along)[:, None] * (around + 1) + np.arange(around)).reshape(-1, 1)
    faces = np.vstack([corner + np.array(steps) for steps in ([0, 1, around + 2], [0, around + 2, around + 1])])
    both = np.vstack([vertices, vertices * [1, -1, 1]])
    return trimesh.Trimesh(both, np.vstack([faces, faces[:, ::-1] + len(vertices)]), process=False)


if __name__ == "__main__":
    tanker().export(sys.argv[1])
