"""The model's source: which loads belong to the feed, and whether what it feeds is a vertical."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from monoreport.design.free_wire import Point
from monoreport.imports.disagreement import LARGE_LOAD
from monoreport.imports.junctions import straightened
from monoreport.imports.matching_links import Link, lumped
from monoreport.imports.model import Deck, Refusal, SeriesLoad
from monoreport.imports.notes import Notes
from monoreport.imports.runs import Joints, Mark, Run, in_series_with, joined_to, joints, size, source_among
from monoreport.physics.arrays import norm
from monoreport.text import Quantity, Text, _

_UPRIGHT_SHARE = 0.03
"""The least that an antenna's steep wires rise, beside its size."""
_NEAR = 1 / 160
"""Wavelengths of wire over which the current hardly changes."""
_LINK = 1 / 50
"""Wavelengths of level wire that may lead from the source to the antenna."""
_LONG_SEGMENT = 1 / 100


@dataclass(frozen=True)
class Fed:
    runs: list[Run]
    """Without what has become a part of the feed."""
    loads: list[SeriesLoad]
    """In series with the source."""
    links: list[Link]
    """A matching network, from those loads toward the transmitter."""


def near(deck: Deck, runs: Sequence[Run]) -> float:
    """How far along its wire the source, or a load beside it, may be moved."""
    return min(_NEAR * deck.wavelength, size(runs) / 50)


def half_segment(deck: Deck) -> float:
    """NEC's source fills a segment, so it is at whatever that segment touches."""
    wire = deck.wires[deck.source.place.wire]
    return min(0.505 * wire.length / wire.segments, deck.wavelength / 15) if deck.format == "NEC" else 0.0


def path(runs: Sequence[Run], meeting: Joints) -> Iterator[tuple[float, Run]]:
    """Every run that carries the source's current, drawn from each of its ends, with the distance to that end."""
    run, point = source_among(runs)
    for way in in_series_with(run, meeting):
        distance = -way[0].along(point)
        for each in way:
            yield abs(distance), each
            distance += each.length
            yield distance, each.leaving(each.end)


def _in_series(runs: Sequence[Run]) -> dict[Mark, float]:
    """The marks on the source's path, and how far each is along the wire. A folded wire's far end may be close by."""
    run, point = source_among(runs)
    found = {mark: math.dist(point, mark.point) for mark in run.marks}
    for distance, way in path(runs, joints(runs)):
        for mark in way.marks:
            found[mark] = min(distance + math.dist(way.start, mark.point), found.get(mark, math.inf))
    return found


def _without_feed_loads(deck: Deck, runs: Sequence[Run], notes: Notes) -> tuple[list[Run], list[SeriesLoad]]:
    """Those that carry the source's current, close to it. A coil must be on a short link, or it keeps its place."""
    reach, at_feed = 0.0 if deck.is_ours else near(deck, runs), list[Mark]()
    for mark, distance in _in_series(runs).items():
        if not mark.load:
            continue
        is_on_a_link = deck.wires[mark.load.place.wire].length <= 2 * reach
        if distance < 1e-9:
            at_feed.append(mark)
        elif distance <= reach and (is_on_a_link or mark.load.impedance(deck.frequency).imag <= 0):
            at_feed.append(mark)
            line, moved = mark.load.place.line, Quantity(distance, "m", 2)
            say = notes.caution if abs(mark.load.impedance(deck.frequency).imag) > LARGE_LOAD else notes.note
            say("model-feed", _("The load of line {line} is moved {distance}, to the feed.", line=line, distance=moved))
    twins = {deck.point(place) for place in deck.source.twins}
    return [
        replace(each, marks=tuple(m for m in each.marks if not m.load or (m not in at_feed and m.point not in twins)))
        for each in runs
    ], [mark.load for mark in at_feed if mark.load]


def _without_network(deck: Deck, runs: Sequence[Run], notes: Notes) -> tuple[list[Run], list[Link]]:
    found = lumped(deck, runs, source_among(runs)[0])
    if not found:
        return list(runs), []
    notes.note(
        "model-feed",
        _(
            "The short wires at the source are a matching network. Its loads are under feed.parts, each with the inductance of its wire, so the model's impedance is the one at the transmitter."
        ),
    )
    return straightened(found[0]), found[1][::-1]


def _is_balanced(run: Run, about: Point, whole: Sequence[Run]) -> bool:
    """Whether the antenna is its own image in an upright mirror across the fed wire."""
    if run.is_upright:
        return False
    across = run.heading * [1, 1, 0] / math.sin(run.lean)
    nodes = np.array(list(joints(whole)))
    images = nodes - 2 * np.outer((nodes - about) @ across, across)
    within = min(size(whole) / 50, max(run.length / 4, size(whole) / 1000))
    return all(norm(nodes - image).min() < within for image in images)


def _why_not_a_vertical(deck: Deck, runs: Sequence[Run]) -> Text | None:
    (run, point), meeting = source_among(runs), joints(runs)
    whole = joined_to(run, meeting)
    if all(node[2] for each in whole for node in each.ends):
        bends = [node for node in run.ends if len(meeting[node]) == 2 and math.dist(node, point) < run.length / 4]
        if any(_is_balanced(run, about, whole) for about in (point, *bends)):
            return _("it is fed between two like halves that lie side by side")
        if sum(abs(each.rise) for each in whole if each.is_steep) < _UPRIGHT_SHARE * size(whole):
            return _("its wires are level, or nearly so")
    reach = _LINK * deck.wavelength + half_segment(deck)
    beside = [each for distance, each in path(runs, meeting) if distance < reach]
    if not run.is_steep and not any(each.upward.can_be_a_radiator or len(meeting[each.start]) > 2 for each in beside):
        return _("the source is on a level wire, far from any that rises")
    return None


def not_a_vertical(deck: Deck, why: Text) -> Refusal:
    fix = _("import an antenna that is fed on a wire that rises, against the ground or a counterpoise")
    return Refusal(
        deck.source.place.line, "source", _("this is not a vertical antenna: {why}", why=why), fix, "not-modelled"
    )


def fed(deck: Deck, given: Sequence[Run], notes: Notes) -> Fed:
    place = deck.source.place
    if not any(run.has_the_source for run in given):
        fix = _("put the source on the radiator")
        raise Refusal(place.line, "source", _("the fed wire has no length"), fix, "bad-value")
    if source_among(given)[1][2] < 0:
        fix = _("put it on the radiator's lowest segment")
        raise Refusal(place.line, "source", _("the source is under the soil"), fix, "does-not-fit")
    runs, links = _without_network(deck, given, notes)
    runs, loads = _without_feed_loads(deck, runs, notes)
    if why := _why_not_a_vertical(deck, runs):
        raise not_a_vertical(deck, why)
    if 2 * half_segment(deck) > _LONG_SEGMENT * deck.wavelength:
        text = _(
            "The model's source fills a segment of {length}. The feed here is a narrow gap, so NEC's impedance may differ until its segments are shorter.",
            length=Quantity(deck.wires[place.wire].length / deck.wires[place.wire].segments, "m", 2),
        )
        notes.note("model-feed", text)
    return Fed(runs, loads, links)
