"""A tank's prediction as a case with `ship`, for `size` and `powering`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from propcli.basics.array import Array
from propcli.basics.constants import ALL_CONDITIONS
from propcli.basics.water import Water
from propcli.case.schema.case import FORMAT
from propcli.case.tank_tables import is_ducted
from propcli.export.propeller_case import shape_keys
from propcli.export.written import Node, as_yaml, inline
from propcli.model.model import Model

PREDICTED_FILE = "predicted.yaml"
STAND_IN_AREA_RATIO = 0.55


@dataclass(frozen=True)
class PredictedCondition:
    """`table` has the ship's V, R, w, t and eta_R by speed. `speed` and `rps` are those of its operating point."""

    table: dict[str, Array]
    speed: float
    rps: float
    immersion: float | None


def predicted_case(
    model: Model,
    scale: float,
    water: Water,
    conditions: Mapping[str, PredictedCondition],
    *,
    shafts: int,
    test_rps: float | None,
    remarks: Sequence[str],
) -> bytes:
    """The ship with the model's propeller at full size. `test_rps` is given if its curve is its open-water test."""
    propeller = _ship_propeller(model, scale, test_rps)
    written = {}
    for name, condition in conditions.items():
        keys: dict[str, Node] = {"speed": round(condition.speed, 6), "rps": round(condition.rps, 6)}
        if condition.immersion:
            keys["immersion"] = condition.immersion
        label = f"{name} (tested)" if name.casefold() == ALL_CONDITIONS else name
        written[label] = keys | {"resistance": inline(condition.table)}
    series = model.propeller.series
    size: dict[str, Node] = {
        "series": series.name if series else "wageningen-b",
        "diameter": {"max": propeller["diameter"]},
    }
    comments = [
        "The ship in calm water, as `propcli load-variation` predicts it. Add its sea_margin and engine.",
        *remarks,
    ]
    if not next(iter(conditions.values())).immersion:
        size["area_ratio"] = round(model.propeller.area_ratio or STAND_IN_AREA_RATIO, 3)
        comments.append("size.area_ratio is a stand-in. Give propeller.immersion and remove it, for Keller's area.")
    document = {
        "format": FORMAT,
        "title": f"{model.case.title or model.case.path.stem}, predicted",
        "water": {"kind": "sea", "density": round(water.density, 4), "viscosity": float(f"{water.viscosity:.6g}")},
        "ship": {"shafts": shafts, "conditions": written},
        "propeller": propeller,
        "size": size,
    }
    return as_yaml(document, tuple(comments))


def _ship_propeller(model: Model, scale: float, test_rps: float | None) -> dict[str, Node]:
    propeller = model.propeller
    section = propeller.section
    keys: dict[str, Node] = {}
    if propeller.series or propeller.blade:
        keys = shape_keys(propeller)
    elif section:
        shape = {"c_D": section.chord, "P_D": section.pitch, "t_c": section.thickness_ratio}
        keys = {"blades": section.blades, "reference_section": shape}
    keys |= {"diameter": round(model.diameter * scale, 6), "roughness": propeller.roughness}
    if propeller.keys.given("rotation"):
        keys["rotation"] = propeller.keys.rotation
    if propeller.test and test_rps:
        table = propeller.test.table
        columns = {name: table[name] for name in ("J", "KT", "KQ")}
        if is_ducted(table, "KT"):
            columns["KT_duct"] = table["KT_duct"]
            columns["KT_total"] = columns.pop("KT")
        keys |= {
            "measured_diameter": propeller.test.diameter or model.diameter,
            "measured_rps": round(test_rps, 6),
            "measured": inline(columns),
        }
        if propeller.test.degree:
            keys["measured_degree"] = propeller.test.degree
    return keys
