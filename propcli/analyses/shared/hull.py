"""A hull in a report: what was measured of it, and its picture."""

import numpy as np

from propcli.basics.array import Array
from propcli.model.hull import PlacedHull
from propcli.report.figure import Axes, Curve, Mark, Shape
from propcli.report.quantities import LENGTH
from propcli.report.report import Report


def summarise_hull(hull: PlacedHull, potential_wake: float, report: Report) -> None:
    report.summarise(w_potential=potential_wake, hull_volume=hull.volume, wetted_surface=hull.wetted_surface)
    if hull.panels:
        report.summarise(hull_panels=hull.panels)


def panel_outlines(panels: Array) -> Array:
    """(point, 3): one line round them all, broken by NaN."""
    return np.concatenate([panels, panels[:, :1], np.nan * panels[:, :1]], axis=1).reshape(-1, 3)


def side_view(hull: PlacedHull | None, diameter: float, marks: list[Mark], *, whole: bool) -> Axes:
    """From port, with the disc. Unless `whole`, of the stern alone."""
    drawn: list[Mark] = []
    if hull:
        panels = hull.side if whole else hull.side[hull.side[..., 0].max(axis=1) > -2 * diameter]
        loops = panel_outlines(panels)
        drawn.append(Curve(loops[:, 0], loops[:, 2], "hull's panels", None, "hairline"))
        if hull.waterline is not None and len(panels):
            drawn.append(
                Curve(
                    [panels[..., 0].min(), max(diameter, panels[..., 0].max())],
                    [hull.waterline] * 2,
                    "waterline",
                    5,
                    "dashed",
                )
            )
    disc = Shape(
        diameter * np.array([-0.01, 0.01, 0.01, -0.01]), diameter * np.array([-0.5, -0.5, 0.5, 0.5]), "disc", 1
    )
    title = "The whole hull" if whole else "From port"
    return Axes(LENGTH.axis("x, aft of the disc"), LENGTH.axis("z"), [*drawn, disc, *marks], title, equal=True)
