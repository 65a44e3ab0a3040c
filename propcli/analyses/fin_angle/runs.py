"""The sweep's efficiencies from the tank's own readings."""

import math

import numpy as np

from propcli.basics.efficiency import shaft_power
from propcli.case.schema.fin_angle import FinAngleKeys
from propcli.case.tables.table import Table, raise_if
from propcli.errors import RefusalError
from propcli.report.report import Report, rows_of
from propcli.solver.fins.self_propulsion import at_common_load
from propcli.solver.tank.towed import TowedResistance

ONE_SPEED = 0.04  # the widest spread of speed in a sweep
NOTICEABLE_SPEED = 0.003  # a spread that moves the efficiency by about 0.3%, if the resistance's slope is not known
SAFE_MOVE = 0.03  # of the load: an error of 0.1 in the usual exponent then moves the efficiency by 0.3%
SHOWN = ("port_deg", "starboard_deg", "eta", "runs", "load_moved_pct")


def efficiencies(keys: FinAngleKeys, report: Report) -> Table:
    """A table of each setting's η_D, as `tests` would give it. The fins' own drag counts against them."""
    runs = keys.runs
    assert runs is not None and keys.resistance is not None
    speed = runs["V"]
    if np.ptp(speed) > ONE_SPEED * speed.mean():
        raise RefusalError(
            "fin_angle.runs", f"has speeds from {speed.min():g} to {speed.max():g} m/s; pick one speed's with `rows`"
        )
    towed = TowedResistance(keys.resistance["V"], keys.resistance["R"])
    if math.isnan(towed.at(float(speed.mean()))):
        raise RefusalError("fin_angle.resistance", f"does not reach the runs' {speed.mean():.4g} m/s; extend it")
    if len(towed.speeds) == 1 and np.ptp(speed) > NOTICEABLE_SPEED * speed.mean():
        report.warn(
            "sweep-speeds-differ",
            f"The runs' speeds differ by {np.ptp(speed) / speed.mean():.1%}, and one towed speed cannot show what that "
            "costs; add towed runs on both sides to fin_angle.resistance.",
        )
    load = np.array([towed.faired_at(each) for each in speed]) - runs.get("F", 0.0)
    raise_if(
        runs.faults("F", load <= 0, "which leaves the propeller no load; check its sign and its unit")
        if "F" in runs
        else []
    )
    shafts = keys.shafts or (2 if "Q_port" in runs else 1)
    power = shafts * np.array([shaft_power(*run) for run in zip(runs["n"], runs["Q"], strict=True)])

    angles = np.column_stack([runs["port_deg"], runs["starboard_deg"]])
    settings, first, setting, counts = np.unique(
        angles, axis=0, return_index=True, return_inverse=True, return_counts=True
    )
    found = at_common_load(setting.ravel(), load / speed**2, power / speed**3)
    if "F" not in runs:
        report.note("no-tow-force", "The runs have no tow force, so each is taken as running free.")
    if not found.is_fitted and np.abs(found.moved).max() > SAFE_MOVE:
        report.warn(
            "sweep-loads-differ",
            f"The settings were run at loads up to {np.abs(found.moved).max():.0%} apart, and are brought to one by an "
            f"assumed P ∝ load^{found.exponent:g}; run one setting at a second load, so that this is measured.",
        )
    if found.efficiency.max() > 1:
        report.warn("implausible-efficiency", "η_D is over 1; check the units of n and Q, and fin_angle.shafts.")
    rows = rows_of(
        port_deg=settings[:, 0],
        starboard_deg=settings[:, 1],
        eta=found.efficiency,
        runs=counts,
        load_moved_pct=(100 * found.moved).round(9),
    )
    report.add_rows("efficiencies", rows, headline=True, shown=SHOWN)
    return runs.rows(first).with_columns(eta=found.efficiency)
