"""`--propeller FILE`: another case's propeller, and any anchor, in place of a case's own."""

import os
from pathlib import Path
from typing import Any

from propcli.basics.messages import Message, note
from propcli.case import limits
from propcli.case.document import Document, Scalar
from propcli.case.files import CaseFiles
from propcli.case.outline import read_document
from propcli.case.schema.propeller import names_a_section
from propcli.case.text import quoted
from propcli.errors import CaseError

OPTION = "--propeller"
FILE_KEYS = ("radial", "section", "measured", "anchor")
# What the case says of how its propeller is made and fitted stays, where the other case says nothing.
INSTALLED = ("rotation", "immersion", "edge_thickness", "roughness", "material")


def take_propeller(files: CaseFiles, document: Document, path: Path) -> list[Message]:
    """Changes the document. The shaft's immersion is the ship's, so the case's own stays. Gives what to tell."""
    name = _name_from(files.case_path.parent, path)
    if not path.is_file():
        raise CaseError(f"{OPTION} {path}: is not a file; name a case, such as the propeller.yaml that `size` writes")
    files.read(name, limits.CASE_BYTES)
    other = read_document(files.beside(name))
    document.problems += other.problems
    theirs = other.root.get("propeller")
    if not isinstance(theirs, dict):
        raise CaseError(f"{OPTION} {path}: has no `propeller`; name a case that has one")
    folder = Path(name).parent
    own = document.root.get("propeller")
    own = own if isinstance(own, dict) else {}
    kept = {key: own[key] for key in INSTALLED if own.get(key) and (key == "immersion" or not theirs.get(key))}
    messages = [
        note(
            "keys-disagree",
            f"propeller.{key} is {quoted(own[key])} in the case and {quoted(theirs[key])} in {path}; "
            f"{'the first' if key in kept else 'the second'} is used.",
            f"propeller.{key}",
        )
        for key in INSTALLED
        if isinstance(own.get(key), str) and isinstance(theirs.get(key), str) and own[key] != theirs[key]
    ]
    _place(document, other, "propeller", stays=[f"propeller.{key}" for key in kept])
    kept = {key: item for key, item in own.items() if key in kept}
    document.root[Scalar("propeller")] = {key: _rebased(key, item, folder) for key, item in theirs.items()} | kept
    solver = other.root.get("solver")
    if isinstance(solver, dict) and solver.get("anchor"):
        own_solver = document.root.get("solver") or {}
        if isinstance(own_solver, dict):
            anchor = _rebased("anchor", solver["anchor"], folder)
            document.root[Scalar("solver")] = own_solver | {Scalar("anchor"): anchor}
            _place(document, other, "solver.anchor", stays=[])
    return messages


def _name_from(folder: Path, path: Path) -> str:
    """As a case in this folder would name the file."""
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # it is on another drive
        return path.resolve().as_posix()


def _place(document: Document, other: Document, key: str, stays: list[str]) -> None:
    """Points the messages about this key, and those under it, to the other file."""

    def is_replaced(name: str) -> bool:
        return f"{name}.".startswith(f"{key}.") and name not in stays

    document.places = {name: place for name, place in document.places.items() if not is_replaced(name)}
    document.places |= {name: place for name, place in other.places.items() if is_replaced(name)}


def _rebased(key: str, node: Any, folder: Path) -> Any:
    """A file that the other case names is beside that case."""
    if key in FILE_KEYS and isinstance(node, dict) and "file" in node:
        return node | {"file": _rebased(key, node["file"], folder)}
    if key in FILE_KEYS and isinstance(node, Scalar) and not (key == "section" and names_a_section(node)):
        return Scalar((folder / node.replace("\\", "/")).as_posix(), node.place, node.key)
    return node
