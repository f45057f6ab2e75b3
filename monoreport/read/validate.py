"""Runs the schema over a file's tree, and words what it finds."""

import re
from contextlib import suppress
from difflib import get_close_matches
from typing import Any, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from monoreport.constants import C0
from monoreport.design.origin import KeyPath, key_name
from monoreport.errors import Problem
from monoreport.read import schema
from monoreport.read.fields import Scale, Value
from monoreport.read.schema import DesignKeys, Keys
from monoreport.read.source import Source, Tree, commented_gauge
from monoreport.read.units import BadValue, quoted

_NOTHING = ("", "~", "null", "none")
_MOST_ERRORS = 200
_SYNONYMS = {
    "freq": "frequency",
    "callsign": "station",
    "call": "station",
    "name": "title",
    "hat": "top_load",
    "top_hat": "top_load",
    "ribs": "wires",
    "spokes": "wires",
    "arms": "wires",
    "position": "at",
    "number": "count",
    "antenna": "radiator",
    "mast": "radiator",
    "length": "height",
    "height": "at",
    "gauge": "diameter",
    "wire": "diameter",
    "loss": "resistance",
}


def _group(annotation: Any) -> type[Keys] | None:
    """The group of keys that a field holds, alone or in a list."""
    if isinstance(annotation, type) and issubclass(annotation, Keys):
        return annotation
    return next(filter(None, map(_group, get_args(annotation))), None)


def _group_at(path: KeyPath) -> type[Keys]:
    group: type[Keys] = DesignKeys
    for part in path:
        if isinstance(part, str):
            group = _group(group.model_fields[part].annotation) or group
    return group


def _regularise(tree: dict[str, Tree], group: type[Keys], path: KeyPath, lines: dict[KeyPath, int]) -> None:
    """Drop the groups that are left empty, and let one entry stand for a list of one."""
    for key, value in list(tree.items()):
        field = group.model_fields.get(key)
        inner = _group(field.annotation) if field else None
        if not field or not inner:
            continue
        if isinstance(value, str) and value.strip().lower() in _NOTHING:
            del tree[key]
            continue
        here = (*path, key)
        if "list[" in str(field.annotation) and not isinstance(value, list):
            value = tree[key] = [*value.split(",")] if isinstance(value, str) else [value]
            lines.update({(*here, 0, *p[len(here) :]): n for p, n in lines.items() if p[: len(here)] == here})
        entries = enumerate(value) if isinstance(value, list) else [(None, value)]
        for index, entry in entries:
            if isinstance(entry, dict):
                _regularise(entry, inner, here if index is None else (*here, index), lines)


def _scale(tree: dict[str, Tree]) -> Scale:
    """The wavelength and the height, read ahead of the keys that they bound."""

    def read(value: Value, raw: object, scale: Scale) -> float:
        number = value.validate(raw, scale)
        assert isinstance(number, float)
        return number

    scale = Scale()
    with suppress(BadValue):
        scale = Scale(C0 / read(schema.FREQUENCY, tree.get("frequency"), scale), known=True)
    radiator = tree.get("radiator")
    with suppress(BadValue):
        if isinstance(radiator, dict):
            sections = radiator.get("sections")
            if isinstance(sections, list) and sections:
                height = sum(read(schema.SECTION, isinstance(s, dict) and s.get("length"), scale) for s in sections)
            else:
                height = read(schema.HEIGHT, radiator.get("height"), scale)
            scale = Scale(scale.wavelength, height, scale.known)
    return scale


def _homes(key: str, group: type[Keys] = DesignKeys, path: KeyPath = ()) -> list[KeyPath]:
    """The groups that have this key, outermost first."""
    homes = [path] if key in group.model_fields else []
    for name, field in group.model_fields.items():
        if inner := _group(field.annotation):
            homes += _homes(key, inner, (*path, name))
    return sorted(homes, key=len)


def _unknown_key(path: KeyPath) -> tuple[str, str]:
    key, known = str(path[-1]), list(_group_at(path[:-1]).model_fields)
    if key[:1].isdigit():
        return "unknown key", "inside { } a comma ends a value, so write a decimal point or put the value in quotes"
    near = [_SYNONYMS[key]] if _SYNONYMS.get(key) in known else get_close_matches(key, known, n=1, cutoff=0.7)
    if near:
        return "unknown key", f"did you mean {near[0]}?"
    if homes := _homes(key):
        place = f"under {key_name(homes[0])}" if homes[0] else "at the left margin"
        return "unknown key here", f"it belongs {place}: check its indentation"
    return "unknown key", "use one of: " + ", ".join(known)


def _explain(error: ErrorDetails, source: Source) -> Problem:
    path = error["loc"]
    bad = error.get("ctx", {}).get("error")
    if error["type"] == "extra_forbidden":
        what, fix = _unknown_key(path)
        path = (*path[:-1], quoted(str(path[-1]))[1:-1] or "''")
    elif isinstance(bad, BadValue):
        what, fix = bad.what, bad.fix
    else:
        keys = ", ".join(_group_at(path).model_fields)
        what, fix = "a group of keys belongs here", f"put each on an indented line as key: value ({keys})"
    line = source.origin.problem(error["loc"], "", "").line
    if what == "has no value" and (gauge := commented_gauge(source.text_lines[line - 1])):
        _key, what, fix = gauge
    return Problem(line, key_name(path), what, fix)


def _prune(tree: Any, path: KeyPath) -> None:
    for part in path[:-1]:
        tree = tree[part]
    if isinstance(tree, list):
        tree[int(path[-1])] = {}
    else:
        del tree[path[-1]]


def validate(source: Source) -> tuple[DesignKeys, set[KeyPath], list[Problem]]:
    """The keys that are sound, the paths of those that are not, and what is wrong with them."""
    assert isinstance(source.origin.lines, dict)
    tree = source.tree
    _regularise(tree, DesignKeys, (), source.origin.lines)
    scale = _scale(tree)
    faulty: set[KeyPath] = set()
    problems: list[Problem] = []
    while True:
        try:
            return DesignKeys.model_validate(tree, context=scale), faulty, problems
        except ValidationError as failure:
            for error in failure.errors(include_url=False):
                if len(problems) < _MOST_ERRORS:
                    problems.append(_explain(error, source))
                    # A misspelt key is not also a missing one.
                    if meant := re.fullmatch(r"did you mean (\w+)\?", problems[-1].fix):
                        faulty.add((*error["loc"][:-1], meant[1]))
                faulty.add(error["loc"])
                _prune(tree, error["loc"])
