"""The one rule that picks the method for a propeller, given what the command needs of it."""

from enum import Enum, auto

from propcli.errors import RefusalError
from propcli.model.model import Model


class MethodNeed(Enum):
    MEAN_LOADS = auto()  # the best thrust and torque that the case can give
    ANY_PITCH = auto()  # the same at other pitches, which only a series gives
    TANK_CURVE = auto()  # the curve by which a tank's runs are analysed
    LOADING = auto()  # the load along the blade, if there is a blade
    SIDE_FORCES = auto()  # the load round the disc as well
    SURFACE_FLOW = auto()  # the flow on the blade's surface


def method_for(model: Model, need: MethodNeed, asked: str | None = None) -> tuple[str, str | None]:
    """The method's name and, for a calibrated disc, that of the method which it is fitted to.

    `asked` is a method that the command's own group names.
    """
    solver = model.case.solver
    propeller = model.propeller
    if need is MethodNeed.SURFACE_FLOW:
        return "panel", None
    if need is MethodNeed.TANK_CURVE:
        name = asked or ("measured" if propeller.test else _by_geometry(model, MethodNeed.LOADING)[0])
        _refuse_calibration(model, name, "tank analysis", "load_variation.curve")
        return name, None
    if need in (MethodNeed.MEAN_LOADS, MethodNeed.ANY_PITCH) and model.has_ship:
        return asked or _ship_curve(model, need), None
    if need in (MethodNeed.MEAN_LOADS, MethodNeed.ANY_PITCH):
        name = solver.method or _best_curve(model, need)
        _refuse_calibration(model, name, "powering", "solver.method")
        return name, None
    name, reference = _by_geometry(model, need)
    if model.has_ship and reference:
        return name, _ship_curve(model, MethodNeed.MEAN_LOADS)
    return name, reference


def _ship_curve(model: Model, need: MethodNeed) -> str:
    """The one curve that gives every command its mean thrust and torque. A calibrated disc's is its reference."""
    solver = model.case.solver
    if solver.calibrate and solver.method in (None, "disc"):
        return "disc" if solver.calibrate == "none" else solver.calibrate
    return solver.method or _best_curve(model, need)


def _best_curve(model: Model, need: MethodNeed) -> str:
    """The propeller's test, else its series, else the panel method.

    An anchor asks for the panel method, but with `ship` not before the propeller's own test.
    """
    propeller = model.propeller
    if propeller.test and need is not MethodNeed.ANY_PITCH and (model.has_ship or not propeller.sister):
        return "measured"
    return "series" if propeller.series and not propeller.sister else "panel"


def _by_geometry(model: Model, need: MethodNeed) -> tuple[str, str | None]:
    """A blade is computed, even where it was tested, so that the two can be compared."""
    solver = model.case.solver
    propeller = model.propeller
    if propeller.is_outline:
        propeller.required_blade()
    reference = None if solver.calibrate == "none" else solver.calibrate
    if solver.method:
        return solver.method, reference if solver.method == "disc" else None
    if propeller.blade is None:
        if propeller.keys.series:
            return "series", None
        if propeller.test is None:
            raise RefusalError("propeller", "has nothing to compute from; add `radial`, `series` or `measured`")
        return "measured", None
    if solver.calibrate:
        return "disc", reference
    if need is MethodNeed.SIDE_FORCES:
        return "disc", "measured" if propeller.test and not propeller.sister else "panel"
    return "panel", None


def _refuse_calibration(model: Model, name: str, use: str, key: str) -> None:
    if name == "disc" and model.case.solver.calibrate not in (None, "none"):
        raise RefusalError("solver.calibrate", f"is not for {use}; use the reference itself, as {key}")
