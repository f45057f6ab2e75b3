"""Follows a change on every band of the design, to see that it can be built."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any

from monoreport.design.setup import Setup
from monoreport.errors import DesignError
from monoreport.fullwave.solve import FullWave
from monoreport.physics.search import SearchFailed
from monoreport.physics.solenoid import Former
from monoreport.station import buildable, grounds, shared_coils
from monoreport.station.feed.drive import power_as_given
from monoreport.station.greatest_power import Ceiling, ceilings
from monoreport.station.screening import screening_station
from monoreport.station.station import Station
from monoreport.station.variants.retuning import retunable
from monoreport.text import Text

_RULE_MARGIN = 1.25
"""A screened station has no other grounds in its likely range, so a rule's limit this near may be exceeded."""
_MARGIN = 0.95
"""Of a limit on power that a coarse mesh gives."""
_COARSER = 0.6
"""The mesh of another band, against a study's. It gives no gain to print, only currents and voltages to check."""
_FOLLOWED = ("place", "share", "q")
"""What a change does to a coil on all bands alike."""


@dataclass(frozen=True)
class Followed:
    setups: tuple[Setup, ...]
    """The changed antenna on each band, in the order of the design."""
    nears_a_rule: bool
    """Whether the power may have to come down, to keep within a rule."""
    ceilings: tuple[Ceiling, ...]
    """For each band on which the change exceeds some other limit on power, the lowest such limit."""

    @property
    def power_share(self) -> float:
        """What is left of the design's power, on the band that must give up most."""
        return min((_MARGIN * each.headroom for each in self.ceilings), default=1.0)

    @property
    def most_power(self) -> list[tuple[float, Text]]:
        """The frequency of each such band, with the power that it may have."""
        return [
            (each.frequency_hz, power_as_given(each.station.system, _MARGIN * each.limit.feed_w))
            for each in self.ceilings
        ]


def _alike(before: Any, after: Any, other: Any) -> Any:
    """`other`, changed in what it has in common with `before` as that was changed."""
    if after == before:
        return other
    if other == before:
        return after
    if not (is_dataclass(other) and type(before) is type(after) is type(other)):
        return other
    names = (each.name for each in fields(other) if each.init)
    changed = {name: _alike(*(getattr(each, name) for each in (before, after, other))) for name in names}
    return replace(other, **changed)  # type: ignore[type-var]


def _on_another_band(before: Setup, after: Setup, other: Setup) -> Setup:
    if after.length != before.length:
        before, other = (each.taller(after.length / before.length) for each in (before, other))
        before, other = (replace(each, radiator=after.radiator, top_load=after.top_load) for each in (before, other))
    coils = list(other.coils)
    was, now = ({coil.entry: coil for coil in each.coils} for each in (before, after))
    for index, coil in enumerate(coils):
        if coil.entry in was and coil.entry in now:
            three = was[coil.entry], now[coil.entry], coil
            coils[index] = replace(coil, **{key: _alike(*(getattr(each, key) for each in three)) for key in _FOLLOWED})
            if now[coil.entry].former != was[coil.entry].former:
                coils[index] = replace(coils[index], former=now[coil.entry].former, turns=None)
    changed: Setup = _alike(*(replace(each, coils=()) for each in (before, after, other)))
    return replace(changed, coils=tuple(sorted(coils, key=lambda coil: coil.order)))


def _with_feed_of(setup: Setup, solver: FullWave) -> FullWave:
    solved = replace(solver.antenna.setup, feed=setup.feed, transmitter=setup.transmitter)
    return replace(solver, antenna=replace(solver.antenna, setup=solved))


def _screened(setup: Setup, solver: FullWave, like: Station) -> Station:
    """It gets the automatic match where the one that was asked for fails."""
    try:
        station = screening_station(setup, _with_feed_of(setup, solver), 1.0)
    except DesignError:
        setup = replace(setup, feed=replace(setup.feed, match=None))
        station = screening_station(setup, _with_feed_of(setup, solver), 1.0)
    return replace(station, known=like.known)


def _with_shared_windings(stations: Sequence[Station]) -> list[Station]:
    first = stations[0].unsolved
    sharing = [each for each in stations if each.unsolved.shares_coils_with(first)]
    if len(sharing) < 2 or all(coil.former for coil in first.coils):
        return list(stations)

    def in_turn(wound_on: dict[int, Former]) -> Iterator[Station]:
        for each in sharing:
            yield (wound := replace(each, wound_on=wound_on))
            wound_on = shared_coils.formers_of(wound) | wound_on

    done = list(in_turn({}))
    if better := shared_coils.better_formers(done, first.coils):
        done = list(in_turn(better))
    return [done[sharing.index(each)] if each in sharing else each for each in stations]


@dataclass(frozen=True)
class Bands:
    """The design's stations, and the one of them that the advice is for."""

    stations: Sequence[Station]
    advised: Station

    def _judged(self, change: Callable[[Station], Station]) -> Followed | None:
        """The advised band is solved already, and the lowest needs the largest coil, so a fault is sought there first."""
        alone = {}
        for before in sorted(self.stations, key=lambda each: (each is not self.advised, each.unsolved.frequency)):
            try:
                alone[before] = change(before)
            except (DesignError, SearchFailed):
                return None
            if buildable.new_obstacles(alone[before], before):
                return None
        changed = _with_shared_windings([alone[each] for each in self.stations])
        if buildable.new_between_bands(changed, self.stations):
            return None
        exceeded = []
        for after, before in zip(changed, self.stations, strict=True):
            if buildable.new_obstacles(after, before):
                return None
            exceeded += [c for c in buildable.new_ceilings(after, before) if c.headroom < 1 and not c.is_of_a_rule][:1]
        nears_a_rule = any(each.is_of_a_rule and each.headroom < _RULE_MARGIN for each in ceilings(changed))
        return Followed(tuple(each.unsolved for each in changed), nears_a_rule, tuple(exceeded))

    def with_antenna(self, before: Setup, after: Setup, solver: FullWave) -> Followed | None:
        """None if it cannot be built. `solver` has solved `after`, which is a change of `before` on the advised band."""

        def changed(station: Station) -> Station:
            if station is self.advised:
                return _screened(after, solver, station)
            setup = _on_another_band(before, after, retunable(station.unsolved, station.solution))
            density = _COARSER * grounds.study_density(setup, station.solver.trust.segments)
            return _screened(setup, grounds.solver_again(setup, density), station)

        return self._judged(changed)

    def with_feed(self, after: Setup) -> Followed | None:
        """The same for a change between the antenna and the transmitter, for which no wire is solved again."""

        def changed(station: Station) -> Station:
            own = station.solution.setup
            feed, transmitter = (
                _alike(*(getattr(each, key) for each in (self.advised.solution.setup, after, own)))
                for key in ("feed", "transmitter")
            )
            setup = replace(own.with_coils_of(station.unsolved), feed=feed, transmitter=transmitter)
            return _screened(setup, station.solver, station)

        return self._judged(changed)
