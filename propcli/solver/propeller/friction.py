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
    """The drag coefficient of a model's section, from t/c and its Reynolds number (theory/series.md, equation 3)."""
    reynolds = np.maximum(reynolds, LOWEST_REYNOLDS)
    return np.asarray(2 * (1 + 2 * thickness_ratio) * (0.044 * reynolds ** (-1 / 6) - 5 * reynolds ** (-2 / 3)))


def laminar_drag(thickness_ratio: Array, reynolds: Array) -> Array:
    """The drag coefficient of Blasius' laminar plate, with the ITTC's allowance for thickness."""
    return np.asarray(2 * (1 + 2 * thickness_ratio) * 1.328 / np.sqrt(np.maximum(reynolds, LOWEST_REYNOLDS)))


def rough_drag(thickness_ratio: Array | float, chord: Array | float, roughness: float = BLADE_ROUGHNESS) -> Array:
    """The drag coefficient of a ship's section (theory/series.md, equation 4). Chord and roughness are in metres."""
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
        """The Reynolds number n D² / ν."""
        return self.rps * self.diameter**2 / self.viscosity

    def force(self, density: float) -> float:
        """The unit of force ρ n² D⁴, in N."""
        return density * self.rps**2 * self.diameter**4

    def loads(self, density: float, kt: float, kq: float) -> dict[str, float]:
        """The thrust (N), torque (N m) and power (W) at these coefficients."""
        force = self.force(density)
        torque = kq * force * self.diameter
        return {"thrust": kt * force, "torque": torque, "power": shaft_power(self.rps, torque)}


@dataclass(frozen=True)
class ReferenceSection:
    """The section at 0.75R, which stands for the whole blade. Chord and pitch are over D."""

    blades: int
    chord: float
    pitch: float
    thickness_ratio: float

    @classmethod
    def of(cls, blade: Blade) -> Self:
        table = blade.at(REFERENCE_RADIUS)
        return cls(blade.blades, table.chord.item(), table.pitch.item(), table.thickness_ratio.item())

    def reynolds(self, scale: Scale, advance_ratio: float) -> float:
        """The section's Reynolds number, on its chord and its undisturbed speed."""
        return scale.reynolds * self.chord * math.hypot(advance_ratio, REFERENCE_RADIUS * math.pi)

    def is_full_scale(self, scale: Scale) -> bool:
        """Whether the rough blade's drag applies. It is judged at rest, so that one curve never changes formula."""
        return self.reynolds(scale, 0.0) > FULL_SCALE_REYNOLDS

    def drag(self, scale: Scale, advance_ratio: float) -> float:
        """The section's drag coefficient, by the formula for this scale."""
        if self.is_full_scale(scale):
            return float(rough_drag(self.thickness_ratio, self.chord * scale.diameter, scale.roughness))
        return float(model_drag(self.thickness_ratio, self.reynolds(scale, advance_ratio)))

    def full_scale_shift(self, drag: float, diameter: float, roughness: float) -> tuple[float, float]:
        """What to add to K_T and K_Q, found with this section drag, for a ship's propeller of this diameter."""
        return self.shift(drag - float(rough_drag(self.thickness_ratio, self.chord * diameter, roughness)))

    def shift(self, drag_saved: float) -> tuple[float, float]:
        """What to add to K_T and K_Q where the section drag is this much less (theory/series.md, equation 5)."""
        excess = drag_saved * self.chord
        return 0.3 * excess * self.blades * self.pitch, -0.25 * excess * self.blades
