"""The changes between the antenna and the transmitter that the advice tries. None needs the wires solved again."""

import math
from collections.abc import Iterator
from dataclasses import replace

from monoreport.design.setup import Setup
from monoreport.physics.cables import CABLES, Cable
from monoreport.station.antenna.budget import Solution
from monoreport.station.feed.cascade import FeedSystem
from monoreport.station.feed.choice import feed_system_of_variant
from monoreport.text import Quantity, Text, _

_SAME_IMPEDANCE = 0.08
"""Cables whose impedances differ by less than this share can stand in for each other."""


def _better_cable(cable: Cable, frequency: float) -> Cable | None:
    """The most modest one in the table that halves the matched loss, or else the best there is."""

    def loss(each: Cable) -> float:
        return each.matched_loss_db(frequency)

    alike = (
        Cable(kind, cable.length)
        for kind in CABLES.values()
        if math.isclose(kind.impedance, cable.type.impedance, rel_tol=_SAME_IMPEDANCE)
    )
    better = [each for each in alike if loss(each) < loss(cable)]
    halving = [each for each in better if loss(each) <= loss(cable) / 2]
    return max(halving, key=loss) if halving else min(better, key=loss, default=None)


def _match_at_the_base(setup: Setup) -> Text:
    if setup.transmitter.tuner_q and setup.feed.tuning_parts:
        return _("A match at the antenna, in place of the tuner and the given parts")
    if setup.transmitter.tuner_q:
        return _("A match at the antenna, in place of the tuner")
    if setup.feed.tuning_parts:
        return _("A match at the antenna, in place of the given parts")
    return _("The automatic match at the antenna")


def _designs(setup: Setup) -> Iterator[tuple[Text, Setup]]:
    feed = setup.feed
    if feed.match or feed.parts:
        matched = replace(feed, parts=(), match=None)
        no_tuner = replace(setup.transmitter, tuner_q=None)
        yield _match_at_the_base(setup), replace(setup, feed=matched, transmitter=no_tuner)
    if feed.cable is None:
        return
    if better := _better_cable(feed.cable, setup.frequency):
        yield _("A better cable ({name})", name=better.type.name), replace(setup, feed=replace(feed, cable=better))
    shorter = replace(feed.cable, length=feed.cable.length / 2)
    what = _("Half the length of cable ({size})", size=Quantity(shorter.length, "m", 3))
    yield what, replace(setup, feed=replace(feed, cable=shorter))


def variants(solution: Solution) -> Iterator[tuple[Text, FeedSystem]]:
    for what, setup in _designs(solution.setup):
        yield what, feed_system_of_variant(replace(solution, antenna=replace(solution.antenna, setup=setup)))
