from collections.abc import Mapping

import numpy as np

from propcli.analyses.shared.curve_figures import loading_figure
from propcli.analyses.shared.wake import disc_axes, from_astern
from propcli.basics.frames import sense_of
from propcli.model.model import Model
from propcli.model.operation import Operation
from propcli.report.display import amount
from propcli.report.figure import Axes, Contours, Curve, Figure
from propcli.report.quantities import ANGLE, REVOLUTIONS, SPEED, THRUST, TORQUE
from propcli.report.report import Report
from propcli.solver.propeller.method import CellLoading
from propcli.solver.propeller.operating import RunningPoint

MOST_PLOTTED = 5
ARCS_PER_SECTOR = 6
QUASI_STEADY = (
    "The disc's load by angle is quasi-steady: its swings are up to three times too large, out of phase and blind to "
    "skew. For vibration, run `propcli blade-rate`."
)


def figures(model: Model, operations: Mapping[int, Operation], report: Report) -> dict[str, Figure]:
    shown = dict(list(operations.items())[:MOST_PLOTTED])
    if not shown:
        return {}
    labels = {number: _label(operation.running, report.is_ship) for number, operation in shown.items()}
    first = next(iter(shown.values())).flow
    drawn = {}
    if first.radial:
        drawn["radial"] = loading_figure({labels[number]: operation.flow for number, operation in shown.items()})
    if first.cells and first.advance_ratio:
        drawn["disc_loading"] = disc_loading_figure(first.cells, first.advance_ratio, model.propeller.hand)
        drawn["blade_load"] = blade_load_figure(report, labels)
    return drawn


def _label(running: RunningPoint, ship: bool) -> str:
    return f"{amount(SPEED, running.speed, ship)}, {amount(REVOLUTIONS, running.rps, ship)}"


def disc_loading_figure(cells: CellLoading, advance_ratio: float, hand: int) -> Figure:
    sectors = len(cells.sector_edges) - 1
    angles = np.linspace(cells.sector_edges[0], cells.sector_edges[-1], ARCS_PER_SECTOR * sectors + 1)
    areas = np.diff(cells.ring_edges**2)[:, None] * np.pi / sectors
    loading = np.repeat(cells.thrust / areas / (advance_ratio**2 / 2), ARCS_PER_SECTOR, axis=1)
    contours = Contours(
        *from_astern(2 * cells.ring_edges[:, None], angles, hand), loading, "Thrust per area / (½ ρ V²)"
    )
    turning = sense_of(hand)
    return Figure(
        "Loading over the disc (quasi-steady)",
        [disc_axes([contours], f"From astern, turning {turning}")],
        footnote=QUASI_STEADY,
    )


def blade_load_figure(report: Report, labels: Mapping[int, str]) -> Figure:
    point, angle = (report.column("blade_load", name) for name in ("point", "theta_deg"))
    axes = []
    for name, quantity in (("thrust", THRUST), ("torque", TORQUE)):
        marks = []
        for colour, (number, label) in enumerate(labels.items()):
            values = report.everyday("blade_load", name)[point == number]
            marks.append(
                Curve(
                    np.append(angle[point == number], 360), np.append(values, values[0]), label, colour, "joined points"
                )
            )
        axes.append(Axes(ANGLE.axis("θ, clockwise from the top"), quantity.axis(everyday=report.is_ship), marks))
    return Figure("One blade round a revolution (quasi-steady)", axes, footnote=QUASI_STEADY)
