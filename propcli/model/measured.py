"""The propeller's open-water test as a curve, and whether it is at the case's scale."""

from propcli.case.tank_tables import is_ducted
from propcli.errors import RefusalError
from propcli.model.model import Model
from propcli.solver.propeller.measured import MeasuredCurve

UNCORRECTED = "is not corrected for scale, and a model's efficiency is 1 to 3 points below a ship's"
# A boat's propeller below this may well have been tested at its own size.
LARGEST_TESTED_DIAMETER = 1.0  # m


def measured_curve(model: Model) -> MeasuredCurve:
    propeller = model.propeller
    test = propeller.test
    if test is None:
        raise RefusalError("propeller.measured", "is missing, and this needs it; add a table of J, KT and KQ")
    is_other_size = test.diameter not in (None, propeller.given_diameter)
    return MeasuredCurve(
        test.table["J"],
        test.table["KT"],
        test.table["KQ"],
        nozzle_kt=test.table["KT_duct"] if is_ducted(test.table, "KT") else None,
        degree=test.degree,
        hub_ratio=propeller.hub,
        section=propeller.section,
        test_rps=test.rps,
        test=propeller.scale_of_test(test.rps) if is_other_size and test.rps else None,
    )


def tell_scale_of_test(model: Model) -> None:
    """Says how the test is taken to the propeller's size, or what that still needs."""
    test = model.propeller.test
    assert test is not None
    diameter = model.diameter
    if test.diameter is None and diameter >= LARGEST_TESTED_DIAMETER:
        remedy = (
            "add propeller.measured_diameter and measured_rps, "
            f"or `measured_diameter: {diameter:g}` if the curve is the ship's"
        )
        model.warn_at("test-not-scaled", "propeller.measured", f"{UNCORRECTED}; {remedy}")
    if test.diameter in (None, diameter):
        return
    missing = []
    if not test.rps:
        missing.append("measured_rps")
    if not model.propeller.section:
        missing.append("blades and reference_section")
    if missing:
        model.warn_at("test-not-scaled", "propeller.measured", f"{UNCORRECTED}; add propeller.{', '.join(missing)}")
    else:
        model.messages.note(
            "test-scaled",
            f"The measured curve is corrected by ITTC 1978, from {test.diameter:g} m at {test.rps:.4g} rps "
            f"to {diameter:g} m.",
        )
