"""The one source of a NEC deck, and the networks that `export.nec` puts between it and the antenna."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from monoreport.imports.model import Place, SeriesLoad, Source
from monoreport.imports.nec_cards import Card
from monoreport.imports.nec_segments import Segments
from monoreport.imports.notes import Notes
from monoreport.text import _

_OPEN = 1e9
"""Ohms. A wire of one segment with such a load is only a network's terminal."""


class _Network(NamedTuple):
    card: Card
    first: int
    second: int
    y11: complex
    y12: complex
    y22: complex

    @classmethod
    def of(cls, card: Card, segments: Segments) -> "_Network":
        return cls(
            card, segments.one(card, 0), segments.one(card, 2), *(complex(card[n], card[n + 1]) for n in (4, 6, 8))
        )

    @property
    def is_in_series(self) -> bool:
        return self.first != self.second and self.y11 == self.y22 == -self.y12 != 0


@dataclass
class Feed:
    """Each `take` makes the networks that it knows a part of the source."""

    source: Source
    loads: list[SeriesLoad]
    networks: list[_Network]
    terminals: set[int] = field(default_factory=set)
    """Segments that are no part of the antenna."""

    @property
    def fed(self) -> list[int]:
        return [place.wire for place in (self.source.place, *self.source.twins)]

    def _leading_on(self, segments: Segments) -> list[_Network]:
        """The networks that start at the source, if that is on a terminal."""
        terminals = [load.place.wire for load in self.loads if load.resistance >= _OPEN]
        if self.fed[0] not in terminals or segments.wires[self.fed[0]].segments > 1:
            return []
        return [each for each in self.networks if [each.first] == self.fed]

    def _cross(self, links: Sequence[_Network]) -> None:
        """The source leaves its terminal for the far ends of these."""
        terminal = self.source.place
        self.terminals.add(terminal.wire)
        self.loads = [load for load in self.loads if load.place.wire != terminal.wire]
        self.networks = [each for each in self.networks if each.first != terminal.wire]
        place, *twins = (replace(terminal, wire=each.second) for each in links)
        self.source = replace(self.source, place=place, twins=tuple(twins))

    def take_base_coil(self, segments: Segments) -> None:
        links = self._leading_on(segments)
        if (admittance := sum(each.y11 for each in links)) and all(each.is_in_series for each in links):
            self._cross(links)
            self.source = replace(self.source, series=1 / admittance)

    def take_insulator(self, frequency: float) -> None:
        rest, fed, farads = [], set(self.fed), 0.0
        for each in self.networks:
            across = each.y11 + 2 * each.y12 + each.y22
            if each.first == each.second and each.first in fed and not across.real and across.imag >= 0:
                farads += across.imag / (math.tau * frequency)
            else:
                rest.append(each)
        self.networks, self.source = rest, replace(self.source, capacitance=farads)

    def take_common_return(self, segments: Segments) -> None:
        own = self._leading_on(segments)
        links, feet = [each for each in own if each.is_in_series], [each for each in own if not each.is_in_series]
        if len(feet) != 1 or not links or feet[0].y11 or min(each.y22.real for each in own) <= 0:
            return
        self._cross(links)
        self.source, fed = replace(self.source, common_return=1 / feet[0].y22.real), set(self.fed)
        self.networks = [each for each in self.networks if each.first != feet[0].second or each.second not in fed]
        for link in links:
            self._add_resistance(Place(link.second, 0.5, link.card.line), 1 / link.y22.real)

    def _add_resistance(self, place: Place, ohms: float) -> None:
        """Our decks cancel each link's resistance in the load beside it."""
        for index, load in enumerate(self.loads):
            if load.place.wire == place.wire and not (load.inductance or load.capacitance):
                self.loads[index] = replace(load, resistance=round(load.resistance + ohms, 9))
                return
        self.loads.append(SeriesLoad(place, ohms))


def read_feed(
    cards: Sequence[Card],
    networks: Sequence[Card],
    segments: Segments,
    loads: list[SeriesLoad],
    frequency: float,
    is_ours: bool,
    notes: Notes,
) -> Feed:
    for card in cards:
        if card.whole(0) not in ((0, 4) if segments.is_nec5 else (0, 5, 6)):
            fix = _("feed it with a card such as EX 0 1 1 0 1 0")
            raise card.refusal(_("the antenna is lit by a wave, and not fed"), fix, "not-modelled")
    fed = {segments.one(card, 1): card for card in cards}
    place, *twins = (segments.place(cards[0], segment) for segment in sorted(fed))
    are_alike = len({(card[0], card[4], card[5]) for card in fed.values()}) == 1
    feed = Feed(Source(place, tuple(twins)), loads, [_Network.of(card, segments) for card in networks])
    if is_ours and are_alike:
        feed.take_base_coil(segments)
        feed.take_insulator(frequency)
        feed.take_common_return(segments)
    elif not twins:
        feed.take_insulator(frequency)
    elif are_alike and not segments.is_nec5 and segments.are_neighbours(min(fed), max(fed)):
        notes.note("model-feed", _("Two equal sources on neighbouring segments are taken as one between them."))
        feed.source = Source(replace(place, share=1.0))
    else:
        raise cards[1].array_refusal(len(fed))
    if feed.networks or feed.terminals.intersection(feed.fed):
        fix = _("remove the card and put the source on the antenna; the design has a match")
        card = feed.networks[0].card if feed.networks else networks[0]
        raise card.refusal(_("networks are not modelled"), fix, "not-modelled")
    return feed
