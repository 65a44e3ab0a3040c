"""A tapered fin, and the paper's datum line on it. ξ runs from 0 at the root to 1 at the tip."""

import math
from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.solver.numerics.roots import root_between


@dataclass(frozen=True)
class Planform:
    """A fin's outline, in metres and degrees."""

    span: float
    root_chord: float
    tip_chord: float
    sweep: float  # of the leading edge

    def chord(self, xi: Array) -> Array:
        return self.root_chord + (self.tip_chord - self.root_chord) * xi

    def leading_edge(self, xi: Array) -> Array:
        return self.span * math.tan(math.radians(self.sweep)) * xi

    def assumed_lift(self, xi: Array) -> Array:
        """The paper's lift along the span, over that at the root."""
        return np.asarray(np.sqrt(1 - xi**2) * self.chord(xi) / self.root_chord)

    @property
    def mean_assumed_lift(self) -> float:
        return math.pi / 4 - (1 - self.tip_chord / self.root_chord) / 3

    @property
    def datum_line(self) -> float:
        """The ξ at which the assumed lift equals its mean (theory/fins.md, equation 1)."""
        return root_between(lambda xi: self.assumed_lift(np.array(xi)) - self.mean_assumed_lift, 0, 1)
