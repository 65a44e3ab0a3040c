"""The tables of a towing tank: runs, towed resistance, pressure taps and the hull's profile."""

from dataclasses import replace

import numpy as np

from propcli.case.reading import Reading
from propcli.case.tables.columns import TableColumn
from propcli.case.tables.curves import PICK_ONE, second_curve, strays
from propcli.case.tables.kind import SuspectColumn, TableKind
from propcli.case.tables.table import Table, raise_if
from propcli.case.units import AREA, FORCE, LENGTH, REVOLUTIONS, SPEED, TEMPERATURE, TORQUE
from propcli.errors import CaseError

SPEED_COLUMN = TableColumn("V", SPEED, ("speed", "Vm", "model speed", "carriage speed"))
THRUST = TableColumn("T", FORCE, ("thrust", "Tm"))
CONFIGURATION = TableColumn("configuration", aliases=("config", "condition"), required=False, text=True)
DRAUGHT = TableColumn("draught", aliases=("draft", "loading condition"), required=False, text=True)
READINGS = {
    "V": SPEED_COLUMN,
    "n": TableColumn("n", REVOLUTIONS, ("rps", "revolutions", "revs", "nm", "shaft speed"), {"rpm": 1 / 60}),
    "T": THRUST,
    "Q": TableColumn("Q", TORQUE, ("torque", "Qm")),
}
DUCT_HEADING = r"duct|nozzle|düse|shroud|^(10 ?)?(k_?)?t[_ .]?(d|n|t|tot(al)?)m?\b|total.*thrust|thrust.*total"
WATER_TEMPERATURE = TableColumn(
    "temperature", TEMPERATURE, ("temp", "water temperature", "water temp", "Tw"), required=False, blanks=True
)
SKIN_FRICTION = TableColumn("FD", FORCE, ("SFC", "skin friction correction"), required=False, blanks=True)
SIDES = {"port": ("port", "ps", "BB"), "stbd": ("stbd", "starboard", "stb", "sb")}


def _of_one_shaft(column: TableColumn, side: str) -> TableColumn:
    names = (column.name, *column.aliases[:2])
    pairs = [(name, word) for name in names for word in SIDES[side]]
    return TableColumn(
        f"{column.name}_{side}",
        column.quantity,
        tuple(" ".join(words) for pair in pairs for words in (pair, pair[::-1])),
        {f"{name} {word}": factor for name, factor in column.scaled.items() for word in SIDES[side]},
        required=False,
        blanks=True,
        instead_of=(column.name,),
    )


DUCTED_THRUSTS = (
    TableColumn(
        "T_total", FORCE, ("TT", "Ttot", "total thrust", "thrust total"), required=False, blanks=True, instead_of=("T",)
    ),
    TableColumn(
        "T_propeller",
        FORCE,
        ("Tp", "Tprop", "propeller thrust", "thrust propeller"),
        required=False,
        blanks=True,
        instead_of=("T", "T_total"),
    ),
    TableColumn(
        "T_duct",
        FORCE,
        ("Td", "Tn", "T nozzle", "duct thrust", "nozzle thrust", "thrust duct", "thrust nozzle"),
        required=False,
        blanks=True,
        instead_of=("T_total",),
    ),
)
RUN_COLUMNS = (
    *(replace(column, blanks=True, required=name != "Q") for name, column in READINGS.items()),
    *(_of_one_shaft(READINGS[name], side) for name in "nTQ" for side in SIDES),
    *DUCTED_THRUSTS,
    TableColumn("F", FORCE, ("tow force", "towing force", "Fx"), required=False, blanks=True),
    SKIN_FRICTION,
    WATER_TEMPERATURE,
    TableColumn("run", aliases=("run no", "run number", "no"), required=False, text=True),
    CONFIGURATION,
    DRAUGHT,
    TableColumn("V_nominal", SPEED, ("nominal speed",), required=False),
    TableColumn("thrust_deduction", required=False, blanks=True),
)
RUNS = TableKind(
    RUN_COLUMNS,
    suspects=[
        SuspectColumn(
            DUCT_HEADING,
            "a duct's thrust, or the total",
            "name it with `columns: {T_duct: TITLE}` or `columns: {T: TITLE}`",
            settled_by=("chosen T", "T_total"),
        ),
        SuspectColumn(
            r"^(t|thrust)\W?_?(port|stbd|starboard)|^(port|stbd|starboard)\W?_?(t\b|thrust)",
            "one of two shafts' thrust",
            "list the column T under `ignore` if it is their sum, or name it with `columns: {T: TITLE}` if their mean",
            settled_by=("chosen T", "T_port"),
        ),
    ],
)
RESISTANCE_COLUMNS = (
    SPEED_COLUMN,
    TableColumn("R", FORCE, ("resistance", "R0", "RT", "RTM")),
    TableColumn("w_nominal", aliases=("wN", "nominal wake"), required=False, blanks=True),
    SKIN_FRICTION,
    WATER_TEMPERATURE,
    CONFIGURATION,
    DRAUGHT,
)
TAP_COLUMNS = (
    TableColumn("x", LENGTH),
    TableColumn("Cp"),
    TableColumn("CT", required=False),
    replace(THRUST, required=False),
    replace(SPEED_COLUMN, required=False),
    TableColumn("r", LENGTH, ("radius",), required=False),
    TableColumn("area", AREA, required=False),
    TableColumn("tap", required=False, text=True),
)
PROFILE_COLUMNS = (TableColumn("x", LENGTH), TableColumn("r", LENGTH, ("radius",)))
PRESSURE_COLUMNS = (TableColumn("x", LENGTH, required=False), TableColumn("x_L", required=False), TableColumn("Cp"))
FASTEST_CARRIAGE = 50.0  # m/s
COARSE_PROFILE = 10
OTHER_CONDITION = 0.04  # in resistance, between two curves
STRAY_RESISTANCE = 0.12
UNEQUAL_SHAFTS = {"n": 0.03, "T": 0.15, "Q": 0.15}


def with_total_thrust(table: Table, name: str, reading: Reading) -> Table:
    """The table with the whole thrust under `name`, which is T or KT, and with a duct's part of it if that is known.

    Beside a duct's thrust, authors use the plain name both for the total and for the propeller's part.
    """
    total, propeller, duct = (f"{name}_{part}" for part in ("total", "propeller", "duct"))
    if total in table and propeller in table and duct not in table:
        table = table.with_columns(**{duct: table[total] - table[propeller]})
    if total in table or propeller in table:
        return table.with_columns(**{name: table[total] if total in table else table[propeller] + table.get(duct)})
    if duct in table and name in table and table[duct].any() and not table.facts.get(f"chosen {name}"):
        reading.messages.warn(
            "duct-thrust-unused",
            f"{table.source}: {table.title(duct)} looks like a duct's thrust, and is not added to {table.title(name)}. "
            f"If that is the propeller's alone, give `columns: {{{propeller}: {table.title(name)}}}`; "
            f"if it is the total, `columns: {{{name}: {table.title(name)}}}`",
        )
        return replace(table, columns={key: values for key, values in table.columns.items() if key != duct})
    return table


def is_ducted(table: Table, name: str) -> bool:
    """Whether the column `name`, T or KT, includes a duct's thrust that the table also gives apart."""
    return f"{name}_duct" in table and bool(np.nan_to_num(table[f"{name}_duct"]).any())


def checked_runs(table: Table, reading: Reading) -> Table:
    raise_if(table.faults("V", table["V"] > FASTEST_CARRIAGE, "too fast for a tank; put its unit in the heading"))
    if "V_nominal" in table:
        raise_if(table.faults("V_nominal", table["V_nominal"] <= 0, "but must be a speed ahead; correct it"))
    if table.blocks is not None and table.blocks.any() and not _is_labelled(table):
        speeds = table["V"][table.blocks == 0]
        again = (table.blocks > 0) & np.isclose(table["V"][:, None], speeds[:200], rtol=0.005).any(axis=1)
        if again.any():
            reading.messages.warn(
                "second-test",
                f"{table.places[int(np.argmax(again))]}: a new block starts here at a speed of the first, and its "
                "runs are fitted with those; if it is another test, add a column `configuration`, or pick one with "
                "`rows`",
            )
    if "FD" in table and "F" not in table:  # alone, it is what the carriage pulled with
        table = replace(
            table, columns={"F" if name == "FD" else name: values for name, values in table.columns.items()}
        )
    _check_temperature(table)
    return with_mean_shaft(with_total_thrust(table, "T", reading), reading)


def _is_labelled(table: Table) -> bool:
    """Whether its rows say which test they belong to."""
    return "configuration" in table or len(set(table.columns.get("draught", ()))) > 1


def with_mean_shaft(table: Table, reading: Reading) -> Table:
    for name in "nTQ":
        sides = [f"{name}_{side}" for side in SIDES]
        if not any(side in table for side in sides):
            continue
        # Shafts that turn opposite ways may be logged with opposite signs.
        port, starboard = (table[table.one_of(side)] for side in sides)
        if name != "T":
            port, starboard = (values if (values > 0).any() else -values for values in (port, starboard))
        table = table.with_columns(**{name: (port + starboard) / 2})
        apart = np.nansum(np.abs(port - starboard)) / (np.nansum(np.abs(table[name])) or 1)
        if apart > UNEQUAL_SHAFTS[name]:
            reading.messages.warn(
                "shafts-differ",
                f"{table.source}: {' and '.join(map(table.title, sides))} differ by {apart:.0%}, and their mean is "
                "analysed; check the two dynamometers",
            )
    return table


def _check_temperature(table: Table) -> None:
    temperature = table.get("temperature")
    raise_if(table.faults("temperature", (temperature < 0) | (temperature > 40), "outside 0 to 40 °C; check its unit"))


def checked_resistance(table: Table, reading: Reading) -> Table:
    wake = table.get("w_nominal")
    raise_if(
        [p for name in "VR" for p in table.faults(name, table[name] <= 0, "but must be positive; correct or remove it")]
        + table.faults("w_nominal", (wake < -0.5) | (wake > 0.95), "but must be a fraction; for percent head it [%]")
    )
    _check_temperature(table)
    if not _is_labelled(table):
        speed = np.log(table["V"])
        resistance = np.log(table["R"] / table["V"] ** 2)
        start, apart = second_curve(table, speed, resistance)
        if apart > OTHER_CONDITION:
            raise CaseError(
                f"{table.places[start]}: a second curve starts here, over the same speeds and {apart:.0%} from the "
                f"first; add a column `configuration`, or {PICK_ONE}"
            )
        reading.messages.warn_each("stray-point", strays(table, "R", speed, resistance, STRAY_RESISTANCE, ends=False))
    return table


def checked_taps(table: Table, reading: Reading) -> Table:
    if table.one_of("CT", "T") == "T":
        table.one_of("V")
    if "V" in table:
        raise_if(table.faults("V", table["V"] <= 0, "but must be positive; correct it"))
    return table


def checked_pressure(table: Table, reading: Reading) -> Table:
    return table.sorted_by(table.one_of("x", "x_L"))


def checked_profile(table: Table, reading: Reading) -> Table:
    """From nose to tail, closed at both."""
    if table["x"][0] > table["x"][-1]:
        table = table.rows(np.arange(len(table))[::-1])
    table = table.rows(np.append(True, (np.diff(table["x"]) != 0) | (np.diff(table["r"]) != 0)))
    x = table["x"]
    r = table["r"]
    inside = (np.arange(len(x)) > 0) & (np.arange(len(x)) < len(x) - 1)
    faults = table.faults("r", (r < 0) | ((r == 0) & inside), "but must be positive between the ends; correct it")
    faults += table.faults(
        "x", np.diff(x, prepend=x[0]) < 0, "out of order; list the profile from one end to the other"
    )
    if len(x) < 3 or x[0] == x[-1]:
        faults.append(f"{table.source}: a profile needs 3 points or more, and some length; add them")
    raise_if(faults)
    if len(x) < COARSE_PROFILE:
        reading.messages.warn(
            "few-profile-points", f"{table.source}: the profile has only {len(x)} points; check its shape in the plot"
        )
    open_ends = r[[0, -1]] > 1e-3 * r.max()
    if open_ends.any():
        reading.messages.warn(
            "open-profile", f"{table.source}: the profile does not end on the axis; it is closed with a flat end"
        )
    rows = list(range(len(x)))
    if open_ends[0]:
        rows.insert(0, 0)
    if open_ends[1]:
        rows.append(-1)
    table = table.rows(np.array(rows))
    return replace(table, columns=table.columns | {"r": np.concatenate([[0], table["r"][1:-1], [0]])})


def labels_of(table: Table, column: str) -> list[str]:
    """A column of names. A blank continues the name above, as merged cells do; names that differ in case are one."""
    names = [""]
    spellings: dict[str, str] = {}
    for name in table.columns.get(column, np.full(len(table), "")).tolist():
        names.append(spellings.setdefault(name.casefold(), name) if name else names[-1])
    return names[1:]
