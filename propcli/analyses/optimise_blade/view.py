from propcli.analyses.shared.conditions import conditions_excerpt
from propcli.analyses.shared.views import PROPELLER_METHODS, say_limits
from propcli.report.display import amount
from propcli.report.report import Report
from propcli.report.view import Excerpt, Overlay, View

COMPARED = ("condition", "thrust", "rps", "power", "power_ratio", "eta0")
SHAPE = ("r_R", "P_D_optimised", "f_c_optimised", "c_D_optimised", "t_D_optimised")
METHOD = (
    "A fair blade is searched for the least torque at the given revolutions and thrust, within the listed limits, in "
    "the circumferential mean of the inflow. The result is solved again on a finer grid. Stresses are a beam's, and "
    "are not a class approval."
)


def view(report: Report) -> None:
    summary = report.summary
    tables = [Excerpt("Limits", "constraints", ("constraint", "margin", "met", "active", "original_margin"))]
    # Where the target is from the original's thrust, the steps from one to the other are the main result.
    if "condition" not in summary and "thrust" not in report.provenance["settings"].get("optimise_blade", {}):
        tables.insert(0, Excerpt("Before and after", "comparison", COMPARED))
    trust = "For the error of the power itself, run in-wake on optimised.yaml."
    if summary.get("gain_error_pct"):
        trust = f"± is the method's error on a gain, in points. {trust}"
    report.view = View(
        trust=trust,
        tables=[*tables, *conditions_excerpt(report)],
        overlays=[Overlay("The new blade", "radial", SHAPE)],
        methods=[METHOD, PROPELLER_METHODS["panel"]],
    )
    verdict = f"over the original: {summary.get('verdict')}"
    report.say("power_gain_pct", remark=verdict, error=summary.get("gain_error_pct"))
    report.say("power", remark=_before(report, "power"))
    report.say("rps", remark=_before(report, "rps"))
    report.say("thrust")
    report.say("area_ratio")
    sheet_before = _before(report, "cavity_area_ratio")
    report.say("cavity_area_ratio", remark=f"of the blade; {sheet_before}" if sheet_before else "of the blade")
    say_limits(report)


def _before(report: Report, name: str) -> str:
    value = report.summary.get(f"original_{name}")
    return "" if value is None else f"was {amount(report.results.of(name).quantity, value, report.is_ship)}"
