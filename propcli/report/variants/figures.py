"""The variants' main plots overlaid, and their answers against what was varied."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.report.figure import COLOURS, Axes, Bars, Curve, Figure, Mark, Style
from propcli.report.report import Report
from propcli.report.results import Result, Value
from propcli.report.variants.outcome import VariantOutcome
from propcli.report.view import Overlay

MOST_ANSWERS = 6
STYLES: tuple[tuple[Style, Style], ...] = (("line", "points"), ("dashed", "open points"), ("dotted", "crosses"))


@dataclass
class VariantAnswers:
    """One line of the variants' answers, in SI."""

    label: str
    result: Result
    values: list[Value]
    errors: list[Value]
    ship: bool = False

    @property
    def is_number(self) -> bool:
        return not any(isinstance(value, str | bool) for value in self.values)

    @property
    def varies(self) -> bool:
        known = [value for value in self.values if value is not None]
        if self.is_number:
            return not np.allclose(np.array(known, dtype=float), float(known[0]), rtol=1e-6, atol=0)
        return len(set(known)) > 1

    def repeats(self, outcomes: Sequence[VariantOutcome]) -> bool:
        """Whether it is only one of the varied keys again."""
        pairs = [(value, each.values) for value, each in zip(self.values, outcomes, strict=True) if value is not None]
        return any(
            key.endswith(f".{self.result.name}") and all(v == own[key] for v, own in pairs) for key in pairs[0][1]
        )


def variant_figures(
    outcomes: Sequence[VariantOutcome], answers: Sequence[VariantAnswers], merged: Report
) -> dict[str, Figure]:
    solved = [outcome for outcome in outcomes if outcome.report]
    picked = np.unique(np.linspace(0, len(solved) - 1, COLOURS).round().astype(int))
    colours = {solved[index].name: colour for colour, index in enumerate(picked)}
    figures = {}
    changing = [answer for answer in answers if answer.is_number and answer.varies and not answer.repeats(outcomes)]
    if changing:
        axes = [
            _answer_axes(outcomes, answer, colours, merged, labelled=answer is changing[0])
            for answer in changing[:MOST_ANSWERS]
        ]
        figures["variants"] = Figure("The answers", axes, columns=2 if len(axes) == 4 else 3)
    overlays = {
        each.table: each
        for own in (outcome.report for outcome in reversed(solved) if outcome.report)
        for each in own.view.overlays
        if each.rows(own.tables)
    }
    for table, overlay in overlays.items():
        if len(merged.tables.get(table, ())) > len(solved):
            figures[table] = _overlaid(solved, overlay, colours, merged)
    return figures


def _in_units(values: Sequence[Value], result: Result, ship: bool, label: str = "") -> tuple[Array, str]:
    """The values as people read them, and their axis' label."""
    unit, size = result.quantity.unit_for(ship or result.is_full_scale)
    label = label or result.column_heading
    return np.array(values, dtype=float) / size, f"{label} [{unit}]" if unit else label


def _overlaid(solved: Sequence[VariantOutcome], overlay: Overlay, colours: dict[str, int], merged: Report) -> Figure:
    across, *names = overlay.columns
    ship = overlay.table in merged.ship_tables
    results = {name: merged.results.of(name, overlay.table) for name in overlay.columns}
    marks: dict[str, list[Mark]] = {name: [] for name in names}
    for outcome in sorted(solved, key=lambda each: each.name in colours):  # the grey ones lie below
        assert outcome.report is not None
        own = next((each for each in outcome.report.view.overlays if each.table == overlay.table), overlay)
        rows = own.rows(outcome.report.tables)
        colour = colours.get(outcome.name)
        label = "the others" if colour is None else outcome.name
        for index, part in enumerate(dict.fromkeys(row.get(overlay.split) for row in rows)):
            kept = [row for row in rows if row.get(overlay.split) == part]
            x = _in_units([row[across] for row in kept], results[across], ship)[0]
            order = np.argsort(x)
            lines, points = STYLES[index % len(STYLES)]
            style: Style = ("hairline" if colour is None else lines) if overlay.joined else points
            for name in names:
                y = _in_units([row.get(name) for row in kept], results[name], ship)[0]
                key = f"{label}, {part}" if part and colour is not None else label
                if name != names[0]:
                    key = ""  # the first axes' legend serves them all
                marks[name].append(Curve(x[order], y[order], key, colour, style))
    axes = [
        Axes(_in_units([], results[across], ship)[1], _in_units([], results[name], ship)[1], marks[name])
        for name in names
    ]
    return Figure(overlay.title, axes, columns=3 if len(axes) == 3 else 2)


def _answer_axes(
    outcomes: Sequence[VariantOutcome],
    answer: VariantAnswers,
    colours: dict[str, int],
    merged: Report,
    *,
    labelled: bool,
) -> Axes:
    """Against the numeric key with the most values, with a curve for each combination of the others."""
    y, y_label = _in_units(answer.values, answer.result, answer.ship, answer.label)
    numeric = [
        key
        for key in outcomes[0].values
        if all(isinstance(each.values[key], int | float) for each in outcomes if each.report)
    ]
    if not numeric:
        bars: list[Mark] = [
            Bars([each.number], [value], each.name if labelled and each.name in colours else "", colours.get(each.name))
            for each, value in zip(outcomes, y, strict=True)
        ]
        return Axes("Variant", y_label, bars)
    key = max(numeric, key=lambda name: len({each.typed[name] for each in outcomes}))
    values = [each.values[key] if each.report else math.nan for each in outcomes]
    x, x_label = _in_units(values, merged.results.of(key, "variants"), "variants" in merged.ship_tables, key)
    several = len({each.case for each in outcomes}) > 1

    def other_settings(outcome: VariantOutcome) -> str:
        parts = [outcome.case] if several else []
        parts += [f"{name.rpartition('.')[2]}={text}" for name, text in outcome.typed.items() if name != key]
        return ", ".join(parts)

    others = np.array([other_settings(each) for each in outcomes])
    curves: list[Mark] = []
    for index, name in enumerate(dict.fromkeys(others[np.isfinite(y)].tolist())):
        own = np.flatnonzero(others == name)
        own = own[np.argsort(x[own])]
        colour = index if index < COLOURS else None
        label = (name if colour is not None else "the others") * labelled
        curves.append(Curve(x[own], y[own], label, colour, "joined points"))
    return Axes(x_label, y_label, curves)
