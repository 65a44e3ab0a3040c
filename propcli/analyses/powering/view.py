from propcli.analyses.shared.conditions import conditions_excerpt
from propcli.analyses.shared.views import BAND, NO_BAND, propeller_methods
from propcli.report.report import Report
from propcli.report.view import Excerpt, Overlay, View

LIMITS = {"rps": "at the rated revolutions", "torque": "at the rated torque", "power": "at the rated power"}
SPEED_POWER = ("V", "rps", "power", "power_expected_error", "brake_power", "within_limits", "eta_D", "pitch_ratio", "R")
PULL = ("V", "pull", "rps", "brake_power", "limit", "pitch_ratio")
METHOD = (
    "At each speed the revolutions, or the pitch, are those at which the propeller's thrust meets the hull's need, "
    "with the case's w, t and η_R. At full throttle the engine turns at its rated revolutions, or slower if it "
    "reaches its rated torque first. Thrust and power are one shaft's; resistance and pull are the ship's."
)


def view(report: Report) -> None:
    summary = report.summary
    has_band = any(row.get("power_expected_error") for row in report.tables.get("speed_power", [summary]))
    tables = [Excerpt("Speed and power", "speed_power", SPEED_POWER), Excerpt("Towing at full throttle", "pull", PULL)]
    # With several conditions, their table takes the place of the curve on the screen.
    shown = conditions_excerpt(report) or [each for each in tables if each.table in report.headline_tables]
    report.view = View(
        trust=BAND if has_band else NO_BAND,
        tables=shown,
        overlays=[
            Overlay("Speed and power", "speed_power", ("V", "power", "rps")),
            Overlay("Towing pull", "pull", ("V", "pull")),
        ],
        methods=[METHOD, *propeller_methods(report)],
    )
    if any(row["condition"] == summary.get("condition") and row["rps"] for row in report.tables.get("conditions", ())):
        report.say("speed")
        report.say("power", remark="one shaft's")
        report.say("rps")
    else:
        report.say("speed", "Highest speed listed")
        report.say("power", "Delivered power there", "one shaft's")
        report.say("rps", "Revolutions there")
    report.say("top_speed", remark=LIMITS.get(str(summary.get("limit")), ""))
    report.say("top_brake_power", remark="one shaft's")
    report.say("top_rps")
    if summary.get("trial_speed") != summary.get("top_speed"):
        report.say("trial_speed", remark="in calm water")
    report.say("light_running_margin", remark="makers ask 3 to 7%")
    report.say("bollard_pull")
