"""Each series at the contract's power or speed, on its faired curve, and its gain over the reference there."""

import math
from collections.abc import Mapping
from typing import Any

from propcli.analyses.load_variation.campaign import Campaign, SeriesName
from propcli.analyses.load_variation.comparison import CONFIDENCE, ship_power
from propcli.analyses.load_variation.remarks import PLACES, TankRemarks
from propcli.analyses.load_variation.series import SCALINGS, TankSeries, covers
from propcli.basics.constants import KNOT
from propcli.case.schema.tank_campaign import ContractKeys
from propcli.errors import NoSolutionError
from propcli.solver.numerics.roots import root_between
from propcli.solver.numerics.uncertain import Uncertain

REACH = 0.02  # how far beyond its tested speeds a faired curve is read
STEP = 1e-4  # of the speed, for the slope
SHOWN = (
    *("draught", "configuration", "given", "speed", "speed_se", "delivered_power", "delivered_power_se", "rpm"),
    *("speed_gain", "power_saved_pct", "power_saved_pct_se", "significant"),
)


def report_contract(
    keys: ContractKeys, campaign: Campaign, tested: Mapping[SeriesName, TankSeries], remarks: TankRemarks
) -> None:
    for given in keys.given("power", "speed"):
        for name, series in tested.items():
            base = tested.get(campaign.reference_of(name), series)
            row = {"draught": name.draught or None, "configuration": name.configuration or None, "given": given}
            try:
                row |= _at_contract(series, base, keys, given)
            except NoSolutionError as error:
                text = f"There is no result at the contract {given} for {PLACES}, since {error}."
                if name.draught == campaign.draughts[0]:
                    remarks.add("beyond-contract", str(name) or "the ship", text, about=given, failure=True)
                else:
                    remarks.report.note("beyond-contract", text.replace(PLACES, str(name)))
                continue
            remarks.report.add_rows("contract", [row], headline=True, shown=SHOWN)


def _at_contract(series: TankSeries, base: TankSeries, keys: ContractKeys, given: str) -> dict[str, Any]:
    """Speeds are the model's until they enter the row."""
    assert series.full_scale is not None
    to_ship = math.sqrt(series.full_scale.keys.scale)

    def speed_of(each: TankSeries) -> Uncertain:
        if given == "power":
            assert keys.power is not None
            return _speed_at(each, keys.power)
        assert keys.speed is not None
        return Uncertain(keys.speed / to_ship)

    speed = speed_of(series)
    power = _power_at(series, speed.value)
    row: dict[str, Any] = {
        "speed": to_ship * speed.value,
        "speed_se": to_ship * speed.error if given == "power" else None,
        "delivered_power": power.value,
        "delivered_power_se": power.error if given == "speed" else None,
        "rpm": series.ship_curve(lambda prediction: prediction.rpm, 1).faired(speed.value).value,
    }
    if series is base:
        return row
    try:
        base_speed = speed_of(base)
        change = _power_at(series, base_speed.value).log() - _power_at(base, base_speed.value).log()
    except NoSolutionError:
        return row  # the reference's own row says why
    gain = (speed - base_speed) * to_ship
    row |= {
        "speed_gain": gain.value if given == "power" else None,
        "speed_gain_se": gain.error if given == "power" else None,
        "power_saved_pct": 100 * (1 - change.exp().value),
        "power_saved_pct_se": 100 * change.exp().error,
        "significant": change.differs_from_zero(CONFIDENCE),
    }
    for scaling in SCALINGS if SCALINGS[1] in series.ships else ():
        powers = [ship_power(each, scaling).faired(base_speed.value).value for each in (series, base)]
        row[f"power_saved_pct_{scaling}"] = 100 * (1 - powers[0] / powers[1])
    return row


def _power_at(series: TankSeries, speed: float) -> Uncertain:
    if not covers([each.group for each in series.predictions()], speed, REACH):
        raise _beyond(series)
    return ship_power(series).faired(speed)


def _speed_at(series: TankSeries, power: float) -> Uncertain:
    if not series.predictions():
        raise _beyond(series)
    curve = ship_power(series)
    slowest = curve.speeds[0] * (1 - REACH)
    fastest = curve.speeds[-1] * (1 + REACH)
    if not curve.faired(slowest).value <= power <= curve.faired(fastest).value:
        raise _beyond(series)
    speed = root_between(lambda each: curve.faired(each).value - power, slowest, fastest)
    slope = (curve.faired(speed * (1 + STEP)).value - power) / (speed * STEP)
    return curve.faired(speed).through(speed, -1 / slope)


def _beyond(series: TankSeries) -> NoSolutionError:
    predictions = series.predictions()
    if not predictions:
        return NoSolutionError("it has no prediction")
    low, high = (
        f"{each.scaled.speed / KNOT:.1f} kn at {each.power.value / 1e3:.0f} kW"
        for each in (predictions[0], predictions[-1])
    )
    return NoSolutionError(f"the runs cover only {low} to {high}; check the contract's units, or add runs")
