"""Draws the sketches of the theory manual, from the package's own geometry."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from propcli.report.plots import GREY, PALETTE
from propcli.solver.geometry.sections import Naca66
from propcli.solver.geometry.series import wageningen_b
from propcli.solver.numerics.arrays import cosine_spaced
from propcli.solver.propeller.panel.mesh import build_mesh

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"
BLUE, ORANGE, GREEN = PALETTE[:3]


def outline(thickness: float, camber: float, panels: int = 60) -> np.ndarray:
    """The back, the mean line and the face of a section of unit chord, as points x + iy."""
    stations = cosine_spaced(panels)
    form = Naca66().form(np.ones(1), stations)
    return stations + 1j * (camber * form.mean_line + np.array([[thickness], [0], [-thickness]]) * form.half_thickness)


def line(axes: Axes, points: np.ndarray | list[complex], colour: str = "black", style: str = "-") -> None:
    axes.plot(np.real(points), np.imag(points), style, color=colour, linewidth=1, markersize=4)


def label(axes: Axes, place: complex, text: str, colour: str = "black") -> None:
    axes.text(place.real, place.imag, text, color=colour, ha="center", va="center")


def arrow(axes: Axes, start: complex, end: complex, colour: str = "black") -> None:
    style = {"arrowstyle": "->", "color": colour}
    axes.annotate("", (end.real, end.imag), (start.real, start.imag), arrowprops=style)
    axes.update_datalim([(start.real, start.imag), (end.real, end.imag)])


def section(axes: Axes) -> None:
    """Seen from the tip, with rθ to the right and x downward, so that the thrust points up."""
    along = np.exp(-1j * np.radians(25))
    middle = 0.35 - 0.22j
    back, mean, face = middle + (outline(0.12, 0.03) - 0.5) * along
    for side in (back, face):
        line(axes, side, BLUE)
    line(axes, mean, BLUE, ":")
    line(axes, middle + np.array([-0.7, 0.8]) * along, GREY, "--")
    line(axes, [middle], style="o")
    line(axes, [middle.real + 0j, middle], GREY, ":")
    tail = middle + 0.5 * along
    line(axes, [tail, tail + 0.3], GREY, ":")
    arrow(axes, -0.45 + 0j, 1.15 + 0j)
    arrow(axes, 0.2j, -0.6j)
    for place, text in (
        (1.05 + 0.05j, "rθ"),
        (-0.09 - 0.55j, "x, aft"),
        (0.2 + 0.04j, "skew rθₛ"),
        (0.45 - 0.06j, "rake xₛ"),
        (tail + 0.2 - 0.045j, "φ"),
        (0.66 - 0.22j, "back"),
        (0.33 - 0.31j, "face"),
        (-0.26 - 0.07j, "leading edge"),
        (1.0 - 0.62j, "pitch line"),
    ):
        label(axes, place, text)


def panels(axes: Axes) -> None:
    """The real default grid from astern, beside one section of a coarse one."""
    mesh = build_mesh(wageningen_b(4, 0.55, 0.8), 15, 10, lambda table, _: np.ones_like(table.chord))
    nodes = 2.2 * (-mesh.lattice[..., 2] + 1j * mesh.lattice[..., 1]) - 0.55 - 0.6j
    for row in (*nodes, *nodes.T):
        line(axes, row, BLUE)
    label(axes, -0.55 - 0.55j, "The default grid of 15 × 10")
    back, mean, face = 1.3 * outline(0.2, 0.04, 6)
    controls = 1.3 * outline(0.2, 0.04, 12)[:, 1::2].real
    for side, along in zip((back, mean, face), controls, strict=True):
        line(axes, along + 1j * np.interp(along, side.real, side.imag), style="x")
    for side in (back, face):
        line(axes, side, BLUE, ".-")
    line(axes, mean, ORANGE, ":")
    line(axes, mean[:-1], ORANGE, "o")
    arrow(axes, 1.3 + 0j, 1.7 + 0j, GREEN)
    label(axes, 0.65 + 0.28j, "source panels σ", BLUE)
    label(axes, 0.65 - 0.2j, "bound vortices Γ on the camber line", ORANGE)
    label(axes, 0.65 - 0.32j, "× control points")
    label(axes, 1.5 + 0.08j, "wake G", GREEN)


def stern(axes: Axes) -> None:
    names = ("hull", "stator", "propeller", "rudder")
    for place, name in enumerate(names):
        axes.text(place, 0, name, ha="center", va="center", bbox={"boxstyle": "round,pad=0.35", "facecolor": "white"})
    aft = ("wake and\ncross-flow", "swirl and\nslowing", "jet and\nswirl")
    forward = ("the hull's\nreaction", "inflow of\nthe sinks", "slowing at\nthe disc")
    for place, (above, below) in enumerate(zip(aft, forward, strict=True)):
        arrow(axes, place + 0.25 + 0.05j, place + 0.75 + 0.05j, BLUE)
        arrow(axes, place + 0.75 - 0.05j, place + 0.25 - 0.05j, ORANGE)
        label(axes, place + 0.5 + 0.2j, above, BLUE)
        label(axes, place + 0.5 - 0.2j, below, ORANGE)
    line(axes, [2 - 0.15j, 2 - 0.45j, -0.45j], ORANGE)
    arrow(axes, -0.45j, -0.13j, ORANGE)
    label(axes, 1 - 0.54j, "thrust deduction", ORANGE)
    axes.update_datalim([(-0.3, 0.35), (3.3, -0.6)])


def fin(axes: Axes) -> None:
    """The port fin of a right-handed ship, from port: the flow rises, and the lift leans forward."""
    flow = np.exp(1j * np.radians(23))
    back, _, face = (outline(0.15, 0.04) - 0.25) * np.exp(1j * np.radians(8))
    for side in (back, face):
        line(axes, side, BLUE)
    line(axes, [-1.1 + 0j, 1.1 + 0j], GREY, ":")
    arrow(axes, -1.05 * flow, -0.35 * flow, GREEN)
    arrow(axes, 0j, 0.6j * flow, ORANGE)
    arrow(axes, 0j, 0.16 * flow, ORANGE)
    label(axes, -0.75 - 0.43j, "flow", GREEN)
    label(axes, -0.55 - 0.1j, "−β", GREEN)
    label(axes, 0.66j * flow, "lift L", ORANGE)
    label(axes, 0.2 + 0.22j, "drag D", ORANGE)
    label(axes, 0.85 + 0.06j, "α", BLUE)
    label(axes, 0.95 - 0.07j, "x, aft")


SKETCHES: dict[str, Callable[[Axes], None]] = {"section": section, "panels": panels, "stern": stern, "fin": fin}

if __name__ == "__main__":
    for name, draw in SKETCHES.items():
        figure = Figure(figsize=(7, 3.4))
        target = figure.add_subplot(aspect="equal")
        target.set_axis_off()
        draw(target)
        target.autoscale_view()
        figure.savefig(IMAGES / f"sketch-{name}.png", dpi=110, bbox_inches="tight")
