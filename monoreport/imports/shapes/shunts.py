"""A shunt feed: the fed wire stands beside a mast, and joins it by a level bar."""

import math
from dataclasses import dataclass

from monoreport.imports.runs import STRAIGHT, Chain, Joints, Run, follow, in_line, loads_along, source_among
from monoreport.imports.sketch import Sketch
from monoreport.text import _


@dataclass(frozen=True)
class Shunt:
    mast: Run
    """It rises from the mast's foot."""
    loops: list[Chain]
    """One for each fed wire, from the mast: the bar, the wire, and any bar back to the mast's foot."""


def _is_a_loop(chain: Chain, mast: Run) -> bool:
    """A bar and a wire, with a bar back if the mast is raised."""
    return len(chain) == (3 if mast.start[2] else 2) and chain[1].is_upright and not loads_along(chain)


def find_shunt(fed: Run, meeting: Joints) -> Shunt | None:
    bars = [run for run in meeting[fed.end] if run.end != fed.start]
    if not fed.is_upright or len(bars) != 1:
        return None
    joint = bars[0].end
    down = next((run for run in meeting[joint] if run.is_upright and run.rise < 0), None)
    within = 10 * STRAIGHT * bars[0].length
    last = down and next((run for run in in_line(down, meeting) if abs(run.end[2] - fed.start[2]) <= within), None)
    if not last:
        return None
    mast = last.leaving(last.end)
    chains = (follow(run, meeting, [mast.start]) for run in meeting[joint])
    loops = [chain for chain in chains if any(run.marks for run in chain) and _is_a_loop(chain, mast)]
    return Shunt(mast, loops) if any(set(loop[1].ends) == set(fed.ends) for loop in loops) else None


def name_shunt(sketch: Sketch) -> None:
    """Where the runs no longer hold one, the check finds the source missing."""
    if not (shunt := find_shunt(source_among(sketch.runs)[0], sketch.meeting)):
        return
    pen, bar, count = sketch.pen, shunt.loops[0][0], len(shunt.loops)
    keys = {"height": pen.length(bar.start[2]), "spacing": pen.height(math.dist(bar.start[:2], bar.end[:2]))}
    keys |= {"diameter": pen.diameter(bar.make.radius)} | ({"wires": str(count)} if count > 1 else {})
    sketch.group("feed")["shunt"] = keys
    if pen.metal(bar.make) != "copper":
        sketch.notes.note("model-metal", _("The shunt wire is taken as copper."))
    sketch.take(run for loop in shunt.loops for run in loop)
