"""Keys to YAML, laid out as a person would type it."""

import re
from typing import Any

import yaml
from pydantic import BaseModel

from monoreport.read.fields import LINE, PROSE, group_of
from monoreport.read.schema import DesignKeys

Group = dict[str, Any]
"""Keys of a design file, each with its text, its list or its group."""

_TAG = "tag:yaml.org,2002:"
_BARE = {"int": r"-?(0|[1-9][0-9]*)", "float": r"-?(0|[1-9][0-9]*)\.[0-9]+", "bool": "true|false"}
_ONE_FOR_A_LIST = ("length", "radials", "rating", "contents")
_WIDEST_IN_BRACKETS = 90


def _scalar(text: str, is_free_text: bool) -> yaml.Node:
    """The dumper quotes any text that YAML would take for something else."""
    kind = next((kind for kind, form in _BARE.items() if re.fullmatch(form, text) and not is_free_text), "str")
    return yaml.ScalarNode(_TAG + kind, text, style="|" if "\n" in text else None)


def _value(key: str, value: Any, group: type[BaseModel] | None, depth: int) -> yaml.Node:
    field = group.model_fields.get(key) if group else None
    if isinstance(value, list) and len(value) == 1 and key in _ONE_FOR_A_LIST:
        value = value[0]
    if field and isinstance(value, str) and (LINE in field.metadata or PROSE in field.metadata):
        return _scalar(value, is_free_text=True)
    return _node(value, group_of(field.annotation) if field else None, depth)


def _node(tree: Any, group: type[BaseModel] | None, depth: int) -> yaml.Node:
    is_short = len(str(tree).replace("'", "")) <= _WIDEST_IN_BRACKETS
    if isinstance(tree, dict):
        pairs = [(_scalar(key, True), _value(key, value, group, depth + 1)) for key, value in tree.items()]
        return yaml.MappingNode(_TAG + "map", pairs, flow_style=is_short and depth > 1)
    if isinstance(tree, list):
        entries = [_node(entry, group, depth + 1) for entry in tree]
        is_plain = not any(isinstance(entry, yaml.MappingNode) for entry in entries)
        return yaml.SequenceNode(_TAG + "seq", entries, flow_style=is_short and is_plain)
    return _scalar(str(tree), is_free_text=False)


class _IndentedLists(yaml.SafeDumper):
    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, indentless=False)


def as_yaml(keys: Group) -> str:
    text: str = yaml.serialize(_node(keys, DesignKeys, 0), Dumper=_IndentedLists, allow_unicode=True, width=1000)
    return text


def as_design(keys: Group) -> str:
    """As `as_yaml`, in the order of the schema, and without the keys that are None."""
    return as_yaml({name: keys[name] for name in DesignKeys.model_fields if keys.get(name) is not None})


def as_comment(text: str) -> str:
    return "".join(f"# {line}\n" for line in text.splitlines())
