"""NEC's loads: parts in a segment, and the metal and the insulation of a run of them."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from monoreport.constants import C0, MU_0
from monoreport.design.limits import LOADS as DESIGN_LOADS
from monoreport.findings import Finding, caution, note, subjects
from monoreport.imports import limits
from monoreport.imports.checks import too_many_loads
from monoreport.imports.model import Place, SeriesLoad
from monoreport.imports.nec_cards import Card
from monoreport.imports.nec_segments import Segments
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


@dataclass
class Loading:
    finishes: list[Finish]
    """One for each segment."""
    parts: list[tuple[int, SeriesLoad]] = field(default_factory=list)
    """Each with its segment. Their places hold only the line so far, and the share of that segment."""
    notes: list[Finding] = field(default_factory=list)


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


def _part(card: Card, length: float, within: float) -> SeriesLoad:
    kind, place = card.whole(0), Place(0, within, card.line)
    if kind == 4:
        return SeriesLoad(place, resistance=card[4], reactance=card[5])
    if min(card[5], card[6]) < 0:
        raise card.refusal(
            _("an inductance or a capacitance is below zero"), _("give the reactance on an LD 4 card"), "out-of-range"
        )
    if kind == 6:
        return SeriesLoad(place, inductance=card[5], capacitance=card[6], parallel=True, q=max(card[4], 0) or _TRAP_Q)
    scale = length if kind in (2, 3) else 1.0
    return SeriesLoad(place, scale * card[4], scale * card[5], scale * card[6], parallel=kind in (1, 3))


def _conductor(card: Card, finish: Finish, loading: Loading) -> Finish:
    if card[4] <= 0:
        raise card.refusal(
            _("the conductivity is not above zero"), _("give it in S/m, such as 5.8e7 for copper"), "out-of-range"
        )
    if math.isfinite(finish.conductivity):
        text = _(
            "Line {line} gives a wire a second metal, which is taken. NEC adds the losses of both.", line=card.line
        )
        loading.notes.append(note("model-metal", subjects.MODEL, text))
    return Finish(card[4], max(card[5], 1.0), finish.jacket)


def _insulated(card: Card, finish: Finish, radius: float, loading: Loading) -> Finish:
    permittivity, outer = card[4], card[6 if card.name == "IS" else 5]
    if permittivity < 1 or outer <= 0:
        raise card.refusal(
            _("this insulation is not outside its wire, or its permittivity is below 1"),
            _("give the permittivity, and the radius over the insulation in metres"),
            "out-of-range",
        )
    if outer < radius:
        text = _("A wire that is thicker than the insulation of line {line} stays bare.", line=card.line)
        loading.notes.append(note("model-metal", subjects.MODEL, text))
        return finish
    return finish._replace(jacket=Jacket(outer - radius, permittivity) if outer > radius and permittivity > 1 else None)


def _apply(card: Card, segment: int, segments: Segments, frequency: float, loading: Loading) -> None:
    kind, radius, finish = card.whole(0), segments.owners[segment].radius, loading.finishes[segment]
    if card.name == "IS" or kind == 7:
        loading.finishes[segment] = _insulated(card, finish, radius, loading)
    elif kind == 5:
        loading.finishes[segment] = _conductor(card, finish, loading)
    elif (
        kind == 2
        and not card[6]
        and not (card[4] and math.isfinite(finish.conductivity))
        and (found := _finish(card[4], card[5], radius, frequency))
        and not (found.jacket and finish.jacket)
    ):
        loading.finishes[segment] = (found if card[4] else finish)._replace(jacket=found.jacket or finish.jacket)
        if found.jacket:
            text = _("Inductance along a wire, on an LD 2 card, is taken as its insulation.")
            loading.notes.append(note("model-metal", subjects.MODEL, text))
    elif any(card.values[4:]):
        loading.parts.append((segment, _part(card, segments.length(segment), segments.within(card))))


def _in_every_sector(loading: Loading, sector: int) -> Loading:
    """NEC gives each sector of a symmetrical structure the loads of the first, whatever the cards say."""
    starts = range(0, len(loading.finishes), sector)
    own = [(at, load) for at, load in loading.parts if at < sector]
    if len(own) * len(starts) > limits.LOADS:
        raise too_many_loads(own[0][1].place.line, "LD")
    copied = Loading(
        loading.finishes[:sector] * len(starts), [(start + at, load) for start in starts for at, load in own]
    )

    def values(each: Loading) -> object:
        return each.finishes, Counter((at, replace(load, place=Place(0, 0.0, 0))) for at, load in each.parts)

    if values(copied) == values(loading):
        return loading
    text = _(
        "The wires end with a GX or GR card, so every copy has the loads of the original and no others, as in NEC."
    )
    return replace(copied, notes=[*loading.notes, caution("model-loads", subjects.MODEL, text)])


def _gathered(loading: Loading, cards: Sequence[Card], segments: Segments, frequency: float) -> Loading:
    """A resistance per metre that no metal has is a resistor in each segment. These become one in each stretch."""
    spread = {card.line for card in cards if card.whole(0) == 2 and not card[5] and not card[6]}
    parts, notes, longest = list[tuple[int, SeriesLoad]](), list(loading.notes), _STRETCH * C0 / frequency
    for (line, _wire), group in groupby(loading.parts, lambda part: (part[1].place.line, segments.owners[part[0]])):
        own = list(group)
        count = int(longest / segments.length(own[0][0]))
        if line not in spread or min(count, len(own)) < 2:
            parts += own
            continue
        for stretch in (own[start : start + count] for start in range(0, len(own), count)):
            middle = Place(0, len(stretch) % 2 / 2, line)
            ohms = sum(load.resistance for _segment, load in stretch)
            parts.append((stretch[len(stretch) // 2][0], SeriesLoad(middle, ohms)))
        text = _(
            "The resistance along the wire, on line {line}, is gathered into one resistor for each {length}.",
            line=line,
            length=Quantity(min(count, len(own)) * segments.length(own[0][0]), "m", 2),
        )
        notes.append(note("model-loads", subjects.MODEL, text))
    return replace(loading, parts=parts, notes=notes)


def read_loads(cards: Sequence[Card], segments: Segments, frequency: float) -> Loading:
    loading, count = Loading([Finish()] * len(segments.owners)), 0
    cleared = max((index for index, card in enumerate(cards) if card.name == "LD" and card[0] == -1), default=-1)
    for card in cards[cleared + 1 :]:
        if not 0 <= card.whole(0) <= 7:
            raise card.refusal(_("{number} is not a kind of load", number=card.whole(0)), _("use 0 to 7"), "bad-value")
        span = segments.span(card)
        count += len(span)
        if count > limits.LOADED_SEGMENTS:
            raise card.refusal(
                _("the loads cover more than the limit of {limit} segments", limit=limits.LOADED_SEGMENTS),
                _("use fewer"),
                "out-of-range",
            )
        for segment in span:
            _apply(card, segment, segments, frequency, loading)
            if len(loading.parts) > limits.LOADS:
                raise too_many_loads(card.line, card.name)
    loading = _in_every_sector(loading, segments.sector)
    return _gathered(loading, cards, segments, frequency) if len(loading.parts) > DESIGN_LOADS else loading
