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
    return 0.075 / (math.log10(reynolds) - 2) ** 2


class Extrapolation:
    """At one model speed, with its towed resistance."""

    def __init__(self, ship: TestedShip, tank: Water, model_speed: float, model_resistance: float) -> None:
        self.ship = ship
        self.speed = model_speed * math.sqrt(ship.scale)
        reynolds = self.speed * ship.length / ship.water.viscosity
        self.model_viscous = (1 + ship.form_factor) * friction_line(
            model_speed * ship.length / ship.scale / tank.viscosity
        )
        self.ship_viscous = (1 + ship.form_factor) * friction_line(reynolds)
        self.roughness_allowance = (
            0.044 * ((ship.hull_roughness / ship.length) ** (1 / 3) - 10 * reynolds ** (-1 / 3)) + 0.000125
        )
        correlation = ship.correlation_allowance
        if correlation is None:
            correlation = (5.68 - 0.6 * math.log10(reynolds)) * 1e-3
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
        potential = deduction + RUDDER_WAKE * self.ship.has_rudder
        scaled = (
            potential + (model_wake - potential) * (self.ship_viscous + self.roughness_allowance) / self.model_viscous
        )
        return min(scaled, model_wake)

    def predict(
        self,
        rig: TankPropeller,
        section: ReferenceSection | None,
        wake: float,
        deduction: float,
        rotative: float,
        added: float = 0.0,
    ) -> RunningPoint:
        """One of the ship's shafts, from the model's w, t and η_R.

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
            wake=self.ship_wake(wake, deduction),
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
    """ξ_V along a trial curve, from Δn/n = ξ_n ΔP/P + ξ_V ΔV/V. It is the slope at constant power."""
    along = np.log(speeds)
    return np.asarray(np.gradient(np.log(revolutions), along) - xi_n * np.gradient(np.log(powers), along))


def _slope_through_origin(x: Array, y: Array) -> float:
    return float(x @ y / (x @ x)) if len(x) else math.nan
