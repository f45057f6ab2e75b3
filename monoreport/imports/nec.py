"""A deck of NEC-2, or of 4nec2's or NEC-5's dialect, to a `Deck`.

The source and the loads are first placed as if each segment were a wire. They move to the deck's own wires at the end.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, takewhile

from monoreport.imports.checks import Line, has_parts, tidy_comments
from monoreport.imports.model import Deck, Place, Wire
from monoreport.imports.nec_cards import GEOMETRY, Card, read_cards
from monoreport.imports.nec_feed import read_feed
from monoreport.imports.nec_geometry import draw
from monoreport.imports.nec_ground import read_ground
from monoreport.imports.nec_loads import Finish, read_loads
from monoreport.imports.nec_run import in_force
from monoreport.imports.nec_segments import Segments
from monoreport.imports.notes import Notes
from monoreport.text import _

_DEFAULT_FREQUENCY = 299.8e6
_OURS = "Written by monoreport"


def _frequency(cards: Sequence[Card], notes: Notes) -> float:
    if not cards:
        notes.note("model-cards", _("The file has no FR card, so the frequency is NEC's own 299.8 MHz."))
        return _DEFAULT_FREQUENCY
    (card,) = cards
    if card.whole(1) > 1:
        notes.note("model-cards", _("Of the file's frequencies, only the first is taken."))
    return card.hertz(card[4])


def _is_nec5(sources: Sequence[Card], text: str) -> bool:
    """EZNEC says so. And only NEC-5 names a segment's end, or gives a segment to a source of the kind 4."""
    return "in NEC-5 format" in text or any(
        card[2] < 0 or card[3] == 2 or (card[0] == 4 and card[2]) for card in sources
    )


def _wires(
    segments: Segments, finishes: Sequence[Finish], terminals: set[int]
) -> tuple[list[Wire], dict[int, tuple[int, int]]]:
    """The wires, cut where the metal or the insulation changes, and each segment's wire and number in it."""
    wires, numbers = list[Wire](), dict[int, tuple[int, int]]()
    kept = (segment for segment in range(len(finishes)) if segment not in terminals)
    for (first, finish), alike in groupby(kept, lambda segment: (segments.firsts[segment], finishes[segment])):
        own, whole = list(alike), segments.wires[first]
        numbers |= {segment: (len(wires), number) for number, segment in enumerate(own)}
        low, high = (own[0] - first) / whole.segments, (own[-1] + 1 - first) / whole.segments
        end = whole.end if high == 1 else whole.at(high)
        wires.append(Wire(whole.at(low), end, whole.radius, whole.line, len(own), *finish))
    return wires, numbers


def read_nec(text: str) -> Deck:
    notes = Notes()
    every, remarks = read_cards(text, notes)
    cards = in_force(every, notes)
    comments = tidy_comments(each for each in remarks if not each.lstrip().startswith("---"))
    is_ours = any(comment.startswith(_OURS) for comment in comments)
    if is_ours:  # the rest is about the deck, and would be untrue of the design
        comments = (" ".join(takewhile(lambda comment: not comment.startswith(_OURS), comments)),)

    def named(*names: str) -> list[Card]:
        return [card for card in cards if card.name in names]

    segments = Segments(draw(named(*GEOMETRY), notes), _is_nec5(named("EX"), text))
    if not segments.wires:
        fix = _("import a NEC deck with GW cards, or an MMANA .maa file")
        raise Line("GW", 1).refusal(_("there are no wires"), fix, "missing")
    if not named("EX"):
        fix = _("feed the antenna with a card such as EX 0 1 1 0 1 0")
        raise Line("EX", cards[-1].line).refusal(_("there is no source"), fix, "missing")
    frequency = _frequency(named("FR"), notes)
    finishes, loads = read_loads(named("LD", "IS"), segments, frequency, notes)
    feed = read_feed(named("EX"), named("NT"), segments, loads, frequency, is_ours, notes)
    wires, numbers = _wires(segments, finishes, feed.terminals)

    def on_its_wire(place: Place) -> Place:
        wire, number = numbers[place.wire]
        return Place(wire, (number + place.share) / wires[wire].segments, place.line)

    return Deck(
        "NEC",
        tuple(wires),
        replace(feed.source, place=on_its_wire(feed.source.place), twins=tuple(map(on_its_wire, feed.source.twins))),
        tuple(replace(load, place=on_its_wire(load.place)) for load in feed.loads if has_parts(load)),
        read_ground(cards, frequency, segments.is_nec5, notes),
        frequency,
        title=comments[0] if comments else "",
        comments=comments[1:],
        notes=tuple(notes),
        is_ours=is_ours,
    )
