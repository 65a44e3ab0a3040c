"""`--vary key.path=LIST`, as the values that it stands for."""

import re
from dataclasses import dataclass
from decimal import Decimal

import yaml

from propcli.case.text import quoted
from propcli.errors import CaseError

MOST_VARIANTS = 2000
RANGE_KEYS = ("from", "to", "step")
AMOUNT = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?)\s*([^\d\s.,].*)?")
FORMS = 'write it as "key.path=[0.8, 0.9]" or "key.path={from: 0.8, to: 1.2, step: 0.1}", in quotes'


@dataclass(frozen=True)
class Variation:
    """Each value is YAML text, as for `--set`."""

    key: str
    values: tuple[str, ...]


def parse_variation(option: str) -> Variation:
    key, equals, text = (part.strip() for part in option.partition("="))
    try:
        if not (equals and text and all(key.split("."))):
            raise ValueError(f"names no key and values; {FORMS}")
        text = text if text[0] in "[{" else f"[{text}]"
        node = yaml.compose(text, yaml.BaseLoader)
        if isinstance(node, yaml.MappingNode):
            values = _range({str(name.value): str(item.value) for name, item in node.value})
        else:
            assert node is not None
            values = [text[item.start_mark.index : item.end_mark.index] for item in node.value]
        if not values:
            raise ValueError(f"has no values; {FORMS}")
    except (yaml.YAMLError, RecursionError):
        raise CaseError(f"--vary {quoted(option)}: is not valid YAML; {FORMS}") from None
    except ValueError as error:
        raise CaseError(f"--vary {quoted(option)}: {error}") from None
    return Variation(key, tuple(dict.fromkeys(values)))


def _range(given: dict[str, str]) -> list[str]:
    """In decimals, so that steps of 0.1 land on the last value."""
    matches = [AMOUNT.fullmatch(given.get(name, "").strip()) for name in RANGE_KEYS]
    amounts = [match for match in matches if match]
    if len(amounts) != len(RANGE_KEYS) or len(given) != len(RANGE_KEYS):
        raise ValueError(f"a range needs just the numbers from, to and step, with a space after each colon; {FORMS}")
    units = {match[2] or "" for match in amounts}
    if len(units) > 1:
        raise ValueError("from, to and step have different units; give all three the same")
    start, end, step = (Decimal(match[1]) for match in amounts)
    if not step:
        raise ValueError("the step is 0; give a larger one")
    step = abs(step) if end >= start else -abs(step)
    count = int((end - start) / step) + 1
    if count > MOST_VARIANTS:
        raise ValueError(f"makes {count} variants, over the limit of {MOST_VARIANTS}; take a larger step")
    unit = units.pop()
    return [f"{start + index * step:f} {unit}".strip() for index in range(count)]
