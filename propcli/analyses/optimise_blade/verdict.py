"""How far a gain can be believed: on a finer grid, against the method's error, and round the revolution."""

from typing import Any

from propcli.analyses.shared.cavitation import GRID, QUASI_STEADY, UNTESTED, edge_of
from propcli.analyses.shared.depth import submergence_of
from propcli.analyses.shared.design.problem import back_constraint
from propcli.analyses.shared.design.study import Grid, Study
from propcli.analyses.shared.savings import verdict_on
from propcli.errors import NoSolutionError, RefusalError
from propcli.report.report import Report
from propcli.solver.cavitation.pattern import round_the_revolution
from propcli.solver.cavitation.suction import BladeSections
from propcli.solver.geometry.blade import Blade
from propcli.solver.optimise.constraints import Face

TRUSTED_GAIN = 2.0  # percent of power: the validation's error of just over a point, at a usual efficiency
MORE_CAVITY = 0.02  # of the blade's area


def report_grids(study: Study, blade: Blade, report: Report) -> None:
    """Both blades at the target thrust on both grids, so that the powers compare."""
    try:
        coarse, fine = rows = [_on_grid(study, blade, grid) for grid in (study.duty.settings.grid, study.finer_grid)]
    except (RefusalError, NoSolutionError) as error:
        report.warn("no-grid-check", f"There is no check on a finer grid, and so no verdict: {error}.")
        return
    report.add_rows("grids", rows)
    change = 100 * abs(fine["power"] / coarse["power"] - 1)
    if study.original:
        change = max(change, abs(fine["gain_pct"] - coarse["gain_pct"]))
        _judge(study, coarse["gain_pct"], max(TRUSTED_GAIN, change), report)
    report.summarise(grid_change_pct=change)
    if study.keys.face_constraint and fine["face_margin"] < 0:
        report.note(
            "face-suction",
            f"On the finer grid the face has some suction at its leading edge (Cp = {fine['face_margin']:.2f}); "
            "`propcli cavitation` says whether it matters.",
        )


def _on_grid(study: Study, blade: Blade, grid: Grid) -> dict[str, Any]:
    running, back, duty = study.at_target(blade, grid), back_constraint(study, grid), study.duty
    point, scale, power = running.point, running.solved.scale, running.solved.loads(study.case)["power"]
    original = study.at_target(study.original, grid).solved.loads(study.case)["power"] if study.original else None
    row = {"grid": "{} x {}".format(*grid), "rps": scale.rps, "power": power, "original_power": original}
    row |= {"gain_pct": original and 100 * (1 - power / original), "face_margin": Face().margins(point, scale).min()}
    if grid == duty.settings.grid:  # as the search judged it
        point, scale = running.method.at_thrust(duty.kt, duty.advance_ratio, duty.scale, duty.inflow), duty.scale
    return row | {"back_margin": back and back.margins(point, scale).min()}


def _judge(study: Study, gain: float, error: float, report: Report) -> None:
    verdict = verdict_on(gain, error)
    report.summarise(power_gain_pct=gain, gain_error_pct=error, verdict=verdict)
    change = f"The new blade needs {abs(gain):.2f}% {'less' if gain > 0 else 'more'} power than the original"
    if verdict == "unclear":
        report.warn(
            "gain-unclear",
            f"{change}, which is within the method's error of {error:.1f}%: no saving is shown. Choose between them "
            "on revolutions, cavitation and strength.",
        )
    elif verdict == "loss":
        report.warn(
            "gain-negative",
            f"{change} at its own revolutions. That is the price of these revolutions and limits; review them.",
        )
    if study.case.propeller.series and study.designs and gain > 0:
        report.warn(
            "gain-from-sections",
            "About 4% of a gain over a series comes from its sections being replaced by NACA 66, and rests on fitted "
            "constants; confirm it by a test.",
        )


def report_cavities(study: Study, blade: Blade, report: Report) -> None:
    """The constraint sees only the mean inflow."""
    case, inflow, depth = study.case, study.duty.inflow, submergence_of(study.case)
    if {"chord", "thickness"} & set(study.keys.vary):
        report.warn(
            "narrower-blade",
            "A narrower or thinner blade cavitates more in a real wake than in its mean; run `propcli cavitation` on "
            "optimised.yaml with a full survey.",
        )
    if depth is None:
        return
    report.note("cavitation-untested", UNTESTED)
    if inflow.is_survey:
        report.note("cavitation-flow", QUASI_STEADY)

    def covered(each: Blade | None) -> float | None:
        try:
            running = study.at_target(each, GRID) if each else None
        except (RefusalError, NoSolutionError):
            return None
        if not (each and running):
            return None
        sections, scale = BladeSections(each, study.duty.settings.model, edge_of(case)), running.solved.scale
        pattern = round_the_revolution(
            running.method, sections, running.point, inflow, case.propeller.hand, scale, depth
        )
        return float(pattern.covered[:, 0].max())

    if inflow.is_survey:
        after, before = covered(blade), covered(study.original)
        report.summarise(cavity_area_ratio=after, original_cavity_area_ratio=before)
        if after is not None and before is not None and after > before + MORE_CAVITY:
            report.warn(
                "larger-sheet",
                f"Round the revolution the sheet covers up to {after:.0%} of the new blade, and {before:.0%} of the "
                "original; raise back_margin or tip_unloading if that is too much.",
            )
