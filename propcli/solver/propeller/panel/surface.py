"""The flow and pressure on blade and hub."""

from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.solver.propeller.panel.mesh import HUB_PANELS, PanelMesh


@dataclass(frozen=True)
class SurfaceFlow:
    """The flow on the blade for each of several onset flows. Velocities are over n D."""

    mesh: PanelMesh
    velocity: Array  # (flow, along and across the chord, side, strip, panel)
    axial: Array  # (flow, strip): of the onset flow
    around: Array
    circulation: Array
    # (flow, side, strip, panel): in unsteady flow, the pressure beyond that of `speed` and `velocity`
    further_pressure: Array | None = None

    @property
    def speed(self) -> Array:
        """The onset flow's speed, as (flow, strip)."""
        return np.asarray(np.hypot(self.axial, self.around))


@dataclass(frozen=True)
class SurfacePressure:
    mesh: PanelMesh
    pressure: Array  # by source panel, over ρ n² D²
    dynamic_pressure: Array  # of the onset flow there
    flow: SurfaceFlow

    @property
    def coefficient(self) -> Array:
        """C_p on the blade as (side, strip, panel), with the back first."""
        return np.asarray((self.pressure / self.dynamic_pressure)[:-HUB_PANELS].reshape(2, *self.mesh.shape))
