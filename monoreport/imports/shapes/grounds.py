"""What the feed returns to: the lead under it, radials, a rod and the soil."""

import math
from collections.abc import Sequence
from dataclasses import replace

from monoreport.design import limits
from monoreport.design.free_wire import Point
from monoreport.design.ground import GRASS
from monoreport.imports.model import Screen
from monoreport.imports.pen import Keys, soil
from monoreport.imports.runs import Chain, Run, follow, free_chains, in_line, joined_to, joints
from monoreport.imports.shapes.fans import Arm, are_even, kinds, sector
from monoreport.imports.sketch import Sketch
from monoreport.text import _

_THINNEST = 2e-5
_SHORT = 1 / 200
"""Wavelengths of lead over which its thickness hardly matters."""


def _set(sketch: Sketch, arms: Sequence[Arm], direction: Keys) -> Keys:
    pen, first = sketch.pen, arms[0]
    level, make = first.legs[0].start[2], first.legs[0].make
    keys = {"count": len(arms)} | first.size_keys(pen)
    if level < 0:
        keys["depth"] = pen.height(-level)
    elif math.isclose(level, make.outer_radius + GRASS, rel_tol=0.01):
        keys["height"] = "0"
    else:
        keys |= {"height": pen.height(level)} | first.end_keys(pen)
    return keys | direction | pen.wire(make)


def _sets(sketch: Sketch, alike: Sequence[Arm]) -> list[Keys]:
    """The fewest that hold these radials."""
    pen = sketch.pen
    if not are_even(alike) and (ends := sector(alike)):
        return [_set(sketch, alike, {"sector": [pen.bearing(arm.bearing, arm.length) for arm in ends]})]
    count = next(n for n in range(1, len(alike) + 1) if all(are_even(alike[first::n]) for first in range(n)))
    return [
        _set(sketch, alike[first::count], {"bearing": pen.bearing(alike[first].bearing, alike[first].length)})
        for first in range(count)
    ]


def _radials_at(sketch: Sketch, hub: Point) -> list[Arm]:
    """Whole wires with no load and no source. Beyond a fed wire, one that rises is another element."""
    chains = (each for each in free_chains(hub, sketch.left, sketch.meeting) if not any(run.marks for run in each))
    arms = [arm for chain in chains if (arm := Arm.along(chain)) and len(arm.legs) == len(chain)]
    return [arm for arm in arms if arm.rise < GRASS or not sketch.is_fed_in_a_wire]


def _lead(sketch: Sketch, mast: Chain) -> Chain:
    """The wire straight down from the feed, as far as a design's own lead could stand for it."""
    foot, lead, unlike = mast[0], list[Run](), 0.0
    down = next((run for run in sketch.meeting[foot.start] if run.is_upright and run.rise < 0), None)
    for run in in_line(down, sketch.meeting) if down else ():
        if sketch.pen.wire(run.make) != sketch.pen.wire(foot.make):
            unlike += run.length
        if run.marks or unlike > _SHORT * sketch.pen.wavelength:
            break
        lead.append(run)
    return lead


def _name_radials(sketch: Sketch, hubs: Sequence[Point]) -> list[Point]:
    """Gives the hubs that have any."""
    sets, used = list[Keys](), []
    for hub in hubs:
        for alike in kinds(_radials_at(sketch, hub)):
            if len(sets) + len(more := _sets(sketch, alike)) <= limits.RADIAL_SETS:
                sets += more
                used.append(hub)
                sketch.take((leg for arm in alike for leg in arm.legs), "radials")
    if sets:
        if sets[0].get("bearing") == "0":
            del sets[0]["bearing"]
        sketch.group("ground")["radials"] = sets
    return used


def _name_rod(sketch: Sketch, head: Point) -> bool:
    for run in joints(sketch.left)[head]:
        if run.is_upright and run.rise < 0 and len(sketch.meeting[run.end]) == 1:
            rod = {"length": sketch.pen.length(-run.end[2]), "diameter": sketch.pen.diameter(run.make.radius)}
            sketch.group("ground")["rods"] = rod
            sketch.take([run], "radials")
            return True
    return False


def _name_screen(sketch: Sketch, screen: Screen) -> None:
    pen = sketch.pen
    radials = {"count": screen.count, "length": pen.length(screen.length), "height": "0"}
    if screen.wire_radius > _THINNEST:
        radials["diameter"] = pen.diameter(screen.wire_radius)
    else:
        sketch.notes.note(
            "model-ground", _("The screen's wire is thinner than any real one, so the usual 2 mm is taken.")
        )
    sketch.group("ground").setdefault("radials", []).append(radials)
    sketch.has_screen = True
    sketch.notes.note(
        "model-ground",
        _("The ground's screen is solved as radials that lie on the soil, which the model only estimates."),
    )


def _name_soil(sketch: Sketch, is_earthed: bool) -> None:
    ground, keys = sketch.deck.ground, sketch.group("ground")
    if ground.screen and is_earthed:
        _name_screen(sketch, ground.screen)
    elif ground.screen:
        sketch.notes.note(
            "model-ground", _("The ground's screen of radials is left out, since the feed is not joined to it.")
        )
    if ground.soil or ground.kind == "free space":
        sketch.keys["ground"] = keys = {"soil": soil(ground.soil) if ground.soil else "average"} | keys
    if ground.kind == "mininec":
        sketch.notes.note(
            "model-ground",
            _(
                "MININEC's ground is perfect for the impedance, and soil only for the pattern. Give the real ground's loss."
            ),
        )
    if ground.kind in ("perfect", "mininec") and not ground.screen and ("radials" in keys or not is_earthed):
        keys["resistance"] = "0 ohm"
        sketch.notes.note(
            "model-ground", _("A ground resistance of zero keeps the ground perfect. Remove it to solve real soil.")
        )
    elif ground.kind == "real" and is_earthed and not keys.keys() & {"radials", "rods"}:
        sketch.notes.note(
            "model-ground",
            _(
                "The wire meets real soil with no radials, which NEC-2 cannot solve. The joint has no loss here: add your radials."
            ),
        )


def _take_lead(sketch: Sketch, lead: Chain, foot: Run) -> None:
    """A design's is of the same wire as the radiator's foot."""
    if unlike := [run for run in lead if sketch.pen.wire(run.make) != sketch.pen.wire(foot.make)]:
        sketch.change(unlike, [replace(run, make=foot.make) for run in unlike])
        sketch.notes.note(
            "model-ground",
            _("The short lead of line {line} is taken to be of the radiator's wire.", line=unlike[0].line),
        )
    sketch.take(lead, "lead")


def name_ground(sketch: Sketch) -> bool:
    """Gives whether the feed returns to the soil."""
    mast = sketch.mast
    lead = _lead(sketch, mast)
    hubs = [mast[0].start, *(run.end for run in lead)]
    buried, used = [hub for hub in hubs if hub[2] <= 0], list[Point]()
    if "radials" in sketch.shapes:
        used = _name_radials(sketch, hubs)
        heads = (hub for hub in buried if all(hub[2] <= each[2] for each in used))
        if head := next((hub for hub in heads if _name_rod(sketch, hub)), None):
            used.append(head)
    # A design's lead runs to its lowest radials, and to the soil only where it has none.
    reach = min((hub[2] for hub in used), default=0.0 if buried else math.inf)
    if "lead" in sketch.shapes:
        _take_lead(sketch, [run for run in lead if run.end[2] >= reach], mast[0])
    is_earthed = bool(buried) or any(
        not follow(run, sketch.meeting)[-1].end[2] for run in sketch.meeting[hubs[0]] if run.rise < 0
    )
    if sketch.is_fed_in_a_wire:
        is_earthed = any(not node[2] for run in joined_to(mast[0], sketch.meeting) for node in run.ends)
    _name_soil(sketch, is_earthed)
    return is_earthed
