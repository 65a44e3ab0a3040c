"""What may be chosen of the panel method."""

from dataclasses import dataclass, field

from propcli.solver.propeller.panel.anchor import Anchor
from propcli.solver.propeller.panel.viscous import DEFAULT_MODEL, MODELS, FlowModel

DEFAULT_GRID = (15, 10)


@dataclass(frozen=True)
class PanelSettings:
    grid: tuple[int, int] = DEFAULT_GRID  # panels along each side, and strips
    model: FlowModel = field(default_factory=lambda: MODELS[DEFAULT_MODEL])
    drag: float | None = None  # in place of the friction formula
    wake_pitch: float | None = None  # over D, in place of the pitch from thrust
    series: str | None = field(default=None, compare=False)  # whose errors apply
    anchor: Anchor | None = field(default=None, compare=False)


def is_validated(settings: PanelSettings) -> bool:
    """Whether the error bands hold: the default model, on a grid that is at least as fine as the default."""
    fine_enough = all(size >= least for size, least in zip(settings.grid, DEFAULT_GRID, strict=True))
    return fine_enough and settings == PanelSettings(settings.grid)
