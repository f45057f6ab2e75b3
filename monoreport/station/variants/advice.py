"""What would help most: the station with one thing changed, ranked by the field for the same transmitter power."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Literal

import numpy as np

from monoreport.design import geometry
from monoreport.design.setup import Setup
from monoreport.station import grounds
from monoreport.station.coils import from_the_ground
from monoreport.station.feed.cascade import FeedSystem, Stage
from monoreport.station.station import Station
from monoreport.station.variants import antenna_changes, feed_changes
from monoreport.station.variants.antenna_changes import solved_ground_loss
from monoreport.station.variants.following import Bands, Followed
from monoreport.station.variants.retuning import retunable
from monoreport.station.variants.study import Merit, Study, compared
from monoreport.text import Quantity, Text, _

__all__ = ["Advice", "Change", "Curve", "Loss", "Sink", "advise", "solved_ground_loss"]

LEAST_GAIN_DB = 0.1
"""A change that gains less is left out."""

Options = Iterable[tuple[Text, Merit]]
"""Forms of one change, the best first. The first that can be built is advised."""
Sink = Stage | Literal["ground", "conductor", "loads", "other"]


@dataclass(frozen=True)
class Change:
    what: Text
    gain_db: float
    """In the field at a low angle, averaged round the compass, for the same power from the transmitter."""
    efficiency: float
    """The radiated share of the transmitter's power."""
    is_capped: bool = False
    """Whether that efficiency is only an upper bound."""
    followed: Followed | None = field(default=None, compare=False, repr=False)
    """The design with this change made."""


@dataclass(frozen=True)
class Curve:
    """Efficiency against one dimension, with this design's own point."""

    sizes: tuple[float, ...]
    efficiencies: tuple[float, ...]
    own: tuple[float, float]


@dataclass(frozen=True)
class Loss:
    sink: Sink
    share: float
    """Of the transmitter's power."""


@dataclass(frozen=True)
class Advice:
    changes: tuple[Change, ...]
    """The greatest gain first."""
    coil_height: Curve | None
    top_size: Curve | None
    largest_loss: Loss


def _largest_loss(system: FeedSystem) -> Loss:
    ohms = system.solution.losses_ohm
    per_ohm = system.solution.feed_current_a**2
    watts: dict[Sink, float] = {
        "ground": per_ohm * ohms.ground,
        "coils": sum(system.coil_heat_w(index) for index in range(len(system.solution.coils))),
        "conductor": per_ohm * ohms.conductor,
        "loads": per_ohm * ohms.loads,
        "other": per_ohm * ohms.other,
    }
    watts.update(system.stage_heat_w.items())
    sink = max(watts, key=lambda each: watts[each])
    return Loss(sink, watts[sink] / system.transmitter_w)


def _curve(found: dict[float, Merit], own: float) -> Curve | None:
    efficiencies = tuple(merit.efficiency for merit in found.values())
    shows_something = len(found) > 2 and max(efficiencies) > 1.02 * min(efficiencies)
    return Curve(tuple(found), efficiencies, (own, found[own].efficiency)) if shows_something else None


def _best_first(found: dict[float, Merit]) -> list[float]:
    return sorted(found, key=lambda size: -found[size].gain)


def _has_top_load(setup: Setup) -> bool:
    return setup.top_load is not None and not geometry.is_negligible(setup)


def _tuned_at_the_base(study: Study, index: int, place: float, merit: Merit) -> Options:
    """The coil stays at the base to tune the antenna, and most of its inductance goes up to this place."""
    if merit.solved is None or merit.gain <= 1:
        return
    setup, (moved, solver) = study.setup, merit.solved
    coil, entry = setup.coils[index], 1 + max(each.entry for each in setup.coils)
    resonant = solver.antenna.setup.coils[moved.resonant_coil or 0].inductance
    if not resonant:
        return
    henries = from_the_ground.henries_aloft(resonant)
    aloft = replace(coil, place=place, share=None, inductance=henries, range=None, entry=entry)
    at_base = setup.with_coil(index, replace(coil, place=0.0, share=None))
    coils = sorted((*at_base.coils, aloft), key=lambda each: each.order)
    if split := study.relative(replace(at_base, coils=tuple(coils))):
        what = _(
            "Most of the coil at its best height ({henries} at {size}), and the rest at the base for tuning",
            henries=Quantity(henries, "H", 3),
            size=Quantity(setup.radiator.height_at(place), "m", 2),
        )
        yield what, split


def _places(study: Study, index: int, found: dict[float, Merit], bands: Bands) -> Options:
    is_low = any(from_the_ground.is_tuned_from_the_ground(each.unsolved) for each in bands.stations)
    for place in _best_first(found):
        if not (place and is_low):
            height = Quantity(study.setup.radiator.height_at(place), "m", 2)
            yield _("The coil at its best height ({size})", size=height), found[place]
        elif len(bands.stations) == 1:  # a fixed coil aloft would not suit another band
            yield from _tuned_at_the_base(study, index, place, found[place])


def _coil_heights(study: Study, bands: Bands) -> tuple[Curve | None, Options]:
    setup = study.setup
    index = setup.resonant_coil
    if index is None or not study.base.solution.coils[index].inductance_h:
        return None, []
    coil = setup.coils[index]
    if setup.length >= setup.wavelength / 4 or not setup.is_base_fed or coil.half_wave or coil.is_in_arms:
        return None, []
    heights = np.linspace(0, setup.top_place if _has_top_load(setup) else 0.9 * setup.length, 7)
    found = study.along(heights, lambda height: setup.with_coil(index, replace(coil, place=height)), coil.place)
    return _curve(found, coil.place), _places(study, index, found, bands)


def _top_sizes(study: Study) -> tuple[Curve | None, Options]:
    setup = study.setup
    top = setup.top_load
    if top is None or not _has_top_load(setup) or (setup.hat and setup.hat.capacitance):
        return None, []
    low, high = geometry.top_size_range(setup)
    has_ribs = top.kind == "umbrella"
    longest = min(high, max(2 * top.size, setup.length if has_ribs else 0.0))
    shortest = max(low, min(top.size, longest) / 4)
    found = study.along(np.linspace(shortest, longest, 7), setup.with_top_size, top.size)
    options = [
        (_("The ribs at their best length ({size})", size=Quantity(size, "m", 3)), found[size])
        for size in _best_first(found)
    ]
    return _curve(found, top.size), options if has_ribs else []


def _if_worthwhile(what: Text, merit: Merit, follow: Callable[[], Followed | None]) -> Change | None:
    """It must be possible to build, and still gain at the power that it stands."""
    gain = 10 * math.log10(merit.gain)
    followed = follow() if gain >= LEAST_GAIN_DB else None
    if followed is None or followed.power_share * merit.gain < 10 ** (LEAST_GAIN_DB / 10):
        return None
    return Change(what, gain, merit.efficiency, merit.is_capped, followed)


def _of_the_antenna(options: Options, study: Study, bands: Bands) -> Iterator[Change]:
    for what, merit in options:
        solved = merit.solved
        if solved and (change := _if_worthwhile(what, merit, partial(bands.with_antenna, study.setup, *solved))):
            yield change
            return


def _of_the_feed(system: FeedSystem, bands: Bands) -> Iterator[Change]:
    for what, variant in feed_changes.variants(system.solution):
        merit = compared(variant, system, system.efficiency)
        if merit and (change := _if_worthwhile(what, merit, partial(bands.with_feed, variant.solution.setup))):
            yield change


def advise(given: Setup, station: Station, stations: Sequence[Station]) -> Advice:
    """`given` has its open values still open. `stations` are those of all the design's bands, with `station` among them."""
    system, bands = station.system, Bands(stations, station)
    setup = retunable(given, system.solution)
    study = Study(setup, grounds.study_density(setup, station.solver.trust.segments), system.efficiency)
    changes: list[Change] = []
    for what, variant in antenna_changes.variants(setup, study.base, study.density):
        if merit := study.relative(variant):
            changes += _of_the_antenna([(what, merit)], study, bands)
    changes += _of_the_feed(system, bands)
    by_height, heights = _coil_heights(study, bands)
    changes += _of_the_antenna(heights, study, bands)
    by_size, sizes = _top_sizes(study)
    changes += _of_the_antenna(sizes, study, bands)
    ranked = sorted(changes, key=lambda change: -change.gain_db)
    return Advice(tuple(ranked), by_height, by_size, _largest_loss(system))
