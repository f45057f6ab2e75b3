"""Changes of length as a builder makes them: at the free ends, with everything else left where it is."""

from dataclasses import replace
from typing import Literal

from monoreport.design import corona_balls, geometry
from monoreport.design.free_wire import furthest_joint
from monoreport.design.setup import Setup

Conductor = Literal["radiator", "top_load", "radials", "shunt"]

_MOST_CHANGE = 0.3
"""Of the way from the feed to the free end."""
_LEFT_OVER = 0.2
"""Of a piece that is shortened, at least this share stays."""
_NEAR_THE_TIP = 0.95
"""Of the way from a shunt's joint to the radiator's tip."""


def free_end(setup: Setup) -> Conductor:
    return "radiator" if setup.top_load is None or geometry.is_negligible(setup) else "top_load"


def way_to_end(setup: Setup, conductor: Conductor) -> float:
    """From the feed, along the wire."""
    if conductor == "radials":
        return max(each.length for each in setup.ground.elevated)
    if conductor == "shunt" and setup.feed.shunt:
        return setup.radiator.along_at(setup.feed.shunt.height)
    if conductor == "top_load" and setup.top_load:
        return setup.top_place + setup.top_load.longest
    return setup.length


def lengthened(setup: Setup, conductor: Conductor, change: float) -> Setup:
    """The radiator at its tip, each arm or a hat's radius, each elevated radial, or a shunt feed at its joint."""
    top, shunt = setup.top_load, setup.feed.shunt
    if conductor == "shunt" and shunt:
        return replace(setup, feed=replace(setup.feed, shunt=replace(shunt, height=shunt.height + change)))
    if conductor == "radials":
        sets = (r.lengthened(change) if r.is_elevated else r for r in setup.ground.radials)
        return replace(setup, ground=replace(setup.ground, radials=tuple(sets)))
    if conductor == "top_load" and top:
        staying = tuple(replace(coil, arm_share=None) for coil in setup.coils)
        return replace(setup, top_load=top.lengthened(change), coils=staying)
    *lower, tip = setup.radiator.sections
    radiator = replace(setup.radiator, sections=(*lower, replace(tip, length=tip.length + change)))
    # A coil under a top load goes with it. Any other stays at its height, even if that was the centre.
    coils = (replace(c, place=radiator.length) if c.share == 1 else replace(c, share=None) for c in setup.coils)
    return replace(setup, radiator=radiator, coils=tuple(coils))


def change_range(
    setup: Setup, conductor: Conductor, share: float = _MOST_CHANGE, left_over: float = _LEFT_OVER
) -> tuple[float, float]:
    """The most that can be taken off, as a negative length, and the most that can be added."""
    most, top = share * way_to_end(setup, conductor), setup.top_load
    if conductor == "shunt" and setup.feed.shunt:  # its joint may go nearly anywhere on the radiator
        above = min(setup.height, as_it_acts(setup).height) - setup.feed.shunt.height
        return (left_over - 1) * way_to_end(setup, conductor), max(_NEAR_THE_TIP * above, 0.0)
    if conductor == "radials":
        joined = furthest_joint(setup.wires, "radial")
        spare = min(min(r.length - max(abs(r.drop), joined), r.legs[-1].length) for r in setup.ground.elevated)
        return max(-most, (left_over - 1) * spare), most
    if conductor == "top_load" and top:
        shortest, longest = geometry.top_size_range(setup)
        legs = [top.spare_length]
        if setup.arms:
            legs += [min(setup.arms.lengths) - coil.arm for coil in setup.coils if coil.arm]
        low = max(-most, shortest - top.size, (left_over - 1) * min(legs))
        return min(low, 0.0), max(min(most, longest - top.longest), 0.0)
    fixed = [setup.length - setup.radiator.sections[-1].length]
    fixed += [coil.place for coil in setup.coils if coil.share != 1 and not coil.is_in_arms]
    fixed.append(setup.highest_fixture)
    fixed += [setup.radiator.along_at(setup.feed.shunt.height)] if setup.feed.shunt else []
    return max(-most, (left_over - 1) * (setup.length - max(fixed))), most


def end_effect_range(setup: Setup, lowest_frequency: float) -> tuple[float, float]:
    """What a design may state: room for several rounds of readings, each with its trim.

    The bands share the wires, so each has the room of the lowest, where the limits in wavelengths are widest.
    """
    on_lowest = replace(setup, frequency=lowest_frequency)
    return change_range(on_lowest, free_end(setup), share=1.0, left_over=0.01)


def _with_balls_as_wire(setup: Setup) -> Setup:
    radiator, top, acting = setup.radiator, setup.arms, corona_balls.without_balls(setup)
    if radiator.corona_ball and corona_balls.has_free_tip(setup):
        more = corona_balls.length_of_wire(radiator.corona_ball, radiator.top_radius, radiator.insulation, setup.beta)
        acting = lengthened(acting, "radiator", more)
    if top and top.corona_ball and not geometry.is_negligible(setup):
        more = corona_balls.length_of_wire(top.corona_ball, top.wire_radius, top.insulation, setup.beta)
        acting = lengthened(acting, "top_load", more)
    return acting


def as_it_acts(setup: Setup) -> Setup:
    """With its corona balls and its end effect as wire, for the solver."""
    setup = _with_balls_as_wire(setup)
    if not setup.extra.length:
        return setup
    plain = replace(setup, extra=replace(setup.extra, length=0.0))
    return lengthened(plain, free_end(plain), setup.extra.length)
