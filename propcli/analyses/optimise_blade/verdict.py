"""How far a gain can be believed: on a finer grid, against the method's error, and round the revolution."""

from typing import Any

from propcli.analyses.shared.cavitation import flow_note
from propcli.analyses.shared.savings import verdict_on
from propcli.errors import NoSolutionError, UnusableError
from propcli.model.cavitation import GRID, UNTESTED, edge_of
from propcli.model.design.problem import back_constraint
from propcli.model.design.study import DesignStudy
from propcli.model.panel import Grid
from propcli.report.report import Report
from propcli.solver.cavitation.pattern import round_the_revolution
from propcli.solver.cavitation.suction import BladeSections
from propcli.solver.geometry.blade import Blade
from propcli.solver.optimise.constraints import FaceCavitation

TRUSTED_GAIN = 2.0  # percent of power: the validation's error of just over a point, at a usual efficiency
MORE_CAVITY = 0.02  # of the blade's area


def report_grids(study: DesignStudy, blade: Blade, report: Report) -> None:
    """Both blades at the target thrust on both grids, so that the powers compare."""
    try:
        coarse, fine = rows = [_on_grid(study, blade, grid) for grid in (study.duty.settings.grid, study.finer_grid)]
    except (UnusableError, NoSolutionError) as error:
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


def _on_grid(study: DesignStudy, blade: Blade, grid: Grid) -> dict[str, Any]:
    duty = study.duty
    run = study.at_target(blade, grid)
    point = run.flow
    scale = run.running.scale
    original = study.at_target(study.original, grid).running.power if study.original else None
    row = {
        "grid": "{} x {}".format(*grid),
        "rps": scale.rps,
        "power": run.running.power,
        "original_power": original,
        "gain_pct": original and 100 * (1 - run.running.power / original),
        "face_margin": FaceCavitation().margins(point, scale).min(),
    }
    if grid == duty.settings.grid:  # as the search judged it
        point = run.method.at_thrust(duty.kt, duty.advance_ratio, duty.scale, duty.inflow)
        scale = duty.scale
    back = back_constraint(study, grid)
    return row | {"back_margin": back and back.margins(point, scale).min()}


def _judge(study: DesignStudy, gain: float, error: float, report: Report) -> None:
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
    if study.model.propeller.keys.series and study.designs and gain > 0:
        report.warn(
            "gain-from-sections",
            "About 4% of a gain over a series comes from its sections being replaced by NACA 66, and rests on fitted "
            "constants; confirm it by a test.",
        )


def report_cavities(study: DesignStudy, blade: Blade, report: Report) -> None:
    """The constraint sees only the mean inflow."""
    model = study.model
    inflow = study.duty.inflow
    depth = model.submergence()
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
        report.note("cavitation-flow", flow_note(model))

    def covered(each: Blade | None) -> float | None:
        """The largest share of the back under a sheet."""
        if each is None:
            return None
        try:
            run = study.at_target(each, GRID)
        except (UnusableError, NoSolutionError):
            return None
        sections = BladeSections(each, study.duty.settings.model, edge_of(model))
        hand = model.propeller.hand
        pattern = round_the_revolution(run.method, sections, run.flow, inflow, hand, run.running.scale, depth)
        return float(pattern.covered[:, 0].max())

    if inflow.is_survey:
        after = covered(blade)
        before = covered(study.original)
        report.summarise(cavity_area_ratio=after, original_cavity_area_ratio=before)
        if after is not None and before is not None and after > before + MORE_CAVITY:
            report.warn(
                "larger-sheet",
                f"Round the revolution the sheet covers up to {after:.0%} of the new blade, and {before:.0%} of the "
                "original; raise back_margin or tip_unloading if that is too much.",
            )
