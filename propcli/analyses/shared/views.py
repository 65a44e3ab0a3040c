"""What several commands tell their readers alike."""

from propcli.report.report import Report

BAND = "± is the expected error, which holds about two cases in three."
NO_BAND = "No error band is known for this result."
PROPELLER_METHODS = {
    "panel": "The propeller is solved by a panel method of the SQCM type, after Ando, Maita and Nakatake: sources on "
    "blade and hub, a vortex lattice on the camber surface, ITTC 1978 friction, and five constants for real sections "
    "that were fitted to model tests. Stall, wake roll-up and the effect of cavitation on the forces are not modelled, "
    "and no full-scale result has been compared with a trial.",
    "disc": "The propeller is Ueda and Nakayama's infinitely-bladed disc (“On an Approximate Numerical Method for "
    "Estimating the Performance of Actual Ship Propeller”). Alone it reads low, so it is usually calibrated to another "
    "method near the working point. Its loads are quasi-steady, and free of stall and cavitation.",
    "series": "The propeller's curves are a published regression of model tests of its series. They hold only for that "
    "series' own sections, hub and range, and for flow free of cavitation.",
    "measured": "The propeller's curves are a least-squares polynomial through its open-water test, and are no better "
    "than that test. Beyond the tested J they are extrapolated.",
}


def propeller_methods(report: Report) -> list[str]:
    used = (report.summary.get(name) for name in ("method", "calibrated_to", "open_water_curve"))
    return [PROPELLER_METHODS[name] for name in dict.fromkeys(map(str, used)) if name in PROPELLER_METHODS]


def say_limits(report: Report) -> None:
    """Cavitation and strength, for a case that gives an immersion or a material."""
    report.say("cavitation_margin", remark="below 0 it cavitates")
    report.say("max_stress", remark="as a beam")
    report.say("blade_mass")
