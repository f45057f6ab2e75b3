"""A file's wires to runs: ends that meet are made one, straight lines are made whole, and joints are found."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

from monoreport.design.free_wire import Point, as_point
from monoreport.design.geometry import distances
from monoreport.imports.model import Deck, Refusal
from monoreport.imports.notes import Notes
from monoreport.imports.runs import STRAIGHT, Chain, Make, Mark, Run, crossing, follow, joints, strays
from monoreport.physics.arrays import norm
from monoreport.text import _

MOST_RUNS = 1500
_MEETING = 1e-3
"""NEC joins ends that are nearer than this share of a segment."""


def _drawn(deck: Deck) -> list[Run]:
    source, marks = deck.source, defaultdict[int, list[Mark]](list)
    for place in (source.place, *source.twins):
        marks[place.wire].append(Mark(deck.point(place), is_twin=place is not source.place))
    for load in deck.loads:
        marks[load.place.wire].append(Mark(deck.point(load.place), load))
    return [
        Run(w.start, w.end, Make(w.radius, w.conductivity, w.permeability, w.jacket), w.line, tuple(marks[index]))
        for index, w in enumerate(deck.wires)
    ]


def rejoined(runs: Sequence[Run], moves: Mapping[Point, Point]) -> list[Run]:
    """With these ends moved. A run that shrinks to nothing, or repeats another, hands on its marks and goes."""
    kept: dict[frozenset[Point], Run] = {}
    gone = []
    for run in runs:
        run = replace(run, start=moves.get(run.start, run.start), end=moves.get(run.end, run.end))
        if run.start == run.end or kept.setdefault(frozenset(run.ends), run) is not run:
            gone.append(run)
    for run in (run for run in gone if run.marks):
        if heir := next((ends for ends in kept if ends >= set(run.ends)), None):
            kept[heir] = replace(kept[heir], marks=kept[heir].marks + run.marks)
    return list(kept.values())


def _meetings(runs: Sequence[Run], reaches: Sequence[float], has_ground: bool) -> dict[Point, Point]:
    """Each end goes to the first that is within its run's reach, and to the ground if that is."""
    reach: dict[Point, float] = {}
    for run, each in zip(runs, reaches, strict=True):
        for node in run.ends:
            reach[node] = max(reach.get(node, 0.0), each)
    nodes, moves = list(reach), dict[Point, Point]()
    points, within = np.array(nodes), np.array(list(reach.values()))
    for index, node in enumerate(nodes):
        if node not in moves:
            home = (node[0], node[1], 0.0) if has_ground and abs(node[2]) < within[index] else node
            for near in np.flatnonzero(norm(points - points[index]) <= np.minimum(within, within[index])):
                moves.setdefault(nodes[near], home)
    return moves


def _note_repeats(runs: Sequence[Run], moves: Mapping[Point, Point], notes: Notes) -> None:
    seen: dict[frozenset[Point], Run] = {}
    for run in runs:
        ends = frozenset(moves[node] for node in run.ends)
        if len(ends) == 2 and (other := seen.setdefault(ends, run)) is not run:
            if run.marks or other.marks:
                what = _(
                    "it lies on the wire of line {line}, and one of them has a load or the source", line=other.line
                )
                raise Refusal(run.line, "wire", what, _("move it aside, or leave that leg out"), "touching")
            notes.note(
                "model-joints",
                _(
                    "The wire of line {line} repeats that of line {other}, and is left out.",
                    line=run.line,
                    other=other.line,
                ),
            )


def _straight(chain: Chain) -> Iterator[Run]:
    """The fewest runs that stay on the chain, by Douglas and Peucker's method."""
    waiting = [chain]
    while waiting:
        part = waiting.pop()
        start, end = part[0].start, part[-1].end
        off = strays(np.array([run.start for run in part]), np.array(start), np.array(end))
        if len(part) == 1 or off.max() < STRAIGHT * math.dist(start, end):
            yield replace(part[0], end=end, marks=tuple(mark for run in part for mark in run.marks))
        else:
            corner = max(int(off.argmax()), 1)
            waiting += [part[corner:], part[:corner]]


def straightened(runs: Sequence[Run]) -> list[Run]:
    """Runs of one make that follow in a line become one. A point on the ground stays an end."""
    meeting, found, seen = joints(runs), list[Run](), set[frozenset[Point]]()
    stops = {node for node, here in meeting.items() if len(here) != 2 or (not node[2] and any(r.rise for r in here))}
    starts = [run.leaving(node) for run in runs for node in run.ends if node in stops]
    for first in (*starts, *runs):  # what the starts do not reach is a ring
        if frozenset(first.ends) not in seen:
            chain = follow(first, meeting, stops)
            seen.update(frozenset(run.ends) for run in chain)
            for _make, alike in groupby(chain, lambda run: run.make):
                found += _straight(list(alike))
    return found


def _contacts(runs: Sequence[Run], weld: bool) -> Iterator[tuple[Run, Point]]:
    """Each place part of the way along a run at which another meets it."""
    ends = np.array([run.ends for run in runs])
    radii, lengths = np.array([run.make.radius for run in runs]), np.array([run.length for run in runs])
    for index, run in enumerate(runs):
        shorter = np.minimum(lengths, run.length)
        reach = np.minimum(radii + run.make.radius, shorter / 3) if weld else _MEETING * shorter
        for near in np.flatnonzero(distances(ends[index : index + 1], ends)[0] < reach).tolist():
            other = runs[near]
            touching = np.flatnonzero(strays(ends[near], *ends[index]) < reach[near])
            points = [other.ends[end] for end in touching]
            if not weld and not points and strays(ends[index], *ends[near]).min() >= reach[near]:
                points = [crossing(run, other) if index < near else crossing(other, run)]
            yield from ((run, at) for at in points if reach[near] < run.along(at) < run.length - reach[near])


def _forked(runs: Sequence[Run], contacts: Sequence[tuple[Run, Point]]) -> list[Run]:
    cuts, found = defaultdict[Run, set[Point]](set), list[Run]()
    for run, point in contacts:
        cuts[run].add(point)
    for run in runs:
        for point in sorted(cuts[run], key=run.along):
            if run.along(point) > 0:
                before, run = run.cut(point)
                found.append(before)
        found.append(run)
    return found


def _is_a_joint(deck: Deck, run: Run, point: Point) -> bool:
    """Whether the file's own program would join the run here: only if it and another each have the end of a segment."""
    starts, ends = (np.array([getattr(wire, end) for wire in deck.wires]) for end in ("start", "end"))
    lengths, segments = norm(ends - starts), np.array([wire.segments for wire in deck.wires])
    counts = norm(point - starts) / lengths * segments
    has_an_end = (strays(np.array(point), starts, ends) < _MEETING * lengths) & (abs(counts - counts.round()) < 0.01)
    is_along = abs((ends - starts) @ run.heading) > 0.9999 * lengths
    return bool((has_an_end & is_along).any() and (has_an_end & ~is_along).any())


def _through_the_ground(runs: Sequence[Run]) -> list[Run]:
    crossing = (run for run in runs if run.start[2] * run.end[2] < 0)
    return _forked(runs, [(run, as_point([*run.at(-run.start[2] / run.heading[2])[:2], 0])) for run in crossing])


def too_many_runs(runs: Sequence[Run], limit: int) -> Refusal:
    what = _("there are {count} straight runs of wire, and the limit is {limit}", count=len(runs), limit=limit)
    fix = _("leave out what is far from the feed, or use a coarser grid")
    return Refusal(runs[limit].line, "wires", what, fix, "out-of-range")


def joined(deck: Deck, notes: Notes, weld: bool = False) -> list[Run]:
    """With `weld`, an end is also joined to any metal that it touches."""
    has_ground = deck.ground.kind != "free space"
    runs = _drawn(deck)
    moves = _meetings(runs, [_MEETING * wire.length / wire.segments for wire in deck.wires], has_ground)
    _note_repeats(runs, moves, notes)
    runs = straightened(rejoined(runs, moves))
    if len(runs) > MOST_RUNS:
        raise too_many_runs(runs, MOST_RUNS)
    runs = _forked(runs, [contact for contact in _contacts(runs, weld=False) if _is_a_joint(deck, *contact)])
    runs = rejoined(runs, _meetings(runs, [_MEETING * run.length / 10 for run in runs], has_ground))
    if weld:
        runs = _forked(runs, list(_contacts(runs, weld)))
        moves = _meetings(runs, [min(2 * run.make.radius, run.length / 3) for run in runs], has_ground)
        runs = rejoined(runs, moves)
        text = _(
            "Ends of wires that touch other metal are joined to it. The model has no joints there, so its figures may differ."
        )
        notes.caution("model-joints", text)
    return straightened(_through_the_ground(runs) if has_ground else runs)
