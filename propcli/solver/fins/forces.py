"""A fin's thrust against its setting angle, up to stall."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from propcli.basics.array import Array
from propcli.errors import NoSolutionError
from propcli.solver.fins.lattice import FinLattice, Polar

ATTACK_ANGLES = np.arange(-10.0, 61.0)  # at the datum line
WORKING_SPAN = 0.95  # beyond this the tip vortex sets the section's angle, and says nothing of stall


@dataclass(frozen=True)
class FinPoint:
    """Coefficients are on the fin's area and the speed at the datum line; the moment's is on the span too."""

    setting: float
    attack: float
    thrust: float
    lift: float
    drag: float
    root_moment: float
    span_lift: Array


@dataclass(frozen=True)
class FinCurve:
    points: list[FinPoint]
    best: FinPoint
    stall: FinPoint | None


@dataclass(frozen=True)
class Fin:
    """`inflow` and `speed` are by strip, the latter over its value at the datum line."""

    lattice: FinLattice
    polar: Polar
    datum_inflow: float
    inflow: Array
    speed: Array

    @property
    def camber_side(self) -> int:
        """1 if the fin is cambered to lift upward, and else −1. It lifts the way that the flow crosses it."""
        return 1 if self.datum_inflow < 0 else -1

    def at_attack(self, attack: float) -> tuple[FinPoint, Array]:
        """The forces at this angle of attack in degrees (theory/fins.md, equation 6), and the sections' own angles."""
        crossing = -self.camber_side * self.inflow
        local = attack + crossing - abs(self.datum_inflow)
        strips = self.lattice.forces(local, self.speed, self.polar)
        area = self.lattice.area
        thrust = strips.lift @ np.sin(np.radians(crossing)) - strips.drag @ np.cos(np.radians(crossing))
        normal = strips.lift * np.cos(np.radians(local)) + strips.drag * np.sin(np.radians(local))
        point = FinPoint(
            setting=-self.datum_inflow - self.camber_side * attack,
            attack=attack,
            thrust=thrust / area,
            lift=strips.lift.sum() / area,
            drag=strips.drag.sum() / area,
            root_moment=normal @ self.lattice.stations / area,
            span_lift=strips.lift / self.lattice.widths / area,
        )
        return point, strips.section_angle[self.lattice.stations < WORKING_SPAN]

    def at_setting(self, setting: float) -> FinPoint:
        """The forces at this setting angle, in degrees."""
        return self.at_attack(-self.camber_side * (self.datum_inflow + setting))[0]

    def curve(self) -> FinCurve:
        """The forces at each degree of attack up to stall, and the point of most thrust.

        Stall sets in when the first section reaches the polar's greatest lift.
        """
        lowest, highest = self.polar.angle[self.polar.attached][[0, -1]]
        points: list[FinPoint] = []
        stall = None
        for attack in ATTACK_ANGLES.tolist():
            point, angles = self.at_attack(attack)
            if angles.max() > highest:
                if points:
                    onset = brentq(lambda a: self.at_attack(a)[1].max() - highest, attack - 1, attack, xtol=1e-6)
                    stall = self.at_attack(onset)[0]
                    points.append(stall)
                break
            if angles.min() >= lowest:
                points.append(point)
        if len(points) < 2:
            raise NoSolutionError("at every setting some of the span is stalled, or outside the polar")
        top = int(np.argmax([point.thrust for point in points]))
        around = points[max(top - 1, 0)].attack, points[min(top + 1, len(points) - 1)].attack
        refined = minimize_scalar(lambda a: -self.at_attack(a)[0].thrust, bounds=around, method="bounded").x
        return FinCurve(points, max(points[top], self.at_attack(float(refined))[0], key=lambda p: p.thrust), stall)
