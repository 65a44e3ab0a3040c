"""The release's number, and the identity of this very build."""

import hashlib
import os
from functools import cache
from pathlib import Path

VERSION = "0.3.0"
SOURCE_SUFFIXES = (".py", ".pyx", ".pxi", ".csv", ".yaml", ".html", ".css", ".js")


@cache
def build_hash(package: Path = Path(__file__).parent) -> str:
    """Of the installed sources and data. It is the same on every system, whatever its line endings."""
    names = []
    for folder, inside, files in os.walk(package):
        inside[:] = [name for name in inside if name[0] not in "._"]
        prefix = Path(folder).relative_to(package).as_posix()
        names += [f"{prefix}/{name}" for name in files if name.endswith(SOURCE_SUFFIXES) and name[0] != "."]
    digest = hashlib.sha256()
    for name in sorted(names):
        text = (package / name).read_bytes().replace(b"\r\n", b"\n")
        digest.update(f"{name}\0{len(text)}\0".encode() + text)
    return digest.hexdigest()[:16]
