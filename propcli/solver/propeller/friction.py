"""Blade section drag and the propeller's scale correction, by the ITTC 1978 performance prediction method."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from propcli.basics.array import Array
from propcli.basics.constants import BLADE_ROUGHNESS
from propcli.basics.efficiency import shaft_power
from propcli.solver.geometry.blade import Blade

REFERENCE_RADIUS = 0.75
LOWEST_REYNOLDS = 2e5  # the model formula's lower limit
FULL_SCALE_REYNOLDS = 1e7


def model_drag(thickness_ratio: Array | float, reynolds: Array | float) -> Array:
    reynolds = np.maximum(reynolds, LOWEST_REYNOLDS)
    return np.asarray(2 * (1 + 2 * thickness_ratio) * (0.044 * reynolds ** (-1 / 6) - 5 * reynolds ** (-2 / 3)))


def laminar_drag(thickness_ratio: Array, reynolds: Array) -> Array:
    """Blasius' flat plate, with the same allowance for thickness."""
    return np.asarray(2 * (1 + 2 * thickness_ratio) * 1.328 / np.sqrt(np.maximum(reynolds, LOWEST_REYNOLDS)))


def rough_drag(thickness_ratio: Array | float, chord: Array | float, roughness: float = BLADE_ROUGHNESS) -> Array:
    """`chord` is in metres."""
    return np.asarray(
        2 * (1 + 2 * thickness_ratio) * (1.89 + 1.62 * np.log10(np.maximum(chord / roughness, 10))) ** -2.5
    )


@dataclass(frozen=True)
class Scale:
    """What sets a propeller's friction: diameter (m), revolutions (1/s), kinematic viscosity (m²/s), roughness (m)."""

    diameter: float
    rps: float
    viscosity: float
    roughness: float = BLADE_ROUGHNESS

    @property
    def reynolds(self) -> float:
        """n D² / ν."""
        return self.rps * self.diameter**2 / self.viscosity

    def force(self, density: float) -> float:
        """ρ n² D⁴."""
        return density * self.rps**2 * self.diameter**4

    def loads(self, density: float, kt: float, kq: float) -> dict[str, float]:
        """Thrust, torque and power."""
        force = self.force(density)
        torque = kq * force * self.diameter
        return {"thrust": kt * force, "torque": torque, "power": shaft_power(self.rps, torque)}


@dataclass(frozen=True)
class ReferenceSection:
    """The section at 0.75R, which stands for the whole blade."""

    blades: int
    chord: float
    pitch: float
    thickness_ratio: float

    @classmethod
    def of(cls, blade: Blade) -> Self:
        table = blade.at(REFERENCE_RADIUS)
        return cls(blade.blades, table.chord.item(), table.pitch.item(), table.thickness_ratio.item())

    def reynolds(self, scale: Scale, advance_ratio: float) -> float:
        return scale.reynolds * self.chord * math.hypot(advance_ratio, REFERENCE_RADIUS * math.pi)

    def is_full_scale(self, scale: Scale) -> bool:
        """Judged at bollard pull, so that one curve never changes formula."""
        return self.reynolds(scale, 0.0) > FULL_SCALE_REYNOLDS

    def drag(self, scale: Scale, advance_ratio: float) -> float:
        if self.is_full_scale(scale):
            return float(rough_drag(self.thickness_ratio, self.chord * scale.diameter, scale.roughness))
        return float(model_drag(self.thickness_ratio, self.reynolds(scale, advance_ratio)))

    def full_scale_shift(self, drag: float, diameter: float, roughness: float) -> tuple[float, float]:
        """What to add to K_T and K_Q, found with this section drag, for a ship's propeller of this diameter."""
        return self.shift(drag - float(rough_drag(self.thickness_ratio, self.chord * diameter, roughness)))

    def shift(self, drag_saved: float) -> tuple[float, float]:
        excess = drag_saved * self.chord
        return 0.3 * excess * self.blades * self.pitch, -0.25 * excess * self.blades
