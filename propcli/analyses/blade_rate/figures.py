import numpy as np

from propcli.basics.array import Array
from propcli.report.figure import Axes, Bars, Curve, Figure, Mark
from propcli.report.quantities import ANGLE, FORCE, PRESSURE, THRUST, TORQUE
from propcli.report.report import Report

LOADS = ("thrust", "torque", "force_y", "force_z", "moment_y", "moment_z")
GROUPS = ((FORCE, ("thrust", "force_y", "force_z")), (TORQUE, ("torque", "moment_y", "moment_z")))
ROLES: tuple[tuple[str, int | None], ...] = (
    ("drives thrust and torque", 1),
    ("drives side loads", 0),
    ("cancels on the shaft", None),
)


def figures(report: Report, blades: int, driving: Array) -> dict[str, Figure]:
    """`driving` is the wake's amplitude as (harmonic from 1, component)."""
    found = {"revolution": _revolution(report, blades)}
    if np.isfinite(report.column("shaft", "thrust")).any():
        found["orders"] = _orders(report)
    if len(driving):
        found["harmonics"] = _harmonics(driving, blades)
    if report.summary["pressure_amplitude"] is not None:
        point, order, amplitude = (report.everyday("pressures", name) for name in ("point", "order", "amplitude"))
        width = 0.8 / order.max()
        marks = [
            Bars(point[order == q] + width * (q - 0.5) - 0.4, amplitude[order == q], f"order {q}", q - 1, width)
            for q in range(1, int(order.max()) + 1)
        ]
        axes = Axes("Point", PRESSURE.axis("Amplitude", everyday=report.is_ship), marks, y_limits=(0, None))
        found["pressures"] = Figure("Pressure pulses, without cavitation", [axes])
    return found


def _revolution(report: Report, blades: int) -> Figure:
    label = ANGLE.axis("θ, clockwise from the top")
    theta = np.linspace(0, 360, 361)
    turned = np.outer(theta, blades * report.column("shaft", "order"))
    axes = [
        Axes(
            label,
            quantity.axis(everyday=report.is_ship),
            [Curve(report.column("blade", "theta_deg"), report.everyday("blade", name))],
            "One blade",
        )
        for name, quantity in (("thrust", THRUST), ("torque", TORQUE))
    ]
    has_amplitudes = np.isfinite(report.column("shaft", "thrust")).any()
    for quantity, names in GROUPS if has_amplitudes else ():
        marks: list[Mark] = []
        for colour, name in enumerate(names):
            waves = report.everyday("shaft", name) * np.cos(
                np.radians(turned - report.column("shaft", f"{name}_phase_deg"))
            )
            marks.append(Curve(theta, np.nansum(waves, axis=1), name, colour))
        axes.append(Axes(label, quantity.axis("Less its mean", everyday=report.is_ship), marks, "The shaft"))
    return Figure("Loads round a revolution", axes)


def _orders(report: Report) -> Figure:
    order = report.column("shaft", "order")
    axes = [
        Axes(
            "Order of blade rate",
            f"Amplitude [% of the mean {names[0]}]",
            [
                Bars(order + (i - 1) / 4, report.column("shaft", f"{name}_pct"), name, i, 0.24)
                for i, name in enumerate(names)
            ],
        )
        for _, names in GROUPS
    ]
    return Figure("Shaft loads by order", axes)


def _harmonics(driving: Array, blades: int) -> Figure:
    harmonic = np.arange(1, len(driving) + 1)
    role = np.minimum(np.minimum(harmonic % blades, -harmonic % blades), 2)
    axes = [
        Axes(
            "Harmonic of the wake",
            f"Amplitude of {name}",
            [Bars(harmonic[role == i], values[role == i], *look) for i, look in enumerate(ROLES) if i in role],
        )
        for name, values in zip(("vx", "vt"), driving.T, strict=False)
    ]
    footnote = (
        f"Harmonics {blades} and {2 * blades} reach the shaft as thrust and torque, their neighbours as side "
        "loads, and harmonic 1 as a steady side load."
    )
    return Figure(f"What {blades} blades feel of the wake, from 0.6R to 0.9R", axes, footnote=footnote)
