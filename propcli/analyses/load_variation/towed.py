"""The resistance test: its form factor, and its values at the speed and temperature of a run."""

import math

import numpy as np

from propcli.analyses.load_variation.blockage import model_hull
from propcli.analyses.load_variation.campaign import SeriesName, draughts_of
from propcli.analyses.load_variation.runs import temperatures
from propcli.case.schema.load_variation import MODEL_KEYS, LoadVariationKeys
from propcli.case.schema.water import WaterKeys
from propcli.case.tables.table import Table
from propcli.case.tank_tables import labels_of
from propcli.errors import NoSolutionError, RefusalError
from propcli.report.report import Report, rows_of
from propcli.solver.tank.interaction import Estimate
from propcli.solver.tank.resistance import prohaska
from propcli.solver.tank.towed import SpeedCurve, TowedResistance

SAME_TEMPERATURE = 0.25  # K, which moves t by about 0.002
LOOSE_FORM_FACTOR = 0.03  # a standard error that moves the power by about 2%
POSSIBLE_FORM_FACTORS = (0.0, 0.9)


class TowedCurve:
    """One towed test, in the water of some runs. `name` tells it from the campaign's other towed tests."""

    def __init__(self, table: Table | None, name: SeriesName) -> None:
        self.name = name
        self.resistance = TowedResistance(table["V"], table["R"]) if table else None
        self._curves: dict[str, SpeedCurve | None] = {"R": self.resistance}
        for column, exponent in (("FD", 2), ("w_nominal", 0)):
            rows = table.rows(np.isfinite(table.get(column, math.nan))) if table else None
            self._curves[column] = SpeedCurve(rows["V"], rows[column], exponent) if rows else None

    def at(self, column: str, speed: float) -> float:
        """R, FD or w_nominal, or NaN beyond the table."""
        curve = self._curves[column]
        return curve.at(speed) if curve else math.nan


class ResistanceTest:
    """The towed runs at one draught. `table` has the runs of all draughts, if there are any."""

    def __init__(
        self, keys: LoadVariationKeys, draught: str, table: Table | None, water: WaterKeys, report: Report
    ) -> None:
        self.keys = keys
        self.draught = draught
        self.water = water
        self.report = report
        self.ship = keys.ship.at_draught(draught) if keys.ship else None
        self.model = model_hull(keys, draught)
        self._towed: dict[tuple[str, float], TowedCurve] = {}
        self.table = table
        if table is not None:
            usual = water.temperature if keys.resistance_temperature is None else keys.resistance_temperature
            filled = {"temperature": np.array(temperatures(table, usual))}
            if "configuration" in table:
                filled["configuration"] = np.array(labels_of(table, "configuration"))
            self.table = table.with_columns(**filled).rows(np.array(draughts_of(keys, table)) == draught)
        given = self.ship.form_factor if self.ship else keys.form_factor
        self.form_factor: Estimate | None = None
        if isinstance(given, str):
            self.form_factor = self._by_prohaska()
        elif given is not None:
            self.form_factor = Estimate(given, 0)

    def towed(self, configuration: str, temperature: float) -> TowedCurve:
        if (configuration, temperature) not in self._towed:
            table = self.rows_of(configuration)
            label = str(table["configuration"][0]) if table and "configuration" in table else ""
            curve = TowedCurve(table and self._corrected(table, temperature), SeriesName(self.draught, label))
            self._towed[configuration, temperature] = curve
        return self._towed[configuration, temperature]

    def rows_of(self, configuration: str) -> Table | None:
        if not self.table or "configuration" not in self.table:
            return self.table
        return self.table.rows(
            np.array([n.casefold() == configuration.casefold() for n in self.table["configuration"]])
        )

    def _corrected(self, table: Table, temperature: float) -> Table:
        apart = np.abs(table["temperature"] - temperature).max()
        if self.model is None or self.form_factor is None:
            if apart > SAME_TEMPERATURE:
                raise self._missing(f"the resistance test's water is {apart:.2g} K from the runs', and to correct it")
            return table
        if not apart:
            return table
        self.report.note("temperature-corrected", "The towed resistance is corrected to the temperature of the runs.")
        model = self.model
        k = self.form_factor.value
        now = self.water.at(temperature)
        rows = zip(table["R"], table["V"], table["temperature"], strict=True)
        return table.with_columns(
            R=np.array([model.in_other_water(r, v, k, self.water.at(t), now) for r, v, t in rows])
        )

    def _missing(self, reason: str) -> RefusalError:
        first = next(name for name in MODEL_KEYS if getattr(self.keys, name) is None)
        return RefusalError(
            f"load_variation.{first}",
            f"is missing: {reason} takes the model's length, wetted_surface and form_factor; add them, or `ship`",
        )

    def _by_prohaska(self) -> Estimate:
        """One value serves every configuration, so that its error does not pass for a gain."""
        key = "load_variation.ship.form_factor" if self.keys.ship else "load_variation.form_factor"
        if self.draught:
            key = f"load_variation.ship.draughts.{self.draught}.form_factor"
        if self.model is None:
            raise self._missing("Prohaska's plot")
        if not self.table:
            raise RefusalError(key, "is prohaska, which needs the towed resistance; add it")
        table = self.rows_of(labels_of(self.table, "configuration")[0])
        assert table is not None
        try:
            plot = prohaska(self.model, table["V"], table["R"], [self.water.at(t) for t in table["temperature"]])
            if not POSSIBLE_FORM_FACTORS[0] <= plot.form_factor <= POSSIBLE_FORM_FACTORS[1]:
                raise NoSolutionError(f"it gives k = {plot.form_factor:.2f}, so the wetted surface or a unit is wrong")
        except NoSolutionError as error:
            raise RefusalError(key, f"is prohaska, but {error}; correct that, or give a number") from None
        line = plot.fit.parameters[0] + plot.fit.parameters[1] * plot.x
        rows = rows_of(V=table["V"], Fn=plot.froude, Fn4_CF=plot.x, CT_CF=plot.y, line=line, used=plot.used)
        self.report.add_rows("prohaska", [row | {"draught": self.draught} for row in rows] if self.draught else rows)
        found = Estimate(plot.form_factor, float(plot.fit.standard_errors[0]))
        if "form_factor" not in self.report.summary:
            self.report.summarise(form_factor=found.value, form_factor_se=found.error)
        if found.error > LOOSE_FORM_FACTOR:
            self.report.warn(
                "doubtful-form-factor",
                f"Prohaska's plot gives k = {found.value:.2f} with a standard error of {found.error:.2f}; look at the "
                f"plot, and add slow runs or give {key} as a number.",
            )
        return found
