"""The engine, and the propeller between it and the hull."""

from propcli.basics.efficiency import shaft_power
from propcli.case.schema.engine import EngineKeys
from propcli.errors import RefusalError
from propcli.model.method import BuiltMethod
from propcli.model.model import Model
from propcli.solver.powering.hull import Hull
from propcli.solver.powering.matching import Drive, Engine, PitchedCurves


def engine_of(model: Model) -> Engine | None:
    """As the propeller feels it, behind any gear."""
    keys: EngineKeys | None = model.condition.value("engine")
    if keys is None:
        return None
    rps = keys.rps / keys.gear_ratio
    torque = keys.power * keys.transmission / shaft_power(rps, 1.0)
    return Engine(rps, torque, keys.transmission)


def drive_of(model: Model, curve: BuiltMethod, hull: Hull, pitch: str = "fixed") -> Drive:
    """`pitch` is fixed, controllable or combinator."""
    series = curve.series
    if series and pitch != "fixed":
        curves = PitchedCurves.controllable(series.member, series.pitch_ratio)
    elif series:
        curves = PitchedCurves.of_member(series.member, series.pitch_ratio)
    elif pitch == "fixed":
        curves = PitchedCurves.of_method(curve.solver, model.propeller.pitch_ratio)
    else:
        raise RefusalError("powering.pitch", "can change only for a series, by the series method; remove it")
    return Drive(
        propeller=curves,
        hull=hull,
        engine=engine_of(model),
        scale=model.scale_at(1.0),
        density=model.water.density,
        combinator=pitch == "combinator",
    )
