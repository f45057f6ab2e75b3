"""NEC's loads: parts in a segment, and the metal and the insulation of a run of them."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from monoreport.constants import C0, MU_0
from monoreport.design.limits import LOADS as DESIGN_LOADS
from monoreport.imports import limits
from monoreport.imports.model import Place, SeriesLoad
from monoreport.imports.nec_cards import Card
from monoreport.imports.nec_segments import Segments
from monoreport.imports.notes import Notes
from monoreport.physics.materials import COPPER, JACKETS, METALS, Jacket
from monoreport.text import Quantity, _

_TRAP_Q = 100.0
"""4nec2's, where the card has none."""
_DIGITS = 2e-3
"""How nearly a card must have a known metal's or jacket's figure, given the digits of a radius."""
_CONDUCTIVITIES = (1e4, 1e12)
_THINNEST_JACKET, _THICKEST_JACKET = 1e-5, 5e-3
_STRETCH = 1 / 10
"""Wavelengths of wire whose resistance may be gathered at their middle."""


class Finish(NamedTuple):
    """The fields of a `Wire` that loads give."""

    conductivity: float = math.inf
    permeability: float = 1.0
    jacket: Jacket | None = None


class Loading(NamedTuple):
    finishes: list[Finish]
    """One for each segment."""
    parts: list[SeriesLoad]


def _metal(ohms: float, radius: float, frequency: float) -> tuple[Finish, float] | None:
    """The metal that has this resistance per metre, and its own reactance."""
    for metal in METALS.values():
        own = metal.wire_impedance(radius, frequency)
        if math.isclose(own.real, ohms, rel_tol=_DIGITS):
            return Finish(metal.conductivity, metal.permeability), own.imag
    low, high = _CONDUCTIVITIES
    for _step in range(40):
        middle = math.sqrt(low * high)
        own = replace(COPPER, conductivity=middle).wire_impedance(radius, frequency)
        low, high = (middle, high) if own.real > ohms else (low, middle)
    return (Finish(middle), own.imag) if math.isclose(own.real, ohms, rel_tol=_DIGITS) else None


@lru_cache(maxsize=256)
def _finish(ohms: float, henries: float, radius: float, frequency: float) -> Finish | None:
    """The wire that has this impedance per metre. A jacket to radius b adds µ₀/2π · (1 − 1/ε) ln(b/a) of inductance."""
    found = _metal(ohms, radius, frequency)
    if not found:
        return None
    finish, reactance = found
    slowing = (henries - reactance / (math.tau * frequency)) * math.tau / MU_0
    if slowing <= _DIGITS * henries * math.tau / MU_0:
        return finish
    for jacket in JACKETS.values():
        if math.isclose(
            (1 - 1 / jacket.permittivity) * math.log1p(jacket.thickness / radius), slowing, rel_tol=_DIGITS
        ):
            return finish._replace(jacket=jacket)
    permittivity = JACKETS["pvc"].permittivity
    growth = slowing / (1 - 1 / permittivity)
    if growth > math.log1p(_THICKEST_JACKET / radius):
        return None
    thickness = radius * math.expm1(growth)
    return finish._replace(jacket=Jacket(thickness, permittivity)) if thickness > _THINNEST_JACKET else finish


def _part(card: Card, place: Place, length: float) -> SeriesLoad:
    kind = card.whole(0)
    if kind == 4:
        return SeriesLoad(place, resistance=card[4], reactance=card[5])
    if min(card[5], card[6]) < 0:
        fix = _("give the reactance on an LD 4 card")
        raise card.refusal(_("an inductance or a capacitance is below zero"), fix, "out-of-range")
    if kind == 6:
        return SeriesLoad(place, inductance=card[5], capacitance=card[6], parallel=True, q=max(card[4], 0) or _TRAP_Q)
    scale = length if kind in (2, 3) else 1.0
    return SeriesLoad(place, scale * card[4], scale * card[5], scale * card[6], parallel=kind in (1, 3))


def _conductor(card: Card, finish: Finish, notes: Notes) -> Finish:
    if card[4] <= 0:
        fix = _("give it in S/m, such as 5.8e7 for copper")
        raise card.refusal(_("the conductivity is not above zero"), fix, "out-of-range")
    if math.isfinite(finish.conductivity):
        text = _(
            "Line {line} gives a wire a second metal, which is taken. NEC adds the losses of both.", line=card.line
        )
        notes.note("model-metal", text)
    return Finish(card[4], max(card[5], 1.0), finish.jacket)


def _insulated(card: Card, finish: Finish, radius: float, notes: Notes) -> Finish:
    permittivity, outer = card[4], card[6 if card.name == "IS" else 5]
    if permittivity < 1 or outer <= 0:
        what = _("this insulation is not outside its wire, or its permittivity is below 1")
        raise card.refusal(
            what, _("give the permittivity, and the radius over the insulation in metres"), "out-of-range"
        )
    if outer < radius:
        text = _("A wire that is thicker than the insulation of line {line} stays bare.", line=card.line)
        notes.note("model-metal", text)
        return finish
    return finish._replace(jacket=Jacket(outer - radius, permittivity) if outer > radius and permittivity > 1 else None)


def _refinished(card: Card, finish: Finish, radius: float, frequency: float, notes: Notes) -> Finish | None:
    """None where the card is a part. So is an impedance per metre, unless it is a metal or a jacket that the wire lacks."""
    if card.name == "IS" or card.whole(0) == 7:
        return _insulated(card, finish, radius, notes)
    if card.whole(0) == 5:
        return _conductor(card, finish, notes)
    if card.whole(0) != 2 or card[6] or (card[4] and math.isfinite(finish.conductivity)):
        return None
    found = _finish(card[4], card[5], radius, frequency)
    if not found or (found.jacket and finish.jacket):
        return None
    if found.jacket:
        notes.note("model-metal", _("Inductance along a wire, on an LD 2 card, is taken as its insulation."))
    return (found if card[4] else finish)._replace(jacket=found.jacket or finish.jacket)


def _in_every_sector(card: Card, loading: Loading, sector: int, notes: Notes) -> Loading:
    """NEC gives each sector of a symmetrical structure the loads of the first, whatever the cards say."""
    starts = range(0, len(loading.finishes), sector)
    own = [load for load in loading.parts if load.place.wire < sector]
    card.check_count(_("the loads"), len(own) * len(starts), limits.LOADS)
    parts = [replace(load, place=replace(load.place, wire=start + load.place.wire)) for start in starts for load in own]
    copied = Loading(loading.finishes[:sector] * len(starts), parts)

    def values(each: Loading) -> object:
        return each.finishes, Counter(replace(load, place=Place(load.place.wire, 0.0, 0)) for load in each.parts)

    if values(copied) == values(loading):
        return loading
    text = _(
        "The wires end with a GX or GR card, so every copy has the loads of the original and no others, as in NEC."
    )
    notes.caution("model-loads", text)
    return copied


def _gathered(row: Sequence[SeriesLoad], length: float, frequency: float, notes: Notes) -> Sequence[SeriesLoad]:
    """The resistors in a wire's segments of this `length`, as one in each stretch."""
    count, line = min(int(_STRETCH * C0 / frequency / length), len(row)), row[0].place.line
    if count < 2:
        return row
    text = _(
        "The resistance along the wire, on line {line}, is gathered into one resistor for each {length}.",
        line=line,
        length=Quantity(count * length, "m", 2),
    )
    notes.note("model-loads", text)
    return [
        SeriesLoad(Place(own[len(own) // 2].place.wire, len(own) % 2 / 2, line), sum(load.resistance for load in own))
        for own in (row[start : start + count] for start in range(0, len(row), count))
    ]


def read_loads(cards: Sequence[Card], segments: Segments, frequency: float, notes: Notes) -> Loading:
    finishes, parts, covered = [Finish()] * len(segments.wires), list[SeriesLoad](), 0
    cleared = max((index for index, card in enumerate(cards) if card.name == "LD" and card[0] == -1), default=-1)
    for card in cards[cleared + 1 :]:
        if not 0 <= card.whole(0) <= 7:
            raise card.refusal(_("{number} is not a kind of load", number=card.whole(0)), _("use 0 to 7"), "bad-value")
        span = segments.span(card)
        covered += len(span)
        card.check_count(_("the loaded segments"), covered, limits.LOADED_SEGMENTS)
        for segment in span:
            if finish := _refinished(card, finishes[segment], segments.wires[segment].radius, frequency, notes):
                finishes[segment] = finish
            elif any(card.values[4:]):
                parts.append(_part(card, segments.place(card, segment), segments.length(segment)))
        card.check_count(_("the loads"), len(parts), limits.LOADS)
    if cards:
        finishes, parts = _in_every_sector(cards[0], Loading(finishes, parts), segments.sector, notes)
    if len(parts) > DESIGN_LOADS:  # a resistance per metre that no metal has is a resistor in every segment
        spread = {card.line for card in cards if card.whole(0) == 2 and not card[5] and not card[6]}
        rows, parts = groupby(parts, lambda load: (load.place.line, segments.firsts[load.place.wire])), []
        for (line, first), row in rows:
            parts += _gathered(list(row), segments.length(first), frequency, notes) if line in spread else row
    return Loading(finishes, parts)
