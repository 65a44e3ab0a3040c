"""What `cavitation` gives. A new column goes at the end of its table."""

from propcli.analyses.shared import results as common
from propcli.report import quantities as units
from propcli.report.results import Result, Results, ResultTable

RESULTS = Results(
    summary=(
        common.CONDITION,
        common.ANCHOR,
        common.OPEN_WATER_CURVE,
        Result("verdict", units.TEXT, "Verdict", "Which kinds of cavitation there are, in words."),
        common.CAVITY_AREA_RATIO,
        common.CAVITATION_MARGIN,
        Result(
            "worst_theta_deg",
            units.ANGLE,
            "Worst angle",
            "The blade's angle at the least margin, clockwise from the top.",
            heading="worst theta",
        ),
        Result("worst_r_R", units.NUMBER, "Worst radius", "The r/R of the least margin."),
        Result("worst_side", units.TEXT, "Worst side", "The side of the least margin: back or face."),
        Result("face_margin", units.NUMBER, "Face margin", "The least margin on the face.", figures=3),
        Result(
            "bubble_margin",
            units.NUMBER,
            "Bubble margin",
            "The least margin behind the nose, where bubbles form.",
            figures=3,
        ),
        Result(
            "tip_vortex_margin",
            units.NUMBER,
            "Tip vortex margin",
            "σ at 0.9R, less that at which the tip vortex is estimated to cavitate.",
            figures=3,
        ),
        common.AREA_RATIO,
        Result("keller_area_ratio", units.NUMBER, "Keller's area", "The area ratio that Keller's formula asks."),
        Result(
            "burrill_back_percent",
            units.PERCENTAGE,
            "Burrill's share",
            "The share of the back that cavitates by Burrill's chart.",
        ),
        common.DIAMETER,
        common.SPEED,
        common.RPS,
        common.THRUST,
        common.POWER,
        common.J_SHIP,
        Result("J", units.NUMBER, "Advance ratio J", "The mean axial inflow over n D."),
        Result(
            "sigma_n", units.NUMBER, "Sigma on n D", "The cavitation number at the shaft's depth, on n D.", figures=3
        ),
        Result("bucket_J", units.NUMBER, "J of the bucket's bottom", "The J at which sheet cavitation starts last."),
        Result(
            "bucket_sigma",
            units.NUMBER,
            "Bottom of the bucket",
            "The σ, on n D, at which a sheet starts at that J.",
            figures=3,
        ),
        common.WAKE_EXPONENT,
    ),
    tables={
        "pattern": ResultTable(
            "The margin and the sheet by blade angle and radius.",
            (
                common.THETA_DEG,
                common.R_R,
                common.MARGIN,
                Result(
                    "sheet_length", units.NUMBER, "Back sheet", "The length of the sheet on the back, over the chord."
                ),
                Result(
                    "face_sheet_length",
                    units.NUMBER,
                    "Face sheet",
                    "The length of the sheet on the face, over the chord.",
                ),
                common.SIGMA,
                Result("side", units.TEXT, "Side", "The side with the lesser margin: back or face."),
            ),
        ),
        "peaks": ResultTable(
            "The suction peaks in open water.",
            (
                common.J,
                common.R_R,
                common.CP_MIN_BACK,
                common.CP_MIN_FACE,
            ),
        ),
        "bucket": ResultTable(
            "The σ, on n D, below which each kind of cavitation starts in open water.",
            (
                common.J,
                Result(
                    "sigma_back",
                    units.NUMBER,
                    "Sigma for a sheet on the back",
                    "The σ at which a sheet on the back starts.",
                    figures=3,
                ),
                Result(
                    "sigma_face",
                    units.NUMBER,
                    "Sigma for a sheet on the face",
                    "The σ at which a sheet on the face starts.",
                    figures=3,
                ),
                Result(
                    "sigma_tip_vortex",
                    units.NUMBER,
                    "Sigma for the tip vortex",
                    "The σ at which the tip vortex starts.",
                    figures=3,
                ),
                Result(
                    "sigma_bubble",
                    units.NUMBER,
                    "Sigma for bubble cavitation",
                    "The σ at which bubble cavitation starts.",
                    figures=3,
                ),
                common.KT,
            ),
        ),
    },
)
