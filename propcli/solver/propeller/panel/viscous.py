"""What the potential flow lacks: lift lost to the boundary layer, and the fate of the leading edge's suction."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.basics.constants import FLOW_MODELS
from propcli.solver.geometry.blade import RadialStations

NACA66_BLUNTNESS = 0.436
THICKNESS_LIFT = 4 / 27**0.5  # a Joukowski section lifts 1 + 0.77 t/c times as much as a thin one


@dataclass(frozen=True)
class StripShape:
    """By strip, along the last axis. `cos_sweep` is the leading edge's."""

    radius_ratio: Array
    width: Array
    nose_bluntness: Array
    chord: Array
    thickness_ratio: Array
    pitch_angle: Array
    cos_sweep: Array


@dataclass(frozen=True)
class StripFlow:
    """By strip. `incidence` is from shock-free entry, and all angles are in radians."""

    lift_coefficient: Array
    incidence: Array
    induced_angle: Array


# Coefficients of a further force normal to the pitch line, and of a further drag.
Corrections = Callable[[StripFlow], tuple[Array, Array]]


class FlowModel(ABC):
    """What is added to the potential flow. Each method gives a value for each strip."""

    has_friction = True

    @abstractmethod
    def camber_factor(self, table: RadialStations, nose: Array) -> Array:
        """The factor on the camber before meshing. `nose` is each section's bluntness."""

    @abstractmethod
    def corrections(self, shape: StripShape) -> Corrections:
        """The function that gives the further C_N and C_D of these strips in a flow."""

    def laminar_share(self, shape: StripShape) -> Array:
        """How far the friction lies from the ITTC's towards a laminar plate's."""
        return np.zeros_like(shape.chord)

    def lift_lost(self, shape: StripShape) -> Array:
        """The share of each strip's lift, and so of its circulation, that the boundary layer takes."""
        return np.zeros_like(shape.chord)


@dataclass(frozen=True)
class PlainModel(FlowModel):
    """Both constants were chosen on eight propellers: DTMB 4119, KP505, four of the B series and two others."""

    camber: float = 0.9
    lost_suction: float = 0.5
    has_friction: bool = True

    def camber_factor(self, table: RadialStations, nose: Array) -> Array:
        return np.full_like(table.chord, self.camber)

    def corrections(self, shape: StripShape) -> Corrections:
        return lambda flow: (np.zeros_like(flow.incidence), self.lost_suction * 2 * np.pi * flow.incidence**2)


@dataclass(frozen=True)
class VortexLiftModel(FlowModel):
    """Vortex lift, with an empirical loss of camber for sharp noses.

    The four constants were fitted together to DTMB 4119, KP505, 12 B-series and 6 MAU members.
    """

    sharp_nose_camber_loss: float = 0.36
    bluntness_scale: float = 0.31
    holding_nose_radius: float = 0.00115
    side_edge: float = 0.74

    def camber_factor(self, table: RadialStations, nose: Array) -> Array:
        return np.asarray(1 - self.sharp_nose_camber_loss * np.exp(-nose / self.bluntness_scale))

    def corrections(self, shape: StripShape) -> Corrections:
        return vortex_lift(shape, self.holding_nose_radius, self.side_edge)


@dataclass(frozen=True)
class RealSectionModel(FlowModel):
    """Vortex lift, on sections as they are made and as the boundary layer leaves them.

    A section drawn with sharp edges is made with thick ones, which costs it camber and adds base drag. A round nose
    keeps some laminar flow. The boundary layer cancels the lift that thickness adds in potential flow.
    The five constants were fitted together to the propellers marked as fitted in tools/yardstick.py.
    """

    edge_thickness: float = 0.0039  # over D
    base_drag: float = 0.12  # on that thickness
    laminar: float = 0.28  # of the way from the ITTC's friction to a laminar plate's
    holding_nose_radius: float = 0.0022
    side_edge: float = 1.48

    def camber_factor(self, table: RadialStations, nose: Array) -> Array:
        """Thick edges cost camber (theory/panel.md, equation 13)."""
        edge_share = self.edge_thickness / (table.thickness + self.edge_thickness)
        return np.asarray(1 - sharpness(nose) * edge_share)

    def laminar_share(self, shape: StripShape) -> Array:
        return np.asarray(self.laminar * (1 - sharpness(shape.nose_bluntness)))

    def lift_lost(self, shape: StripShape) -> Array:
        return np.asarray(THICKNESS_LIFT * shape.thickness_ratio)

    def corrections(self, shape: StripShape) -> Corrections:
        """Vortex lift and the edges' base drag (theory/panel.md, equation 12)."""
        nose = shape.nose_bluntness
        vortices = vortex_lift(shape, self.holding_nose_radius, self.side_edge)
        base_drag = self.base_drag * sharpness(nose) * self.edge_thickness / shape.chord

        def coefficients(flow: StripFlow) -> tuple[Array, Array]:
            normal, drag = vortices(flow)
            return normal, drag + base_drag

        return coefficients


def sharpness(nose_bluntness: Array) -> Array:
    """1 for a wedge, and 0 for a nose as round as NACA 66's (theory/geometry.md, equation 4)."""
    return np.asarray(np.maximum(1 - nose_bluntness / NACA66_BLUNTNESS, 0))


def vortex_lift(shape: StripShape, holding_nose_radius: float, side_edge: float) -> Corrections:
    """The vortex lift of the leading edge and the tip, with its drag (theory/panel.md, equation 11).

    Suction that a sharp or thin edge cannot hold returns as lift (Polhamus). A nose of `holding_nose_radius`, over the
    chord, holds half its suction.
    """
    lost = 1 / (1 + shape.nose_bluntness * shape.thickness_ratio**2 / holding_nose_radius)
    at_tip = side_edge * (2 * shape.chord) ** 2 * shape.radius_ratio**4

    def coefficients(flow: StripFlow) -> tuple[Array, Array]:
        suction = lost * 2 * np.pi * flow.incidence**2
        lift = flow.lift_coefficient
        vortex = np.sign(flow.incidence) * suction / shape.cos_sweep + at_tip * lift * np.abs(lift)
        return vortex, suction + vortex * flow.induced_angle

    return coefficients


DEFAULT_MODEL = FLOW_MODELS[0]
MODELS: dict[str, FlowModel] = {
    "real-section": RealSectionModel(),
    "vortex-lift": VortexLiftModel(),
    "plain": PlainModel(),
    "inviscid": PlainModel(camber=1.0, lost_suction=0.0, has_friction=False),
}
