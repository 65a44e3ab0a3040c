"""What a blade must satisfy. Each constraint gives margins that must not be negative."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from propcli.basics.array import Array
from propcli.solver.cavitation.criteria import Submergence
from propcli.solver.cavitation.section import NOSE
from propcli.solver.cavitation.suction import BladeSections
from propcli.solver.geometry.blade import Blade
from propcli.solver.optimise.blade_space import UNITS
from propcli.solver.optimise.least_loss import tip_share
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.panel.forces import PanelPerformance
from propcli.solver.propeller.panel.viscous import FlowModel
from propcli.solver.strength.beam import cantilever

FACE_GRID = (15, 10)  # the paper's; its constraint means something else on any other
FACE_PANELS = 2
LEAST_STRESS = 0.05  # of the allowable


class Constraint(ABC):
    name: ClassVar[str]
    grid: ClassVar[tuple[int, int] | None] = None  # the only one that it may be judged on

    @abstractmethod
    def margins(self, point: PanelPerformance, scale: Scale) -> Array:
        """The margins of this solved blade, none of which may be negative."""


class FaceCavitation(Constraint):
    """No suction on the first panels of the face. The margins are their C_p, without the tip strip's."""

    name = "face cavitation"
    grid = FACE_GRID

    def margins(self, point: PanelPerformance, scale: Scale) -> Array:
        return point.surface.coefficient[1, :-1, :FACE_PANELS].ravel()


@dataclass(frozen=True)
class BackCavitation(Constraint):
    """No cavitation on the back, with the blade upright.

    The margins are (1 − reserve) σ + C_p at each radius, on the nose and behind it.
    """

    name = "back cavitation"
    depth: Submergence
    reserve: float
    model: FlowModel
    edge: float
    tolerated: tuple[float, float] | None = None  # how far below zero the worst margin, and the mean one, may lie

    def like(self, original: PanelPerformance, scale: Scale) -> "BackCavitation":
        """The constraint that asks only for no more cavitation than this blade's, in depth and in extent."""
        shortfalls = np.maximum(-replace(self, tolerated=None).margins(original, scale), 0)
        return replace(self, tolerated=(float(shortfalls.max()), float(shortfalls.mean())))

    def margins(self, point: PanelPerformance, scale: Scale) -> Array:
        sections = BladeSections(point.surface.mesh.blade, self.model, self.edge)
        suction = sections.suction(point.surface.flow)
        speed = suction.speed[0] * scale.rps * scale.diameter
        back = suction.pressure[0, :, 0]
        sigma = self.depth.cavitation_number(sections.radii * scale.diameter / 2, speed)
        margins = ((1 - self.reserve) * sigma + [back[:, NOSE].min(axis=1), back[:, ~NOSE].min(axis=1)]).ravel()
        if self.tolerated is None:
            return np.asarray(margins)
        worst, mean = self.tolerated
        return np.append(margins + worst, mean + np.minimum(margins, 0).mean() if mean else 1.0)


@dataclass(frozen=True)
class StressLimit(Constraint):
    """The beam's stress within the allowable. The margins are ln(allowable / stress)."""

    name = "stress"
    allowable: float
    water_density: float
    density: float

    def margins(self, point: PanelPerformance, scale: Scale) -> Array:
        beam = cantilever(point.surface.mesh.blade, point.radial, scale, self.water_density, self.density)
        # A stress that vanishes would have no logarithm.
        return np.asarray(-np.log(np.maximum(np.append(beam.tension, beam.compression) / self.allowable, LEAST_STRESS)))


@dataclass(frozen=True)
class LeastArea(Constraint):
    """At least Keller's area. The margin is ln(area ratio / Keller's)."""

    name = "Keller's area"
    least: float

    def margins(self, point: PanelPerformance, scale: Scale) -> Array:
        return np.log([point.surface.mesh.blade.area_ratio / self.least])


@dataclass(frozen=True)
class ThicknessTaper(Constraint):
    """A thickness that falls outward. The margins are −d(t/D)/d(r/R)."""

    name = "thickness falls outward"

    def margins(self, point: PanelPerformance, scale: Scale) -> Array:
        blade = point.surface.mesh.blade
        return np.asarray(-np.diff(blade.thickness) / np.diff(blade.radius_ratio))


@dataclass(frozen=True)
class NoThinner(Constraint):
    """At least the given thickness. It is for a skewed blade, whose stress a beam understates."""

    name = "no thinner than given"
    given: Blade

    def margins(self, point: PanelPerformance, scale: Scale) -> Array:
        blade = point.surface.mesh.blade
        return np.asarray((blade.thickness - self.given.tabulated(blade.radius_ratio).thickness) / UNITS["thickness"])


@dataclass(frozen=True)
class TipUnloading(Constraint):
    """At most this share of the circulation near the tip."""

    name = "tip unloading"
    most: float

    def margins(self, point: PanelPerformance, scale: Scale) -> Array:
        return np.array([self.most - tip_share(point.surface.mesh.edges, point.radial.circulation)])
