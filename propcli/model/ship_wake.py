"""One wake: the flow that a ship's propeller meets, which agrees with the ship's w."""

from dataclasses import dataclass

from propcli.errors import RefusalError
from propcli.model.model import Model
from propcli.model.ship import mean_wake, source_of
from propcli.solver.flow.inflow import AXIAL, SLOWEST_SCALED, Inflow
from propcli.solver.propeller.method import PropellerMethod
from propcli.solver.propeller.operating import RunningPoint
from propcli.solver.propeller.ship_wake import EXPONENTS, wake_exponent


@dataclass(frozen=True)
class ShipWake:
    """`exponent` is the power to which the survey's axial speeds were raised, if they were."""

    inflow: Inflow
    exponent: float | None = None


def is_effective(model: Model) -> bool:
    """Whether the condition's inflow is the effective wake, as against a nominal one."""
    stern = model.case.group("stern")
    if model.command == "stern" and stern and stern.given("wake"):
        return bool(stern.wake == "effective")
    source = model.condition.value("inflow")
    return source is not None and source.options.kind == "effective"


def inflow_sets_wake(model: Model) -> bool:
    """Whether the ship's w is that of its inflow: where no key gives one, or none nearer than an effective inflow."""
    inflow = model.condition.given("inflow")
    if inflow is None:
        return False
    typed = source_of(model, "wake_fraction")
    return typed is None or (is_effective(model) and inflow.origin <= typed.origin)


def ship_wake(model: Model, running: RunningPoint, method: PropellerMethod) -> ShipWake:
    """The flow without a stator. `running` is in open water at the ship's w, and `method` is to solve in the flow."""
    survey = model.inflow
    if survey is None or survey.is_uniform:
        return ShipWake(Inflow.uniform(running.wake))
    model.use("inflow")
    if inflow_sets_wake(model) or is_effective(model) or running.speed == 0:
        return ShipWake(survey)
    given = model.condition.given("inflow")
    assert given is not None
    exponent = wake_exponent(method, survey, model.propeller.hub, running)
    if exponent is None:
        raise RefusalError(
            given.key,
            f"has a nominal wake of {mean_wake(model):.3f}, and no power of its speeds from {EXPONENTS[0]:g} to "
            f"{EXPONENTS[1]:g} gives the ship's w of {running.wake:.3f}; check that both are of this ship, "
            "or give `kind: effective`",
        )
    if min(ring.velocity[AXIAL].min() for ring in survey.rings) < SLOWEST_SCALED:
        model.warn_at(
            "wake-floor",
            given.key,
            f"has axial speeds below {SLOWEST_SCALED:g}, which are raised to that before scaling; "
            "check them, or give the ship's own wake with `kind: effective`",
        )
    model.messages.note(
        "wake-scaled",
        f"The survey (nominal wake {mean_wake(model):.3f}) is scaled to the ship's w of {running.wake:.3f}. "
        "A ship's wake peak is steeper, so this may understate cavitation and vibration.",
        given.key,
    )
    return ShipWake(survey.raised_to(exponent), exponent)
