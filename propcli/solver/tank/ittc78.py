"""From a model to a ship, by the ITTC 1978 performance prediction method."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from propcli.basics.array import Array
from propcli.basics.demand import Control, Demand
from propcli.basics.water import Water
from propcli.errors import NoSolutionError
from propcli.solver.propeller.friction import ReferenceSection, Scale
from propcli.solver.propeller.method import Performance
from propcli.solver.propeller.operating import (
    Installation,
    RunningPoint,
    operate,
)
from propcli.solver.tank.runs import TankPropeller

AIR_DENSITY = 1.225
RUDDER_WAKE = 0.04


@dataclass(frozen=True)
class TestedShip:
    """The ship that a model stands for, in SI units. `scale` is the ship's length over the model's."""

    scale: float
    length: float
    wetted_surface: float
    form_factor: float  # k
    hull_roughness: float
    frontal_area: float
    has_rudder: bool
    correlation_allowance: float | None
    water: Water
    bilge_keel_area: float = 0.0
    air_drag: float = 0.8


def friction_line(reynolds: float) -> float:
    """C_F by the ITTC 1957 line (theory/tank.md, equation 6)."""
    return 0.075 / (math.log10(reynolds) - 2) ** 2


def roughness_allowance(relative_roughness: float, reynolds: float) -> float:
    """Townsin's ΔC_F, from the hull's roughness over its length (theory/tank.md, equation 7)."""
    return float(0.044 * (relative_roughness ** (1 / 3) - 10 * reynolds ** (-1 / 3)) + 0.000125)


def correlation_allowance(reynolds: float) -> float:
    """The ITTC's C_A (theory/tank.md, equation 7)."""
    return (5.68 - 0.6 * math.log10(reynolds)) * 1e-3


class Extrapolation:
    """The ship's resistance at one speed, from the model's towed resistance (theory/tank.md, equations 6 to 9)."""

    def __init__(self, ship: TestedShip, tank: Water, model_speed: float, model_resistance: float) -> None:
        self.ship = ship
        self.speed = model_speed * math.sqrt(ship.scale)
        model_reynolds = model_speed * ship.length / ship.scale / tank.viscosity
        ship_reynolds = self.speed * ship.length / ship.water.viscosity
        self.model_viscous = (1 + ship.form_factor) * friction_line(model_reynolds)
        self.ship_viscous = (1 + ship.form_factor) * friction_line(ship_reynolds)
        self.roughness_allowance = roughness_allowance(ship.hull_roughness / ship.length, ship_reynolds)
        correlation = ship.correlation_allowance
        if correlation is None:
            correlation = correlation_allowance(ship_reynolds)
        air = ship.air_drag * AIR_DENSITY * ship.frontal_area / (ship.water.density * ship.wetted_surface)

        model_force = tank.density * model_speed**2 * ship.wetted_surface / ship.scale**2 / 2
        ship_force = ship.water.density * self.speed**2 * ship.wetted_surface / 2
        self.residuary = model_resistance / model_force - self.model_viscous
        friction = self.ship_viscous + self.roughness_allowance + correlation
        self.total = (1 + ship.bilge_keel_area / ship.wetted_surface) * friction + self.residuary + air
        self.resistance = self.total * ship_force
        self.skin_friction_correction = (self.model_viscous - friction) * model_force
        self.force_ratio = ship_force / model_force

    def ship_wake(self, model_wake: float, deduction: float) -> float:
        """The ship's w from the model's w and t (theory/tank.md, equation 10)."""
        potential = deduction + RUDDER_WAKE if self.ship.has_rudder else deduction
        friction_ratio = (self.ship_viscous + self.roughness_allowance) / self.model_viscous
        return min(potential + (model_wake - potential) * friction_ratio, model_wake)

    def predict(
        self,
        rig: TankPropeller,
        section: ReferenceSection | None,
        wake: float,
        deduction: float,
        rotative: float,
        added: float = 0.0,
        wake_change: float | None = None,
    ) -> RunningPoint:
        """One of the ship's shafts, from the model's w, t and η_R.

        `wake_change` is the ship's w less the model's, where it is not ITTC 1978's (theory/tank.md, equation 13).

        `added` is a share of the resistance. The curve is corrected to full scale if `section` is given.
        """
        diameter = rig.scale.diameter * self.ship.scale

        def full_scale(advance_ratio: float, _: Scale) -> Performance:
            point = rig.method.solve(advance_ratio, rig.scale)
            if section is None or point.reference_drag is None:
                return point
            thrust, torque = section.full_scale_shift(point.reference_drag, diameter, rig.scale.roughness)
            return replace(point, kt=point.kt + thrust, kq=point.kq + torque)

        installation = Installation(
            scale=replace(rig.scale, diameter=diameter),
            density=self.ship.water.density,
            wake=self.ship_wake(wake, deduction) if wake_change is None else wake + wake_change,
            rotative=rotative,
        )
        thrust = self.resistance * (1 + added) / (1 - deduction) / rig.shafts
        if not thrust > 0:
            raise NoSolutionError("the ship's resistance is not positive; check its particulars")
        return operate(full_scale, installation, Demand(self.speed, Control.THRUST, thrust))


@dataclass(frozen=True)
class LoadCoefficients:
    """How a ship's efficiency and revolutions change with its load, for the analysis of a trial."""

    power: float  # ξ_P, in Δη_D/η_D = ξ_P ΔR/R
    revolutions: float  # ξ_n, in Δn/n = ξ_n ΔP/P

    @classmethod
    def fitted(cls, trial: RunningPoint, loaded: Mapping[float, RunningPoint]) -> Self:
        """`loaded` holds the points at the trial's speed, by the share of resistance that was added."""
        added = np.array(list(loaded))
        power = np.array([point.power / trial.power for point in loaded.values()])
        revolutions = np.array([point.rps / trial.rps for point in loaded.values()])
        return cls(
            power=_slope_through_origin(added, (1 + added) / power - 1),
            revolutions=_slope_through_origin(power - 1, revolutions - 1),
        )


def speed_coefficients(speeds: Array, powers: Array, revolutions: Array, xi_n: Array) -> Array:
    """ξ_V along a trial curve, which is the slope at constant power (theory/tank.md, equation 12)."""
    along = np.log(speeds)
    return np.asarray(np.gradient(np.log(revolutions), along) - xi_n * np.gradient(np.log(powers), along))


def _slope_through_origin(x: Array, y: Array) -> float:
    return float(x @ y / (x @ x)) if len(x) else math.nan
