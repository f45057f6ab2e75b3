"""The resistor or choke that drains static, and a tower's spark gap."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count, takewhile

from monoreport.design.setup import Setup
from monoreport.physics.parts import LEAST_DRAIN_OHMS, Inductor, Resistor
from monoreport.physics.twoports import Part
from monoreport.station.feed.cascade import FeedSystem, Link
from monoreport.station.ratings.rating import PartRating

DRAIN_LOSS = 1e-3
"""The greatest share of the power that a drain may take."""
_MOST_DRAIN_OHMS = 1e8
"""A larger one drains no better than a damp insulator."""
_GAP_VOLTS_PER_METRE = 1e6
"""Broadcasters allow 25 kV to the inch, a third of what dry air stands between balls."""
_GAP_STEP, _LEAST_GAP = 0.5e-3, 1e-3
_CHOKES = (1e-3, 2.2e-3, 4.7e-3, 10e-3)
"""Henries. A larger one resonates below the medium waves, as these do above `_HIGHEST_FOR_CHOKE` hertz."""
_HIGHEST_FOR_CHOKE = 2e6
_CHOKE_RATIO = 100
"""Of its reactance to the impedance that it stands across, which it then changes by 1 % at most."""


@dataclass(frozen=True)
class Drain:
    """A resistor across the line, or a choke in its place."""

    ohms: float
    position: int
    """How many of the given parts and the match's lie between it and the feed."""
    before: Part | None
    """The next part toward the line. None where the drain is at the line's end of them all."""
    peak_voltage_v: float
    heat_w: float
    """With the modulation's mean."""
    bands_hz: tuple[float, ...]
    choke_h: float | None = None

    @property
    def part(self) -> Resistor | Inductor:
        return Inductor("shunt", self.choke_h) if self.choke_h else Resistor("shunt", self.ohms)


def _stock_ohms(least: float) -> float:
    sizes = (round(LEAST_DRAIN_OHMS * step * 10.0**decade) for decade in count() for step in (1, 2.2, 4.7))
    return float(next(size for size in sizes if size >= least))


def _choke(system: FeedSystem) -> float | None:
    """In henries. A tower gathers more charge than a resistor should carry, and keeps its choke when the match is out."""
    setup = system.solution.setup
    if not setup.is_tower or setup.is_multiband or setup.frequency > _HIGHEST_FOR_CHOKE or system.parts("coils"):
        return None
    least = _CHOKE_RATIO * abs(system.antenna.impedance) / (math.tau * setup.frequency)
    return next((henries for henries in _CHOKES if henries >= least), None)


def drain(system: FeedSystem) -> Drain | None:
    """A choke is at the base. A resistor is at the line if direct current gets there, or else at the lowest voltage.

    None where the antenna has a path to ground already, or where any useful resistor would take too much power.
    """
    if system.drains_static:
        return None
    links = [each for each in system.live if each.stage in ("parts", "match")]
    passed = takewhile(lambda each: each.part.direct_current == "passes", links)
    ports = [system.port("coils"), *(each.near for each in passed)]
    lowest = min(range(len(ports)), key=lambda index: abs(ports[index].voltage))
    choke = _choke(system)
    position = 0 if choke else len(links) if len(ports) > len(links) else lowest
    volts, setup = abs(ports[position].voltage), system.solution.setup
    least = volts**2 / (DRAIN_LOSS * ports[position].power)
    if not least <= _MOST_DRAIN_OHMS:
        return None
    ohms, before = _stock_ohms(least), links[position].part if position < len(links) else None
    heat = setup.transmitter.mean_power_factor * volts**2 / ohms
    return Drain(ohms, position, before, setup.transmitter.peak_factor * volts, heat, (setup.frequency,), choke)


def with_drain(system: FeedSystem) -> FeedSystem:
    """The circuit with its drain in place, if it needs one."""
    if (found := drain(system)) is None:
        return system
    at, links = len(system.parts("coils")) + found.position, system.links
    link = Link("parts" if found.position < len(system.parts("parts")) else "match", found.part)
    return replace(system, links=(*links[:at], link, *links[at:]))


def drains(systems: Sequence[FeedSystem]) -> tuple[Drain, ...]:
    """Each resistor once, at its worst on the bands that need it."""
    uses: dict[tuple[float, Part | None], list[Drain]] = {}
    for each in filter(None, map(drain, systems)):
        uses.setdefault((each.ohms, each.before), []).append(each)
    return tuple(
        replace(
            alike[0],
            peak_voltage_v=max(each.peak_voltage_v for each in alike),
            heat_w=max(each.heat_w for each in alike),
            bands_hz=tuple(each.bands_hz[0] for each in alike),
        )
        for alike in uses.values()
    )


@dataclass(frozen=True)
class SparkGap:
    """Two balls across the insulator at the feed."""

    gap_m: float
    ball_diameter_m: float
    """The least that keeps the field between them nearly even."""
    peak_voltage_v: float


def spark_gap(setup: Setup, ratings: Sequence[PartRating]) -> SparkGap | None:
    """`ratings` are those over all bands. Only a tower gets one."""
    if not setup.is_tower:
        return None
    volts = max(rating.peak_voltage_v for rating in ratings if rating.kind == "insulator")
    gap = max(_GAP_STEP * math.ceil(volts / _GAP_VOLTS_PER_METRE / _GAP_STEP), _LEAST_GAP)
    return SparkGap(gap, 0.01 * max(math.ceil(round(2 * gap / 0.01, 6)), 2), volts)
