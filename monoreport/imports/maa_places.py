"""The places that MMANA names: w2b, w2c and w2e are the beginning, centre and end of wire 2, and w2c3 is 3 pulses on."""

import math
import re
from collections.abc import Sequence

from monoreport.design.free_wire import Point
from monoreport.imports.disagreement import long_segments
from monoreport.imports.maa_file import Row
from monoreport.imports.maa_wires import Conductor
from monoreport.imports.model import Ground, Place, Wire
from monoreport.imports.notes import Notes
from monoreport.read.units import quoted
from monoreport.text import _

_NAME = re.compile(r"[wv]([0-9]{1,6})([bce])([+-]?[0-9]{1,3})?")
_LOOK_ALIKES = str.maketrans("\u0441\u0435\xf1\xe5", "cece")
"""The Cyrillic letters that look like c and e, and what Windows-1252 makes of their bytes."""
_COARSE, _COARSE_AT_A_JOINT = 1 / 18, 1 / 180
"""Wavelengths. A source or a load fills the segments on either side, which matters most where the current turns."""


class Places:
    def __init__(self, conductors: Sequence[Conductor], ground: Ground, wavelength: float, notes: Notes) -> None:
        self.conductors, self.ground, self.wavelength, self.notes = conductors, ground, wavelength, notes
        self.wires = tuple(tube for conductor in conductors for tube in conductor.tubes)

    def _is_grounded(self, end: Point) -> bool:
        return self.ground.kind != "free space" and end[2] == 0

    def _inset(self, end: Point, others: Sequence[Wire]) -> int:
        """An end that joins nothing has no pulse, so the nearest is one segment in."""
        return 0 if self._is_grounded(end) or any(end in (wire.start, wire.end) for wire in others) else 1

    def _parsed(self, row: Row, name: str) -> tuple[int, str, int]:
        """The index of a conductor, a letter and an offset."""
        found = _NAME.fullmatch(name)
        if not found:
            what = _("{text} is not a place on a wire", text=quoted(name))
            raise row.refusal(what, _("write one such as w1b, w2c or w2e1"), "bad-value")
        number, count = int(found[1]), len(self.conductors)
        if not 1 <= number <= count or not self.conductors[number - 1].tubes:
            what = _("there is no conductor numbered {value}", value=number)
            raise row.refusal(what, _("name a wire from 1 to {count}", count=count), "bad-value")
        return number - 1, found[2], int(found[3] or 0)

    def _pulse(self, conductor: Conductor, first: int, anchor: str, offset: int) -> float:
        """In segments from the beginning. An offset counts the wire's own pulses, and a joint's is its later wire's."""
        others = self.wires[:first] if offset else self.wires[:first] + self.wires[first + len(conductor.tubes) :]
        low = self._inset(conductor.tubes[0].start, others)
        high = conductor.segments - self._inset(conductor.tubes[-1].end, others)
        middle = math.ceil((low + high) / 2) if offset else conductor.segments / 2
        return {"b": low + offset, "c": middle + offset, "e": high - offset}[anchor]

    def of(self, row: Row) -> Place:
        name = "".join(row.fields[:1]).lower().translate(_LOOK_ALIKES)
        index, anchor, offset = self._parsed(row, name)
        conductor, first = self.conductors[index], sum(len(each.tubes) for each in self.conductors[:index])
        pulse = self._pulse(conductor, first, anchor, offset)
        if not 0 <= pulse <= conductor.segments:
            what = _("{text} is beyond the end of its wire", text=quoted(name))
            raise row.refusal(what, _("use a smaller offset"), "does-not-fit")
        along, named = conductor.distance(pulse), conductor.length * "bce".index(anchor) / 2
        if not offset and math.isclose(along, named):
            along = named
        else:
            text = _("The place {name} counts MMANA's own segments, so it is only estimated. Check it.", name=name)
            self.notes.note("model-loads" if row.name == "load" else "model-feed", text)
        tube, share = conductor.at(along)
        wire, segment = conductor.tubes[tube], max(abs(conductor.distance(pulse + step) - along) for step in (-1, 1))
        is_at_a_joint = pulse in (0, conductor.segments) and not self._is_grounded(wire.at(share))
        if segment > (_COARSE_AT_A_JOINT if is_at_a_joint else _COARSE) * self.wavelength:
            self.notes.append(long_segments(wire.line, segment))
        return Place(first + tube, share, row.line)
