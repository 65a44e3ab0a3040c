from propcli.analyses.shared.blade_figure import expanded_marks
from propcli.analyses.shared.curve_figures import curve_marks, diagram_axes
from propcli.report.figure import Axes, Curve, Figure, Style
from propcli.report.quantities import STRESS, THRUST, TORQUE
from propcli.report.report import Report
from propcli.solver.geometry.blade import Blade
from propcli.solver.strength.beam import Beam

RADIAL = {"P_D": "P/D", "f_c": "f/c", "c_D": "c/D", "t_D": "t/D"}
LOOKS: tuple[tuple[str, int | None, Style], ...] = (("original", None, "dashed"), ("optimised", 0, "joined points"))


def figures(report: Report, blades: tuple[Blade | None, Blade], beams: tuple[Beam | None, ...]) -> dict[str, Figure]:
    radius = report.column("radial", "r_R")
    looks = LOOKS[blades[0] is None :]
    ship = report.is_ship
    loads = {"dT_dx": THRUST.axis("dT / d(r/R)", everyday=ship), "dQ_dx": TORQUE.axis("dQ / d(r/R)", everyday=ship)}
    radial = [
        Axes("r/R", label, [Curve(radius, report.everyday("radial", f"{name}_{look[0]}"), *look) for look in looks])
        for name, label in (RADIAL | loads).items()
    ]
    curves = curve_marks(report, "open_water", "dashed", "original", "_original") if blades[0] else []
    curves += curve_marks(report, "open_water", "line", "optimised", "_optimised")
    drawn = [
        mark for blade, look in zip(blades, LOOKS, strict=True) if blade for mark in expanded_marks(blade, *look[:2])
    ]
    shapes = [
        Axes("Along the chord / R (leading edge at left)", "r/R", drawn, "Expanded outline and sections", equal=True)
    ]
    stresses = [
        Curve(beam.radius_ratio, STRESS.in_everyday(beam.stresses), *look)
        for beam, look in zip(beams, LOOKS, strict=True)
        if beam
    ]
    if stresses:
        shapes.append(Axes("r/R", STRESS.axis(everyday=True), stresses, "Greatest beam stress", y_limits=(0, None)))
    number = report.column("history", "evaluation")
    met = report.column("history", "acceptable") > 0
    history = [
        Axes(
            "Evaluations",
            label,
            [
                Curve(number[~met], values[~met], "not yet acceptable", None, "open points"),
                Curve(number[met], values[met], "acceptable", 0, "joined points"),
            ],
        )
        for name, label in (("torque", TORQUE.axis(everyday=ship)), ("thrust", THRUST.axis(everyday=ship)))
        for values in [report.everyday("history", name)]
    ]
    return {
        "radial": Figure("At the target thrust, in the inflow", radial, columns=3),
        "blade": Figure("The new blade", shapes, footnote=" ".join(blades[1].caveats)),
        "open_water": Figure("Open water", [diagram_axes(curves)]),
        "convergence": Figure("The best blade so far", history),
    }
