"""Finds the wires that are copies of each other round the axis, so that only one of each is meshed.

The copy at bearing φₙ carries Σₘ Iₘ · shares[m, n]. Mode 0 is the mean: it shares the total current evenly, and it
alone flows on into the axis. The other modes sum to zero, and let something lopsided nearby make the copies differ.
"""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from monoreport.design.wires import Wire
from monoreport.physics.arrays import Reals, turned
from monoreport.physics.memo import Memo

_FEW = 8
"""Up to this many radials are cheap to treat with any others of the same count."""
_BYTES_OF_A_WIRE = 1000

_kept = Memo[list["Family"]](4, lambda found: _BYTES_OF_A_WIRE * sum(len(f.wires) * len(f.angles) for f in found))
"""The same wires are meshed again for other bands, soils and densities."""


@dataclass(frozen=True, eq=False)
class Family:
    wires: tuple[Wire, ...]
    """One copy, turned so that it lies along bearing 0."""
    angles: Reals
    """Of each copy, anticlockwise."""
    numbers: tuple[tuple[int, ...], ...]
    """For each copy, the `number` of each of its wires."""
    shares: Reals
    """Shape (modes, copies), with orthogonal rows."""
    is_revolved: bool = False
    """The wires on the axis, which are solid tubes."""

    @cached_property
    def order(self) -> int:
        """Of its symmetry round the axis."""
        count = len(self.angles)
        steps = np.sort((self.angles - self.angles[0] + 1e-9) % math.tau) - 1e-9
        return count if abs(steps - math.tau * np.arange(count) / count).max() < 1e-6 else 1

    @cached_property
    def is_planar(self) -> bool:
        """Whether a copy lies in one upright plane through the axis."""
        return all(abs(wire.start[1]) + abs(wire.end[1]) < 1e-9 * wire.length for wire in self.wires)

    @cached_property
    def tip(self) -> Reals:
        """Its furthest point from the axis, as (distance, height)."""
        ends = (end for wire in self.wires for end in (wire.end, wire.start))
        end = max(ends, key=lambda end: math.hypot(end[0], end[1]))
        return np.array([math.hypot(end[0], end[1]), end[2]])


def node_key(point: Reals, size: float) -> tuple[int, int, int]:
    """Equal for points that are one joint, in a structure of this size. The axis has x = y = 0."""
    x, y, z = point.tolist()
    return _key(x, y, z, size)


@lru_cache(maxsize=4096)
def _key(x: float, y: float, z: float, size: float) -> tuple[int, int, int]:
    return round(x / size * 1e8 + 0.123), round(y / size * 1e8 + 0.123), round(z / size * 1e8 + 0.123)


def _branches(wires: list[Wire], size: float, join_rims: bool) -> list[list[Wire]]:
    """The wires in groups that are joined away from the axis."""
    leader, first_at = list(range(len(wires))), dict[tuple[int, int, int], int]()

    def find(index: int) -> int:
        while leader[index] != index:
            leader[index] = index = leader[leader[index]]
        return index

    for index, wire in enumerate(wires):
        for point in (wire.start,) if wire.part == "rim" and not join_rims else (wire.start, wire.end):
            if (key := node_key(point, size))[:2] != (0, 0):
                leader[find(index)] = find(first_at.setdefault(key, index))
    groups = defaultdict(list)
    for index, wire in enumerate(wires):
        groups[find(index)].append(wire)
    return list(groups.values())


def _turn(wires: tuple[Wire, ...] | list[Wire], angle: float) -> tuple[Wire, ...]:
    ends = turned(np.array([[wire.start, wire.end] for wire in wires]), angle)
    return tuple(replace(wire, start=start, end=end) for wire, (start, end) in zip(wires, ends, strict=True))


def _kind(wire: Wire) -> tuple[object, ...]:
    """What copies have in common beside their shape. An entry of `wires` has its own name and loads, so it is no copy."""
    return wire.radius, wire.metal, wire.jacket, wire.part, wire.number if wire.part == "wire" else None


def _congruent(branches: list[list[Wire]], size: float) -> list[Family]:
    """Branches that a turn about the axis carries into each other, as families with only their mean mode."""
    alike: dict[object, list[tuple[float, list[Wire]]]] = defaultdict(list)
    for branch in branches:
        off_axis = branch[0].start if node_key(branch[0].end, size)[:2] == (0, 0) else branch[0].end
        angle = math.atan2(off_axis[1], off_axis[0])
        cos, sin = math.cos(angle), math.sin(angle)
        points = (point.tolist() for wire in branch for point in (wire.start, wire.end))
        shape = tuple(_key(x * cos + y * sin, y * cos - x * sin, z, 100 * size) for x, y, z in points)
        alike[shape, *map(_kind, branch)].append((angle, branch))
    families = []
    for copies in alike.values():
        first = copies[0][0]
        copies.sort(key=lambda copy: (copy[0] - first + 1e-9) % math.tau)
        numbers = tuple(tuple(wire.number for wire in branch) for _angle, branch in copies)
        angles, mean = np.array([angle for angle, _branch in copies]), np.full((1, len(copies)), 1 / len(copies))
        families.append(Family(_turn(copies[0][1], -first), angles, numbers, mean))
    return families


def _merged(families: list[Family]) -> list[Family]:
    """Evenly spaced families of one count as one, with the ground's apart from the antenna's."""
    groups = defaultdict(list)
    for index, family in enumerate(families):
        count, is_ground = len(family.angles), family.wires[0].part in ("radial", "strap", "screen")
        mergeable = family.order == count and not (is_ground and count > _FEW)
        groups[(count, is_ground) if mergeable else index].append(family)
    return [
        replace(
            first,
            wires=tuple(
                wire for each in (first, *rest) for wire in _turn(each.wires, each.angles[0] - first.angles[0])
            ),
            numbers=tuple(sum(copy, ()) for copy in zip(*(each.numbers for each in (first, *rest)), strict=True)),
        )
        for first, *rest in groups.values()
    ]


def _highest_order(family: Family, other: Family, most: int) -> int:
    """A wire's field on another changes over an angle of about their distance over their reach."""
    if any(wire.part in ("wire", "beam") for wire in other.wires):  # any part of it may be the nearest
        return most
    (own, own_height), (theirs, their_height) = family.tip, other.tip
    return int(min(3 + 2 * min(own, theirs) / max(abs(own_height - their_height), 1e-9), most))


def _even_modes(family: Family, others: list[Family], most: int) -> list[Reals]:
    """Harmonics round the axis, of the orders that the other families' symmetries can drive."""
    count, orders = len(family.angles), set()
    for other in others:
        orders |= {min(m % count, -m % count) for m in range(0, _highest_order(family, other, most) + 1, other.order)}
    orders.discard(0)
    # One flat neighbour has a mirror plane, which many radials share.
    mirrored = (
        len(others) == 1 and others[0].is_planar and others[0].order == len(others[0].angles) and family.is_planar
    )
    if mirrored and count > 2 * most:
        return [np.cos(m * (family.angles - others[0].angles[0])) for m in sorted(orders)]
    angles = family.angles - family.angles[0]
    return [wave(m * angles) for m in sorted(orders) for wave in ((np.cos, np.sin) if 2 * m < count else (np.cos,))]


def _uneven_modes(family: Family, most: int) -> list[Reals]:
    """Cosines across the fan; and the outermost wires by themselves, since they take the most current."""
    count, angles = len(family.angles), family.angles % math.tau
    gaps = np.diff(np.sort(angles), append=angles.min() + math.tau)
    rank = (np.argsort(np.argsort(angles)) - gaps.argmax() - 1) % count
    waves = [np.cos(math.pi * m * (rank + 0.5) / count) for m in range(min(count, most + 1))]
    if count > most + 3:
        waves += [np.where(rank == 0, 1.0, 0.0), np.where(rank == count - 1, 1.0, 0.0)]
    return list(np.linalg.qr(np.array(waves).T)[0].T[1:] * math.sqrt(count))


def families(wires: tuple[Wire, ...], most: int) -> list[Family]:
    """The wires on the axis first, if there are any. `most` bounds the order of the modes."""
    return _kept.get((most, *(wire.key for wire in wires)), lambda: _families(wires, most))


def _families(wires: tuple[Wire, ...], most: int) -> list[Family]:
    size = extent(wires)
    on_axis = [node_key(wire.end, size)[:2] == (0, 0) == node_key(wire.start, size)[:2] for wire in wires]
    axis, rest = ([wire for wire, on in zip(wires, on_axis, strict=True) if on == side] for side in (True, False))
    # Equal arms carry no current across the middle of a rim, so it may be cut there. Unequal ones do.
    found = _congruent(_branches(rest, size, join_rims=False), size)
    rimmed = [family for family in found if any(wire.part == "rim" for wire in family.wires)]
    if any(family.order != len({wire.number for wire in rest if wire.part == "rim"}) for family in rimmed):
        found = _congruent(_branches(rest, size, join_rims=True), size)
    found = _merged(found)
    result = [Family(tuple(axis), np.zeros(1), (tuple(w.number for w in axis),), np.ones((1, 1)), True)] if axis else []
    for family in found:
        count, others = len(family.angles), [other for other in found if other is not family]
        modes = _even_modes(family, others, most) if family.order == count else _uneven_modes(family, most)
        result.append(replace(family, shares=np.array([np.ones(count), *modes]) / count))
    return result


def extent(wires: tuple[Wire, ...]) -> float:
    return float(abs(np.array([(wire.start, wire.end) for wire in wires])).max())
