"""Two keys that say different things of one ship, and what a command leaves out that would change its answer."""

import math
from contextlib import suppress
from dataclasses import replace

import numpy as np

from propcli.basics.constants import KNOT
from propcli.case.schema.hull_duty import HULL_KEYS
from propcli.case.tables.table import Table
from propcli.errors import NoSolutionError, UnusableError
from propcli.model.condition import GivenValue, KeyOrigin, condition_of
from propcli.model.demand import duty_of
from propcli.model.measured import measured_curve
from propcli.model.model import Model
from propcli.model.ship import FACTORS, hull_of, mean_wake, resistance_table, source_of
from propcli.model.stator import has_stator_to_apply
from propcli.solver.propeller.identity import thrust_identity
from propcli.solver.propeller.method import PropellerMethod
from propcli.solver.propeller.operating import RunningPoint

# The shared keys that describe the ship itself, with the difference that counts and their usual value.
DESCRIBING = {
    "wake_fraction": (0.005, None),
    "thrust_deduction": (0.005, 0.0),
    "eta_R": (0.004, 1.0),
    "shafts": (0.5, 1),
    "sea_margin": (0.005, 0.0),
    "shaft_angle": (0.1, 0.0),
    "immersion": (1e-3, None),
    "edge_thickness": (1e-6, None),
}
PEERS = {"powering": HULL_KEYS, "size": HULL_KEYS, "cavitation": ("shaft_angle",), "blade_rate": ("shaft_angle",)}
SAME_FORCE = 0.02
SAME_REVOLUTIONS = 0.005
SAME_WAKE = 0.01
SAME_DEPTH = 0.05  # over D
POINT_UNITS = {"speed": ("kn", KNOT), "rps": ("rpm", 1 / 60), "thrust": ("kN", 1e3), "power": ("kW", 1e3)}
ONE_PLACE = "give it once, under `ship`"


def tell_disagreements(model: Model, speed: float, running: RunningPoint | None = None) -> None:
    """For a command that works at this speed (m/s), and has found this point. Each message gives both values."""
    for name in DESCRIBING:
        if name in model.used:
            _compare_keys(model, name)
    for name in FACTORS:
        if name in model.used:
            _compare_with_table(model, name, speed)
    _compare_resistances(model, speed)
    if model.has_ship:
        if running:
            _compare_point(model, running)
        _tell_pitch_is_held(model)
    else:
        _compare_wakes(model, speed)
        _tell_left_out(model, speed)
    _compare_depths(model)


def _peers(model: Model, name: str) -> list[GivenValue]:
    """What the groups of other commands say of this shared value."""
    found = []
    for command, names in PEERS.items():
        group = model.case.group(command)
        if command != model.command and group and name in names and group.given(name):
            found.append(GivenValue(name, getattr(group, name), f"{command}.{name}", KeyOrigin.OTHER_COMMAND))
    return found


def _compare_keys(model: Model, name: str) -> None:
    """A condition is meant to differ from its ship. A command's own key makes that command disagree with the rest."""
    tolerance, usual = DESCRIBING[name]
    taken = model.condition.given(name)
    shared = [given for given in model.condition.all_of(name) if given.origin in (KeyOrigin.CONDITION, KeyOrigin.SHIP)]
    if taken and taken.origin is KeyOrigin.COMMAND:
        others = shared[:1] or _peers(model, name)
    else:
        others = [] if shared else _peers(model, name)
    is_tabulated = name in FACTORS and source_of(model, name) is not taken
    is_other_size = (
        name in ("immersion", "edge_thickness")
        and model.command == "cavitation"
        and model.diameter != model.case.propeller.diameter
    )
    if is_tabulated or is_other_size:
        return
    if name == "sea_margin" and not (taken or model.has_ship):
        return  # a resistance that a command was given may hold the margin already
    value = taken.value if taken else usual
    for other in others:
        if value is not None and abs(other.value - value) <= tolerance:
            continue
        if taken:
            text = f"is {value:g}, which is used here, but {other.key} is {other.value:g}; {ONE_PLACE}"
            model.warn_at("keys-disagree", taken.key, text)
        else:
            instead = "does not read it" if usual is None else f"takes {usual:g}"
            model.warn_at("keys-disagree", other.key, f"is {other.value:g}, but this command {instead}; {ONE_PLACE}")


def _compare_with_table(model: Model, name: str, speed: float) -> None:
    table = resistance_table(model)
    source = source_of(model, name)
    column, _ = FACTORS[name]
    if table is None or column not in table or source is None or source.name == "resistance":
        return
    tabulated = float(np.interp(speed, table["speed"], table[column]))
    if abs(tabulated - source.value) > DESCRIBING[name][0]:
        model.messages.note(
            "keys-disagree",
            f"{source.key} is {source.value:g}, which is used in place of the {tabulated:.3g} in the table of "
            "resistance.",
            source.key,
        )


def _compare_resistances(model: Model, speed: float) -> None:
    own = model.condition.given("resistance")
    if own is None or "resistance" not in model.used:
        return
    if own.origin is not KeyOrigin.COMMAND:
        _check_single_force(model, own)
        return
    shared = replace(model, condition=model.condition.without(KeyOrigin.COMMAND, "resistance"))
    if not shared.condition.given("resistance"):
        shared = _seen_by(model, "powering")
    other = shared.condition.given("resistance")
    if other is None or other.key == own.key:
        return
    with suppress(UnusableError):
        mine = hull_of(model).in_calm_water().resistance(speed)
        hull = hull_of(shared)
        theirs = hull.in_calm_water().resistance(speed)
        agrees = any(math.isclose(mine, each, rel_tol=SAME_FORCE) for each in (theirs, hull.resistance(speed)))
        if math.isfinite(theirs) and not agrees:
            model.warn_at(
                "keys-disagree",
                own.key,
                f"is {mine / 1e3:.4g} kN at {speed / KNOT:.3g} kn, which is used here, but {other.key} gives "
                f"{theirs / 1e3:.4g} kN; {ONE_PLACE}",
            )


def _check_single_force(model: Model, resistance: GivenValue) -> None:
    """One force holds only at the speed that stands with it."""
    speeds = model.condition.all_of("speed")
    beside = next((given for given in speeds if given.origin >= resistance.origin), None)
    if isinstance(resistance.value, float) and beside and not math.isclose(beside.value, speeds[0].value):
        model.warn_at(
            "keys-disagree",
            resistance.key,
            f"is one force, for {beside.value / KNOT:.3g} kn, "
            f"and is used as it is at the {speeds[0].value / KNOT:.3g} kn "
            f"of {speeds[0].key}; give a table, or a resistance beside that speed",
        )


def _compare_point(model: Model, running: RunningPoint) -> None:
    """A thrust or a power beside a resistance, and revolutions beside either, ask more than one point can give."""
    resistance = model.condition.given("resistance")
    duty = duty_of(model, designs_for_rps=model.command in ("size", "optimise_blade"))
    if resistance and duty and duty.speed and duty.loading.name != "resistance" and running.speed:
        needed = hull_of(model).thrust(running.speed)
        if math.isfinite(needed) and not math.isclose(needed, running.thrust, rel_tol=SAME_FORCE):
            # Where it is the nearer key, the user asks for this loading on purpose, as in towing.
            tell = model.messages.warn if duty.loading.origin is resistance.origin else model.messages.note
            tell(
                "keys-disagree",
                f"{duty.loading.key} sets the point, at a thrust of {running.thrust / 1e3:.4g} kN, "
                f"but {resistance.key} "
                f"asks {needed / 1e3:.4g} kN at that speed; for a ship that runs free, leave out one of the three.",
                duty.loading.key,
            )
    _compare_own_point(model)
    revolutions = model.condition.given("rps")
    is_inherited = revolutions and revolutions.origin is KeyOrigin.SHIP and _is_other_condition(model)
    if revolutions and not is_inherited and not math.isclose(revolutions.value, running.rps, rel_tol=SAME_REVOLUTIONS):
        model.messages.note(
            "keys-disagree",
            f"{revolutions.key} is {60 * revolutions.value:.4g} rpm, but at this point the propeller turns at "
            f"{60 * running.rps:.4g} rpm.",
            revolutions.key,
        )


def _compare_own_point(model: Model) -> None:
    """A command's own speed or loading is a what-if, and is only noted."""
    for name, (unit, size) in POINT_UNITS.items():
        values = model.condition.all_of(name)
        own = next((given for given in values if given.origin is KeyOrigin.COMMAND), None)
        shared = next((given for given in values if given.origin is not KeyOrigin.COMMAND), None)
        if own and shared and not math.isclose(own.value, shared.value, rel_tol=1e-3):
            model.messages.note(
                "keys-disagree",
                f"{own.key} is used in place of {shared.key}: {own.value / size:.5g} {unit}, "
                f"not {shared.value / size:.5g} {unit}.",
                own.key,
            )


def _is_other_condition(model: Model) -> bool:
    """Than the design one, which alone the ship's revolutions are meant for."""
    assert model.case.ship is not None
    return model.condition.name != model.case.ship.condition_names[0]


def _tell_pitch_is_held(model: Model) -> None:
    powering = model.case.group("powering")
    if model.command != "powering" and powering and powering.pitch != "fixed":
        model.messages.note(
            "key-left-out",
            f"powering.pitch is {powering.pitch}, but here the blades stay at their design pitch, so the revolutions "
            "may differ from those of `powering`.",
            "powering.pitch",
        )


def _seen_by(model: Model, command: str) -> Model:
    return replace(model, command=command, condition=condition_of(model.case, command, model.condition.name))


def _factor_in_groups(model: Model, name: str, speed: float) -> tuple[str, float] | None:
    """For a case without `ship`: the key and the value of a factor that `powering` or `size` was given."""
    commands = [model.command] if model.command in ("size", "powering") else ["powering", "size"]
    for command in commands:
        theirs = _seen_by(model, command)
        source = source_of(theirs, name)
        with suppress(UnusableError):
            if source and source.name == "resistance":
                table = resistance_table(theirs)
                assert isinstance(table, Table)
                return source.key, float(np.interp(speed, table["speed"], table[FACTORS[name][0]]))
            if source:
                return source.key, source.value
    return None


def _compare_wakes(model: Model, speed: float) -> None:
    """Without `ship`, `size` and `powering` take the typed w, and the other commands the inflow."""
    typed = _factor_in_groups(model, "wake_fraction", speed)
    stator = model.case.stator
    if typed is None or not speed or (stator and stator.already_counted):  # whose swirl counts as wake
        return
    key, wake = typed
    takes_typed = model.command in ("size", "powering")
    if model.inflow is None and (takes_typed or model.case.hull):
        return
    of_inflow = mean_wake(model) if model.inflow else 0.0
    if abs(of_inflow - wake) <= SAME_WAKE:
        return
    other = f"`inflow` has a mean wake of {of_inflow:.3f}" if model.inflow else "without `inflow` the wake is 0"
    taken = "the first, and the commands that look at the blade take the second" if takes_typed else "the second"
    model.warn_at(
        "two-wakes",
        key,
        f"gives w = {wake:.3f}, but {other}. This command takes {taken}. "
        "For one wake in every command, move the hull's keys under `ship`",
    )


def _tell_left_out(model: Model, speed: float) -> None:
    """What only a case with `ship` applies in every command."""
    if model.command != "stern" and has_stator_to_apply(model):
        model.messages.warn(
            "stator-left-out",
            "The stator is left out here, and would change the revolutions and the power. To apply it, describe the "
            "ship under `ship`; if w, t and the inflow hold it already, give `stator.already_counted: true`.",
            "stator",
        )
    rotative = _factor_in_groups(model, "eta_R", speed)
    if model.command not in ("size", "powering") and rotative and abs(rotative[1] - 1) > DESCRIBING["eta_R"][0]:
        model.messages.note(
            "key-left-out",
            f"{rotative[0]} gives η_R = {rotative[1]:.3g}, which is not applied here; under `ship` it would be.",
            rotative[0],
        )


def _compare_depths(model: Model) -> None:
    hull = model.case.hull
    given = model.condition.given("immersion")
    if not (hull and hull.draught and hull.shaft_height is not None and given and {"immersion", "hull"} & model.used):
        return
    of_hull = hull.draught - hull.shaft_height
    if abs(of_hull - given.value) > SAME_DEPTH * model.diameter and given.origin is not KeyOrigin.COMMAND:
        # One mesh has one draught, so another condition cannot agree with it.
        tell = model.messages.note if given.origin is KeyOrigin.CONDITION else model.messages.warn
        tell(
            "keys-disagree",
            f"{given.key} is {given.value:g} m, but hull.draught less hull.shaft_height is {of_hull:g} m. "
            "Cavitation takes the first, and the hull's flow the second; correct one.",
            given.key,
        )


def tell_test_left_out(model: Model, method: PropellerMethod, running: RunningPoint) -> None:
    """For a point that `method` found in the given inflow, of a propeller that has a test."""
    if model.propeller.test is None:
        return
    gap = ""
    with suppress(NoSolutionError, UnusableError):
        computed = thrust_identity(method, running.scale, running.performance).open_water
        tested = measured_curve(model).solve(computed.advance_ratio, running.scale)
        if min(computed.kt, computed.kq) > 0:
            thrust = tested.kt / computed.kt - 1
            power = tested.kq / computed.kq - 1
            gap = f" At these revolutions the test gives {thrust:+.1%} in thrust and {power:+.1%} in power."
    is_asked_for = model.case.solver.given("method", "calibrate", "anchor")
    tell = model.messages.note if is_asked_for else model.messages.warn
    tell(
        "test-left-out",
        f"The propeller's test, propeller.measured, is not used here.{gap} "
        "With a `ship` and no solver.method, every command takes its thrust and torque from the test.",
        "propeller.measured",
    )
