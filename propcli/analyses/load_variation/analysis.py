"""`propcli load-variation`: tank readings and hull shape to t, w and the efficiencies."""

import math
from itertools import groupby

import numpy as np

from propcli.analyses.load_variation import prediction
from propcli.analyses.load_variation.comparison import SpeedOutcome, compare_configurations
from propcli.analyses.load_variation.figures import figures
from propcli.analyses.load_variation.fits import fit_speed
from propcli.analyses.load_variation.hull import report_hull
from propcli.analyses.load_variation.plausible import FACTOR_OF, LIMITS, fault_of
from propcli.analyses.load_variation.points import propulsion_points
from propcli.analyses.load_variation.remarks import PLACES, TankRemarks
from propcli.analyses.load_variation.rigs import TankPropellers
from propcli.analyses.load_variation.rows import FACTORS, configuration_cell, point_row, run_row
from propcli.analyses.load_variation.runs import analyse_entry, read_entries
from propcli.analyses.load_variation.scatter import RunScatter
from propcli.analyses.load_variation.speeds import SpeedGroup, group_by_speed
from propcli.analyses.load_variation.summary import summarise_answer
from propcli.analyses.load_variation.taps import report_taps
from propcli.analyses.load_variation.towed import ResistanceTest
from propcli.analyses.shared.reporting import analyse, own_keys
from propcli.case.schema.case import Case
from propcli.case.schema.load_variation import LoadVariationKeys
from propcli.case.tables.table import Table
from propcli.errors import NoSolutionError, RefusalError
from propcli.model.model import Model
from propcli.report.report import Report

SPEED_COLUMNS = (
    *("V", "configuration", "Rc", "Rc_se", "U", "U_se", "B0", "B0_se", "C0", "C0_se"),
    *("R0", "U_nominal", "B0_nominal", "C0_nominal"),
)
POINT_COLUMNS = (
    *("point", "configuration", "V", "n", "T", "Q", "power", "w", "w_se", "t", "t_se", "t_T", "eta_R", "eta_R_se"),
    *("eta0", "eta_H", "eta_D", "thrust_moved_pct"),
)
SHIP_COLUMNS = (
    *("knots", "configuration", "effective_power", "delivered_power", "delivered_power_se", "rpm"),
    *("w", "t", "eta_D", "xi_P", "xi_n", "xi_V"),
)
ERRORS = (
    "The standard errors (_se) are from the scatter of the runs. They leave out the errors of calibration, of the "
    "towed and open-water tests, and of the method of scaling."
)


def load_variation(case: Case, *, condition: str | None = None) -> Report:
    """Self-propulsion factors from tank runs, and the potential-flow interaction from a hull; either may be absent."""
    return analyse(case, "load_variation", _analysis, condition)


def _analysis(model: Model, report: Report) -> None:
    keys = own_keys(model, LoadVariationKeys)
    if keys.runs is None and keys.taps is None and model.case.hull is None:
        raise RefusalError("load_variation.runs", "is missing; add a table of V, n, T, Q and F, or a `hull`")
    if keys.ship and (keys.runs is None or keys.resistance is None):
        raise RefusalError("load_variation.ship", "needs both runs and the towed resistance; add what is missing")
    groups = [] if keys.runs is None else _report_runs(model, keys, keys.runs, report)
    if keys.taps is not None:
        report_taps(model, keys.taps, groups, keys.speed_tolerance, report)
    if model.case.hull:
        report_hull(model, model.case.hull, groups, report)
    summarise_answer(report)
    report.figures |= figures(report, groups)


def _report_runs(model: Model, keys: LoadVariationKeys, table: Table, report: Report) -> list[SpeedGroup]:
    rigs = TankPropellers(model, keys, report)
    remarks = TankRemarks(report)
    entries = read_entries(keys, table, model.case.water, rigs.rig_of)
    test = ResistanceTest(keys, model.case.water, report)
    has_torque = bool(np.isfinite(table.get("Q", math.nan)).any())
    if not has_torque:
        report.note("no-torque", "The runs have no torque, so there is no η_R or power.")
    for entry in entries:
        if entry.excluded:
            entry.note("run-excluded", "left out of the fits, as asked", remarks)
        analyse_entry(entry, has_torque, remarks)
    for name in dict.fromkeys(entry.configuration for entry in entries):
        rigs.check_fit(name, [entry for entry in entries if entry.configuration == name])
    groups = group_by_speed(table, entries, test, remarks)
    fits = [fit_speed(group, keys.w_nominal, remarks) | configuration_cell(group) for group in groups]
    for group in groups:
        for entry in group.entries:
            entry.factors = group.factors_of(entry.run, entry.propeller, entry.rig)
            entry.nominal_speed = group.speed
    report.add_rows(
        "runs", map(run_row, entries), headline=True, shown=("run", "configuration", "V", "n", *FACTORS, "outlier")
    )
    report.add_rows("speeds", fits, headline=any(group.wake_fit for group in groups), shown=SPEED_COLUMNS)
    report.summarise(runs=len(entries), speeds=len(groups))
    if keys.shaft_count > 1:
        report.summarise(shafts=keys.shaft_count)
    if groups:
        outcomes = []
        for _, members in groupby(groups, key=lambda group: group.configuration):
            outcomes += _report_configuration(list(members), rigs, test, remarks)
        compare_configurations(outcomes, keys.speed_tolerance, remarks)
    else:
        report.fail("no-result", "No run could be analysed.")
    impossible = remarks.subjects_of("no-prediction")
    remarks.flush()
    _check_plausible(keys.shaft_count, impossible, report)
    return groups


def _check_plausible(shafts: int, impossible: set[str], report: Report) -> None:
    """`impossible` holds the factors that the user has already been told of."""
    told = {FACTOR_OF[name] for name in impossible if name in FACTOR_OF}
    for name in LIMITS:
        values = report.column("runs", name)
        typical = float(np.nanmedian(values)) if np.isfinite(values).any() else math.nan
        remedy = fault_of(name, typical, shafts)
        if remedy and FACTOR_OF[name] not in told:
            told.add(FACTOR_OF[name])
            tell = report.fail if name in ("t", "w") else report.alarm
            tell("implausible-factor", f"{name} is typically {typical:.3g}, which is not plausible; {remedy}.")


def _report_configuration(
    groups: list[SpeedGroup], rigs: TankPropellers, test: ResistanceTest, remarks: TankRemarks
) -> list[SpeedOutcome]:
    report = remarks.report
    ship = test.keys.ship
    form_factor = test.form_factor
    scatter = RunScatter(groups, report)
    outcomes = []
    predictions = []
    for group in groups:
        scaled = prediction.extrapolation(ship, form_factor.value, group) if ship and form_factor else None
        correction = prediction.skin_friction_correction(scaled, group)
        points = propulsion_points(group, correction, test.keys.target_thrust, remarks)
        outcome = SpeedOutcome(group, points, scatter)
        outcomes.append(outcome)
        for name, point in points.items():
            if scatter.attach(group, point).displaced:
                report.note("standard-errors", ERRORS)
            report.add_rows("self_propulsion", [point_row(name, group, point)], headline=True, shown=POINT_COLUMNS)
        if ship and form_factor:
            section = rigs.model_of(group.configuration).propeller.section
            try:
                if "ship" not in points or math.isnan(group.resistance):
                    raise NoSolutionError("it needs the ship's self-propulsion point and the towed resistance")
                row, outcome.ship_power = prediction.predict(ship, form_factor, section, group, points["ship"], remarks)
                predictions.append(row | configuration_cell(group))
            except NoSolutionError as error:
                text = f"No prediction at {PLACES}: {error}."
                remarks.add("no-prediction", group.name, text, about=error.cause, failure=True)
    prediction.add_speed_coefficient(predictions)
    report.add_rows("ship", predictions, headline=True, shown=SHIP_COLUMNS)
    report.ship_tables.add("ship")
    return outcomes
