"""Surfaces as STL and VTK files."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

VTK_QUAD = 9
STL_RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])


def as_stl(triangles: NDArray[Any], note: str) -> bytes:
    """Binary STL of triangles (n, 3, 3)."""
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    records = np.zeros(len(triangles), STL_RECORD)
    records["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
    records["corners"] = triangles
    return note.encode("ascii")[:80].ljust(80) + len(triangles).to_bytes(4, "little") + records.tobytes()


def as_vtk(quadrilaterals: NDArray[Any], cell_values: Mapping[str, NDArray[Any]], note: str) -> bytes:
    """A legacy VTK unstructured grid of quadrilaterals (n, 4, 3), with values on each."""

    def lines(form: str, values: NDArray[Any]) -> str:
        return f"{form}\n" * len(values) % tuple(values.ravel().tolist())

    count = len(quadrilaterals)
    corners = np.ascontiguousarray(quadrilaterals.reshape(-1, 3) + 0.0)
    _, first, index = np.unique(corners.view("V24")[:, 0], return_index=True, return_inverse=True)
    text = f"# vtk DataFile Version 3.0\n{note[:255]}\nASCII\nDATASET UNSTRUCTURED_GRID\n"
    text += f"POINTS {len(first)} double\n" + lines("%.8g %.8g %.8g", corners[first])
    text += f"CELLS {count} {5 * count}\n" + lines("4 %d %d %d %d", index.reshape(-1, 4))
    text += f"CELL_TYPES {count}\n" + f"{VTK_QUAD}\n" * count
    text += f"CELL_DATA {count}\nFIELD results {len(cell_values)}\n"
    for name, values in cell_values.items():
        text += f"{name} 1 {count} double\n" + lines("%.7g", values)
    return text.encode("ascii")
