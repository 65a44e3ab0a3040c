from propcli.analyses.shared.views import PROPELLER_METHODS
from propcli.report.report import Report
from propcli.report.view import Excerpt, Overlay, View

BUCKET = ("J", "sigma_back", "sigma_face", "sigma_bubble", "sigma_tip_vortex")
TRUST = "Below a margin of 0 it cavitates. No error band is known: use these to rank designs."
METHOD = (
    "The suction at the nose comes from each section's own two-dimensional flow, fitted to the panels' speeds. "
    "Inception is taken as σ = −Cp, and the sheet's length is from the linear theory of Acosta and Geurst. Cloud, "
    "erosion, noise and loss of thrust are not modelled, and nothing has been compared with a cavitation test."
)


def view(report: Report) -> View:
    summary = report.summary
    shown = View(
        trust=TRUST if summary.get("verdict") else "It cavitates below these sigmas. No error band is known.",
        tables=[Excerpt("Inception bucket", "bucket", BUCKET)] * ("bucket" in report.headline_tables),
        overlays=[Overlay("Inception bucket", "bucket", BUCKET[:3])],
        methods=[METHOD, PROPELLER_METHODS["panel"]],
    )
    shown.say(summary, "verdict", "Verdict")
    if isinstance(covered := summary.get("cavity_area_ratio"), float):
        shown.say({"sheet_pct": 100 * covered}, "sheet_pct", "Largest sheet", "of the blade's area")
    if summary.get("worst_side"):
        where = "{worst_side}, r/R {worst_r_R:.2f}, {worst_theta_deg:.0f}° clockwise from the top".format_map(summary)
        shown.say(summary, "cavitation_margin", "Least margin", where)
    shown.say(summary, "face_margin", "Face margin")
    hidden = float(summary.get("bubble_margin") or 0) < 0 and not report.messages.has("bubble-cavitation")
    shown.say(summary, "bubble_margin", "Bubble margin", "below 0 only where the sheet covers the blade" * hidden)
    for name, label in (
        ("tip_vortex_margin", "Tip vortex margin"),
        ("speed", "Speed"),
        ("rps", "Revolutions"),
        ("power", "Delivered power"),
        ("sigma_n", "Sigma on n D"),
    ):
        shown.say(summary, name, label)
    keller = summary.get("keller_area_ratio")
    shown.say(summary, "area_ratio", "Area Ae/Ao", f"Keller asks {keller:.3f}" if keller else "")
    shown.say(summary, "bucket_sigma", "Bottom of the bucket", f"sigma, at J = {summary.get('bucket_J')}")
    return shown
