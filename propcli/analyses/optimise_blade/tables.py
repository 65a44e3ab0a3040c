"""The new blade beside the original: its factors, curves, constraints and strength."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from propcli.analyses.optimise_blade.figures import figures
from propcli.analyses.optimise_blade.verdict import report_cavities, report_grids
from propcli.analyses.shared.conditions import report_conditions
from propcli.analyses.shared.strength import beam_of, report_strength
from propcli.basics.array import Array
from propcli.basics.demand import Control
from propcli.basics.messages import Level
from propcli.errors import NoSolutionError
from propcli.export.designed import designed_files
from propcli.model.design.problem import constraints_of, first_blade
from propcli.model.design.reasons import ACTIVE_MARGIN, AT_BOUND, describe_bounds
from propcli.model.design.search import FoundBlade
from propcli.model.design.ship_study import point_at_duty
from propcli.model.design.study import BladeRun, DesignStudy
from propcli.model.disagreements import tell_disagreements, tell_test_left_out
from propcli.model.model import Model
from propcli.model.panel import tell_trust
from propcli.model.ship_point import tell_stator
from propcli.report.report import Report, rows_of
from propcli.solver.flow.inflow import UNIFORM
from propcli.solver.geometry.blade import Blade
from propcli.solver.optimise.blade_space import Fairness, curve_of
from propcli.solver.optimise.ledger import THRUST_TOLERANCE
from propcli.solver.propeller.panel.method import PanelMethod

COMPARED = ("condition", "thrust", "rps", "power", "power_ratio", "w_effective", "eta0", "eta_D")


def report_blade(study: DesignStudy, found: FoundBlade, report: Report) -> None:
    blade = found.blade
    model = study.model_with(blade)
    after = study.run(PanelMethod(blade, study.duty.settings), Control.RPS, study.rps)
    reached = after.flow.kt / study.duty.kt
    if not found.failure and abs(reached - 1) > THRUST_TOLERANCE:
        report.fail("thrust-missed", f"With its own wake pitch the blade gives {reached:.1%} of the target thrust.")
    failures = model.messages.texts(Level.ERROR)
    report.attachments |= designed_files(study, blade, failures)
    _report_search(study, found, report)
    report.summarise(**after.running.loads(), rps=after.running.rps, area_ratio=blade.area_ratio)
    if model.has_ship:
        _report_on_ship(study, model, report)
    else:
        tell_disagreements(study.model, study.speed)
        if study.original:
            original = study.at_target(study.original)
            tell_test_left_out(study.model, original.method, original.running)
    report.summarise(**dict.fromkeys(("original_rps", "original_power", "power_gain_pct", "gain_error_pct", "verdict")))
    report.tell(*after.flow.warnings, *after.flow.notes)
    tell_trust(model, blade, study.duty.settings)
    if model.propeller.sister:
        report.summarise(anchor=model.propeller.sister.name)

    before = study.at_target(study.original) if study.original else None
    runs = {"original": before, "optimised": after}
    _report_comparison(study, before, after, report)
    _report_variables(study, found, report)
    _report_fairness(study.original, blade, report)
    _report_radial(runs, report)
    _report_constraints(study, found, before, after, report)
    beam = beam_of(model, after.flow, after.running.scale)
    report_strength(model, beam, report, study.keys.allowable_stress)
    if not failures:
        report_grids(study, blade, report)
    report_cavities(study, blade, report)
    _report_open_water(study, runs, report)
    original_beam = beam_of(study.model, before.flow, before.running.scale) if before else None
    report.figures |= figures(report, (study.original, blade), (original_beam, beam))


def _report_on_ship(study: DesignStudy, model: Model, report: Report) -> None:
    """`model` has the new blade. Its figures are those that the ship's other commands will give."""
    point = point_at_duty(model)
    running = point.running
    report.summarise(speed=running.speed, **running.loads(), rps=running.rps, wake_exponent=study.wake_exponent)
    tell_stator(model, point)
    tell_disagreements(model, running.speed, running)
    report_conditions(model, point, report)


def _report_search(study: DesignStudy, found: FoundBlade, report: Report) -> None:
    ledger = found.ledger
    if found.converged is not None:
        report.summarise(converged=found.converged)
    report.summarise(
        optimiser=study.keys.optimiser, evaluations=found.earlier + ledger.evaluations, target_thrust=study.thrust
    )
    history = [
        {
            "evaluation": found.earlier + trial.number,
            "thrust": trial.outcome.thrust * study.thrust,
            "torque": trial.outcome.torque * study.force * study.model.diameter,
            "acceptable": trial.outcome.acceptable,
        }
        for trial in ledger.improvements
    ]
    report.add_rows("history", history)


def _report_variables(study: DesignStudy, found: FoundBlade, report: Report) -> None:
    space = found.problem.space
    design = found.ledger.best.design
    given = study.original
    values = space.values(design)
    (lower, upper) = space.bounds
    names = np.array(space.names)[:, None]
    original = np.array([curve_of(given, name, space.radii) for name in space.names]) if given else np.nan * values
    columns = {"original": original, "optimised": values, "lower": lower, "upper": upper}
    rows = rows_of(
        variable=names,
        r_R=space.radii,
        **{name: np.where(names == "chord", np.exp(column), column) for name, column in columns.items()},
        bound_active=np.minimum(values - lower, upper - values) <= AT_BOUND * (upper - lower),
        original_within=(original >= lower - 1e-9) & (original <= upper + 1e-9) if given else None,
    )
    report.add_rows(
        "variables", rows, headline=True, shown=("variable", "r_R", "original", "optimised", "bound_active")
    )
    report.summarise(active_bounds="; ".join(describe_bounds(space, design)) or "none")


def _report_fairness(original: Blade | None, blade: Blade, report: Report) -> None:
    for name in ("pitch", "camber"):
        before = vars(Fairness.of(original, name)) if original else dict.fromkeys(("inflexions", "bending"))
        row = {"curve": name} | vars(Fairness.of(blade, name))
        report.add_rows("fairness", [row | {f"original_{key}": value for key, value in before.items()}])


def _report_comparison(study: DesignStudy, before: BladeRun | None, after: BladeRun, report: Report) -> None:
    """Table 7 of Arakawa's paper: the steps from the original in uniform flow to the new blade in the inflow."""
    bare = study.keys.thrust_deduction
    finned = bare + study.keys.added_thrust_deduction
    steps: list[tuple[str, BladeRun, float]] = []
    if study.factors:  # a ship has its own w and t, and no step in uniform flow
        finned = study.factors.deduction
        after = study.at_target(after.method.mesh.blade)
    if before and not study.factors:
        alone = study.run(before.method, Control.RPS, study.rps, UNIFORM)
        steps.append(("original, uniform flow", alone, bare))
        if alone.running.thrust > 0:
            steps.append(
                ("original, same thrust", study.run(before.method, Control.THRUST, alone.running.thrust), bare)
            )
    if before:
        steps.append(("original, target thrust", before, finned))
        report.summarise(original_rps=before.running.rps, original_power=before.running.power)
    steps.append(("optimised", after, finned))
    first = steps[0][1].running
    for name, run, deduction in steps:
        ratio = run.running.power / first.power if before and first.thrust > 0 else None
        row = {"condition": name} | _factors(run, deduction) | {"power_ratio": ratio}
        report.add_rows("comparison", [row], headline=True, shown=COMPARED)
    if not (study.factors or study.model.condition.given("thrust_deduction")):
        report.unshown |= {"t", "eta_H", "eta_D"}


def _factors(run: BladeRun, deduction: float) -> dict[str, Any]:
    running = run.running
    row: dict[str, Any] = {
        "thrust": running.thrust,
        "rps": running.rps,
        "torque": running.torque,
        "power": running.power,
        "KT": running.performance.kt,
        "KQ": running.performance.kq / running.rotative,
    }
    try:
        identity = run.identity()
    except NoSolutionError:
        return row
    towing_power = running.thrust * (1 - deduction) * running.speed
    return row | {
        "J": identity.open_water.advance_ratio,
        "KQ_open": identity.open_water.kq,
        "open_torque": identity.open_water.kq * running.unit_force * running.scale.diameter,
        "advance_speed": running.speed * (1 - identity.wake),
        "w_effective": round(identity.wake, 8),
        "t": deduction,
        "eta0": identity.open_water.efficiency,
        "eta_R": identity.relative_rotative_efficiency,
        "eta_H": (1 - deduction) / (1 - identity.wake),
        "eta_D": towing_power / running.power if min(running.thrust, running.power) > 0 else None,
    }


def _report_radial(runs: dict[str, BladeRun | None], report: Report) -> None:
    columns: dict[str, Array | None] = {"r_R": None}
    for name, run in runs.items():
        columns |= dict.fromkeys(f"{column}_{name}" for column in ("P_D", "f_c", "dT_dx", "dQ_dx", "c_D", "t_D"))
        if run is None:
            continue
        strips = run.method.mesh.strips
        columns |= {
            "r_R": run.flow.radial.radius_ratio,
            f"P_D_{name}": strips.pitch,
            f"f_c_{name}": strips.camber_ratio,
            f"dT_dx_{name}": run.flow.radial.thrust * run.running.unit_force,
            f"dQ_dx_{name}": run.flow.radial.torque * run.running.unit_force * run.running.scale.diameter,
            f"c_D_{name}": strips.chord,
            f"t_D_{name}": strips.thickness,
        }
    report.add_rows("radial", rows_of(**columns))


def _report_constraints(
    study: DesignStudy, found: FoundBlade, before: BladeRun | None, after: BladeRun, report: Report
) -> None:
    """The original is judged at its own revolutions for the target thrust."""
    duty = study.duty
    point = after.method.at_thrust(duty.kt, duty.advance_ratio, duty.scale, duty.inflow)
    rows = []
    for constraint in found.problem.constraints or constraints_of(study, point, first_blade(study)):
        margin = duty.margins(point, constraint).min()
        row = {"constraint": constraint.name, "margin": margin, "met": margin >= 0, "active": margin < ACTIVE_MARGIN}
        row |= {"original_margin": None, "original_met": None}
        if before:
            own = replace(duty, scale=before.running.scale, advance_ratio=before.flow.advance_ratio, kt=before.flow.kt)
            original = own.margins(before.flow, constraint).min()
            row |= {"original_margin": original, "original_met": original >= 0}
        rows.append(row)
        if margin < -ACTIVE_MARGIN and not study.keys.vary:
            report.alarm(
                "limit-broken",
                f"The design breaks the limit on {constraint.name}; let a search correct it with `vary: "
                "[pitch, camber]`.",
            )
    report.add_rows(
        "constraints", rows, headline=True, shown=("constraint", "margin", "met", "active", "original_margin")
    )


def _report_open_water(study: DesignStudy, blades: dict[str, BladeRun | None], report: Report) -> None:
    reach = 1.15 * max(running.method.mesh.blade.mean_pitch for running in blades.values() if running)
    rows: list[dict[str, float | None]] = []
    for j in np.arange(0, reach, 0.05).round(10).tolist():
        rows.append({"J": j})
        for name, running in blades.items():
            names = [f"{column}_{name}" for column in ("KT", "KQ", "eta0")]
            rows[-1] |= dict.fromkeys(names)
            with suppress(NoSolutionError):  # far from the duty
                if running:
                    point = running.method.solve(j, study.duty.scale)
                    rows[-1] |= zip(names, (point.kt, point.kq, point.efficiency), strict=True)
    report.add_rows("open_water", rows)
