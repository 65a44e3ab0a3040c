from typing import Annotated, Any

import numpy as np
from pydantic import Field, ValidationInfo, field_validator

from propcli.basics.constants import HULL_ROUGHNESS, IMPOSSIBLE_TIP_SPEED
from propcli.case import tank_tables
from propcli.case.reading import Reading
from propcli.case.schema.base import LONGEST_HULL, ROUGHNESS, THRUST_DEDUCTION, KeyGroup, context
from propcli.case.schema.fields import Choice, Either, Flag, Number, Several, Tabular, Text, looks_numeric
from propcli.case.schema.propeller import SERIES_KEYS, PropellerKeys
from propcli.case.schema.solver import METHOD_KEYS
from propcli.case.schema.water import WaterKeys
from propcli.case.tables.table import Table
from propcli.case.text import suggestion
from propcli.case.units import AREA, FORCE, LENGTH, TEMPERATURE

LOWEST_TANK_ADVANCE_RATIO = 0.06  # below which a whole table of runs is surely in rpm
FORM_FACTOR = Either(
    looks_numeric, Number(low=0, high=0.9, if_too_high="give k, such as 0.2, not 1 + k"), Choice("prohaska")
)
FORM_FACTOR_MEANING = "The form factor k, and not 1 + k. `prohaska` finds it from the slow towed runs."
MODEL_KEYS = ("length", "wetted_surface", "form_factor")
GEOMETRY_KEYS = {"radial": ("series", *SERIES_KEYS), "series": ("radial", "section", "rake")}  # and those each ousts


class FullScaleKeys(KeyGroup):
    scale: Annotated[float, Number(low=1, high=200)] = Field(description="The ship's length over the model's.")
    length: Annotated[float, Number(LENGTH, 2, LONGEST_HULL)] = Field(description="The ship's length on the waterline.")
    wetted_surface: Annotated[float, Number(AREA, 1, 1e5)] = Field(description="The ship's wetted surface.")
    form_factor: Annotated[float | str, FORM_FACTOR] = Field(description=FORM_FACTOR_MEANING)
    bilge_keel_area: Annotated[float, Number(AREA, 0, 5e3)] = Field(
        default=0.0, description="The wetted area of the bilge keels, which the model lacks."
    )
    roughness: Annotated[float, ROUGHNESS] = Field(default=HULL_ROUGHNESS, description="The hull's roughness k_s.")
    frontal_area: Annotated[float, Number(AREA, 0, 1e4)] = Field(
        default=0.0, description="The ship's frontal area above the water, for the air's drag."
    )
    air_drag_coefficient: Annotated[float, Number(low=0, high=2)] = Field(
        default=0.8, description="The air's drag coefficient, on `frontal_area`."
    )
    rudder: Annotated[bool, Flag()] = Field(default=True, description="Whether a rudder stands behind the propeller.")
    correlation_allowance: Annotated[float | None, Number(low=-0.002, high=0.002)] = Field(
        default=None, description="The correlation allowance C_A; by default from the ITTC's formula."
    )
    power_factor: Annotated[float, Number(low=0.7, high=1.3)] = Field(
        default=1.0, description="The tank's trial correction C_P, which multiplies the power."
    )
    revolution_factor: Annotated[float, Number(low=0.85, high=1.15)] = Field(
        default=1.0, description="The tank's trial correction C_N, which multiplies the revolutions."
    )
    water: WaterKeys | None = Field(
        default=None, description="The ship's water, with the keys of `water`; by default the sea at 15 °C."
    )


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
        if self.runs is None:
            return
        if "T_port" in self.runs and self.shaft_count != 2:
            reading.reject("load_variation.shafts", "must be 2, as the runs have port and starboard columns; remove it")
        names = list(dict.fromkeys(name for name in self.runs.columns.get("configuration", ()) if name))
        for name in self.propellers:
            if name.casefold() not in map(str.casefold, names):
                remedy = suggestion(name, names) if names else "add a column `configuration`"
                reading.reject(f"load_variation.propellers.{name}", f"is no configuration of the runs; {remedy}")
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
