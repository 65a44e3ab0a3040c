from collections.abc import Sequence

import numpy as np

from propcli.analyses.load_variation.rows import run_row
from propcli.analyses.load_variation.speeds import SpeedGroup
from propcli.basics.array import Array
from propcli.report.figure import Axes, Band, Curve, Figure, Mark
from propcli.report.quantities import FORCE, LENGTH, POWER, REVOLUTIONS, SPEED, THRUST
from propcli.report.report import Report
from propcli.solver.numerics.regression import polynomial_fit
from propcli.solver.tank.interaction import slipstream_speed

MOST_NAMED = 8
LIGHT_LOADING = 0.15  # C_T below which ratios to the thrust are noise


def figures(report: Report, groups: Sequence[SpeedGroup]) -> dict[str, Figure]:
    drawn = {}
    varied = [group for group in groups if group.is_varied]
    if varied:
        drawn["factors"] = _factors(varied)
    if len(varied) < len(groups):
        drawn["factors_by_speed" if varied else "factors"] = _factors_by_speed([g for g in groups if not g.is_varied])
    if np.isfinite(report.column("runs", "R")).any():
        drawn["resistance"] = _resistance(varied or groups)
    for table, draw in (
        ("ship", _speed_and_power),
        ("prohaska", _prohaska),
        ("taps", _taps),
        ("hull_pressure", _hull_pressure),
        ("hull_deduction", _deduction),
    ):
        if table in report.tables:
            drawn[{"ship": "speed_power"}.get(table, table)] = draw(report)
    return drawn


def _of_runs(group: SpeedGroup, name: str) -> Array:
    return np.array([run_row(entry).get(name) for entry in group.entries], dtype=float)


def _points(group: SpeedGroup, x: Array, y: Array, colour: int, named: bool) -> list[Mark]:
    odd = np.array([entry.excluded or entry.is_outlier for entry in group.entries])
    marks: list[Mark] = [Curve(x, y, group.name if named and colour < MOST_NAMED else "", colour, "open points")]
    return [*marks, Curve(x[odd], y[odd], "outlier or excluded" if named else "", 6, "crosses")] if odd.any() else marks


def _fitted(group: SpeedGroup, loading: Array) -> dict[str, Array]:
    curves: dict[str, Array] = {}
    if group.wake_fit:
        u = slipstream_speed(loading, group.wake_fit.inflow.value)
        curves["w"] = 1 - group.wake_fit.inflow.value - group.wake_fit.slope.value * u
        if group.resistance_fit:
            curves["CG"] = group.resistance_fit.slope.value * u
            curves["t_T"] = curves["CG"] / np.where(loading > 0, loading, np.nan)
    return curves


def _factors(groups: Sequence[SpeedGroup]) -> Figure:
    labels = {"w": "w", "t_T": "t_T", "t": "t", "CG": "C_G", "eta_R": "η_R", "eta_D": "η_D"}
    axes: list[Axes] = []
    for name, label in labels.items():
        marks: list[Mark] = []
        for colour, group in enumerate(groups):
            x = _of_runs(group, "CT")
            y = _of_runs(group, name)
            y = y if name in ("w", "CG") else np.where(x > LIGHT_LOADING, y, np.nan)
            known = np.isfinite(x + y)
            if known.any():
                loading = np.linspace(x[known].min(), x[known].max(), 60)
                marks += _points(group, x, y, colour, not axes)
                fitted = _fitted(group, loading)
                if name in fitted:
                    marks.append(Curve(loading, fitted[name], "", colour))
                elif name == "eta_R" and known.sum() > 2:
                    line = polynomial_fit(x[known], y[known], 1).parameters
                    marks.append(Curve(loading, line[0] + line[1] * loading, "", colour))
        if marks:
            axes.append(Axes("Loading C_T", label, marks))
    return Figure("Self-propulsion factors: runs and fits", axes or [Axes("Loading C_T", "w", [])], columns=3)


def _factors_by_speed(groups: Sequence[SpeedGroup]) -> Figure:
    axes: list[Axes] = []
    for name, label in {"w": "w", "t": "t", "eta_R": "η_R", "eta_D": "η_D"}.items():
        marks: list[Mark] = []
        for colour, configuration in enumerate(dict.fromkeys(group.configuration for group in groups)):
            own = [group for group in groups if group.configuration == configuration]
            speeds = [entry.run.speed for group in own for entry in group.entries]
            values = np.concatenate([_of_runs(group, name) for group in own])
            if np.isfinite(values).any():
                marks.append(Curve(speeds, values, configuration if not axes else "", colour, "open points"))
        if marks or not axes:
            axes.append(Axes(SPEED.axis(), label, marks))
    return Figure("Self-propulsion factors of the runs", axes)


def _prohaska(report: Report) -> Figure:
    x, y, line, used = (report.column("prohaska", name) for name in ("Fn4_CF", "CT_CF", "line", "used"))
    used = used > 0
    k = float(report.summary["form_factor"] or 0)
    near = ~used & (x < 2 * x[used].max())
    marks = [
        Curve(x[used], y[used], "fitted", 0, "points"),
        Curve(np.append(0, x[used]), np.append(1 + k, line[used]), f"1 + k = {1 + k:.3f}"),
        *([Curve(x[near], y[near], "too slow or too fast", None, "open points")] if near.any() else []),
    ]
    return Figure("Prohaska's plot", [Axes("Fn⁴ / C_F", "C_T / C_F", marks)])


def _resistance(groups: Sequence[SpeedGroup]) -> Figure:
    marks: list[Mark] = []
    for colour, group in enumerate(groups):
        runs = [entry.run.at_speed(group.speed) for entry in group.entries]
        thrust = np.array([run.thrust for run in runs])
        loading = _of_runs(group, "CT")
        marks += _points(group, thrust, np.array([run.resistance for run in runs]), colour, True)
        if group.resistance_fit:
            span = np.linspace(min(loading.min(), 0), loading.max(), 60)
            force = np.ptp(thrust) / np.ptp(loading)
            fitted = group.resistance_fit.unloaded.value + _fitted(group, span)["CG"]
            marks.append(Curve(span * force, fitted * force * group.rig.shafts, "", colour))
        towed = group.resistance
        if np.isfinite(towed):
            marks.append(Curve([0, thrust.max()], [towed, towed], "", colour, "dotted"))
    return Figure(
        "Resistance with the propeller working (dotted: towed)", [Axes(THRUST.axis(), FORCE.axis("R = F + T"), marks)]
    )


def _speed_and_power(report: Report) -> Figure:
    names = np.array([row.get("configuration") or "" for row in report.tables["ship"]])
    knots = report.column("ship", "knots")
    power: list[Mark] = []
    revolutions: list[Mark] = []
    for colour, name in enumerate(dict.fromkeys(names.tolist())):
        own = names == name
        effective, delivered, rpm = (
            report.column("ship", c)[own] for c in ("effective_power", "delivered_power", "rpm")
        )
        power.append(Curve(knots[own], POWER.in_everyday(delivered), f"delivered {name}", colour, "joined points"))
        error = 2 * report.column("ship", "delivered_power_se")[own]
        if np.isfinite(error).any():
            low = POWER.in_everyday(delivered - error)
            high = POWER.in_everyday(delivered + error)
            power.append(Band(knots[own], low, high, "two standard errors" if not colour else "", colour))
        power.append(Curve(knots[own], POWER.in_everyday(effective), f"effective {name}", colour, "dashed"))
        revolutions.append(Curve(knots[own], rpm, name, colour, "joined points"))
    return Figure(
        "ITTC 1978 prediction",
        [
            Axes(SPEED.axis(everyday=True), POWER.axis(everyday=True), power),
            Axes(SPEED.axis(everyday=True), REVOLUTIONS.axis(everyday=True), revolutions),
        ],
    )


def _by_loading(report: Report, table: str, column: str) -> list[Curve]:
    """A curve along the hull for each speed and loading in the table."""
    speeds = np.nan_to_num(report.column(table, "V"))
    x, loadings, values = (report.column(table, name) for name in ("x", "CT", column))
    curves = []
    for colour, (speed, loading) in enumerate(sorted(set(zip(speeds, loadings, strict=True)))):
        label = f"C_T = {loading:.3g}"
        if len(set(speeds)) > 1:
            label += f", {speed:.3g} m/s"
        rows = (speeds == speed) & (loadings == loading)
        curves.append(Curve(x[rows], values[rows], label, colour))
    return curves


def _taps(report: Report) -> Figure:
    change = Axes(LENGTH.axis("x"), "Cp less its value at zero thrust", _by_loading(report, "taps", "Cp_change"))
    return Figure(
        "Pressure taps",
        [change, Axes(LENGTH.axis("x"), "t_P arising ahead of x", _by_loading(report, "taps", "t_P_ahead"))],
    )


def _hull_pressure(report: Report) -> Figure:
    curves = _by_loading(report, "hull_pressure", "Cp")
    x = np.asarray(curves[0].x)
    radius = report.column("hull_pressure", "r")[: len(x)]
    stern = x > x[-1] - 0.2 * np.ptp(x)
    whole: list[Mark] = [Curve(x, curves[0].y, "bare hull")]
    if "hull_against_measured" in report.tables:
        at, measured = (report.column("hull_against_measured", name) for name in ("x", "Cp_measured"))
        whole.append(Curve(at, measured, "measured", 1, "open points"))
    near = [Curve(x[stern], np.asarray(c.y)[stern], c.label, c.colour) for c in curves]
    outline = Curve(np.append(x, x[::-1]), np.append(radius, -radius[::-1]), colour=None)
    axes = [
        Axes(LENGTH.axis("x"), LENGTH.axis("r"), [outline], equal=True),
        Axes(LENGTH.axis("x"), "Cp", whole),
        Axes(LENGTH.axis("x"), "Cp", near, "The stern, by loading"),
    ]
    return Figure("Hull pressure in potential flow", axes, columns=1)


def _deduction(report: Report) -> Figure:
    inflow = report.column("hull_deduction", "U")
    first = inflow == inflow[0]
    labels = {
        "t_zeroth": "Lagally, zeroth order",
        "t_first": "Lagally, first order",
        "t_pressure": "integrated pressure",
        "t_T_measured": "t_T from the runs",
    }
    loading = report.column("hull_deduction", "CT")[first]
    marks = []
    for colour, (name, label) in enumerate(labels.items()):
        values = report.column("hull_deduction", name)[first]
        if np.isfinite(values).any():
            marks.append(Curve(loading, values, label, colour, "joined points"))
    if "pressure_deduction" in report.tables:
        taps = (report.column("pressure_deduction", name) for name in ("CT", "t_P"))
        marks.append(Curve(next(taps), next(taps), "t_P from the taps", 6, "open points"))
    return Figure(
        f"Thrust deduction from the hull's shape, U = {inflow[0]:.3f}",
        [Axes("Loading C_T", "t", marks, y_limits=(0, None))],
    )
