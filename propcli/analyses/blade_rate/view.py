from propcli.analyses.blade_rate.figures import LOADS
from propcli.analyses.shared.views import PROPELLER_METHODS
from propcli.report.report import Report
from propcli.report.view import Excerpt, Overlay, View

METHOD = (
    "Each harmonic of the wake is solved about the mean flow, with the vorticity that it sheds. Amplitudes are half "
    "the swing. Hull pressures are the blades' own, times a factor for the hull; cavitation, which usually dominates "
    "them, is left out. No amplitude has been compared with a measurement."
)


def view(report: Report) -> None:
    report.view = View(
        trust="Amplitudes are half the swing. ± is an estimate, untested by measurement.",
        tables=[Excerpt("Amplitudes on the shaft", "shaft", ("order", "frequency", *LOADS))],
        overlays=[Overlay("One blade round a revolution", "blade", ("theta_deg", "thrust", "torque"))],
        methods=[METHOD, PROPELLER_METHODS["panel"]],
    )
    for name in ("thrust", "torque"):
        report.say(f"{name}_amplitude", remark=f"{report.summary.get(f'{name}_pct') or 0:.1f}% of the mean")
    report.say("pressure_amplitude", remark="the largest, without cavitation")
    for name in ("blade_frequency", "rps", "thrust", "power"):
        report.say(name)
