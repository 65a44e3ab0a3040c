from propcli.analyses.fin_angle.flow import SIDES
from propcli.report.report import Report
from propcli.report.view import Excerpt, Overlay, View

ANGLES = [side + end for side in SIDES for end in ("", "_low", "_high")]
METHOD = (
    "The angles follow Arii, Hosogaya and Hasegawa, “Design Practice for the Horizontal Fin of a Single Screw-Twin "
    "Rudder System”: from the peak of a tank sweep, or else from their few ships' correlation with the inflow angle. "
    "The lattice's angle is an untuned estimate, and the signs of the angles are inferred."
)


def view(report: Report) -> None:
    report.view = View(
        tables=[Excerpt("Setting angles, by route", "setting_angles", ("route", *ANGLES))],
        overlays=[Overlay("Forces on the fins", "forces", ("alpha_deg", "C_thrust", "CL"), split="side")],
        methods=[METHOD],
    )
    for side in SIDES:
        report.say(f"{side}_recommended_angle", remark=str(report.summary.get(f"{side}_basis")))
    report.say("power_saved_pct", remark="in the tests")
    for name in ("next_angle", "inflow"):
        for side in SIDES:
            report.say(f"{side}_{name}")
    report.say("datum_line", remark="of the span")
