"""The parts solved in turn until the power settles."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from propcli.basics.array import Array
from propcli.basics.efficiency import shaft_power
from propcli.errors import NoSolutionError
from propcli.solver.flow.inflow import AXIAL, SWIRL, Inflow
from propcli.solver.propeller.method import Performance
from propcli.solver.propeller.operating import RunningPoint
from propcli.solver.stern.device import FinLoading, FinOnset, FinSet
from propcli.solver.stern.slipstream import Annuli, Slipstream, effective_wake

WAKE_RADII = 81
MOST_SURVEY_RADII = 200
WIDEST_WAKE = 1.5  # r/R
MOST_PASSES = 40
SETTLED = 1e-7
# From an inflow, and a thrust or None for the loading that the case gives, to the propeller at the ship's speed.
Propeller = Callable[[Inflow, float | None], RunningPoint]


@dataclass(frozen=True)
class SternWake:
    """`potential` is the hull's wake fraction by annulus, and `deduction` a t that overrides the hull's."""

    inflow: Inflow
    is_nominal: bool
    annuli: Annuli
    potential: Array
    deduction: float | None

    @cached_property
    def radii(self) -> Array:
        """The radii over D at which the wake is held: evenly from the hub, and the survey's own."""
        hub = self.annuli.edges[0]
        edge = np.clip(self.inflow.radii[-1], 1, WIDEST_WAKE) / 2
        own = self.inflow.radii / 2
        within = own[(own > hub) & (own < edge)][:MOST_SURVEY_RADII]
        return np.unique(np.append(np.linspace(hub, edge, WAKE_RADII), within).round(9))

    @cached_property
    def means(self) -> Array:
        """The surveyed ring means, as (component, radius)."""
        return self.inflow.means_at(2 * self.radii)

    def effective(self, slipstream: Slipstream) -> Array:
        """The axial speed at each radius with the propeller working, less its own induced velocity."""
        return effective_wake(self.radii, self.means[AXIAL], slipstream) if self.is_nominal else self.means[AXIAL]

    def at(self, places: Array) -> FinOnset:
        """The surveyed flow at these places, which are y + iz over D."""
        radius = np.abs(places)
        outward = np.exp(1j * np.angle(places))
        axial, swirl, radial = self.inflow.at(2 * radius, np.angle(places))
        across = (radial + 1j * swirl) * outward
        return FinOnset(axial, across, across - 1j * outward * self.inflow.means_at(2 * radius)[SWIRL])

    def thrust_deduction(self, slipstream: Slipstream) -> float:
        """The given t, or else the hull's by Lagally's theorem (theory/stern.md, equation 4)."""
        if self.deduction is not None or slipstream.thrust.sum() <= 0:
            return self.deduction or 0.0
        return float(slipstream.axial * self.annuli.areas @ self.potential / slipstream.thrust.sum())


@dataclass(frozen=True)
class SternFlow:
    """`effective` and `stator_swirl` are at the wake's radii; `inflow` is what the blade meets."""

    effective: Array
    stator_swirl: Array
    inflow: Inflow
    loadings: dict[str, FinLoading]

    @property
    def drag(self) -> float:
        return sum(loading.drag + loading.reaction for loading in self.loadings.values())


@dataclass(frozen=True)
class SternBalance:
    """The parts in equilibrium. Forces are over ρV²D², and the power over ρV³D²."""

    state: SternFlow
    running: RunningPoint
    slipstream: Slipstream
    deduction: float  # the hull's

    @property
    def point(self) -> Performance:
        return self.running.performance

    @property
    def thrust(self) -> float:
        return self.point.kt / self.point.advance_ratio**2

    @property
    def power(self) -> float:
        return shaft_power(1.0, self.point.kq) / self.point.advance_ratio**3

    @property
    def resistance(self) -> float:
        """The net thrust (theory/stern.md, equation 8)."""
        return self.thrust * (1 - self.deduction) - self.state.drag

    @property
    def reaction(self) -> float:
        return sum(loading.reaction for loading in self.state.loadings.values())

    def change_from(self, before: "SternBalance") -> float:
        """The larger of the relative changes in power and in net thrust."""
        return max(abs(self.power / before.power - 1), abs(self.resistance - before.resistance) / self.thrust)


class Stern:
    """A propeller in a wake, with any stator ahead of it and any rudders behind."""

    def __init__(self, wake: SternWake, propeller: Propeller, stator: FinSet | None, rudder: FinSet | None) -> None:
        self.wake = wake
        self.propeller = propeller
        self.stator = stator
        self.rudder = rudder
        self._surveyed = {device: wake.at(device.lattice.places) for device in (stator, rudder) if device}

    def balance(
        self,
        angles: Array,
        *,
        resistance: float | None = None,
        thrust: float | None = None,
        start: SternBalance | None = None,
    ) -> SternBalance:
        """Solves the parts in turn until they agree, with the stator's fins at these angles in radians.

        The loading is the net thrust `resistance`, or `thrust`, both over ρV²D², or else the propeller's own.
        """
        slipstream = start.slipstream if start else Slipstream.none(self.wake.annuli)
        before = None
        for _ in range(MOST_PASSES):
            state = self.state(angles, slipstream)
            deduction = self.wake.thrust_deduction(slipstream)
            if resistance is not None:
                thrust = (resistance + state.drag) / (1 - deduction)
            running = self.propeller(state.inflow, thrust)
            slipstream = self._slipstream_of(running.performance, state.inflow)
            found = SternBalance(state, running, slipstream, deduction)
            if before and found.change_from(before) < SETTLED:
                return found
            before = found
        raise NoSolutionError("the parts did not settle together; check that the fins are clear of the propeller")

    def _slipstream_of(self, point: Performance, inflow: Inflow) -> Slipstream:
        radial = point.radial
        if radial is None or min(point.kt, point.kq) <= 0:
            raise NoSolutionError("the propeller gives no thrust here; check the speed and the loading")

        def by_annulus(loading: Array, total: float) -> Array:
            # An anchor corrects the totals alone, so the strips are scaled to them.
            by_strip = loading * radial.width
            return np.asarray(by_strip * total / by_strip.sum() / point.advance_ratio**2)

        annuli = self.wake.annuli
        axial = inflow.annulus_means(2 * annuli.edges)[AXIAL]
        return Slipstream.of(annuli, axial, by_annulus(radial.thrust, point.kt), by_annulus(radial.torque, point.kq))

    def state(self, angles: Array, slipstream: Slipstream) -> SternFlow:
        """The fins' loading in this slipstream, and the flow that then reaches the propeller."""
        wake = self.wake
        loadings = {}
        effective = wake.effective(slipstream)
        swirl, slowing = np.zeros((2, len(wake.radii)))
        stator = self.stator
        if stator:
            onset = self._in_effective_wake(self._surveyed[stator], stator.lattice.places, effective)
            loading = stator.load(onset, slipstream, angles)
            loadings["stator"] = loading
            # theory/stern.md, equation 7
            circumference = 2 * np.pi * wake.radii
            swirl = stator.summed_at(loading.circulation, wake.radii) / circumference
            slowing = stator.summed_at(loading.friction_by_span / loading.speed, wake.radii) / circumference
        rudder = self.rudder
        if rudder:
            onset = self._behind(self._surveyed[rudder], rudder.lattice.places, effective, swirl, slipstream)
            loadings["rudder"] = rudder.load(onset, slipstream, np.zeros(len(rudder.sheets)))
        for loading in loadings.values():
            slowing = slowing + np.interp(wake.radii, wake.annuli.radii, loading.slowing)
        if (effective - slowing).min() <= 0:
            raise NoSolutionError("the fins block the flow to the propeller; move them away, or make them smaller")
        return SternFlow(
            effective,
            swirl,
            Inflow.from_means(2 * wake.radii, effective - slowing, wake.means[SWIRL] + swirl),
            loadings,
        )

    def flow_behind(self, points: Array, balance: SternBalance) -> Array:
        """The velocity (point, 3) at points aft of the disc, without the rudder's own part."""
        places = points[:, 1] + 1j * points[:, 2]
        state = balance.state
        onset = self._behind(self.wake.at(places), places, state.effective, state.stator_swirl, balance.slipstream)
        drawn = np.tensordot(balance.slipstream.axial, self.wake.annuli.sinks(points), 1)
        return np.asarray(drawn + np.column_stack([onset.axial, onset.across.real, onset.across.imag]))

    def _in_effective_wake(self, onset: FinOnset, places: Array, effective: Array) -> FinOnset:
        """The onset flow with the effective wake's ring means. The departures from them stay as surveyed."""
        return replace(
            onset, axial=onset.axial + np.interp(np.abs(places), self.wake.radii, effective - self.wake.means[AXIAL])
        )

    def _behind(
        self, onset: FinOnset, places: Array, effective: Array, swirl: Array, slipstream: Slipstream
    ) -> FinOnset:
        """The onset flow behind the disc, with the jet and the swirl of stator and propeller."""
        onset = self._in_effective_wake(onset, places, effective)
        radius = np.abs(places)
        radii = np.append(0, self.wake.radii)
        turning = np.interp(radius, radii, np.append(0, swirl), right=0) - slipstream.around_at(radius)
        across = onset.across + 1j * np.exp(1j * np.angle(places)) * turning
        return FinOnset(onset.axial + slipstream.axial_at(radius), across, onset.of_hull)
