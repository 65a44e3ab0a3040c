"""What `powering` gives. A new column goes at the end of its table."""

from propcli.analyses.shared import results as common
from propcli.report import quantities as units
from propcli.report.results import Result, Results, ResultTable

LIMIT = Result("limit", units.TEXT, "Limit", "What holds the engine at full throttle: rps, torque or power.")
POWER_EXPECTED_ERROR = Result(
    "power_expected_error", units.POWER, "Error of the power", "The expected error of the power.", error_of="power"
)
V = Result("V", units.SPEED, "Speed", "The ship's speed.")

RESULTS = Results(
    summary=(
        common.CONDITION,
        Result("top_speed", units.SPEED, "Top speed", "The speed at full throttle, with the sea margin."),
        Result(
            "top_rps",
            units.REVOLUTIONS,
            "Revolutions there",
            "The propeller's revolutions at the top speed.",
            heading="top n",
        ),
        Result("top_brake_power", units.POWER, "Brake power there", "One engine's power at the top speed."),
        LIMIT,
        Result("trial_speed", units.SPEED, "Trial speed", "The speed at full throttle in calm water."),
        Result(
            "light_running_margin",
            units.SHARE,
            "Light running margin",
            "The share by which the revolutions exceed the rated ones at the rated power in calm water.",
        ),
        Result("bollard_pull", units.FORCE, "Bollard pull", "The ship's pull at rest."),
        Result(
            "bollard_rps",
            units.REVOLUTIONS,
            "Revolutions at the bollard",
            "The propeller's revolutions at rest and full throttle.",
            heading="bollard n",
        ),
        common.METHOD,
        common.ANCHOR,
        common.CALIBRATED_TO,
        Result(
            "speed",
            units.SPEED,
            "Speed",
            "The speed of the ship's condition. Without one, and without a top speed, it is the highest listed.",
        ),
        common.RPS,
        common.THRUST,
        common.TORQUE,
        common.POWER,
        POWER_EXPECTED_ERROR,
    ),
    tables={
        "speed_power": ResultTable(
            "The operating point at each speed, with the sea margin.",
            (
                V,
                Result("R", units.FORCE, "Resistance", "The ship's resistance, with the sea margin."),
                common.RPS,
                common.PITCH_RATIO,
                common.J,
                common.THRUST,
                common.TORQUE,
                common.POWER,
                common.BRAKE_POWER,
                Result("effective_power", units.POWER, "Effective power", "The ship's resistance times its speed."),
                common.ETA0,
                common.ETA_D,
                common.WITHIN_LIMITS,
                POWER_EXPECTED_ERROR,
            ),
        ),
        "pull": ResultTable(
            "Towing at full throttle.",
            (
                V,
                common.RPS,
                common.PITCH_RATIO,
                common.THRUST,
                Result(
                    "nozzle_thrust", units.THRUST, "Nozzle's thrust", "The part of the thrust that the nozzle gives."
                ),
                common.BRAKE_POWER,
                Result("pull", units.FORCE, "Pull", "The force that is left for a tow, of all shafts."),
                LIMIT,
            ),
        ),
        "conditions": common.CONDITIONS,
    },
)
