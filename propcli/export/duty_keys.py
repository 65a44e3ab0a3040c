"""For a case without `ship`: the keys by which the commands that follow run a new propeller at its duty."""

from propcli.case.schema.points import CONTROLS
from propcli.export.written import Node, WrittenCase
from propcli.model.model import Model

POINT_KEYS = {"speed", "diameter", "rps"}


def add_duty(written: WrittenCase, model: Model, speed: float, rps: float) -> None:
    """A group that the user gave a point of its own keeps it."""
    written.fill("open_water", rps=rps)
    own = written.case.group("in_wake")
    in_wake: dict[str, Node] = {"speed": speed, "rps": rps}
    if own:
        # The summary of `in-wake` is that of its first point, which is to be the duty.
        kept = {} if isinstance(written.document["in_wake"], list) else written.group("in_wake")
        others = [point for point in own.operating_points if point != in_wake]
        in_wake = kept | dict.fromkeys(CONTROLS) | in_wake | {"points": others or None}
    written.document["in_wake"] = {name: value for name, value in in_wake.items() if value is not None}
    if not (speed and model.propeller.blade):
        return
    is_possible = {
        "cavitation": model.submergence() is not None,
        "blade_rate": bool(model.inflow and model.inflow.is_survey),
    }
    for key, possible in is_possible.items():
        if (possible or key in written.document) and not POINT_KEYS & set(written.group(key)):
            written.fill(key, speed=speed, rps=rps)
