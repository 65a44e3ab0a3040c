"""The circulation of least loss in a given inflow, on a lifting line (after Kerwin, Coney and Hsin)."""

import numpy as np

from propcli.basics.array import Array
from propcli.errors import NoSolutionError
from propcli.solver.numerics.roots import root_between
from propcli.solver.propeller.panel.forces import PanelPerformance
from propcli.solver.propeller.panel.wake import lifting_line_influence

TIP_FROM = 0.8  # r/R


def least_loss(point: PanelPerformance, kt: float, tip_unloading: float) -> Array:
    """One blade's circulation by strip that gives the thrust `kt` for the least torque (theory/design.md, equation 2).

    The onset flow and the wake's pitch are those of `point`. The tip is then unloaded by the share `tip_unloading`.
    """
    mesh = point.surface.mesh
    flow = point.surface.flow
    x = mesh.strips.radius_ratio
    width = mesh.widths / 2
    blades = mesh.blade.blades
    axial, around = lifting_line_influence(x / 2, mesh.edges / 2, blades, point.wake_pitch)
    torque = (x / 2 * width)[:, None] * axial
    thrust = width[:, None] * around

    def circulation(multiplier: float) -> Array:
        matrix = torque + torque.T + multiplier * (thrust + thrust.T)
        return np.linalg.solve(matrix, (multiplier * flow.around[0] - flow.axial[0] * x / 2) * width)

    def excess(multiplier: float) -> float:
        found = circulation(multiplier)
        return float(blades * found * (flow.around[0] - around @ found) @ width - kt)

    low = 0.001
    high = 3 * point.wake_pitch / (2 * np.pi)
    if not excess(low) < 0 < excess(high):
        raise NoSolutionError("no loading gives this thrust; check it, or raise the revolutions or the diameter")
    span = (x - mesh.edges[0]) / (1 - mesh.edges[0])
    return np.asarray(circulation(root_between(excess, low, high)) * (1 - tip_unloading * span**2))


def tip_share(edges: Array, circulation: Array) -> float:
    """The share of the circulation's integral that lies beyond TIP_FROM."""
    within = np.append(0, np.cumsum(circulation * np.diff(edges)))
    return float(1 - np.interp(TIP_FROM, edges, within) / within[-1])
