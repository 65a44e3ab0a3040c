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


def view(report: Report) -> None:
    summary = report.summary
    report.view = View(
        trust=TRUST if summary.get("verdict") else "It cavitates below these sigmas. No error band is known.",
        tables=[Excerpt("Inception bucket", "bucket", BUCKET)] if "bucket" in report.headline_tables else [],
        overlays=[Overlay("Inception bucket", "bucket", BUCKET[:3])],
        methods=[METHOD, PROPELLER_METHODS["panel"]],
    )
    report.say("verdict")
    report.say("cavity_area_ratio", remark="of the blade's area")
    if summary.get("worst_side"):
        where = "{worst_side}, r/R {worst_r_R:.2f}, {worst_theta_deg:.0f}° clockwise from the top".format_map(summary)
        report.say("cavitation_margin", "Least margin", where)
    report.say("face_margin")
    is_under_sheet = float(summary.get("bubble_margin") or 0) < 0 and not report.messages.has("bubble-cavitation")
    report.say("bubble_margin", remark="below 0 only where the sheet covers the blade" if is_under_sheet else "")
    for name in ("tip_vortex_margin", "speed", "rps", "power", "sigma_n"):
        report.say(name)
    keller = summary.get("keller_area_ratio")
    report.say("area_ratio", remark=f"Keller asks {keller:.3f}" if keller else "")
    report.say("bucket_sigma", remark=f"sigma, at J = {summary.get('bucket_J')}")
