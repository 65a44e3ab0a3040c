"""The results that several commands give."""

from propcli.report import quantities as units
from propcli.report.results import Result, ResultTable

METHOD = Result(
    "method", units.TEXT, "Method", "The method that solved the propeller: panel, disc, series or measured."
)
ANCHOR = Result("anchor", units.TEXT, "Anchor", "The tested sister whose error was carried over to this propeller.")
CALIBRATED_TO = Result("calibrated_to", units.TEXT, "Calibrated to", "The method that the disc was fitted to, or none.")
OPEN_WATER_CURVE = Result(
    "open_water_curve",
    units.TEXT,
    "Open-water curve",
    "The source of the mean thrust and torque: measured, series, panel or disc.",
)
CONDITION = Result("condition", units.TEXT, "Condition", "The name of the ship's condition.")
WAKE_EXPONENT = Result(
    "wake_exponent",
    units.NUMBER,
    "Wake exponent",
    "The power k to which the survey's axial speeds were raised, to give the ship's w.",
    figures=3,
)
SPEED = Result("speed", units.SPEED, "Speed", "The ship's speed.")
RPS = Result("rps", units.REVOLUTIONS, "Revolutions", "The propeller's revolutions.", heading="n")
THRUST = Result("thrust", units.THRUST, "Thrust", "One shaft's thrust.")
TORQUE = Result("torque", units.TORQUE, "Torque", "One shaft's torque, at the propeller.")
POWER = Result("power", units.POWER, "Delivered power", "The power delivered to one shaft's propeller.")
DIAMETER = Result("diameter", units.LENGTH, "Diameter", "The propeller's diameter.")
BLADES = Result("blades", units.NUMBER, "Blades", "The number of blades.")
AREA_RATIO = Result(
    "area_ratio", units.NUMBER, "Area Ae/Ao", "The expanded area of the blades over that of the disc.", heading="Ae/Ao"
)
PITCH_RATIO = Result("pitch_ratio", units.NUMBER, "Pitch P/D", "The pitch over the diameter.", heading="P/D")
J = Result("J", units.NUMBER, "Advance ratio J", "The speed of advance over n D.")
J_SHIP = Result("J_ship", units.NUMBER, "J on ship speed", "The ship's speed over n D.", heading="J_ship")
KT = Result("KT", units.NUMBER, "KT", "The thrust over ρ n² D⁴.")
KQ = Result("KQ", units.NUMBER, "KQ", "The torque over ρ n² D⁵.")
ETA0 = Result("eta0", units.NUMBER, "Efficiency eta0", "The efficiency in open water, J K_T / (2π K_Q).")
ETA_R = Result(
    "eta_R",
    units.NUMBER,
    "Rotative eta_R",
    "The relative rotative efficiency: the torque in open water over that behind the hull, at equal thrust.",
    heading="eta_R",
)
ETA_H = Result(
    "eta_H", units.NUMBER, "Hull efficiency eta_H", "The hull efficiency, (1 − t) / (1 − w).", heading="eta_H"
)
ETA_D = Result(
    "eta_D",
    units.NUMBER,
    "Efficiency eta_D",
    "The propulsive efficiency: effective over delivered power.",
    heading="eta_D",
)
WAKE = Result("w", units.NUMBER, "Wake w", "The effective wake fraction.", figures=3)
THRUST_DEDUCTION = Result("t", units.NUMBER, "Thrust deduction t", "The thrust deduction fraction.", figures=3)
W_EFFECTIVE = Result(
    "w_effective", units.NUMBER, "Effective wake w", "The effective wake fraction, by thrust identity.", figures=3
)
W_NOMINAL = Result(
    "w_nominal",
    units.NUMBER,
    "Nominal wake",
    "1 less the mean axial speed over the blades, over the ship's speed.",
    figures=3,
)
MEAN_SWIRL = Result(
    "mean_swirl",
    units.NUMBER,
    "Mean swirl",
    "The mean swirl against the rotation over the blades, over the ship's speed.",
)
KT_ANCHOR = Result("KT_anchor", units.NUMBER, "Anchor's KT", "What the anchor added to K_T.")
KQ_ANCHOR = Result("KQ_anchor", units.NUMBER, "Anchor's KQ", "What the anchor added to K_Q.")
R_R = Result("r_R", units.NUMBER, "Radius", "The radius over the tip's.", heading="r/R")
THETA_DEG = Result(
    "theta_deg", units.ANGLE, "Angle", "The angle from the top, clockwise seen from astern.", heading="theta"
)
POINT = Result("point", units.NUMBER, "Point", "The number of the operating point, from 1.")
CL = Result("CL", units.NUMBER, "Lift coefficient", "The section's lift coefficient.")
CIRCULATION = Result("circulation", units.CIRCULATION, "Circulation", "One blade's bound circulation.")
DKT_DX = Result("dKT_dx", units.NUMBER, "Thrust by radius", "The slope of K_T against r/R.")
DKQ_DX = Result("dKQ_dx", units.NUMBER, "Torque by radius", "The slope of K_Q against r/R.")
DX = Result("dx", units.NUMBER, "Strip's width", "The strip's width, in r/R.")
SIGMA = Result(
    "sigma", units.NUMBER, "Cavitation number", "The local cavitation number, on the section's own speed.", figures=3
)
CP_MIN_BACK = Result("Cp_min_back", units.NUMBER, "Least Cp, back", "The least pressure coefficient on the back.")
CP_MIN_FACE = Result("Cp_min_face", units.NUMBER, "Least Cp, face", "The least pressure coefficient on the face.")
MARGIN = Result("margin", units.NUMBER, "Margin", "σ + C_p,min, below 0 of which the section cavitates.", figures=3)
CAVITATION_MARGIN = Result(
    "cavitation_margin",
    units.NUMBER,
    "Cavitation margin",
    "The least σ + C_p,min over the blade and the revolution. Below 0 it cavitates.",
    figures=3,
)
CAVITY_AREA_RATIO = Result(
    "cavity_area_ratio",
    units.SHARE,
    "Largest sheet",
    "The largest share of the back that a sheet covers round the revolution.",
)
MAX_STRESS = Result("max_stress", units.STRESS, "Greatest stress", "The greatest stress in the blade, taken as a beam.")
MAX_STRESS_R_R = Result(
    "max_stress_r_R", units.NUMBER, "Radius of that stress", "The r/R at which the stress is greatest."
)
BLADE_MASS = Result(
    "blade_mass", units.MASS, "Mass of the blades", "The mass of all the blades, without hub or fillets."
)
BLADE_INERTIA = Result(
    "blade_inertia", units.INERTIA, "Inertia of the blades", "The polar moment of inertia of all the blades, in air."
)
W_POTENTIAL = Result(
    "w_potential", units.NUMBER, "Potential wake", "The wake fraction of the hull in potential flow.", figures=3
)
HULL_VOLUME = Result("hull_volume", units.VOLUME, "Displacement", "The hull's volume under the waterline.")
WETTED_SURFACE = Result("wetted_surface", units.AREA, "Wetted surface", "The hull's area under the waterline.")
HULL_PANELS = Result("hull_panels", units.NUMBER, "Hull's panels", "The number of panels on one side of the hull.")
CONVERGED = Result("converged", units.FLAG, "Converged", "Whether the search for the blade converged.", usual=True)
WITHIN_LIMITS = Result(
    "within_limits",
    units.FLAG,
    "Within the engine's limits",
    "Whether the engine can give these revolutions and this torque.",
    usual=True,
)
BRAKE_POWER = Result("brake_power", units.POWER, "Brake power", "One engine's power, ahead of the transmission.")
FORCE_Y = Result(
    "force_y", units.FORCE, "Side force", "The mean force on the propeller, to starboard.", heading="force_y"
)
FORCE_Z = Result(
    "force_z", units.FORCE, "Vertical force", "The mean force on the propeller, upward.", heading="force_z"
)
MOMENT_Y = Result(
    "moment_y",
    units.TORQUE,
    "Moment about y",
    "The mean moment on the propeller about the axis to starboard.",
    heading="moment_y",
)
MOMENT_Z = Result(
    "moment_z",
    units.TORQUE,
    "Moment about z",
    "The mean moment on the propeller about the upward axis.",
    heading="moment_z",
)
VX = Result("vx", units.NUMBER, "Axial speed", "The speed aft, over the ship's.")

CONDITIONS = ResultTable(
    "The operating point in each of the ship's conditions.",
    (
        CONDITION,
        Result(
            "share", units.SHARE, "Share of the time", "The share of the time that the ship spends in this condition."
        ),
        SPEED,
        THRUST,
        RPS,
        POWER,
        TORQUE,
        WAKE,
        THRUST_DEDUCTION,
        ETA_R,
        J,
        ETA0,
        BRAKE_POWER,
        WITHIN_LIMITS,
    ),
)
CAVITATION = ResultTable(
    "The suction at each radius, at the blade's worst angle.",
    (
        J,
        R_R,
        SIGMA,
        CP_MIN_BACK,
        CP_MIN_FACE,
        MARGIN,
        Result(
            "Cp_first_panel",
            units.NUMBER,
            "Cp, first panel",
            "The pressure coefficient on the first panel of the back, which the nose's own flow replaces.",
        ),
        THETA_DEG,
    ),
)
STRENGTH = ResultTable(
    "The blade as a beam, by section from the root.",
    (
        R_R,
        Result("area", units.AREA, "Area", "The section's area."),
        Result("modulus", units.VOLUME, "Section modulus", "The section's least modulus in bending."),
        Result("bending_moment", units.TORQUE, "Bending moment", "The moment about the section's chord."),
        Result("tension", units.STRESS, "Tension", "The greatest tensile stress in the section."),
        Result("compression", units.STRESS, "Compression", "The greatest compressive stress in the section."),
        POINT,
    ),
)
CALIBRATION = ResultTable(
    "The disc's fit to its reference curve.",
    (
        POINT,
        Result("J_from", units.NUMBER, "Fitted from", "The lowest J of the fit."),
        Result("J_to", units.NUMBER, "Fitted to", "The highest J of the fit."),
        Result("pitch_factor", units.NUMBER, "Pitch factor", "The fitted factor on the blade's effective pitch."),
        Result("lift_slope_factor", units.NUMBER, "Lift slope factor", "The fitted factor on the slope of the lift."),
        Result("drag", units.NUMBER, "Drag", "The fitted drag coefficient of the sections."),
        Result(
            "residual_pct",
            units.PERCENTAGE,
            "Residual",
            "The largest error that is left in K_T or K_Q.",
            heading="residual",
        ),
    ),
)
WAKE_HARMONICS = ResultTable(
    "The inflow's Fourier series at each radius, over the ship's speed.",
    (
        R_R,
        Result("harmonic", units.NUMBER, "Harmonic", "The number of waves round the revolution."),
        Result("vx_cos", units.NUMBER, "vx cosine", "The cosine term of the axial speed."),
        Result("vx_sin", units.NUMBER, "vx sine", "The sine term of the axial speed."),
        Result("vx_amplitude", units.NUMBER, "vx amplitude", "The amplitude of the axial speed."),
        Result(
            "vx_phase_deg",
            units.ANGLE,
            "vx phase",
            "The phase of the axial speed, in amplitude × cos(order × θ − phase).",
            heading="vx phase",
        ),
        Result("vt_cos", units.NUMBER, "vt cosine", "The cosine term of the tangential speed."),
        Result("vt_sin", units.NUMBER, "vt sine", "The sine term of the tangential speed."),
        Result("vt_amplitude", units.NUMBER, "vt amplitude", "The amplitude of the tangential speed."),
        Result(
            "vt_phase_deg",
            units.ANGLE,
            "vt phase",
            "The phase of the tangential speed, in amplitude × cos(order × θ − phase).",
            heading="vt phase",
        ),
        Result("vr_cos", units.NUMBER, "vr cosine", "The cosine term of the radial speed."),
        Result("vr_sin", units.NUMBER, "vr sine", "The sine term of the radial speed."),
        Result("vr_amplitude", units.NUMBER, "vr amplitude", "The amplitude of the radial speed."),
        Result(
            "vr_phase_deg",
            units.ANGLE,
            "vr phase",
            "The phase of the radial speed, in amplitude × cos(order × θ − phase).",
            heading="vr phase",
        ),
    ),
)
