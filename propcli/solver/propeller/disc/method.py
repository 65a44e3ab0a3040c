"""Circulation and forces on the disc."""

import math
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from propcli.basics.array import Array
from propcli.basics.messages import Message, warning
from propcli.errors import NoSolutionError, UnusableError
from propcli.solver.flow.inflow import AXIAL, SWIRL, UNIFORM, Inflow
from propcli.solver.geometry.blade import Blade
from propcli.solver.numerics import subjects
from propcli.solver.numerics.roots import root_between
from propcli.solver.propeller.disc.field import DiscVortices
from propcli.solver.propeller.disc.grid import disc_grid
from propcli.solver.propeller.friction import ReferenceSection, Scale
from propcli.solver.propeller.method import CellLoading, Performance, RadialLoading, SideLoads

TIP = 0.5  # R over D
OMEGA = 2 * math.pi  # over n
REPRESENTATIVE_RADIUS = 0.7 * TIP
WIDEST_CHORD = 1.4  # c/R at which the lift slope has its minimum
DEFAULT_GRID = (5, 16)


@dataclass(frozen=True)
class LiftTable:
    """A quantity against the lift coefficient at 0.7R, held constant beyond the table."""

    lift_coefficient: Array
    values: Array


@dataclass(frozen=True)
class DiscSettings:
    grid: tuple[int, int] = DEFAULT_GRID
    drag: float | LiftTable | None = None  # None: the ITTC formula
    lift_factor: float | LiftTable = 1.0
    iterate_wake_pitch: bool = False
    pitch_factor: float = 1.0
    lift_slope_factor: float = 1.0


@dataclass(frozen=True, kw_only=True)
class DiscPerformance(Performance):
    cells: CellLoading
    side_loads: SideLoads
    induced_flow: DiscVortices


class DiscMethod:
    """The disc method for one blade. In this class `helix` is the wake's pitch over 2π, in diameters."""

    name = "disc"
    advance_range = (0.0, math.inf)

    def __init__(self, blade: Blade, settings: DiscSettings) -> None:
        self.blade = blade
        self.settings = settings
        self.section = ReferenceSection.of(blade)
        self.grid = disc_grid(blade.hub_ratio, *settings.grid)
        self.radii = self.grid.radii
        radii = np.append(self.radii, REPRESENTATIVE_RADIUS)
        chord = blade.at(radii / TIP).chord
        pitch = settings.pitch_factor * effective_pitch(blade, radii)
        self.chord = chord[:-1]
        self.pitch = pitch[:-1]
        self.representative_pitch = float(pitch[-1])
        sigma = float(chord[-1]) / TIP
        self.lift_slope = settings.lift_slope_factor * lift_slope(sigma)
        wide = f"The chord at 0.7R is {sigma:.2f} R, beyond the disc method's {WIDEST_CHORD} R; use the panel method."
        self.warnings = (warning("chord-too-wide-for-disc", wide),) if sigma > WIDEST_CHORD else ()
        self._cell_inflow: WeakKeyDictionary[Inflow, Array] = WeakKeyDictionary()

    def solve(self, advance_ratio: float, scale: Scale, inflow: Inflow = UNIFORM) -> DiscPerformance:
        """The circulation and the loads in each cell of the inflow (theory/disc.md, equations 7 to 10)."""
        if inflow not in self._cell_inflow:
            self._cell_inflow[inflow] = inflow.cell_means(self.grid.edges / TIP, self.grid.sector_edges)
        axial = advance_ratio * self._cell_inflow[inflow][AXIAL]
        tangential = OMEGA * self.radii[:, None] + advance_ratio * self._cell_inflow[inflow][SWIRL]
        helix = self._wake_helix(axial, tangential)
        circulation = self._circulation(helix, axial, tangential)

        lift = self._representative(self._flow(helix, circulation, axial, tangential)[2])
        lift_factor, lift_warning = _look_up(self.settings.lift_factor, lift, "lift factor")
        reference_drag = self.section.drag(scale, self._representative(axial.mean(axis=1)))
        given_drag = reference_drag if self.settings.drag is None else self.settings.drag
        drag, drag_warning = _look_up(given_drag, lift, "drag")
        circulation = lift_factor * circulation
        v_x, v_theta, lift_coefficient = self._flow(helix, circulation, axial, tangential)

        # The drag of each ring is spread evenly round it.
        r = self.radii[:, None]
        width = float(np.diff(self.grid.edges)[0])
        sectors = circulation.shape[1]
        angles = self.grid.angles
        mean_x = v_x.mean(axis=1, keepdims=True)
        mean_theta = v_theta.mean(axis=1, keepdims=True)
        friction = width * drag * self.blade.blades * self.chord[:, None] * np.hypot(1, helix / r) * mean_theta / 2
        lifting_thrust = width * OMEGA / sectors * circulation * v_theta
        in_plane = width * OMEGA / sectors * circulation * v_x
        thrust = lifting_thrust - friction * mean_x / sectors
        torque = (in_plane + friction * mean_theta / sectors) * r
        force_arm = in_plane.sum(axis=0)
        moment_arm = (lifting_thrust * r).sum(axis=0)
        return DiscPerformance(
            advance_ratio=advance_ratio,
            kt=float(thrust.sum()),
            kq=float(torque.sum()),
            radial=RadialLoading(
                radius_ratio=self.radii / TIP,
                width=np.full_like(self.radii, width / TIP),
                circulation=circulation.mean(axis=1) * OMEGA / self.blade.blades,
                lift_coefficient=lift_coefficient,
                thrust=thrust.sum(axis=1) * TIP / width,
                torque=torque.sum(axis=1) * TIP / width,
            ),
            reference_drag=reference_drag,
            warnings=self.warnings + lift_warning + drag_warning,
            side_loads=SideLoads(
                force=(float(-force_arm @ np.sin(angles)), float(force_arm @ np.cos(angles))),
                moment=(float(-moment_arm @ np.sin(angles)), float(moment_arm @ np.cos(angles))),
            ),
            cells=CellLoading(self.grid.edges, self.grid.sector_edges, thrust, torque),
            induced_flow=DiscVortices(self.grid, circulation, np.array([v_x - axial, v_theta - tangential]), helix),
        )

    def tip_factor(self, helix: float) -> Array:
        """Prandtl's tip factor at each ring (theory/disc.md, equation 4)."""
        exponent = self.blade.blades * (1 - self.radii / TIP) * math.hypot(TIP, helix) / (2 * helix)
        return np.asarray(2 / np.pi * np.arccos(np.exp(-exponent)))

    def coefficients(self, helix: float) -> tuple[Array, Array]:
        """The diagonal of theory/disc.md, equation 7, and the weights that make B from the grid's three parts."""
        r = self.radii
        a = self.pitch
        diagonal = 2 * np.hypot(r, a) / (self.lift_slope * r * self.blade.blades * self.chord)
        diagonal += (r**2 + a * helix) / (2 * helix * r**2 * self.tip_factor(helix))
        return diagonal, np.array([np.ones_like(r), -a / r, -a / (r * helix)])

    def _circulation(self, helix: float, axial: Array, tangential: Array) -> Array:
        return self.grid.solve(*self.coefficients(helix), (self.pitch / self.radii)[:, None] * tangential - axial)

    def _flow(self, helix: float, circulation: Array, axial: Array, tangential: Array) -> tuple[Array, Array, Array]:
        """The axial and tangential flow in each cell (theory/disc.md, equation 9), and each ring's lift coefficient."""
        along, around, around_by_helix = self.grid.induced(circulation)
        local = circulation / (2 * self.tip_factor(helix)[:, None])
        v_x = axial + local / helix + along
        v_theta = tangential - local / self.radii[:, None] + around + around_by_helix / helix
        speed = np.hypot(v_x.mean(axis=1), v_theta.mean(axis=1))
        return v_x, v_theta, 4 * np.pi * circulation.mean(axis=1) / (self.blade.blades * self.chord * speed)

    def _representative(self, values: Array) -> float:
        return float(np.interp(REPRESENTATIVE_RADIUS, self.radii, values))

    def _wake_helix(self, axial: Array, tangential: Array) -> float:
        """The wake's pitch over 2π (theory/disc.md, equation 8), iterated if the settings ask for it."""
        r = self.radii
        mean_x = axial.mean(axis=1)
        mean_theta = tangential.mean(axis=1)
        initial = (self.representative_pitch + self._representative(mean_x * r / mean_theta)) / 2
        if not initial > 0:
            raise NoSolutionError("the wake does not run downstream")
        if not self.settings.iterate_wake_pitch:
            return initial

        def mismatch(helix: float) -> float:
            # The paper's equation 13, as a h² − V h − c = 0.
            c = self._circulation(helix, axial, tangential).mean(axis=1) / (2 * self.tip_factor(helix))
            a = mean_theta / r - c / r**2
            roots = (mean_x + np.sqrt(np.maximum(mean_x**2 + 4 * a * c, 0))) / (2 * a)
            return self._representative(roots) - helix

        if not mismatch(initial / 4) > 0 > mismatch(4 * initial):
            raise NoSolutionError("the wake pitch did not converge; try the initial wake pitch in its place")
        return root_between(mismatch, initial / 4, 4 * initial, 1e-13)


def lift_slope(chord: float) -> float:
    """k₁, the lift slope over 2π, from c/R at 0.7R (theory/disc.md, equation 3)."""
    return 1.07 - 1.05 * chord + 0.375 * chord**2


def zero_lift_angle(blade: Blade, radius_ratio: Array) -> Array:
    """The zero-lift angle in radians at these r/R (theory/disc.md, equation 2), by Gauss–Chebyshev quadrature.

    It is half the thin-aerofoil angle, as the paper's tables require.
    """
    count = 200
    stations = (1 - np.cos(np.pi * (np.arange(count) + 0.5) / count)) / 2
    table = blade.at(radius_ratio)
    middle = np.mean(blade.heights(table, np.append(stations, 1.0)), axis=0) / table.chord[:, None]
    return np.asarray(((middle[:, :-1] - middle[:, -1:]) / (1 - stations)).mean(axis=1) / 2)


def effective_pitch(blade: Blade, radii: Array) -> Array:
    """The zero-lift line's pitch over 2π at these radii, all over D (theory/disc.md, equation 2)."""
    base = blade.at(radii / TIP).pitch / OMEGA
    alpha = zero_lift_angle(blade, radii / TIP)
    if (alpha * base >= radii).any():
        raise UnusableError(
            subjects.BLADE, "has so much pitch and camber that its zero-lift line passes the shaft's direction"
        )
    return np.asarray((base + alpha * radii) / (1 - alpha * base / radii))


def _look_up(source: float | LiftTable, lift: float, name: str) -> tuple[float, tuple[Message, ...]]:
    """The value at this lift coefficient, with a warning if that is beyond the table."""
    if not isinstance(source, LiftTable):
        return source, ()
    value = float(np.interp(lift, source.lift_coefficient, source.values))
    low, high = source.lift_coefficient[[0, -1]]
    if low <= lift <= high:
        return value, ()
    text = f"The table of {name} covers C_L = {low:g} to {high:g}; its end values are used beyond that."
    return value, (warning("lift-table-extended", text),)
