"""Runs the yardstick, and writes the manual's error tables and plot, and the errors that reports quote."""

import re
from pathlib import Path

import numpy as np

from propcli.report.figure import Axes, Curve, Figure
from propcli.report.plots import draw
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings
from propcli.solver.propeller.panel.viscous import DEFAULT_MODEL, MODELS
from tools.yardstick import SERIES_LOADINGS, Reference, references

ROOT = Path(__file__).parent.parent
PAGE = ROOT / "docs/validation.md"
PLOT = ROOT / "docs/images/validation.png"
QUOTED = ROOT / "propcli/solver/data/panel_errors.csv"
KINDS = {"measured": "Measured", "wageningen-b": "B series, not fitted", "mau": "MAU (unverified sections), not fitted"}
GROUPS = {
    "DTMB 4119 (fitted)": lambda r: "4119" in r.name,
    "KP505 (fitted)": lambda r: r.name == "KP505",
    "**Both measured**": lambda r: r.kind == "measured",
    "12 B-series, fitted": lambda r: r.kind == "wageningen-b" and r.fitted,
    "6 MAU, fitted": lambda r: r.kind == "mau" and r.fitted,
    "12 B-series, not fitted": lambda r: r.kind == "wageningen-b" and not r.fitted,
    "6 MAU, not fitted": lambda r: r.kind == "mau" and not r.fitted,
    "**All 18 not fitted**": lambda r: not r.fitted,
}
Errors = list[tuple[Reference, np.ndarray]]


def errors_of(model: str) -> Errors:
    return [(each, each.errors(PanelMethod(each.blade, PanelSettings(model=MODELS[model])))) for each in references()]


def rms(errors: Errors, chosen, axis=(0, 1)) -> np.ndarray:
    return np.sqrt(np.mean([values**2 for reference, values in errors if chosen(reference)], axis=axis))


def of_kind(kind: str):
    return lambda reference: reference.kind == kind and (kind == "measured" or not reference.fitted)


def quoted(errors: Errors) -> str:
    lines = [
        "# Written by `make validate`: RMS errors of the default panel model. Series members are those not fitted to.",
        "# KT and KQ in percent of the value at the middle point, eta0 in points; loading is J over P/D.",
        "kind,loading,KT,KQ,eta0",
    ]
    for kind in KINDS:
        for loading, values in zip(SERIES_LOADINGS, rms(errors, of_kind(kind), 0), strict=True):
            lines.append(f"{kind},{loading:g}," + ",".join(f"{value:.1f}" for value in values))
    return "\n".join(lines) + "\n"


def tables(by_model: dict[str, Errors]) -> str:
    def table(heading: list[str], rows: list[tuple[str, list[np.ndarray]]]) -> list[str]:
        lines = [f"| {' | '.join(heading)} |", "|---" * len(heading) + "|"]
        return lines + [
            f"| {name} | " + " | ".join(" / ".join(f"{v:.1f}" for v in c) for c in cells) + " |" for name, cells in rows
        ]

    errors = by_model[DEFAULT_MODEL]
    by_group = [(name, [rms(each, chosen) for each in by_model.values()]) for name, chosen in GROUPS.items()]
    by_loading = [(name, list(rms(errors, of_kind(kind), 0))) for kind, name in KINDS.items()]
    worst = [max(errors, key=lambda pair, i=i: np.abs(pair[1][:, i]).max()) for i in range(3)]
    extremes = [f"{np.abs(values[:, i]).max():.0f} ({reference.name})" for i, (reference, values) in enumerate(worst)]
    return "\n".join(
        [
            *table(["RMS error, K_T / K_Q / η", *(f"`{model}`" for model in by_model)], by_group),
            "",
            *table(["Default model, by point", "1 (heavy load)", "2", "3", "4", "5 (light load)"], by_loading),
            "",
            "The largest single errors are: K_T {}, K_Q {}, η {}.".format(*extremes),
        ]
    )


def figure(errors: Errors) -> Figure:
    axes = []
    for index, label in enumerate(("KT error [% of the middle value]", "KQ error [%]", "η₀ error [points]")):
        marks = [
            Curve(
                r.advance_ratios / r.blade.at(0.7).pitch,
                values[:, index],
                "",
                colour,
                "dotted" if colour else "joined points",
            )
            for colour, kind in enumerate(KINDS)
            for r, values in errors
            if of_kind(kind)(r)
        ]
        key = [Curve([], [], name, colour) for colour, name in enumerate(KINDS.values()) if not index]
        axes.append(Axes("J over P/D", label, marks + key, y_limits=(-18, 18)))
    return Figure("A line for each propeller", axes, columns=3)


if __name__ == "__main__":
    by_model = {model: errors_of(model) for model in MODELS if model != "inviscid"}
    QUOTED.write_text(quoted(by_model[DEFAULT_MODEL]), encoding="utf-8")
    PLOT.write_bytes(draw(figure(by_model[DEFAULT_MODEL]), "Errors of the panel method", "png"))
    text = tables(by_model)
    page = re.sub(
        r"(?s)(<!-- make validate -->\n).*?(<!-- end -->)",
        lambda m: f"{m[1]}{text}\n{m[2]}",
        PAGE.read_text(encoding="utf-8"),
    )
    PAGE.write_text(page, encoding="utf-8")
    print(text)
