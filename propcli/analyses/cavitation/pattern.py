"""The margin and the sheet round a revolution, in a report."""

import numpy as np

from propcli.analyses.cavitation import figures
from propcli.analyses.cavitation.verdict import advise, verdict
from propcli.analyses.shared.cavitation import flow_note, suction_figure
from propcli.analyses.shared.reporting import required
from propcli.case.schema.cavitation import CavitationKeys
from propcli.model.cavitation import check_depth, keller_allowance_of
from propcli.model.model import Model
from propcli.model.operation import Operation
from propcli.report.report import Report, rows_of
from propcli.solver.cavitation.criteria import BurrillPoint
from propcli.solver.cavitation.pattern import ANGLES_DEG, CavitationPattern, round_the_revolution
from propcli.solver.cavitation.suction import BladeSections
from propcli.solver.flow.harmonics import highest_resolved
from propcli.solver.flow.inflow import AXIAL, Inflow
from propcli.solver.propeller.panel.method import PanelMethod

SIDES = np.array(["back", "face"])
FEWEST_HARMONICS = 8


def report_pattern(
    model: Model,
    keys: CavitationKeys,
    operation: Operation,
    panel: PanelMethod,
    sections: BladeSections,
    report: Report,
) -> CavitationPattern:
    place = "propeller" if model.has_ship else "cavitation"
    depth = required(model.submergence(), f"{place}.immersion", "immersion: 8 m")
    check_depth(model, depth, model.diameter)
    running = operation.running
    inflow = operation.inflow
    blade = model.blade
    hand = model.propeller.hand
    j = operation.flow.advance_ratio
    report.tell(*operation.flow.warnings)
    _tell_flow(model, keys, inflow, report)
    mean = panel.unanchored(j, running.scale, inflow)
    pattern = round_the_revolution(panel, sections, mean, inflow, hand, running.scale, depth, unsteady=keys.unsteady)
    angle, radius, side = pattern.worst
    mean_axial = float(inflow.disc_mean(blade.hub_ratio)[AXIAL])
    burrill = BurrillPoint.of(
        depth, running.thrust, running.speed * mean_axial, running.rps, model.diameter, blade.mean_pitch
    )
    allowance = keller_allowance_of(model, keys.keller_k)
    report.summarise(
        verdict=verdict(pattern),
        cavity_area_ratio=pattern.covered[:, 0].max(),
        cavitation_margin=pattern.margins.min(),
        worst_theta_deg=ANGLES_DEG[angle],
        worst_r_R=sections.radii[radius],
        worst_side=SIDES[side],
        face_margin=pattern.margins[..., 1].min(),
        bubble_margin=pattern.bubble_margins.min(),
        tip_vortex_margin=pattern.tip_vortex_margin,
        area_ratio=blade.area_ratio,
        keller_area_ratio=depth.keller_area_ratio(running.thrust, model.diameter, blade.blades, allowance),
        burrill_back_percent=burrill.back_percent(blade.area_ratio),
        diameter=model.diameter,
        speed=running.speed,
        rps=running.rps,
        thrust=running.thrust,
        power=running.power,
        J_ship=j,
        J=running.advance_ratio if operation.ship else j * mean_axial,
        sigma_n=depth.cavitation_number(np.zeros(1), np.array(running.rps * model.diameter)).item(),
    )
    rows = rows_of(
        theta_deg=ANGLES_DEG[:, None],
        r_R=sections.radii,
        margin=pattern.margins.min(axis=-1),
        sheet_length=pattern.sheets[..., 0],
        face_sheet_length=pattern.sheets[..., 1],
        sigma=pattern.sigma,
        side=SIDES[pattern.margins.argmin(axis=-1)],
    )
    report.add_rows("pattern", rows)
    advise(pattern, report)
    report.figures["sheet"] = figures.sheet(pattern, hand)
    report.figures["revolution"] = figures.revolution(pattern, "unsteady" if keys.unsteady else "quasi-steady")
    report.figures["cavitation"] = suction_figure(pattern, j)
    return pattern


def _tell_flow(model: Model, keys: CavitationKeys, inflow: Inflow, report: Report) -> None:
    if model.inflow is None and not model.has_ship:
        report.note("no-inflow", "There is no `inflow`, so the propeller is in open water at the ship's speed.")
    elif model.inflow is None or not model.inflow.is_survey:
        report.note("no-wake-peak", "The inflow has no wake peak, where a ship's sheet is worst.")
    if not inflow.is_survey:
        return
    report.note("cavitation-flow", flow_note(model, unsteady=keys.unsteady))
    resolved = highest_resolved(inflow, model.propeller.hub)
    if keys.unsteady and resolved < FEWEST_HARMONICS:
        report.warn(
            "survey-too-coarse",
            f"The survey resolves only {resolved} harmonics, so the unsteady flow misses the wake's peak; "
            "survey every 15° or finer, or remove cavitation.unsteady.",
            "inflow",
        )
