"""The range that each adjustable part needs, from designing the match again at the ends of the likely range."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from itertools import product
from typing import Literal

from monoreport.physics import twoports
from monoreport.physics.parts import Capacitor, Inductor, TappedCoil
from monoreport.physics.twoports import Part
from monoreport.station.coils.winding import Winding
from monoreport.station.feed import choice, matches, tap
from monoreport.station.feed.cascade import FeedSystem
from monoreport.station.feed.matches import Match, MatchLoad
from monoreport.station.ratings import coils, feed

_LEAST_LEFT = 0.2
"""Of a resistance from which a likely saving is taken, so that it stays a resistance."""

Role = tuple[str, type, int]
"""A part's connection, its type, and its place in the match."""


@dataclass(frozen=True)
class Adjustment:
    unit: Literal["H", "F"]
    low: float
    high: float
    is_enough: bool = True
    """False where an end of the likely range needs a part of another kind in its place, or none."""
    tap_turns: tuple[float, float] | None = None
    """Of the line's tap on a grounded coil."""

    def joined(self, other: "Adjustment") -> "Adjustment":
        taps = [*(self.tap_turns or ()), *(other.tap_turns or ())]
        return Adjustment(
            unit=self.unit,
            low=min(self.low, other.low),
            high=max(self.high, other.high),
            is_enough=self.is_enough and other.is_enough,
            tap_turns=(min(taps), max(taps)) if taps else None,
        )


def _setting(part: Part) -> Adjustment:
    """The range of a part that stays as it is."""
    if isinstance(part, Capacitor):
        return Adjustment("F", part.farads, part.farads)
    assert isinstance(part, Inductor | TappedCoil)
    taps = (part.tap_turns, part.tap_turns) if isinstance(part, TappedCoil) else None
    return Adjustment("H", part.henries, part.henries, tap_turns=taps)


def _by_role(parts: Iterable[Part], is_t: bool) -> dict[Role, Part]:
    """The adjustable ones. Each arm of a T keeps its place, whatever the other arms turn into."""
    found: dict[Role, Part] = {}
    for part in parts:
        if isinstance(part, Inductor | Capacitor | TappedCoil):
            kind = ("shunt" if isinstance(part, TappedCoil) else part.connection), type(part)
            earlier = [role for role in found if (role[0] == "shunt" if is_t else role[:2] == kind)]
            found[(*kind, len(earlier))] = part
    return found


def _changed_load(system: FeedSystem, change: complex) -> MatchLoad:
    """What the match has before it when the feed impedance changes so. A saving is first the base coil's, by its Q."""
    solution = system.solution
    load, index = choice.load_of(solution), choice.adjustable_coil(solution)
    if load.coil and change.real < 0:
        loss = complex(load.coil.impedance(load.frequency)).real
        saved = min(-change.real, (1 - _LEAST_LEFT) * loss)
        load = replace(load, coil=replace(load.coil, q=load.coil.q * loss / (loss - saved)))
        change += saved
    antenna = solution.antenna_impedance
    changed = complex(max(antenna.real + change.real, _LEAST_LEFT * antenna.real), antenna.imag + change.imag)
    fixed = [
        link.part for link in system.links if link.stage == "parts" or (link.stage == "coils" and link.coil != index)
    ]
    return replace(load, impedance=complex(twoports.input_impedance(fixed, changed, load.frequency)))


def _candidates(system: FeedSystem, load: MatchLoad, built: Mapping[Role, Part]) -> Sequence[Match | None]:
    """Matches of the kind that was built."""
    setup = system.solution.setup
    if coil := system.tapped_coil:
        return [tap.tapped(load, coil.former, setup.mount(0.0, coil.former))]
    if system.match_kind == "t":
        return [matches.t_network(load, setup.feed.phase)]
    if system.match_kind == "transformer" or all(connection == "series" for connection, _type, _count in built):
        return [matches.resonated(load)]
    return matches.l_networks(load)


def _redesigned(system: FeedSystem, change: complex, built: Mapping[Role, Part]) -> dict[Role, Part]:
    """The match that is most like the one that was built: in its parts first, and then in their sizes."""

    def unlikeness(parts: Mapping[Role, Part]) -> tuple[int, float]:
        ratios = (_setting(parts[role]).low / _setting(built[role]).low for role in parts if role in built)
        return len(parts.keys() ^ built.keys()), sum(abs(math.log(ratio)) for ratio in ratios)

    found = (each for each in _candidates(system, _changed_load(system, change), built) if each)
    redesigns = [_by_role(each.parts, system.match_kind == "t") for each in found]
    return min(redesigns, key=unlikeness, default={})


def _of_the_match(system: FeedSystem, changes: Sequence[complex]) -> Iterator[tuple[Hashable, Adjustment]]:
    setup, index = system.solution.setup, choice.adjustable_coil(system.solution)
    if setup.feed.match == "none":
        return
    identities = {id(live.part): identity for identity, live in feed.at_the_base(system).items()}
    links = [link for link in system.links if link.stage == "match" or (index is not None and link.coil == index)]
    identities |= {id(link.part): coils.identity(setup.coils[link.coil]) for link in links if link.coil is not None}
    built = _by_role((link.part for link in links), system.match_kind == "t")
    redesigns = [_redesigned(system, change, built) for change in changes] if built else []
    for role, part in built.items():
        as_built = _setting(part)
        yield identities[id(part)], as_built
        # A T's arm passes through zero on its way to the other sign.
        least = 0.0 if system.match_kind == "t" and role[:2] == ("series", Inductor) else as_built.low
        gone = replace(as_built, low=least, is_enough=False)
        for parts in redesigns:
            yield identities[id(part)], _setting(parts[role]) if role in parts else gone


def _widest(ranges: Iterable[tuple[Hashable, Adjustment]]) -> dict[Hashable, Adjustment]:
    by_part: dict[Hashable, list[Adjustment]] = defaultdict(list)
    for identity, each in ranges:
        by_part[identity].append(each)
    return {identity: reduce(Adjustment.joined, each) for identity, each in by_part.items()}


def on_one_band(
    system: FeedSystem, windings: Sequence[Winding], efficiencies: tuple[float, float], detuning: float
) -> dict[Hashable, Adjustment]:
    """By each part's identity. `efficiencies` is their likely range, and `detuning` the ohms to be tuned out either way."""
    solution = system.solution
    losses = [solution.radiation_resistance_ohm / each - solution.feed_resistance_ohm for each in efficiencies]
    changes = [complex(loss, reactance) for loss, reactance in product(losses, (-detuning, 0.0, detuning))]
    of_coils = [
        (coils.identity(coil), Adjustment("H", *winding.inductance_range_h))
        for coil, winding in zip(solution.setup.coils, windings, strict=True)
        if winding.inductance_h and not coil.capacitance
    ]
    return _widest([*of_coils, *_of_the_match(system, changes)])


def over_all_bands(bands: Iterable[Mapping[Hashable, Adjustment]]) -> dict[Hashable, Adjustment]:
    return _widest(item for band in bands for item in band.items())
