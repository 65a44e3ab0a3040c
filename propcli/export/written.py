"""The user's whole case as a new file, which runs wherever its folder is moved."""

from pathlib import PurePosixPath
from typing import Any

import numpy as np
import yaml

from propcli.basics.array import Array
from propcli.basics.frames import turned
from propcli.case.document import Scalar
from propcli.case.files import digest
from propcli.case.schema.case import FORMAT, Case
from propcli.case.tables.table import Table
from propcli.case.wake.scatter import ScatteredWake
from propcli.solver.flow.inflow import Inflow

MOST_INLINE_POINTS = 25_000
RESISTANCE_COLUMNS = ("speed", "R", "w", "t", "eta_R", "shafts", "configuration")
NAMES = ("title", "configuration")  # keys whose text is never a file's name
PLAIN_TAGS = tuple(f"tag:yaml.org,2002:{name}" for name in ("int", "float", "bool"))
Node = Any  # a mapping, a list or a value of a YAML document


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True

    def represent_typed_text(self, text: Scalar) -> yaml.ScalarNode:
        """A number that the user typed is written as it was typed, without quotes."""
        tag = self.resolve(yaml.ScalarNode, str(text), (True, False))  # type: ignore[no-untyped-call]
        return self.represent_scalar(tag if tag in PLAIN_TAGS else "tag:yaml.org,2002:str", str(text))


_Dumper.add_representer(Scalar, _Dumper.represent_typed_text)


def as_yaml(document: dict[str, Node], comments: tuple[str, ...] = ()) -> bytes:
    text = yaml.dump(document, Dumper=_Dumper, sort_keys=False, default_flow_style=None, allow_unicode=True, width=110)
    return ("".join(f"# {comment}\n" for comment in comments) + text).encode()


def inline(columns: dict[str, Array]) -> dict[str, list[Any]]:
    """As a table within a case."""

    def cells(values: Array) -> list[Any]:
        if values.dtype.kind != "f":
            return list(values.tolist())
        return [None if np.isnan(value) else value for value in (values.round(12) + 0.0).tolist()]

    return {name: cells(values) for name, values in columns.items()}


def inline_inflow(inflow: Inflow, hand: int) -> dict[str, list[Any]]:
    """In the ship's frame."""
    axial, swirl, radial = np.hstack([ring.velocity for ring in inflow.rings])
    radii = np.repeat(inflow.radii, [len(ring.angles) for ring in inflow.rings])
    if not inflow.is_survey:
        return inline({"r_R": radii, "vx": axial, "swirl": swirl})
    angles = np.degrees(turned(np.concatenate([ring.angles for ring in inflow.rings]), hand)) % 360
    return inline({"r_R": radii, "theta_deg": angles, "vx": axial, "swirl": swirl, "vr": radial})


class WrittenCase:
    """`document` holds every key that the user gave but the propeller, as it was typed.

    Wakes, resistances and lists of points that were files stand inline. Any other file is in `copies`, under the name
    by which the document calls it.
    """

    def __init__(self, case: Case, label: str) -> None:
        self.case = case
        self.copies: dict[str, bytes] = {}
        title = f"{case.title or case.path.stem}, {label}"
        self.document: dict[str, Node] = {"format": FORMAT, "title": title}
        for key, node in case.reading.document.root.items():
            if key == "propeller":
                self.document[key] = {}
            elif key not in self.document and (node is not None or getattr(case, key, None)):
                self.document[key] = self._copied({} if node is None else node, key, getattr(case, key, None))

    def group(self, key: str) -> dict[str, Node]:
        """The keys under this one, which is added if need be."""
        keys: dict[str, Node] = self.document.setdefault(key, {})
        return keys

    def fill(self, key: str, **values: Node) -> None:
        """Adds those of these keys that the user's group does not have."""
        group = self.group(key)
        group.update({name: value for name, value in values.items() if group.get(name) is None})

    def typed(self, group: str, *names: str) -> dict[str, Node]:
        """Those of these keys that the user gave in a group, as they were typed."""
        keys = self.case.reading.document.root.get(group) or {}
        return {name: keys[name] for name in names if keys.get(name) is not None}

    def _copied(self, node: Node, key: str, value: Any) -> Node:
        """`value` is what the node was read as, where that is known."""
        if key == "solver.anchor":
            return None  # the propeller's writer sets it
        if self._names_a_file(node, key):
            table = self._as_inline(key, value)
            if table:
                return table
        if isinstance(node, dict):
            copied = {name: self._copied(item, f"{key}.{name}", _member(value, name)) for name, item in node.items()}
            return {name: item for name, item in copied.items() if item is not None or key.endswith(".conditions")}
        if isinstance(node, list):
            return [self._copied(item, key, None) for item in node]
        return self._copy_of(node) if self._names_a_file(node, key) else node

    def _names_a_file(self, node: Node, key: str) -> bool:
        if isinstance(node, dict):
            return any(self._names_a_file(item, name) for name, item in node.items())
        return isinstance(node, str) and node in self.case.reading.files.contents and not key.endswith(NAMES)

    def _copy_of(self, name: str) -> str:
        """Named for its contents too, so that it never stands in the way of a user's file."""
        data = self.case.reading.files.contents[name]
        path = PurePosixPath(name.replace("\\", "/"))
        copy = f"{path.stem}-{digest(data)[:8]}{path.suffix}"
        self.copies[copy] = data
        return copy

    def _as_inline(self, key: str, value: Any) -> dict[str, Node] | None:
        if key in self.case.surveys:
            return self._inline_survey(key, value)
        if not isinstance(value, Table) or key.startswith("load_variation."):
            return None
        if key.endswith(".resistance"):
            return inline({name: value[name] for name in RESISTANCE_COLUMNS if name in value})
        return inline(value.columns) if key == "blade_rate.points" else None

    def _inline_survey(self, key: str, source: Any) -> dict[str, Node] | None:
        """None for scattered points, for radii in metres, which a new diameter would move, and for a large survey."""
        rings = self.case.surveys[key]
        if isinstance(rings, ScatteredWake) or "r_R" not in source.table:
            return None
        counts = [len(angles) for _, angles, _ in rings]
        if sum(counts) > MOST_INLINE_POINTS:
            return None
        columns = {"r_R": np.repeat([radius for radius, _, _ in rings], counts)}
        if max(counts) > 1:
            columns["theta_deg"] = np.concatenate([angles for _, angles, _ in rings])
        velocities = np.hstack([velocity for _, _, velocity in rings])
        columns |= {name: values for name, values in zip(("vx", "vt", "vr"), velocities, strict=True) if values.any()}
        kind = {"kind": source.options.kind} if source.options.kind else {}
        return kind | inline(columns)


def _member(value: Any, name: str) -> Any:
    return value.get(name) if isinstance(value, dict) else getattr(value, name, None)
