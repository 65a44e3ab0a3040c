"""Methods that are an open-water curve: what they share."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace

from propcli.basics.messages import note, warning
from propcli.solver.flow.inflow import AXIAL, SWIRL, UNIFORM, Inflow
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.method import Performance, PropellerMethod

NEGLIGIBLE_SWIRL = 0.005  # over ship speed
TYPICAL_TEST_REYNOLDS = 1e6  # n D² / ν, assumed where a test's revolutions are not known


class CurveMethod(ABC):
    """A curve knows nothing of the blade's radii, so in a wake it works at the disc's mean axial speed."""

    name: str
    advance_range: tuple[float, float]

    def __init__(self, hub_ratio: float) -> None:
        self.hub_ratio = hub_ratio

    def solve(self, advance_ratio: float, scale: Scale, inflow: Inflow = UNIFORM) -> Performance:
        """The curve at `advance_ratio` times the inflow's mean axial speed."""
        if inflow is UNIFORM:
            return self._open_water(advance_ratio, scale)
        mean = inflow.disc_mean(self.hub_ratio)
        point = self._open_water(advance_ratio * float(mean[AXIAL]), scale)
        text = f"The {self.name} method sees only the mean axial inflow: no swirl, radial change or side force."
        if abs(mean[SWIRL]) > NEGLIGIBLE_SWIRL:
            remedy = warning("swirl-left-out", f"{text} This inflow has swirl; use the panel or the disc method.")
            return replace(point, advance_ratio=advance_ratio, warnings=(*point.warnings, remedy))
        return replace(point, advance_ratio=advance_ratio, notes=(*point.notes, note("mean-inflow-only", text)))

    @abstractmethod
    def _open_water(self, advance_ratio: float, scale: Scale) -> Performance: ...


@dataclass
class ShiftedCurve:
    """A method with these amounts added to its K_T and K_Q, to see what an error in it would do."""

    method: PropellerMethod
    kt: float
    kq: float
    name: str = "shifted"

    @property
    def advance_range(self) -> tuple[float, float]:
        return self.method.advance_range

    def solve(self, advance_ratio: float, scale: Scale, inflow: Inflow = UNIFORM) -> Performance:
        point = self.method.solve(advance_ratio, scale, inflow)
        return replace(point, kt=point.kt + self.kt, kq=point.kq + self.kq)
