"""A design's wires as a builder measures them: straight runs, in sets of copies."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from monoreport.design.as_cut import as_cut
from monoreport.design.geometry import point_on_radiator
from monoreport.design.setup import Setup
from monoreport.design.topload import Hat
from monoreport.design.wires import Gap, Wire
from monoreport.physics.arrays import Reals, norm

_FITTINGS = ("radiator", "lead", "link", "rod", "strap", "shunt", "bar", "support", "beam", "screen", "vehicle")
"""Parts that have labels of their own, or need none. Every other part is dimensioned run by run."""
_DOT = 0.05
"""An antenna that spreads less than this share of its height needs no plan."""
_MOST_UNMARKED = 2
_MOST_RUNS = 12
"""Of the further wires. More are not dimensioned, and the table of the design has their points."""
_MOST_SETS = 16
"""Of one part. Beyond that, only the longest are dimensioned."""


def ends(wires: Iterable[Wire]) -> Reals:
    """Shape (wires, 2, 3)."""
    return np.array([[wire.start, wire.end] for wire in wires]).reshape(-1, 2, 3)


def bearing_of(vector: Reals) -> float:
    """Clockwise from the x axis."""
    return round(math.atan2(-vector[1], vector[0]), 9) % math.tau


def reach(wire: Wire) -> float:
    """Its length as seen from above."""
    return math.dist(wire.start[:2], wire.end[:2])


def furthest(wires: Iterable[Wire]) -> float:
    """From the feed, as seen from above."""
    return float(norm(ends(wires)[..., :2]).max())


def spreads(setup: Setup, wires: Iterable[Wire]) -> bool:
    """Whether they would be more than a dot on a plan."""
    return furthest(wires) > _DOT * setup.height


def _continues(first: Wire, second: Wire) -> bool:
    is_joined = math.dist(first.end, second.start) < 1e-9
    is_straight = math.isclose(math.dist(first.start, second.end), first.length + second.length, rel_tol=1e-9)
    return is_joined and is_straight and (first.part, first.number) == (second.part, second.number)


def _straight_runs(wires: Iterable[Wire]) -> list[Wire]:
    runs: list[Wire] = []
    for wire in wires:
        # The legs of an arm were given one by one, and stay so.
        if runs and wire.part != "arm" and _continues(runs[-1], wire):
            runs[-1] = replace(runs[-1], end=wire.end)
        else:
            runs.append(wire)
    return runs


def _whole_sides(rim: list[Wire]) -> list[Wire]:
    """An even rim comes in halves, each from a tip to the middle of a side."""
    halves: dict[tuple[float, ...], list[Wire]] = defaultdict(list)
    for wire in rim:
        halves[tuple(np.round(wire.end, 6))].append(wire)
    return [replace(pair[0], end=pair[1].start) if len(pair) == 2 else pair[0] for pair in halves.values()]


def _copies(runs: Iterable[Wire]) -> list[list[Wire]]:
    parts: dict[str, dict[tuple[float, ...], list[Wire]]] = defaultdict(lambda: defaultdict(list))
    for run in runs:
        sizes: tuple[float, ...] = (run.length, run.start[2], run.end[2], run.radius, run.along[0], run.whole)
        sizes += (run.number,) if run.part == "wire" else ()
        parts[run.part][tuple(np.round(sizes, 6))].append(run)
    longest_first = (sorted(sets.values(), key=lambda copies: -copies[0].length) for sets in parts.values())
    return [copies for sets in longest_first for copies in sets[:_MOST_SETS]]


def _point_in(gap: Gap, wires: Sequence[Wire]) -> tuple[Reals, Wire]:
    return gap.point_among(wires), gap.wire_among(wires)


def _marks(sets: list[list[Wire]]) -> dict[Wire, str]:
    keyed = [copies for copies in sets if not copies[0].is_earth and copies[0].part != "rim"]
    if len(keyed) <= _MOST_UNMARKED:
        return {}
    keyed.sort(key=lambda copies: (copies[0].part, copies[0].number, copies[0].along))
    letters = (chr(ord("A") + index) if index < 26 else str(index + 1) for index in range(len(keyed)))
    return {run: letter for copies, letter in zip(keyed, letters, strict=True) for run in copies}


@dataclass(frozen=True, eq=False)
class Members:
    wires: list[Wire]
    """All that is drawn, but for a solid hat."""
    hat: Hat | None
    hub: Reals
    """Where the top load is fixed."""
    sets: list[list[Wire]]
    """The runs to dimension, each with its copies. A bundle counts as its centre line."""
    marks: dict[Wire, str]
    """Where the runs in the air are too many to describe in place, each set's letter in the plan's key."""
    feed: Reals
    coils: list[list[tuple[Reals, Wire]]]
    """For each, the middle of every copy and the wire that it is in."""
    loads: list[tuple[Reals, Wire]]

    @property
    def in_air(self) -> list[Wire]:
        return [wire for wire in self.wires if not wire.is_earth]

    def before(self, run: Wire) -> Wire | None:
        """The run of the same conductor at whose end this one starts."""
        own = (
            other for copies in self.sets for other in copies if (other.part, other.number) == (run.part, run.number)
        )
        return next((other for other in own if math.dist(other.end, run.start) < 1e-9), None)

    @property
    def supports(self) -> list[Wire]:
        """Each as one run, even if it tapers."""
        return _straight_runs(self.of_part("support"))

    def of_part(self, part: str) -> list[Wire]:
        return [wire for wire in self.wires if wire.part == part]


def has_many_radial_lengths(setup: Setup) -> bool:
    """Whether those in the soil get one label for all, and leave their lengths to the lists."""
    return len({length for each in setup.ground.radials if not each.is_elevated for _bearing, length in each.laid}) > 3


def members(setup: Setup) -> Members:
    hat, arms = setup.hat, setup.arms
    built = as_cut(replace(setup, top_load=arms))
    centre_lines = (as_cut(replace(setup, top_load=arms.without_bundles())) if arms else built).wires
    runs = _straight_runs(wire for wire in centre_lines if wire.part not in (*_FITTINGS, "rim"))
    if sum(run.part == "wire" for run in runs) > _MOST_RUNS:
        runs = [run for run in runs if run.part != "wire"]
    if has_many_radial_lengths(setup):
        runs = [run for run in runs if run.part != "radial" or not run.is_earth]
    rim = _whole_sides([wire for wire in centre_lines if wire.part == "rim"])
    # The rim of a bundle joins its outer wires, so the centre lines do not give its length.
    sets = _copies(runs if arms and arms.bundle else runs + rim)
    return Members(
        wires=list(built.wires),
        hat=hat,
        hub=point_on_radiator(setup, setup.top_place),
        sets=sets,
        marks=_marks(sets) if spreads(setup, built.wires) else {},
        feed=built.fed_at if setup.wire_feed else replace(built.feed, high=built.feed.low).point_among(built.wires),
        coils=[[_point_in(each, centre_lines) for each in built.copies(gap)] for gap in built.coils],
        loads=[_point_in(gap, built.wires) for gap in built.loads],
    )
