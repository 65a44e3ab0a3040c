"""One stern: what a stator does to the ship's factors and to the flow that the blades meet."""

from dataclasses import dataclass, replace

import numpy as np

from propcli.model.method import plain_panel
from propcli.model.model import Model
from propcli.model.ship_wake import ship_wake
from propcli.model.stern import SternParts, annuli_of, stator_angles, stern_parts
from propcli.solver.flow.inflow import Inflow
from propcli.solver.powering.hull import FactorChange
from propcli.solver.propeller.operating import RunningPoint
from propcli.solver.stern.change import change_between, with_change
from propcli.solver.stern.coupling import SternBalance, SternWake


@dataclass(frozen=True)
class StatorEffect:
    """`without` and `fitted` are the stern's balances at equal net thrust."""

    change: FactorChange
    wake: SternWake
    without: SternBalance
    fitted: SternBalance

    def added_to(self, inflow: Inflow) -> Inflow:
        return with_change(inflow, 2 * self.wake.radii, self.without.state.inflow, self.fitted.state.inflow)


def has_stator_to_apply(model: Model) -> bool:
    stator = model.case.stator
    return stator is not None and not stator.already_counted


def as_it_is(model: Model, parts: SternParts) -> list[str]:
    """The fins that the ship's own factors include: its rudder, and a stator that is already counted."""
    return [name for name in parts.devices if name == "rudder" or not has_stator_to_apply(model)]


def ship_stern(model: Model, running: RunningPoint, deduction: float) -> SternParts:
    """The stern in the ship's own wake, which is effective. `running` is the point without a stator."""
    method = plain_panel(model)
    annuli = annuli_of(method)
    scaled = ship_wake(model, running, method)
    no_hull = np.zeros_like(annuli.radii)
    wake = SternWake(scaled.inflow, is_nominal=False, annuli=annuli, potential=no_hull, deduction=deduction)
    return replace(stern_parts(model, method, running.speed, wake), wake_exponent=scaled.exponent)


def stator_effect(model: Model, running: RunningPoint, deduction: float) -> StatorEffect:
    """`running` is the point without the stator, and `deduction` the hull's t."""
    model.use("stator", "rudder", "inflow")
    parts = ship_stern(model.silenced(), running, deduction)
    angles = stator_angles(model)
    without = parts.fitted(*as_it_is(model, parts)).balance(angles, thrust=running.thrust / parts.force)
    fitted = parts.fitted(*parts.devices).balance(angles, resistance=without.resistance, start=without)
    return StatorEffect(change_between(parts.method, without, fitted), parts.wake, without, fitted)
