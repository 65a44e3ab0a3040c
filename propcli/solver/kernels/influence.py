"""Typed entry to the source and vortex kernels, in the fastest build that this processor runs."""

import os
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import Self

import numpy as np

from propcli.basics.array import Array
from propcli.solver.kernels._cpu import after_fork, before_fork, instruction_sets

# Beyond this many centroid-to-corner distances a panel acts as a point source (0.01% in a propeller's thrust).
NEAR_FIELD_RATIO = 6.0
EXACT_EVERYWHERE = 1e9


def available_builds() -> list[str]:
    """The instruction sets that this processor runs and that were compiled, the fastest first."""
    return [name for name in instruction_sets() if find_spec(f"{__package__}._influence_{name}")]


_wanted = os.environ.get("PROPCLI_INSTRUCTION_SET")
BUILD = _wanted if _wanted in available_builds() else available_builds()[0]
_kernel = import_module(f"{__package__}._influence_{BUILD}")
if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=before_fork, after_in_child=after_fork)


@dataclass(frozen=True)
class Influence:
    """Velocity per unit strength: `normal` is (unknown, point), `tangential` is (unknown, 2, point with tangents)."""

    normal: Array
    tangential: Array

    def __getitem__(self, unknowns: slice) -> "Influence":
        return Influence(self.normal[unknowns], self.tangential[unknowns])

    def vectors(self) -> Array:
        """The velocities as (unknown, point, 3). The field must be a Cartesian one."""
        return np.stack([self.normal, self.tangential[:, 0], self.tangential[:, 1]], axis=-1)


class FieldPoints:
    """Points (n, 3) with a normal each (n, 3). The first m also have two tangents (2, m, 3)."""

    def __init__(self, points: Array, normals: Array, tangents: Array | None = None) -> None:
        if tangents is None:
            tangents = np.empty((2, 0, 3))
        if points.shape != normals.shape or points.shape[1:] != (3,) or tangents.shape[1] > len(points):
            raise ValueError("points, normals and tangents do not match")
        self.points, self.normals, self.tangents = (
            _contiguous(np.swapaxes(vectors, -1, -2)) for vectors in (points, normals, tangents)
        )

    @classmethod
    def cartesian(cls, points: Array) -> Self:
        """Points whose normal and tangents are the x, y and z axes."""
        axes = np.broadcast_to(np.eye(3)[:, None], (3, len(points), 3))
        return cls(points, axes[0], axes[1:])

    def allocate(self, unknowns: int) -> Influence:
        """Empty arrays for the influence of this many unknowns.

        They are in one piece, which the allocator keeps for the next blade. Two would be faulted in anew each time.
        """
        count = self.points.shape[1]
        with_tangents = self.tangents.shape[2]
        memory = np.empty(unknowns * (count + 2 * with_tangents))
        normal = memory[: unknowns * count]
        tangential = memory[unknowns * count :]
        return Influence(normal.reshape(unknowns, count), tangential.reshape(unknowns, 2, with_tangents))


def source_influence(
    field: FieldPoints,
    corners: Array,
    copies: int = 1,
    *,
    on_panels: bool = False,
    near_ratio: float = NEAR_FIELD_RATIO,
    out: Influence | None = None,
) -> Influence:
    """The velocities of source panels of unit density, with corners (n, 4, 3), by Hess and Smith's formulas.

    Each panel stands for this many `copies`, turned evenly about the x axis. With `on_panels`, point i lies on the
    wetted side of panel i. Beyond `near_ratio` times its size, a panel acts as a point source.
    """
    out = _output(field, len(corners), out)
    _kernel.sources(*_arguments(field, out), _contiguous(corners), _turns(copies), on_panels, near_ratio)
    return out


def line_influence(field: FieldPoints, nodes: Array, copies: int = 1) -> Influence:
    """The velocities of unit vortex lines through nodes (line, node, 3), by the law of Biot and Savart."""
    out = field.allocate(len(nodes))
    _kernel.lines(*_arguments(field, out), _contiguous(nodes), _turns(copies))
    return out


def lattice_influence(
    field: FieldPoints, nodes: Array, root: Array, copies: int, out: Influence | None = None
) -> Influence:
    """Horseshoes on nodes (strips + 1, chordwise + 1, 3), as far as the trailing edge, numbered strip by strip.

    The first strip's bound vortices continue to `root` (chordwise + 1, 3), and its inner legs run along that.
    """
    out = _output(field, (nodes.shape[0] - 1) * (nodes.shape[1] - 1), out)
    _kernel.lattice(*_arguments(field, out), _contiguous(np.concatenate([root[None], nodes])), _turns(copies))
    return out


def _output(field: FieldPoints, unknowns: int, out: Influence | None) -> Influence:
    if out is not None and out.normal.shape != (unknowns, field.points.shape[1]):
        raise ValueError("the output does not match the field and the unknowns")
    return out or field.allocate(unknowns)


def _arguments(field: FieldPoints, out: Influence) -> tuple[Array, ...]:
    return field.points, field.normals, field.tangents, out.normal, out.tangential


def _contiguous(values: Array) -> Array:
    return np.ascontiguousarray(values, dtype=float)


@cache
def _turns(copies: int) -> Array:
    angles = 2 * np.pi * np.arange(copies) / copies
    return np.column_stack([np.cos(angles), np.sin(angles)])
