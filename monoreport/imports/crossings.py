"""Wires that touch with no joint. NEC and MININEC pass no current there, and a design would, so they are moved clear."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from monoreport.design.free_wire import Point, as_point
from monoreport.design.geometry import distances
from monoreport.imports.notes import Notes
from monoreport.imports.runs import Run, crossing, joints, without
from monoreport.physics.arrays import norm
from monoreport.text import Quantity, _

_MOST = 50
_LEAST_GAP = 1.5e-3
"""A design joins points that are within a millimetre."""


def _touching(runs: Sequence[Run]) -> Iterator[tuple[Run, Run]]:
    ends, radii = np.array([run.ends for run in runs]), np.array([run.make.outer_radius for run in runs])
    for index, run in enumerate(runs[1:], start=1):
        apart = distances(ends[index : index + 1], ends[:index])[0]
        for near in np.flatnonzero(apart <= radii[:index] + radii[index]).tolist():
            if not set(run.ends) & set(runs[near].ends) and max(run.start[2], run.end[2]) > 0:
                yield runs[near], run


def _cleared(run: Run, other: Run, free_ends: set[Point]) -> tuple[list[Run], float] | None:
    """The run with its free end drawn back, or bent round the other; and by how much."""
    reach = run.make.outer_radius + other.make.outer_radius
    gap = max(1.5 * reach, _LEAST_GAP)
    for tip in free_ends.intersection(run.ends):
        back = run.leaving(tip)
        for cut in (gap, 2 * gap, 4 * gap) if other.distance_from(tip) <= reach else ():
            if cut < run.length / 4 and other.distance_from(back.at(cut)) > 0.9 * gap:
                return [replace(back, start=back.at(cut))], cut
    if min(b.distance_from(end) for a, b in ((run, other), (other, run)) for end in a.ends) <= reach:
        return None
    point, aside = crossing(run, other), np.cross(run.heading, other.heading)
    side = 1 if aside @ np.subtract(point, other.start) >= 0 else -1
    return list(run.cut(as_point(point + side * gap * aside / norm(aside)))), gap


def parted(given: Sequence[Run], notes: Notes) -> list[Run]:
    """Of two wires, the less upright gives way."""
    runs = list(given)
    for _round in range(_MOST):
        free_ends = {node for node, here in joints(runs).items() if len(here) == 1 and node[2]}
        pairs = (sorted(pair, key=lambda run: abs(run.heading[2])) for pair in _touching(runs))
        ways = ((a, b, _cleared(a, b, free_ends)) for pair in pairs for a, b in (pair, pair[::-1]))
        for run, other, cleared in ways:
            if cleared:
                runs = [*without(runs, [run]), *cleared[0]]
                text = _(
                    "The wire of line {line} touches that of line {other}, where the model has no joint. It is moved {distance} clear. If they should be joined, end both wires there.",
                    line=run.line,
                    other=other.line,
                    distance=Quantity(cleared[1], "m", 2),
                )
                notes.caution("model-joints", text)
                break
        else:
            break
    return runs
