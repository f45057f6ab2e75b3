"""The form, described from the schema for `form.js` to draw."""

from typing import Any

from pydantic import BaseModel

from monoreport.read import fields
from monoreport.read.schema import DesignKeys
from monoreport.read.schema.base import Wording
from monoreport.read.validate import entries_of
from monoreport.text import _, speaking
from monoreport.workbench.choice_labels import labels
from monoreport.write.key_shapes import Group, Listed, Shape

_WORDS = {
    "add": _("Add"),
    "add_another": _("Add another"),
    "remove": _("Remove"),
    "more": _("More settings"),
    "fewer": _("Fewer settings"),
    "line": _("Line {number}", number="#"),
    "example": _("such as {example}", example="#"),
    "not_yaml": _("The form waits until the text can be read."),
    "figures": _("Give it in full"),
}


def _choices(value: fields.Value) -> list[str]:
    forms = value.json_schema.get("anyOf", ())
    return [word for form in forms for word in form.get("enum", ()) if isinstance(word, str)]


def _value(value: fields.Value, key: str) -> dict[str, Any]:
    if value is fields.SWITCH:
        return {"kind": "switch"}
    if value is fields.PROSE:
        return {"kind": "prose"}
    examples = value.json_schema.get("examples", [""])
    choices = _choices(value)
    return {
        "kind": "text",
        "choices": choices,
        "labels": labels(key, choices),
        "example": examples[0],
        "free": value.may_be_empty,
    }


def _key(group: Group, name: str) -> dict[str, Any]:
    field = group.keys.model_fields[name]
    extra = group.keys.model_config.get("json_schema_extra")
    required = extra.get("required") if isinstance(extra, dict) else None
    is_required = isinstance(required, list) and name in required
    wording = next(mark for mark in field.metadata if isinstance(mark, Wording))
    shape = group.shape(name)
    assert shape
    return {
        "name": name,
        "label": str(wording.label),
        "entry_label": str(wording.entry or wording.label),
        "about": str(wording.about),
        "usual": wording.usual or is_required,
        "required": is_required,
        "on": wording.on,
        "commas": len(entries_of(name, "a, b")) > 1,
        **_shape(shape, name),
    }


def _shape(shape: Shape, name: str = "") -> dict[str, Any]:
    if isinstance(shape, Listed):
        return {"kind": "list", "entry": _shape(shape.entry, name), "count": shape.count}
    if isinstance(shape, fields.Value):
        return _value(shape, name)
    keys = [_key(shape, inner) for inner in shape.keys.model_fields]
    group: dict[str, Any] = {"kind": "group", "keys": sorted(keys, key=lambda key: not key["usual"])}
    if shape.name and shape.name.key:
        group["main_key"] = shape.name.key
    elif shape.name:
        group["short"] = _value(shape.name.names, name)
    return group


def describe(language: str, keys: type[BaseModel] = DesignKeys) -> dict[str, Any]:
    """Every key with its label, its explanation and what it holds, the usual ones first, and the form's own words."""
    with speaking(language):
        words = {name: str(text) for name, text in _WORDS.items()}
        return {**_shape(Group(keys)), "words": words, "nothing": list(fields.NOTHING)}
