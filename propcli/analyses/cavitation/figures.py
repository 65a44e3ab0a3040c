import numpy as np

from propcli.basics.array import Array
from propcli.basics.frames import sense_of, to_ship, turned
from propcli.report.figure import Axes, Curve, Figure, Mark, Shape
from propcli.report.quantities import ANGLE, PERCENTAGE
from propcli.report.report import Report
from propcli.solver.cavitation.pattern import ANGLES_DEG, CavitationPattern
from propcli.solver.flow.inflow import AXIAL, SWIRL, Inflow
from propcli.solver.geometry.blade import Blade
from propcli.solver.numerics.arrays import cosine_spaced, cylindrical

LOOP_RADIUS = 0.8
KINDS = {
    "sigma_back": "back sheet",
    "sigma_face": "face sheet",
    "sigma_bubble": "bubbles",
    "sigma_tip_vortex": "tip vortex (estimate)",
}
SHOWN_OFFSETS = np.array([-60, -30, 0, 30, 60, 180])  # degrees from the worst angle


def operating_loop(pattern: CavitationPattern, inflow: Inflow, hand: int, report: Report) -> list[Mark]:
    """The local J and σ that one section meets round the revolution."""
    at = int(np.argmin(np.abs(pattern.sections.radii - LOOP_RADIUS)))
    summary = report.summary
    middles = turned(np.radians(ANGLES_DEG), hand) + pattern.sections.table.skew[at]
    sectors = np.radians(np.arange(-2.5, 360, 5))
    ring = inflow.cell_means(LOOP_RADIUS + np.array([-0.01, 0.01]), sectors)[:, 0] * float(summary["J_ship"] or 0)
    local = np.interp(
        middles, np.radians(ANGLES_DEG), ring[AXIAL] / (1 + ring[SWIRL] / (np.pi * LOOP_RADIUS)), period=2 * np.pi
    )
    sigma = pattern.sigma[:, at] * pattern.suction.speed[:, at] ** 2
    return [
        Curve(np.append(local, local[0]), np.append(sigma, sigma[0]), f"{LOOP_RADIUS}R round a turn", 6),
        Curve([summary["J"] or 0.0], [summary["sigma_n"] or 0.0], "operating point, at the shaft", 6, "points"),
    ]


def bucket(report: Report, loop: list[Mark]) -> Figure:
    j = report.column("bucket", "J")
    order = np.argsort(j)
    curves = {name: report.column("bucket", name)[order] for name in KINDS}
    marks: list[Mark] = [
        Curve(j[order], curves[name], label, colour, "dashed" if "tip" in name else "joined points")
        for colour, (name, label) in enumerate(KINDS.items())
    ]
    bottom = np.maximum(curves["sigma_back"], curves["sigma_face"]).min()
    top = max(4 * bottom, 2.5 * float(report.summary.get("sigma_n") or 0))
    axes = Axes("Advance ratio J", "σ at inception, on ½ρn²D²", marks + loop, y_limits=(0, top))
    return Figure("Inception bucket: the blade is free of each kind above its curve", [axes])


def _from_astern(blade: Blade, radii: Array, chordwise: Array, angle: float, hand: int) -> tuple[Array, Array]:
    table = blade.at(radii)
    theta = table.skew + table.chord * (chordwise - 0.5) * np.cos(table.pitch_angle) / (radii / 2)
    points = to_ship(cylindrical(np.zeros(1), radii, theta + turned(np.radians(np.array(angle)), hand)), hand)
    return points[:, 1], points[:, 2]


def sheet(pattern: CavitationPattern, hand: int) -> Figure:
    blade = pattern.sections.blade
    radii = pattern.sections.radii
    span = blade.hub_ratio + (1 - blade.hub_ratio) * cosine_spaced(40)
    there_and_back = np.append(span, span[::-1])
    circle = np.linspace(0, 2 * np.pi, 73)
    worst = int(pattern.covered.sum(axis=1).argmax()) if pattern.sheets.any() else pattern.worst[0]
    axes: list[Axes] = []
    for index in (worst + hand * SHOWN_OFFSETS // 5) % len(ANGLES_DEG):
        angle = ANGLES_DEG[index]
        first = not axes
        marks: list[Mark] = [
            Curve(r * np.cos(circle), r * np.sin(circle), colour=None, style="dotted") for r in (blade.hub_ratio, 1)
        ]
        outline = np.append(0 * span, 0 * span + 1)
        marks.append(Shape(*_from_astern(blade, there_and_back, outline, angle, hand), colour=None))
        for side, label in enumerate(("back sheet", "face sheet")):
            length = np.interp(span, radii, pattern.sheets[index, :, side])
            wet = np.convolve(length > 0, np.ones(3), "same") > 0
            shape = _from_astern(
                blade, np.append(span[wet], span[wet][::-1]), np.append(0 * span[wet], length[wet][::-1]), angle, hand
            )
            if wet.any() or (first and pattern.sheets[..., side].any()):
                marks.append(Shape(*shape, label if first else "", side))
        axes.append(
            Axes(
                "y/R (to starboard)",
                "z/R",
                marks,
                f"θ = {angle:g}°: {pattern.covered[index, 0]:.1%} of the back",
                equal=True,
            )
        )
    turning = sense_of(hand)
    return Figure(
        f"The sheet, seen through the blade from astern, turning {turning}",
        axes,
        columns=3,
        footnote=" ".join(blade.caveats),
    )


def revolution(pattern: CavitationPattern, flow: str) -> Figure:
    angles = (ANGLES_DEG + 180) % 360 - 180
    order = np.argsort(angles)
    worst = {
        "back": pattern.margins[..., 0].min(axis=1),
        "face": pattern.margins[..., 1].min(axis=1),
        "bubbles": pattern.bubble_margins.min(axis=1),
    }
    margins = [Curve(angles[order], values[order], name, colour) for colour, (name, values) in enumerate(worst.items())]
    areas = [Curve(angles[order], 100 * pattern.covered[order, side], colour=side) for side in range(2)]
    label = ANGLE.axis("θ, clockwise from the top")
    return Figure(
        f"Round a revolution ({flow})",
        [
            Axes(label, "Least margin σ + Cp", [*margins, Curve([-180, 175], [0, 0], colour=None, style="dotted")]),
            Axes(label, PERCENTAGE.axis("Blade under a sheet"), areas, y_limits=(0, None)),
        ],
    )
