"""A balanced stern in a report: the propeller, the forces on the fins, and the flow ahead and behind."""

import numpy as np

from propcli.basics.frames import to_propeller, to_ship, turned
from propcli.errors import NoSolutionError
from propcli.model.ship import shafts_of
from propcli.model.stern import SternParts
from propcli.model.stern_study import SternStudy
from propcli.report.report import Report, rows_of
from propcli.solver.flow.inflow import AXIAL, SWIRL, Inflow
from propcli.solver.stern.coupling import SternBalance
from propcli.solver.stern.slipstream import Slipstream

USUAL_RUDDER_X = 0.25  # over D
ACROSS = np.linspace(-0.75, 0.75, 61)  # over D
DECIMALS = 10  # beyond which what symmetry makes zero is only round-off


def report_balance(study: SternStudy, balance: SternBalance, report: Report, *, is_optimised: bool) -> None:
    report.tell(*balance.point.warnings, *balance.point.notes)
    if study.parts.wake.is_nominal:
        report.note("effective-wake-error", "w_effective may read 0.02 to 0.06 high, as viscosity is left out.")
    _summarise(study, balance, report)
    _report_forces(study, balance, report, is_optimised)
    _report_wake(study, balance, report)
    _report_slipstream(study.parts, balance, report)


def _summarise(study: SternStudy, balance: SternBalance, report: Report) -> None:
    parts = study.parts
    propeller = parts.model.propeller
    running = study.running(balance)
    stator = balance.state.loadings.get("stator")
    rudder = balance.state.loadings.get("rudder")
    report.summarise(
        speed=parts.speed,
        rps=running.rps,
        thrust=running.thrust,
        power=running.power,
        torque=running.torque,
        KT=running.performance.kt,
        KQ=running.performance.kq / running.rotative,
        resistance=study.resistance * shafts_of(parts.model),
        t=round(1 - study.resistance / running.thrust, 8),
        t_hull=balance.deduction,
        w_nominal=round(1 - (parts.model.inflow or parts.wake.inflow).disc_mean(propeller.hub)[AXIAL], DECIMALS),
        mean_swirl=round(balance.state.inflow.disc_mean(propeller.hub)[SWIRL], DECIMALS),
        **dict.fromkeys(("w_effective", "eta0", "eta_R")),
        eta_D=study.resistance * parts.speed / running.power,
        stator_drag=stator and stator.drag * parts.force,
        rudder_drag=rudder and rudder.drag * parts.force,
        rudder_force_y=rudder and turned(np.round(rudder.side_force.imag, DECIMALS), propeller.hand) * parts.force,
        hull_reaction=round(balance.reaction, DECIMALS) * parts.force,
    )
    try:
        identity = study.identity(balance)
    except NoSolutionError as error:
        report.fail("no-effective-wake", f"No effective wake: {error}.")
        return
    report.summarise(
        w_effective=round(identity.wake, 8),
        eta0=identity.open_water.efficiency,
        eta_R=identity.relative_rotative_efficiency,
    )


def _report_forces(study: SternStudy, balance: SternBalance, report: Report, is_optimised: bool) -> None:
    parts = study.parts
    remedies = {"stator": "lower stator.angle there", "rudder": "lengthen rudder.chord"}
    if is_optimised:
        remedies["stator"] = "the best angles lie at the stall, so set them a little lower"
    for name, loading in balance.state.loadings.items():
        forces = {
            part: round(getattr(loading, part), DECIMALS) * parts.force
            for part in ("lift", "pressure", "friction", "reaction")
        }
        report.add_rows("forces", [{"part": name} | forces])
        if loading.stall.any():
            share = np.average(loading.stall != 0, weights=parts.devices[name].lattice.widths)
            report.alarm(
                "fin-stalled",
                f"The {name} is stalled over {share:.0%} of its span, where its forces are rough; "
                f"{remedies[name]}, or check its max_lift.",
                name,
            )
    stator = parts.model.case.stator
    if stator:
        lift = parts.devices["stator"].by_sheet(balance.state.loadings["stator"].lift_coefficient)
        greatest = np.take_along_axis(lift, np.abs(lift).argmax(axis=1)[:, None], axis=1)[:, 0]
        rows = rows_of(theta_deg=stator.thetas, angle_deg=np.degrees(study.angles).round(DECIMALS), CL_max=greatest)
        report.add_rows("stator", rows, headline=is_optimised)


def _report_wake(study: SternStudy, balance: SternBalance, report: Report) -> None:
    """Ring means at the disc. The towed swirl is the stator's alone, with no propeller, as a survey would find it."""
    parts = study.parts
    wake = parts.wake
    edges = 2 * wake.annuli.edges
    towed = parts.fitted(*parts.devices.keys() - {"rudder"}).state(study.angles, Slipstream.none(wake.annuli))
    met = balance.state.inflow.annulus_means(edges)
    profiles = Inflow.from_means(2 * wake.radii, balance.state.effective, towed.stator_swirl)
    effective, towed_swirl, _ = profiles.annulus_means(edges)
    rows = rows_of(
        r_R=2 * wake.annuli.radii,
        vx=met[AXIAL],
        swirl=met[SWIRL].round(DECIMALS),
        vx_nominal=wake.inflow.annulus_means(edges)[AXIAL],
        vx_effective=effective,
        vx_induced=balance.slipstream.axial / 2,
        swirl_towed=towed_swirl,
    )
    report.add_rows("wake", rows)
    if "stator" in parts.devices:
        report.summarise(
            mean_swirl_towed=np.average(towed_swirl, weights=wake.annuli.areas),
            mean_vx_towed=towed.inflow.disc_mean(edges[0])[AXIAL],
        )


def _report_slipstream(parts: SternParts, balance: SternBalance, report: Report) -> None:
    """Across the ship at the shaft's height, at the rudder's leading edge."""
    model = parts.model
    hand = model.propeller.hand
    aft = model.case.rudder.x / model.diameter if model.case.rudder else USUAL_RUDDER_X
    points = np.outer(ACROSS, [0, 1, 0]) + np.array([aft, 0, 0])
    flow = parts.fitted(*parts.devices).flow_behind(to_propeller(points, hand), balance)
    vx, _, vz = to_ship(flow, hand).T.round(DECIMALS)
    across = (ACROSS * model.diameter).round(DECIMALS)
    report.add_rows("slipstream", rows_of(y=across, z=0.0, beta_deg=np.degrees(np.arctan2(-vz, vx)), vx=vx, vz=vz))
