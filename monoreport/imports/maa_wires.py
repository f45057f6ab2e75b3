"""MMANA's wires: its tapers of tubes, and its own segments, whose ends are the pulses that a name such as w2c3 counts.

The rules are those of the published source of MMANA, by Makoto Mori and Nobuyuki Oba.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np

from monoreport.imports import limits
from monoreport.imports.model import Wire

_MOST_STEPS = 250
_SLACK = 0.85
"""A few even segments may be longer than is asked for, by the inverse of this."""


@dataclass(frozen=True)
class Taper:
    from_centre: bool
    """The first tube is then in the middle, and each of the others is on both sides of it."""
    grades_each_tube: bool
    """Whether segments may shorten towards each step, as well as towards the ends of the wire."""
    sizes: Sequence[tuple[float, float]]
    """Lengths and radii. The last runs on to the end of the wire."""

    def tubes(self, wire: Wire) -> list[Wire]:
        lengths, radii = ([size[n] for size in self.sizes] for n in (0, 1))
        reach = wire.length / 2 if self.from_centre else wire.length
        lengths[0] /= 2 if self.from_centre else 1
        steps = [mark / wire.length for mark in accumulate(lengths[:-1]) if mark < reach * (1 - 1e-9)]
        radii = radii[: len(steps) + 1]
        if self.from_centre:
            steps = [*(0.5 - step for step in reversed(steps)), *(0.5 + step for step in steps)]
            radii = [*reversed(radii[1:]), *radii]
        points = [wire.start, *map(wire.at, steps), wire.end]
        return [
            replace(wire, start=start, end=end, radius=radius)
            for (start, end), radius in zip(pairwise(points), radii, strict=True)
        ]


@dataclass(frozen=True)
class Segmentation:
    """MMANA's DM1 and DM2 as lengths, its SC and its EC."""

    shortest: float
    longest: float
    growth: float
    at_end: int

    def runs(self, length: float, at_start: bool, at_end: bool) -> list[tuple[int, float]]:
        """Counts and lengths of segments. They grow from each graded end to an even middle, which is finer if short."""
        ends, longest = [at_start, at_end].count(True), self.longest
        while ends and longest > self.shortest:
            graded = [(self.at_end, self.shortest)]
            while graded[-1][1] * self.growth < longest and len(graded) < _MOST_STEPS:
                graded.append((1, graded[-1][1] * self.growth))
            rest = length - ends * sum(count * size for count, size in graded)
            if (middle := ends * math.floor(rest / longest / ends)) > 0:
                return [*(graded if at_start else ()), (middle, rest / middle), *(reversed(graded) if at_end else ())]
            longest /= 2 if ends == 2 else 1.25
        size = self.shortest if ends else self.longest
        count = 2 * max(math.floor(length / size / 2), 1)
        if count <= 4 and _SLACK * length / count > size:
            count += 2
        return [(count, length / count)]


@dataclass(frozen=True)
class Conductor:
    """A row of the table of wires. An insulator has no tubes."""

    tubes: Sequence[Wire]
    mode: int
    """A number of equal segments in each tube, or 0 for DM2's. With −1 they are graded at both ends, with −2 at the
    beginning, and with −3 at the end."""
    grades_each_tube: bool
    segmentation: Segmentation

    def _runs(self) -> Iterator[tuple[int, float]]:
        at_steps = self.grades_each_tube and self.mode not in (-2, -3)
        for tube in self.tubes:
            if self.mode > 0:
                count = min(self.mode, limits.SEGMENTS)
                yield count, tube.length / count
            else:
                at_start = self.mode not in (0, -3) and (at_steps or tube is self.tubes[0])
                at_end = self.mode not in (0, -2) and (at_steps or tube is self.tubes[-1])
                yield from self.segmentation.runs(tube.length, at_start, at_end)

    @cached_property
    def _marks(self) -> tuple[Sequence[float], Sequence[float]]:
        numbers, distances = np.cumsum([(0, 0), *((count, count * size) for count, size in self._runs())], axis=0).T
        return numbers, distances

    @property
    def length(self) -> float:
        return sum(tube.length for tube in self.tubes)

    @property
    def segments(self) -> float:
        return float(self._marks[0][-1])

    def distance(self, segments: float) -> float:
        """From the beginning to the end of so many segments."""
        return float(np.interp(segments, *self._marks))

    def at(self, distance: float) -> tuple[int, float]:
        """The index of a tube, and a share of it."""
        index = 0
        while distance > self.tubes[index].length and index + 1 < len(self.tubes):
            index, distance = index + 1, distance - self.tubes[index].length
        return index, min(distance / self.tubes[index].length, 1.0)
