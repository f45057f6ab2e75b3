"""The kinds of value that a key can hold, each as a pydantic validator with its JSON Schema."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import core_schema

from monoreport.design import limits
from monoreport.read import units
from monoreport.read.units import BadValue, Kind, quoted


@dataclass(frozen=True)
class Scale:
    """What the limits of a length depend on. The defaults stand in where the file's own value is faulty."""

    wavelength: float = 37_500.0
    height: float = 75_000.0
    known: bool = False


@dataclass(frozen=True, eq=False)
class Value:
    """Annotates a key with how its text is read."""

    read: Callable[[str, Scale], object]
    example: str
    json_schema: dict[str, Any]
    may_be_empty: bool = False

    def validate(self, raw: object, scale: Scale) -> object:
        if not isinstance(raw, str):
            fix = f"write one value, such as {self.example}; text that starts with {{ or [ needs quotes"
            raise BadValue("a list or a group of keys does not belong here", fix)
        if not raw.strip() and not self.may_be_empty:
            raise BadValue("has no value", f"write one, such as {self.example}")
        return self.read(raw, scale)

    def __get_pydantic_core_schema__(self, source: object, handler: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        return core_schema.with_info_plain_validator_function(
            lambda raw, info: self.validate(raw, info.context or Scale())
        )

    def __get_pydantic_json_schema__(self, schema: object, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return dict(self.json_schema)


def _word(text: str) -> str:
    return re.sub(r"[\s_-]+", "", units.tidy(text[:100]).lower())


def _or_words(read: Callable[[str, Scale], object], words: Mapping[str, str]) -> Callable[[str, Scale], object]:
    """Let a value also be one of a few words."""

    def either(text: str, scale: Scale) -> object:
        if _word(text) in words:
            return words[_word(text)]
        try:
            return read(text, scale)
        except BadValue as bad:
            if not words or not text.lstrip()[:1].isalpha():
                raise
            near = get_close_matches(_word(text), words, n=1)
            choices = " or ".join(dict.fromkeys(words.values()))
            raise BadValue(
                bad.what, f"did you mean {words[near[0]]}?" if near else f"{bad.fix}, or {choices}"
            ) from None

    return either


def _measured(read: Callable[[str, Scale], object], kind: Kind, words: Mapping[str, str] | None) -> Value:
    schema = {
        "type": ["string", "number"] if "" in kind.units else "string",
        "examples": [kind.example, *dict.fromkeys((words or {}).values())],
    }
    return Value(_or_words(read, words or {}), kind.example, schema)


def quantity(kind: Kind, bounds: tuple[float, float], words: Mapping[str, str] | None = None) -> Value:
    return _measured(lambda text, scale: units.parse(text, kind, *bounds), kind, words)


def extent(wavelengths: float, low: float = limits.SHORTEST, words: Mapping[str, str] | None = None) -> Value:
    """A length of at most so many wavelengths."""

    def read(text: str, scale: Scale) -> float:
        limit = f"{wavelengths:g} λ" if scale.known else ""
        return units.parse(text, units.LENGTH, low, wavelengths * scale.wavelength, scale.wavelength, limit)

    return _measured(read, units.LENGTH, words)


def thickness(kind: Kind, share: float = 1.0) -> Value:
    """A conductor's diameter, or this share of it, which the radiator's height bounds."""

    def read(text: str, scale: Scale) -> float:
        high = share * limits.THICKNESS_PER_HEIGHT * scale.height
        limit = "a thickness of a fifth of the radiator's height"
        return units.parse(text, kind, share * limits.SHORTEST, high, scale.wavelength, limit)

    return _measured(read, kind, None)


def whole(low: int, high: int, things: str) -> Value:
    def read(text: str, scale: Scale) -> int:
        if re.fullmatch(r"\s*[1-9][0-9]{0,2},[0-9]{3}\s*", text):
            text = text.replace(",", "")
        value = units.parse(text, units.NUMBER, -1e300, 1e300)
        if value != round(value) or value < low:
            raise BadValue(f"{quoted(text)} is not a whole number of {low} or more", f"write how many {things}")
        if value > high:
            raise BadValue(f"{quoted(text)} is over the limit of {high:,} {things}", f"use {high:,} or fewer")
        return round(value)

    return Value(read, str(max(low, min(4, high))), {"type": ["integer", "string"], "minimum": low, "maximum": high})


def choice(options: Mapping[str, object], aliases: Mapping[str, str] | None = None) -> Value:
    """One of `options`, whatever its letter case, hyphens and spaces."""
    names = {_word(name): name for name in options} | {_word(alias): name for alias, name in (aliases or {}).items()}

    def read(text: str, scale: Scale) -> object:
        if _word(text) in names:
            return options[names[_word(text)]]
        near = get_close_matches(_word(text), names, n=1)
        fix = f"did you mean {names[near[0]]}?" if near else "use one of: " + ", ".join(options)
        raise BadValue(f"{quoted(text)} is not a known choice", fix)

    return Value(read, next(iter(options)), {"anyOf": [{"enum": list(options)}, {"type": "string"}]})


def _line(text: str, scale: Scale) -> str:
    if len(text) > limits.LINE_OF_TEXT:
        raise BadValue(f"over the limit of {limits.LINE_OF_TEXT} characters", "shorten it, and move the rest to notes")
    return " ".join(text.split())


_TEXT = {"type": ["string", "number", "boolean", "null"]}
LINE = Value(_line, "My antenna", _TEXT, may_be_empty=True)
PROSE = Value(lambda text, scale: text.strip("\n"), "a few words", _TEXT, may_be_empty=True)
_SWITCH = choice(
    {"true": True, "false": False}, {"yes": "true", "on": "true", "si": "true", "no": "false", "off": "false"}
)
SWITCH = Value(_SWITCH.read, "true", {"type": ["boolean", "string"]})
