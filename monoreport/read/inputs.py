"""A file's keys as a flat list of inputs, each with its words and its meaning."""

import hashlib
from collections.abc import Iterator

from pydantic import BaseModel

from monoreport.design.inputs import Input
from monoreport.design.origin import KeyPath, Origin, key_name
from monoreport.read.schema import DesignKeys
from monoreport.read.source import Source, Tree

ABOUT_THE_DOCUMENT = frozenset(
    {"format", "title", "station", "author", "location", "date", "revision", "previous", "language", "notes", "photos"}
    | {"client", "checked_by", "contents"}
)
"""The keys that change no figure."""


def _meaning(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.9g}"
    if isinstance(value, list | tuple):
        return ",".join(map(_meaning, value))
    return repr(value)


def _input(origin: Origin, path: KeyPath, typed: list[str], value: object) -> Input:
    """`typed` has one text, or one for each entry of a list."""
    meaning = hashlib.sha256(_meaning(value).encode(errors="replace")).hexdigest()[:10]
    typed = [" ".join(each.split()) for each in typed]
    values = value if isinstance(value, list) and len(value) == len(typed) else [value] * len(typed)
    entries = tuple(zip(typed, values, strict=True))
    return Input(key_name(path), origin.name(path), ", ".join(typed), meaning, path, entries)


def _walk(origin: Origin, path: KeyPath, tree: Tree | None, value: object) -> Iterator[Input]:
    """`value` is what `tree` was read as. Where it has another shape, the words stand for their meaning."""
    if isinstance(tree, dict):
        for key, inner in tree.items():
            read = getattr(value, key, inner) if isinstance(value, BaseModel) else inner
            yield from _walk(origin, (*path, key), inner, read)
    elif not isinstance(tree, list):
        yield _input(origin, path, ["none" if tree is None else tree], value)
    elif all(isinstance(entry, str) for entry in tree):
        yield _input(origin, path, [str(entry) for entry in tree] or ["none"], value)
    else:
        values = value if isinstance(value, list) and len(value) == len(tree) else tree
        for index, entry in enumerate(tree):
            yield from _walk(origin, (*path, index), entry, values[index])


def inputs(parsed: Source, keys: DesignKeys) -> tuple[Input, ...]:
    tree: Tree = {key: value for key, value in parsed.tree.items() if key not in ABOUT_THE_DOCUMENT}
    return tuple(_walk(parsed.origin, (), tree, keys))
