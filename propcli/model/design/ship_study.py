"""The point that a blade is designed for on a `ship`: its condition's thrust, in the wake scaled for that blade."""

from dataclasses import replace

from propcli.basics.demand import Control
from propcli.errors import RefusalError
from propcli.model.demand import required_duty
from propcli.model.design.problem import first_blade
from propcli.model.design.search import find_blade
from propcli.model.design.study import DesignStudy, check_target, design_limits, study_at
from propcli.model.method import ship_curve
from propcli.model.model import Model
from propcli.model.propeller import Sister
from propcli.model.ship import hull_of
from propcli.model.ship_point import ShipPoint, ship_point
from propcli.model.stator import has_stator_to_apply
from propcli.solver.flow.inflow import Inflow
from propcli.solver.geometry.blade import Blade
from propcli.solver.optimise.ledger import SearchMonitor

OWN_TEST = "the original's test"


def judged_by_panel(model: Model) -> Model:
    """For old and new blades to compare, both take the panel method. The original's own test anchors it."""
    propeller = model.propeller
    if propeller.test and propeller.blade and model.case.solver.method in (None, "measured"):
        sister = Sister(OWN_TEST, replace(propeller, sister=None), propeller.test.rps)
        model = model.with_propeller(replace(propeller, sister=sister))
    return model.with_own(curve="panel")


def point_at_duty(model: Model) -> ShipPoint:
    """The model's propeller at the duty that a blade is designed for."""
    return ship_point(model, required_duty(model, designs_for_rps=True))


def ship_study(model: Model, usual_rps: float | None = None) -> DesignStudy:
    """`usual_rps` is for a ship that names none; without it, the original's revolutions are kept."""
    if not model.propeller.is_outline:
        model.propeller.required_blade()
    as_given = model
    model = judged_by_panel(model)
    duty = required_duty(model, designs_for_rps=True)
    rps = model.condition.value("rps", usual_rps)
    if model.propeller.blade:
        original = point_at_duty(as_given.silenced()).running
        rps = rps or original.rps
        speed = original.speed
        thrust = original.thrust
        _tell_gap_to_curve(as_given, model, original.power)
    else:
        if rps is None or duty.speed is None or duty.loading.name == "power":
            raise RefusalError(
                "ship", "needs `speed`, `rps`, and a resistance or a thrust for a propeller without pitch; add them"
            )
        demand = duty.demand_on(hull_of(model))
        speed = demand.speed
        thrust = demand.value
    if speed == 0:
        raise RefusalError(duty.speed.key if duty.speed else "ship", "is 0, and a blade is designed only under way")
    model.use("rps")
    if design_limits(model).added_thrust_deduction:
        model.warn_at(
            "key-without-effect",
            "optimise_blade.added_thrust_deduction",
            "has no effect with `ship`; describe the `stator`, or add it to ship.thrust_deduction",
        )
    wake = hull_of(model).factors_at(speed).wake
    guess = study_at(model.silenced(), speed, rps, thrust, Inflow.uniform(wake))
    check_target(replace(guess, model=model))
    study = _for_blade(guess, model.silenced(), guess.original or first_blade(guess))
    if (model.inflow and not model.inflow.is_uniform) or has_stator_to_apply(model):
        # The wake's scaling depends a little on the blade, so a quick search shows which blade to scale it for.
        pilot = replace(study, keys=study.keys.model_copy(update={"optimiser": "gradient", "starts": 1}))
        found = find_blade(pilot, 1, SearchMonitor())
        if not found.failure:
            return _for_blade(guess, model, found.blade)
    return _for_blade(guess, model, guess.original or first_blade(guess))


def _for_blade(guess: DesignStudy, model: Model, blade: Blade) -> DesignStudy:
    """In the wake and with the factors that this blade has on the ship, at the guess's speed and revolutions."""
    fitted = model.silenced().with_propeller(model.propeller.with_blade(blade))
    if required_duty(model, designs_for_rps=True).loading.name != "resistance":
        fitted = fitted.at_point(speed=guess.speed, thrust=guess.thrust)
    point = point_at_duty(fitted)
    assert point.control is Control.THRUST
    wake = point.wake_for(replace(fitted, messages=model.messages), ship_curve(fitted).solver)
    study = study_at(model, guess.speed, guess.rps, point.running.thrust, wake.inflow)
    return replace(study, factors=point.hull.factors_at(guess.speed), wake_exponent=wake.exponent)


def _tell_gap_to_curve(as_given: Model, judged: Model, power: float) -> None:
    """`power` is the original's on the curve that the ship's other commands take."""
    curve = ship_curve(as_given.silenced())
    if curve.panel:
        return
    by_panel = point_at_duty(judged.silenced())
    if by_panel.control is Control.THRUST:
        judged.messages.note(
            "panel-method-used",
            "Both blades are judged by the panel method, "
            f"which gives the original {by_panel.running.power / 1e3:.0f} kW "
            f"where its {curve.name} curve gives {power / 1e3:.0f} kW. That gap is no gain or loss.",
        )
