"""A structure, cut into straight segments.

Wires on the axis and a solid hat are surfaces of revolution: each segment is the line that sweeps out a band.
The others are thin wires, of which one copy is meshed. An element is one segment in one of its family's modes.
Its current is linear, and so the sum of two halves: one that falls from its start, and one that rises to its end.
"""

import cmath
import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import sha256
from itertools import pairwise

import numpy as np

from monoreport.constants import C0
from monoreport.design.gaps import SHORTEST_SEGMENT
from monoreport.design.topload import Hat
from monoreport.design.wires import Structure, Wire
from monoreport.fullwave import symmetry
from monoreport.fullwave.symmetry import Family, node_key
from monoreport.physics.arrays import Indices, Reals, graded, norm

_GROWTH = 0.7
"""A segment is longer than the shortest by this share of its distance from an end, a joint or a gap."""
_PER_WAVELENGTH = 50
_PER_SOIL_WAVELENGTH = 12
_SEGMENTS, _SEGMENTS_WITH_SOIL, _ELEMENTS = 420, 320, 700
"""A design that asks for more is meshed more coarsely, and its convergence check shows the cost."""
_FREE_FORM, _FREE_FORM_WITH_SOIL = 400, 260
"""Segments for free-form wires, which are thinned by themselves so that the radiator's stay as they are."""
_LEAST_PER_WAVELENGTH = 16
_HEAVY = 220
_HIGHEST_ORDERS = (12, 6, 3, 1)


@dataclass(frozen=True, eq=False)
class Stretch:
    """The segments of one wire, or of a solid hat."""

    wire: Wire
    nodes: Reals
    along: Reals
    """How far along its conductor each node is."""
    is_hat: bool = False


@dataclass(frozen=True, eq=False)
class Piece:
    """The part of a family that is in one medium. Its elements are numbered by mode, and then by segment."""

    family: Family
    is_buried: bool
    stretches: tuple[Stretch, ...]
    first: int

    @cached_property
    def segments(self) -> Reals:
        """Each one's start and span; shape (segments, 2, 3)."""
        starts, ends = (np.concatenate([s.nodes[own] for s in self.stretches]) for own in np.s_[:-1, 1:])
        return np.stack([starts, ends - starts], axis=1)

    @cached_property
    def lengths(self) -> Reals:
        return norm(self.segments[:, 1])

    @cached_property
    def radii(self) -> Reals:
        """Of thin wires. A band's radius is in its place, so it has none."""
        return self.each([0.0 if self.family.is_revolved else s.wire.radius for s in self.stretches])

    @cached_property
    def ends(self) -> Reals:
        """The segments' starts, and their ends; shape (2, segments, 3)."""
        return np.stack([self.segments[:, 0], self.segments[:, 0] + self.segments[:, 1]])

    @cached_property
    def levels(self) -> tuple[float, float]:
        """Its least and greatest distance from the surface."""
        heights = abs(self.ends[..., 2])
        return float(heights.min()), float(heights.max())

    @cached_property
    def is_level(self) -> bool:
        return not self.segments[:, 1, 2].any() and self.levels[0] == self.levels[1]

    @cached_property
    def is_grid(self) -> bool:
        """Whether it holds a grid's wires, off the axis, and has no copy round it."""
        is_alone = len(self.family.angles) == 1 and not self.family.is_revolved
        return is_alone and any(stretch.wire.is_grid for stretch in self.stretches)

    @cached_property
    def profile(self) -> Reals:
        """Points along it, as distance from the axis and height."""
        points = np.concatenate([self.segments[:, 0] + share * self.segments[:, 1] for share in (0.5, 1.0)])
        return np.stack([np.hypot(points[:, 0], points[:, 1]), points[:, 2]])

    @cached_property
    def reach(self) -> float:
        """Its greatest distance from the axis."""
        return float(norm(self.ends[..., :2]).max())

    @cached_property
    def key(self) -> bytes:
        """Equal for pieces that are equal, in whichever mesh they are."""
        arrays = (self.segments, self.radii, self.family.angles, self.family.shares)
        return sha256(
            b"%d %d %d" % (*self.shape, self.family.is_planar) + b"".join(map(np.ndarray.tobytes, arrays))
        ).digest()

    @cached_property
    def shape(self) -> tuple[int, int]:
        return len(self.family.shares), len(self.segments)

    @cached_property
    def elements(self) -> slice:
        return slice(self.first, self.first + math.prod(self.shape))

    def each(self, values: list[float] | list[complex]) -> Reals:
        """One value for each stretch, as one for each segment."""
        return np.repeat(values, [len(stretch.nodes) - 1 for stretch in self.stretches])

    def spans(self) -> Iterator[tuple[Stretch, slice]]:
        """Each stretch with its segments."""
        edges = np.cumsum([0, *(len(stretch.nodes) - 1 for stretch in self.stretches)]).tolist()
        return zip(self.stretches, (slice(*pair) for pair in pairwise(edges)), strict=True)


@dataclass(frozen=True, eq=False)
class Mesh:
    structure: Structure
    pieces: tuple[Piece, ...]
    frequency: float
    """The highest that it is fine enough for."""
    counts: tuple[int, ...]
    """Segments in each stretch."""

    @property
    def size(self) -> int:
        """How many elements."""
        return self.pieces[-1].elements.stop

    @property
    def segments(self) -> int:
        return sum(len(piece.segments) for piece in self.pieces)

    @property
    def is_heavy(self) -> bool:
        """Whether a fill of the soil's part takes seconds, so that as few as can be are made."""
        return self.structure.soil is not None and self.segments > _HEAVY

    @cached_property
    def basis(self) -> tuple[Indices, Reals]:
        """Each unknown is a current into a node by one half and out by another: their numbers and signs, shape (2, unknowns).

        Half h of element e has the number h · elements + e. That is Kirchhoff's law at every joint, and zero at every
        free end. A half stands alone, with a second sign of 0, on perfect ground, and on the axis in a mode that sums to zero.
        """
        size, extent = self.size, symmetry.extent(self.structure.wires)
        pairs, meeting = list[tuple[int, int]](), defaultdict(list)
        for piece in self.pieces:
            for mode in range(piece.shape[0]):
                for stretch, own in piece.spans():
                    first, last = (piece.first + mode * piece.shape[1] + i for i in (own.start, own.stop - 1))
                    pairs += [(size + element, element + 1) for element in range(first, last)]
                    for half, point in ((first, stretch.wire.start), (size + last, stretch.wire.end))[
                        : 1 if stretch.is_hat else 2
                    ]:
                        key = node_key(point, extent)
                        if (key[:2] == (0, 0) and mode) or (key[2] == 0 and self.structure.soil is None):
                            pairs.append((half, half))
                        else:
                            meeting[key if key[:2] == (0, 0) else (id(piece.family), mode, key)].append(half)
        pairs += [(first, other) for first, *others in meeting.values() for other in others]
        halves = np.array(pairs).T
        inward = np.where(halves >= size, 1.0, -1.0)
        return halves, np.stack([inward[0], -inward[1] * (halves[0] != halves[1])])


def _nearest_power_of_two(length: float) -> float:
    return 2.0 ** round(math.log2(length))


@dataclass
class _Mesher:
    structure: Structure
    density: float
    frequency: float
    fixed: tuple[int, ...] | None
    thinning: float = 1.0
    """Of the free-form wires."""
    counts: list[int] = field(default_factory=list)

    @cached_property
    def extent(self) -> float:
        return symmetry.extent(self.structure.wires)

    @cached_property
    def radiator(self) -> list[Wire]:
        return [wire for wire in self.structure.wires if wire.part == "radiator"]

    @cached_property
    def fed_at(self) -> Reals:
        return self.structure.fed_at

    def nodes(
        self,
        low: float,
        high: float,
        fine: list[tuple[float, float]],
        longest: float,
        most: float = 1e9,
        thinning: float = 1.0,
    ) -> Reals:
        def count(cells: float) -> int:
            if thinning > 1:
                cells = max(cells / thinning, (high - low) * self.frequency / C0 * _LEAST_PER_WAVELENGTH)
            wanted = max(1, int(min(math.ceil(cells * self.density - 0.05), most)))
            self.counts.append(
                self.fixed[len(self.counts)] if len(self.counts) < len(self.fixed or ()) and self.fixed else wanted
            )
            return self.counts[-1]

        return graded(low, high, fine, _GROWTH, min(longest, C0 / self.frequency / _PER_WAVELENGTH), count)

    def _gaps(self, wire: Wire) -> list[tuple[float, float]]:
        every = (self.structure.feed, self.structure.grounded_foot, *self.structure.coils, *self.structure.loads)
        gaps = [gap for gap in every if gap and gap.is_in(wire)]
        return [(edge, (gap.high - gap.low) / 3) for gap in gaps for edge in (gap.low, gap.high)]

    def _on_radiator(self, wire: Wire) -> tuple[list[tuple[float, float]], float]:
        """Where segments are to be short, as (place, length); and the longest."""
        length, tip = wire.whole, self.radiator[-1]
        fine = [(each.along[1], max(each.radius, length / 60)) for each in self.radiator]
        fine.append((length, min(max(tip.radius / 2, length / 400), length / 200)))
        if self.structure.feed.part == "wire":  # its foot may be a free end too
            fine.append((0.0, fine[-1][1]))
        return fine, length / 7

    def _soil_step(self) -> float:
        """The longest segment that follows a wave in the soil."""
        assert self.structure.soil
        slowing = abs(cmath.sqrt(self.structure.soil.relative_permittivity(self.frequency)))
        return C0 / self.frequency / slowing / _PER_SOIL_WAVELENGTH

    def _on_free_form(self, wire: Wire, are_free: list[bool]) -> tuple[list[tuple[float, float]], float]:
        """Short at a free end, and less so at a joint. A grid's segments are short only toward the feed."""
        shortest, feed = SHORTEST_SEGMENT * wire.outer_radius * self.density, self.structure.feed
        size = max(wire.whole, min(self.radiator[0].whole, 3 * wire.whole))
        fine, low = [], wire.along[0]
        for place, point, is_free in zip((low, low + wire.length), (wire.start, wire.end), are_free, strict=True):
            step = _nearest_power_of_two(feed.high - feed.low) + _GROWTH * math.dist(point, self.fed_at)
            if not wire.is_grid:
                step = min(step, wire.whole / 200 if is_free else size / 30)
            fine.append((place, max(step, shortest)))
        longest = math.inf if wire.is_grid else size / 5
        if wire.is_earth and self.structure.soil:
            longest = min(longest, max(self._soil_step(), wire.whole / 40))
        return fine, longest

    def _on_others(self, wire: Wire, is_free: bool) -> tuple[list[tuple[float, float]], float]:
        height, (low, _high) = self.radiator[0].whole, wire.along
        feed_gap = self.structure.feed.high - self.structure.feed.low
        if wire.is_earth and wire.part != "lead":  # antennas of about one height then share the blocks of their radials
            height, feed_gap = _nearest_power_of_two(height), _nearest_power_of_two(feed_gap)
        shortest = SHORTEST_SEGMENT * wire.outer_radius * self.density
        joint, tip = max(min(wire.whole, height) / 50, shortest), max(min(wire.whole, 3 * height) / 200, shortest)
        start, longest = joint if not low else 2 * joint, max(wire.whole, wire.length) / 5
        if not wire.is_top_load:  # it begins beside the feed's gap
            start = max(min(start, feed_gap), shortest)
        if wire.part == "lead":
            start = joint = max(feed_gap / 3, shortest)
            longest = max(longest, joint)
        if wire.is_earth and self.structure.soil:
            longest = min(longest, max(self._soil_step(), wire.whole / 40, joint))
            tip *= 2
        end = [] if wire.part == "rim" else [(low + wire.length, tip if is_free else 2 * joint)]
        return [(low, start), *end], longest

    @cached_property
    def tubes(self) -> list[Wire]:
        return [wire for wire in self.structure.wires if not (wire.end[:2].any() or wire.start[:2].any())]

    def _rim_radius(self, height: float) -> float:
        """Of the tube on the axis there."""
        ends = ((wire, point) for wire in self.tubes for point in (wire.start, wire.end))
        return max((wire.radius for wire, point in ends if abs(point[2] - height) < 1e-8 * self.extent), default=0.0)

    def _on_the_rim(self, point: Reals, toward: Reals) -> Reals:
        """A wire that is joined to a tube on the axis leaves from its surface."""
        if node_key(point, self.extent)[:2] != (0, 0):
            return point
        rim, out = self._rim_radius(float(point[2])), math.hypot(toward[0], toward[1])
        shift = rim if out > 1.2 * rim else 0.0
        return point + np.array([toward[0], toward[1], 0.0]) * shift / out

    def stretch(self, wire: Wire, is_revolved: bool, are_free: list[bool]) -> Stretch:
        """`are_free` says of its start and its end whether nothing is joined there."""
        start, end = wire.start, wire.end
        if is_revolved:
            start, end = (np.array([wire.radius, 0.0, point[2]]) for point in (start, end))
        elif wire.part != "radiator":
            start, end = self._on_the_rim(start, end), self._on_the_rim(end, start)
        if wire.part == "radiator":
            fine, longest = self._on_radiator(wire)
        elif wire.is_free_form:
            fine, longest = self._on_free_form(wire, are_free)
        else:
            fine, longest = self._on_others(wire, are_free[1] and wire.part != "lead")
        low, length, gaps = wire.along[0], wire.length, self._gaps(wire)
        breaks = [low]
        for edge, _size in sorted(gaps):
            if min(edge - breaks[-1], low + length - edge) > 1e-5 * wire.whole:
                breaks.append(edge)
        # A bare tube's exact kernel holds on segments of any length.
        shortest = 1e-300 if is_revolved and not wire.jacket else SHORTEST_SEGMENT * wire.outer_radius
        shortest *= length / math.dist(start, end)
        thinning = self.thinning if wire.is_free_form else 1.0
        parts = [
            self.nodes(a, b, fine + gaps, longest, (b - a) / shortest, thinning)[1:]
            for a, b in pairwise([*breaks, low + length])
        ]
        share = (np.concatenate([[low], *parts]) - low) / length
        return Stretch(wire, start + share[:, None] * (end - start), low + share * (wire.along[1] - low))

    def hat(self, hat: Hat) -> Stretch:
        top, r = self.structure.hat_height, hat.radius
        a = min(self._rim_radius(top), r / 1.02)
        if hat.kind == "disc":
            along = rho = self.nodes(a, r, [(a, max(a, r / 60)), (r, min(r - a, top) / 150)], (r - a) / 5)
            z = np.full_like(rho, top)
        else:
            first = math.asin(a / r)
            along = self.nodes(r * first, r * math.pi, [(r * first, max(a, r / 30))], r * math.pi / 20)
            rho, z = r * np.sin(along / r), top + r - r * np.cos(along / r)
            z[0] = top  # the sphere's lowest band closes the gap down to the radiator's rim
        joint = np.array([0.0, 0.0, top])
        return Stretch(
            Wire(joint, joint, a, hat.material, "arm"), np.stack([rho, 0 * rho, z], axis=1), along - along[0], True
        )

    def _is_free(self, wire: Wire, point: Reals, uses: Counter[tuple[int, int, int]]) -> bool:
        """`uses` counts the ends in its own family. On the axis it meets the other families."""
        key = node_key(point, self.extent)
        if wire.is_free_form and (key[2] == 0 or (key[:2] == (0, 0) and self.on_axis[key] > 1)):
            return False
        return uses[key] == 1

    @cached_property
    def on_axis(self) -> Counter[tuple[int, int, int]]:
        """How many wires end at each point of the axis."""
        keys = (node_key(point, self.extent) for wire in self.structure.wires for point in (wire.start, wire.end))
        return Counter(key for key in keys if key[:2] == (0, 0))

    def mesh(self, families: list[Family]) -> Mesh:
        pieces: list[Piece] = []
        for family in families:
            uses = Counter(node_key(point, self.extent) for wire in family.wires for point in (wire.start, wire.end))
            stretches = [
                self.stretch(w, family.is_revolved, [self._is_free(w, end, uses) for end in (w.start, w.end)])
                for w in family.wires
            ]
            if family.is_revolved and self.structure.hat:
                stretches.append(self.hat(self.structure.hat))
            for is_buried in (False, True):
                if own := tuple(stretch for stretch in stretches if stretch.wire.is_buried == is_buried):
                    pieces.append(Piece(family, is_buried, own, pieces[-1].elements.stop if pieces else 0))
        return Mesh(self.structure, tuple(pieces), self.frequency, tuple(self.counts))


def mesh(structure: Structure, frequency: float, density: float = 1.0, counts: tuple[int, ...] | None = None) -> Mesh:
    """Mesh a structure well enough for `frequency`.

    With the `counts` of another mesh, the result changes smoothly with a wire's length.
    """
    for order in _HIGHEST_ORDERS:
        families = symmetry.families(structure.wires, order)
        result = _Mesher(structure, density, frequency, counts).mesh(families)
        free = sum(len(each.nodes) - 1 for p in result.pieces for each in p.stretches if each.wire.is_free_form)
        excess = max((result.segments - free) / ((_SEGMENTS_WITH_SOIL if structure.soil else _SEGMENTS) * density), 1.0)
        thinning = max(free / ((_FREE_FORM_WITH_SOIL if structure.soil else _FREE_FORM) * density), 1.0)
        if max(excess, thinning) > 1 and not counts:
            result = _Mesher(structure, density / excess, frequency, None, max(thinning / excess, 1.0)).mesh(families)
        if result.size <= max(_ELEMENTS * density, result.segments):
            break
    return result
