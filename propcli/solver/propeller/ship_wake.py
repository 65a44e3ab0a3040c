"""A ship's wake from its model's survey, and a method's flow corrected to another curve."""

import math
from dataclasses import replace
from functools import cache

from propcli.solver.flow.inflow import AXIAL, Inflow
from propcli.solver.numerics.roots import root_between
from propcli.solver.propeller.method import Performance, PropellerMethod
from propcli.solver.propeller.operating import RunningPoint

EXPONENTS = (0.2, 2.5)
BRACKET_STEP = 1.2
LEAST_LOAD = 1e-3  # K below which a loading has no shape to scale


def wake_exponent(method: PropellerMethod, survey: Inflow, hub_ratio: float, running: RunningPoint) -> float | None:
    """The k at which `method` finds the w of `running`, by thrust identity, in the survey with vx raised to k.

    `running` is in open water at V (1 − w). Gives None where no k within EXPONENTS does.
    """
    wanted = method.solve(running.advance_ratio, running.scale).kt

    @cache
    def excess(exponent: float) -> float:
        return method.solve(running.ship_advance_ratio, running.scale, survey.raised_to(exponent)).kt - wanted

    mean = float(survey.raised_to(1.0).disc_mean(hub_ratio)[AXIAL])
    exponent = 1.0 if math.isclose(mean, 1) else _within_range(math.log(1 - running.wake) / math.log(mean))
    if abs(excess(exponent)) < 1e-12:
        return exponent
    # A higher power deepens a wake, which loads the blades.
    step = BRACKET_STEP if (excess(exponent) < 0) == (mean < 1) else 1 / BRACKET_STEP
    other = _within_range(exponent * step)
    while other != exponent:
        if excess(exponent) * excess(other) <= 0:
            return root_between(excess, exponent, other, 1e-8)
        exponent = other
        other = _within_range(exponent * step)
    return None


def _within_range(exponent: float) -> float:
    return min(max(exponent, EXPONENTS[0]), EXPONENTS[1])


def corrected_to(flow: Performance, running: RunningPoint) -> Performance:
    """The flow with the thrust and torque of `running`, and its loading scaled to sum to them.

    The circulation and the pressures stay the method's own.
    """
    point = running.performance
    kt = point.kt
    kq = point.kq / running.rotative
    radial = flow.radial
    if radial:
        thrust = radial.thrust * _factor(kt, float(radial.thrust @ radial.width))
        radial = replace(radial, thrust=thrust, torque=radial.torque * _factor(kq, float(radial.torque @ radial.width)))
    cells = flow.cells
    if cells:
        thrust = cells.thrust * _factor(kt, cells.thrust.sum())
        cells = replace(cells, thrust=thrust, torque=cells.torque * _factor(kq, cells.torque.sum()))
    return replace(
        flow,
        kt=kt,
        kq=kq,
        radial=radial,
        cells=cells,
        warnings=(*flow.warnings, *point.warnings),
        notes=(*flow.notes, *point.notes),
    )


def _factor(wanted: float, found: float) -> float:
    return wanted / found if min(wanted, found) > LEAST_LOAD else 1.0
