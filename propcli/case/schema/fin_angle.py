from dataclasses import replace
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from propcli.case import tank_tables
from propcli.case.reading import Reading
from propcli.case.schema.base import DIAMETER, SHIP_SPEED, THRUST_DEDUCTION, KeyGroup
from propcli.case.schema.fields import Choice, Number, Tabular
from propcli.case.tables.columns import TableColumn
from propcli.case.tables.curves import PICK_ONE, conflicts, strays
from propcli.case.tables.table import Table, raise_if
from propcli.case.units import ANGLE, LENGTH
from propcli.case.wake.columns import AXIAL_VELOCITY, CROSS_FLOW
from propcli.errors import CaseError, RefusalError

STEEPEST_FLOW = 70.0
SAME_LIFT = 0.02
RUN_READINGS = ("V", "n", "Q", "F", "n_port", "n_stbd", "Q_port", "Q_stbd")
INFLOW_ANGLE = Number(ANGLE, -STEEPEST_FLOW, STEEPEST_FLOW)
BETA = TableColumn("beta_deg", ANGLE, ("beta", "inflow angle"))
ALPHA = TableColumn("alpha_deg", ANGLE, ("alpha", "angle"))
SURVEY_COLUMNS = (
    TableColumn("y", LENGTH),
    TableColumn("z", LENGTH, required=False),
    replace(BETA, required=False),
    *(replace(column, masked=False) for column in (AXIAL_VELOCITY, CROSS_FLOW[1])),
)
TEST_COLUMNS = (
    TableColumn("port_deg", ANGLE, ("port", "port angle")),
    TableColumn("starboard_deg", ANGLE, ("starboard", "stbd", "starboard angle")),
    TableColumn("eta", aliases=("efficiency", "eta_D")),
)
RUN_COLUMNS = (
    *TEST_COLUMNS[:2],
    *(
        replace(column, blanks=False, required=column.name in ("V", "n", "Q"))
        for column in tank_tables.RUN_COLUMNS
        if column.name in RUN_READINGS
    ),
)
SHIP_COLUMNS = (
    BETA,
    ALPHA,
    *(TableColumn(f"alpha_{end}", ANGLE, (end,), required=False, blanks=True) for end in ("low", "high")),
)
POLAR_COLUMNS = (ALPHA, TableColumn("cl"), TableColumn("cd"))


def _within_a_right_angle(table: Table, *names: str) -> list[str]:
    return [
        p
        for name in names
        if name in table
        for p in table.faults(name, np.abs(table[name]) > 90, "beyond ±90°; correct it")
    ]


def _checked_survey(table: Table, reading: Reading) -> Table:
    if table.one_of("beta_deg", "vz") == "vz":
        table.one_of("vx")
    raise_if(_within_a_right_angle(table, "beta_deg"))
    flow = table["beta_deg"] / 60 if "beta_deg" in table else np.column_stack([table["vx"], table["vz"]])
    again = conflicts(table["y"] + 1j * table.get("z"), flow, 0.05)
    if len(again) > 0.2 * len(table):
        raise CaseError(f"{table.places[again[0]]}: the points come again from here on, with another flow; {PICK_ONE}")
    return table


def _checked_tests(table: Table, reading: Reading) -> Table:
    negative = table.faults("eta", table["eta"] <= 0, "but must be the efficiency itself, or a ratio of it; correct it")
    raise_if(negative + _within_a_right_angle(table, "port_deg", "starboard_deg"))
    return table


def _checked_runs(table: Table, reading: Reading) -> Table:
    table = tank_tables.with_mean_shaft(table, reading)
    faults = [
        fault for name in "VnQ" for fault in table.faults(name, table[name] <= 0, "but must be positive; correct it")
    ]
    raise_if(faults + _within_a_right_angle(table, "port_deg", "starboard_deg"))
    return table


def _checked_towed(table: Table, reading: Reading) -> Table:
    if any(len(set(tank_tables.labels_of(table, column))) > 1 for column in ("configuration", "draught")):
        raise CaseError(f"{table.source}: holds several towed tests, and the one without fins is needed; {PICK_ONE}")
    return tank_tables.checked_resistance(table, reading)


def _checked_ships(table: Table, reading: Reading) -> Table:
    best = table["alpha_deg"]
    apart = (table.get("alpha_low", np.nan) > best) | (table.get("alpha_high", np.nan) < best)
    raise_if(
        _within_a_right_angle(table, *table.columns) + table.faults("alpha_deg", apart, "outside its band; correct it")
    )
    return table


def _polar(table: Table, reading: Reading) -> Table:
    table = table.sorted_by("alpha_deg")
    # XFOIL appends each sweep, so two from zero repeat that row.
    differing = np.isin(np.arange(len(table)), conflicts(table["alpha_deg"], table["cl"], SAME_LIFT))
    raise_if(
        table.faults(
            "alpha_deg", differing, f"as in another row with another lift; if there are two polars, {PICK_ONE}"
        )
    )
    table = table.rows(np.unique(table["alpha_deg"], return_index=True)[1])
    reading.messages.warn_each("stray-point", strays(table, "cl", table["alpha_deg"], table["cl"], 0.3, ends=False))
    raise_if(table.faults("cd", table["cd"] < 0, "but must be the whole drag, friction too"))
    top = np.argmax(table["cl"])
    if table["alpha_deg"][top] - table["alpha_deg"][np.argmin(table["cl"][: top + 1])] < 5:
        raise ValueError("has under 5° of rising lift; give the polar in degrees, from zero lift to stall")
    return table


class FinKeys(KeyGroup):
    span: Annotated[float, Number(LENGTH, 1e-3, 10)] = Field(description="The fin's span, from the rudder to its tip.")
    root_chord: Annotated[float, Number(LENGTH, 1e-3, 10)] = Field(description="The fin's chord at the rudder.")
    tip_chord: Annotated[float, Number(LENGTH, 0, 10)] = Field(description="The fin's chord at its inboard end.")
    sweep: Annotated[float, Number(ANGLE, -45, 70)] = Field(
        default=0.0, description="The sweep of the fin's leading edge."
    )
    root_y: Annotated[float | None, Number(LENGTH, 0, 20)] = Field(
        default=None, description="The distance from the shaft to the fin's root, which a survey needs."
    )
    z: Annotated[float, Number(LENGTH, -10, 10)] = Field(default=0.0, description="The fin's height above the shaft.")

    @model_validator(mode="after")
    def _plausible(self) -> Self:
        if self.tip_chord > 1.5 * self.root_chord:
            raise RefusalError("fin_angle.fin.tip_chord", "is far longer than the root chord; are the two swapped?")
        if not 0.05 < self.span / self.root_chord < 50:
            raise RefusalError("fin_angle.fin.span", "is out of all proportion to the chord; check the units")
        if self.root_y is not None and self.root_y < self.span:
            raise RefusalError("fin_angle.fin.root_y", "is less than the span, so the fins would cross; check both")
        return self


class InflowAngleKeys(KeyGroup):
    port: Annotated[float, INFLOW_ANGLE] = Field(
        description="The flow's angle β at the port fin's datum line, positive downward."
    )
    starboard: Annotated[float, INFLOW_ANGLE] = Field(
        description="The flow's angle β at the starboard fin's datum line, positive downward."
    )


class FactorKeys(KeyGroup):
    eta_R: Annotated[float, Number(low=0.5, high=1.5)] = Field(description="The relative rotative efficiency.")
    eta0: Annotated[float, Number(low=0.05, high=1)] = Field(description="The open-water efficiency.")
    t: Annotated[float, THRUST_DEDUCTION] = Field(description="The thrust deduction.")
    w: Annotated[float, Number(low=-0.3, high=0.9)] = Field(description="The effective wake fraction.")


class FinAngleKeys(KeyGroup):
    fin: FinKeys | None = Field(
        default=None, description="The fin's outline, which the datum line and the forces need."
    )
    inflow_angle: InflowAngleKeys | None = Field(
        default=None, description="The flow's angle at each fin's datum line, in place of `survey`."
    )
    survey: Annotated[Table | None, Tabular(SURVEY_COLUMNS, _checked_survey)] = Field(
        default=None,
        description="A survey of the flow behind the propeller without fins, with `beta_deg`, or with `vx` and `vz`.",
    )
    speed: Annotated[float | None, SHIP_SPEED] = Field(
        default=None,
        description="The speed that the survey's velocities are fractions of, or else the flow's own speed. "
        "It gives the forces in newtons.",
    )
    polar: Annotated[Table | None, Tabular(POLAR_COLUMNS, _polar)] = Field(
        default=None,
        description="The lift and drag of the fin's section; "
        "by default those of NACA 4415, computed at a Reynolds number of 5e5.",
    )
    tests: Annotated[Table | None, Tabular(TEST_COLUMNS, _checked_tests)] = Field(
        default=None,
        description="The efficiencies from tank tests in which one fin was held and the other's angle swept.",
    )
    runs: Annotated[Table | None, Tabular(RUN_COLUMNS, _checked_runs)] = Field(
        default=None,
        description="Self-propulsion runs at one speed with the two fins' angles, in place of `tests`. "
        "F is the tow force.",
    )
    resistance: Annotated[Table | None, Tabular(tank_tables.RESISTANCE_COLUMNS, _checked_towed)] = Field(
        default=None, description="The model's towed resistance without fins, which `runs` needs."
    )
    shafts: Annotated[int | None, Number(low=1, high=4, whole=True)] = Field(
        default=None,
        description="The number of shafts, of which the runs' Q is one's; "
        "by default 1, or 2 with port and starboard columns.",
    )
    with_fins: FactorKeys | None = Field(
        default=None, description="The self-propulsion factors of the ship with its fins."
    )
    without_fins: FactorKeys | None = Field(
        default=None,
        description="The self-propulsion factors of the ship without fins, with the same keys as `with_fins`.",
    )
    ships: Annotated[Table | None, Tabular(SHIP_COLUMNS, _checked_ships)] = Field(
        default=None, description="Your own best angles, with a row for each fin. The ends of a band count as points."
    )
    correlation: Annotated[str, Choice("add", "replace")] = Field(
        default="add", description="Whether `ships` adds to the four points of Arii et al., or replaces them."
    )
    ship_diameter: Annotated[float | None, DIAMETER] = Field(
        default=None,
        description="The diameter of the ship's propeller, for the standard rudder's dimensions where the case is of a "
        "model.",
    )

    @model_validator(mode="after")
    def _has_a_route(self) -> Self:
        if not self.given("fin", "inflow_angle", "survey", "tests", "runs", "with_fins", "without_fins"):
            raise RefusalError("fin_angle", "has nothing to work from; add `fin` and `inflow_angle`, or `tests`")
        if self.runs and self.tests:
            raise RefusalError("fin_angle.runs", "and tests both give the sweep; keep one")
        if self.runs and not self.resistance:
            raise RefusalError(
                "fin_angle.resistance", "is missing, and the runs' efficiency needs it; add the towed test"
            )
        for name in () if self.runs else self.given("resistance", "shafts"):
            raise RefusalError(f"fin_angle.{name}", "serves only `runs`; add those, or remove it")
        if self.inflow_angle and self.survey:
            raise RefusalError("fin_angle.survey", "and inflow_angle both give the flow; keep one")
        if self.survey and (self.fin is None or self.fin.root_y is None):
            raise RefusalError("fin_angle.fin.root_y", "is missing, and a survey is read from there; add it")
        if len(self.given("with_fins", "without_fins")) == 1:
            raise RefusalError("fin_angle", "needs both with_fins and without_fins to compare them; add the other")
        if self.correlation == "replace" and self.ships is None:
            raise RefusalError("fin_angle.ships", "is missing, so nothing replaces the correlation; add it")
        return self
