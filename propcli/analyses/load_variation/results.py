"""What `load-variation` gives. A new column goes at the end of its table."""

from propcli.analyses.shared import results as common
from propcli.report import quantities as units
from propcli.report.results import Result, Results, ResultTable

RUNS = Result("runs", units.NUMBER, "Runs", "The number of runs.")
SHAFTS = Result("shafts", units.NUMBER, "Shafts", "The number of shafts.")
POINT = Result("point", units.TEXT, "Point", "The kind of self-propulsion point: model, ship, as run, or at a thrust.")
SPEED = Result("speed", units.SPEED, "Ship's speed", "The ship's speed.", is_full_scale=True)
DELIVERED_POWER = Result(
    "delivered_power",
    units.POWER,
    "Delivered power",
    "The power delivered to all of the ship's propellers.",
    is_full_scale=True,
)
DELIVERED_POWER_SE = Result(
    "delivered_power_se",
    units.POWER,
    "Error of the power",
    "The standard error of that power.",
    error_of="delivered_power",
    is_full_scale=True,
)
RPM = Result("rpm", units.RPM, "Revolutions", "The revolutions of the ship's propeller.", heading="n")
RPM_SE = Result(
    "rpm_se",
    units.RPM,
    "Error of the revolutions",
    "The standard error of those revolutions.",
    heading="n se",
    error_of="rpm",
)
V = Result("V", units.SPEED, "Model's speed", "The model's speed.")
POWER = Result("power", units.POWER, "Delivered power", "The power delivered to one of the model's propellers.")
POWER_SE = Result("power_se", units.POWER, "Error of the power", "The standard error of that power.", error_of="power")
MODEL_RPS = Result("n", units.REVOLUTIONS, "Revolutions", "The revolutions of the model's propeller.")
W_SE = Result("w_se", units.NUMBER, "Error of w", "The standard error of w.", error_of="w")
T_SE = Result("t_se", units.NUMBER, "Error of t", "The standard error of t.", error_of="t")
ETA_R_SE = Result(
    "eta_R_se", units.NUMBER, "Error of eta_R", "The standard error of η_R.", heading="eta_R se", error_of="eta_R"
)
CT = Result(
    "CT",
    units.NUMBER,
    "Thrust loading",
    "The thrust over the disc's area and the dynamic pressure of the model's speed.",
)
T_T = Result(
    "t_T",
    units.NUMBER,
    "Thrust deduction t_T",
    "The thrust deduction from the resistance at zero thrust, R_C, in place of the towed one.",
    heading="t_T",
    figures=3,
)
CONFIGURATION = Result("configuration", units.TEXT, "Configuration", "The configuration's name.")
MODEL_THRUST = Result("T", units.THRUST, "Thrust", "One shaft's thrust.")
Q = Result("Q", units.TORQUE, "Torque", "One shaft's torque.")
F = Result("F", units.FORCE, "Tow force", "The force with which the carriage pulls the model.")
CG = Result(
    "CG",
    units.NUMBER,
    "Added resistance CG",
    "The resistance that the propeller adds, over the dynamic pressure and the area of the discs.",
)
ETA_H_FROM = Result(
    "eta_H_from",
    units.TEXT,
    "Source of eta_H",
    "The thrust deduction that η_H rests on: towed, given or t_T.",
    heading="eta_H from",
)
U = Result("U", units.NUMBER, "Inflow at zero thrust", "1 − w at zero thrust.")
X = Result("x", units.LENGTH, "Place", "The place along the hull, aft.")
CP = Result("Cp", units.NUMBER, "Cp", "The pressure coefficient.")
DRAUGHT = Result("draught", units.TEXT, "Draught", "The draught's name.")
FROUDE = Result("Fn", units.NUMBER, "Froude number", "The Froude number on the model's length.")
RESIDUARY = Result(
    "C_R", units.NUMBER, "Residuary resistance", "The coefficient of residuary resistance.", heading="C_R"
)
SAVED = Result(
    "power_saved_pct",
    units.PERCENTAGE,
    "Power saved",
    "The share of the reference's power that is saved at the reference's contract speed, or else at the highest speed.",
    heading="power saved",
    is_numbered=True,
)
SAVED_SE = Result(
    "power_saved_pct_se",
    units.PERCENTAGE,
    "Error of the saving",
    "The standard error of that share, in points.",
    error_of="power_saved_pct",
    is_numbered=True,
)
SPEED_GAIN = Result(
    "speed_gain",
    units.SPEED,
    "Speed gained",
    "The ship's speed at the contract power, less the reference's.",
    figures=2,
    is_full_scale=True,
    is_numbered=True,
)
SPEED_GAIN_SE = Result(
    "speed_gain_se",
    units.SPEED,
    "Error of the gain",
    "The standard error of that gain.",
    error_of="speed_gain",
    is_full_scale=True,
    is_numbered=True,
)
SCALINGS = {"ittc78": "ITTC 1978", "ittc99": "the unconfirmed ITTC 1999 rule"}
SAVED_BY_SCALING = tuple(
    Result(
        f"power_saved_pct_{name}",
        units.PERCENTAGE,
        f"Power saved, {name}",
        f"The saving with the wake scaled by {rule}.",
        is_numbered=True,
    )
    for name, rule in SCALINGS.items()
)

RESULTS = Results(
    summary=(
        common.ANCHOR,
        common.CALIBRATED_TO,
        common.OPEN_WATER_CURVE,
        RUNS,
        Result("speeds", units.NUMBER, "Speeds", "The number of speeds, over all configurations."),
        SHAFTS,
        Result("form_factor", units.NUMBER, "Form factor k", "The form factor by Prohaska's plot."),
        Result(
            "form_factor_se",
            units.NUMBER,
            "Error of k",
            "The standard error of the form factor.",
            error_of="form_factor",
        ),
        common.W_POTENTIAL,
        Result(
            "B0_potential",
            units.NUMBER,
            "Potential B0",
            "Twice the potential wake, which is the slope B₀ by Lagally's theorem.",
        ),
        common.HULL_VOLUME,
        common.WETTED_SURFACE,
        common.HULL_PANELS,
        Result(
            "Cp_rms_from_measured",
            units.NUMBER,
            "Cp off the test",
            "The root mean square of the computed less the measured pressure coefficient.",
            figures=2,
        ),
        Result(
            "configuration",
            units.TEXT,
            "Configuration",
            "The configuration's name. The summary is the reference's, at its highest speed.",
        ),
        POINT,
        SPEED,
        DELIVERED_POWER,
        DELIVERED_POWER_SE,
        RPM,
        RPM_SE,
        V,
        POWER,
        POWER_SE,
        MODEL_RPS,
        common.WAKE,
        W_SE,
        common.THRUST_DEDUCTION,
        T_SE,
        common.ETA_R,
        ETA_R_SE,
        common.ETA_D,
        Result(
            "saved_by",
            units.TEXT,
            "Compared configuration",
            "A configuration that is compared with the reference.",
            is_numbered=True,
        ),
        SAVED,
        SAVED_SE,
        Result(
            "saving_significant",
            units.FLAG,
            "Significant",
            "Whether that saving is significant at the 95% level.",
            is_numbered=True,
        ),
        *SAVED_BY_SCALING,
        SPEED_GAIN,
        SPEED_GAIN_SE,
        DRAUGHT,
        Result(
            "contract_speed",
            units.SPEED,
            "Contract speed",
            "The reference's speed at the contract power.",
            is_full_scale=True,
        ),
        Result(
            "contract_speed_se",
            units.SPEED,
            "Error of the speed",
            "The standard error of that speed.",
            error_of="contract_speed",
            is_full_scale=True,
        ),
        Result(
            "contract_power",
            units.POWER,
            "Contract power",
            "The reference's delivered power at the contract speed.",
            is_full_scale=True,
        ),
        Result(
            "contract_power_se",
            units.POWER,
            "Error of the power",
            "The standard error of that power.",
            error_of="contract_power",
            is_full_scale=True,
        ),
        Result(
            "contract_rpm",
            units.RPM,
            "Revolutions",
            "The reference's revolutions at the contract power, or else at the contract speed.",
        ),
    ),
    tables={
        "runs": ResultTable(
            "Each run, by thrust identity.",
            (
                V,
                MODEL_RPS,
                CT,
                common.J,
                common.WAKE,
                common.THRUST_DEDUCTION,
                T_T,
                common.ETA_R,
                common.ETA0,
                common.ETA_H,
                common.ETA_D,
                Result("run", units.TEXT, "Run", "The run's label."),
                CONFIGURATION,
                MODEL_THRUST,
                Q,
                F,
                Result(
                    "R",
                    units.FORCE,
                    "Resistance",
                    "The hull's resistance with the propeller working: F and all the thrust.",
                ),
                POWER,
                Result("outlier", units.FLAG, "Outlier", "Whether the run stands out from the fits.", usual=False),
                common.KT,
                common.KQ,
                Result("J_torque", units.NUMBER, "J by torque", "The J of torque identity."),
                Result("w_torque", units.NUMBER, "w by torque", "The wake fraction by torque identity.", figures=3),
                Result("residual_1_w", units.NUMBER, "Residual of 1 − w", "The run's 1 − w less the fit's."),
                Result(
                    "residual_CG", units.NUMBER, "Residual of CG", "The run's resistance coefficient less the fit's."
                ),
                CG,
                ETA_H_FROM,
                Result("V_nominal", units.SPEED, "Nominal speed", "The speed of the group that the run belongs to."),
                Result("excluded", units.FLAG, "Excluded", "Whether the run was left out of the fits, as asked."),
                Result("note", units.TEXT, "Note", "What is unusual in this run.", usual=""),
                DRAUGHT,
                Result(
                    "T_duct",
                    units.THRUST,
                    "Duct's thrust",
                    "The part of one shaft's thrust that its duct gives.",
                    heading="T duct",
                ),
                Result("duct_share", units.NUMBER, "Duct's share", "The duct's thrust over the whole.", figures=3),
                Result(
                    "duct_share_open",
                    units.NUMBER,
                    "Duct's share in open water",
                    "The same in open water, at the J of thrust identity.",
                    figures=3,
                ),
            ),
        ),
        "speeds": ResultTable(
            "The load-variation fits at each speed.",
            (
                V,
                Result(
                    "Rc",
                    units.FORCE,
                    "Resistance at zero thrust",
                    "The hull's resistance R_C with the propeller giving no thrust.",
                ),
                U,
                Result(
                    "B0",
                    units.NUMBER,
                    "Slope B0",
                    "The slope of the added resistance against the propeller's slipstream speed.",
                ),
                Result("C0", units.NUMBER, "Slope C0", "The slope of 1 − w against the same."),
                Result("Rc_se", units.FORCE, "Error of Rc", "The standard error of R_C.", error_of="Rc"),
                Result("U_se", units.NUMBER, "Error of U", "The standard error of U.", error_of="U"),
                Result("B0_se", units.NUMBER, "Error of B0", "The standard error of B₀.", error_of="B0"),
                Result("C0_se", units.NUMBER, "Error of C0", "The standard error of C₀.", error_of="C0"),
                Result(
                    "w_rms", units.NUMBER, "Scatter of w", "The root mean square of the residuals in 1 − w.", figures=2
                ),
                Result(
                    "R_rms",
                    units.FORCE,
                    "Scatter of R",
                    "The root mean square of the residuals in the resistance.",
                    figures=2,
                ),
                Result("R0", units.FORCE, "Towed resistance", "The resistance without the propeller."),
                Result(
                    "w_nominal",
                    units.NUMBER,
                    "Nominal wake",
                    "The nominal wake fraction that the case gives.",
                    figures=3,
                ),
                RUNS,
                Result("Rc_nominal", units.FORCE, "Rc, nominal", "R_C, with U held at 1 less the nominal wake."),
                Result("U_nominal", units.NUMBER, "U, nominal", "U, with U held at 1 less the nominal wake."),
                Result("B0_nominal", units.NUMBER, "B0, nominal", "B₀, with U held at 1 less the nominal wake."),
                Result("C0_nominal", units.NUMBER, "C0, nominal", "C₀, with U held at 1 less the nominal wake."),
                Result(
                    "Rc_se_nominal",
                    units.FORCE,
                    "Rc_se, nominal",
                    "The standard error of R_C, with U held at 1 less the nominal wake.",
                ),
                Result(
                    "B0_se_nominal",
                    units.NUMBER,
                    "B0_se, nominal",
                    "The standard error of B₀, with U held at 1 less the nominal wake.",
                ),
                Result(
                    "C0_se_nominal",
                    units.NUMBER,
                    "C0_se, nominal",
                    "The standard error of C₀, with U held at 1 less the nominal wake.",
                ),
                Result(
                    "w_rms_nominal",
                    units.NUMBER,
                    "w_rms, nominal",
                    "The scatter of w, with U held at 1 less the nominal wake.",
                    figures=2,
                ),
                Result(
                    "R_rms_nominal",
                    units.FORCE,
                    "R_rms, nominal",
                    "The scatter of the resistance, with U held at 1 less the nominal wake.",
                    figures=2,
                ),
                CONFIGURATION,
                DRAUGHT,
            ),
        ),
        "self_propulsion": ResultTable(
            "The model at each self-propulsion point.",
            (
                POINT,
                CONFIGURATION,
                V,
                MODEL_RPS,
                MODEL_THRUST,
                Q,
                F,
                POWER,
                CT,
                common.J,
                common.WAKE,
                common.ETA_R,
                common.ETA0,
                common.THRUST_DEDUCTION,
                T_T,
                common.ETA_H,
                common.ETA_D,
                CG,
                ETA_H_FROM,
                W_SE,
                T_SE,
                ETA_R_SE,
                POWER_SE,
                Result(
                    "thrust_moved_pct",
                    units.PERCENTAGE,
                    "Thrust moved",
                    "How far a single loading was moved along the open-water curve to reach the point.",
                    heading="thrust moved",
                ),
                DRAUGHT,
            ),
        ),
        "ship": ResultTable(
            "The ship at each speed, by ITTC 1978.",
            (
                SPEED,
                Result("knots", units.KNOTS, "Speed", "The ship's speed.", heading="V"),
                Result("effective_power", units.POWER, "Effective power", "The ship's resistance times its speed."),
                DELIVERED_POWER,
                RPM,
                Result("resistance", units.FORCE, "Resistance", "The ship's resistance."),
                common.THRUST,
                common.WAKE,
                common.THRUST_DEDUCTION,
                common.J,
                common.ETA0,
                common.ETA_R,
                common.ETA_D,
                Result(
                    "xi_P",
                    units.NUMBER,
                    "xi_P",
                    "The relative change of η_D with that of the resistance.",
                    heading="xi_P",
                ),
                Result(
                    "xi_n",
                    units.NUMBER,
                    "xi_n",
                    "The relative change of the revolutions with that of the power, at one speed.",
                    heading="xi_n",
                ),
                Result(
                    "xi_V",
                    units.NUMBER,
                    "xi_V",
                    "The relative change of the revolutions with that of the speed, at constant power.",
                    heading="xi_V",
                ),
                V,
                Result(
                    "FD",
                    units.FORCE,
                    "Skin friction correction",
                    "The tow force F_D at the ship's self-propulsion point.",
                ),
                RESIDUARY,
                Result(
                    "C_TS",
                    units.NUMBER,
                    "Total resistance",
                    "The ship's coefficient of total resistance.",
                    heading="C_TS",
                ),
                SHAFTS,
                DELIVERED_POWER_SE,
                RPM_SE,
                W_SE,
                T_SE,
                ETA_R_SE,
                CONFIGURATION,
                DRAUGHT,
                *(
                    result
                    for name, rule in SCALINGS.items()
                    for result in (
                        Result(
                            f"w_{name}",
                            units.NUMBER,
                            f"Wake, {name}",
                            f"The ship's wake fraction by {rule}.",
                            figures=3,
                        ),
                        Result(
                            f"delivered_power_{name}",
                            units.POWER,
                            f"Power, {name}",
                            f"The delivered power with the wake scaled by {rule}.",
                            heading=f"power, {name}",
                        ),
                    )
                ),
            ),
        ),
        "comparison": ResultTable(
            "Each configuration over the reference, at one speed and kind of point.",
            (
                V,
                CONFIGURATION,
                Result("over", units.TEXT, "Over", "The configuration that it is compared with."),
                POINT,
                Result("eta_R_ratio", units.NUMBER, "Ratio of η_R", "The ratio of η_R.", heading="eta_R ratio"),
                Result("eta0_ratio", units.NUMBER, "Ratio of η₀", "The ratio of η₀."),
                Result("eta_H_ratio", units.NUMBER, "Ratio of η_H", "The ratio of η_H.", heading="eta_H ratio"),
                Result("eta_D_ratio", units.NUMBER, "Ratio of η_D", "The ratio of η_D.", heading="eta_D ratio"),
                Result("one_minus_t_ratio", units.NUMBER, "Ratio of 1 − t", "The ratio of 1 − t."),
                Result("inverse_one_minus_w_ratio", units.NUMBER, "Ratio of 1 / (1 − w)", "The ratio of 1 / (1 − w)."),
                Result("n_ratio", units.NUMBER, "Ratio of the revolutions", "The ratio of the revolutions."),
                Result("T_ratio", units.NUMBER, "Ratio of the thrust", "The ratio of the thrust."),
                Result("power_ratio", units.NUMBER, "Ratio of the model's power", "The ratio of the model's power."),
                Result(
                    "power_ratio_se",
                    units.NUMBER,
                    "Error of the ratio",
                    "The standard error of the ratio of the model's power.",
                    error_of="power_ratio",
                ),
                Result(
                    "significant",
                    units.FLAG,
                    "Significant",
                    "Whether the difference in power is significant at the 95% level.",
                ),
                Result("ship_power_ratio", units.NUMBER, "Ratio of the ship's power", "The ratio of the ship's power."),
                Result(
                    "ship_power_ratio_se",
                    units.NUMBER,
                    "Error of the ratio",
                    "The standard error of the ratio of the ship's power.",
                    error_of="ship_power_ratio",
                ),
                DRAUGHT,
                *(
                    Result(
                        f"ship_power_ratio_{name}",
                        units.NUMBER,
                        f"Ratio, {name}",
                        f"The ratio of the ship's power, with the wake scaled by {rule}.",
                    )
                    for name, rule in SCALINGS.items()
                ),
            ),
        ),
        "contract": ResultTable(
            "Each configuration at each draught, at the contract's power and speed.",
            (
                DRAUGHT,
                CONFIGURATION,
                Result("given", units.TEXT, "Given", "Which the contract fixes in this row: power or speed."),
                SPEED,
                Result(
                    "speed_se",
                    units.SPEED,
                    "Error of the speed",
                    "The standard error of the speed at the contract power.",
                    error_of="speed",
                ),
                DELIVERED_POWER,
                DELIVERED_POWER_SE,
                RPM,
                SPEED_GAIN,
                SPEED_GAIN_SE,
                SAVED,
                SAVED_SE,
                Result("significant", units.FLAG, "Significant", "Whether the saving is significant at the 95% level."),
                *SAVED_BY_SCALING,
            ),
        ),
        "towed": ResultTable(
            "Each towed run, in the water of its test's first run.",
            (
                V,
                Result("R", units.FORCE, "Resistance", "The model's towed resistance."),
                Result(
                    "R_faired",
                    units.FORCE,
                    "Faired resistance",
                    "The resistance on the faired curve of the runs that are no outliers.",
                ),
                Result(
                    "off_curve_pct",
                    units.PERCENTAGE,
                    "Off the curve",
                    "How far the run lies above its faired curve.",
                    heading="off curve",
                    figures=2,
                ),
                Result(
                    "outlier",
                    units.FLAG,
                    "Outlier",
                    "Whether the run stands out from the curve of the others.",
                    usual=False,
                ),
                FROUDE,
                Result(
                    "C_T",
                    units.NUMBER,
                    "Total resistance",
                    "The model's coefficient of total resistance.",
                    heading="C_T",
                ),
                Result(
                    "C_F", units.NUMBER, "Friction", "The coefficient of friction by the ITTC 1957 line.", heading="C_F"
                ),
                RESIDUARY,
                Result("form_factor", units.NUMBER, "Form factor k", "The form factor that C_R rests on.", figures=3),
                DRAUGHT,
                CONFIGURATION,
                Result(
                    "blockage_pct",
                    units.PERCENTAGE,
                    "Blockage",
                    "The share by which the speed was raised for blockage.",
                    heading="blockage",
                ),
            ),
        ),
        "faired": ResultTable(
            "The faired curves of the model's factors and of the ship, at even steps of speed.",
            (
                DRAUGHT,
                CONFIGURATION,
                POINT,
                V,
                common.WAKE,
                common.THRUST_DEDUCTION,
                common.ETA_R,
                common.ETA_D,
                SPEED,
                MODEL_RPS,
                POWER,
                RPM,
                DELIVERED_POWER,
            ),
        ),
        "prohaska": ResultTable(
            "Prohaska's plot of the towed runs.",
            (
                V,
                FROUDE,
                Result(
                    "Fn4_CF",
                    units.NUMBER,
                    "Fn⁴ / CF",
                    "The fourth power of the Froude number over the coefficient of friction.",
                ),
                Result("CT_CF", units.NUMBER, "CT / CF", "The coefficient of total resistance over that of friction."),
                Result("line", units.NUMBER, "Line", "The fitted line's value."),
                Result("used", units.FLAG, "Used", "Whether the run is slow enough to enter the fit."),
                DRAUGHT,
            ),
        ),
        "hull_pressure": ResultTable(
            "The pressure along a body of revolution.",
            (
                CT,
                X,
                Result("r", units.LENGTH, "Radius", "The hull's radius there."),
                CP,
            ),
        ),
        "hull_against_measured": ResultTable(
            "The bare hull's pressure beside its measurement.",
            (
                X,
                CP,
                Result("Cp_measured", units.NUMBER, "Measured Cp", "The measured pressure coefficient."),
                Result("difference", units.NUMBER, "Difference", "The computed less the measured."),
            ),
        ),
        "hull_deduction": ResultTable(
            "The thrust deduction in potential flow.",
            (
                CT,
                Result(
                    "t_zeroth",
                    units.NUMBER,
                    "t, bare hull's wake",
                    "By Lagally's theorem, with the potential wake of the bare hull.",
                    figures=3,
                ),
                Result(
                    "t_first",
                    units.NUMBER,
                    "t, with the response",
                    "The same, with the wake that the hull's response to the propeller adds.",
                    figures=3,
                ),
                Result(
                    "t_pressure", units.NUMBER, "t, by pressure", "By the pressure integrated over the hull.", figures=3
                ),
                Result(
                    "t_T_measured",
                    units.NUMBER,
                    "Measured t_T",
                    "By the runs' fit at the same loading.",
                    heading="t_T measured",
                    figures=3,
                ),
                U,
                V,
                CONFIGURATION,
            ),
        ),
        "pressure_deduction": ResultTable(
            "The thrust deduction from the pressure taps.",
            (
                V,
                CT,
                Result(
                    "t_P",
                    units.NUMBER,
                    "t from the taps",
                    "The thrust deduction that the change of pressure gives.",
                    heading="t_P",
                    figures=3,
                ),
                T_T,
                Result(
                    "remainder",
                    units.NUMBER,
                    "Remainder",
                    "t_T less t_P, which is the part of friction and of what the taps miss.",
                ),
            ),
        ),
        "taps": ResultTable(
            "Each tap's part in that.",
            (
                V,
                CT,
                X,
                Result("Cp_change", units.NUMBER, "Change of Cp", "The pressure coefficient less that at zero thrust."),
                Result(
                    "t_P_share", units.NUMBER, "Tap's share", "The tap's part of t_P.", heading="t_P share", figures=3
                ),
                Result(
                    "t_P_ahead",
                    units.NUMBER,
                    "Sum from the bow",
                    "The sum of those parts up to this tap.",
                    heading="t_P ahead",
                    figures=3,
                ),
            ),
        ),
    },
)
