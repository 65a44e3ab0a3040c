"""The files that hold a sized propeller."""

import math

from propcli.case.schema.hull_duty import HULL_KEYS
from propcli.export.duty_keys import add_duty
from propcli.export.propeller_case import files_with_propeller
from propcli.export.written import WrittenCase
from propcli.model.model import Model
from propcli.model.sizing import SizedPropellers
from propcli.solver.propeller.operating import RunningPoint

SAME_POINT = 1e-3  # a share of each value


def sized_files(model: Model, sized: SizedPropellers) -> dict[str, bytes]:
    """`model` has the chosen propeller."""
    written = WrittenCase(model.case, "sized")
    running = sized.best.design.running
    assert running is not None
    if not model.has_ship:
        _add_sized_duty(written, model, sized, running)
    return files_with_propeller(model, written, "sized")


def _add_sized_duty(written: WrittenCase, model: Model, sized: SizedPropellers, running: RunningPoint) -> None:
    written.fill("solver", method="series")
    written.document.setdefault("inflow", {"w": running.wake})
    add_duty(written, model, running.speed, running.rps)
    if running.speed and model.propeller.blade:
        _add_design_point(written, model, sized, running)
    if running.speed or "powering" in written.document:
        _add_hull(written, sized, running)


def _add_design_point(written: WrittenCase, model: Model, sized: SizedPropellers, running: RunningPoint) -> None:
    own = model.case.group("optimise_blade")
    duty = {
        "speed": running.speed,
        "rps": running.rps,
        "thrust": running.thrust,
        "thrust_deduction": sized.hull.factors_at(running.speed).deduction,
    }
    written.group("optimise_blade").update(duty)
    written.fill("optimise_blade", keller_k=sized.limits.keller_allowance)
    for name in own.given(*duty) if own else ():
        if not math.isclose(getattr(own, name), duty[name], rel_tol=SAME_POINT):
            model.warn_at(
                "keys-disagree",
                f"optimise_blade.{name}",
                f"is {getattr(own, name):.4g}, but sized.yaml has the {duty[name]:.4g} that the propeller is sized for "
                "(both in SI units); make them the same, or describe the ship once under `ship`",
            )


def _add_hull(written: WrittenCase, sized: SizedPropellers, running: RunningPoint) -> None:
    """What `size` was told of the hull goes to `powering` too, where that group does not say otherwise."""
    hull = sized.hull
    factors = hull.factors_at(running.speed)
    powering = written.case.group("powering")
    own_table = written.case.group("size").resistance
    told = {name: node for name, node in written.group("size").items() if name in HULL_KEYS}
    if powering and powering.resistance is not None and not isinstance(powering.resistance, float):
        told.pop("resistance", None)
        if own_table is not None:
            told.pop("configuration", None)
    elif own_table is None or isinstance(own_table, float):
        told.pop("resistance", None)
        force = running.thrust * (1 - factors.deduction) * hull.shafts / (1 + hull.sea_margin)
        if running.speed:
            written.group("powering")["resistance"] = {"speed": [running.speed], "R": [own_table or force]}
        # `size` needs no factor that is 0, but `powering` would take its w from the inflow.
        told.setdefault("wake_fraction", factors.wake)
    written.fill("powering", **told)
