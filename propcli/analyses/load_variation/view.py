from itertools import count

from propcli.analyses.load_variation.summary import FACTORS, first_configuration
from propcli.analyses.shared.views import propeller_methods
from propcli.report.display import amount
from propcli.report.quantities import SPEED
from propcli.report.report import Report
from propcli.report.view import Excerpt, Overlay, View

SHIP = ("speed", "configuration", "delivered_power", "delivered_power_se", "rpm", *FACTORS)
POINTS = ("point", "configuration", "V", "n", "power", *FACTORS, "T")
# The first of these that a report has is its main table.
TABLES = (
    Excerpt("The ship, by ITTC 1978", "ship", SHIP),
    Excerpt("Self-propulsion points", "self_propulsion", POINTS),
    Excerpt("Runs", "runs", ("run", "configuration", "V", "n", "CT", *FACTORS, "outlier")),
    Excerpt("Thrust deduction from the taps", "pressure_deduction", ("V", "CT", "t_P", "t_T", "remainder")),
    Excerpt("Thrust deduction from the hull", "hull_deduction", ("CT", "t_zeroth", "t_first", "t_pressure", "U")),
)
METHODS = {
    "runs": "Each run is analysed by thrust identity, and each speed is fitted as in Sugai and Adachi, "
    "“Self-propulsion Test on a Submerged Body of Revolution with Full Stern (Part II)”.",
    "ship": "The ship is predicted by the ITTC 1978 method as later revised, with Townsin's roughness allowance in "
    "place of Bowden's. ξ_V is at constant power. The formulas were checked against textbooks and other programs, not "
    "the procedure's text, and no prediction has been compared with a trial.",
    "hull_deduction": "The hull is source panels in potential flow, without boundary layer, separation or waves, so "
    "its thrust deduction is too high on a full stern.",
}


def view(report: Report) -> None:
    report.view = View(
        tables=[each for each in TABLES if each.table in report.tables][:1],
        overlays=[
            Overlay("The ship", "ship", ("speed", "delivered_power", "rpm"), split="configuration"),
            Overlay("Runs", "runs", ("CT", *FACTORS), split="configuration", joined=False),
            Overlay("The hull's thrust deduction", "hull_deduction", ("CT", "t_pressure"), joined=False),
        ],
        methods=[*(text for table, text in METHODS.items() if table in report.tables), *propeller_methods(report)],
    )
    _say_savings(report)
    if "V" in report.summary:
        _say_fastest(report)
    else:
        report.say("runs", remark="no self-propulsion point was found among them")
    report.say("w_potential")
    report.say("Cp_rms_from_measured", remark="root mean square")
    if any(line.error for line in report.view.answer):
        report.view.trust = "± is one standard error, from the scatter of the runs alone."


def _say_savings(report: Report) -> None:
    summary = report.summary
    verdicts = {None: "untested", True: "significant", False: "not significant"}
    for number in count(1):
        name, saved, significant = (
            report.results.of(each).numbered(number).name
            for each in ("saved_by", "power_saved_pct", "saving_significant")
        )
        if name not in summary:
            return
        verdict = verdicts[None if summary[significant] is None else bool(summary[significant])]
        first = report.tables["comparison"][0]["over"]
        report.say(saved, f"Power saved, {summary[name]}", f"over {first} at the highest speed; {verdict}")


def _say_fastest(report: Report) -> None:
    summary = report.summary
    is_ship = "speed" in summary
    which = []
    if len({row["V"] for row in first_configuration(report)}) > 1:
        which.append("the highest")
    if summary.get("configuration"):
        which.append(str(summary["configuration"]))
    if summary.get("point"):
        which.append(f"at the point `{summary['point']}`")
    if is_ship:
        which.append(f"the model's {amount(SPEED, summary['V'], ship=False)}")
    speed, *others = ("speed", "delivered_power", "rpm") if is_ship else ("V", "power", "n")
    report.say(speed, remark=", ".join(which))
    for name in (*others, *FACTORS):
        report.say(name)
