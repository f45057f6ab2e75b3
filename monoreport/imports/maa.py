"""An MMANA or MMANA-GAL file to a `Deck`."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile

from monoreport.constants import C0
from monoreport.imports import limits
from monoreport.imports.checks import has_parts, tidy_comments
from monoreport.imports.maa_file import RESAVE, File, Row
from monoreport.imports.maa_places import Places
from monoreport.imports.maa_wires import Conductor, Segmentation, Taper
from monoreport.imports.model import Deck, Ground, Place, Refusal, SeriesLoad, Source, Wire
from monoreport.imports.notes import Notes
from monoreport.physics.materials import METALS
from monoreport.text import Quantity, _

_METALS = ("perfect", "copper", "copper", "aluminium", "aluminium", "steel", "steel")
"""No loss, and then wire and pipe of copper, of aluminium and of iron."""
_FINEST = 1e5
"""Segments in a wavelength."""


def _surroundings(file: File, notes: Notes) -> tuple[Ground, float, str]:
    """The ground, the height that is added to every wire, and their metal."""
    row = file.first("ground")
    kind, height, material = row.numbers(3)[:3]
    if kind not in (0, 1, 2):
        what = _("{kind} is not a kind of ground", kind=Quantity(kind, digits=6))
        raise row.refusal(what, _("use 0 for free space, 1 for perfect or 2 for real"), "bad-value")
    if material not in range(len(_METALS)):
        notes.note("model-metal", _("The file does not say what its own metal is, so copper is taken."))
        material = 1
    ground = Ground("free space" if kind == 0 else "perfect" if kind == 1 else "mininec", line=row.line)
    return ground, height if kind else 0.0, _METALS[int(material)]


def _segmentation(file: File, wavelength: float) -> Segmentation:
    """The wires need no figures for their segments, so the usual ones stand in for any that cannot be used."""
    with suppress(Refusal):
        finest, coarsest, growth, at_end = file.first("segmentation").numbers(4)[:4]
        if all(1 <= count <= _FINEST for count in (finest, coarsest)):
            growth = growth if growth > 1 else 2.0
            return Segmentation(wavelength / finest, wavelength / coarsest, growth, max(round(at_end), 1))
    return Segmentation(wavelength / 800, wavelength / 80, 2.0, 2)


def _tapers(file: File) -> dict[float, Taper]:
    """By the negative radius that names each."""
    tapers = dict[float, Taper]()
    for row in file.counted("taper") if "taper" in file.sections else ():
        name, kind, *figures = row.numbers(4)
        sizes = list(takewhile(lambda size: size[0] > 0, zip(figures[::2], figures[1::2], strict=False)))
        if kind not in (0, 1, 2, 3) or not sizes:
            raise row.refusal(_("this is not a taper of tubes"), RESAVE, "syntax")
        tapers.setdefault(name, Taper(from_centre=kind in (0, 2), grades_each_tube=kind < 2, sizes=sizes))
    return tapers


def _conductors(file: File, height: float, metal: str, wavelength: float, notes: Notes) -> list[Conductor]:
    conductors, count, tapers, segmentation = [], 0, _tapers(file), _segmentation(file, wavelength)
    conductivity, permeability = METALS[metal].conductivity, METALS[metal].permeability
    for row in file.counted("wires"):
        x1, y1, z1, x2, y2, z2, radius, mode = row.numbers(8)[:8]
        wire = Wire((x1, y1, z1 + height), (x2, y2, z2 + height), radius, row.line, 1, conductivity, permeability)
        taper, tubes = tapers.get(radius), [wire]
        if radius == 0:
            notes.note("model-shape", _("The wire at line {line} is an insulator, and is left out.", line=row.line))
            tubes = []
        elif radius < 0:
            if not taper:
                what = _(
                    "the radius {radius} names a taper that the file does not have", radius=Quantity(radius, digits=6)
                )
                raise row.refusal(what, _("give the radius"), "bad-value")
            row.check_wire(replace(wire, radius=1.0))
            tubes = taper.tubes(wire)
        for tube in tubes:
            row.check_wire(tube)
        count += len(tubes)
        row.check_count(_("the wires"), count, limits.WIRES)
        conductors.append(Conductor(tubes, round(mode), bool(taper and taper.grades_each_tube), segmentation))
    return conductors


def _source(file: File) -> Row:
    """After the number of wires may come those of a stack's copies, side by side and above each other."""
    rows, stack = file.counted("source"), file.first("wires")
    if not rows:
        raise file.first("source").refusal(
            _("there is no source"), _("feed the antenna at a place such as w1b"), "missing"
        )
    if len(rows) > 1:
        raise rows[1].array_refusal(len(rows))
    if (copies := round(math.prod(stack.numbers(1)[1:3]))) > 1:
        raise stack.array_refusal(copies)
    return rows[0]


def _laplace(row: Row, frequency: float) -> complex:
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


def _load(row: Row, place: Place, frequency: float, notes: Notes) -> SeriesLoad:
    kind = row.numbers(1, first=1)[0]
    if kind == 1:
        resistance, reactance = row.numbers(2, first=2)[:2]
        return SeriesLoad(place, resistance=resistance, reactance=reactance)
    if kind == 2:
        ohms = _laplace(row, frequency)
        text = _(
            "The load of line {line} is a polynomial. It is taken as the one part that it acts as at this frequency, so it is wrong on other bands.",
            line=row.line,
        )
        notes.note("model-loads", text)
        return SeriesLoad(place, resistance=ohms.real, reactance=ohms.imag)
    if kind != 0:
        what = _("{number} is not a kind of load", number=Quantity(kind, digits=6))
        raise row.refusal(what, _("give it as LC or as R + jX"), "bad-value")
    microhenries, picofarads, q = row.numbers(3, first=2)[:3]
    if min(microhenries, picofarads, q) < 0:
        what = _("an inductance, a capacitance or a Q is below zero")
        raise row.refusal(what, _("give the load as R + jX"), "out-of-range")
    henries, farads = microhenries * 1e-6, picofarads * 1e-12
    if henries:
        return SeriesLoad(place, inductance=henries, capacitance=farads, parallel=bool(farads), q=q or None)
    loss = 1 / (math.tau * frequency * farads * q) if farads and q else 0.0
    return SeriesLoad(place, resistance=loss, capacitance=farads)


def _load_rows(file: File, notes: Notes) -> Sequence[Row]:
    rows = file.counted("load")
    file.first("load").check_count(_("the loads"), len(rows), limits.LOADS)
    if rows and file.first("load").numbers(1)[1:2] == [0]:
        notes.note("model-loads", _("The file's loads are switched off, and are left out."))
        return []
    return rows


def read_maa(text: str) -> Deck:
    notes = Notes()
    file = File(text, notes)
    frequency = file.frequency.hertz(file.frequency.numbers(1)[0])
    ground, height, metal = _surroundings(file, notes)
    places = Places(_conductors(file, height, metal, C0 / frequency, notes), ground, C0 / frequency, notes)
    source = Source(places.of(_source(file)))
    loads = [_load(row, places.of(row), frequency, notes) for row in _load_rows(file, notes)]
    return Deck(
        "MMANA",
        places.wires,
        source,
        tuple(filter(has_parts, loads)),
        ground,
        frequency,
        title="".join(tidy_comments([file.title])),
        comments=tidy_comments(file.comments),
        notes=tuple(notes),
    )
