"""What one physical part must stand, what it can stand, and the worst of both over several bands."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from monoreport.physics.solenoid import Former
from monoreport.station.feed.cascade import FeedSystem
from monoreport.station.ratings.corona import Ball
from monoreport.text import Joined, Quantity, Text, _

Kind = Literal["coil", "inductor", "capacitor", "resistor", "transformer", "cable", "insulator", "wire", "radials"]
Place = Literal["antenna", "coils", "parts", "match", "cable", "tuner"]
Cause = Literal["rating", "corona", "flashover", "heat"]
Unit = Literal["V", "A", "W"]

_ORDER: dict[Place, int] = {"antenna": 0, "coils": 1, "parts": 2, "match": 2, "cable": 3, "tuner": 4}


@dataclass(frozen=True)
class Limit:
    """Something that a part must not exceed, on one band."""

    cause: Cause
    unit: Unit
    value: float
    """What the part bears: a voltage on modulation peaks, or a current or a power with the modulation's mean."""
    allowed: float
    frequency_hz: float
    reached_at_w: float
    """The carrier's power at the feed that brings `value` to `allowed`."""
    reached_at_transmitter_w: float
    """The carrier's power at the transmitter that brings `value` to `allowed`."""
    caution_above: float | None = None
    """Where `allowed` is an estimate with a margin: the value above which the margin is used up."""
    conductor: Text | None = None
    """Where conductors are rated together: the one that reaches this limit."""

    @classmethod
    def of(
        cls,
        system: FeedSystem,
        cause: Cause,
        unit: Unit,
        value: float,
        allowed: float,
        caution_above: float | None = None,
    ) -> "Limit":
        """The circuit is linear, so volts and amperes go with the root of the power."""
        setup = system.solution.setup
        margin = allowed / max(value, 1e-9 * allowed)
        headroom = margin if unit == "W" else margin**2
        return cls(
            cause,
            unit,
            value,
            allowed,
            setup.frequency,
            headroom * setup.power,
            headroom * system.transmitter_w,
            caution_above,
        )

    @property
    def is_exceeded(self) -> bool:
        return self.value > self.allowed

    @property
    def is_passed(self) -> bool:
        """The released name of `is_exceeded`."""
        return self.is_exceeded

    @property
    def with_margin(self) -> "Limit | None":
        """The lower limit, above which there is a caution."""
        if self.caution_above is None:
            return None
        share = (self.caution_above / self.allowed) ** (1 if self.unit == "W" else 2)
        return replace(
            self,
            allowed=self.caution_above,
            reached_at_w=share * self.reached_at_w,
            reached_at_transmitter_w=share * self.reached_at_transmitter_w,
            caution_above=None,
        )

    @property
    def power_share(self) -> float:
        """The design's power over that which reaches the limit."""
        share = self.value / self.allowed
        return share if self.unit == "W" else share**2


@dataclass(frozen=True)
class Choke:
    """What must keep the cable's shield from the hub of elevated radials."""

    peak_voltage_v: float
    """The hub's potential above the earth."""
    impedance_ohm: float
    """The least impedance that keeps the current on the shield small."""
    parallel_resistance_ohm: float
    """The least loss resistance across the choke that keeps its heat small."""


@dataclass(frozen=True)
class PartRating:
    identity: Hashable
    """Equal for the same physical part on any band."""
    kind: Kind
    place: Place
    name: Text
    frequency_hz: float
    """Of the band with the greatest voltage."""
    peak_voltage_v: float
    """On modulation peaks."""
    current_a: float
    """The RMS current with the carrier alone."""
    heat_w: float
    """The heat with the carrier alone."""
    modulated_current_a: float
    """The RMS current with a steady tone at the full depth of modulation."""
    modulated_heat_w: float
    """The heat with a steady tone at the full depth of modulation."""
    bands_hz: tuple[float, ...]
    """The frequencies of the bands on which the part is in use."""
    limits: tuple[Limit, ...] = ()
    size: object = None
    """As it is shown; None where it has no one size."""
    choke: Choke | None = None
    former: Former | None = None
    """Of a winding that is rated by its temperature."""
    balls: tuple[Ball, ...] = ()
    """The corona balls that would restore the margin on this band, where it is used up and they can."""

    def name_at(self, limit: Limit) -> Text:
        """Of what reaches this one of its limits."""
        return limit.conductor or self.name

    @property
    def is_overrated(self) -> bool:
        return any(limit.is_exceeded for limit in self.limits)

    @property
    def limit(self) -> Limit | None:
        """The one that is reached first as the power rises."""
        return max(self.limits, key=lambda limit: limit.power_share, default=None)


def on_one_band(
    system: FeedSystem,
    identity: Hashable,
    kind: Kind,
    place: Place,
    name: Text,
    *,
    volts: float,
    amperes: float,
    watts: float,
) -> PartRating:
    """From the carrier's RMS voltage, its RMS current and its heat."""
    setup = system.solution.setup
    mean = setup.transmitter.mean_power_factor
    return PartRating(
        identity=identity,
        kind=kind,
        place=place,
        name=name,
        frequency_hz=setup.frequency,
        peak_voltage_v=setup.transmitter.peak_factor * volts,
        current_a=amperes,
        heat_w=watts,
        modulated_current_a=math.sqrt(mean) * amperes,
        modulated_heat_w=mean * watts,
        bands_hz=(setup.frequency,),
    )


def weakest(ratings: Iterable[PartRating]) -> tuple[PartRating, Limit] | None:
    """The part that reaches a limit first as the power rises, with that limit."""
    limited = ((rating, rating.limit) for rating in ratings if rating.limit)
    return max(limited, key=lambda pair: pair[1].power_share, default=None)


def _worst_limits(uses: Sequence[PartRating]) -> tuple[Limit, ...]:
    mildest_first = sorted((limit for use in uses for limit in use.limits), key=lambda limit: limit.power_share)
    worst = {(limit.cause, limit.unit): limit for limit in mildest_first}
    return tuple(worst[key] for key in sorted(worst))


def _worst_choke(uses: Sequence[PartRating]) -> Choke | None:
    chokes = [use.choke for use in uses if use.choke]
    if not chokes:
        return None
    return Choke(
        max(choke.peak_voltage_v for choke in chokes),
        max(choke.impedance_ohm for choke in chokes),
        max(choke.parallel_resistance_ohm for choke in chokes),
    )


def _at_its_worst(uses: Sequence[PartRating]) -> PartRating:
    """Its name and its size are those on the lowest band, where a tapped winding is whole."""
    highest_voltage = max(uses, key=lambda use: use.peak_voltage_v)
    return replace(
        uses[0],
        frequency_hz=highest_voltage.frequency_hz,
        peak_voltage_v=highest_voltage.peak_voltage_v,
        current_a=max(use.current_a for use in uses),
        heat_w=max(use.heat_w for use in uses),
        modulated_current_a=max(use.modulated_current_a for use in uses),
        modulated_heat_w=max(use.modulated_heat_w for use in uses),
        bands_hz=tuple(sorted({use.frequency_hz for use in uses})),
        limits=_worst_limits(uses),
        choke=_worst_choke(uses),
        balls=highest_voltage.balls,
    )


def _named_for_its_bands(rating: PartRating) -> PartRating:
    bands = Joined(tuple(Quantity(frequency, "Hz", 8) for frequency in rating.bands_hz))
    return replace(rating, name=_("{part} for {bands}", part=rating.name, bands=bands))


def over_all_bands(bands: Sequence[Sequence[PartRating]]) -> tuple[PartRating, ...]:
    """Each physical part once, from the antenna toward the transmitter, whatever the order of the bands."""
    uses: dict[Hashable, list[PartRating]] = defaultdict(list)
    for band in sorted(bands, key=lambda ratings: ratings[0].frequency_hz):
        for rating in band:
            uses[rating.identity].append(rating)
    listed = []
    for each in uses.values():
        rating = _at_its_worst(each)
        serves_all = len(each) >= len(bands) or rating.place == "tuner"
        listed.append(rating if serves_all else _named_for_its_bands(rating))
    return tuple(sorted(listed, key=lambda rating: _ORDER[rating.place]))
