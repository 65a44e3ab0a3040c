"""The rows of the runs table, and the factors of each by itself."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from propcli.analyses.load_variation.campaign import SeriesName
from propcli.analyses.load_variation.remarks import PLACES, TankRemarks
from propcli.case.schema.base import THRUST_DEDUCTION
from propcli.case.schema.load_variation import LoadVariationKeys
from propcli.case.schema.water import WaterKeys
from propcli.case.tables.table import Table, raise_if
from propcli.case.tank_tables import is_ducted
from propcli.case.text import quoted
from propcli.errors import NoSolutionError, RefusalError
from propcli.report.report import Report
from propcli.solver.propeller.identity import ThrustIdentity
from propcli.solver.propeller.method import Performance
from propcli.solver.tank.factors import PropellerFactors, RunFactors
from propcli.solver.tank.runs import TankPropeller, TankRun


@dataclass
class RunEntry:
    """A row of the runs table."""

    label: str
    place: str
    series: SeriesName
    run: TankRun
    rig: TankPropeller
    temperature: float
    excluded: bool
    duct_thrust: float = math.nan
    # The analysis fills these in, as far as the readings allow.
    behind: Performance | None = None
    propeller: PropellerFactors = field(default_factory=PropellerFactors)
    by_torque: ThrustIdentity | None = None
    factors: RunFactors | None = None
    nominal_speed: float = math.nan
    residuals: dict[str, float] = field(default_factory=dict)  # from the fits, by their column
    is_outlier: bool = False
    notes: list[str] = field(default_factory=list)

    @property
    def loading(self) -> float:
        """C_T."""
        return self.run.thrust / self.rig.disc_force(self.run.speed)

    @property
    def has_wake(self) -> bool:
        return math.isfinite(self.propeller.wake)

    def note(self, code: str, text: str, remarks: TankRemarks, *, about: str = "", failure: bool = False) -> None:
        self.notes.append(text)
        remarks.add(code, self.label, f"{self.place}: run {PLACES}: {text}.", about=about, failure=failure)


def propeller_factors(run: TankRun, rig: TankPropeller, report: Report) -> PropellerFactors:
    """The run's factors by thrust identity, with the curve's messages told. Raises NoSolutionError."""
    identity = rig.identity(run)
    report.tell(*identity.open_water.warnings)
    report.tell(*identity.open_water.notes)
    return PropellerFactors.of(identity)


def read_entries(
    keys: LoadVariationKeys,
    table: Table,
    series: list[SeriesName],
    water: WaterKeys,
    rig_of: Callable[[str], TankPropeller],
) -> list[RunEntry]:
    labels = [str(label) for label in table.columns.get("run", np.arange(1, len(table) + 1))]
    unknown = sorted(set(keys.exclude) - set(labels))
    if unknown:
        raise RefusalError("load_variation.exclude", f"names {quoted(unknown[0])}, which is no run; see the runs table")
    given = table.get("thrust_deduction", math.nan)
    outside = (given < THRUST_DEDUCTION.low) | (given > THRUST_DEDUCTION.high)
    raise_if(table.faults("thrust_deduction", outside, "but must be a fraction; for percent head it [%]"))
    if keys.thrust_deduction is not None:
        given = np.where(np.isnan(given), keys.thrust_deduction, given)
    readings = np.column_stack([*(table.get(name, math.nan) for name in "VnTQF"), given]).tolist()
    entries = []
    rows = zip(labels, table.places, series, readings, temperatures(table, water.temperature), strict=True)
    for label, place, name, values, temperature in rows:
        rig = rig_of(name.configuration)
        if temperature != water.temperature:
            rig = rig.in_water(water.at(temperature))
        run = replace(TankRun(*values), shafts=rig.shafts)
        entries.append(
            RunEntry(
                label=label,
                place=place,
                series=name,
                run=run,
                rig=rig,
                temperature=temperature,
                excluded=label in keys.exclude,
            )
        )
    if is_ducted(table, "T"):
        for entry, thrust in zip(entries, table["T_duct"].tolist(), strict=True):
            entry.duct_thrust = thrust
    return entries


def temperatures(table: Table, usual: float) -> list[float]:
    """A blank cell continues the reading above it."""
    known = [usual]
    for value in table.get("temperature", math.nan).tolist():
        known.append(known[-1] if math.isnan(value) else value)
    return known[1:]


def analyse_entry(entry: RunEntry, has_torque: bool, remarks: TankRemarks) -> None:
    run = entry.run
    rig = entry.rig
    if not math.isfinite(run.speed + run.rps + run.thrust):
        return entry.note("run-blank", "V, n or T is blank, so it is left out", remarks, failure=True)
    if run.speed <= 0:
        return entry.note("run-at-rest", "the model is not moving ahead, so it is left out", remarks)
    if run.rps <= 0:
        entry.excluded = True
        return entry.note("run-reversed", "the propeller is stopped or reversed, so it is left out", remarks)
    if run.thrust <= 0:
        entry.note(
            "run-without-thrust", "the thrust is zero or negative, so t and the efficiencies are undefined", remarks
        )
    entry.behind = rig.coefficients(run)
    try:
        entry.propeller = propeller_factors(run, rig, remarks.report)
    except NoSolutionError as error:
        entry.note("run-off-curve", f"{error}, so it has no wake or efficiencies", remarks, failure=run.thrust > 0)
    if not has_torque:
        return None
    try:
        if not run.torque > 0:
            raise NoSolutionError("the torque is blank, zero or negative")
        entry.by_torque = rig.identity(run, "kq")
    except NoSolutionError as error:
        entry.note("no-torque-identity", f"{error}, so it has no torque identity", remarks)
    return None
