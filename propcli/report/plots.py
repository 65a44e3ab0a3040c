"""Draws a Figure with Matplotlib."""

import io
import math
import textwrap
import warnings
import zlib
from collections.abc import Iterable
from typing import Any

import matplotlib
import matplotlib.axes
import matplotlib.figure
import numpy as np
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import ScaledTranslation

from propcli.report.figure import Arrows, Axes, Band, Bars, Contours, Curve, Figure, Mark, Note, Shape
from propcli.report.fonts import fonts_for

# Okabe and Ito's colours, which stay apart for colour-blind readers.
PALETTE = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
GREY = "#777777"
MARKERS = "os^Dv<>ph*PX"
STYLES: dict[str, dict[str, Any]] = {
    "line": {},
    "dashed": {"linestyle": "--"},
    "dotted": {"linestyle": ":", "linewidth": 1},
    "hairline": {"linewidth": 0.3},
    "points": {"linestyle": "", "marker": "o"},
    "open points": {"linestyle": "", "marker": "o", "markerfacecolor": "white"},
    "crosses": {"linestyle": "", "marker": "x", "markersize": 9},
    "joined points": {"marker": "o", "markersize": 3},
}
SETTINGS: dict[Any, Any] = {
    "text.parse_math": False,  # users' text stays text
    "text.usetex": False,
    "text.hinting": "no_hinting",
    "figure.autolayout": False,
    "figure.constrained_layout.h_pad": 0.06,
    "figure.constrained_layout.w_pad": 0.1,
    "axes.formatter.useoffset": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 10,
    "axes.titley": 1.0,
    "axes.formatter.limits": (-3, 5),
    "legend.frameon": False,
    "legend.borderaxespad": 0,
    "font.size": 9.5,
    "legend.fontsize": 8,
    "lines.markersize": 5,
    "svg.hashsalt": "propcli",
}
FORMAT_OPTIONS: dict[str, dict[str, Any]] = {"png": {"pil_kwargs": {"compress_level": 1, "compress_type": zlib.Z_RLE}}}
LONGEST_TITLE = 200
LONGEST_LABEL = 60
HEADING_LINES = 2
TITLE_CHARACTERS = 10  # to an inch
FOOTNOTE_CHARACTERS = 16
# Sizes in inches. Matplotlib's constrained layout shares them out.
USUAL_AXES = (4.8, 3.8)
WIDE_AXES = (7.2, 4.8)
STACKED_HEIGHT = 3.3
TEXT_LINE = 0.2
LEGEND_DROP = 0.5
LEGEND_HANDLE = 0.55
LEGEND_CHARACTER = 0.068


class _VisibleTicks(MaxNLocator):
    """Without the tick beyond each end, which takes as long to make as one that is drawn."""

    def tick_values(self, vmin: float, vmax: float) -> Any:
        ticks = np.asarray(super().tick_values(vmin, vmax))
        slack = 1e-9 * abs(vmax - vmin)
        return ticks[(ticks >= min(vmin, vmax) - slack) & (ticks <= max(vmin, vmax) + slack)]


def draw(figure: Figure, case_title: str, file_format: str, dpi: int = 120) -> bytes:
    """The figure as a file of this format."""
    families = fonts_for(_words(figure, case_title))[0]
    with matplotlib.rc_context(SETTINGS | {"font.family": families}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # see undrawable()
        stream = io.BytesIO()
        canvas_of(figure, case_title).savefig(
            stream, format=file_format, dpi=dpi, **FORMAT_OPTIONS.get(file_format, {})
        )
    return stream.getvalue()


def canvas_of(figure: Figure, case_title: str) -> matplotlib.figure.Figure:
    """Legends stand below their axes, so that they cover no curve. A figure's only legend serves all its axes."""
    columns = min(figure.columns, len(figure.axes))
    rows = math.ceil(len(figure.axes) / columns)
    width, height = WIDE_AXES if columns == 1 and not figure.compact else USUAL_AXES
    if rows > 1:
        height = STACKED_HEIGHT
    labels = [_labels(axes) for axes in figure.axes]
    if len({tuple(own) for own in labels if own}) == 1 and columns > 1:
        first = next(index for index, own in enumerate(labels) if own)
        labels = [own if index == first else [] for index, own in enumerate(labels)]
    is_shared = sum(map(bool, labels)) == 1 and columns > 1
    legend_columns = [_legend_columns(own, width * columns if is_shared else width) for own in labels]
    legend_lines = [math.ceil(len(own) / count) for own, count in zip(labels, legend_columns, strict=True)]
    text_lines = HEADING_LINES + sum(max(legend_lines[row * columns : (row + 1) * columns]) for row in range(rows))
    size = (width * columns, height * rows + TEXT_LINE * text_lines)

    canvas = matplotlib.figure.Figure(figsize=size, layout="constrained")
    titles = [textwrap.shorten(title, LONGEST_TITLE) for title in (case_title, figure.title) if title]
    # Matplotlib's own wrapping would read a user's dollar signs as mathematics.
    canvas.suptitle("\n".join(textwrap.fill(title, int(TITLE_CHARACTERS * size[0])) for title in titles), fontsize=11)
    if figure.footnote:
        canvas.supxlabel(
            textwrap.fill(figure.footnote, int(FOOTNOTE_CHARACTERS * size[0])), fontsize=7.5, color="#444444"
        )
    body = canvas.add_subfigure(canvas.add_gridspec()[0])
    grid = body.add_gridspec(rows, columns)
    for index, (axes, own, count) in enumerate(zip(figure.axes, labels, legend_columns, strict=True)):
        target = body.add_subplot(grid[index])
        drawn = _draw_axes(target, axes)
        # With the handles given, a name may start with an underscore.
        handles = [drawn[label] for label in own]
        if own and is_shared:
            body.legend(handles, own, ncols=count, loc="outside lower center")
        elif own:
            below = target.transAxes + ScaledTranslation(0, -LEGEND_DROP, canvas.dpi_scale_trans)
            target.legend(handles, own, ncols=count, loc="upper center", bbox_to_anchor=(0.5, 0), bbox_transform=below)
    return canvas


def _legend_columns(labels: list[str], width: float) -> int:
    """How many entries fit side by side in this many inches, less the axis' own labels."""
    longest = max(map(len, labels), default=0)
    fitting = int((width - 1) / (LEGEND_HANDLE + LEGEND_CHARACTER * longest))
    return max(min(fitting, len(labels)), 1)


def undrawable(figures: Iterable[Figure], case_title: str) -> str:
    """The characters that no installed font has."""
    return fonts_for("".join(_words(figure, case_title) for figure in figures))[1]


def _words(figure: Figure, case_title: str) -> str:
    notes = (mark.text for axes in figure.axes for mark in axes.marks if isinstance(mark, Note))
    on_axes = (text for axes in figure.axes for text in (axes.title, axes.x_label, axes.y_label, *_labels(axes)))
    return "".join([case_title, figure.title, figure.footnote, *on_axes, *notes])


def _label(mark: Mark) -> str:
    label = mark.label if isinstance(mark, Curve | Band | Bars | Shape) else ""
    return label if len(label) <= LONGEST_LABEL else label[: LONGEST_LABEL - 1] + "…"


def _labels(axes: Axes) -> list[str]:
    return list(dict.fromkeys(filter(None, map(_label, axes.marks))))


def _draw_axes(target: matplotlib.axes.Axes, axes: Axes) -> dict[str, Any]:
    """Gives what was drawn, by its label."""
    drawn: dict[str, Any] = {}
    for mark in axes.marks:
        drawn.setdefault(_label(mark), _draw_mark(target, mark))
    target.set(xlabel=axes.x_label, ylabel=axes.y_label, title=axes.title)
    for axis in (target.xaxis, target.yaxis):
        axis.set_major_locator(_VisibleTicks(6, steps=[1, 2, 2.5, 5, 10]))
    bars = [mark for mark in axes.marks if isinstance(mark, Bars)]
    named = {x: name for mark in bars for x, name in zip(np.ravel(mark.x), mark.names, strict=False)}
    if named:
        target.set_xticks(list(named), list(named.values()), fontsize=8)
    elif bars:
        target.xaxis.set_major_locator(MaxNLocator(14, integer=True, min_n_ticks=1))
    if axes.y_limits != (None, None):
        target.set_ylim(*axes.y_limits)
    if axes.equal:
        target.set_aspect("equal", adjustable="box" if any(isinstance(m, Contours) for m in axes.marks) else "datalim")
    else:
        target.grid(alpha=0.25, axis="y" if bars else "both")
    if axes.y_down:
        target.invert_yaxis()
    return drawn


def _colour(index: int | None) -> str:
    return GREY if index is None else PALETTE[index % len(PALETTE)]


def _options(curve: Curve, style: str) -> dict[str, Any]:
    """Each round of the palette has its own marker and dash, so that no two series look alike."""
    options = dict(STYLES[style])
    round_of_palette = (curve.colour or 0) // len(PALETTE)
    if options.get("marker") == "o":
        options["marker"] = MARKERS[(round_of_palette if curve.marker is None else curve.marker) % len(MARKERS)]
    if round_of_palette and options.get("linestyle") != "":
        gaps = (4, 1.5) if style == "dashed" else (7, 1)
        options["linestyle"] = (0, (*gaps, *[1, 1] * round_of_palette))
    return options


def _floats(*values: Any) -> list[Any]:
    return [np.asarray(value, dtype=float) for value in values]


def _draw_mark(target: matplotlib.axes.Axes, mark: Mark) -> Any:
    match mark:
        case Curve():
            x, y = _floats(mark.x, mark.y)
            style = "points" if x.size == 1 and mark.style in ("line", "dashed") else mark.style
            return target.plot(x, y, color=_colour(mark.colour), **_options(mark, style))[0]
        case Band():
            x, low, high = _floats(mark.x, mark.low, mark.high)
            return target.fill_between(x, low, high, color=_colour(mark.colour), alpha=0.15, linewidth=0)
        case Bars():
            target.axhline(0, color="black", linewidth=0.6)
            x, y = _floats(mark.x, mark.y)
            return target.bar(x, y, width=mark.width, color=_colour(mark.colour))
        case Shape():
            colour = _colour(mark.colour)
            return target.fill(mark.x, mark.y, facecolor=colour + "44", edgecolor=colour)[0]
        case Contours():
            x, y, values = _floats(mark.x, mark.y, mark.values)
            nodes = values.shape == x.shape and np.ptp(values) > 1e-9
            drawn = target.contourf(x, y, values, levels=14) if nodes else _cells(target, x, y, values)
            target.figure.colorbar(drawn, cax=target.inset_axes((1.04, 0.05, 0.045, 0.9)), label=mark.label)
        case Arrows():
            x, y, dx, dy = _floats(mark.x, mark.y, mark.dx, mark.dy)
            target.quiver(
                x, y, dx, dy, angles="xy", scale_units="xy", scale=1, width=0.006, edgecolor="w", linewidth=0.25
            )
            target.update_datalim(np.column_stack([np.append(x, x + dx), np.append(y, y + dy)]))
        case Note():
            target.annotate(mark.text, (mark.x, mark.y), xytext=(4, 3), textcoords="offset points", fontsize=8)
    return None


def _cells(target: matplotlib.axes.Axes, x: Any, y: Any, values: Any) -> Any:
    return target.pcolormesh(x, y, values[: x.shape[0] - 1, : x.shape[1] - 1].round(9), shading="flat")
