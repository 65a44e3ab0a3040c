"""Writes docs/results-reference.md from the results that each command declares."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from propcli.commands import COMMANDS
from propcli.report.quantities import FLAG, SHARE, TEXT
from propcli.report.results import Result

PAGE = Path(__file__).parent.parent / "docs" / "results-reference.md"
INTRODUCTION = """# Results reference

Generated from the commands' declarations by `make docs`. These are the names in `summary` and the columns of each
table, in the units of the CSV and JSON files. A result is there only where the case allows it, and a new column goes
at the end of its table.
"""
KINDS = {TEXT: "text", FLAG: "true or false", SHARE: "fraction"}


def rows(results: Sequence[Result]) -> Iterator[str]:
    yield "| Name | Unit | Meaning |\n|---|---|---|"
    for result in results:
        further = f" Further ones are `{result.name}_2` and so on." if result.is_numbered else ""
        yield f"| `{result.name}` | {KINDS.get(result.quantity, result.quantity.unit)} | {result.meaning}{further} |"


def page() -> str:
    lines = [INTRODUCTION.rstrip()]
    for command in COMMANDS.values():
        lines += [f"\n## `{command.name}`\n\n### Summary\n", *rows(command.results.summary)]
        for name, table in command.results.tables.items():
            lines += [f"\n### Table `{name}`\n\n{table.meaning}\n", *rows(table.columns)]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
