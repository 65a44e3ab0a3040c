"""From a case's keys to a first blade, the space round it and the constraints on it."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from propcli.basics.array import Array
from propcli.basics.constants import PITCH_LIMITS
from propcli.case.blade_tables import GUESSED_CAMBER
from propcli.case.schema.optimise_blade import CURVES
from propcli.errors import RefusalError
from propcli.model.cavitation import edge_of, keller_allowance_of
from propcli.model.design.study import DesignStudy
from propcli.model.panel import Grid
from propcli.solver.flow.inflow import AXIAL
from propcli.solver.geometry.blade import Blade
from propcli.solver.geometry.sections import Naca66
from propcli.solver.optimise import constraints
from propcli.solver.optimise.blade_space import BladeSpace, usual_bounds, usual_radii
from propcli.solver.optimise.least_loss import least_loss, tip_share
from propcli.solver.propeller.panel.forces import PanelPerformance
from propcli.solver.propeller.panel.wake import momentum_pitch
from propcli.solver.strength.beam import allowable_stress, is_too_skewed

PITCH_OVER_WAKE = 1.1
THICKEST = 0.08  # t/D
NEAREST_CONTROL_RADII = 0.01  # in r/R


def first_blade(study: DesignStudy) -> Blade:
    """The original, or its outline with a guess at the pitch. The default bounds are set by its pitch."""
    if study.original and not study.designs:
        return study.original
    propeller = study.model.propeller
    duty = study.duty
    speed = duty.advance_ratio * duty.inflow.disc_mean(propeller.hub)[AXIAL]
    pitch = float(np.clip(PITCH_OVER_WAKE * momentum_pitch(speed, 1.0, duty.kt), *PITCH_LIMITS))
    outline = propeller.outline(pitch)
    flat = np.ones_like(outline.pitch)
    sections = Naca66() if propeller.keys.series else outline.sections
    return replace(outline, pitch=pitch * flat, camber_ratio=GUESSED_CAMBER * flat, sections=sections)


def space_of(study: DesignStudy, first: Blade, blade: Blade, varied: Collection[str]) -> BladeSpace:
    """The blades that the search may try round `blade`. The default bounds are set by `first`."""
    keys = study.keys
    hub = blade.hub_ratio
    radii = np.maximum(keys.control_radii, hub) if keys.control_radii else usual_radii(hub)
    if np.diff(radii).min() < NEAREST_CONTROL_RADII:
        raise RefusalError(
            "optimise_blade.control_radii", "has two radii together, or inside the hub; space them further apart"
        )

    def given(name: str) -> Array | None:
        bounds = getattr(keys, f"{name}_bounds")
        if bounds is None:
            return None
        pairs = np.atleast_2d(bounds)
        if len(pairs) not in (1, len(radii)) or (pairs[:, 0] > pairs[:, 1]).any():
            raise RefusalError(
                f"optimise_blade.{name}_bounds", f"must be one [lower, upper], or {len(radii)}; correct it"
            )
        return np.broadcast_to(np.log(pairs.T) if name == "chord" else pairs.T, (2, len(radii)))

    bounds = usual_bounds(first, radii) | {"thickness": np.outer([keys.tip_thickness, THICKEST], np.ones_like(radii))}
    for name in ("pitch", "camber", "chord"):
        own = given(name)
        if own is not None:
            bounds[name] = own
    space = BladeSpace(blade, radii, {name: bounds[name] for name in CURVES if name in varied})
    if not space.free.any():
        raise RefusalError("optimise_blade.pitch_bounds", "and camber_bounds leave nothing free; widen one")
    return space


def back_constraint(study: DesignStudy, grid: Grid | None = None) -> constraints.BackCavitation | None:
    depth = study.model.submergence()
    if depth is None:
        return None
    study.model.use("immersion")
    margin = study.keys.back_margin
    back = constraints.BackCavitation(
        depth, 0.0 if isinstance(margin, str) else margin, study.duty.settings.model, edge_of(study.model)
    )
    if study.original and margin == "original":
        original = study.at_target(study.original, grid)
        return back.like(original.flow, original.running.scale)
    return back


def constraints_of(study: DesignStudy, like: PanelPerformance, given: Blade) -> tuple[constraints.Constraint, ...]:
    model = study.model
    keys = study.keys
    found: list[constraints.Constraint] = []
    if keys.face_constraint:
        found.append(constraints.FaceCavitation())
    material = model.propeller.material
    back = back_constraint(study)
    if back:
        found.append(back)
    if material and {"chord", "thickness"} & set(keys.vary):
        allowable = allowable_stress(material, keys.allowable_stress)
        found.append(constraints.StressLimit(allowable, model.water.density, material.density))
    if back and "chord" in keys.vary:
        allowance = keller_allowance_of(model, keys.keller_k)
        least = back.depth.keller_area_ratio(study.thrust, model.diameter, given.blades, allowance)
        found.append(constraints.LeastArea(least))
    if "thickness" in keys.vary:
        found.append(constraints.ThicknessTaper())
        if is_too_skewed(given):
            found.append(constraints.NoThinner(given))
    if keys.tip_unloading:
        wanted = least_loss(like, study.duty.kt, keys.tip_unloading)
        found.append(constraints.TipUnloading(tip_share(like.surface.mesh.edges, wanted)))
    return tuple(found)
