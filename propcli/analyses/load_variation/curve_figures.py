"""The figures against speed: faired curves, with the tested points on them."""

from collections.abc import Callable, Mapping

import numpy as np

from propcli.analyses.load_variation.campaign import SeriesName
from propcli.basics.array import Array
from propcli.report.figure import Axes, Curve, Figure, Mark
from propcli.report.quantities import FORCE, POWER, REVOLUTIONS, SPEED
from propcli.report.report import Report

FACTORS = {"w": "w", "t": "t", "eta_R": "η_R", "eta_D": "η_D"}
BLACK = 6
Colours = Mapping[SeriesName, int]
# From a column's name to one series' values in it.
Columns = Callable[[str], Array]


def against_speed(report: Report, colours: Colours) -> dict[str, Figure]:
    drawn = {}
    if "ship" in report.tables:
        drawn["speed_power"] = _speed_and_power(report, colours)
    if len(report.tables.get("towed", ())) > 1:
        drawn["towed"] = _towed(report, colours)
    if "prohaska" in report.tables:
        drawn["prohaska"] = _prohaska(report)
    if "faired" in report.tables:
        drawn["faired"] = _faired(report, colours)
    return drawn


def _by_series(report: Report, table: str) -> dict[SeriesName, Columns]:
    rows = report.tables.get(table, [])
    names = [SeriesName(str(row.get("draught") or ""), str(row.get("configuration") or "")) for row in rows]

    def columns_of(series: SeriesName) -> Columns:
        own = np.array([name == series for name in names])
        return lambda column: report.column(table, column)[own]

    return {name: columns_of(name) for name in dict.fromkeys(names)}


def _speed_and_power(report: Report, colours: Colours) -> Figure:
    """A row of axes for each draught, so that its configurations stand side by side."""
    tested = _by_series(report, "ship")
    faired = _by_series(report, "faired")
    contract = _by_series(report, "contract")
    axes = []
    for draught in dict.fromkeys(name.draught for name in tested):
        own = [name for name in tested if name.draught == draught]
        for column, label, unit in (
            ("delivered_power", POWER.axis("Delivered power", everyday=True), 1e3),
            ("rpm", REVOLUTIONS.axis(everyday=True), 1.0),
        ):
            marks: list[Mark] = []
            for name in own:
                points = tested[name]
                text = name.configuration or "predicted"
                marks.append(Curve(points("knots"), points(column) / unit, text, colours[name], "open points"))
                if name in faired:
                    curve = faired[name]
                    marks.append(Curve(SPEED.in_everyday(curve("speed")), curve(column) / unit, "", colours[name]))
            if column == "delivered_power":
                first = tested[own[0]]
                text = ", ".join(filter(None, ("effective power", own[0].configuration)))
                marks.append(Curve(first("knots"), first("effective_power") / unit, text, None, "dashed"))
            if own[0] in contract:
                point = contract[own[0]]
                marks.append(
                    Curve(SPEED.in_everyday(point("speed")), point(column) / unit, "contract", BLACK, "crosses")
                )
            axes.append(Axes(SPEED.axis(everyday=True), label, marks, draught))
    return Figure("The ship's speed, power and revolutions", axes)


def _towed(report: Report, colours: Colours) -> Figure:
    tests = _by_series(report, "towed")
    has_coefficients = "C_T" in report.tables["towed"][0]
    labels = {"R": FORCE.axis("Resistance R")}
    if has_coefficients:
        labels |= {"C_T": "1000 C_T", "C_F": "1000 C_F", "C_R": "1000 C_R"}
    # A test that serves several series has the colour of the first at its draught, or else one of its own.
    shades = {name: colours.get(name, len(colours) + index) for index, name in enumerate(tests)}
    for name in tests:
        if not name.configuration:
            shades[name] = next((colour for each, colour in colours.items() if each.draught == name.draught), 0)
    axes = []
    for column, label in labels.items():
        marks: list[Mark] = []
        for name, test in tests.items():
            order = np.argsort(test("V"))
            speed = test("V")[order]
            unit = 1.0 if column == "R" else 1e-3
            values = test(column)[order] / unit
            marks.append(Curve(speed, values, str(name) or "towed runs", shades[name], "open points"))
            marks.append(Curve(speed, _faired_towed(test, column)[order] / unit, "", shades[name]))
            is_odd = test("outlier")[order] > 0
            if is_odd.any() and column != "C_F":
                marks.append(Curve(speed[is_odd], values[is_odd], "outlier", BLACK, "crosses"))
        if np.isfinite(report.column("towed", column)).any():
            axes.append(Axes(SPEED.axis("Model's speed"), label, marks))
    return Figure("The towed tests and their faired curves", axes)


def _faired_towed(test: Columns, column: str) -> Array:
    if column == "R":
        return test("R_faired")
    if column == "C_F":
        return test("C_F")
    return np.asarray(test(column) + test("C_T") * (test("R_faired") / test("R") - 1))


def _prohaska(report: Report) -> Figure:
    axes = []
    for name, plot in _by_series(report, "prohaska").items():
        x = plot("Fn4_CF")
        y = plot("CT_CF")
        used = plot("used") > 0
        slope, level = np.polyfit(x, plot("line"), 1)
        reach = np.array([0, x[used].max()])
        marks = [
            Curve(x[used], y[used], "fitted", 0, "points"),
            Curve(reach, level + slope * reach, f"1 + k = {level:.3f}"),
        ]
        near = ~used & (x < 2 * reach[1])
        if near.any():
            marks.append(Curve(x[near], y[near], "too slow or too fast", None, "open points"))
        axes.append(Axes("Fn⁴ / C_F", "C_T / C_F", marks, name.draught))
    return Figure("Prohaska's plot", axes)


def _faired(report: Report, colours: Colours) -> Figure:
    curves = _by_series(report, "faired")
    tested = _by_series(report, "self_propulsion")
    kinds = {(row["draught"] or "", row["configuration"] or ""): row["point"] for row in report.tables["faired"]}
    labels = dict(FACTORS)
    if "ship" not in report.tables:
        labels |= {"n": REVOLUTIONS.axis(), "power": POWER.axis()}
    axes = []
    for column, label in labels.items():
        marks: list[Mark] = []
        for name, curve in curves.items():
            rows = [
                row
                for row in report.tables["self_propulsion"]
                if (row.get("draught") or "", row.get("configuration") or "") == name
            ]
            own = np.array([row["point"] == kinds[name] for row in rows])
            points = tested[name]
            marks.append(
                Curve(points("V")[own], points(column)[own], str(name) or "tested", colours[name], "open points")
            )
            marks.append(Curve(curve("V"), curve(column), "", colours[name]))
        if np.isfinite(report.column("faired", column)).any():
            axes.append(Axes(SPEED.axis("Model's speed"), label, marks))
    return Figure("The model at its self-propulsion points, and the faired curves", axes)
