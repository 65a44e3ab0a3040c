"""One run's self-propulsion factors, and readings between runs."""

import math
from collections.abc import Sequence
from dataclasses import astuple, dataclass, replace
from typing import Any

import numpy as np
from numpy.polynomial import Polynomial

from propcli.basics.array import Array
from propcli.basics.demand import Control, Demand
from propcli.basics.efficiency import shaft_power
from propcli.basics.water import Water
from propcli.errors import NoSolutionError
from propcli.solver.numerics.roots import root_between
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.identity import USUAL_ADVANCE_RATIO, ThrustIdentity, matching_advance
from propcli.solver.propeller.method import Performance, PropellerMethod
from propcli.solver.propeller.operating import Installation, find_running_point

CURVE_MARGIN = 0.05  # in J: a run this near the end of a measured curve is still analysed, with a warning
WANDER = 0.25  # of the tolerance: a smaller gap between speeds is the carriage's wander
SAME_STEP = 0.7  # of the least step between speeds: a gap this wide is a step too
SCATTERED = ("thrust", "torque", "tow_force")
REACH = 0.02  # of the runs' range of revolutions, beyond which nothing is extrapolated
SAME_REVOLUTIONS = 0.005  # relative
LOADINGS_FOR_A_CUBIC = 6


@dataclass(frozen=True)
class TankRun:
    """The readings of one run. Thrust and torque are one shaft's. A reading that is not known is NaN."""

    speed: float
    rps: float
    thrust: float
    torque: float
    tow_force: float
    given_deduction: float = math.nan
    shafts: int = 1

    @property
    def power(self) -> float:
        return shaft_power(self.rps, self.torque)

    @property
    def resistance(self) -> float:
        """The hull's resistance with the propeller working, in N."""
        return self.tow_force + self.shafts * self.thrust

    def at_speed(self, speed: float) -> "TankRun":
        """The run at a slightly different speed, with the same coefficients."""
        ratio = speed / self.speed
        thrust, torque, tow_force = (ratio**2 * force for force in (self.thrust, self.torque, self.tow_force))
        return replace(self, speed=speed, rps=ratio * self.rps, thrust=thrust, torque=torque, tow_force=tow_force)


def mean_run(runs: Sequence[TankRun], speed: float) -> TankRun:
    """The mean of repeats at one loading, each brought to this speed."""
    readings = np.ma.masked_invalid([astuple(run.at_speed(speed))[1:-1] for run in runs])
    rps, thrust, torque, tow_force, deduction = readings.mean(axis=0).filled(math.nan).tolist()
    return replace(
        runs[0], speed=speed, rps=rps, thrust=thrust, torque=torque, tow_force=tow_force, given_deduction=deduction
    )


@dataclass(frozen=True)
class TankPropeller:
    """The model propeller in its water, with its open-water curve."""

    method: PropellerMethod
    scale: Scale
    density: float
    shafts: int = 1

    def in_water(self, water: Water) -> "TankPropeller":
        return replace(self, scale=replace(self.scale, viscosity=water.viscosity), density=water.density)

    def hull_force(self, speed: float) -> float:
        """½ρV²A of all the discs together, in N."""
        return self.shafts * self.disc_force(speed)

    def disc_force(self, speed: float) -> float:
        """½ρV²A of one disc, in N."""
        return self.density * speed**2 * math.pi * self.scale.diameter**2 / 8

    def coefficients(self, run: TankRun) -> Performance:
        """The run's J on the model's speed, with its K_T and K_Q."""
        diameter = self.scale.diameter
        force = self.density * run.rps**2 * diameter**4
        return Performance(
            advance_ratio=run.speed / (run.rps * diameter), kt=run.thrust / force, kq=run.torque / (force * diameter)
        )

    def identity(self, run: TankRun, quantity: str = "kt") -> ThrustIdentity:
        """The open-water point of the same K_T as the run or, with `kq`, of the same K_Q."""
        behind = self.coefficients(run)
        scale = replace(self.scale, rps=run.rps)
        j = matching_advance(self.method, scale, quantity, getattr(behind, quantity), USUAL_ADVANCE_RATIO, CURVE_MARGIN)
        return ThrustIdentity(behind, self.method.solve(j, scale))

    def moved(self, run: TankRun, thrust: float, wake: float, rotative: float) -> TankRun:
        """The run moved along the open-water curve to this thrust (N), at this w and η_R."""
        if not (thrust > 0 and run.speed * (1 - wake) > 0):
            raise NoSolutionError("the propeller would give no thrust there")
        installation = Installation(self.scale, self.density, wake, rotative)
        point = find_running_point(self.method.solve, installation, Demand(run.speed, Control.THRUST, thrust))
        return replace(run, rps=point.rps, thrust=thrust, torque=point.torque)


def speed_groups(speeds: Array, tolerance: float) -> list[Array]:
    """The indices of the speeds that count as one, group by group.

    The speeds are split at gaps over the relative `tolerance`. A group that is still wider is split at its largest
    gaps.
    """

    def split(order: Array, least_gap: float) -> list[Array]:
        parts = []
        for part in np.split(order, np.flatnonzero(np.diff(np.log(speeds[order])) > least_gap) + 1):
            gaps = np.diff(np.log(speeds[part]))
            is_chain = gaps.sum() > tolerance and gaps.max() > WANDER * tolerance
            parts += split(part, max(gaps.max() / 2, WANDER * tolerance)) if is_chain else [np.sort(part)]
        return parts

    # Steps of about the tolerance itself fall on both sides of it, and are all steps.
    steps = np.diff(np.log(np.sort(speeds)))
    least_step = steps[steps > tolerance].min(initial=np.inf)
    return split(np.argsort(speeds, kind="stable"), min(tolerance, SAME_STEP * least_step))


class LoadCurves:
    """Readings at one speed as least-squares polynomials in the revolutions."""

    def __init__(self, runs: Sequence[TankRun], speed: float) -> None:
        self.speed = speed
        self._runs = [run.at_speed(speed) for run in runs if run.rps > 0]
        rps = [run.rps for run in self._runs]
        self._limits = (min(rps), max(rps)) if rps else (0.0, 0.0)
        self._curves = {name: self._curve(name) for name in (*SCATTERED, "given_deduction")}

    def where(self, reading: str, value: float) -> TankRun:
        """The run that would have read this thrust or tow force."""
        curve = self._curves[reading]
        low, high = self._limits
        if curve is None:
            raise NoSolutionError("it takes runs at two revolutions or more")
        ends = low - REACH * (high - low), high + REACH * (high - low)
        if (curve(ends[0]) - value) * (curve(ends[1]) - value) > 0:
            covered = sorted((curve(low), curve(high)))
            raise NoSolutionError(
                f"it needs a {reading.replace('_', ' ')} of {value:.4g} N, and the runs cover "
                f"{covered[0]:.4g} to {covered[1]:.4g} N",
                cause="beyond-runs",
            )
        exact: dict[str, Any] = {reading: value}
        return replace(self._at(root_between(curve - value, *ends, 1e-12)), **exact)

    @property
    def residuals(self) -> Array:
        """The readings less their curves, over V², as (run, thrust and torque and tow force). A blank gives 0."""
        rps = np.array([run.rps for run in self._runs])
        apart = np.zeros((len(rps), len(SCATTERED)))
        for column, name in enumerate(SCATTERED):
            curve = self._curves[name]
            if curve is not None:
                apart[:, column] = [getattr(run, name) for run in self._runs] - curve(rps)
        return np.asarray(np.nan_to_num(apart) / self.speed**2)

    @property
    def freedom(self) -> int:
        """The degrees of freedom of the runs about their curves."""
        curve = self._curves["thrust"]
        return 0 if curve is None else len(self._runs) - curve.degree() - 1

    def displaced(self, run: TankRun, held: str, deviation: Array) -> TankRun:
        """Where this point goes if the curves take the error that runs scattered by `deviation` leave there.

        `held` names the reading that defines the point, and `deviation` is like a row of `residuals`.
        """
        curve = self._curves[held]
        assert curve is not None
        powers = np.vander(np.array([run.rps, *(each.rps for each in self._runs)]) / run.rps - 1, curve.degree() + 1)
        leverage = np.linalg.norm(powers[0] @ np.linalg.pinv(powers[1:]))
        shifts = dict(zip(SCATTERED, (leverage * deviation * self.speed**2).tolist(), strict=True))
        there = self._at(run.rps - shifts[held] / float(curve.deriv()(run.rps)))
        return replace(there, **{name: getattr(there, name) + shift for name, shift in shifts.items()})

    def _at(self, rps: float) -> TankRun:
        readings = (math.nan if curve is None else float(curve(rps)) for curve in self._curves.values())
        thrust, torque, tow_force, deduction = readings
        return replace(
            self._runs[0], rps=rps, thrust=thrust, torque=torque, tow_force=tow_force, given_deduction=deduction
        )

    def _curve(self, reading: str) -> Polynomial | None:
        known = [run for run in self._runs if math.isfinite(getattr(run, reading))]
        rps = np.array([run.rps for run in known])
        # Repeats at nominally equal revolutions must not pass for a variation of load.
        distinct = len(speed_groups(rps, SAME_REVOLUTIONS)) if known else 0
        if distinct < 2:
            return None
        degree = 3 if distinct >= LOADINGS_FOR_A_CUBIC else min(distinct - 1, 2)
        return Polynomial.fit(rps, [getattr(run, reading) for run in known], degree)
