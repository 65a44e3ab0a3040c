"""The ship's resistance and its factors w, t and η_R, in one condition."""

import math

import numpy as np

from propcli.basics.array import Array
from propcli.case.tables.table import Table, raise_if
from propcli.case.text import suggestion
from propcli.errors import RefusalError
from propcli.model.condition import GivenValue
from propcli.model.model import Model
from propcli.solver.flow.inflow import AXIAL
from propcli.solver.powering.hull import Hull

# Each factor's column in a table of resistance, and its value where nothing gives it.
FACTORS = {"wake_fraction": ("w", 0.0), "thrust_deduction": ("t", 0.0), "eta_R": ("eta_R", 1.0)}


def hull_of(model: Model) -> Hull:
    """A resistance that is one force holds at the condition's speed."""
    condition = model.condition
    table = resistance_table(model)
    if table is None:
        force = condition.value("resistance", math.nan)
        table = Table("", {"speed": np.array([condition.value("speed") or 1.0]), "R": np.array([force])}, [""])
    return Hull(
        speeds=table["speed"],
        resistances=table["R"],
        factors=np.array([_factor(model, name, table) for name in FACTORS]),
        shafts=shafts_of(model),
        sea_margin=condition.value("sea_margin", 0.0),
        tow=condition.value("tow", 0.0),
    )


def resistance_table(model: Model) -> Table | None:
    """The rows of the condition's configuration, by rising speed."""
    resistance = model.condition.given("resistance")
    if resistance is None or not isinstance(resistance.value, Table):
        return None
    table = resistance.value
    labels = table.columns.get("configuration", np.full(len(table), "")).tolist()
    names = list(dict.fromkeys(labels))
    chosen = model.condition.given("configuration")
    if chosen and not any(names) and chosen.origin > resistance.origin:
        chosen = None  # it picks from the table that this one replaces
    wanted = chosen.value if chosen else model.condition.name
    rows = np.array([label.casefold() == wanted.casefold() for label in labels])
    if rows.any():
        table = table.rows(rows)
    elif chosen:
        remedy = suggestion(wanted, names) if any(names) else "remove it, as the table names none"
        raise RefusalError(chosen.key, f"is not in the table of resistance; {remedy}")
    elif len(names) > 1:
        raise RefusalError(model.place_for("configuration"), f"is missing; pick one of {', '.join(names)}")
    raise_if(table.repeats("speed"))
    return table


def shafts_of(model: Model) -> int:
    given = model.condition.given("shafts")
    if given:
        return int(given.value)
    for resistance in model.condition.all_of("resistance"):
        if isinstance(resistance.value, Table) and "shafts" in resistance.value:
            return max(int(resistance.value["shafts"][0]), 1)
    return 1


def source_of(model: Model, name: str) -> GivenValue | None:
    """What gives this factor: its key, or else the table of resistance. None where neither does."""
    given = model.condition.given(name)
    resistance = model.condition.given("resistance")
    is_tabulated = resistance and isinstance(resistance.value, Table) and FACTORS[name][0] in resistance.value
    if resistance and is_tabulated and (given is None or resistance.origin < given.origin):
        return resistance
    return given


def _factor(model: Model, name: str, table: Table) -> Array:
    """At each of the table's speeds."""
    column, usual = FACTORS[name]
    source = source_of(model, name)
    if source and source.name == "resistance":
        return table[column]
    if source:
        return np.full(len(table), source.value)
    if name == "wake_fraction" and model.inflow:
        return np.full(len(table), mean_wake(model))
    return np.full(len(table), usual)


def mean_wake(model: Model) -> float:
    """1 less the mean axial speed of `inflow` over the blades."""
    assert model.inflow is not None
    return round(1 - float(model.inflow.disc_mean(model.propeller.hub)[AXIAL]), 12)


def check_hull_keys(model: Model) -> None:
    """For `size` and `powering`, whose answer rests on the hull's factors alone."""
    model.messages.note(
        "powering-untested",
        "No sizing or powering result has been compared with sea trials, and no thrust is lost to cavitation here.",
    )
    if model.has_ship:
        return
    assumed = []
    for name, (_, usual) in FACTORS.items():
        if source_of(model, name):
            continue
        if name != "wake_fraction" or model.inflow is None:
            assumed.append(f"{name} = {usual:g}")
        elif model.inflow.is_survey:
            raise RefusalError(model.place_for(name), "is missing, and a survey is no effective wake; add the ship's")
    if not model.case.water.given("kind", "density"):
        assumed.append("water.kind = fresh")
    if assumed:
        model.messages.note("assumed", f"Not given, and so assumed: {', '.join(assumed)}.")
