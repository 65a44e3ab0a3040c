"""Descriptions of plots, free of any plotting library.

A colour is an index into one palette, and None is grey. Beyond the palette the colours repeat, with other dashes and
markers.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from numpy.typing import ArrayLike

COLOURS = 7  # in the palette
Style = Literal["line", "dashed", "dotted", "hairline", "points", "open points", "crosses", "joined points"]


@dataclass(frozen=True)
class Curve:
    x: ArrayLike
    y: ArrayLike
    label: str = ""
    colour: int | None = 0
    style: Style = "line"
    marker: int | None = None  # the shape of its points, for a second way to tell curves apart


@dataclass(frozen=True)
class Band:
    x: ArrayLike
    low: ArrayLike
    high: ArrayLike
    label: str = ""
    colour: int | None = 0


@dataclass(frozen=True)
class Shape:
    x: ArrayLike
    y: ArrayLike
    label: str = ""
    colour: int | None = 0


@dataclass(frozen=True)
class Contours:
    """Values at the nodes of a curved grid or, with one row and column fewer, in its cells."""

    x: ArrayLike
    y: ArrayLike
    values: ArrayLike
    label: str


@dataclass(frozen=True)
class Arrows:
    """Drawn from (x, y) by (dx, dy), in the axes' own units."""

    x: ArrayLike
    y: ArrayLike
    dx: ArrayLike
    dy: ArrayLike


@dataclass(frozen=True)
class Note:
    x: float
    y: float
    text: str


@dataclass(frozen=True)
class Bars:
    """Upright, from zero. `names` replace the numbers on the axis."""

    x: ArrayLike
    y: ArrayLike
    label: str = ""
    colour: int | None = 0
    width: float = 0.7
    names: Sequence[str] = ()


Mark = Curve | Bars | Band | Shape | Contours | Arrows | Note


@dataclass(frozen=True)
class Axes:
    x_label: str
    y_label: str
    marks: Sequence[Mark]
    title: str = ""
    equal: bool = False
    y_down: bool = False
    y_limits: tuple[float | None, float | None] = (None, None)


@dataclass(frozen=True)
class Figure:
    title: str
    axes: Sequence[Axes]
    columns: int = 2
    footnote: str = ""
    compact: bool = False  # one axes, at the size that it has among several
