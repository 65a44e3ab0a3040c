from propcli.analyses.shared.views import BAND, NO_BAND, propeller_methods, say_limits
from propcli.report.report import Report
from propcli.report.view import Excerpt, Overlay, View

CURVE = (
    *("J", "KT", "KT_expected_error", "KQ", "KQ_expected_error", "eta0", "converged", "extrapolated", "KTN"),
    *("thrust", "power", "speed", "torque"),
)


def view(report: Report) -> None:
    summary = report.summary
    tables = [Excerpt("Open water", "open_water", CURVE), Excerpt("At full scale", "open_water_ship", CURVE)]
    report.view = View(
        trust=f"By the {summary.get('method')} method. {BAND if summary.get('KT_expected_error') else NO_BAND}",
        tables=tables,
        overlays=[Overlay(each.title, each.table, ("J", "KT", "KQ", "eta0")) for each in tables],
        methods=propeller_methods(report),
    )
    report.say("J", _label_of_point(report))
    for name in ("eta0", "KT", "KQ"):
        report.say(name)
    for source in ("measured", "series"):
        for name in ("KT", "KQ"):
            report.say(f"{name}_rms_from_{source}", remark="root mean square")
    say_limits(report)


def _label_of_point(report: Report) -> str:
    if sum(bool(row["converged"]) for row in report.tables.get("open_water", ())) <= 1:
        return "Advance ratio J"
    asked = report.provenance["settings"].get("open_water", {}).get("design_J")
    return "Design J" if report.summary.get("J") == asked else "Most efficient J"
