"""A blade's mass and stresses in a report."""

import math

from propcli.model.model import Model
from propcli.report.report import Report, rows_of
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.method import Performance
from propcli.solver.strength.beam import Beam, allowable_stress, cantilever, is_too_skewed
from propcli.solver.strength.sections import mass_and_inertia


def mass_columns(model: Model) -> dict[str, float | None]:
    blade = model.propeller.blade
    material = model.propeller.material
    if blade is None or material is None:
        return {"blade_mass": None, "blade_inertia": None}
    model.use("material")
    model.messages.note(
        "mass-of-blades",
        "Mass and inertia are the blades' alone, without hub, fillets or water. An alloy's figures are unverified.",
    )
    mass, inertia = mass_and_inertia(blade, model.diameter, material.density)
    return {"blade_mass": mass, "blade_inertia": inertia}


def beam_of(model: Model, point: Performance, scale: Scale) -> Beam | None:
    """None without a material, or for a method that has no radial loading."""
    material = model.propeller.material
    if material is None or point.radial is None:
        return None
    return cantilever(model.blade, point.radial, scale, model.water.density, material.density)


def report_strength(
    model: Model, beam: Beam | None, report: Report, allowable: float | None = None, **columns: int
) -> None:
    """The summary is that of the first call. `columns` are added to the table."""
    material = model.propeller.material
    if material is None:
        return
    if "max_stress" not in report.summary:
        report.summarise(
            max_stress=beam and beam.stresses.max(),
            max_stress_r_R=beam and beam.radius_ratio[beam.stresses.argmax()],
            **mass_columns(model),
        )
    if beam is None:
        report.note(
            "no-radial-loading",
            "This method has no radial loading, and so no stresses; the panel and disc methods have.",
        )
        return
    by_section = {name.replace("radius_ratio", "r_R"): values for name, values in vars(beam).items()}
    report.add_rows("strength", rows_of(**by_section, **columns))
    report.note(
        "beam-stress",
        "Stresses are a beam's under the mean load, up to 10% below a solid blade's, and without fatigue, astern or "
        "ice loads. Neither they nor the allowable stress (by default a tenth of the tensile) are a class approval.",
    )
    if is_too_skewed(model.blade):
        report.alarm(
            "too-skewed-for-beam",
            f"Beam theory fails above 20° of skew, and this blade has {math.degrees(model.blade.skew_extent):.0f}°: "
            "the true stress may be double, or worse, at the trailing edge near 0.6R. Check it by finite elements.",
        )
    limit = allowable_stress(material, allowable)
    if beam.stresses.max() > limit and not report.messages.has("overstressed"):
        report.alarm(
            "overstressed",
            f"The blade's stress reaches {beam.stresses.max() / 1e6:.3g} MPa at "
            f"r/R = {beam.radius_ratio[beam.stresses.argmax()]:.2f}, over the allowable {limit / 1e6:.3g} MPa; "
            "thicken it, or let optimise-blade vary the thickness.",
        )
