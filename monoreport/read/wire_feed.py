"""The `feed` key of a further wire to a `WireFeed`, and what contradicts it."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from monoreport.design.free_wire import FreeWire, Point
from monoreport.design.ground_wires import on_axis
from monoreport.design.origin import KeyPath
from monoreport.design.setup import Setup
from monoreport.design.wire_feed import WireFeed, are_joined
from monoreport.design.wires import Gap, Structure, structure
from monoreport.findings import Finding, caution, subjects
from monoreport.read import schema
from monoreport.read.draft import Draft
from monoreport.read.places import along_wire
from monoreport.text import Quantity, _

_BESIDE = 1 / 50
"""Wavelengths of wire between the feed and the ground, up to which the cable's shield is at the ground's potential."""


def wire_feed(draft: Draft, entries: list[schema.WireKeys], wires: tuple[FreeWire, ...]) -> WireFeed | None:
    found = None
    for index, (keys, wire) in enumerate(zip(entries, wires, strict=False)):
        if keys.feed is None:
            continue
        path: KeyPath = ("wires", index, "feed")
        if found:
            what = _("wire {number} has the feed already, and arrays are not modelled", number=found.wire)
            draft.fault(path, what, _("keep one of them"), "not-modelled")
        else:
            found = WireFeed(
                index + 1, along_wire(draft, keys.feed, wire, path, _("a feed in the soil is not modelled"))
            )
    return found


def _earth(setup: Setup, feed: WireFeed) -> Point | None:
    wire, foot = setup.wires[feed.wire - 1], (0.0, 0.0, setup.radiator.base)
    is_foot_earthed = setup.stands_on_its_ground and setup.ground.is_earthed and not setup.ground.elevated
    for point, place in zip(wire.points, wire.places, strict=True):
        if abs(place - feed.place) > _BESIDE * setup.wavelength:
            continue
        if is_foot_earthed and math.dist(point, foot) <= wire.radius:
            return foot
        if abs(point[2]) <= wire.radius:
            return point[0], point[1], 0.0
    return None


def _closes_a_loop(built: Structure, breaks: Iterable[Gap] = ()) -> bool:
    fed, *broken = (gap.wire_among(built.wires) for gap in (built.feed, *breaks))
    others = (wire for wire in built.wires if wire not in (fed, *broken))
    return fed not in broken and are_joined(fed.start, fed.end, others)


def in_place(setup: Setup) -> Setup:
    """With what the joints of its wires mean for a feed in one of them. Those wires have passed their checks."""
    if not (feed := setup.wire_feed):
        return setup
    built = structure(setup, perfect=True)
    loads = zip(built.loads, setup.loads, strict=True)
    capacitors = [gap for gap, load in loads if load.capacitance and not load.is_trap]
    feed = replace(feed, is_in_a_loop=_closes_a_loop(built), is_shorted=_closes_a_loop(built, capacitors))
    return replace(setup, wire_feed=replace(feed, earth=_earth(setup, feed)))


def loose_parts(setup: Setup) -> Iterator[Finding]:
    """The radiator and elevated radials join a feed at the foot by themselves, but one in a wire only as it is drawn."""
    if not (feed := setup.wire_feed):
        return
    built = structure(setup, perfect=True)
    fed = built.feed.wire_among(built.wires)
    if not are_joined(fed.start, next(wire.end for wire in built.wires if wire.part == "radiator"), built.wires):
        text = _(
            "Wire {number} has the feed, but nothing joins it to the radiator. If you have moved the radiator, move the wires' points with it.",
            number=feed.wire,
        )
        yield caution("not-joined-to-the-feed", _("wire {number}", number=feed.wire), text)
    shield, others = np.array(feed.earth or fed.start), [wire for wire in built.wires if wire is not fed]
    for level in sorted({radials.level for radials in setup.ground.elevated}):
        if not are_joined(shield, on_axis(level), others):
            text = _(
                "The elevated radials are not joined to the cable's shield. To feed against them, start wire {number} at their middle, {height} up on the radiator's axis, and keep the radiator's foot above that.",
                number=feed.wire,
                height=Quantity(level, "m"),
            )
            yield caution("not-joined-to-the-feed", subjects.GROUND, text)


def _lies_along_the_radiator(wire: FreeWire) -> bool:
    """A radiator whose length is to be solved for has its joints as at its longest."""
    joints = [joint.point for joint in wire.joints if joint.part == "radiator"]
    is_on = [any(math.dist(point, joint) <= wire.radius for joint in joints) for point in wire.points]
    return any(map(all, pairwise(is_on)))


def check_wire_feed(draft: Draft, setup: Setup) -> None:
    """Against the rest of the design, on one band."""
    if not (feed := setup.wire_feed):
        return
    if setup.feed.shunt:
        what = _("wire {number} has the feed already", number=feed.wire)
        draft.fault(("feed", "shunt"), what, _("keep one of them"), "conflict")
    if setup.goal and setup.open_size == "radiator" and _lies_along_the_radiator(setup.wires[feed.wire - 1]):
        what = _("the fed wire is in line with the radiator, which cannot grow into it")
        draft.fault(setup.size_key, what, _("give a size, and tune by changing the radiator's base"), "no-solution")
    if setup.ground.vehicle:
        what = _("on a vehicle, a feed in a further wire is not modelled")
        draft.fault(("wires", feed.wire - 1, "feed"), what, _("feed the whip at its foot"), "not-modelled")
    if setup.ground.resistance and not setup.feed_carries_the_earth_current:
        draft.fault(
            ("ground", "resistance"),
            _(
                "this antenna's current to earth does not pass through its feed, so one resistance cannot stand for the ground"
            ),
            _("describe the radials or the rods; a loss at the feed goes under losses.other"),
            "not-modelled",
        )
