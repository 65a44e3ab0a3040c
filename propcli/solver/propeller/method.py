"""The interface that every propeller method answers. Units are those in which D = n = ρ = 1."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol

from propcli.basics.array import Array
from propcli.basics.efficiency import efficiency
from propcli.basics.messages import Message
from propcli.solver.flow.inflow import UNIFORM, Inflow
from propcli.solver.propeller.friction import Scale

if TYPE_CHECKING:
    from propcli.solver.propeller.panel.surface import SurfacePressure


@dataclass(frozen=True)
class RadialLoading:
    """The loading by strip. `circulation` is one blade's, and `thrust` and `torque` are dK/d(r/R) of all blades."""

    radius_ratio: Array
    width: Array
    circulation: Array
    lift_coefficient: Array
    thrust: Array
    torque: Array


@dataclass(frozen=True)
class SideLoads:
    """The y and z components, in the propeller's frame."""

    force: tuple[float, float]
    moment: tuple[float, float]


@dataclass(frozen=True)
class CellLoading:
    """The thrust and torque that arise in each (ring, sector) of the disc."""

    ring_edges: Array
    sector_edges: Array
    thrust: Array
    torque: Array


@dataclass(frozen=True)
class ErrorBand:
    """The expected errors of K_T, K_Q and η₀. About two values in three lie within them, and 95% within twice."""

    kt: float
    kq: float
    efficiency: float


def _unknown() -> None:
    return None


@dataclass(frozen=True, kw_only=True)
class Performance:
    """Every method gives K_T and K_Q. The other parts are there if it can give them."""

    advance_ratio: float
    kt: float
    kq: float
    nozzle_kt: float | None = None  # the part of K_T that a nozzle gives; NaN if that is not known
    pitch_ratio: float = math.nan  # P/D, where it may have been set for this point
    # False beyond the curve's ends, where the coefficients serve only to bracket a root.
    is_on_curve: bool = True
    radial: RadialLoading | None = None
    cells: CellLoading | None = None
    surface: "SurfacePressure | None" = None
    side_loads: SideLoads | None = None
    # From positions (n, 3) to the axial, tangential and radial velocity that the propeller adds there.
    induced_flow: Callable[[Array], Array] | None = None
    # The section drag at 0.75R that the result stands for, from which a correction to full scale starts.
    reference_drag: float | None = None
    # Worked out only when asked for, as it takes a further solve. It gives None where the error is not known.
    expected_error: Callable[[], ErrorBand | None] = _unknown
    # What an anchor added to K_T and K_Q. The loading and the pressure are without it.
    anchor_correction: tuple[float, float] | None = None
    warnings: tuple[Message, ...] = ()
    notes: tuple[Message, ...] = ()

    @property
    def efficiency(self) -> float | None:
        return efficiency(self.advance_ratio, self.kt, self.kq)


class PropellerMethod(Protocol):
    name: str

    def solve(self, advance_ratio: float, scale: Scale, inflow: Inflow = UNIFORM) -> Performance:
        """The performance at this advance ratio, or NoSolutionError.

        `advance_ratio` is on the speed that `inflow` is a fraction of.
        """
        ...

    @property
    def advance_range(self) -> tuple[float, float]:
        """The advance ratios, in uniform flow, beyond which a result is an extrapolation."""
        ...
