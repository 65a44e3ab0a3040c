"""The panel method at an operating point: finds the wake pitch that agrees with its own thrust."""

import math
from dataclasses import replace
from functools import cached_property, partial
from weakref import WeakKeyDictionary

import numpy as np

from propcli.basics.array import Array
from propcli.basics.messages import Message, warning
from propcli.errors import NoSolutionError, UnusableError
from propcli.solver.flow.inflow import UNIFORM, Inflow
from propcli.solver.geometry.blade import Blade
from propcli.solver.kernels.influence import Influence
from propcli.solver.numerics import subjects
from propcli.solver.numerics.memory import require_memory
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.method import ErrorBand
from propcli.solver.propeller.panel.accuracy import (
    LOADINGS,
    MIDDLE_LOADING,
    BladeFeatures,
    point_caveats,
    unanchored_band,
)
from propcli.solver.propeller.panel.forces import BladeForces, BladeOnset, PanelPerformance, onset_flows
from propcli.solver.propeller.panel.mesh import HUB_PANELS, build_mesh
from propcli.solver.propeller.panel.settings import PanelSettings, is_validated
from propcli.solver.propeller.panel.surface import SurfaceFlow
from propcli.solver.propeller.panel.system import PanelFlow, PanelSystem, memory_needed

COARSEST_GRID = (6, 4)
# The flow is solved at pitches this far apart in their logarithm, and is a cubic between them. The pitches are the
# same for every point, so that a result does not depend on which other points were asked for.
PITCH_SPACING = 0.15
WAKE_PITCH_RANGE = (0.05, 10.0)
PITCH_TOLERANCE = 1e-9
MOST_ITERATIONS = 40
FLATTEST_SLOPE = -0.05  # of the pitch's residual, for a secant step
LARGEST_FALL = 0.4  # of the pitch, in one step
LARGEST_RISE = 0.6
STALL_INCIDENCE = math.radians(12)
BLOWN_UP = 0.5  # the mismatch; sound solves of random blades stay below 0.4, even at bollard pull
STALL_RADII = (0.4, 0.9)


def _likely_thrust(pitch_ratio: float, advance_ratio: float) -> float:
    """K_T on a typical open-water line. It only starts the search for the wake's pitch."""
    return max(0.45 * (1.05 * pitch_ratio - advance_ratio), 0.02)


class PanelMethod:
    """One blade's factored equations, which are then solved at any advance ratio and in any inflow."""

    name = "panel"
    advance_range = (0.0, math.inf)

    def __init__(self, blade: Blade, settings: PanelSettings, *, alone: bool = False) -> None:
        """`alone` says that this is not one of many blades; see `factorise`."""
        if any(size < least for size, least in zip(settings.grid, COARSEST_GRID, strict=True)):
            raise UnusableError(
                subjects.PROPELLER_GRID, f"is too coarse for the panel method; give at least {list(COARSEST_GRID)}"
            )
        require_memory(memory_needed(*settings.grid), subjects.PROPELLER_GRID, settings.grid)
        self.settings = settings
        self.mesh = build_mesh(blade, *settings.grid, settings.model.camber_factor)
        self.pitch_ratio = float(np.interp(0.7, self.mesh.strips.radius_ratio, self.mesh.strips.pitch))
        self._system = PanelSystem(self.mesh, alone=alone)
        self._forces = BladeForces(self.mesh, settings.model, settings.drag)
        self._middle: tuple[Scale, PanelPerformance] | None = None
        self._wakes: dict[int, Influence] = {}
        self._onsets: WeakKeyDictionary[Inflow, tuple[BladeOnset, dict[int, PanelFlow]]] = WeakKeyDictionary()

    def solve(self, advance_ratio: float, scale: Scale, inflow: Inflow = UNIFORM) -> PanelPerformance:
        """The performance in the inflow's circumferential mean, with any anchor, its error band and its caveats."""
        point = self.unanchored(advance_ratio, scale, inflow)
        onset = self._onset(inflow)[0]
        loading = onset.mean_speed(advance_ratio) / self.pitch_ratio
        warnings, notes = self._caveats(point, onset, scale)
        point = self._anchored(point, self._correction(loading, scale))
        return replace(point, warnings=warnings, notes=notes, expected_error=partial(self._band, loading, point, scale))

    def unanchored(self, advance_ratio: float, scale: Scale, inflow: Inflow = UNIFORM) -> PanelPerformance:
        """The performance at the wake pitch that agrees with its own thrust (theory/panel.md, equation 6)."""
        if self.settings.wake_pitch:
            return self.at_pitch(self.settings.wake_pitch, advance_ratio, scale, inflow)
        onset = self._onset(inflow)[0]
        pitch = onset.wake_pitch(advance_ratio, _likely_thrust(self.pitch_ratio, onset.mean_speed(advance_ratio)))
        last_pitch = math.nan
        last_residual = math.nan
        for _ in range(MOST_ITERATIONS):
            if not WAKE_PITCH_RANGE[0] <= pitch <= WAKE_PITCH_RANGE[1]:
                break
            point = self._forces(self._between(pitch, advance_ratio, inflow), onset, advance_ratio, pitch, scale)
            residual = onset.wake_pitch(advance_ratio, point.kt) - pitch
            if abs(residual) < PITCH_TOLERANCE:
                return self._sound(point, onset)
            # Secant steps. The first has no slope, and it and any of the wrong sign are plain substitutions.
            slope = (residual - last_residual) / (pitch - last_pitch)
            step = -residual / slope if slope < FLATTEST_SLOPE else residual
            last_pitch = pitch
            last_residual = residual
            pitch += min(max(step, -LARGEST_FALL * pitch), LARGEST_RISE * pitch)
        raise NoSolutionError("the wake pitch did not converge; the propeller is far from running ahead")

    def at_thrust(self, kt: float, advance_ratio: float, scale: Scale, inflow: Inflow) -> PanelPerformance:
        """The performance with the wake pitch that the thrust `kt` would give, and so without iteration."""
        onset = self._onset(inflow)[0]
        correction = self._correction(onset.mean_speed(advance_ratio) / self.pitch_ratio, scale)
        pitch = onset.wake_pitch(advance_ratio, kt - (correction[0] if correction else 0))
        return self._anchored(self.at_pitch(pitch, advance_ratio, scale, inflow), correction)

    def at_pitch(self, pitch: float, advance_ratio: float, scale: Scale, inflow: Inflow = UNIFORM) -> PanelPerformance:
        """The performance with a wake of this pitch over D, without the anchor."""
        onset = self._onset(inflow)[0]
        right_side = onset.right_sides[:1] + advance_ratio * onset.right_sides[1:]
        flow = self._system.solve(self._system.wake(pitch), right_side)
        point = self._forces(PanelFlow(flow.vortices[0], flow.induced[0]), onset, advance_ratio, pitch, scale)
        return self._sound(point, onset)

    def surface_flows(self, pitch: float, axial: Array, swirl: Array) -> SurfaceFlow:
        """The flow on the blade in each of several inflows (flow, strip) over n D, at one wake pitch."""
        mesh = self.mesh
        _, tangential, right_sides = onset_flows(mesh, axial, swirl, np.ones(len(axial)))
        flow = self._system.solve(self._system.wake(pitch), right_sides)
        velocity = (tangential + flow.induced)[..., :-HUB_PANELS].reshape(-1, 2, 2, *mesh.shape)
        return SurfaceFlow(mesh, velocity, axial, np.pi * mesh.strips.radius_ratio + swirl, flow.vortices.sum(axis=-1))

    def middle(self, scale: Scale) -> PanelPerformance:
        """The unanchored open-water point at the middle loading, which is the unit of errors and corrections."""
        if self._middle is None or self._middle[0] != scale:
            self._middle = scale, self.unanchored(MIDDLE_LOADING * self.pitch_ratio, scale)
        return self._middle[1]

    def mismatch(self, point: PanelPerformance, inflow: Inflow = UNIFORM) -> float:
        """How far the force from the pressure is from that of the circulation, as a share of it."""
        return self._forces.mismatch(point, self._onset(inflow)[0])

    @cached_property
    def features(self) -> BladeFeatures:
        return BladeFeatures.of(self.mesh.blade)

    def _sound(self, point: PanelPerformance, onset: BladeOnset) -> PanelPerformance:
        if not self._forces.mismatch(point, onset) <= BLOWN_UP:
            raise NoSolutionError(
                "the solve has blown up (pressure and circulation disagree); use fewer strips in the grid"
            )
        return point

    def _correction(self, loading: float, scale: Scale) -> tuple[float, float] | None:
        anchor = self.settings.anchor
        return anchor.correction(loading, self.middle(scale)) if anchor else None

    @staticmethod
    def _anchored(point: PanelPerformance, correction: tuple[float, float] | None) -> PanelPerformance:
        if correction is None:
            return point
        return replace(point, kt=point.kt + correction[0], kq=point.kq + correction[1], anchor_correction=correction)

    def _band(self, loading: float, point: PanelPerformance, scale: Scale) -> ErrorBand | None:
        if not (is_validated(self.settings) and LOADINGS[0] <= loading <= LOADINGS[1]):
            return None
        try:
            middle = self.middle(scale)
        except NoSolutionError:
            return None
        alone = unanchored_band(self.settings.series, self.features, loading, point, middle)
        anchor = self.settings.anchor
        return anchor.band(self.features, loading, point, middle, alone) if anchor else alone

    def _onset(self, inflow: Inflow) -> tuple[BladeOnset, dict[int, PanelFlow]]:
        if inflow not in self._onsets:
            self._onsets[inflow] = BladeOnset(self.mesh, inflow), {}
        return self._onsets[inflow]

    def _between(self, pitch: float, advance_ratio: float, inflow: Inflow) -> PanelFlow:
        """The flow at this wake pitch, by Lagrange's cubic through the four nearest fixed pitches."""
        onset, flows = self._onset(inflow)
        below, t = divmod(math.log(pitch) / PITCH_SPACING, 1)
        knots = range(int(below) - 1, int(below) + 3)
        for knot in knots:
            if knot not in self._wakes:
                self._wakes[knot] = self._system.wake(math.exp(knot * PITCH_SPACING))
            if knot not in flows:
                flows[knot] = self._system.solve(self._wakes[knot], onset.right_sides)
        lagrange = (
            -t * (t - 1) * (t - 2) / 6,
            (t + 1) * (t - 1) * (t - 2) / 2,
            -(t + 1) * t * (t - 2) / 2,
            (t + 1) * t * (t - 1) / 6,
        )
        weights = np.array([(weight, weight * advance_ratio) for weight in lagrange]).ravel()

        def blend(parts: list[Array]) -> Array:
            return np.asarray((weights @ np.array(parts).reshape(len(weights), -1)).reshape(parts[0].shape[1:]))

        return PanelFlow(
            blend([flows[knot].vortices for knot in knots]), blend([flows[knot].induced for knot in knots])
        )

    def _caveats(
        self, point: PanelPerformance, onset: BladeOnset, scale: Scale
    ) -> tuple[tuple[Message, ...], tuple[Message, ...]]:
        radii = self.mesh.strips.radius_ratio
        working = (radii > STALL_RADII[0]) & (radii < STALL_RADII[1])
        speed = onset.mean_speed(point.advance_ratio)
        warnings, notes = point_caveats(speed / self.pitch_ratio, self._forces.section.reynolds(scale, speed))
        if np.abs(point.incidence[working]).max(initial=0) > STALL_INCIDENCE:
            text = "Sections meet the flow at over 12° at some points; stall is likely there, and is not modelled."
            warnings += (warning("stall", text),)
        if speed**2 + 8 * point.kt / math.pi < 0:
            text = "At some points the propeller brakes harder than momentum theory allows; do not trust those."
            warnings += (warning("braking", text),)
        return warnings, notes
