"""The cavitation numbers at which each kind of cavitation starts, in open water."""

from dataclasses import dataclass

from propcli.basics.array import Array
from propcli.solver.cavitation.pattern import tip_vortex_sigma
from propcli.solver.cavitation.suction import BladeSections
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.panel.forces import PanelPerformance


@dataclass(frozen=True)
class Inception:
    """Each σ is on n D, and is the greatest over the radii. `peaks` is C_p,min as (radius, back and face)."""

    back: float
    face: float
    tip_vortex: float
    bubble: float
    peaks: Array


def inception(sections: BladeSections, point: PanelPerformance, scale: Scale) -> Inception:
    """The σ on n D at which each kind of cavitation starts, for one open-water point."""
    suction = sections.suction(point.surface.flow)
    peaks = suction.peaks[0]
    speed_squared = suction.speed[0] ** 2
    back, face = (-peaks * speed_squared[:, None]).max(axis=0)
    vortex, vortex_speed = tip_vortex_sigma(sections, suction, scale)
    return Inception(
        back=back,
        face=face,
        tip_vortex=(vortex * vortex_speed**2).item(),
        bubble=(-suction.mid_chord_peaks[0] * speed_squared).max(),
        peaks=peaks,
    )
