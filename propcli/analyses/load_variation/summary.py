"""The answer of a tank test, in the summary: the first configuration at its highest speed, and each other's saving."""

from propcli.report.report import Report
from propcli.report.results import Row

FACTORS = ("w", "t", "eta_R", "eta_D")
OF_SHIP = ("speed", "delivered_power", "delivered_power_se", "rpm", "rpm_se", "V")
OF_MODEL = ("point", "V", "power", "power_se", "n")
OF_BOTH = ("w", "w_se", "t", "t_se", "eta_R", "eta_R_se", "eta_D")
# The first of these tables that a report has gives the answer.
ANSWER_TABLES = ("ship", "self_propulsion", "runs")


def summarise_answer(report: Report) -> None:
    rows = first_configuration(report)
    are_loose_runs = len(rows) > 1 and not {"ship", "self_propulsion"} & set(report.tables)
    if rows and not are_loose_runs:
        # Of several points at one speed, the last is the one that was asked for.
        row = max(reversed(rows), key=lambda each: float(each["V"] or 0))
        names = ("configuration", *(OF_SHIP if "ship" in report.tables else OF_MODEL), *OF_BOTH)
        report.summarise(**{name: row[name] for name in names if name in row})
    _summarise_savings(report)


def first_configuration(report: Report) -> list[Row]:
    """Its rows, in the table that gives the answer."""
    rows = next((report.tables[name] for name in ANSWER_TABLES if name in report.tables), [])
    return [row for row in rows if row.get("configuration") == rows[0].get("configuration")]


def _summarise_savings(report: Report) -> None:
    """Each configuration's, at its highest speed and the last kind of point."""
    by_speed = sorted(report.tables.get("comparison", ()), key=lambda row: float(row["V"] or 0))
    fastest = {row["configuration"]: row for row in by_speed}
    compared = [row for row in fastest.values() if row.get("ship_power_ratio") or row.get("power_ratio")]
    for number, row in enumerate(compared, 1):
        ratio = "ship_power_ratio" if row.get("ship_power_ratio") else "power_ratio"
        error = row.get(f"{ratio}_se")
        saving = {
            "saved_by": row["configuration"],
            "power_saved_pct": 100 * (1 - float(row[ratio] or 0)),
            "power_saved_pct_se": error and 100 * float(error),
            "saving_significant": row["significant"],
        }
        report.summarise(**{report.results.of(name).numbered(number).name: value for name, value in saving.items()})
