"""The speed that a tank's walls and floor add to the flow past a model. Both formulas are unconfirmed."""

from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.basics.water import GRAVITY

# Beyond these the formulas do not hold; unconfirmed.
HIGHEST_DEPTH_FROUDE = 0.7
HIGHEST_BLOCKAGE = 0.03


@dataclass(frozen=True)
class Blockage:
    """The tank's breadth and depth, and the model's length and greatest section, in m and m²."""

    breadth: float
    depth: float
    length: float
    section_area: float

    @property
    def ratio(self) -> float:
        return self.section_area / (self.breadth * self.depth)

    def depth_froude(self, speed: Array) -> Array:
        return np.asarray(speed / np.sqrt(GRAVITY * self.depth))

    def schuster(self, speed: Array, viscous_share: Array) -> Array:
        """ΔV/V, given the viscous part of the resistance (theory/tank.md, equation 15)."""
        froude = self.depth_froude(speed)
        return np.asarray(self.ratio / (1 - self.ratio - froude**2) + (1 - viscous_share) * 2 / 3 * froude**10)

    def tamura(self, speed: Array) -> Array:
        """ΔV/V (theory/tank.md, equation 15)."""
        slenderness = (self.length / self.breadth) ** 0.75
        return np.asarray(0.67 * self.ratio * slenderness / (1 - self.depth_froude(speed) ** 2))
