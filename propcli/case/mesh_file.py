"""A hull's mesh: named when the case is read, and parsed when it is used, since trimesh is slow to import."""

import io
import logging
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import Any

import numpy as np

from propcli.basics.array import Array
from propcli.case import limits
from propcli.case.reading import Reading
from propcli.case.schema.fields import Text
from propcli.case.text import decode, quoted
from propcli.errors import RefusalError

STL_HEADER = 84  # bytes
STL_FACE = 50  # bytes
FEWEST_FACES = 8


@dataclass(frozen=True)
class MeshFile:
    name: str
    data: bytes = field(repr=False)

    def triangles(self) -> Array:
        """(face, corner, 3), as the file has them."""
        import trimesh

        logging.getLogger("trimesh").setLevel(logging.ERROR)
        kind = PurePosixPath(self.name).suffix[1:].casefold()
        data = self.data
        stated = int.from_bytes(data[STL_HEADER - 4 : STL_HEADER], "little")
        is_text = kind == "obj" or b"vertex" in data[:4000].replace(b"\0", b"").lower()
        if not is_text:
            if len(data) < STL_HEADER + STL_FACE * stated:
                raise self._refusal("is cut short, or is not an STL file; export it again")
            data = data[: STL_HEADER + STL_FACE * stated]  # some programs pad it
        else:
            data = decode(data, self.name).replace("\r\n", "\n").replace("\r", "\n").encode()
        if (max(data.count(b"\nf "), data.count(b"endfacet")) if is_text else stated) > limits.MESH_FACES:
            raise self._refusal(f"has over the limit of {limits.MESH_FACES:,} faces; export it more coarsely")
        try:
            mesh = trimesh.load_mesh(
                io.BytesIO(_geometry_lines(data) if kind == "obj" else data), file_type=kind, process=False
            )
            triangles = np.asarray(mesh.vertices, dtype=float)[np.asarray(mesh.faces, dtype=int)].reshape(-1, 3, 3)
        except MemoryError:
            raise
        except Exception:  # trimesh raises whatever the damage happens to cause
            raise self._refusal(f"cannot be read as {kind.upper()}; export it again") from None
        if len(triangles) < FEWEST_FACES:
            raise self._refusal(f"has {len(triangles)} faces; export the hull's surface as a mesh of triangles")
        if not (np.abs(triangles) < 1e12).all():
            raise self._refusal("has coordinates that are not numbers; export it again")
        return np.asarray(triangles)

    def _refusal(self, message: str) -> RefusalError:
        return RefusalError("hull.mesh", f"{quoted(self.name)} {message}")


def _geometry_lines(data: bytes) -> bytes:
    """Of an OBJ file, without the materials and textures, for which trimesh would look for other files."""
    lines = (line.split() for line in data.replace(b"\\\n", b" ").splitlines())
    return b"\n".join(
        b" ".join(words[:4] if words[0] == b"v" else (word.partition(b"/")[0] for word in words))
        for words in lines
        if words and words[0] in (b"v", b"f")
    )


class MeshParser(Text):
    def parse(self, value: Any, reading: Reading) -> Any:
        name = super().parse(value, reading)
        if PurePosixPath(name).suffix.casefold() not in (".stl", ".obj"):
            raise ValueError(f"is {quoted(name)}; export the hull as STL or OBJ, and name that file")
        return MeshFile(name, reading.files.read(name, limits.MESH_BYTES, getattr(value, "place", "")))

    def describe(self) -> str:
        return "STL or OBJ file"
