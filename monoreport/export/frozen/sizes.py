"""The antenna's sizes, as a tape would show them."""

import math
from contextlib import suppress
from typing import Any

from pydantic import BaseModel

from monoreport.design.ground import Radials
from monoreport.design.radiator import Radiator
from monoreport.design.setup import Setup
from monoreport.design.topload import Arms, Hat, Leg
from monoreport.design.wires import further_wires
from monoreport.read import units
from monoreport.read.fields import Scale
from monoreport.read.schema import FREQUENCY, DesignKeys
from monoreport.read.units import LENGTH
from monoreport.write.values import FARADS, Pen, typed_value
from monoreport.write.yaml_text import Group


def _taped(typed: Any, read: object, wavelength: float, pen: Pen) -> Any:
    """`read` is what the reader makes of `typed`. Degrees are a length only where it has made metres of them."""
    if isinstance(typed, dict) and isinstance(read, BaseModel):
        return {key: _taped(value, getattr(read, key), wavelength, pen) for key, value in typed.items()}
    if isinstance(typed, list) and isinstance(read, list | tuple):
        return [_taped(*pair, wavelength, pen) for pair in zip(typed, read, strict=True)]
    if isinstance(typed, str) and isinstance(read, float) and read and typed_value(typed, LENGTH) is None:
        with suppress(units.BadValue):
            if math.isclose(units.parse(typed, LENGTH, -math.inf, math.inf, wavelength), read, rel_tol=1e-9):
                return pen.text(read, LENGTH)
    return typed


def without_wavelengths(keys: Group, given: Setup, pen: Pen) -> Group:
    """A copy in which no length is in wavelengths or degrees."""
    is_frequency_known = FREQUENCY.validate(keys["frequency"], Scale()) != "resonant"
    scale = Scale(given.wavelength) if is_frequency_known else Scale()
    read = DesignKeys.model_validate(keys, context=scale)
    copy: Group = _taped(keys, read, given.wavelength, pen)
    return copy


def _radiator(keys: Group, radiator: Radiator, pen: Pen) -> None:
    for entry, section in zip(keys.get("sections", []), radiator.sections, strict=False):
        pen.put(entry, "length", section.length, LENGTH)
    if "length" in keys:
        pen.put(keys, "length", radiator.length, LENGTH)
    if "height" in keys:
        pen.put(keys, "height", radiator.height_at(radiator.length), LENGTH)


def _hat(keys: Group, hat: Hat, pen: Pen) -> None:
    if hat.capacitance:
        pen.put(keys, "capacitance", hat.capacitance, FARADS)
    elif "diameter" in keys:
        pen.put(keys, "diameter", 2 * hat.radius, LENGTH)
    else:
        if keys.pop("capacitance", None):  # it has been trimmed as the disc that stood for it
            keys["type"] = hat.kind
        pen.put(keys, "radius", hat.radius, LENGTH)


def _run(keys: Group, length: float, legs: tuple[Leg, ...], pen: Pen) -> None:
    """An arm or a radial."""
    if not keys.get("legs") or keys.get("length"):
        pen.put(keys, "length", length, LENGTH)
    for entry, leg in zip(keys.get("legs") or [], legs, strict=False):
        pen.put(entry, "length", leg.length, LENGTH)


def _arms(keys: Group, top: Arms, pen: Pen) -> None:
    each = top.uneven or (top,) * top.count
    if keys.get("arms"):
        for entry, arm in zip(keys["arms"], each, strict=True):
            _run(entry, arm.size, arm.legs, pen)
    elif keys.get("legs"):
        _run(keys, top.size, top.legs, pen)
    else:
        keys["length"] = [pen.over(typed, arm.size, LENGTH) for typed, arm in zip(keys["length"], each, strict=False)]


def _radials(keys: Group, radials: Radials, pen: Pen) -> None:
    """Those that a plot cuts short follow again from their count."""
    keys.setdefault("count", str(radials.count))
    if not radials.lengths:
        keys.pop("wire", None)
        _run(keys, radials.length, radials.legs, pen)


def _further_wires(keys: Group, solved: Setup, pen: Pen) -> None:
    """Those that a tip has carried with it."""
    for entry, typed, placed in zip(keys.get("wires", []), solved.wires, further_wires(solved), strict=True):
        if placed != typed:
            pairs = zip(entry["points"], placed.points, strict=True)
            entry["points"] = [[pen.over(*pair, LENGTH) for pair in zip(*point, strict=True)] for point in pairs]


def write_band_sizes(keys: Group, solved: Setup, pen: Pen) -> None:
    """Those that a band may give anew."""
    pen.put(keys, "frequency", solved.frequency, units.FREQUENCY)
    for entry, radials in zip(keys.get("ground", {}).get("radials", []), solved.ground.radials, strict=False):
        _radials(entry, radials, pen)
    if solved.feed.shunt and "shunt" in keys.get("feed", {}):
        pen.put(keys["feed"]["shunt"], "height", solved.feed.shunt.height, LENGTH)


def write_sizes(keys: Group, solved: Setup, pen: Pen) -> None:
    """Each that differs from what was typed."""
    write_band_sizes(keys, solved, pen)
    _radiator(keys["radiator"], solved.radiator, pen)
    _further_wires(keys, solved, pen)
    vehicle = keys.get("ground", {}).get("vehicle")
    if isinstance(vehicle, dict) and len(vehicle.get("mount", ())) == 1:  # a word was read as a list of one
        (vehicle["mount"],) = vehicle["mount"]
    if isinstance(solved.top_load, Hat):
        _hat(keys["top_load"], solved.top_load, pen)
    elif solved.top_load:
        _arms(keys["top_load"], solved.top_load, pen)
