"""Runs the schema over a file's tree, and words what it finds."""

import re
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from monoreport.constants import C0
from monoreport.design.origin import KeyPath, key_name
from monoreport.errors import Code, Problem
from monoreport.read import hints, schema
from monoreport.read.fields import NOTHING, Scale, Value, group_of, holds_list, may_be_nothing
from monoreport.read.hints import Hint
from monoreport.read.schema import DesignKeys
from monoreport.read.source import Source, Tree, commented_gauge, normal_key
from monoreport.read.units import BadValue, ends, quoted, tidy
from monoreport.text import Text, _

_MOST_ERRORS = 200
_REMOVABLE = ("parts", "cable", "tuner")
"""A band that gives one of these as none does without the design's."""
# Between two digits a comma is a decimal mark.
_LIST_COMMA = re.compile(r"(?<![0-9]),|,(?![0-9])")
_WITH_UNIT = re.compile(r"(.+?)_?\(?(?<=[_(])(?:[kcm]?m|ft|feet|in|[km]?hz|[km]?w|watts|[um]h|pf|ohms?|deg)\)?")


_UNKNOWN = _("unknown key")


class _Finding(NamedTuple):
    what: Text | str
    fix: Text | str
    code: Code
    meant: str = ""
    """The key of the same group that an unknown one stands for."""


def _names(path: KeyPath) -> tuple[str, ...]:
    return tuple(part for part in path if isinstance(part, str))


def _group_at(path: KeyPath) -> type[BaseModel] | None:
    group: type[BaseModel] | None = DesignKeys
    for name in _names(path):
        group = group_of(group.model_fields[name].annotation) if group and name in group.model_fields else None
    return group


def _keys_at(path: KeyPath) -> list[str]:
    group = _group_at(path)
    return list(group.model_fields) if group else []


def _copy_lines(lines: dict[KeyPath, int], old: KeyPath, new: KeyPath) -> None:
    lines.update({(*new, *path[len(old) :]): line for path, line in lines.items() if path[: len(old)] == old})


def entries_of(key: str, text: str) -> list[str]:
    """The list that one line of text stands for."""
    if key == "impedance":  # its commas stand between R and X
        return [text]
    entries = _LIST_COMMA.split(text)
    return ends(text) if key in ("range", "band") and len(entries) == 1 else entries


def _regularise(tree: dict[str, Tree], group: type[BaseModel], path: KeyPath, lines: dict[KeyPath, int]) -> None:
    """Spell each key one way, drop the groups and lists left empty, and let one entry stand for a list of one."""
    spelt = {key.replace("_", ""): key for key in group.model_fields}
    for typed, value in list(tree.items()):
        key = spelt.get(typed.replace("_", ""))
        if key is None or (key != typed and key in tree):
            continue
        field, here = group.model_fields[key], (*path, key)
        if key != typed:
            tree[key] = tree.pop(typed)
            _copy_lines(lines, (*path, typed), here)
        if may_be_nothing(field) and isinstance(value, str) and value.strip().lower() in NOTHING:
            del tree[key]
            if key in _REMOVABLE and _names(path) in (("bands", "feed"), ("bands", "transmitter")):
                tree[key] = None  # type: ignore[assignment]
            continue
        if holds_list(field) and not isinstance(value, list):
            value = tree[key] = [*entries_of(key, value)] if isinstance(value, str) else [value]
            _copy_lines(lines, here, (*here, 0))
        inner = group_of(field.annotation)
        for index, entry in enumerate(value) if isinstance(value, list) else [(None, value)]:
            if inner and isinstance(entry, dict):
                _regularise(entry, inner, here if index is None else (*here, index), lines)


def _hertz(band: Tree) -> object:
    """A band's frequency, or its text where that cannot be read."""
    typed = band.get("frequency") if isinstance(band, dict) else band
    with suppress(BadValue):
        return schema.FREQUENCY.validate(typed, Scale())
    return typed


def _typed_bands(tree: dict[str, Tree], lines: dict[KeyPath, int]) -> dict[KeyPath, Tree]:
    """The entries of `bands`, however it is written, by their paths."""
    bands = tree.get("bands", [])
    if isinstance(bands, str):
        bands = [] if bands.strip().lower() in NOTHING else [*entries_of("bands", bands)]
    elif isinstance(bands, dict):
        bands = [bands]
        _copy_lines(lines, ("bands",), ("bands", 0))
    return {("bands", index): band for index, band in enumerate(bands)}


def _join_bands(tree: dict[str, Tree], lines: dict[KeyPath, int]) -> list[KeyPath]:
    """A list of frequencies is the first, and bands for the rest. Gives the path at which each band was typed.

    The entries of `bands` follow them. One that repeats a further frequency of the list describes that band.
    """
    listed = tree.get("frequency")
    if not (isinstance(listed, list) and listed):
        return []
    described, joined = _typed_bands(tree, lines), dict[KeyPath, Tree]()
    for index, entry in enumerate(listed[1:], start=1):
        same = next((path for path, band in described.items() if _hertz(band) == _hertz(entry)), None)
        if same and isinstance(entry, str):
            joined[same] = described.pop(same)
        else:
            joined["frequency", index] = entry
    joined |= described
    moved = {
        ("bands", index, *path[2:]): line
        for index, typed in enumerate(joined)
        for path, line in lines.items()
        if path[:2] == typed
    }
    for path in [path for path in lines if path[:1] == ("bands",) and path[1:]]:
        del lines[path]
    lines.update(moved)
    tree["frequency"], tree["bands"] = listed[0], list(joined.values())
    return list(joined)


def _scale(tree: dict[str, Tree]) -> Scale:
    """The wavelength and the height, read ahead of the keys that they bound."""

    def read(value: Value, raw: object, scale: Scale) -> float:
        number = value.validate(raw, scale)
        if not isinstance(number, float):
            raise BadValue(_("is not known yet"), _("give a number"))
        return number

    scale = Scale()
    with suppress(BadValue):
        scale = Scale(C0 / read(schema.FREQUENCY, tree.get("frequency"), scale), known=True)

    radiator = tree.get("radiator")
    with suppress(BadValue):
        scale = Scale(is_open=True) if schema.FREQUENCY.validate(tree.get("frequency"), scale) == "resonant" else scale
    with suppress(BadValue):
        if isinstance(radiator, dict):
            sections = radiator.get("sections")
            if isinstance(sections, list) and sections:
                height = sum(read(schema.SECTION, isinstance(s, dict) and s.get("length"), scale) for s in sections)
            else:
                height = read(schema.HEIGHT, radiator.get("height") or radiator.get("length"), scale)
            scale = replace(scale, height=height)
    return scale


def _homes(key: str, path: KeyPath = ()) -> list[KeyPath]:
    """The groups that have this key, outermost first."""
    keys = _keys_at(path)
    homes = [path] if key in keys else []
    return sorted(homes + [home for name in keys if name not in path for home in _homes(key, (*path, name))], key=len)


def _target(hint: Hint, group: KeyPath) -> KeyPath | None:
    """The key that a hint names, if the schema has it and it takes the choice that the hint names."""
    name, _, choice = hint.target.partition("=")
    *home, key = (*_names(group), name[1:]) if name.startswith(".") else name.split(".")
    keys = _group_at(tuple(home))
    if not keys or key not in keys.model_fields:
        return None
    try:
        keys.model_validate({key: choice} if choice else {})
    except ValidationError:
        return None
    return (*home, key)


def _follow(hint: Hint, group: KeyPath, what: Text | str = _UNKNOWN, code: Code = "unknown-key") -> _Finding | None:
    """A hint in words, for something typed in `group`; None where it has nothing to say there."""
    if target := _target(hint, group):
        beside = target[:-1] == _names(group)
        name = str(target[-1]) if beside else key_name(target)
        place = name if beside or target[1:] else _("{key} at the left margin", key=name)
        choice = hint.target.partition("=")[2]
        fix = hint.naming(_("{key}: {what}", key=place, what=choice) if choice else place)
        return _Finding(what, fix, code, name if beside else "")
    if hint.thing:
        return _Finding(
            _("{what}, and {thing} is not modelled", what=what, thing=hint.thing), hint.instead, "not-modelled"
        )
    return None if hint.target else _Finding(what, hint.fix, code)


def _key_hints(group: KeyPath) -> dict[str, Hint]:
    return hints.ANYWHERE | hints.KEYS.get(("", *_names(group))[-1], {})


def _starts_its_line(path: KeyPath, source: Source) -> bool:
    """Whether a key stands in an indented block, as opposed to within brackets."""
    text = source.text_lines[source.origin.lines.get(path, 1) - 1].lstrip(" -")
    return normal_key(text.partition(":")[0]) == path[-1]


def _block_above(path: KeyPath, source: Source) -> KeyPath | None:
    """The indented group that ends just above a key, has such a key, and lacks it."""
    lines, group, key = source.origin.lines, path[:-1], path[-1]
    above = [(*group, name) for name in _keys_at(group) if lines.get((*group, name), lines[path]) < lines[path]]
    if not above or not _starts_its_line(path, source):
        return None
    block = entry = max(above, key=lines.__getitem__)
    opens_block = re.search(r":\s*(#.*)?$", source.text_lines[lines[block] - 1])
    count = 0
    while (*block, count) in lines:
        entry, count = (*block, count), count + 1
    given = [inner for name in _keys_at(block) if (inner := (*entry, name)) in lines]
    indented = all(_starts_its_line(inner, source) for inner in given) and (given or not count)
    return block if opens_block and indented and key in _keys_at(block) and (*entry, key) not in lines else None


def _misplaced(home: KeyPath, slip: bool) -> _Finding:
    place = _("under {key}", key=key_name(_names(home))) if home else _("at the left margin")
    remedy = _("check its indentation") if slip else _("move it there")
    return _Finding(_("unknown key here"), _("it belongs {place}: {remedy}", place=place, remedy=remedy), "unknown-key")


def _as_typed(path: KeyPath, source: Source) -> _Finding | None:
    """What to say of a key that is a real word, in the wrong place or for something else."""
    group, key = path[:-1], str(path[-1])
    hint = _key_hints(group).get(key)
    found = _follow(hint, group) if hint else None
    block = _block_above(path, source) if path in source.origin.lines else None
    if block and (not hint or not found or _target(hint, group) == (*_names(block), key)):
        return _misplaced(block, slip=True)
    if found or key not in hints.MOVABLE or not (homes := _homes(key)):
        return found
    outer = homes[0] == _names(group)[: len(homes[0])]
    return _misplaced(homes[0], slip=outer and _starts_its_line(path, source))


def _as_compound(group: KeyPath, key: str) -> _Finding | None:
    """What to say of a key with its unit or its group in its name: ``height_ft``, ``coil_q``."""
    known = _keys_at(group)
    if (parts := _WITH_UNIT.fullmatch(key)) and parts[1] in known:
        return _Finding(
            _UNKNOWN, _("use {key}, and write the unit after the number", key=parts[1]), "unknown-key", parts[1]
        )
    for name in known:
        parts = re.fullmatch(rf"{name.removesuffix('s')}s?[._](.+)", key)
        if parts and parts[1] in _keys_at((*group, name)):
            return _Finding(
                _UNKNOWN, _("write {key} on an indented line under {name}", key=parts[1], name=name), "unknown-key"
            )
    return None


def _as_misspelt(group: KeyPath, key: str) -> _Finding | None:
    words = _key_hints(group) | {name: Hint(f".{name}") for name in _keys_at(group)}
    if key in words or _homes(key):
        return None
    findings = {_follow(words[word], group) for word in hints.misspelt(key, words)} - {None}
    return findings.pop() if len(findings) == 1 else None


def _unknown_key(path: KeyPath, source: Source) -> _Finding:
    group, key = path[:-1], str(path[-1])
    found = _as_typed(path, source) or _as_compound(group, key) or _as_misspelt(group, key)
    return found or _Finding(_UNKNOWN, _("use one of: {choices}", choices=", ".join(_keys_at(group))), "unknown-key")


def _bad_value(path: KeyPath, raw: object, bad: BadValue) -> _Finding:
    """A group that was given for a value is matched as its keys, each with its colon."""
    names = _names(path)
    typed = " ".join(f"{key}:" for key in raw) if isinstance(raw, dict) else raw
    text = tidy(typed[:100]).lower() if isinstance(typed, str) else ""
    for key in (".".join(names[-2:]), *names[-1:]):
        for pattern, hint in hints.VALUES.get(key, {}).items():
            if re.search(pattern, text) and (found := _follow(hint, names[:-1], bad.wording[0], bad.code)):
                return found._replace(meant="")
    return _Finding(*bad.wording, bad.code)


def _find(error: ErrorDetails, source: Source) -> _Finding:
    path = error["loc"]
    bad = error.get("ctx", {}).get("error")
    if error["type"] == "extra_forbidden":
        return _unknown_key(path, source)
    if isinstance(bad, BadValue):
        found = _bad_value(path, error["input"], bad)
        line = source.text_lines[source.origin.line(path) - 1]
        gauge = commented_gauge(line) if bad.code == "no-value" else None
        return _Finding(gauge[1], gauge[2], "no-value") if gauge else found
    if keys := _keys_at(path):
        fix = _("put each on an indented line as key: value ({choices})", choices=", ".join(keys))
        return _bad_value(path, error["input"], BadValue(_("a group of keys belongs here"), fix))
    return _Finding(_("this cannot be read"), error["msg"][:1].lower() + error["msg"][1:], "bad-value")


def _problem(error: ErrorDetails, found: _Finding, source: Source) -> Problem:
    path = error["loc"]
    line = source.origin.line(path)
    if error["type"] == "extra_forbidden":
        path = (*path[:-1], quoted(str(path[-1]))[1:-1] or "''")
    return Problem.of(line, source.origin.name(path), found.what, found.fix, found.code)


def _prune(tree: Any, path: KeyPath) -> None:
    """Take out what is faulty. An empty group keeps its place in a list; a list of plain values goes whole."""
    holder = tree
    for part in path[:-1]:
        if isinstance(holder, dict) and part not in holder:
            return
        holder = holder[part]
    if isinstance(holder, dict):
        holder.pop(path[-1], None)
    elif _group_at(path) and holder[path[-1]] != {}:
        holder[path[-1]] = {}
    else:
        _prune(tree, path[:-1])


def validate(source: Source) -> tuple[DesignKeys, set[KeyPath], list[Problem]]:
    """The keys that are sound, the paths of those that are not, and what is wrong with them."""
    assert isinstance(source.origin.lines, dict)
    tree = source.tree
    source.origin.typed_bands.extend(_join_bands(tree, source.origin.lines))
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
                    found = _find(error, source)
                    problems.append(_problem(error, found, source))
                    # A misspelt key is not also a missing one.
                    if found.meant:
                        faulty.add((*error["loc"][:-1], found.meant))
                faulty.add(error["loc"])
                _prune(tree, error["loc"])
