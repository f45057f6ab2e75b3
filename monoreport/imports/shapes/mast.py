"""The radiator: the straight line of wire that rises from the feed, and the coils in it."""

import math
from itertools import groupby

from monoreport.design import limits
from monoreport.imports.pen import Keys
from monoreport.imports.runs import Chain, Run, in_line
from monoreport.imports.shapes.lumped_loads import coil_keys, is_a_coil, lumps
from monoreport.imports.sketch import Sketch
from monoreport.text import _


def find_mast(first: Run, sketch: Sketch) -> Chain:
    """It ends where its metal or its insulation changes, and short of a load that is no coil. A run may be cut there."""
    frequency, chain, length, coils = sketch.deck.frequency, list[Run](), 0.0, 1
    for run in in_line(first, sketch.meeting)[: limits.SECTIONS]:
        if sketch.pen.stuff(run.make) != sketch.pen.stuff(first.make):
            break
        room, before = 0.999 * limits.HEIGHT_WAVELENGTHS * sketch.wavelength - length, 0.0
        for along, load in lumps([run], frequency):
            coils += 1
            if coils > limits.COILS or not is_a_coil(load, frequency):
                room = min(room, max((before + along) / 2, along - run.length / 20))
                break
            before = along
        if room < run.length:
            if room > 20 * run.make.radius or (room > 0 and not chain):
                below, above = run.cut(run.at(room))
                sketch.change([run], [below, above])
                chain.append(below)
            break
        chain.append(run)
        length += run.length
    return chain or [first]


def slender(sketch: Sketch, mast: Chain) -> Chain:
    length = sum(min(run.length, sketch.pen.rounded(run.length)) for run in mast)
    thickest = 0.49 * limits.THICKNESS_PER_HEIGHT * length
    if all(run.make.radius <= thickest for run in mast):
        return mast
    sketch.notes.note("model-shape", _("The fed wire is too stout for its length, and is made thinner."))
    return sketch.change(mast, [run.no_thicker_than(thickest) for run in mast])


def name_mast(sketch: Sketch, mast: Chain) -> None:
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
    for along, load in lumps(mast, sketch.deck.frequency):
        is_on_top = math.isclose(along, whole.length, rel_tol=1e-3)
        at = pen.length(whole.at(0.995 * along if is_on_top else along)[2])
        in_last_segment = math.isclose(sketch.deck.wires[load.place.wire].end[2], whole.end[2], rel_tol=1e-6)
        if sketch.deck.is_ours and in_last_segment and len(sketch.meeting[whole.end]) > 1:
            at = "top"
        sketch.add("coils", [{"at": at} | coil_keys(sketch, load)])
    sketch.take(mast)
