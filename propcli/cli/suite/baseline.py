"""A case's recorded results, and what has moved from them."""

import json
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from propcli.cli.suite.job import Analysis
from propcli.commands import COMMANDS
from propcli.errors import CaseError
from propcli.report.files.seal import BLANK_SEAL, is_intact, sealed
from propcli.report.files.transaction import Standing, write_file
from propcli.report.results import Value
from propcli.version import VERSION

FORMAT = 1
NOISE = 1e-9
RECORDED_FIGURES = 8


@dataclass(frozen=True)
class Baseline:
    version: str
    analyses: dict[str, dict[str, list[Value]]]


def baseline_path(case: Path) -> Path:
    return case.with_name(f"{case.stem if case.suffix == '.yaml' else case.name}.baseline.json")


def _columns(analysis: Analysis) -> dict[str, list[Value]]:
    """By `name` for the summary, and by `table.column`."""
    repeatable = COMMANDS[analysis.command].repeatable
    if repeatable:
        return {name: [analysis.summary.get(name)] for name in repeatable}
    columns = {name: [value] for name, value in analysis.summary.items()}
    for table, rows in analysis.tables.items():
        columns |= {f"{table}.{name}": [row[name] for row in rows] for name in rows[0] if name != "note"}
    return columns


def _rounded(value: Value) -> Value:
    return float(f"{value:.{RECORDED_FIGURES}g}") if isinstance(value, float) else value


def record(path: Path, analyses: Sequence[Analysis]) -> list[Path]:
    """Saves the baseline, and gives the new name of the old one if that had been edited."""
    blocks = []
    for analysis in analyses:
        # One column to a line, so that a change reads well in a diff.
        lines = [
            f"  {json.dumps(name)}: {json.dumps(list(map(_rounded, values)))}"
            for name, values in _columns(analysis).items()
        ]
        blocks.append(f' "{analysis.command}": {{\n' + ",\n".join(lines) + "\n }")
    head = f'{{"format": {FORMAT}, "version": "{VERSION}", "seal": "{BLANK_SEAL}", "analyses": {{\n'
    text = head + ",\n".join(blocks) + "\n}}\n"
    return write_file(path, sealed(text.encode()), _judge_baseline, "rename the case")


def _judge_baseline(_: str, data: bytes) -> Standing:
    """Those of 0.1.0 and 0.2.0 have no seal, and so are kept."""
    if is_intact(data):
        return Standing.UNCHANGED
    return Standing.WORTH_KEEPING if re.match(rb'\W*"(format|analyses)"', data) else Standing.FOREIGN


def read(path: Path) -> Baseline:
    try:
        stored = json.loads(path.read_bytes())
        if stored["format"] > FORMAT:
            raise CaseError(
                f"{path}: is in format {stored['format']}, and this propcli reads {FORMAT}; upgrade propcli"
            )
        analyses = {
            command: {name: [*values] for name, values in each.items()} for command, each in stored["analyses"].items()
        }
    except CaseError:
        raise
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        raise CaseError(f"{path}: is not a readable baseline ({error}); restore it, or use --record") from None
    return Baseline(str(stored.get("version")), analyses)


def moved(baseline: Baseline, analyses: Sequence[Analysis], tolerance: float) -> list[str]:
    """The largest first. A result that the baseline does not have, as a later version may add, has not moved."""
    stored = baseline.analyses
    now = {analysis.command: _columns(analysis) for analysis in analyses}
    changes = []
    for command in dict.fromkeys([*stored, *now]):
        if not stored.get(command) or command not in now:
            where = "case" if command in now else "baseline"
            changes.append((math.inf, f"{command} is in the {where} only; use --record if that is meant"))
            continue
        allowed = max(tolerance, COMMANDS[command].repeatable_within)
        for name, was in stored[command].items():
            if name.endswith("eta0"):
                was = _at_zero_thrust(was, now[command].get(name) or [])
            change = _change(was, now[command].get(name), allowed)
            if change:
                changes.append((change[0], f"{command} {name}{change[1]}"))
    return [text for _, text in sorted(changes, key=lambda change: -change[0])]


def _at_zero_thrust(was: list[Value], now: list[Value]) -> list[Value]:
    """There, 0.1.0 recorded an efficiency of 0 or none, by the sign of its round-off."""
    return [0.0 if old is None and now[row : row + 1] == [0.0] else old for row, old in enumerate(was)]


def _change(was: list[Value], now: list[Value] | None, tolerance: float) -> tuple[float, str] | None:
    """Its size, over the largest value in the column, and its words."""
    if now is None:
        return math.inf, ": is gone"
    if len(now) != len(was):
        return math.inf, f": had {len(was)} rows, now {len(now)}"
    size = max((abs(value) for value in was if isinstance(value, float)), default=0.0)

    def distance(old: Any, new: Any) -> float:
        if isinstance(old, float) and isinstance(new, float):
            return abs(new - old)
        return 0.0 if old == new else math.inf

    distances = list(map(distance, was, now))
    rows = [row for row, apart in enumerate(distances) if not apart <= tolerance * size + NOISE]
    if not rows:
        return None
    worst = max(rows, key=distances.__getitem__)
    old, new = (f"{value:.6g}" if isinstance(value, float) else json.dumps(value) for value in (was[worst], now[worst]))
    where = f", {len(rows)} of {len(was)} rows, most in row {worst + 1}" if len(was) > 1 else ""
    return distances[worst] / (size or NOISE), f"{where}: was {old}, now {new}"
