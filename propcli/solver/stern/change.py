"""A stator's effect as a change to a ship's own factors and wake."""

from propcli.basics.array import Array
from propcli.solver.flow.inflow import AXIAL, SWIRL, Inflow
from propcli.solver.powering.hull import FactorChange
from propcli.solver.propeller.identity import thrust_identity
from propcli.solver.propeller.method import PropellerMethod
from propcli.solver.stern.coupling import SternBalance


def change_between(method: PropellerMethod, before: SternBalance, after: SternBalance) -> FactorChange:
    """The change in the thrust, and in w and η_R by thrust identity. Raises NoSolutionError."""
    old = thrust_identity(method, before.running.scale, before.point)
    new = thrust_identity(method, after.running.scale, after.point)
    return FactorChange(
        wake=new.wake - old.wake,
        thrust=after.thrust / before.thrust,
        rotative=(new.relative_rotative_efficiency or 1.0) / (old.relative_rotative_efficiency or 1.0),
    )


def with_change(inflow: Inflow, radius_ratio: Array, before: Inflow, after: Inflow) -> Inflow:
    """`inflow` with its peaks as they are, and its ring means changed at these radii as from `before` to `after`."""
    added = after.means_at(radius_ratio) - before.means_at(radius_ratio)
    return inflow.with_added_means(radius_ratio, added[AXIAL], added[SWIRL])
