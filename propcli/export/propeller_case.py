"""A propeller as the keys of a case, with the tested sister that it is anchored to."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from propcli.case.other_propeller import INSTALLED
from propcli.case.schema.case import FORMAT
from propcli.export.written import Node, WrittenCase, as_yaml, inline
from propcli.model.model import Model
from propcli.model.propeller import Propeller, Sister
from propcli.solver.geometry.sections import OffsetSections

PROPELLER_FILE = "propeller.yaml"


def files_with_propeller(
    model: Model, written: WrittenCase, stem: str, comments: Sequence[str] = ()
) -> dict[str, bytes]:
    """The written case as `stem`.yaml with the model's propeller in it, that propeller alone, and what they name."""
    propeller = shape_keys(model.propeller) | written.typed("propeller", *INSTALLED)
    written.document["propeller"] = propeller
    alone: dict[str, Node] = {"format": FORMAT, "title": written.document["title"], "propeller": propeller}
    anchor = {}
    if model.propeller.sister:
        name = f"{stem}-anchor.yaml"
        anchor[name] = _sister_case(model.propeller.sister)
        written.group("solver")["anchor"] = name
        alone["solver"] = {"anchor": name}
    if written.document.get("solver") == {}:
        del written.document["solver"]
    return {
        f"{stem}.yaml": as_yaml(written.document, tuple(comments)),
        PROPELLER_FILE: as_yaml(alone, tuple(comments)),
        **anchor,
        **written.copies,
    }


def shape_keys(propeller: Propeller) -> dict[str, Node]:
    """A series by its figures, and any other blade by its tables."""
    series = propeller.series
    if series is None:
        return _blade_keys(propeller)
    keys: dict[str, Node] = {
        "series": series.name,
        "blades": series.blades,
        "diameter": float(propeller.diameter),
        "area_ratio": float(series.area_ratio),
        "pitch_ratio": float(series.pitch_ratio),
    }
    if series.correction:
        keys["scale_correction"] = series.correction
    return keys


def _blade_keys(propeller: Propeller) -> dict[str, Node]:
    blade = propeller.required_blade()
    radial = {"r_R": blade.radius_ratio, "c_D": blade.chord, "P_D": blade.pitch, "t_D": blade.thickness}
    if blade.camber_ratio is not None:
        radial["f_c"] = blade.camber_ratio
    radial |= {"skew_deg": np.degrees(blade.skew), "rake_D": blade.rake}
    keys = {
        "blades": blade.blades,
        "diameter": propeller.diameter,
        "hub_ratio": round(float(blade.radius_ratio[0]), 12),
        "rake": "total" if blade.rake_is_total else "generator-line",
        "radial": inline(radial),
    }
    if isinstance(blade.sections, OffsetSections):
        sections = blade.sections.offsets
        rows = np.hstack([np.broadcast_arrays(o.radius_ratio, o.stations, o.back, o.face) for o in sections])
        keys["section"] = inline(dict(zip(("r_R", "x_c", "y_back", "y_face"), rows, strict=True)))
    return keys


def _sister_case(sister: Sister) -> bytes:
    """Its geometry, and its test with the size, revolutions and water that set the test's Reynolds number."""
    propeller = sister.propeller
    test = propeller.test
    assert test is not None
    keys: dict[str, Any] = shape_keys(propeller) | {"roughness": propeller.roughness}
    if propeller.series:
        keys |= {name: getattr(propeller.keys, name) for name in propeller.keys.given("hub_ratio", "thickness_ratio")}
    keys |= {
        "measured_diameter": test.diameter,
        "measured_rps": sister.rps,
        "measured": inline({name: test.table[name] for name in ("J", "KT", "KQ")}),
    }
    return as_yaml(
        {
            "format": FORMAT,
            "title": f"The tested sister, from {sister.name}",
            "water": {"viscosity": test.viscosity},
            "propeller": {name: value for name, value in keys.items() if value is not None},
        }
    )
