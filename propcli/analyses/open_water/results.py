"""What `open-water` gives. A new column goes at the end of its table."""

from propcli.analyses.shared import results as common
from propcli.report import quantities as units
from propcli.report.results import Result, Results, ResultTable

KT_EXPECTED_ERROR = Result(
    "KT_expected_error", units.NUMBER, "Error of KT", "The expected error of K_T.", error_of="KT"
)
KQ_EXPECTED_ERROR = Result(
    "KQ_expected_error", units.NUMBER, "Error of KQ", "The expected error of K_Q.", error_of="KQ"
)
ETA0_EXPECTED_ERROR = Result(
    "eta0_expected_error", units.NUMBER, "Error of eta0", "The expected error of the efficiency.", error_of="eta0"
)
SPEED = Result("speed", units.SPEED, "Speed", "The speed of advance.")
KT_ERROR_PCT = Result(
    "KT_error_pct", units.PERCENTAGE, "Error in KT", "The computed K_T over the reference, less 1.", heading="KT error"
)
KQ_ERROR_PCT = Result(
    "KQ_error_pct", units.PERCENTAGE, "Error in KQ", "The computed K_Q over the reference, less 1.", heading="KQ error"
)

RESULTS = Results(
    summary=(
        common.METHOD,
        common.ANCHOR,
        common.CALIBRATED_TO,
        common.DIAMETER,
        common.RPS,
        Result("reynolds_075", units.NUMBER, "Reynolds number", "The section's Reynolds number at 0.75R."),
        common.BLADES,
        Result("hub_ratio", units.NUMBER, "Hub ratio", "The hub's diameter over the propeller's."),
        common.AREA_RATIO,
        Result("mean_pitch_ratio", units.NUMBER, "Mean P/D", "The pitch over the diameter, averaged over the blade."),
        Result("pitch_ratio_07", units.NUMBER, "P/D at 0.7R", "The pitch over the diameter at 0.7R."),
        Result("best_eta0", units.NUMBER, "Best efficiency", "The greatest efficiency among the listed J."),
        Result("best_J", units.NUMBER, "Most efficient J", "The listed J of the greatest efficiency."),
        Result("design_J", units.NUMBER, "Design J", "The J at which the loading and the pressure are given."),
        Result(
            "KT_rms_from_measured",
            units.NUMBER,
            "KT off the test",
            "The root mean square of the computed less the measured K_T.",
            figures=2,
        ),
        Result(
            "KT_rms_from_series",
            units.NUMBER,
            "KT off the series",
            "The root mean square of the computed K_T less the series'.",
            figures=2,
        ),
        Result(
            "KQ_rms_from_measured",
            units.NUMBER,
            "KQ off the test",
            "The root mean square of the computed less the measured K_Q.",
            figures=2,
        ),
        Result(
            "KQ_rms_from_series",
            units.NUMBER,
            "KQ off the series",
            "The root mean square of the computed K_Q less the series'.",
            figures=2,
        ),
        common.CAVITATION_MARGIN,
        Result(
            "J",
            units.NUMBER,
            "Advance ratio J",
            "The J of the answer: the design one if it is listed, and else the most efficient.",
        ),
        common.KT,
        common.KQ,
        common.ETA0,
        KT_EXPECTED_ERROR,
        KQ_EXPECTED_ERROR,
        ETA0_EXPECTED_ERROR,
    ),
    tables={
        "geometry": ResultTable(
            "The blade by radius, as it was understood.",
            (
                common.R_R,
                Result("c_D", units.NUMBER, "Chord", "The chord over the diameter.", heading="c/D"),
                Result("P_D", units.NUMBER, "Pitch", "The pitch over the diameter.", heading="P/D"),
                Result("t_D", units.NUMBER, "Thickness", "The greatest thickness over the diameter.", heading="t/D"),
                Result("f_c", units.NUMBER, "Camber", "The greatest camber over the chord.", heading="f/c"),
                Result("skew_deg", units.ANGLE, "Skew", "The skew to mid-chord, positive backwards.", heading="skew"),
                Result(
                    "total_rake_D",
                    units.NUMBER,
                    "Total rake",
                    "The rake over the diameter, with the part that skew induces.",
                ),
            ),
        ),
        "open_water": ResultTable(
            "The open-water curve.",
            (
                common.J,
                common.KT,
                common.KQ,
                common.ETA0,
                Result("KTN", units.NUMBER, "Nozzle's KT", "The part of K_T that the nozzle gives."),
                SPEED,
                common.THRUST,
                common.TORQUE,
                common.POWER,
                common.KT_ANCHOR,
                common.KQ_ANCHOR,
                Result(
                    "converged", units.FLAG, "Converged", "Whether the method found a solution at this J.", usual=True
                ),
                Result(
                    "extrapolated",
                    units.FLAG,
                    "Extrapolated",
                    "Whether this J is beyond the test or the series.",
                    usual=False,
                ),
                KT_EXPECTED_ERROR,
                KQ_EXPECTED_ERROR,
                ETA0_EXPECTED_ERROR,
            ),
        ),
        "open_water_ship": ResultTable(
            "The curve at full scale, by ITTC 1978.",
            (
                common.J,
                common.KT,
                common.KQ,
                common.ETA0,
                SPEED,
                common.THRUST,
                common.TORQUE,
                common.POWER,
            ),
        ),
        "radial": ResultTable(
            "The loading along the blade.",
            (
                common.J,
                common.R_R,
                Result("G", units.NUMBER, "Circulation G", "The circulation over π D times the speed of advance."),
                common.CIRCULATION,
                common.CL,
                common.DKT_DX,
                common.DKQ_DX,
                common.DX,
            ),
        ),
        "pressure": ResultTable(
            "The pressure along each strip, at the design J.",
            (
                common.J,
                common.R_R,
                Result(
                    "x_c",
                    units.NUMBER,
                    "Place on the chord",
                    "The distance from the nose over the chord.",
                    heading="x/c",
                ),
                Result("Cp_back", units.NUMBER, "Cp, back", "The pressure coefficient on the back."),
                Result("Cp_face", units.NUMBER, "Cp, face", "The pressure coefficient on the face."),
            ),
        ),
        "against_series": ResultTable(
            "The curve beside its series' regression.",
            (
                common.J,
                common.KT,
                Result("KT_series", units.NUMBER, "Series' KT", "K_T by the regression."),
                KT_ERROR_PCT,
                common.KQ,
                Result("KQ_series", units.NUMBER, "Series' KQ", "K_Q by the regression."),
                KQ_ERROR_PCT,
                common.ETA0,
                Result("eta0_series", units.NUMBER, "Series' efficiency", "The efficiency by the regression."),
            ),
        ),
        "against_measured": ResultTable(
            "The curve beside its open-water test.",
            (
                common.J,
                common.KT,
                Result("KT_measured", units.NUMBER, "Measured KT", "The test's K_T, corrected to this scale."),
                KT_ERROR_PCT,
                common.KQ,
                Result("KQ_measured", units.NUMBER, "Measured KQ", "The test's K_Q, corrected to this scale."),
                KQ_ERROR_PCT,
                common.ETA0,
                Result(
                    "eta0_measured",
                    units.NUMBER,
                    "Measured efficiency",
                    "The test's efficiency, corrected to this scale.",
                ),
            ),
        ),
        "four_quadrant": ResultTable(
            "The B series in all four quadrants.",
            (
                Result(
                    "beta_deg",
                    units.ANGLE,
                    "Advance angle",
                    "The angle of the flow at 0.7R to the plane of the disc.",
                    heading="beta",
                ),
                Result(
                    "CT_star", units.NUMBER, "CT*", "The thrust over the disc's area and the dynamic pressure at 0.7R."
                ),
                Result(
                    "CQ_star",
                    units.NUMBER,
                    "CQ*",
                    "The torque over the diameter, the disc's area and the dynamic pressure at 0.7R.",
                ),
            ),
        ),
        "astern": ResultTable(
            "The B series running astern.",
            (
                common.J,
                common.KT,
                common.KQ,
            ),
        ),
        "cavitation": common.CAVITATION,
        "calibration": common.CALIBRATION,
    },
)
