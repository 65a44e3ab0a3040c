"""An open-water test, as coefficients or as it was read."""

from dataclasses import replace

import numpy as np

from propcli.basics.efficiency import efficiency, ideal_efficiency
from propcli.case.reading import Reading
from propcli.case.tables.columns import TableColumn
from propcli.case.tables.curves import PICK_ONE, second_curve, strays
from propcli.case.tables.kind import SuspectColumn, TableKind
from propcli.case.tables.table import Table, raise_if
from propcli.case.tank_tables import DUCT_HEADING, DUCTED_THRUSTS, READINGS, with_total_thrust
from propcli.errors import CaseError, RefusalError

THRUST_COEFFICIENTS = ("KT", "KT_total", "KT_propeller")
MEASURED = TableKind(
    (
        TableColumn("J", aliases=("advance ratio", "advance coefficient", "J0", "Ja")),
        TableColumn("KT", aliases=("KT0", "thrust coefficient"), scaled={"10KT": 0.1}),
        TableColumn(
            "KQ",
            aliases=("KQ0", "torque coefficient"),
            scaled={"10KQ": 0.1, "10KQ0": 0.1, "KQ*10": 0.1, "KQx10": 0.1, "100KQ": 0.01},
        ),
        TableColumn("KT_total", aliases=("KTT", "KT tot"), required=False, instead_of=("KT",)),
        TableColumn("KT_propeller", aliases=("KTP", "KT prop"), required=False, instead_of=("KT", "KT_total")),
        TableColumn("KT_duct", aliases=("KTD", "KTN", "KT nozzle"), required=False, instead_of=("KT_total",)),
        replace(
            READINGS["V"], aliases=(*READINGS["V"].aliases, "VA", "advance speed"), required=False, instead_of=("J",)
        ),
        replace(READINGS["n"], required=False, lenient=True),
        replace(READINGS["T"], required=False, instead_of=THRUST_COEFFICIENTS),
        *(
            replace(column, blanks=False, instead_of=(*column.instead_of, *THRUST_COEFFICIENTS))
            for column in DUCTED_THRUSTS[:2]
        ),
        replace(DUCTED_THRUSTS[2], blanks=False),
        replace(READINGS["Q"], required=False, instead_of=("KQ",)),
    ),
    suspects=[
        SuspectColumn(
            DUCT_HEADING,
            "a duct's thrust, or the total",
            "name it with `columns: {KT_duct: TITLE}` or `columns: {KT: TITLE}`",
            settled_by=("chosen KT", "KT_total", "chosen T", "T_total"),
        )
    ],
    forms="the columns J, KT and KQ, or the readings V, n, T and Q",
)
STRAY_SHARE = 0.04  # of a coefficient's largest value
# Gaps between two curves, as shares of the largest value, that show where they came from.
OTHER_PROPELLER = 0.03
OTHER_TEST = 0.008
# J at zero thrust over 2π K_Q/K_T under load is about 1.2 for any screw, and 1/π of that where J is V/(πnD).
LOWEST_PITCH_AGREEMENT = 0.6


def checked_measurements(table: Table, diameter: float | None, density: float, reading: Reading) -> Table:
    table = with_total_thrust(with_total_thrust(table, "KT", reading), "T", reading)
    table = _as_coefficients(table, diameter, density)
    j = table["J"]
    kt = table["KT"]
    problems = table.faults("J", (j < 0) | (j > 5), "outside 0 to 5; only running ahead is covered")
    problems += table.faults("KT", np.abs(kt) > 2, "too large for a thrust coefficient; check the column")
    raise_if(problems)
    sizes = {name: np.abs(table[name]).max() or 1.0 for name in ("KT", "KQ")}
    start, apart = max((second_curve(table, j, table[name] / size) for name, size in sizes.items()), key=lambda p: p[1])
    second = f"{table.places[start]}: a second curve starts here, with J repeated and {apart:.1%} from the first"
    if apart > OTHER_PROPELLER:
        raise CaseError(f"{second}; {PICK_ONE}")
    if apart > OTHER_TEST:
        reading.messages.warn("second-test", f"{second}; they are fitted as one test. If they are not, {PICK_ONE}")
    table = table.sorted_by("J")
    _check_efficiency(table, reading)
    for name, size in sizes.items():
        reading.messages.warn_each("stray-point", strays(table, name, table["J"], table[name], STRAY_SHARE * size))
    return table


def _as_coefficients(table: Table, diameter: float | None, density: float) -> Table:
    if not any(name in table for name in "VTQ"):
        return table
    if diameter is None:
        raise RefusalError("propeller.diameter", "is missing, and a test given as readings needs it; add it")
    rps = table[table.one_of("n")]
    raise_if(table.faults("n", ~(rps > 0), "but the propeller must turn ahead; correct it, or remove the row"))
    if np.pi * rps.min() * diameter > 100 or ("V" in table and 0 < (table["V"] / rps).max() < 0.06 * diameter):
        raise CaseError(
            f"{table.places[0]}: n is {rps[0]:g} per second, too fast for a propeller of {diameter:g} m; for rpm head "
            "the column `n [rpm]`, and for a model's test of a ship's propeller give propeller.measured_diameter"
        )
    units = {"J": ("V", rps * diameter), "KT": ("T", density * rps**2 * diameter**4)}
    units["KT_duct"] = "T_duct", density * rps**2 * diameter**4
    units["KQ"] = "Q", density * rps**2 * diameter**5
    return table.with_columns(**{name: table[read] / unit for name, (read, unit) in units.items() if read in table})


def _check_efficiency(table: Table, reading: Reading) -> None:
    j = table["J"]
    kt = table["KT"]
    kq = table["KQ"]
    loaded = (j > 0.05) & (kt > 0.25 * kt.max()) & (kt > 0)
    eta = np.array([efficiency(*point) or np.inf for point in zip(j[loaded], kt[loaded], kq[loaded], strict=True)])
    share = np.zeros(len(table))
    share[loaded] = eta / [ideal_efficiency(*point) for point in zip(j[loaded], kt[loaded], strict=True)]
    remedy = "check the units of T and Q" if "Q" in table else ""
    too_good = f"giving more than the ideal efficiency; {remedy or 'is a column of KQ headed 10KQ?'}"
    raise_if(table.faults("KQ", share > 1, too_good))
    if not loaded.any():
        return
    if share.max() < 0.15:
        raise_if(
            table.faults("KQ", loaded, f"giving a tenth of a usual efficiency; {remedy or 'if it is 10KQ, head it so'}")
        )
    if np.ptp(kt[loaded]) > 0.2 * kt.max():
        zero_thrust = np.polyfit(kt[loaded], j[loaded], 1)[1]
        if zero_thrust < LOWEST_PITCH_AGREEMENT * 2 * np.pi * (kq[loaded] / kt[loaded]).min():
            reading.messages.warn(
                "low-efficiency",
                f"{table.source}: the best efficiency, {eta.max():.2f}, is implausibly low for this torque; "
                "if J is V/(πnD), over the tip speed, multiply it by π, and otherwise check KQ",
            )
