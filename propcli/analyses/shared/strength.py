"""A blade's mass and stresses in a report."""

import math

from propcli.case.schema.case import Case
from propcli.report.report import Report, rows_of
from propcli.solver.geometry.blade import Blade
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.method import Performance
from propcli.solver.strength.beam import SAFETY_FACTOR, Beam, cantilever, is_too_skewed
from propcli.solver.strength.sections import Material, mass_and_inertia


def material_of(case: Case) -> Material | None:
    given = case.propeller.material
    return (
        Material.named(given)
        if isinstance(given, str)
        else Material(given.density, given.tensile_strength)
        if given
        else None
    )


def mass_columns(case: Case, blade: Blade | None, diameter: float, report: Report) -> dict[str, float | None]:
    if blade is None or (material := material_of(case)) is None:
        return {"blade_mass": None, "blade_inertia": None}
    report.note(
        "mass-of-blades",
        "Mass and inertia are the blades' alone, without hub, fillets or water. An alloy's figures are unverified.",
    )
    return dict(zip(("blade_mass", "blade_inertia"), mass_and_inertia(blade, diameter, material.density), strict=True))


def allowable_stress(material: Material, given: float | None = None) -> float:
    return given or material.tensile_strength / SAFETY_FACTOR


def beam_of(case: Case, blade: Blade, point: Performance, scale: Scale) -> Beam | None:
    material = material_of(case)
    if material is None or point.radial is None:
        return None
    return cantilever(blade, point.radial, scale, case.water.properties.density, material.density)


def report_strength(
    case: Case, blade: Blade, beam: Beam | None, report: Report, allowable: float | None = None, **columns: int
) -> None:
    """The summary is that of the first call. `columns` are added to the table."""
    if (material := material_of(case)) is None:
        return
    if "max_stress" not in report.summary:
        report.summarise(
            max_stress=beam and beam.stresses.max(),
            max_stress_r_R=beam and beam.radius_ratio[beam.stresses.argmax()],
            **mass_columns(case, blade, case.diameter, report),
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
    if is_too_skewed(blade):
        report.alarm(
            "too-skewed-for-beam",
            f"Beam theory fails above 20° of skew, and this blade has {math.degrees(blade.skew_extent):.0f}°: the true "
            "stress may be double, or worse, at the trailing edge near 0.6R. Check it by finite elements.",
        )
    limit = allowable_stress(material, allowable)
    if beam.stresses.max() > limit and not report.messages.has("overstressed"):
        report.alarm(
            "overstressed",
            f"The blade's stress reaches {beam.stresses.max() / 1e6:.3g} MPa at r/R = "
            f"{beam.radius_ratio[beam.stresses.argmax()]:.2f}, "
            f"over the allowable {limit / 1e6:.3g} MPa; thicken it, or let optimise-blade vary the thickness.",
        )
