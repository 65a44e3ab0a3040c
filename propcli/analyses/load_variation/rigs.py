"""Each configuration's propeller with its open-water curve, and how well that curve fits near the runs."""

import math
from collections.abc import Sequence

import numpy as np

from propcli.analyses.load_variation.runs import RunEntry
from propcli.analyses.shared.reporting import report_method
from propcli.case.schema.load_variation import LoadVariationKeys
from propcli.model.method import BuiltMethod, method_of
from propcli.model.method_choice import MethodNeed
from propcli.model.model import Model
from propcli.model.propeller import propeller_of
from propcli.report.report import Report
from propcli.solver.propeller.measured import MeasuredCurve
from propcli.solver.tank.runs import TankPropeller

NOTICEABLE_MISS = {"w": 0.003, "η_R": 0.003}
WORKING_LOADING = 0.3  # C_T below which a run's factors are mostly noise


class TankPropellers:
    """Each is built when a configuration first needs it."""

    def __init__(self, model: Model, keys: LoadVariationKeys, report: Report) -> None:
        self._keys = keys
        self._report = report
        self._common = model
        self._models = {
            name.casefold(): model.with_propeller(propeller_of(model.case, own))
            for name, own in keys.propellers.items()
        }
        typed = (model.case.reading.document.root.get("load_variation") or {}).get("propellers") or {}
        # Configurations with the same keys share one propeller, and so the errors of its test.
        self._alike = {
            str(name).casefold(): next(str(other).casefold() for other in typed if typed[other] == own)
            for name, own in typed.items()
        }
        self._methods: dict[Model, BuiltMethod] = {}
        self._rigs: dict[Model, TankPropeller] = {}

    def model_of(self, configuration: str) -> Model:
        return self._models.get(self.propeller_name(configuration), self._common)

    def propeller_name(self, configuration: str) -> str:
        """The first configuration under `propellers` whose keys are this one's, or nothing for the common propeller."""
        return self._alike.get(configuration.casefold(), "")

    def rig_of(self, configuration: str) -> TankPropeller:
        model = self.model_of(configuration)
        if model not in self._rigs:
            method = self._method(model)
            self._methods[model] = method
            self._rigs[model] = TankPropeller(
                method.solver, model.scale_at(1.0), model.water.density, self._keys.shaft_count
            )
            names = dict.fromkeys(each.name for each in self._methods.values())
            self._report.summarise(open_water_curve=", ".join(names))
        return self._rigs[model]

    def _method(self, model: Model) -> BuiltMethod:
        method = method_of(model, MethodNeed.TANK_CURVE, self._keys.curve)
        report_method(method, self._report, summarised=False)
        if method.test:
            return method
        caveat = (
            f"The open-water curve is the {method.name} method's, not a test: its error goes straight into w and η_R."
        )
        if self._keys.curve:
            self._report.note("computed-curve", caveat)
        else:
            self._report.warn("computed-curve", f"{caveat} Add propeller.measured.", "propeller.measured")
        return method

    def test_of(self, configuration: str) -> MeasuredCurve | None:
        """The configuration's open-water test, if that is its curve."""
        return self._methods[self.model_of(configuration)].test

    def check_duct(self, entries: Sequence[RunEntry]) -> None:
        """Thrust identity holds only between like thrusts: both with the duct's, or both without."""
        in_runs = any(math.isfinite(entry.duct_thrust) for entry in entries)
        in_curve = any(math.isfinite(entry.propeller.duct_share) for entry in entries)
        if in_runs and in_curve:
            self._report.note(
                "ducted",
                "T and K_T include the duct's thrust, and thrust identity is on that total. The duct's own friction is "
                "not corrected to the ship.",
            )
        elif in_runs or in_curve:
            has, other = ("runs", "open-water curve") if in_runs else ("open-water curve", "runs")
            self._report.note(
                "duct-on-one-side",
                f"The thrust of the {has} includes a duct's, and that of the {other} is taken to include it too.",
            )

    def check_fit(self, configuration: str, entries: Sequence[RunEntry]) -> None:
        working = [e.propeller for e in entries if e.has_wake and e.loading > WORKING_LOADING and not e.excluded]
        curve = self.test_of(configuration)
        if not (working and curve):
            return
        j = np.array([factors.advance_ratio for factors in working])
        wake = np.array([factors.wake for factors in working])
        thrust, torque = curve.miss(j)
        step = -thrust / curve.kt.deriv()(j)
        misses = {
            "w": np.abs(step * (1 - wake) / np.maximum(j, 1e-3)).max(),
            "η_R": np.abs((torque + step * curve.kq.deriv()(j)) / curve.kq(j)).max(),
        }
        if any(misses[name] > limit for name, limit in NOTICEABLE_MISS.items()):
            self._report.warn(
                "curve-misses-test",
                f"The open-water fit of degree {curve.degree} misses the test's points near the runs, by up to "
                f"{misses['w']:.3f} in w and {misses['η_R']:.3f} in η_R; raise propeller.measured_degree, or leave "
                "out the points far from the runs.",
            )
