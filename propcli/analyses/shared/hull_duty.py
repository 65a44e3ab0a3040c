"""A hull's resistance and factors from a case."""

import math

import numpy as np

from propcli.case.schema.case import Case
from propcli.case.schema.hull_duty import HullDutyKeys
from propcli.case.tables.table import Table, raise_if
from propcli.case.text import suggestion
from propcli.errors import RefusalError
from propcli.report.report import Report
from propcli.solver.flow.inflow import AXIAL
from propcli.solver.powering.hull import Hull

FACTORS = {"w": ("wake_fraction", 0.0), "t": ("thrust_deduction", 0.0), "eta_R": ("eta_R", 1.0)}
UNTRIED = "No sizing or powering result has been compared with sea trials, and no thrust is lost to cavitation here."


def hull_of(case: Case, keys: HullDutyKeys, name: str, speed: float | None, report: Report) -> Hull:
    """`speed` is that of a resistance that is one force."""
    if isinstance(keys.resistance, Table):
        table = _rows(keys.resistance, keys.configuration, name)
    else:
        table = Table("", {"speed": np.array([speed or 1.0]), "R": np.array([keys.resistance or math.nan])}, [""])
    rows, assumed = [], []
    for column, (key, usual) in FACTORS.items():
        given = getattr(keys, key)
        if given is None and column not in table:
            if column == "w" and (inflow := case.inflow_field):
                if inflow.is_survey:
                    raise RefusalError(
                        f"{name}.wake_fraction", "is missing, and a survey is no effective wake; add the ship's"
                    )
                given = round(1 - float(inflow.disc_mean(case.propeller.hub)[AXIAL]), 12)
            else:
                assumed.append(f"{key} = {usual:g}")
        rows.append(table.get(column, usual) if given is None else np.full(len(table), given))
    assumed += ["water.kind = fresh"] * (not case.water.given("kind", "density"))
    if assumed:
        report.note("assumed", f"Not given, and so assumed: {', '.join(assumed)}.")
    report.note("powering-untested", UNTRIED)
    shafts = keys.shafts or int(np.clip(table.get("shafts", 1)[0], 1, None))
    return Hull(table["speed"], table["R"], np.array(rows), shafts, keys.sea_margin)


def _rows(table: Table, configuration: str | None, name: str) -> Table:
    labels = table.columns.get("configuration", np.full(len(table), "")).tolist()
    names = list(dict.fromkeys(labels))
    if configuration is not None:
        table = table.rows(np.array([label.casefold() == configuration.casefold() for label in labels]))
        if not len(table):
            remedy = suggestion(configuration, names) if any(names) else "remove it, as the table names none"
            raise RefusalError(f"{name}.configuration", f"is not in the table of resistance; {remedy}")
    elif len(names) > 1:
        raise RefusalError(f"{name}.configuration", f"is missing; pick one of {', '.join(names)}")
    raise_if(table.repeats("speed"))
    return table
