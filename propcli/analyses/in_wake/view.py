from propcli.analyses.shared.views import BAND, NO_BAND, propeller_methods, say_limits
from propcli.report.report import Report
from propcli.report.view import Excerpt, Overlay, View

POINTS = ("point", "speed", "rps", "thrust", "power", "w_effective", "eta0", "eta_R", "J_ship")
METHOD = "The inflow is taken as given. The effective wake and η_R follow from the open-water curve at the same thrust."


def view(report: Report) -> None:
    summary = report.summary
    has_several = len(report.tables.get("operating_points", ())) > 1
    band = BAND if any(summary.get(f"{name}_expected_error") for name in ("power", "thrust")) else NO_BAND
    method = summary.get("open_water_curve") or summary.get("method")
    report.view = View(
        trust=f"{'Point 1, by' if has_several else 'By'} the {method} method. {band}",
        tables=[Excerpt("Operating points", "operating_points", POINTS)] if has_several else [],
        overlays=[
            Overlay("Radial loading", "radial", ("r_R", "circulation", "CL"), {"point": 1}),
            Overlay("One blade (quasi-steady)", "blade_load", ("theta_deg", "thrust", "torque"), {"point": 1}),
        ],
        methods=[METHOD, *propeller_methods(report)],
    )
    for name in ("power", "rps", "thrust", "torque", "speed"):
        report.say(name)
    report.say("J_ship", remark="V / (n D)")
    report.say("J", remark="V (1 - w) / (n D), to compare with open water")
    report.say("w_effective", remark="by thrust identity")
    report.say("w_nominal")
    report.say("eta0")
    own = summary.get("eta_R_field")
    report.say("eta_R", remark=f"the ship's; in this flow the method finds {own:.3f}" if own else "")
    if summary.get("force_y") or summary.get("force_z"):
        report.say("force_y", remark="to starboard")
        report.say("force_z", remark="upward")
    say_limits(report)
