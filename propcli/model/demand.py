"""What a condition asks of each shaft, and what to suspect when no propeller could give that."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import combinations

from propcli.basics.constants import KNOT
from propcli.basics.demand import Control, Demand
from propcli.case.tables.table import Table
from propcli.errors import NoSolutionError, RefusalError
from propcli.model.condition import GivenValue, KeyOrigin
from propcli.model.model import Model
from propcli.solver.powering.hull import Hull
from propcli.solver.propeller.operating import ImpossiblePointError, RunningPoint

LOADINGS = ("thrust", "power", "resistance")  # in their order of precedence
THRUST_KEYS = ("resistance", "configuration", "sea_margin", "tow", "thrust_deduction", "shafts")
EVERYDAY_UNITS = {"thrust": "kN", "resistance": "kN", "power": "kW"}
WORKING_KT = 0.03  # the least of a propeller that drives its ship


@dataclass(frozen=True)
class Duty:
    """The keys that set an operating point. Without a `speed`, the speed follows from the power."""

    speed: GivenValue | None
    loading: GivenValue

    def use(self, model: Model) -> None:
        """Lists the shared values that the demand rests on."""
        model.use(self.loading.name)
        if self.speed:
            model.use("speed")
        if self.loading.name == "resistance" or self.speed is None:
            model.use(*THRUST_KEYS)

    def demand_on(self, hull: Hull, speed: float | None = None) -> Demand:
        """At the duty's own speed, unless another is given."""
        if speed is None:
            assert self.speed is not None
            speed = self.speed.value
        if self.loading.name != "resistance":
            return Demand(speed, Control(self.loading.name), self.loading.value)
        thrust = hull.thrust(speed)
        key = self.speed.key if self.speed else self.loading.key
        if math.isnan(thrust):
            raise RefusalError(
                key,
                f"is {speed:.4g} m/s ({speed / KNOT:.3g} kn), but the resistance ends at "
                f"{hull.speeds[-1] / KNOT:.3g} kn; write knots as in `15 kn`, or extend the table",
            )
        if thrust <= 0:
            raise RefusalError(key, "is 0, where the resistance gives no thrust; give `thrust`, `power` or `tow`")
        return Demand(speed, Control.THRUST, thrust)

    def beyond_table(self, model: Model, hull: Hull) -> RefusalError:
        """For a power that is more than the table of resistance takes."""
        resistance = model.condition.given("resistance")
        assert resistance is not None
        highest = hull.speeds[-1]
        return RefusalError(
            resistance.key,
            f"ends at {highest:.4g} m/s ({highest / KNOT:.3g} kn), and this power drives the ship faster; "
            f"extend it, or check {self.loading.key}",
        )


def duty_of(model: Model, *, designs_for_rps: bool = False) -> Duty | None:
    """None where the case sets no point. A command that `designs_for_rps` takes no loading from the revolutions."""
    condition = model.condition
    speed = condition.given("speed")
    revolutions = None if designs_for_rps else condition.given("rps")
    loadings = sorted(filter(None, map(condition.given, LOADINGS)), key=lambda given: given.origin)
    if revolutions and (revolutions.origin is KeyOrigin.COMMAND or not loadings):
        return Duty(speed, revolutions) if speed else None
    if not loadings:
        return None
    loading = loadings[0]
    resistance = condition.given("resistance")
    if loading.name == "power" and resistance and isinstance(resistance.value, Table):
        # With a resistance, the speed and the power settle each other, and the nearer of the two stands.
        keeps_speed = loading.origin is KeyOrigin.COMMAND and not designs_for_rps
        if speed is None or (loading.origin < speed.origin and not keeps_speed):
            return Duty(None, loading)
        if speed.origin < loading.origin:
            return Duty(speed, resistance)
    return Duty(speed, loading) if speed else None


def required_duty(model: Model, *, designs_for_rps: bool = False) -> Duty:
    duty = duty_of(model, designs_for_rps=designs_for_rps)
    if duty:
        return duty
    if not model.condition.given("speed"):
        raise RefusalError(
            model.place_for("speed"), "is missing; add it, or give `power` and a table of resistance to find it from"
        )
    raise RefusalError(model.place_for("resistance"), "is missing; add it, or one shaft's `thrust` or `power`")


def with_likely_unit(model: Model, duty: Duty, demand: Demand, solve: Callable[[Demand], RunningPoint]) -> RunningPoint:
    """`solve` at this demand. If the point is impossible, the error says which change of unit makes it sound."""
    try:
        return solve(demand)
    except NoSolutionError as error:
        suspects = list(_suspects(model, duty))
        for count in (1, 2):
            for some in combinations(suspects, count):
                if _is_sound(solve, _mended(demand, some)):
                    question = " and ".join(suspect.question for suspect in some)
                    raise ImpossiblePointError(f"{error}; did you mean {question}?", error.cause) from None
        if not isinstance(error, ImpossiblePointError):
            raise
        keys = " and ".join(given.key for given in (duty.speed, duty.loading) if given)
        raise ImpossiblePointError(f"{error}; check {keys}, and their units", error.cause) from None


@dataclass(frozen=True)
class SuspectedUnit:
    """A unit that may have been meant, as factors on the speed and on the loading."""

    question: str
    speed: float = 1.0
    loading: float = 1.0


def _suspects(model: Model, duty: Duty) -> Iterator[SuspectedUnit]:
    """The likeliest first."""
    bare = model.case.reading.bare
    speed = duty.speed
    loading = duty.loading
    if isinstance(loading.value, Table):
        yield SuspectedUnit(f"{loading.key} in kN, as with the heading `R [kN]`", loading=1e3)
        yield SuspectedUnit(f"{loading.key} in N", loading=1e-3)
        return
    if speed and speed.key in bare:
        yield SuspectedUnit(f'"{speed.value:g} kn" for {speed.key}', speed=KNOT)
    if loading.name in EVERYDAY_UNITS:
        unit = EVERYDAY_UNITS[loading.name]
        yield SuspectedUnit(f'"{loading.value:g} {unit}" for {loading.key}', loading=1e3)
        yield SuspectedUnit(f'"{loading.value / 1e6:g} {unit}" for {loading.key}', loading=1e-3)
    elif loading.key in bare:
        yield SuspectedUnit(f'"{loading.value:g} rpm" for {loading.key}', loading=1 / 60)
    else:
        yield SuspectedUnit(f'"{60 * loading.value:g} rps" for {loading.key}', loading=60)


def _mended(demand: Demand, suspects: tuple[SuspectedUnit, ...]) -> Demand:
    speed = demand.speed * math.prod(suspect.speed for suspect in suspects)
    return replace(demand, speed=speed, value=demand.value * math.prod(suspect.loading for suspect in suspects))


def _is_sound(solve: Callable[[Demand], RunningPoint], demand: Demand) -> bool:
    try:
        return solve(demand).performance.kt > WORKING_KT
    except NoSolutionError:
        return False
