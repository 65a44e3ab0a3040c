"""The vorticity that a blade sheds as its circulation changes."""

import math
from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.solver.numerics.arrays import cylindrical
from propcli.solver.propeller.panel.mesh import PanelMesh


@dataclass(frozen=True)
class ShedWake:
    """Helices of vortex rings. Lengths are over D, and `step` is the angle of a ring far behind."""

    pitch: float
    length: float = 1.5
    step: float = 0.1
    fades: bool = True  # over its second half; an abrupt end makes the side forces wobble

    def angles(self, chordwise: int) -> tuple[Array, Array]:
        """The angles behind the trailing edge of the nodes, and of the rings' middles.

        The rings start as fine as the blade's panels.
        """
        a = chordwise**2 / 4
        end = 2 * np.pi * self.length / self.pitch
        index = np.arange(2 * math.ceil(math.sqrt((end / self.step + a) ** 2 - a**2)) + 1) / 2
        angles = self.step * (np.hypot(index, a) - a)
        return angles[::2], angles[1::2]

    def nodes(self, mesh: PanelMesh) -> Array:
        """The rings' corners, as (strips + 1, rings + 1, 3)."""
        behind, _ = self.angles(mesh.shape[1])
        x, y, z = mesh.lattice[:, -1].T[:, :, None]
        return cylindrical(x + self.pitch * behind / (2 * np.pi), np.hypot(y, z), np.arctan2(z, y) + behind)

    def strengths(self, mesh: PanelMesh, harmonics: Array) -> Array:
        """The rings' circulations (harmonic, ring) over the blade's (theory/unsteady.md, equation 3)."""
        _, middles = self.angles(mesh.shape[1])
        fade = np.clip(2 - middles * self.pitch / (np.pi * self.length), 0, 1) if self.fades else 1.0
        return np.asarray(np.exp(-1j * np.outer(harmonics, middles)) * fade)
