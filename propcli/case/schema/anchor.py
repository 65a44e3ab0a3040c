"""`solver.anchor`: the case of a tested sister propeller."""

from typing import Any

from propcli.basics.messages import Level
from propcli.case import limits
from propcli.case.outline import read_document
from propcli.case.reading import Reading
from propcli.case.schema.fields import Parser
from propcli.case.text import quoted

PARENT_KEYS = ("format", "title", "water", "propeller", "open_water")


class AnchorName(str):
    """Its name, as the case writes it."""

    case: Any  # a Case, which holds this in turn


class ParentParser(Parser):
    def parse(self, value: Any, reading: Reading) -> AnchorName:
        if not isinstance(value, str):
            raise ValueError("must name a case file, as in `anchor: parent.yaml`")
        reading.files.read(str(value), limits.CASE_BYTES, reading.at("solver.anchor", "").rstrip())
        files = reading.files.beside(str(value))
        document = read_document(files)
        for key in set(document.root) - set(PARENT_KEYS):
            del document.root[key]
        parent = AnchorName(value)
        own = Reading(files, document, reading.validate)
        parent.case = reading.validate(own)
        propeller = parent.case.propeller
        needs = {"geometry (`radial` or `series`)": propeller.has_geometry, "propeller.diameter": propeller.diameter}
        needs["propeller.measured"] = propeller.measured is not None
        missing = [name for name, present in needs.items() if not present]
        if missing:
            raise ValueError(f"names {quoted(value)}, which has no {' and no '.join(missing)}; add that there")
        reading.messages.tell(*(message for message in own.messages if message.level is Level.WARNING))
        return parent

    def json_schema(self) -> dict[str, Any]:
        return {"type": "string"}

    def describe(self) -> str:
        return "a case file"
