"""What `optimise-blade` gives. A new column goes at the end of its table."""

from propcli.analyses.shared import results as common
from propcli.report import quantities as units
from propcli.report.results import Result, Results, ResultTable

ORIGINAL_POWER = Result(
    "original_power",
    units.POWER,
    "Original's power",
    "The original's delivered power at the target thrust, by the same method.",
)

RESULTS = Results(
    summary=(
        common.CONDITION,
        common.METHOD,
        common.ANCHOR,
        common.CONVERGED,
        Result("optimiser", units.TEXT, "Optimiser", "The search that was used: gradient or ga."),
        Result("evaluations", units.NUMBER, "Evaluations", "The number of blades that were solved."),
        Result("target_thrust", units.THRUST, "Target thrust", "The thrust that the blade is designed for."),
        common.SPEED,
        common.THRUST,
        common.TORQUE,
        common.POWER,
        common.RPS,
        common.AREA_RATIO,
        Result(
            "original_rps",
            units.REVOLUTIONS,
            "Original's revolutions",
            "The revolutions at which the original gives the target thrust.",
            heading="original n",
        ),
        ORIGINAL_POWER,
        Result(
            "power_gain_pct",
            units.PERCENTAGE,
            "Power saved",
            "The share of the original's power that the new blade saves.",
            heading="power gain",
        ),
        Result(
            "gain_error_pct",
            units.PERCENTAGE,
            "Error of the gain",
            "The method's error on that share, in points.",
            heading="gain error",
        ),
        Result("verdict", units.TEXT, "Verdict", "saving, loss, or unclear where the gain is within its error."),
        Result("active_bounds", units.TEXT, "Active bounds", "The bounds that the new blade lies on, or none."),
        Result(
            "grid_change_pct",
            units.PERCENTAGE,
            "Change on a finer grid",
            "The larger change of the power and of the gain on a finer grid.",
            heading="grid change",
        ),
        common.CAVITY_AREA_RATIO,
        Result(
            "original_cavity_area_ratio",
            units.SHARE,
            "Original's largest sheet",
            "The largest share of the original's back under a sheet.",
        ),
        common.MAX_STRESS,
        common.MAX_STRESS_R_R,
        common.BLADE_MASS,
        common.BLADE_INERTIA,
        common.WAKE_EXPONENT,
    ),
    tables={
        "history": ResultTable(
            "Each blade that was better than all before it.",
            (
                Result("evaluation", units.NUMBER, "Evaluation", "The number of blades solved so far."),
                common.THRUST,
                common.TORQUE,
                Result("acceptable", units.FLAG, "Acceptable", "Whether it meets the thrust and every limit."),
            ),
        ),
        "comparison": ResultTable(
            "The steps from the original to the new blade.",
            (
                Result("condition", units.TEXT, "Step", "The blade, and the flow or thrust that it is taken at."),
                common.THRUST,
                common.RPS,
                common.TORQUE,
                common.POWER,
                common.KT,
                common.KQ,
                common.J,
                Result("KQ_open", units.NUMBER, "KQ in open water", "K_Q in open water at the same thrust."),
                Result(
                    "open_torque", units.TORQUE, "Torque in open water", "The torque in open water at the same thrust."
                ),
                Result("advance_speed", units.SPEED, "Speed of advance", "V (1 − w)."),
                common.W_EFFECTIVE,
                common.THRUST_DEDUCTION,
                common.ETA0,
                common.ETA_R,
                common.ETA_H,
                common.ETA_D,
                Result("power_ratio", units.NUMBER, "Power ratio", "The power over that of the first row."),
            ),
        ),
        "variables": ResultTable(
            "The curves that were varied, at their control radii.",
            (
                Result(
                    "variable",
                    units.TEXT,
                    "Variable",
                    "pitch (P/D), camber (f/c), chord (a factor) or thickness (t/D).",
                ),
                common.R_R,
                Result("original", units.NUMBER, "Original", "The original's value."),
                Result("optimised", units.NUMBER, "Optimised", "The new blade's value."),
                Result("lower", units.NUMBER, "Lower bound", "The least that was allowed."),
                Result("upper", units.NUMBER, "Upper bound", "The greatest that was allowed."),
                Result("bound_active", units.FLAG, "On a bound", "Whether the new value lies on a bound."),
                Result(
                    "original_within", units.FLAG, "Original within", "Whether the original lies within the bounds."
                ),
            ),
        ),
        "fairness": ResultTable(
            "How smooth the curves are along the radius.",
            (
                Result("curve", units.TEXT, "Curve", "pitch or camber."),
                Result("inflexions", units.NUMBER, "Inflexions", "How often the new curve's curvature changes sign."),
                Result("bending", units.NUMBER, "Bending", "The size of the new curve's curvature."),
                Result(
                    "original_inflexions",
                    units.NUMBER,
                    "Original's inflexions",
                    "How often the original's curvature changes sign.",
                ),
                Result("original_bending", units.NUMBER, "Original's bending", "The size of the original's curvature."),
            ),
        ),
        "radial": ResultTable(
            "Both blades by radius, at the target thrust.",
            (
                common.R_R,
                Result(
                    "P_D_original",
                    units.NUMBER,
                    "Pitch",
                    "The original's pitch over the diameter.",
                    heading="P/D original",
                ),
                Result(
                    "f_c_original",
                    units.NUMBER,
                    "Camber",
                    "The original's camber over the chord.",
                    heading="f/c original",
                ),
                Result(
                    "dT_dx_original",
                    units.THRUST,
                    "Thrust by radius",
                    "The slope of the original's thrust against r/R.",
                ),
                Result(
                    "dQ_dx_original",
                    units.TORQUE,
                    "Torque by radius",
                    "The slope of the original's torque against r/R.",
                ),
                Result(
                    "c_D_original",
                    units.NUMBER,
                    "Chord",
                    "The original's chord over the diameter.",
                    heading="c/D original",
                ),
                Result(
                    "t_D_original",
                    units.NUMBER,
                    "Thickness",
                    "The original's thickness over the diameter.",
                    heading="t/D original",
                ),
                Result(
                    "P_D_optimised",
                    units.NUMBER,
                    "Pitch",
                    "The new blade's pitch over the diameter.",
                    heading="P/D optimised",
                ),
                Result(
                    "f_c_optimised",
                    units.NUMBER,
                    "Camber",
                    "The new blade's camber over the chord.",
                    heading="f/c optimised",
                ),
                Result(
                    "dT_dx_optimised",
                    units.THRUST,
                    "Thrust by radius",
                    "The slope of the new blade's thrust against r/R.",
                ),
                Result(
                    "dQ_dx_optimised",
                    units.TORQUE,
                    "Torque by radius",
                    "The slope of the new blade's torque against r/R.",
                ),
                Result(
                    "c_D_optimised",
                    units.NUMBER,
                    "Chord",
                    "The new blade's chord over the diameter.",
                    heading="c/D optimised",
                ),
                Result(
                    "t_D_optimised",
                    units.NUMBER,
                    "Thickness",
                    "The new blade's thickness over the diameter.",
                    heading="t/D optimised",
                ),
            ),
        ),
        "constraints": ResultTable(
            "The limits on the design.",
            (
                Result("constraint", units.TEXT, "Limit", "The limit's name."),
                Result(
                    "margin",
                    units.NUMBER,
                    "Margin",
                    "The new blade's least margin, which must not be negative.",
                    figures=3,
                ),
                Result("met", units.FLAG, "Met", "Whether the new blade meets the limit."),
                Result("active", units.FLAG, "Active", "Whether the limit holds the design back."),
                Result("original_margin", units.NUMBER, "Original's margin", "The original's least margin.", figures=3),
                Result("original_met", units.FLAG, "Original met", "Whether the original meets the limit."),
            ),
        ),
        "grids": ResultTable(
            "Both blades at the target thrust, on the search's grid and on a finer one.",
            (
                Result("grid", units.TEXT, "Grid", "Panels along each side, and strips."),
                common.RPS,
                common.POWER,
                ORIGINAL_POWER,
                Result(
                    "gain_pct",
                    units.PERCENTAGE,
                    "Power saved",
                    "The share of the original's power that is saved on this grid.",
                    heading="gain",
                ),
                Result(
                    "face_margin",
                    units.NUMBER,
                    "Face margin",
                    "The least pressure coefficient on the first panels of the face.",
                    figures=3,
                ),
                Result(
                    "back_margin", units.NUMBER, "Back margin", "The least margin against back cavitation.", figures=3
                ),
            ),
        ),
        "open_water": ResultTable(
            "Both blades in open water.",
            (
                common.J,
                Result("KT_original", units.NUMBER, "KT", "The original's K_T."),
                Result("KQ_original", units.NUMBER, "KQ", "The original's K_Q."),
                Result("eta0_original", units.NUMBER, "Efficiency", "The original's efficiency."),
                Result("KT_optimised", units.NUMBER, "KT", "The new blade's K_T."),
                Result("KQ_optimised", units.NUMBER, "KQ", "The new blade's K_Q."),
                Result("eta0_optimised", units.NUMBER, "Efficiency", "The new blade's efficiency."),
            ),
        ),
        "strength": common.STRENGTH,
        "conditions": common.CONDITIONS,
    },
)
