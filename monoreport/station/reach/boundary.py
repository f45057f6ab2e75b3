"""What crosses the boundary of the plot: wires, and fields over the public limit."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from monoreport.design.as_cut import as_cut
from monoreport.design.conductor import Wire
from monoreport.design.exposure import STANDARDS, strictest
from monoreport.design.geometry import point_on_radiator
from monoreport.design.joints import is_tip
from monoreport.design.plot import Plot
from monoreport.design.setup import Setup
from monoreport.design.wires import further_wires
from monoreport.findings import Finding, PowerLimit, caution, over, subjects
from monoreport.physics.arrays import Reals
from monoreport.station.feed.cascade import FeedSystem
from monoreport.station.feed.drive import power_as_given
from monoreport.station.reach.exposure.fields import Surroundings, limit_for, share
from monoreport.station.reach.exposure.ground_level import HEAD
from monoreport.station.reach.exposure.touch import ARM, LiveParts
from monoreport.text import Quantity, Text, _

_SLACK = 0.005
"""Metres, for rounding."""
_HEIGHTS = np.array([0.1, 1.0, HEAD])
_COARSE_POINTS, _FINE_POINTS = 60, 9
_NAMES = {
    **dict.fromkeys(("radiator", "lead"), _("the radiator")),
    **dict.fromkeys(("arm", "link", "rim"), _("the top load")),
    **dict.fromkeys(("rod", "strap"), _("a rod")),
    **dict.fromkeys(("shunt", "bar"), _("the shunt")),
    "radial": _("a radial"),
    "support": _("a support"),
    "beam": _("a beam"),
    "vehicle": _("the vehicle"),
}


def _named(setup: Setup) -> list[Wire]:
    """The wires of the parts in `_NAMES`. Where the ground has no rods, any rods are the feet of other parts."""
    return [
        wire
        for wire in as_cut(setup).wires
        if wire.part in _NAMES and (wire.part not in ("rod", "strap") or setup.ground.rods)
    ]


def _extents(setup: Setup, wires: Sequence[Wire]) -> Iterator[tuple[Text, Reals]]:
    for name in dict.fromkeys(_NAMES[wire.part] for wire in wires):
        yield name, np.array([(wire.start, wire.end) for wire in wires if _NAMES[wire.part] == name])
    if (hat := setup.hat) and not hat.capacitance:
        yield _("the top load"), point_on_radiator(setup, setup.top_place)[:2] + hat.radius * np.array([[1], [-1]])
    if setup.ground.screen:
        yield _("the screen"), setup.ground.screen.outline
    for number, wire in enumerate(further_wires(setup), start=1):
        yield _("wire {number}", number=number), np.array(wire.points)


def _live_ends(setup: Setup, wires: Sequence[Wire]) -> Iterator[float]:
    """The heights of the tips of the top wires, of elevated radials, and of further wires that are fed."""
    yield from (wire.end[2] for wire in wires if wire.part in ("arm", "radial") and is_tip(wire) and not wire.is_earth)
    for wire in further_wires(setup):
        if any(joint.part in ("radiator", "arm") for joint in wire.joints):
            joined = [joint.point for joint in wire.joints]
            ends = (wire.points[0], wire.points[-1])
            yield from (end[2] for end in ends if end[2] > 0 and min(math.dist(end, each) for each in joined) > 0.1)


def trespasses(setup: Setup) -> list[Finding]:
    """Of a design whose sizes are all fixed."""
    if (plot := setup.plot) is None:
        return []
    wires = _named(setup)
    found = [
        over(
            "off-the-plot",
            "plot",
            name,
            _(
                "The antenna crosses the plot's boundary: {part} reaches {distance} beyond it.",
                part=name,
                distance=Quantity(beyond, "m", 2),
            ),
        )
        for name, points in _extents(setup, wires)
        if (beyond := plot.overshoot(points)) > _SLACK
    ]
    if plot.height and setup.overall_height > plot.height + _SLACK:
        heights = {"height": Quantity(setup.overall_height, "m"), "most": Quantity(plot.height, "m")}
        text = _("The antenna is {height} high, and the plot allows {most}.", **heights)
        found.append(over("plot-height", "plot", subjects.ANTENNA, text))
    if (lowest := min(_live_ends(setup, wires), default=math.inf)) < plot.clearance - _SLACK:
        heights = {"height": Quantity(lowest, "m", 3), "least": Quantity(plot.clearance, "m")}
        text = _("A live wire ends {height} above the soil, under the plot's clearance of {least}.", **heights)
        found.append(over("plot-clearance", "plot", subjects.ANTENNA, text))
    return found


def trim_cautions(built: Setup, trimmed: Setup) -> Iterator[Finding]:
    if not built.origin.band and len(trespasses(trimmed)) > len(trespasses(built)):
        yield caution(
            "trim-off-the-plot",
            subjects.PLOT,
            _("The trim does not fit the plot. To leave the wires as they are, add trim: match to the readings."),
        )


def most_power(plot: Plot, around: Surroundings) -> float:
    """At the feed, for the public limit all along the boundary. A design that names no standard is held to them all."""
    setup = around.setup
    standards = [setup.exposure.standard or "icnirp"] if setup.exposure.is_named else STANDARDS
    bound = strictest([limit_for(setup, each, "public") for each in standards])

    def shares(places: Reals) -> Reals:
        points = np.column_stack([np.repeat(places, len(_HEIGHTS), axis=0), np.tile(_HEIGHTS, len(places))])
        return np.asarray(share(around.at(points), bound).reshape(len(places), -1).max(axis=1))

    # A low end has a small patch of strong field, so the boundary is also tried beside each.
    step, (low, high) = 2 * (plot.length + plot.width) / _COARSE_POINTS, plot.bounds
    tips = around.conductors.ends[np.argsort(around.conductors.ends[:, 2])[:16], :2]
    places = np.concatenate([plot.along_the_boundary(step), _onto(np.clip(tips, low, high), plot)])
    coarse = shares(places)
    offsets = step * np.linspace(-1, 1, _FINE_POINTS)[:, None]
    near = places[coarse.argmax()] + np.concatenate([offsets * (1, 0), offsets * (0, 1)])
    return setup.power / max(float(coarse.max()), float(shares(_onto(np.clip(near, low, high), plot)).max())) ** 2


def _onto(places: Reals, plot: Plot) -> Reals:
    """The nearest points of the boundary to these, which are inside it."""
    gaps = abs(places[:, None] - plot.bounds).reshape(len(places), 4)
    side, moved = gaps.argmin(axis=1), places.copy()
    moved[np.arange(len(places)), side % 2] = plot.bounds.ravel()[side]
    return moved


def power_limit(system: FeedSystem, most: float) -> PowerLimit:
    """`most` is the power at the feed that just keeps the public limit on the boundary."""
    text = _(
        "The public limit on exposure is exceeded beyond the plot's boundary. Keep the power under {power}, or move the antenna further in.",
        power=power_as_given(system, most),
    )
    name = _("The public limit on exposure at the boundary")
    return PowerLimit(name, most, over("boundary-exposure", "plot", subjects.PLOT, text))


def touch_limits(system: FeedSystem, plot: Plot, live: LiveParts) -> Iterator[PowerLimit]:
    if (most := live.power_on_plot(plot)) is not None:
        text = _(
            "A live part can be touched from beyond the plot's boundary, and would burn. Keep every low part of the antenna {distance} inside the boundary.",
            distance=Quantity(ARM, "m"),
        )
        name = _("A burn from a part within reach of the boundary")
        yield PowerLimit(name, most, over("boundary-within-reach", "plot", subjects.PLOT, text))
