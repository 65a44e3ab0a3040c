from contextlib import suppress

import numpy as np

from propcli.errors import NoSolutionError
from propcli.report.figure import Axes, Curve, Figure, Mark
from propcli.report.quantities import FORCE, POWER, REVOLUTIONS, SPEED
from propcli.report.report import Report
from propcli.solver.powering.matching import Drive

KNOTS = SPEED.axis(everyday=True)
RPM = REVOLUTIONS.axis(everyday=True)
KILOWATTS = POWER.axis("Brake power, one shaft", everyday=True)


def figures(report: Report, drive: Drive) -> dict[str, Figure]:
    drawn = {}
    curves = {}
    if drive.hull.has_resistance:
        drives = {"in calm water": drive.in_calm_water()} | (
            {"with the sea margin": drive} if drive.hull.sea_margin else {}
        )
        curves = {name: _running(each) for name, each in drives.items()}
        drawn["speed_power"] = _speed_power(report, drive, curves)
    if drive.engine:
        drawn["engine"] = _envelope(report, drive, curves)
        if len(report.tables["pull"]) > 1:
            drawn["pull"] = _pull(report, drive)
    return drawn


def _running(drive: Drive) -> np.ndarray:
    """Knots, rpm and brake kW."""
    speeds = drive.hull.speeds
    rows = [[np.nan] * 3]
    for speed in np.linspace(min(speeds[0], 0.7 * speeds[-1]), speeds[-1], 13).tolist():
        with suppress(NoSolutionError):
            running = drive.steady(speed)
            if running.performance.is_on_curve:
                rows.append([speed, running.rps, drive.brake_power(running)])
    return np.array(
        [
            quantity.in_everyday(values)
            for quantity, values in zip((SPEED, REVOLUTIONS, POWER), np.transpose(rows), strict=True)
        ]
    )


def _top(report: Report) -> np.ndarray:
    names = {"top_speed": SPEED, "top_rps": REVOLUTIONS, "top_brake_power": POWER}
    return np.array([quantity.in_everyday(np.array([report.summary[name]], float)) for name, quantity in names.items()])


def _speed_power(report: Report, drive: Drive, curves: dict[str, np.ndarray]) -> Figure:
    axes = []
    top = _top(report)
    for row, label in ((2, KILOWATTS), (1, RPM)):
        marks: list[Mark] = [
            Curve(each[0], each[row], name if row == 2 else "", colour)
            for colour, (name, each) in enumerate(curves.items())
        ]
        if np.isfinite(top).all():
            marks.append(Curve(top[0], top[row], "top speed" if row == 2 else "", 6, "points"))
        axes.append(Axes(KNOTS, label, marks))
    return Figure("Speed and power", axes)


def _envelope(report: Report, drive: Drive, curves: dict[str, np.ndarray]) -> Figure:
    assert drive.engine is not None
    rpm = 60 * drive.engine.rps
    power = POWER.in_everyday(np.array(drive.engine.power / drive.engine.transmission)).item()
    marks: list[Mark] = [Curve([0, rpm, rpm], [0, power, 0], "the engine's limits", 6)]
    marks += [Curve(each[1], each[2], name, colour) for colour, (name, each) in enumerate(curves.items())]
    bollard = drive.full_throttle(0.0)
    if bollard.performance.is_on_curve:
        shares = np.linspace(0, 1, 30)
        marks.append(
            Curve(
                60 * bollard.rps * shares,
                power * bollard.power / drive.engine.power * shares**3,
                "at the bollard",
                2,
                "dashed",
            )
        )
    top = _top(report)
    if np.isfinite(top).all():
        marks.append(Curve(top[1], top[2], "top speed", 6, "points"))
    return Figure(
        "The engine's envelope, at the propeller's revolutions",
        [Axes(RPM, KILOWATTS, marks, y_limits=(0, 1.25 * power))],
    )


def _pull(report: Report, drive: Drive) -> Figure:
    speeds = report.column("pull", "V")
    marks = [
        Curve(
            SPEED.in_everyday(speeds),
            FORCE.in_everyday(report.column("pull", "pull")),
            "pull at full throttle",
            0,
            "joined points",
        )
    ]
    if drive.hull.has_resistance:
        resistance = np.array([drive.hull.resistance(speed) for speed in speeds])
        marks.append(Curve(SPEED.in_everyday(speeds), FORCE.in_everyday(resistance), "the ship's own resistance", 1))
    return Figure("Towing pull", [Axes(KNOTS, FORCE.axis(everyday=True), marks, y_limits=(0, None))])
