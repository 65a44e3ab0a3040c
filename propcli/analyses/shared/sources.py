"""Where each shared value came from, and which keys a command's results do not rest on."""

from typing import Any

from propcli.case.schema.fields import as_setting
from propcli.model.condition import KeyOrigin
from propcli.model.model import Model
from propcli.model.ship import FACTORS, source_of
from propcli.report.report import Report

DEFAULTS = {"wake_fraction": 0.0, "thrust_deduction": 0.0, "eta_R": 1.0, "shafts": 1, "sea_margin": 0.0}
GROUPS = ("stator", "rudder", "hull", "engine", "inflow", "material")  # whose values stand among the settings


def report_sources(model: Model, report: Report) -> None:
    """Fills `provenance.sources`. What was taken from another command's group joins the command's own settings."""
    sources: list[dict[str, Any]] = []
    for name in sorted(model.used):
        given = source_of(model, name) if name in FACTORS else model.condition.given(name)
        if name == "wake_fraction" and given is None:
            given = model.condition.given("inflow")
        if given is None:
            if name in DEFAULTS:
                sources.append({"name": name, "key": "default", "value": DEFAULTS[name], "unit": ""})
            continue
        value = None if given.name in GROUPS else as_setting(given.value)
        unit = report.setting_units.get(given.key, "")
        sources.append({"name": name, "key": given.key, "value": value, "unit": unit})
        if given.origin is KeyOrigin.OTHER_COMMAND:
            report.provenance["settings"].setdefault(model.command, {})[given.name] = value
            report.setting_units[f"{model.command}.{given.name}"] = unit
    report.provenance["sources"] = sources
    if model.has_ship:
        _tell_unused(model, report)


def _tell_unused(model: Model, report: Report) -> None:
    """One note, which is listed under each of its keys."""
    names = dict.fromkeys(given.name for given in model.condition.values if given.origin is not KeyOrigin.OTHER_COMMAND)
    nearest = [model.condition.given(name) for name in names if name not in model.used]
    keys = [given.key for given in nearest if given]
    for key in keys:
        report.note("key-left-out", f"These results do not depend on {', '.join(keys)}.", key)
