"""A fin's forces from a planar vortex lattice on a wall, with its sections' lift and drag from a polar."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.errors import NoSolutionError
from propcli.solver.fins.horseshoes import Horseshoes, LatticeSheet
from propcli.solver.numerics.arrays import sine_spaced
from propcli.solver.numerics.datasets import dataset

STRIPS = 24
CHORDWISE = 8
RELAXATION = 0.5
MOST_ITERATIONS = 2000
LIFT_TOLERANCE = 1e-10


@dataclass(frozen=True)
class Polar:
    """A section's lift and drag coefficients at rising angles, in degrees."""

    angle: Array
    lift: Array
    drag: Array

    @property
    def attached(self) -> slice:
        """The rows from the least lift to the greatest."""
        top = int(np.argmax(self.lift))
        return slice(int(np.argmin(self.lift[: top + 1])), top + 1)

    def at(self, angle: Array) -> tuple[Array, Array]:
        """Lift and drag, held at their values at stall."""
        rows = self.attached
        return np.interp(angle, self.angle[rows], self.lift[rows]), np.interp(angle, self.angle[rows], self.drag[rows])


def naca4415() -> Polar:
    table = dataset("naca4415_computed")
    return Polar(table["alpha_deg"], table["cl"], table["cd"])


@dataclass(frozen=True)
class StripForces:
    """By strip, over the dynamic pressure of unit speed; lengths are over the span."""

    lift: Array
    drag: Array
    section_angle: Array  # degrees


class FinLattice:
    """A fin on a wall, which is a mirror at its root. Lengths are over the span, and both shape functions take ξ."""

    def __init__(self, leading_edge: Callable[[Array], Array], chord: Callable[[Array], Array]) -> None:
        spacing = sine_spaced(2 * STRIPS)
        edges = spacing[::2]
        fin = Horseshoes([LatticeSheet(0, 1, spacing, leading_edge(edges), chord(edges))], CHORDWISE)
        self.stations = fin.stations
        self.widths = fin.widths
        self.chords = fin.chords
        self.area = float(self.widths @ (chord(edges)[1:] + chord(edges)[:-1]) / 2)
        # Each strip's circulation from each strip's speed times incidence.
        self._circulation = fin.strip_sums.T @ np.linalg.solve(fin.downwash() + fin.downwash(-1), fin.strip_sums)
        self._induced = (fin.far_downwash() + fin.far_downwash(-1)) / 2

    def forces(self, attack: Array, speed: Array, polar: Polar) -> StripForces:
        """The strips' forces at these angles of attack (degrees) and speeds (theory/fins.md, equations 4 to 6).

        Each strip's incidence is adjusted until the lattice's lift is the polar's at the section's own angle.
        """
        geometric = np.radians(attack)
        incidence = geometric.copy()
        for _ in range(MOST_ITERATIONS):
            circulation = self._circulation @ (speed * incidence)
            lift = 2 * circulation / (speed * self.chords)
            section_angle = np.degrees(geometric - incidence + lift / (2 * np.pi))
            wanted, drag = polar.at(section_angle)
            if np.abs(wanted - lift).max() < LIFT_TOLERANCE:
                reference = speed**2 * self.chords * self.widths
                induced = lift * (self._induced @ circulation) / speed
                return StripForces(lift * reference, (drag + induced) * reference, section_angle)
            incidence += RELAXATION * (wanted - lift) / (2 * np.pi)
        raise NoSolutionError("the fin's lift did not converge; check that the polar's lift rises smoothly")
