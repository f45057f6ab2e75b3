"""The design file's JSON Schema, for editors."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue

from monoreport.read import fields
from monoreport.read.schema import DesignKeys

_WORDS_FOR_NOTHING = "|".join("".join(fields.any_case(word)) for word in fields.NOTHING if word)
_NOTHING = {"type": ["null", "string"], "pattern": rf"^\s*(?:(?:{_WORDS_FOR_NOTHING})\s*)?$"}


def _with_commas(entry: JsonSchemaValue) -> JsonSchemaValue:
    """An entry's schema, in which several names may stand for one, with commas between them."""
    if "anyOf" in entry:
        return {**entry, "anyOf": [_with_commas(form) for form in entry["anyOf"]]}
    pattern = entry.get("pattern", "")
    if pattern.startswith("^") and pattern.endswith("$"):
        return {**entry, "pattern": f"^(?:(?:{pattern[1:-1]})(?:,(?!$)|$))+$"}
    return entry


class _EditorSchema(GenerateJsonSchema):
    """With the short forms of groups and lists, and without the nulls that are only our way to say “absent”."""

    def default_schema(self, schema: Any) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def nullable_schema(self, schema: Any) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def model_schema(self, schema: Any) -> JsonSchemaValue:
        group = super().model_schema(schema)
        for key, field in schema["cls"].model_fields.items():
            if not fields.may_be_nothing(field):
                continue
            full = dict(group["properties"][key])
            labels = {label: full.pop(label) for label in ("title", "description") if label in full}
            forms = [full]
            if fields.holds_list(field) and "items" in full:
                forms.append(_with_commas(full["items"]))
            if key not in group.get("required", ()):
                forms.append(_NOTHING)
            group["properties"][key] = {**labels, "anyOf": forms}
        return group


def _respell_keys(group: JsonSchemaValue, pointer: str) -> None:
    """Let a group's keys, the required ones too, be spelt in any way. `properties` stays, for editors to offer."""
    group["patternProperties"] = {
        f"^(?!{key}$){fields.spellings(key)}$": {"$ref": f"{pointer}/properties/{key}"} for key in group["properties"]
    }
    for key in group.pop("required", ()):
        absent = {"propertyNames": {"not": {"pattern": f"^{fields.spellings(key)}$"}}}
        group.setdefault("allOf", []).append({"if": absent, "then": {"required": [key]}})


def json_schema() -> dict[str, Any]:
    schema = DesignKeys.model_json_schema(schema_generator=_EditorSchema)
    _respell_keys(schema, "#")
    for name, group in schema["$defs"].items():
        if "properties" in group:
            _respell_keys(group, f"#/$defs/{name}")
    return {"$schema": _EditorSchema.schema_dialect, **schema}
