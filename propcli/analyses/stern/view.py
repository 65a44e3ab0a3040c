from propcli.analyses.shared.views import PROPELLER_METHODS
from propcli.report.report import Report
from propcli.report.view import Excerpt, Overlay, View

CONFIGURATIONS = ("fitted", "power", "power_ratio", "verdict", "rps", "thrust")
METHOD = (
    "The hull is source panels under a flat surface, and stator and rudder are vortex lattices. They and the propeller "
    "are solved together, and each configuration is compared at the same net thrust. There are no waves or separation, "
    "and no net saving has been compared with a measurement."
)


def view(report: Report) -> None:
    summary = report.summary
    error = summary.get("saving_error_pct")
    report.view = View(
        trust="Use savings to rank designs; ± is an estimate, in points." if error else "The notes give the errors.",
        tables=[Excerpt("At equal net thrust", "configurations", CONFIGURATIONS)] if error else [],
        overlays=[Overlay("The inflow that the blade meets", "wake", ("r_R", "vx", "swirl"))],
        methods=[METHOD, PROPELLER_METHODS["panel"]],
    )
    has_rudder = summary.get("rudder_drag") is not None
    as_it_is = "the ship with its rudder" if has_rudder else "the bare stern"
    report.say("retrofit_saved_pct", remark=f"over {as_it_is}: {summary.get('retrofit_verdict')}", error=error)
    if "blade_saved_pct" in summary:
        for part in ("stator", "blade"):
            report.say(f"{part}_saved_pct", remark=str(summary[f"{part}_verdict"]), error=error)
    for name in ("power", "rps", "thrust", "t", "w_effective", "w_nominal", "w_potential", "eta_D"):
        report.say(name)
    if has_rudder:
        report.say("power_saved_pct", remark="saved, with what the rudder recovers", error=error)
