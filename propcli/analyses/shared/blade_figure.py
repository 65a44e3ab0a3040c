import numpy as np

from propcli.basics.frames import sense_of
from propcli.report.figure import Axes, Curve, Figure, Mark, Shape
from propcli.solver.geometry.blade import Blade, RadialStations
from propcli.solver.numerics.arrays import cosine_spaced, sine_spaced

SECTION_RADII = (0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95)
STATIONS = cosine_spaced(40)


def _span(blade: Blade) -> RadialStations:
    return blade.at(blade.hub_ratio + (1 - blade.hub_ratio) * sine_spaced(59))


def expanded_marks(blade: Blade, label: str = "", colour: int | None = 0) -> list[Mark]:
    """The outline and some sections, over R."""
    span = _span(blade)
    middle = span.skew * span.radius_ratio / np.cos(span.pitch_angle)
    outline = np.append(middle - span.chord, (middle + span.chord)[::-1])
    expanded: list[Mark] = [Curve(outline, np.append(span.radius_ratio, span.radius_ratio[::-1]), label, colour)]
    table = blade.at(np.array([blade.hub_ratio, *(x for x in SECTION_RADII if x > blade.hub_ratio + 0.06)]))
    back, face = blade.heights(table, STATIONS)
    for row, radius in enumerate(table.radius_ratio):
        along = np.interp(radius, span.radius_ratio, middle) + table.chord[row] * (2 * STATIONS - 1)
        expanded.append(
            Shape(np.append(along, along[::-1]), radius + 2 * np.append(back[row], face[row][::-1]), "", colour)
        )
    return expanded


def blade_figure(blade: Blade, hand: int) -> Figure:
    span = _span(blade)
    ends = np.array([0.0, 1.0])
    edges = span.points(ends, blade.heights(span, ends)[0])
    loop = np.concatenate([edges[:, 0], edges[::-1, 1]])
    radius = 2 * np.hypot(loop[:, 1], loop[:, 2])
    angle = np.arctan2(loop[:, 2], loop[:, 1])
    circle = np.linspace(0, 2 * np.pi, 100)
    astern: list[Mark] = [
        Shape(-hand * radius * np.sin(angle + turn), radius * np.cos(angle + turn))
        for turn in 2 * np.pi * np.arange(blade.blades) / blade.blades
    ]
    astern.append(Shape(blade.hub_ratio * np.sin(circle), blade.hub_ratio * np.cos(circle), colour=None))
    astern.append(Curve(-hand * 2 * edges[:, 0, 2], 2 * edges[:, 0, 1], "leading edge", 1))
    return Figure(
        f"Area ratio {blade.area_ratio:.3f}, mean P/D {blade.mean_pitch:.3f}",
        [
            Axes(
                "Along the chord / R (leading edge at left)",
                "r/R",
                expanded_marks(blade),
                "Expanded outline and sections",
                equal=True,
            ),
            Axes(
                "y/R (to starboard)",
                "z/R",
                astern,
                f"From astern, turning {sense_of(hand)}",
                equal=True,
            ),
        ],
        footnote=" ".join(blade.caveats),
    )
