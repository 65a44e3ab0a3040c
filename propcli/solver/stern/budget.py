"""Where a stern's delivered power goes."""

from propcli.solver.flow.inflow import SWIRL
from propcli.solver.stern.coupling import SternBalance


def power_budget(balance: SternBalance, power: float) -> dict[str, float]:
    """The parts of `power`, over ρV³D², by momentum theory on each annulus (theory/stern.md, equation 9).

    A gain is negative. The blades' friction and their finite number take what the other parts leave.
    """
    slipstream = balance.slipstream
    annuli = slipstream.annuli
    inflow_swirl = balance.state.inflow.annulus_means(2 * annuli.edges)[SWIRL]
    parts = {
        "towing": balance.resistance,
        "hull": balance.deduction * balance.thrust + balance.reaction,
        "fins": balance.state.drag - balance.reaction,
        "wake": slipstream.thrust @ (slipstream.inflow - 1),
        "jet": slipstream.thrust @ slipstream.axial / 2,
        "swirl": slipstream.torque @ ((slipstream.around / 2 - inflow_swirl) / annuli.radii),
    }
    parts["blades"] = power - sum(parts.values())
    return parts
