"""A report's inputs, as the page lists them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from propcli.report.display import amount, describe_source
from propcli.report.findings import Findings
from propcli.report.quantities import REVOLUTIONS, SPEED, TEXT, quantity_in

LONGEST_LIST = 30
DIFFERS = "differs by variant; see report.json"


@dataclass(frozen=True)
class PageInputs:
    settings: dict[str, str]
    tables: list[tuple[str, str, str, str]]  # key, source, the columns read, and those not
    files: list[tuple[str, str]]  # name and SHA-256
    overrides: list[str]


def inputs_of(report: Findings) -> PageInputs:
    runs = report.provenance.get("variants", [report.provenance])
    every = [dict(_flat(run["settings"])) for run in runs]
    for own in (own for own in every if "propeller.series" in own):  # which has its own sections and rake
        del own["propeller.section"], own["propeller.rake"]
    settings = {}
    for key in dict.fromkeys(key for own in every for key in own):
        texts = list(dict.fromkeys(_setting(own.get(key), report.setting_units.get(key, "")) for own in every))
        settings[key] = " | ".join(texts) if len(texts) <= 8 else DIFFERS
    tables = [
        (
            table["key"],
            describe_source(table),
            "; ".join("{heading} → {quantity} [{unit}]".format_map(column) for column in table["columns"]),
            ", ".join(table["unused"]),
        )
        for run in runs
        for table in run["tables"]
    ]
    files = [pair for run in runs for pair in run["inputs"].items()]
    overrides = [each for each in runs[0]["overrides"] if all(each in run["overrides"] for run in runs)] if runs else []
    return PageInputs(settings, list(dict.fromkeys(tables)), list(dict.fromkeys(files)), overrides)


def _flat(settings: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in settings.items():
        if isinstance(value, list) and any(isinstance(item, dict) for item in value):
            value = {str(number): item for number, item in enumerate(value, 1)}
        if isinstance(value, dict):
            yield from _flat(value, f"{prefix}{key}.")
        elif value not in (None, "", []):
            yield prefix + key, value


def _setting(value: Any, unit: str) -> str:
    if isinstance(value, list) and unit and len(value) == 2 and value[0] == value[1]:  # a range of one value
        value = value[0]
    if isinstance(value, list):
        more = f", and {len(value) - LONGEST_LIST} more" if len(value) > LONGEST_LIST else ""
        return ", ".join(_setting(item, unit) for item in value[:LONGEST_LIST]) + more
    if isinstance(value, bool | str | None):
        return amount(TEXT, value, ship=False) or "none"
    text = f"{value:.8g} {unit}".rstrip()
    quantity = quantity_in(unit)
    if quantity in (SPEED, REVOLUTIONS):
        everyday, size = quantity.unit_for(ship=True)
        text += f" ({value / size:.5g} {everyday})"
    return text
