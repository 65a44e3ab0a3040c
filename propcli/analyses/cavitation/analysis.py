"""`propcli cavitation`: the inception bucket, and the pattern round a revolution."""

import numpy as np

from propcli.analyses.cavitation import figures
from propcli.analyses.cavitation.verdict import advise, verdict
from propcli.analyses.shared import cavitation as shared
from propcli.analyses.shared.depth import submergence_of
from propcli.analyses.shared.methods import panel_method, scale_at
from propcli.analyses.shared.operating_point import operate
from propcli.analyses.shared.reporting import reporting, required
from propcli.case.schema.case import Case
from propcli.case.schema.cavitation import CavitationKeys
from propcli.case.schema.points import OperatingPoint
from propcli.errors import NoSolutionError
from propcli.report.report import Report, rows_of
from propcli.solver.cavitation.criteria import BurrillPoint
from propcli.solver.cavitation.pattern import ANGLES_DEG, Pattern, round_the_revolution, tip_vortex_sigma
from propcli.solver.cavitation.suction import BladeSections
from propcli.solver.flow.harmonics import highest_resolved
from propcli.solver.flow.inflow import AXIAL, UNIFORM, Inflow
from propcli.solver.propeller.curves import TYPICAL_TEST_REYNOLDS
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.panel.method import PanelMethod

SIDES = np.array(["back", "face"])
FEWEST_HARMONICS = 8
UNSTEADY = (
    "The pressure is that of unsteady flow in the wake's first 12 harmonics; the sheet follows "
    "it without lag. A model's "
    "nominal wake overstates a ship's sheet."
)
BUCKET_LOADINGS = (0.2, 1.1)  # J over P/D


def cavitation(case: Case) -> Report:
    """The inception bucket and, at a ship's speed, the margin and the sheet by blade angle and radius."""
    with reporting(case, "cavitation") as report:
        keys = case.keys(CavitationKeys) or CavitationKeys.model_construct()
        method = panel_method(case, report, shared.GRID)
        del report.summary["method"]
        if any(size < least for size, least in zip(method.settings.grid, shared.GRID, strict=True)):
            report.warn(
                "grid-too-coarse",
                f"Below {list(shared.GRID)} the peaks near the tip can be 25% off; remove solver.grid.",
            )
        sections, ship = shared.sections_of(case, method.settings, report), _at_ship_size(case, keys)
        pattern = None
        if wanted := keys.operating_point:
            try:
                pattern = _report_pattern(ship, keys, wanted, method, sections, report)
            except NoSolutionError as error:
                report.fail("no-result", f"No pattern: {error}.")
        scale = (
            pattern.scale if pattern else scale_at(ship, keys.rps or TYPICAL_TEST_REYNOLDS / scale_at(ship, 1).reynolds)
        )
        if not (pattern or keys.rps):
            report.note(
                "model-tip-vortex",
                "Without cavitation.rps, the tip vortex is that of a model at n D²/ν = 1e6; a ship's comes sooner.",
            )
        _report_bucket(keys, method, sections, scale, report)
        if "bucket" in report.tables:
            loop = figures.operating_loop(pattern, _inflow(ship, keys), case.propeller.hand, report) if pattern else []
            report.figures["bucket"] = figures.bucket(report, loop)
    return report


def _inflow(case: Case, keys: CavitationKeys) -> Inflow:
    return (case.inflow_field or UNIFORM).inclined(np.radians(keys.shaft_angle))


def _at_ship_size(case: Case, keys: CavitationKeys) -> Case:
    if keys.diameter in (None, case.diameter):
        return case
    sea = (
        case.water
        if case.water.kind == "sea"
        else type(case.water).model_construct(kind="sea", surface_pressure=case.water.surface_pressure)
    )
    return case.model_copy(
        update={"propeller": case.propeller.model_copy(update={"diameter": keys.diameter}), "water": sea}
    )


def _report_bucket(
    keys: CavitationKeys, method: PanelMethod, sections: BladeSections, scale: Scale, report: Report
) -> None:
    step = 0.05 if method.pitch_ratio > 0.9 else 0.025
    low, high = (round(loading * method.pitch_ratio / step) for loading in BUCKET_LOADINGS)
    rows = []
    for j in keys.J or (step * np.arange(low, high + 1)).round(10).tolist():
        try:
            point = method.solve(j, scale)
        except NoSolutionError as error:
            report.fail("no-result", f"No result at J = {j:g}: {error}.")
            continue
        report.tell(*point.warnings * bool(keys.J))
        suction = sections.suction(point.surface.flow)
        peaks, squared = suction.peaks[0], suction.speed[0] ** 2
        back, face = (-peaks * squared[:, None]).max(axis=0)
        vortex, speed = tip_vortex_sigma(sections, suction, scale)
        row = {"J": j, "sigma_back": back, "sigma_face": face, "sigma_tip_vortex": (vortex * speed**2).item()}
        rows.append(row | {"sigma_bubble": (-suction.mid_chord_peaks[0] * squared).max(), "KT": point.kt})
        report.add_rows("peaks", rows_of(J=j, r_R=sections.radii, Cp_min_back=peaks[:, 0], Cp_min_face=peaks[:, 1]))
    report.add_rows("bucket", rows, headline=keys.speed is None or keys.J is not None)
    if len(rows) > 2:
        rows.sort(key=lambda row: row["J"])
        best = min(rows, key=lambda row: max(row["sigma_back"], row["sigma_face"]))
        if best is not rows[0] and best is not rows[-1]:
            report.summarise(bucket_J=best["J"], bucket_sigma=max(best["sigma_back"], best["sigma_face"]))


def _report_pattern(
    case: Case,
    keys: CavitationKeys,
    wanted: OperatingPoint,
    method: PanelMethod,
    sections: BladeSections,
    report: Report,
) -> Pattern:
    depth = required(submergence_of(case, keys.immersion), "cavitation.immersion", "immersion: 8 m")
    shared.check_depth(depth, case.diameter, report)
    inflow, blade, hand = _inflow(case, keys), case.blade, case.propeller.hand
    solved = operate(case, method, inflow, wanted)
    scale, loads, j = solved.scale, solved.loads(case), solved.point.advance_ratio
    report.tell(*solved.point.warnings)
    if case.inflow_field is None:
        report.note("no-inflow", "There is no `inflow`, so the propeller is in open water at the ship's speed.")
    elif not case.inflow_field.is_survey:
        report.note("no-wake-peak", "The inflow has no wake peak, where a ship's sheet is worst.")
    if inflow.is_survey:
        report.note("cavitation-flow", UNSTEADY if keys.unsteady else shared.QUASI_STEADY)
    if (
        inflow.is_survey
        and keys.unsteady
        and (resolved := highest_resolved(inflow, blade.hub_ratio)) < FEWEST_HARMONICS
    ):
        report.warn(
            "survey-too-coarse",
            f"The survey resolves only {resolved} harmonics, so the unsteady flow misses the wake's peak; survey every "
            "15° or finer, or remove cavitation.unsteady.",
        )
    pattern = round_the_revolution(
        method, sections, method.unanchored(j, scale, inflow), inflow, hand, scale, depth, unsteady=keys.unsteady
    )
    (angle, radius, side), mean_axial = pattern.worst, float(inflow.disc_mean(blade.hub_ratio)[AXIAL])
    burrill = BurrillPoint.of(
        depth, loads["thrust"], wanted.speed * mean_axial, scale.rps, case.diameter, blade.mean_pitch
    )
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
        keller_area_ratio=depth.keller_area_ratio(loads["thrust"], case.diameter, blade.blades, keys.keller_k),
        burrill_back_percent=burrill.back_percent(blade.area_ratio),
        diameter=case.diameter,
        speed=wanted.speed,
        rps=scale.rps,
        thrust=loads["thrust"],
        power=loads["power"],
        J_ship=j,
        J=j * mean_axial,
        sigma_n=depth.cavitation_number(np.zeros(1), np.array(scale.rps * case.diameter)).item(),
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
    report.figures["cavitation"] = shared.suction_figure(pattern, j)
    return pattern
