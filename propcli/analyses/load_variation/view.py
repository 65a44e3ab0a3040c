from itertools import count

from propcli.analyses.load_variation.summary import FACTORS, NOTABLE_SCALING, first_configuration
from propcli.analyses.shared.views import propeller_methods
from propcli.report.display import amount
from propcli.report.quantities import POWER, SPEED
from propcli.report.report import Report
from propcli.report.view import Excerpt, Overlay, View

SHIP = ("speed", "draught", "configuration", "delivered_power", "delivered_power_se", "rpm", *FACTORS)
POINTS = ("point", "draught", "configuration", "V", "n", "power", *FACTORS, "T")
CONTRACT = ("draught", "configuration", "speed", "delivered_power", "rpm", "speed_gain", "power_saved_pct")
# The first of these that a report has is its main table.
TABLES = (
    Excerpt("At the contract, on the faired curves", "contract", CONTRACT),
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
    "faired": "The faired curves are least-squares polynomials against speed. That of the power is fitted over the "
    "faired effective power, and so follows its humps.",
    "hull_deduction": "The hull is source panels in potential flow, without boundary layer, separation or waves, so "
    "its thrust deduction is too high on a full stern.",
}
STANDARD_ERROR = (
    "± is one standard error, from the scatter of the runs and of the towed and open-water tests. "
    "It leaves out calibration and the method of scaling."
)
PARTIAL_ERROR = (
    "± is only a part of the error: it lacks that of a test without scatter, of calibration, and of "
    "the method of scaling."
)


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
    has_contract = "contract_rpm" in report.summary
    if has_contract:
        _say_contract(report)
    _say_savings(report, "at that point" if has_contract else "at the highest speed")
    if has_contract:
        report.say("form_factor", remark="by Prohaska's plot")
    elif "V" in report.summary:
        _say_fastest(report)
    else:
        report.say("runs", remark="no self-propulsion point was found among them")
    report.say("w_potential")
    report.say("Cp_rms_from_measured", remark="root mean square")
    if any(line.error for line in report.view.answer):
        is_partial = any(message.code == "errors-too-small" for message in report.messages)
        report.view.trust = PARTIAL_ERROR if is_partial else STANDARD_ERROR


def _say_contract(report: Report) -> None:
    summary = report.summary
    which = [str(summary[name]) for name in ("draught", "configuration") if summary.get(name)]
    given = {row["given"]: row for row in report.tables["contract"]}
    if "contract_speed" in summary:
        power = amount(POWER, given["power"]["delivered_power"], ship=True)
        report.say("contract_speed", f"Speed at {power}", ", ".join(which))
    report.say("contract_rpm")
    if "contract_power" in summary:
        speed = amount(SPEED, given["speed"]["speed"], ship=True)
        report.say("contract_power", f"Power at {speed}", ", ".join(which))


def _say_savings(report: Report, where: str) -> None:
    summary = report.summary
    verdicts = {None: "untested", True: "significant", False: "not significant"}
    chosen = report.provenance["settings"].get("load_variation", {}).get("ship", {}).get("wake_scaling")
    other = "ittc78" if chosen == "ittc99" else "ittc99"
    for number in count(1):
        name, gain, saved, significant, by_other = (
            report.results.of(each).numbered(number).name
            for each in ("saved_by", "speed_gain", "power_saved_pct", "saving_significant", f"power_saved_pct_{other}")
        )
        if name not in summary:
            return
        verdict = verdicts[None if summary[significant] is None else bool(summary[significant])]
        reference = summary.get("configuration") or report.tables["comparison"][0]["over"]
        report.say(saved, f"Power saved, {summary[name]}", f"over {reference} {where}; {verdict}")
        if (
            summary.get(by_other) is not None
            and abs(float(summary[by_other] or 0) - float(summary[saved] or 0)) > NOTABLE_SCALING
        ):
            report.say(by_other, f"By {other}, {summary[name]}", "power saved")
        report.say(gain, f"Speed gain, {summary[name]}", "at the contract power")


def _say_fastest(report: Report) -> None:
    summary = report.summary
    is_ship = "speed" in summary
    which = []
    if len({row["V"] for row in first_configuration(report)}) > 1:
        which.append("the highest")
    which += [str(summary[name]) for name in ("draught", "configuration") if summary.get(name)]
    if summary.get("point"):
        which.append(f"at the point `{summary['point']}`")
    if is_ship:
        which.append(f"the model's {amount(SPEED, summary['V'], ship=False)}")
    speed, *others = ("speed", "delivered_power", "rpm") if is_ship else ("V", "power", "n")
    report.say(speed, remark=", ".join(which))
    for name in (*others, *FACTORS):
        report.say(name)
