"""A balanced stern in a report."""

from collections.abc import Sequence

import numpy as np

from propcli.analyses.shared.methods import scale_at
from propcli.analyses.shared.savings import verdict_on
from propcli.analyses.stern.parts import Parts
from propcli.basics.array import Array
from propcli.basics.frames import to_propeller, to_ship, turned
from propcli.errors import NoSolutionError
from propcli.report.report import Report, rows_of
from propcli.solver.flow.inflow import AXIAL, SWIRL, Inflow
from propcli.solver.propeller.identity import thrust_identity
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.stern.coupling import Balance, Stern
from propcli.solver.stern.slipstream import Slipstream

SAVING_ERROR_PCT = 2.0  # of the power
USUAL_RUDDER_X = 0.25  # over D
ACROSS = np.linspace(-0.75, 0.75, 61)  # over D
FITTED = ("bare", "stator", "rudder", "both")


def name_of(devices: Sequence[str]) -> str:
    return "both" if len(devices) == 2 else devices[0] if devices else "bare"


def _running(parts: Parts, balance: Balance) -> dict[str, float]:
    speed = parts.keys.speed
    rps = speed / (balance.point.advance_ratio * parts.case.diameter)
    return {"rps": rps, "thrust": balance.thrust * parts.force, "power": balance.power * parts.force * speed}


def report_balance(parts: Parts, method: PanelMethod, angles: Array, balance: Balance, report: Report) -> None:
    case, point, force, hub = parts.case, balance.point, parts.force, parts.case.propeller.hub
    running, loadings = _running(parts, balance), balance.state.loadings
    report.tell(*point.warnings)
    report.tell(*point.notes)
    if parts.wake.is_nominal:
        report.note("effective-wake-error", "w_effective may read 0.02 to 0.06 high, as viscosity is left out.")
    report.summarise(
        speed=parts.keys.speed,
        **running,
        torque=running["power"] / (2 * np.pi * running["rps"]),
        KT=point.kt,
        KQ=point.kq,
        resistance=balance.resistance * force,
        t=round(1 - balance.resistance / balance.thrust, 10),
        t_hull=balance.deduction,
        w_nominal=round(1 - parts.wake.inflow.disc_mean(hub)[AXIAL], 10),
        mean_swirl=round(balance.state.inflow.disc_mean(hub)[SWIRL], 10),
        **dict.fromkeys(("w_effective", "eta0", "eta_R")),
        eta_D=balance.resistance / balance.power,
        **{f"{name}_drag": loadings[name].drag * force if name in loadings else None for name in ("stator", "rudder")},
        rudder_force_y=turned(np.round(loadings["rudder"].side_force.imag, 10), case.propeller.hand) * force
        if case.rudder
        else None,
        hull_reaction=round(balance.reaction, 10) * force,
    )
    try:
        identity = thrust_identity(method, scale_at(case, running["rps"]), point)
        report.summarise(
            w_effective=round(identity.wake, 8),
            eta0=identity.open_water.efficiency,
            eta_R=identity.relative_rotative_efficiency,
        )
    except NoSolutionError as error:
        report.fail("no-effective-wake", f"No effective wake: {error}.")
    for name, loading in loadings.items():
        forces = {
            part: round(getattr(loading, part), 10) * force for part in ("lift", "pressure", "friction", "reaction")
        }
        report.add_rows("forces", [{"part": name} | forces])
        if loading.stall.any():
            device = parts.devices[name]
            share = np.average(loading.stall != 0, weights=device.lattice.widths)
            remedy = "lower stator.angle there" if name == "stator" else "lengthen rudder.chord"
            if name == "stator" and parts.keys.optimise != "none":
                remedy = "the best angles lie at the stall, so set them a little lower"
            report.alarm(
                "fin-stalled",
                f"The {name} is stalled over {share:.0%} of its span, where its forces are "
                f"rough; {remedy}, or check its max_lift.",
            )
    if case.stator:
        lift = parts.devices["stator"].by_sheet(loadings["stator"].lift_coefficient)
        greatest = np.take_along_axis(lift, np.abs(lift).argmax(axis=1)[:, None], axis=1)[:, 0]
        rows = rows_of(theta_deg=case.stator.thetas, angle_deg=np.degrees(angles).round(10), CL_max=greatest)
        report.add_rows("stator", rows, headline=parts.keys.optimise != "none")
    stern = parts.fitted(method, *parts.devices)
    _report_wake(parts, parts.fitted(method, *parts.devices.keys() - {"rudder"}), angles, balance, report)
    _report_slipstream(parts, stern, balance, report)


def _report_wake(parts: Parts, ahead: Stern, angles: Array, balance: Balance, report: Report) -> None:
    wake, state = parts.wake, balance.state
    edges, towed = 2 * wake.annuli.edges, ahead.state(angles, Slipstream.none(wake.annuli))
    met = state.inflow.annulus_means(edges)
    effective, towed_swirl, _ = Inflow.from_means(2 * wake.radii, state.effective, towed.stator_swirl).annulus_means(
        edges
    )
    rows = rows_of(
        r_R=2 * wake.annuli.radii,
        vx=met[AXIAL],
        swirl=met[SWIRL].round(10),
        vx_nominal=wake.inflow.annulus_means(edges)[AXIAL],
        vx_effective=effective,
        vx_induced=balance.slipstream.axial / 2,
        swirl_towed=towed_swirl,
    )
    report.add_rows("wake", rows)
    if ahead.stator:
        mean_vx = towed.inflow.disc_mean(edges[0])[AXIAL]
        report.summarise(mean_swirl_towed=np.average(towed_swirl, weights=wake.annuli.areas), mean_vx_towed=mean_vx)


def _report_slipstream(parts: Parts, stern: Stern, balance: Balance, report: Report) -> None:
    case, hand = parts.case, parts.case.propeller.hand
    points = np.outer(ACROSS, [0, 1, 0]) + np.array(
        [case.rudder.x / case.diameter if case.rudder else USUAL_RUDDER_X, 0, 0]
    )
    vx, _, vz = to_ship(stern.flow_behind(to_propeller(points, hand), balance), hand).T.round(10)
    rows = rows_of(y=(ACROSS * case.diameter).round(10), z=0.0, beta_deg=np.degrees(np.arctan2(-vz, vx)), vx=vx, vz=vz)
    report.add_rows("slipstream", rows)


def _verdict(ratio: float) -> str:
    return verdict_on(100 * (1 - ratio), SAVING_ERROR_PCT)


def report_savings(
    parts: Parts, unfinned: Stern, balances: dict[str, Balance], fitted: Balance, report: Report
) -> None:
    bare, none = balances["bare"], np.zeros(0)
    for name in (name for name in FITTED if name in balances):
        ratio = balances[name].power / bare.power
        row = {"fitted": name} | _running(parts, balances[name]) | {"power_ratio": ratio}
        report.add_rows(
            "configurations",
            [row | {"verdict": None if name == "bare" else _verdict(ratio)}],
            headline=bool(parts.devices),
        )
        report.add_rows("power", [{"fitted": name} | _where_power_goes(parts, balances[name])])
    ratio = fitted.power / bare.power
    others = (
        [
            unfinned.balance(none, resistance=fitted.resistance + fitted.reaction, start=bare),
            unfinned.balance(none, thrust=fitted.thrust, start=bare),
        ]
        if parts.devices
        else [bare, bare]
    )
    report.summarise(
        power_ratio=ratio,
        power_ratio_no_reaction=fitted.power / others[0].power,
        power_ratio_equal_thrust=fitted.power / others[1].power,
        added_thrust_deduction=bare.resistance / bare.thrust - fitted.resistance / fitted.thrust,
    )
    if abs(fitted.reaction) < 1e-6 * fitted.thrust:
        report.unshown.add("power_ratio_no_reaction")
    if not parts.devices:
        return
    report.summarise(verdict=_verdict(ratio), power_saved_pct=100 * (1 - ratio), saving_error_pct=SAVING_ERROR_PCT)
    if "both" in balances:
        own = fitted.power / balances["rudder"].power
        report.summarise(stator_verdict=_verdict(own), stator_saved_pct=100 * (1 - own))
    elif "stator" in balances:
        report.note(
            "no-rudder",
            "A rudder recovers much of the same swirl; with one, the stator saves far less. Add `rudder` to see it.",
        )
    report.note(
        "savings-untested",
        "No net saving or rudder force was compared with a measurement. Read savings as ±2 points, to rank designs.",
    )


def _where_power_goes(parts: Parts, balance: Balance) -> dict[str, float]:
    """These sum to the power. A part is negative where the propeller gains by it."""
    slipstream, annuli = balance.slipstream, parts.wake.annuli
    swirl = balance.state.inflow.annulus_means(2 * annuli.edges)[SWIRL]
    shares = {
        "towing": balance.resistance,
        "hull": balance.deduction * balance.thrust + balance.reaction,
        "fins": balance.state.drag - balance.reaction,
        "wake": slipstream.thrust @ (slipstream.inflow - 1),
        "jet": slipstream.thrust @ slipstream.axial / 2,
        "swirl": slipstream.torque @ ((slipstream.around / 2 - swirl) / annuli.radii),
    }
    shares["blades"] = balance.power - sum(shares.values())
    return {f"{name}_power": round(share, 10) * parts.force * parts.keys.speed for name, share in shares.items()}
