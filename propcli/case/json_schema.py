"""The case format as JSON Schema, for editors."""

from typing import Any

from propcli.case.schema.case import case_model

ABOUT = ("title", "description", "default")
NULL = {"type": "null"}


def case_schema() -> dict[str, Any]:
    schema = case_model(deferred=False).model_json_schema()
    schema["properties"]["in_wake"]["anyOf"].append({"type": "array", "items": {"$ref": "#/$defs/PointKeys"}})
    _allow_blanks(schema)
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema, "title": "propcli case"}


def _allow_blanks(schema: Any) -> None:
    """A key with no value is as if it were not there."""
    if isinstance(schema, dict | list):
        for part in schema.values() if isinstance(schema, dict) else schema:
            _allow_blanks(part)
    if isinstance(schema, dict) and schema.get("type") == "object":
        keys = schema.get("properties", {})
        for name in keys.keys() - schema.get("required", []):
            forms = {key: item for key, item in keys[name].items() if key not in ABOUT}
            alternatives = forms["anyOf"] if list(forms) == ["anyOf"] else [forms]
            if forms and NULL not in alternatives:
                about = {key: keys[name][key] for key in ABOUT if key in keys[name]}
                keys[name] = about | {"anyOf": [*alternatives, NULL]}
