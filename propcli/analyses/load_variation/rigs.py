"""Each configuration's propeller with its open-water curve, and how well that curve fits near the runs."""

from collections.abc import Sequence

import numpy as np

from propcli.analyses.load_variation.runs import Entry
from propcli.analyses.shared.measured import measured_curve
from propcli.analyses.shared.methods import MethodChoice, build_method, choose_method, scale_at
from propcli.case.schema.case import Case
from propcli.case.schema.load_variation import LoadVariationKeys
from propcli.errors import RefusalError
from propcli.report.report import Report
from propcli.solver.tank.runs import Rig

NOTICEABLE_MISS = {"w": 0.003, "η_R": 0.003}
WORKING_LOADING = 0.3  # C_T below which a run's factors are mostly noise


class Rigs:
    """Each is built when a configuration first needs it."""

    def __init__(self, case: Case, keys: LoadVariationKeys, report: Report) -> None:
        self._keys, self._report, self._common = keys, report, case
        self._cases = {
            name.casefold(): case.model_copy(update={"propeller": own}) for name, own in keys.propellers.items()
        }
        self._rigs: dict[int, Rig] = {}

    def case_of(self, configuration: str) -> Case:
        return self._cases.get(configuration.casefold(), self._common)

    def rig_of(self, configuration: str) -> Rig:
        case = self.case_of(configuration)
        if id(case) not in self._rigs:
            self._rigs[id(case)] = self._build(case)
            names = dict.fromkeys(rig.method.name for rig in self._rigs.values())
            self._report.summarise(open_water_curve=", ".join(names))
        return self._rigs[id(case)]

    def _build(self, case: Case) -> Rig:
        report = self._report
        name = self._keys.curve or ("measured" if case.propeller.measured is not None else choose_method(case).name)
        if name == "disc" and case.solver.calibrate not in (None, "none"):
            raise RefusalError(
                "solver.calibrate", "is not for tank analysis; use the reference itself, as load_variation.curve"
            )
        method = build_method(case, MethodChoice(case, name), report)
        del report.summary["method"]
        if name != "measured":
            caveat = f"The open-water curve is the {name} method's, not a test: its error goes straight into w and η_R."
            report.note("computed-curve", caveat) if self._keys.curve else report.warn(
                "computed-curve", f"{caveat} Add propeller.measured."
            )
        return Rig(method, scale_at(case, 1.0), case.water.properties.density, self._keys.shaft_count)

    def check_fit(self, configuration: str, entries: Sequence[Entry]) -> None:
        working = [e.values for e in entries if "w" in e.values and e.values["CT"] > WORKING_LOADING and not e.excluded]
        if not working or self.rig_of(configuration).method.name != "measured":
            return
        curve = measured_curve(self.case_of(configuration))
        j, wake = (np.array([values[name] for values in working]) for name in ("J", "w"))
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
