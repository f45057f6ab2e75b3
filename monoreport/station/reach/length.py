"""The length that 47 CFR 15.217 and 15.219 limit: the transmission line, the antenna and the ground lead together."""

from monoreport.design.setup import Setup
from monoreport.design.wires import feed_point, named_wires


def _cable(setup: Setup) -> float:
    return setup.feed.cable.length if setup.feed.cable else 0.0


def _ground_lead(setup: Setup) -> float:
    """From the feed straight down to the soil, unless the fed wire is itself that lead."""
    if not setup.wire_feed:
        return setup.radiator.base
    return 0.0 if setup.wire_feed.earth else float(feed_point(setup)[2])


def _further_wires(setup: Setup) -> float:
    """Those that are joined to the antenna count whole, which errs on the safe side."""
    return sum(setup.wires[index].length for index in setup.driven_wires)


def _longest_path(setup: Setup) -> float:
    """From the feed to the farthest end. A beam counts as an arm."""
    hat, paths = setup.hat, [setup.beam_place(beam) + beam.reach for beam in setup.beams]
    if setup.arms:
        return max(setup.length, setup.top_place + setup.arms.longest, *paths)
    above_the_tip = setup.overall_height - setup.height
    return max([setup.length + above_the_tip + (hat.radius if hat and hat.kind == "disc" else 0.0), *paths])


def counted_length(setup: Setup) -> float:
    """With one arm of the top load."""
    return _cable(setup) + _ground_lead(setup) + _longest_path(setup) + _further_wires(setup)


def length_of_every_wire(setup: Setup) -> float:
    """The same by the strictest reading: with every spoke, rim, beam, shunt wire and elevated radial."""
    wires = named_wires(setup, in_soil=False)
    parts = ("beam", "shunt") if setup.hat else ("beam", "shunt", "arm", "link", "rim")
    branches = sum(wire.length for wire in wires if wire.part in parts)
    if setup.hat:
        branches += setup.hat.radius * (2 if setup.hat.kind == "sphere" else 1)
    radials = sum(each.total_length for each in setup.ground.elevated)
    whole = _cable(setup) + _ground_lead(setup) + setup.length + branches + radials + _further_wires(setup)
    return max(whole, counted_length(setup))
