"""The steps in which parts come: quarter turns, capacitors of the E12 series, and resistors' powers."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations, combinations_with_replacement, islice

QUARTER = 0.25
"""Of a turn."""
COARSEST_SWR = 1.1
"""What half a step may make of a perfect match. That leaves most of the way to 1.5 for the errors of a reading."""
MOST_IN_PARALLEL = 3

_LOOK_AHEAD = 10
"""How many further values a spare capacitor is chosen to serve as well."""
_E12 = (10, 12, 15, 18, 22, 27, 33, 39, 47, 56, 68, 82)
_STOCK = tuple(float(f"{digits}e{power}") for power in range(-13, -5) for digits in _E12)
"""From 1 pF."""
_RESISTOR_WATTS = (0.25, 0.5, 1, 2, 3, 5, 10, 25, 50, 100, 250, 500, 1000)


def quarters(turns: float) -> float:
    """
    >>> quarters(77.557), quarters(0.01)
    (77.5, 0.25)
    """
    return max(round(turns / QUARTER), 1) * QUARTER


def resistor_watts(heat: float) -> float:
    """The least rating on sale that this heat takes no more than half of; beyond those, whole kilowatts.

    >>> resistor_watts(0.026), resistor_watts(0.2), resistor_watts(1.6), resistor_watts(1200)
    (0.25, 0.5, 5, 3000)
    """
    return next((watts for watts in _RESISTOR_WATTS if watts >= 2 * heat), 1000 * math.ceil(2 * heat / 1000))


def is_too_coarse(before: complex, after: complex) -> bool:
    """Whether a step that takes the line's load from one impedance to the other needs a fine adjustment beside it."""
    distance = abs((after - before) / (after + before.conjugate()))
    return distance > 2 * (COARSEST_SWR - 1) / (COARSEST_SWR + 1)


def stock_between(low: float, high: float) -> tuple[float, ...]:
    return tuple(farads for farads in _STOCK if low <= farads <= high)


def _banks(farads: float, count: int, at_hand: Sequence[float] | None) -> Iterator[tuple[float, ...]]:
    if at_hand is not None:
        return combinations(sorted(at_hand, reverse=True), count)
    return combinations_with_replacement(stock_between(farads / 100, 1.25 * farads)[::-1] or _STOCK[:1], count)


def _nearest(banks: Sequence[tuple[float, ...]], farads: float) -> tuple[float, ...]:
    """The first of those that are as near as any, to nine decimals."""
    misses = [abs(total / farads - 1) for total in map(math.fsum, banks)]
    near_enough = min(misses, default=0.0) + 2e-9
    near = (bank for bank, miss in zip(banks, misses, strict=True) if miss <= near_enough)
    return min(near, key=lambda bank: round(_miss(bank, farads), 9), default=())


def made_of(farads: float, tolerance: float = 0.01, at_hand: Sequence[float] | None = None) -> tuple[float, ...]:
    """The fewest capacitors in parallel that come within this share of the value, or else the nearest three.

    They are of any stock value, or from those at hand, each of which is there once.

    >>> made_of(8.86e-9)
    (8.2e-09, 6.8e-10)
    """
    best: tuple[float, ...] = ()
    for count in range(1, MOST_IN_PARALLEL + 1):
        best = _nearest([*([best] if best else []), *_banks(farads, count, at_hand)], farads)
        if _miss(best, farads) <= tolerance:
            break
    return best


def from_hand(farads: float, tolerance: float, at_hand: Sequence[float]) -> Iterator[tuple[float, ...]]:
    """Banks within this share of the value: first of those at hand alone, and then, twice as near, with one more to buy."""
    if not at_hand:
        return
    bought = (made_of(farads, tolerance, [*at_hand, each]) for each in stock_between(farads / 100, farads))
    with_one_more = sorted(bought, key=lambda bank: (-len(set(bank) & set(at_hand)), len(bank), _miss(bank, farads)))
    banks = [
        made_of(farads, tolerance, at_hand),
        *(bank for bank in with_one_more if set(bank) & set(at_hand) and _miss(bank, farads) <= tolerance / 2),
    ]
    yield from islice((bank for bank in dict.fromkeys(banks) if _miss(bank, farads) <= tolerance), 2)


def adding_up_to(farads: float, at_hand: Sequence[float]) -> tuple[float, ...]:
    """The bank for a value that is settled, with what it can use of those at hand."""
    if not at_hand:
        return made_of(farads)
    kept = made_of(farads, at_hand=at_hand)
    nearest = kept if _miss(kept, farads) <= 0.01 else made_of(farads, 1e-9)
    return next(from_hand(farads, 1e-9, at_hand), nearest)


def _miss(bank: Sequence[float], farads: float) -> float:
    return abs(math.fsum(bank) / farads - 1)


def spares_for(bank: Sequence[float], low: float, high: float, tolerance: float = 0.04) -> tuple[float, ...]:
    """The capacitors to keep beside a bank, so that any value from `low` to `high` can be made from them all."""
    steps = math.ceil(math.log(high / low) / tolerance)
    wanted = [low * (high / low) ** (step / steps) for step in range(steps + 1)] if steps else []
    spares: list[float] = []

    def miss(farads: float, *added: float) -> float:
        return _miss(made_of(farads, tolerance, [*bank, *spares, *added]), farads)

    def missed(near: Sequence[float], added: float) -> tuple[int, float]:
        errors = [miss(farads, added) for farads in near]
        return sum(error > tolerance for error in errors), round(sum(errors), 9)

    for place, farads in enumerate(wanted):
        if miss(farads) > tolerance:
            serving = [each for each in stock_between(farads / 20, 1.1 * farads) if miss(farads, each) <= tolerance]
            ahead = partial(missed, wanted[place : place + _LOOK_AHEAD])
            spares += [min(serving, key=ahead)] if serving else made_of(farads, tolerance)
    return tuple(sorted(spares, reverse=True))
