"""What can be known of a case without its models, which are slow to import."""

from pathlib import Path

from propcli.case import limits
from propcli.case.document import Document
from propcli.case.files import CaseFiles
from propcli.case.text import decode
from propcli.commands import BY_KEY
from propcli.errors import CaseError

# Top-level keys that mark a YAML file as a case.
TELLING_KEYS = {*BY_KEY, "format", "water", "ship", "propeller", "solver", "inflow", "hull"}


def case_name(path: Path) -> str:
    return path.stem.strip(". ") or "case"


def read_document(files: CaseFiles) -> Document:
    name = str(files.case_path)
    document = Document(decode(files.read(files.case_path.name, limits.CASE_BYTES), name), name)
    if not isinstance(document.root, dict):
        raise CaseError(f"{name}:1: is not a case; a case is YAML with keys such as `propeller:`")
    return document
