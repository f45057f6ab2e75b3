"""The design file's JSON Schema, for editors."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue

from monoreport.read.schema import DesignKeys


class _EditorSchema(GenerateJsonSchema):
    """Without the null defaults, which are only our way to say that a key is absent."""

    def default_schema(self, schema: Any) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def nullable_schema(self, schema: Any) -> JsonSchemaValue:
        inner = self.generate_inner(schema["schema"])
        # One entry may stand for a list of one.
        return {"anyOf": [inner, inner["items"]]} if inner.get("type") == "array" else inner


def json_schema() -> dict[str, Any]:
    schema = DesignKeys.model_json_schema(schema_generator=_EditorSchema)
    return {"$schema": _EditorSchema.schema_dialect, **schema}
