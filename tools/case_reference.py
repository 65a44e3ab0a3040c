"""Writes docs/case-reference.md from the models that validate cases."""

from collections.abc import Iterator
from pathlib import Path
from typing import get_args

from pydantic.fields import FieldInfo

from propcli.case import limits, units
from propcli.case.schema.base import KeyGroup
from propcli.case.schema.case import case_model
from propcli.case.schema.fields import Parser
from propcli.case.wake.source import InflowOptions

PAGE = Path(__file__).parent.parent / "docs" / "case-reference.md"
INTRODUCTION = """# Case reference

Generated from the models by `make docs`. A command asks only for the keys that it uses, and an unknown key is an
error. [Case files and tables](files.md) explains TABLE; a column in brackets is optional.
"""


def default_of(field: FieldInfo) -> str:
    value = field.default
    if field.is_required():
        return "required"
    if field.default_factory or value in (None, "", (), [], {}):
        return ""
    text = f"{value:g}" if isinstance(value, float) else str(list(value) if isinstance(value, tuple) else value)
    return f"`{text.lower()}`"


def sections(group: type[KeyGroup], key: str, seen: set[type[KeyGroup]]) -> Iterator[str]:
    yield f"\n## {f'`{key}`' if key else 'Top level'}\n\n| Key | Value | Default | Meaning |\n|---|---|---|---|"
    inner = []
    for name, field in group.model_fields.items():
        parser = next((item for item in field.metadata if isinstance(item, Parser)), None)
        yield f"| `{name}` | {parser.describe() if parser else 'keys'} | {default_of(field)} | {field.description} |"
        kinds = (InflowOptions,) if name == "inflow" else (field.annotation, *get_args(field.annotation))
        for kind in kinds:
            is_documented_at_top = kind is InflowOptions and key
            if (
                not is_documented_at_top
                and isinstance(kind, type)
                and issubclass(kind, KeyGroup)
                and kind not in seen
                and name != "points"
            ):
                seen.add(kind)
                inner.append((kind, f"{key}.{name}".lstrip(".") + (".NAME" if name == "conditions" else "")))
    for kind, name in inner:
        yield from sections(kind, name, seen)


def page() -> str:
    lines = [INTRODUCTION.rstrip(), *sections(case_model(deferred=False), "", set())]
    lines.append("\n## Units\n\nA bare number is in the first unit.\n\n| Quantity | Units |\n|---|---|")
    lines += [f"| {q.name} | {', '.join(f'`{unit}`' for unit in q.units)} |" for q in units.QUANTITIES]
    lines.append("\n## Limits\n\nInput beyond these is refused at once, as is a grid that would not fit in memory.")
    lines.append("\n| Limit | At most |\n|---|---|")
    lines += [
        f"| {name.lower().replace('_', ' ')} | {value:,} |" for name, value in vars(limits).items() if name.isupper()
    ]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
