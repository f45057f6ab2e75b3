"""Checks a design against the runs that it was made from: the wires, their joints, the loads and the source.

The design's side is what the solver would be given, so no shape's own rules have to be known here. A change that is
meant is made to the runs, with a note, before they come to this check.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from monoreport.design import limits
from monoreport.design.free_wire import Point, as_point
from monoreport.design.setup import Setup
from monoreport.design.wires import Gap, Structure, Wire, structure
from monoreport.imports.model import Refusal, SeriesLoad
from monoreport.imports.runs import Run, in_series_with, size, source_among, strays, without
from monoreport.imports.shapes.lumped_loads import lumps
from monoreport.imports.sketch import Sketch
from monoreport.physics.arrays import Reals, norm
from monoreport.physics.materials import METALS
from monoreport.text import Text, _

_PLACE = 4e-3
"""Of the antenna's size. Files round the ends of wires that are meant to be copies, and a shape makes them alike."""
_VALUE = 6e-3
"""Of a radius, or of a part's value."""
_PARALLEL = 0.95
_COPPER_PARTS = ("shunt", "bar", "rod")
"""A design has no key for their metal."""


def cannot_hold(line: int, key: str, what: Text | str) -> Refusal:
    what = _("a design cannot hold this: {what}", what=what)
    return Refusal(line, key, what, _("change the model there"), "not-modelled")


class _Lines:
    """Straight wires of either side, as arrays."""

    def __init__(self, ends: Sequence[tuple[Point, Point]], radii: Sequence[float], slack: float) -> None:
        self.ends, self.radii = np.array(ends), np.array(radii)
        spans = self.ends[:, 1] - self.ends[:, 0]
        self.headings = spans / norm(spans)[:, None]
        self.slack = np.minimum(norm(spans) / 5, slack)

    def distances(self, points: Reals) -> Reals:
        return strays(points[..., None, :], self.ends[:, 0], self.ends[:, 1])

    def under(self, other: "_Lines", index: int) -> list[int]:
        """Those that lie where the other's wire does, with its radius. There are none unless they cover it."""
        start, end = other.ends[index]
        is_alike = abs(self.radii / other.radii[index] - 1) < _VALUE
        alike = np.flatnonzero(is_alike & (abs(self.headings @ other.headings[index]) > _PARALLEL))
        points = start + np.linspace(0.1, 0.9, 5)[:, None, None] * (end - start)
        apart = strays(points, self.ends[alike, 0], self.ends[alike, 1])
        if not len(alike) or apart.min(axis=1).max() > other.slack[index]:
            return []
        return [int(each) for each in alike[apart.argmin(axis=1)]]

    def joints(self) -> dict[Point, int]:
        """How many wires in the air meet at each free end, fork and contact with the ground."""
        in_the_air = self.ends[self.ends[:, :, 2].max(axis=1) > 0]
        counts = Counter(as_point(end) for end in in_the_air.reshape(-1, 3).round(8))
        return {node: count for node, count in counts.items() if count != 2 or not node[2]}


def _is_of_its_stuff(sketch: Sketch, run: Run, wire: Wire) -> bool:
    is_its_metal = wire.part in _COPPER_PARTS or wire.is_buried or wire.metal == METALS[sketch.pen.metal(run.make)]
    return is_its_metal and (wire.is_buried or math.isclose(wire.outer_radius, run.make.outer_radius, rel_tol=0.02))


def _unlike_joints(model: _Lines, design: _Lines, slack: float) -> Iterator[Point]:
    theirs = design.joints()
    for node, count in model.joints().items():
        near = min(theirs, key=lambda other: math.dist(node, other), default=None)
        if near and math.dist(node, near) <= slack and theirs[near] == count and bool(near[2]) == bool(node[2]):
            del theirs[near]
        else:
            yield node
    yield from theirs


class _Part(NamedTuple):
    """A design's coil or load."""

    gap: Gap
    inductance: float
    capacitance: float
    resistance: float


def _parts(setup: Setup, built: Structure, omega: float) -> Iterator[_Part]:
    """All but the base coil, which belongs to the feed."""
    for coil, own in zip(setup.coils, built.coils, strict=True):
        henries = coil.inductance or 0.0
        for gap in built.copies(own) if coil.place or coil.arm is not None else ():
            yield _Part(gap, henries, coil.capacitance or 0.0, omega * henries / (coil.q or math.inf))
    for load, gap in zip(setup.loads, built.loads, strict=True):
        yield _Part(gap, load.inductance, load.capacitance, load.resistance + omega * load.inductance / load.q)


def _miss(sketch: Sketch, built: Structure, gap: Gap, run: Run, point: Point) -> float:
    """How far a gap of the design is from this point of the model. It must be on the same side of every fork."""
    middle = as_point(gap.point_among(built.wires))
    in_series = [each for way in in_series_with(run, sketch.meeting) for each in way]
    to_series = min(each.distance_from(middle) for each in in_series)
    forks = {node for each in in_series for node in each.ends}
    others = without((each for node in forks for each in sketch.meeting[node]), in_series)
    if any(each.distance_from(middle) < to_series for each in others):
        return math.inf
    return math.dist(middle, point) - 2 * (gap.high - gap.low)


def _is_the_load(part: _Part, load: SeriesLoad, omega: float) -> bool:
    reactance = omega * load.inductance
    loss = min(max(load.resistance, 0.0), limits.RESISTANCE[1]) + reactance / (load.q or math.inf)
    return (
        math.isclose(part.inductance, load.inductance, rel_tol=_VALUE)
        and math.isclose(part.capacitance, load.capacitance, rel_tol=_VALUE)
        and math.isclose(part.resistance, loss, rel_tol=_VALUE, abs_tol=2e-6 * reactance)
    )


def _check_loads(sketch: Sketch, setup: Setup, built: Structure, slack: float) -> None:
    frequency = sketch.deck.frequency
    omega = math.tau * frequency
    parts = list(_parts(setup, built, omega))
    for run in sketch.runs:
        for along, load in lumps([run], frequency):
            if load.resistance <= 0 and not load.inductance and not load.capacitance:
                continue
            apart = [
                _miss(sketch, built, part.gap, run, run.at(along)) if _is_the_load(part, load, omega) else math.inf
                for part in parts
            ]
            if min(apart, default=math.inf) > slack + max(run.length / 50, 4 * run.make.outer_radius):
                raise cannot_hold(load.place.line, "load", _("the load would not keep its place and its value"))
            del parts[apart.index(min(apart))]
    if parts:
        raise cannot_hold(sketch.deck.source.place.line, "load", _("there would be a load that the model lacks"))


def _check_source(sketch: Sketch, built: Structure, slack: float) -> None:
    """Each wire of a shunt has a feed of its own."""
    source, feed = sketch.deck.source, built.feed
    gaps = [replace(feed, number=number) for number in {wire.number for wire in built.wires if feed.is_in(wire)}]
    miss = min(_miss(sketch, built, gap, *source_among(sketch.runs)) for gap in gaps)
    if miss > slack or len(gaps) != 1 + len(source.twins):
        raise cannot_hold(source.place.line, "source", _("the sources are not at the feet of like shunt wires"))


def _check_ground(sketch: Sketch, setup: Setup) -> None:
    """A wire that ends on real soil is another matter, which has its note."""
    ground = sketch.deck.ground
    is_perfect = ground.kind in ("perfect", "mininec") and not ground.screen
    is_over_soil = ground.kind in ("real", "free space") and all(node[2] for node in sketch.meeting)
    if setup.ground.is_solved if is_perfect else is_over_soil and not setup.ground.is_solved:
        raise cannot_hold(ground.line, "ground", _("the ground would not be the model's"))


def _without_screen(setup: Setup) -> Setup:
    """Which the model has no wires for. The radiator's foot had been lifted onto it."""
    radiator = (
        setup.radiator if setup.radiator.base > setup.ground.radials[-1].level else replace(setup.radiator, base=0.0)
    )
    return replace(setup, radiator=radiator, ground=replace(setup.ground, radials=setup.ground.radials[:-1]))


def prove(sketch: Sketch, setup: Setup) -> list[Wire]:
    """Raises `Refusal` at the first difference. Gives the wires that the design adds in the soil, to earth the model's."""
    if sketch.has_screen:
        setup = _without_screen(setup)
    built, slack = structure(setup), _PLACE * size(sketch.runs)
    wires, runs = built.wires, without(sketch.runs, sketch.solid if built.hat else ())
    model = _Lines([run.ends for run in runs], [run.make.radius for run in runs], slack)
    design = _Lines([(as_point(w.start), as_point(w.end)) for w in wires], [w.radius for w in wires], slack)

    def line_at(point: Reals) -> int:
        return runs[int(model.distances(point).argmin())].line

    for index, run in enumerate(runs):
        same = design.under(model, index)
        is_solved_in_part = run.end[2] < 0 and run.length > limits.SOLVED_RADIAL_WAVELENGTHS * sketch.pen.wavelength
        if not is_solved_in_part and not (same and all(_is_of_its_stuff(sketch, run, wires[each]) for each in same)):
            raise cannot_hold(run.line, "wire", _("the wire would not keep its place and its thickness"))
    added = [wire for index, wire in enumerate(wires) if not model.under(design, index)]
    for wire in added:
        if not wire.is_buried:
            raise cannot_hold(line_at(wire.start), "wire", _("there would be a wire here that the model lacks"))
    for node in _unlike_joints(model, design, slack):
        raise cannot_hold(line_at(np.array(node)), "wire", _("the wire would not keep its joints"))
    _check_loads(sketch, setup, built, slack)
    _check_source(sketch, built, slack)
    _check_ground(sketch, setup)
    return added
