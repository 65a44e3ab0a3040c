"""Which column is read for each quantity, and what is to be said of those that are not."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress

import numpy as np

from propcli.basics.array import Array
from propcli.case.tables.cells import parse_cells
from propcli.case.tables.columns import LABEL, TableColumn, folded, peeled
from propcli.case.tables.kind import TableKind
from propcli.case.tables.texts import TextColumn
from propcli.case.text import closest, quoted
from propcli.case.units import RATIO, VELOCITY, DecimalMark, is_unit

ROUNDING = 0.0025  # of a column's largest value: two columns that are closer are the same readings
CLOSE = 0.01
RIVALRY = 0.12  # an unused column that keeps this close to a used one may be the same quantity
SAMPLE = 2000


def candidates(texts: Sequence[TextColumn], kind: TableKind) -> dict[str, list[TextColumn]]:
    """By column, the best of the headings that name it. One in another quantity's unit is something else."""
    best: dict[str, list[TextColumn]] = {}
    for column in kind.columns:
        ranks = [(_rank(text), text) for text in texts if text.heading and text.heading.column is column]
        if not ranks:
            continue
        top = min(rank for rank, _ in ranks)
        others = [name for name in column.instead_of if name in best]
        if not others or (not any(top) and all(_is_doubtful(best[name][0]) for name in others)):
            best = {name: found for name, found in best.items() if name not in others}
            best[column.name] = [text for rank, text in ranks if rank == top]
    return best


def _is_doubtful(text: TextColumn) -> bool:
    return text.heading is not None and text.heading.column.is_weakly(text.heading.stem)


def _rank(text: TextColumn) -> tuple[bool, bool]:
    heading = text.heading
    assert heading is not None
    return not heading.fits and is_unit(heading.unit), bool(heading.label) or heading.column.is_weakly(heading.stem)


def settle(
    place: str,
    column: TableColumn,
    rivals: Sequence[tuple[TextColumn, Array]],
    problems: list[str],
    warnings: list[str],
) -> int:
    """Which of the columns that all name one quantity to read."""
    exact = [i for i, (text, _) in enumerate(rivals) if text.heading and text.heading.stem == column.name]
    chosen = exact[0] if exact else 0
    gap = max(_gap(rivals[chosen][1], values) for _, values in rivals)
    labelled = any(text.heading and text.heading.label for text, _ in rivals)
    if gap <= (1e-9 if labelled else ROUNDING):
        return chosen
    titles = [text.title for text, _ in rivals]
    both = f"{place}: {' and '.join(map(quoted, titles))} both give {column.name}, and differ"
    remedy = _choosing(column, titles[chosen - 1]) if len(set(titles)) > 1 else "rename one, or pick a `range`"
    if labelled or (gap > CLOSE and not (len(column.name) == len(exact) == 1)):
        problems.append(f"{both}; {remedy}")
    else:
        warnings.append(f"{both} by up to {gap:.1%}; {quoted(titles[chosen])} is read. To be sure, {remedy}")
    return chosen


def _choosing(column: TableColumn, title: str) -> str:
    return f"choose with `columns: {{{column.name}: {quoted(title)}}}`"


def _gap(first: Array, second: Array) -> float:
    if len(first) != len(second) or (np.isnan(first) != np.isnan(second)).any():
        return np.inf
    return float(
        np.nan_to_num(np.abs(first - second)).max(initial=0) / (np.nan_to_num(np.abs(first)).max(initial=0) or 1)
    )


def check_names(
    place: str, texts: Sequence[TextColumn], present: Sequence[str], kind: TableKind, warnings: list[str]
) -> list[str]:
    """The problems of missing columns. Warns of a heading that may be a misspelling."""
    stood_for = {name for column in kind.columns if column.name in present for name in column.instead_of}
    absent = [c for c in kind.columns if c.name not in {*present, *stood_for} and not (c.instead_of or c.lenient)]
    spellings = {spelt: column.name for column in absent for spelt in column.spellings}
    lookalikes = {}
    missing = kind.missing(present)
    problems = []
    for title in (text.title for text in texts if not (text.heading or text.ignored) and text.title):
        stem = folded(peeled(title)[0])
        starts = (spelt for spelt in spellings if len(spelt) > 3 and stem.startswith(spelt))
        shuffled = (spelt for spelt in spellings if sorted(spelt) == sorted(stem))
        meant = closest(stem, spellings, 0.72) or next(starts, None) or next(shuffled, None)
        if meant:
            lookalikes[spellings[meant]] = title
    if missing:
        hints = [f"is {quoted(lookalikes[column.name])} meant?" for column in missing if column.name in lookalikes]
        hint = " ".join(hints) or f"it has {', '.join(text.title for text in texts[:20] if text.title)}."
        names = " or ".join(column.name for column in missing)
        problems.append(f"{place}: there is no column {names}; {hint} Rename or add it, or use `columns`")
    for name, title in lookalikes.items() if not missing else ():
        if not any(re.search(suspect.pattern, title, re.IGNORECASE) for suspect in kind.suspects):
            warnings.append(
                f'{place}: the column {quoted(title)} is ignored; did you mean "{name}"? If not, list it under `ignore`'
            )
    return problems


def about_unused(
    place: str,
    unused: Sequence[TextColumn],
    used: Mapping[str, tuple[TextColumn, Array]],
    kind: TableKind,
    decimal: DecimalMark | None,
) -> list[str]:
    """Warnings of columns that were passed over, but look as if they mattered."""
    warnings = []
    chosen = {name for name, (text, _) in used.items() if text.heading and text.heading.chosen}
    for text in unused:
        settled = {*used, *(f"chosen {name}" for name in chosen)}
        suspects = (each for each in kind.suspects if not settled & set(each.settled_by))
        suspect = next((each for each in suspects if re.search(each.pattern, text.title, re.IGNORECASE)), None)
        values = np.nan_to_num(_sampled(text, None, decimal)) if suspect else np.zeros(1)
        # A velocity that is the same everywhere, and no small one, is the ship's.
        if suspect and values.any() and (np.ptp(values) or values[0] < 0.5 or "vx" not in used):
            warnings.append(
                f"{place}: the column {quoted(text.title)} looks like {suspect.meaning}, and is not used; "
                f"{suspect.remedy.replace('TITLE', quoted(text.title))}, or else list it under `ignore`"
            )
            continue
        for name, (ours, values) in used.items():
            column = ours.heading.column if ours.heading else None
            is_another = text.heading is not None and text.heading.column is not column
            if column and name not in chosen and not is_another and _is_related(text.title, column):
                gap = _gap(values[:SAMPLE], _sampled(text, column, decimal))
                if ROUNDING < gap < RIVALRY:
                    warnings.append(
                        f"{place}: {quoted(ours.title)} is read as {name}, but {quoted(text.title)} could be that "
                        f"too, and differs by up to {gap:.1%}; {_choosing(column, text.title)}"
                    )
    return warnings


def _is_related(title: str, column: TableColumn) -> bool:
    stem, brackets = peeled(title)
    if column.text or column.lenient or column.quantity is VELOCITY:
        return False
    words = [folded(word) for word in re.split(r"[\s_.]+", stem)]
    by_unit = column.quantity is not RATIO and any(column.quantity.find(each) for each in brackets)
    labelled = any(folded(stem).startswith(s) and LABEL.fullmatch(folded(stem)[len(s) :]) for s in column.spellings)
    return by_unit or labelled or any(word in column.spellings for word in (*words, "".join(words[:2])))


def _sampled(text: TextColumn, column: TableColumn | None, decimal: DecimalMark | None) -> Array:
    cells = text.cells()[:SAMPLE]
    quantity = column.quantity if column else RATIO
    unit = next((each for each in peeled(text.title)[1] if column and is_unit(each)), "")
    with suppress(ValueError):
        return parse_cells(cells, text.places, "", quantity, unit, decimal, [], blanks=True)
    return np.full(len(cells), np.nan)
