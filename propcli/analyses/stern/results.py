"""What `stern` gives. A new column goes at the end of its table."""

from propcli.analyses.shared import results as common
from propcli.report import quantities as units
from propcli.report.results import Result, Results, ResultTable

POWER_RATIO = Result(
    "power_ratio", units.NUMBER, "Power ratio", "The power over the bare stern's, at equal net thrust."
)
VERDICT = Result(
    "verdict",
    units.TEXT,
    "Verdict",
    "saving, loss, or unclear where the saving over the bare stern is within its error.",
)
FITTED = Result("fitted", units.TEXT, "Fitted", "bare, stator, rudder or both.")

RESULTS = Results(
    summary=(
        common.CONDITION,
        common.METHOD,
        common.ANCHOR,
        common.OPEN_WATER_CURVE,
        common.W_POTENTIAL,
        common.HULL_VOLUME,
        common.WETTED_SURFACE,
        common.HULL_PANELS,
        common.CONVERGED,
        common.SPEED,
        common.RPS,
        common.THRUST,
        common.POWER,
        common.TORQUE,
        common.KT,
        common.KQ,
        Result("resistance", units.FORCE, "Resistance", "What the net thrust of all shafts overcomes."),
        Result("t", units.NUMBER, "Thrust deduction t", "The thrust deduction, with the fins' drag.", figures=3),
        Result("t_hull", units.NUMBER, "Hull's t", "The thrust deduction of the hull alone.", figures=3),
        common.W_NOMINAL,
        common.MEAN_SWIRL,
        common.W_EFFECTIVE,
        common.ETA0,
        common.ETA_R,
        common.ETA_D,
        Result("stator_drag", units.FORCE, "Stator's drag", "The force aft on the stator."),
        Result("rudder_drag", units.FORCE, "Rudder's drag", "The force aft on the rudders."),
        Result(
            "rudder_force_y",
            units.FORCE,
            "Rudder's side force",
            "The force to starboard on the rudders.",
            heading="rudder force_y",
        ),
        Result(
            "hull_reaction",
            units.FORCE,
            "Hull's reaction",
            "The drag that the hull takes back for the thrust which the fins draw from its cross-flow.",
        ),
        Result(
            "mean_swirl_towed",
            units.NUMBER,
            "Swirl, towed",
            "The stator's mean swirl without the propeller, over the ship's speed.",
        ),
        Result(
            "mean_vx_towed",
            units.NUMBER,
            "Axial speed, towed",
            "The mean axial speed behind the stator without the propeller, over the ship's.",
        ),
        POWER_RATIO,
        Result(
            "power_ratio_no_reaction",
            units.NUMBER,
            "Ratio without the reaction",
            "The same, if the hull's reaction is left out.",
        ),
        Result(
            "power_ratio_equal_thrust",
            units.NUMBER,
            "Ratio at equal thrust",
            "The same at equal thrust of the propeller, which leaves out the fins' drag.",
        ),
        Result("added_thrust_deduction", units.NUMBER, "Added thrust deduction", "What the fins add to t."),
        VERDICT,
        Result(
            "power_saved_pct",
            units.PERCENTAGE,
            "Over the bare stern",
            "The share of the bare stern's power that all the fins, and any new blade, save.",
            heading="power saved",
        ),
        Result(
            "saving_error_pct",
            units.PERCENTAGE,
            "Error of a saving",
            "The estimated error of each saving, in points.",
            heading="saving error",
        ),
        Result(
            "retrofit_saved_pct",
            units.PERCENTAGE,
            "Power saved",
            "The share that the stator and any new blade save on the ship as it is, with its rudder.",
            heading="retrofit saved",
        ),
        Result(
            "stator_saved_pct",
            units.PERCENTAGE,
            "Saved by the stator",
            "The share that the stator saves, with the same blade and rudder.",
            heading="stator saved",
        ),
        Result(
            "blade_saved_pct",
            units.PERCENTAGE,
            "Saved by the new blade",
            "The share that the new blade saves without the stator.",
            heading="blade saved",
        ),
        Result("retrofit_verdict", units.TEXT, "Verdict", "saving, loss or unclear, for the stator and any new blade."),
        Result("stator_verdict", units.TEXT, "Verdict", "saving, loss or unclear, for the stator alone."),
        Result("blade_verdict", units.TEXT, "Verdict", "saving, loss or unclear, for the new blade alone."),
        common.WAKE_EXPONENT,
    ),
    tables={
        "forces": ResultTable(
            "The parts of each fin's force aft.",
            (
                Result("part", units.TEXT, "Part", "stator or rudder."),
                Result("lift", units.FORCE, "From lift", "The force aft that the lift gives, with the induced drag."),
                Result(
                    "pressure", units.FORCE, "From pressure", "The force aft of the propeller's suction on the fin."
                ),
                Result("friction", units.FORCE, "From friction", "The sections' drag."),
                Result("reaction", units.FORCE, "Hull's reaction", "The drag that the hull takes back."),
            ),
        ),
        "stator": ResultTable(
            "Each fin of the stator.",
            (
                common.THETA_DEG,
                Result(
                    "angle_deg",
                    units.ANGLE,
                    "Setting angle",
                    "The angle of the zero-lift line, positive for swirl against the rotation.",
                    heading="angle",
                ),
                Result("CL_max", units.NUMBER, "Greatest lift", "The greatest lift coefficient along the fin."),
            ),
        ),
        "wake": ResultTable(
            "Ring means at the disc, over the ship's speed.",
            (
                common.R_R,
                Result("vx", units.NUMBER, "Axial speed", "The axial speed that the blade meets."),
                Result("swirl", units.NUMBER, "Swirl", "The swirl against the rotation that the blade meets."),
                Result(
                    "vx_nominal",
                    units.NUMBER,
                    "Nominal speed",
                    "The axial speed of the inflow, before the propeller draws it in.",
                ),
                Result(
                    "vx_effective", units.NUMBER, "Effective speed", "The axial speed after that, without the fins."
                ),
                Result(
                    "vx_induced", units.NUMBER, "Induced speed", "The axial speed that the propeller adds at the disc."
                ),
                Result("swirl_towed", units.NUMBER, "Swirl, towed", "The stator's swirl without the propeller."),
            ),
        ),
        "slipstream": ResultTable(
            "The flow across the ship at the rudder's leading edge.",
            (
                Result("y", units.LENGTH, "y", "The distance to starboard of the shaft."),
                Result("z", units.LENGTH, "z", "The distance above the shaft."),
                Result(
                    "beta_deg",
                    units.ANGLE,
                    "Flow angle",
                    "The flow's angle to the horizontal, positive downward.",
                    heading="beta",
                ),
                common.VX,
                Result("vz", units.NUMBER, "Upward speed", "The speed upward, over the ship's."),
            ),
        ),
        "configurations": ResultTable(
            "Each arrangement, at equal net thrust.",
            (
                FITTED,
                common.RPS,
                common.THRUST,
                common.POWER,
                POWER_RATIO,
                VERDICT,
            ),
        ),
        "power": ResultTable(
            "Where the delivered power goes in each arrangement. A gain is negative.",
            (
                FITTED,
                Result("towing_power", units.POWER, "Towing", "The resistance times the speed."),
                Result(
                    "hull_power",
                    units.POWER,
                    "Hull's suction",
                    "The work against the thrust deduction and the hull's reaction.",
                ),
                Result("fins_power", units.POWER, "Fins' drag", "The work against the drag of the fins."),
                Result(
                    "wake_power", units.POWER, "Wake", "The gain from working in water that is slower than the ship."
                ),
                Result("jet_power", units.POWER, "Jet", "The axial kinetic energy that is left in the slipstream."),
                Result("swirl_power", units.POWER, "Swirl", "The energy of rotation that is added to the slipstream."),
                Result(
                    "blades_power", units.POWER, "Blades", "The rest: the blades' friction, and their finite number."
                ),
            ),
        ),
    },
)
