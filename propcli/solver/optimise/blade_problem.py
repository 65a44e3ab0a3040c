"""A blade's cost and margins at a duty: from a panel solve, or from a state alone."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from propcli.basics.array import Array
from propcli.errors import NoSolutionError, UnusableError
from propcli.solver.flow.inflow import Inflow
from propcli.solver.geometry.blade import Blade
from propcli.solver.numerics.threads import serial_blas
from propcli.solver.optimise.blade_space import BladeSpace
from propcli.solver.optimise.constraints import Constraint
from propcli.solver.optimise.ledger import UNSOLVED, DesignOutcome
from propcli.solver.propeller.friction import ReferenceSection, Scale
from propcli.solver.propeller.panel.forces import PanelPerformance
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings
from propcli.solver.propeller.panel.strips import StripLoads, StripPhysics, StripPotential
from propcli.solver.propeller.panel.wake import lifting_line_influence

SHOCK_FREE = 0.0212  # the incidence, per unit C_L, that an a = 0.8 load reads as at shock-free entry
SHAPE_WEIGHT = 100.0


@dataclass(frozen=True)
class DesignPoint:
    """The duty that a blade must meet: the thrust `kt` at this advance ratio, in this inflow."""

    settings: PanelSettings
    scale: Scale
    inflow: Inflow
    advance_ratio: float
    kt: float

    def solve(self, blade: Blade, grid: tuple[int, int] | None = None) -> PanelPerformance:
        """The blade at the duty. The wake pitch is the target thrust's, so that no blade can gain by changing it."""
        method = PanelMethod(blade, replace(self.settings, grid=grid or self.settings.grid))
        return method.at_thrust(self.kt, self.advance_ratio, self.scale, self.inflow)

    def margins(self, point: PanelPerformance, constraint: Constraint) -> Array:
        """The constraint's margins, from a new solve if it must be judged on another grid."""
        if constraint.grid not in (None, self.settings.grid):
            point = self.solve(point.surface.mesh.blade, constraint.grid)
        return constraint.margins(point, self.scale)


class BladeProblem:
    """Least torque or, given a circulation by strip, that shape of loading at shock-free entry.

    A state is the potential flow and the shape of each strip. It is nearly linear in the design, as forces are not.
    `like` is any blade of the space, solved at the duty.
    """

    def __init__(
        self,
        space: BladeSpace,
        duty: DesignPoint,
        like: PanelPerformance,
        constraints: tuple[Constraint, ...] = (),
        circulation: Array | None = None,
    ) -> None:
        self.space = space
        self.duty = duty
        self.constraints = constraints
        self._circulation = circulation
        mesh = like.surface.mesh
        flow = like.surface.flow
        self._shape = like.shape
        self._section = ReferenceSection.of(mesh.blade)
        self._onset = flow.axial[0], flow.around[0]
        influence = lifting_line_influence(
            mesh.strips.radius_ratio / 2, mesh.edges / 2, mesh.blade.blades, like.wake_pitch
        )
        self._induction = influence.swapaxes(1, 2)

    @cached_property
    def owners(self) -> Array:
        """The index of the constraint that each margin belongs to.

        They are counted on a blade of the space, whose table may have more rows than the original's.
        """
        point = self.duty.solve(self.space.blade(self.space.start))
        sizes = [len(self.duty.margins(point, constraint)) for constraint in self.constraints]
        return np.repeat(np.arange(len(self.constraints)), sizes)

    @serial_blas()
    def evaluate(self, design: Array) -> DesignOutcome:
        """Solves the blade of this design. One that cannot be solved gives UNSOLVED."""
        try:
            point = self.duty.solve(self.space.blade(design))
            margins = [value for each in self.constraints for value in self.duty.margins(point, each).tolist()]
        except (NoSolutionError, UnusableError):
            return UNSOLVED
        shape = point.shape
        by_strip = [
            *point.potential,
            np.log(shape.chord),
            np.log(shape.thickness_ratio),
            shape.pitch_angle,
            shape.cos_sweep,
        ]
        state = np.append(by_strip, [0.0, 0.0])
        loads = self._loads(state[None])[0]
        # What the strips do not account for, such as an anchor.
        state[-2:] = point.kt - loads.thrust.sum(), point.kq - loads.torque.sum()
        if not (np.isfinite([*state, *margins]).all() and point.kq > 0):
            return UNSOLVED
        cost = self.modelled(state[None], design[None])[0].item()
        return DesignOutcome(
            thrust=point.kt / self.duty.kt,
            torque=point.kq,
            cost=cost,
            margins=tuple(margins),
            state=tuple(state.tolist()),
        )

    def modelled(self, states: Array, designs: Array) -> tuple[Array, Array]:
        """The cost, and the thrust over its target, for each row of `states` (theory/design.md, equations 1 and 3)."""
        loads, chord = self._loads(states)
        wanted = self._circulation
        if wanted is None:
            cost = np.log(np.maximum(loads.torque.sum(axis=1) + states[:, -1], 1e-9))
        else:
            weights = self._shape.width / self._shape.width.sum()
            per_lift = loads.speed * chord / 2
            excess = loads.circulation - np.outer(loads.circulation @ weights / (wanted @ weights), wanted)
            entry = loads.incidence - SHOCK_FREE * loads.circulation / per_lift
            cost = SHAPE_WEIGHT * ((excess / (2 * np.pi * per_lift)) ** 2 + entry**2) @ weights
        return cost + self.space.roughness(designs), (loads.thrust.sum(axis=1) + states[:, -2]) / self.duty.kt

    def _loads(self, states: Array) -> tuple[StripLoads, Array]:
        """The strips' loads and their chords, for each row of `states`."""
        *potential, chord, thickness, angle, sweep = states[:, :-2].reshape(len(states), 8, -1).swapaxes(0, 1)
        shape = replace(
            self._shape,
            chord=np.exp(chord),
            thickness_ratio=np.exp(thickness),
            pitch_angle=angle,
            cos_sweep=np.maximum(sweep, 0.01),
        )
        physics = StripPhysics(shape, self._section, self.duty.settings.model, self.duty.settings.drag)
        flow = StripPotential(*potential)
        return physics(flow, self._onset, flow.circulation @ self._induction, self.duty.scale), shape.chord
