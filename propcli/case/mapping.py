"""A case from Python's own objects, as the text that a file would have held."""

import math
import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from propcli.case import limits
from propcli.case.document import Scalar
from propcli.errors import CaseError

NAME = "<mapping>"


def as_nodes(value: Any, key: str = "", depth: int = 0) -> Any:
    if depth > limits.YAML_DEPTH:
        raise CaseError(f"{NAME}: {key[:60]} is nested deeper than the limit of {limits.YAML_DEPTH}; flatten it")
    value = _plain(value)
    if isinstance(value, Mapping):
        paths = {name: f"{key}.{name}" if key else str(name) for name in value}
        return {Scalar(str(name), NAME, path): as_nodes(value[name], path, depth + 1) for name, path in paths.items()}
    if isinstance(value, list | tuple | range):
        return [_item(item, f"{key}[{index}]", depth + 1) for index, item in enumerate(value)]
    if isinstance(value, str | int | float | os.PathLike):
        return Scalar(str(value), NAME, key)
    if value is None:
        return None
    raise CaseError(f"{NAME}: {key} is a {type(value).__name__}; give a number, text, a list, an array or a mapping")


def _item(value: Any, key: str, depth: int) -> Any:
    """NaN is a blank cell. As a key's own value it is refused instead, lest a default quietly take its place."""
    value = _plain(value)
    return None if isinstance(value, float) and math.isnan(value) else as_nodes(value, key, depth)


def _plain(value: Any) -> Any:
    """Data frames are known by their methods, so that no library of them is needed."""
    if isinstance(value, str | int | list | dict | None) or type(value) is float:
        return value
    if hasattr(value, "columns"):
        if getattr(getattr(value, "index", None), "name", None):
            value = value.reset_index()
        return {name: value[name] for name in value.columns}
    names = getattr(getattr(value, "dtype", None), "names", None)
    if names:
        return {name: value[name] for name in names}
    if isinstance(value, np.ma.MaskedArray):
        return value.tolist()
    if hasattr(value, "__array__"):
        return np.asarray(value).tolist()
    return value
