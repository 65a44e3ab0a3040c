"""The case's open-water test as a curve, and whether it is at the case's scale."""

from propcli.basics.constants import SMALLEST_SHIP_PROPELLER
from propcli.case.schema.case import Case
from propcli.errors import RefusalError
from propcli.report.report import Report
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.measured import MeasuredCurve


def measured_curve(case: Case) -> MeasuredCurve:
    propeller = case.propeller
    if (table := propeller.measured) is None:
        raise RefusalError("propeller.measured", "is missing, and this needs it; add a table of J, KT and KQ")
    is_other_size = propeller.measured_diameter not in (None, propeller.diameter)
    return MeasuredCurve(
        table["J"],
        table["KT"],
        table["KQ"],
        degree=propeller.measured_degree,
        hub_ratio=propeller.hub,
        section=propeller.section_at_reference,
        test_rps=propeller.tested_rps,
        test=scale_of_test(case, propeller.tested_rps) if is_other_size and propeller.tested_rps else None,
    )


def scale_of_test(case: Case, rps: float) -> Scale:
    propeller = case.propeller
    water = propeller.water_of_test(case.water.properties)
    return Scale(propeller.measured_diameter or case.diameter, rps, water.viscosity, propeller.roughness)


def report_test_scale(case: Case, report: Report) -> None:
    propeller, diameter = case.propeller, case.diameter
    uncorrected = "is not corrected for scale, and a model's efficiency is 1 to 3 points below a ship's"
    if propeller.measured_diameter is None:
        if diameter >= SMALLEST_SHIP_PROPELLER:
            remedy = f"add propeller.measured_diameter and measured_rps, or `measured_diameter: {diameter:g}` "
            report.warn(
                "test-not-scaled",
                case.reading.at("propeller.measured", f"{uncorrected}; {remedy}if the curve is the ship's"),
            )
    elif propeller.measured_diameter != diameter:
        missing = ["measured_rps"] * (not propeller.tested_rps)
        missing += ["blades and reference_section"] * (not propeller.section_at_reference)
        if missing:
            report.warn(
                "test-not-scaled",
                case.reading.at("propeller.measured", f"{uncorrected}; add propeller.{', '.join(missing)}"),
            )
        else:
            report.note(
                "test-scaled",
                f"The measured curve is corrected by ITTC 1978, from {propeller.measured_diameter:g} m at "
                f"{propeller.tested_rps:.4g} rps to {diameter:g} m.",
            )
