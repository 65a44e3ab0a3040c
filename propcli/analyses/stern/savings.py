"""What each fin, and a new blade, saves at equal net thrust."""

import numpy as np

from propcli.analyses.shared.savings import verdict_on
from propcli.analyses.stern.tables import DECIMALS
from propcli.model.stern_study import SternStudy
from propcli.report.report import Report
from propcli.solver.stern.budget import power_budget
from propcli.solver.stern.coupling import SternBalance

SAVING_ERROR_PCT = 2.0  # of the power
ARRANGEMENTS = {"bare": (), "stator": ("stator",), "rudder": ("rudder",), "both": ("stator", "rudder")}


def report_savings(original: SternStudy, study: SternStudy, fitted: SternBalance, report: Report) -> None:
    """`study` has the final blade and angles, and `fitted` is its balance with every fin.

    The arrangements without a stator are those of `original`, which is the ship as it is.
    """
    devices = set(study.parts.devices)
    balances = {}
    powers = {}
    for name, some in ARRANGEMENTS.items():
        if not devices.issuperset(some):
            continue
        owner = study if "stator" in some else original
        balances[name] = fitted if devices.issubset(some) else owner.balance(*some)
        powers[name] = owner.running(balances[name]).power
        _report_arrangement(name, owner, balances[name], powers["bare"], report)
    power = study.running(fitted).power
    _summarise_ratios(original, balances["bare"], fitted, power, report)
    if not devices:
        return
    saved = _saved_pct(power, powers["bare"])
    report.summarise(
        verdict=verdict_on(saved, SAVING_ERROR_PCT), power_saved_pct=saved, saving_error_pct=SAVING_ERROR_PCT
    )
    if "stator" in devices:
        _summarise_shares(original, study, power, powers.get("rudder", powers["bare"]), report)
    if devices == {"stator"}:
        report.note(
            "no-rudder",
            "A rudder recovers much of the same swirl; with one, the stator saves far less. Add `rudder` to see it.",
        )
    report.note(
        "savings-untested",
        "No net saving or rudder force was compared with a measurement. Read savings as ±2 points, to rank designs.",
    )


def _saved_pct(power: float, before: float) -> float:
    return 100 * (1 - power / before)


def _report_arrangement(name: str, study: SternStudy, balance: SternBalance, bare_power: float, report: Report) -> None:
    running = study.running(balance)
    row = {
        "fitted": name,
        "rps": running.rps,
        "thrust": running.thrust,
        "power": running.power,
        "power_ratio": running.power / bare_power,
        "verdict": None if name == "bare" else verdict_on(_saved_pct(running.power, bare_power), SAVING_ERROR_PCT),
    }
    report.add_rows("configurations", [row], headline=bool(study.parts.devices))
    unit = study.parts.force * study.parts.speed
    budget = power_budget(balance, running.power / unit)
    parts = {f"{part}_power": round(share, DECIMALS) * unit for part, share in budget.items()}
    report.add_rows("power", [{"fitted": name} | parts])


def _summarise_ratios(
    original: SternStudy, bare: SternBalance, fitted: SternBalance, power: float, report: Report
) -> None:
    """The power over the bare stern's, on three footings."""
    without_reaction = at_equal_thrust = bare
    if original.parts.devices:
        stern = original.parts.fitted()
        no_angles = np.zeros(0)
        without_reaction = stern.balance(no_angles, resistance=fitted.resistance + fitted.reaction, start=bare)
        at_equal_thrust = stern.balance(no_angles, thrust=fitted.thrust, start=bare)
    report.summarise(
        power_ratio=power / original.running(bare).power,
        power_ratio_no_reaction=power / original.running(without_reaction).power,
        power_ratio_equal_thrust=power / original.running(at_equal_thrust).power,
        added_thrust_deduction=bare.resistance / bare.thrust - fitted.resistance / fitted.thrust,
    )
    if abs(fitted.reaction) < 1e-6 * fitted.thrust:
        report.unshown.add("power_ratio_no_reaction")


def _summarise_shares(original: SternStudy, study: SternStudy, power: float, as_it_is: float, report: Report) -> None:
    """Against the ship as it is, with its rudder. The stator is judged on one blade, and a new blade without it."""
    savings = {"retrofit": _saved_pct(power, as_it_is), "stator": _saved_pct(power, as_it_is)}
    if study.parts.method is not original.parts.method:
        new_blade_alone = study.running(study.balance(*study.parts.devices.keys() - {"stator"})).power
        savings["stator"] = _saved_pct(power, new_blade_alone)
        savings["blade"] = _saved_pct(new_blade_alone, as_it_is)
    for name, saved in savings.items():
        report.summarise(**{f"{name}_verdict": verdict_on(saved, SAVING_ERROR_PCT), f"{name}_saved_pct": saved})
