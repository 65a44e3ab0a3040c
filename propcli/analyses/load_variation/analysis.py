"""`propcli load-variation`: tank readings and hull shape to t, w and the efficiencies."""

import math

import numpy as np

from propcli.analyses.load_variation.blockage import corrected_for_blockage
from propcli.analyses.load_variation.campaign import Campaign
from propcli.analyses.load_variation.comparison import compare
from propcli.analyses.load_variation.contract import report_contract
from propcli.analyses.load_variation.faired import report_faired
from propcli.analyses.load_variation.figures import figures
from propcli.analyses.load_variation.fits import fit_speed
from propcli.analyses.load_variation.handover import write_prediction
from propcli.analyses.load_variation.hull import report_hull
from propcli.analyses.load_variation.plausible import FACTOR_OF, LIMITS, fault_of
from propcli.analyses.load_variation.prediction import ship_rows
from propcli.analyses.load_variation.remarks import TankRemarks
from propcli.analyses.load_variation.rigs import TankPropellers
from propcli.analyses.load_variation.rows import FACTORS, configuration_cell, draught_cell, point_row, run_row
from propcli.analyses.load_variation.runs import RunEntry, analyse_entry, read_entries
from propcli.analyses.load_variation.series import SCALINGS, TankSeries, analyse_series, scale_wake_as
from propcli.analyses.load_variation.speeds import SpeedGroup, group_by_speed
from propcli.analyses.load_variation.summary import summarise_answer
from propcli.analyses.load_variation.taps import report_taps
from propcli.analyses.load_variation.towed import ResistanceTest
from propcli.analyses.load_variation.towed_report import report_towed
from propcli.analyses.shared.reporting import analyse, own_keys
from propcli.case.schema.case import Case
from propcli.case.schema.load_variation import LoadVariationKeys
from propcli.case.tables.table import Table
from propcli.errors import RefusalError
from propcli.model.model import Model
from propcli.report.report import Report
from propcli.solver.flow.inflow import AXIAL

SPEED_COLUMNS = (
    *("V", "draught", "configuration", "Rc", "Rc_se", "U", "U_se", "B0", "B0_se", "C0", "C0_se"),
    *("R0", "U_nominal", "B0_nominal", "C0_nominal"),
)
POINT_COLUMNS = (
    *(
        "point",
        "draught",
        "configuration",
        "V",
        "n",
        "T",
        "Q",
        "power",
        "w",
        "w_se",
        "t",
        "t_se",
        "t_T",
        "eta_R",
        "eta_R_se",
    ),
    *("eta0", "eta_H", "eta_D", "thrust_moved_pct"),
)
SHIP_COLUMNS = (
    *("knots", "draught", "configuration", "effective_power", "delivered_power", "delivered_power_se", "rpm"),
    *("w", "t", "eta_D", "xi_P", "xi_n", "xi_V"),
)
RUN_COLUMNS = ("run", "draught", "configuration", "V", "n", *FACTORS, "outlier")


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
    campaign = Campaign(keys, table)
    table = corrected_for_blockage(keys, table, model.water, report)
    towed = keys.resistance and corrected_for_blockage(keys, keys.resistance, model.water, report)
    entries = read_entries(keys, table, campaign.of_runs, model.case.water, rigs.rig_of)
    tests = {draught: ResistanceTest(keys, draught, towed, model.case.water, report) for draught in campaign.draughts}
    _analyse_runs(entries, table, rigs, remarks)

    groups = {
        name: group_by_speed(table, entries, name, campaign.towed_as(name).configuration, tests[name.draught], remarks)
        for name in campaign.series
    }
    every_group = [group for own in groups.values() for group in own]
    _report_fits(model, keys, entries, every_group, remarks)
    tested = {name: analyse_series(own, rigs, tests[name.draught], remarks) for name, own in groups.items() if own}
    if not tested:
        report.fail("no-result", "No run could be analysed.")
    for name, series in tested.items():
        bare = campaign.without_fins(name)
        if bare != name and series.predictions():
            scale_wake_as(series, tested.get(bare), remarks)
    _report_series(list(tested.values()), report)
    for name, series in tested.items():
        base = tested.get(campaign.reference_of(name))
        if base and base is not series:
            compare(series, base, keys.speed_tolerance, remarks)
    if keys.contract:
        report_contract(keys.contract, campaign, tested, remarks)

    towed_strays = {name: speeds for test in tests.values() for name, speeds in report_towed(test, remarks).items()}
    for series in tested.values():
        report_faired(series, towed_strays.get(series.groups[0].towed.name, ()), remarks)
    write_prediction(tested, rigs, report)
    report.ship_tables |= {"ship", "contract"}
    impossible = remarks.subjects_of("no-prediction")
    remarks.flush()
    _check_plausible(keys.shaft_count, impossible, report)
    return every_group


def _analyse_runs(entries: list[RunEntry], table: Table, rigs: TankPropellers, remarks: TankRemarks) -> None:
    has_torque = bool(np.isfinite(table.get("Q", math.nan)).any())
    if not has_torque:
        remarks.report.note("no-torque", "The runs have no torque, so there is no η_R or power.")
    for entry in entries:
        if entry.excluded:
            entry.note("run-excluded", "left out of the fits, as asked", remarks)
        analyse_entry(entry, has_torque, remarks)
    for name in dict.fromkeys(entry.series.configuration for entry in entries):
        own = [entry for entry in entries if entry.series.configuration == name]
        rigs.check_fit(name, own)
        rigs.check_duct(own)


def _report_fits(
    model: Model, keys: LoadVariationKeys, entries: list[RunEntry], groups: list[SpeedGroup], remarks: TankRemarks
) -> None:
    report = remarks.report
    surveyed = _surveyed_wake(model, keys, report)
    fits = []
    for group in groups:
        # One survey is of one draught.
        is_surveyed = surveyed is not None and group.series.draught == groups[0].series.draught
        row = fit_speed(group, surveyed if is_surveyed else keys.w_nominal, remarks)
        # The columns that a survey adds go after those that the table has without it.
        added = {
            name: row.pop(name)
            for name in list(row)
            if is_surveyed and name.endswith("_nominal") and name != "w_nominal"
        }
        fits.append(row | configuration_cell(group.series) | added | draught_cell(group.series))
        for entry in group.entries:
            entry.factors = group.factors_of(entry.run, entry.propeller, entry.rig)
            entry.nominal_speed = group.speed
    report.add_rows("runs", map(run_row, entries), headline=True, shown=RUN_COLUMNS)
    report.add_rows("speeds", fits, headline=any(group.wake_fit for group in groups), shown=SPEED_COLUMNS)
    report.summarise(runs=len(entries), speeds=len(groups))
    if keys.shaft_count > 1:
        report.summarise(shafts=keys.shaft_count)


def _surveyed_wake(model: Model, keys: LoadVariationKeys, report: Report) -> float | None:
    """w_N as the mean of a nominal `inflow` from hub to tip, unless the case types another."""
    source = model.condition.given("inflow")
    if model.inflow is None or source is None or source.value.options.kind == "effective":
        return None
    wake = 1 - float(model.inflow.disc_mean(model.propeller.hub)[AXIAL])
    if keys.w_nominal is not None or (keys.resistance and "w_nominal" in keys.resistance):
        report.note("survey-not-used", f"The typed w_nominal is used, and not the survey's, which is {wake:.3f}.")
        return None
    model.use("inflow")
    report.note("surveyed-wake", f"The nominal wake, {wake:.3f}, is the mean of `inflow` from the hub to the tip.")
    return wake


def _report_series(tested: list[TankSeries], report: Report) -> None:
    smooth: dict[str, None] = {}
    for series in tested:
        for group, points in zip(series.groups, series.points, strict=True):
            rows = [point_row(name, group, point) for name, point in points.items()]
            report.add_rows("self_propulsion", rows, headline=True, shown=POINT_COLUMNS)
            if any(point.displaced for point in points.values()):
                smooth |= dict.fromkeys(series.scatter.smooth_tests(group))
    if smooth:
        report.note(
            "errors-too-small",
            f"No scatter can be seen in {' or '.join(smooth)}, as when a curve is faired, computed or has few points. "
            "Its error is missing from the standard errors, which are too small; give the readings as they were taken.",
        )
    for series in tested:
        rows = ship_rows(series.predictions(), report)
        for index, row in enumerate(rows):
            row |= configuration_cell(series.name) | draught_cell(series.name)
            for scaling in SCALINGS if len(series.ships) > 1 else ():
                prediction = series.ships[scaling][index]
                row |= {f"w_{scaling}": prediction.trial.wake, f"delivered_power_{scaling}": prediction.power.value}
        report.add_rows("ship", rows, headline=True, shown=SHIP_COLUMNS)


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
