"""The coils as they are to be wound, for every band that shares them."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from string import ascii_lowercase
from typing import NamedTuple

from monoreport.analysis import Analysis, BandResult
from monoreport.analysis.fittings import to_cut
from monoreport.design.setup import Setup
from monoreport.dossier import words
from monoreport.dossier.front.real_parts import counted
from monoreport.station.coils.winding import Winding, turns_on
from monoreport.station.ratings import coils as coil_ratings
from monoreport.station.ratings.rating import PartRating
from monoreport.text import number


class Listed(NamedTuple):
    """One coil, with the bands that use it."""

    users: Analysis
    place: int
    """Its index on each of them."""
    anchor: str


def _bands_using(analysis: Analysis, index: int) -> list[BandResult]:
    """Those that have this coil of the first band."""
    first = analysis.first.solved
    sharing = (band for band in analysis.results if band.solved.shares_coils_with(first))
    return [band for band in sharing if band.solved.coils[index].winding == first.coils[index].winding]


def _grouped(bands: Iterable[BandResult], key: Callable[[Setup], Hashable]) -> list[list[BandResult]]:
    groups: dict[Hashable, list[BandResult]] = {}
    for band in bands:
        groups.setdefault(key(band.solved), []).append(band)
    return list(groups.values())


def sets_of_coils(analysis: Analysis) -> Iterator[Analysis]:
    """For each set of coils, the bands that use it."""
    groups = _grouped(analysis.results, lambda setup: tuple(coil.entry for coil in setup.coils))
    return (analysis.only(*bands) for bands in groups)


def _winding_at(index: int, setup: Setup) -> Hashable:
    return setup.coils[index].winding


def each_coil(analysis: Analysis) -> Iterator[Listed]:
    """Those of the first band's list first. A coil at another place, or on another former, is another coil."""
    lists = (each.results for each in sets_of_coils(analysis))
    for count, bands in enumerate(lists, start=1):
        for index in range(len(bands[0].solved.coils)):
            anchor = f"coil-{count}-{index + 1}" if count > 1 else f"coil-{index + 1}"
            for letter, users in zip(ascii_lowercase, _grouped(bands, partial(_winding_at, index)), strict=False):
                yield Listed(analysis.only(*users), index, anchor if letter == "a" else anchor + letter)


def _needing_most(analysis: Analysis, index: int) -> BandResult:
    return max(_bands_using(analysis, index), key=lambda each: each.station.windings.to_build[index].turns)


def _longest_winding(analysis: Analysis, index: int) -> tuple[Winding, BandResult]:
    band = _needing_most(analysis, index)
    return band.as_wound(index), band


def whole_winding(analysis: Analysis, index: int) -> tuple[Winding, BandResult]:
    """A coil that several bands share is wound for the one that needs most of it.

    It has the range that all of them call for, and the worst heat and voltage of any.
    """
    winding, band = _longest_winding(analysis, index)
    if winding.former is None:
        return winding, band
    identity = coil_ratings.identity(band.solved.coils[index])
    volts = max(
        each.station.windings.to_build[index].peak_volts_per_turn * (1 + each.typed.transmitter.modulation)
        for each in _bands_using(analysis, index)
    )
    hottest = max(each.station.windings.to_build[index].temperature_c or 0.0 for each in _bands_using(analysis, index))
    heat = rating_of(analysis, identity).heat_w
    rated = replace(winding, heat_w=heat, peak_volts_per_turn=volts, temperature_c=hottest)
    if needed := analysis.adjustments.get(identity):
        rated = replace(rated, inductance_range_h=(needed.low, needed.high))
    return with_its_taps(band, index, rated), band


def with_its_taps(band: BandResult, index: int, winding: Winding) -> Winding:
    """With the turns that cover its range. A rotor in series gives some of the inductance, or all of the range."""
    real, (low, high) = band.real.coils.get(index), winding.inductance_range_h
    if winding.former is None:
        return winding
    if real and real.clip:
        return real.as_wound(winding)
    if low == high or (real and real.rotor and real.range and real.rotor.covers(real.range)):
        return replace(winding, inductance_range_h=(winding.inductance_h,) * 2, turns_range=(winding.turns,) * 2)
    in_rotor = real.rotor.henries if real and real.rotor else 0.0
    fewest, most = (turns_on(band.solution, index, winding.former, max(size - in_rotor, 0.0)) for size in (low, high))
    return replace(winding, inductance_range_h=(low, high), turns_range=(fewest, most))


def rating_of(analysis: Analysis, identity: Hashable) -> PartRating:
    return next(rating for rating in analysis.ratings if rating.identity == identity)


def turns_in_use(band: BandResult, index: int, winding: Winding) -> str:
    """As the steps leave them, as they are to be wound, or as the owner counted them."""
    if turns := band.counted_turns(index):
        return number(turns, 6)
    wound = band.as_wound(index)
    if wound is not band.station.windings.to_build[index]:
        return counted(wound.turns)
    is_counted = band.owns_coil(index) or band.solved.coils[index].turns
    return number(round(winding.turns, 2), 6) if is_counted else words.turns(winding.turns)


def to_be_built(analysis: Analysis, with_real_parts: bool = True) -> Setup:
    """The solved design, with its coils as they are to be wound. Real parts are slow to find, and give the lengths to cut."""
    setup = to_cut(analysis.results) if with_real_parts else analysis.first.solved

    def henries(index: int) -> float:
        band = _needing_most(analysis, index)
        return (band.as_wound(index) if with_real_parts else band.station.windings.to_build[index]).inductance_h

    sizes = map(henries, range(len(setup.coils)))
    pairs = zip(setup.coils, sizes, strict=True)
    return replace(setup, coils=tuple(replace(coil, inductance=size) for coil, size in pairs if size))
