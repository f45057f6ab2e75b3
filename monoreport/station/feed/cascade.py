"""The station's one circuit. Every SWR, voltage, current and watt between antenna and transmitter comes from here.

antenna ── base coils ── parts that exist ── the designed match ── cable ── tuner ── transmitter
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Literal, get_args

from monoreport.design.feed import MatchKind
from monoreport.physics import twoports
from monoreport.physics.arrays import Phasors
from monoreport.physics.parts import Branch, Inductor, TappedCoil
from monoreport.physics.solenoid import Former
from monoreport.physics.twoports import Frequency, Part, Phasor, Port
from monoreport.station.antenna import soil
from monoreport.station.antenna.budget import Solution

Stage = Literal["coils", "parts", "match", "cable", "tuner"]
STAGES: tuple[Stage, ...] = get_args(Stage)
"""From the antenna toward the transmitter."""


@dataclass(frozen=True)
class Link:
    """A part in its place in the cascade."""

    stage: Stage
    part: Part
    coil: int | None = None
    """Which of the design's coils it is, if it is one: a base coil, or the tapped coil that a match makes of it."""


@dataclass(frozen=True)
class LiveLink(Link):
    """A `Link` with the carrier on. Voltages and currents are RMS."""

    far: Port = Port(0, 0)
    """The voltage and the current on the antenna's side."""
    near: Port = Port(0, 0)
    """The voltage and the current on the transmitter's side."""

    @property
    def loss_w(self) -> float:
        return max(self.near.power - self.far.power, 0.0)

    @property
    def voltage_v(self) -> float:
        """Across a part with two terminals; of any other, that at whichever end has more."""
        if isinstance(self.part, Branch) and self.part.connection == "series":
            return abs(self.near.voltage - self.far.voltage)
        return max(abs(self.near.voltage), abs(self.far.voltage))

    @property
    def current_a(self) -> float:
        """Through a part with two terminals; of any other, that at whichever end has more."""
        if isinstance(self.part, Branch) and self.part.connection == "shunt":
            return abs(self.near.current - self.far.current)
        return max(abs(self.near.current), abs(self.far.current))


def energised(links: Sequence[Link], load: Port, frequency: float) -> tuple[LiveLink, ...]:
    ports = twoports.ports([link.part for link in links], load, frequency)
    placed = zip(links, pairwise(ports), strict=True)
    return tuple(LiveLink(link.stage, link.part, link.coil, far, near) for link, (far, near) in placed)


@dataclass(frozen=True, eq=False)
class FeedSystem:
    """The cascade on one band, driven so that the antenna carries its solution's current."""

    solution: Solution
    links: tuple[Link, ...]
    match_kind: MatchKind

    def parts(self, stage: Stage) -> tuple[Part, ...]:
        return tuple(link.part for link in self.links if link.stage == stage)

    def parts_through(self, stage: Stage) -> tuple[Part, ...]:
        """From the antenna to the transmitter's end of this stage."""
        return tuple(link.part for link in self.links if STAGES.index(link.stage) <= STAGES.index(stage))

    def impedance_through(self, stage: Stage, antenna: Phasor, frequency: Frequency) -> Phasors:
        """What an analyser would read there, of an antenna with this impedance above its base coils."""
        return twoports.input_impedance(self.parts_through(stage), antenna, frequency)

    @property
    def antenna(self) -> Port:
        """Above the base coils."""
        current = self.solution.feed_current_a
        return Port(current * self.solution.antenna_impedance, complex(current))

    @cached_property
    def live(self) -> tuple[LiveLink, ...]:
        return energised(self.links, self.antenna, self.solution.setup.frequency)

    def port(self, stage: Stage) -> Port:
        """At the transmitter's end of this stage, or where that would be."""
        count = len(self.parts_through(stage))
        return self.live[count - 1].near if count else self.antenna

    @property
    def transmitter_w(self) -> float:
        return self.port("tuner").power

    @property
    def line_w(self) -> float:
        """What the line must deliver to the match."""
        return self.port("match").power

    @property
    def feed_share(self) -> float:
        """Of the transmitter's power, that at the feed."""
        return self.solution.setup.power / self.transmitter_w

    @property
    def efficiency(self) -> float:
        """The radiated share of the transmitter's power,"""
        return min(self.solution.radiated_power_w / self.transmitter_w, 1.0)

    @property
    def efficiency_from_line(self) -> float:
        """and of what the line delivers."""
        return min(self.solution.radiated_power_w / self.line_w, 1.0)

    @property
    def low_angle_gain(self) -> float:
        """As a ratio, from the transmitter."""
        return soil.low_angle_gain(self.solution) * self.feed_share

    def heat_w(self, stage: Stage) -> float:
        """What the parts of this stage turn to heat, as they are built."""
        return sum(each.loss_w for each in self.live if each.stage == stage)

    def coil_heat_w(self, index: int) -> float:
        """That of one of the design's coils as it is built. A coil that the match taps counts as the match's."""
        coil = self.solution.coils[index]
        if coil.at_m:
            return coil.loss_ohm * self.solution.feed_current_a**2
        return sum(each.loss_w for each in self.live if each.stage == "coils" and each.coil == index)

    @property
    def stage_heat_w(self) -> dict[Stage, float]:
        """Of each stage that has parts, from the transmitter to the base coils."""
        return {stage: self.heat_w(stage) for stage in reversed(STAGES[1:]) if self.parts(stage)}

    @property
    def delivered_w(self) -> float:
        """What goes into the base coils as they are built, or into the antenna where it has none."""
        return self.port("coils").power

    @property
    def losses_w(self) -> dict[Stage, float]:
        """Of each stage that there is, from the transmitter. With the power at the feed they add up to the transmitter's.

        What a match adds to the base coil's loss counts as the match's. So does what it saves, by taking turns off.
        """
        losses = {stage: self.heat_w(stage) for stage in STAGES}
        losses["match"] += losses.pop("coils") - sum(
            coil.loss_ohm * coil.current_a**2 for coil in self.solution.coils if not coil.at_m
        )
        has_match = bool(self.parts("match") or self.base_coil_change_h)
        return {
            stage: losses[stage]
            for stage in reversed(STAGES[1:])
            if self.parts(stage) or (stage == "match" and has_match)
        }

    @property
    def line_swr(self) -> float:
        """Where the line meets the match."""
        return float(twoports.swr(self.port("match").impedance, self.solution.setup.line_impedance))

    @property
    def shack_swr(self) -> float:
        """At the transmitter's end of the cable, before any tuner."""
        return float(twoports.swr(self.port("cable").impedance, self.solution.setup.transmitter.impedance))

    @property
    def transmitter_swr(self) -> float:
        return float(twoports.swr(self.port("tuner").impedance, self.solution.setup.transmitter.impedance))

    def coil_henries(self, index: int) -> float:
        """One of the design's coils as it is to be built: zero for a base coil that the match does without."""
        if self.solution.coils[index].at_m:
            return self.solution.coils[index].inductance_h
        own = (link.part for link in self.links if link.coil == index)
        return sum(part.henries for part in own if isinstance(part, Inductor | TappedCoil))

    @property
    def base_coil_h(self) -> float:
        """All the base coils together, as they are to be built."""
        return sum(self.coil_henries(index) for index, coil in enumerate(self.solution.coils) if not coil.at_m)

    @property
    def base_coil_change_h(self) -> float:
        """What the match adds to the base coil."""
        change = self.base_coil_h - sum(coil.inductance_h for coil in self.solution.coils if not coil.at_m)
        return change if abs(change) > 1e-9 * self.base_coil_h else 0.0

    @property
    def tapped_coil(self) -> TappedCoil | None:
        """The base coil, where the match grounds and taps it."""
        return next((part for part in self.parts("match") if isinstance(part, TappedCoil)), None)

    @property
    def tapped_formers(self) -> dict[int, Former]:
        """That of such a coil, by the coil's index."""
        return {
            link.coil: link.part.former
            for link in self.links
            if isinstance(link.part, TappedCoil) and link.coil is not None
        }

    @property
    def network(self) -> tuple[LiveLink, ...]:
        """The parts of the match, besides the base coil."""
        return tuple(each for each in self.live if each.stage == "match" and each.coil is None)

    @property
    def drains_static(self) -> bool:
        """Whether direct current can pass from the antenna to the ground, without going into the shack."""
        fates = (part.direct_current for part in self.parts_through("match"))
        first = next((fate for fate in fates if fate != "passes"), None)
        setup = self.solution.setup
        is_shorted = setup.feed.shunt or (setup.wire_feed and setup.wire_feed.is_shorted)
        return bool(is_shorted) or first == "goes to ground"

    def with_self_capacitances(self, farads: Mapping[int, float]) -> "FeedSystem":
        """With that of each coil as it is wound, by its index. It tells only away from the design's frequency.

        A tapped coil has its own already.
        """
        links = list(self.links)
        for place, link in enumerate(links):
            if link.coil is not None and isinstance(link.part, Inductor):
                wound = replace(
                    link.part, self_capacitance=farads[link.coil], effective_at=self.solution.setup.frequency
                )
                links[place] = replace(link, part=wound)
        return replace(self, links=tuple(links))
