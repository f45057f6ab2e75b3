"""A design's inputs for a reader who has never seen its file: labels for its keys, and values in the reader's language."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PureWindowsPath

from pydantic import BaseModel

from monoreport.design.inputs import Input
from monoreport.design.model import Design
from monoreport.design.origin import KeyPath, key_name
from monoreport.design.rules import Rule
from monoreport.dossier import words
from monoreport.physics.cables import CableType
from monoreport.physics.materials import Core, Jacket, Metal, Soil
from monoreport.read.fields import group_of
from monoreport.read.schema import DesignKeys
from monoreport.read.schema.base import Wording
from monoreport.text import NBSP, Quantity, Text, _, language

_SELF_EXPLAINING = ("ground", "feed", "losses", "transmitter")
"""Groups whose keys' labels need no word of the group's."""

_WORDS = {
    "resonant": _("resonant"),
    "matched": _("matched"),
    "optimum": _("optimum"),
    "half-wave": _("solved for the half-wave resonance"),
    "base": _("at the base"),
    "top": _("at the top"),
    "centre": _("in the middle"),
    "close": _("close-wound"),
    "plot": _("as far as the plot allows"),
    "car": _("car"),
    "roof": _("on the roof"),
    "rear": _("at the rear of the roof"),
    "open": _("open-circuited"),
    "shorted": _("short-circuited"),
    "none": _("none"),
}
_PLACES = {
    "antenna": _("at the antenna"),
    "feed": _("at the feed"),
    "line": _("on the line, after the match"),
    "shack": _("in the shack"),
}
_WORDS_OF_A_KEY: dict[str | int, dict[str, Text]] = {
    "type": {
        "disc": _("Disc hat"),
        "sphere": _("Sphere hat"),
        "inverted-l": _("Inverted-L"),
        "t": _("T antenna"),
        "star": _("Star hat"),
        "umbrella": _("Umbrella"),
    },
    "match": words.MATCHES | {"auto": _("automatic")},
    "at": _PLACES,
    "trim": {
        "radiator": _("Radiator"),
        "top_load": _("Top load"),
        "radials": _("Radials"),
        "match": _("Match"),
        "coil": _("Coil"),
    },
}
_IMPLIED_UNITS: dict[str | int, str] = {
    **dict.fromkeys(("lean", "bearing", "angle", "turn", "sector", "phase"), "°"),
    **dict.fromkeys(("soil", "conductivity"), " S/m"),
    **dict.fromkeys(("impedance", "resistance", "reactance", "other", "z0"), " Ω"),
    "loss": " dB",
}
_SYMBOLS = {
    r"\s*(degrees?|deg|grados?)": "°",
    r"\s*(ohms?|ohmios?)": " Ω",
    r"\s*(lambda|wl|wavelengths?)": " λ",
    r"\s*(feet|foot|pies?)": " ft",
    r"\s*(inch(es)?|pulgadas?)": " in",
    r"\s*(met(er|re|ro)s?)": " m",
    r"\s*(watts?|vatios?)": " W",
    r"\s*uH": " µH",
    r"\s*uF": " µF",
    r"\s*mm2": " mm²",
}


def _amount(typed: str, key: str | int) -> str:
    """In the units that were typed. A comma before three digits is left, as it may separate thousands."""
    if re.fullmatch(r"[-+]?[\d.,]+", typed):
        typed += _IMPLIED_UNITS.get(key, "")
    for spelling, symbol in _SYMBOLS.items():
        typed = re.sub(rf"(?i)(?<=\d){spelling}\b", symbol, typed)
    typed = re.sub(r"(?<=\d)(\.|,(?!\d{3}\b))(?=\d)", "," if language() == "es" else ".", typed)
    return re.sub(r"^-", "−", re.sub(r"(?<=\d) (?=\D)", NBSP, typed))


def _value(key: str | int, typed: str, value: object) -> object:
    if key == "name":
        return typed
    if key in ("sweep", "file"):
        return PureWindowsPath(typed).name
    if key == "insulation" and not value:
        return words.insulation(None)
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, Metal | Jacket | Soil | Core | CableType) and value.name:
        return value.name
    if isinstance(value, Rule):
        return f"{value.name} ({value.source})"
    if key in ("exposure", "standard") and isinstance(value, str):
        return value.upper()
    word = value if isinstance(value, str) else typed.lower()
    return _WORDS_OF_A_KEY.get(key, {}).get(word) or _WORDS.get(word) or _amount(typed, key)


def _labels(design: Design, path: KeyPath) -> Iterator[str]:
    """One for each key on the way. An entry of a list has its number, if it is not the only one."""
    group: type[BaseModel] | None = DesignKeys
    for depth, key in enumerate(path):
        if isinstance(key, int) or group is None or key not in group.model_fields:
            continue
        field, following = group.model_fields[key], path[depth + 1 : depth + 2]
        wording = next(mark for mark in field.metadata if isinstance(mark, Wording))
        group = group_of(field.annotation)
        if key == "bands":
            continue
        if following and isinstance(index := following[0], int):
            is_alone = not any(each.path[: depth + 2] == (*path[: depth + 1], 1) for each in design.inputs)
            name = wording.label if is_alone and key == "radials" else wording.entry or wording.label
            yield str(name if is_alone else _("{part} {number}", part=name, number=index + 1))
        elif not (following and key in _SELF_EXPLAINING):
            yield str(wording.label)


def _label(design: Design, path: KeyPath) -> str:
    first, *others = dict.fromkeys(_labels(design, path))
    lowered = (each[0].lower() + each[1:] if each[1:2].islower() else each for each in others)
    return f"{first}: {words.listed(*lowered)}" if others else first


def _frequencies(design: Design, given: Input) -> Input:
    """All the bands as one input, however the file lists them."""
    shown = [str(Quantity(band.frequency, "Hz", 8)) for band in design.all_bands]
    if design.all_bands[0].open_size == "frequency":
        shown[0] = str(_WORDS["resonant"])
    typed = words.listed(*shown)
    return replace(given, label=str(_("Frequency")), typed=typed, meaning=typed)


def _on_its_band(design: Design, each: Input, index: int) -> Input:
    """Keyed by the band, and not by its place in the list, which changes when another is added."""
    frequency = design.all_bands[index + 1].frequency
    name, shown = words.band(frequency), Quantity(frequency, "Hz", 8)
    is_named = words.band_edges(frequency) and sum(words.band(band.frequency) == name for band in design.all_bands) == 1
    band = name if is_named else str(shown)
    return replace(each, key=f"bands[{band}].{key_name(each.path[2:])}", label=f"{each.label} ({band})")


def worded(design: Design) -> list[Input]:
    """In the current language. `design.inputs.differing` compares two such lists."""
    found = []
    for each in design.inputs:
        path = each.path
        if path == ("frequency",):
            found.append(_frequencies(design, each))
        elif path[0] != "bands" or path[2:] not in ((), ("frequency",)):
            key = next(part for part in reversed(path) if isinstance(part, str))
            shown = words.listed(*(_value(key, typed, value) for typed, value in each.entries))
            each = replace(each, label=_label(design, path), typed=shown)
            found.append(_on_its_band(design, each, int(path[1])) if path[0] == "bands" else each)
    return found
