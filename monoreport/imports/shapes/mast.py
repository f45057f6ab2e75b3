"""The radiator: its sections, and the coils in it."""

import math
from collections.abc import Iterator
from itertools import groupby

from monoreport.imports.pen import Keys
from monoreport.imports.runs import Run
from monoreport.imports.shapes.lumped_loads import coil_keys, lumps
from monoreport.imports.sketch import Sketch


def _coils(sketch: Sketch, run: Run, whole: Run) -> Iterator[Keys]:
    """Each keeps clear of a fork and of the radiator's ends, where it would carry another current."""
    clear = min(max(whole.length / 200, 2 * run.make.outer_radius), run.length / 2)
    low, high = (clear if len(sketch.meeting[end]) != 2 or end in whole.ends else 0.0 for end in run.ends)
    for along, load in lumps([run], sketch.deck.frequency):
        at = sketch.pen.length(run.at(min(max(along, low), run.length - high))[2])
        in_last_segment = math.isclose(sketch.deck.wires[load.place.wire].end[2], whole.end[2], rel_tol=1e-6)
        if sketch.deck.is_ours and in_last_segment and len(sketch.meeting[whole.end]) > 1:
            at = "top"
        yield {"at": at} | coil_keys(sketch, load)


def name_mast(sketch: Sketch) -> None:
    mast = sketch.mast
    pen, whole = sketch.pen, Run(mast[0].start, mast[-1].end, mast[0].make, mast[0].line)
    sections = [
        {"length": pen.length(sum(run.length for run in alike)), "diameter": diameter}
        for diameter, alike in groupby(mast, lambda run: pen.diameter(run.make.radius))
    ]
    keys: Keys = {"sections": sections}
    if len(sections) == 1:
        keys = {"height": pen.length(whole.end[2])} | sections[0]
        del keys["length" if whole.is_upright else "height"]
    if whole.start[2]:
        keys["base"] = pen.height(whole.start[2])
    if not whole.is_upright:
        keys |= {"lean": pen.angle(whole.lean, whole.length), "bearing": pen.bearing(whole.bearing, whole.length)}
    sketch.keys["radiator"] = keys | pen.stuff(whole.make)
    sketch.add("coils", (keys for run in mast for keys in _coils(sketch, run, whole)))
    sketch.take(mast)
