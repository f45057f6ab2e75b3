"""An MMANA or MMANA-GAL file to a `Deck`. Its headings are translated, so its sections are known by their order."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import takewhile
from typing import NamedTuple

from monoreport.constants import C0
from monoreport.errors import Code
from monoreport.findings import Finding, note, subjects
from monoreport.imports import limits
from monoreport.imports.checks import checked_frequency, checked_wire, several_sources, tidy_comments, too_many_loads
from monoreport.imports.disagreement import long_segments
from monoreport.imports.maa_wires import Segmentation, Taper
from monoreport.imports.model import Deck, Ground, Place, Refusal, SeriesLoad, Source, Wire
from monoreport.physics.materials import METALS
from monoreport.read.units import quoted
from monoreport.text import Quantity, Text, _

_COARSE, _COARSE_AT_A_JOINT = 1 / 18, 1 / 180
"""Wavelengths of the source's segment."""
_SECTIONS = ("wires", "source", "load", "segmentation", "ground")
_METALS = ("perfect", "copper", "copper", "aluminium", "aluminium", "steel", "steel")
"""No loss, and then wire and pipe of copper, of aluminium and of iron."""
_PULSE = re.compile(r"[wv]([0-9]{1,6})([bce])([+-]?[0-9]{1,3})?", re.I)
_LOOK_ALIKES = str.maketrans("\u0441\u0435\xf1\xe5", "cece")
"""The Cyrillic letters that look like c and e, and what Windows-1252 makes of their bytes."""
_DECIMAL_COMMA = re.compile("(?<=[0-9]),(?=[0-9])")
_RESAVE = _("open the file in MMANA and save it again")


class _Row(NamedTuple):
    line: int
    key: str
    text: str

    @property
    def fields(self) -> list[str]:
        return self.text.replace(",", " ").split()

    def refusal(self, what: Text, fix: Text, code: Code) -> Refusal:
        return Refusal(self.line, self.key, what, fix, code)

    def numbers(self, least: int, first: int = 0, smallest: float = 1 / limits.MAGNITUDE) -> list[float]:
        try:
            values = [float(each) for each in self.fields[first:]]
        except ValueError:
            values = []
        if len(values) < least or not all(abs(value) <= limits.MAGNITUDE for value in values):
            text = quoted(self.text)
            what = (
                _("{text} is not a row of {count} numbers", text=text, count=least)
                if least > 1
                else _("{text} is not a row of 1 number", text=text)
            )
            raise self.refusal(what, _RESAVE, "syntax")
        return [value if abs(value) > smallest else 0.0 for value in values]


@dataclass
class _File:
    title: str
    frequency: _Row
    sections: dict[str, list[_Row]] = field(default_factory=dict)
    """Each begins with its heading."""
    comments: Sequence[str] = ()
    notes: list[Finding] = field(default_factory=list)

    def note(self, code: str, text: Text) -> None:
        self.notes.append(note(code, subjects.MODEL, text))

    def first(self, key: str) -> _Row:
        rows = self.sections.get(key)
        if not rows or len(rows) < 2:
            last = rows[0] if rows else max(each[-1] for each in (*self.sections.values(), [self.frequency]))
            raise Refusal(last.line, key, _("the file is cut short before this section's figures"), _RESAVE, "syntax")
        return rows[1]

    def counted(self, key: str) -> list[_Row]:
        """The rows after the one that gives their number."""
        head = self.first(key)
        count, rows = head.numbers(1)[0], self.sections[key][2:]
        if count != len(rows):
            raise head.refusal(
                _(
                    "{count} rows are announced, and {other_count} follow",
                    count=Quantity(count, digits=6),
                    other_count=len(rows),
                ),
                _("correct the number"),
                "syntax",
            )
        return rows


def is_maa(text: str) -> bool:
    """Whether it has a line of one star, a frequency and a heading, near its top."""
    return bool(re.search(r"^\*[ \t]*\n\s*[0-9][0-9.,]*\s*\n\*", text[:2000], re.M))


def _has_decimal_commas(wire: str) -> bool:
    """Its eight fields are then parted by spaces too."""
    return "." not in wire and len(wire.split()) == 8 and bool(_DECIMAL_COMMA.search(wire))


def _split(text: str) -> _File:
    lines = [line.strip() for line in text.split("\n")]
    heads = (at for at in range(1, len(lines)) if lines[at][:1] == "*" and re.fullmatch("[0-9.,]+", lines[at - 1]))
    start = next((at for at in heads if lines[at] != "*"), None)
    if start is None:
        raise Refusal(
            1,
            "file",
            _("this does not begin as MMANA's files do, with a title, a * and a frequency"),
            _RESAVE,
            "syntax",
        )
    title = " ".join(line for line in lines[: start - 1] if line != "*")
    file = _File(title, _Row(start, "frequency", lines[start - 1].replace(",", ".")))
    names, key = iter(_SECTIONS), ""
    for line, row in enumerate(lines[start:], start=start + 1):
        if row.startswith("#"):
            file.comments = lines[line:]
            break
        if row.startswith(("*", "$")):
            key = next(names, "") if row[0] == "*" else "" if "taper" in file.sections else "taper"
            if not key:
                file.note("model-cards", _("The section at line {line} is not known, and is left out.", line=line))
        if row and key:
            file.sections.setdefault(key, []).append(_Row(line, key, row))
    if any(_has_decimal_commas(row.text) for row in file.sections.get("wires", ())):
        for rows in file.sections.values():
            rows[:] = (row._replace(text=_DECIMAL_COMMA.sub(".", row.text)) for row in rows)
    return file


def _tapers(file: _File) -> dict[float, Taper]:
    """By the negative radius that names each."""
    tapers: dict[float, Taper] = {}
    for row in file.counted("taper") if "taper" in file.sections else ():
        name, kind, *sizes = row.numbers(4)
        tubes = list(takewhile(lambda tube: tube[0] > 0, zip(sizes[::2], sizes[1::2], strict=False)))
        if kind not in (0, 1, 2, 3) or not tubes:
            raise row.refusal(_("this is not a taper of tubes"), _RESAVE, "syntax")
        tapers.setdefault(name, Taper(kind in (0, 2), tubes))
    return tapers


class _Drawn(NamedTuple):
    """A row of the table of wires."""

    length: float
    mode: int
    pieces: range


def _wires(file: _File, height: float, name: str) -> tuple[list[Wire], list[_Drawn]]:
    wires, drawn, tapers, metal = list[Wire](), list[_Drawn](), _tapers(file), METALS[name]
    for row in file.counted("wires"):
        x1, y1, z1, x2, y2, z2, radius, mode = row.numbers(8)[:8]
        wire = Wire((x1, y1, z1 + height), (x2, y2, z2 + height), radius, row.line)
        wire = replace(wire, conductivity=metal.conductivity, permeability=metal.permeability)
        first = len(wires)
        if radius > 0:
            wires.append(checked_wire(wire, row.key))
        elif radius == 0:
            file.note("model-shape", _("The wire at line {line} is an insulator, and is left out.", line=row.line))
        elif radius in tapers:
            pieces = tapers[radius].pieces(checked_wire(replace(wire, radius=1.0), row.key))
            wires += [checked_wire(piece, row.key) for piece in pieces]
        else:
            raise row.refusal(
                _("the radius {radius} names a taper that the file does not have", radius=Quantity(radius, digits=6)),
                _("give the radius"),
                "bad-value",
            )
        if len(wires) > limits.WIRES:
            raise row.refusal(
                _("the wires come to more than the limit of {limit}", limit=limits.WIRES),
                _("use fewer"),
                "out-of-range",
            )
        drawn.append(_Drawn(wire.length, round(mode), range(first, len(wires))))
    return wires, drawn


def _segmentation(file: _File, frequency: float) -> Segmentation:
    row = file.first("segmentation")
    finest, coarsest, growth, at_end = row.numbers(4)[:4]
    if min(finest, coarsest) < 1 or not 1 <= growth <= 100:
        raise row.refusal(_("these are not MMANA's DM1, DM2, SC and EC"), _("write 800, 80, 2.0, 2"), "syntax")
    return Segmentation(C0 / frequency / finest, C0 / frequency / coarsest, growth, round(at_end))


def _place(row: _Row, file: _File, wires: list[Wire], drawn: list[_Drawn], frequency: float) -> Place:
    name = "".join(row.fields[:1])
    found = _PULSE.fullmatch(name.lower().translate(_LOOK_ALIKES))
    if not found:
        raise row.refusal(
            _("{text} is not a place on a wire", text=quoted(name)),
            _("write one such as w1b, w2c or w2e1"),
            "bad-value",
        )
    if not 1 <= int(found[1]) <= len(drawn) or not drawn[int(found[1]) - 1].pieces:
        raise row.refusal(
            _("there is no conductor numbered {value}", value=int(found[1])),
            _("name a wire from 1 to {count}", count=len(drawn)),
            "bad-value",
        )
    length, mode, pieces = drawn[int(found[1]) - 1]
    anchor, offset = found[2].lower(), int(found[3] or 0)
    along = length * "bce".index(anchor) / 2
    if offset:
        along = _segmentation(file, frequency).distance(length, mode, anchor, offset)
        if not -1e-9 <= along / length <= 1 + 1e-9:
            raise row.refusal(
                _("{text} is beyond the end of its wire", text=quoted(name)), _("use a smaller offset"), "does-not-fit"
            )
        if mode <= 0:
            file.note(
                "model-loads" if row.key == "load" else "model-feed",
                _("The place {name} counts MMANA's own segments, so it is only estimated. Check it.", name=name),
            )
    for index in pieces:
        if along <= wires[index].length or index == pieces[-1]:
            break
        along -= wires[index].length
    return Place(index, min(max(along / wires[index].length, 0.0), 1.0), row.line)


def _note_coarse_source(place: Place, file: _File, wires: list[Wire], drawn: list[_Drawn], frequency: float) -> None:
    """MININEC's source fills the segments on either side. That matters most at a joint, where the current turns."""
    length, mode, pieces = next(each for each in drawn if place.wire in each.pieces)
    anchor = {(pieces[0], 0.0): "b", (pieces[-1], 1.0): "e"}.get((place.wire, round(place.share, 6)), "c")
    segment = _segmentation(file, frequency).step(length, mode, anchor, 0)
    is_at_a_joint = anchor != "c" and wires[place.wire].at(place.share)[2] != 0
    if segment > (_COARSE_AT_A_JOINT if is_at_a_joint else _COARSE) * C0 / frequency:
        file.notes.append(long_segments(wires[place.wire].line, segment))


def _laplace(row: _Row, frequency: float) -> complex:
    """The row has A0, B0, A1, B1 and so on, of Z = (A0 + A1·s + …) / (B0 + B1·s + …) with s = jω."""
    terms, over, under = row.numbers(2, first=2, smallest=0.0), 0j, 0j
    s = 1j * math.tau * frequency
    for term in reversed(terms[::2]):
        over = over * s + term
    for term in reversed(terms[1::2]):
        under = under * s + term
    ohms = over / under if under else complex(math.inf)
    if not math.hypot(ohms.real, ohms.imag) <= limits.MAGNITUDE:
        raise row.refusal(_("this load has no finite impedance"), _("give it as LC or as R + jX"), "bad-value")
    return ohms


def _load(row: _Row, file: _File, place: Place, frequency: float) -> SeriesLoad:
    kind = row.numbers(1, first=1)[0]
    if kind == 1:
        resistance, reactance = row.numbers(2, first=2)[:2]
        return SeriesLoad(place, resistance=resistance, reactance=reactance)
    if kind == 2:
        ohms = _laplace(row, frequency)
        file.note(
            "model-loads",
            _(
                "The load of line {line} is a polynomial. It is taken as the one part that it acts as at this frequency, so it is wrong on other bands.",
                line=row.line,
            ),
        )
        return SeriesLoad(place, resistance=ohms.real, reactance=ohms.imag)
    if kind != 0:
        what = _("{number} is not a kind of load", number=Quantity(kind, digits=6))
        raise row.refusal(what, _("give it as LC or as R + jX"), "bad-value")
    microhenries, picofarads, q = row.numbers(3, first=2)[:3]
    if min(microhenries, picofarads, q) < 0:
        raise row.refusal(
            _("an inductance, a capacitance or a Q is below zero"), _("give the load as R + jX"), "out-of-range"
        )
    henries, farads = microhenries * 1e-6, picofarads * 1e-12
    if henries:
        return SeriesLoad(place, inductance=henries, capacitance=farads, parallel=bool(farads), q=q or None)
    return SeriesLoad(
        place, resistance=1 / (math.tau * frequency * farads * q) if farads and q else 0.0, capacitance=farads
    )


def _surroundings(file: _File) -> tuple[Ground, float, str]:
    """The ground, the height that is added to every wire, and their metal."""
    row = file.first("ground")
    kind, height, material = row.numbers(3)[:3]
    if kind not in (0, 1, 2):
        raise row.refusal(
            _("{kind} is not a kind of ground", kind=Quantity(kind, digits=6)),
            _("use 0 for free space, 1 for perfect or 2 for real"),
            "bad-value",
        )
    if material not in range(len(_METALS)):
        file.note("model-metal", _("The file does not say what its own metal is, so copper is taken."))
        material = 1
    ground = Ground("free space" if kind == 0 else "perfect" if kind == 1 else "mininec", line=row.line)
    return ground, height if kind else 0.0, _METALS[int(material)]


def read_maa(text: str) -> Deck:
    file = _split(text)
    frequency = checked_frequency(file.frequency.numbers(1)[0], file.frequency.line, "frequency")
    ground, height, metal = _surroundings(file)
    wires, drawn = _wires(file, height, metal)
    sources, rows = file.counted("source"), file.counted("load")
    if not sources:
        raise file.first("source").refusal(
            _("there is no source"), _("feed the antenna at a place such as w1b"), "missing"
        )
    if len(sources) > 1:
        raise several_sources(len(sources), sources[1].line, "source")
    if len(rows) > limits.LOADS:
        raise too_many_loads(rows[limits.LOADS].line, "load")
    if rows and file.first("load").numbers(1)[1:2] == [0]:
        file.note("model-loads", _("The file's loads are switched off, and are left out."))
        rows = []
    source = Source(_place(sources[0], file, wires, drawn, frequency))
    with suppress(Refusal):  # the wires need no figures for their segments
        _note_coarse_source(source.place, file, wires, drawn, frequency)
    loads = [_load(row, file, _place(row, file, wires, drawn, frequency), frequency) for row in rows]
    return Deck(
        "MMANA",
        tuple(wires),
        source,
        tuple(load for load in loads if load.resistance or load.reactance or load.inductance or load.capacitance),
        ground,
        frequency,
        title="".join(tidy_comments([file.title])),
        comments=tidy_comments(file.comments),
        notes=tuple(file.notes),
    )
