"""What the parts that exist can be set to: quarter turns, stock capacitors, or anything within a range."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from monoreport.design.coil import Coil
from monoreport.design.setup import Setup
from monoreport.physics import least_squares, solenoid, twoports
from monoreport.physics.arrays import Reals
from monoreport.physics.parts import Capacitor, Inductor, TappedCoil
from monoreport.physics.solenoid import Former
from monoreport.physics.twoports import Part
from monoreport.station.feed import matches
from monoreport.station.parts import inductors
from monoreport.station.parts.stock import QUARTER, from_hand, made_of, quarters
from monoreport.station.readings.diagnosis import Diagnosis

_REACH = math.log(4)
"""A fixed part that is off by more than a factor of four calls for another match."""
_ALIKE = 0.03
"""SWRs this close are as good as each other."""
_NEAR_ENOUGH = 0.04
"""Of a capacitor's best value, for a bank of those at hand to be tried."""
_RELUCTANCE = 0.01
"""Of two settings that match alike, it makes the search take the nearer."""


@dataclass(frozen=True)
class Counted:
    """A coil whose former is known. If the readings show it to be off, it is off by the same share at every tap."""

    drawn: Coil
    former: Former
    frequency: float
    ratio: float
    as_read: float
    """Its inductance when the readings were taken."""

    def _turns(self, henries: float) -> float:
        return solenoid.turns_for(self.former, henries / self.ratio, self.frequency, self.drawn.mount)

    def change_for(self, henries: float) -> float:
        """In whole quarters of a turn."""
        return round((self._turns(henries) - self._turns(self.as_read)) / QUARTER) * QUARTER

    @property
    def turns(self) -> float:
        """As the owner has counted them."""
        turns, given = self._turns(self.as_read), self.drawn.turns
        return given if given and math.isclose(given, turns, rel_tol=1e-4) else quarters(turns)

    def nearest(self, henries: float) -> float:
        """The inductance that such a change gives."""
        turns = max(self._turns(self.as_read) + self.change_for(henries), QUARTER)
        return self.ratio * solenoid.effective_inductance(self.former, turns, self.frequency, self.drawn.mount)


def henries_as_read(found: Diagnosis, entry: int) -> float | None:
    """Of the coil with this entry in the file. Through the match, a base coil was as the match had it."""
    predicted = found.fit.standing.predicted
    for index, (drawn, coil) in enumerate(zip(predicted.solution.setup.coils, found.setup.coils, strict=True)):
        if drawn.entry == entry:
            by_match = predicted.system.coil_henries(index) - (drawn.inductance or 0.0)
            return (coil.inductance or 0.0) + (by_match if found.is_through_match and not coil.place else 0.0)
    return None


def counted(found: Diagnosis, entry: int) -> Counted | None:
    """The coil with this entry in the file, if it is changed by its turns."""
    as_read = henries_as_read(found, entry)
    for drawn, coil in zip(found.fit.standing.setup.coils, found.setup.coils, strict=True):
        if drawn.entry == entry and drawn.former and drawn.inductance and as_read and not drawn.range:
            ratio = (coil.inductance or 0.0) / drawn.inductance
            return Counted(drawn, drawn.former, found.setup.frequency, ratio, as_read)
    return None


def line_swr(setup: Setup, feed: complex) -> float:
    seen = twoports.input_impedance(setup.parts_in_place, feed, setup.frequency)
    return float(twoports.swr(seen, setup.line_impedance))


def is_variable(part: Part) -> bool:
    """Whether it is set, or tapped, where it is."""
    return isinstance(part, TappedCoil) or (isinstance(part, Inductor | Capacitor) and part.range is not None)


def size(part: Inductor | Capacitor) -> float:
    return part.henries if isinstance(part, Inductor) else part.farads


def _sized(part: Inductor | Capacitor, value: float) -> Part:
    return replace(part, henries=value) if isinstance(part, Inductor) else replace(part, farads=value)


def _retapped(setup: Setup, place: int, turns: float, tap: float) -> TappedCoil:
    part = setup.feed.parts[place]
    assert isinstance(part, TappedCoil)
    mount = None if place else setup.mount(0.0, part.former)
    return replace(
        TappedCoil.wound(part.former, turns, min(tap, turns), part.q, setup.frequency, mount), rating=part.rating
    )


def _bounds(part: Part) -> list[tuple[float, float]]:
    """Of the logarithm of each of its sizes, over the present one."""
    if isinstance(part, TappedCoil):
        return [(-0.3, 0.3), (-_REACH, _REACH)]
    assert isinstance(part, Inductor | Capacitor)
    low, high = (math.log(max(end / size(part), 1e-6)) for end in part.range) if part.range else (-_REACH, _REACH)
    return [(low, high)]


def _with_parts(setup: Setup, parts: Sequence[Part]) -> Setup:
    return replace(setup, feed=replace(setup.feed, parts=tuple(parts)))


def _moved(setup: Setup, free: Sequence[int], moves: Reals) -> list[Part]:
    parts, factors = list(setup.parts_in_place), iter(np.exp(moves).tolist())
    for place in free:
        part = parts[place]
        if isinstance(part, TappedCoil):
            parts[place] = _retapped(setup, place, part.turns * next(factors), part.tap_turns * next(factors))
        elif isinstance(part, Inductor | Capacitor):
            parts[place] = _sized(part, size(part) * next(factors))
    return parts


def _exact(setup: Setup, feed: complex, free: Sequence[int], is_trimmed: bool) -> tuple[list[Part], complex]:
    """The parts that match best, whatever their sizes, and the feed that they then want."""
    bounds = [each for place in free for each in _bounds(setup.feed.parts[place])]
    bounds.append((-math.inf, math.inf) if is_trimmed else (0.0, 0.0))
    per_unit = 10j * abs(feed)  # so that a trim is cheap beside a change of parts

    def mismatch(moves: Reals) -> Reals:
        """Its size is (SWR − 1) / √SWR, which does not level off far from a match as a reflection does."""
        parts, load = _moved(setup, free, moves[:-1]), feed + per_unit * moves[-1]
        wanted = complex(twoports.load_behind(parts, setup.line_impedance, setup.frequency))
        error = (wanted - load) / math.sqrt(load.real * max(wanted.real, 0.1 * load.real))
        return np.array([error.real, error.imag, *(_RELUCTANCE * moves)])

    moves = least_squares.minimise(mismatch, np.zeros(len(bounds)), *np.transpose(bounds))
    return _moved(setup, free, moves[:-1]), feed + per_unit * moves[-1]


def _real(setup: Setup, place: int, part: Part) -> Iterator[Part]:
    """Those that can be had, near to this one."""
    if isinstance(part, TappedCoil):
        near = ({quarters(turns + half * QUARTER / 2) for half in (-1, 1)} for turns in (part.turns, part.tap_turns))
        yield from (_retapped(setup, place, *pair) for pair in product(*map(sorted, near)))
    elif isinstance(part, Capacitor) and not part.range:
        was = setup.feed.parts[place]
        assert isinstance(was, Capacitor)
        at_hand = was.stock or made_of(was.farads)
        nearest = made_of(part.farads, _NEAR_ENOUGH, at_hand)  # a small capacitor may be far off, and still match
        banks = dict.fromkeys([nearest, *from_hand(part.farads, _NEAR_ENOUGH, at_hand), made_of(part.farads)])
        yield from (replace(part, farads=math.fsum(bank)) for bank in banks)
    elif isinstance(part, Inductor | Capacitor):
        low, high = part.range or (0.0, math.inf)
        yield from (_sized(part, min(max(value, low), high)) for value in inductors.settings(size(part))[:3])


def for_least_swr(setup: Setup, feed: complex, free: Sequence[int], is_trimmed: bool = False) -> Setup:
    """With the parts in these places changed, in their own steps and ranges.

    `is_trimmed` says that the feed's reactance will be trimmed to suit them.
    """
    if not free:
        return setup
    exact, load = _exact(setup, feed, free, is_trimmed)
    options = (_real(setup, at, exact[at]) if at in free else [part] for at, part in enumerate(setup.feed.parts))
    choices = (parts for parts in product(*options) if all(matches.exists(each, setup.frequency) for each in parts))
    # Of those that match alike, the first has the roundest figures.
    setups = (_with_parts(setup, parts) for parts in choices)
    return min(setups, key=lambda each: line_swr(each, load) // _ALIKE, default=setup)
