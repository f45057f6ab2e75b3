"""The feed's capacitors, inductors and tapped coil, as they are bought and wound."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain

from monoreport.physics import solenoid
from monoreport.physics.parts import Capacitor, Inductor, TappedCoil
from monoreport.physics.twoports import Part
from monoreport.station.coils.winding import Winding
from monoreport.station.parts import stock
from monoreport.station.parts.inductors import counts, settings, spread, winding_for, with_margin
from monoreport.station.parts.trial import Trial
from monoreport.station.parts.variometer import Rotor, rotor_for
from monoreport.station.ratings import feed as feed_ratings
from monoreport.station.ratings.adjustment import Adjustment
from monoreport.station.station import Station

LARGEST_VARIABLE = 1e-9
"""Farads, of an air-spaced capacitor that is easy to find."""
PADDER = 820e-12
"""Farads. That capacitor's knob spans as much, so each one in parallel carries its range on without a gap."""
_MOST_PADDERS = 2
_MOST_SPARES = 4
"""With more, a variable capacitor and its padders are the simpler thing to buy."""
_LARGEST_VACUUM = 5e-9
"""Farads, of a variable vacuum capacitor."""
_FINEST_STEP = 0.02
"""Of a fixed part's value: nobody buys or winds one more exactly, and a reading at the feed does not show its error."""
_WIDE_RANGE = 1.1
"""The ratio of a range's ends, from which one fixed capacitor does not cover it."""


@dataclass(frozen=True)
class RealPart:
    part: Part
    """With the value to build. One that must be adjustable has a `range`."""
    made_of: tuple[float, ...] | None = None
    """A fixed capacitor's stock values, in parallel."""
    spares: tuple[float, ...] = ()
    """Further ones, with which the bank covers the range that the likely losses call for."""
    winding: Winding | None = None
    """Of an inductor; of a variometer, its stator."""
    rotor: Rotor | None = None
    is_vacuum: bool = False
    padders: tuple[float, ...] = ()
    """Fixed capacitors that are put across a variable one, for the upper part of its range."""

    @property
    def reach(self) -> tuple[float, float] | None:
        """The least and the greatest value that its knob or its taps give."""
        if isinstance(self.part, Capacitor | Inductor) and self.part.range:
            return self.part.range
        return self.winding.inductance_range_h if self.winding else None


def _capacitors(
    part: Capacitor, needed: Adjustment | None, is_coarse: bool, at_hand: Sequence[float]
) -> Iterator[RealPart]:
    low, high = reach = with_margin(part.farads, part.farads, needed)
    likely = (max(low, needed.low), min(high, needed.high)) if needed else (part.farads, part.farads)
    is_wide = needed is not None and needed.high > _WIDE_RANGE * needed.low
    padders: tuple[float, ...] = ()
    if not is_coarse and not (is_wide and high <= LARGEST_VARIABLE):
        new = (stock.made_of(part.farads, tolerance) for tolerance in (0.02, 0.01, 0.0))
        tried = set()
        for bank in chain(stock.from_hand(part.farads, _FINEST_STEP, at_hand), new):
            if bank in tried:
                continue
            tried.add(bank)
            spares, count = stock.spares_for(bank, *likely), math.ceil((high - LARGEST_VARIABLE) / PADDER)
            if len(spares) > _MOST_SPARES and count <= _MOST_PADDERS and not at_hand:
                padders = (PADDER,) * count
                break
            yield RealPart(replace(part, farads=float(f"{math.fsum(bank):.9g}")), bank, spares)
    yield from (RealPart(replace(part, farads=each, range=reach), padders=padders) for each in settings(part.farads))


def _vacuum_capacitors(part: Capacitor, needed: Adjustment | None) -> list[RealPart]:
    """At high power a bank with its spares costs more than one variable part. None is made for a very large value."""
    reach = with_margin(part.farads, part.farads, needed)
    if reach[1] > _LARGEST_VACUUM:
        return []
    return [RealPart(replace(part, farads=each, range=reach), is_vacuum=True) for each in settings(part.farads)]


def _inductors(
    part: Inductor, winding: Winding, needed: Adjustment | None, frequency: float, is_coarse: bool
) -> Iterator[RealPart]:
    former = winding.former
    assert former is not None
    if not is_coarse:
        turns_for = partial(solenoid.turns_for, wanted=part.henries, frequency=frequency)
        for other, turns in [(former, winding.turns), *spread(former, turns_for(former), turns_for)]:
            henries = solenoid.effective_inductance(other, turns, frequency)
            wound = replace(winding, former=other, turns=turns, length_m=turns * other.pitch, inductance_h=henries)
            yield RealPart(replace(part, henries=float(f"{henries:.4g}")), winding=wound)
    reach = with_margin(part.henries, part.henries, needed)
    stator_turns = partial(solenoid.turns_for, former, frequency=frequency)
    if rotor := rotor_for(former, stator_turns, part.henries, (reach[1] - reach[0]) / 2):
        turns = stock.quarters(stator_turns(part.henries - rotor.henries))
        winding = replace(winding, turns=turns, length_m=turns * former.pitch)
    for henries in settings(part.henries):
        yield RealPart(replace(part, henries=henries, range=reach), winding=winding, rotor=rotor)


def _tapped_coils(part: TappedCoil, station: Station) -> Iterator[RealPart]:
    setup = station.solution.setup
    mount = setup.mount(0.0, part.former)
    windings = [(part.former, stock.quarters(part.turns))]
    if not setup.is_multiband:
        turns_for = partial(solenoid.turns_for, wanted=part.henries, frequency=setup.frequency, mount=mount)
        windings += spread(part.former, part.turns, turns_for)
    windings += [(part.former, turns) for turns in counts(part.turns)]
    for former, turns in windings:
        share = part.tap_turns * turns / part.turns
        for tap in (stock.quarters(share), *counts(share)):
            if 0 < tap <= turns:
                yield RealPart(TappedCoil.wound(former, turns, tap, part.q, setup.frequency, mount))


def _options(station: Station, place: int, needed: Adjustment | None) -> Iterator[RealPart]:
    """The easiest to make first. A part that the design gives keeps its value."""
    live, setup, exact = station.system.live[place], station.solution.setup, Trial.of(station.system)
    part, is_given = live.part, live.stage == "parts"
    if isinstance(part, Capacitor):
        at_hand = [farads for connection, farads in station.known.capacitors if connection == part.connection]
        if is_given:
            yield RealPart(part, None if part.range else stock.adding_up_to(part.farads, part.stock or at_hand))
            return
        if setup.is_high_power:
            yield from _vacuum_capacitors(part, needed)
        step = replace(part, farads=part.farads * (1 + _FINEST_STEP))
        yield from _capacitors(part, needed, exact.is_a_coarse_step_to(exact.with_part(place, step)), at_hand)
    elif isinstance(part, Inductor) and not (is_given and part.range):
        reach = None if is_given else with_margin(part.henries, part.henries, needed)
        winding = winding_for(setup, part, live.current_a, reach)
        if is_given or not winding.buildable or not winding.former:
            rounded = [part] if is_given else [replace(part, henries=each) for each in settings(part.henries)]
            yield from (RealPart(each, winding=winding) for each in rounded)
            return
        more = solenoid.effective_inductance(winding.former, winding.turns + stock.QUARTER, setup.frequency)
        change = max(more - winding.inductance_h, _FINEST_STEP * part.henries)
        stepped = exact.with_part(place, replace(part, henries=part.henries + change))
        yield from _inductors(part, winding, needed, setup.frequency, exact.is_a_coarse_step_to(stepped))
    elif isinstance(part, TappedCoil) and not is_given:
        yield from _tapped_coils(part, station)


def real_network(
    stations: Sequence[Station], trials: Sequence[Trial], needed: Mapping[Hashable, Adjustment]
) -> tuple[list[Trial], list[dict[int, RealPart]]]:
    """For each band: its circuit with them in it, and the parts by place. A part that bands share is decided once."""
    shared: dict[Hashable, list[tuple[int, int]]] = defaultdict(list)
    for band, station in enumerate(stations):
        names = {id(live): name for name, live in feed_ratings.at_the_base(station.system).items()}
        for place, live in enumerate(station.system.live):
            if live.stage in ("parts", "match"):
                is_own = isinstance(live.part, TappedCoil) or id(live) not in names
                shared[(band, place) if is_own else names[id(live)]].append((band, place))
    trials, found = list(trials), [dict[int, RealPart]() for _station in stations]
    for name, uses in shared.items():
        band, place = max(uses, key=lambda use: stations[use[0]].system.live[use[1]].current_a)
        options = _options(stations[band], place, needed.get(name))
        is_given = stations[band].system.links[place].stage == "parts"
        fitting = (
            option
            for option in options
            if is_given or all(trials[user].with_part(at, option.part).is_faithful for user, at in uses)
        )
        real = next(fitting, None)
        for band, place in uses:
            own = RealPart(trials[band].parts[place])
            found[band][place] = replace(real or own, part=own.part) if is_given else real or own
            trials[band] = trials[band].with_part(place, found[band][place].part)
    return trials, found
