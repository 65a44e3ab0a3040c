"""What every analysis does first and last."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TypeVar, cast

from propcli.analyses.shared.sources import report_sources
from propcli.basics.constants import ALL_CONDITIONS, DESIGN_CONDITION
from propcli.case.schema.base import KeyGroup
from propcli.case.schema.case import Case
from propcli.commands import BY_KEY
from propcli.errors import CaseError, NoSolutionError, RefusalError, UnusableError
from propcli.export.solid import solid_of
from propcli.model.method import BuiltMethod
from propcli.model.model import Model, model_of
from propcli.model.refusals import as_case_error
from propcli.model.water import describes_ship
from propcli.report.report import Report
from propcli.report.variants.outcome import CONDITION, VariantOutcome
from propcli.version import VERSION, build_hash

Keys = TypeVar("Keys", bound=KeyGroup)
Value = TypeVar("Value")
Analysis = Callable[[Model, Report], None]


def analyse(case: Case, command: str, analysis: Analysis, condition: str | None = None) -> Report:
    """Runs an analysis into a new report: in the condition of this name, in `all` as variants, or else in the first.

    A refusal gets its file and line. A missing solution ends the analysis, and the report keeps what it has.
    """
    if not isinstance(case, Case):
        raise TypeError(f"{command} takes a case, not a {type(case).__name__}; pass it through propcli.load_case first")
    if condition is not None and condition.casefold() == ALL_CONDITIONS:
        return _in_every_condition(case, command, analysis)
    try:
        model = model_of(case, command, condition)
        report = _new_report(model)
        try:
            analysis(model, report)
        except NoSolutionError as error:
            report.fail("no-result", sentence(f"No result: {error}"))
    except UnusableError as refusal:
        raise as_case_error(case, refusal) from None
    report.tell(*model.messages)
    if condition is None:
        _tell_other_conditions(model, report)
    report_sources(model, report)
    BY_KEY[command].view(report)
    return report


def _in_every_condition(case: Case, command: str, analysis: Analysis) -> Report:
    from propcli.report.variants.merge import merged  # a single run needs none of its figures

    outcomes = []
    for number, name in enumerate(case.ship.condition_names if case.ship else [DESIGN_CONDITION], 1):
        outcome = VariantOutcome(number, name, case.path.stem, {CONDITION: name}, {CONDITION: name}, "invalid", ())
        try:
            outcomes.append(outcome.with_report(analyse(case, command, analysis, name)))
        except CaseError as error:
            outcomes.append(replace(outcome, problems=error.problems))
    return merged(BY_KEY[command].name, outcomes)


def _tell_other_conditions(model: Model, report: Report) -> None:
    ship = model.case.ship
    if ship and len(ship.conditions) > 1 and "conditions" not in report.tables and "condition" in report.summary:
        first, *others = ship.condition_names
        report.note(
            "other-conditions",
            f"This is the condition {first}. For {', '.join(others)}, add --condition with its name, or with `all`.",
            "ship.conditions",
        )


def sentence(text: str) -> str:
    return text if text.endswith("?") else f"{text}."


def _new_report(model: Model) -> Report:
    case = model.case
    command = BY_KEY[model.command]
    report = Report(command.name, case.title or case.path.stem, messages=model.messages, results=command.results)
    others = {*BY_KEY, "expect", "baseline_tolerance"} - {model.command}
    settings = case.model_dump(mode="json", exclude_none=True, exclude=others)
    settings["water"] |= {"density": model.water.density, "viscosity": model.water.viscosity}
    report.provenance = {
        "version": VERSION,
        "build": build_hash(),
        "command": report.command,
        "settings": settings,
        "overrides": list(case.reading.document.overrides),
        "inputs": case.reading.files.hashes(),
        "tables": case.reading.tables,
    }
    if describes_ship(case, model.command):
        report.provenance["condition"] = model.condition.name
        settings["water"]["kind"] = case.water.kind if case.water.given("kind") else "sea"
    if report.results.find("condition") and model.has_ship:
        report.summarise(condition=model.condition.name)
    report.tell(*case.reading.messages)
    for table in case.reading.tables:
        for note in table.get("notes", ()):
            report.note("table-read", f"{table['file']}: {note}", table["key"])
    report.describes_ship = model.is_ship
    report.setting_units = case.units() | {"water.density": "kg/m³", "water.viscosity": "m²/s"}
    report.inputs = case.reading.files.paths()
    propeller = model.propeller
    if propeller.blade and propeller.given_diameter:
        report.solid = partial(solid_of, propeller.blade, propeller.given_diameter, propeller.hand)
    return report


def own_keys(model: Model, kind: type[Keys], example: str = "") -> Keys:
    """The command's group, or else its defaults. With an `example` of it, only a case with `ship` can do without."""
    keys = model.case.keys(kind)
    if keys is None and example and not model.has_ship:
        raise RefusalError(model.command, f"is missing; add it, such as `{example}`")
    return keys or cast(Keys, kind.model_construct())


def required(value: Value | None, key: str, example: str) -> Value:
    if value is None:
        raise RefusalError(key, f"is missing; add it, such as `{example}`")
    return value


def report_method(method: BuiltMethod, report: Report, *, summarised: bool = True) -> None:
    """Records the method and its grid among the settings and, if `summarised`, its name in the summary."""
    settings = report.provenance["settings"]["solver"]
    settings["method"] = method.name
    if summarised:
        report.summarise(method=method.name)
    if method.grid:
        settings["grid"] = list(method.grid)
    if method.anchor:
        report.summarise(anchor=method.anchor)
    if method.disc:
        settings["calibrate"] = method.reference.name if method.reference else "none"
        report.summarise(calibrated_to=settings["calibrate"])
