"""The top load: the arms that leave the highest fork of the radiator."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from monoreport.design.free_wire import Point
from monoreport.imports.pen import Keys
from monoreport.imports.runs import Run, branch, follow, joints
from monoreport.imports.shapes.fans import Arm, are_even, by_bearing, kinds
from monoreport.imports.shapes.hats import solid_hat
from monoreport.imports.shapes.lumped_loads import coil_keys, is_a_coil, lumps
from monoreport.imports.sketch import Sketch
from monoreport.read.toploads import THICKEST_LENT

_LOWEST = 0.4
"""Of the radiator's length. Wires that leave it lower are no top load."""
_UMBRELLA = math.radians(10)
"""Ribs fall at least this steeply."""


def _rim(sketch: Sketch, arms: Sequence[Arm]) -> list[Run]:
    """The wire from each tip to the next, if there is one all the way round."""
    if len(arms) < 3 or any(len(arm.legs) > 1 for arm in arms):
        return []
    tips, make = [arm.legs[0].end for arm in arms], arms[0].legs[0].make
    sides = [
        run
        for tip, following in pairwise([*tips, tips[0]])
        for run in sketch.meeting[tip]
        if run.end == following and run.make == make
    ]
    return sides if len(sides) == len(arms) else []


def _arm_coils(sketch: Sketch, arms: Sequence[Arm]) -> list[Keys] | None:
    """None unless every arm has the same loads, and they are coils."""
    frequency = sketch.deck.frequency
    loads = [lumps(arm.legs, frequency) for arm in arms]
    if not all(is_a_coil(load, frequency) for each in loads for _along, load in each):
        return None
    each = [[{"arm": sketch.pen.length(along)} | coil_keys(sketch, load) for along, load in arm] for arm in loads]
    return each[0] if all(coils == each[0] for coils in each) else None


def _shape(sketch: Sketch, arms: Sequence[Arm]) -> Keys:
    pen, first, count = sketch.pen, arms[0], len(arms)
    kind = "inverted-l" if count == 1 else "t" if count == 2 and are_even(arms) else "star"
    if len(kinds(arms)) > 1 or not are_even(arms):
        each = [
            arm.size_keys(pen) | {"bearing": pen.bearing(arm.bearing, arm.length)} | arm.end_keys(pen) for arm in arms
        ]
        return {"type": kind, "arms": each}
    keys = {"type": kind} | ({"wires": count} if kind == "star" else {}) | first.size_keys(pen)
    if kind == "star" and len(first.legs) == 1 and first.rise < -math.sin(_UMBRELLA) * first.length:
        keys |= {"type": "umbrella", "angle": pen.angle(math.pi - first.legs[0].lean, first.length)}
    else:
        keys |= first.end_keys(pen)
    return keys | first.bearing_keys(pen)


def _arms_at(sketch: Sketch, hub: Point, leaving: Sequence[Run]) -> list[Arm]:
    """Those of the commonest wire. What comes back to the radiator, reaches the ground or holds the source is no arm."""
    arms, named = [], {node for run in sketch.taken for node in run.ends} - {hub}
    for run in leaving:
        beyond = branch(run, sketch.meeting)
        is_free = all(each.end[2] > 0 and each.end not in named and not each.has_the_source for each in beyond)
        if is_free and (arm := Arm.along(follow(run, sketch.meeting))) and arm.legs[-1].end != hub:
            arms.append(arm)
    makes = Counter(arm.legs[0].make for arm in arms)
    return by_bearing([arm for arm in arms if arm.legs[0].make == makes.most_common(1)[0][0]])


def name_top(sketch: Sketch) -> None:
    mast = sketch.mast
    pen, left, metal = sketch.pen, joints(sketch.left), sketch.pen.metal(mast[0].make)
    low = mast[0].start[2] + _LOWEST * (mast[-1].end[2] - mast[0].start[2])
    for hub in (run.end for run in reversed(mast) if run.end[2] > low and left[run.end]):
        place = {} if hub == mast[-1].end else {"at": pen.length(hub[2])}
        runs = list({frozenset(e.ends): e for run in left[hub] for e in branch(run, sketch.meeting)}.values())
        if hat := solid_hat(sketch, hub, runs):
            sketch.keys["top_load"] = hat | place | pen.stuff(runs[0].make, metal)
            sketch.take(runs, "top_load")
            sketch.solid = runs
            return
        arms = _arms_at(sketch, hub, left[hub])
        if arms and (coils := _arm_coils(sketch, arms)) is not None:
            rim, wire = _rim(sketch, arms), pen.wire(arms[0].legs[0].make, metal)
            radius = mast[-1].make.radius
            if wire["diameter"] == pen.diameter(radius) and 2 * radius < THICKEST_LENT:
                del wire["diameter"]
            sketch.keys["top_load"] = _shape(sketch, arms) | ({"rim": "true"} if rim else {}) | place | wire
            sketch.add("coils", coils)
            sketch.take([*rim, *(leg for arm in arms for leg in arm.legs)], "top_load")
            return
