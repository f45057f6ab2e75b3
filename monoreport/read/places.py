"""A place along a wire: a length, or a percentage of the wire."""

from dataclasses import replace
from typing import NamedTuple

from monoreport.design.free_wire import FreeWire
from monoreport.design.origin import KeyPath
from monoreport.read import quantities, units
from monoreport.read.draft import Draft
from monoreport.read.fields import Scale, Value, extent, or_zero
from monoreport.text import Quantity, Text, _


class Share(NamedTuple):
    value: float


def length_or_share(wavelengths: float) -> Value:
    length = extent(wavelengths, low=0.0)

    def read(text: str, scale: Scale) -> object:
        if "%" in units.tidy(text[:100]):
            return Share(units.parse(text, quantities.SHARE, 0.0, 1.0))
        return length.read(text, scale)

    return or_zero(replace(length, read=read))


def along_wire(draft: Draft, at: float | Share, wire: FreeWire, path: KeyPath, if_buried: Text) -> float:
    """Metres from its first point. The place must be on the wire, and above the soil."""
    place = at.value * wire.length if isinstance(at, Share) else at
    if place > wire.length * (1 + 1e-6):
        what = _("the wire is only {length} long", length=Quantity(wire.length, "m"))
        draft.fault(path, what, _("measure along it from its first point"), "does-not-fit")
    elif max(wire.at(place - 1e-6)[2], wire.at(place + 1e-6)[2]) <= 0:
        draft.fault(path, if_buried, _("move it above the soil"), "not-modelled")
    return min(place, wire.length)
