"""The self-propulsion factors of one run (theory/tank.md, equation 1). What is undefined is NaN."""

import math
from dataclasses import dataclass
from typing import Self

from propcli.solver.propeller.identity import ThrustIdentity
from propcli.solver.tank.runs import TankRun


@dataclass(frozen=True)
class PropellerFactors:
    """J, w, η_R and η₀, by thrust identity."""

    advance_ratio: float = math.nan
    wake: float = math.nan
    rotative: float = math.nan
    open_efficiency: float = math.nan
    duct_share: float = math.nan  # of the thrust, in open water at that J

    @classmethod
    def of(cls, identity: ThrustIdentity) -> Self:
        efficiency = identity.open_water.efficiency if identity.behind.kt > 0 else None
        return cls(
            advance_ratio=identity.open_water.advance_ratio,
            wake=identity.wake,
            rotative=identity.relative_rotative_efficiency or math.nan,
            open_efficiency=efficiency or math.nan,
            duct_share=(identity.open_water.nozzle_kt or math.nan) / (identity.open_water.kt or math.nan),
        )


@dataclass(frozen=True)
class RunFactors:
    """All the factors of a run. `basis` names the thrust deduction that η_H rests on: towed, given or t_T."""

    run: TankRun
    loading: float  # C_T
    propeller: PropellerFactors
    deduction: float  # t
    unloaded_deduction: float  # t_T, from the resistance at zero thrust
    added_resistance: float  # C_G
    hull_efficiency: float
    basis: str | None

    @classmethod
    def of(cls, run: TankRun, propeller: PropellerFactors, disc_force: float, towed: float, unloaded: float) -> Self:
        """The factors from ½ρV²A of one disc, the towed resistance and that at zero thrust, all in N."""
        thrust = run.shafts * run.thrust if run.thrust > 0 else math.nan
        # The best founded comes first.
        deductions = {
            "towed": (run.resistance - towed) / thrust,
            "given": run.given_deduction if run.thrust > 0 else math.nan,
            "t_T": (run.resistance - unloaded) / thrust,
        }
        basis = next((name for name, value in deductions.items() if math.isfinite(value)), None)
        deduction = deductions[basis] if basis else math.nan
        return cls(
            run=run,
            loading=run.thrust / disc_force,
            propeller=propeller,
            deduction=math.nan if basis == "t_T" else deduction,
            unloaded_deduction=deductions["t_T"],
            added_resistance=(run.resistance - unloaded) / (run.shafts * disc_force),
            hull_efficiency=(1 - deduction) / (1 - propeller.wake) if propeller.wake < 1 else math.nan,
            basis=basis,
        )

    @property
    def wake(self) -> float:
        return self.propeller.wake

    @property
    def rotative(self) -> float:
        return self.propeller.rotative

    @property
    def power(self) -> float:
        return self.run.power

    @property
    def wake_gain(self) -> float:
        """1 / (1 − w)."""
        return 1 / (1 - self.wake) if self.wake < 1 else math.nan

    @property
    def net_thrust_share(self) -> float:
        """1 − t, by the thrust deduction that η_H rests on."""
        return self.hull_efficiency / self.wake_gain

    @property
    def propulsive_efficiency(self) -> float:
        """η_D."""
        return self.hull_efficiency * self.propeller.open_efficiency * self.propeller.rotative
