"""The new blade beside the original: its factors, curves, constraints and strength."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from propcli.analyses.optimise_blade.figures import figures
from propcli.analyses.optimise_blade.verdict import report_cavities, report_grids
from propcli.analyses.shared.design.export import attach_blade
from propcli.analyses.shared.design.problem import constraints_of, first_blade
from propcli.analyses.shared.design.reasons import ACTIVE_MARGIN, AT_BOUND, describe_bounds
from propcli.analyses.shared.design.search import Found
from propcli.analyses.shared.design.study import Running, Study
from propcli.analyses.shared.operating_point import Solved, operate
from propcli.analyses.shared.panel import report_trust
from propcli.analyses.shared.strength import beam_of, report_strength
from propcli.basics.array import Array
from propcli.case.schema.case import Case
from propcli.case.schema.points import OperatingPoint
from propcli.errors import NoSolutionError
from propcli.report.report import Report, rows_of
from propcli.solver.flow.inflow import UNIFORM, Inflow
from propcli.solver.geometry.blade import Blade
from propcli.solver.optimise.blade_space import Fairness, curve_of
from propcli.solver.optimise.ledger import THRUST_TOLERANCE
from propcli.solver.propeller.identity import thrust_identity
from propcli.solver.propeller.panel.method import PanelMethod

COMPARED = ("condition", "thrust", "rps", "power", "power_ratio", "w_effective", "eta0", "eta_D")


def report_blade(study: Study, found: Found, report: Report) -> None:
    case, keys, duty, blade = study.case, study.keys, study.duty, found.blade
    method = PanelMethod(blade, duty.settings)
    point = method.solve(duty.advance_ratio, duty.scale, duty.inflow)
    after = Running(Solved(keys.speed, duty.scale, point, method), method, point)
    if not report.failures and abs(point.kt / duty.kt - 1) > THRUST_TOLERANCE:
        report.fail(
            "thrust-missed", f"With its own wake pitch the blade gives {point.kt / duty.kt:.1%} of the target thrust."
        )
    attach_blade(study, blade, report)
    _report_search(study, found, report)
    report.summarise(**after.solved.loads(case), rps=keys.rps, area_ratio=blade.area_ratio)
    report.summarise(**dict.fromkeys(("original_rps", "original_power", "power_gain_pct", "gain_error_pct", "verdict")))
    report.warn_each("unverified-geometry", blade.caveats)
    report.tell(*point.warnings)
    report.tell(*point.notes)
    report_trust(case, blade, duty.settings, report)

    before = study.at_target(study.original) if study.original else None
    _report_comparison(study, before, after, report)
    _report_variables(study, found, report)
    _report_fairness(study.original, blade, report)
    _report_radial(case, {"original": before, "optimised": after}, report)
    _report_constraints(study, found, before, after, report)
    beam = beam_of(case, blade, point, duty.scale)
    report_strength(case, blade, beam, report, keys.allowable_stress)
    if not report.failures:
        report_grids(study, blade, report)
    report_cavities(study, blade, report)
    _report_open_water(study, {"original": before, "optimised": after}, report)
    original_beam = beam_of(case, case.blade, before.point, before.solved.scale) if before else None
    report.figures |= figures(report, (study.original, blade), (original_beam, beam))


def _report_search(study: Study, found: Found, report: Report) -> None:
    ledger = found.ledger
    report.summarise(
        optimiser=study.keys.optimiser, evaluations=found.earlier + ledger.evaluations, target_thrust=study.thrust
    )
    history = [
        {
            "evaluation": found.earlier + trial.number,
            "thrust": trial.outcome.thrust * study.thrust,
            "torque": trial.outcome.torque * study.force * study.case.diameter,
            "acceptable": trial.outcome.acceptable,
        }
        for trial in ledger.improvements
    ]
    report.add_rows("history", history)


def _report_variables(study: Study, found: Found, report: Report) -> None:
    space, design, given = found.problem.space, found.ledger.best.design, study.original
    values, (lower, upper), names = space.values(design), space.bounds, np.array(space.names)[:, None]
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


def _report_comparison(study: Study, before: Running | None, after: Running, report: Report) -> None:
    """Table 7 of the paper."""
    case, keys = study.case, study.keys
    rows: list[dict[str, Any]] = []

    def add(name: str, solved: Solved, added: float) -> None:
        rows.append({"condition": name} | _factors(case, solved, keys.thrust_deduction + added))
        rows[-1]["power_ratio"] = rows[-1]["power"] / rows[0]["power"] if before and rows[0]["thrust"] > 0 else None

    def original(method: PanelMethod, inflow: Inflow, control: str, value: float) -> Solved:
        return operate(case, method, inflow, OperatingPoint(keys.speed, control, value))

    if before:
        add("original, uniform flow", original(before.method, UNIFORM, "rps", keys.rps), 0)
        if rows[0]["thrust"] > 0:
            add("original, same thrust", original(before.method, study.duty.inflow, "thrust", rows[0]["thrust"]), 0)
        add("original, target thrust", before.solved, keys.added_thrust_deduction)
        report.summarise(original_rps=before.solved.scale.rps, original_power=rows[-1]["power"])
    add("optimised", after.solved, keys.added_thrust_deduction)
    report.add_rows("comparison", rows, headline=True, shown=COMPARED)
    if not keys.given("thrust_deduction"):
        report.unshown |= {"t", "eta_H", "eta_D"}


def _factors(case: Case, solved: Solved, deduction: float) -> dict[str, Any]:
    force, loads = solved.scale.force(case.water.properties.density), solved.loads(case)
    thrust, power = loads["thrust"], loads["power"]
    row: dict[str, Any] = {
        "thrust": thrust,
        "rps": solved.scale.rps,
        "torque": loads["torque"],
        "power": power,
        "KT": solved.point.kt,
        "KQ": solved.point.kq,
    }
    try:
        identity = thrust_identity(solved.method, solved.scale, solved.point)
    except NoSolutionError:
        return row
    return row | {
        "J": identity.open_water.advance_ratio,
        "KQ_open": identity.open_water.kq,
        "open_torque": identity.open_water.kq * force * case.diameter,
        "advance_speed": solved.speed * (1 - identity.wake),
        "w_effective": round(identity.wake, 8),
        "t": deduction,
        "eta0": identity.open_water.efficiency,
        "eta_R": identity.relative_rotative_efficiency,
        "eta_H": (1 - deduction) / (1 - identity.wake),
        "eta_D": thrust * (1 - deduction) * solved.speed / power if min(thrust, power) > 0 else None,
    }


def _report_radial(case: Case, blades: dict[str, Running | None], report: Report) -> None:
    columns: dict[str, Array | None] = {"r_R": None}
    for name, running in blades.items():
        names = [f"{column}_{name}" for column in ("P_D", "f_c", "dT_dx", "dQ_dx", "c_D", "t_D")]
        columns |= dict.fromkeys(names)
        if running:
            radial, strips = running.point.radial, running.method.mesh.strips
            force = running.solved.scale.force(case.water.properties.density)
            loads = radial.thrust * force, radial.torque * force * case.diameter
            values = strips.pitch, strips.camber_ratio, *loads, strips.chord, strips.thickness
            columns |= {"r_R": radial.radius_ratio, **dict(zip(names, values, strict=True))}
    report.add_rows("radial", rows_of(**columns))


def _report_constraints(study: Study, found: Found, before: Running | None, after: Running, report: Report) -> None:
    """The original is judged at its own revolutions for the target thrust."""
    duty, rows = study.duty, []
    point = after.method.at_thrust(duty.kt, duty.advance_ratio, duty.scale, duty.inflow)
    for constraint in found.problem.constraints or constraints_of(study, point, first_blade(study)):
        margin, original = duty.margins(point, constraint).min(), None
        if before:
            own = replace(duty, scale=before.solved.scale, advance_ratio=before.point.advance_ratio, kt=before.point.kt)
            original = own.margins(before.point, constraint).min()
        row = {"constraint": constraint.name, "margin": margin, "met": margin >= 0, "active": margin < ACTIVE_MARGIN}
        rows.append(row | {"original_margin": original, "original_met": None if original is None else original >= 0})
        if margin < -ACTIVE_MARGIN and not study.keys.vary:
            report.alarm(
                "limit-broken",
                f"The design breaks the limit on {constraint.name}; let a search mend it with `vary: [pitch, camber]`.",
            )
    report.add_rows(
        "constraints", rows, headline=True, shown=("constraint", "margin", "met", "active", "original_margin")
    )


def _report_open_water(study: Study, blades: dict[str, Running | None], report: Report) -> None:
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
