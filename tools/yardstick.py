"""The propellers that the panel method is judged on, and its errors on them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from propcli import load_case
from propcli.model.model import model_of
from propcli.solver.geometry.blade import Blade
from propcli.solver.geometry.series import SERIES_BLADES
from propcli.solver.propeller.friction import ReferenceSection, Scale
from propcli.solver.propeller.method import PropellerMethod
from propcli.solver.propeller.regression import B_REYNOLDS, SeriesPropeller

CASES = Path(__file__).parent.parent / "cases"
# The tests' n D²/ν, which is an estimate for both, and the five advance ratios.
MEASURED = {"dtmb4119": (9.3e5, (0.5, 0.7, 0.833, 0.9, 1.1)), "kp505": (8e5, (0.3, 0.5, 0.7, 0.8, 0.9))}
SERIES_LOADINGS = np.array([0.4, 0.55, 0.7, 0.8, 0.9])  # J over P/D
MAU_REYNOLDS = 7e5  # n D²/ν, assumed
# Blades, area ratio and P/D. The second list of each series has never been used in a fit; keep it so.
MEMBERS = {
    "wageningen-b": (
        [(3, 0.35, 0.8), (3, 0.5, 0.8), (3, 0.65, 1.4), (4, 0.4, 1.0), (4, 0.55, 0.7), (4, 0.7, 1.0),
         (4, 0.85, 1.2), (5, 0.45, 0.6), (5, 0.75, 1.2), (5, 1.05, 0.8), (6, 0.5, 1.0), (6, 0.8, 1.4)],
        [(3, 0.35, 1.15), (3, 0.5, 0.65), (3, 0.8, 0.95), (4, 0.4, 0.75), (4, 0.55, 1.35), (4, 0.7, 0.65),
         (4, 1.0, 1.05), (5, 0.6, 0.95), (5, 0.75, 0.75), (5, 1.05, 1.25), (6, 0.65, 0.85), (7, 0.7, 1.15)],
    ),
    "mau": (
        [(3, 0.35, 0.8), (4, 0.4, 0.6), (4, 0.7, 1.0), (5, 0.5, 1.2), (5, 0.8, 0.8), (6, 0.7, 1.0)],
        [(3, 0.5, 0.95), (4, 0.4, 1.15), (4, 0.55, 0.75), (5, 0.65, 0.65), (5, 0.8, 1.25), (6, 0.55, 0.85)],
    ),
}  # fmt: skip


@dataclass(frozen=True)
class Reference:
    name: str
    kind: str  # measured, wageningen-b or mau
    fitted: bool
    blade: Blade
    advance_ratios: np.ndarray
    scales: Sequence[Scale]
    values: np.ndarray  # (point, K_T and K_Q)

    def errors(self, method: PropellerMethod) -> np.ndarray:
        """(point, 3): K_T and K_Q in percent of their values at the middle point, and efficiency in points."""
        points = map(method.solve, self.advance_ratios.tolist(), self.scales)
        found = np.array([(point.kt, point.kq) for point in points])
        ours, theirs = (self.advance_ratios * kt / (2 * np.pi * kq) for kt, kq in (found.T, self.values.T))
        return 100 * np.column_stack([(found - self.values) / self.values[2], ours - theirs])


def references() -> Iterator[Reference]:
    for name, (reynolds, advance_ratios) in MEASURED.items():
        case = load_case(CASES / name / f"{name}.yaml")
        rows = case.propeller.measured.rows(np.isin(case.propeller.measured["J"], advance_ratios))
        values = np.column_stack([rows["KT"], rows["KQ"]])
        yield Reference(
            case.title, "measured", True, model_of(case).blade, rows["J"], [Scale(1, reynolds, 1)] * 5, values
        )
    for series, halves in MEMBERS.items():
        for fitted, members in zip((True, False), halves, strict=True):
            yield from (_member(series, fitted, *member) for member in members)


def _member(series: str, fitted: bool, blades: int, area_ratio: float, pitch_ratio: float) -> Reference:
    blade = SERIES_BLADES[series](blades, area_ratio, pitch_ratio)
    j = SERIES_LOADINGS * pitch_ratio
    section = ReferenceSection.of(blade)
    member = SeriesPropeller(series, blades, area_ratio)
    is_b = series == "wageningen-b"
    scales = [Scale(1, B_REYNOLDS / section.reynolds(Scale(1, 1, 1), each) if is_b else MAU_REYNOLDS, 1) for each in j]
    name = f"{'B' if is_b else 'MAU'}{blades}-{100 * area_ratio:.0f}, P/D {pitch_ratio:g}"
    values = np.array([member.coefficients(each, pitch_ratio, scales[0])[:2] for each in j])
    return Reference(name, series, fitted, blade, j, scales, values)
