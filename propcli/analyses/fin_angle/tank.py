"""Fin angles and the fins' gain from tank tests."""

from propcli.case.schema.fin_angle import FactorKeys
from propcli.case.tables.table import Table
from propcli.report.report import Report
from propcli.solver.fins.sweeps import FEWEST_ANGLES, FinSweep, find_sweeps


def best_sweep(tests: Table, side: str, report: Report) -> FinSweep | None:
    """Of several sweeps, the one that reached the highest efficiency."""
    other = "starboard" if side == "port" else "port"
    sweeps = find_sweeps(tests[f"{side}_deg"], tests[f"{other}_deg"], tests["eta"])
    report.add_rows("sweeps", [{"side": side, "other_fin_deg": sweep.held} | tested_angles(sweep) for sweep in sweeps])
    if not sweeps:
        report.warn(
            "no-sweep",
            f"The tests have no {side} sweep; test {FEWEST_ANGLES} {side} angles or more with the {other} fin held.",
        )
        return None
    sweep = max(sweeps, key=lambda each: each.efficiency.max())
    low = sweep.angles.min()
    high = sweep.angles.max()
    if sweep.peak is None or sweep.band is None:
        fault = f"peaks outside the tested {low:g}° to {high:g}°" if sweep.has_maximum else "has no peak"
        report.warn("sweep-without-peak", f"The {side} sweep {fault}; test {sweep.next_angle:g}° next.")
    elif sweep.lopsided_miss:
        report.warn(
            "lopsided-sweep",
            f"One parabola does not describe the {side} sweep: "
            f"it misses the readings by up to {sweep.lopsided_miss:.1%}. "
            f"So the peak rests on the readings from {sweep.reach[0]:g}° to {sweep.reach[1]:g}°, and the band on "
            "straight lines between all of them; test more angles in that range to place the peak.",
        )
    elif sweep.band[0] < low or sweep.band[1] > high:
        report.warn(
            "band-beyond-sweep",
            f"The {side} band runs beyond the tested {low:g}° to {high:g}°, where it is the parabola's guess.",
        )
    return sweep


def tested_angles(sweep: FinSweep | None) -> dict[str, float | None]:
    angles: dict[str, float | None] = dict.fromkeys(("tested", "tested_low", "tested_high"))
    if sweep and sweep.band:
        angles = {"tested": sweep.peak, "tested_low": sweep.band[0], "tested_high": sweep.band[1]}
    return angles | {
        "best_tested": sweep.best_tested if sweep else None,
        "next_angle": sweep.next_angle if sweep else None,
    }


def compare_factors(fitted: FactorKeys, bare: FactorKeys, report: Report) -> None:
    def factors(keys: FactorKeys) -> dict[str, float]:
        whole = keys.eta_R * keys.eta0 * (1 - keys.t) / (1 - keys.w)
        return {
            "eta_R": keys.eta_R,
            "eta0": keys.eta0,
            "1 - t": 1 - keys.t,
            "1/(1 - w)": 1 / (1 - keys.w),
            "eta": whole,
        }

    ours = factors(fitted)
    theirs = factors(bare)
    rows = [{"factor": n, "with_fins": ours[n], "without_fins": theirs[n], "ratio": ours[n] / theirs[n]} for n in ours]
    report.add_rows("factors", rows, headline=True)
    report.summarise(eta_ratio=ours["eta"] / theirs["eta"], power_saved_pct=100 * (1 - theirs["eta"] / ours["eta"]))
