"""What holds a search back, in words."""

import numpy as np

from propcli.basics.array import Array
from propcli.model.design.study import DesignStudy
from propcli.solver.optimise import constraints
from propcli.solver.optimise.blade_space import BladeSpace
from propcli.solver.optimise.constraints import BackCavitation
from propcli.solver.optimise.gradient import GradientSearch
from propcli.solver.optimise.ledger import THRUST_TOLERANCE

AT_BOUND = 0.01  # of a variable's range
ACTIVE_MARGIN = 0.005
REMEDIES = {
    constraints.FaceCavitation.name: "relax face_constraint",
    constraints.BackCavitation.name: "relax back_margin",
    constraints.StressLimit.name: "raise allowable_stress, or choose a stronger material",
    constraints.LeastArea.name: "lower keller_k, or widen chord_bounds",
    constraints.ThicknessTaper.name: "lower tip_thickness",
    constraints.NoThinner.name: "take thickness out of vary",
    constraints.TipUnloading.name: "lower tip_unloading",
}
IMPOSSIBLE_KT = 3.0
WEAK_PULL = 0.1  # of the tightest bound's


def describe_bounds(space: BladeSpace, design: Array, slopes: Array | None = None) -> list[str]:
    """The bounds that a design lies on; with `slopes`, those that hold it back, the tightest first."""
    found = []
    span = space.upper - space.lower
    for index, (kind, radius) in enumerate(np.argwhere(space.free)):
        place = (design[index] - space.lower[index]) / span[index]
        name = space.names[kind]
        pull = 1.0 if slopes is None else slopes[index] * span[index] * (-1 if place > 0.5 else 1)
        if min(place, 1 - place) < AT_BOUND and pull > 0:
            bound = f"the {'upper' if place > 0.5 else 'lower'} {name}_bounds"
            if name == "thickness":
                bound = "the greatest thickness" if place > 0.5 else "tip_thickness"
            found.append((pull, f"{bound} at r/R = {space.radii[radius]:.3g}"))
    found.sort(key=lambda pair: -pair[0])
    return [text for pull, text in found if pull > WEAK_PULL * found[0][0]]


def why_unreachable(study: DesignStudy, search: GradientSearch, *, on_finer_grid: bool = False) -> str:
    problem = search.problem
    best = search.ledger.best
    search.design = best.design
    margins = np.array(best.outcome.margins)
    least = {each: margins[problem.owners == index].min() for index, each in enumerate(problem.constraints)}
    faults = []
    if abs(best.outcome.thrust - 1) > THRUST_TOLERANCE:
        faults.append(f"gives {best.outcome.thrust:.1%} of the target thrust")
    broken = [each.name for each, margin in least.items() if margin < 0]
    holding = {each.name: REMEDIES[each.name] for each, margin in least.items() if margin < ACTIVE_MARGIN}
    if on_finer_grid:
        broken = [
            f"{BackCavitation.name} (judged on the finer grid)",
            *(name for name in broken if name != BackCavitation.name),
        ]
        holding[BackCavitation.name] = REMEDIES[BackCavitation.name]
    if broken:
        faults.append(f"breaks the limit on {' and '.join(broken)}")
    elif holding:
        faults.append(f"is held by the limit on {' and '.join(holding)}")
    comment = ""
    if BackCavitation.name in holding:
        comment = " Many ships cannot be free of back cavitation, even in their mean wake."
        if study.original and study.keys.back_margin != "original":
            holding[BackCavitation.name] += ", or set `back_margin: original` to ask for no more than the original has"
        if study.model.propeller.keys.series and not study.designs:
            holding["sections"] = "give the series NACA sections with `start: design`"
    if study.duty.kt > IMPOSSIBLE_KT:
        comment += f' No blade gives K_T = {study.duty.kt:.3g}; did you mean a thrust of "{study.thrust / 1e6:g} kN"?'
    pressed = describe_bounds(problem.space, best.design, search.pulls())
    remedies = [*holding.values(), "change the target"]
    if pressed:
        remedies.insert(0, f"widen {', '.join(pressed)}")
    return (
        f"No acceptable blade was found. The nearest, written out here, {' and '.join(faults)}.{comment} "
        f"Remedy: {'; or '.join(remedies)}."
    )
