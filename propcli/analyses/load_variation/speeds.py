"""The runs of one configuration at one nominal speed, and the factors of any run among them."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from propcli.analyses.load_variation.campaign import SeriesName
from propcli.analyses.load_variation.remarks import PLACES, TankRemarks
from propcli.analyses.load_variation.runs import RunEntry
from propcli.analyses.load_variation.towed import ResistanceTest, TowedCurve
from propcli.basics.water import Water
from propcli.case.tables.table import Table
from propcli.solver.tank.factors import PropellerFactors, RunFactors
from propcli.solver.tank.interaction import ResistanceFit, WakeFit
from propcli.solver.tank.runs import LoadCurves, TankPropeller, TankRun, speed_groups

ONE_LOADING = 0.08  # thrusts within this share of one another are repeats
USUAL_TOLERANCE = 0.02  # in speed
WIDE_GROUP = 1.5  # tolerances, beyond which a group of speeds is warned of


@dataclass
class SpeedGroup:
    """`given_correction` is the runs' own F_D at this speed, or NaN."""

    series: SeriesName
    speed: float
    entries: list[RunEntry]
    rig: TankPropeller
    water: Water
    towed: TowedCurve
    given_correction: float
    wake_fit: WakeFit | None = None
    resistance_fit: ResistanceFit | None = None
    towed_factor: float = 1.0  # on the towed resistance, to see what an error in it would do

    @property
    def name(self) -> str:
        speed = f"{self.speed:.4g} m/s"
        return f"{self.series}, {speed}" if any(self.series) else speed

    @property
    def used(self) -> list[RunEntry]:
        return [entry for entry in self.entries if not entry.excluded]

    @cached_property
    def is_varied(self) -> bool:
        """Whether the load was varied, as against one run, or repeats of it."""
        thrusts = np.array([entry.run.at_speed(self.speed).thrust for entry in self.used])
        return len(thrusts) > 1 and bool(np.ptp(thrusts) > ONE_LOADING * np.abs(thrusts).mean())

    @property
    def has_tow_force(self) -> bool:
        return any(math.isfinite(entry.run.tow_force) for entry in self.used)

    @cached_property
    def curves(self) -> LoadCurves:
        return LoadCurves([entry.run for entry in self.used], self.speed)

    @property
    def resistance(self) -> float:
        return self.towed_factor * self.towed.at("R", self.speed)

    def factors_of(self, run: TankRun, propeller: PropellerFactors, rig: TankPropeller | None = None) -> RunFactors:
        """Adds the hull's factors to the propeller's. `rig` is in the run's own water, if that differs."""
        unloaded = math.nan
        if self.resistance_fit:
            unloaded = self.resistance_fit.unloaded.value * self.rig.hull_force(run.speed)
        towed = self.towed_factor * self.towed.at("R", run.speed)
        factors = RunFactors.of(run, propeller, self.rig.disc_force(run.speed), towed, unloaded)
        return replace(factors, loading=run.thrust / rig.disc_force(run.speed)) if rig else factors


def group_by_speed(
    table: Table, entries: list[RunEntry], name: SeriesName, towed_as: str, test: ResistanceTest, remarks: TankRemarks
) -> list[SpeedGroup]:
    """The groups of one series, slowest first. `entries` are all the table's rows."""
    nominal = table.columns.get("V_nominal", table["V"])
    tolerance = test.keys.speed_tolerance
    rows = np.flatnonzero([entry.series == name and _is_usable(entry) for entry in entries])
    groups = []
    for part in speed_groups(nominal[rows], 0 if "V_nominal" in table else tolerance) if len(rows) else ():
        members = [entries[index] for index in rows[part]]
        speeds = table["V"][rows[part]]
        speed = float(nominal[rows[part]].mean())
        temperature = float(np.median([entry.temperature for entry in members]))
        water = test.water.at(temperature)
        corrections = table.get("FD", math.nan)[rows[part]] / speeds**2
        group = SpeedGroup(
            series=name,
            speed=speed,
            entries=members,
            rig=members[0].rig.in_water(water),
            water=water,
            towed=test.towed(towed_as, temperature),
            given_correction=np.nanmean(corrections) * speed**2 if np.isfinite(corrections).any() else math.nan,
        )
        groups.append(group)
        if np.ptp(speeds) > WIDE_GROUP * max(tolerance, USUAL_TOLERANCE) * speed:
            remarks.add(
                "speeds-grouped",
                f"{speeds.min():g} to {speeds.max():g} m/s",
                f"Runs from {PLACES} are taken as one speed; if they are not, lower "
                "load_variation.speed_tolerance or add a column V_nominal.",
            )
        if test.table is not None and math.isnan(group.resistance):
            text = f"The towed resistance does not cover {PLACES}, so it gives no t there."
            if group.towed.resistance is None and name.configuration:
                text += " If another configuration's towed test serves, name it as `towed` under `configurations`."
            remarks.add("speed-not-towed", group.name, text)
    return groups


def _is_usable(entry: RunEntry) -> bool:
    return entry.run.speed > 0 and math.isfinite(entry.run.rps + entry.run.thrust)
