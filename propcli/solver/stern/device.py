"""A stator or the rudders: their loading in a given onset flow, their forces, and what they do at the disc."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.errors import NoSolutionError
from propcli.solver.fins.horseshoes import Horseshoes, LatticeSheet
from propcli.solver.kernels.influence import FieldPoints
from propcli.solver.numerics.arrays import cosine_spaced, dot, sine_spaced
from propcli.solver.stern.slipstream import Annuli, Slipstream

CHORDWISE = 6
STATOR_STRIPS = 12
RUDDER_STRIPS = 40
RING_POINTS = 72
BOLD_STALL_STEPS = 30
MOST_STALL_STEPS = 2000
# From the speed and chord of each strip, and the thickness ratio, to the drag coefficient at no lift.
SectionDrag = Callable[[Array, Array, float], Array]


def stator_sheets(
    angles: Array, radii: tuple[float, float], x: float, chords: tuple[float, float]
) -> list[LatticeSheet]:
    """A stator's fins at these angles round the shaft, in radians. Their normals point with the rotation.

    `radii` and `chords` are at root and tip, and `x` is the leading edge, all over D.
    """
    share = sine_spaced(2 * STATOR_STRIPS)
    spacing = np.interp(share, [0, 1], radii)
    chord = np.interp(share[::2], [0, 1], chords)
    return [
        LatticeSheet(
            origin=0,
            direction=np.exp(1j * angle),
            spacing=spacing,
            leading_edge=np.full_like(chord, x),
            chord=chord,
            side=-1,
            from_origin=True,
        )
        for angle in angles
    ]


def rudder_sheets(
    sideways: Array, heights: tuple[float, float], x: float, chords: tuple[float, float]
) -> list[LatticeSheet]:
    """Upright rudders at these distances from the shaft. `heights` and `chords` are at both ends, all over D."""
    share = cosine_spaced(2 * RUDDER_STRIPS)
    spacing = np.interp(share, [0, 1], heights)
    chord = np.interp(share[::2], [0, 1], chords)
    return [
        LatticeSheet(origin=1j * place, direction=1, spacing=spacing, leading_edge=np.full_like(chord, x), chord=chord)
        for place in sideways
    ]


def naca_thickness(s: Array) -> Array:
    """The thickness of a four-digit NACA section with a closed tail, over its greatest."""
    return np.asarray(10 * (0.2969 * np.sqrt(s) + np.polyval([-0.1036, 0.2843, -0.3516, -0.126, 0], s)))


@dataclass(frozen=True)
class FinOnset:
    """By strip, without the propeller's sinks. Flow across x is y + iz; the hull pays for the part `of_hull`."""

    axial: Array
    across: Array
    of_hull: Array


@dataclass(frozen=True)
class FinLoading:
    """Arrays are by strip, and `slowing` by annulus of the disc. The four forces are positive aft."""

    speed: Array
    circulation: Array
    lift_coefficient: Array
    stall: Array  # the lift coefficient that is lost
    friction_by_span: Array
    slowing: Array
    lift: float
    pressure: float
    friction: float
    reaction: float
    side_force: complex

    @property
    def drag(self) -> float:
        return self.lift + self.pressure + self.friction


class FinSet:
    """A stator or the rudders as one vortex lattice, with its effect on each annulus of the disc."""

    def __init__(
        self, sheets: Sequence[LatticeSheet], thickness_ratio: float, max_lift: float, annuli: Annuli, drag: SectionDrag
    ) -> None:
        self.sheets = sheets
        self.thickness_ratio = thickness_ratio
        self.max_lift = max_lift
        self._drag = drag
        lattice = Horseshoes(sheets, CHORDWISE)
        self.lattice = lattice
        try:
            self._inverse = np.linalg.inv(lattice.downwash())
        except np.linalg.LinAlgError:
            raise NoSolutionError("two fins lie on each other; move them apart") from None
        self._per_incidence = self._inverse @ lattice.strip_sums
        self._far = lattice.far_downwash()
        self._by_strip = lattice.strip_sums.T @ self._per_incidence
        self._sinks = annuli.sinks(lattice.points).reshape(len(annuli.radii), -1, CHORDWISE, 3)
        rings = annuli.rings(RING_POINTS)
        points = rings.reshape(-1, 3)
        by_vortex = lattice.influence(FieldPoints(points, np.broadcast_to([1.0, 0, 0], points.shape))).normal
        self._vortex_slowing = -by_vortex.reshape(-1, *rings.shape[:2]).mean(axis=-1)
        offsets = rings - lattice.at_fraction(0.5)[:, None, None]
        by_source = (offsets[..., 0] * dot(offsets, offsets) ** -1.5).mean(axis=-1) / (4 * np.pi)
        rises = np.diff(naca_thickness(np.linspace(0, 1, CHORDWISE + 1)))
        sources = np.outer(thickness_ratio * lattice.chords * lattice.widths, rises).reshape(-1, 1)
        self._source_slowing = -lattice.strip_sums.T @ (sources * by_source)

    def by_sheet(self, values: Array) -> Array:
        """Values by strip, arranged as (fin, strip)."""
        return values.reshape(len(self.sheets), -1)

    def load(self, onset: FinOnset, slipstream: Slipstream, angles: Array) -> FinLoading:
        """The loading and the forces in this flow (theory/stern.md, equations 5 and 6).

        `angles` are those of the fins' zero-lift lines, in radians.
        """
        lattice = self.lattice
        angle = np.repeat(angles, len(onset.axial) // len(angles))[:, None]

        def normal(across: Array) -> Array:
            return np.asarray((across.T * lattice.normals.conj()).real.T)

        by_sinks = np.tensordot(slipstream.axial, self._sinks, 1)
        axial = onset.axial[:, None] + by_sinks[..., 0]
        across = onset.across[:, None] + by_sinks[..., 1] + 1j * by_sinks[..., 2]
        speed = axial.mean(axis=1)
        if speed.min() <= 0:
            raise NoSolutionError("the flow runs forward at a fin; check the inflow, or move the fin out of it")
        vortices = self._inverse @ (axial * np.sin(angle) + normal(across) * np.cos(angle)).ravel()

        # A stalled strip loses lift as if its incidence were less, which relieves its neighbours too.
        lift_per_circulation = 2 / (speed * lattice.chords)
        relief = lift_per_circulation[:, None] * self._by_strip * speed / (2 * np.pi)
        stall = self._stall(lift_per_circulation * (vortices @ lattice.strip_sums), relief)
        vortices -= self._per_incidence @ (speed * stall / (2 * np.pi))
        circulation = vortices @ lattice.strip_sums
        lift = lift_per_circulation * circulation

        attached_drag = self._drag(speed, lattice.chords, self.thickness_ratio) * (1 + lift**2)
        stall_drag = stall * (lift + stall) / (2 * np.pi)
        friction = speed**2 * lattice.chords * (attached_drag + stall_drag) / 2
        slowing = vortices @ self._vortex_slowing + speed @ self._source_slowing
        weight = lattice.widths * circulation
        return FinLoading(
            speed=speed,
            circulation=circulation,
            lift_coefficient=lift,
            stall=stall,
            friction_by_span=friction,
            slowing=slowing,
            lift=float(-weight @ (normal(onset.across) - self._far @ circulation / 2)),
            # The force that conserves energy with this propeller; Lagally's would have half of `axial`.
            pressure=float(slipstream.thrust @ (slowing / (slipstream.inflow + slipstream.axial))),
            friction=float(friction @ lattice.widths),
            reaction=float(weight @ normal(onset.of_hull)),
            side_force=complex(weight * speed @ lattice.normals),
        )

    def _stall(self, attached: Array, relief: Array) -> Array:
        """What each strip must lose so that none lifts more than it can. `relief` is the effect of that on them all."""
        side = np.zeros_like(attached)  # on which each strip is stalled
        for step in range(MOST_STALL_STEPS):
            stall = np.zeros_like(attached)
            over = side != 0
            stall[over] = np.linalg.solve(relief[np.ix_(over, over)], (attached - side * self.max_lift)[over])
            lift = attached - relief @ stall
            wrong = np.flatnonzero(np.where(over, side * stall < 0, np.abs(lift) > self.max_lift + 1e-10))
            if not len(wrong):
                return stall
            # One change at a time cannot cycle (Murty).
            wrong = wrong if step < BOLD_STALL_STEPS else wrong[:1]
            side[wrong] = np.where(over[wrong], 0, np.sign(lift[wrong]))
        raise NoSolutionError("the fins' stall did not settle; lower their angle")

    def summed_at(self, values: Array, radius: Array) -> Array:
        """The sum of a stator's values over its fins, at these radii over D.

        It is linear between the strips, since steps would give a sawtooth, and zero at the tip.
        """
        spacing = self.sheets[0].spacing
        return np.asarray(np.interp(radius, [*spacing[1::2], spacing[-1]], [*self.by_sheet(values).sum(axis=0), 0]))
