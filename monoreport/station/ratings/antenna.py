"""The ratings of the antenna itself: its wires, its insulator, and a raised ground with the choke that it needs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from monoreport.design.conductor import Part
from monoreport.design.setup import Setup
from monoreport.fullwave.currents import LiveWire
from monoreport.fullwave.solve import Conductor, FullWave
from monoreport.physics.arrays import norm
from monoreport.physics.heating import heat_shed
from monoreport.station.feed.cascade import FeedSystem
from monoreport.station.ratings import corona, stress
from monoreport.station.ratings.rating import Choke, Kind, Limit, PartRating, on_one_band
from monoreport.text import Text, _

_HOTTEST = 60.0
"""Kelvins above the air: insulation softens, and hard-drawn copper begins to anneal."""
SHIELD_CURRENT = 0.05
"""Of the feed current, the most that a choke may let down the outside of the cable."""
CHOKE_LOSS = 0.01
"""Of the power at the feed, the most that a choke may turn to heat."""
_LEAST_CHOKE = 1000.0
"""Ohms. Real radials are never quite alike, so their hub is never as quiet as a resonant model's."""


class _Group(NamedTuple):
    """Conductors that are rated together, apart from the radiator and its top load."""

    identity: str
    kind: Kind
    name: Text
    parts: tuple[Part, ...]


_GROUPS = (
    _Group("radials", "radials", _("elevated radials"), ("radial",)),
    _Group("roof", "wire", _("metal roof"), ("screen", "roof")),
    _Group("further wires", "wire", _("further wires"), ("wire",)),
    _Group("beams", "wire", _("beams"), ("beam",)),
    _Group("vehicle", "wire", _("vehicle's body"), ("vehicle",)),
)
_RETURNS = ("screen", "roof", "wire")
_RATED_WITH_THE_ANTENNA: dict[Part, Text] = {
    "radiator": _("radiator"),
    "arm": _("top load"),
    "link": _("top load"),
    "rim": _("top load"),
    "shunt": _("shunt wire"),
    "bar": _("shunt wire"),
    "lead": _("lead to the ground"),
    "radial": _("radials"),
    "rod": _("ground rods"),
    "strap": _("ground rods' straps"),
    "support": _("supports"),
}


def _overheating(system: FeedSystem, conductors: Sequence[Conductor]) -> Limit:
    """The current in the conductor that runs hottest. Of two that share it at a joint, the first is named."""

    def allowed(conductor: Conductor) -> float:
        return float(np.sqrt(heat_shed(2 * conductor.radius, _HOTTEST) / conductor.ohms_per_metre))

    hottest = max(conductors, key=lambda each: float(f"{each.current / allowed(each):.9g}"))
    amperes = (
        hottest.current * system.solution.feed_current_a * system.solution.setup.transmitter.mean_power_factor**0.5
    )
    limit = Limit.of(system, "heat", "A", amperes, allowed(hottest))
    return limit if _group_of(hottest) else replace(limit, conductor=_RATED_WITH_THE_ANTENNA.get(hottest.part))


def _with_limits(
    system: FeedSystem, rating: PartRating, peak_v: float, onset_v: float, conductors: Sequence[Conductor]
) -> PartRating:
    discharge = Limit.of(system, "corona", "V", peak_v, onset_v, caution_above=corona.MARGIN * onset_v)
    lossy = [each for each in conductors if each.ohms_per_metre]
    return replace(rating, limits=(discharge, _overheating(system, lossy)) if lossy else (discharge,))


def _loss_ohms(radial: LiveWire, frequency: float) -> float:
    """Of all its copies, referred to the feed."""
    per_metre = radial.wire.metal.wire_impedance(radial.wire.radius, frequency).real
    squares = abs(radial.current) ** 2
    lengths = norm(np.diff(radial.nodes, axis=0))
    return float(per_metre * ((squares[:, :-1] + squares[:, 1:]) / 2 @ lengths).sum())


def _shield_potential(wires: Sequence[LiveWire]) -> float:
    """Just outside the feed's gap, on the side of the wire's first point. Within the gap the potential is already falling."""
    gap = next(each.feed for each in wires if each.feed)
    fed = gap.wire_among([each.wire for each in wires])
    piece = next(each for each in wires if each.wire is fed)
    along = fed.along[0] + norm(piece.nodes - fed.start)
    outside = np.flatnonzero(along < gap.low - (gap.high - gap.low) / 100)
    if len(outside):
        return float(abs(piece.potential[:, outside[-1]]).max())
    # The gap begins at a corner or a joint, or else at a free end.
    ends = [(each, end) for each in wires for end in (0, -1) if norm(each.nodes[end] - fed.start) <= fed.radius]
    beyond = [abs(each.potential[:, end]).max() for each, end in ends if each is not piece]
    return float(max(beyond, default=abs(piece.potential[:, 0]).max()))


def _hub_potential(setup: Setup, wires: Sequence[LiveWire]) -> float:
    """Per ampere at the feed, where the feed returns to what is in the air."""
    if setup.wire_feed:
        return _shield_potential(wires)
    if radials := [each for each in wires if each.wire.part == "radial" and each.wire.along[0] == 0]:
        return max(float(abs(radial.potential[:, 0]).max()) for radial in radials)
    hub = np.array([0.0, 0.0, max(setup.ground.raised_levels)])
    ends = [(each, end) for each in wires if each.wire.part in _RETURNS for end in (0, -1)]
    nearest, end = min(ends, key=lambda pair: float(norm(pair[0].nodes[pair[1]] - hub)))
    return float(abs(nearest.potential[:, end]).max())


def _choke(system: FeedSystem, wires: Sequence[LiveWire]) -> Choke | None:
    solution = system.solution
    if not solution.setup.needs_a_choke:
        return None
    per_ampere = _hub_potential(solution.setup, wires)
    volts = per_ampere * solution.feed_current_a
    impedance = max(per_ampere / SHIELD_CURRENT, _LEAST_CHOKE)
    resistance = max(volts**2 / (CHOKE_LOSS * solution.setup.power), impedance)
    return Choke(solution.setup.transmitter.peak_factor * volts, impedance, resistance)


def _group(system: FeedSystem, group: _Group, wires: Sequence[LiveWire], conductors: Sequence[Conductor]) -> PartRating:
    setup, feed_current = system.solution.setup, system.solution.feed_current_a

    def volts(each: LiveWire) -> float:
        return feed_current * float(abs(each.potential).max())

    def onset(each: LiveWire) -> float:
        return corona.of_wire_end(corona.SHEET_EDGE if each.wire.is_sheet else each.wire.radius).peak_v

    amperes = feed_current * max(float(abs(each.current).max()) for each in wires)
    watts = feed_current**2 * sum(_loss_ohms(each, setup.frequency) for each in wires)
    rating = on_one_band(
        system,
        group.identity,
        group.kind,
        "antenna",
        group.name,
        volts=max(map(volts, wires)),
        amperes=amperes,
        watts=watts,
    )
    sharpest = max(wires, key=lambda each: volts(each) / onset(each))
    return _with_limits(system, rating, setup.transmitter.peak_factor * volts(sharpest), onset(sharpest), conductors)


def _wires(system: FeedSystem, found: stress.Stress, conductors: Sequence[Conductor], watts: float) -> PartRating:
    amperes = system.solution.feed_current_a * max(each.current for each in conductors)
    name = _("antenna and its free end")
    rating = on_one_band(
        system, "wire", "wire", "antenna", name, volts=found.end_voltage_v, amperes=amperes, watts=watts
    )
    rating = replace(rating, balls=corona.balls_for(system.solution.setup, rating.peak_voltage_v))
    return _with_limits(system, rating, rating.peak_voltage_v, found.corona_onset_v, conductors)


def _insulator(system: FeedSystem, found: stress.Stress) -> PartRating:
    """Its current is that of the lead through it. A shunt-fed tower stands on none, but its feed wire needs one."""
    solution = system.solution
    name = _("base insulator") if solution.setup.is_base_fed else _("feed insulator")
    return on_one_band(
        system,
        name,
        "insulator",
        "antenna",
        name,
        volts=found.base_voltage_v,
        amperes=solution.feed_current_a,
        watts=0.0,
    )


def _groups(system: FeedSystem, solver: FullWave) -> list[PartRating]:
    """The choke goes with the first of those that the feed returns to."""
    setup, conductors = system.solution.setup, solver.conductors()
    if not (setup.ground.raised_levels or setup.wires or setup.beams):
        return []
    wires, found = solver.live_wires(), []
    choke = _choke(system, wires)
    for group in _GROUPS:
        if own := [each for each in wires if each.wire.part in group.parts]:
            rating = _group(system, group, own, [each for each in conductors if _group_of(each) is group])
            if choke and (not setup.wire_feed or "wire" in group.parts):
                rating, choke = replace(rating, choke=choke), None
            found.append(rating)
    return found


def _group_of(conductor: Conductor) -> _Group | None:
    is_lying = conductor.part == "radial" and not conductor.is_elevated_radial
    return None if is_lying else next((group for group in _GROUPS if conductor.part in group.parts), None)


def ratings(system: FeedSystem, solver: FullWave, found: stress.Stress) -> Iterator[PartRating]:
    solution, groups = system.solution, _groups(system, solver)
    watts = solution.losses_ohm.conductor * solution.feed_current_a**2 - sum(each.heat_w for each in groups)
    yield _wires(system, found, [each for each in solver.conductors() if not _group_of(each)], max(watts, 0.0))
    yield _insulator(system, found)
    yield from groups
