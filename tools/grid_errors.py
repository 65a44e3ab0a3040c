"""How far cavitation margins and blade-rate loads move on a finer grid, for seeded synthetic ships."""

import numpy as np

import propcli

SHIPS = 20
FINE_GRIDS = {"cavitation": [40, 30], "blade_rate": [30, 20]}
MARGINS = ("cavitation_margin", "face_margin", "bubble_margin", "cavity_area_ratio")
LOADS = ("thrust", "torque", "force_y", "force_z", "moment_y", "moment_z")


def random_ship(rng: np.random.Generator) -> dict[str, object]:
    radii, degrees = (part.ravel() for part in np.meshgrid(np.linspace(0.1, 1, 7), np.arange(-175.0, 181, 5)))
    peak = rng.uniform(0.15, 0.45) * np.exp(-((degrees / rng.uniform(20, 45)) ** 2))
    pitch = rng.uniform(0.65, 1.15)
    rps = rng.uniform(1.5, 2.1)
    point = {"speed": rng.uniform(0.75, 0.95) * pitch * rps * 6, "rps": rps}
    return {
        "propeller": {
            "series": "wageningen-b",
            "blades": rng.integers(4, 7),
            "diameter": 6,
            "area_ratio": rng.uniform(0.5, 0.9),
            "pitch_ratio": pitch,
            "immersion": 7,
        },
        "inflow": {"r_R": radii, "theta_deg": degrees, "vx": (0.6 + 0.3 * radii) * (1 - peak)},
        "cavitation": point | {"J": 0.6 * pitch},
        "blade_rate": point,
    }


def on_both_grids(command: str, ship: dict[str, object], names: list[str]) -> np.ndarray:
    """The results as (default and fine grid, name)."""
    cases = [propcli.load_case(ship), propcli.load_case(ship, [f"solver.grid={FINE_GRIDS[command]}"])]
    summaries = [getattr(propcli, command)(case).summary for case in cases]
    return np.array([[summary[name] for name in names] for summary in summaries])


if __name__ == "__main__":
    random = np.random.default_rng(1)
    ships = [random_ship(random) for _ in range(SHIPS)]
    margins = np.array([on_both_grids("cavitation", ship, list(MARGINS)) for ship in ships])
    for name, changes in zip(MARGINS, np.abs(margins[:, 0] - margins[:, 1]).T, strict=True):
        print(f"{name}: median change {np.median(changes):.3f}, largest {changes.max():.3f}")
    shares = np.abs(margins[:, 0, 0] / margins[:, 1, 0] - 1)
    print(f"cavitation_margin: median {np.median(shares):.0%}, over 15% in {(shares > 0.15).sum()} of {SHIPS}")
    loads = np.array([on_both_grids("blade_rate", ship, [f"{name}_amplitude" for name in LOADS]) for ship in ships])
    for name, changes in zip(LOADS, np.abs(loads[:, 0] / loads[:, 1] - 1).T, strict=True):
        print(f"{name}: median change {np.median(changes):.0%}, largest {changes.max():.0%}")
