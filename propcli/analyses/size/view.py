from propcli.analyses.shared.conditions import conditions_excerpt
from propcli.analyses.shared.views import PROPELLER_METHODS, say_limits
from propcli.report.report import Report
from propcli.report.view import Excerpt, Overlay, View

CANDIDATES = ("blades", "diameter", "rps", "pitch_ratio", "area_ratio", "power", "eta0", "thrust", "speed", "limit")
TRUST = (
    "A series has no error band. The optimum is flat: trust the power more than the diameter, revolutions and pitch."
)
METHOD = (
    "At each diameter and revolutions the pitch meets the duty, and the area is Keller's or Burrill's. What is free is "
    "then searched for the most thrust per power. Thrust and power are one shaft's."
)


def view(report: Report) -> None:
    summary = report.summary
    chosen = {"blades": summary.get("blades")}
    diameters = {row["diameter"] for row in Excerpt("", "sweep", (), chosen).rows(report.tables)}
    free = "diameter" if len(diameters) > 1 else "rps"
    report.view = View(
        trust=TRUST,
        tables=[Excerpt("By number of blades", "candidates", CANDIDATES), *conditions_excerpt(report)],
        overlays=[Overlay("Round the optimum", "sweep", (free, "eta0", "pitch_ratio"), chosen)],
        methods=[METHOD, PROPELLER_METHODS["series"]],
    )
    if summary.get("diameter") is None:
        return
    limit = summary.get("limit")
    report.say("diameter", remark="" if limit == "none" else f"the design is held by: {limit}")
    report.say("power", remark="one shaft's")
    for name in ("rps", "pitch_ratio", "area_ratio", "blades", "eta0", "speed", "thrust"):
        report.say(name)
    say_limits(report)
