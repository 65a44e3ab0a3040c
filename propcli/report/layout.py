"""Where a figure's parts go, in inches. Matplotlib's own layout engines take longer than all the drawing."""

import math
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass

from propcli.report.figure import Contours, Figure

# round each axes
LEFT = 0.85
RIGHT = 0.2
COLOUR_BAR = 0.85
ABOVE = 0.3
BELOW = 0.55
HEADING_LINE = 0.2
SMALL_LINE = 0.14
LEGEND_LINE = 0.19
EDGE = 0.1
LEGEND_CHARACTER = 0.068
LEGEND_HANDLE = 0.55
LONGEST_LABEL = 60

Box = tuple[float, float, float, float]  # left, bottom, width and height


@dataclass(frozen=True)
class LegendPlace:
    """Below the axes, so that it covers no curve. `top` is the middle of its upper edge."""

    top: tuple[float, float]
    columns: int


@dataclass(frozen=True)
class FigureLayout:
    size: tuple[float, float]
    heading: str
    footnote: str
    boxes: list[Box]
    legends: dict[int, LegendPlace]

    def fraction(self, box: Box) -> Box:
        width, height = self.size
        return box[0] / width, box[1] / height, box[2] / width, box[3] / height


def lay_out(figure: Figure, case_title: str, labels: Sequence[Sequence[str]]) -> FigureLayout:
    """`labels` are those of each axes' legend. If only one has any, its legend serves the whole figure."""
    columns = min(figure.columns, len(figure.axes))
    rows = math.ceil(len(figure.axes) / columns)
    wide = columns == 1 and not figure.compact
    cell, plot_height = (7.2, 4.0 if rows == 1 else 2.3) if wide else (4.8, 3.0 if rows == 1 else 2.6)
    width = cell * columns
    titles = [title for title in (case_title, figure.title) if title]
    heading = "\n".join(textwrap.fill(textwrap.shorten(t, 200), int(10 * width)) for t in titles)
    footnote = textwrap.fill(figure.footnote, int(16 * width))
    labelled = [index for index, own in enumerate(labels) if own]
    shared = len(labelled) == 1 and columns > 1

    boxes: list[Box] = []
    legends: dict[int, LegendPlace] = {}
    depth = EDGE + HEADING_LINE * len(heading.splitlines())
    for row in range(rows):
        members = range(row * columns, min((row + 1) * columns, len(figure.axes)))
        depth += ABOVE + plot_height
        for column, index in enumerate(members):
            right = RIGHT + COLOUR_BAR * any(isinstance(mark, Contours) for mark in figure.axes[index].marks)
            boxes.append((column * cell + LEFT, depth, cell - LEFT - right, plot_height))
        depth += BELOW
        lines = 0
        for index in (labelled if row == rows - 1 else ()) if shared else set(members) & set(labelled):
            room, middle = (width, width / 2) if shared else (cell, (index % columns + 0.5) * cell)
            entry = LEGEND_HANDLE + LEGEND_CHARACTER * max(map(len, labels[index]))
            legends[index] = LegendPlace(
                (middle, depth), max(min(int((room - 2 * EDGE) / entry), len(labels[index])), 1)
            )
            lines = max(lines, math.ceil(len(labels[index]) / legends[index].columns))
        depth += LEGEND_LINE * lines + EDGE * bool(lines)
    height = depth + (SMALL_LINE * (footnote.count("\n") + 1) + EDGE) * bool(footnote)
    return FigureLayout(
        (width, height),
        heading,
        footnote,
        [(left, height - down, across, up) for left, down, across, up in boxes],
        {index: LegendPlace((each.top[0], height - each.top[1]), each.columns) for index, each in legends.items()},
    )
