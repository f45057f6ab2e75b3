"""NEC's geometry cards, as straight wires in the order in which NEC numbers their segments."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from monoreport.design.free_wire import Point
from monoreport.imports import limits
from monoreport.imports.model import Wire
from monoreport.imports.nec_cards import Card
from monoreport.imports.notes import Notes
from monoreport.text import _

_Map = Callable[[Point], Point]


class Tagged(NamedTuple):
    tag: int
    wire: Wire

    def moved(self, where: _Map, increment: int = 0, scale: float = 1.0) -> "Tagged":
        """A tag of zero stays zero."""
        wire = replace(self.wire, start=where(self.wire.start), end=where(self.wire.end))
        return Tagged(self.tag and self.tag + increment, replace(wire, radius=wire.radius * scale))


def _chain(card: Card, point: Callable[[int], Point], radius: float) -> Iterator[Wire]:
    """One wire for each segment, between the points that are numbered from zero."""
    return (Wire(start, end, radius, card.line) for start, end in pairwise(map(point, range(card.whole(1) + 1))))


def _straight(card: Card) -> Iterable[Wire]:
    if len(card.values) < 8:
        fix = _("give its tag, its segments, both ends and its radius")
        raise card.refusal(_("a wire needs nine fields"), fix, "syntax")
    return [Wire((card[2], card[3], card[4]), (card[5], card[6], card[7]), card[8], card.line, card.whole(1))]


def _tapered(card: Card, wire: Wire) -> list[Wire]:
    """Each segment's length and radius is a fixed multiple of those before it."""
    count, ratio, first, last = wire.segments, card[2] or 1.0, card[3], card[4]
    if min(ratio, first, last) <= 0 or abs(math.log(ratio)) * count > 100:
        fix = _("give a ratio of lengths near 1, and two radii above zero")
        raise card.refusal(_("this taper cannot be drawn"), fix, "bad-value")
    if ratio == 1 and first == last:
        return [replace(wire, radius=first)]
    marks = [0.0, *accumulate(ratio**index for index in range(count))]
    points = [wire.at(mark / marks[-1]) for mark in marks]
    radii = (first * (last / first) ** (index / max(count - 1, 1)) for index in range(count))
    return [Wire(*ends, radius, wire.line) for ends, radius in zip(pairwise(points), radii, strict=True)]


def _arc(card: Card) -> Iterable[Wire]:
    def point(step: int) -> Point:
        angle = math.radians(card[3] + (card[4] - card[3]) * step / card.whole(1))
        return card[2] * math.cos(angle), 0.0, card[2] * math.sin(angle)

    return _chain(card, point, card[5])


def _helix(card: Card) -> Iterable[Wire]:
    pitch, length, a1, b1, a2, b2, radius = (card[index] for index in range(2, 9))
    if not pitch or not length or not 0 < radius < max(abs(a1), abs(a2)):
        fix = _("give its pitch, its length, its x and y radii at each end, and the wire's radius")
        raise card.refusal(_("this is not a helix in NEC-2's form"), fix, "syntax")
    b1, b2 = (b1 or a1,) * 2 if a1 == a2 else (b1, b2 or a2)

    def point(step: int) -> Point:
        share = step / card.whole(1)
        z = abs(length) * share
        x = (a1 + (a2 - a1) * share) * math.cos(math.tau * z / pitch)
        y = (b1 + (b2 - b1) * share) * math.sin(math.tau * z / pitch)
        return (x, y, z) if length > 0 else (y, x, z)

    return _chain(card, point, radius)


def _motion(degrees: Sequence[float], shift: Sequence[float] = (0, 0, 0)) -> _Map:
    """About x, then y, then z, and then along them."""
    (cx, sx), (cy, sy), (cz, sz) = ((math.cos(turn), math.sin(turn)) for turn in map(math.radians, degrees))

    def where(point: Point) -> Point:
        x, y, z = point
        y, z = cx * y - sx * z, sx * y + cx * z
        z, x = cy * z - sy * x, sy * z + cy * x
        x, y = cz * x - sz * y, sz * x + cz * y
        return x + shift[0], y + shift[1], z + shift[2]

    return where


def _stretch(x: float, y: float, z: float) -> _Map:
    return lambda point: (x * point[0], y * point[1], z * point[2])


@dataclass
class Structure:
    wires: list[Tagged] = field(default_factory=list)
    segments: int = 0
    sector: int = 0
    """The segments that a symmetry repeats, or zero where NEC sees none. Any new wire ends a symmetry."""

    def add(self, card: Card, wires: Iterable[Tagged]) -> None:
        self.sector = 0
        for each in wires:
            self.wires.append(each)
            self.segments += each.wire.segments
            card.check_count(_("the wires"), len(self.wires), limits.WIRES)
            card.check_count(_("the segments"), self.segments, limits.SEGMENTS)

    def taper(self, card: Card) -> None:
        tag, whole = self.wires.pop()
        self.segments -= whole.segments
        self.add(card, (Tagged(tag, wire) for wire in _tapered(card, whole)))

    def _copy(self, card: Card, chosen: Sequence[Tagged], copies: int, where: _Map, increment: int) -> None:
        """Each copy is made from the one before."""
        for _number in range(copies):
            chosen = [each.moved(where, increment) for each in chosen]
            self.add(card, chosen)

    def _having(self, card: Card, tag: int) -> list[int]:
        """A tag of zero stands for every wire."""
        found = [index for index, each in enumerate(self.wires) if tag in (each.tag, 0)]
        if not found:
            fix = _("name the tag of the first wire to move, or 0")
            raise card.refusal(_("no wire above has the tag {tag}", tag=tag), fix, "bad-value")
        return found

    def move(self, card: Card) -> None:
        """From one tag on. NEC-4 adds a first segment, a last tag and its last segment; 4nec2 writes 2.005 for 2 to 5."""
        first = int(card[8] + 1e-4)
        start, last = (
            self._having(card, first)[0],
            self._having(card, card.whole(10) or round(1000 * (card[8] - first))),
        )
        chosen = self.wires[start : last[-1] + 1]
        if not chosen or card.whole(9) > 1 or 0 < card.whole(11) < sum(self.wires[at].wire.segments for at in last):
            fix = _("draw the part to move as a wire of its own")
            raise card.refusal(_("only whole wires can be moved"), fix, "not-modelled")
        where = _motion((card[2], card[3], card[4]), (card[5], card[6], card[7]))
        if card.whole(1) > 0:
            self._copy(card, chosen, card.whole(1), where, card.whole(0))
        else:
            self.wires[start : last[-1] + 1] = (each.moved(where, card.whole(0)) for each in chosen)
        if len(chosen) < len(self.wires):
            self.sector = 0

    def rotate(self, card: Card) -> None:
        count, sector = max(card.whole(1), 1), self.segments
        self._copy(card, self.wires, count - 1, _motion((0, 0, 360 / count)), card.whole(0))
        self.sector = sector

    def reflect(self, card: Card) -> None:
        """The digits stand for x, y and z, and are done from the last. The tags' increment doubles each time."""
        increment, sector = card.whole(0), self.segments
        for place, mirror in ((1, _stretch(1, 1, -1)), (10, _stretch(1, -1, 1)), (100, _stretch(-1, 1, 1))):
            if abs(card.whole(1)) // place % 10:
                self._copy(card, self.wires, 1, mirror, increment)
                increment *= 2
        self.sector = sector

    def scale(self, card: Card) -> None:
        """4nec2 and xnec2c take a range of tags."""
        first, last, factor = card.whole(0), card.whole(1), card[2]
        if factor <= 0:
            raise card.refusal(_("the scale is not above zero"), _("write GS 0 0 0.3048 for feet"), "out-of-range")
        for index, each in enumerate(self.wires):
            if not 0 < first <= last or first <= each.tag <= last:
                self.wires[index] = each.moved(_stretch(factor, factor, factor), scale=factor)


_SHAPES = {"GW": _straight, "GA": _arc, "GH": _helix}
_MOVES = {"GM": Structure.move, "GR": Structure.rotate, "GX": Structure.reflect, "GS": Structure.scale}


def draw(cards: Sequence[Card], notes: Notes) -> Structure:
    structure, moves = Structure(), 0
    for before, card in pairwise([Card("CE", 0), *cards]):
        if card.name in _SHAPES:
            wires = _SHAPES[card.name](card) if card.whole(1) > 0 else ()
            structure.add(card, (Tagged(card.whole(0), wire) for wire in wires))
            if not wires:
                text = _("The wire of line {line} has no segments, so it is left out, as in NEC.", line=card.line)
                notes.note("model-cards", text)
        elif card.name == "GC":
            if before.name != "GW":
                raise card.refusal(_("there is no wire to taper"), _("put it straight after its GW card"), "bad-value")
            if before.whole(1) > 0:
                structure.taper(card)
        elif structure.wires:
            moves += 1
            card.check_count(_("the cards that move or copy"), moves, limits.MOVES)
            _MOVES[card.name](structure, card)
    drew = {card.line: card for card in cards}
    for _tag, wire in structure.wires:
        drew[wire.line].check_wire(wire)
    return structure
