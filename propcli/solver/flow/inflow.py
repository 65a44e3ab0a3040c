"""The flow into a propeller, over ship speed, in the propeller's own frame (see frames.py)."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from propcli.basics.array import Array

AXIAL, SWIRL, RADIAL = range(3)
TURN = 2 * np.pi
SLOWEST_SCALED = 0.05
ADDED_RINGS = 41
NEAREST_RINGS = 0.005  # in r/R


@dataclass(frozen=True)
class Ring:
    """Velocities (3, n), axial, swirl and radial, at n distinct angles that rise within one turn."""

    radius_ratio: float
    angles: Array
    velocity: Array

    @property
    def steps(self) -> Array:
        """The angle from each sample to the next, in radians."""
        return np.diff(self.angles, append=self.angles[0] + TURN)

    def sector_means(self, edges: Array) -> Array:
        """The exact means of the closed line through the samples between these angles, as (component, sector)."""
        steps = self.steps
        start = self.velocity
        end = np.roll(start, -1, axis=1)
        areas = steps * (start + end) / 2
        before = np.cumsum(areas, axis=1) - areas
        turns, angle = np.divmod(edges - self.angles[0], TURN)
        step = np.searchsorted(self.angles - self.angles[0], angle, side="right") - 1
        into = angle - (self.angles[step] - self.angles[0])
        partial = into * (start[:, step] + (end - start)[:, step] * into / (2 * steps[step]))
        integral = turns * areas.sum(axis=1, keepdims=True) + before[:, step] + partial
        return np.asarray(np.diff(integral, axis=1) / np.diff(edges))


@dataclass(frozen=True, eq=False)
class Inflow:
    """Rings at rising radii. The flow is linear between samples, and constant inside and outside the last rings."""

    rings: tuple[Ring, ...]
    source_step: float = 0.0  # the widest angle between the points that the rings were resampled from

    @classmethod
    def from_means(cls, radius_ratio: Array, axial: Array, swirl: Array) -> Self:
        """An inflow that is the same all round, from its axial speed and swirl at rising r/R."""
        velocity = np.stack([axial, swirl, np.zeros_like(axial)], axis=1)
        return cls(tuple(Ring(x, np.zeros(1), v[:, None]) for x, v in zip(radius_ratio, velocity, strict=True)))

    @classmethod
    def uniform(cls, wake: float) -> Self:
        """An axial speed of 1 − w everywhere."""
        return cls.from_means(np.array([0.0, 1.0]), np.full(2, 1 - wake), np.zeros(2))

    @property
    def is_uniform(self) -> bool:
        velocity = np.hstack([ring.velocity for ring in self.rings])
        return bool(np.ptp(velocity[AXIAL]) == 0 and not velocity[SWIRL:].any())

    @property
    def radii(self) -> Array:
        return np.array([ring.radius_ratio for ring in self.rings])

    @property
    def is_survey(self) -> bool:
        """Whether the flow is given by angle as well as by radius."""
        return any(len(ring.angles) > 1 for ring in self.rings)

    @cached_property
    def ring_means(self) -> Array:
        """The mean round each ring, as (component, ring)."""
        return np.hstack([ring.sector_means(np.array([0, TURN])) for ring in self.rings])

    def inclined(self, angle: float) -> Self:
        """The flow as a shaft meets it that slopes down aft by this angle, in radians."""

        def turn(ring: Ring) -> Ring:
            angles = ring.angles if len(ring.angles) > 1 else np.radians(np.arange(360.0))
            across = np.sin(angle) * np.array([0 * angles, -np.sin(angles), np.cos(angles)])
            return Ring(ring.radius_ratio, angles, ring.velocity * [[np.cos(angle)], [1], [1]] + across)

        return replace(self, rings=tuple(map(turn, self.rings))) if angle else self

    def raised_to(self, exponent: float) -> Self:
        """The flow with each axial speed raised to this power (theory/series.md, equation 9). The cross flow stays."""

        def raised(ring: Ring) -> Ring:
            axial, swirl, radial = ring.velocity
            return replace(ring, velocity=np.array([np.maximum(axial, SLOWEST_SCALED) ** exponent, swirl, radial]))

        return replace(self, rings=tuple(map(raised, self.rings)))

    def with_added_means(self, radius_ratio: Array, axial: Array, swirl: Array) -> Self:
        """With these speeds added all round at rising radii. Rings are put in between, to follow them."""
        between = np.linspace(radius_ratio[0], radius_ratio[-1], ADDED_RINGS)
        is_apart = np.abs(between[:, None] - self.radii).min(axis=1) > NEAREST_RINGS
        rings = []
        for radius in np.union1d(self.radii, between[is_apart]).tolist():
            angles = self.rings[np.abs(self.radii - radius).argmin()].angles
            added = [[np.interp(radius, radius_ratio, axial)], [np.interp(radius, radius_ratio, swirl)], [0.0]]
            rings.append(Ring(radius, angles, self.at(np.full_like(angles, radius), angles) + added))
        return replace(self, rings=tuple(rings))

    def at(self, radius_ratio: Array, angle: Array) -> Array:
        """The velocity at each pair of r/R and angle in radians, as (component, point)."""
        position = np.interp(radius_ratio, self.radii, np.arange(len(self.rings)))
        found = np.zeros((3, len(position)))
        for index in np.unique([np.floor(position), np.ceil(position)]).astype(int):
            ring = self.rings[index]
            share = np.maximum(1 - np.abs(position - index), 0)
            found += share * np.array([np.interp(angle, ring.angles, part, period=TURN) for part in ring.velocity])
        return found

    def means_at(self, radius_ratio: Array) -> Array:
        """The circumferential means at these r/R, as (component, radius)."""
        return np.array([np.interp(radius_ratio, self.radii, part) for part in self.ring_means])

    def cell_means(self, radial_edges: Array, angular_edges: Array) -> Array:
        """Area means over a polar grid, as (component, ring, sector)."""
        sectors = np.array([ring.sector_means(angular_edges) for ring in self.rings])
        return np.asarray(np.einsum("mk,kcn->cmn", self.ring_weights(radial_edges), sectors))

    def annulus_means(self, radial_edges: Array) -> Array:
        """The area means between these r/R, as (component, annulus)."""
        return np.asarray(self.ring_means @ self.ring_weights(radial_edges).T)

    def disc_mean(self, hub_ratio: float) -> Array:
        """The area mean of each component from hub to tip."""
        return self.annulus_means(np.array([hub_ratio, 1.0]))[:, 0]

    def ring_weights(self, edges: Array) -> Array:
        """The share of each ring in each annulus' area mean, as (annulus, ring)."""
        radii = self.radii
        if len(radii) == 1:
            return np.ones((len(edges) - 1, 1))
        knots = np.union1d(edges, radii[(radii > edges[0]) & (radii < edges[-1])])
        width = np.diff(knots)
        # Two Gauss points are exact for a straight line times the radius.
        x = (knots[:-1] + width * (0.5 + np.array([[-0.5], [0.5]]) / np.sqrt(3))).ravel()
        area = x * np.tile(width, 2)
        annulus = np.searchsorted(edges, x) - 1
        position = np.interp(x, radii, np.arange(len(radii)))
        inner = position.astype(int)
        weights = np.zeros((len(edges) - 1, len(radii) + 1))
        np.add.at(weights, (annulus, inner), area * (1 - position + inner))
        np.add.at(weights, (annulus, inner + 1), area * (position - inner))
        return np.asarray(weights[:, :-1] / weights.sum(axis=1, keepdims=True))


UNIFORM = Inflow.from_means(np.ones(1), np.ones(1), np.zeros(1))
