"""A feed in one of the further wires, as on a J-pole's tap or under a fan. The radiator then has no gap at its foot."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from monoreport.design.conductor import Wire
from monoreport.design.free_wire import Point, as_point
from monoreport.physics.arrays import Reals

_EARTH = (0.0, 0.0, 0.0)
"""Stands for every point on the ground."""


@dataclass(frozen=True)
class WireFeed:
    wire: int
    """The number of its wire, from 1."""
    place: float
    """How far along that wire from its first point."""
    earth: Point | None = None
    """Where that wire meets the ground beside the feed, if it does. The cable's shield goes to that side.

    Otherwise the shield goes to the side of the first point, and the cable needs a choke.
    """
    is_in_a_loop: bool = False
    """Whether the antenna and the ground lead from one side of it to the other, as on a tap or a gamma rod."""
    is_shorted: bool = False
    """Whether direct current passes round that loop: it has no capacitor."""


def _node(point: Reals) -> Point:
    return as_point(point.round(8)) if point[2] > 0 else _EARTH


def are_joined(first: Reals, last: Reals, wires: Iterable[Wire]) -> bool:
    """Whether the wires and the ground lead from one of these ends to the other."""
    neighbours = defaultdict[Point, set[Point]](set)
    for start, end in ((_node(wire.start), _node(wire.end)) for wire in wires):
        neighbours[start].add(end)
        neighbours[end].add(start)
    reached = [_node(first)]
    for node in reached:
        reached += neighbours[node].difference(reached)
    return _node(last) in reached
