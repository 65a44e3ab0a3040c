import numpy as np

from propcli.report.figure import Axes, Curve, Figure
from propcli.solver.propeller.panel.surface import SurfacePressure

SHOWN_RADII = (0.3, 0.5, 0.7, 0.9)


def pressure_figure(surface: SurfacePressure, advance_ratio: float) -> Figure:
    radii = surface.mesh.strips.radius_ratio
    stations = surface.mesh.stations
    axes: list[Axes] = []
    for strip in sorted({int(np.argmin(np.abs(radii - radius))) for radius in SHOWN_RADII}):
        back, face = -surface.coefficient[:, strip]
        first = not axes
        marks = [
            Curve(stations[1:], back[1:], "back" if first else "", 0, "joined points"),
            Curve(stations[1:], face[1:], "face" if first else "", 1, "joined points"),
            Curve(
                stations[[0, 0]], [back[0], face[0]], "first panel (not reliable)" if first else "", None, "open points"
            ),
        ]
        axes.append(Axes("x/c", "−Cp", marks, f"r/R = {radii[strip]:.2f}"))
    return Figure(f"Pressure at J = {advance_ratio:.3g}", axes, footnote=" ".join(surface.mesh.blade.caveats))
