"""Why the model's own program may give another impedance for the very same wires."""

import math
from collections import defaultdict
from itertools import combinations

import numpy as np

from monoreport.design.free_wire import Point, as_point
from monoreport.findings import Finding, caution, note, subjects
from monoreport.imports.model import Deck, Wire
from monoreport.imports.runs import strays
from monoreport.physics.arrays import Reals, norm
from monoreport.text import Quantity, _

_SLENDER = 500
"""Height over radius. A gap e times as wide has about 4ε₀·radius less capacitance: near 1 % of such a mast's own."""
_BESIDE = 0.05
"""The share of the height within which a wire's end is at the feed."""
_STEP = 1.05
"""The ratio of two radii from which their joint counts as a step."""
_COARSE = 1 / 10
"""Wavelengths. NEC-2's manual asks for shorter segments."""
_CLOSE = 3
"""Mean diameters between two axes. Any nearer, thin wires give a line's impedance over 2 % too high."""
_PARALLEL = 0.99
_NARROW = math.radians(7)
LARGE_LOAD = 300.0
"""Ohms of reactance. The width of a load's gap changes its effect by a few per cent, which is then some 10 Ω."""


def _feed_gap(deck: Deck) -> list[Finding]:
    levels = [z for wire in deck.wires for _x, _y, z in (wire.start, wire.end)]
    height, feed = min(max(levels) - min(levels), deck.wavelength / 4), deck.point(deck.source.place)
    beside = (w for w in deck.wires if min(math.dist(feed, w.start), math.dist(feed, w.end)) < _BESIDE * height)
    radius = max(wire.radius for wire in (deck.wires[deck.source.place.wire], *beside))
    if radius * _SLENDER < height:
        return []
    text = _(
        "The conductor at the feed is {diameter} thick, so its impedance depends on the width of the feed's gap. "
        "NEC and MININEC take a segment for the gap, so their figure will differ, most where the impedance is high.",
        diameter=Quantity(2 * radius, "m", 3),
    )
    return [note("model-feed-gap", subjects.MODEL, text)]


def _load_gap(deck: Deck) -> list[Finding]:
    feed = deck.point(deck.source.place)
    for load in deck.loads:
        if abs(load.impedance(deck.frequency).imag) > LARGE_LOAD and math.dist(deck.point(load.place), feed) > 1e-9:
            text = _(
                "The load of line {line} has a large reactance, so its effect depends on the width of its gap. "
                "NEC and MININEC take a segment for the gap, so their reactance may differ.",
                line=load.place.line,
            )
            return [note("model-load-gap", subjects.MODEL, text)]
    return []


def _radius_step(deck: Deck) -> list[Finding]:
    """The greatest between two wires that meet end to end."""
    meeting = defaultdict[Point, dict[float, Wire]](dict)
    for wire in deck.wires:
        for x, y, z in (wire.start, wire.end):
            meeting[round(x, 4), round(y, 4), round(z, 4)].setdefault(wire.radius, wire)
    steps = [(here[min(here)], here[max(here)]) for here in meeting.values() if max(here) >= _STEP * min(here)]
    if not steps:
        return []
    thin, thick = max(steps, key=lambda step: step[1].radius / step[0].radius)
    text = _(
        "Wires of unlike thickness meet, such as {thick} and {thin} at line {line}. "
        "NEC-2 is in error at such a step, so its impedance may differ, most in the reactance.",
        thick=Quantity(2 * thick.radius, "m", 3),
        thin=Quantity(2 * thin.radius, "m", 3),
        line=thin.line,
    )
    return [note("model-steps", subjects.MODEL, text)]


def _close_wires(deck: Deck) -> list[Finding]:
    """The first that runs beside another for ten times their spacing."""
    ends = np.array([(wire.start, wire.end) for wire in deck.wires])
    starts, radii = ends[:, 0], np.array([wire.radius for wire in deck.wires])
    lengths = norm(ends[:, 1] - starts)
    headings = (ends[:, 1] - starts) / lengths[:, None]
    for index, wire in enumerate(deck.wires):
        apart, touching = strays(np.array(wire.at(0.5)), starts, ends[:, 1]), radii + wire.radius
        is_beside = (abs(headings @ headings[index]) > _PARALLEL) & (np.minimum(lengths, wire.length) > 10 * apart)
        for other in np.flatnonzero(is_beside & (touching < apart) & (apart < _CLOSE * touching)).tolist():
            text = _(
                "The wires of lines {line} and {other} run {spacing} apart, which is close for their thickness. "
                "Their currents crowd towards each other, which neither this solver nor NEC or MININEC models. Expect to adjust the match.",
                line=wire.line,
                other=deck.wires[other].line,
                spacing=Quantity(float(apart[other]), "m", 2),
            )
            return [caution("model-close-wires", subjects.MODEL, text)]
    return []


def _narrow_angle(deck: Deck) -> list[Finding]:
    """The first between two wires that leave one end, above the soil."""
    leaving = defaultdict[Point, list[tuple[Reals, Wire]]](list)
    for wire in deck.wires:
        for end, other in ((wire.start, wire.end), (wire.end, wire.start)):
            if end[2] > 0 or deck.ground.kind == "free space":
                leaving[as_point(np.round(end, 4))].append((np.subtract(other, end) / wire.length, wire))
    for (heading, wire), (its_heading, beside) in (pair for here in leaving.values() for pair in combinations(here, 2)):
        if math.cos(_NARROW) < heading @ its_heading < 1 - 1e-9:
            text = _(
                "The wires of lines {line} and {other} meet at only {angle}. Programs differ on wires that part so slowly, most of all near a resonance between them.",
                line=wire.line,
                other=beside.line,
                angle=Quantity(math.acos(heading @ its_heading), "rad", 2),
            )
            return [note("model-angles", subjects.MODEL, text)]
    return []


def _coarse_segments(deck: Deck) -> list[Finding]:
    wire = max(deck.wires, key=lambda wire: wire.length / wire.segments)
    length = wire.length / wire.segments
    return [long_segments(wire.line, length)] if length > _COARSE * deck.wavelength else []


def long_segments(line: int, length: float) -> Finding:
    text = _(
        "The model's segments at line {line} are {length} long, which is coarse. "
        "Its own program may give another impedance until they are shorter.",
        line=line,
        length=Quantity(length, "m", 2),
    )
    return note("model-segments", subjects.MODEL, text)


def disagreements(deck: Deck) -> list[Finding]:
    """MININEC has no error at a step, and MMANA's segments are judged as its file is read."""
    of_nec = [*_radius_step(deck), *_coarse_segments(deck)] if deck.format == "NEC" else []
    return [*_feed_gap(deck), *_load_gap(deck), *_close_wires(deck), *_narrow_angle(deck), *of_nec]
