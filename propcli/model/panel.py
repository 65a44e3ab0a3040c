"""The panel method's settings and anchor, and what the user is told of its accuracy."""

from dataclasses import replace

import numpy as np

from propcli.case.tables.table import Table
from propcli.errors import NoSolutionError, RefusalError, UnusableError
from propcli.model.model import Model
from propcli.model.propeller import Sister
from propcli.solver.geometry.blade import Blade
from propcli.solver.propeller.panel.accuracy import BladeFeatures, outside_validation, unanchored_error_pct
from propcli.solver.propeller.panel.anchor import HEAVIEST_LOADING, Anchor
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import DEFAULT_GRID, PanelSettings, is_validated
from propcli.solver.propeller.panel.viscous import MODELS

WILD_ANCHOR = 0.45  # of K at the middle loading: beyond the worst error known
Grid = tuple[int, int]


def panel_settings(
    model: Model, *, usual_grid: Grid = DEFAULT_GRID, as_reference: bool = False, anchored: bool = True
) -> PanelSettings:
    """`as_reference` says that the case's `solver` keys were written for another method."""
    keys = model.case.solver.read_by("panel", as_reference=as_reference)
    if isinstance(keys.drag, Table):
        raise RefusalError(
            "solver.drag", "is a table, which only the disc method takes; give a number, or `method: disc`"
        )
    if keys.given("wake_pitch") and keys.wake_pitch == "initial":
        raise RefusalError(
            "solver.wake_pitch", "is initial, which is the disc method's; remove it, or add `method: disc`"
        )
    propeller = model.propeller
    settings = PanelSettings(
        grid=keys.grid or usual_grid,
        model=MODELS[keys.model],
        drag=keys.drag,
        wake_pitch=None if isinstance(keys.wake_pitch, str) else keys.wake_pitch,
        series=propeller.series.name if propeller.series else None,
    )
    if anchored and propeller.sister:
        return replace(settings, anchor=_anchor(propeller.sister, settings))
    return settings


def _anchor(sister: Sister, settings: PanelSettings) -> Anchor:
    """The sister is solved with this blade's viscous model and grid, at the scale of its own test."""
    propeller = sister.propeller
    assert propeller.test is not None
    scale = propeller.scale_of_test(sister.rps)
    try:
        method = PanelMethod(propeller.required_blade(), settings, alone=True)
        test = propeller.test.table
        test = test.rows((test["KT"] > 0) & (test["J"] >= HEAVIEST_LOADING * method.pitch_ratio))
        if not len(test):
            raise NoSolutionError(f"none of its points has thrust and a J of {HEAVIEST_LOADING} P/D or more")
        computed = [method.unanchored(j, scale) for j in test["J"].tolist()]
        differences = np.column_stack([test["KT"], test["KQ"]]) - [(point.kt, point.kq) for point in computed]
        return Anchor.fit(method.features, test["J"] / method.pitch_ratio, differences, method.middle(scale))
    except (NoSolutionError, UnusableError) as error:
        raise RefusalError(
            "solver.anchor", f"cannot be used: {error}; correct {sister.name}, or remove the anchor"
        ) from None


def tell_trust(model: Model, blade: Blade, settings: PanelSettings) -> None:
    """Says where the blade, the settings or the anchor take the method beyond its validation."""
    messages = model.messages
    doubts = outside_validation(blade, settings.series)
    messages.warn_each("unverified-geometry", blade.caveats)
    if not is_validated(settings):
        messages.warn(
            "settings-not-validated",
            "These solver settings are not the validated ones, so the stated errors do not apply.",
            "solver",
        )
    if settings.anchor is None:
        if doubts:
            remedy = "If a sister propeller was tested, give its case as solver.anchor."
            messages.alarm("blade-not-validated", " ".join([*doubts, remedy]), "propeller")
        return
    assert model.propeller.sister is not None
    name = model.propeller.sister.name
    features = BladeFeatures.of(blade)
    anchored = features.anchored_error_pct(settings.anchor.parent)
    messages.note(
        "anchored",
        f"K_T and K_Q are anchored to {name}, and predict a test in its tank. Radial loads and pressures "
        "are not corrected, and the error band does not see a change of camber or thickness.",
        "solver.anchor",
    )
    alone = unanchored_error_pct(settings.series, features)
    if anchored > alone:
        messages.warn(
            "anchor-unlike",
            f"The anchor is too unlike this blade to help: expect {anchored:.0f}% with it and "
            f"{alone:.0f}% without. Choose a parent nearer in blades, area, pitch, skew and sections, "
            "or remove solver.anchor.",
            "solver.anchor",
        )
        messages.warn_each("blade-not-validated", doubts)
    corrections = np.polynomial.polynomial.polyval(np.linspace(*settings.anchor.loadings), settings.anchor.terms)
    if np.abs(corrections).max() > WILD_ANCHOR:
        messages.warn(
            "anchor-far-off",
            f"The anchor's test is over {WILD_ANCHOR:.0%} from its computed curve; check that the test and the "
            f"geometry in {name} are of the same propeller.",
            "solver.anchor",
        )
