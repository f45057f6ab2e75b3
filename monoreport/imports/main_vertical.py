"""Which of a model's wires is the radiator, and how it is fed: at its foot, by a shunt, or through another wire."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from monoreport.design import limits
from monoreport.design.free_wire import Point
from monoreport.findings import Finding, note, subjects
from monoreport.imports.model import Deck
from monoreport.imports.pen import Pen
from monoreport.imports.runs import Chain, Joints, Mark, Run, in_line, joined_to, joints, moved, source_among, without
from monoreport.imports.shapes.lumped_loads import is_a_coil, lumps
from monoreport.imports.shapes.shunts import find_shunt
from monoreport.imports.sketch import Layout
from monoreport.imports.source import half_segment, near, path
from monoreport.text import Quantity, _

_NEARLY = 0.75
"""A wire that is fed at its foot is the radiator if it has this share of the tallest one's stature."""
_STUB = 5
"""Radii. No shorter piece is cut from a wire."""


def _stretches(run: Run, pen: Pen, coils: int = 0) -> list[Run]:
    """Its parts that a radiator can hold, when it has so many coils already. They keep clear of the source and of any other load."""
    places = [run.along(source_among([run])[1])] if run.has_the_source else []
    for count, (along, load) in enumerate(lumps([run], pen.frequency), start=coils + 2):  # one is kept for the feed
        if count > limits.COILS or not is_a_coil(load, pen.frequency):
            places.append(along)
    if not places:
        return [run]
    least = _STUB * run.make.outer_radius
    clear = max(run.length / 20, least)
    edges = pairwise([-clear, *sorted(places), run.length + clear])
    return [run.between(low + clear, high - clear) for low, high in edges if high - low > 2 * clear + 2 * least]


def _mast(first: Run, meeting: Joints, pen: Pen) -> Chain:
    """As much of the straight line from this run on as one radiator can hold."""
    chain, room = list[Run](), 0.999 * limits.HEIGHT_WAVELENGTHS * pen.wavelength
    for run in in_line(first, meeting)[: limits.SECTIONS]:
        part = next(iter(_stretches(run, pen, len(lumps(chain, pen.frequency)))), None)
        if not part or part.start != run.start or pen.stuff(run.make) != pen.stuff(first.make):
            break
        chain.append(part.between(0.0, room))
        room -= run.length
        if chain[-1].end != run.end or room < _STUB * run.make.outer_radius:
            break
    return chain


def _stature(mast: Chain, source: Point, wavelength: float) -> float:
    """Its height above the source, less where it leans. What is below counts for little, since it may be only a support."""
    foot, top = mast[0].start[2], mast[-1].end[2]
    level = min(max(source[2], foot), top)
    return (top - level + min(level - foot, wavelength / 4) / 10) * math.cos(mast[0].lean)


def _layout(runs: Sequence[Run], mast: Chain, *notes: Finding) -> Layout:
    """Where the mast starts or ends part of the way along a run, that is cut."""
    for end in {mast[0].start, mast[-1].end} - set(joints(runs)):
        whole = min(runs, key=lambda run: run.distance_from(end))
        runs = [*without(runs, [whole]), *whole.cut(end)]
    shift = (-mast[0].start[0], -mast[0].start[1], 0.0)
    return Layout(moved(runs, shift), moved(mast, shift), notes)


def _foot_beside(deck: Deck, runs: Sequence[Run]) -> tuple[float, Run] | None:
    """The ground, a fork or a bend from which a wire rises, and how far it is from the source. The tallest wire is taken."""
    meeting, reach = joints(runs), max(half_segment(deck), near(deck, runs))

    def is_foot(distance: float, run: Run) -> bool:
        here = meeting[run.start]
        is_corner = len(here) > 2 or (len(here) == 2 and float(here[0].heading @ here[1].heading) > -0.999)
        is_a_step = len(here) == 2 and distance < 1e-9
        return run.can_be_a_radiator and (is_corner or is_a_step or not run.start[2])

    feet = [(distance, run) for distance, run in path(runs, meeting) if distance <= reach and is_foot(distance, run)]
    source = source_among(runs)[1]
    return max(feet, key=lambda foot: _stature(in_line(foot[1], meeting), source, deck.wavelength), default=None)


def _fed_at_a_foot(deck: Deck, given: Sequence[Run]) -> tuple[list[Run], Run, list[Finding]] | None:
    """The runs with no source, the one at whose foot it is to go, and what is to be said of that."""
    runs = [replace(run, marks=tuple(mark for mark in run.marks if not mark.is_the_source)) for run in given]
    if found := _foot_beside(deck, given):
        distance, foot = found
        text = _(
            "The source is moved {distance} along its wire, to the radiator's foot.",
            distance=Quantity(distance, "m", 2),
        )
        is_moved = distance > max(half_segment(deck), 1e-4 * deck.wavelength)
        foot = next(run for run in joints(runs)[foot.start] if run.end == foot.end)
        return runs, foot, [note("model-feed", subjects.MODEL, text)] if is_moved else []
    fed, point = source_among(given)
    run = runs[given.index(fed)].upward
    if not run.is_steep or min(math.dist(point, end) for end in run.ends) < _STUB * run.make.outer_radius:
        return None
    below, above = run.cut(run.at(run.along(point)))
    text = _("The source is part of the way up a wire, so the radiator is what stands above it.")
    return [*without(runs, [run]), below, above], above, [note("model-feed", subjects.MODEL, text)]


def _fed_through_a_wire(runs: Sequence[Run], pen: Pen) -> Layout | None:
    """The tallest mast that is joined to the source. Of like ones, the nearest and the longest."""
    (fed, source), meeting = source_among(runs), joints(runs)
    upward = (run.upward for run in joined_to(fed, meeting) if run.upward.can_be_a_radiator)

    def rank(mast: Chain) -> tuple[float, ...]:
        stature, (x, y, z) = _stature(mast, source, pen.wavelength), mast[0].start
        return float(f"{stature:.3g}"), -round(math.dist((x, y), source[:2]), 3), -z

    masts = (_mast(part, meeting, pen) for run in upward for part in _stretches(run, pen))
    best = max(masts, key=rank, default=None)
    return _layout(runs, best) if best else None


def _fed_by_a_shunt(runs: Sequence[Run], foot: Run, pen: Pen, notes: Sequence[Finding]) -> Iterator[Layout]:
    """A design has its shunt between the arms of its top load, or else at bearing 0, so it is also tried turned."""
    meeting = joints(runs)
    shunt = find_shunt(foot, meeting)
    if not shunt or not (mast := _mast(shunt.mast, meeting, pen)):
        return
    yield (drawn := replace(_layout(runs, mast, *notes), is_shunt_fed=True))
    x, y, _z = source_among(drawn.runs)[1]
    if abs(angle := math.remainder(-math.atan2(y, x), math.tau / len(shunt.loops))) > 1e-3:
        turned = note(
            "model-shape", subjects.MODEL, _("The antenna is turned, so that its shunt wire is at bearing 0.")
        )
        runs, mast = (moved(each, (0.0, 0.0, 0.0), angle) for each in (drawn.runs, drawn.mast))
        yield Layout(list(runs), mast, (*notes, turned), is_shunt_fed=True)


def layouts(deck: Deck, runs: Sequence[Run], pen: Pen) -> Iterator[Layout]:
    """The best first. A later one is for where a design cannot hold those before it."""
    found, source = list[tuple[float, Layout]](), source_among(runs)[1]
    if at_a_foot := _fed_at_a_foot(deck, runs):
        own, foot, notes = at_a_foot
        mast = _mast(foot, joints(own), pen)
        foot = replace(foot, marks=(Mark(foot.start), *foot.marks))
        own = [foot if set(run.ends) == set(foot.ends) else run for run in own]
        yield from _fed_by_a_shunt(own, foot, pen, notes)
        if mast:
            found.append((_stature(mast, source, deck.wavelength) / _NEARLY, _layout(own, mast, *notes)))
    if layout := _fed_through_a_wire(runs, pen):
        found.append((_stature(layout.mast, source, deck.wavelength), layout))
    yield from (layout for _height, layout in sorted(found, key=lambda each: -each[0]))
