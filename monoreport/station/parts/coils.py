"""The design's coils in quarter turns, with a fine adjustment where those are too coarse."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from monoreport.design.coil import NEAR_SELF_RESONANCE
from monoreport.physics import solenoid
from monoreport.physics.solenoid import Former
from monoreport.station.coils.from_the_ground import is_tuned_from_the_ground, needs_a_variometer
from monoreport.station.coils.winding import Winding, turns_on
from monoreport.station.parts.inductors import counts, settings, spread, with_margin
from monoreport.station.parts.stock import QUARTER, quarters
from monoreport.station.parts.trial import Trial
from monoreport.station.parts.variometer import Rotor, rotor_for
from monoreport.station.ratings.adjustment import Adjustment
from monoreport.station.ratings.coils import identity
from monoreport.station.station import Station
from monoreport.text import rounded_up

FEWEST_TURNS = 1.0
"""Below this, the winding formulas say less than an inductance does."""
_LONGEST_WHIP = 12.0
"""Metres. A longer radiator is not lowered to set its tip."""
_LOWEST_FOR_A_WHIP = 1.7e6
_LEAST_SLIDE = 0.02
"""Of the radiator's length, each way."""
_GAP_FOR_A_CLIP = 0.9e-3
"""Metres, between turns."""
_COIL_ERROR = 0.04
"""Of its inductance. With more it would not bear the voltage and the heat that are printed, even where the SWR stays."""
_TRAP_ERROR = 0.01
"""A trap's resonance moves too, and the current that circles in it."""


class Clip(NamedTuple):
    """Where a sliding tap stands at the two ends of its coil's range, rounded outward to whole turns."""

    fewest: int
    whole: int
    """These are the turns to wind."""


@dataclass(frozen=True)
class RealCoil:
    henries: float
    former: Former | None = None
    turns: float = 0.0
    """Of a variometer, those of its stator. With a sliding tap, those in use."""
    is_spread: bool = False
    """Whether the winding's length is chosen to make these turns right."""
    range: tuple[float, float] | None = None
    """Of a variometer, a roller or a sliding tap, which is set to `henries`."""
    rotor: Rotor | None = None
    slide_m: float = 0.0
    """How far the radiator's tip must slide each way, where that is the fine adjustment."""
    clip: Clip | None = None

    @property
    def has_a_sliding_tap(self) -> bool:
        return self.clip is not None

    def as_wound(self, solved: Winding) -> Winding:
        if not self.former:
            return solved
        length, wire = self.turns * self.former.pitch, solenoid.wire_length(self.former, self.turns)
        wound = replace(solved, former=self.former, turns=self.turns, length_m=length, wire_length_m=wire)
        if self.clip and self.range:
            return replace(wound, inductance_range_h=self.range, turns_range=(self.clip.fewest, self.clip.whole))
        return wound


class _Use(NamedTuple):
    """A coil on one band."""

    band: int
    station: Station
    place: int
    """The coil's index."""

    @property
    def henries(self) -> float:
        return self.station.system.coil_henries(self.place)

    def wound(self, former: Former, turns: float) -> RealCoil:
        setup = self.station.solution.setup
        mount = setup.mount_of(setup.coils[self.place], former)
        return RealCoil(solenoid.effective_inductance(former, turns, setup.frequency, mount), former, turns)

    def turns_on(self, former: Former, henries: float) -> float:
        return turns_on(self.station.solution, self.place, former, henries)


def is_one_layer(station: Station, index: int) -> bool:
    """Whether a former describes the coil."""
    setup, winding = station.solution.setup, station.windings.to_build[index]
    if not (winding.former and winding.buildable):
        return False
    coil = replace(setup.coils[index], mount=setup.mount_of(setup.coils[index], winding.former))
    resonance = coil.resonance(winding.former, max(winding.turns, FEWEST_TURNS), setup.frequency)
    return setup.frequency < NEAR_SELF_RESONANCE * resonance


def _former_to_wind(uses: Sequence[_Use]) -> Former | None:
    """None for a coil whose turns are given, or that cannot be told by its turns on every band."""
    windings = [use.station.windings.to_build[use.place] for use in uses]
    typed = [use.station.unsolved.coils[use.place] for use in uses]
    if not all(is_one_layer(use.station, use.place) for use in uses) or len({each.former for each in windings}) > 1:
        return None
    pairs = zip(typed, windings, strict=True)
    if all(coil.turns and math.isclose(coil.turns, each.turns, rel_tol=1e-7) for coil, each in pairs):
        return None
    if not uses[0].station.unsolved.is_multiband:
        return windings[0].former if windings[0].turns >= FEWEST_TURNS else None
    # A coil of a stated inductance has it on every band, which no winding would.
    is_tuned = any(coil.inductance != use.henries for coil, use in zip(typed, uses, strict=True))
    return windings[0].former if is_tuned else None


def _slide(use: _Use, step: complex) -> float:
    """What makes up for half a turn, where the radiator is a whip. `step` is a quarter turn's ohms at the feed."""
    station, setup = use.station, use.station.solution.setup
    if setup.arms or setup.is_multiband or setup.length > _LONGEST_WHIP or setup.frequency < _LOWEST_FOR_A_WHIP:
        return 0.0
    share = 2 * abs(step) / abs(station.slope_as_solved.imag - station.solution.in_coils)
    return rounded_up(max(share, _LEAST_SLIDE) * setup.length)


def _takes_a_clip(former: Former) -> bool:
    """Whether its turns are solid, and far enough apart to be left bare."""
    return not former.litz and former.pitch - former.wire >= _GAP_FOR_A_CLIP


def _clip(uses: Sequence[_Use], former: Former, reach: tuple[float, float]) -> Clip:
    """Each end of the range is counted on the band that needs it."""
    by_size = sorted(uses, key=lambda use: use.henries)
    fewest, most = by_size[0].turns_on(former, reach[0]), by_size[-1].turns_on(former, reach[1])
    return Clip(math.floor(fewest), math.ceil(most))


def _adjustable(
    uses: Sequence[_Use], former: Former | None, needed: Adjustment | None, fits: Callable[[_Use, RealCoil], bool]
) -> list[RealCoil]:
    """On LF and MF a variometer, or a roller where there is no room for a rotor. From 160 m up, a sliding tap."""
    sizes = [use.henries for use in uses]
    reach = with_margin(min(sizes), max(sizes), needed)
    largest = max(uses, key=lambda use: use.henries)
    swing = (reach[1] - reach[0]) / 2
    is_low = any(is_tuned_from_the_ground(use.station.solution.setup) for use in uses)
    slides = former is not None and _takes_a_clip(former) and not is_low
    rotor = rotor_for(former, partial(largest.turns_on, former), min(sizes), swing) if former and not slides else None
    if rotor and len(uses) > 1:
        rotor = replace(rotor, is_shared=True)
    clip = _clip(uses, former, reach) if former and slides else None
    found = []
    for use in uses:
        made = RealCoil(use.henries, range=reach)
        if former and clip:
            made = replace(made, former=former, turns=round(use.turns_on(former, use.henries), 1), clip=clip)
        elif former and rotor:
            turns = quarters(use.turns_on(former, use.henries - rotor.henries))
            made = replace(made, former=former, turns=turns, rotor=rotor)
        options = [replace(made, henries=each) for each in settings(use.henries)]
        found.append(next(filter(partial(fits, use), options), options[-1]))
    return found


def _windings(use: _Use, former: Former, may_spread: bool) -> Iterator[RealCoil]:
    """The easiest to make first."""
    exact = use.turns_on(former, use.henries)
    yield use.wound(former, quarters(exact))
    if may_spread:
        for other, turns in spread(former, exact, lambda each: use.turns_on(each, use.henries)):
            yield replace(use.wound(other, turns), is_spread=True)
    yield from (use.wound(former, turns) for turns in counts(exact))


def _real(uses: Sequence[_Use], trials: Sequence[Trial], needed: Adjustment | None) -> list[RealCoil]:
    """One for each use, or none where the coil is built as it was solved."""
    first = uses[0]
    setup, former = first.station.solution.setup, _former_to_wind(uses)
    coil = setup.coils[first.place]

    def fits(use: _Use, real: RealCoil) -> bool:
        is_near = abs(real.henries / use.henries - 1) <= (_TRAP_ERROR if coil.is_trap else _COIL_ERROR)
        return is_near and trials[use.band].with_coil(use.place, real.henries).is_faithful

    def first_that_fits(use: _Use, options: Iterator[RealCoil]) -> RealCoil:
        return next((each for each in options if fits(use, each)), None) or RealCoil(use.henries)

    def quarter_more(use: _Use, on: Former) -> float:
        return use.wound(on, use.turns_on(on, use.henries) + QUARTER).henries

    def is_coarse(use: _Use, on: Former) -> bool:
        exact = Trial.of(use.station.system)
        return exact.is_a_coarse_step_to(exact.with_coil(use.place, quarter_more(use, on)))

    if coil.range:
        return [first_that_fits(use, map(RealCoil, settings(use.henries))) for use in uses]
    may_adjust = not coil.place and not coil.capacitance
    if former is None:
        is_solved = any(use.station.unsolved.coils[use.place].inductance is None for use in uses)
        has_no_layer = not any(is_one_layer(use.station, use.place) for use in uses)
        return (
            _adjustable(uses, None, needed, fits)
            if may_adjust and is_solved and has_no_layer and not coil.former
            else []
        )
    wound = [first_that_fits(use, _windings(use, former, may_spread=len(uses) == 1)) for use in uses]
    is_too_coarse = any(is_coarse(use, former) for use in uses)
    slide = 0.0
    if (is_too_coarse or any(each.is_spread for each in wound)) and len(uses) == 1:
        solved = first.station.solution.coils[first.place]
        slide = _slide(
            first, solved.loss_ohm * solved.q * (quarter_more(first, former) - first.henries) / solved.inductance_h
        )
    is_in_quarters = all(each.turns and each.turns == quarters(each.turns) for each in wound)
    lengths = [each.turns * each.former.pitch for each in wound if each.former and each.is_spread]
    is_delicate = is_too_coarse or any(not math.isclose(length, round(length, 3)) for length in lengths)
    tunes_alone = any(needs_a_variometer(use.station.solution.setup) for use in uses)
    if may_adjust and ((is_delicate and not slide) or not is_in_quarters or tunes_alone):
        return _adjustable(uses, former, needed, fits)
    return [replace(each, slide_m=slide) for each in wound] if all(each.turns for each in wound) else []


def real_coils(
    stations: Sequence[Station], trials: Sequence[Trial], needed: Mapping[Hashable, Adjustment]
) -> tuple[list[Trial], list[dict[int, RealCoil]]]:
    """For each band: its circuit with them in it, and the coils by index. A coil that bands share is decided once."""
    shared: dict[Hashable, list[_Use]] = defaultdict(list)
    for band, station in enumerate(stations):
        for index, coil in enumerate(station.solution.setup.coils):
            if station.system.coil_henries(index) and index not in station.system.tapped_formers:
                shared[identity(coil)].append(_Use(band, station, index))
    trials, found = list(trials), [dict[int, RealCoil]() for _station in stations]
    for name, uses in shared.items():
        # One that has been measured exists, and the steps say what to do with it.
        if stations[0].known.coils or any(use.station.known.coils for use in uses):
            continue
        for use, real in zip(uses, _real(uses, trials, needed.get(name)), strict=False):
            found[use.band][use.place] = real
            trials[use.band] = trials[use.band].with_coil(use.place, real.henries)
    return trials, found
