"""Where the feed, the coils and the loads act on the wires."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from monoreport.design.conductor import Part, Wire
from monoreport.design.load import Load
from monoreport.design.wire_feed import WireFeed
from monoreport.physics.arrays import Reals

SHORTEST_SEGMENT = 2.5
"""In radii. The thin-wire kernel fails on shorter segments, however fine the mesh."""


@dataclass(frozen=True)
class Gap:
    """The stretch of a conductor across which the feed, a coil or a load acts."""

    part: Part
    low: float
    high: float
    number: int | None = None
    """Which conductor of the gap's part it is in; None for every one."""

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2

    def is_in(self, wire: Wire) -> bool:
        """Whether the wire belongs to its conductor."""
        return wire.part == self.part and self.number in (None, wire.number)

    def wire_among(self, wires: Sequence[Wire]) -> Wire:
        """The straight piece that holds its middle."""
        return _nearest(list(filter(self.is_in, wires)), self.middle)

    def point_among(self, wires: Sequence[Wire]) -> Reals:
        """Where its middle is."""
        wire = self.wire_among(wires)
        first, last = wire.along
        return wire.start + (self.middle - first) / (last - first) * (wire.end - wire.start)


def _nearest(pieces: Sequence[Wire], place: float) -> Wire:
    """Of one conductor. At a corner or a joint it is the piece before, unless that is in the soil."""

    def distance(wire: Wire) -> float:
        return round(max(wire.along[0] - place, place - wire.along[1], 0.0) / wire.whole, 7)

    return min(pieces, key=lambda wire: (wire.is_earth, distance(wire), wire.along))


def between_joints(low: float, high: float, place: float, joints: Sequence[float]) -> tuple[float, float]:
    """The stretch for a gap at `place`, moved or narrowed so that no joint is inside. A coil at a joint is below it.

    >>> between_joints(0.0, 0.05, 0.0, [0.02]), between_joints(4.75, 5.25, 5.0, [5.0])
    ((0.0, 0.02), (4.5, 5.0))
    """
    near = 1e-6 * (high - low)
    floor = max((joint for joint in joints if joint < place - near), default=0.0)
    ceiling = min((joint for joint in joints if joint >= place - near), default=math.inf)
    if floor > low:
        return floor, min(floor + high - low, ceiling)
    return (max(ceiling - (high - low), floor), ceiling) if ceiling < high else (low, high)


def _piece(part: Load | WireFeed, wires: Sequence[Wire]) -> Wire:
    return _nearest([wire for wire in wires if (wire.part, wire.number) == ("wire", part.wire)], part.place)


def of_load(load: Load, wires: Sequence[Wire], radiator_length: float) -> Gap:
    """It stays within one straight piece, so a load at a corner or a joint lies just before it."""
    piece = _piece(load, wires)
    first, last = piece.along
    width = min(max(4 * piece.outer_radius, radiator_length / 200), piece.whole / 10, last - first)
    low = min(max(load.place - width / 2, first), last - width)
    return Gap("wire", low, low + width, load.wire)


def of_feed(feed: WireFeed, wires: Sequence[Wire], radiator_length: float) -> Gap:
    """As wide as one at the radiator's foot would be. It leaves no sliver of its piece, so it may take a short link whole."""
    piece = _piece(feed, wires)
    first, last = piece.along
    width = max(4 * piece.outer_radius, min(radiator_length / 200, piece.whole / 4))
    sliver = SHORTEST_SEGMENT * piece.outer_radius
    low = max(min(feed.place - width / 2, last - width), first)
    high = low + width
    return Gap("wire", low if low - first > sliver else first, high if last - high > sliver else last, feed.wire)
