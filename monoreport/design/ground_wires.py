"""What the feed returns to, as wires: radials, rods, a screen or a vehicle, and the lead that joins them to the feed."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

import numpy as np

from monoreport.design import geometry, limits
from monoreport.design.conductor import Wire
from monoreport.design.ground import USUAL_DEPTH, Radials, Rods
from monoreport.design.setup import Setup
from monoreport.design.spokes import in_few_lengths
from monoreport.physics.arrays import Reals, turned
from monoreport.physics.materials import COPPER

_STRAP_RADIUS = 1e-3


def on_axis(height: float) -> Reals:
    return np.array([0.0, 0.0, height])


def strap_depth(setup: Setup) -> float:
    """Of the return from a shunt or a fed wire: above any buried radials."""
    return min([USUAL_DEPTH, *(-each.level for each in setup.ground.radials if each.level < 0)]) / 2


def feed_strap(setup: Setup, in_soil: bool) -> list[Wire]:
    """From where a fed wire meets the soil, to the middle of the radials or the rods."""
    feed, ground = setup.wire_feed, setup.ground
    has_a_hub = ground.rods or len(ground.elevated) < len(ground.radials)
    if not (in_soil and has_a_hub and feed and feed.earth):
        return []
    foot, hub = np.array(feed.earth), on_axis(-strap_depth(setup))
    radius, out = setup.wires[feed.wire - 1].radius, math.hypot(*foot[:2])
    if out <= radius:
        return []
    return [
        Wire(hub, foot + hub, _STRAP_RADIUS, COPPER, "strap", None, 1, (0, out), out, True),
        Wire(foot, foot + hub, _STRAP_RADIUS, COPPER, "strap", None, 1, (0, -hub[2]), -hub[2], True),
    ]


def solved_length(radials: Radials, wavelength: float) -> float:
    """Further out, a buried radial hardly changes the feed or the peak of the pattern."""
    return min(radials.length, limits.SOLVED_RADIAL_WAVELENGTHS * wavelength) if radials.level < 0 else radials.length


@lru_cache(maxsize=32)
def radial_wires(radials: Radials, length: float, first: int = 1) -> tuple[Wire, ...]:
    """None goes further than `length`. They are kept, since most variations of a design leave its radials alone."""
    return tuple(_laid_out(radials, length, first))


def _laid_out(radials: Radials, length: float, first: int) -> Iterator[Wire]:
    if radials.lengths:
        for number, (bearing, own) in enumerate(radials.laid, start=first):
            one = replace(radials, count=1, length=own, lengths=(), bearing=bearing, sector=None)
            yield from _laid_out(one, min(own, length), number)
        return
    (corners, along), made_of = radials.corners(length), (radials.radius, radials.material)
    for number, points in enumerate(turned(corners, -radials.bearings[:, None]) + 0.0, start=first):
        for (start, end), stretch in zip(pairwise(points), pairwise(along.tolist()), strict=True):
            yield Wire(
                start, end, *made_of, "radial", radials.insulation, number, stretch, length, not radials.is_elevated
            )


def _as_solved(radials: Radials) -> Radials:
    """In the soil, a radial's exact length hardly matters."""
    if not radials.lengths or radials.is_elevated:
        return radials
    lengths = np.array(radials.lengths)
    lengths[lengths > 0] = in_few_lengths(lengths[lengths > 0])
    return replace(radials, lengths=tuple(lengths.tolist()))


def _ring_of_rods(setup: Setup, rods: Rods) -> Iterator[Wire]:
    """Their straps run between any radials at the same depth."""
    taken = [each.bearings for each in setup.ground.radials if each.level < 0]
    bearings = (
        geometry.between(np.concatenate(taken or [np.zeros(0)]), rods.count)
        + math.tau * np.arange(rods.count) / rods.count
    )
    depth = min(USUAL_DEPTH, rods.length / 2)
    for number, head in enumerate(turned(np.array([rods.spacing, 0.0, -depth]), -bearings), start=1):
        foot, length = head + on_axis(depth - rods.length), rods.length - depth
        yield Wire(
            on_axis(-depth), head, _STRAP_RADIUS, COPPER, "strap", None, number, (0, rods.spacing), rods.spacing, True
        )
        yield Wire(head, foot, rods.radius, COPPER, "rod", None, number, (0, length), length, True)


def _levels(setup: Setup, wires: list[Wire], in_soil: bool) -> set[float]:
    """The heights at which something is joined to the lead."""
    ground, base = setup.ground, setup.radiator.base
    levels = {float(wire.start[2]) for wire in wires if wire.part in ("radial", "strap") and not wire.along[0]}
    if setup.stands_on_its_ground:
        levels.add(base)
    for part in (ground.screen, ground.wires if setup.stands_on_its_ground else None):
        if part:
            levels.add(part.level if in_soil else max(part.level, 0.0))
    if (in_soil and setup.feed.shunt and not base) or feed_strap(setup, in_soil):
        levels.add(-strap_depth(setup))
    if min(levels, default=0.0) < 0 or (ground.is_earthed_by_lead and not in_soil):
        levels.add(0.0)
    return levels


def ground_wires(setup: Setup, in_soil: bool) -> list[Wire]:
    """Perfect ground stands for all that is in the soil or on it."""
    ground, radiator, wires = setup.ground, setup.radiator, list[Wire]()
    if ground.vehicle:
        return list(ground.vehicle.wires(setup.wavelength, radiator))
    for radials in ground.radials if in_soil else ground.elevated:
        first = wires[-1].number + 1 if wires else 1
        wires += radial_wires(_as_solved(radials), solved_length(radials, setup.wavelength), first)
    rod = ground.rods if in_soil and ground.rods and ground.rods.count == 1 else None
    if in_soil and ground.rods and not rod:
        wires += _ring_of_rods(setup, ground.rods)
    levels = _levels(setup, wires, in_soil) | ({0.0, -rod.length} if rod else set())
    if ground.screen and (in_soil or ground.screen.is_roof):
        wires += ground.screen.wires(setup.wavelength)
    for high, low in pairwise(sorted(levels, reverse=True)):
        ends, along = (on_axis(high), on_axis(low)), (0.0, high - low)
        if rod and -rod.length <= low < 0:
            wires.append(Wire(*ends, rod.radius, COPPER, "rod", None, 1, along, high - low, True))
        else:
            made_of = (radiator.sections[0].radius, radiator.material)
            jacket = radiator.insulation if low >= 0 else None
            wires.append(Wire(*ends, *made_of, "lead", jacket, 1, along, high - low, low < 0))
    return wires
