"""The variants that a command line asks for, and the running of one."""

import math
import traceback
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any

from propcli.case.files import CaseFiles
from propcli.case.outline import case_name
from propcli.case.variations import MOST_VARIANTS, parse_variation
from propcli.commands import Command
from propcli.errors import CaseError
from propcli.report.results import Value
from propcli.report.variants.outcome import Outcome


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
    timeout = None

    def prepare(self) -> None:
        """With no time limit, nothing need be loaded ahead."""

    def run(self) -> Outcome:
        from propcli.case.load import read_case

        files, outcome = CaseFiles(self.path), self.lost("ok", "")
        try:
            case = read_case(files, self.overrides, [f"{key}={text}" for key, text in self.varied.items()])
            outcome.values = {key: case.reading.numbers.get(key, given) for key, given in outcome.values.items()}
            report = self.command.run_in_worker(case)
        except CaseError as error:
            return replace(outcome, status="invalid", problems=error.problems, inputs=files.paths())
        except Exception:
            return replace(outcome, status="crashed", problems=[traceback.format_exc(limit=-3)], inputs=files.paths())
        # Only what the comparison uses is sent back.
        cases = {name: data for name, data in report.attachments.items() if name.endswith(".yaml")}
        solid = report.solid() if self.wants_solid else None
        report = replace(report, figures={}, attachments=cases, solid=partial(_same, solid))
        status = "failed" if report.failures else "ok"
        return replace(outcome, status=status, problems=report.failures, report=report, inputs=files.paths())

    def lost(self, status: str, message: str) -> Outcome:
        values = {key: _as_typed(text) for key, text in self.varied.items()}
        return Outcome(self.number, self.name, self.case, values, self.varied, status, [message])


def _same(value: Any) -> Any:
    return value


def _as_typed(text: str) -> Value:
    try:
        return float(text) if math.isfinite(float(text)) else text
    except ValueError:
        return text.strip("\"'")


def plan_variants(
    command: Command, paths: Sequence[Path], overrides: tuple[str, ...], options: Sequence[str], *, html: bool
) -> list[Variant]:
    variations = [parse_variation(option) for option in options]
    keys = [variation.key for variation in variations]
    if repeated := [key for key, count in Counter(keys).items() if count > 1]:
        raise CaseError(f"--vary {repeated[0]} is given twice; put all its values in one list")
    paths = list(dict.fromkeys(paths))
    if (count := len(paths) * math.prod(len(variation.values) for variation in variations)) > MOST_VARIANTS:
        raise CaseError(f"--vary makes {count} variants, over the limit of {MOST_VARIANTS}; vary fewer keys or values")
    cases = _short(paths, [case_name(path) for path in paths], [path.as_posix() for path in paths])
    names = _short(keys, [key.rpartition(".")[2] for key in keys], keys)
    variants = []
    combinations = product(*(variation.values for variation in variations))
    for number, (path, values) in enumerate(product(paths, combinations), 1):
        varied = dict(zip(keys, values, strict=True))
        parts = [cases[path]] * (len(paths) > 1 or not keys) + [f"{names[key]}={text}" for key, text in varied.items()]
        variants.append(
            Variant(number, ", ".join(parts), cases[path], command, path, overrides, varied, html and number == 1)
        )
    return variants


def _short(things: Sequence[Any], short: Sequence[str], full: Sequence[str]) -> dict[Any, str]:
    """The short name of each, unless another shares it."""
    counts = Counter(short)
    return {thing: own if counts[own] == 1 else whole for thing, own, whole in zip(things, short, full, strict=True)}
