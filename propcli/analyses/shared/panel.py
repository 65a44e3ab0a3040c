"""The panel method's settings from a case, its anchor, and what the user is told of its accuracy."""

from dataclasses import replace

import numpy as np

from propcli.analyses.shared.measured import scale_of_test
from propcli.case.schema.anchor import Parent
from propcli.case.schema.case import Case
from propcli.case.schema.open_water import OpenWaterKeys
from propcli.case.schema.solver import SolverKeys
from propcli.case.tables.table import Table
from propcli.errors import NoSolutionError, RefusalError
from propcli.report.report import Report
from propcli.solver.geometry.blade import Blade
from propcli.solver.propeller.curves import TYPICAL_TEST_REYNOLDS
from propcli.solver.propeller.panel.accuracy import Features, is_validated, outside_validation
from propcli.solver.propeller.panel.anchor import HEAVIEST_LOADING, Anchor
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import DEFAULT_GRID, PanelSettings
from propcli.solver.propeller.panel.viscous import MODELS

WILD_ANCHOR = 0.45  # of K at the middle loading: beyond the worst error known


def panel_settings(case: Case, keys: SolverKeys) -> PanelSettings:
    if isinstance(keys.drag, Table):
        raise RefusalError(
            "solver.drag", "is a table, which only the disc method takes; give a number, or `method: disc`"
        )
    if keys.given("wake_pitch") and keys.wake_pitch == "initial":
        raise RefusalError(
            "solver.wake_pitch", "is initial, which is the disc method's; remove it, or add `method: disc`"
        )
    wake_pitch = None if isinstance(keys.wake_pitch, str) else keys.wake_pitch
    settings = PanelSettings(
        keys.grid or DEFAULT_GRID, MODELS[keys.model], keys.drag, wake_pitch, case.propeller.series
    )
    return replace(settings, anchor=_anchor(keys.anchor, settings)) if keys.anchor else settings


def _anchor(name: Parent, settings: PanelSettings) -> Anchor:
    """The parent is solved with the child's model and grid, at its own test's scale."""
    parent = name.case
    test, keys = parent.propeller.measured, parent.keys(OpenWaterKeys)
    assert test is not None
    is_tested_size = parent.propeller.measured_diameter in (None, parent.diameter)
    rps = parent.propeller.tested_rps or (keys.rps if keys and is_tested_size else None)
    scale = scale_of_test(parent, rps or TYPICAL_TEST_REYNOLDS / scale_of_test(parent, 1.0).reynolds)
    try:
        method = PanelMethod(parent.blade, settings, alone=True)
        test = test.rows((test["KT"] > 0) & (test["J"] >= HEAVIEST_LOADING * method.pitch_ratio))
        if not len(test):
            raise NoSolutionError(f"none of its points has thrust and a J of {HEAVIEST_LOADING} P/D or more")
        computed = [(point.kt, point.kq) for j in test["J"].tolist() for point in [method.unanchored(j, scale)]]
        differences = np.column_stack([test["KT"], test["KQ"]]) - computed
        return Anchor.fit(method.features, test["J"] / method.pitch_ratio, differences, method.middle(scale))
    except (NoSolutionError, RefusalError) as error:
        raise RefusalError("solver.anchor", f"cannot be used: {error}; mend {name}, or remove the anchor") from None


def report_trust(case: Case, blade: Blade, settings: PanelSettings, report: Report) -> None:
    doubts = outside_validation(blade, settings.series)
    if not is_validated(settings):
        report.warn(
            "settings-not-validated",
            "These solver settings are not the validated ones, so the stated errors do not apply.",
        )
    if settings.anchor is None:
        if doubts:
            report.alarm(
                "blade-not-validated",
                f"{' '.join(doubts)} If a sister propeller was tested, give its case as solver.anchor.",
            )
        return
    own, name = Features.of(blade), case.solver.read_by("panel").anchor
    anchored = own.anchored_error_pct(settings.anchor.parent)
    report.summarise(anchor=name)
    report.note(
        "anchored",
        f"K_T and K_Q are anchored to {name}, and predict a test in its tank. Radial loads and pressures "
        "are not corrected, and the error band does not see a change of camber or thickness.",
    )
    if anchored > own.error_pct:
        report.warn(
            "anchor-unlike",
            f"The anchor is too unlike this blade to help: expect {anchored:.0f}% with it and {own.error_pct:.0f}% "
            "without. Choose a parent nearer in blades, area, pitch, skew and sections, or remove solver.anchor.",
            *doubts,
        )
    if (
        np.abs(np.polynomial.polynomial.polyval(np.linspace(*settings.anchor.loadings), settings.anchor.terms)).max()
        > WILD_ANCHOR
    ):
        report.warn(
            "anchor-far-off",
            f"The anchor's test is over {WILD_ANCHOR:.0%} from its computed curve; check that the test and the "
            f"geometry in {name} are of the same propeller.",
        )
