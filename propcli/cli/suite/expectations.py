"""The values that a case says it should give."""

import math
from collections.abc import Iterator, Sequence

from propcli.case.schema.checks import ExpectationKeys
from propcli.case.text import suggestion
from propcli.cli.suite.job import Analysis
from propcli.report.results import Row, Value


def unmet(expectations: Sequence[ExpectationKeys], analyses: Sequence[Analysis]) -> Iterator[str]:
    for expected in expectations:
        label = "expect " + ".".join(filter(None, (expected.table, expected.name)))
        label += "".join(f", {column} = {value}" for column, value in expected.where.items())
        try:
            values = _values(expected, analyses)
        except LookupError as error:
            yield f"{label}: {error}"
            continue
        allowed = expected.tolerance.around(expected.value)
        for value in values:
            if not isinstance(value, int | float) or abs(value - expected.value) > allowed:
                yield f"{label}: is {_in_words(value)}, not {expected.value:g} ± {allowed:.3g}"


def _in_words(value: Value) -> str:
    if value is None:
        return "undefined"
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def _values(expected: ExpectationKeys, analyses: Sequence[Analysis]) -> list[Value]:
    chosen = [analysis for analysis in analyses if expected.analysis in (None, analysis.command)]
    if len(chosen) != 1:
        raise LookupError(f"give `analysis` as one of this case's: {', '.join(each.command for each in analyses)}")
    tables = chosen[0].tables
    if expected.table and expected.table not in tables:
        raise LookupError(f"there is no such table; {suggestion(expected.table, tables)}")
    rows: list[Row] = tables[expected.table] if expected.table else [chosen[0].summary]
    for name in (expected.name, *expected.where):
        if name not in rows[0]:
            raise LookupError(f"there is no {name}; {suggestion(name, rows[0])}")
    rows = [row for row in rows if all(_matches(row[column], text) for column, text in expected.where.items())]
    if not rows:
        raise LookupError("no row matches; check `where`")
    return [row[expected.name] for row in rows]


def _matches(value: Value, text: str) -> bool:
    try:
        return math.isclose(float(text), value, rel_tol=1e-6) if isinstance(value, int | float) else value == text
    except ValueError:
        return str(value).casefold() == text.casefold()
