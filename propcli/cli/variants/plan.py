"""The variants that a command line asks for, and the running of one."""

import math
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any

from propcli.basics.constants import DESIGN_CONDITION
from propcli.case.files import CaseFiles
from propcli.case.outline import case_name, read_document
from propcli.case.variations import MOST_VARIANTS, parse_variation
from propcli.cli.crash import crash_in_words
from propcli.cli.run import Invocation
from propcli.commands import Command
from propcli.errors import CaseError
from propcli.report.results import Value
from propcli.report.variants.outcome import CONDITION, VariantOutcome, case_files


@dataclass(frozen=True)
class Variant:
    number: int
    name: str
    case: str
    command: Command
    path: Path
    overrides: tuple[str, ...]
    varied: dict[str, str]
    wants_solid: bool
    propeller: Path | None = None
    condition: str | None = None
    is_one_of_conditions: bool = False
    timeout = None

    def prepare(self) -> None:
        """With no time limit, nothing need be loaded ahead."""

    def run(self) -> VariantOutcome:
        from propcli.case.load import read_case

        files = CaseFiles(self.path)
        outcome = self.lost("ok", "")
        try:
            case = read_case(
                files, self.overrides, [f"{key}={text}" for key, text in self.varied.items()], self.propeller
            )
            outcome.values = {key: case.reading.numbers.get(key, given) for key, given in outcome.values.items()}
            report = self.command.run_in_worker(case, self.condition)
        except CaseError as error:
            return replace(outcome, status="invalid", problems=error.problems, inputs=files.paths())
        except Exception as error:
            return replace(outcome, status="crashed", problems=[crash_in_words(error)], inputs=files.paths())
        # Only what the comparison uses is sent back.
        solid = report.solid() if self.wants_solid else None
        report = replace(report, figures={}, attachments=case_files(report.attachments), solid=partial(_same, solid))
        return outcome.with_report(report)

    def lost(self, status: str, message: str) -> VariantOutcome:
        values = {key: _as_typed(text) for key, text in self.varied.items()}
        condition = {CONDITION: self.condition} if self.condition and self.is_one_of_conditions else {}
        return VariantOutcome(
            self.number, self.name, self.case, values | condition, self.varied | condition, status, [message]
        )


def _same(value: Any) -> Any:
    return value


def _as_typed(text: str) -> Value:
    try:
        return float(text) if math.isfinite(float(text)) else text
    except ValueError:
        return text.strip("\"'")


def plan_variants(invocation: Invocation) -> list[Variant]:
    """Each case, in each condition that was asked for, with each combination of the varied keys."""
    variations = [parse_variation(option) for option in invocation.varied]
    keys = [variation.key for variation in variations]
    for key, count in Counter(keys).items():
        if count > 1:
            raise CaseError(f"--vary {key} is given twice; put all its values in one list")
    paths = list(dict.fromkeys(invocation.cases))
    runs = [(path, condition) for path in paths for condition in _conditions(invocation, path)]
    count = len(runs) * math.prod(len(variation.values) for variation in variations)
    if count > MOST_VARIANTS:
        raise CaseError(f"--vary makes {count} variants, over the limit of {MOST_VARIANTS}; vary fewer keys or values")
    cases = _short(paths, [case_name(path) for path in paths], [path.as_posix() for path in paths])
    names = _short(keys, [key.rpartition(".")[2] for key in keys], keys)
    variants = []
    combinations = product(*(variation.values for variation in variations))
    for number, ((path, condition), values) in enumerate(product(runs, combinations), 1):
        varied = dict(zip(keys, values, strict=True))
        parts = [f"{names[key]}={text}" for key, text in varied.items()]
        if invocation.has_all_conditions:
            parts.insert(0, str(condition))
        if len(paths) > 1 or not parts:
            parts.insert(0, cases[path])
        variant = Variant(
            number=number,
            name=", ".join(parts),
            case=cases[path],
            command=invocation.command,
            path=path,
            overrides=invocation.overrides,
            varied=varied,
            wants_solid=invocation.html and number == 1,
            propeller=invocation.propeller,
            condition=condition,
            is_one_of_conditions=invocation.has_all_conditions,
        )
        variants.append(variant)
    return variants


def _conditions(invocation: Invocation, path: Path) -> list[str | None]:
    """Their names are taken from the case's text. One that cannot be read is left to fail as a variant."""
    if not invocation.has_all_conditions:
        return [invocation.condition]
    with suppress(CaseError, KeyError, TypeError):
        document = read_document(CaseFiles(path))
        for assignment in invocation.overrides:
            document.override(assignment)
        conditions = document.root["ship"]["conditions"]
        if conditions and isinstance(conditions, dict):
            return [str(name) for name in conditions]
    return [DESIGN_CONDITION]


def _short(things: Sequence[Any], short: Sequence[str], full: Sequence[str]) -> dict[Any, str]:
    """The short name of each, unless another shares it."""
    counts = Counter(short)
    return {thing: own if counts[own] == 1 else whole for thing, own, whole in zip(things, short, full, strict=True)}
