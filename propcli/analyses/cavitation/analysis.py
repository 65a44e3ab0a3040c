"""`propcli cavitation`: the inception bucket, and the pattern round a revolution."""

import numpy as np

from propcli.analyses.cavitation import figures
from propcli.analyses.cavitation.pattern import report_pattern
from propcli.analyses.shared.operation import report_operation
from propcli.analyses.shared.reporting import analyse, own_keys, report_method, sentence
from propcli.case.schema.case import Case
from propcli.case.schema.cavitation import CavitationKeys
from propcli.errors import NoSolutionError
from propcli.model.cavitation import GRID, sections_of
from propcli.model.demand import duty_of, required_duty
from propcli.model.method import method_of
from propcli.model.method_choice import MethodNeed
from propcli.model.model import Model
from propcli.model.operation import operation_of
from propcli.report.report import Report, rows_of
from propcli.solver.cavitation.bucket import inception
from propcli.solver.cavitation.suction import BladeSections
from propcli.solver.propeller.curves import TYPICAL_TEST_REYNOLDS
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.operating import ImpossiblePointError
from propcli.solver.propeller.panel.method import PanelMethod

BUCKET_LOADINGS = (0.2, 1.1)  # J over P/D
FINE_PITCH = 0.9  # P/D up to which the bucket takes half steps


def cavitation(case: Case, *, condition: str | None = None) -> Report:
    """The inception bucket and, at a ship's speed, the margin and the sheet by blade angle and radius."""
    return analyse(case, "cavitation", _analysis, condition)


def _analysis(model: Model, report: Report) -> None:
    keys = own_keys(model, CavitationKeys)
    if keys.diameter and keys.diameter != model.diameter:
        model = model.at_ship_size(keys.diameter)
    method = method_of(model, MethodNeed.SURFACE_FLOW, usual_grid=GRID)
    panel = method.panel
    assert panel is not None
    report_method(method, report, summarised=False)
    if any(size < least for size, least in zip(panel.settings.grid, GRID, strict=True)):
        report.warn("grid-too-coarse", f"Below {list(GRID)} the peaks near the tip can be 25% off; remove solver.grid.")
    operation = None
    if model.has_ship and model.condition.given("speed"):
        required_duty(model)
    try:
        operation = operation_of(model, method) if duty_of(model) else None
    except ImpossiblePointError:
        raise  # nothing that follows would be about the user's ship
    except NoSolutionError as error:
        report.fail("no-result", sentence(f"No pattern: {error}"))
    sections = sections_of(model, panel.settings)
    pattern = operation and report_pattern(model, keys, operation, panel, sections, report)
    _report_bucket(keys, panel, sections, pattern.scale if pattern else _bucket_scale(model, report), report)
    if operation:
        report_operation(operation, report)
    if "bucket" in report.tables:
        loop = []
        if operation and pattern:
            loop = figures.operating_loop(pattern, operation.inflow, model.propeller.hand, report)
        report.figures["bucket"] = figures.bucket(report, loop)


def _bucket_scale(model: Model, report: Report) -> Scale:
    """For a case without an operating point."""
    rps = model.condition.value("rps")
    if rps:
        model.use("rps")
        return model.scale_at(rps)
    report.note(
        "model-tip-vortex",
        "Without cavitation.rps, the tip vortex is that of a model at n D²/ν = 1e6; a ship's comes sooner.",
    )
    return model.scale_at(TYPICAL_TEST_REYNOLDS / model.scale_at(1.0).reynolds)


def _usual_advance_ratios(pitch_ratio: float) -> list[float]:
    step = 0.05 if pitch_ratio > FINE_PITCH else 0.025
    low, high = (round(loading * pitch_ratio / step) for loading in BUCKET_LOADINGS)
    return [round(step * index, 10) for index in range(low, high + 1)]


def _report_bucket(
    keys: CavitationKeys, method: PanelMethod, sections: BladeSections, scale: Scale, report: Report
) -> None:
    rows = []
    for j in keys.J or _usual_advance_ratios(method.pitch_ratio):
        try:
            point = method.solve(j, scale)
        except NoSolutionError as error:
            report.fail("no-result", f"No result at J = {j:g}: {error}.")
            continue
        if keys.J:
            report.tell(*point.warnings)
        found = inception(sections, point, scale)
        rows.append(
            {
                "J": j,
                "sigma_back": found.back,
                "sigma_face": found.face,
                "sigma_tip_vortex": found.tip_vortex,
                "sigma_bubble": found.bubble,
                "KT": point.kt,
            }
        )
        back, face = found.peaks.T
        report.add_rows("peaks", rows_of(J=j, r_R=sections.radii, Cp_min_back=back, Cp_min_face=face))
    report.add_rows("bucket", rows, headline="pattern" not in report.tables or keys.J is not None)
    rows.sort(key=lambda row: row["J"])
    sheets = [max(row["sigma_back"], row["sigma_face"]) for row in rows]
    bottom = int(np.argmin(sheets)) if rows else 0
    if 0 < bottom < len(rows) - 1:
        report.summarise(bucket_J=rows[bottom]["J"], bucket_sigma=sheets[bottom])
