"""What `in-wake` gives. A new column goes at the end of its table."""

from propcli.analyses.shared import results as common
from propcli.report import quantities as units
from propcli.report.results import Result, Results, ResultTable

SPEED = Result("speed", units.SPEED, "Ship speed V", "The ship's speed.")
THRUST_Y = Result(
    "thrust_y",
    units.LENGTH,
    "Thrust's offset",
    "How far to starboard of the shaft the thrust acts.",
    heading="thrust_y",
)
THRUST_Z = Result(
    "thrust_z", units.LENGTH, "Thrust's height", "How far above the shaft the thrust acts.", heading="thrust_z"
)
J = Result("J", units.NUMBER, "J on advance speed", "V (1 − w) / (n D), at which open water gives the same thrust.")
RPS_EXPECTED_ERROR = Result(
    "rps_expected_error",
    units.REVOLUTIONS,
    "Error of the revolutions",
    "The expected error of the revolutions.",
    heading="n expected error",
    error_of="rps",
)
THRUST_EXPECTED_ERROR = Result(
    "thrust_expected_error", units.THRUST, "Error of the thrust", "The expected error of the thrust.", error_of="thrust"
)
TORQUE_EXPECTED_ERROR = Result(
    "torque_expected_error", units.TORQUE, "Error of the torque", "The expected error of the torque.", error_of="torque"
)
POWER_EXPECTED_ERROR = Result(
    "power_expected_error", units.POWER, "Error of the power", "The expected error of the power.", error_of="power"
)
ETA_R_FIELD = Result(
    "eta_R_field",
    units.NUMBER,
    "Field's own eta_R",
    "The η_R that the method finds in this flow. With `ship`, the ship's own is applied instead.",
    heading="eta_R field",
)
# The summary and the table of operating points both give these.
AT_A_POINT = (
    SPEED,
    common.RPS,
    common.THRUST,
    common.TORQUE,
    common.POWER,
    common.J_SHIP,
    common.KT,
    common.KQ,
    common.FORCE_Y,
    common.FORCE_Z,
    common.MOMENT_Y,
    common.MOMENT_Z,
    THRUST_Y,
    THRUST_Z,
    common.MEAN_SWIRL,
    common.W_NOMINAL,
    common.W_EFFECTIVE,
    J,
    common.ETA0,
    common.ETA_R,
    RPS_EXPECTED_ERROR,
    THRUST_EXPECTED_ERROR,
    TORQUE_EXPECTED_ERROR,
    POWER_EXPECTED_ERROR,
    common.KT_ANCHOR,
    common.KQ_ANCHOR,
    common.WAKE_EXPONENT,
    ETA_R_FIELD,
)

RESULTS = Results(
    summary=(
        common.CONDITION,
        common.METHOD,
        common.ANCHOR,
        common.CALIBRATED_TO,
        common.OPEN_WATER_CURVE,
        *AT_A_POINT,
        common.MAX_STRESS,
        common.MAX_STRESS_R_R,
        common.BLADE_MASS,
        common.BLADE_INERTIA,
        common.CAVITATION_MARGIN,
    ),
    tables={
        "operating_points": ResultTable(
            "The results at each operating point.",
            (
                common.POINT,
                *AT_A_POINT,
            ),
        ),
        "radial": ResultTable(
            "The loading along the blade, in the wake's circumferential mean.",
            (
                common.R_R,
                common.CIRCULATION,
                common.CL,
                common.DKT_DX,
                common.DKQ_DX,
                common.DX,
                common.POINT,
            ),
        ),
        "blade_load": ResultTable(
            "One blade's quasi-steady load round the revolution.",
            (
                common.THETA_DEG,
                Result("thrust", units.THRUST, "Thrust", "One blade's thrust."),
                Result("torque", units.TORQUE, "Torque", "One blade's torque."),
                common.POINT,
            ),
        ),
        "induced_velocity": ResultTable(
            "The velocity that the disc adds, over the ship's speed.",
            (
                Result("x", units.LENGTH, "x", "The distance aft of the propeller's centre."),
                Result("y", units.LENGTH, "y", "The distance to starboard of the propeller's centre."),
                Result("z", units.LENGTH, "z", "The distance above the propeller's centre."),
                Result(
                    "x_R",
                    units.NUMBER,
                    "Distance aft",
                    "The distance aft of the disc, over the tip's radius.",
                    heading="x/R",
                ),
                common.R_R,
                common.THETA_DEG,
                common.VX,
                Result(
                    "vt", units.NUMBER, "Tangential speed", "The speed clockwise seen from astern, over the ship's."
                ),
                Result("vr", units.NUMBER, "Radial speed", "The speed outward, over the ship's."),
                common.POINT,
            ),
        ),
        "wake_harmonics": common.WAKE_HARMONICS,
        "strength": common.STRENGTH,
        "cavitation": common.CAVITATION,
        "calibration": common.CALIBRATION,
    },
)
