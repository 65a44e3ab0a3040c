"""What `size` gives. A new column goes at the end of its table."""

from propcli.analyses.shared import results as common
from propcli.report import quantities as units
from propcli.report.results import Result, Results, ResultTable

SIGMA_07 = Result(
    "sigma_07",
    units.NUMBER,
    "Sigma at 0.7R",
    "The cavitation number at 0.7R on the shaft's depth, as in Burrill's chart.",
    figures=3,
)
TAU_C = Result("tau_c", units.NUMBER, "Thrust loading", "Burrill's thrust loading τ_c.")
OPTIMUM_DIAMETER = Result(
    "optimum_diameter",
    units.LENGTH,
    "Optimum diameter",
    "The best diameter in open water, before the customary factor and the limits.",
)
LIMIT = Result("limit", units.TEXT, "Limit", "The limits that hold the design, or none.")
# The summary gives these for the best candidate.
OF_A_PROPELLER = (
    common.BLADES,
    common.DIAMETER,
    common.RPS,
    common.PITCH_RATIO,
    common.AREA_RATIO,
    common.THRUST,
    common.TORQUE,
    common.POWER,
    common.J,
    common.ETA0,
    SIGMA_07,
    TAU_C,
    common.SPEED,
    OPTIMUM_DIAMETER,
    common.BLADE_MASS,
    common.BLADE_INERTIA,
    LIMIT,
)

RESULTS = Results(
    summary=(
        common.CONDITION,
        *OF_A_PROPELLER,
    ),
    tables={
        "candidates": ResultTable(
            "The best propeller for each number of blades.",
            (
                *OF_A_PROPELLER,
                Result("feasible", units.FLAG, "Feasible", "Whether any propeller with these blades meets the duty."),
            ),
        ),
        "sweep": ResultTable(
            "Propellers round the optimum, each of which meets the duty.",
            (
                common.BLADES,
                common.DIAMETER,
                common.RPS,
                common.PITCH_RATIO,
                common.AREA_RATIO,
                common.THRUST,
                common.TORQUE,
                common.POWER,
                common.J,
                common.ETA0,
                SIGMA_07,
                TAU_C,
            ),
        ),
        "conditions": common.CONDITIONS,
    },
)
