"""The resistance test: its form factor, and its values at the speed and temperature of a run."""

import math
from dataclasses import dataclass

import numpy as np

from propcli.analyses.load_variation.runs import configurations, temperatures
from propcli.case.schema.load_variation import MODEL_KEYS, LoadVariationKeys
from propcli.case.schema.water import WaterKeys
from propcli.case.tables.table import Table
from propcli.errors import NoSolutionError, RefusalError
from propcli.report.report import Report, rows_of
from propcli.solver.tank.interaction import Estimate
from propcli.solver.tank.resistance import TowedModel, prohaska

REACH = 0.03  # how far beyond its speeds the towed table's coefficient is held
SAME_TEMPERATURE = 0.25  # K, which moves t by about 0.002
LOOSE_FORM_FACTOR = 0.03  # a standard error that moves the power by about 2%
POSSIBLE_FORM_FACTORS = (0.0, 0.9)


class TowedCurve:
    """One configuration's table, in the water of some runs."""

    def __init__(self, table: Table | None) -> None:
        self._curves = {}
        for name in ("R", "FD", "w_nominal") if table is not None else ():
            assert table is not None
            rows = table.rows(np.isfinite(table.get(name, math.nan)))
            if len(rows):
                speeds, group, counts = np.unique(rows["V"], return_inverse=True, return_counts=True)
                self._curves[name] = speeds, np.bincount(group, rows[name]) / counts / speeds ** _power(name)

    def at(self, name: str, speed: float) -> float:
        """NaN beyond the table. Forces are interpolated as coefficients."""
        if name not in self._curves:
            return math.nan
        speeds, values = self._curves[name]
        if not speeds[0] * (1 - REACH) <= speed <= speeds[-1] * (1 + REACH):
            return math.nan
        return float(np.interp(speed, speeds, values) * speed ** _power(name))


def _power(name: str) -> int:
    return 0 if name == "w_nominal" else 2


@dataclass
class ResistanceTest:
    keys: LoadVariationKeys
    water: WaterKeys
    report: Report

    def __post_init__(self) -> None:
        keys = self.keys
        ship = self.keys.ship
        self._towed: dict[tuple[str, float], TowedCurve] = {}
        self.model = TowedModel(keys.length, keys.wetted_surface) if keys.length and keys.wetted_surface else None
        if ship:
            self.model = TowedModel(ship.length / ship.scale, ship.wetted_surface / ship.scale**2)
        self.table = keys.resistance
        if self.table is not None:
            usual = self.water.temperature if keys.resistance_temperature is None else keys.resistance_temperature
            self.table = self.table.with_columns(temperature=np.array(temperatures(self.table, usual)))
        given = ship.form_factor if ship else keys.form_factor
        self.form_factor: Estimate | None = None
        if isinstance(given, str):
            self.form_factor = self._by_prohaska()
        elif given is not None:
            self.form_factor = Estimate(given, 0)

    def towed(self, configuration: str, temperature: float) -> TowedCurve:
        if (configuration, temperature) not in self._towed:
            table = self._rows_of(configuration)
            self._towed[configuration, temperature] = TowedCurve(table and self._corrected(table, temperature))
        return self._towed[configuration, temperature]

    def _rows_of(self, configuration: str) -> Table | None:
        if self.table is None or "configuration" not in self.table:
            return self.table
        return self.table.rows(np.array([n.casefold() == configuration.casefold() for n in configurations(self.table)]))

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
        if self.model is None:
            raise self._missing("Prohaska's plot")
        if self.table is None:
            raise RefusalError(key, "is prohaska, which needs the towed resistance; add it")
        table = self._rows_of(configurations(self.table)[0])
        assert table is not None
        try:
            plot = prohaska(self.model, table["V"], table["R"], [self.water.at(t) for t in table["temperature"]])
            if not POSSIBLE_FORM_FACTORS[0] <= plot.form_factor <= POSSIBLE_FORM_FACTORS[1]:
                raise NoSolutionError(f"it gives k = {plot.form_factor:.2f}, so the wetted surface or a unit is wrong")
        except NoSolutionError as error:
            raise RefusalError(key, f"is prohaska, but {error}; correct that, or give a number") from None
        line = plot.fit.parameters[0] + plot.fit.parameters[1] * plot.x
        rows = rows_of(V=table["V"], Fn=plot.froude, Fn4_CF=plot.x, CT_CF=plot.y, line=line, used=plot.used)
        self.report.add_rows("prohaska", rows)
        found = Estimate(plot.form_factor, float(plot.fit.standard_errors[0]))
        self.report.summarise(form_factor=found.value, form_factor_se=found.error)
        if found.error > LOOSE_FORM_FACTOR:
            self.report.warn(
                "doubtful-form-factor",
                f"Prohaska's plot gives k = {found.value:.2f} with a standard error of {found.error:.2f}; look at the "
                f"plot, and add slow runs or give {key} as a number.",
            )
        return found
