"""What `fin-angle` gives. A new column goes at the end of its table."""

from propcli.report import quantities as units
from propcli.report.results import Result, Results, ResultTable

BETA_DEG = Result("beta_deg", units.ANGLE, "Inflow angle", "The inflow angle, positive downward.", heading="beta")
ALPHA_DEG = Result("alpha_deg", units.ANGLE, "Setting angle", "The fin's setting angle.", heading="alpha")
SIDE = Result("side", units.TEXT, "Side", "port or starboard.")
ATTACK_DEG = Result(
    "attack_deg", units.ANGLE, "Angle of attack", "The angle of attack at the datum line.", heading="attack"
)
C_THRUST = Result(
    "C_thrust",
    units.NUMBER,
    "Thrust coefficient",
    "The thrust over the fin's area and the dynamic pressure at the datum line.",
)
CL = Result("CL", units.NUMBER, "Lift coefficient", "The lift over the same.")
CD = Result("CD", units.NUMBER, "Drag coefficient", "The drag over the same.")
C_ROOT_MOMENT = Result(
    "C_root_moment",
    units.NUMBER,
    "Moment coefficient",
    "The bending moment at the root over the same, and over the span.",
)
THRUST = Result("thrust", units.THRUST, "Thrust", "The fin's thrust.")
ROOT_MOMENT = Result("root_moment", units.TORQUE, "Root moment", "The bending moment at the fin's root.")
XI = Result("xi", units.NUMBER, "Place on the span", "The distance from the root over the span.")

RESULTS = Results(
    summary=(
        Result(
            "port_recommended_angle",
            units.ANGLE,
            "Port fin",
            "The angle to set the port fin at: the tank's where there is one, and else the correlation's.",
        ),
        Result("port_basis", units.TEXT, "Basis", "What the port angle rests on, in words."),
        Result(
            "starboard_recommended_angle",
            units.ANGLE,
            "Starboard fin",
            "The angle to set the starboard fin at: the tank's where there is one, and else the correlation's.",
            heading="stbd recommended angle",
        ),
        Result(
            "starboard_basis", units.TEXT, "Basis", "What the starboard angle rests on, in words.", heading="stbd basis"
        ),
        Result(
            "datum_line",
            units.NUMBER,
            "Datum line",
            "Where the inflow angle is read, as a share of the span from the root.",
        ),
        Result(
            "datum_y",
            units.LENGTH,
            "Datum line's place",
            "The distance of that line from the shaft.",
            heading="datum_y",
        ),
        Result(
            "correlation_intercept",
            units.ANGLE,
            "Correlation's intercept",
            "The correlation's setting angle at no inflow angle.",
        ),
        Result("correlation_slope", units.NUMBER, "Correlation's slope", "Its change with the inflow angle."),
        Result(
            "port_inflow", units.ANGLE, "Inflow, port", "The inflow angle at the port datum line, positive downward."
        ),
        Result("port_angle", units.ANGLE, "Correlation, port", "The correlation's angle for the port fin."),
        Result("port_angle_low", units.ANGLE, "Low end", "The low end of that angle's 95% interval."),
        Result("port_angle_high", units.ANGLE, "High end", "The high end of that angle's 95% interval."),
        Result("port_tested", units.ANGLE, "Tank's peak, port", "The peak of the port sweep."),
        Result("port_tested_low", units.ANGLE, "Low end", "The low end of the band within 0.5% of that peak."),
        Result("port_tested_high", units.ANGLE, "High end", "The high end of the band within 0.5% of that peak."),
        Result(
            "port_best_tested", units.ANGLE, "Best tested, port", "The tested port angle of the greatest efficiency."
        ),
        Result(
            "port_next_angle",
            units.ANGLE,
            "Test next, port",
            "The port angle to test next, where the sweep has no peak.",
        ),
        Result(
            "port_lattice_angle",
            units.ANGLE,
            "Lattice, port",
            "The angle of the port fin's greatest thrust, by the lattice.",
        ),
        Result("port_stall_angle", units.ANGLE, "Stall, port", "The angle at which the port fin begins to stall."),
        Result("port_lattice_thrust", units.THRUST, "Thrust, port", "The port fin's thrust at the lattice's angle."),
        Result(
            "port_lattice_root_moment",
            units.TORQUE,
            "Root moment, port",
            "The bending moment at the port fin's root there.",
        ),
        Result(
            "starboard_inflow",
            units.ANGLE,
            "Inflow, starboard",
            "The inflow angle at the starboard datum line, positive downward.",
            heading="stbd inflow",
        ),
        Result(
            "starboard_angle",
            units.ANGLE,
            "Correlation, starboard",
            "The correlation's angle for the starboard fin.",
            heading="stbd angle",
        ),
        Result(
            "starboard_angle_low",
            units.ANGLE,
            "Low end",
            "The low end of that angle's 95% interval.",
            heading="stbd angle low",
        ),
        Result(
            "starboard_angle_high",
            units.ANGLE,
            "High end",
            "The high end of that angle's 95% interval.",
            heading="stbd angle high",
        ),
        Result(
            "starboard_tested",
            units.ANGLE,
            "Tank's peak, starboard",
            "The peak of the starboard sweep.",
            heading="stbd tested",
        ),
        Result(
            "starboard_tested_low",
            units.ANGLE,
            "Low end",
            "The low end of the band within 0.5% of that peak.",
            heading="stbd tested low",
        ),
        Result(
            "starboard_tested_high",
            units.ANGLE,
            "High end",
            "The high end of the band within 0.5% of that peak.",
            heading="stbd tested high",
        ),
        Result(
            "starboard_best_tested",
            units.ANGLE,
            "Best tested, starboard",
            "The tested starboard angle of the greatest efficiency.",
            heading="stbd best tested",
        ),
        Result(
            "starboard_next_angle",
            units.ANGLE,
            "Test next, starboard",
            "The starboard angle to test next, where the sweep has no peak.",
            heading="stbd next angle",
        ),
        Result(
            "starboard_lattice_angle",
            units.ANGLE,
            "Lattice, starboard",
            "The angle of the starboard fin's greatest thrust, by the lattice.",
            heading="stbd lattice angle",
        ),
        Result(
            "starboard_stall_angle",
            units.ANGLE,
            "Stall, starboard",
            "The angle at which the starboard fin begins to stall.",
            heading="stbd stall angle",
        ),
        Result(
            "starboard_lattice_thrust",
            units.THRUST,
            "Thrust, starboard",
            "The starboard fin's thrust at the lattice's angle.",
            heading="stbd lattice thrust",
        ),
        Result(
            "starboard_lattice_root_moment",
            units.TORQUE,
            "Root moment, starboard",
            "The bending moment at the starboard fin's root there.",
            heading="stbd lattice root moment",
        ),
        Result(
            "eta_ratio", units.NUMBER, "Efficiency ratio", "The propulsive efficiency with the fins over that without."
        ),
        Result(
            "power_saved_pct",
            units.PERCENTAGE,
            "Power saved",
            "The share of the power that the fins saved in the tests.",
            heading="power saved",
        ),
    ),
    tables={
        "correlation": ResultTable(
            "The points that the correlation rests on.",
            (
                BETA_DEG,
                ALPHA_DEG,
                Result("residual", units.ANGLE, "Residual", "The setting angle less the correlation's."),
                Result("source", units.TEXT, "Source", "paper, own, or own band end."),
            ),
        ),
        "efficiencies": ResultTable(
            "Each setting of the fins, from the self-propulsion runs.",
            (
                Result("port_deg", units.ANGLE, "Port fin", "The port fin's setting angle.", heading="port"),
                Result(
                    "starboard_deg", units.ANGLE, "Starboard fin", "The starboard fin's setting angle.", heading="stbd"
                ),
                Result(
                    "eta", units.NUMBER, "Efficiency", "η_D at the common load, on the towed resistance without fins."
                ),
                Result("runs", units.NUMBER, "Runs", "The number of runs at this setting."),
                Result(
                    "load_moved_pct",
                    units.PERCENTAGE,
                    "Load moved",
                    "How far the runs' mean load was moved to reach the common one.",
                    heading="load moved",
                ),
            ),
        ),
        "sweeps": ResultTable(
            "Each sweep of one fin in the tank.",
            (
                SIDE,
                Result(
                    "other_fin_deg",
                    units.ANGLE,
                    "Other fin",
                    "The angle at which the other fin was held.",
                    heading="other fin",
                ),
                Result("tested", units.ANGLE, "Peak", "The angle of the sweep's peak."),
                Result("tested_low", units.ANGLE, "Low end", "The low end of the band within 0.5% of the peak."),
                Result("tested_high", units.ANGLE, "High end", "The high end of that band."),
                Result("best_tested", units.ANGLE, "Best tested", "The tested angle of the greatest efficiency."),
                Result("next_angle", units.ANGLE, "Test next", "The angle to test next, where the sweep has no peak."),
            ),
        ),
        "forces": ResultTable(
            "Each fin's forces against its setting angle, by the lattice.",
            (
                SIDE,
                ALPHA_DEG,
                ATTACK_DEG,
                C_THRUST,
                CL,
                CD,
                C_ROOT_MOMENT,
                THRUST,
                ROOT_MOMENT,
            ),
        ),
        "loads": ResultTable(
            "The same at the lattice's optimum and at the angle to set.",
            (
                SIDE,
                Result("at", units.TEXT, "At", "lattice optimum, or as set."),
                ALPHA_DEG,
                ATTACK_DEG,
                C_THRUST,
                CL,
                CD,
                C_ROOT_MOMENT,
                THRUST,
                ROOT_MOMENT,
            ),
        ),
        "span_lift": ResultTable(
            "The lift along each fin.",
            (
                XI,
                Result("lift", units.NUMBER, "Lift", "The lift coefficient per unit of that distance."),
                SIDE,
            ),
        ),
        "setting_angles": ResultTable(
            "The angles by each route.",
            (
                Result("route", units.TEXT, "Route", "How the angle was found."),
                Result("port", units.ANGLE, "Port", "The port fin's angle."),
                Result("port_low", units.ANGLE, "Low end", "The low end of the port band or interval."),
                Result("port_high", units.ANGLE, "High end", "The high end of the port band or interval."),
                Result("starboard", units.ANGLE, "Starboard", "The starboard fin's angle.", heading="stbd"),
                Result(
                    "starboard_low",
                    units.ANGLE,
                    "Low end",
                    "The low end of the starboard band or interval.",
                    heading="stbd low",
                ),
                Result(
                    "starboard_high",
                    units.ANGLE,
                    "High end",
                    "The high end of the starboard band or interval.",
                    heading="stbd high",
                ),
            ),
        ),
        "inflow": ResultTable(
            "The inflow along each fin.",
            (
                Result("y", units.LENGTH, "Place", "The distance to starboard of the shaft."),
                BETA_DEG,
                XI,
                SIDE,
            ),
        ),
        "factors": ResultTable(
            "The self-propulsion factors with and without the fins.",
            (
                Result("factor", units.TEXT, "Factor", "The factor's symbol."),
                Result("with_fins", units.NUMBER, "With fins", "Its value with the fins."),
                Result("without_fins", units.NUMBER, "Without fins", "Its value without them."),
                Result("ratio", units.NUMBER, "Ratio", "The first over the second."),
            ),
        ),
        "rudder": ResultTable(
            "The paper's standard rudder for this diameter.",
            (
                Result("dimension", units.TEXT, "Dimension", "What is measured."),
                Result("from_m", units.LENGTH, "From", "Its least value.", heading="from"),
                Result("to_m", units.LENGTH, "To", "Its greatest value.", heading="to"),
            ),
        ),
    },
)
