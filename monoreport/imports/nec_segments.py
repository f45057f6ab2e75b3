"""Finding the segments that a NEC card names."""

from collections import defaultdict

from monoreport.imports.model import Place, Wire
from monoreport.imports.nec_cards import Card
from monoreport.imports.nec_geometry import Structure
from monoreport.text import Quantity, _


class Segments:
    """Each is known by its place in the whole structure, counted from zero."""

    def __init__(self, structure: Structure, is_nec5: bool) -> None:
        self.sector, self.is_nec5 = structure.sector or structure.segments, is_nec5
        self.wires, self.firsts = list[Wire](), list[int]()
        """For each segment, its wire and the first segment of that wire."""
        self._tagged = defaultdict[int, list[int]](list)
        for tag, wire in structure.wires:
            first = len(self.wires)
            self.wires += [wire] * wire.segments
            self.firsts += [first] * wire.segments
            for key in {0, tag}:  # a tag of zero counts through the whole structure
                self._tagged[key] += range(first, len(self.wires))

    def length(self, segment: int) -> float:
        return self.wires[segment].length / self.wires[segment].segments

    def are_neighbours(self, low: int, high: int) -> bool:
        return high == low + 1 and (self.firsts[high] != high or self.wires[low].end == self.wires[high].start)

    def _is_at_an_end(self, card: Card) -> bool:
        """NEC-5 has its sources and its parts at the ends of segments, and names an end by its number or by a sign."""
        return self.is_nec5 and (card.name == "EX" or (card.name == "LD" and card.whole(0) in (0, 1, 4, 6)))

    def place(self, card: Card, segment: int) -> Place:
        """In NEC-2 it is the middle of the segment, but a source of the kind 5 is at its first end."""
        if self._is_at_an_end(card):
            return Place(segment, card.whole(3) - 1.0 if card.whole(3) in (1, 2) else float(card[2] > 0), card.line)
        return Place(segment, 0.0 if card.name == "EX" and card.whole(0) == 5 else 0.5, card.line)

    def _among(self, card: Card, field: int) -> list[int]:
        tag = card.whole(field)
        if tag not in self._tagged:
            raise card.refusal(
                _("no wire has the tag {number}", number=tag), _("name the tag of a GW card"), "bad-value"
            )
        return self._tagged[tag]

    def _number(self, card: Card, field: int, count: int) -> int:
        if field not in card.percentages:
            return abs(card.whole(field)) if self.is_nec5 else card.whole(field)
        if not 0 <= card[field] <= 100:
            what = _("{value}% is not on the wire", value=Quantity(card[field], digits=6))
            raise card.refusal(what, _("give 0% to 100%"), "does-not-fit")
        return min(int(card[field] / 100 * count) + 1, count)

    def one(self, card: Card, field: int) -> int:
        """The one named by the tag in `field` and the number after it."""
        among = self._among(card, field)
        number = self._number(card, field + 1, len(among))
        if not 1 <= number <= len(among):
            what = _("there is no segment {number} there", number=number)
            raise card.refusal(what, _("name one from 1 to {count}", count=len(among)), "bad-value")
        return among[number - 1]

    def span(self, card: Card) -> list[int]:
        """Those of a load. With no last, it is the first alone. With no first, it is all of a tag's."""
        if self._is_at_an_end(card):
            return [self.one(card, 1)]
        among = self._among(card, 1)
        first, last = (self._number(card, field, len(among)) for field in (2, 3))
        if not first:
            return among[:last] if last > 0 and not card.whole(1) else among
        if last and last < first:
            raise card.refusal(_("the last segment comes before the first"), _("swap them"), "bad-value")
        return [self.one(card, 1), *among[first:last]]
