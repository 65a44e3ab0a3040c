from collections.abc import Iterable
from typing import Annotated, Any

import numpy as np
from pydantic import Field, ValidationInfo, field_validator

from propcli.basics.constants import IMPOSSIBLE_TIP_SPEED
from propcli.case import tank_tables
from propcli.case.reading import Reading
from propcli.case.schema.base import THRUST_DEDUCTION, KeyGroup, context
from propcli.case.schema.fields import Choice, Number, Several, Tabular, Text
from propcli.case.schema.propeller import SERIES_KEYS, PropellerKeys
from propcli.case.schema.solver import METHOD_KEYS
from propcli.case.schema.tank_campaign import (
    FORM_FACTOR,
    FORM_FACTOR_MEANING,
    BlockageKeys,
    ConfigurationKeys,
    ContractKeys,
    FullScaleKeys,
)
from propcli.case.tables.table import Table
from propcli.case.text import quoted, suggestion
from propcli.case.units import AREA, FORCE, LENGTH, TEMPERATURE

LOWEST_TANK_ADVANCE_RATIO = 0.06  # below which a whole table of runs is surely in rpm
MODEL_KEYS = ("length", "wetted_surface", "form_factor")
GEOMETRY_KEYS = {"radial": ("series", *SERIES_KEYS), "series": ("radial", "section", "rake")}  # and those each ousts


class LoadVariationKeys(KeyGroup):
    runs: Annotated[Table | None, Tabular(tank_tables.RUNS, tank_tables.checked_runs)] = Field(
        default=None,
        description="The self-propulsion runs. "
        "F is the tow force, which is positive when the carriage pulls the model.",
    )
    resistance: Annotated[Table | None, Tabular(tank_tables.RESISTANCE_COLUMNS, tank_tables.checked_resistance)] = (
        Field(
            default=None,
            description="The model's resistance, towed without its propeller. "
            "A column FD is the skin-friction correction.",
        )
    )
    shafts: Annotated[int | None, Number(low=1, high=4, whole=True)] = Field(
        default=None,
        description="The number of shafts, of which T and Q are one's; "
        "by default 1, or 2 with port and starboard columns.",
    )
    resistance_temperature: Annotated[float | None, Number(TEMPERATURE, 0, 40)] = Field(
        default=None,
        description="The water's temperature in the resistance test, where it differs from that of `water`.",
    )
    length: Annotated[float | None, Number(LENGTH, 0.3, 30)] = Field(
        default=None,
        description="The model's waterline length, for the correction for temperature and for Prohaska's plot, "
        "where there is no `ship`.",
    )
    wetted_surface: Annotated[float | None, Number(AREA, 0.02, 200)] = Field(
        default=None,
        description="The model's wetted surface, for the correction for temperature and for Prohaska's plot, "
        "where there is no `ship`.",
    )
    form_factor: Annotated[float | str | None, FORM_FACTOR] = Field(default=None, description=FORM_FACTOR_MEANING)
    propellers: dict[str, PropellerKeys] = Field(
        default={},
        description="The propeller of each configuration that has its own, as keys that override those of `propeller`.",
    )
    thrust_deduction: Annotated[float | None, THRUST_DEDUCTION] = Field(
        default=None, description="The thrust deduction t, for runs that lack F or a towed resistance."
    )
    w_nominal: Annotated[float | None, Number(low=-0.5, high=0.95)] = Field(
        default=None, description="The nominal wake fraction at every speed for which `resistance` gives none."
    )
    target_thrust: Annotated[tuple[float, ...], Several(Number(FORCE, 0))] = Field(
        default=(), description="Thrusts at which to give further self-propulsion points."
    )
    speed_tolerance: Annotated[float, Number(low=0, high=0.5)] = Field(
        default=0.02, description="Runs whose speeds differ by less than this share count as one speed."
    )
    exclude: Annotated[tuple[str, ...], Several(Text())] = Field(
        default=(), description="The labels of runs that are to be listed, but left out of the fits."
    )
    curve: Annotated[str | None, Choice(*METHOD_KEYS)] = Field(
        default=None, description="The open-water curve; by default `propeller.measured`, else `solver.method`."
    )
    taps: Annotated[Table | None, Tabular(tank_tables.TAP_COLUMNS, tank_tables.checked_taps)] = Field(
        default=None,
        description="The pressures on the stern, with a row for each tap at each loading (CT, or T and V).",
    )
    ship: FullScaleKeys | None = Field(
        default=None, description="The ship that the model stands for. It adds the prediction by ITTC 1978."
    )
    reference: Annotated[str | None, Text()] = Field(
        default=None,
        description="The configuration that the others are compared with; by default the first in the runs.",
    )
    configurations: dict[str, ConfigurationKeys] = Field(
        default={}, description="How each configuration, by its name, is related to the others."
    )
    contract: ContractKeys | None = Field(
        default=None, description="The power or the speed at which the ship and its configurations are judged."
    )
    blockage: BlockageKeys | None = Field(
        default=None,
        description="The tank's size, which adds a correction for blockage. "
        "Leave it out if the speeds are corrected already.",
    )

    @field_validator("propellers", mode="before")
    @classmethod
    def _over_the_common_keys(cls, value: Any, info: ValidationInfo) -> Any:
        reading = context(info)
        common = reading.document.root.get("propeller")
        if not isinstance(value, dict) or not all(isinstance(own, dict) for own in value.values()):
            raise ValueError("must hold keys for each configuration, as in `with-fin: {measured: other.csv}`")
        common = common if isinstance(common, dict) else {}
        merged = {}
        for name, own in value.items():
            ousted = {key for given, keys in GEOMETRY_KEYS.items() if given in own for key in keys}
            merged[str(name)] = {key: item for key, item in common.items() if key not in ousted} | own
            if common.get("measured") and "measured" not in own and {*GEOMETRY_KEYS, *SERIES_KEYS} & set(own):
                reading.warn(
                    "test-of-other-blade",
                    f"load_variation.propellers.{name}",
                    "has its own blade but the other's open-water test; give its `measured`, or `measured: null`",
                )
        return merged

    @property
    def shaft_count(self) -> int:
        return self.shafts or 1 + (self.runs is not None and "T_port" in self.runs)

    def check(self, reading: Reading, diameter: float | None) -> None:
        for name in self.given(*MODEL_KEYS) if self.ship else ():
            reading.reject(f"load_variation.{name}", "follows from `ship`; remove it")
        if self.contract and not self.ship:
            reading.reject("load_variation.contract", "is the ship's, and so needs `load_variation.ship`; add that")
        if self.runs is None:
            return
        if "T_port" in self.runs and self.shaft_count != 2:
            reading.reject("load_variation.shafts", "must be 2, as the runs have port and starboard columns; remove it")
        names = list(dict.fromkeys(name for name in self.runs.columns.get("configuration", ()) if name))
        self._check_configurations(reading, names)
        self._check_draughts(reading, self.runs)
        if not diameter:
            return
        turning = self.runs.rows((self.runs["n"] > 0) & (self.runs["V"] > 0))
        slowest_tip = np.pi * diameter * turning["n"].min(initial=np.inf)
        advance = turning["V"] / (turning["n"] * diameter)
        if len(turning) and (slowest_tip > IMPOSSIBLE_TIP_SPEED or advance.max() < LOWEST_TANK_ADVANCE_RATIO):
            reading.document.problems.append(
                f"{turning.places[0]}: n is {turning['n'][0]:g} per second, so J is only {advance[0]:.3f}; "
                "if it is in rpm, head the column `n [rpm]`"
            )

    def _check_configurations(self, reading: Reading, names: list[str]) -> None:
        named = {f"{key}.{name}": name for key in ("propellers", "configurations") for name in getattr(self, key)}
        named["reference"] = self.reference
        for name, own in self.configurations.items():
            named[f"configurations.{name}.without_fins"] = own.without_fins
            towed = self.resistance.columns.get("configuration", ()) if self.resistance else ()
            _check_name(reading, f"configurations.{name}.towed", own.towed, towed, "configuration", "resistance")
        for key, name in named.items():
            _check_name(reading, key, name, names, "configuration", "runs")

    def _check_draughts(self, reading: Reading, runs: Table) -> None:
        draughts = list(self.ship.draughts) if self.ship else []
        known = {name.casefold() for name in draughts}
        for key, table in (("runs", runs), ("resistance", self.resistance)):
            if table is None:
                continue
            tested = list(dict.fromkeys(tank_tables.labels_of(table, "draught")))
            if not draughts and len(tested) > 1 and "configuration" not in table:
                reading.warn(
                    "draughts-mixed",
                    f"load_variation.{key}",
                    "has several draughts, which are analysed as one; list them under load_variation.ship.draughts",
                )
            unknown = [name for name in tested if name.casefold() not in known]
            if draughts and tested == [""] and len(draughts) > 1:
                reading.reject(f"load_variation.{key}", "does not say each row's draught; add a column `draught`")
            elif draughts and unknown and tested != [""]:
                reading.reject(
                    f"load_variation.{key}",
                    f"has the draught {quoted(unknown[0])}, which is not under load_variation.ship.draughts; add it",
                )
        if len(draughts) > 1:
            for name in draughts:
                _check_name(reading, f"ship.draughts.{name}", name, runs.columns.get("draught", ()), "draught", "runs")
        if self.contract and self.contract.draught and self.contract.draught.casefold() not in known:
            remedy = suggestion(self.contract.draught, draughts) if draughts else "remove it"
            reading.reject("load_variation.contract.draught", f"is not under load_variation.ship.draughts; {remedy}")


def _check_name(reading: Reading, key: str, name: str | None, column: Iterable[str], kind: str, table: str) -> None:
    names = list(dict.fromkeys(filter(None, column)))
    if name is not None and name.casefold() not in map(str.casefold, names):
        remedy = suggestion(name, names) if names else f"add a column `{kind}`"
        reading.reject(f"load_variation.{key}", f"is no {kind} of the {table}; {remedy}")
