"""The summary of a tank test: the reference at its contract or its highest speed, and each other's saving."""

from propcli.analyses.load_variation.series import SCALINGS
from propcli.report.report import Report
from propcli.report.results import Row

FACTORS = ("w", "t", "eta_R", "eta_D")
OF_SHIP = ("speed", "delivered_power", "delivered_power_se", "rpm", "rpm_se", "V")
OF_MODEL = ("point", "V", "power", "power_se", "n")
OF_BOTH = ("w", "w_se", "t", "t_se", "eta_R", "eta_R_se", "eta_D")
# The first of these tables that a report has gives the answer.
ANSWER_TABLES = ("ship", "self_propulsion", "runs")
OF_CONTRACT = (
    "speed_gain",
    "speed_gain_se",
    "power_saved_pct",
    "power_saved_pct_se",
    "power_saved_pct_ittc78",
    "power_saved_pct_ittc99",
)
NOTABLE_SCALING = 0.2  # points of power between the two scalings of the wake


def summarise_answer(report: Report) -> None:
    rows = first_configuration(report)
    are_loose_runs = len(rows) > 1 and not {"ship", "self_propulsion"} & set(report.tables)
    if rows and not are_loose_runs:
        # Of several points at one speed, the last is the one that was asked for.
        row = max(reversed(rows), key=lambda each: float(each["V"] or 0))
        names = ("draught", "configuration", *(OF_SHIP if "ship" in report.tables else OF_MODEL), *OF_BOTH)
        report.summarise(**{name: row[name] for name in names if name in row})
    _summarise_contract(report)
    _summarise_savings(report)


def first_configuration(report: Report) -> list[Row]:
    """Its rows, in the table that gives the answer."""
    rows = next((report.tables[name] for name in ANSWER_TABLES if name in report.tables), [])
    return [row for row in rows if all(row.get(name) == rows[0].get(name) for name in ("draught", "configuration"))]


def _summarise_contract(report: Report) -> None:
    """The reference's speed at the contract's power, and its power at the contract's speed."""
    for row in reversed(report.tables.get("contract", [])):
        if all(row[name] == report.summary.get(name) for name in ("draught", "configuration")):
            found = "speed" if row["given"] == "power" else "delivered_power"
            name = "contract_speed" if row["given"] == "power" else "contract_power"
            report.summarise(**{name: row[found], f"{name}_se": row[f"{found}_se"]}, contract_rpm=row["rpm"])


def _summarise_savings(report: Report) -> None:
    """Each configuration's, at the summary's draught: at the contract, or else at its highest speed and last point."""
    savings = _at_contract(report) or _at_highest_speed(report)
    for number, saving in enumerate(savings, 1):
        report.summarise(**{report.results.of(name).numbered(number).name: value for name, value in saving.items()})
    changes = [
        abs(float(saving["power_saved_pct_ittc99"] or 0) - float(saving["power_saved_pct_ittc78"] or 0))
        for saving in savings
        if saving.get("power_saved_pct_ittc99") is not None
    ]
    if max(changes, default=0) > NOTABLE_SCALING:
        report.note(
            "wake-scaling",
            "ITTC 1978 scales a change of wake as if it were friction, and understates a gain from swirl. "
            "`ittc99` keeps "
            "the whole change, and flatters a duct; it is unconfirmed. load_variation.ship.wake_scaling chooses.",
        )


def _of_first_draught(report: Report, table: str) -> list[Row]:
    return [row for row in report.tables.get(table, ()) if row.get("draught") == report.summary.get("draught")]


def _at_contract(report: Report) -> list[Row]:
    rows = [row for row in _of_first_draught(report, "contract") if row.get("power_saved_pct") is not None]
    return [
        {"saved_by": row["configuration"], "saving_significant": row["significant"]}
        | {name: row[name] for name in OF_CONTRACT if name in row}
        for row in rows
        if row["given"] == rows[0]["given"]
    ]


def _at_highest_speed(report: Report) -> list[Row]:
    by_speed = sorted(_of_first_draught(report, "comparison"), key=lambda row: float(row["V"] or 0))
    savings = []
    for row in {row["configuration"]: row for row in by_speed}.values():
        ratio = "ship_power_ratio" if row.get("ship_power_ratio") else "power_ratio"
        if not row.get(ratio):
            continue
        error = row.get(f"{ratio}_se")
        saving: Row = {
            "saved_by": row["configuration"],
            "power_saved_pct": 100 * (1 - float(row[ratio] or 0)),
            "power_saved_pct_se": error and 100 * float(error),
            "saving_significant": row["significant"],
        }
        for scaling in SCALINGS:
            scaled = row.get(f"ship_power_ratio_{scaling}")
            if scaled:
                saving[f"power_saved_pct_{scaling}"] = 100 * (1 - float(scaled))
        savings.append(saving)
    return savings
