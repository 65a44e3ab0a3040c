"""What `blade-rate` gives. A new column goes at the end of its table."""

from propcli.analyses.shared import results as common
from propcli.report import quantities as units
from propcli.report.results import Result, Results, ResultTable

THRUST_PCT = Result(
    "thrust_pct",
    units.PERCENTAGE,
    "Share of the mean",
    "The amplitude of the thrust, over the mean thrust or torque.",
    heading="thrust",
)
TORQUE_PCT = Result(
    "torque_pct",
    units.PERCENTAGE,
    "Share of the mean",
    "The amplitude of the torque, over the mean thrust or torque.",
    heading="torque",
)
FORCE_Y_PCT = Result(
    "force_y_pct",
    units.PERCENTAGE,
    "Share of the mean",
    "The amplitude of the side force, over the mean thrust or torque.",
    heading="force_y",
)
FORCE_Z_PCT = Result(
    "force_z_pct",
    units.PERCENTAGE,
    "Share of the mean",
    "The amplitude of the vertical force, over the mean thrust or torque.",
    heading="force_z",
)
MOMENT_Y_PCT = Result(
    "moment_y_pct",
    units.PERCENTAGE,
    "Share of the mean",
    "The amplitude of the moment about y, over the mean thrust or torque.",
    heading="moment_y",
)
MOMENT_Z_PCT = Result(
    "moment_z_pct",
    units.PERCENTAGE,
    "Share of the mean",
    "The amplitude of the moment about z, over the mean thrust or torque.",
    heading="moment_z",
)
ORDER = Result("order", units.NUMBER, "Order", "The multiple of blade rate.")

RESULTS = Results(
    summary=(
        common.CONDITION,
        common.METHOD,
        common.ANCHOR,
        common.OPEN_WATER_CURVE,
        common.SPEED,
        common.RPS,
        Result("thrust", units.THRUST, "Mean thrust", "One shaft's mean thrust."),
        common.TORQUE,
        common.POWER,
        common.KT,
        common.KQ,
        Result(
            "amplitude_error_pct",
            units.PERCENTAGE,
            "Error of an amplitude",
            "The estimated error of an amplitude at blade rate.",
            heading="amplitude error",
        ),
        common.FORCE_Y,
        common.FORCE_Z,
        common.MOMENT_Y,
        common.MOMENT_Z,
        Result("blade_frequency", units.FREQUENCY, "Blade rate", "The number of blades times the revolutions."),
        Result("thrust_amplitude", units.THRUST, "Thrust amplitude", "Half the swing of the thrust at blade rate."),
        THRUST_PCT,
        Result("torque_amplitude", units.TORQUE, "Torque amplitude", "Half the swing of the torque at blade rate."),
        TORQUE_PCT,
        Result(
            "force_y_amplitude", units.FORCE, "Side force amplitude", "Half the swing of the side force at blade rate."
        ),
        FORCE_Y_PCT,
        Result(
            "force_z_amplitude",
            units.FORCE,
            "Vertical force amplitude",
            "Half the swing of the vertical force at blade rate.",
        ),
        FORCE_Z_PCT,
        Result(
            "moment_y_amplitude",
            units.TORQUE,
            "Moment about y amplitude",
            "Half the swing of the moment about y at blade rate.",
        ),
        MOMENT_Y_PCT,
        Result(
            "moment_z_amplitude",
            units.TORQUE,
            "Moment about z amplitude",
            "Half the swing of the moment about z at blade rate.",
        ),
        MOMENT_Z_PCT,
        Result(
            "pressure_amplitude",
            units.PRESSURE,
            "Hull pressure amplitude",
            "The largest amplitude at blade rate among the points, without cavitation.",
        ),
        Result("added_mass", units.MASS, "Added mass", "The water's added mass along the shaft, at blade rate."),
        Result(
            "added_inertia", units.INERTIA, "Added inertia", "The water's added polar moment of inertia, at blade rate."
        ),
        Result(
            "axial_damping",
            units.DAMPING,
            "Axial damping",
            "The change of thrust with the speed along the shaft, at blade rate.",
        ),
        Result(
            "torsional_damping",
            units.TORSIONAL_DAMPING,
            "Torsional damping",
            "The change of torque with the angular speed, at blade rate.",
        ),
        Result(
            "thrust_amplitude_expected_error",
            units.THRUST,
            "Error of the amplitude",
            "The estimated error of the amplitude of the thrust.",
            error_of="thrust_amplitude",
        ),
        Result(
            "torque_amplitude_expected_error",
            units.TORQUE,
            "Error of the amplitude",
            "The estimated error of the amplitude of the torque.",
            error_of="torque_amplitude",
        ),
        Result(
            "pressure_amplitude_expected_error",
            units.PRESSURE,
            "Error of the amplitude",
            "The estimated error of the amplitude of the pressure.",
            error_of="pressure_amplitude",
        ),
        common.WAKE_EXPONENT,
    ),
    tables={
        "shaft": ResultTable(
            "The six loads on the shaft, by order of blade rate.",
            (
                ORDER,
                Result("frequency", units.FREQUENCY, "Frequency", "The order's frequency."),
                Result("thrust", units.THRUST, "Thrust", "Half the swing of the thrust."),
                Result(
                    "thrust_phase_deg",
                    units.ANGLE,
                    "Phase",
                    "The phase of the thrust, in amplitude × cos(order × Z × θ − phase).",
                    heading="thrust phase",
                ),
                THRUST_PCT,
                Result("torque", units.TORQUE, "Torque", "Half the swing of the torque."),
                Result(
                    "torque_phase_deg",
                    units.ANGLE,
                    "Phase",
                    "The phase of the torque, in amplitude × cos(order × Z × θ − phase).",
                    heading="torque phase",
                ),
                TORQUE_PCT,
                Result("force_y", units.FORCE, "Side force", "Half the swing of the side force.", heading="force_y"),
                Result(
                    "force_y_phase_deg",
                    units.ANGLE,
                    "Phase",
                    "The phase of the side force, in amplitude × cos(order × Z × θ − phase).",
                    heading="force y phase",
                ),
                FORCE_Y_PCT,
                Result(
                    "force_z", units.FORCE, "Vertical force", "Half the swing of the vertical force.", heading="force_z"
                ),
                Result(
                    "force_z_phase_deg",
                    units.ANGLE,
                    "Phase",
                    "The phase of the vertical force, in amplitude × cos(order × Z × θ − phase).",
                    heading="force z phase",
                ),
                FORCE_Z_PCT,
                Result(
                    "moment_y",
                    units.TORQUE,
                    "Moment about y",
                    "Half the swing of the moment about y.",
                    heading="moment_y",
                ),
                Result(
                    "moment_y_phase_deg",
                    units.ANGLE,
                    "Phase",
                    "The phase of the moment about y, in amplitude × cos(order × Z × θ − phase).",
                    heading="moment y phase",
                ),
                MOMENT_Y_PCT,
                Result(
                    "moment_z",
                    units.TORQUE,
                    "Moment about z",
                    "Half the swing of the moment about z.",
                    heading="moment_z",
                ),
                Result(
                    "moment_z_phase_deg",
                    units.ANGLE,
                    "Phase",
                    "The phase of the moment about z, in amplitude × cos(order × Z × θ − phase).",
                    heading="moment z phase",
                ),
                MOMENT_Z_PCT,
            ),
        ),
        "blade": ResultTable(
            "One blade's load round the revolution.",
            (
                common.THETA_DEG,
                Result("thrust", units.THRUST, "Thrust", "One blade's thrust."),
                Result("torque", units.TORQUE, "Torque", "One blade's torque."),
            ),
        ),
        "strips": ResultTable(
            "Each strip round the revolution.",
            (
                common.THETA_DEG,
                common.R_R,
                common.CL,
                Result(
                    "incidence_deg",
                    units.ANGLE,
                    "Incidence",
                    "The section's angle from shock-free entry.",
                    heading="incidence",
                ),
                common.CP_MIN_BACK,
                common.CP_MIN_FACE,
            ),
        ),
        "pressures": ResultTable(
            "The pressure pulses at each point, without cavitation.",
            (
                Result("point", units.NUMBER, "Point", "The number of the point, from 1."),
                Result("x", units.LENGTH, "x", "The distance aft of the propeller's centre."),
                Result("y", units.LENGTH, "y", "The distance to starboard of the propeller's centre."),
                Result("z", units.LENGTH, "z", "The distance above the propeller's centre."),
                ORDER,
                Result("amplitude", units.PRESSURE, "Amplitude", "Half the swing of the pressure."),
                Result(
                    "phase_deg",
                    units.ANGLE,
                    "Phase",
                    "The phase, in amplitude × cos(order × Z × θ − phase).",
                    heading="phase",
                ),
            ),
        ),
        "wake_harmonics": common.WAKE_HARMONICS,
    },
)
