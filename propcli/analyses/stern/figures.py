import numpy as np

from propcli.analyses.shared.hull import panel_outlines, side_view
from propcli.basics.frames import sense_of, to_ship
from propcli.model.hull import PlacedHull
from propcli.model.stern import SternParts
from propcli.report.figure import Axes, Bars, Curve, Figure, Mark, Shape
from propcli.report.quantities import ANGLE, LENGTH
from propcli.report.report import Report
from propcli.solver.fins.horseshoes import points_of

COLOURS = {"stator": 0, "rudder": 2, "both": 1}
SINKS = {
    "towing": "towing",
    "hull": "hull's\nsuction",
    "fins": "fins'\ndrag",
    "wake": "wake",
    "jet": "jet",
    "swirl": "swirl",
    "blades": "blades",
}
PROFILES = {"vx_nominal": "nominal", "vx_effective": "effective", "vx": "met by the blade"}


def arrangement(parts: SternParts, hull: PlacedHull | None) -> Figure:
    model = parts.model
    circle = np.exp(1j * np.linspace(0, 2 * np.pi, 73)) * model.diameter / 2
    from_port: list[Mark] = []
    astern: list[Mark] = []
    if hull:
        near = hull.side[hull.side[..., 0].max(axis=1) > -model.diameter]
        loops = panel_outlines(near)
        astern += [Curve(side * loops[:, 1], loops[:, 2], "", None, "hairline") for side in (1, -1)]
    astern += [Curve(share * circle.real, share * circle.imag, colour=1) for share in (model.propeller.hub, 1)]
    for name, device in parts.devices.items():
        for sheet in device.sheets:
            ends = np.array([0, -1, -1, 0])
            corners = points_of(
                sheet.leading_edge[ends] + sheet.chord[ends] * [0, 0, 1, 1], sheet.places(sheet.spacing[ends])
            )
            x, y, z = model.diameter * to_ship(corners, model.propeller.hand).T
            from_port.append(Shape(x, z, name, COLOURS[name]))
            astern.append(Curve(y[:2], z[:2], colour=COLOURS[name]))
    turning = sense_of(model.propeller.hand)
    views = [
        side_view(hull, model.diameter, from_port, whole=False),
        Axes(LENGTH.axis("y, to starboard"), LENGTH.axis("z"), astern, f"From astern, turning {turning}", equal=True),
    ]
    if hull:
        views.append(side_view(hull, model.diameter, [], whole=True))
    return Figure("The arrangement, as it was understood", views, columns=len(views))


def figures(report: Report) -> dict[str, Figure]:
    rows = report.tables["power"]
    places = np.arange(len(SINKS))
    shares = (
        100
        * np.array([report.column("power", f"{name}_power") for name in SINKS])
        / report.column("configurations", "power")[0]
    )
    width = 0.8 / len(rows)
    bars = [
        Bars(places + width * (i + 0.5) - 0.4, shares[:, i], str(row["fitted"]), COLOURS.get(str(row["fitted"])), width)
        for i, row in enumerate(rows)
    ]
    names = Bars(places, 0 * places, names=list(SINKS.values()))
    radius = report.column("wake", "r_R")
    axial = [Curve(radius, report.column("wake", name), label, i) for i, (name, label) in enumerate(PROFILES.items())]
    swirl = [
        Curve(radius, report.column("wake", "swirl"), "met by the blade", 2),
        Curve(radius, report.column("wake", "swirl_towed"), "the stator's, towed", 0, "dashed"),
    ]
    y = report.column("slipstream", "y")
    return {
        "power": Figure(
            "Where the power goes; below zero is a gain", [Axes("", "% of the bare ship's power", [*bars, names])]
        ),
        "wake": Figure(
            "Ring means at the disc, over the ship's speed",
            [Axes("r/R", "vx", axial), Axes("r/R", "Swirl against the rotation", swirl)],
        ),
        "slipstream": Figure(
            "At the rudder's leading edge and the shaft's height",
            [
                Axes(LENGTH.axis("y, to starboard"), label, [Curve(y, report.column("slipstream", name))])
                for name, label in (("beta_deg", ANGLE.axis("β, positive downward")), ("vx", "vx"))
            ],
        ),
    }
