"""The files that hold a new blade."""

from collections.abc import Sequence

import numpy as np

from propcli.case.schema.points import CONTROLS
from propcli.case.schema.solver import METHOD_KEYS
from propcli.export.duty_keys import add_duty
from propcli.export.propeller_case import files_with_propeller
from propcli.export.solid import stl_files
from propcli.export.written import WrittenCase, as_yaml, inline_inflow
from propcli.model.design.study import DesignStudy
from propcli.model.model import Model, model_of
from propcli.model.ship import hull_of, shafts_of
from propcli.model.stern_study import SternStudy
from propcli.solver.geometry.blade import Blade
from propcli.solver.stern.change import change_between, with_change


def designed_files(study: DesignStudy, blade: Blade, failures: Sequence[str]) -> dict[str, bytes]:
    model = study.model_with(blade)
    written = _written(model, failures)
    if not model.has_ship:
        written.document.setdefault("inflow", {"vx": 1})
        add_duty(written, model, study.speed, study.rps)
        _ask_for_whole_curve(written, model, study.rps)
    return _files(model, written, failures)


def stern_files(study: SternStudy, rps: float, failures: Sequence[str]) -> dict[str, bytes]:
    """`optimised-stern.yaml` is for `stern` itself, and `optimised.yaml` for the other commands.

    With `ship` the two are the same. Without, the second's wake, w and t already hold the stator's effect.
    """
    model = study.parts.model
    for_stern = _written(model, failures)
    for_others = _written(model, failures)
    for written in (for_stern, for_others):
        written.group("stator")["angle"] = np.degrees(study.angles).round(6).tolist()
        written.group("stern").pop("optimise", None)
    if not model.has_ship:
        _hold_net_thrust(for_stern, study)
        _count_stator(for_others, study)
        add_duty(for_others, model, study.parts.speed, rps)
    files = _files(model, for_others, failures)
    for_stern.document["propeller"] = for_others.document["propeller"]
    for_stern.document["solver"] = for_others.document.get("solver", {})
    return files | {"optimised-stern.yaml": as_yaml(for_stern.document, (*failures, *model.blade.caveats))}


def _ask_for_whole_curve(written: WrittenCase, model: Model, rps: float) -> None:
    """A case without `ship` gives the new blade's whole curve, at the revolutions that it was designed for."""
    open_water = written.group("open_water")
    open_water["rps"] = rps
    if open_water.pop("J", None) is not None:
        model.messages.note(
            "key-not-written",
            "optimised.yaml asks for the whole open-water curve, in place of open_water.J.",
            "open_water.J",
        )


def _hold_net_thrust(written: WrittenCase, study: SternStudy) -> None:
    """The new blade is to give the same net thrust, and not to take the old one's loading."""
    stern = written.group("stern")
    if "resistance" not in stern:
        for name in CONTROLS:
            stern.pop(name, None)
        stern["resistance"] = study.resistance * shafts_of(study.parts.model)


def _count_stator(written: WrittenCase, study: SternStudy) -> None:
    """Puts the stator's effect into the wake and the hull's factors, which is all that the other commands read."""
    parts = study.parts
    fitted = study.balance(*parts.devices)
    inflow = with_change(parts.wake.inflow, 2 * parts.wake.radii, parts.wake.inflow, fitted.state.inflow)
    written.document["inflow"] = {"kind": "effective"} | inline_inflow(inflow, parts.model.propeller.hand)
    written.group("stator")["already_counted"] = True
    del written.document["stern"]
    if "powering" in written.document:
        without = study.balance(*parts.devices.keys() - {"stator"})
        hull = hull_of(model_of(written.case, "powering")).changed_by(change_between(parts.method, without, fitted))
        factors = hull.factors_at(parts.speed)
        written.group("powering").update(
            wake_fraction=factors.wake, thrust_deduction=factors.deduction, eta_R=factors.rotative
        )


def _written(model: Model, failures: Sequence[str]) -> WrittenCase:
    """The case, less what only the old propeller could do."""
    label = "NOT A FINISHED OPTIMUM" if failures else "optimised"
    if model.blade.caveats:
        label += ", unverified sections"
    case = model.case
    written = WrittenCase(case, label)
    read = case.solver.read_by("panel").given(*METHOD_KEYS["panel"])
    solver = {name: node for name, node in written.group("solver").items() if name in read}
    written.document["solver"] = solver if model.has_ship else {"method": "panel", **solver}
    if "size" in written.document and case.propeller.series:
        written.fill("size", series=case.propeller.series)
        if case.propeller.area_ratio and not model.submergence():
            written.fill("size", area_ratio=case.propeller.area_ratio)
    for group, name, purpose in (
        ("powering", "pitch", "A controllable pitch"),
        ("open_water", "astern", "Running astern"),
    ):
        keys = case.group(group)
        if keys and getattr(keys, name) != type(keys).model_fields[name].default:
            del written.group(group)[name]
            model.messages.warn(
                "key-not-written",
                f"{purpose} is known only for a series, so the case with the new blade is written without "
                f"{group}.{name}. Take that result from the series propeller.",
                f"{group}.{name}",
            )
    return written


def _files(model: Model, written: WrittenCase, failures: Sequence[str]) -> dict[str, bytes]:
    files = files_with_propeller(model, written, "optimised", (*failures, *model.blade.caveats))
    return files | stl_files(model, "optimised.stl")
