"""The blades that a search may try: splines through values at a few radii, so that every one is fair."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from scipy.interpolate import CubicSpline

from propcli.basics.array import Array
from propcli.basics.constants import CAMBER_LIMITS, PITCH_LIMITS
from propcli.solver.geometry.blade import Blade

# Table 6 of Arakawa et al., as (pitch and camber, lower and upper, root and 0.5R and tip), for P/D = 0.68.
PAPER_BOUNDS = np.array([[[0.5, 0.5, 0.5], [1.2, 1.0, 1.0]], [[-0.02, 0.0, 0.0], [0.09, 0.06, 0.04]]])
PAPER_PITCH = 0.68
TABLE_RADII = np.append(np.arange(1, 20) / 20, 0.975)
LAST_OWN_CAMBER = 0.95  # offsets tie camber to t/c, which grows without bound at the tip
# A step of one in each curve's variable. The chord's curve is the logarithm of a factor.
UNITS = {"pitch": 0.1, "camber": 0.02, "chord": 0.3, "thickness": 0.01}
CURVATURE_COST = 2e-6
THINNEST = 1e-4  # t/D


def usual_radii(hub_ratio: float) -> Array:
    """The paper's three control radii: the root, about 0.5R and the tip."""
    return np.array([hub_ratio, max(0.5, hub_ratio + 0.15), 1.0])


def usual_bounds(blade: Blade, radii: Array) -> dict[str, Array]:
    """The paper's bounds of pitch and camber, scaled to this blade's pitch. Each is (lower and upper, radius)."""
    pitch, camber = np.array(
        [[np.interp(radii, usual_radii(blade.hub_ratio), row) for row in rows] for rows in PAPER_BOUNDS]
    )
    return {"pitch": np.clip(pitch * blade.at(0.7).pitch / PAPER_PITCH, *PITCH_LIMITS), "camber": camber}


def written(blade: Blade) -> Blade:
    """The blade with enough rows in its table to carry the splines."""
    own = np.append(blade.hub_ratio, blade.radius_ratio[blade.radius_ratio > blade.hub_ratio + 1e-4])
    added = [x for x in TABLE_RADII if x > blade.hub_ratio and np.abs(own - x).min() > 0.005]
    return blade.tabulated(np.union1d(own, added))


def curve_of(blade: Blade, name: str, radii: Array) -> Array:
    """The blade's values of one curve at these r/R. The chord's curve is the logarithm of a factor, and so is 0."""
    if name == "camber":
        return blade.at(np.minimum(radii, LAST_OWN_CAMBER) if blade.camber_ratio is None else radii).camber_ratio
    return np.zeros_like(radii) if name == "chord" else np.asarray(getattr(blade.tabulated(radii), name))


@dataclass(frozen=True)
class Fairness:
    """How often a curve's bend changes sign, and the sum of the changes of its slope."""

    inflexions: int
    bending: float

    @classmethod
    def of(cls, blade: Blade, name: str) -> "Fairness":
        rows = written(blade).radius_ratio
        radii = rows[rows <= LAST_OWN_CAMBER + 1e-9]
        kinks = np.diff(np.diff(curve_of(blade, name, radii)) / np.diff(radii))
        curvature = 2 * kinks / (radii[2:] - radii[:-2])
        signs = np.sign(curvature[np.abs(curvature) >= UNITS[name]])
        return cls(int(np.count_nonzero(np.diff(signs))), float(np.abs(kinks).sum()))


class BladeSpace:
    """A design is the free values, in UNITS. Each curve's bounds are (lower and upper, radius); equal ones fix it."""

    def __init__(self, original: Blade, radii: Array, bounds: Mapping[str, Array]) -> None:
        self.radii = radii
        self.names = tuple(bounds)
        self.base = written(original)
        self.units = np.array([[UNITS[name]] for name in bounds])
        self.bounds = np.stack(list(bounds.values()), axis=1)
        self.free = self.bounds[1] > self.bounds[0]
        self.lower, self.upper = (self.bounds / self.units)[:, self.free]
        spline = CubicSpline(radii, np.eye(len(radii)))
        even = np.linspace(original.hub_ratio, 1, 41)

        def weights(x: Array) -> Array:
            """Through three radii this is a parabola. Beyond the ends it runs straight."""
            inside = np.clip(x, radii[0], radii[-1])
            return np.asarray(spline(inside) + (x - inside)[:, None] * spline(inside, 1))

        self._rows = weights(self.base.radius_ratio)
        self._curvature = spline(np.linspace(radii[0], radii[-1], 41), 2)
        fitted = np.linalg.lstsq(weights(even), np.array([curve_of(original, name, even) for name in bounds]).T)[0]
        self.start = np.asarray(np.clip((fitted.T / self.units)[self.free], self.lower, self.upper))

    def values(self, designs: Array) -> Array:
        """The curves' values at the control radii, as (..., curve, radius)."""
        values = self.bounds[0] + np.zeros((*designs.shape[:-1], 1, 1))
        values[..., self.free] = designs * np.broadcast_to(self.units, self.free.shape)[self.free]
        return np.asarray(values)

    def roughness(self, designs: Array) -> Array:
        """The cost of the curves' bends (theory/design.md, equation 1)."""
        curvature = self.values(designs) / self.units @ self._curvature.T
        return np.asarray(CURVATURE_COST * (curvature**2).mean(axis=-1).sum(axis=-1))

    def blade(self, design: Array) -> Blade:
        """The blade that a design stands for."""
        curves = dict(zip(self.names, self.values(design) @ self._rows.T, strict=True))
        base = self.base
        return replace(
            base,
            pitch=np.clip(curves["pitch"], *PITCH_LIMITS),
            camber_ratio=np.clip(curves["camber"], *CAMBER_LIMITS) if "camber" in curves else base.camber_ratio,
            chord=base.chord * np.exp(curves.get("chord", 0.0)),
            thickness=np.maximum(curves["thickness"], THINNEST) if "thickness" in curves else base.thickness,
        )
