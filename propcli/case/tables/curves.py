"""Signs that a table is not one smooth curve: a point far off it, or a second curve mixed in."""

import numpy as np

from propcli.basics.array import Array
from propcli.case.tables.table import Table

MOST_STRAYS = 3
SMOOTHED = 0.25  # leaving a stray out brings its neighbours' bends down to this share
FEWEST_POINTS = 5
PICK_ONE = "keep one to a file, or pick it with `rows`"


def strays(table: Table, name: str, x: Array, y: Array, tolerance: float, *, ends: bool = True) -> list[str]:
    """Warnings of points further than `tolerance` from the line through their neighbours, which agree without them."""
    kept = np.flatnonzero(np.isfinite(x + y))
    found = list[int]()
    kept = kept[np.argsort(x[kept], kind="stable")]
    while len(kept) >= FEWEST_POINTS and len(found) < MOST_STRAYS:
        bends = _bends(x[kept], y[kept])
        worst = int(np.argmax(bends))
        after = {
            point: _bends(x[rest], y[rest])[point - 1 : point + 1].max()
            if 0 < point < len(kept) - 1
            else _bends(x[rest], y[rest])[1 if point == 0 else -2]
            for point in range(max(worst - 1, 0), min(worst + 2, len(kept)))
            if ends or 0 < point < len(kept) - 1
            for rest in [np.delete(kept, point)]
        }
        point = min(after, key=lambda each: after[each])
        if bends[worst] <= tolerance or after[point] > SMOOTHED * bends[worst]:
            break
        found.append(kept[point])
        kept = np.delete(kept, point)
    return [
        f"{table.places[row]}: {name} is {table[name][row]:.4g}, far off the curve through the rows round it; "
        "correct it, or start the row with #"
        for row in sorted(found)
    ]


def _bends(x: Array, y: Array) -> Array:
    """Each point's distance from the line between its neighbours; none for the ends."""
    span = x[2:] - x[:-2]
    share = np.divide(x[1:-1] - x[:-2], span, out=np.full_like(span, 0.5), where=span > 0)
    return np.pad(np.abs(y[1:-1] - y[:-2] - share * (y[2:] - y[:-2])), 1)


def second_curve(table: Table, x: Array, y: Array) -> tuple[int, float]:
    """The row at which a second curve over the same x starts, and its usual distance from the first; or 0 and 0.

    One starts with a new block, where x turns back, or where values of x come again.
    """
    steps = np.sign(np.diff(x))
    moving = np.flatnonzero(steps)
    turns = moving[steps[moving] != steps[moving[:1]]] + 1
    starts = np.flatnonzero(np.diff(table.blocks)) + 1 if table.blocks is not None else turns[:0]
    first_seen = np.unique(x, return_index=True)[1]
    splits = [np.arange(len(x)) >= start for start in (*starts[:20], *turns[:1])]
    best = 0, 0.0
    for later in [*splits, ~np.isin(np.arange(len(x)), first_seen)]:
        order = np.argsort(x[~later])
        gaps = np.abs(y[later] - np.interp(x[later], x[~later][order], y[~later][order], np.nan, np.nan))
        # A sparse first part would make the curve's own bend look like a gap.
        bend = np.median(_bends(x[~later][order], y[~later][order])) if (~later).sum() > 2 else np.inf
        if np.isfinite(gaps).sum() > 1:
            best = max(
                best, (int(np.argmax(later)), max(float(np.nanmedian(gaps) - bend), 0)), key=lambda pair: pair[1]
            )
    return best


def conflicts(keys: Array, values: Array, tolerance: float) -> Array:
    """The rows that repeat an earlier one's `keys`, with `values` (rows, ...) further from it than `tolerance`."""
    _, first, group = np.unique(keys, return_index=True, return_inverse=True)
    apart = np.abs(values - values[first[group]]).reshape(len(keys), -1)
    return np.flatnonzero(np.nan_to_num(apart).max(axis=1) > tolerance)
