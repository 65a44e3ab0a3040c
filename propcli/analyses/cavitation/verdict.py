"""What a pattern means to a designer, and what would help."""

import numpy as np

from propcli.basics.array import Array
from propcli.report.report import Report
from propcli.solver.cavitation.pattern import ANGLES_DEG, CavitationPattern

LARGE_SHEET = 0.1  # of the back; a convention, after Burrill's 10% line


def verdict(pattern: CavitationPattern) -> str:
    back, face = pattern.covered.max(axis=0)
    found = []
    boiling = pattern.nose_margins[..., 0].min(axis=1) < 0
    if boiling.any():
        when = "all round" if boiling.all() else f"for {360 * boiling.mean():.0f}° of the turn"
        found.append(f"back sheet on {_share(back)} of the blade, {when}")
    erosive = []
    if pattern.nose_margins[..., 1].min() < 0:
        erosive.append(f"face sheet on {_share(face)}")
    if pattern.exposed_bubble_margins.min() < 0:
        erosive.append("bubbles at mid-chord")
    if erosive:
        return "; ".join([*found, f"{' and '.join(erosive)} (erosive)"])
    return f"{found[0]}; no face or bubble cavitation" if found else "no sheet or bubble cavitation"


def _share(covered: float) -> str:
    return "under 1%" if covered < 0.005 else f"up to {covered:.0%}"


def _where(pattern: CavitationPattern, margins: Array) -> str:
    radii = pattern.sections.radii[margins.min(axis=0) < 0]
    span = f"{radii[0]:g} to {radii[-1]:g}" if len(radii) > 1 else f"{radii[0]:g}"
    return f"r/R = {span}, worst at θ = {ANGLES_DEG[np.argmin(margins.min(axis=1).round(10))]:g}°"


def advise(pattern: CavitationPattern, report: Report) -> None:
    back = pattern.nose_margins[..., 0]
    face = pattern.nose_margins[..., 1]
    if face.min() < 0:
        report.alarm(
            "face-cavitation",
            f"The face cavitates ({_where(pattern, face)}), which erodes. Take out camber and add pitch there.",
        )
    if pattern.exposed_bubble_margins.min() < 0:
        report.alarm(
            "bubble-cavitation",
            "The pressure behind the nose is below the vapour's "
            f"({_where(pattern, pattern.exposed_bubble_margins)}): bubbles, "
            "which erode. Add blade area, or thin the sections and take out camber.",
        )
    if back.min() >= 0:
        return
    remedy = (
        "Less pitch and more camber there, a thicker nose, or a more even wake would shorten it. More area at the same "
        "thickness sharpens the nose, and may not."
    )
    if face.min() < 0:
        remedy = "With the face cavitating too, no pitch or camber cures both: thicken the nose, or even out the wake."
    if pattern.sheets.max() >= 1:
        report.alarm(
            "long-sheet",
            "The sheet runs beyond 0.75 of the chord, where the theory ends, and thrust may be lost "
            f"({_where(pattern, back)}). {remedy}",
        )
    elif pattern.covered[:, 0].max() > LARGE_SHEET:
        report.warn(
            "large-sheet", f"The back sheet is large ({_where(pattern, back)}), and will drive hull pressures. {remedy}"
        )
    else:
        report.note(
            "small-sheet", f"A small back sheet ({_where(pattern, back)}) is usual on a merchant ship. {remedy}"
        )
