"""A file's wires as straight runs that share their ends, and the ways of walking along them."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from monoreport.design import limits
from monoreport.design.free_wire import Point, as_point
from monoreport.imports.model import SeriesLoad
from monoreport.physics.arrays import Reals, dot, norm
from monoreport.physics.materials import Jacket

STRAIGHT = 7e-4
"""How far a point may stray from a straight line, as a share of the line's length. Files round their figures."""
_STEEP = math.radians(60)


class Make(NamedTuple):
    """What a run is made of."""

    radius: float
    conductivity: float
    permeability: float
    jacket: Jacket | None

    @property
    def outer_radius(self) -> float:
        return self.radius + (self.jacket.thickness if self.jacket else 0.0)


@dataclass(frozen=True)
class Mark:
    """A load on a run or, with no load, a source."""

    point: Point
    load: SeriesLoad | None = None
    is_twin: bool = False

    @property
    def is_the_source(self) -> bool:
        return not self.load and not self.is_twin


@dataclass(frozen=True)
class Run:
    start: Point
    end: Point
    make: Make
    line: int
    marks: tuple[Mark, ...] = ()

    @property
    def ends(self) -> tuple[Point, Point]:
        return self.start, self.end

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def heading(self) -> Reals:
        return np.subtract(self.end, self.start) / self.length

    @property
    def rise(self) -> float:
        return self.end[2] - self.start[2]

    @property
    def lean(self) -> float:
        """From straight up."""
        return math.atan2(math.dist(self.start[:2], self.end[:2]), self.rise)

    @property
    def is_upright(self) -> bool:
        return math.sin(self.lean) < STRAIGHT

    @property
    def is_steep(self) -> bool:
        return math.sin(self.lean) < math.sin(_STEEP)

    @property
    def can_be_a_radiator(self) -> bool:
        """Whether it rises from its start, above the soil."""
        return self.lean < math.radians(limits.LEAN) and self.start[2] >= 0

    @property
    def has_the_source(self) -> bool:
        return any(mark.is_the_source for mark in self.marks)

    @property
    def bearing(self) -> float:
        """Clockwise from x, seen from above."""
        return round(math.atan2(self.start[1] - self.end[1], self.end[0] - self.start[0]), 6) % math.tau

    def at(self, along: float) -> Point:
        return as_point(self.start + along * self.heading)

    def along(self, point: Point) -> float:
        return float(np.subtract(point, self.start) @ self.heading)

    def distance_from(self, point: Point) -> float:
        return float(strays(np.array(point), np.array(self.start), np.array(self.end)))

    @property
    def upward(self) -> "Run":
        """The same run, drawn from its lower end."""
        return self if self.rise >= 0 else self.leaving(self.end)

    def leaving(self, node: Point) -> "Run":
        """The same run, drawn from this end."""
        return self if self.start == node else replace(self, start=self.end, end=self.start)

    def cut(self, point: Point) -> tuple["Run", "Run"]:
        before = tuple(mark for mark in self.marks if self.along(mark.point) < self.along(point))
        after = tuple(mark for mark in self.marks if mark not in before)
        return replace(self, end=point, marks=before), replace(self, start=point, marks=after)

    def between(self, low: float, high: float) -> "Run":
        """Its part between these distances along it."""
        part = self.cut(self.at(high))[0] if high < self.length * (1 - 1e-9) else self
        return part.cut(self.at(low))[1] if low > 0 else part


Chain = list[Run]
"""Runs that follow one another, each drawn from the end of the one before."""
Joints = dict[Point, list[Run]]


def joints(runs: Iterable[Run]) -> Joints:
    """The runs that meet at each end, drawn away from it."""
    found: Joints = defaultdict(list)
    for run in runs:
        for node in run.ends:
            found[node].append(run.leaving(node))
    return found


def without(runs: Iterable[Run], taken: Iterable[Run]) -> list[Run]:
    gone = {frozenset(run.ends) for run in taken}
    return [run for run in runs if frozenset(run.ends) not in gone]


def follow(first: Run, meeting: Joints, stops: Collection[Point] = ()) -> Chain:
    """From this run to the next fork, free end or stop."""
    chain = [first]
    while len(here := meeting[chain[-1].end]) == 2 and chain[-1].end not in stops and chain[-1].end != first.start:
        chain.append(next(run for run in here if run.end != chain[-1].start))
    return chain


def in_series_with(run: Run, meeting: Joints) -> tuple[Chain, Chain]:
    """What carries its current, each way from it and with it: as far as a fork, a free end or the ground."""
    grounded = {node for node in meeting if not node[2]}
    return follow(run, meeting, grounded), follow(run.leaving(run.end), meeting, grounded)


def in_line(first: Run, meeting: Joints) -> Chain:
    """This run, and those that go straight on from it through any forks."""
    chain = [first]
    while onward := [run for run in meeting[chain[-1].end] if norm(run.heading - first.heading) < 4 * STRAIGHT]:
        chain.append(onward[0])
    return chain


def branch(first: Run, meeting: Joints) -> list[Run]:
    """All that is reached through this run without passing its start again."""
    found, seen, waiting = {frozenset(first.ends): first}, {first.start}, [first.end]
    while waiting:
        if (node := waiting.pop()) not in seen:
            seen.add(node)
            for run in meeting[node]:
                found.setdefault(frozenset(run.ends), run)
                waiting.append(run.end)
    return list(found.values())


def joined_to(run: Run, meeting: Joints) -> list[Run]:
    """All that a current can reach from it by wire, and itself."""
    one_way = branch(run, meeting)
    return [*one_way, *without(branch(run.leaving(run.end), meeting), one_way)]


def source_among(runs: Iterable[Run]) -> tuple[Run, Point]:
    """The fed run, and the source's place on it."""
    return next((run, mark.point) for run in runs for mark in run.marks if mark.is_the_source)


def free_chains(hub: Point, among: Sequence[Run], meeting: Joints) -> list[Chain]:
    """The chains of one make that leave the hub by one of these runs, and end free."""
    chains = (follow(run, meeting) for run in joints(among)[hub])
    return [
        chain
        for chain in chains
        if len(meeting[chain[-1].end]) == 1 and chain[-1].end[2] != 0 and len({run.make for run in chain}) == 1
    ]


def loads_along(chain: Chain) -> list[tuple[float, SeriesLoad]]:
    """Each load, with how far along the chain it is."""
    found, before = list[tuple[float, SeriesLoad]](), 0.0
    for run in chain:
        found += [(before + run.along(mark.point), mark.load) for mark in run.marks if mark.load]
        before += run.length
    return sorted(found, key=lambda each: each[0])


def nearest(points: Reals, start: Reals, end: Reals) -> Reals:
    """The nearest places on the stretch between `start` and `end`. The arrays broadcast."""
    span = end - start
    share = np.clip(dot(points - start, span) / np.maximum(dot(span, span), 1e-300), 0, 1)
    return np.asarray(start + share[..., None] * span)


def strays(points: Reals, start: Reals, end: Reals) -> Reals:
    """How far points are from that stretch."""
    return norm(points - nearest(points, start, end))


def crossing(a: Run, b: Run) -> Point:
    """The point of `a` that is nearest to the line of `b`."""
    along = np.linalg.lstsq(np.stack([a.heading, -b.heading], axis=1), np.subtract(b.start, a.start), rcond=None)[0]
    return a.at(float(np.clip(along[0], 0, a.length)))


def size(runs: Sequence[Run]) -> float:
    """The diagonal of the box that holds them."""
    return float(norm(np.ptp(np.array([run.ends for run in runs]).reshape(-1, 3), axis=0)))


def moved(runs: Iterable[Run], by: Point, turn: float = 0.0) -> list[Run]:
    """Shifted, and then turned to the left about the z axis."""
    cos, sin = math.cos(turn), math.sin(turn)

    def place(point: Point) -> Point:
        x, y, z = (a + b for a, b in zip(point, by, strict=True))
        return x * cos - y * sin, x * sin + y * cos, z

    return [
        replace(
            run,
            start=place(run.start),
            end=place(run.end),
            marks=tuple(replace(mark, point=place(mark.point)) for mark in run.marks),
        )
        for run in runs
    ]
