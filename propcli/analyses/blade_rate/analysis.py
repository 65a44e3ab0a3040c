"""`propcli blade-rate`: unsteady shaft loads and hull pressures in a ship's wake."""

from typing import Any

import numpy as np

from propcli.analyses.blade_rate.figures import LOADS, figures
from propcli.analyses.shared.operation import report_operation
from propcli.analyses.shared.reporting import analyse, own_keys, report_method
from propcli.analyses.shared.wake import describe_wake
from propcli.basics import frames
from propcli.basics.array import Array
from propcli.case.schema.blade_rate import BladeRateKeys
from propcli.case.schema.case import Case
from propcli.case.tables.table import raise_if
from propcli.model.method import method_of, tell_panel_is_used
from propcli.model.method_choice import MethodNeed
from propcli.model.model import Model
from propcli.model.operation import Operation, operation_of
from propcli.report.report import Report, rows_of
from propcli.solver.flow.harmonics import HIGHEST_HARMONIC, annulus_harmonics, highest_resolved
from propcli.solver.flow.inflow import Inflow
from propcli.solver.geometry.clearance import clearance
from propcli.solver.numerics.arrays import dot
from propcli.solver.propeller.operating import RunningPoint
from propcli.solver.propeller.unsteady import loads
from propcli.solver.propeller.unsteady.flow import UnsteadyFlow

EXPECTED_ERROR_PCT = 20.0  # of an amplitude at blade rate
CONVERGED_ORDERS = 2
NEAR_BLADE = 0.1  # over D
FARTHEST = 50  # over D
HEAVY_LOADING = 0.55  # J over P/D, below which vortex lift is much of a change in load
DRIVING_ANNULUS = np.array([0.6, 0.9])


def blade_rate(case: Case, *, condition: str | None = None) -> Report:
    """The six shaft loads by order, one blade's load round the revolution, pressure pulses and added mass."""
    return analyse(case, "blade_rate", _analysis, condition)


def _analysis(model: Model, report: Report) -> None:
    keys = own_keys(model, BladeRateKeys, "blade_rate: {speed: 7.5, rps: 1.8}")
    method = method_of(model, MethodNeed.SURFACE_FLOW)
    assert method.panel is not None
    report_method(method, report)
    points = _checked_points(model, keys, report)
    operation = operation_of(model, method)
    running = operation.running
    inflow = operation.inflow
    report.summarise(
        speed=running.speed, rps=running.rps, **running.loads(), KT=operation.flow.kt, KQ=operation.flow.kq
    )
    _advise(model, keys, operation, method.panel.pitch_ratio, report)
    known = _known_orders(model, keys, inflow, report)

    blades = model.blade.blades
    hand = model.propeller.hand
    # Order q is driven by the wake's harmonics up to qZ + 1.
    highest_harmonic = max(HIGHEST_HARMONIC, keys.orders * blades + 1)
    mean_flow = method.panel.solve(operation.flow.advance_ratio, running.scale, inflow)
    flow = UnsteadyFlow(mean_flow, inflow, highest_harmonic)
    turned = hand * loads.revolution(blades)
    pressure = flow.pressure(turned)
    by_strip = flow.strip_loads(pressure)
    _report_loads(model, operation, loads.in_fixed_frame(by_strip.sum(axis=1), turned), known, report)
    _report_strips(flow, turned, pressure, by_strip, report)
    report.summarise(pressure_amplitude=None)
    if points is not None:
        # In the order of ψ, and then of the users' θ.
        order = hand * np.arange(len(turned))
        pulses = loads.pulses(flow, pressure[order], frames.to_propeller(points, hand) / model.diameter)[order]
        _report_pulses(model, running, points, keys.boundary_factor * pulses, known, report)
    _report_added_mass(model, running, flow, report)
    for name in ("thrust_amplitude", "torque_amplitude", "pressure_amplitude"):
        amplitude = report.summary[name]
        report.summarise(**{f"{name}_expected_error": amplitude and float(amplitude) * EXPECTED_ERROR_PCT / 100})
    report_operation(operation, report)
    describe_wake(model, inflow, report)
    driving = np.abs(annulus_harmonics(inflow, DRIVING_ANNULUS, highest_harmonic)[..., 0])
    report.figures |= figures(report, blades, driving[: highest_resolved(inflow, model.propeller.hub)])


def _checked_points(model: Model, keys: BladeRateKeys, report: Report) -> Array | None:
    table = keys.points
    if table is None:
        return None
    points = np.column_stack([table[name] for name in "xyz"])
    gaps = clearance(model.blade, frames.to_propeller(points, model.propeller.hand) / model.diameter)
    raise_if(
        table.faults(
            "z", gaps == 0, "in the volume that the propeller sweeps; give points from its centre, and outside it"
        )
        + table.faults(
            "z", gaps > FARTHEST, f"and the point is over {FARTHEST} diameters away; check the unit, as in `z [mm]`"
        )
    )
    if (gaps < NEAR_BLADE).any():
        report.warn(
            "point-near-blade",
            f"Point {gaps.argmin() + 1} is only {gaps.min():.3f} D from the blades, where the "
            "pulse can be 20% low; check "
            "it with `solver.grid: [24, 24]`.",
        )
    report.warn(
        "pressure-without-cavitation",
        "Cavitation is not modelled and, where present, usually dominates hull pressures; take these as a floor, and "
        "run `propcli cavitation`.",
    )
    return points


def _advise(model: Model, keys: BladeRateKeys, operation: Operation, pitch_ratio: float, report: Report) -> None:
    inflow = operation.inflow
    report.tell(*operation.flow.warnings, *operation.flow.notes)
    trust = (
        "Trust blade-rate thrust and torque to about 20%, side forces to 30%, and phases to 20°. Side forces leave out "
        "the hub, and order 2 shows only trends. None was compared with a measurement."
    )
    if not model.has_ship:
        trust += " The inflow is taken as given, and a model's nominal wake is not the ship's effective one."
    report.note("amplitude-error", trust)
    report.summarise(amplitude_error_pct=EXPECTED_ERROR_PCT)
    tell_panel_is_used(model)
    if not inflow.is_survey and (keys.points is None or model.inflow):
        report.warn(
            "no-wake-peak",
            "The inflow is the same all round, so the shaft loads do not vary; give a survey "
            "with theta_deg as `inflow`.",
        )
    if keys.orders > CONVERGED_ORDERS:
        report.warn("high-orders", "Orders 3 and 4 are not converged on usual grids; use them only to compare designs.")
    if model.condition.value("shaft_angle"):
        report.note(
            "inclined-wake", "The vortex wake follows the shaft, which probably understates an inclined shaft's loads."
        )
    if operation.flow.advance_ratio * inflow.disc_mean(model.propeller.hub)[0] < HEAVY_LOADING * pitch_ratio:
        report.note(
            "heavy-load-swings",
            "At this heavy load, the lack of vortex lift may put swings of thrust 15% low, and of torque 35%.",
        )


def _known_orders(model: Model, keys: BladeRateKeys, inflow: Inflow, report: Report) -> Array:
    """By order from 0: 1 where the survey resolves it, and NaN where it does not."""
    blades = model.blade.blades
    surveyed = bool(model.inflow and model.inflow.is_survey)
    needed = np.arange(keys.orders + 1) * blades + 1
    resolved = highest_resolved(inflow, model.propeller.hub)
    missing = (needed > resolved) & surveyed
    if missing.any():
        first = max(int(missing.argmax()), 1)
        remedy = f"survey in steps of under {180 / needed[first]:.1f}°"
        if first > 1:
            remedy += ", or lower blade_rate.orders"
        report.alarm(
            "survey-too-coarse",
            f"The survey resolves harmonics up to {resolved}, and order {first} needs {needed[first]}, so it and any "
            f"above are left blank; {remedy}.",
        )
    return np.where(missing, np.nan, 1.0)


def _phase(amplitudes: Array) -> Array:
    return np.degrees(np.angle(amplitudes + 0.0))


def _report_loads(model: Model, operation: Operation, one_blade: Array, known: Array, report: Report) -> None:
    blades = model.blade.blades
    hand = model.propeller.hand
    point = operation.flow
    running = operation.running
    force = frames.to_ship(one_blade[:, 0], hand)
    moment = frames.moment_to_ship(one_blade[:, 1], hand)
    six = np.column_stack([-force[:, 0], one_blade[:, 1, 0], force[:, 1:], moment[:, 1:]])
    six[:, :2] += np.array([point.kt, point.kq]) / blades - six[:, :2].mean(axis=0)
    is_moment = np.array([name.startswith(("torque", "moment")) for name in LOADS])
    units = running.unit_force * model.diameter**is_moment
    # Rounding leaves 1e-17 where symmetry makes a load zero.
    found = loads.of_all_blades(six, blades, len(known) - 1).round(12) * units * known[:, None]
    means = np.where(is_moment, point.kq, point.kt) * units
    shares = 100 * np.abs(found) / np.where(means > 0, means, np.nan)
    orders = np.arange(1, len(known))
    columns: dict[str, Any] = {"order": orders, "frequency": orders * blades * running.rps}
    report.summarise(**dict(zip(LOADS[2:], found[0, 2:].real, strict=True)), blade_frequency=columns["frequency"][0])
    for name, values, share in zip(LOADS, found[1:].T, shares[1:].T, strict=True):
        columns |= {name: np.abs(values), f"{name}_phase_deg": _phase(values), f"{name}_pct": share}
        report.summarise(**{f"{name}_amplitude": abs(values[0]), f"{name}_pct": share[0]})
    report.add_rows("shaft", rows_of(**columns), headline=True, shown=("order", "frequency", *LOADS))
    thrust, torque = (six * units)[:, :2].T
    report.add_rows(
        "blade", rows_of(theta_deg=np.degrees(loads.revolution(blades)).round(9), thrust=thrust, torque=torque)
    )


def _report_strips(flow: UnsteadyFlow, angles: Array, pressure: Array, by_strip: Array, report: Report) -> None:
    lift, incidence = flow.lift_and_incidence(angles, by_strip)
    lowest = (2 * pressure / dot(flow.onset, flow.onset))[..., 1:].min(axis=-1)
    rows = rows_of(
        theta_deg=np.degrees(np.abs(angles)).round(9)[:, None],
        r_R=flow.mesh.strips.radius_ratio,
        CL=lift,
        incidence_deg=np.degrees(incidence),
        Cp_min_back=lowest[:, 0],
        Cp_min_face=lowest[:, 1],
    )
    report.add_rows("strips", rows)


def _report_pulses(
    model: Model, running: RunningPoint, points: Array, one_blade: Array, known: Array, report: Report
) -> None:
    unit = running.unit_force / model.diameter**2
    found = (loads.of_all_blades(one_blade, model.blade.blades, len(known) - 1).round(12) * unit * known[:, None])[1:].T
    rows = rows_of(
        point=np.arange(1, len(points) + 1)[:, None],
        **dict(zip("xyz", points.T[..., None], strict=True)),
        order=np.arange(1, len(known)),
        amplitude=np.abs(found),
        phase_deg=_phase(found),
    )
    report.add_rows("pressures", rows, headline=True)
    report.summarise(pressure_amplitude=np.abs(found[:, 0]).max())


def _report_added_mass(model: Model, running: RunningPoint, flow: UnsteadyFlow, report: Report) -> None:
    found = flow.added_mass()
    rps = running.rps
    mass, inertia = (model.water.density * model.diameter**power for power in (3, 5))
    report.summarise(
        added_mass=found.mass * mass,
        added_inertia=found.inertia * inertia,
        axial_damping=found.axial_damping * mass * rps,
        torsional_damping=found.torsional_damping * inertia * rps,
    )
