"""What no named shape took: masts that stand alone, and then any wire at all."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from monoreport.design import limits
from monoreport.design.free_wire import Point, as_point
from monoreport.design.wires import Wire
from monoreport.imports.pen import Keys, Pen
from monoreport.imports.runs import Chain, Run, follow, joints, nearest
from monoreport.imports.shapes.lumped_loads import load_keys, lumps
from monoreport.imports.sketch import Sketch
from monoreport.physics.arrays import norm
from monoreport.text import _


def name_supports(sketch: Sketch) -> None:
    """Over solved soil a support has a footing, which the model's wire has not."""
    pen, found = sketch.pen, list[Run]()
    for run in sketch.left:
        run = run if run.rise > 0 else run.leaving(run.end)
        is_alone = all(len(sketch.meeting[node]) == 1 for node in run.ends)
        if is_alone and run.is_upright and not run.start[2]:
            found.append(run)
    for run in found[: limits.SUPPORTS]:
        x, y, _z = run.start
        place = {"distance": pen.length(math.hypot(x, y)), "bearing": pen.bearing(math.atan2(-y, x), math.hypot(x, y))}
        sketch.add("supports", [{"height": pen.length(run.length)} | place | pen.wire(run.make, "galvanised steel")])
        sketch.take([run], "supports")


def _chains(sketch: Sketch) -> Iterator[Chain]:
    """Of one wire each, drawn away from the named shapes where they touch one."""
    left, named = sketch.left, {node for run in sketch.taken for node in run.ends}
    meeting, seen = joints(left), set[frozenset[Point]]()
    stops = {node for node, here in meeting.items() if len(here) != 2 or here[0].make != here[1].make or node in named}
    starts = [
        run for node in sorted(stops, key=lambda node: (node not in named, node[2], node)) for run in meeting[node]
    ]
    for first in (*starts, *left):  # what the starts do not reach is a ring
        if frozenset(first.ends) not in seen:
            chain = follow(first, meeting, stops)
            seen.update(frozenset(run.ends) for run in chain)
            yield chain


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
    return keys | ({"loads": loads} if loads else {})


def name_wires(sketch: Sketch, built: Sequence[Wire]) -> list[int]:
    """`built` is what the keys so far describe. Gives each wire's line in the file."""
    for run in sketch.left:
        if run.length < 2.1 * run.make.radius:
            sketch.change([run], [run.no_thicker_than(run.length / 5)])
            sketch.notes.note(
                "model-shape",
                _("The wire of line {line} is no longer than it is thick, and is made thinner.", line=run.line),
            )
    chains, moves = list(_chains(sketch)), _joints_as_built(sketch, built)
    pen = sketch.pen.for_joints(min(run.make.radius for run in sketch.left))
    sketch.add("wires", (_wire(sketch, chain, moves, pen) for chain in chains))
    return [chain[0].line for chain in chains]
