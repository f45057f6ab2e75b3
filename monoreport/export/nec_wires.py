"""A design's wires as NEC-2's segments, cut the way that it wants them."""

import math
from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from monoreport.design.gaps import Gap
from monoreport.design.geometry import point_on_radiator
from monoreport.design.lengths import as_it_acts
from monoreport.design.setup import Setup
from monoreport.design.topload import Hat
from monoreport.design.wires import Wire, between_joints, structure
from monoreport.physics.arrays import Reals, graded, turned
from monoreport.physics.materials import Jacket, Metal

_GROWTH = 0.3
"""How fast segments lengthen away from a source, a load or a joint."""
COLUMNS = 80
"""All that Fortran NEC-2 reads of a card."""
_RESOLVED = 0.003
"""A segment of this share of its coordinates keeps its ends apart in four digits."""
_SPOKES = 24
_MANY = 100
"""Wires. So many are short already, and would make thousands of segments if each were graded."""


def figure(value: float, digits: int) -> str:
    """The shorter of the plain and the exponent form.

    >>> [figure(value, 3) for value in (0.0123456, -0.000123456, 20.0)]
    ['0.0123', '-1.23e-4', '20']
    """
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    return min(f"{value:.{digits}g}", f"{mantissa}e{int(exponent)}", key=len)


@dataclass(frozen=True)
class Segment:
    start: tuple[float, ...]
    end: tuple[float, ...]
    radius: float
    metal: Metal
    jacket: Jacket | None = None

    def card(self, tag: int, digits: int) -> str:
        ends = " ".join(figure(value, digits) for value in (*self.start, *self.end))
        return f"GW {tag} 1 {ends} {figure(self.radius, 4)}"


@dataclass
class Wires:
    """One card for each segment, so that a segment's tag is its number."""

    segments: list[Segment] = field(default_factory=list)
    holding: dict[Gap, list[int]] = field(default_factory=dict)
    """The tags of the segments for each gap that is not in the radiator."""

    def add(self, points: Reals, radius: float, metal: Metal, jacket: Jacket | None = None) -> None:
        nodes = map(tuple, (np.round(points, 9) + 0.0).tolist())
        self.segments += [Segment(start, end, radius, metal, jacket) for start, end in pairwise(nodes)]

    def add_terminal(self) -> int:
        """A short segment clear above the rest, on which a network can end. Gives its tag."""
        first, top = self.segments[0], max(max(each.start[2], each.end[2]) for each in self.segments)
        half = math.dist(first.start, first.end) / 2
        self.add(np.array([[-half, 0, 1.5 * top], [half, 0, 1.5 * top]]), first.radius, first.metal)
        return len(self.segments)

    def cards(self) -> list[str]:
        """Every card has the same number of digits, so that ends which meet are still written alike."""
        for digits in (6, 5, 4):
            cards = [segment.card(tag, digits) for tag, segment in enumerate(self.segments, start=1)]
            if max(map(len, cards)) <= COLUMNS:
                break
        return cards

    @property
    def slenderness(self) -> float:
        return float(min(math.dist(segment.start, segment.end) / segment.radius for segment in self.segments))

    @property
    def busiest_joint(self) -> int:
        """The most wires that meet the end of another."""
        return max(Counter(node for segment in self.segments for node in (segment.start, segment.end)).values()) - 1


def _shortest(setup: Setup, radius: float) -> float:
    return min(max(setup.length / 150, 8 * radius), setup.length / 8, setup.wavelength / 25)


def _radiator(setup: Setup, joints: list[float], wires: Wires) -> list[int]:
    """`joints` are how far along it other wires join it. Gives the segment that holds each coil."""
    radiator, top = setup.radiator, setup.length
    # A source or a load sits in the middle of its segment, so each gets a short one of its own.
    held: list[tuple[float, float]] = []
    for height in sorted({0.0, *(coil.place for coil in setup.coils if not coil.is_in_arms)}):
        size = _shortest(setup, radiator.radius_at(height))
        low = 0.0 if height < size else top - size if height > top - size else height - size / 2
        if held and low < held[-1][1] + size / 2:
            low = held[-1][1]
        if not held or held[-1][1] < height and low + size <= top * (1 + 1e-12):
            held.append(between_joints(low, min(low + size, top), height, joints))
    fine = [(edge, high - low) for low, high in held for edge in (low, high)]
    fine.append((top, _shortest(setup, radiator.top_radius)))
    breaks = {edge for edge, _size in fine[:-1]} | set(joints)
    fine += [(joint, _shortest(setup, radiator.top_radius)) for joint in joints]
    for step in reversed(radiator.tops):
        clear = all(abs(step - edge) > (1e-9 * top if step == top else fine[0][1]) for edge in breaks)
        if clear and not any(low < step < high for low, high in held):
            breaks.add(step)
    tops: list[float] = []
    for low, high in pairwise(sorted(breaks)):
        longest = min(setup.wavelength / 40, max(top / 10, fine[0][1]))
        z = np.array([low, high]) if (low, high) in held else graded(low, high, fine, _GROWTH, longest, round)
        points = np.array([point_on_radiator(setup, along) for along in z])
        wires.add(points, radiator.radius_at((low + high) / 2), radiator.material, radiator.insulation)
        tops += list(z[1:])
    return [min(int(np.searchsorted(tops, coil.place)) + 1, len(tops)) for coil in setup.coils]


def _cut_round(
    places: list[float], length: float, size: float, fine: list[tuple[float, float]], longest: float
) -> Reals:
    """The nodes along a wire, with a segment of this size round each of these places."""
    held: list[tuple[float, float]] = []
    for place in sorted(places):
        floor = held[-1][1] if held else 0.0
        if held and place <= floor:
            continue
        low = floor if place < floor + size else place - size / 2
        high = length if low + size > length - size / 2 else low + size
        held.append((low, high))
    edges = {edge for span in held for edge in span}
    fine = [*fine, *((edge, size) for edge in edges)]
    spans = pairwise(sorted({0.0, length, *edges}))
    parts = ([b] if (a, b) in held else graded(a, b, fine, _GROWTH, longest, round)[1:] for a, b in spans)
    return np.concatenate([[0.0], *parts])


def _others(setup: Setup, others: list[Wire], gaps: list[Gap], feed: Reals, wires: Wires) -> list[int]:
    """Segments that meet are of about one length, as NEC-2 wants. Gives the segment at the foot of each shunt wire."""
    feet: list[int] = []
    crowd = Counter(tuple(np.round(wire.start, 6)) for wire in others)
    for wire in others:
        beside = setup.radiator.top_radius if wire.is_top_load else setup.radiator.sections[0].radius
        joint, together = max(_shortest(setup, beside), 8 * wire.radius), crowd[tuple(np.round(wire.start, 6))]
        if together > 4:  # crowded wires must part within their first segment
            joint = max(joint, 3 * wire.radius * together)
        heading = abs(wire.end - wire.start) / wire.length
        first, last = (_RESOLVED * float(abs(end) @ heading) for end in (wire.start, wire.end))
        fine = [(0.0, max(joint, first)), (wire.length, max(2 * joint, last))]
        longest = min(setup.wavelength / 40, max(wire.whole / 8, joint, first, last))
        if wire.is_free_form and len(others) > _MANY:  # graded only toward the feed
            steps = (joint + _GROWTH * math.dist(end, feed) for end in (wire.start, wire.end))
            fine, longest = list(zip((0.0, wire.length), steps, strict=True)), setup.wavelength / 40
        low, high = wire.along
        own = (gap for gap in gaps if gap.is_in(wire) and low < gap.middle <= high)
        places = {gap: (gap.middle - low) / (high - low) * wire.length for gap in own}
        nodes = _cut_round(list(places.values()), wire.length, max(joint, first, last), fine, longest)
        if wire.is_grid:  # its wires are too thick to be cut
            nodes = nodes[[0, -1]]
        for gap, place in places.items():
            wires.holding.setdefault(gap, []).append(len(wires.segments) + int(np.searchsorted(nodes[:-1], place)))
        share = nodes / wire.length
        if wire.part == "shunt":
            feet.append(len(wires.segments) + 1)
        wires.add(wire.start + share[:, None] * (wire.end - wire.start), wire.radius, wire.metal, wire.jacket)
    return feet


def _hat(setup: Setup, hat: Hat, wires: Wires) -> None:
    """Spokes or meridians, open at their far ends because NEC-2 fails on small loops.

    A disc needs more spokes than may meet at the mast, so each one forks halfway out.
    """
    r, joint = hat.radius, min(_shortest(setup, setup.radiator.top_radius), hat.radius / 4)
    if hat.kind == "disc":
        stem = np.outer(graded(0, r / 2, [(0, joint)], _GROWTH, r / 4, round), [1, 0, 0])
        tips = turned(np.array([r, 0, 0]), np.array([-1, 1]) * math.tau / (4 * _SPOKES))
        lines = [stem, *(np.linspace(stem[-1], tip, 3) for tip in tips)]
    else:
        angle = np.linspace(0, 0.9 * math.pi, 9)
        lines = [r * np.stack([np.sin(angle), 0 * angle, 1 - np.cos(angle)], axis=1)]
    radius = min(setup.radiator.top_radius, r / 100)
    for spoke in range(_SPOKES):
        for line in lines:
            wires.add(turned(line, math.tau * spoke / _SPOKES) + [0, 0, setup.top_height], radius, hat.material)


class Segmented(NamedTuple):
    wires: Wires
    """The wires in the air."""
    coils: list[list[int]]
    """For each coil, the segments that hold it: one, or one in every wire of every arm."""
    loads: list[int]
    fed: list[int]


def segmented(setup: Setup) -> Segmented:
    setup = as_it_acts(setup)
    wires, laid = Wires(), structure(setup, perfect=True)
    in_radiator = _radiator(setup, laid.joints, wires)
    gaps = [gap for gap in dict.fromkeys((laid.feed, *laid.coils, *laid.loads)) if gap.part in ("arm", "wire")]
    shunts = _others(setup, [wire for wire in laid.wires if wire.part != "radiator"], gaps, laid.fed_at, wires)
    fed = shunts or wires.holding.get(laid.feed, [1])
    if laid.hat:
        _hat(setup, laid.hat, wires)
    coils = [wires.holding.get(gap, [segment]) for gap, segment in zip(laid.coils, in_radiator, strict=True)]
    return Segmented(wires, coils, [wires.holding[gap][0] for gap in laid.loads], fed)
