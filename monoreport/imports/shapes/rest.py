"""What no named shape took: masts that stand alone, and then any wire at all."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from monoreport.design import limits
from monoreport.design.free_wire import Point, as_point
from monoreport.design.wires import Wire
from monoreport.imports.pen import Keys, Pen
from monoreport.imports.runs import Chain, Run, branch, follow, joints, nearest, source_among
from monoreport.imports.shapes.lumped_loads import load_keys, lumps
from monoreport.imports.sketch import Sketch
from monoreport.physics.arrays import norm
from monoreport.text import _


def name_supports(sketch: Sketch) -> None:
    """Over solved soil a support has a footing, which the model's wire has not."""
    pen, upright = sketch.pen, (run.upward for run in sketch.left if run.is_upright)
    found = [run for run in upright if not run.start[2] and all(len(sketch.meeting[node]) == 1 for node in run.ends)]
    for run in found[: limits.SUPPORTS]:
        x, y, _z = run.start
        place = {"distance": pen.length(math.hypot(x, y)), "bearing": pen.bearing(math.atan2(-y, x), math.hypot(x, y))}
        sketch.add("supports", [{"height": pen.length(run.length)} | place | pen.wire(run.make, "galvanised steel")])
        sketch.take([run], "supports")


def _chains(sketch: Sketch) -> Iterator[Chain]:
    """Of one wire each, drawn away from the named shapes where they touch one, and toward a free end."""
    left, named = sketch.left, {node for run in sketch.taken for node in run.ends}
    meeting, seen = joints(left), set[frozenset[Point]]()
    stops = {node for node, here in meeting.items() if len(here) != 2 or here[0].make != here[1].make}
    stops |= {node for node in meeting if node in named or not node[2]}
    tips = {node for node in stops if node[2] and len(meeting[node]) == 1}
    in_order = sorted(stops, key=lambda node: (node not in named, node in tips, node[2], node))
    starts = [run for node in in_order for run in meeting[node]]
    for first in (*starts, *left):  # what the starts do not reach is a ring
        if frozenset(first.ends) not in seen:
            chain = follow(first, meeting, stops)
            seen.update(frozenset(run.ends) for run in chain)
            yield _from_the_shield(sketch, chain) if any(run.has_the_source for run in chain) else chain


def _from_the_shield(sketch: Sketch, chain: Chain) -> Chain:
    """A design's fed wire starts on the side of the cable's shield: the earthed one, or that without the radiator, or the lower."""

    def liveness(last: Run) -> tuple[bool, bool, float]:
        nodes = {run.end for run in branch(last, sketch.meeting)}
        return all(z > 0 for _x, _y, z in nodes), sketch.mast[0].start in nodes, last.end[2]

    backward = [run.leaving(run.end) for run in reversed(chain)]
    return backward if liveness(backward[-1]) > liveness(chain[-1]) else chain


def _feed_keys(chain: Chain, pen: Pen) -> Keys:
    length, before = sum(run.length for run in chain), 0.0
    for run in chain:
        if run.has_the_source:
            along = before + run.along(source_among([run])[1])
            shares = (f"{share} %" for share in (0, 50, 100) if abs(along - share / 100 * length) < 10 * pen.error)
            return {"feed": next(shares, pen.length(along))}
        before += run.length
    return {}


def _joints_as_built(sketch: Sketch, built: Sequence[Wire]) -> dict[Point, Point]:
    """The named shapes' figures were rounded, so a wire that joins one must go to where it now is."""
    starts, ends = (np.array([getattr(wire, end) for wire in built]) for end in ("start", "end"))
    corners, moves = np.concatenate([starts, ends]), {}
    for node in {node for run in sketch.taken for node in run.ends} & set(joints(sketch.left)):
        within = min(run.length for run in sketch.meeting[node]) / 50
        for places in (corners, nearest(np.array(node), starts, ends)):
            if (apart := norm(places - node)).min() < within:
                moves[node] = as_point(places[apart.argmin()])
                break
    return moves


def _wire(sketch: Sketch, chain: Chain, moves: dict[Point, Point], pen: Pen) -> Keys:
    nodes = [moves.get(node, node) for node in (chain[0].start, *(run.end for run in chain))]
    keys: Keys = {"points": [[pen.coordinate(value) for value in node] for node in nodes]} | pen.wire(chain[0].make)
    length = sum(run.length for run in chain)
    edge = min(length / 4, max(length / 200, 4 * chain[0].make.outer_radius))
    loads = [
        {"at": pen.length(min(max(along, edge), length - edge))} | parts
        for along, load in lumps(chain, sketch.deck.frequency)
        if (parts := load_keys(sketch, load))
    ]
    return keys | _feed_keys(chain, pen) | ({"loads": loads} if loads else {})


def name_wires(sketch: Sketch, built: Sequence[Wire]) -> list[int]:
    """`built` is what the keys so far describe. Gives each wire's line in the file."""
    for run in sketch.left:
        if run.has_the_source and run.length < 4 * run.make.radius:  # it is shorter than the feed's gap
            radius, text = run.length / 10, _("The fed wire is too stout for its length, and is made thinner.")
        elif run.length < 2.1 * run.make.radius:
            text = _("The wire of line {line} is no longer than it is thick, and is made thinner.", line=run.line)
            radius = run.length / 5
        else:
            continue
        sketch.change([run], [replace(run, make=run.make._replace(radius=radius))])
        sketch.notes.note("model-shape", text)
    chains, moves = list(_chains(sketch)), _joints_as_built(sketch, built)
    pen = sketch.pen.for_joints(min(run.make.radius for run in sketch.left))
    sketch.add("wires", (_wire(sketch, chain, moves, pen) for chain in chains))
    return [chain[0].line for chain in chains]
